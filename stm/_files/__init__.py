"""Model files and result files.

`schema` lists the keys, `loading` and `dumping` go between a model and plain data, `toml_text` and `json_text` go
between plain data and text, and `formats` joins them by the file's suffix.
"""

from .formats import read, write

__all__ = ["read", "write"]
