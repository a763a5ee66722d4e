"""The code object for AASHTO LRFD."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import ClassVar

from ..._base.combination import Combination
from ..._base.materials import Concrete, Steel
from ..._base.record import UNCONFIRMED
from ..._base.text import num
from ...units import inch, ksi
from .._american import AmericanEdition
from .._edition import basic_combinations, beyond, one_of, ranged
from .._records import BarEnd, CorbelState, CurvedBars, NodeState, Rule, ShearSection, StrutState
from .development import development

_LARGEST_HOOK = 36.0  # mm, a No. 11
_PHI_SHEAR = 0.9


def interface_efficiency(fck: float) -> float:
    """Table 5.8.2.5.3a-1: ν where a strut meets a node, and on every face of a CTT node."""
    return min(max(0.85 - fck / (20 * ksi), 0.45), 0.65)


@dataclass(frozen=True, init=False, repr=False)
class AASHTO_LRFD(AmericanEdition):
    """AASHTO LRFD Bridge Design Specifications, 10th edition, 5.8.2 and 5.10.8.2. Give any attribute by keyword.

    Attributes:
        phi_c: the resistance factor in compression.
        phi_t: that of ties.
        confinement: take m under a plate that is narrower than the member.
        tie_faces: check the back face behind bonded bars, which C5.8.2.5.3b exempts.
        bars: "us" or "metric": the sizes that are chosen from.
    """

    name: ClassVar[str] = "aashto-lrfd"
    angle_clause = "5.8.2.2"
    corbel_bearing_clause = f"5.8.4.2.1 {UNCONFIRMED}"
    _document = "AASHTO LRFD, 10th edition"
    _clauses: ClassVar[Mapping[str, str]] = {
        "bends": f"5.10.2.3 {UNCONFIRMED}",
        "stirrups": "5.10.2.1",
        "corbels": "5.8.4.2.2",
        "corbel depth": f"5.8.4.2.1 {UNCONFIRMED}",
        "corbel steel": "5.8.4.2.1",
        "shear friction": "5.7.4.3, 5.8.4.2.2",
        "grid": "5.8.2.6",
    }

    phi_c: float = ranged(0.7, low=0.4, high=1)
    phi_t: float = ranged(0.9, low=0.4, high=1)
    confinement: bool = True
    tie_faces: bool = False
    bars: str = one_of("us", among=("metric", "us"))

    def combinations(self, cases: Collection[str]) -> list[Combination]:
        """Strength I, with G as DC at its greatest and least, and Q as live load with its dynamic allowance."""
        return basic_combinations(cases, ((g, q, "uls") for q in (1.75, 0.0) for g in (1.25, 0.9)))

    def outside_scope(self, concrete: Concrete | None, steels: Collection[Steel]) -> list[str]:
        return beyond(concrete, steels, fck=("5.8.2.1", 2.4 * ksi - 1e-6, 15 * ksi + 1e-6), fyk=("5.8.2.1", 75 * ksi))

    def assumptions(self, *, service: bool) -> list[str]:
        return [
            "AASHTO's rules come from secondary sources. Bars are uncoated and the concrete is normal-weight. Its own "
            "combinations are Strength I, with G as DC and with the dynamic allowance already in Q; the factor of 0.9 "
            "on G is unconfirmed."
        ]

    def cautions(self, concrete: Concrete, *, meshed: bool) -> list[str]:
        caution = (
            "With no crack-control grid and f'c above 60 MPa, a test beam has failed below AASHTO's design strength: "
            "provide the grid, or take f'c as 60 MPa."
        )
        return [caution] if concrete.fck > 60 and not meshed else []

    def tie_strength(self, steel: Steel) -> Rule:
        strength = self.phi_t * steel.fyk
        return Rule(strength, "5.8.2.4.1", f"φ·fy = {self.phi_t:g} × {num(steel.fyk)} MPa = {num(strength)} MPa")

    def strut_limit(self, concrete: Concrete, strut: StrutState) -> Rule:
        """The code checks struts at their nodes' faces. A chord along a face is a back face, and any other is not."""
        nu = 0.85 if strut.shape == "prism" else interface_efficiency(concrete.fck)
        return self._limit(concrete, nu if strut.meshed else 0.45, strut.spread)

    def node_limit(self, concrete: Concrete, node: NodeState) -> Rule | None:
        if node.face == "tie" and not self.tie_faces:
            return None
        nu = {"CCC": 0.85, "CCT": 0.7}.get(node.type) if node.face != "strut" else None
        return self._limit(concrete, (nu or interface_efficiency(concrete.fck)) if node.meshed else 0.45, node.spread)

    def _limit(self, concrete: Concrete, nu: float, spread: float) -> Rule:
        m = min(spread, 2.0) if self.confinement else 1.0
        limit = self.phi_c * m * nu * concrete.fck
        numbers = f"{self.phi_c:g} × {m:.4g} × {nu:.3g} × {num(concrete.fck)} MPa"
        return Rule(limit, "5.8.2.5.3a", f"φ·m·ν·f'c = {numbers} = {num(limit)} MPa")

    def bearing_limit(self, concrete: Concrete, spread: float, slant: float = 0.0) -> Rule:
        return self._limit(concrete, 0.85, spread)

    def minimum_mesh(self, concrete: Concrete, steel: Steel, thickness: float) -> Rule:
        return self._grid(0.003, thickness)

    def mesh_spacing(self, thickness: float, depth: float) -> Rule:
        spacing = min(depth / 4, 12 * inch)
        return Rule(spacing, "5.8.2.6", f"min(d/4, 304.8 mm) = {num(spacing)} mm, for d = {num(depth)} mm")

    def shear_limit(self, concrete: Concrete, section: ShearSection) -> Rule | None:
        """The most that shear friction carries across a corbel's face, where the concrete is cast in one."""
        if section.structure != "corbel":
            return None
        stress = min(0.25 * concrete.fck, 1.5 * ksi)
        force = _PHI_SHEAR * stress * section.thickness * section.effective_depth / 1000
        numbers = f"{_PHI_SHEAR} × {num(stress)} MPa × {num(section.thickness)} mm × {num(section.effective_depth)} mm"
        return Rule(force, f"5.7.4.3 {UNCONFIRMED}", f"φ·min(K1·f'c, K2)·b·d = {numbers} = {num(force)} kN")

    def corbel_steel(self, concrete: Concrete, steel: Steel, corbel: CorbelState) -> dict[str, Rule]:
        return self._corbel_steel(concrete, steel, corbel, _PHI_SHEAR)

    def bar_gap(self, diameter: float, aggregate: float) -> Rule:
        gap = 1.5 * max(diameter, aggregate, inch)
        return Rule(gap, f"5.10.3.1.1 {UNCONFIRMED}", f"1.5·max(db, dagg, 25.4 mm) = {num(gap)} mm")

    def anchorage_length(self, concrete: Concrete, bar: BarEnd) -> Rule:
        if bar.shape == "straight" or bar.diameter > _LARGEST_HOOK:
            return development(concrete.fck, bar, None)
        radius = (self.mandrel(concrete, bar.diameter, 0.0, 0.0).value + bar.diameter) / 2
        return development(concrete.fck, bar, (radius, interface_efficiency(concrete.fck)))

    def curved_bars(self, concrete: Concrete, bars: CurvedBars) -> Rule:
        """The inside of the bend is a face of a CTT node, and bars of force T press on it with T/r."""
        limit = self._limit(concrete, interface_efficiency(concrete.fck) if bars.meshed else 0.45, 1.0)
        diameter = 2000 * bars.force / (bars.thickness * limit.value)
        numbers = f"2 × {num(bars.force)} kN / ({num(bars.thickness)} mm × {num(limit.value)} MPa)"
        return Rule(diameter, "5.8.2.5.3a, by statics", f"2·T/(b·φ·ν·f'c) = {numbers} = {num(diameter)} mm")
