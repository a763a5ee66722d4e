"""Factors into the library's units: mm, kN, kN·m, kN/m, MPa, mm² and mm²/m.

Multiply to convert in (`3.2 * m`, `214 * kip`), and divide to convert out (`force / kip`).
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from ._base.text import num, printable
from ._base.values import choice

__all__ = [
    "MN",
    "GPa",
    "MPa",
    "N",
    "Pa",
    "Units",
    "cm",
    "ft",
    "inch",
    "kN",
    "kPa",
    "kip",
    "ksi",
    "lbf",
    "m",
    "mm",
    "psi",
]

mm = 1.0
cm = 10.0
m = 1000.0
inch = 25.4
ft = 304.8

N = 1e-3
kN = 1.0
MN = 1e3
kip = 4.4482216152605
lbf = kip / 1000

Pa = 1e-6
kPa = 1e-3
MPa = 1.0
GPa = 1e3
ksi = kip * 1000 / inch**2
psi = ksi / 1000

_LENGTHS = {"mm": mm, "cm": cm, "m": m, "in": inch, "ft": ft}
_FORCES = {"N": N, "kN": kN, "MN": MN, "lbf": lbf, "kip": kip}
_STRESSES = {"Pa": Pa, "kPa": kPa, "MPa": MPa, "GPa": GPa, "psi": psi, "ksi": ksi}
_AREAS = {f"{name}2": factor**2 for name, factor in _LENGTHS.items()}
_LINE_LOADS = {f"{f}/{name}": force / length * m for f, force in _FORCES.items() for name, length in _LENGTHS.items()}
_SPELLINGS = {"inch": "in", "inches": "in", "feet": "ft", "kips": "kip", "lb": "lbf", "N/mm2": "MPa", "kN/m2": "kPa"}
_QUANTITY = re.compile(r"(?<![\w.])(-?\d+(?:\.\d+)?) (mm²/m|mm²|mm|kN·m|kN/m³|kN/m|kN|MPa)(?![\w²/·])")
_QUANTITY_OR_QUOTED = re.compile(_QUANTITY.pattern + r"""|(?<!\w)(?:'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*")(?!\w)""")


@dataclass(frozen=True, kw_only=True)
class Units:
    """The units in which a file is written, and in which its results are printed and drawn.

    Numbers in Python are always in the library's units, whatever is declared here.

    Attributes:
        length: mm, cm, m, in or ft.
        force: N, kN, MN, lbf or kip.
        stress: Pa, kPa, MPa, GPa, psi or ksi.
        area: of steel, such as "cm2". By default the square of `length`.
        line_load: such as "kip/ft". By default `force` over `length`, but kN/m with kN and mm.

    Examples:
        >>> stm.Units(length="in", force="kip").restate("444.8 kN on 254 mm")
        '100 kip on 10 in'
    """

    length: str = "mm"
    force: str = "kN"
    stress: str = "MPa"
    area: str = ""
    line_load: str = ""
    _names: ClassVar[frozenset[str]] = frozenset()  # not a field: `_sparing` sets it on a copy

    def __post_init__(self) -> None:
        def settle(key: str, known: dict[str, float], default: str = "") -> None:
            value = getattr(self, key)
            if isinstance(value, str):
                value = value.strip().replace("²", "2").replace("^", "") or default
                value = _SPELLINGS.get(value, value)
            object.__setattr__(self, key, choice(value, f"The unit of {key}", known))

        settle("length", _LENGTHS)
        settle("force", _FORCES)
        settle("stress", _STRESSES)
        settle("area", _AREAS, f"{self.length}2")
        natural = f"{self.force}/{self.length}"
        settle("line_load", _LINE_LOADS, "kN/m" if natural == "kN/mm" else natural)

    @cached_property
    def _table(self) -> dict[str, tuple[str, float]]:
        run = "ft" if self.length in ("in", "ft") else "m"
        metres, force, area = _LENGTHS[run] / m, _FORCES[self.force], self.area.replace("2", "²")
        return {
            "mm": (self.length, _LENGTHS[self.length]),
            "kN": (self.force, force),
            "MPa": (self.stress, _STRESSES[self.stress]),
            "mm²": (area, _AREAS[self.area]),
            "mm²/m": (f"{area}/{run}", _AREAS[self.area] / metres),
            "kN/m": (self.line_load, _LINE_LOADS[self.line_load]),
            "kN·m": (f"{self.force}·{run}", force * metres),
            "kg": ("lb", 0.45359237) if self.force in ("lbf", "kip") else ("kg", 1.0),
            "kN/m³": (f"{self.force}/{run}³", force / metres**3),
        }

    def symbol(self, unit: str) -> str:
        """What stands here for one of the library's units: "kip" for "kN"."""
        return self._table.get(unit, (unit, 1.0))[0]

    def factor(self, unit: str) -> float:
        """The size of that stand-in, in the library's unit: 4.448 for "kN" where forces are in kips."""
        return self._table.get(unit, (unit, 1.0))[1]

    def format(self, value: float, unit: str) -> str:
        """A value in the library's `unit`, converted and written with its symbol."""
        return f"{num(value / self.factor(unit))} {self.symbol(unit)}".rstrip()

    def restate(self, message: str) -> str:
        """A formula or message with each of its quantities, such as "909.1 kN", converted. Text in quotes stays."""
        return _QUANTITY_OR_QUOTED.sub(self._restated, message)

    def _sparing(self, names: Iterable[object]) -> "Units":
        """Equal units that do not restate these names, although they may hold a quantity, as "Wall 300 mm" does."""
        if self == _LIBRARY:
            return self
        spared = frozenset(
            form for name in map(str, names) if _QUANTITY.search(name) for form in (name, printable(name))
        )
        if spared == self._names:
            return self
        twin = replace(self)
        vars(twin)["_names"] = spared
        return twin

    def _in_name(self, found: re.Match[str]) -> bool:
        """Whether one of the names stands in the message round a quantity."""
        start, end = found.span()
        return any(name in found.string[max(end - len(name), 0) : start + len(name)] for name in self._names)

    def _restated(self, found: re.Match[str]) -> str:
        """The quantity was rounded when it was written. Of the values that round to it, the shortest is taken."""
        unit = found[2]
        if unit is None or self.symbol(unit) == unit or self._in_name(found):
            return found[0]
        value, factor = float(found[1]), self.factor(unit)
        shorter = (float(f"{value / factor:.{digits}g}") * factor for digits in (1, 2, 3))
        return self.format(next((exact for exact in shorter if num(exact) == found[1]), value), unit)


_LIBRARY = Units()
