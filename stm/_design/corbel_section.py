"""A corbel at the face of its column, as a code sees it."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from .._analysis.actions import IN_LINE
from .._analysis.solved import SolvedTruss
from .._base.bars import parse_bars
from .._base.boundary import SLACK, Vector, opposite
from .._base.errors import ModelError
from .._base.materials import Mesh, Steel
from .._base.text import num
from ..codes import CorbelState, Rule
from .site import Site

UP, DOWN = (0.0, 1.0), (0.0, -1.0)
HORIZONTAL_SPAN = 2 / 3  # of the effective depth, below the main tie, over which horizontal links count


class Corbel(NamedTuple):
    """The corbel whose load a node carries. Lengths are in mm.

    Attributes:
        face: the x of the column's face.
        steel: that of its links.
        root: where its main tie meets the column's face.
        way: 1 if it points to the right, else −1.
        down: the direction of its load, towards the compressed face.
        depth: from that face to the main tie, at the column.
        top: from the main tie to the loaded face, at the node.
        forces: the sum of all that acts beyond the column's face, kN, by ultimate combination.
        ties: the horizontal members at the node.
    """

    site: Site
    node: int
    face: float
    steel: Steel
    root: Vector
    way: float
    down: Vector
    depth: float
    top: float
    forces: dict[str, Vector]
    ties: list[int]

    def load_at(self, solution: SolvedTruss) -> float:
        """x of the middle of the plate. The node of an inclined load lies further out than that."""
        fx, fy = solution.loads[self.node].tolist()
        return self.site.points[self.node][0] + (fx / fy * -self.down[1] * self.top if fy else 0.0)

    def state(self, solution: SolvedTruss, main_area: float, link_area: float | None = None) -> CorbelState:
        """The corbel under one combination."""
        fx, fy = self.forces[solution.name]
        return CorbelState(
            force=abs(fy),
            shear_span=round(abs(self.load_at(solution) - self.face), 6),
            height=round(self.depth + self.top, 6),
            effective_depth=self.depth,
            thickness=self.site.thickness or 0.0,
            main_area=main_area,
            horizontal=max(self.way * fx, 0.0),
            link_area=link_area,
        )

    def mesh_area(self, direction: str, extent: float) -> float:
        """The given mesh over an extent, as an area of the model's own steel, mm²."""
        mesh, steel = self.site.truss.settings.mesh or Mesh(0, 0), self.steel
        return float(getattr(mesh, direction) * extent / 1000 * min((mesh.steel or steel).fyk / steel.fyk, 1.0))

    def least_steel(self, member: int, link_area: float | None = None) -> dict[str, tuple[Rule, str]]:
        """Each least area of the main tie with its worst combination. By default the links are those given, if any."""
        site, steel, options = self.site, self.site.steel(member), self.site.truss.options_at(self.node)
        if link_area is None and options.corbel_links:
            link_area = parse_bars(options.corbel_links).area
        elif link_area is None and site.truss.settings.mesh:
            link_area = self.mesh_area("horizontal", HORIZONTAL_SPAN * self.depth)
        found: dict[str, tuple[Rule, str]] = {}
        for solution in site.ultimate if site.concrete and steel else ():
            assert site.concrete and steel
            for subject, rule in site.code.corbel_steel(
                site.concrete, steel, self.state(solution, 0, link_area)
            ).items():
                if subject not in found or rule.value > found[subject][0].value:
                    found[subject] = rule, solution.name
        return found


def corbel_at(site: Site, node: int) -> Corbel | None:
    """None if the node has no `corbel_face`, or if the model lacks data."""
    face, steel = site.truss.options_at(node).corbel_face, site.truss.settings.steel
    if face is None or site.boundary is None or steel is None or site.lacks("thickness", "concrete"):
        return None
    x, y = site.points[node]
    root = face + math.copysign(0.01, x - face), y
    way = math.copysign(1, x - face)
    arm = _beyond(site.boundary.region, face, way, (x, y))
    forces = {solution.name: _acting_on(site, solution, arm) for solution in site.ultimate}
    down = UP if max((fy for _, fy in forces.values()), key=abs, default=0.0) > 0 else DOWN
    depth = site.boundary.ray(root, down)
    if depth <= SLACK or abs(x - face) <= SLACK:
        raise ModelError(
            f"corbel_face of node {site.names[node]} is {num(face)} mm: give the x of the face that its corbel leaves."
        )
    ties = [member for member, (level, _) in site.truss.incident[node] if abs(level) >= IN_LINE]
    return Corbel(
        site, node, face, steel, root, way, down, depth, site.boundary.ray((x, y), opposite(down)), forces, ties
    )


@lru_cache(maxsize=64)
def _beyond(region: Polygon | MultiPolygon, face: float, way: float, point: Vector) -> Any:
    """The piece of concrete past a column's face that holds a point."""
    left, low, right, high = region.bounds
    side = shapely.box(face + way * SLACK / 10, low - 1, (right + 1) if way > 0 else (left - 1), high + 1)
    pieces = shapely.get_parts(region.intersection(side))
    return min(pieces, key=shapely.Point(point).distance, default=Polygon())


def _acting_on(site: Site, solution: SolvedTruss, piece: Any) -> Vector:
    """The sum of the real loads and the reactions on a piece of the concrete."""
    settings, factor = site.truss.settings, solution.combination.factor
    nodal = solution.loading.concentrated(solution.combination) + solution.reactions
    total = nodal[shapely.intersects_xy(piece, site.truss.points)].sum(0)
    for load in settings.line_loads:
        length = shapely.LineString([load.start, load.end]).intersection(piece.buffer(SLACK)).length
        total += np.multiply((load.fx, load.fy), factor(load.case) * length / 1000)
    if weight := settings.self_weight:
        total[1] -= 1e-9 * factor(weight.case) * weight.unit_weight * (site.thickness or 0.0) * piece.area
    return float(total[0]), float(total[1])
