"""The code object for EN 1992-1-1:2004."""

from collections.abc import Collection
from dataclasses import dataclass, fields
from typing import Any, ClassVar

import numpy as np

from ..._base.materials import Concrete, Steel, settle
from ..._base.text import num
from ..._base.values import choice
from .._edition import beyond, one_of, ranged
from .._eurocode import EurocodeEdition
from .._records import BarEnd, Bursting, CorbelState, NodeState, Rule, StrutState, TieSection
from . import clauses
from .clauses import Numbers

_ANNEXES: dict[str | None, dict[str, float]] = {
    None: {},
    "FR": {},
    "UK": {"alpha_cc": 0.85, "mesh_ratio": 0.002, "horizontal_links": 0.5},
}


@dataclass(frozen=True, init=False, repr=False)
class EC2_2004(EurocodeEdition):
    """EN 1992-1-1:2004. Give `annex`, and any attribute that is to differ from it, by keyword.

    Attributes:
        annex: None for the recommended values, "FR" or "UK".
        gamma_c: partial factor on concrete.
        gamma_s: partial factor on steel.
        gamma_g: factor on unfavourable permanent load.
        gamma_g_inf: factor on favourable permanent load.
        gamma_q: factor on variable load.
        psi_2: the quasi-permanent part of the variable load.
        alpha_cc: long-term factor in compression.
        alpha_ct: long-term factor in tension.
        nu: ν' of 6.5.2(2); None for equation 6.57N.
        k1: factor on a node with no tie.
        k2: factor on a node with ties in one direction.
        k3: factor on a node with ties in more.
        k4: factor on the cap of a triaxially compressed node.
        node_increase: take the 10 % of 6.5.4(5) wherever all strut-tie angles reach 55 degrees.
        tie_faces: check the face behind bonded bars as if they bore on a plate. Figure 6.27 does not ask for it.
        bottle: "standard" for equations 6.58 and 6.59 as printed, "interpolated" for Bosc's transition between them.
        bottle_ratio: "a/h" for equation 6.59 as printed, or "a/H", which gives more tension.
        mesh_ratio: least mesh of 9.7 on each face, as a part of the concrete's area.
        mesh_area: least mesh of 9.7 on each face, mm²/m.
        horizontal_links: of a short corbel, as a part of its main steel: k1 of J.3(2).
        vertical_links: of a long corbel, as a part of its load: k2 of J.3(3).
        stress_ratio: the part of fyk allowed in service, k3 of 7.2(5).
        w_max: the crack width allowed, mm.
        k_t: 0.4 for long-term load, 0.6 for short-term.
        least_angle: a smaller strut-tie angle, in degrees, gives a warning.
        bars: "metric" or "us": the sizes that are chosen from.
    """

    name: ClassVar[str] = "ec2-2004"
    _cover_clause = "4.4.1.2"

    annex: str | None = None
    alpha_cc: float = ranged(1.0, low=0.5, high=1)
    alpha_ct: float = ranged(1.0, low=0.5, high=1)
    nu: float | None = ranged(None, low=0.2, high=1)
    k1: float = ranged(1.0, low=0.3, high=1.6)
    k2: float = ranged(0.85, low=0.3, high=1.6)
    k3: float = ranged(0.75, low=0.3, high=1.6)
    k4: float = ranged(3.0, low=1, high=4.7)
    node_increase: bool = False
    tie_faces: bool = True
    bottle: str = one_of("standard", among=("standard", "interpolated"))
    bottle_ratio: str = one_of("a/h", among=("a/h", "a/H"))
    mesh_ratio: float = ranged(0.001, low=0, high=0.02)
    mesh_area: float = ranged(150.0, low=0, high=2000)
    horizontal_links: float = ranged(0.25, low=0, high=2)
    vertical_links: float = ranged(0.5, low=0, high=2)
    least_angle: float = ranged(25.0, low=0, high=60)

    def __init__(self, *, annex: str | None = None, **parameters: Any) -> None:
        if annex is not None:
            choice(annex, "The national annex", ("FR", "UK"))
        settle(self, annex=annex, **_ANNEXES[annex])
        super().__init__(**parameters)

    @property
    def parameters(self) -> dict[str, Any]:
        """The keyword arguments that build this code again: the annex, and whatever differs from it."""
        plain = EC2_2004(annex=self.annex)
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {
            key: value for key, value in values.items() if value != getattr(plain, key) or (key == "annex" and value)
        }

    @property
    def title(self) -> str:
        changes = "".join(f", {key} = {value}" for key, value in self.parameters.items() if key != "annex")
        return f"EN 1992-1-1:2004, {f'{self.annex} annex' if self.annex else 'recommended values'}{changes}"

    def fcd(self, concrete: Concrete) -> float:
        """Equation 3.15: the design compressive strength, MPa."""
        return self.alpha_cc * concrete.fck / self.gamma_c

    def fctd(self, concrete: Concrete) -> float:
        """Equation 3.16: the design tensile strength, MPa."""
        return self.alpha_ct * 0.7 * concrete.fctm / self.gamma_c

    def nu_prime(self, concrete: Concrete) -> float:
        """ν' of 6.5.2(2)."""
        return clauses.nu_prime(concrete.fck) if self.nu is None else self.nu

    def outside_scope(self, concrete: Concrete | None, steels: Collection[Steel]) -> list[str]:
        return beyond(concrete, steels, fck=("3.1.2", 12, 90), fyk=("3.2.2(3)", 600))

    def assumptions(self, *, service: bool) -> list[str]:
        notes = []
        if self.annex:
            notes.append(
                f"The {self.annex} annex's values come from secondary sources, and its least mesh and corbel links "
                "are unconfirmed: compare them with the annex."
            )
        return notes + super().assumptions(service=service)

    def tie_strength(self, steel: Steel) -> Rule:
        return self._design_yield(steel, "6.5.3(1)")

    def strut_limit(self, concrete: Concrete, strut: StrutState) -> Rule:
        fcd = self.fcd(concrete)
        if strut.shape == "prism":
            return Rule(fcd, "6.5.2(1), eq. 6.55", f"fcd = {num(fcd)} MPa")
        nu = self.nu_prime(concrete)
        limit = 0.6 * nu * fcd
        return Rule(limit, "6.5.2(2), eq. 6.56", f"0.6·ν'·fcd = 0.6 × {num(nu)} × {num(fcd)} MPa = {num(limit)} MPa")

    def node_limit(self, concrete: Concrete, node: NodeState) -> Rule | None:
        if node.face == "tie" and not self.tie_faces:
            return None
        fcd, nu = self.fcd(concrete), self.nu_prime(concrete)
        symbol, equation = {"CCC": ("k1", "6.60"), "CCT": ("k2", "6.61")}.get(node.type, ("k3", "6.62"))
        k: float = getattr(self, symbol)
        limit, clause = k * nu * fcd, f"6.5.4(4), eq. {equation}"
        left, right = f"{symbol}·ν'·fcd", f"{k:g} × {num(nu)} × {num(fcd)} MPa"
        steep = self.node_increase and node.tie_angle is not None and node.tie_angle >= 55
        if node.confined or steep:
            limit, clause, left, right = 1.1 * limit, f"{clause}, 6.5.4(5)", f"1.1·{left}", f"1.1 × {right}"
        if node.lateral_stress and node.type == "CCC":
            confined = self.alpha_cc * clauses.fck_confined(concrete.fck, node.lateral_stress) / self.gamma_c
            cap = self.k4 * nu * fcd
            limit, clause = min(confined, cap), "6.5.4(6), eq. 3.24 and 3.25"
            left, right = "min(fcd,c, k4·ν'·fcd)", f"min({num(confined)} MPa, {num(cap)} MPa)"
        return Rule(limit, clause, f"{left} = {right} = {num(limit)} MPa")

    def bearing_limit(self, concrete: Concrete, spread: float, slant: float = 0.0) -> Rule:
        fcd, gain = self.fcd(concrete), min(spread, 3.0)
        formula = f"fcd·√(Ac1/Ac0) = {num(fcd)} MPa × {num(gain)} = {num(fcd * gain)} MPa"
        return Rule(fcd * gain, "6.7(2), eq. 6.63", formula)

    def splitting(self, force: float, plate: float, spread: float) -> Rule:
        return _partial(force, plate, spread)._replace(clause="6.7(4), eq. 6.58")

    def bursting(self, force: float, end: float, room: float, length: float) -> Bursting:
        h = length / 2
        if room <= h:
            return Bursting(_partial(force, end, room), max(room, end), room)
        widest = max(clauses.b_ef(end, length), end)
        reach = length if self.bottle_ratio == "a/H" else h
        tension, clause = clauses.tension_full(force, end, reach), "6.5.3(3), eq. 6.59"
        formula = (
            f"T = F/4·(1 − 0.7·{self.bottle_ratio}) = {num(force)} kN / 4 × "
            f"(1 − 0.7 × {num(min(end, reach))} mm / {num(reach)} mm) = {num(tension)} kN"
        )
        if self.bottle == "interpolated" and room < widest:
            narrow = clauses.tension_partial(force, end, h)
            tension = narrow + (tension - narrow) * (room - h) / (widest - h)
            clause = "6.5.3(3), between eq. 6.58 and 6.59 (Bosc)"
            formula += f" at b_ef, and {num(narrow)} kN at H/2: {num(tension)} kN at b = {num(room)} mm"
        return Bursting(Rule(tension, clause, formula), max(min(widest, room), end), h)

    def minimum_mesh(self, concrete: Concrete, steel: Steel, thickness: float) -> Rule:
        area = 2 * max(self.mesh_ratio * thickness * 1000, self.mesh_area)
        formula = f"2 faces × max({self.mesh_ratio:g}·Ac, {num(self.mesh_area)} mm²/m) = {num(area)} mm²/m"
        return Rule(area, "9.7(1)", formula)

    def mesh_spacing(self, thickness: float, depth: float) -> Rule:
        spacing = min(2 * thickness, 300.0)
        return Rule(spacing, "9.7(2)", f"min(2 × {num(thickness)} mm, 300 mm) = {num(spacing)} mm")

    def concrete_shear(self, concrete: Concrete, depth: Numbers, rho: Numbers, sigma_cp: Numbers = 0.0) -> Numbers:
        """6.2.2(1): VRd,c/(bw·d) of a beam, MPa, for an effective `depth` in mm and a mean compression in MPa."""
        fck = min(concrete.fck, 50.0) if self.annex == "UK" else concrete.fck
        v_min = 0.053 / self.gamma_c if self.annex == "FR" else 0.035
        compression = np.minimum(sigma_cp, 0.2 * self.fcd(concrete))
        return clauses.v_rd_c(fck, depth, rho, compression, 0.18 / self.gamma_c, v_min)

    def corbel_links(self, concrete: Concrete, steel: Steel, corbel: CorbelState) -> tuple[str, Rule]:
        if corbel.shear_span <= 0.5 * corbel.height:
            area = self.horizontal_links * corbel.main_area
            formula = f"ac ≤ 0.5·hc: {self.horizontal_links:g} × {num(corbel.main_area)} mm² = {num(area)} mm²"
            return "horizontal", Rule(area, "J.3(2)", formula)
        section = corbel.thickness * corbel.effective_depth
        shear = self.concrete_shear(concrete, corbel.effective_depth, corbel.main_area / section) * section / 1000
        if corbel.force <= shear:
            return "vertical", Rule(0.0, "J.3(3)", f"{num(corbel.force)} kN ≤ VRd,c = {num(shear)} kN: none is needed")
        fyd = self.tie_strength(steel).value
        area = 1000 * self.vertical_links * corbel.force / fyd
        formula = (
            f"ac > 0.5·hc and FEd > VRd,c = {num(shear)} kN: {self.vertical_links:g} × {num(corbel.force)} kN / "
            f"{num(fyd)} MPa = {num(area)} mm²"
        )
        return "vertical", Rule(area, "J.3(3)", formula)

    def bar_gap(self, diameter: float, aggregate: float) -> Rule:
        gap = clauses.bar_gap(diameter, aggregate)
        return Rule(gap, "8.2(2)", f"max(φ, dg + 5 mm, 20 mm) = {gap:g} mm")

    def anchorage_length(self, concrete: Concrete, bar: BarEnd) -> Rule:
        phi, bent = bar.diameter, bar.shape != "straight"
        fbd = clauses.f_bd(self.fctd(concrete if concrete.fck <= 60 else Concrete(60)), phi, bar.good_bond)
        basic = clauses.l_b_rqd(phi, bar.stress, fbd)
        c_d = bar.cover if bar.shape == "loop" else min(bar.gap / 2, bar.cover)
        a1, a2, a5 = clauses.alpha_1(phi, c_d, bent), clauses.alpha_2(phi, c_d, bent), clauses.alpha_5(bar.pressure)
        least = clauses.l_b_min(basic, phi)
        length = max(a1 * max(a2 * a5, 0.7) * basic, least)
        formula = (
            f"lb,rqd = {num(phi)} mm / 4 × {num(bar.stress)} MPa / {num(fbd)} MPa = {num(basic)} mm; "
            f"lbd = max(α1·max(α2·α5, 0.7)·lb,rqd, lb,min) = "
            f"max({a1:g} × max({a2:.3g} × {a5:.3g}, 0.7) × {num(basic)} mm, {num(least)} mm) = {num(length)} mm"
        )
        return Rule(length, "8.4.4, eq. 8.4", formula)

    def link_tail(self, diameter: float) -> Rule:
        tail = max(10 * diameter, 70.0)
        return Rule(tail, "8.5, fig. 8.5", f"max(10φ, 70 mm) = {num(tail)} mm")

    def mandrel(self, concrete: Concrete, diameter: float, force: float, edge: float) -> Rule:
        table = clauses.mandrel_table(diameter)
        fcd = self.alpha_cc * min(concrete.fck, 55) / self.gamma_c
        bearing = clauses.mandrel_bearing(force, edge, diameter, fcd)
        if bearing <= table:
            return Rule(table, "8.3(2), table 8.1N", f"φm = {table / diameter:g}φ = {num(table)} mm")
        formula = (
            f"φm = Fbt·(1/ab + 1/2φ)/fcd = {num(force)} kN × (1 / {num(edge)} mm + 1 / {num(2 * diameter)} mm) / "
            f"{num(fcd)} MPa = {num(bearing)} mm"
        )
        return Rule(bearing, "8.3(3), eq. 8.1", formula)

    def service_stress(self, steel: Steel) -> Rule:
        limit = self.stress_ratio * steel.fyk
        return Rule(limit, "7.2(5)", f"{self.stress_ratio:g}·fyk = {num(limit)} MPa")

    def crack_width(self, concrete: Concrete, steel: Steel, tie: TieSection) -> tuple[Rule, float]:
        rho = tie.area / tie.concrete_area
        strain = clauses.strain_difference(tie.stress, rho, concrete.fctm, steel.Es, concrete.Ecm, self.k_t)
        k_3 = clauses.k_3_france(tie.cover) if self.annex == "FR" else 3.4
        spacing = clauses.s_r_max(tie.cover, tie.diameter, rho, 1.0, k_3)
        how = f"{k_3:.3g} × {num(tie.cover)} mm + 0.34 × {num(tie.diameter)} mm / {num(rho)}"
        if tie.spacing > 5 * (tie.cover + tie.diameter / 2) and 1.3 * tie.depth > spacing:
            spacing, how = 1.3 * tie.depth, f"1.3 × {num(tie.depth)} mm (bars far apart, eq. 7.14)"
        formula = (
            f"sr,max = {how} = {num(spacing)} mm; εsm − εcm = {num(strain)} at {num(tie.stress)} MPa; "
            f"wk = {num(spacing * strain, 3)} mm"
        )
        return Rule(spacing * strain, "7.3.4, eq. 7.8", formula), self.w_max


def _partial(force: float, a: float, b: float) -> Rule:
    tension = clauses.tension_partial(force, a, b)
    formula = f"T = F/4·(1 − a/b) = {num(force)} kN / 4 × (1 − {num(min(a, b))} mm / {num(b)} mm) = {num(tension)} kN"
    return Rule(tension, "6.5.3(3), eq. 6.58", formula)
