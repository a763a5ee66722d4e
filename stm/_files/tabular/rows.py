"""A table that is written: its header and its rows."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple


class YesOrNo(float):
    """The utilisation of a check that has no ratio. A workbook keeps the number, and shows "yes" or "no"."""


class Rows(NamedTuple):
    """Each row has one value for each name in the header; None is an empty cell."""

    header: Sequence[str]
    values: Sequence[Sequence[Any]]

    def with_units(self, symbols: Mapping[str, str]) -> "Rows":
        """The same table with the units of some columns in its header."""
        return self._replace(header=[f"{key} ({symbols[key]})" if key in symbols else key for key in self.header])


def rows_of(records: Sequence[Mapping[str, Any]], header: Iterable[str] = ()) -> Rows:
    """A table from dictionaries. Its columns are `header`, and then any further keys."""
    keys = list(dict.fromkeys((*header, *(key for record in records for key in record))))
    return Rows(keys, [[record.get(key) for key in keys] for record in records])
