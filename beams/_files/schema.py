"""Format 1 of a beam file: every key, with its kind and its unit in the library."""

from typing import Any

from stm import ModelError, Units
from stm._base.values import choice, shown
from stm._files.data.kinds import ListOf, Record, ValueKind, Word
from stm._files.data.schema import (
    AREA_PER_RUN,
    FACTOR,
    FORCE,
    FORCE_PER_RUN,
    LENGTH,
    SETTINGS,
    UNIT_WEIGHT,
    WORD,
    TableOf,
)
from stm.codes import EC2_2004

from .._bael import BAEL91
from .._beam import Beam
from .._design import design

_MOST_ROWS = 1000

_BAEL = Record(BAEL91, theta=FACTOR, gamma_b=FACTOR, gamma_s=FACTOR, cracking=WORD, cold_joint=WORD)
_CODES = (EC2_2004.name, "bael91")
_WIDTHS = ListOf(LENGTH, "[300, 400, 300]", "support")


class _Code(Word):
    """The code of a model file, or BAEL 91 in the same two forms."""

    def load(self, value: Any, what: str, units: Units) -> Any:
        if not isinstance(value, dict):
            return choice(value, what, _CODES)
        if "name" not in value:
            raise ModelError(f"{what} has no 'name': give one of {', '.join(map(repr, _CODES))}.")
        if choice(value["name"], f"{what}.name", _CODES) == "bael91":
            return _BAEL.load({key: item for key, item in value.items() if key != "name"}, what, units)
        return SETTINGS.kinds["code"].load(value, what, units)


class _SupportWidths(Word):
    """One length for all supports, or a list of them."""

    def load(self, value: Any, what: str, units: Units) -> Any:
        return (_WIDTHS if isinstance(value, list) else LENGTH).load(value, what, units)


class _Layers(Word):
    """Layers of bars, or a list of them for each place. TOML has no null, so [] leaves a place's bars to be chosen."""

    def load(self, value: Any, what: str, units: Units) -> Any:
        if isinstance(value, list):
            return [None if place in (None, []) else self._place(place, what) for place in value]
        return self._place(value, what)

    def _place(self, value: Any, what: str) -> Any:
        for layer in value if isinstance(value, list) else [value]:
            if not isinstance(layer, str):
                raise ModelError(f'{what} has {shown(layer)}: give each layer as text, such as ["4x20", "4x14"].')
        return value


_SHARED: dict[str, ValueKind] = {key: SETTINGS.kinds[key] for key in ("name", "units", "concrete", "steel", "cover")}

BEAM = Record(
    Beam,
    spans=ListOf(LENGTH, "[6000] or [7000, 5000]", "span"),
    width=LENGTH,
    height=LENGTH,
    effective_depth=LENGTH,
    flange_width=LENGTH,
    flange_depth=LENGTH,
    slab_steel=AREA_PER_RUN,
    cantilevers=ListOf(LENGTH, "[0, 1800]", "side"),
    support_widths=_SupportWidths(),
    partitions=WORD,
    braced=WORD,
    monolithic=WORD,
    code=_Code(),
    **_SHARED,
)

TABLES = {
    "uniform_loads": TableOf(
        Record(Beam.add_uniform_load, load=FORCE_PER_RUN, case=WORD, start=LENGTH, end=LENGTH), _MOST_ROWS
    ),
    "point_loads": TableOf(Record(Beam.add_point_load, load=FORCE, x=LENGTH, case=WORD, plate=LENGTH), _MOST_ROWS),
    "openings": TableOf(
        Record(Beam.add_opening, start=LENGTH, length=LENGTH, top_chord=LENGTH, bottom_chord=LENGTH), _MOST_ROWS
    ),
}

SELF_WEIGHT = Record(Beam.add_self_weight, unit_weight=UNIT_WEIGHT)

DESIGN = Record(design, bottom=_Layers(), top=_Layers(), cot_theta=FACTOR)

KEYS = dict.fromkeys(("format", *BEAM.kinds, *TABLES, "self_weight", *DESIGN.kinds))
"""Those of the file itself."""
