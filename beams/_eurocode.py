"""EN 1992-1-1:2004 for beams. The clauses themselves are those of `stm.codes`."""

import math
from typing import Any

from stm import Concrete, Steel
from stm._base.text import num
from stm.codes import EC2_2004, BarEnd, NodeState, Rule, StrutState
from stm.codes._ec2_2004 import clauses

from ._eurocode_service import EurocodeService
from ._rules import Factors, Ramp, Rules, StressBlock, Web

LEVER = 0.9
"""z/d for shear."""


class EurocodeRules(Rules):
    """The rules of an `EC2_2004`."""

    def __init__(self, code: EC2_2004, concrete: Concrete, steel: Steel) -> None:
        super().__init__(concrete, steel, 90.0)
        concrete, self.large_bar = self.concrete, 32.0
        self.service = EurocodeService(code, concrete, steel)
        self.code, self.title, self.fyd = code, code.title, code.tie_strength(steel).value
        self.factors = Factors(code.gamma_g, code.gamma_g_inf, code.gamma_q)
        depth, strength = clauses.stress_block(concrete.fck)
        self.block = StressBlock(
            strength * code.fcd(concrete), depth, clauses.parabola_rectangle(concrete.fck)[1] / 1000
        )
        self.clauses = {"bending": "6.1", "curtailment": "9.2.1.3", "bars": "8.2", "links": "6.2.3(3); 9.2.2"}
        self.clauses |= {"support": "9.2.1.4", "most steel": "9.2.1.1(3)", "cover": "4.4.1.2(3)"}
        self._strut = code.strut_limit(concrete, StrutState(shape="bottle"))

    def outside_scope(self) -> list[str]:
        return self.code.outside_scope(self.given, [self.steel])

    def deepest_axis(self, ratio: float | None) -> float:
        # The limits of 5.6.3(2), which keep the section ductile.
        return min(0.45 if self.concrete.fck <= 50 else 0.35, self.yielding_axis)

    def minimum_steel(self, width: float, depth: float, eccentricity: float | None = None) -> Rule:
        ratio = clauses.rho_min(self.concrete.fctm, self.steel.fyk)
        area = ratio * width * depth
        return Rule(area, "9.2.1.1(1)", f"{num(ratio, 3)} × {num(width)} mm × {num(depth)} mm = {num(area)} mm²")

    def service_limits(self) -> tuple[Rule, Rule | None]:
        limit = 0.6 * self.concrete.fck
        return Rule(limit, "7.2(2)", f"0.6·fck = {num(limit)} MPa"), self.code.service_stress(self.steel)

    def overhang(self, span: float, continuous_ends: int) -> float:
        return 0.2 * (1 - 0.15 * continuous_ends) * span

    def bar_gap(self, diameter: float) -> float:
        return self.code.bar_gap(diameter, self.concrete.aggregate).value

    def ramp(self, diameter: float, *, hooked: bool, good_bond: bool, cover: float, pressure: float = 0.0) -> Ramp:
        shape, gap = "hook" if hooked else "straight", self.bar_gap(diameter)
        bar = BarEnd(
            diameter=diameter,
            stress=self.fyd,
            shape=shape,
            good_bond=good_bond,
            cover=cover,
            gap=gap,
            pressure=pressure,
        )
        # A standard hook, measured along the bar. With only 5φ past the bend, the mandrel of table 8.1N serves.
        radius = (clauses.mandrel_table(diameter) + diameter) / 2
        extra = (radius * (math.pi - 1) + 4.5 * diameter) * hooked
        return Ramp(self.code.anchorage_length(self.concrete, bar).value, extra, extra)

    def cot_theta(self, shear: float, web: Web) -> float:
        total = self._strut.value * web.width * LEVER * web.depth / max(1000 * shear, 1e-9)  # cot θ + tan θ
        return min(total / 2 + math.sqrt(max(total**2 / 4 - 1, 0.0)), clauses.COT_THETA[1]) if total > 2 else 1.0

    def shift(self, web: Web) -> float:
        return LEVER * web.depth * web.cot_theta / 2

    def shear_stress(self, shear: float, web: Web) -> tuple[Rule, float]:
        cot, lever = web.cot_theta, LEVER * web.depth
        stress = 1000 * shear * (cot + 1 / cot) / (web.width * lever)
        formula = (
            f"V·(cot θ + tan θ)/(bw·z) = {num(shear)} kN × {num(cot + 1 / cot)} / ({num(web.width)} mm × {num(lever)} "
            f"mm) = {num(stress)} MPa; limit {self._strut.formula}"
        )
        return Rule(stress, "6.2.3(3), eq. 6.9", formula), self._strut.value

    def links(self, shear: Any, web: Web) -> Any:
        return 1e6 * shear / (LEVER * web.depth * web.cot_theta * self.fyd)

    def minimum_links(self, width: float) -> float:
        return 1000 * clauses.rho_w_min(self.concrete.fck, self.steel.fyk) * width

    def link_limits(self, web: Web, smallest_bar: float) -> tuple[float, float, float]:
        along, across = clauses.link_spacings(web.depth)
        return float(along), float(across), math.inf

    def support_pull(self, web: Web) -> float:
        return web.cot_theta / 2

    def support_strut(self, shear: float, bearing: float, web: Web, cover: float | None) -> tuple[Rule, float]:
        # The resultant of the fan, from the middle of the bearing to the middle of the first z·cot θ of links.
        angle = math.atan2(LEVER * web.depth, bearing / 2 + self.shift(web))
        width = bearing * math.sin(angle) + 2 * (web.height - web.depth) * math.cos(angle)
        force = shear / math.sin(angle)
        stress, limit = 1000 * force / (width * web.width), self.bearing_limit()
        formula = (
            f"{num(force)} kN / ({num(width)} mm × {num(web.width)} mm) = {num(stress)} MPa; limit {limit.formula}"
        )
        return Rule(stress, limit.clause, formula), limit.value

    def bearing_limit(self) -> Rule:
        return self.plate_limit(tied=True)

    def plate_limit(self, *, tied: bool) -> Rule:
        limit = self.code.node_limit(self.concrete, NodeState(type="CCT" if tied else "CCC", face="bearing"))
        assert limit is not None
        return limit

    def web_strut_limit(self) -> Rule:
        return self._strut

    def flange(self, stress: float, thickness: float, in_tension: bool, slab: float) -> tuple[Rule, Rule, float]:
        flattest, strength = 1.25 if in_tension else 2.0, self._strut.value
        cot = next(
            (cot for cot in (flattest, 1.5, 1.25) if cot <= flattest and stress <= strength / (cot + 1 / cot)), 1.0
        )
        limit = strength / (cot + 1 / cot)
        most = Rule(limit, "6.2.4(4), eq. 6.22", f"ν·fcd/(cot θf + tan θf) = {num(limit)} MPa at cot θf = {cot:g}")
        if stress <= 0.4 * self.code.fctd(self.concrete):
            return most, Rule(0.0, "6.2.4(6)", "vEd ≤ 0.4·fctd, so none is needed"), 0.0
        area = 1000 * stress * thickness / (cot * self.fyd)
        formula = f"{num(stress)} MPa × {num(thickness)} mm / ({cot:g} × {num(self.fyd)} MPa) = {num(area)} mm²/m"
        # By 6.2.4(5), steel that the slab needs for its own bending serves for at most half.
        return most, Rule(area, "6.2.4(4), eq. 6.21", formula), max(area - slab, area / 2)
