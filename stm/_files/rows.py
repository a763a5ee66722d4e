"""A table that is written: its header and its rows."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple


class YesOrNo(float):
    """The utilisation of a check that has no ratio. A workbook keeps the number, and shows "yes" or "no"."""


class Rows(NamedTuple):
    """Each row has one value for each name in the header; None is an empty cell."""

    header: Sequence[str]
    values: Sequence[Sequence[Any]]


def rows_of(records: Sequence[Mapping[str, Any]], header: Iterable[str] = ()) -> Rows:
    """A table from dictionaries. Its columns are `header`, and then any further keys."""
    keys = list(dict.fromkeys((*header, *(key for record in records for key in record))))
    return Rows(keys, [[record.get(key) for key in keys] for record in records])
