"""A strut as the polygon between its two nodal faces, and whether it is a prism or a bottle."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from ..._analysis.solved import SolvedTruss
from ..._base.boundary import SLACK, Vector, along, cross, dot, left, minus, opposite
from ...codes import Rule
from ..basis import Basis
from .obstacles import Obstacle, largest_scale, obstacle
from .resolved_forces import Segment
from .zones import NodalZone, working_stress

_ALONG_FACE = math.sin(math.radians(5))


@dataclass(eq=False)
class StrutShape:
    """A strut under one combination.

    Attributes:
        force: its compression, kN.
        zones: at its first end and its second, as are `faces` and `widths`.
        crossing: the least angle to a tie that crosses it, degrees.
        narrowed: what it was made narrower to clear, if anything.
    """

    basis: Basis
    member: int
    force: float
    zones: tuple[NodalZone, NodalZone]
    faces: Sequence[Segment]
    widths: tuple[float, float]
    polygon: Polygon
    crossing: float | None
    narrowed: Obstacle | None

    def face_at(self, node: int) -> Segment:
        return self.faces[self.zones[1].number == node]

    def lacking(self, end: int) -> list[str]:
        """What the model would need for the stress at one end to be known."""
        zone = self.zones[end]
        return [*zone.lacking, *(["thickness"] if zone.thickness is None else []), *self.basis.lacks("concrete")]

    @cached_property
    def shape(self) -> str:
        """As given, unless a tie crosses it. By default a prism only if it also runs along a face and touches it."""
        if self.crossing is not None:
            return "bottle"
        given: str | None = self.basis.truss.options[self.member].shape
        return given or ("prism" if self._along_face() else "bottle")

    @cached_property
    def limit(self) -> Rule | None:
        """Its strength along its length."""
        return self._limit(1.0)

    def limit_at(self, end: int) -> Rule | None:
        """Its strength at one end, where a narrow plate may confine it, or a smeared node limit it."""
        zone = self.zones[end]
        own = self.limit if zone.spread == 1.0 else self._limit(zone.spread)
        other = zone.limit("strut") if zone.smeared and self.basis.code.smeared_nodes else None
        return min(own, other) if own and other else own

    def _limit(self, spread: float) -> Rule | None:
        basis = self.basis
        if basis.concrete is None:
            return None
        angles = [zone.angles[self.member][0] for zone in self.zones if self.member in zone.angles]
        angles += [] if self.crossing is None else [self.crossing]
        meshed = basis.least_mesh.met or basis.least_mesh.one_way(basis.axes[self.member].direction) is not None
        boundary = self.shape == "prism" and (basis.boundary is None or self._along_face(touching=False))
        state = replace(
            basis.strut_state(self.shape, min(angles, default=None), spread), boundary=boundary, meshed=meshed
        )
        return basis.code.strut_limit(basis.concrete, state)

    def stress_at(self, point: Vector) -> float:
        """The stress abreast of a point, MPa, where the thickness is known."""
        start, direction, length = self.basis.axes[self.member]
        part = min(max(dot(minus(point, start), direction) / length, 0.0), 1.0)
        first, second = (
            width * (zone.thickness or math.nan) for width, zone in zip(self.widths, self.zones, strict=True)
        )
        return 1000 * self.force / (first + part * (second - first))

    def _along_face(self, *, touching: bool = True) -> bool:
        boundary = self.basis.boundary
        if boundary is None:
            return False
        start, direction, length = self.basis.axes[self.member]
        for way in (left(direction), opposite(left(direction))):
            distance, face = boundary.exit(along(start, direction, length / 2), way)
            if face is None or abs(cross(face.direction, direction)) > _ALONG_FACE:
                continue
            # The gap to that face's line at the nearer of the strut's two corners on this side.
            gap = min(dot(minus(corner, face.start), face.inward) for pair in self.faces for corner in pair)
            if gap <= (2 * SLACK if touching else max(self.widths) / 2) and distance <= max(self.widths) + length:
                return True
        return False


def strut_shape_of(
    basis: Basis, member: int, force: float, zones: tuple[NodalZone, NodalZone], crossing: float | None
) -> StrutShape:
    """A strut between two zones. At a smeared node it narrows, if it must, to stay in the concrete."""
    direction, given = basis.axes[member].direction, basis.truss.options[member].width
    faces = []
    for zone in zones:
        start, end = zone.faces[zone.place_of[member]]
        width = zone.width(zone.place_of[member])
        if given and (given < width or zone.lacking):
            start, end = _scaled((start, end), along(start, minus(end, start), 0.5), given / width)
        faces.append((start, end))
    polygon, narrowed = _between(faces, direction), None
    soft = [not zone.plated for zone in zones]
    if any(soft) and not basis.room.contains(polygon) and basis.room.contains(basis.room.lines[member]):
        centres = [basis.points[zone.number] if yields else None for zone, yields in zip(zones, soft, strict=True)]
        if clear := _narrowed(basis, faces, centres, direction):
            narrowed, faces, polygon = obstacle(basis, polygon), clear, _between(clear, direction)
    first, second = (max(abs(cross(direction, minus(end, start))), 1e-9) for start, end in faces)
    return StrutShape(basis, member, force, zones, faces, (first, second), polygon, crossing, narrowed)


def slimmed(strut: StrutShape) -> StrutShape | None:
    """The same strut, no wider at its smeared nodes than it needs to be; None if that changes nothing."""
    basis, stress, faces = strut.basis, working_stress(strut.basis), list(strut.faces)
    for end, zone in enumerate(strut.zones):
        if stress and zone.thickness and not zone.plated:
            factor = 1000 * strut.force / (stress * zone.thickness * strut.widths[end])
            faces[end] = _scaled(faces[end], basis.points[zone.number], factor) if factor < 1 else faces[end]
    if faces == list(strut.faces):
        return None
    direction = basis.axes[strut.member].direction
    first, second = (abs(cross(direction, minus(end, start))) for start, end in faces)
    polygon = _between(faces, direction)
    slim = replace(
        strut, faces=faces, widths=(first, second), polygon=polygon, narrowed=Obstacle("crowded", "the next strut")
    )
    return slim if basis.room.contains(polygon) else None


def _narrowed(
    basis: Basis, faces: list[Segment], centres: Sequence[Vector | None], direction: Vector
) -> list[Segment] | None:
    """The widest faces that fit, shrinking those that have a centre: as they lie, or turned square to the strut."""
    square = []
    for face, centre in zip(faces, centres, strict=True):
        half = abs(cross(direction, minus(face[1], face[0]))) / 2
        square.append((along(centre, left(direction), -half), along(centre, left(direction), half)) if centre else face)
    best: tuple[float, list[Segment] | None] = 0.0, None
    for start in (faces, square):

        def scaled(factor: float, start: list[Segment] = start) -> list[Segment]:
            return [_scaled(face, at, factor) if at else face for face, at in zip(start, centres, strict=True)]

        factor = largest_scale(lambda f: basis.room.contains(_between(scaled(f), direction)), max(best[0] + 1e-4, 0.02))
        if factor and factor <= 1:
            best = factor, scaled(factor)
    return best[1]


def _scaled(face: Segment, centre: Vector, factor: float) -> Segment:
    return along(centre, minus(face[0], centre), factor), along(centre, minus(face[1], centre), factor)


def _between(faces: Sequence[Segment], direction: Vector) -> Polygon:
    (a, b), (d, c) = (sorted(face, key=lambda corner: cross(direction, corner)) for face in faces)
    corners = [a, d, c, b]
    turns = [cross(minus(corners[k - 1], corners[k - 2]), minus(corners[k], corners[k - 1])) for k in range(4)]
    if min(turns) > 0:
        return shapely.polygons(corners)
    # Where two zones meet or overlap, their faces cross.
    hull = shapely.multipoints(corners).convex_hull
    return hull if isinstance(hull, Polygon) else hull.buffer(SLACK / 100, cap_style="square")


def crossing_angles(basis: Basis, solved: SolvedTruss) -> dict[int, float]:
    """For each strut that a tie crosses between nodes, the least angle between them in degrees."""
    ties = np.flatnonzero(solved.in_tension)
    struts = np.flatnonzero(solved.forces < -solved.negligible)
    angles: dict[int, float] = {}
    for strut, tie in shapely.STRtree(basis.room.lines[ties]).query(basis.room.lines[struts], "crosses").T.tolist():
        sine = abs(cross(basis.axes[struts[strut]].direction, basis.axes[ties[tie]].direction))
        angles[int(struts[strut])] = min(angles.get(int(struts[strut]), 90.0), math.degrees(math.asin(min(sine, 1.0))))
    return angles
