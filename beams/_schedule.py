"""The bar schedule."""

import math
from typing import NamedTuple

from stm import BarGroup
from stm._reinforcement.groups import DENSITY

_SHAPES = ("straight", "one hook", "two hooks")


class Item(NamedTuple):
    """Like bars with one use.

    Attributes:
        mark: its number, which is that of its group in the design's `reinforcement`.
        use: where they go.
        diameter: mm.
        count: of bars.
        shape: "straight", "one hook", "two hooks", "link" (closed) or "pin" (one leg, hooked at both ends).
        length: of each before bending, mm, rounded up to 10.
        mass: of them all, kg.
    """

    mark: int
    use: str
    diameter: float
    count: int  # type: ignore[assignment]
    shape: str
    length: float
    mass: float


def item_of(group: BarGroup) -> Item:
    """The row of the schedule for a group of bars."""
    bends = len(group.lines[0].arcs)
    shape = _SHAPES[bends] if group.role != "link" else "pin" if bends == 2 else "link"
    mass = group.count * group.length * math.pi * group.diameter**2 / 4 * DENSITY
    return Item(group.mark, group.use, group.diameter, group.count, shape, group.length, mass)
