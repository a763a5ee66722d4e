"""Where a force meets the concrete, and the plate that it comes through."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from shapely import LineString, Polygon, make_valid

from ..._base.boundary import Vector, along, dot, left, minus, opposite, unit
from ..._model.parts import Plate
from .. import style
from ..scene import Scene
from .projection import Projection

_NEAR = 0.12
"""A force without a plate is drawn at the face if its node is within this part of the model's size of it."""


class Seat(NamedTuple):
    """The point on the paper at which a symbol stands, and the direction in which it has room."""

    place: Vector
    outward: Vector


def nearest_axis(vector: Sequence[float]) -> tuple[float, ...]:
    """The unit vector along an axis that is closest to a vector. The vertical wins a draw."""
    axis = max(reversed(range(len(vector))), key=lambda k: abs(vector[k]))
    return tuple(math.copysign(1.0, vector[k]) if k == axis else 0.0 for k in range(len(vector)))


def _obstruction(seen: Projection, node: int, direction: Vector) -> float:
    """The cosine of the angle from a direction to the nearest member at a node."""
    truss = seen.truss
    others = np.concatenate([truss.second[truss.first == node], truss.first[truss.second == node]])
    spans = seen.nodes[others] - seen.nodes[node]
    return float((spans @ direction / np.maximum(np.hypot(*spans.T), 1e-9)).max(initial=-1.0))


def likely_reaction(seen: Projection, node: int, fix: str) -> tuple[float, ...]:
    """The direction in which a support would push, judged without solving: from the nearest face, or from below."""
    truss = seen.truss
    axes = [np.eye(truss.dimensions)["xyz".index(axis)] for axis in reversed(fix)]
    pushes = [tuple((sign * axis).tolist()) for axis in axes for sign in (1, -1)]
    boundary = truss.boundary

    def remoteness(push: tuple[float, ...]) -> float:
        back = opposite(seen.direction(push))
        if boundary is None:
            return _obstruction(seen, node, back) > 0.95
        return boundary.ray(seen.node(node), back) * (1 if push[-1] else 3)

    return min(pushes, key=remoteness)


def draw_seat(scene: Scene, seen: Projection, node: int, force: Sequence[float], plate: Plate | None) -> Seat:
    """Draw the plate of a force, if it has one, and its line of action from the face to the node."""
    if not seen.flat:
        return _seat_in_space(scene, seen, node, force, plate)
    point, ahead, boundary = seen.node(node), seen.direction(force), seen.truss.boundary
    x, y = nearest_axis(opposite(ahead))
    place, outward = point, (x, y)
    edge, distance, way = None, 0.0, ahead
    if boundary is not None:
        way = ahead if boundary.is_near_exit(point, ahead) else opposite(ahead)
        distance, edge = boundary.exit(point, way)
    if edge is not None and (plate or distance <= _NEAR * seen.size):
        place, outward = along(point, way, distance), opposite(edge.inward)
        scene.add_lines(style.LINE_OF_ACTION, [[point, place]])
    elif _obstruction(seen, node, outward) > max(0.8, _obstruction(seen, node, opposite(outward))):
        outward = opposite(outward)
    if boundary is None and node in seen.zones:
        ray = LineString([point, along(point, outward, seen.zones[node].length)])
        place = along(point, outward, (ray & make_valid(seen.zones[node])).length)
    if plate is None:
        return Seat(place, outward)
    depth = min(0.011 * seen.size, plate.length / 4)
    ends = [along(place, left(outward), side * plate.length / 2) for side in (-1, 1)]
    scene.add_area(style.PLATE, Polygon([*ends, *(along(end, outward, depth) for end in reversed(ends))]))
    return Seat(along(place, outward, depth), outward)


def _seat_in_space(scene: Scene, seen: Projection, node: int, force: Sequence[float], plate: Plate | None) -> Seat:
    point, depth = seen.truss.points[node], seen.truss.settings.thickness
    back = -np.array(nearest_axis(force))
    place = point
    if back[2] and depth and 0 <= point[2] <= depth:
        behind = depth - point[2] if back[2] > 0 else point[2]
        if depth - behind < 0.5 * behind:
            back, behind = -back, depth - behind
        place = point + back * behind
        scene.add_lines(style.LINE_OF_ACTION, [seen([point, place])])
    if plate:
        first, second = np.eye(3)[back == 0] * [[plate.length / 2], [(plate.width or plate.length) / 2]]
        corners = seen(place + np.array([first + second, first - second, -first - second, second - first]))
        scene.add_area(style.FLAT_PLATE, Polygon(corners))
    return Seat(seen.point(place), seen.direction(back.tolist()))


def free_side(seen: Projection, start: Vector, end: Vector, ahead: Vector) -> Vector:
    """The side of a loaded line on which its arrows have room: outside the concrete, or else behind the load."""
    normal = left(unit(minus(end, start))) if math.dist(start, end) > 1e-6 else opposite(ahead)
    middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    across = dot(normal, ahead)
    if across > 0.1 or (across > -0.1 and dot(normal, seen.outward(middle)) < 0):
        normal = opposite(normal)
    boundary = seen.truss.boundary
    return opposite(normal) if boundary and boundary.is_near_exit(middle, opposite(normal)) else normal
