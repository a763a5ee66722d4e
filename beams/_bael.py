"""BAEL 91, as J. Païs's course applies it. Steel is ribbed, and links are upright."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from stm import Concrete, Steel
from stm._base.materials import settle
from stm._base.record import UNCONFIRMED
from stm._base.text import num
from stm._base.values import choice, flag, within
from stm.codes import Rule

from ._bael_service import BaelService
from ._rules import Factors, Ramp, Rules, StressBlock, Web

CRACKING = ("harmless", "harmful", "very harmful")


@dataclass(frozen=True, kw_only=True)
class BAEL91:
    """The French rules BAEL 91, revised in 1999.

    Attributes:
        theta: 1 for loads that last over 24 hours, 0.9 from 1 to 24 hours, and 0.85 for less.
        gamma_b: partial factor on concrete.
        gamma_s: partial factor on steel.
        cracking: "harmless" (peu préjudiciable), "harmful" or "very harmful".
        cold_joint: the web has an untreated construction joint, so its concrete carries no shear.
    """

    theta: float = 1.0
    gamma_b: float = 1.5
    gamma_s: float = 1.15
    cracking: str = "harmless"
    cold_joint: bool = False

    def __post_init__(self) -> None:
        settle(
            self,
            theta=within(self.theta, "BAEL's theta", 0.85, 1),
            gamma_b=within(self.gamma_b, "BAEL's gamma_b", 1, 3),
            gamma_s=within(self.gamma_s, "BAEL's gamma_s", 1, 2),
            cracking=choice(self.cracking, "BAEL's cracking", CRACKING),
            cold_joint=flag(self.cold_joint, "BAEL's cold_joint"),
        )


class BaelRules(Rules):
    """The rules of a `BAEL91`."""

    def __init__(self, code: BAEL91, concrete: Concrete, steel: Steel) -> None:
        super().__init__(concrete, steel, 60.0)
        concrete = self.concrete
        self.code, self.title = code, f"BAEL 91, θ = {code.theta:g}, {code.cracking} cracking"
        self.factors, self.fyd = Factors(1.35, 1.0, 1.5), steel.fyk / code.gamma_s
        self.block = StressBlock(0.85 * concrete.fck / (code.theta * code.gamma_b), 0.8, 0.0035)
        self.ftj, self._crushing = 0.6 + 0.06 * concrete.fck, concrete.fck / code.gamma_b
        self.clauses = {"bending": "A.4.3", "curtailment": "A.4.1,5", "bars": "A.7.2", "links": "A.5.1,22 and 23"}
        self.clauses |= {"support": "A.5.1,3", "most steel": "practice", "cover": f"A.7.2,4 {UNCONFIRMED}"}
        self.service = BaelService(concrete, steel, self.ftj, code.cracking)
        self.hook_tail = 2.0
        self.thinnest_link = 8.0 if code.cracking == "very harmful" else 6.0

    def outside_scope(self) -> list[str]:
        ranges = ("fck", self.given.fck, 12, 60), ("fyk", self.steel.fyk, 200, 600)
        return [
            f"The rules of BAEL 91 are applied for {name} from {least} MPa to {most} MPa, not {num(value)} MPa."
            for name, value, least, most in ranges
            if not least <= value <= most
        ]

    def deepest_axis(self, ratio: float | None) -> float:
        """From the course's fit of the μ at which the concrete reaches 0.6·fc28 in service, within the fit's range."""
        theta, fck = self.code.theta, self.concrete.fck
        if ratio is None or fck > 30 or self.steel.fyk != 500:
            return self.yielding_axis
        mu = (3220 * theta * ratio + 51 * fck / theta - 3100) / 1e4
        return min(1.25 * (1 - math.sqrt(1 - 2 * min(max(mu, 0.1), 0.5))), self.yielding_axis)

    def minimum_steel(self, width: float, depth: float, eccentricity: float | None = None) -> Rule:
        area = 0.23 * self.ftj / self.steel.fyk * width * depth
        if eccentricity is None:
            return Rule(area, "A.4.2", f"0.23·ft28/fe·b·d = {num(area)} mm²")
        compressed = 0 <= eccentricity <= 0.45 * depth
        area *= 0 if compressed else (eccentricity - 0.45 * depth) / (eccentricity - 0.185 * depth)
        return Rule(area, "A.4.2", f"0.23·ft28/fe·b·d, with the axial force, = {num(area)} mm²")

    def service_limits(self) -> tuple[Rule, Rule | None]:
        limit, fe = 0.6 * self.concrete.fck, self.steel.fyk
        concrete = Rule(limit, "A.4.5,2", f"0.6·fc28 = {num(limit)} MPa")
        if self.code.cracking == "harmless":
            return concrete, None
        stress = min(2 * fe / 3, max(fe / 2, 110 * math.sqrt(1.6 * self.ftj)))
        stress *= 1 if self.code.cracking == "harmful" else 0.8
        return concrete, Rule(stress, "A.4.5,33 and 34", f"{num(stress)} MPa for {self.code.cracking} cracking")

    def overhang(self, span: float, continuous_ends: int) -> float:
        return span / 10

    def bar_gap(self, diameter: float) -> float:
        return max(diameter, 1.5 * self.concrete.aggregate)

    def ramp(self, diameter: float, *, hooked: bool, good_bond: bool, cover: float, pressure: float = 0.0) -> Ramp:
        straight = diameter * self.steel.fyk / (4 * 0.6 * 1.5**2 * self.ftj)
        # The standard hook is a half turn of 5.5φ radius with a tail of 2φ.
        return Ramp(0.4 * straight, 0.0, (5.5 * (math.pi - 1) + 1.5) * diameter) if hooked else Ramp(straight)

    def cot_theta(self, shear: float, web: Web) -> float:
        return 1.0

    def shift(self, web: Web) -> float:
        return 0.8 * web.height

    def _shear_limit(self) -> Rule:
        factor, cap = (0.2, 5) if self.code.cracking == "harmless" else (0.15, 4)
        limit = min(factor * self._crushing, cap)
        return Rule(limit, "A.5.1,21", f"min({factor}·fcj/γb, {cap} MPa) = {num(limit)} MPa")

    def shear_stress(self, shear: float, web: Web) -> tuple[Rule, float]:
        stress, limit = 1000 * shear / (web.width * web.depth), self._shear_limit()
        formula = (
            f"τu = {num(shear)} kN / ({num(web.width)} mm × {num(web.depth)} mm) = {num(stress)} MPa; limit "
            f"{limit.formula}"
        )
        return Rule(stress, limit.clause, formula), limit.value

    def links(self, shear: Any, web: Web) -> Any:
        mean = 1000 * web.axial / (web.width * web.height * self.concrete.fck)
        k = 1 - (10 if mean > 0 else 3) * mean  # negative under much tension, and kept so
        if self.code.cold_joint or self.code.cracking == "very harmful":
            k = min(k, 0.0)
        excess = 1000 * shear / (web.width * web.depth) - 0.3 * k * min(self.ftj, 3.3)
        return 1000 * web.width * np.maximum(excess, 0) / (0.9 * self.fyd)

    def minimum_links(self, width: float) -> float:
        return 400 * width / self.steel.fyk

    def link_limits(self, web: Web, smallest_bar: float) -> tuple[float, float, float]:
        return min(0.9 * web.depth, 400.0), math.inf, min(web.height / 35, web.width / 10, smallest_bar)

    def support_pull(self, web: Web) -> float:
        return 1.0

    def support_strut(self, shear: float, bearing: float, web: Web, cover: float | None) -> tuple[Rule, float]:
        # At an end, the strut bears from the bars' end to 20 mm short of the support's face.
        length = max(bearing if cover is None else min(bearing - cover - 20, 0.9 * web.depth), 1.0)
        stress, limit = 2000 * shear / (web.width * length), self.web_strut_limit()
        formula = (
            f"2 × {num(shear)} kN / ({num(web.width)} mm × {num(length)} mm) = {num(stress)} MPa; limit {limit.formula}"
        )
        return Rule(stress, limit.clause, formula), limit.value

    def bearing_limit(self) -> Rule:
        return Rule(1.3 * self._crushing, "A.5.1,322", f"1.3·fcj/γb = {num(1.3 * self._crushing)} MPa")

    def plate_limit(self, *, tied: bool) -> Rule:
        return self.bearing_limit()._replace(clause=f"A.5.1,322, as at a support {UNCONFIRMED}")

    def web_strut_limit(self) -> Rule:
        return Rule(0.8 * self._crushing, "A.5.1,313", f"0.8·fcj/γb = {num(0.8 * self._crushing)} MPa")

    def flange(self, stress: float, thickness: float, in_tension: bool, slab: float) -> tuple[Rule, Rule, float]:
        area = 1000 * stress * thickness / self.fyd
        formula = f"{num(stress)} MPa × {num(thickness)} mm / {num(self.fyd)} MPa = {num(area)} mm²/m"
        return self._shear_limit(), Rule(area, "A.5.3", formula), max(area - slab, 0.0)
