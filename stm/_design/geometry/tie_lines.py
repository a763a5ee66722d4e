"""Members in line that share one set of bars."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter

from ..._analysis.actions import IN_LINE, cosine
from ..._base.bars import Bars, BarSize, parse_bars
from ..._base.boundary import SLACK, Edge, cross, edge_between, left, minus
from ..._base.errors import ModelError
from ..._base.materials import AnchorPlate, Steel
from ..._base.text import label, num
from ..._model.options import Anchorage, MemberOptions
from ..._model.parts import Name
from ..basis import Basis
from .corbels import least_areas

_SHARED = attrgetter("bars", "area", "width", "steel", "bond", "from_mesh", "tie_width", "layers", "laid_as")


@dataclass(frozen=True, eq=False)
class TieLine:
    """The line of one set of bars, and what the model says of it.

    Attributes:
        nodes: in order along it.
        members: between them.
        force: the largest ultimate tension in any of them, kN.
        least: the area that the code asks of a corbel's main tie whatever its force, mm².
    """

    basis: Basis = field(repr=False)
    nodes: list[int]
    members: list[int]
    force: float
    least: float

    @property
    def options(self) -> MemberOptions:
        """Those of its first member. The others have the same steel and width."""
        return self.basis.truss.options[self.members[0]]

    @property
    def steel(self) -> Steel | None:
        return self.basis.steel(self.members[0])

    @cached_property
    def axis(self) -> Edge:
        return edge_between(self.basis.points[self.nodes[0]], self.basis.points[self.nodes[-1]])

    @cached_property
    def element(self) -> tuple[Name, Name]:
        """The names of its two ends."""
        return self.basis.names[self.nodes[0]], self.basis.names[self.nodes[-1]]

    @property
    def required(self) -> float | None:
        """The area that its force and the code need, mm²."""
        strength = self.basis.strength(self.members[0])
        return max(1000 * self.force / strength.value, self.least) if strength else None

    @property
    def given_width(self) -> float | None:
        return self.options.tie_width or self.options.width

    @cached_property
    def given_area(self) -> float | None:
        """The area that was given, or that of the mesh which it is made of, mm²."""
        return mesh_area(self.basis, self.members[0]) if self.options.from_mesh else self.options.area

    @cached_property
    def given_bars(self) -> Bars | None:
        """The bars that were given, or those as which a given area is laid. A mesh of known bars is laid as those."""
        notation, size = self.options.bars or self.options.laid_as, self._mesh_bar()
        bars = parse_bars(notation) if notation else None
        if size and bars and {*bars.each} != {size}:
            raise ModelError(
                f"Tie {label(self.element)} is made of the mesh's bars of {num(size.diameter)} mm, but is laid as "
                f"{bars}: leave laid_as out."
            )
        if size and self.given_area and not bars:
            bars = Bars(((2 * max(math.ceil(self.given_area / size.area / 2 - 1e-9), self.options.layers or 1), size),))
        if bars and self.given_area and bars.area < self.given_area * (1 - 1e-6):
            raise ModelError(
                f"Tie {label(self.element)} has {num(self.given_area)} mm² of steel, but is laid as {bars}, which is "
                f"only {num(bars.area)} mm²: lay it as more bars, or leave laid_as out."
            )
        return bars

    def _mesh_bar(self) -> BarSize | None:
        mesh = self.basis.settings.mesh
        way = mesh_direction(self.basis, self.members[0]) if self.options.from_mesh else None
        known = mesh._grid.get(list(mesh._areas)[way]) if mesh and way is not None else None
        return known[0] if known else None

    @property
    def area_chosen(self) -> bool:
        """Whether the model leaves its area open."""
        return not (self.options.bars or self.given_area)

    def area(self, bars: Bars) -> float:
        """The area that counts with some bars: theirs, unless an area was given."""
        return self.given_area or bars.area

    def anchorage_at(self, node: int) -> Anchorage | None:
        """The anchorage that was given at one of its two ends; None if it is to be chosen, or elsewhere."""
        if node not in (self.nodes[0], self.nodes[-1]):
            return None
        return given_anchorage(self.basis, self.members[0 if node == self.nodes[0] else -1], node)

    @cached_property
    def smeared(self) -> bool:
        """Whether neither end is at a plate, a concentrated force or a cut, as with stirrups."""
        return not any(
            isinstance(self.anchorage_at(node), AnchorPlate)
            or any(action.source != "spread" for each in self.basis.ultimate for action in each.actions.get(node, ()))
            for node in (self.nodes[0], self.nodes[-1])
        )

    @cached_property
    def widest(self) -> float:
        """The widest that it can be, between the faces and the neighbouring members, mm."""
        room = self.basis.room
        between = min(room.half_room_between_members(node, left(self.axis.direction)) for node in self.nodes)
        return min(room.tie_room(self.axis), 2 * between)


def mesh_direction(basis: Basis, member: int) -> int | None:
    """0 if a member of a 2D model runs along the mesh's horizontal bars, 1 if along the vertical, else None."""
    if basis.truss.dimensions != 2:
        return None
    return next((way for way in (0, 1) if abs(basis.axes[member].direction[way]) >= IN_LINE), None)


