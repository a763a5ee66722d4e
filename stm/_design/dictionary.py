"""A design as a dictionary, fit for JSON."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from shapely import Polygon

from ..units import Units
from .geometry.cuts import Handover

if TYPE_CHECKING:
    from .result import Design

_SYMBOLS = {"length": "mm", "force": "kN", "stress": "MPa", "area": "mm²", "mesh": "mm²/m"}
_UNIT_OF = {"required": "mm²", "area": "mm²", "horizontal": "mm²/m", "vertical": "mm²/m"}
_UNIT_OF |= dict.fromkeys(("width", "widths", "layers", "mandrel", "spacing", "thickness", "polygon"), "mm")
_UNIT_OF |= dict.fromkeys(("horizontal_diameter", "vertical_diameter"), "mm")


def design_dict(design: Design) -> dict[str, Any]:
    """Everything, in the model's units."""
    truss, steel = design._truss, design.reinforcement
    units = truss.settings.units

    def fields(record: object, *keys: str) -> dict[str, Any]:
        return {key: _plain(getattr(record, key), _UNIT_OF.get(key), units) for key in keys}

    mesh = "horizontal", "vertical", "spacing", "horizontal_diameter", "vertical_diameter"
    return {
        "name": truss.settings.name,
        "code": truss.code.title,
        "verdict": design.verdict,
        "utilisation": design.utilisation,
        "governing": design.governing.to_dict(units=units) if design.governing else None,
        "units": {key: units.symbol(unit) for key, unit in _SYMBOLS.items()},
        "checks": [check.to_dict(units=units) for check in design.checks],
        "steel": [
            {"start": start, "end": end, "required": _plain(area, "mm²", units)}
            for (start, end), area in design.steel.items()
        ],
        "ties": [
            {"nodes": list(tie.nodes)}
            | fields(tie, "required", "area", "bars", "chosen", "width", "layers")
            | {"ends": [fields(end, "node", "anchorage", "chosen", "mandrel") for end in tie.ends]}
            for tie in steel.ties
        ],
        "mesh": steel.mesh and fields(steel.mesh, *mesh) | {"chosen": steel.mesh_chosen},
        "links": [fields(links, "node", "direction", "required", "area", "bars", "chosen") for links in steel.links],
        "splitting": [fields(legs, "node", "required", "area", "bars", "chosen") for legs in steel.splitting],
        "reinforcement": steel.to_dict(units=units),
        "struts": [
            {"start": strut.nodes[0], "end": strut.nodes[1], **fields(strut, "shape", "widths")}
            | {"transverse_tension": _plain(strut.tension, "kN", units), **fields(strut, "polygon")}
            | {"mesh_extents": _plain(strut.extents, "mm", units)}
            for strut in design._struts
        ],
        "zones": [
            {"node": name} | fields(zone, "smeared", "thickness", "polygon") for name, zone in design._zones.items()
        ],
        "handed_over": design._handover and _handover_dict(design._handover, units),
        "solutions": [solution.to_dict() for solution in design.solutions.values()],
        "warnings": [units.restate(warning) for warning in design.warnings],
    }


def _plain(value: Any, unit: str | None, units: Units) -> Any:
    """A quantity, a sequence of them or a polygon's corners, converted. What has no unit stays as it is."""
    if unit is None or value is None:
        return value
    if isinstance(value, Polygon):
        value = value.exterior.coords[:-1]
    return (
        [_plain(part, unit, units) for part in value] if isinstance(value, tuple | list) else value / units.factor(unit)
    )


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
