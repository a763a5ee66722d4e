"""The concrete's width over the height, and its exact moments above any level.

Levels are u = (y − y of the centroid)/height, upward. A moment is ∫b·uʳ·du, in mm.
"""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from stm._base.values import positive, within

from ._cases import Floats

ORDERS = 4
"""Moments of order 0 to 3 integrate a quadratic stress law's energy and moment."""


class Segment(NamedTuple):
    """A circular segment's area in mm², and its first and second moments about the circle's centre in mm³ and mm⁴."""

    area: float
    first_moment: float
    second_moment: float


def segment(radius: float, depth: float) -> Segment:
    """The area and the moments of a circle down to a `depth` below its top, by Thonier's annex B."""
    radius = positive(radius, "The radius")
    level = 1 - within(depth, "The segment's depth", 0, 2 * radius, "mm") / radius
    area, first, second = _unit_segment(np.array([level]), 3)[:, 0].tolist()
    return Segment(area * radius**2, first * radius**3, second * radius**4)


def _unit_segment(level: Floats, orders: int) -> Floats:
    """The moments of a unit circle above a level."""
    square = 1 - level * level
    half = np.sqrt(square)
    moments, term = np.empty((orders, *level.shape)), 2 * half * square
    moments[0] = np.arccos(level) - level * half
    for order in range(1, orders):
        moments[order] = (term + (order - 1) * moments[order - 2]) / (order + 2) if order > 1 else term / 3
        term = term * level
    return moments


class Profile(ABC):
    """A shape as bending about the horizontal axis sees it.

    Attributes:
        top: the level of its top.
        bottom: that of its bottom.
        convex: whether a strut is narrowest at its ends.
        corners: the levels at which the width jumps or is locally least.
    """

    top: float
    bottom: float
    convex: bool
    corners: Floats

    @abstractmethod
    def above(self, levels: Floats, orders: int) -> Floats:
        """The first few moments of what lies above levels within the section, by order."""

    @abstractmethod
    def width(self, levels: Floats) -> Floats:
        """The width at levels within the section, mm."""

    @cached_property
    def whole(self) -> Floats:
        """The moments of the whole."""
        return self.above(np.array([self.bottom]), ORDERS)[:, 0]

    def least_width(self, low: Floats, high: Floats) -> Floats:
        """The least width between two levels, mm."""
        return np.minimum(np.minimum(self.width(low), self.width(high)), self.waist(low, high))

    def waist(self, low: Floats, high: Floats) -> Floats:
        """The least width at the corners between two levels, mm; infinite where there are none."""
        least = np.full(np.shape(low), np.inf)
        for corner, width in zip(self.corners.tolist(), self._corner_widths, strict=True):
            least = np.where((low <= corner) & (corner <= high), np.minimum(least, width), least)
        return least

    @cached_property
    def _corner_widths(self) -> list[float]:
        widths: list[float] = np.minimum(self.width(self.corners - 1e-10), self.width(self.corners + 1e-10)).tolist()
        return widths


class Round(Profile):
    """A circle, or an annulus whose `hole` is that part of its diameter."""

    def __init__(self, diameter: float, hole: float = 0.0) -> None:
        self.diameter, self.hole = diameter, hole
        self.top, self.bottom, self.convex = 0.5, -0.5, not hole
        self.corners = np.array([-hole / 2, 0.0, hole / 2] if hole else [])
        self._scales = [diameter / 2 ** (order + 2) for order in range(ORDERS)]

    def above(self, levels: Floats, orders: int) -> Floats:
        moments = _unit_segment(2 * levels, orders)
        shape = (orders,) + (1,) * levels.ndim
        if self.hole:
            inner = _unit_segment(np.clip(2 * levels / self.hole, -1, 1), orders)
            moments -= inner * self.hole ** np.arange(2, orders + 2).reshape(shape)
        moments *= np.array(self._scales[:orders]).reshape(shape)
        return moments

    def width(self, levels: Floats) -> Floats:
        squares = 4 * levels * levels
        outer, inner = (np.sqrt(np.maximum(size**2 - squares, 0)) for size in (1.0, self.hole))
        widths: Floats = self.diameter * (outer - inner)
        return widths


class Slices(Profile):
    """A polygon, whose width is linear between the levels of its corners."""

    def __init__(self, polygon: Polygon) -> None:
        _, bottom, _, top = polygon.bounds
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.orient_polygons(polygon))]
        starts, ends = np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])
        u0, u1 = (((points[:, 1] - polygon.centroid.y) / (top - bottom)).round(9) for points in (starts, ends))
        x0, x1 = starts[:, 0] - polygon.centroid.x, ends[:, 0] - polygon.centroid.x
        self._levels = levels = np.unique(u0)
        self.bottom, self.top = float(levels[0]), float(levels[-1])
        # A rising edge bounds the concrete on its right and a falling one on its left, so the signed x add up to b.
        self._feet, heads = np.zeros(len(levels) - 1), np.zeros(len(levels) - 1)
        for edge in np.flatnonzero(u0 != u1):
            first, last = np.searchsorted(levels, sorted((u0[edge], u1[edge])))
            x = x0[edge] + (levels[first : last + 1] - u0[edge]) * (x1[edge] - x0[edge]) / (u1[edge] - u0[edge])
            self._feet[first:last] += np.sign(u1[edge] - u0[edge]) * x[:-1]
            heads[first:last] += np.sign(u1[edge] - u0[edge]) * x[1:]
        self._slopes = (heads - self._feet) / np.diff(levels)
        slices = self._within(np.arange(len(heads)), levels[1:], ORDERS)
        self._from_foot = np.cumsum(slices[:, ::-1], 1)[:, ::-1]
        self.convex = polygon.convex_hull.area <= polygon.area * (1 + 1e-9)
        jumps = abs(heads[:-1] - self._feet[1:]) > 1e-6
        self.corners = levels[1:-1][jumps | ((self._slopes[:-1] <= 1e-9) & (self._slopes[1:] >= -1e-9))]

    def _slice(self, levels: Floats) -> np.typing.NDArray[np.intp]:
        return np.clip(np.searchsorted(self._levels, levels) - 1, 0, len(self._slopes) - 1)

    def _within(self, slices: np.typing.NDArray[np.intp], levels: Floats, orders: int) -> Floats:
        """The moments from the foot of each slice up to a level, by a Gauss rule that is exact for them."""
        foot, moments = self._levels[slices], np.zeros((orders, *levels.shape))
        rise, width, slope = levels - foot, self._feet[slices], self._slopes[slices]
        for place, weight in ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18)):
            level, term = foot + place * rise, weight * rise * (width + slope * place * rise)
            for order in range(orders):
                moments[order] += term
                term = term * level
        return moments

    def above(self, levels: Floats, orders: int) -> Floats:
        slices = self._slice(levels)
        moments: Floats = self._from_foot[:orders, slices] - self._within(slices, levels, orders)
        return moments

    def width(self, levels: Floats) -> Floats:
        slices = self._slice(levels)
        widths: Floats = np.maximum(self._feet[slices] + self._slopes[slices] * (levels - self._levels[slices]), 0)
        return widths
