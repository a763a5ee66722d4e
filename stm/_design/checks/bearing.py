"""Bearing and friction under plates, and forces that have no plate or that pull instead of bearing."""

import math
from collections.abc import Iterator, Mapping
from itertools import combinations

import shapely

from ..._analysis.actions import Action
from ..._analysis.solved import SolvedTruss
from ..._base.boundary import SLACK, along, cross, dot, minus, opposite
from ..._base.notice import Notice
from ..._base.record import ROUNDING, Check, Remedy
from ..._base.text import num
from ...codes import Rule
from ..basis import Basis
from ..detailed import Detailed
from ..geometry.plates import Bearing, area_spread, could_lie_level, spread_width
from ..geometry.spreading import narrow_anchors, narrow_bearing
from ..geometry.truss_geometry import TrussGeometry
from ..geometry.zones import node_limit, strut_tie_angles
from .approach import approach_checks
from .fit import fit_check
from .parts import Part
from .records import Why, because, record, stress_check, unchecked
from .splitting import splitting_check

_FRICTION = 0.5  # of the smoothest joint in concrete (EN 1992-1-1:2004, 6.2.5(2))


def bearing_checks(detailed: Detailed, geometry: TrussGeometry) -> Iterator[Check | Notice]:
    """The checks of all plates of a 2D model under one combination."""
    basis, solved = detailed.basis, geometry.solved
    limits = {
        node: node_limit(basis, solved, node, "bearing", strut_tie_angles(solved, node)) for node in solved.actions
    }
    for node, actions in solved.actions.items():
        for action in actions:
            yield from unseated_checks(basis, solved, node, action, limits[node], basis.thickness)
    for node, bearing in (each for each in geometry.bearings if not each[1].action.cut):
        yield from _pressures(geometry, node, bearing, limits[node])
        if plate := narrow_bearing(geometry, node, bearing):
            yield splitting_check(detailed, geometry, plate)
        if bearing.action.source == "support" and not bearing.action.pulls:
            yield from _friction(geometry, node, bearing)
        yield from approach_checks(geometry, node, bearing)
        yield from _seat(basis, node, bearing)
    yield from (splitting_check(detailed, geometry, plate) for plate in narrow_anchors(geometry))
    yield from _shared(geometry, limits)


def unseated_checks(
    basis: Basis, solved: SolvedTruss, node: int, action: Action, limit: Rule | None, thickness: float | None
) -> Iterator[Check]:
    """The record of a concentrated force that has no plate, or that pulls: it may not get into the concrete."""
    if action.cut or action.source == "spread":
        return
    name, force = basis.names[node], math.hypot(*action.force)
    if action.pulls and (action.source == "support" or action.plate is None):
        steel = basis.settings.steel
        area = f", {num(1000 * force / basis.code.tie_strength(steel).value)} mm² of it" if steel else ""
        statement = (
            f"The {action.source} pulls with {num(force)} kN, and a bearing cannot. It needs steel anchored on both "
            f"sides{area}"
        )
        why = because("unproven", statement, "check-by-hand", "design that, and mark it cut=True")
        yield unchecked("bearing", name, solved.name, "MPa", why, Part.PULL(of=action.source))
    elif action.plate is None:
        lacking = [f"plate of the {action.source} at {name}", *basis.lacks("concrete")]
        place = Part.PLATE(of=action.source)
        yield stress_check("bearing", name, solved.name, place, force, (None, thickness), limit, lacking)


def friction_checks(basis: Basis, node: int, combination: str, along_plate: float, across: float) -> Iterator[Check]:
    """An unchecked record if the force on a support's plate leans more than its friction is known to allow."""
    vouched = basis.truss.supports[node].friction
    friction = _FRICTION if vouched is None else vouched
    if along_plate > friction * across * (1 + ROUNDING) + basis.ultimate[0].negligible:
        needed = (
            f"a friction coefficient of {num(along_plate / across, 3)}" if across > 1e-3 * along_plate else "a fixing"
        )
        remedy = Remedy("vouch", "Add a tie, or vouch for the plate with friction= on the support")
        text = (
            f"{num(along_plate)} kN acts along the plate and {num(across)} kN across it, which needs {needed}; "
            f"{friction:g} is {'assumed' if vouched is None else 'vouched for'}. {remedy}."
        )
        yield unchecked("friction", basis.names[node], combination, "", Why("unproven", text, remedy))


