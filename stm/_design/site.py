"""What the checks need to know about a model whatever its load: its data, and the room around its nodes and members."""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from .._analysis.solution import Solution
from .._analysis.truss import Options
from .._base.materials import Concrete, Steel
from .._model.boundary import (
    TOUCH,
    Boundary,
    Edge,
    Vector,
    along,
    boundary_of,
    cross,
    dot,
    edge_between,
    left,
    minus,
    opposite,
    side_clearances,
)
from .least_mesh import LeastMesh, least_mesh_of

SLACK = 1.0
"""How far, in mm, a shape may reach beyond the concrete, for the sake of rounded coordinates."""

_SKEW = math.sin(math.radians(15))
_FEW_MEMBERS = 40


class Site:
    """A solved model as the checks see it. Nodes and members go by their numbers in the truss.

    Args:
        solutions: one for each combination.
        smooth: leave chosen widths unrounded, so that an optimiser can follow them.
    """

    def __init__(self, solutions: Sequence[Solution], *, smooth: bool = False) -> None:
        self.smooth = smooth
        self.ultimate = [solution for solution in solutions if solution._combination.ultimate]
        self.service = [solution for solution in solutions if not solution._combination.ultimate]
        self.truss = truss = solutions[0]._truss
        self.code = truss.code
        self.names, self.pairs = truss.names, truss.pairs
        self.thickness: float | None = truss.settings["thickness"]
        self.concrete: Concrete | None = truss.settings["concrete"]
        self.cover: float = truss.settings["cover"]
        self.ends: list[tuple[int, int]] = list(zip(truss.first.tolist(), truss.second.tolist(), strict=True))
        self.points: list[Vector] = [(point[0], point[1]) for point in truss.points.tolist()]
        self.cuts = {node for node, options in truss.node_options.items() if _is_cut(options)}
        self.bar_sizes = self.code.bar_sizes
        self.inches = self.bar_sizes[0].mark.startswith("#")
        self.notes: list[str] = []
        self._near: dict[int, list[Edge]] = {}

    def node_options(self, node: int) -> Options:
        return self.truss.node_options.get(node, {})

    def steel(self, member: int) -> Steel | None:
        options, mesh = self.truss.options[member], self.truss.settings["mesh"]
        own = mesh.steel if mesh and "from_mesh" in options else options.get("steel")
        steel: Steel | None = own or self.truss.settings["steel"]
        return steel

    def lacks(self, *keys: str) -> list[str]:
        """Those of the model's settings that were not given."""
        return [key for key in keys if self.truss.settings[key] is None]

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
    def boundary(self) -> Boundary | None:
        """The faces of the concrete, which goes on past a face that has a cut on it."""
        boundary = self.truss.boundary
        if boundary is None:
            return None
        beyond = [
            Polygon([along(corner, edge.inward, depth) for corner, depth in _sweep(edge)])
            for edge in boundary.edges
            if self._is_section(edge)
        ]
        return boundary_of(_joined(boundary.region, tuple(beyond))) if beyond else boundary

    def _is_section(self, edge: Edge) -> bool:
        """Whether an edge is where the member was cut. One that a member runs along, or a plate lies on, is a face."""
        cuts = [node for node in self.cuts if edge.distance(self.points[node]) <= SLACK]
        if not cuts or any(
            abs(cross(self.axes[member].direction, edge.direction)) < _SKEW / 2
            for node in cuts
            for member, _ in self.truss.incident[node]
        ):
            return False
        return not any(
            0 <= dot(minus(self.points[node], edge.start), edge.direction) <= edge.length
            and edge.distance(self.points[node]) < item.plate.length / 2
            for node, options in self.truss.node_options.items()
            for item in (*options.get("loads", ()), *filter(None, [options.get("support")]))
            if item.plate and not item.cut
        )

    def contains(self, shape: shapely.Geometry) -> bool:
        """Whether a shape is in the concrete. Without an outline, nothing says that it is not."""
        return self.boundary is None or bool(_padded(self.boundary).covers(shape))

    def shown(self, polygon: Polygon) -> Polygon:
        """A zone or strut without what lies past a cut, where the model has no concrete to show it in."""
        if self.boundary is self.truss.boundary or self.truss.boundary is None or not self.contains(polygon):
            return polygon
        parts = shapely.get_parts(polygon.intersection(self.truss.boundary.region))
        return max(
            (part for part in parts if isinstance(part, Polygon) and part.area),
            key=lambda part: part.area,
            default=polygon,
        )

    def half_room(self, node: int, direction: Vector) -> float:
        """How far a nodal zone may reach both ways along a line, between the faces and the neighbouring members."""
        to_face = self.boundary.half_room(self.points[node], direction) if self.boundary else math.inf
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
        return 2 * min(side_clearances(self.axes[member], self.boundary.edges)) if self.boundary else math.inf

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
        loaded = np.any([abs(solution._forces) > solution._negligible for solution in self.ultimate], axis=0)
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


def _is_cut(options: Options) -> bool:
    return ("support" in options and options["support"].cut) or any(load.cut for load in options.get("loads", ()))


def _sweep(edge: Edge) -> list[tuple[Vector, float]]:
    depth = -3 * edge.length
    return [(edge.start, TOUCH), (edge.end, TOUCH), (edge.end, depth), (edge.start, depth)]


@lru_cache(maxsize=64)
def _joined(region: Polygon | MultiPolygon, beyond: tuple[Polygon, ...]) -> Any:
    return shapely.union_all([region, *beyond])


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
