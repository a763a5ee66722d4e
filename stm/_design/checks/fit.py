"""Whether struts, ties, zones and plates lie in the concrete."""

from collections.abc import Iterator
from typing import Any

import shapely

from ..._base.boundary import SLACK
from ..._base.record import Check, Remedy
from ..._base.text import num
from ..basis import Basis
from ..detailed import Detailed
from ..geometry.obstacles import Obstacle, obstacle
from .parts import Place
from .records import Why, fit_record, give, unchecked


def fit_check(basis: Basis, shape: Any, place: Place, element: Any, combination: str | None, remedy: Remedy) -> Check:
    """The demand is how far the shape reaches beyond the concrete, and the resistance is the tolerance on that.

    An area may reach into the stub of a member that goes on. A line, such as an axis, keeps to the given outline.
    """
    stubs = isinstance(shape, shapely.Polygon)
    boundary = basis.room.extended if stubs else basis.boundary
    if boundary is None or basis.room.contains(shape, stubs=stubs):
        inside = Why("outline", f"The {place.detail} lies in the concrete")
        return fit_record("fit", element, combination, 0.0, inside, place)
    region = boundary.region
    outside = shape.difference(region)
    depth = float(shapely.distance(region, shapely.points(shapely.get_coordinates(outside))).max())
    for part in shapely.get_parts(outside):
        # An opening that lies wholly inside the shape has all of its corners on the concrete.
        depth = max(depth, 2 * shapely.maximum_inscribed_circle(part).length if part.area else part.length / 2)
    return misfit(place, element, combination, max(depth, 1.01 * SLACK), obstacle(basis, shape), remedy)


def misfit(place: Place, element: Any, combination: str | None, depth: float, met: Obstacle, remedy: Remedy) -> Check:
    """The record of a shape that reaches `depth` mm beyond the concrete."""
    verb = "cuts" if met.cause == "opening" else "leaves"
    formula = f"The {place.detail} {verb} {met.name} by {num(depth, 3)} mm: {remedy}"
    return fit_record("fit", element, combination, depth, Why(met.cause, formula, remedy), place)


def outline_checks(detailed: Detailed) -> Iterator[Check]:
    """Without an outline, nothing shows that the truss fits."""
    if detailed.basis.boundary is None:
        yield unchecked("fit", None, None, "mm", give(["outline"]).adding("Everything must lie in it."))
