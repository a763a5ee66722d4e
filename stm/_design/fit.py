"""Whether struts, ties, zones and plates lie in the concrete."""

from collections.abc import Callable
from typing import Any, NamedTuple

import shapely

from .._base.boundary import SLACK
from .._base.record import Cause, Check, Remedy
from .._base.text import listed, num
from .parts import Place
from .records import Why, fit_record
from .site import Site


class Obstacle(NamedTuple):
    """What is in the way of a shape, and how a message names it."""

    cause: Cause
    name: str


def fit_check(site: Site, shape: Any, place: Place, element: Any, combination: str | None, remedy: Remedy) -> Check:
    """The demand is how far the shape reaches beyond the concrete, and the resistance is the tolerance on that.

    An area may reach into the stub of a member that goes on. A line, such as an axis, keeps to the given outline.
    """
    stubs = isinstance(shape, shapely.Polygon)
    boundary = site.extended if stubs else site.boundary
    if boundary is None or site.contains(shape, stubs=stubs):
        inside = Why("outline", f"The {place.detail} lies in the concrete")
        return fit_record("fit", element, combination, 0.0, inside, place)
    region = boundary.region
    outside = shape.difference(region)
    depth = float(shapely.distance(region, shapely.points(shapely.get_coordinates(outside))).max())
    for part in shapely.get_parts(outside):
        # An opening that lies wholly inside the shape has all of its corners on the concrete.
        depth = max(depth, 2 * shapely.maximum_inscribed_circle(part).length if part.area else part.length / 2)
    return misfit(place, element, combination, max(depth, 1.01 * SLACK), obstacle(site, shape), remedy)


def misfit(place: Place, element: Any, combination: str | None, depth: float, met: Obstacle, remedy: Remedy) -> Check:
    """The record of a shape that reaches `depth` mm beyond the concrete."""
    verb = "cuts" if met.cause == "opening" else "leaves"
    formula = f"The {place.detail} {verb} {met.name} by {num(depth, 3)} mm: {remedy}"
    return fit_record("fit", element, combination, depth, Why(met.cause, formula, remedy), place)


def obstacle(site: Site, shape: Any) -> Obstacle:
    """The opening that a shape cuts, or else the outline."""
    cut = [
        count
        for count, opening in enumerate(site.truss.settings.openings, 1)
        if opening.intersects(shape) and not opening.touches(shape)
    ]
    outline = site.truss.settings.outline
    holes = [shapely.Polygon(ring) for ring in (outline.interiors if outline else ())]
    if cut:
        return Obstacle("opening", f"opening {listed(cut)}")
    if any(hole.intersects(shape) for hole in holes):
        return Obstacle("opening", "opening in the outline")
    return Obstacle("outline", "the outline")


def largest_scale(fits: Callable[[float], bool], least: float) -> float | None:
    """The largest factor below 1 at which a shape that grows with it fits; None if it does not at `least`."""
    if not fits(least):
        return None
    low, high = least, 1.0
    for _ in range(22):
        middle = (low + high) / 2
        low, high = (middle, high) if fits(middle) else (low, middle)
    return low
