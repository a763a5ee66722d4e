"""Bottle struts: their transverse tension, their mean stress, and the steel that must cross them."""

from dataclasses import dataclass
from typing import Any

import shapely
from shapely import Polygon

from .._base.boundary import along, left, opposite
from .._base.record import Check
from .._base.text import num
from ..codes import Bursting
from .parts import Part
from .records import stress_check
from .strut_geometry import Band

# After Schlaich and Schäfer, as Bosc gives them: the steel lies within 0.4·h of T, and is at least 1.3·b_ef long.
SPREAD = 0.8
_BAR_LENGTH = 1.3


@dataclass(frozen=True)
class Bottle:
    """A bottle strut under one combination, with how it spreads from each of its ends."""

    band: Band
    combination: str
    ends: tuple[Bursting, Bursting]

    @property
    def worst(self) -> Bursting:
        """The end with the most tension on each metre."""
        return max(self.ends, key=lambda end: end.tension.value / max(end.length, 1.0))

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

    def mean_stress(self) -> Check:
        """The stress on the mean of the end width and the effective width (Bosc, figure 14)."""
        band, site = self.band, self.band.site
        width = min((end.width + face) / 2 for end, face in zip(self.ends, band.widths, strict=True))
        lacking = band.lacking(0) + band.lacking(1) + site.lacks("outline", "thickness")
        sides, pair = (width, site.thickness), site.pairs[band.member]
        return stress_check("bottle", pair, self.combination, Part.MEAN_WIDTH(), band.force, sides, band.limit, lacking)

    def extents(self) -> tuple[Polygon, ...]:
        """Where the steel is needed, at each end that has tension."""
        site = self.band.site
        axis, found = site.axes[self.band.member], []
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
                parts = shapely.get_parts(box.intersection(site.boundary.region)) if site.boundary else [box]
                found += [part for part in parts if isinstance(part, Polygon) and not part.is_empty]
        return tuple(found)


def bottle_of(band: Band, combination: str) -> Bottle | None:
    """How a strut spreads; None if the code has no rule for it."""
    site = band.site
    room, length = max(site.room_across(band.member), 1.0), site.axes[band.member].length
    first, second = (site.code.bursting(band.force, width, room, length) for width in band.widths)
    return Bottle(band, combination, (first, second)) if first and second else None
