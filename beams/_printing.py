"""A beam's design as tables, and as a dictionary."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from stm import Check, Units
from stm._base.record import ratio_in
from stm._base.text import Page, Table, num, stacked
from stm._base.verdict import Judged, worst
from stm._design.printing import checks_table
from stm._report.common import cell, heading

from ._curtailment import Layer

if TYPE_CHECKING:
    from ._result import Design, Span, Support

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
    parts = "cot_theta shift spans supports links openings plates hangers skin schedule mass"
    return {
        "name": design.beam.name,
        "code": design.beam._rules.title,
        "verdict": design.verdict,
        "utilisation": design.utilisation,
        "units": {key: units.symbol(unit) for key, unit in kinds.items()} | {"diameter": "mm", "mass": "kg"},
        "checks": [check.to_dict(units=units) for check in design.checks],
        **{key: _plain(getattr(design, key), units, _UNIT_OF.get(key, "")) for key in parts.split()},
        "warnings": [units.restate(warning) for warning in design.warnings],
    }


def governing_apart_from_chosen(design: Design) -> Check | None:
    """The worst check. Chosen steel always just suffices, and counts only if it fails."""
    return worst(check for check in design.checks if not check.chosen or check.status == "fail")


def closing_lines(result: Judged, warnings: Iterable[str], units: Units) -> str:
    """What fails, what could not be checked, the warnings and the verdict."""
    words = {"fail": "Fails", "unchecked": "Unchecked"}
    lines = [
        f"{words[status]}: {c.title}. {c.formula}" for status in words for c in result.checks if c.status == status
    ]
    lines += [*(f"Warning: {warning}" for warning in warnings), f"Verdict: {result.verdict}"]
    return stacked(map(units.restate, lines))


def design_page(design: Design) -> Page:
    """The verdict, the bars, the links, the openings, the checks and the schedule."""
    beam, units = design.beam, design.beam.units
    lines = [f"{beam.name or 'Beam'}: {design.verdict.upper()} to {beam._rules.title}"]
    if governing := governing_apart_from_chosen(design):
        lines.append(f"Governing, apart from chosen steel: {governing.title}{ratio_in(', utilisation {}', governing)}")
    lines.append(f"Struts at cot θ = {num(design.cot_theta)}; moments shifted by {units.format(design.shift, 'mm')}")
    supports = [
        (str(k), cell(s.x, "mm", units), cell(s.width, "mm", units), cell(s.reaction, "kN", units))
        for k, s in enumerate(design.supports, 1)
    ]
    header = ("Support", f"x ({units.length})", f"Width ({units.length})", f"Reaction ({units.force})")
    return Page(
        [
            stacked(lines),
            Table("Supports", header, supports, "lrrr"),
            *steel_blocks(design),
            checks_table(design.checks, units, combinations=False),
            schedule_table(design, f"Bar schedule: {design.mass:.1f} kg", Units()),
            closing_lines(design, design.warnings, units),
        ]
    )


def steel_blocks(design: Design) -> list[str | Table]:
    """The bars, the links, and the steel round each opening."""
    openings = (block for k, opening in enumerate(design.openings, 1) for block in opening._blocks(f"Opening {k}"))
    return [_bars_table(design), _links_table(design), *openings]


def _bars_table(design: Design) -> Table:
    units, rows = design.beam.units, []

    def row(first: Sequence[str], layer: Layer, words: str) -> list[str]:
        hooks = " and ".join(side for side, hooked in zip(("left", "right"), layer.hooks, strict=True) if hooked)
        return [*first, layer.bars + words, cell(layer.start, "mm", units), cell(layer.end, "mm", units), hooks]

    places: list[tuple[str, Span | Support, Layer | None]] = [
        *((f"span {k}, bottom", span, None) for k, span in enumerate(design.spans, 1)),
        *((f"support {k}, top", support, support.flange_bars) for k, support in enumerate(design.supports, 1)),
    ]
    for name, part, in_flange in places:
        first = name, cell(part.moment, "kN·m", units), cell(part.steel_required, "mm²", units)
        rows += [row(("", "", "") if k else first, layer, "") for k, layer in enumerate(part.layers)]
        others = (part.compression, " in compression"), (in_flange, " in the flange")
        rows += [row(("", "", ""), layer, words) for layer, words in others if layer]
    for k, layer in enumerate(design.skin):
        rows.append(row(("" if k else "sides", "", ""), layer, f", {cell(layer.level, 'mm', units)} up"))
    needs = heading("Moment", "kN·m", units), heading("Required", "mm²", units)
    header = "Place", *needs, "Layer", f"From ({units.length})", f"To ({units.length})", "Hooks"
    return Table("Bars", header, rows, "lrrlrrl")


def _links_table(design: Design) -> Table:
    units, rows = design.beam.units, []
    for zone in design.links:
        start, end, spacing = (cell(length, "mm", units) for length in (zone.start, zone.end, zone.spacing))
        rows.append((start, end, f"{zone.legs} legs of φ{zone.diameter:g}", spacing, str(zone.count)))
    start, end, spacing = (heading(name, "mm", units) for name in ("From", "To", "Spacing"))
    return Table("Links", (start, end, "Set", spacing, "Sets"), rows, "rrlrr")


def schedule_table(design: Design, title: str, of_mass: Units) -> Table:
    """The bar schedule, with its masses in some units."""
    units, kilograms = design.beam.units, of_mass.factor("kg")
    rows = [
        (str(mark), use, f"{diameter:g}", str(count), shape, cell(length, "mm", units), f"{mass / kilograms:.1f}")
        for mark, use, diameter, count, shape, length, mass in design.schedule
    ]
    header = "Mark", "Use", "φ (mm)", "Count", "Shape", heading("Length", "mm", units), heading("Mass", "kg", of_mass)
    return Table(title, header, rows, "rlrrlrr")
