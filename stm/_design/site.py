"""What the checks need to know about a model whatever its load: its data, and the room around its nodes and members."""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from .._analysis.solved import SolvedTruss
from .._base.bars import BarSize
from .._base.boundary import (
    SLACK,
    TOUCH,
    Boundary,
    Edge,
    Vector,
    along,
    cross,
    edge_between,
    left,
    minus,
    opposite,
    side_clearances,
)
from .._base.materials import Concrete, Steel
from .._base.record import ROUNDING
from ..codes import Rule
from .cuts import cuts_of, with_stubs
from .distributed import Dropped, dropped_by_lumping
from .least_mesh import LeastMesh, least_mesh_of

_SKEW = math.sin(math.radians(15))
_FEW_MEMBERS = 40
_HUNG = 3000.0  # mm: the most concrete that hangs from unreinforced concrete, which takes about 0.1 MPa


class Site:
    """A solved model as the checks see it. Nodes and members go by their numbers in the truss.

    Args:
        solutions: one for each combination.
        smooth: leave chosen widths unrounded, so that an optimiser can follow them.
    """

    def __init__(self, solutions: Sequence[SolvedTruss], *, smooth: bool = False) -> None:
        self.smooth = smooth
        self.ultimate = [solution for solution in solutions if solution.combination.ultimate]
        self.service = [solution for solution in solutions if not solution.combination.ultimate]
        self.truss = truss = solutions[0].truss
        self.code = truss.code
        self.names, self.pairs = truss.names, truss.pairs
        self.thickness: float | None = truss.settings.thickness
        self.concrete: Concrete | None = truss.settings.concrete
        self.cover: float = truss.settings.cover
        self.ends: list[tuple[int, int]] = list(zip(truss.first.tolist(), truss.second.tolist(), strict=True))
        self.points: list[Vector] = [(point[0], point[1]) for point in truss.points.tolist()]
        self.boundary = truss.boundary
        self.cuts = cuts_of(truss, self.ultimate)
        self.inches = self.code.bar_sizes[0].mark.startswith("#")
        self.notes: list[str] = []
        self._near: dict[int, list[Edge]] = {}

    def steel(self, member: int) -> Steel | None:
        options, mesh = self.truss.options[member], self.truss.settings.mesh
        own = mesh.steel if mesh and options.from_mesh else options.steel
        steel: Steel | None = own or self.truss.settings.steel
        return steel

    def least_cover(self, diameter: float) -> Rule:
        return self.code.least_cover(diameter, self.concrete.aggregate if self.concrete else 20.0)

    @cached_property
    def bar_sizes(self) -> Sequence[BarSize]:
        """Those that may be chosen: not too thick for the cover, nor large to the code; failing any, the smallest."""
        sizes = self.code.bar_sizes
        covered = [size for size in sizes if self.least_cover(size.diameter).value <= self.cover * (1 + ROUNDING)]
        return [size for size in covered if not self.code.large_bar_links(size.diameter, 1, 1)] or sizes[:1]

    def strength(self, member: int) -> Rule | None:
        """The design strength of a tie's steel; None if it has no steel."""
        steel = self.steel(member)
        if steel is None:
            return None
        return self.code.stirrup_strength(steel) if self._is_stirrup(member) else self.code.tie_strength(steel)

    def _is_stirrup(self, member: int) -> bool:
        """Whether a member of a 2D model stands upright in concrete that is longer than it is deep."""
        if self.boundary is None or abs(self.axes[member].direction[1]) < 0.95:
            return False
        low_x, low_y, high_x, high_y = self.boundary.region.bounds
        return bool(high_x - low_x >= high_y - low_y)

    @cached_property
    def dropped(self) -> dict[str, Dropped]:
        """What the distributed loads ask for beyond their lumped forces, by combination."""
        return dropped_by_lumping([*self.ultimate, *self.service])

    def forces(self, solution: SolvedTruss) -> list[float]:
        """The members' forces, with what each tie takes for the distributed loads between the nodes."""
        dropped = self.dropped.get(solution.name)
        if not (dropped and dropped.ties):
            return solution.values
        forces = list(solution.values)
        for member, demand in dropped.ties.items():
            forces[member] += demand.value
        return forces

    @cached_property
    def own_weight(self) -> float:
        """The tension, kN/mm, at which the concrete could hang up its own factored weight; 0 without self-weight."""
        weight = self.truss.settings.self_weight
        if not (weight and self.boundary and self.thickness):
            return 0.0
        _, low, _, high = self.boundary.region.bounds
        return float(1.5e-9 * weight.unit_weight * self.thickness * min(high - low, _HUNG))

    def lacks(self, *keys: str) -> list[str]:
        """Those of the model's settings that were not given."""
        return [key for key in keys if getattr(self.truss.settings, key) is None]

    @cached_property
    def least_mesh(self) -> LeastMesh:
        """What the code asks of the distributed steel."""
        return least_mesh_of(self.truss)

    @property
    def cautions(self) -> list[str]:
        """Where tests have shown the code unsafe for such a model."""
        return self.code.cautions(self.concrete, meshed=self.least_mesh.met) if self.concrete else []

    @cached_property
    def axes(self) -> list[Edge]:
        """Each member's axis, from its first node."""
        return [edge_between(self.points[first], self.points[second]) for first, second in self.ends]

    @cached_property
    def extended(self) -> Boundary | None:
        """The faces of the concrete with the stub of each member that goes on past a cut."""
        return self.boundary and with_stubs(self.boundary, self.cuts)

    def contains(self, shape: shapely.Geometry, *, stubs: bool = True) -> bool:
        """Whether a shape is in the concrete. Without an outline, nothing says that it is not."""
        boundary = self.extended if stubs else self.boundary
        return boundary is None or bool(_padded(boundary).covers(shape))

    def shown(self, polygon: Polygon) -> Polygon:
        """A zone or strut without what lies past a cut, where the model has no concrete to show it in."""
        if self.extended is self.boundary or self.boundary is None or not self.contains(polygon):
            return polygon
        parts = shapely.get_parts(polygon.intersection(self.boundary.region))
        return max(
            (part for part in parts if isinstance(part, Polygon) and part.area),
            key=lambda part: part.area,
            default=polygon,
        )

    def half_room(self, node: int, direction: Vector) -> float:
        """How far a nodal zone may reach both ways along a line, between the faces and the neighbouring members."""
        to_face = self.boundary.half_room(self.points[node], direction) if self.boundary else math.inf
        if self.extended and node in self.cuts:
            # A zone reaches no further into a stub than the stub is wide.
            stub = min(self.extended.half_room(self.points[node], direction), 2 * self.cuts[node].half_width)
            to_face = max(to_face, stub)
        return min(to_face, self.half_room_between_members(node, direction))

    def half_room_between_members(self, node: int, direction: Vector) -> float:
        """Half the distance along a line to the next working member, and at most half of the node's longest member."""
        nearest = max(self.axes[member].length for member, _ in self.truss.incident[node])
        for start, heading, length in self._neighbours(node):
            skew = cross(direction, heading)
            if abs(skew) > 1e-9:
                offset = minus(start, self.points[node])
                if -TOUCH <= cross(offset, direction) / skew <= length + TOUCH:
                    nearest = min(nearest, abs(cross(offset, heading) / skew))
        return nearest / 2

    def strut_room(self, member: int) -> float:
        """The widest band about a member's axis that stays in the concrete."""
        return 2 * min(side_clearances(self.axes[member], self.extended.edges)) if self.extended else math.inf

    def tie_room(self, axis: Edge) -> float:
        """The same for bars. A face that they run towards sets their anchorage length, and not their width."""
        if self.boundary is None:
            return math.inf
        ahead = (
            self.boundary.exit(axis.end, axis.direction)[1],
            self.boundary.exit(axis.start, opposite(axis.direction))[1],
        )
        outer = _outer_edges(self.boundary)
        beside = [
            edge
            for edge in self.boundary.edges
            if abs(cross(edge.direction, axis.direction)) < _SKEW or not (edge in outer or edge in ahead)
        ]
        return 2 * min(side_clearances(axis, beside))

    def room_across(self, member: int) -> float:
        """The width of concrete about the middle of a member, into which a strut can spread."""
        start, direction, length = self.axes[member]
        return (
            2 * self.boundary.half_room(along(start, direction, length / 2), left(direction))
            if self.boundary
            else math.inf
        )

    def _neighbours(self, node: int) -> list[Edge]:
        if node not in self._near:
            members = self._working
            if len(members) > _FEW_MEMBERS:
                reach = max(self.axes[member].length for member, _ in self.truss.incident[node])
                members = [members[k] for k in self._tree.query(shapely.Point(self.points[node]), "dwithin", reach)]
            self._near[node] = [self.axes[member] for member in members if node not in self.ends[member]]
        return self._near[node]

    @cached_property
    def _working(self) -> list[int]:
        loaded = np.any([solution.working for solution in self.ultimate], axis=0)
        members: list[int] = np.flatnonzero(loaded).tolist()
        return members

    @cached_property
    def _tree(self) -> Any:
        return shapely.STRtree(self.lines[self._working])

    @cached_property
    def lines(self) -> Any:
        """Each member's axis as a shapely line."""
        points = self.truss.points
        return shapely.linestrings(np.stack((points[self.truss.first], points[self.truss.second]), 1))


@lru_cache(maxsize=64)
def _padded(boundary: Boundary) -> Any:
    padded = boundary.region.buffer(SLACK, join_style="mitre")
    shapely.prepare(padded)
    return padded


@lru_cache(maxsize=64)
def _outer_edges(boundary: Boundary) -> frozenset[Edge]:
    """The edges that lie on the convex hull: they can cut a band only at its ends."""
    middles = shapely.points([along(edge.start, edge.direction, edge.length / 2) for edge in boundary.edges])
    distances = shapely.distance(boundary.region.convex_hull.boundary, middles)
    return frozenset(edge for edge, distance in zip(boundary.edges, distances, strict=True) if distance < TOUCH)
