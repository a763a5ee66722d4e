"""A strut as the polygon between its two nodal faces, and whether it is a prism or a bottle."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from .._analysis.solved import SolvedTruss
from .._base.boundary import SLACK, Vector, along, cross, dot, left, minus, opposite
from ..codes import Rule, StrutState
from .fit import Obstacle, largest_scale, obstacle
from .nodal_geometry import Segment
from .site import Site
from .zones import Node, working_stress

_ALONG_FACE = math.sin(math.radians(5))


@dataclass(eq=False)
class Band:
    """A strut under one combination.

    Attributes:
        force: its compression, kN.
        nodes: at its first end and its second, as are `faces` and `widths`.
        crossing: the least angle to a tie that crosses it, degrees.
        narrowed: what it was made narrower to clear, if anything.
    """

    site: Site
    member: int
    force: float
    nodes: tuple[Node, Node]
    faces: Sequence[Segment]
    widths: tuple[float, float]
    polygon: Polygon
    crossing: float | None
    narrowed: Obstacle | None

    def face_at(self, node: int) -> Segment:
        return self.faces[self.nodes[1].number == node]

    def lacking(self, end: int) -> list[str]:
        """What the model would need for the stress at one end to be known."""
        node = self.nodes[end]
        return [*node.lacking, *(["thickness"] if node.thickness is None else []), *self.site.lacks("concrete")]

    @cached_property
    def shape(self) -> str:
        """As given, unless a tie crosses it. By default a prism only if it also runs along a face and touches it."""
        if self.crossing is not None:
            return "bottle"
        given: str | None = self.site.truss.options[self.member].shape
        return given or ("prism" if self._along_face() else "bottle")

    @cached_property
    def limit(self) -> Rule | None:
        """Its strength along its length."""
        return self._limit(1.0)

    def limit_at(self, end: int) -> Rule | None:
        """Its strength at one end, where a narrow plate may confine it, or a smeared node limit it."""
        node = self.nodes[end]
        own = self.limit if node.spread == 1.0 else self._limit(node.spread)
        other = node.limit("strut") if node.smeared and self.site.code.smeared_nodes else None
        return min(own, other) if own and other else own

    def _limit(self, spread: float) -> Rule | None:
        site = self.site
        if site.concrete is None:
            return None
        angles = [node.angles[self.member][0] for node in self.nodes if self.member in node.angles]
        angles += [] if self.crossing is None else [self.crossing]
        meshed = site.least_mesh.met or site.least_mesh.one_way(site.axes[self.member].direction) is not None
        boundary = self.shape == "prism" and (site.boundary is None or self._along_face(touching=False))
        angle = min(angles, default=None)
        state = StrutState(
            shape=self.shape,
            boundary=boundary,
            tie_angle=angle,
            meshed=meshed,
            spread=spread,
            structure=site.truss.structure,
        )
        return site.code.strut_limit(site.concrete, state)

    def stress_at(self, point: Vector) -> float:
        """The stress abreast of a point, MPa, where the thickness is known."""
        start, direction, length = self.site.axes[self.member]
        part = min(max(dot(minus(point, start), direction) / length, 0.0), 1.0)
        first, second = (
            width * (node.thickness or math.nan) for width, node in zip(self.widths, self.nodes, strict=True)
        )
        return 1000 * self.force / (first + part * (second - first))

    def _along_face(self, *, touching: bool = True) -> bool:
        boundary = self.site.boundary
        if boundary is None:
            return False
        start, direction, length = self.site.axes[self.member]
        for way in (left(direction), opposite(left(direction))):
            distance, face = boundary.exit(along(start, direction, length / 2), way)
            if face is None or abs(cross(face.direction, direction)) > _ALONG_FACE:
                continue
            # The gap to that face's line at the nearer of the strut's two corners on this side.
            gap = min(dot(minus(corner, face.start), face.inward) for pair in self.faces for corner in pair)
            if gap <= (2 * SLACK if touching else max(self.widths) / 2) and distance <= max(self.widths) + length:
                return True
        return False


def band_of(site: Site, member: int, force: float, nodes: tuple[Node, Node], crossing: float | None) -> Band:
    """A strut between two zones. At a smeared node it narrows, if it must, to stay in the concrete."""
    direction, given = site.axes[member].direction, site.truss.options[member].width
    faces = []
    for node in nodes:
        start, end = node.faces[node.arm_of[member]]
        width = node.width(node.arm_of[member])
        if given and (given < width or node.lacking):
            start, end = _scaled((start, end), along(start, minus(end, start), 0.5), given / width)
        faces.append((start, end))
    polygon, narrowed = _between(faces, direction), None
    soft = [not node.plated for node in nodes]
    if any(soft) and not site.contains(polygon) and site.contains(site.lines[member]):
        centres = [site.points[node.number] if yields else None for node, yields in zip(nodes, soft, strict=True)]
        if clear := _narrowed(site, faces, centres, direction):
            narrowed, faces, polygon = obstacle(site, polygon), clear, _between(clear, direction)
    first, second = (max(abs(cross(direction, minus(end, start))), 1e-9) for start, end in faces)
    return Band(site, member, force, nodes, faces, (first, second), polygon, crossing, narrowed)


def slimmed(band: Band) -> Band | None:
    """The same strut, no wider at its smeared nodes than it needs to be; None if that changes nothing."""
    site, stress, faces = band.site, working_stress(band.site), list(band.faces)
    for end, node in enumerate(band.nodes):
        if stress and node.thickness and not node.plated:
            factor = 1000 * band.force / (stress * node.thickness * band.widths[end])
            faces[end] = _scaled(faces[end], site.points[node.number], factor) if factor < 1 else faces[end]
    if faces == list(band.faces):
        return None
    direction = site.axes[band.member].direction
    first, second = (abs(cross(direction, minus(end, start))) for start, end in faces)
    polygon = _between(faces, direction)
    slim = replace(
        band, faces=faces, widths=(first, second), polygon=polygon, narrowed=Obstacle("crowded", "the next strut")
    )
    return slim if site.contains(polygon) else None


def _narrowed(
    site: Site, faces: list[Segment], centres: Sequence[Vector | None], direction: Vector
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

        factor = largest_scale(lambda f: site.contains(_between(scaled(f), direction)), max(best[0] + 1e-4, 0.02))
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


def crossing_angles(site: Site, solution: SolvedTruss) -> dict[int, float]:
    """For each strut that a tie crosses between nodes, the least angle between them in degrees."""
    ties = np.flatnonzero(solution.in_tension)
    struts = np.flatnonzero(solution.forces < -solution.negligible)
    angles: dict[int, float] = {}
    for strut, tie in shapely.STRtree(site.lines[ties]).query(site.lines[struts], "crosses").T.tolist():
        sine = abs(cross(site.axes[struts[strut]].direction, site.axes[ties[tie]].direction))
        angles[int(struts[strut])] = min(angles.get(int(struts[strut]), 90.0), math.degrees(math.asin(min(sine, 1.0))))
    return angles
