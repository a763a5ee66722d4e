"""The orthogonal mesh, against the code's least and against all that it carries."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from shapely import Polygon

from ..._analysis.solved import SolvedTruss
from ..._analysis.truss import Floats
from ..._base.materials import Mesh
from ..._base.notice import Notice
from ..._base.record import ROUNDING, Check, Remedy
from ..._base.text import num, point_text
from ...codes import Rule
from ..detailed import Detailed
from ..dropped import MeshForces
from ..geometry.bottles import SPREAD, Bottle
from ..geometry.mesh_needs import DIRECTIONS, MeshNeeds
from ..geometry.tie_lines import mesh_band, mesh_direction
from ..geometry.truss_geometry import TrussGeometry
from .parts import Part, Place
from .records import give, no_rule, record, unchecked


class _TieBand(NamedTuple):
    """The mesh that a tie is made of: its direction, where it lies, and how much of it the tie uses, mm²/m."""

    member: int
    way: int
    shape: Polygon
    used: float

    def shares_with(self, other: "_TieBand", way: int) -> bool:
        return other.way == way and other.shape.intersection(self.shape).area > 1


def mesh_checks(detailed: Detailed) -> Iterator[Check | Notice]:
    """All checks of the mesh."""
    basis, mesh, needs = detailed.basis, detailed.mesh, detailed.mesh_needs
    if mesh is None or needs is None:
        lacking = basis.lacks("thickness", "concrete") + ([] if basis.mesh_steel else ["steel"])
        yield unchecked("mesh", None, None, "mm²/m", give(lacking or ["mesh"]))
        return
    checker = _MeshChecks(mesh, needs)
    yield from checker.approaches()
    yield from checker.least(detailed.geometries)
    yield from checker.shared_by_ties()
    yield from checker.spacing()
    yield from checker.bars()
    yield from checker.bursting()
    yield from checker.bending()


class _MeshChecks:
    """One mesh and what it must carry. Areas are in mm²/m, and directions go by number."""

    def __init__(self, mesh: Mesh, needs: MeshNeeds) -> None:
        self.basis, self.mesh, self.needs, self.strength = needs.basis, mesh, needs, needs.strength
        self.provided, self.chosen = (mesh.horizontal, mesh.vertical), needs.basis.settings.mesh is None
        self.bands = {solved.name: list(self._tie_bands(solved)) for solved in self.basis.ultimate}

    def _record(
        self, kind: str, element: Any, combination: str | None, need: Rule, have: float, text: str, place: Place
    ) -> Check:
        formula = f"{need.formula}; {text}"
        return record(kind, element, combination, need.clause, need.value, have, "mm²/m", formula, place, self.chosen)

    def approaches(self) -> Iterator[Check]:
        """The bursting from each plate to a deep node."""
        for node, name, (tension, _, length), way, area in self.needs.approaches:
            rule = Rule(area, tension.clause, f"{tension.formula}, over {num(SPREAD * length)} mm: {num(area)} mm²/m")
            have = max(self.provided[way] - self.needs.suspension(name, way), 0.0)
            text = f"the {DIRECTIONS[way]} mesh gives {num(have)} mm²/m"
            yield self._record("mesh", self.basis.names[node], name, rule, have, text, Part.APPROACH_BURSTING())

    def least(self, geometries: Sequence[TrussGeometry]) -> Iterator[Check]:
        """The code's least grid, or its one-way steel where that serves every bottle; and the hung loads."""
        basis, needs, rules = self.basis, self.needs, self.basis.least_mesh
        bottles = sorted({k for each in geometries for k, strut in each.struts.items() if strut.shape == "bottle"})
        served = {k: found for k in bottles if (found := rules.one_way(basis.axes[k].direction))}
        one_way = bool(served) and len(served) == len(bottles) and not (rules.met or rules.of_member)
        for member, (way, rule) in served.items() if one_way else ():
            have, place = self.provided[way], Part.ONE_WAY(of=DIRECTIONS[way])
            yield self._record("mesh", basis.pairs[member], None, rule, have, f"{num(have)} mm²/m is given", place)
        for way, (direction, have) in enumerate(zip(DIRECTIONS, self.provided, strict=True)):
            bars = f" ({words})" if (words := self.mesh._bars(direction)) else ""
            text = f"{num(have)} mm²/m is {'chosen' if self.chosen else 'given'}{bars}"
            if needs.least and not one_way:
                yield self._record("mesh", None, None, needs.least, have, text, Part.LEAST_MESH(of=direction))
            for name, hung in needs.hung.items():
                if area := needs.suspension(name, way):
                    formula = f"{num(hung[way])} kN/m / {num(self.strength.value)} MPa = {num(area)} mm²/m"
                    rule = Rule(area, self.strength.clause, formula)
                    yield self._record("suspension", None, name, rule, have, text, Part.DIRECTION(of=direction))

    def shared_by_ties(self) -> Iterator[Check]:
        """Ties that are made of the same mesh as others, or as a hung load."""
        for name, bands in self.bands.items():
            for band in bands:
                rivals = sum(other.used for other in bands if other is not band and band.shares_with(other, band.way))
                if others := rivals + self.needs.suspension(name, band.way):
                    formula = f"It needs {num(band.used)} mm²/m, and other ties or a hung load {num(others)} mm²/m more"
                    pair, clause, have = self.basis.pairs[band.member], self.strength.clause, self.provided[band.way]
                    yield record(
                        "tie", pair, name, clause, band.used + others, have, "mm²/m", formula, Part.SHARED_MESH()
                    )

    def spacing(self) -> Iterator[Check | Notice]:
        """Known bars often lie at the very limit. So that this does not govern, they get a record only beyond it."""
        widest, spacing = self.needs.widest, self.mesh.spacing
        if self.needs.least is None:
            yield unchecked("mesh", None, None, "mm²/m", no_rule("the least mesh"), Part.MESH_RULE())
        if widest and spacing is None:
            yield Notice(f"The mesh has no spacing given: keep it within {widest.formula}.", "assumption")
        elif widest and spacing and (not self.mesh._grid or spacing > widest.value + 1e-6):
            formula = f"{num(spacing)} mm; limit {widest.formula}"
            yield record("mesh", None, None, widest.clause, spacing, widest.value, "mm", formula, Part.SPACING())

    def bars(self) -> Iterator[Check]:
        """A record for known bars that lack their cover, or the gap between them."""
        basis = self.basis
        for direction, (size, spacing) in self.mesh._grid.items():
            words, place = self.mesh._bars(direction), Part.DIRECTION(of=direction)
            cover, gap = (rule(size.diameter, basis.aggregate) for rule in (basis.code.least_cover, basis.code.bar_gap))
            for rule, have, what in ((cover, basis.cover, "cover"), (gap, spacing - size.diameter, "gap")):
                if rule.value > have * (1 + ROUNDING):
                    remedy = Remedy("change-bars", "use another diameter")
                    formula = f"Bars {words} need a {what} of {rule.formula}, and have {num(have)} mm: {remedy}"
                    kind = "cover" if rule is cover else "mesh"
                    yield record(kind, None, None, rule.clause, rule.value, have, "mm", formula, place, remedy=remedy)

    def bursting(self) -> Iterator[Check]:
        """The steel across each bottle strut."""
        for (bottle, area, shares), free in zip(self.needs.struts, self._free, strict=True):
            name, pair = bottle.combination, self.basis.pairs[bottle.strut.member]
            formula = f"{bottle.describe()}: {num(area)} mm²/m at {num(self.strength.value)} MPa"
            if lacking := [item for zone in bottle.strut.zones for item in zone.lacking]:
                why = give(lacking).adding(f"For the widths that the strut needs, {formula}.")
                yield unchecked("mesh", pair, name, "mm²/m", why, Part.BURSTING())
                continue
            across = free[0] * shares[0] + free[1] * shares[1]
            text = (
                f"across the strut the mesh gives {num(free[0])} mm²/m × {shares[0]:.3f} + {num(free[1])} mm²/m × "
                f"{shares[1]:.3f} = {num(across)} mm²/m"
            )
            rule = Rule(area, bottle.worst.tension.clause, formula)
            yield self._record("mesh", pair, name, rule, across, text, Part.BURSTING())

    def bending(self) -> Iterator[Check]:
        """Where no tie crosses the side in tension, the mesh carries what lumping drops, beside its other work."""
        per_force, clause = 1e6 / self.strength.value, self.strength.clause
        for name in self.needs.hung if self.basis.dropped else ():
            for way, bent in self.basis.dropped[name].mesh.items():
                direction, provided, others = DIRECTIONS[way], self.provided[way], self._other_work(name, way, bent)
                totals = np.where(bent.forces > 0, bent.forces * per_force + others, 0.0)
                row, have = int(totals.round(6).argmax()), max(provided, self.basis.own_weight * per_force)
                demand, total, remedy = bent.demand(row), float(totals[row]), None
                formula = (
                    f"At {point_text(demand.at)} the distributed load bends the concrete by {num(demand.moment)} kN·m "
                    f"more than the truss carries, and no tie is there to take it. That needs "
                    f"{num(demand.value * per_force)} mm²/m of {direction} mesh, struts and hung loads take "
                    f"{num(others[row])} mm²/m, and there is {num(provided)} mm²/m"
                ) + (", but the concrete can hang up its own weight" if have > provided else "")
                if total > have:
                    near = f"{'xy'[way]} = {num(demand.load_at[way])} mm"
                    advice = f"Add a node near {near} to carry the load there, with a tie on the side in tension"
                    remedy, formula = Remedy("change-layout", advice), f"{formula}. {advice}"
                place, chosen = Part.LOAD_ON_MESH(of=direction), self.chosen
                yield record(
                    "distributed", None, name, clause, total, have, "mm²/m", formula, place, chosen, remedy=remedy
                )

    def _other_work(self, name: str, way: int, bent: MeshForces) -> Floats:
        """What the struts and the hung loads take of one direction at each section."""
        others = 0 * bent.places
        for (bottle, area, shares), free in zip(self.needs.struts, self._free, strict=True):
            if bottle.combination == name:
                axis = self.basis.axes[bottle.strut.member]
                taken = max(area - free[1 - way] * shares[1 - way], 0.0) / max(shares[way], 1e-9)
                others = np.maximum(
                    others, bent.abreast((axis.start[way], axis.end[way])) * min(taken, self.provided[way])
                )
        return others + self.needs.hung[name][way] * (1e6 / self.strength.value) / 1000

    @cached_property
    def _free(self) -> list[list[float]]:
        """For each bottle, what hung loads and the ties across it leave of each direction."""
        return [[self._free_across(need.bottle, way) for way in (0, 1)] for need in self.needs.struts]

    def _free_across(self, bottle: Bottle, way: int) -> float:
        crossing = [band for band in self.bands[bottle.combination] if band.shape.intersects(bottle.strut.polygon)]
        tied = max((sum(o.used for o in crossing if band.shares_with(o, way)) for band in crossing), default=0.0)
        return max(self.provided[way] - self.needs.suspension(bottle.combination, way) - tied, 0.0)

    def _tie_bands(self, solved: SolvedTruss) -> Iterator[_TieBand]:
        basis = self.basis
        for member in (member for member in basis.truss.detailed if basis.truss.options[member].from_mesh):
            way, force = mesh_direction(basis, member), basis.forces(solved)[member]
            if way is not None and force > 0:
                width = mesh_band(basis, member)
                shape = basis.room.lines[member].buffer(width / 2, cap_style="flat")
                yield _TieBand(member, way, shape, 1e6 * force / (self.strength.value * width))
