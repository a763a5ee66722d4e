"""A design as tables, and as a dictionary."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from .._base.record import Check, ratio_in
from .._base.text import Page, Table, label, num, stacked
from .._base.verdict import worst, worst_of_each
from .._reinforcement.records import Tie, TieEnd
from ..units import Units
from .geometry.cuts import Handover

if TYPE_CHECKING:
    from .result import Design


def checks_table(checks: Sequence[Check], units: Units, *, combinations: bool) -> Table:
    """One row a check."""

    def row(check: Check) -> list[str]:
        sides = (
            "" if value is None else num(value / units.factor(check.unit)) for value in (check.demand, check.resistance)
        )
        status = "FAIL" if check.status == "fail" else check.status + (", chosen" if check.chosen else "")
        return [
            check.title,
            *sides,
            units.symbol(check.unit),
            ratio_in("{}", check),
            status,
            *([check.combination or ""] * combinations),
            check.clause,
        ]

    header = ["Check", "Demand", "Resistance", "Unit", "Use", "Status", *(["Combination"] * combinations), "Clause"]
    return Table("Checks", header, [row(check) for check in checks], "lrrlrl" + "l" * (1 + combinations))


def design_page(design: Design) -> Page:
    """The verdict, what fails and why, the forces, the steel, and the worst record of each check."""
    settings, several = design._truss.settings, len(design.solutions) > 1
    units: Units = settings.units
    checks = worst_of_each(design.checks)
    heading = [f"{settings.name or 'Model'}: {design.verdict.upper()} to {design._truss.code.title}"]
    if governing := design.governing:
        under = f", under {governing.combination}" if several and governing.combination else ""
        finding = f". {units.restate(governing.formula)}" if governing.ratio is None else ""
        heading += [f"Governing: {governing.title}{ratio_in(', utilisation {}', governing)}{under}{finding}"]
    if len(settings.shares) > 1:
        heading += [f"Combined with shares of {', '.join(f'{share:.3f}' for share in settings.shares)}"]
    given = worst(check for check in checks if not check.chosen)
    if governing and governing.chosen and given and given.utilisation:
        heading += [f"Apart from chosen steel: {given.title}{ratio_in(', utilisation {}', given)}"]
    if design._handover:
        heading += ["The column and the joint are not checked: see the warnings for the forces that they are handed"]
    blocks: list[str | Table] = [
        stacked(heading),
        *design.solution._tables(f" under {design.solution.combination}" if several else ""),
    ]
    if design.ties:
        area, length = units.symbol("mm²"), units.length
        header = ("Tie", f"Required ({area})", f"Provided ({area})", "Bars", "Layers", f"Width ({length})", "Anchorage")
        blocks.append(Table("Steel", header, [_tie_row(tie, units) for tie in design.ties], "lrrlrrl"))
    if design.mesh:
        areas = (units.format(area, "mm²/m") for area in (design.mesh.horizontal, design.mesh.vertical))
        spacing = f", at most {units.format(design.mesh.spacing, 'mm')} apart" if design.mesh.spacing else ""
        how = "chosen" if design.reinforcement.mesh_chosen else "given"
        blocks.append("Mesh ({}): {} horizontal and {} vertical, both faces together{}".format(how, *areas, spacing))
    extra = [
        f"{check.title}: {check.formula}"
        for check in checks
        if (check.kind in ("splitting", "links") and check.chosen)
        or (check.kind, check.status) == ("free-body", "pass")
    ]
    fits = [check for check in checks if check.yes_or_no and check.status == "pass"]
    shown = [check for check in checks if not check.yes_or_no or check.status != "pass"]
    blocks += [stacked(map(units.restate, extra))] if extra else []
    blocks.append(checks_table(shown, units, combinations=several))
    blocks += [f"{len(fits)} checks of fit pass and are not listed."] if fits else []
    for status, word in (("fail", "Fails"), ("unchecked", "Unchecked")):
        if lines := [f"{word}: {check.title}. {check.formula}" for check in checks if check.status == status]:
            blocks.append(stacked(map(units.restate, lines)))
    if design.warnings:
        blocks.append(stacked(f"Warning: {units.restate(warning)}" for warning in design.warnings))
    blocks.append(f"Verdict: {design.verdict}")
    return Page(blocks)


def _tie_row(tie: Tie, units: Units) -> list[str]:
    def value(number: float | None, unit: str) -> str:
        return "" if number is None else num(number / units.factor(unit))

    def anchorage(end: TieEnd) -> str:
        mandrel = f" on {units.format(end.mandrel, 'mm')}" if end.mandrel else ""
        return f"{end.node}: {end.anchorage}{mandrel}{' (chosen)' if end.chosen and end.anchorage != 'cut' else ''}"

    return [
        label(tie.element),
        value(tie.required, "mm²"),
        value(tie.area, "mm²"),
        f"{tie.bars}{' (chosen)' if tie.chosen else ''}" if tie.bars else "",
        str(len(tie.layers)),
        value(tie.width, "mm"),
        "; ".join(anchorage(end) for end in tie.ends if end.anchorage),
    ]


def _handover_dict(handover: Handover, units: Units) -> dict[str, Any]:
    force, moment = units.factor("kN"), units.factor("kN·m")
    return {
        "nodes": list(handover.nodes),
        "about": [part / units.factor("mm") for part in handover.about],
        "moment_unit": units.symbol("kN·m"),
        "forces": [
            {"combination": name, "N": n / force, "V": v / force, "M": m / moment}
            | {"each": [[part / force for part in push] for push in handover.pushes[name]]}
            for name, (n, v, m) in handover.forces.items()
        ],
    }


def design_dict(design: Design) -> dict[str, Any]:
    """Everything, fit for JSON."""
    truss = design._truss
    units: Units = truss.settings.units

    def value(number: float | None, unit: str) -> float | None:
        return None if number is None else number / units.factor(unit)

    def corners(polygon: Any) -> list[list[float]]:
        return [[part / units.factor("mm") for part in point] for point in polygon.exterior.coords[:-1]]

    mesh = design.mesh and {
        "horizontal": value(design.mesh.horizontal, "mm²/m"),
        "vertical": value(design.mesh.vertical, "mm²/m"),
        "spacing": value(design.mesh.spacing, "mm"),
        "chosen": design.reinforcement.mesh_chosen,
        "horizontal_diameter": value(design.mesh.horizontal_diameter, "mm"),
        "vertical_diameter": value(design.mesh.vertical_diameter, "mm"),
    }
    kinds = {"length": "mm", "force": "kN", "stress": "MPa", "area": "mm²", "mesh": "mm²/m"}
    return {
        "name": truss.settings.name,
        "code": truss.code.title,
        "verdict": design.verdict,
        "utilisation": design.utilisation,
        "governing": design.governing.to_dict(units=units) if design.governing else None,
        "units": {key: units.symbol(unit) for key, unit in kinds.items()},
        "checks": [check.to_dict(units=units) for check in design.checks],
        "steel": [
            {"start": start, "end": end, "required": value(area, "mm²")} for (start, end), area in design.steel.items()
        ],
        "ties": [
            {
                "nodes": list(tie.nodes),
                "required": value(tie.required, "mm²"),
                "area": value(tie.area, "mm²"),
                "bars": tie.bars,
                "chosen": tie.chosen,
                "width": value(tie.width, "mm"),
                "layers": [value(offset, "mm") for offset in tie.layers],
                "ends": [
                    {
                        "node": end.node,
                        "anchorage": end.anchorage,
                        "chosen": end.chosen,
                        "mandrel": value(end.mandrel, "mm"),
                    }
                    for end in tie.ends
                ],
            }
            for tie in design.ties
        ],
        "mesh": mesh,
        "links": [
            {
                "node": links.node,
                "direction": links.direction,
                "required": value(links.required, "mm²"),
                "area": value(links.area, "mm²"),
                "bars": links.bars,
                "chosen": links.chosen,
            }
            for links in design.links
        ],
        "splitting": [
            {"node": legs.node, "area": value(legs.area, "mm²"), "bars": legs.bars, "chosen": legs.chosen}
            for legs in design.reinforcement.splitting
        ],
        "reinforcement": design.reinforcement.to_dict(units=units),
        "struts": [
            {
                "start": strut.nodes[0],
                "end": strut.nodes[1],
                "shape": strut.shape,
                "widths": [value(width, "mm") for width in strut.widths],
                "transverse_tension": value(strut.tension, "kN"),
                "polygon": corners(strut.polygon),
                "mesh_extents": [corners(extent) for extent in strut.extents],
            }
            for strut in design._struts
        ],
        "zones": [
            {
                "node": name,
                "smeared": zone.smeared,
                "thickness": value(zone.thickness, "mm"),
                "polygon": corners(zone.polygon),
            }
            for name, zone in design._zones.items()
        ],
        "handed_over": design._handover and _handover_dict(design._handover, units),
        "solutions": [solution.to_dict() for solution in design.solutions.values()],
        "warnings": [units.restate(warning) for warning in design.warnings],
    }
