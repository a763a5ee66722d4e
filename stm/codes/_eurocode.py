"""What both editions of Eurocode 2 have: their partial factors, service limits and load combinations."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import ClassVar

from .._base.combination import Combination
from .._base.materials import Concrete, Steel
from .._base.text import num
from ._edition import Edition, basic_combinations, one_of, ranged
from ._records import Rule

_LARGE = 32.0  # mm; a thicker bar is a large one, 8.8(1) of 2004


@dataclass(frozen=True, init=False, repr=False)
class EurocodeEdition(Edition):
    """The editions describe these attributes with their own."""

    _cover_clause: ClassVar[str]
    _of_2004: ClassVar[str] = ""
    """Follows the clause of a rule that the later edition borrows."""

    gamma_c: float = ranged(1.5, low=1, high=3)
    gamma_s: float = ranged(1.15, low=1, high=2)
    gamma_g: float = ranged(1.35, low=1, high=2)
    gamma_g_inf: float = ranged(1.0, low=0, high=1)
    gamma_q: float = ranged(1.5, low=1, high=2.5)
    psi_2: float = ranged(0.3, low=0, high=1)
    stress_ratio: float = ranged(0.8, low=0.1, high=1)
    w_max: float = ranged(0.3, low=0.01, high=1)
    k_t: float = ranged(0.4, low=0, high=0.6)
    bars: str = one_of("metric", among=("metric", "us"))

    def combinations(self, cases: Collection[str]) -> list[Combination]:
        """EN 1990 equation 6.10 with each action unfavourable and favourable, then 6.14b and 6.16b."""
        ultimate = [(g, q, "uls") for q in (self.gamma_q, 0.0) for g in (self.gamma_g, self.gamma_g_inf)]
        service = [(1.0, q, "sls-characteristic") for q in (1.0, 0.0)]
        service += [(1.0, q, "sls-quasi-permanent") for q in (self.psi_2, 0.0)]
        return basic_combinations(cases, ultimate + service)

    def assumptions(self, *, service: bool) -> list[str]:
        limits = (
            f"Service checks allow cracks of {num(self.w_max)} mm (w_max), and the code's own quasi-permanent "
            f"combination takes {self.psi_2:g} of Q (psi_2): set both for the exposure and the use."
        )
        return [limits] if service else []

    def least_cover(self, diameter: float, aggregate: float) -> Rule:
        cover = max(diameter + 5 * (aggregate > 32), 10.0)
        return Rule(cover, self._cover_clause, f"cmin = max(φ{' + 5 mm' * (aggregate > 32)}, 10 mm) = {num(cover)} mm")

    def large_bar_links(self, diameter: float, layers: int, across: int) -> Rule | None:
        if diameter <= _LARGE:
            return None
        bar, count = math.pi * diameter**2 / 4, max(layers, across)
        formula = (
            f"max(Ash, Asv) = 0.25·As·max(n1, n2) = 0.25 × {num(bar)} mm² × {count} = {num(0.25 * bar * count)} mm², "
            f"at most 5φ = {num(5 * diameter)} mm apart"
        )
        return Rule(0.25 * bar * count, f"8.8{self._of_2004}", formula)

    def lap_links(self, diameter: float) -> Rule | None:
        bar = math.pi * diameter**2 / 4
        return Rule(bar, f"8.7.4.1{self._of_2004}", f"ΣAst = As = {num(bar)} mm²") if diameter >= 20 else None

    def crack_steel(self, concrete: Concrete, steel: Steel, thickness: float, depth: float) -> Rule:
        k = min(max(1 - 0.35 * (depth - 300) / 500, 0.65), 1.0)
        area = 0.4 * k * concrete.fctm * thickness * depth / 2 / steel.fyk
        numbers = f"0.4 × {k:.3g} × {num(concrete.fctm)} MPa × {num(thickness * depth / 2)} mm² / {num(steel.fyk)} MPa"
        return Rule(area, f"7.3.2(2){self._of_2004}", f"kc·k·fctm·Act/fyk = {numbers} = {num(area)} mm²")

    def _design_yield(self, steel: Steel, clause: str) -> Rule:
        fyd = steel.fyk / self.gamma_s
        return Rule(fyd, clause, f"fyd = {num(steel.fyk)} MPa / {self.gamma_s:g} = {num(fyd)} MPa")