def mesh_area(basis: Basis, member: int) -> float:
    """The mesh's steel in a tie's width, mm². It is never quite zero, which would read as not given."""
    mesh, way = basis.settings.mesh, mesh_direction(basis, member)
    if mesh is None or way is None:
        raise ModelError(
            f"Member {label(basis.pairs[member])} takes its steel from the mesh: give the model a mesh, and make the "
            "member horizontal or vertical in 2D."
        )
    return max(float((mesh.horizontal, mesh.vertical)[way] * mesh_band(basis, member)) / 1000, 1e-9)


def mesh_band(basis: Basis, member: int) -> float:
    """The width of mesh that counts in a tie: none outside the concrete, or beyond the next load or support."""
    axis = basis.axes[member]
    offsets = (
        abs(cross(axis.direction, minus(basis.points[node], axis.start)))
        for node, options in basis.truss.node_options.items()
        if options.seated
    )
    room = min((2 * offset for offset in offsets if offset > SLACK), default=math.inf)
    return max(min(basis.truss.options[member].width or 0.0, room, basis.room.tie_room(axis)), 1e-9)


def given_anchorage(basis: Basis, member: int, node: int) -> Anchorage | None:
    """What a member's `anchorage` says of one of its ends."""
    given = basis.truss.options[member].anchorage
    return given.get(basis.names[node]) if isinstance(given, Mapping) else given


def tie_lines_of(basis: Basis) -> list[TieLine]:
    """Every member that is ever in tension, joined to those in line with it that have the same steel."""
    ties = {k for solved in basis.solved for k, force in enumerate(solved.values) if force > solved.negligible}
    lines, done, ends = [], set(), basis.room.ends
    ultimate, least = [basis.forces(solved) for solved in basis.ultimate], least_areas(basis)
    for first in sorted(ties):
        if first in done:
            continue
        nodes, members = list(ends[first]), [first]
        done.add(first)
        for _ in range(2):
            nodes.reverse()
            members.reverse()
            while (other := _onward(basis, ties, members[-1], nodes[-1])) is not None and other not in done:
                done.add(other)
                members.append(other)
                nodes.append(sum(ends[other]) - nodes[-1])
        force = max([0.0, *(forces[k] for forces in ultimate for k in members)])
        lines.append(TieLine(basis, nodes, members, force, max(least.get(k, 0.0) for k in members)))
    return lines


def _onward(basis: Basis, ties: Collection[int], member: int, node: int) -> int | None:
    """The tie into which a member's bars run on past a node. An anchorage that names the node ends them there."""
    options, leaving = basis.truss.options, dict(basis.truss.incident[node])

    def ends_here(tie: int) -> bool:
        return isinstance(given := options[tie].anchorage, Mapping) and basis.names[node] in given

    for other, direction in () if ends_here(member) else leaving.items():
        in_line = other in ties and cosine(direction, leaving[member]) <= -IN_LINE
        if in_line and _SHARED(options[other]) == _SHARED(options[member]) and not ends_here(other):
            return other
    return None
