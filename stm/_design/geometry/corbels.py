"""A corbel at the face of its column, as a code sees it."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from ..._analysis.actions import IN_LINE
from ..._analysis.solved import SolvedTruss
from ..._base.bars import parse_bars
from ..._base.boundary import SLACK, Vector, opposite
from ..._base.errors import ModelError
from ..._base.materials import Concrete, Mesh, Steel
from ..._base.text import num
from ...codes import CorbelState, Rule
from ..basis import Basis

UP, DOWN = (0.0, 1.0), (0.0, -1.0)
HORIZONTAL_SPAN = 2 / 3  # of the effective depth, below the main tie, over which horizontal links count


class Corbel(NamedTuple):
    """The corbel whose load a node carries. Lengths are in mm.

    Attributes:
        face: the x of the column's face.
        root: where its main tie meets the column's face.
        way: 1 if it points to the right, else −1.
        down: the direction of its load, towards the compressed face.
        depth: from that face to the main tie, at the column.
        top: from the main tie to the loaded face, at the node.
        forces: the sum of all that acts beyond the column's face, kN, by ultimate combination.
        ties: the horizontal members at the node.
    """

    basis: Basis
    node: int
    face: float
    concrete: Concrete
    steel: Steel
    root: Vector
    way: float
    down: Vector
    depth: float
    top: float
    forces: dict[str, Vector]
    ties: list[int]

    @property
    def worst(self) -> SolvedTruss:
        """The combination of its largest vertical load."""
        return max(self.basis.ultimate, key=lambda solved: abs(self.forces[solved.name][1]))

    @property
    def plate(self) -> float:
        """The length of the longest plate of its load; 0 if there is none."""
        loads = self.basis.truss.options_at(self.node).loads
        return max((load.plate.length for load in loads if load.plate), default=0.0)

    def load_at(self, solved: SolvedTruss) -> float:
        """x of the middle of the plate. The node of an inclined load lies further out than that."""
        fx, fy = solved.loads[self.node].tolist()
        return self.basis.points[self.node][0] + (fx / fy * -self.down[1] * self.top if fy else 0.0)

    def state(self, solved: SolvedTruss, main_area: float, link_area: float | None = None) -> CorbelState:
        """The corbel under one combination."""
        fx, fy = self.forces[solved.name]
        return CorbelState(
            force=abs(fy),
            shear_span=round(abs(self.load_at(solved) - self.face), 6),
            height=round(self.depth + self.top, 6),
            effective_depth=self.depth,
            thickness=self.basis.thickness or 0.0,
            main_area=main_area,
            horizontal=max(self.way * fx, 0.0),
            link_area=link_area,
        )

    def mesh_area(self, mesh: Mesh | None, direction: str, extent: float) -> float:
        """A mesh over an extent, as an area of the model's own steel, mm²."""
        mesh, steel = mesh or Mesh(0, 0), self.steel
        return float(getattr(mesh, direction) * extent / 1000 * min((mesh.steel or steel).fyk / steel.fyk, 1.0))

    def least_steel(self, member: int, link_area: float | None = None) -> dict[str, tuple[Rule, str]]:
        """Each least area of the main tie with its worst combination. By default the links are those given, if any."""
        basis, steel, options = self.basis, self.basis.steel(member), self.basis.truss.options_at(self.node)
        if link_area is None and options.corbel_links:
            link_area = parse_bars(options.corbel_links).area
        elif link_area is None and basis.settings.mesh:
            link_area = self.mesh_area(basis.settings.mesh, "horizontal", HORIZONTAL_SPAN * self.depth)
        found: dict[str, tuple[Rule, str]] = {}
        for solved in basis.ultimate:
            rules = basis.code.corbel_steel(self.concrete, steel or self.steel, self.state(solved, 0, link_area))
            for subject, rule in rules.items():
                if subject not in found or rule.value > found[subject][0].value:
                    found[subject] = rule, solved.name
        return found


def corbel_at(basis: Basis, node: int) -> Corbel | None:
    """None if the node has no `corbel_face`, or if the model lacks data."""
    face, steel = basis.truss.options_at(node).corbel_face, basis.settings.steel
    if face is None or basis.boundary is None or not (steel and basis.concrete and basis.thickness):
        return None
    x, y = basis.points[node]
    root = face + math.copysign(0.01, x - face), y
    way = math.copysign(1, x - face)
    arm = _beyond(basis.boundary.region, face, way, (x, y))
    forces = {solved.name: _acting_on(basis, solved, arm) for solved in basis.ultimate}
    down = UP if max((fy for _, fy in forces.values()), key=abs, default=0.0) > 0 else DOWN
    depth = basis.boundary.ray(root, down)
    if depth <= SLACK or abs(x - face) <= SLACK:
        raise ModelError(
            f"corbel_face of node {basis.names[node]} is {num(face)} mm: give the x of the face that its corbel leaves."
        )
    ties = [member for member, (level, _) in basis.truss.incident[node] if abs(level) >= IN_LINE]
    return Corbel(
        basis,
        node,
        face,
        basis.concrete,
        steel,
        root,
        way,
        down,
        depth,
        basis.boundary.ray((x, y), opposite(down)),
        forces,
        ties,
    )


@lru_cache(maxsize=64)
def _beyond(region: Polygon | MultiPolygon, face: float, way: float, point: Vector) -> Any:
    """The piece of concrete past a column's face that holds a point."""
    left, low, right, high = region.bounds
    side = shapely.box(face + way * SLACK / 10, low - 1, (right + 1) if way > 0 else (left - 1), high + 1)
    pieces = shapely.get_parts(region.intersection(side))
    return min(pieces, key=shapely.Point(point).distance, default=Polygon())


def _acting_on(basis: Basis, solved: SolvedTruss, piece: Any) -> Vector:
    """The sum of the real loads and the reactions on a piece of the concrete."""
    settings, factor = basis.settings, solved.combination.factor
    nodal = solved.loading.concentrated(solved.combination) + solved.reactions
    total = nodal[shapely.intersects_xy(piece, basis.truss.points)].sum(0)
    for load in settings.line_loads:
        length = shapely.LineString([load.start, load.end]).intersection(piece.buffer(SLACK)).length
        total += np.multiply((load.fx, load.fy), factor(load.case) * length / 1000)
    if weight := settings.self_weight:
        total[1] -= 1e-9 * factor(weight.case) * weight.unit_weight * (basis.thickness or 0.0) * piece.area
    return float(total[0]), float(total[1])


def corbels_of(basis: Basis) -> list[Corbel]:
    """All corbels of a model that has the data for them."""
    return [corbel for node in basis.truss.node_options if (corbel := corbel_at(basis, node))]


def least_areas(basis: Basis) -> dict[int, float]:
    """What the code asks of the main tie of each corbel, mm², by member."""
    areas: dict[int, float] = {}
    for corbel in corbels_of(basis):
        for member in corbel.ties:
            rules = corbel.least_steel(member).values()
            areas[member] = max([areas.get(member, 0.0), *(rule.value for rule, _ in rules)])
    return areas
