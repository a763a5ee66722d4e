"""What is in the way of a shape, and how far the shape must shrink to clear it."""

from collections.abc import Callable
from typing import Any, NamedTuple

import shapely

from ..._base.record import Cause
from ..._base.text import listed
from ..basis import Basis


class Obstacle(NamedTuple):
    """What is in the way of a shape, and how a message names it."""

    cause: Cause
    name: str


def obstacle(basis: Basis, shape: Any) -> Obstacle:
    """The opening that a shape cuts, or else the outline."""
    cut = [
        count
        for count, opening in enumerate(basis.settings.openings, 1)
        if opening.intersects(shape) and not opening.touches(shape)
    ]
    outline = basis.settings.outline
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
