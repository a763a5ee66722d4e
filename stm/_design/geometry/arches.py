"""Where a tie takes more than its lumped force, the real load arches to the plate at its end as one strut."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..._base.boundary import cross, dot
from ..._base.materials import AnchorPlate
from ...codes import Rule
from .plates import Bearing
from .truss_geometry import TrussGeometry
from .zones import NodalZone


class Arch(NamedTuple):
    """The foot of that arch, under one combination.

    Attributes:
        tie: its number. `width` is that of the tie, mm.
        rise: the arch's force across the plate, and `thrust` that along it, kN.
        seat: its share of the plate's length, mm.
        strut_limit: the strength of the arch there. `tie_limit` is that of the face behind the tie, if it has one.
    """

    zone: NodalZone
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


def arches_at(zone: NodalZone, geometry: TrussGeometry) -> Iterator[Arch]:
    """One for each plate of a node, if a tie there takes more than its lumped force."""
    basis = zone.basis
    dropped = basis.dropped.get(zone.solved.name)
    if dropped and not zone.lacking and any(member in dropped.ties for member, _ in basis.truss.incident[zone.number]):
        yield from filter(
            None, (_arch(zone, bearing, geometry) for bearing in zone.bearings if not bearing.action.pulls)
        )


def _arch(zone: NodalZone, bearing: Bearing, geometry: TrussGeometry) -> Arch | None:
    basis, solved, normal = zone.basis, zone.solved, bearing.normal
    forces, incident = basis.forces(solved), basis.truss.incident[zone.number]
    ties = [k for k, (x, y) in incident if forces[k] > solved.negligible and abs(dot((x, y), normal)) < 0.5]
    meeting = [(forces[k], (x, y)) for k, (x, y) in incident]
    spread = [(a.force[0], a.force[1]) for a in solved.actions[zone.number] if a.source == "spread"]
    thrust = abs(sum(force * cross(way, normal) for force, way in meeting if force > 0))
    rise = -sum(force * dot(way, normal) for force, way in meeting if force < 0) - sum(dot(f, normal) for f in spread)
    if not (ties and basis.concrete) or min(thrust, rise) <= solved.negligible:
        return None
    tie = max(ties, key=forces.__getitem__)
    plate = geometry.lines[tie].anchorage_at(zone.number)
    width, face = (plate.length, "anchor") if isinstance(plate, AnchorPlate) else (geometry.widths[tie] or 0.0, "tie")
    strut = basis.strut_state(tie_angle=math.degrees(math.atan2(rise, thrust)), spread=zone.spread)
    limit = min(filter(None, (basis.code.strut_limit(basis.concrete, strut), zone.limit("strut"))))
    return Arch(zone, tie, width, rise, thrust, bearing.length * min(rise / bearing.force, 1), limit, zone.limit(face))
