"""The code object for ACI 318-19."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import ClassVar

from ..._base.combination import Combination
from ..._base.materials import Concrete, Steel
from ..._base.record import UNCONFIRMED
from ..._base.text import num
from ...units import inch, ksi
from .._american import GRADE_60, AmericanEdition
from .._edition import basic_combinations, beyond, one_of, ranged
from .._records import BarEnd, CorbelState, CurvedBars, NodeState, Rule, ShearSection, StrutState
from . import development, shear

_GRID = 0.0025


@dataclass(frozen=True, init=False, repr=False)
class ACI318_19(AmericanEdition):
    """ACI 318-19, chapters 23 and 25. Give any attribute by keyword.

    Attributes:
        phi: the strength reduction factor of struts, ties, nodes and bearings.
        confinement: take βc under a plate that is narrower than the member.
        tie_faces: check the face behind bonded bars as if they bore on a plate.
        bars: "us" or "metric": the sizes that are chosen from.
    """

    name: ClassVar[str] = "aci318-19"
    angle_clause = "23.2.7"
    smeared_nodes = True
    corbel_bearing_clause = "16.5.2.3"
    _document = "ACI 318-19"
    _clauses: ClassVar[Mapping[str, str]] = {
        "bends": "table 25.3.1",
        "stirrups": "table 25.3.2",
        "corbels": "16.5.5.2",
        "corbel depth": "23.2.10, 16.5.2.2",
        "corbel steel": "23.2.10",
        "shear friction": "23.2.11, 22.9.4",
        "grid": "table 23.5.1",
    }

    phi: float = ranged(0.75, low=0.4, high=1)
    confinement: bool = True
    tie_faces: bool = True
    bars: str = one_of("us", among=("metric", "us"))

    def combinations(self, cases: Collection[str]) -> list[Combination]:
        """Equations 5.3.1b and 5.3.1a, and dead load at 0.9 where it helps."""
        rows = [(1.2, 1.6), (1.4, 0.0), (0.9, 1.6), (0.9, 0.0)]
        rows = rows if "Q" in cases else [row for row in rows if not row[1]]
        return basic_combinations(cases, ((g, q, "uls") for g, q in rows))

    def outside_scope(self, concrete: Concrete | None, steels: Collection[Steel]) -> list[str]:
        return beyond(concrete, steels, fck=("Table 19.2.1.1", 17, 200), fyk=("Table 20.2.2.4(a)", 80 * ksi))

    def assumptions(self, *, service: bool) -> list[str]:
        return [
            "ACI 318-19's rules come from its 2025 edition and from secondary sources. Bars are uncoated and the "
            "concrete is normal-weight."
        ]

    def tie_strength(self, steel: Steel) -> Rule:
        strength = self.phi * steel.fyk
        return Rule(strength, "23.7.2", f"φ·fy = {self.phi:g} × {num(steel.fyk)} MPa = {num(strength)} MPa")

    def stirrup_strength(self, steel: Steel) -> Rule:
        if steel.fyk <= GRADE_60:
            return self.tie_strength(steel)
        return self.tie_strength(Steel(GRADE_60))._replace(clause="23.7.2, table 20.2.2.4(a)")

    def strut_limit(self, concrete: Concrete, strut: StrutState) -> Rule:
        if strut.structure == "pile-cap":
            return self._effective(concrete, "βs", 0.6, strut.spread, "13.4.6.4")
        beta = 1.0 if strut.shape == "prism" and strut.boundary else 0.75 if strut.meshed else 0.4
        return self._effective(concrete, "βs", beta, strut.spread, "23.4.3")

    def node_limit(self, concrete: Concrete, node: NodeState) -> Rule | None:
        if node.face == "tie" and not self.tie_faces:
            return None
        return self._effective(concrete, "βn", {"CCC": 1.0, "CCT": 0.8}.get(node.type, 0.6), node.spread, "23.9.2")

    def _effective(self, concrete: Concrete, symbol: str, beta: float, spread: float, clause: str) -> Rule:
        beta_c = min(spread, 2.0) if self.confinement else 1.0
        limit = self.phi * 0.85 * beta_c * beta * concrete.fck
        numbers = f"{self.phi:g} × 0.85 × {beta_c:.4g} × {beta:g} × {num(concrete.fck)} MPa"
        return Rule(limit, clause, f"φ·0.85·βc·{symbol}·f'c = {numbers} = {num(limit)} MPa")

    def bearing_limit(self, concrete: Concrete, spread: float, slant: float = 0.0) -> Rule:
        return self._effective(concrete, "βn", 1.0, spread, "table 23.4.3(b)")

    def minimum_mesh(self, concrete: Concrete, steel: Steel, thickness: float) -> Rule:
        return self._grid(_GRID, thickness)

    def one_way_mesh(self, thickness: float, angle: float) -> Rule | None:
        if angle < 40:
            return None
        area = 1000 * _GRID * thickness / math.sin(math.radians(angle)) ** 2
        formula = f"0.0025 × {num(thickness)} mm / sin²({angle:.1f}°) = {num(area)} mm²/m"
        return Rule(area, "table 23.5.1, 23.5.2", formula)

    def mesh_spacing(self, thickness: float, depth: float) -> Rule:
        return Rule(12 * inch, "23.5.2", "304.8 mm")

    def member_mesh(self, structure: str, thickness: float, depth: float) -> tuple[Rule, Rule] | None:
        grid = self._grid(_GRID, thickness)
        if structure == "wall":
            spacing = min(3 * thickness, 18 * inch)
            return grid._replace(clause="11.6.2"), Rule(spacing, "11.7", f"min(3·h, 457.2 mm) = {num(spacing)} mm")
        if structure != "deep-beam":
            return None
        spacing = min(depth / 5, 12 * inch)
        formula = f"min(d/5, 304.8 mm) = {num(spacing)} mm, for d = {num(depth)} mm"
        return grid._replace(clause="23.2.9, 9.9.3.1"), Rule(spacing, "23.2.9, 9.9.4.3", formula)

    def shear_limit(self, concrete: Concrete, section: ShearSection) -> Rule | None:
        return shear.limit(self.phi, concrete.fck, section)

    def corbel_steel(self, concrete: Concrete, steel: Steel, corbel: CorbelState) -> dict[str, Rule]:
        return self._corbel_steel(concrete, steel, corbel, self.phi)

    def bar_gap(self, diameter: float, aggregate: float) -> Rule:
        gap = max(diameter, 4 / 3 * aggregate, inch)
        return Rule(gap, f"25.2.1 {UNCONFIRMED}", f"max(db, 4/3·dagg, 25.4 mm) = {num(gap)} mm")

    def anchorage_length(self, concrete: Concrete, bar: BarEnd) -> Rule:
        if bar.shape != "straight":
            return development.hooked(concrete.fck, bar.fyk, bar)
        # 25.4.10.2 allows nothing for excess steel at a support.
        excess = 1.0 if bar.at_bearing else min(bar.stress / (self.phi * bar.fyk), 1.0)
        return development.straight(concrete.fck, bar.fyk, bar, excess)

    def curved_bars(self, concrete: Concrete, bars: CurvedBars) -> Rule:
        side = max(2 * bars.diameter / max(bars.cover, 1.0), 1.0)
        radius = side * 2 * bars.area * bars.fyk / (bars.thickness * concrete.fck)
        formula = (
            f"2·rb = 2 × 2·Ats·fy/(bs·f'c)·max(2·db/cc, 1) = 4 × {num(bars.area)} mm² × {num(bars.fyk)} MPa / "
            f"({num(bars.thickness)} mm × {num(concrete.fck)} MPa) × {side:.3g} = {num(2 * radius)} mm"
        )
        return Rule(2 * radius, "23.10.2, 23.10.3", formula)
