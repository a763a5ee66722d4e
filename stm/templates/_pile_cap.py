"""Caps on two, three and four piles."""

import math
from itertools import pairwise
from typing import Any

from shapely import MultiPoint

from .._base.errors import ModelError
from .._base.rounding import round_up
from .._base.values import number
from .._model.model import Model
from ._given import Blank, Loads, cases_of, in_range, length, tie_steel
from ._sizing import Size, fixed, sized

_EDGE = 150.0  # mm of concrete beyond a pile


def pile_cap(
    *,
    piles: int,
    spacing: float,
    height: float,
    pile: float,
    column: float,
    load: Loads,
    overhang: float | None = None,
    effective_depth: float | None = None,
    area: float | None = None,
    bars: str | None = None,
    **settings: Any,
) -> Model:
    """A cap under a square column at the origin, with piles P1, P2… and the column's load in equal parts at C1, C2….

    Two piles give a 2D model. Three and four give a 3D one with ties between the piles, whose checks are incomplete.

    Args:
        piles: 2, 3 or 4.
        spacing: between neighbouring piles' axes; from 0.8 to 3 heights.
        height: of the cap.
        pile: the side of a square pile. For a round one, give 0.886 of its diameter.
        column: its side.
        load: from the column.
        overhang: beyond the piles' axes; by default 150 mm beyond their faces, or what the anchorage needs.
        effective_depth: from the top to the ties; by default, what their nodes need.
        area: of each tie, mm².
        bars: of each tie.
        **settings: the arguments of `Model`.
    """
    if isinstance(piles, bool) or piles not in (2, 3, 4):
        raise ModelError(f"piles is {piles!r}, and the template takes 2 to 4: build a larger cap yourself.")
    spacing, height = length(spacing, "spacing"), length(height, "height")
    pile, column, cases = length(pile, "pile"), length(column, "column"), cases_of(load, "load")
    in_range(spacing / height, "spacing / height", 0.8, 3)
    in_range(pile, "pile", 20, spacing / 1.5, "mm")
    in_range(column, "column", 20, spacing, "mm")
    edge = pile / 2 + _EDGE
    if overhang is not None:
        edge = in_range(number(overhang, "overhang"), "overhang", pile / 2, 10 * spacing, "mm")
    blank = Blank(f"Cap on {piles} piles", "pile-cap", max(2 * edge, column) if piles == 2 else height, settings)
    # Unit vectors to the piles, the piles' distance from the axis, and that of the centre of each part of the column.
    ways = [
        (math.cos(angle), math.sin(angle)) for k in range(piles) for angle in [math.pi * ((2 * k + 1) / piles - 0.5)]
    ]
    radius, inner = spacing / 2 / math.sin(math.pi / piles), column / 4 * (math.sqrt(2) if piles == 4 else 1)
    part = (column / 2, column) if piles == 2 else (column / math.sqrt(piles),) * 2

    def build(low: float, top: float, reach: float) -> Model:
        plan = [(round(radius * x, 9), round(radius * y, 9)) for x, y in ways]
        if piles == 2:
            model = blank.model(
                [(-radius - reach, 0), (radius + reach, 0), (radius + reach, height), (-radius - reach, height)]
            )
        else:
            model = blank.model(
                MultiPoint(
                    [(x + i * reach, y + j * reach) for x, y in plan for i in (-1, 1) for j in (-1, 1)]
                ).convex_hull
            )
        up = "y" if piles == 2 else "z"
        for count, (x, y) in enumerate(ways, 1):
            for name, (across, along), level in (
                ("P", plan[count - 1], low),
                ("C", (inner * x, inner * y), height - top),
            ):
                model.add_node(
                    f"{name}{count}",
                    round(across, 9),
                    level if piles == 2 else round(along, 9),
                    None if piles == 2 else level,
                    spread=piles == 2,
                    move={up: (height / 2, height)} if name == "C" else None,
                )
            model.add_member(f"C{count}", f"P{count}", kind="strut")
            fix = ("xy", "y") if piles == 2 else ("xyz", "xz", "z", "z")
            model.add_support(f"P{count}", fix[count - 1], plate=(pile, pile))
            for case, value in cases.items():
                force = {"fy": 0.0, "fz": 0.0, f"f{up}": -value / piles}
                model.add_load(f"C{count}", fy=force["fy"], fz=force["fz"], plate=(part[0], part[1]), case=case)
        for one, other in pairwise([*range(1, piles + 1), 1][: piles + (piles > 2)]):
            model.add_member(f"C{one}", f"C{other}", kind="strut", shape="prism")
            model.add_member(f"P{one}", f"P{other}", width=2 * low, **tie_steel(area, bars))
        return model

    tops, feet = ([f"{letter}{count}" for count in range(1, piles + 1)] for letter in "CP")
    low = Size(min(round_up(blank.cover + 45), 0.2 * height), 0.2 * height, feet)
    if effective_depth is not None:
        depth = in_range(length(effective_depth, "effective_depth"), "effective_depth", 0.6 * height, height - 5, "mm")
        low = fixed(height - depth)
    top = Size(round_up((0.03 if blank.concrete else 0.1) * height), 0.3 * height, tops)
    reach = fixed(edge) if overhang is not None else Size(edge, edge + 1000, ends=feet)
    return sized(build, {"low": low, "top": top, "reach": reach})
