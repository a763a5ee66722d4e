"""Ties that end on an anchor plate."""

import math
from collections.abc import Sequence

import shapely

from .._base.boundary import Vector, along, dot, left, minus
from .._base.materials import AnchorPlate
from .._base.record import Check, Remedy
from .._base.text import num
from .fit import fit_check
from .layers import Layers
from .parts import Part
from .records import Why, fit_record, stress_check
from .state import State
from .tie_ends import End


def plate_position(end: End, plate: AnchorPlate, states: Sequence[State]) -> tuple[Vector, Vector]:
    """The plate's two ends: behind the nodal zone, or on the face if that comes first."""
    boundary = end.run.site.boundary
    corners = [corner for state in states if end.node in state.nodes for corner in state.nodes[end.node].corners]
    behind = max([0.0, *(dot(minus(corner, end.point), end.outward) for corner in corners)])
    centre = along(end.point, end.outward, min(behind, boundary.ray(end.point, end.outward)) if boundary else behind)
    return along(centre, left(end.outward), -plate.length / 2), along(centre, left(end.outward), plate.length / 2)


def plate_checks(end: End, plate: AnchorPlate, layers: Layers | None, states: Sequence[State]) -> list[Check]:
    """The pressure on the plate, and whether it lies in the concrete and covers the bars."""
    site, element = end.run.site, end.run.element
    name, by_name = site.names[end.node], {state.name: state for state in states}
    sides = plate.length, min(plate.width, site.thickness or plate.width)
    checks = [
        stress_check(
            "anchorage",
            element,
            pull.combination,
            Part.ANCHOR_PRESSURE(at=name),
            pull.force,
            sides,
            by_name[pull.combination].nodes[end.node].limit("anchor"),
            site.lacks("concrete"),
        )
        for pull in end.pulls
    ]
    if site.boundary:
        line = shapely.linestrings(plate_position(end, plate, states))
        remedy = Remedy("change-bars", "use a shorter plate")
        checks.append(fit_check(site, line, Part.ANCHOR_PLATE(at=name), element, None, remedy))
    if layers:
        diameter, gap = layers.bars.diameter, layers.gap.value
        across = max(math.floor((sides[1] + gap) / (diameter + gap) + 1e-9), 1)
        depth = max(layers.compact - 2 * site.cover, math.ceil(layers.bars.count / across) * (diameter + gap) - gap)
        formula = (
            f"{layers.bars} need a length of {num(depth)} mm on a plate {num(plate.length)} mm × {num(sides[1])} mm"
        )
        excess = max(depth - plate.length, 0.0)
        checks.append(fit_record("bars", element, None, excess, Why("no-room", formula), Part.BARS_ON_PLATE(at=name)))
    return checks


def anchorage_remedy(end: End, states: Sequence[State]) -> Remedy:
    """What to do where bond cannot anchor a tie, with the size of plate that would."""
    by_name = {state.name: state for state in states}
    areas = [
        1000 * pull.force / limit.value
        for pull in end.pulls
        if end.node in by_name[pull.combination].nodes
        and (limit := by_name[pull.combination].nodes[end.node].limit("anchor"))
    ]
    plate = f", or give an anchor plate of at least {num(max(areas))} mm²" if areas else ""
    advice = f"Lengthen the concrete past the node, use more or smaller bars or another anchorage{plate}"
    return Remedy("enlarge", advice)
