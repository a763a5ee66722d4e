"""How large the triangles are to be, and how many there may be."""

import math
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import MultiPolygon, Polygon

from ..._base.boundary import TOUCH
from ..._base.errors import ModelError
from ..._base.text import num
from ..._base.values import positive
from ..truss import Floats
from .triangles import cross

USUAL, COARSE = 3000, 500
"""Triangles before any refinement: by default, and where only directions are wanted."""

MOST = 50_000
"""The most triangles that a spacing may give, before any refinement."""

_GROWTH = 0.3  # of a triangle's side, for each mm away from a fine place
_SHARP = 20.0  # degrees: a face that turns inward by more has a re-entrant corner; by less, it is a curve
_EQUILATERAL = math.sqrt(3) / 4


def spacing_for(region: Polygon | MultiPolygon, count: int) -> float:
    """The side at which about so many triangles fill a region, its faces counted."""
    faces = region.length
    return float(faces + math.sqrt(faces**2 + 4 * count * region.area / _EQUILATERAL)) / (2 * count)


def spacing_of(region: Polygon | MultiPolygon, given: float | None) -> float:
    """The user's spacing, unless it is too fine; or the usual one."""
    if given is None:
        return spacing_for(region, USUAL)
    spacing, least = positive(given, "The spacing"), spacing_for(region, MOST)
    if spacing < least:
        step = 10.0 ** (math.floor(math.log10(least)) - 1)
        count = region.area / (_EQUILATERAL * spacing**2) + region.length / spacing
        raise ModelError(
            f"A spacing of {spacing:g} mm gives about {count:,.0f} triangles, and the most is {MOST:,}: give a "
            f"spacing of {num(math.ceil(least / step) * step)} mm or more."
        )
    return min(spacing, spacing_for(region, 20))


def rings_of(region: Polygon | MultiPolygon) -> NDArray[Any]:
    """The outline and the holes, with the concrete on their left, and without needless points."""
    return shapely.get_rings(shapely.get_parts(shapely.orient_polygons(region.simplify(TOUCH))))


def re_entrant(region: Polygon | MultiPolygon) -> tuple[Floats, Floats]:
    """The re-entrant corners, and the degrees by which the face turns at each."""
    rings = [shapely.get_coordinates(ring)[:-1] for ring in rings_of(region)]
    before = np.concatenate([ring - np.roll(ring, 1, 0) for ring in rings])
    after = np.concatenate([np.roll(ring, -1, 0) - ring for ring in rings])
    turns = -np.degrees(np.arctan2(cross(before, after), (before * after).sum(1)))
    return np.concatenate(rings)[turns > _SHARP], turns[turns > _SHARP]


class Sizes:
    """The side wanted at any point: the spacing, but less near the fine places that have been added.

    Attributes:
        halvings: of the spacing at a re-entrant corner.
        across: the triangles across a thin part.
    """

    def __init__(self, spacing: float, *, coarse: bool = False) -> None:
        self.spacing = spacing
        self.halvings, self.across = (2, 3) if coarse else (9, 7)
        self._places: list[tuple[float, Any]] = []

    def refine(self, points: Floats, sides: Floats) -> None:
        """Ask for a side at each of some points."""
        from scipy.spatial import cKDTree

        steps = np.round(2 * np.log2(self.spacing / sides))
        for step in np.unique(steps[steps > 0]).tolist():
            self._places.append((self.spacing / 2 ** (step / 2), cKDTree(points[steps == step])))

    def __call__(self, points: Floats) -> Floats:
        sides = np.full(len(points), self.spacing)
        for side, tree in self._places:
            distances = tree.query(points, distance_upper_bound=(self.spacing - side) / _GROWTH)[0]
            sides = np.minimum(sides, side + _GROWTH * distances)
        return sides
