"""The section forces that lumping drops: those of the real distributed loads, less those of their lumped forces.

The region is divided into strips between the corners of its outline. A section crosses one strip, so a lintel and the
sill below it are judged apart. Everything is in the sections' own axes: u across them, and v along them. For upright
sections those are x and y; for level ones, y and −x. Forces are in kN and lengths in mm.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from shapely import MultiPolygon, Polygon

from .._base.boundary import boundary_of
from .._model.parts import LineLoad
from .lumping import Lumped
from .truss import Floats, Indices, Truss

_BESIDE = 0.01  # mm from a node or a corner to the sections on its two sides
_EVEN, _MOST_NODES, _MOST_CORNERS = 48, 150, 100


def into_axes(vectors: Any, axis: int) -> Floats:
    """Points or forces as (u, v), for upright sections if `axis` is 0 and level ones if it is 1."""
    plain = np.asarray(vectors, float)
    return plain[..., ::-1] * (1, -1) if axis else plain


def axes_of(item: Lumped) -> set[int]:
    """The sections that show what lumping drops from a load: those squarest to its line, and along its force."""
    load = item.load
    if not isinstance(load, LineLoad):
        return {0}
    steep = abs(load.end[1] - load.start[1]) > abs(load.end[0] - load.start[0])
    return {int(steep), *(axis for axis, force in enumerate((load.fy, load.fx)) if force)}


class _Strips(NamedTuple):
    """Trapezoids, and how force passes between them.

    Attributes:
        spans: (strips, 2): u at each one's two ends. `lows` and `highs` are v of its faces there.
        carrying: from the loads on the strips to one set of forces at their first ends that balances them.
        loops: (strips, openings): forces at those ends that balance no load.
    """

    spans: Floats
    lows: Floats
    highs: Floats
    carrying: Floats
    loops: Floats

    def faces(self, strips: Any, u: Floats) -> tuple[Floats, Floats]:
        """v of the two faces of some strips at some u."""
        part = np.clip((u - self.spans[strips, 0]) / (self.spans[strips, 1] - self.spans[strips, 0]), 0, 1)
        low, high = (ends[strips, 0] + part * (ends[strips, 1] - ends[strips, 0]) for ends in (self.lows, self.highs))
        return low, high

    def nearest(self, points: Floats) -> Indices:
        """The strip that each point is in, or nearest to."""
        u, v = points.T[:, :, None]
        low, high = self.faces(slice(None), u)
        gaps = np.hypot(u - np.clip(u, self.spans[:, 0], self.spans[:, 1]), v - np.clip(v, low, high))
        return np.asarray(gaps.argmin(1), np.intp)


@lru_cache(maxsize=64)
def _strips_of(region: Polygon | MultiPolygon, axis: int) -> _Strips:
    edges = boundary_of(region).edges
    if len(edges) > _MOST_CORNERS:
        simple: Any = region.simplify(region.length / 2000)
        edges = boundary_of(simple).edges
    lines = into_axes([(edge.start, edge.end) for edge in edges], axis).round(3)
    (u0, v0), (u1, v1) = lines.transpose(1, 2, 0)
    spans: list[tuple[float, float]] = []
    faces: list[Any] = []
    for span in pairwise(np.unique(lines[:, :, 0]).tolist()):
        over = (np.minimum(u0, u1) <= span[0]) & (np.maximum(u0, u1) >= span[1])
        levels = (v0[over] + (np.array(span)[:, None] - u0[over]) * (v1 - v0)[over] / (u1 - u0)[over]).T
        found = levels[np.argsort(levels.sum(1))].reshape(-1, 2, 2).tolist()
        spans, faces = spans + [span] * len(found), faces + found
    u, (lows, highs) = np.array(spans), np.array(faces).transpose(1, 0, 2)
    # A joint is a set of strips' ends that touch. An end is (strip, 0) or (strip, 1).
    touching = (u[:, 1, None] == u[:, 0]) & (lows[:, 1, None] < highs[:, 0]) & (highs[:, 1, None] > lows[:, 0])
    ends: nx.Graph[Any] = nx.Graph([((first, 1), (second, 0)) for first, second in np.argwhere(touching).tolist()])
    ends.add_nodes_from((strip, end) for strip in range(len(u)) for end in (0, 1))
    joints = list(nx.connected_components(ends))
    meeting = np.zeros((2, len(joints), len(u)))
    for number, joint in enumerate(joints):
        for strip, end in joint:
            meeting[end, number, strip] = 1
    balance = meeting[0] - meeting[1]
    loops = np.linalg.svd(balance)[2][np.linalg.matrix_rank(balance) :].T
    return _Strips(u, lows, highs, np.linalg.pinv(balance) @ meeting[1], loops)


class Sections:
    """Sections across the strips of a truss's concrete: beside every node and corner, and evenly between.

    Attributes:
        u: the place of each. `low` and `high` are v at its two faces.
    """

    def __init__(self, truss: Truss, region: Polygon | MultiPolygon, axis: int, loads: Sequence[Lumped]) -> None:
        self.truss, self.axis, self.points = truss, axis, into_axes(truss.points, axis)
        self._strips = strips = _strips_of(region, axis)
        nodes = np.unique(self.points[:, 0].round(3))
        nodes = nodes[:: len(nodes) // _MOST_NODES + 1]
        tips = [
            end[axis] for item in loads if isinstance(item.load, LineLoad) for end in (item.load.start, item.load.end)
        ]
        places = np.concatenate((nodes, strips.spans.ravel(), tips))
        even = np.linspace(strips.spans.min(), strips.spans.max(), _EVEN + 1)[1:-1]
        between = np.concatenate((even, (nodes[1:] + nodes[:-1]) / 2))
        between = between[abs(between[:, None] - places).min(1) > _BESIDE]
        stations = np.unique(np.concatenate((places - _BESIDE, places + _BESIDE, between)))
        self._strip, at = np.nonzero((stations > strips.spans[:, :1]) & (stations < strips.spans[:, 1:]))
        self.u = stations[at]
        self.low, self.high = strips.faces(self._strip, self.u)

    @cached_property
    def members(self) -> tuple[Any, Floats, Floats]:
        """Whether each member crosses each section, v where it does, and each member's direction towards higher u."""
        (u0, v0), (u1, v1) = self.points[self.truss.first].T, self.points[self.truss.second].T
        u = self.u[:, None]
        spanning = (u > np.minimum(u0, u1)) & (u < np.maximum(u0, u1))
        levels = v0 + (u - u0) * (v1 - v0) / np.where(u1 == u0, 1.0, u1 - u0)
        crossing = spanning & (levels >= self.low[:, None] - 1) & (levels <= self.high[:, None] + 1)
        return crossing, levels, into_axes(self.truss.directions, self.axis) * np.sign(u1 - u0)[:, None]

    def dropped(self, item: Lumped) -> tuple[Floats, float]:
        """The real load less the lumped one on the side of lower u, and the moment by which rounding may falsify that.

        The first is (sections, 3): Fu, Fv, and M about (u, 0).
        """
        points, forces, strips = self._real(item)
        loaded = np.isin(self._strip, strips)
        points = np.concatenate((points, self.points[item.nodes]))
        fu, fv = np.concatenate((forces, -into_axes(item.forces, self.axis))).T
        strips = np.concatenate((strips, self._strips.nearest(self.points[item.nodes])))
        acting = np.column_stack((fu, fv, points[:, 0] * fv - points[:, 1] * fu))
        on_strips = (strips == np.arange(len(self._strips.spans))[:, None]) @ acting
        found = (self._strips.carrying @ on_strips)[self._strip]
        found += ((strips == self._strip[:, None]) & (points[:, 0] < self.u[:, None])) @ acting
        found += self._round_openings(found, loaded)
        found[:, 2] -= self.u * found[:, 1]
        return np.asarray(found, float), 2 * abs(acting[:, 2].sum()) + 0.01 * abs(item.forces).sum()

    def _real(self, item: Lumped) -> tuple[Floats, Floats, Indices]:
        """A load as the resultants of its parts between the sections: their points, forces and strips."""
        load = item.load
        if isinstance(load, LineLoad):
            start, end = into_axes([load.start, load.end], self.axis)
            breaks = np.unique(np.clip(np.append((self.u - start[0]) / (end[0] - start[0] or 1e-9), (0, 1)), 0, 1))
            points = start + np.outer((breaks[1:] + breaks[:-1]) / 2, end - start)
            shares, strips = np.diff(breaks), self._strips.nearest(points)
        else:
            pairs = np.flatnonzero(self._strip[1:] == self._strip[:-1])
            first, second = (self.high - self.low)[pairs], (self.high - self.low)[pairs + 1]
            widths = self.u[pairs + 1] - self.u[pairs]
            u = self.u[pairs] + widths * (first + 2 * second) / (3 * (first + second))
            areas, strips = widths * (first + second), self._strip[pairs]
            points, shares = np.column_stack((u, 0 * u)), areas / areas.sum()
        return points, np.outer(shares, into_axes(item.forces.sum(0), self.axis)), strips

    def _round_openings(self, found: Floats, loaded: Any) -> Floats | float:
        """Forces that circle the openings. They keep a line load in its own strips, and share weight elastically."""
        loops = self._strips.loops[self._strip]
        if not loops.size:
            return 0.0
        depth, middle = np.maximum(self.high - self.low, 1.0), (self.high + self.low) / 2
        counts = np.bincount(self._strip)[self._strip]
        lengths = np.diff(self._strips.spans)[self._strip, 0] / counts
        weights = np.sqrt(lengths / depth) * np.where(loaded, 1e-3, 1.0)
        # Each section's N, V and M about its middle, scaled so that their squares measure strain energy.
        local = np.zeros((len(depth), 3, 3))
        local[:, 0, 0], local[:, 1, 1] = 1.0, 1.7
        local[:, 2] = np.column_stack((middle, -self.u, 1 + 0 * middle)) * (3.46 / depth)[:, None]
        local *= weights[:, None, None]
        matrix = np.einsum("sij,sk->sikj", local, loops).reshape(3 * len(depth), -1)
        scale = np.linalg.norm(matrix, axis=0)
        amounts = np.linalg.lstsq(matrix / scale, -np.einsum("sij,sj->si", local, found).ravel(), rcond=None)[0] / scale
        return np.asarray(loops @ amounts.reshape(-1, 3), float)
