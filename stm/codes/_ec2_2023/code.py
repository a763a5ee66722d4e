"""The code object for EN 1992-1-1:2023."""

import math
from collections.abc import Collection
from dataclasses import dataclass, fields
from functools import lru_cache
from typing import ClassVar

from ..._base.materials import Concrete, Steel
from ..._base.record import UNCONFIRMED
from ..._base.text import num
from .._ec2_2004.clauses import bar_gap, mandrel_table
from .._ec2_2004.code import EC2_2004
from .._edition import beyond, one_of, ranged
from .._eurocode import EurocodeEdition
from .._records import BarEnd, Bursting, CorbelState, NodeState, Rule, StrutState, TieSection
from . import clauses

_K_W = 1.7
_DEEPER = 3.5 / 2.5  # the most by which this edition's effective tension area exceeds that of the 2004 edition


@dataclass(frozen=True, init=False, repr=False)
class EC2_2023(EurocodeEdition):
    """EN 1992-1-1:2023, section 8.5, with the recommended values. Give any attribute by keyword.

    Attributes:
        gamma_c: partial factor on concrete.
        gamma_s: partial factor on steel.
        gamma_g: factor on unfavourable permanent load.
        gamma_g_inf: factor on favourable permanent load.
        gamma_q: factor on variable load.
        psi_2: the quasi-permanent part of the variable load.
        k_tc: for sustained load; 1.0 where the design load comes late.
        nu: "formula" for equation 8.119, or "steps" for equations 8.115 to 8.118.
        tie_faces: check the face behind bonded bars as if they bore on a plate.
        stress_ratio: the part of fyk allowed in service.
        w_max: the crack width allowed, mm.
        k_t: 0.4 for long-term load, 0.6 for short-term.
        bars: "metric" or "us": the sizes that are chosen from.
    """

    name: ClassVar[str] = "ec2-2023"
    least_angle = 20.0
    angle_clause = "8.5.2"
    _document = "EN 1992-1-1:2023"
    _cover_clause = "6.5.2.3"
    _of_2004 = f" of 2004 {UNCONFIRMED}"

    k_tc: float = ranged(0.85, low=0.7, high=1)
    nu: str = one_of("formula", among=("formula", "steps"))
    tie_faces: bool = False

    def fcd(self, concrete: Concrete) -> float:
        """Equation 5.3: the design compressive strength, MPa."""
        return clauses.eta_cc(concrete.fck) * self.k_tc * concrete.fck / self.gamma_c

    def outside_scope(self, concrete: Concrete | None, steels: Collection[Steel]) -> list[str]:
        return beyond(concrete, steels, fck=("Table 5.1", 12, 100), fyk=("Table 5.4", 700))

    def assumptions(self, *, service: bool) -> list[str]:
        source = (
            "The rules of EN 1992-1-1:2023 come from secondary sources, and the tails of its hooks and bends are "
            "unconfirmed: compare them with the standard."
        )
        return [source, *super().assumptions(service=service)]

    def cautions(self, concrete: Concrete, *, meshed: bool) -> list[str]:
        caution = (
            "The mesh is below the code's least. With so little, test beams with steep struts have failed below this "
            "edition's design strength: provide the mesh and the bursting steel, or use the 2004 edition."
        )
        return [] if meshed else [caution]

    def tie_strength(self, steel: Steel) -> Rule:
        return self._design_yield(steel, "8.5.3, eq. 8.122")

    def strut_limit(self, concrete: Concrete, strut: StrutState) -> Rule:
        """A bottle that meets no tie is still cracked by its own spreading, and is taken as crossed at 90 degrees."""
        uncracked = strut.shape == "prism" and strut.tie_angle is None
        return self._limit(concrete, None if uncracked else strut.tie_angle or 90.0, "8.5.2")

    def node_limit(self, concrete: Concrete, node: NodeState) -> Rule | None:
        if node.face == "tie" and not self.tie_faces:
            return None
        if node.type == "CCC" or node.anchored_outside:
            return self._limit(concrete, None, "8.5.4")
        return self._limit(concrete, node.tie_angle or (90.0 if node.type == "CCT" else 45.0), "8.5.4")

    def _limit(self, concrete: Concrete, angle: float | None, clause: str) -> Rule:
        fcd = self.fcd(concrete)
        strength = f"fcd = ηcc·ktc·fck/γc = {clauses.eta_cc(concrete.fck):.3g} × {self.k_tc:g} × "
        strength += f"{num(concrete.fck)} MPa / {self.gamma_c:g}"
        if angle is None:
            return Rule(fcd, f"{clause}, eq. 8.120", f"{strength} = {num(fcd)} MPa")
        steps = self.nu == "steps"
        nu = clauses.nu_steps(angle) if steps else clauses.nu_formula(angle)
        formula = f"ν·fcd = {nu:.3f} × {num(fcd)} MPa = {num(nu * fcd)} MPa, for θcs = {angle:.1f}° and {strength}"
        return Rule(nu * fcd, f"{clause}, eq. {'8.115 to 8.118' if steps else '8.119'}", formula)

    def bearing_limit(self, concrete: Concrete, spread: float, slant: float = 0.0) -> Rule:
        """Equation 8.129 may let the area spread along one side only, and 8.6 allows no horizontal force."""
        fcd, gain = self.fcd(concrete), min(math.sqrt(spread), 3.0) if slant < 0.01 else 1.0
        formula = f"fcd·√(Ac1/Ac0) = {num(fcd)} MPa × {num(gain)} = {num(fcd * gain)} MPa"
        return Rule(fcd * gain, "8.6, eq. 8.126", formula)

    def splitting(self, force: float, plate: float, spread: float) -> Rule:
        return _spreading(force, max(1 - plate / spread, 0.0) / 2, f"(1 − {num(plate)} mm / {num(spread)} mm)/2")

    def bursting(self, force: float, end: float, room: float, length: float) -> Bursting:
        if room > end + length / 2:
            return Bursting(_spreading(force, 0.5, "0.5"), end + length / 2, length / 2)
        return Bursting(self.splitting(force, min(end, room), room), max(room, end), min(room, length / 2))

    def minimum_mesh(self, concrete: Concrete, steel: Steel, thickness: float) -> Rule:
        fctm = clauses.f_ctm(concrete.fck)
        area = 2 * 0.25 * 1000 * thickness * fctm / steel.fyk
        numbers = f"2 × 0.25 × {num(thickness)} mm × {num(fctm)} MPa / {num(steel.fyk)} MPa"
        return Rule(area, "table 12.4", f"2 faces × 0.25·Ac·fctm/fyk = {numbers} = {num(area)} mm²/m")

    def mesh_spacing(self, thickness: float, depth: float) -> Rule:
        spacing = min(3 * thickness, 400.0)
        return Rule(spacing, "table 12.4", f"min(3 × {num(thickness)} mm, 400 mm) = {num(spacing)} mm")

    def corbel_links(self, concrete: Concrete, steel: Steel, corbel: CorbelState) -> tuple[str, Rule]:
        direction, rule = _former(self).corbel_links(concrete, steel, corbel)
        return direction, _borrowed(rule)

    def bar_gap(self, diameter: float, aggregate: float) -> Rule:
        gap = bar_gap(diameter, aggregate)
        return Rule(gap, "11.2(2)", f"max(φ, Dupper + 5 mm, 20 mm) = {gap:g} mm")

    def anchorage_length(self, concrete: Concrete, bar: BarEnd) -> Rule:
        phi, k_cp = bar.diameter, 1.0 if bar.good_bond else 1.2
        c_d = max(min(bar.gap / 2, bar.cover, 3.75 * phi), 1.0)
        factors = clauses.l_bd_factors(phi, bar.stress, concrete.fck, c_d)
        basic, bent = 50 * k_cp * phi * math.prod(factors), bar.shape != "straight"
        length = max(basic - 15 * phi * bent, 10 * phi)
        formula = (
            f"50·kcp·φ·(σsd/435)^1.5·(25/fck)^0.5·(φ/20)^(1/3)·(1.5φ/cd)^0.5 = 50 × {k_cp:g} × {num(phi)} mm × "
            f"{' × '.join(f'{factor:.3f}' for factor in factors)} = {num(basic)} mm, for σsd = {num(bar.stress)} MPa "
            f"and cd = {num(c_d)} mm; lbd = max(that{' − 15φ' * bent}, 10φ) = {num(length)} mm"
        )
        return Rule(length, "11.4.4(1), eq. 11.3" if bent else "11.4.2, eq. 11.3", formula)

    def hook_tail(self, diameter: float, shape: str) -> float:
        return 5 * diameter if shape == "hook" else 10 * diameter

    def hook_bears(self, concrete: Concrete, steel: Steel, diameter: float, edge: float) -> bool:
        """11.3(3): fyd ≤ 25·fcd, with 1.5φ clear of a face and 3φ clear of the next bar."""
        strong = self.gamma_c <= 1.5 and self.tie_strength(steel).value <= 25 * self.fcd(concrete)
        return strong and edge >= 2 * diameter - 1e-6

    def link_tail(self, diameter: float) -> Rule:
        return _borrowed(_former(self).link_tail(diameter))

    def mandrel(self, concrete: Concrete, diameter: float, force: float, edge: float) -> Rule:
        return self._mandrel(180.0, concrete, diameter, force, edge)

    def mandrel_through(self, angle: float, concrete: Concrete, diameter: float, force: float, edge: float) -> Rule:
        if type(self).mandrel is not EC2_2023.mandrel:  # a subclass's own rule holds for every angle
            return self.mandrel(concrete, diameter, force, edge)
        return self._mandrel(angle, concrete, diameter, force, edge)

    def _mandrel(self, angle: float, concrete: Concrete, diameter: float, force: float, edge: float) -> Rule:
        table, stress = mandrel_table(diameter), 4000 * force / (math.pi * diameter**2)
        c_d, d_dg = edge - diameter / 2, clauses.d_dg(concrete.fck, concrete.aggregate)
        strengths = self.fcd(concrete), math.sqrt(concrete.fck) / self.gamma_c
        bearing = clauses.mandrel_bearing(stress, diameter, c_d, d_dg, angle, *strengths) if force else 0.0
        if bearing <= table:
            return Rule(table, f"11.3(2) and (3) {UNCONFIRMED}", f"φmand = {table / diameter:g}φ = {num(table)} mm")
        formula = (
            f"σsd ≤ 0.65·fcd·φmand/φ + √fck/γc·(ddg/φ)^(1/3)·(cd/φ + 1/2)·(kbend + 0.7·φmand/φ), for σsd = "
            f"{num(stress)} MPa, ddg = {num(d_dg)} mm, cd = {num(c_d)} mm and a bend of {angle:.0f}°: φmand = "
            f"{num(bearing)} mm"
        )
        return Rule(bearing, "11.3, eq. 11.1", formula)

    def service_stress(self, steel: Steel) -> Rule:
        return _borrowed(_former(self).service_stress(steel))

    def crack_width(self, concrete: Concrete, steel: Steel, tie: TieSection) -> tuple[Rule, float]:
        rho, k_b = tie.area / (_DEEPER * tie.concrete_area), 0.9 if tie.good_bond else 1.2
        relief = self.k_t * clauses.f_ctm(concrete.fck) / rho * (1 + rho * steel.Es / clauses.e_cm(concrete.fck))
        strain = max(tie.stress - relief, (1 - self.k_t) * tie.stress) / steel.Es
        spacing = 1.5 * tie.cover + k_b / 7.2 * tie.diameter / rho
        width = _K_W * spacing * strain
        formula = (
            f"sr,m = 1.5 × {num(tie.cover)} mm + {k_b:g} / 7.2 × {num(tie.diameter)} mm / {num(rho)} = {num(spacing)} "
            f"mm; εsm − εcm = {num(strain)} at {num(tie.stress)} MPa; wk = {_K_W}·sr,m·(εsm − εcm) = {num(width, 3)} mm"
        )
        return Rule(width, "9.2.3, eq. 9.8, 9.11 and 9.15", formula), self.w_max


@lru_cache(maxsize=16)
def _former(code: EC2_2023) -> EC2_2004:
    """The 2004 edition with the same factors."""
    return EC2_2004(alpha_cc=code.k_tc, **{each.name: getattr(code, each.name) for each in fields(EurocodeEdition)})


def _borrowed(rule: Rule) -> Rule:
    """A rule of the 2004 edition, where the new one's could not be read."""
    return rule._replace(clause=f"{rule.clause} of 2004 {UNCONFIRMED}")


def _spreading(force: float, tangent: float, how: str) -> Rule:
    tension = force / 2 * tangent
    formula = f"Ftd = Fd/2·tan θcf = {num(force)} kN / 2 × {how} = {num(tension)} kN"
    return Rule(tension, "8.5.5(2), eq. 8.123", formula)
