"""Beam files, and the files that a design is written to."""

from . import exports  # noqa: F401  (registers the files of a design with stm.write)
from .loading import design_file, read

__all__ = ["design_file", "read"]
