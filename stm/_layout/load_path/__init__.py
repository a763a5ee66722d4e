"""Schlaich's load path method: from an outline, supports and loads to the truss that their paths need."""

from .method import load_path

__all__ = ["load_path"]
