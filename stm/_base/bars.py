"""Reinforcing bars, and the notation "6x25", "6HA25", "6#8" or "4x20+2x16"."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from .errors import ModelError
from .values import shown

# ASTM A615 sizes: nominal diameter in inches and area in square inches.
_US_SIZES = {
    3: (0.375, 0.11),
    4: (0.5, 0.20),
    5: (0.625, 0.31),
    6: (0.75, 0.44),
    7: (0.875, 0.60),
    8: (1.0, 0.79),
    9: (1.128, 1.00),
    10: (1.27, 1.27),
    11: (1.41, 1.56),
    14: (1.693, 2.25),
    18: (2.257, 4.00),
}
_GROUP = re.compile(r"\s*(\d{1,4})\s*(?:[x×*]?\s*(#)|x|×|\*|ha|h|t|ø|φ|⌀)\s*(\d{1,2}(?:\.\d{1,3})?)\s*", re.IGNORECASE)


class BarSize(NamedTuple):
    """One size of bar: its `mark` after the count ("x25" or "#8"), its `diameter` in mm and its `area` in mm²."""

    mark: str
    diameter: float
    area: float


def metric(diameter: float) -> BarSize:
    """The bar of a diameter in mm."""
    return BarSize(f"x{diameter:g}", float(diameter), math.pi * diameter**2 / 4)


def us(size: int) -> BarSize:
    """The bar of a US number."""
    diameter, area = _US_SIZES[size]
    return BarSize(f"#{size}", diameter * 25.4, area * 25.4**2)


def size_of(diameter: float) -> BarSize:
    """The bar of a diameter in mm: a US one, with its nominal area, if that is its diameter."""
    american = (size for size in map(us, _US_SIZES) if abs(size.diameter - diameter) < 1e-3)
    return next(american, None) or metric(round(diameter, 6))


METRIC_SIZES = tuple(metric(size) for size in (8, 10, 12, 16, 20, 25, 32, 40))
US_SIZES = tuple(us(size) for size in range(3, 12))


@dataclass(frozen=True)
class Bars:
    """A set of bars, as groups of (count, size)."""

    groups: tuple[tuple[int, BarSize], ...]

    @classmethod
    def of(cls, sizes: Iterable[BarSize]) -> "Bars":
        """From the size of each bar."""
        return cls(tuple((count, size) for size, count in Counter(sizes).items()))

    def __str__(self) -> str:
        return "+".join(f"{count}{size.mark}" for count, size in self.groups)

    @property
    def count(self) -> int:
        """How many bars there are."""
        return sum(count for count, _ in self.groups)

    @property
    def each(self) -> list[BarSize]:
        """The size of each bar."""
        return [size for count, size in self.groups for _ in range(count)]

    @property
    def area(self) -> float:
        """Their area, mm²."""
        return sum(count * size.area for count, size in self.groups)

    @property
    def diameter(self) -> float:
        """The largest diameter, mm."""
        return max(size.diameter for _, size in self.groups)

    @property
    def equivalent_diameter(self) -> float:
        """Σnφ²/Σnφ, the diameter of the same ratio of area to perimeter, mm."""
        return sum(n * s.diameter**2 for n, s in self.groups) / sum(n * s.diameter for n, s in self.groups)


def parse_bars(notation: object, what: str = "The bars") -> Bars:
    """Read the notation. Diameters are in mm, whatever a file's units."""
    bars = _parse(notation) if isinstance(notation, str) else None
    if bars is None:
        raise ModelError(
            f"{what}: {shown(notation)} is not understood. Give a count and a diameter from 4 to 60 in mm, or a US "
            "size from #3 to #18, such as '6x25', '6HA25', '6#8' or '4x20+2x16'."
        )
    return bars


@lru_cache(maxsize=1024)
def _parse(notation: str) -> Bars | None:
    groups = []
    for part in notation.split("+"):
        found = _GROUP.fullmatch(part)
        if not found or int(found[1]) == 0:
            return None
        size = float(found[3])
        if not (size in _US_SIZES if found[2] else 4 <= size <= 60):
            return None
        groups.append((int(found[1]), us(int(size)) if found[2] else metric(size)))
    return Bars(tuple(groups))