def _pressures(geometry: TrussGeometry, node: int, bearing: Bearing, limit: Rule | None) -> Iterator[Check]:
    """The pressure against the node's limit; and under a narrow plate, against that of a partly loaded area."""
    basis, source, force = geometry.basis, bearing.action.source, bearing.force
    name, sides, partial = basis.names[node], (bearing.length, bearing.width), None
    if basis.concrete and narrow_bearing(geometry, node, bearing):
        slant = abs(cross((bearing.action.force[0], bearing.action.force[1]), bearing.normal)) / force
        others = [other for _, other in geometry.bearings if other is not bearing]
        partial = basis.code.bearing_limit(basis.concrete, area_spread(basis, node, bearing, others), slant)
    if partial is None or spread_width(basis, node, bearing) == bearing.width:
        lacking = basis.lacks("concrete") + ([] if bearing.width else ["thickness"])
        yield stress_check("bearing", name, geometry.name, Part.PLATE(of=source), force, sides, limit, lacking)
    if partial:
        yield stress_check("bearing", name, geometry.name, Part.PARTLY_LOADED(of=source), force, sides, partial)


def _friction(geometry: TrussGeometry, node: int, bearing: Bearing) -> Iterator[Check | Notice]:
    """That on a support's plate, which is taken to lie level wherever it could."""
    basis, force, normal = geometry.basis, (bearing.action.force[0], bearing.action.force[1]), bearing.normal
    if abs(normal[0]) == 1 and could_lie_level(basis, node, bearing.action):
        normal = 0.0, math.copysign(1, force[1])
    elif abs(normal[0]) == 1 and "y" in basis.truss.supports[node].fix:
        name = basis.names[node]
        yield Notice(
            f"The plate of the support at {name} is taken to stand upright, as at an abutment.", "assumption", name
        )
    yield from friction_checks(basis, node, geometry.name, abs(cross(force, normal)), dot(force, normal))


def _seat(basis: Basis, node: int, bearing: Bearing) -> Iterator[Check | Notice]:
    """Whether there is concrete all the way from a plate to its node."""
    outer, point, name, source = basis.truss.outer, basis.points[node], basis.names[node], bearing.action.source
    if outer is None:
        return
    seat = shapely.multipoints([*bearing.ends(), *bearing.ends(point)]).convex_hull
    if bearing.centre == point and not bearing.action.pulls:
        # The face is not square to the plate, so only the openings on the way to it can be judged.
        face = along(point, bearing.normal, -outer.ray(point, opposite(bearing.normal)))
        path = shapely.multipoints([*bearing.ends(face), *bearing.ends(point)]).convex_hull
        seat = seat.union(path.intersection(outer.region))
    remedy = Remedy("move", "move the node or the opening, or use a shorter plate")
    yield fit_check(basis, seat, Part.SEAT(of=source), name, None, remedy)
    if bearing.centre != point and outer.ray(bearing.centre, opposite(bearing.normal)) > SLACK:
        text = f"The plate of the {source} at {name} is taken to lie in the opening next to the node."
        yield Notice(text, "assumption", name)


def _shared(geometry: TrussGeometry, limits: Mapping[int, Rule | None]) -> Iterator[Check]:
    """Plates that overlap on one face add their pressures."""
    basis = geometry.basis
    for (node, one), (other_node, other) in combinations(geometry.bearings, 2):
        offset, limit, other_limit = minus(other.centre, one.centre), limits[node], limits[other_node]
        if (
            abs(cross(one.normal, offset)) < (one.length + other.length) / 2 - SLACK
            and dot(one.normal, other.normal) > 0.999
            and abs(dot(one.normal, offset)) <= (SLACK if basis.boundary else min(one.length, other.length))
            and (one.width and other.width and limit and other_limit)
        ):
            first, second = (
                1000 * one.force / (one.length * one.width),
                1000 * other.force / (other.length * other.width),
            )
            total, (most, clause, rule) = first + second, min(limit, other_limit)
            formula = f"The plates overlap: {num(first)} MPa + {num(second)} MPa = {num(total)} MPa; limit {rule}"
            for here, there in ((node, other_node), (other_node, node)):
                place = Part.SHARED_PLATE(of=basis.names[there])
                yield record("bearing", basis.names[here], geometry.name, clause, total, most, "MPa", formula, place)
