"""The shape of a nodal zone, for any number of forces.

A zone under a uniform stress is a linear image of the node's polygon of forces. Two axes fix that map: usually the
force on the plate and the force in the tie. Every force is resolved along them, and each axis has a scale in mm of face
for each kN. With three forces this gives the familiar strut width a·sin θ + u·cos θ. With more, adjacent forces add up
to the faces of that triangle, and struts share a plate by their forces. Equal scales give a hydrostatic zone.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..._base.boundary import Vector, along, cross, dot, left, minus, unit

PARALLEL = math.sin(math.radians(2.0))
"""Directions whose sine is below this are parallel."""

_DISTINCT = math.sin(math.radians(20.0))


@dataclass(frozen=True, slots=True)
class NodeForce:
    """A force on a node. A tie's counts as a push from behind the node.

    Attributes:
        kind: "bearing", "tie", "strut", or "other" for an external force with no plate.
        vector: the force on the node, kN.
        size: the length of its plate or the width of its member, if that is known, mm.
        normal: of its plate, on the side of the force.
        member: its number, for a strut or tie.
    """

    kind: str
    vector: Vector
    size: float | None = None
    normal: Vector | None = None
    member: int | None = None

    @property
    def magnitude(self) -> float:
        return math.hypot(*self.vector)


class Axis(NamedTuple):
    """A direction along which forces are resolved, and the normal of the face that carries them."""

    direction: Vector
    normal: Vector


Segment = tuple[Vector, Vector]


class ResolvedForces:
    """A node's forces resolved along two axes."""

    def __init__(self, forces: Sequence[NodeForce], hydrostatic: bool) -> None:
        self.forces = forces
        self.axes = first, second = _axes(forces, hydrostatic)
        skew = cross(first.direction, second.direction)
        self.parts = [
            (cross(a.vector, second.direction) / skew, cross(first.direction, a.vector) / skew) for a in forces
        ]
        self.extents = [sum(abs(part[axis]) for part in self.parts) / 2 for axis in (0, 1)]
        self.flat = self.extents[1] <= 1e-6 * self.extents[0]
        self.parallel = [
            [
                k
                for k, force in enumerate(forces)
                if abs(cross(force.vector, axis.direction)) <= PARALLEL * force.magnitude
            ]
            for axis in self.axes
        ]

    def width_rates(self, k: int) -> tuple[float, float]:
        """How the width of one force's face grows with each of the two scales."""
        heading = unit(self.forces[k].vector)
        first, second = (part * dot(axis.normal, heading) for part, axis in zip(self.parts[k], self.axes, strict=True))
        return first, second

    def outline(self, centre: Vector, scales: Sequence[float]) -> tuple[list[Vector], list[Segment]]:
        """The zone's corners, anticlockwise, and the face of each force."""
        (x1, y1), (x2, y2) = self.axes[0].normal, self.axes[1].normal
        s1, s2 = scales[0], 0.0 if self.flat else scales[1]
        edges = [(p * s1 * y1 + b * s2 * y2, -p * s1 * x1 - b * s2 * x2) for p, b in self.parts]
        corners, faces, here = [], [(centre, centre)] * len(edges), (0.0, 0.0)
        for group in self._groups():
            # Forces in one direction have no order of their own, so they share the middle of a common side.
            side = sum(edges[k][0] for k in group), sum(edges[k][1] for k in group)
            middle = along(here, side, 0.5)
            for k in group:
                faces[k] = along(middle, edges[k], -0.5), along(middle, edges[k], 0.5)
            corners.append(here)
            here = along(here, side, 1.0)
        shift = minus(centre, self._centre(corners, faces))
        return [along(corner, shift, 1) for corner in corners], [
            (along(a, shift, 1), along(b, shift, 1)) for a, b in faces
        ]

    def _groups(self) -> list[list[int]]:
        """The forces in order round the zone, those of one direction together."""
        order = sorted((math.atan2(force.vector[1], force.vector[0]), k) for k, force in enumerate(self.forces))
        groups: list[list[int]] = []
        for place, (angle, k) in enumerate(order):
            if groups and angle - order[place - 1][0] < 1e-6:
                groups[-1].append(k)
            else:
                groups.append([k])
        if len(groups) > 1 and order[0][0] + math.tau - order[-1][0] < 1e-6:
            groups[0] += groups.pop()
        return groups

    def _centre(self, corners: Sequence[Vector], faces: Sequence[Segment]) -> Vector:
        """The point of the zone that lies on the node: the middle of its box, or where the axes of skew faces meet."""
        normals = [axis.normal for axis in self.axes]
        skew = abs(dot(*normals)) > 0.1
        offsets = []
        for normal, parallel in zip(normals, self.parallel, strict=True):
            points = faces[max(parallel, key=lambda k: self.forces[k].magnitude)] if skew and parallel else corners
            across = [cross(normal, point) for point in points]
            offsets.append((min(across) + max(across)) / 2)
        (x1, y1), (x2, y2), determinant = *normals, cross(*normals)
        return (offsets[0] * x2 - offsets[1] * x1) / determinant, (offsets[0] * y2 - offsets[1] * y1) / determinant


def _axes(forces: Sequence[NodeForce], hydrostatic: bool) -> tuple[Axis, Axis]:
    """The first axis is that of the plate, or else of a tie; the second is that of a tie across it, if there is one."""

    def rank(force: NodeForce) -> tuple[int, float, float]:
        order = {"bearing": 4, "tie": 3, "other": 2, "strut": 1 if force.size else 0}[force.kind]
        return order, float(f"{force.magnitude:.7g}"), round(abs(unit(force.vector)[1]), 7)

    lead = max(forces, key=rank)
    heading = unit(lead.vector)
    first = Axis(heading, heading if hydrostatic or lead.normal is None else lead.normal)
    extent = sum(abs(cross(heading, force.vector)) for force in forces) / 2
    across = [
        force
        for force in forces
        if force.kind in ("tie", "bearing")
        and abs(cross(heading, force.vector)) > max(0.25 * extent, _DISTINCT * force.magnitude)
        and cross(first.normal, force.vector) * math.copysign(1, cross(heading, force.vector))
        > _DISTINCT * force.magnitude
    ]
    other = unit(max(across, key=rank).vector) if across else left(first.normal)
    return first, Axis(other, other)
