"""A beam's design as tables, and as a dictionary."""

from __future__ import annotations

import dataclasses
from typing import TYPE_CHECKING, Any

from stm import Units
from stm._base.record import ratio_text
from stm._base.text import Page, Table, num, stacked
from stm._base.verdict import worst
from stm._design.printing import checks_table

from ._verdict import open_lines

if TYPE_CHECKING:
    from ._result import Design

_UNITS = {
    "mm": "start end x z width level length height spacing anchorage top_chord bottom_chord shift plates",
    "mm²": "area steel_required compression_required top_steel bottom_steel minimum_steel required",
    "mm²/m": "links_required steel_added",
    "kN": "reaction N V N_ser V_ser",
    "kN·m": "moment service_moment M M_ser",
    "MPa": "stress",
}
_UNIT_OF = {key: unit for unit, keys in _UNITS.items() for key in keys.split()}


def _plain(value: Any, units: Units, unit: str = "") -> Any:
    """Records as dictionaries, with each number in the units asked for. Bar diameters stay in mm, and masses in kg."""
    if dataclasses.is_dataclass(value) or hasattr(value, "_asdict"):
        fields = value._asdict() if hasattr(value, "_asdict") else vars(value)
        unit_of = _UNIT_OF | ({"steel_required": "mm²/m"} if "steel_added" in fields else {})
        kept = (key for key in fields if key[0] != "_" and key not in ("checks", "warnings"))
        return {key: _plain(fields[key], units, unit_of.get(key, "")) for key in kept}
    if isinstance(value, tuple):
        return [_plain(item, units, unit) for item in value]
    return value / units.factor(unit) if unit and value is not None else value


def schedule_rows(design: Design) -> list[dict[str, Any]]:
    """One flat dictionary for each item of the bar schedule."""
    rows: list[dict[str, Any]] = _plain(design.schedule, design.beam.units)
    return rows


def design_dict(design: Design) -> dict[str, Any]:
    """Everything but the envelopes."""
    units = design.beam.units
    kinds = {"length": "mm", "force": "kN", "moment": "kN·m", "stress": "MPa", "area": "mm²", "links": "mm²/m"}
    parts = (
        "cot_theta",
        "shift",
        "spans",
        "supports",
        "links",
        "openings",
        "plates",
        "hangers",
        "skin",
        "schedule",
        "mass",
    )
    return {
        "name": design.beam.name,
        "code": design.beam._rules.title,
        "verdict": design.verdict,
        "utilisation": design.utilisation,
        "units": {key: units.symbol(unit) for key, unit in kinds.items()} | {"diameter": "mm", "mass": "kg"},
        "checks": [check.to_dict(units=units) for check in design.checks],
        **{key: _plain(getattr(design, key), units, _UNIT_OF.get(key, "")) for key in parts},
        "warnings": [units.restate(warning) for warning in design.warnings],
    }


def design_page(design: Design) -> Page:
    """The verdict, the bars, the links, the openings, the checks and the schedule."""
    beam, units = design.beam, design.beam.units
    heading = [f"{beam.name or 'Beam'}: {design.verdict.upper()} to {beam._rules.title}"]
    if governing := worst(c for c in design.checks if not c.chosen or c.status == "fail"):
        heading.append(
            f"Governing, apart from chosen steel: {governing.title}, utilisation "
            f"{ratio_text(governing.utilisation or 0)}"
        )
    heading += [f"Struts at cot θ = {num(design.cot_theta)}; moments shifted by {units.format(design.shift, 'mm')}"]

    def value(number: float, unit: str = "mm") -> str:
        return num(number / units.factor(unit))

    places: list[Any] = [(f"span {k}, bottom", part, None) for k, part in enumerate(design.spans, 1)]
    places += [(f"support {k}, top", part, part.flange_bars) for k, part in enumerate(design.supports, 1)]
    bars = [
        (
            *((name, value(part.moment, "kN·m"), value(part.steel_required, "mm²")) if k == 0 else ("", "", "")),
            layer.bars + " in compression" * (layer is part.compression) + " in the flange" * (layer is flange),
            value(layer.start),
            value(layer.end),
            " and ".join(side for side, hooked in zip(("left", "right"), layer.hooks, strict=True) if hooked),
        )
        for name, part, flange in places
        for k, layer in enumerate(filter(None, (*part.layers, part.compression, flange)))
    ]
    for k, layer in enumerate(design.skin):
        words = f"{layer.bars}, {value(layer.level)} up"
        bars.append(("sides" * (k == 0), "", "", words, value(layer.start), value(layer.end), ""))
    length = f"({units.length})"
    header = (
        "Place",
        f"Moment ({units.symbol('kN·m')})",
        f"Required ({units.symbol('mm²')})",
        "Layer",
        f"From {length}",
        f"To {length}",
        "Hooks",
    )
    links = [
        (value(z.start), value(z.end), f"{z.legs} legs of φ{z.diameter:g}", value(z.spacing), str(z.count))
        for z in design.links
    ]
    supports = [(str(k), value(s.x), value(s.width), value(s.reaction, "kN")) for k, s in enumerate(design.supports, 1)]
    items = [
        (str(i.mark), i.use, f"{i.diameter:g}", str(i.count), i.shape, value(i.length), f"{i.mass:.1f}")
        for i in design.schedule
    ]
    notes = open_lines(design.checks)
    notes += [*(f"Warning: {warning}" for warning in design.warnings), f"Verdict: {design.verdict}"]
    return Page(
        [
            stacked(heading),
            Table(
                "Supports", ("Support", f"x {length}", f"Width {length}", f"Reaction ({units.force})"), supports, "lrrr"
            ),
            Table("Bars", header, bars, "lrrlrrl"),
            Table("Links", (f"From {length}", f"To {length}", "Set", f"Spacing {length}", "Sets"), links, "rrlrr"),
            *(block for k, opening in enumerate(design.openings, 1) for block in opening._blocks(f"Opening {k}")),
            checks_table(design.checks, units, combinations=False),
            Table(
                f"Bar schedule: {design.mass:.1f} kg",
                ("Mark", "Use", "φ (mm)", "Count", "Shape", f"Length {length}", "Mass (kg)"),
                items,
                "rlrrlrr",
            ),
            stacked(map(units.restate, notes)),
        ]
    )
