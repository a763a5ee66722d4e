"""Where on the concrete a load or a reaction acts."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from ..._base.boundary import TOUCH, Boundary, Edge, Vector, along, boundary_of, dot, left, minus, opposite, unit
from ..truss import Floats
from .triangles import GAUSS, Triangles, cross, shape_values

ON_FACE = 1.0
"""A node or a line load within this of a face, in mm, is on it."""

_SQUARE_ON = math.cos(math.radians(10))
_LEAST_PUSH = 0.2  # the cosine between a force and a plate's normal, below which it cannot be bearing on that plate
_SAME_FACE = math.cos(math.radians(30))


class Patch(NamedTuple):
    """Straight pieces over which a force is spread, and a point on its line of action."""

    pieces: tuple[tuple[Vector, Vector], ...]
    through: Vector

    @property
    def length(self) -> float:
        return sum(math.dist(*piece) for piece in self.pieces)

    def unit_loads(self, mesh: Triangles) -> Floats:
        """The nodal forces of a unit force along x, and of one along y, as (2, nodes, 2).

        The force is uniform. Where its line misses the patch's middle, a couple is added that varies linearly.
        """
        places, weights = [], []
        for start, end in np.array(self.pieces):
            stops = mesh.crossings(start, end)
            places.append(start + np.outer(stops[:-1, None] + np.outer(np.diff(stops), GAUSS[0]), end - start))
            weights.append(np.outer(np.diff(stops), GAUSS[1]).ravel() * math.dist(start, end))
        points, shares = np.concatenate(places), np.concatenate(weights) / self.length
        centre = shares @ points
        arms = points - centre
        couple = arms[:, ::-1] * (-1, 1) / (shares @ (arms**2).sum(1))
        cells = mesh.locate(points, self.length + 2 * ON_FACE)
        values = shape_values(mesh.shares(cells, points)) * shares[:, None]
        loads = np.zeros((2, len(mesh.points), 2))
        for load, axis in zip(loads, np.eye(2), strict=True):
            traction = axis + cross(self.through - centre, axis) * couple
            np.add.at(load, mesh.cells[cells], values[:, :, None] * traction[:, None])
        return loads


def patch_of(
    boundary: Boundary, point: Vector, force: Vector, length: float, *, plated: bool, support: bool, borne: bool = False
) -> Patch:
    """The patch of a force at a node: on the node's face, or the face that it bears on, or else at the node.

    Args:
        boundary: of the concrete.
        point: the node.
        force: not zero.
        length: of the plate, or of what stands in for one.
        plated: there is a plate.
        support: it is a reaction, whose plate cannot follow the direction of the force.
        borne: it goes straight into a bearing, so it pushes however near the face ahead is.
    """
    heading = unit(force)
    if touched := [edge for edge in boundary.edges if edge.distance(point) <= ON_FACE]:
        face = max(touched, key=lambda edge: round(abs(dot(edge.inward, heading)), 9))
        return Patch(_along_face(boundary, face, point, length), point)
    level, upright = (0.0, math.copysign(1, heading[1])), (math.copysign(1, heading[0]), 0.0)
    normals = [normal for normal in (level, upright) if dot(normal, heading) > _LEAST_PUSH]
    normal = normals[0]
    if plated and (borne or not boundary.is_near_exit(point, heading)):
        behind = boundary.exit(point, opposite(heading))[1]
        if behind and dot(behind.inward, heading) > _SQUARE_ON:
            normals.append(behind.inward)
        normal = min(normals, key=lambda n: round((boundary.ray(point, opposite(n)) + 1) / dot(n, heading) ** 2, 6))
        distance, seat = _seat(boundary, point, opposite(normal), length)
        if seat and dot(seat.inward, normal) > _SAME_FACE:
            if not support and dot(seat.inward, heading) > _LEAST_PUSH:
                met = along(point, heading, -dot(minus(point, seat.start), seat.inward) / dot(seat.inward, heading))
                if length / 2 <= dot(minus(met, seat.start), seat.direction) <= seat.length - length / 2:
                    return Patch(_along_face(boundary, seat, met, length), point)
            return Patch(_along_face(boundary, seat, along(point, normal, -distance), length), point)
    first, last = (
        along(point, way, min(length / 2, boundary.ray(point, way))) for way in (left(normal), opposite(left(normal)))
    )
    return Patch(((first, last),), point)


def _seat(boundary: Boundary, point: Vector, way: Vector, length: float) -> tuple[float, Edge | None]:
    """The face behind a node, and how far it is. An opening too small for the plate is passed over."""
    distance, face = boundary.exit(point, way)
    if face and face.length < length:
        (polygon,) = shapely.get_parts(boundary.region)
        further, outer = boundary_of(Polygon(polygon.exterior)).exit(point, way)
        if outer and further > distance + TOUCH:
            return further, min(boundary.edges, key=lambda edge: edge.distance(along(point, way, further)))
    return distance, face


def _along_face(boundary: Boundary, face: Edge, centre: Vector, length: float) -> tuple[tuple[Vector, Vector], ...]:
    """Half the length each way from a point of a face, round gentle bends, but not round a corner."""
    station = min(max(dot(minus(centre, face.start), face.direction), 0.0), face.length)
    pieces = []
    for sense in (1, -1):
        edge, at, remaining = face, station, length / 2
        while remaining > TOUCH and dot(edge.direction, face.direction) > _SAME_FACE:
            run = min(remaining, edge.length - at if sense > 0 else at)
            if run > TOUCH:
                first, last = (along(edge.start, edge.direction, stop) for stop in (at, at + sense * run))
                pieces.append((first, last))
            remaining -= run
            corner = edge.end if sense > 0 else edge.start
            edge = min(boundary.edges, key=lambda other: math.dist(other.start if sense > 0 else other.end, corner))
            at = 0.0 if sense > 0 else edge.length
    return tuple(pieces)
