"""Numbers as they are written in the cells of a table."""

import re
from collections.abc import Iterable

from ..._base.errors import ModelError
from ..._base.values import LARGEST, shown

_SIGNS = str.maketrans("−–‐‑－\u00a0\u202f\u2009’０１２３４５６７８９．", "-----   '0123456789.")
_EXPONENT = r"(?:[eE][+-]?\d{1,3})?"
_PLAIN = re.compile(rf"[+-]?(?:\d+([.,])?\d*|([.,])\d+){_EXPONENT}", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ ',.])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_LONGEST = 60


class Exact(str):
    """The text of a number that a workbook stores as one, so that its point is beyond doubt."""

    __slots__ = ()


class AmbiguousNumber(ModelError):
    """A number that only the declared decimal mark could settle."""


class Numerals:
    """Reads the numbers of one table. `1,500` is read only if the table's other numbers show what its comma is.

    Args:
        cells: all that are to be read.
        decimal: "." or ",", if the user has said which.
        usual: the decimal mark of a table that shows no other; "" if it could be either.
    """

    def __init__(self, cells: Iterable[str], decimal: str = "", usual: str = "") -> None:
        self._declared, self._grouping = decimal, set()
        marks: set[str] = set()
        for cell in map(_tidy, {cell for cell in cells if not isinstance(cell, Exact)}):
            if _EITHER.fullmatch(cell):
                continue
            if found := _PLAIN.fullmatch(cell):
                marks.update(found[1] or found[2] or "")
            elif found := _GROUPED.fullmatch(cell):
                self._grouping.add(found[1])
                marks.update(found[2] or {",": ".", ".": ","}.get(found[1], ""))
        self._decimal = decimal or ("".join(marks) or usual if len(marks) < 2 else "")

    def value(self, given: str) -> float:
        """One cell's number. An error's message goes on from the cell's place."""
        if isinstance(given, Exact):
            return _finite(float(given), given)
        cell = _tidy(given)
        if found := _EITHER.fullmatch(cell):
            mark = found[1]
            if mark != self._decimal and not (self._declared or (self._decimal and mark in self._grouping)):
                whole, part = cell.replace(mark, ""), f"{float(cell.replace(',', '.')):g}"
                raise AmbiguousNumber(
                    f"is {given!r}, which could mean {whole} or {part}: save the table without separators of "
                    'thousands, or say which is the decimal mark with decimal = "." or decimal = ",".'
                )
            mark, grouping = (mark, "") if mark == self._decimal else ("", mark)
        elif found := _PLAIN.fullmatch(cell):
            mark, grouping = found[1] or found[2], ""
        elif found := _GROUPED.fullmatch(cell):
            mark, grouping = found[2], found[1]
        elif not given:
            raise ModelError("is empty: give a number, 0 if there is none, or remove the row.")
        else:
            raise ModelError(f"is {shown(given)}: give a number, with any unit in the column's header.")
        if self._declared and (grouping == self._declared or (mark and mark != self._declared)):
            raise ModelError(f"is {given!r}, but decimal is {self._declared!r}: correct one of them.")
        return _finite(float(cell.replace(grouping, "").replace(",", ".")), given)


def _finite(value: float, given: str) -> float:
    if not abs(value) <= LARGEST:
        raise ModelError(f"is {given!r}: give a finite number, no larger than {LARGEST:g}.")
    return value


def _tidy(cell: str) -> str:
    return (cell if cell.isascii() else cell.translate(_SIGNS)) if len(cell) <= _LONGEST else ""
