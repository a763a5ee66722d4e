"""The links that confine the straight anchorage of large bars (EN 1992-1-1:2004, 8.8)."""

from collections.abc import Sequence

import numpy as np

from stm import Check
from stm._base.bars import parse_bars
from stm._base.text import num

from ._curtailment import Layer
from ._envelopes import Floats
from ._links import LinkZone
from ._records import BeamPart, record
from ._rules import Rules


def confinement(rules: Rules, layers: Sequence[Layer], x: Floats, legs: int) -> tuple[Floats, Floats]:
    """At each x, the links that are needed beyond those for shear, mm²/m, and their widest spacing, mm.

    Each end of a layer needs a quarter of its large bars' area upright, and a quarter of one bar's area across. A set
    of links has `legs` upright, and one across.
    """
    extra, widest = np.zeros(len(x)), np.full(len(x), np.inf)
    for layer in layers:
        large = [size for size in parse_bars(layer.bars).each if size.diameter > rules.large_bar]
        if not large:
            continue
        for end, way, ramp in zip((layer.start, layer.end), (1, -1), layer._ramps, strict=True):
            length = min(ramp.length, layer.end - layer.start)
            anchoring = abs(x - end - way * length / 2) <= length / 2
            extra[anchoring] += 250 * max(sum(size.area for size in large), legs * max(large).area) / length
            widest[anchoring] = np.minimum(widest[anchoring], 5 * min(large).diameter)
    return extra, widest


def confinement_checks(x: Floats, need: Floats, widest: Floats, zones: Sequence[LinkZone], element: str) -> list[Check]:
    """The links where large bars are anchored, at the point where they are used most."""
    points = np.flatnonzero(np.isfinite(widest))
    if not len(points):
        return []
    there = {k: min((z for z in zones if z.start <= x[k] <= z.end), key=lambda z: z.area) for k in points}
    k = max(there, key=lambda k: need[k] / there[k].area)
    formula = (
        f"At x = {num(x[k])} mm, shear and the anchorage of large bars need {num(need[k])} mm²/m, at most "
        f"{num(widest[k])} mm apart; the links are {num(there[k].spacing)} mm apart"
    )
    clause, demand, have = "8.8, eq. 8.12 and 8.13", float(need[k]), there[k].area
    return [record("links", element, clause, demand, have, "mm²/m", formula, BeamPart.LARGE_BAR_LEGS, chosen=True)]
