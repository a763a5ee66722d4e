"""From the model's space to the paper's plane."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from shapely import Polygon

from ..._analysis.truss import Floats, Truss
from ..._base.boundary import Vector, unit
from ..._base.errors import ModelError
from ..._base.values import number, sequence, shown

_VIEWS = [(up, around) for up in (24.0, 32.0, 40.0, 48.0, 56.0) for around in (-68.0, -76.0, -60.0, -52.0, -112.0)]


def view_of(value: object) -> tuple[float, float] | None:
    """A validated elevation and azimuth, if there are any."""
    if value is None:
        return None
    example = "(elevation, azimuth) in degrees, such as (90, -90) for the plan"
    angles = sequence(value, "The view", example)
    if len(angles) != 2:
        raise ModelError(f"The view is {shown(value)}: give {example}.")
    return number(angles[0], "The view's elevation"), number(angles[1], "The view's azimuth")


def _matrix(view: tuple[float, float]) -> Floats:
    up, around = map(math.radians, view)
    right = (-math.sin(around), math.cos(around), 0.0)
    above = (-math.sin(up) * math.cos(around), -math.sin(up) * math.sin(around), math.cos(up))
    return np.array([right, above]).T


def _clearest_view(truss: Truss) -> tuple[float, float]:
    """Of some usual views, the one in which nodes stand farthest from the members that pass them."""
    if not 0 < len(truss.options) * len(truss.names) <= 20_000:
        return _VIEWS[0]
    numbers = np.arange(len(truss.names))[:, None]
    passing = (numbers != truss.first) & (numbers != truss.second)

    def clarity(view: tuple[float, float]) -> float:
        nodes = truss.points @ _matrix(view)
        spans, offsets = nodes[truss.second] - nodes[truss.first], nodes[:, None] - nodes[truss.first]
        stations = ((offsets * spans).sum(2) / np.maximum((spans**2).sum(1), 1e-9)).clip(0, 1)
        gaps = np.linalg.norm(offsets - stations[:, :, None] * spans, axis=2) / (np.ptp(nodes, axis=0).max() or 1.0)
        return round(-float((1 / (np.minimum(gaps[passing], 0.1) + 0.005) ** 2).sum()) * (60 + view[0]), 3)

    return max(_VIEWS, key=clarity)


class Projection:
    """A truss as it is seen: a 2D one as it is, a 3D one in parallel projection.

    `zones` holds a design's nodal zones by node. Where there is no outline, forces act on their faces.
    """

    def __init__(self, truss: Truss, view: tuple[float, float] | None, zones: Mapping[int, Polygon]) -> None:
        self.truss = truss
        self.zones = zones
        self.flat = truss.dimensions == 2
        self._matrix = np.eye(2) if self.flat else _matrix(view or _clearest_view(truss))
        self.nodes = self(truss.points)

    def __call__(self, points: ArrayLike) -> Floats:
        """Points or vectors on the paper."""
        array = np.asarray(points, float)[..., : len(self._matrix)]
        seen: Floats = array @ self._matrix[: array.shape[-1]]
        return seen

    def point(self, point: ArrayLike) -> Vector:
        """One point on the paper."""
        x, y = self(point).tolist()
        return x, y

    def node(self, node: int) -> Vector:
        """A node on the paper."""
        return self.point(self.truss.points[node])

    def direction(self, vector: Sequence[float]) -> Vector:
        """A unit vector on the paper. One that is seen end on is drawn slanting, so that its arrow still shows."""
        seen = self.point(vector)
        if math.hypot(*seen) > 1e-3 * math.hypot(*vector):
            return unit(seen)
        return unit((1.0, 1.0) if sum(vector) > 0 else (-1.0, -1.0))

    @cached_property
    def members(self) -> Floats:
        """The ends of each member on the paper, as (count, 2, 2)."""
        return np.stack([self.nodes[self.truss.first], self.nodes[self.truss.second]], 1)

    @cached_property
    def size(self) -> float:
        """The larger extent of the truss and its outline, mm."""
        outline = self.truss.settings.outline
        extents = np.ptp(self.truss.points, axis=0).tolist() if len(self.nodes) else []
        extents += np.ptp(np.reshape(outline.bounds, (2, 2)), axis=0).tolist() if outline else []
        return float(max(extents, default=0.0)) or 1000.0

    def outward(self, point: Vector) -> Vector:
        """The direction away from the middle of the truss."""
        away = (point[0] - self._middle[0], point[1] - self._middle[1])
        return unit(away) if math.hypot(*away) > 1e-6 * self.size else (0.0, 1.0)

    @cached_property
    def _middle(self) -> list[float]:
        return [0.0, 0.0] if not len(self.nodes) else ((self.nodes.min(0) + self.nodes.max(0)) / 2).tolist()
