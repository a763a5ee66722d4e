"""Model files and result files.

`data` goes between a model and plain data, and `text` between plain data and TOML or JSON. `tabular` reads and writes
any table, `sheets` holds a model in tables, and `dxf` in a drawing. `formats` picks among them by the file's suffix.
"""

from .formats import read, write

__all__ = ["read", "write"]
