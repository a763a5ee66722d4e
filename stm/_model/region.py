"""The concrete of a model: an outline less its openings."""

from functools import lru_cache
from typing import Any

import shapely
from shapely import MultiPolygon, Polygon

from .._base.errors import ModelError
from .._base.values import LARGEST, sequence
from .parts import point_of

MOST_CORNERS = 10_000


def polygon_of(value: Any, what: str) -> Polygon:
    """A valid plane polygon, from points in either winding or from a shapely polygon."""
    if isinstance(value, Polygon):
        polygon = value
        if not (abs(shapely.get_coordinates(polygon)) <= LARGEST).all():
            raise ModelError(f"{what} has a coordinate that is not finite: give finite numbers.")
        if polygon.has_z:
            polygon = shapely.force_2d(polygon)
    else:
        items = sequence(value, what, "a list of (x, y) points or one shapely polygon")
        points = [point_of(item, f"Point {count} of {what.lower()}") for count, item in enumerate(items, 1)]
        if any(len(point) != 2 for point in points):
            raise ModelError(f"{what} has a point with a z: give (x, y) points. In 3D they are the plan.")
        if len(set(points)) < 3:
            raise ModelError(f"{what} has fewer than three corners: give at least three points.")
        polygon = Polygon(points)
    if shapely.get_num_coordinates(polygon) > MOST_CORNERS:
        raise ModelError(f"{what} has more than {MOST_CORNERS:,} corners: simplify it.")
    if not polygon.is_valid or polygon.area <= 0:
        reason = shapely.is_valid_reason(polygon) if not polygon.is_valid else "no area"
        raise ModelError(
            f"{what} crosses itself or encloses nothing ({reason}): list its corners in order round the edge."
        )
    return polygon


@lru_cache(maxsize=64)
def concrete_region(outline: Polygon | None, openings: tuple[Polygon, ...]) -> Polygon | MultiPolygon | None:
    """The outline less the openings. An opening may notch the edge, but must take away some concrete and not all."""
    if outline is None:
        if openings:
            raise ModelError("The model has openings but no outline: give the outline first.")
        return None
    for count, opening in enumerate(openings, 1):
        if outline.intersection(opening).area <= 0:
            raise ModelError(f"Opening {count} lies outside the outline: move it in, or remove it.")
    region = outline.difference(shapely.union_all(openings)) if openings else outline
    if region.is_empty or not isinstance(region, (Polygon, MultiPolygon)):
        raise ModelError("The openings leave no concrete: make them smaller than the outline.")
    return region
