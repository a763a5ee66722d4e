"""The bars along a beam's web as they are seen from the side."""

from itertools import groupby
from typing import Any, NamedTuple

from stm import Arc, CentreLine, Reinforcement
from stm._base.bars import Bars
from stm._reinforcement.groups import Bar

ROLES = {
    "main": "main bars",
    "compression": "compression bars",
    "hanger": "link hangers",
    "skin": "skin bars",
    "chord": "steel round openings",
}
"""The roles of the bars along the web, in the order in which they are drawn, and what a drawing calls them."""


class BarRow(NamedTuple):
    """Bars that lie one behind another. Their `start` and `end` take in the outside of any hooks."""

    role: str
    bars: Bars
    line: CentreLine
    level: float
    start: float
    end: float
    hooks: tuple[bool, bool]


def rows_in(steel: Reinforcement) -> list[BarRow]:
    """All the rows of a beam's reinforcement."""
    along = [bar for role in ROLES for bar in steel._placed if bar.role == role]
    return [_row(list(bars)) for _, bars in groupby(along, _from_the_side)]


def _from_the_side(bar: Bar) -> Any:
    return bar.role, bar.element, [point[:2] for point in bar.line.points]


def _row(behind: list[Bar]) -> BarRow:
    bars = Bars(tuple((len(list(equal)), size) for size, equal in groupby(bar.size for bar in behind)))
    line = behind[0].line
    points = [step for step in line.steps if not isinstance(step, Arc)]
    left, right = (next((arc for arc in line.arcs if arc.heading[0] == way), None) for way in (-1, 1))
    start = round(left.centre[0] - left.radius - bars.diameter / 2, 9) if left else points[0][0]
    end = round(right.centre[0] + right.radius + bars.diameter / 2, 9) if right else points[-1][0]
    level = points[1 if left else 0][1]  # past the tip of a hook
    return BarRow(behind[0].role, bars, line, level, start, end, (left is not None, right is not None))
