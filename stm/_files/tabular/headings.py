"""The header of a column: its name, and the unit that it may state."""

import re
import unicodedata
from typing import NamedTuple

from ...units import MN, GPa, N, Pa, cm, ft, inch, kip, kPa, ksi, lbf, m, psi

_KGF = 9.80665e-3
_FORCES = {"n": N, "dan": 10 * N, "kn": 1.0, "mn": MN, "kgf": _KGF, "tf": 1000 * _KGF, "tonf": 1000 * _KGF}
_FORCES |= {"kip": kip, "kips": kip, "k": kip, "lb": lbf, "lbs": lbf, "lbf": lbf}
_FORCES |= {"newtons": N, "kilonewtons": 1.0, "meganewtons": MN, "pounds": lbf}
_LENGTHS = {"mm": 1.0, "cm": cm, "m": m, "in": inch, "ft": ft}
_LENGTHS |= {"inch": inch, "inches": inch, "feet": ft, "metres": m, "meters": m}
_LENGTHS |= {"millimetres": 1.0, "millimeters": 1.0, "centimetres": cm, "centimeters": cm}
_MOMENTS = {f + name: force * length / m for f, force in _FORCES.items() for name, length in _LENGTHS.items()}
_MOMENTS |= {name + f: _MOMENTS[f + name] for f in ("kip", "kips", "k", "lb", "lbs", "lbf") for name in ("in", "ft")}
_AREAS = {f"{name}2": length**2 for name, length in _LENGTHS.items()}


def _per(tops: dict[str, float], power: int, size: float) -> dict[str, float]:
    """Each of some units over a power of each length, as a multiple of the same over `size`."""
    ending = str(power) if power > 1 else ""
    return {
        f"{a}/{b}{ending}": top * (size / length) ** power for a, top in tops.items() for b, length in _LENGTHS.items()
    }


_STRESSES = {"pa": Pa, "kpa": kPa, "mpa": 1.0, "gpa": GPa, "psi": psi, "ksi": ksi}
_FACTORS = {
    "mm": _LENGTHS,
    "kN": _FORCES,
    "kN·m": _MOMENTS,
    "MPa": _STRESSES | {name: size / N for name, size in _per(_FORCES, 2, 1).items()},
    "mm²": _AREAS,
    "mm²/m": _per(_AREAS, 1, m),
    "kN/m": _per(_FORCES, 1, m) | {"klf": kip * m / ft, "plf": lbf * m / ft},
    "kN/m³": _per(_FORCES, 3, m) | {"pcf": lbf * (m / ft) ** 3},
}

MASSES = dict.fromkeys(("t", "ton", "tons", "tonne", "tonnes"), "tf") | {"kg": "kgf"}
"""What people write for a force. None is taken as a column's unit, since a ton has several sizes."""

NOTES = {"note", "notes", "comment", "comments", "remark", "remarks"}

_BRACKETED = re.compile(r"(.+?)\s*[(\[{]([^()\[\]{}]*)[)\]}]\s*:?", re.DOTALL)
_TRAILING = re.compile(r"(.+?)(?:\s+in\s+|[\s_/,]+(?=\w\w))(\w+(?:[ ·⋅.*_-]\w+)?)", re.DOTALL)
_LONGEST = 80


class Heading(NamedTuple):
    """A header as it is typed, its name for comparing, and what it gives as its unit."""

    text: str
    key: str
    unit: str


def key_of(name: str) -> str:
    """A name without its case, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name))).casefold()


def heading_of(text: str) -> Heading:
    """The parts of a header such as `M (kNm)`, `N [kip]` or `V_kN`."""
    if len(text) <= _LONGEST:
        if found := _BRACKETED.fullmatch(unicodedata.normalize("NFKC", text)):
            return Heading(text, key_of(found[1]), found[2].strip())
        if (found := _TRAILING.fullmatch(text)) and is_unit(found[2]):
            return Heading(text, key_of(found[1]), found[2])
    return Heading(text, key_of(text), "")


def factor_of(unit: str, library: str) -> float | None:
    """The size of a written unit in one of the library's; None if it is not known, or measures something else."""
    plain = re.sub(r"[\s·⋅∙•.*×_^()\[\]-]", "", unicodedata.normalize("NFKC", unit))
    return _FACTORS.get(library, {}).get(plain.casefold())


def size_meant(word: str, library: str) -> float | None:
    """As `factor_of`, for a word that may only put a column's unit in doubt."""
    return factor_of(MASSES.get(word.casefold(), word), library)


def is_unit(text: str) -> bool:
    """Whether some text is a unit that is known."""
    return any(factor_of(text, library) for library in _FACTORS)
