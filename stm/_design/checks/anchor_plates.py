"""Ties that end on an anchor plate."""

import math

import shapely

from ..._base.boundary import Vector, along, dot, left, minus
from ..._base.materials import AnchorPlate
from ..._base.record import Check, Remedy
from ..._base.text import num
from ..geometry.end_regions import EndRegion
from ..geometry.layers import Layers
from .fit import fit_check
from .parts import Part
from .records import Why, fit_record, stress_check


def plate_position(end: EndRegion, plate: AnchorPlate) -> tuple[Vector, Vector]:
    """The plate's two ends: behind the nodal zone, or on the face if that comes first."""
    boundary = end.line.basis.boundary
    corners = [corner for zone in end.zones.values() for corner in zone.corners]
    behind = max([0.0, *(dot(minus(corner, end.point), end.outward) for corner in corners)])
    centre = along(end.point, end.outward, min(behind, boundary.ray(end.point, end.outward)) if boundary else behind)
    return along(centre, left(end.outward), -plate.length / 2), along(centre, left(end.outward), plate.length / 2)


def plate_checks(end: EndRegion, plate: AnchorPlate, layers: Layers | None) -> list[Check]:
    """The pressure on the plate, and whether it lies in the concrete and covers the bars."""
    basis, element = end.line.basis, end.line.element
    name = end.name
    sides = plate.length, min(plate.width, basis.thickness or plate.width)
    checks = [
        stress_check(
            "anchorage",
            element,
            pull.combination,
            Part.ANCHOR_PRESSURE(at=name),
            pull.force,
            sides,
            end.zones[pull.combination].limit("anchor"),
            basis.lacks("concrete"),
        )
        for pull in end.pulls
    ]
    if basis.boundary:
        edge = shapely.linestrings(plate_position(end, plate))
        remedy = Remedy("change-bars", "use a shorter plate")
        checks.append(fit_check(basis, edge, Part.ANCHOR_PLATE(at=name), element, None, remedy))
    if layers:
        diameter, gap = layers.bars.diameter, layers.gap.value
        across = max(math.floor((sides[1] + gap) / (diameter + gap) + 1e-9), 1)
        depth = max(layers.compact - 2 * basis.cover, math.ceil(layers.bars.count / across) * (diameter + gap) - gap)
        formula = (
            f"{layers.bars} need a length of {num(depth)} mm on a plate {num(plate.length)} mm × {num(sides[1])} mm"
        )
        excess = max(depth - plate.length, 0.0)
        checks.append(fit_record("bars", element, None, excess, Why("no-room", formula), Part.BARS_ON_PLATE(at=name)))
    return checks


def anchorage_remedy(end: EndRegion) -> Remedy:
    """What to do where bond cannot anchor a tie, with the size of plate that would."""
    limits = (
        (pull, end.zones[pull.combination].limit("anchor")) for pull in end.pulls if pull.combination in end.zones
    )
    areas = [1000 * pull.force / limit.value for pull, limit in limits if limit]
    plate = f", or give an anchor plate of at least {num(max(areas))} mm²" if areas else ""
    advice = f"Lengthen the concrete past the node, use more or smaller bars or another anchorage{plate}"
    return Remedy("enlarge", advice)
