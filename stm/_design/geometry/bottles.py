"""Bottle struts: their transverse tension, and where the steel must cross them."""

from dataclasses import dataclass
from typing import Any

import shapely
from shapely import Polygon

from ..._base.boundary import along, left, opposite
from ..._base.text import num
from ...codes import Bursting
from .struts import StrutShape

# After Schlaich and Schäfer, as Bosc gives them: the steel lies within 0.4·h of T, and is at least 1.3·b_ef long.
SPREAD = 0.8
_BAR_LENGTH = 1.3


@dataclass(frozen=True)
class Bottle:
    """A bottle strut under one combination, with how it spreads from each of its ends."""

    strut: StrutShape
    combination: str
    ends: tuple[Bursting, Bursting]

    @property
    def worst(self) -> Bursting:
        """The end with the most tension on each metre."""
        return max(self.ends, key=lambda end: end.tension.value / max(end.length, 1.0))

    @property
    def tension(self) -> float:
        """The larger transverse tension of its two ends, kN."""
        return max(end.tension.value for end in self.ends)

    @property
    def tension_per_metre(self) -> float:
        """kN on each metre of the strut's length."""
        return 1000 * self.worst.tension.value / (SPREAD * max(self.worst.length, 1.0))

    def describe(self) -> str:
        """The tension and its extent, with the numbers put in."""
        worst = self.worst
        return (
            f"{worst.tension.formula}, over 0.8·h = {num(SPREAD * worst.length)} mm at each end, by bars at least "
            f"1.3·b_ef = {num(_BAR_LENGTH * worst.width)} mm long"
        )

    def extents(self) -> tuple[Polygon, ...]:
        """Where the steel is needed, at each end that has tension."""
        basis = self.strut.basis
        axis, found = basis.axes[self.strut.member], []
        across = left(axis.direction)
        for end, start, way in zip(
            self.ends, (axis.start, axis.end), (axis.direction, opposite(axis.direction)), strict=True
        ):
            if end.tension.value > 0:
                near, far = (along(start, way, end.length * (1 + side * SPREAD) / 2) for side in (-1, 1))
                half = _BAR_LENGTH * end.width / 2
                corners = [
                    along(near, across, -half),
                    along(far, across, -half),
                    along(far, across, half),
                    along(near, across, half),
                ]
                box: Any = shapely.polygons(corners)
                parts = shapely.get_parts(box.intersection(basis.boundary.region)) if basis.boundary else [box]
                found += [part for part in parts if isinstance(part, Polygon) and not part.is_empty]
        return tuple(found)


def bottle_of(strut: StrutShape, combination: str) -> Bottle | None:
    """How a strut spreads; None if the code has no rule for it."""
    basis = strut.basis
    room, length = max(basis.room.room_across(strut.member), 1.0), basis.axes[strut.member].length
    first, second = (basis.code.bursting(strut.force, width, room, length) for width in strut.widths)
    return Bottle(strut, combination, (first, second)) if first and second else None
