"""Cracks and deflection to EN 1992-1-1:2004, 7.3 and 7.4."""

import math
from typing import Any

import numpy as np

from stm import Concrete, Steel
from stm._base.text import num
from stm.codes import EC2_2004, Rule
from stm.codes._ec2_2004 import clauses

from ._elastic import Elastic
from ._records import BeamPart
from ._service_rules import DeflectionLimit, Member, ServiceRules, Stage, TensionZone

_HUMIDITY, _AGE = 0.5, 28.0  # of the air, and of the concrete in days when it is loaded
_K = {None: 0.4, 0: 1.0, 1: 1.3, 2: 1.5}  # table 7.4N, by the number of continuous ends
_SPACINGS = {0.2: (200, 150, 100), 0.3: (300, 250, 200), 0.4: (300, 300, 250)}  # table 7.3N at 160, 200 and 240 MPa


def creep(fck: float, h_0: Any) -> Any:
    """Equations B.2 to B.5: φ(∞, t0)."""
    fcm = fck + 8
    weak = min(35 / fcm, 1.0)
    phi_rh = (1 + (1 - _HUMIDITY) / (0.1 * np.cbrt(h_0)) * weak**0.7) * weak**0.2
    return phi_rh * 16.8 / math.sqrt(fcm) / (0.1 + _AGE**0.2)


def shrinkage(fck: float, h_0: Any) -> Any:
    """Equations 3.8 to 3.12 and B.11: the final εcs, with cement of class N."""
    drying = 0.85 * 660 * math.exp(-0.012 * (fck + 8)) * 1.55 * (1 - _HUMIDITY**3)
    return 1e-6 * (np.interp(h_0, [100, 200, 300, 500], [1, 0.85, 0.75, 0.7]) * drying + 2.5 * (fck - 10))


def basic_slenderness(fck: float, rho: float, rho_c: float) -> float:
    """Equations 7.16a and 7.16b, with K = 1."""
    root = math.sqrt(fck)
    rho_0 = root / 1000
    if rho <= rho_0:
        return 11 + 1.5 * root * rho_0 / rho + 3.2 * root * math.pow(rho_0 / rho - 1, 1.5)
    # The formula has no bound as ρ' nears ρ, so ρ' counts up to half of it.
    rho_c = min(rho_c, rho / 2)
    return 11 + 1.5 * root * rho_0 / (rho - rho_c) + root * math.sqrt(rho_c / rho_0) / 12


def _notional_size(section: Elastic) -> Any:
    """h0 = 2·Ac/u, with every face drying."""
    wings = section.near + section.far
    return (section.width * section.height + wings * section.flange_depth) / (section.width + wings + section.height)


