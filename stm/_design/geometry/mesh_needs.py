"""What the mesh must carry, and where: the code's least, the bursting of struts, and line loads that hang from it."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..._analysis.lumping import Lumped
from ..._analysis.solved import SolvedTruss
from ..._base.boundary import SLACK, Boundary, along, cross, dot, left, minus, opposite, unit
from ..._model.parts import LineLoad
from ...codes import Bursting, Rule
from ..basis import Basis
from .bottles import SPREAD, Bottle
from .spreading import approach_length
from .truss_geometry import TrussGeometry

DIRECTIONS = ("horizontal", "vertical")

_ON_TOP = 0.25  # of the concrete's depth: a line load with more of it behind is below the arch that carries it


class StrutNeed(NamedTuple):
    """What one bottle needs across it, mm²/m, and how much of each direction's steel acts across it."""

    bottle: Bottle
    area: float
    shares: tuple[float, float]


class ApproachNeed(NamedTuple):
    """What the bursting from a plate to a deep node needs, mm²/m, of the bars that run along the plate."""

    node: int
    combination: str
    bursting: Bursting
    way: int
    area: float


class MeshNeeds(NamedTuple):
    """Directions go by number: 0 for the horizontal bars, and 1 for the vertical.

    Attributes:
        strength: of the mesh's steel, MPa.
        least: its least area each way, mm²/m, and `widest` its widest spacing, where the code has them.
        hung: the line load that each direction hangs up, kN/m, by combination.
    """

    basis: Basis
    strength: Rule
    least: Rule | None
    widest: Rule | None
    hung: dict[str, tuple[float, float]]
    struts: list[StrutNeed]
    approaches: list[ApproachNeed]

    def suspension(self, combination: str, way: int) -> float:
        """The area that hangs up the line loads, mm²/m."""
        return 1000 * self.hung[combination][way] / self.strength.value


def mesh_needs_of(basis: Basis, geometries: Sequence[TrussGeometry]) -> MeshNeeds | None:
    """None if the model lacks its steel, its concrete or its thickness."""
    steel = basis.mesh_steel
    if steel is None or basis.concrete is None or basis.thickness is None:
        return None
    strength, least, widest = basis.code.stirrup_strength(steel), basis.least_mesh.area, basis.least_mesh.spacing
    if of_member := basis.least_mesh.of_member:
        least = least if least and least.value > of_member[0].value else of_member[0]
        widest = widest if widest and widest.value < of_member[1].value else of_member[1]
    struts = []
    for bottle in (bottle for geometry in geometries for bottle in geometry.bottles.values()):
        x, y = basis.axes[bottle.strut.member].direction
        if bottle.tension_per_metre > 0:
            struts.append(StrutNeed(bottle, 1000 * bottle.tension_per_metre / strength.value, (y * y, x * x)))
    approaches = [need for geometry in geometries for need in _approach_needs(geometry, strength.value)]
    hung = {solved.name: _hung_loads(basis, solved) for solved in basis.ultimate}
    return MeshNeeds(basis, strength, least, widest, hung, struts, approaches)


def _approach_needs(geometry: TrussGeometry, strength: float) -> Iterator[ApproachNeed]:
    basis = geometry.basis
    for node, bearing in ((node, bearing) for node, zone in geometry.zones.items() for bearing in zone.bearings):
        if basis.boundary and not basis.code.bursting_by_mesh and (length := approach_length(geometry, node, bearing)):
            normal = bearing.normal
            room = 2 * basis.boundary.half_room(along(bearing.centre, normal, length / 2), left(normal))
            bursting = basis.code.bursting(bearing.force, bearing.length, max(room, 1.0), length)
            if bursting and bursting.tension.value > 0:
                area = 1e6 * bursting.tension.value / (SPREAD * bursting.length * strength)
                yield ApproachNeed(node, geometry.name, bursting, int(abs(normal[0]) > abs(normal[1])), area)


def _hung_loads(basis: Basis, solved: SolvedTruss) -> tuple[float, float]:
    """The line load that must be hung up, kN/m, horizontally and vertically.

    It is carried by the bars that cross its line, and by those beside it to half of its extent along them. What it
    drags along its line leaves by struts at 45 degrees, which the bars across the line hold.
    """
    hung = [0.0, 0.0]
    for item in solved.loading.lumped:
        load, factor = item.load, solved.combination.factor(item.load.case)
        if not isinstance(load, LineLoad):
            continue
        extents = abs(load.end[0] - load.start[0]), abs(load.end[1] - load.start[1])
        hung[1 if extents[0] >= extents[1] else 0] += abs(factor) * drag_of(load)
        if _is_hung(basis.boundary, item, load, factor):
            for way, force in enumerate((load.fx, load.fy)):
                hung[way] += abs(factor * force) * math.hypot(*extents) / (extents[1 - way] + extents[way] / 2)
    return hung[0], hung[1]


def drag_of(load: LineLoad) -> float:
    """By how much a load along its line exceeds that across it, kN/m."""
    heading = unit((load.end[0] - load.start[0], load.end[1] - load.start[1]))
    return max(abs(dot(heading, (load.fx, load.fy))) - abs(cross(heading, (load.fx, load.fy))), 0.0)


def _is_hung(boundary: Boundary | None, item: Lumped, load: LineLoad, factor: float) -> bool:
    """Whether a line load acts beyond its nodes, or anywhere but near the face that it pushes on."""
    if not (factor and (load.fx or load.fy)):
        return False
    if factor > 0 and item.drop > SLACK:
        return True
    if boundary is None:
        return False
    start, end = (load.start[0], load.start[1]), (load.end[0], load.end[1])
    heading = unit((factor * load.fx, factor * load.fy))
    for part in (0.1, 0.5, 0.9):
        ahead, behind = (
            boundary.ray(along(start, minus(end, start), part), way) for way in (heading, opposite(heading))
        )
        if behind > _ON_TOP * (ahead + behind):
            return True
    return False
