"""Where a tie takes more than its lumped force, the real load arches to the plate at its end as one strut."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from .._base.boundary import cross, dot
from .._base.materials import AnchorPlate
from .._base.record import Check
from ..codes import Rule, StrutState
from .parts import Part
from .plates import Bearing
from .records import stress_check
from .runs import Run
from .zones import Node


class Springing(NamedTuple):
    """The foot of that arch, under one combination.

    Attributes:
        tie: its number. `width` is that of the tie, mm.
        rise: the arch's force across the plate, and `thrust` that along it, kN.
        seat: its share of the plate's length, mm.
        strut_limit: the strength of the arch there. `tie_limit` is that of the face behind the tie, if it has one.
    """

    node: Node
    tie: int
    width: float
    rise: float
    thrust: float
    seat: float
    strut_limit: Rule
    tie_limit: Rule | None

    def width_needed(self, thickness: float) -> float:
        """The width of the tie at which both faces hold, mm."""
        area = 1000 * (self.rise**2 + self.thrust**2) / (self.strut_limit.value * thickness)
        back = 1000 * self.thrust / (self.tie_limit.value * thickness) if self.tie_limit else 0.0
        return max((area - self.seat * self.rise) / self.thrust, back)

    def checks(self) -> Iterator[Check]:
        """The stress in the arch, on a·sin θ + u·cos θ, and that behind the tie."""
        node, force = self.node, math.hypot(self.rise, self.thrust)
        name, combination = node.site.names[node.number], node.solution.name
        sides = (self.seat * self.rise + self.width * self.thrust) / force, node.thickness
        yield stress_check("distributed", name, combination, Part.ARCH(), force, sides, self.strut_limit)
        if self.tie_limit:
            sides = self.width, node.thickness
            yield stress_check("distributed", name, combination, Part.ARCH_TIE(), self.thrust, sides, self.tie_limit)


def springings(node: Node, runs: Mapping[int, Run]) -> Iterator[Springing]:
    """One for each plate of a node, if a tie there takes more than its lumped force."""
    site = node.site
    dropped = site.dropped.get(node.solution.name)
    if dropped and not node.lacking and any(member in dropped.ties for member, _ in site.truss.incident[node.number]):
        yield from filter(
            None, (_springing(node, bearing, runs) for bearing in node.bearings if not bearing.action.pulls)
        )


def _springing(node: Node, bearing: Bearing, runs: Mapping[int, Run]) -> Springing | None:
    site, solution, normal = node.site, node.solution, bearing.normal
    forces, incident = site.forces(solution), site.truss.incident[node.number]
    ties = [k for k, (x, y) in incident if forces[k] > solution.negligible and abs(dot((x, y), normal)) < 0.5]
    meeting = [(forces[k], (x, y)) for k, (x, y) in incident]
    spread = [(a.force[0], a.force[1]) for a in solution.actions[node.number] if a.source == "spread"]
    thrust = abs(sum(force * cross(way, normal) for force, way in meeting if force > 0))
    rise = -sum(force * dot(way, normal) for force, way in meeting if force < 0) - sum(dot(f, normal) for f in spread)
    if not (ties and site.concrete) or min(thrust, rise) <= solution.negligible:
        return None
    tie = max(ties, key=forces.__getitem__)
    plate = runs[tie].anchorage_at(node.number)
    width, face = (plate.length, "anchor") if isinstance(plate, AnchorPlate) else (runs[tie].width or 0.0, "tie")
    strut = StrutState(
        shape="bottle",
        tie_angle=math.degrees(math.atan2(rise, thrust)),
        meshed=site.least_mesh.met,
        spread=node.spread,
        structure=site.truss.structure,
    )
    limit = min(filter(None, (site.code.strut_limit(site.concrete, strut), node.limit("strut"))))
    return Springing(
        node, tie, width, rise, thrust, bearing.length * min(rise / bearing.force, 1), limit, node.limit(face)
    )
