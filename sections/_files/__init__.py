"""Section files, tables of load cases, and the files that a result is written to."""

from . import exports  # noqa: F401  (registers the files of a result with stm.write)
from .loading import check_file, read

__all__ = ["check_file", "read"]
