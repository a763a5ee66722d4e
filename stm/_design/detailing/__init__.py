"""Choices: widths, bars, anchorages, the mesh and links. They may try the checks, which never choose."""
