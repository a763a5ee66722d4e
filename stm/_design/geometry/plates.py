"""Where a bearing plate lies, and which way it faces."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..._analysis.actions import Action
from ..._analysis.solved import SolvedTruss
from ..._base.boundary import SLACK, Vector, along, dot, left, minus, opposite, unit
from ..basis import Basis

_SQUARE_ON = math.cos(math.radians(10))
_LEAST_PUSH = 0.2  # the cosine between a force and a plate's normal, below which it cannot be bearing on that plate


class Bearing(NamedTuple):
    """A force on a plate, in the plane of a 2D model.

    Attributes:
        action: the force and its plate.
        normal: of the plate, on the side of the force.
        centre: of the plate: on the face that the force comes through, or at the node if there is none.
        length: of the plate, mm.
        width: of the plate through the member, mm; None if neither it nor the thickness is known.
    """

    action: Action
    normal: Vector
    centre: Vector
    length: float
    width: float | None

    @property
    def force(self) -> float:
        """The force across the plate, kN."""
        return dot((self.action.force[0], self.action.force[1]), self.normal)

    def ends(self, centre: Vector | None = None) -> list[Vector]:
        """The plate's two ends, where it lies or about another centre."""
        return [along(centre or self.centre, left(self.normal), side * self.length / 2) for side in (-1, 1)]


def bearing_of(basis: Basis, node: int, action: Action) -> Bearing | None:
    """The plate of an external force, if it has one."""
    if action.plate is None:
        return None
    point, heading, boundary = basis.points[node], unit((action.force[0], action.force[1])), basis.boundary
    level, upright = (0.0, math.copysign(1, heading[1])), (math.copysign(1, heading[0]), 0.0)
    normals = [normal for normal in (level, upright) if dot(normal, heading) > _LEAST_PUSH]
    normal, centre = normals[0], point
    if boundary and (outer := basis.truss.outer) and not action.pulls:
        if len(normals) > 1 and action.source == "support" and could_lie_level(basis, node, action):
            normals.pop()
        face = boundary.exit(point, opposite(heading))[1]
        if face and dot(face.inward, heading) > _SQUARE_ON:
            normals.append(face.inward)
        normal = min(normals, key=lambda n: round((boundary.ray(point, opposite(n)) + 1) / dot(n, heading) ** 2, 6))
        distance, face = boundary.exit(point, opposite(normal))
        if face and face.length < action.plate.length and distance < outer.ray(point, opposite(normal)) - SLACK:
            distance, face = outer.exit(point, opposite(normal))  # the plate is not in an opening too small for it
        if face and dot(face.inward, normal) > 1 - 1e-6:
            centre = along(point, normal, -distance)
    widths = [width for width in (action.plate.width, basis.thickness) if width]
    return Bearing(action, normal, centre, action.plate.length, min(widths, default=None))


def bearings_of(basis: Basis, solved: SolvedTruss) -> list[tuple[int, Bearing]]:
    """Each plate under one combination, with its node."""
    acting = ((node, action) for node, actions in solved.actions.items() for action in actions)
    return [(node, bearing) for node, action in acting if (bearing := bearing_of(basis, node, action))]


def could_lie_level(basis: Basis, node: int, action: Action) -> bool:
    """Whether a support's plate could be a bearing on a level face. A flat thrust alone makes it no abutment."""
    point, boundary = basis.points[node], basis.boundary
    if boundary is None or action.plate is None or "y" not in basis.truss.supports[node].fix:
        return False
    to_level, to_side = (boundary.half_room(point, way) for way in ((0.0, 1.0), (1.0, 0.0)))
    return to_level <= to_side or (to_level <= 1.5 * action.plate.length and to_side >= action.plate.length / 2 - SLACK)


def _spreads(basis: Basis, node: int) -> bool:
    return basis.code.spreading_nodes and bool(basis.truss.options_at(node).spread)


def spread_width(basis: Basis, node: int, bearing: Bearing) -> float | None:
    """The thickness that a node may take under a plate: the plate's width, or what that spreads to if it was asked."""
    if not _spreads(basis, node) or not (basis.boundary and basis.thickness and bearing.width):
        return bearing.width
    return min(
        basis.thickness, 3 * bearing.width, bearing.width + basis.boundary.ray(basis.points[node], bearing.normal)
    )


def area_spread(basis: Basis, node: int, bearing: Bearing, others: Sequence[Bearing]) -> float:
    """√(Ac1/Ac0) for the largest similar, concentric area that stays in the concrete and clear of the next plate's."""
    if not (basis.boundary and basis.thickness and bearing.width):
        return 1.0
    point, tangent = basis.points[node], left(bearing.normal)
    depth = basis.boundary.ray(point, bearing.normal) + math.dist(point, bearing.centre)
    ratios = [
        basis.thickness / bearing.width,
        2 * basis.boundary.half_room(point, tangent) / bearing.length,
        1 + depth / max(bearing.length, bearing.width),
    ]
    ratios += [
        2 * abs(dot(minus(other.centre, bearing.centre), tangent)) / (bearing.length + other.length)
        for other in others
        if dot(other.normal, bearing.normal) > 0.9
    ]
    return max(min(ratios), 1.0)


def node_spread(basis: Basis, solved: SolvedTruss, node: int) -> float:
    """The least of that among a node's plates. A node that takes more of the thickness gains nothing further."""
    plates = [action.plate for action in solved.actions.get(node, ()) if action.source != "spread"]
    narrow = all(plate and plate.width and plate.width < (basis.thickness or 0.0) - SLACK for plate in plates)
    if not (plates and narrow) or basis.truss.dimensions != 2 or _spreads(basis, node):
        return 1.0
    placed = bearings_of(basis, solved)
    return min(
        1.0 if own.action.pulls else area_spread(basis, node, own, [other for _, other in placed if other is not own])
        for at, own in placed
        if at == node
    )