class EurocodeService(ServiceRules):
    """The rules of an `EC2_2004`."""

    def __init__(self, code: EC2_2004, concrete: Concrete, steel: Steel) -> None:
        super().__init__(concrete, steel)
        self.code, self.widest_crack, self.lasting_share, self.one_stiffness = code, code.w_max, code.psi_2, False

    def _crack_spacing(self, zone: TensionZone) -> tuple[float, str]:
        k_3 = clauses.k_3_france(zone.cover) if self.code.annex == "FR" else 3.4
        spacing = clauses.s_r_max(zone.cover, zone.diameter, zone.ratio, 1.0 if zone.whole else 0.5, k_3)
        if zone.spacing > 5 * (zone.cover + zone.diameter / 2) and 1.3 * zone.depth > spacing:
            return 1.3 * zone.depth, "7.14"
        return spacing, "7.11"

    def crack_width(self, zone: TensionZone) -> tuple[Rule, float]:
        concrete, (spacing, equation) = self.concrete, self._crack_spacing(zone)
        strain = clauses.strain_difference(
            zone.stress, zone.ratio, concrete.fctm, self.steel.Es, concrete.Ecm, self.code.k_t
        )
        formula = (
            f"σs = {num(zone.stress)} MPa, c = {num(zone.cover)} mm, φ = {num(zone.diameter)} mm and ρp,eff = "
            f"{num(zone.ratio, 3)} give sr,max = {num(spacing)} mm (eq. {equation}) and εsm − εcm = {num(strain, 3)}; "
            f"wk = {num(spacing * strain, 3)} mm; limit {num(self.code.w_max)} mm"
        )
        return Rule(spacing * strain, "7.3.4, eq. 7.8", formula), self.code.w_max

    def crack_stress(self, zone: TensionZone) -> float:
        bare = self.steel.Es * self.code.w_max / self._crack_spacing(zone)[0]
        stiffening = self.code.k_t * self.concrete.fctm * (1 / zone.ratio + self.steel.Es / self.concrete.Ecm)
        return min(bare + stiffening, bare / 0.6)

    def crack_steel(self, area: float, size: float, flange_stress: float | None = None) -> Rule:
        k_c = 0.4 if flange_stress is None else max(0.9 * flange_stress, 0.5)
        return self._equation_7_1(k_c, 1 - 0.35 * min(max(size - 300, 0) / 500, 1), area)

    def _equation_7_1(self, k_c: float, k: float, area: float) -> Rule:
        fctm, fyk = self.concrete.fctm, self.steel.fyk
        steel = k_c * k * fctm * area / fyk
        formula = (
            f"kc·k·fctm·Act/fyk = {num(k_c, 3)} × {num(k, 3)} × {num(fctm)} MPa × {num(area)} mm² / {num(fyk)} MPa = "
            f"{num(steel)} mm²"
        )
        return Rule(steel, "7.3.2(2), eq. 7.1", formula)

    def skin(self, section: Elastic, reach: float, stress: float) -> tuple[Rule, float] | None:
        if section.height < 1000:
            return None
        area = section.width * (section.height - section.uncracked(1.0).axis)
        spacings = [np.interp(stress / 2, [160, 200, 240], row) for row in _SPACINGS.values()]
        widest = float(np.interp(self.code.w_max, [0, *_SPACINGS], [0, *spacings]))
        return self._equation_7_1(0.4, 0.5, area)._replace(clause="7.3.3(3)"), max(widest, 50.0)

    def slenderness(self, member: Member, *, partitions: bool) -> tuple[Rule, float]:
        web, required, k = member.width * member.depth, max(member.required, 1.0), _K[member.continuous_ends]
        basic = basic_slenderness(self.concrete.fck, required / web, member.compression / web)
        factors = {"the steel's stress": min(500 * member.provided / (self.steel.fyk * required), 1.5)}
        if member.flange > 3 * member.width:
            factors["the flange"] = 0.8
        if partitions and member.length > 7000:
            factors["partitions"] = 7000 / member.length
        product = " × ".join(f"{num(factor, 3)} for {why}" for why, factor in factors.items())
        ratio, limit = member.length / member.depth, k * min(basic * math.prod(factors.values()), 40.0)
        formula = (
            f"l/d = {num(member.length)} mm / {num(member.depth)} mm = {num(ratio)}; at ρ = {num(required / web, 3)} "
            f"the limit is {k:g} × min({num(basic)} × {product}, 40) = {num(limit)}"
        )
        return Rule(ratio, "7.4.2, eq. 7.16", formula), limit

    def deflection_limits(self, member: Member, *, partitions: bool) -> list[DeflectionLimit]:
        def most(part: int, clause: str) -> Rule:
            return Rule(member.length / part, clause, f"l/{part} = {num(member.length / part)} mm")

        final = Stage(1, self.lasting_share, True)
        limits = [DeflectionLimit(BeamPart.LONG_TERM, most(250, "7.4.3; 7.4.1(4)"), (final,))]
        if partitions:
            stages = final, Stage(-1, None, False)
            limits.append(DeflectionLimit(BeamPart.AFTER_CONSTRUCTION, most(500, "7.4.3; 7.4.1(5)"), stages))
        return limits

    def modulus(self, section: Elastic, *, lasting: bool) -> Any:
        return self.concrete.Ecm / (1 + lasting * creep(self.concrete.fck, _notional_size(section)))

    def curvature(self, section: Elastic, moment: Any, peak: Any, *, lasting: bool) -> tuple[Any, Any]:
        concrete, size = self.concrete, _notional_size(section)
        phi = lasting * creep(concrete.fck, size)
        # Equation 3.7: creep grows faster than the stress above 0.45·fck.
        linear = section.cracked(self.steel.Es / concrete.Ecm * (1 + phi))
        stress = np.minimum(1e6 * moment * linear.axis / linear.inertia / concrete.fck, 1.0)
        modulus = concrete.Ecm / (1 + phi * np.exp(1.5 * np.maximum(stress - 0.45, 0)))
        ratio, first = self.steel.Es / modulus, section.uncracked(self.steel.Es / concrete.Ecm)
        cracking = concrete.fctm * first.inertia / (section.height - first.axis) / 1e6
        zeta = (peak > cracking) * (1 - (0.5 if lasting else 1.0) * (cracking / np.maximum(peak, cracking)) ** 2)
        states = (zeta, section.cracked(ratio)), (1 - zeta, section.uncracked(ratio))
        flexibility = 1e6 / modulus * sum(part / state.inertia for part, state in states)
        restraint = ratio * sum(part * state.steel_moment / state.inertia for part, state in states)
        return flexibility, lasting * shrinkage(concrete.fck, size) * restraint

    def assumptions(self, *, calculated: bool) -> list[str]:
        notes = [
            f"Cracks may be {num(self.code.w_max)} mm wide (w_max) under G and {self.lasting_share:g} of Q (psi_2): "
            "set both for the exposure and the use."
        ]
        if calculated:
            notes.append(
                f"Calculated deflections take air of {100 * _HUMIDITY:g} % humidity, cement of class N, loading at "
                f"{_AGE:g} days and no camber."
            )
        return notes
