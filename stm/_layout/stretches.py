"""The beams and columns in a region of concrete: where two faces run opposite each other, and the sections across."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import TypeAlias

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from .._analysis.truss import Floats
from .._base.boundary import TOUCH, Boundary, Edge, Vector, along, cross, dot, edge_between, left, minus, opposite

GENTLE = 15.0
"""A face that turns by no more degrees than this is smooth, and two faces that differ by no more are parallel."""

_COSINE = math.cos(math.radians(GENTLE + 0.01))
_AXES = ((0.0, 1.0), (1.0, 0.0), (0.0, -1.0), (-1.0, 0.0))
_MOST_CORNERS = 400
_HAIR = 1e-7  # mm by which slices overlap, lest rounding leave a crack between them

Section: TypeAlias = tuple[Vector, Vector]


class Stretch:
    """A length of beam or column. A station is a distance along it, from its first section."""

    def __init__(self, sections: Sequence[Section], concrete: Polygon) -> None:
        ends = np.array(sections)
        across = ends[:, 1] - ends[:, 0]
        depths = np.hypot(*across.T)
        ahead = across[:, ::-1] * (1, -1) / depths[:, None]
        stations = np.append(0.0, (np.diff(ends.mean(1), axis=0) * ahead[1:]).sum(1).cumsum())
        # Sections from the outer face of a curve cross each other at its corners.
        kept = np.append(True, stations[1:] > np.maximum.accumulate(stations)[:-1] + TOUCH)
        self._ends, self._ahead, self._depths, self._stations = ends[kept], ahead[kept], depths[kept], stations[kept]
        self._concrete = concrete
        self.length = float(self._stations[-1])

    @cached_property
    def shape(self) -> BaseGeometry:
        """Its concrete."""
        return self.band(0.0, self.length) & self._concrete

    @property
    def slender(self) -> bool:
        """Whether it is at least as long as it is deep. Anything shorter is a stub, or the end of another stretch."""
        area = float(np.diff(self._stations) @ (self._depths[1:] + self._depths[:-1])) / 2
        return self.length > TOUCH and self.length + TOUCH >= area / self.length

    @property
    def skew(self) -> float:
        """How far its sections are from horizontal or vertical, at most: the sine of the angle."""
        return float(abs(self._ahead).min(1).max())

    def depth(self, station: float) -> float:
        """The depth of the section at a station, or of the nearer end."""
        return float(np.interp(station, self._stations, self._depths))

    def section(self, station: float) -> LineString:
        """The section at a station."""
        return LineString(self._section(station))

    def station(self, point: Vector) -> float:
        """The station of the section through a point. It is below zero, or above the length, beyond the ends."""
        offsets = point - self._ends.mean(1)
        beyond, distances = (offsets * self._ahead).sum(1), np.hypot(*offsets.T)
        found = [(distances[0], beyond[0])] if beyond[0] <= 0 else []
        found += [(distances[-1], self.length + beyond[-1])] if beyond[-1] >= 0 else []
        for k in np.flatnonzero((beyond[:-1] > 0) & (beyond[1:] <= 0)).tolist():
            station = float(np.interp(0.0, -beyond[k : k + 2], self._stations[k : k + 2]))
            found.append((math.dist(point, self._section(station).mean(0)), station))
        return float(min(found)[1])

    def end_near(self, point: Vector) -> float:
        """The station of the end that is nearer to a point."""
        return 0.0 if self.station(point) < self.length / 2 else self.length

    def band(self, start: float, end: float) -> BaseGeometry:
        """What lies between two sections, and a little beyond the faces so that no sliver is left along them."""
        between = self._ends[(self._stations > start) & (self._stations < end)]
        ends = np.array([self._section(start), *between, self._section(end)])
        ends = ends + 0.05 * (ends - ends[:, ::-1])
        if (whole := Polygon([*ends[:, 0], *ends[::-1, 1]])).is_valid:
            return whole
        slices = shapely.convex_hull(shapely.multipoints(np.concatenate([ends[:-1], ends[1:]], 1)))
        return shapely.union_all(shapely.buffer(slices, _HAIR, join_style="mitre"))

    def _section(self, station: float) -> Floats:
        columns = self._ends.reshape(-1, 4).T
        return np.reshape([np.interp(station, self._stations, column) for column in columns], (2, 2))


class Faces:
    """The boundary of some concrete, divided into smooth faces at its sharp corners.

    Attributes:
        notches: the sharp corners that point into the concrete.
    """

    def __init__(self, concrete: Polygon) -> None:
        self._concrete = concrete
        tolerance = TOUCH
        while shapely.get_num_coordinates(plain := concrete.simplify(tolerance)) > _MOST_CORNERS:
            if (tolerance := 2 * tolerance) > concrete.length / 1000:
                break
        self._boundary = Boundary(shapely.get_parts(plain)[0])
        self._corners = np.array([edge.start for edge in self._boundary.edges])
        self._faces: list[list[Edge]] = []
        self.notches: list[Vector] = []
        for ring in shapely.get_rings(shapely.orient_polygons(self._boundary.region)):
            points = [(x, y) for x, y in shapely.get_coordinates(ring).tolist()]
            self._divide([edge_between(a, b) for a, b in pairwise(points) if a != b])
        self._boundary.edges = [edge for face in self._faces for edge in face]
        self._numbers = {edge: number for number, face in enumerate(self._faces) for edge in face}

    def stretches(self) -> list[Stretch]:
        """Each beam and column once, although each of its two faces finds it."""
        found = [Stretch(run, self._concrete) for face in self._faces for run in self._runs(face) if run]
        kept: list[Stretch] = []
        for stretch in sorted((s for s in found if s.slender), key=lambda s: (round(s.skew, 6), -s.length)):
            if all((stretch.shape & other.shape).area < 0.5 * stretch.shape.area for other in kept):
                kept.append(stretch)
        return kept

    def _divide(self, ring: list[Edge]) -> None:
        sharp = [k for k, edge in enumerate(ring) if dot(ring[k - 1].direction, edge.direction) < _COSINE]
        self.notches += [ring[k].start for k in sharp if cross(ring[k - 1].direction, ring[k].direction) < 0]
        starts = sharp or [0]
        self._faces += [(ring + ring)[a:b] for a, b in pairwise([*starts, starts[0] + len(ring)])]

    def _runs(self, face: list[Edge]) -> Iterator[list[Section]]:
        """The sections from a face, in runs that end where the face opposite turns away, or steps, or is another."""
        run: list[Section] = []
        last = None
        for facing, sections in (piece for edge in face for piece in self._slices(edge)):
            if run and (facing != last or not math.isclose(math.dist(*run[-1]), math.dist(*sections[0]), rel_tol=0.1)):
                yield run
                run = []
            run, last = run + sections, facing
        yield run

    def _slices(self, edge: Edge) -> Iterator[tuple[int | None, list[Section]]]:
        """For each length of an edge that looks at one other edge: that one's face if it is parallel, and sections."""
        way = self._square(edge)
        abreast = (self._corners - edge.start) @ left(way) / dot(edge.direction, left(way))
        stations = np.unique(np.append(abreast.clip(0, edge.length), (0.0, edge.length))).tolist()
        for start, end in pairwise(stations):
            if end - start < TOUCH:
                continue
            _, far = self._boundary.exit(along(edge.start, edge.direction, (start + end) / 2), way)
            if far is None or -dot(edge.direction, far.direction) < _COSINE:
                yield None, []
                continue
            points = [along(edge.start, edge.direction, station) for station in (start, end)]
            depths = [cross(minus(far.start, point), far.direction) / cross(way, far.direction) for point in points]
            sections = [(p, along(p, way, max(depth, TOUCH))) for p, depth in zip(points, depths, strict=True)]
            yield self._numbers[far], sections

    def _square(self, edge: Edge) -> Vector:
        """The direction of the sections: vertical or horizontal in a taper about such an axis, else normal to it."""
        _, far = self._boundary.exit(along(edge.start, edge.direction, edge.length / 2), edge.inward)
        if far is not None:
            facing = opposite(far.inward)
            for axis in _AXES:
                near = min(dot(axis, edge.inward), dot(axis, facing)) >= _COSINE
                if near and cross(axis, edge.inward) * cross(axis, facing) <= 0:
                    return axis
        return edge.inward
