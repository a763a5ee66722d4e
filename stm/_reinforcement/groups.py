"""Single bars, and the groups of equal ones that a schedule lists."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.bars import BarSize
from .centre_lines import CentreLine, shape_code

DENSITY = 7850e-9
"""Of steel, kg/mm³."""


class Bar(NamedTuple):
    """One bar. Its fields are those of `BarGroup`, and its `length` is that of its line unless another is given."""

    role: str
    use: str
    element: Any
    size: BarSize
    line: CentreLine
    chosen: bool
    length: float | None = None


@dataclass(frozen=True)
class BarGroup:
    """Equal bars with one use.

    Attributes:
        mark: its number, from 1.
        role: "tie", "mesh", "link" or "splitting"; in a beam "main", "compression", "hanger", "skin", "flange",
            "chord" or "link".
        use: where the bars go, in words, such as "tie A–B".
        element: the tie's two ends, the node's name or the part of the beam; None for a mesh.
        diameter: mm.
        count: of bars.
        shape: its code in BS 8666: "00" is straight, "11" has one bend, "21" is a U, and "51" a closed link.
        length: the cut length of one bar, mm.
        mass: of them all, kg.
        chosen: whether the program chose them.
        lines: each bar's centre line, with its true arcs.
    """

    mark: int
    role: str
    use: str
    element: Any
    diameter: float
    count: int
    shape: str
    length: float
    mass: float
    chosen: bool
    lines: tuple[CentreLine, ...] = field(repr=False)

    @property
    def centre_lines(self) -> list[NDArray[np.float64]]:
        """An (n, 3) array of points for each bar, mm. In a 2D model z runs through the thickness, from its middle."""
        return [np.array(line.points) for line in self.lines]


def grouped(bars: Iterable[Bar]) -> tuple[BarGroup, ...]:
    """The groups of equal bars, marked in the order in which they first appear."""
    groups: dict[tuple[Any, ...], list[CentreLine]] = {}
    for role, use, element, size, line, chosen, length in bars:
        cut = round(line.length, 3) if length is None else length
        groups.setdefault((role, use, element, size, shape_code(line, size.diameter), cut, chosen), []).append(line)
    return tuple(
        BarGroup(
            *(mark, role, use, element, size.diameter, len(lines), shape, length),
            mass=len(lines) * length * size.area * DENSITY,
            chosen=chosen,
            lines=tuple(lines),
        )
        for mark, ((role, use, element, size, shape, length, chosen), lines) in enumerate(groups.items(), 1)
    )
