"""The room that the concrete and the other members leave round each node and member of a 2D truss."""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from ..._analysis.solved import SolvedTruss
from ..._analysis.truss import Truss
from ..._base.boundary import (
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
from .cuts import cuts_of, with_stubs

_SKEW = math.sin(math.radians(15))
_FEW_MEMBERS = 40


class Room:
    """Clearances in mm. Nodes and members go by their numbers in the truss.

    Attributes:
        points: of the nodes.
        ends: the two nodes of each member.
        boundary: the faces of the concrete; None without an outline.
        cuts: by node.
    """

    def __init__(self, truss: Truss, ultimate: Sequence[SolvedTruss]) -> None:
        self.truss, self._ultimate = truss, ultimate
        self.points: list[Vector] = [(point[0], point[1]) for point in truss.points.tolist()]
        self.ends: list[tuple[int, int]] = list(zip(truss.first.tolist(), truss.second.tolist(), strict=True))
        self.boundary = truss.boundary
        self.cuts = cuts_of(truss, ultimate)
        self._near: dict[int, list[Edge]] = {}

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
        """The axes of the working members that do not meet at a node, and may be near it."""
        if node not in self._near:
            members = self._working
            if len(members) > _FEW_MEMBERS:
                reach = max(self.axes[member].length for member, _ in self.truss.incident[node])
                members = [members[k] for k in self._tree.query(shapely.Point(self.points[node]), "dwithin", reach)]
            self._near[node] = [self.axes[member] for member in members if node not in self.ends[member]]
        return self._near[node]

    @cached_property
    def _working(self) -> list[int]:
        loaded = np.any([each.working for each in self._ultimate], axis=0)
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
