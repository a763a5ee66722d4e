"""Ties in line that share one set of bars."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .._analysis.actions import IN_LINE, cosine
from .._base.bars import Bars, parse_bars
from .._base.boundary import SLACK, Edge, cross, edge_between, minus
from .._base.errors import ModelError
from .._base.materials import Steel
from .._base.text import label
from .corbel_section import corbel_at
from .site import Site

_SHARED = ("bars", "area", "width", "steel", "bond", "from_mesh")


@dataclass(eq=False)
class Run:
    """One set of bars. The design fills in its width and its bars as it goes.

    Attributes:
        nodes: in order along it.
        members: between them.
        force: the largest ultimate tension in any of them, kN.
        width: over which the bars are spread, cover included, mm.
        least: the area that the code asks of a corbel's main tie whatever its force, mm².
    """

    site: Site = field(repr=False)
    nodes: list[int]
    members: list[int]
    force: float
    width: float | None = None
    bars: Bars | None = None
    least: float = 0.0

    def given(self, key: str) -> Any:
        """An option that all of its members share. A tie that is part of the mesh is given its area by that."""
        options = self.site.truss.options[self.members[0]]
        return mesh_area(self.site, self.members[0]) if key == "area" and options.from_mesh else getattr(options, key)

    @property
    def steel(self) -> Steel | None:
        return self.site.steel(self.members[0])

    @property
    def axis(self) -> Edge:
        return edge_between(self.site.points[self.nodes[0]], self.site.points[self.nodes[-1]])

    @property
    def element(self) -> tuple[Any, Any]:
        """The names of its two ends."""
        return self.site.names[self.nodes[0]], self.site.names[self.nodes[-1]]

    @property
    def required(self) -> float | None:
        """The area that its force and the code need, mm²."""
        strength = self.site.strength(self.members[0])
        return max(1000 * self.force / strength.value, self.least) if strength else None

    def area(self, bars: Bars) -> float:
        """The area that counts with some bars: theirs, unless the user gave an area."""
        return float(self.given("area") or bars.area)

    def anchorage_at(self, node: int) -> Any:
        """The anchorage that was given at one of its two ends; None if it is to be chosen, or elsewhere."""
        if node not in (self.nodes[0], self.nodes[-1]):
            return None
        return given_anchorage(self.site, self.members[0 if node == self.nodes[0] else -1], node)


def mesh_direction(site: Site, member: int) -> int | None:
    """0 if a member of a 2D model runs along the mesh's horizontal bars, 1 if along the vertical, else None."""
    if site.truss.dimensions != 2:
        return None
    return next((way for way in (0, 1) if abs(site.axes[member].direction[way]) >= IN_LINE), None)


def mesh_area(site: Site, member: int) -> float:
    """The mesh's steel in a tie's width, mm². It is never quite zero, which would read as not given."""
    mesh, way = site.truss.settings.mesh, mesh_direction(site, member)
    if mesh is None or way is None:
        raise ModelError(
            f"Member {label(site.pairs[member])} takes its steel from the mesh: give the model a mesh, and make the "
            "member horizontal or vertical in 2D."
        )
    return max(float((mesh.horizontal, mesh.vertical)[way] * mesh_band(site, member)) / 1000, 1e-9)


def mesh_band(site: Site, member: int) -> float:
    """The width of mesh that counts in a tie: none outside the concrete, or beyond the next load or support."""
    axis = site.axes[member]
    offsets = (
        abs(cross(axis.direction, minus(site.points[node], axis.start)))
        for node, options in site.truss.node_options.items()
        if options.support or options.loads
    )
    room = min((2 * offset for offset in offsets if offset > SLACK), default=math.inf)
    return max(min(site.truss.options[member].width or 0.0, room, site.tie_room(axis)), 1e-9)


def given_anchorage(site: Site, member: int, node: int) -> Any:
    """What a member's `anchorage` says of one of its ends."""
    given = site.truss.options[member].anchorage
    return given.get(site.names[node]) if isinstance(given, Mapping) else given


def least_areas(site: Site) -> dict[int, float]:
    """What the code asks of the main tie of each corbel, mm², by member."""
    areas: dict[int, float] = {}
    for corbel in filter(None, (corbel_at(site, node) for node in site.truss.node_options)):
        for member in corbel.ties:
            areas[member] = max(
                [areas.get(member, 0.0), *(rule.value for rule, _ in corbel.least_steel(member).values())]
            )
    return areas


def runs_of(site: Site) -> list[Run]:
    """Every member that is ever in tension, joined to those in line with it that have the same steel."""
    solutions, options = (*site.ultimate, *site.service), site.truss.options
    ties = {k for solution in solutions for k, force in enumerate(solution.values) if force > solution.negligible}

    def onward(member: int, node: int) -> int | None:
        given = options[member].anchorage
        if isinstance(given, Mapping) and site.names[node] in given:
            return None
        leaving = dict(site.truss.incident[node])
        for other, direction in leaving.items():
            if (
                other in ties
                and cosine(direction, leaving[member]) <= -IN_LINE
                and all(getattr(options[other], key) == getattr(options[member], key) for key in _SHARED)
                and not (isinstance(theirs := options[other].anchorage, Mapping) and site.names[node] in theirs)
            ):
                return other
        return None

    runs, done = [], set()
    ultimate, least = [site.forces(solution) for solution in site.ultimate], least_areas(site)
    for first in sorted(ties):
        if first in done:
            continue
        nodes, members = list(site.ends[first]), [first]
        done.add(first)
        for _ in range(2):
            nodes.reverse()
            members.reverse()
            while (other := onward(members[-1], nodes[-1])) is not None and other not in done:
                done.add(other)
                members.append(other)
                nodes.append(sum(site.ends[other]) - nodes[-1])
        force = max((forces[k] for forces in ultimate for k in members), default=0.0)
        run = Run(site, nodes, members, max(force, 0.0), least=max(least.get(k, 0.0) for k in members))
        run.width, run.bars = run.given("width"), parse_bars(run.given("bars")) if run.given("bars") else None
        runs.append(run)
    return runs


def round_up(length: float, step: float = 5.0) -> float:
    """A length rounded up to a buildable one."""
    return math.ceil(length / step - 1e-6) * step
