"""What ACI 318 and AASHTO LRFD have in common: bars, hooks, stirrups and corbel ties."""

from collections.abc import Mapping
from typing import ClassVar

from .._base.materials import Concrete, Steel
from .._base.record import UNCONFIRMED
from .._base.text import num
from ..units import inch
from ._edition import Edition
from ._records import CorbelState, Rule

GRADE_60 = 420.0
"""The most strength, in MPa, that counts in shear friction and in ACI's stirrups."""

_MONOLITHIC = 1.4  # the coefficient of shear friction in concrete that is cast in one


class AmericanEdition(Edition):
    """The clauses of the shared rules are in `_clauses`, by subject."""

    extended_zone = True
    bursting_by_mesh = True
    spreading_nodes = False
    lap_factor = 1.3
    largest_lap = 36.0  # a No. 11
    _clauses: ClassVar[Mapping[str, str]]

    def good_bond(self, below: float, above: float) -> bool:
        return below <= 12 * inch + 1e-6

    def hook_tail(self, diameter: float, shape: str) -> float:
        return 12 * diameter if shape == "bend" else max(4 * diameter, 2.5 * inch)

    def mandrel(self, concrete: Concrete, diameter: float, force: float, edge: float) -> Rule:
        times = 6 if diameter <= 1.001 * inch else 8 if diameter <= 36.0 else 10
        return Rule(times * diameter, self._clauses["bends"], f"{times}·db = {num(times * diameter)} mm")

    def link_tail(self, diameter: float) -> Rule:
        tail = max(6 * diameter, 3 * inch)
        return Rule(tail, f"{self._clauses['stirrups']} {UNCONFIRMED}", f"max(6·db, 76.2 mm) = {num(tail)} mm")

    def splitting(self, force: float, plate: float, spread: float) -> Rule:
        tension = force / 4 * max(1 - plate / spread, 0.0)
        sides = f"{num(min(plate, spread))} mm / {num(spread)} mm"
        return Rule(tension, "statics", f"T = F/4·(1 − a/b) = {num(force)} kN / 4 × (1 − {sides}) = {num(tension)} kN")

    def corbel_links(self, concrete: Concrete, steel: Steel, corbel: CorbelState) -> tuple[str, Rule]:
        area = corbel.main_area / 2
        formula = f"Ah = 0.5·Asc, with nothing taken off for An = 0.5 × {num(corbel.main_area)} mm² = {num(area)} mm²"
        return "horizontal", Rule(area, f"{self._clauses['corbels']} {UNCONFIRMED}", formula)

    def corbel_depth(self, corbel: CorbelState) -> Rule | None:
        depth = corbel.effective_depth / 2
        return Rule(depth, self._clauses["corbel depth"], f"d/2 = {num(depth)} mm")

    def _corbel_steel(self, concrete: Concrete, steel: Steel, corbel: CorbelState, phi: float) -> dict[str, Rule]:
        """The least ratio, and shear friction on the column's face, which is cast in one with the corbel."""
        least = 0.04 * concrete.fck / steel.fyk * corbel.thickness * corbel.effective_depth
        ratio = (
            f"0.04·f'c/fy·b·d = 0.04 × {num(concrete.fck)} MPa / {num(steel.fyk)} MPa × {num(corbel.thickness)} mm × "
            f"{num(corbel.effective_depth)} mm = {num(least)} mm²"
        )
        fy = min(steel.fyk, GRADE_60)
        crossing = 1000 * (corbel.force / _MONOLITHIC + corbel.horizontal) / (phi * fy)
        links = crossing / 3 if corbel.link_area is None else corbel.link_area  # chosen ones are half of the tie
        friction = (
            f"Avf + An = (Vu/μ + Nuc)/(φ·fy) = ({num(corbel.force)} kN / {_MONOLITHIC} + "
            f"{num(corbel.horizontal)} kN) / ({phi:g} × {num(fy)} MPa) = {num(crossing)} mm², of which the links are "
            f"{num(links)} mm²"
        )
        return {
            "least steel": Rule(least, self._clauses["corbel steel"], ratio),
            "shear friction": Rule(max(crossing - links, 0.0), self._clauses["shear friction"], friction),
        }

    def _grid(self, ratio: float, thickness: float) -> Rule:
        area = 1000 * ratio * thickness
        return Rule(area, self._clauses["grid"], f"{ratio:g} × {num(thickness)} mm = {num(area)} mm²/m")
