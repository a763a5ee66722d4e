"""Cracks and deflection to BAEL 91. It controls cracks by the steel's stress and by detailing, and has no width."""

import math
from typing import Any

import numpy as np

from stm import Concrete, Steel
from stm._base.record import UNCONFIRMED
from stm._base.text import num
from stm.codes import Rule

from ._elastic import Elastic
from ._records import BeamPart
from ._service_rules import DeflectionLimit, Member, ServiceRules, Stage


class BaelService(ServiceRules):
    """The rules of a `BAEL91`, for a tensile strength in MPa and a class of cracking."""

    def __init__(self, concrete: Concrete, steel: Steel, ftj: float, cracking: str) -> None:
        super().__init__(concrete, steel)
        self.ftj, self.severe = ftj, cracking == "very harmful"
        self.lasting_share, self.one_stiffness = 1.0, True

    def bar_spacing(self, diameter: float) -> Rule | None:
        if not self.severe or diameter <= 20:
            return None
        formula = f"With very harmful cracking, bars over 20 mm are at most 3φ = {num(3 * diameter)} mm apart"
        return Rule(3 * diameter, f"A.4.5,34 {UNCONFIRMED}", formula)

    def skin(self, section: Elastic, reach: float, stress: float) -> tuple[Rule, float] | None:
        if section.rows[0][0] - section.flange_depth <= 2 * (800 - min(self.steel.fyk, 600)):
            return None
        rate = 500 if self.severe else 300
        area = 2 * rate * reach / 1000
        formula = f"2 faces × {rate} mm²/m × {num(reach)} mm = {num(area)} mm²"
        return Rule(area, f"A.8.3 {UNCONFIRMED}", formula), 300.0

    def slenderness(self, member: Member, *, partitions: bool) -> tuple[Rule, float] | None:
        if member.continuous_ends is None or member.provided > 4.2 / self.steel.fyk * member.width * member.depth:
            return None
        ratio, limit = member.length / member.height, 10 / max(member.moment_share, 10 / 16)
        formula = (
            f"l/h = {num(member.length)} mm / {num(member.height)} mm = {num(ratio)}; with A ≤ 4.2·b0·d/fe the limit "
            f"is min(16, 10·M0/Mt) = {num(limit)}"
        )
        return Rule(ratio, f"B.6.5,1 {UNCONFIRMED}", formula), limit

    def deflection_limits(self, member: Member, *, partitions: bool) -> list[DeflectionLimit]:
        length = member.length
        if member.continuous_ends is None:
            most = Rule(length / 250, f"B.6.5,2 and 3 {UNCONFIRMED}", f"l/250 = {num(length / 250)} mm")
        else:
            limit = min(length / 500, 5 + length / 1000)
            most = Rule(limit, "B.6.5,2 and 3", f"min(l/500, 5 mm + l/1000) = {num(limit)} mm")
        # fgv − fji + fpi − fgi. Partitions stand on the bare beam; without them, all of G is there from the start.
        f_gv, f_ji = Stage(1, 0.0, True), Stage(-1, None if partitions else 0.0, False)
        stages = f_gv, f_ji, Stage(1, 1.0, False), Stage(-1, 0.0, False)
        return [DeflectionLimit(BeamPart.AFTER_CONSTRUCTION, most, stages)]

    def modulus(self, section: Elastic, *, lasting: bool) -> float:
        return (3700 if lasting else 11_000) * math.pow(self.concrete.fck, 1 / 3)

    def curvature(self, section: Elastic, moment: Any, peak: Any, *, lasting: bool) -> tuple[Any, Any]:
        (depth, area), cracked = section.rows[0], section.cracked(15)
        rho, stress = area / (section.width * depth), 15e6 * moment * (depth - cracked.axis) / cracked.inertia
        factor = (
            (0.02 if lasting else 0.05) * self.ftj / ((2 + 3 * section.width / (section.width + section.near)) * rho)
        )
        mu = np.maximum(1 - 1.75 * self.ftj / (4 * rho * np.maximum(stress, 0) + self.ftj), 0)
        inertia = 1.1 * section.uncracked(16).inertia / (1 + factor * mu)  # 15 times the steel, and all the concrete
        return 1e6 / (self.modulus(section, lasting=lasting) * inertia), 0.0

    def assumptions(self, *, calculated: bool) -> list[str]:
        return []
