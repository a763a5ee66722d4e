"""Format 1 of a section file: every key, with its kind and its unit in the library."""

from typing import Any

from stm import ModelError, Units
from stm._base.values import shown
from stm._files.data.compounds import PolygonKind
from stm._files.data.kinds import Either, ListOf, NodeName, Quantity, Record, ValueKind, Word, refuse_unknown
from stm._files.data.schema import AREA_PER_RUN, FACTOR, FORCE, LENGTH, SETTINGS, STEEL, STRESS, WORD
from stm._files.paths import naming

from .._bars import bar, layer, ring
from .._links import Links
from .._section import Section, annulus, circle, rectangle, tee
from .._shear import shear


class _Count(Word):
    """A whole number. 8.0 is 8, as some JSON writers have it."""

    def load(self, value: Any, what: str, units: Units) -> Any:
        return int(value) if type(value) is float and value.is_integer() else super().load(value, what, units)


class _Group(Word):
    """A layer, a ring or one bar, told apart by the key that places it."""

    def load(self, value: Any, what: str, units: Units) -> Any:
        if isinstance(value, dict):
            for key, record in GROUPS.items():
                if key in value:
                    return record.load(value, what, units)
            with naming(what):
                refuse_unknown(value, {key: None for record in GROUPS.values() for key in record.kinds})
        raise ModelError(
            f"{what} is {shown(value)}: give a table with depth, count and diameter for a layer; count, diameter and "
            "axis_cover for a ring; or x, y and diameter for one bar."
        )


def _case(N: float, M: float, V: float, name: str | int | None = None) -> tuple[float, float, float, str | int | None]:
    return N, M, V, name


GROUPS = {
    "depth": Record(layer, depth=LENGTH, count=_Count(), diameter=LENGTH),
    "axis_cover": Record(ring, count=_Count(), diameter=LENGTH, axis_cover=LENGTH, offset=WORD),
    "x": Record(bar, x=LENGTH, y=LENGTH, diameter=LENGTH),
}

_OPTIONS: dict[str, ValueKind] = {
    "bars": Either(ListOf(_Group(), "[{ depth = 550, count = 3, diameter = 20 }]", "row", 2000), _Group()),
    **{key: SETTINGS.kinds[key] for key in ("name", "code", "units", "concrete", "steel")},
    "law": WORD,
    "tension": WORD,
    "modulus": STRESS,
    "peak_strain": FACTOR,
    "compressed_bars": WORD,
}

SHAPES = {
    "rectangle": Record(rectangle, width=LENGTH, height=LENGTH, **_OPTIONS),
    "tee": Record(tee, width=LENGTH, height=LENGTH, flange_width=LENGTH, flange_depth=LENGTH, **_OPTIONS),
    "circle": Record(circle, diameter=LENGTH, **_OPTIONS),
    "annulus": Record(annulus, diameter=LENGTH, inner_diameter=LENGTH, **_OPTIONS),
    "polygon": Record(Section, polygon=PolygonKind(), **_OPTIONS),
}

SHEAR = Record(
    shear,
    cot_theta=WORD,
    links=Either(AREA_PER_RUN, Record(Links, diameter=LENGTH, spacing=LENGTH, legs=_Count(), steel=STEEL)),
    hoop_efficiency=FACTOR,
    shift_rule=WORD,
    worst_orientation=WORD,
    member=WORD,
)

CASES = ListOf(
    Record(_case, name=NodeName(), N=FORCE, M=Quantity("kN·m"), V=FORCE),
    '[{ N = -1500, M = 400, V = 700 }], or the name of a table such as "cases.csv"',
    "row",
    100_000,
)

CASE_KEYS = ("cases", "columns", "compression_positive", "decimal", "sheet")
