"""How the cells of a model's tables are read: by the kind of their key, and in the unit of their header."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..._base.errors import ModelError
from ..._base.values import shown
from ...units import Units
from ..data.compounds import Anchorages, DesignCode, PlateSize, PointOrNode
from ..data.kinds import Either, Keyword, NodeName, Quantity, Record, ValueKind, Word, tidy
from ..tabular.cells import NUMERIC, flag_in, literal_in, name_in, text_in
from ..tabular.headings import factor_of, size_meant
from ..tabular.numerals import Numerals

_US = re.compile(r"(?<![a-z])(?:in|inch|inches|ft|feet|k|kips?|lb[fs]?|pounds|[kp](?:si|lf|cf))(?![a-z])", re.I)


class Column(NamedTuple):
    """A key, the form of its plain cells, the library's unit of its numbers, and whether it takes lists or tables."""

    key: str
    form: str
    unit: str = ""
    compound: bool = False
    limited: bool = False  # the model refuses a number that is far out of its range

    def is_number(self, cell: str) -> bool:
        """Whether a cell is to be read as one number."""
        if self.form == "any":
            return bool(NUMERIC.fullmatch(cell))
        return self.form == "number" and not (self.compound and cell.startswith(("[", "{")))

    def value(self, cell: str, numerals: Numerals, scale: float) -> Any:
        """The plain data of a cell that is not empty. An error's message goes on from the cell's place."""
        if self.is_number(cell):
            number = numerals.value(cell)
            return int(number) if self.form == "any" and number.is_integer() else _scaled(number, scale)
        if self.compound and cell.startswith(("[", "{")):
            return _scaled(literal_in(cell), scale)
        if self.form == "flag" or (self.form == "any" and cell.casefold() in ("true", "false")):
            return flag_in(cell)
        if self.form == "name":
            return name_in(cell)
        text = text_in(cell)
        if self.form != "keyword":
            return text
        return text.upper() if re.fullmatch("[ctCT]{3}", text) else text.lower()

    def measures(self, cell: str) -> bool:
        """Whether a cell holds a number that has a unit."""
        return bool(self.unit and cell) and (self.form == "number" or cell.startswith(("[", "{")))


def column_of(key: str, kind: ValueKind, *, flag: bool = False) -> Column:
    """How to read the cells of one key."""
    match kind:
        case Quantity():
            return Column(key, "number", kind.unit, limited=kind.limited)
        case NodeName():
            return Column(key, "name")
        case Word():
            return Column(key, "flag" if flag else "keyword" if isinstance(kind, Keyword) else "text")
        case PlateSize():
            return Column(key, "number", "mm", True, limited=True)
        case PointOrNode():
            return Column(key, "name", "mm", True)
        case Either(single=Quantity(unit=unit)):
            return Column(key, "number", unit, True)
        case Either() | Anchorages():
            return Column(key, "keyword", "mm", True, limited=isinstance(kind, Anchorages))
    return Column(key, "keyword" if isinstance(kind, DesignCode) else "text", "", True)


def columns_of(record: Record) -> dict[str, Column]:
    """The same for each key of a record."""
    flags = {key for key, default in record.defaults.items() if isinstance(default, bool)}
    return {key: column_of(key, kind, flag=key in flags) for key, kind in record.kinds.items()}


def _scaled(value: Any, scale: float) -> Any:
    if isinstance(value, list):
        return [_scaled(item, scale) for item in value]
    if isinstance(value, dict):
        return {key: _scaled(item, scale) for key, item in value.items()}
    return tidy(value * scale) if scale != 1 and type(value) in (int, float) and abs(value) < 1e300 else value


@dataclass
class Scales:
    """Converts stated units to the model's, and finds the numbers whose unit is put in doubt by those of others."""

    units: Units
    _stated: dict[tuple[str, str], str] = field(default_factory=dict)
    _bare: list[tuple[str, Column]] = field(default_factory=list)

    def scale(self, column: Column, unit: str, place: str, *, used: bool) -> float:
        """The factor on the numbers at a place, such as "loads.csv: Column 'fy'"."""
        if not unit.strip("-"):
            self._bare += [(place, column)] if used else []
            return 1.0
        size = factor_of(unit, column.unit)
        if size is None:
            remedy = f"give one such as {self.units.symbol(column.unit)}" if column.unit else "leave it out"
            raise ModelError(
                f"{place} has the unit {shown(unit)}, which is not known or measures something else: {remedy}."
            )
        if self._differs(unit, column.unit):
            self._stated.setdefault((unit, column.unit), place)
        return size / self.units.factor(column.unit)

    def mention(self, words: Iterable[str], place: str) -> None:
        """Take note of the units among the words of a title or a remark."""
        for word in words:
            for library in ("mm", "kN", "MPa", "mm²", "kN/m"):
                if self._differs(word, library):
                    self._stated.setdefault((word, library), place)

    def refuse_doubt(self) -> None:
        """Refuse numbers with no unit where others of their sort, or any from another system, are in another."""
        for (unit, library), source in self._stated.items():
            for place, column in self._bare:
                own = self.units.symbol(column.unit)
                # Plans in metres with sizes in mm are usual, and a size in metres is far out of its range.
                usual = (unit, own) == ("m", "mm") and column.limited
                alike = library == column.unit or (library, column.unit) == ("kN", "kN/m")
                if (alike and not usual) or bool(_US.search(unit)) != bool(_US.search(own)):
                    raise ModelError(
                        f"{place} has no unit, so it would be in {own}, but {unit} is stated elsewhere ({source}): "
                        "put its unit after its name, in brackets, or declare the units in the table settings."
                    )

    def _differs(self, unit: str, library: str) -> bool:
        size = size_meant(unit, library)
        return size is not None and not math.isclose(size, self.units.factor(library))
