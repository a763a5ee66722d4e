"""Six-node triangles: which one holds a point, and the values that they interpolate."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from ..truss import Floats, Indices

SIDES = ((0, 1), (1, 2), (0, 2))
"""The corners between which a triangle's fourth, fifth and sixth nodes lie."""

GAUSS = 0.5 + np.array([-0.5, 0.0, 0.5]) * 0.6**0.5, np.array([5.0, 8.0, 5.0]) / 18
"""Places and weights on the unit interval, exact to the fifth degree."""


def cross(a: Floats, b: Floats) -> Floats:
    """The cross products of plane vectors along the last axis."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def shape_values(shares: Floats) -> Floats:
    """The six quadratic shape functions, from area coordinates. One row a point."""
    return np.column_stack([shares * (2 * shares - 1), *(4 * shares[:, i] * shares[:, j] for i, j in SIDES)])


@dataclass(frozen=True, eq=False)
class Triangles:
    """A mesh.

    Attributes:
        points: one row a node; the corners come first.
        cells: the six nodes of each triangle.
    """

    points: Floats
    cells: Indices

    def __reduce__(self) -> tuple[Any, ...]:
        return Triangles, (self.points, self.cells)

    @cached_property
    def corners(self) -> Floats:
        """The three corners of each triangle."""
        return self.points[self.cells[:, :3]]

    @cached_property
    def areas(self) -> Floats:
        return abs(cross(self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0])) / 2

    @cached_property
    def slopes(self) -> Floats:
        """The gradient of each of the three area coordinates of each triangle."""
        facing = np.roll(self.corners, -2, 1) - np.roll(self.corners, -1, 1)
        slopes: Floats = facing[..., ::-1] * (-1, 1) / cross(facing[:, 0], facing[:, 1])[:, None, None]
        return slopes

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(np.asarray(shapely.polygons(self.corners)))

    def shares(self, cells: Indices, points: Floats) -> Floats:
        """The area coordinates of points, each in its own triangle."""
        shares: Floats = np.einsum("pkd,pd->pk", self.slopes[cells], points - self.corners[cells, 0])
        shares[:, 0] += 1
        return shares

    def locate(self, points: Floats, reach: float) -> Indices:
        """The triangle that holds each point, or else the nearest within `reach`; −1 if there is none."""
        shapes = np.asarray(shapely.points(points))
        found = np.full(len(points), -1, np.intp)
        which, cells = self._tree.query(shapes)
        inside = self.shares(cells, points[which]).min(1) >= -1e-9
        found[which[inside]] = cells[inside]
        if len(missed := np.flatnonzero(found < 0)):
            which, cells = self._tree.query_nearest(shapes[missed], max_distance=reach, all_matches=False)
            found[missed[which]] = cells
        return found

    def interpolate(self, values: Floats, cells: Indices, points: Floats) -> Floats:
        """Rows of nodal values, at points in known triangles. A point just outside takes a value from the side."""
        shares = np.maximum(self.shares(cells, points), 0)
        weights = shape_values(shares / shares.sum(1, keepdims=True))
        found: Floats = np.einsum("pn,pnk->pk", weights, values[self.cells[cells]])
        return found

    def crossings(self, start: Floats, end: Floats) -> Floats:
        """Where a line passes from one triangle to the next, or through a face, in order from 0 to 1."""
        corners = self.corners[self._tree.query(shapely.LineString([start, end]))] - start
        span, sides = end - start, np.roll(corners, -1, 1) - corners
        turn = cross(span, sides)
        askew = abs(turn) > 1e-9 * np.hypot(*span) * np.hypot(sides[..., 0], sides[..., 1])
        on_line, on_side = cross(corners, sides)[askew] / turn[askew], cross(corners, span)[askew] / turn[askew]
        met = on_line[(on_side >= -1e-6) & (on_side <= 1 + 1e-6)]
        return np.unique(np.concatenate([met.clip(0, 1), [0.0, 1.0]]).round(12))
