"""Distances from points and lines in the concrete to its faces.

Plain Python on tuples: regions have few edges, and an array call costs more than the loop that it would replace.
"""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import shapely
from shapely import MultiPolygon, Polygon

Vector: TypeAlias = tuple[float, float]

TOUCH = 1e-3
"""Things closer than this, in mm, touch."""

SLACK = 1.0
"""How far, in mm, a shape may reach beyond the concrete, for the sake of rounded coordinates."""


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1]


def cross(a: Vector, b: Vector) -> float:
    return a[0] * b[1] - a[1] * b[0]


def minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1]


def along(start: Vector, direction: Vector, distance: float) -> Vector:
    return start[0] + direction[0] * distance, start[1] + direction[1] * distance


def left(a: Vector) -> Vector:
    """The vector turned a quarter turn anticlockwise."""
    return -a[1], a[0]


def opposite(a: Vector) -> Vector:
    return -a[0], -a[1]


def unit(a: Vector) -> Vector:
    size = math.hypot(*a)
    return a[0] / size, a[1] / size


class Edge(NamedTuple):
    """A straight piece of a face. The concrete lies to the left of `direction`."""

    start: Vector
    direction: Vector
    length: float

    @property
    def inward(self) -> Vector:
        return left(self.direction)

    @property
    def end(self) -> Vector:
        return along(self.start, self.direction, self.length)

    def distance(self, point: Vector) -> float:
        station = min(max(dot(minus(point, self.start), self.direction), 0.0), self.length)
        return math.dist(point, along(self.start, self.direction, station))


def edge_between(start: Vector, end: Vector) -> Edge:
    return Edge(start, unit(minus(end, start)), math.dist(start, end))


def side_clearances(axis: Edge, edges: Iterable[Edge]) -> tuple[float, float]:
    """How far a line can be moved to its left and to its right before it meets one of the edges."""
    (px, py), (ux, uy), length = axis
    to_left = to_right = math.inf
    low, high = TOUCH, length - TOUCH
    for (x, y), (dx, dy), size in edges:
        s0, t0 = (x - px) * ux + (y - py) * uy, (y - py) * ux - (x - px) * uy
        s1, t1 = s0 + size * (dx * ux + dy * uy), t0 + size * (dy * ux - dx * uy)
        if s0 > s1:
            s0, t0, s1, t1 = s1, t1, s0, t0
        if s1 <= low or s0 >= high:
            continue
        if s1 - s0 > TOUCH:
            slope = (t1 - t0) / (s1 - s0)
            t0, t1 = t0 + slope * max(-s0, 0.0), t1 - slope * max(s1 - length, 0.0)
        if max(t0, t1) > -TOUCH:
            to_left = min(to_left, max(min(t0, t1), 0.0))
        if min(t0, t1) < TOUCH:
            to_right = min(to_right, max(-max(t0, t1), 0.0))
    return to_left, to_right


class Boundary:
    """The faces of a region of concrete."""

    def __init__(self, region: Polygon | MultiPolygon) -> None:
        self.region = region
        self.edges: list[Edge] = []
        for polygon in shapely.get_parts(shapely.orient_polygons(region.simplify(TOUCH / 100))):
            for ring in shapely.get_rings(polygon):
                points = [(x, y) for x, y in shapely.get_coordinates(ring).tolist()]
                self.edges += [edge_between(a, b) for a, b in pairwise(points) if a != b]

    def exit(self, point: Vector, direction: Vector) -> tuple[float, Edge | None]:
        """How far a ray runs before it leaves the concrete, and through which edge; 0 from most points outside."""
        px, py = point
        ux, uy = direction
        best, found = math.inf, None
        for edge in self.edges:
            (x, y), (dx, dy), size = edge
            leaving = ux * dy - uy * dx
            if leaving > 1e-9:
                distance = ((x - px) * dy - (y - py) * dx) / leaving
                if -TOUCH <= distance < best and -TOUCH <= ((x - px) * uy - (y - py) * ux) / leaving <= size + TOUCH:
                    best, found = distance, edge
        return (max(best, 0.0), found) if found else (0.0, None)

    def ray(self, point: Vector, direction: Vector) -> float:
        """How far a ray runs before it leaves the concrete."""
        return self.exit(point, direction)[0]

    def band_run(self, point: Vector, direction: Vector, half: float) -> float:
        """How far the two edges of a band run before one leaves the concrete. One that starts outside is ignored."""
        exits = (self.exit(along(point, left(direction), side), direction) for side in (-half, half))
        return min((distance for distance, face in exits if face), default=math.inf)

    def half_room(self, point: Vector, direction: Vector) -> float:
        """The distance to the nearer face along a line through a point."""
        return min(self.ray(point, direction), self.ray(point, opposite(direction)))

    def is_near_exit(self, point: Vector, direction: Vector) -> bool:
        """Whether a force there pulls at the face ahead of it, rather than pushing in from the face behind."""
        return self.ray(point, direction) < 0.5 * self.ray(point, opposite(direction))


@lru_cache(maxsize=64)
def boundary_of(region: Polygon | MultiPolygon) -> Boundary:
    """The faces of a region, kept for the next model in the same concrete."""
    return Boundary(region)


@lru_cache(maxsize=64)
def outer_boundary_of(outline: Polygon) -> Boundary:
    """The faces of an outline without its holes."""
    return boundary_of(Polygon(outline.exterior))
