"""Caps on two, three and four piles."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from shapely import MultiPoint

from .._base.errors import ModelError
from .._base.rounding import round_up
from .._model.model import Model
from ._given import Cases, DesignBasis, Loads, cases_of, depth_of, in_range, length, tie_steel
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

    Returns:
        A model with its outline, truss, supports and loads, ready for `check`.

    Examples:
        >>> cap = stm.templates.pile_cap(piles=4, spacing=1350, height=1000, pile=400, column=400, load=3000)
        >>> round(stm.solve(cap).reactions["P1"][2])  # a quarter of the load
        750
    """
    if isinstance(piles, bool) or piles not in (2, 3, 4):
        raise ModelError(f"piles is {piles!r}, and the template takes 2 to 4: build a larger cap yourself.")
    spacing, height = length(spacing, "spacing"), length(height, "height")
    pile, column, cases = length(pile, "pile"), length(column, "column"), cases_of(load, "load")
    in_range(spacing / height, "spacing / height", 0.8, 3, unit="")
    in_range(pile, "pile", 20, spacing / 1.5)
    in_range(column, "column", 20, spacing)
    edge = pile / 2 + _EDGE if overhang is None else in_range(overhang, "overhang", pile / 2, 10 * spacing)
    basis = DesignBasis(f"Cap on {piles} piles", "pile-cap", max(2 * edge, column) if piles == 2 else height, settings)
    cap = _PileCap(basis, piles, spacing, height, pile, column, cases, tie_steel(area, bars))

    tops, feet = ([f"{letter}{count}" for count in range(1, piles + 1)] for letter in "CP")
    low = Size(min(round_up(basis.cover + 45), 0.2 * height), 0.2 * height, feet)
    if effective_depth is not None:
        low = fixed(height - depth_of(effective_depth, height, 0.6))
    top = Size(round_up((0.03 if basis.concrete else 0.1) * height), 0.3 * height, tops)
    reach = fixed(edge) if overhang is not None else Size(edge, edge + 1000, ends=feet)
    return sized(cap.build, {"low": low, "top": top, "reach": reach})


@dataclass
class _PileCap:
    basis: DesignBasis
    piles: int
    spacing: float
    height: float
    pile: float
    column: float
    cases: Cases
    tie: dict[str, Any]

    def build(self, low: float, top: float, reach: float) -> Model:
        """The model with its ties `low` above the soffit, its top nodes `top` down, and its edges at `reach`."""
        piles, height, column = self.piles, self.height, self.column
        radius = self.spacing / 2 / math.sin(math.pi / piles)
        feet, heads = self._ring(radius), self._ring(column / 4 * (math.sqrt(2) if piles == 4 else 1))
        if piles == 2:
            model = self.basis.rectangle(-radius - reach, radius + reach, height)
            up, fixes, part = "y", ["xy", "y"], (column / 2, column)
        else:
            corners = [(x + i * reach, y + j * reach) for x, y in feet for i in (-1, 1) for j in (-1, 1)]
            model = self.basis.model(MultiPoint(corners).convex_hull)
            up, fixes, part = "z", ["xyz", "xz", "z", "z"], (column / math.sqrt(piles), column / math.sqrt(piles))
        for count, (foot, head, fix) in enumerate(zip(feet, heads, fixes, strict=False), 1):
            bounds = {up: (height / 2, height)}
            for name, (x, y), level, move in (("P", foot, low, None), ("C", head, height - top, bounds)):
                if piles == 2:
                    model.add_node(f"{name}{count}", x, level, spread=True, move=move)
                else:
                    model.add_node(f"{name}{count}", x, y, level, move=move)
            model.add_member(f"C{count}", f"P{count}", kind="strut")
            model.add_support(f"P{count}", fix, plate=(self.pile, self.pile))
            for case, value in self.cases.items():
                force: dict[str, Any] = {f"f{up}": -value / piles}
                model.add_load(f"C{count}", **force, plate=part, case=case)
        for one, other in [(1, 2)] if piles == 2 else pairwise([*range(1, piles + 1), 1]):
            model.add_member(f"C{one}", f"C{other}", kind="strut", shape="prism")
            model.add_member(f"P{one}", f"P{other}", width=2 * low, **self.tie)
        return model

    def _ring(self, radius: float) -> list[tuple[float, float]]:
        """A point in plan toward each pile, at a distance from the column's axis."""
        angles = (math.pi * ((2 * k + 1) / self.piles - 0.5) for k in range(self.piles))
        return [(round(radius * math.cos(angle), 9), round(radius * math.sin(angle), 9)) for angle in angles]
