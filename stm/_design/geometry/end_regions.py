"""What an anchorage has to work with: the pull on each end of a tie, and the concrete beyond it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..._analysis.actions import IN_LINE
from ..._base.boundary import SLACK, Boundary, Vector, along, cross, dot, left, minus, opposite, unit
from ..._model.options import Anchorage
from ..._model.parts import Name
from ..basis import Basis
from .layers import Layers
from .long_bearings import forces_along
from .tie_lines import TieLine
from .truss_geometry import TrussGeometry
from .zones import NodalZone

_UP, _DOWN = (0.0, 1.0), (0.0, -1.0)
_MOSTLY = 0.6  # of the struts' force on a tie
_LAPPED = 100.0  # mm: the least by which the other bars of a lap run past the node
_FLATTEST = 1 / math.tan(math.radians(25))


class Pull(NamedTuple):
    """A force that bars must shed, going towards one end of their tie.

    Attributes:
        node: where they start to shed it.
        force: kN.
        start: how far before the end node that is, mm.
        pressure: of a bearing across the bars there, MPa.
        whole: where this is only the part of the tie's force that has built up along a bearing, all of that force.
        lap: it is the force that passes into other bars, so the length is that of a lap.
    """

    combination: str
    node: int
    force: float
    start: float
    pressure: float
    whole: float = 0.0
    lap: bool = False


@dataclass(frozen=True)
class EndRegion:
    """One end of a tie: the forces that its bars must shed there, and the ways in which they can.

    Attributes:
        outward: the direction in which the bars run past the node.
        pulls: at the end node, one for each combination that pulls there.
        inner: at nodes along the tie where its force drops towards this end.
        further: at the end node too: at points along a long bearing, and for a lap.
        sides: to which a bend may turn so as to enclose the struts that it anchors: 1 for left of `outward`, or −1.
        leaves: the bars go on through a cut.
        turn: the direction and length of the one other tie that ends there, into which the bars could bend.
        chord: the tie is a stirrup, and a chord passes there for it to close round.
        smeared: the node has no plate.
        lacking: what the model would need for the start of the anchorage to be known.
        zones: at the node, by combination.
        tried: the anchorages that have been worked out here, so that checking the chosen one costs nothing more.
    """

    line: TieLine
    node: int
    point: Vector
    outward: Vector
    pulls: list[Pull]
    inner: list[Pull]
    further: list[Pull]
    sides: tuple[int, ...]
    leaves: bool
    turn: tuple[Vector, float] | None
    chord: bool
    smeared: bool
    lacking: list[str]
    zones: dict[str, NodalZone]
    tried: dict[Any, Any] = field(default_factory=dict)

    @property
    def name(self) -> Name:
        return self.line.basis.names[self.node]

    @property
    def given(self) -> Anchorage | None:
        """The anchorage that the model gives there."""
        return self.line.anchorage_at(self.node)

    def layer_points(self, layers: Layers) -> list[Vector]:
        """Each layer's place abreast of the node, from right to left when looking outward."""
        return [along(self.point, left(self.outward), offset) for offset in layers.offsets]

    def reach(self, boundary: Boundary, point: Vector, layers: Layers) -> float:
        """How far past the node a layer can run before it comes to the cover."""
        # The outer layers of a skew tie may be out of the concrete abreast of the node, so look from further in.
        back = min(layers.width, self.line.axis.length / 2)
        return clear_run(self.line.basis, boundary, along(point, self.outward, -back), self.outward, layers) - back


def clear_run(basis: Basis, boundary: Boundary, point: Vector, direction: Vector, layers: Layers) -> float:
    """How far a bar can run from a point with its cover, at its end and at its sides."""
    distance, face = boundary.exit(point, direction)
    steepness = abs(dot(face.inward, direction)) if face else 1.0
    grazing = boundary.band_run(point, direction, layers.bars.diameter / 2 + basis.cover - 2 * SLACK)
    return min(
        distance - basis.cover / max(steepness, 0.2), grazing - basis.cover * (grazing < distance - 5 * basis.cover)
    )


def end_regions_of(line: TieLine, geometries: Sequence[TrussGeometry]) -> list[EndRegion]:
    """The first end and the last."""
    return [_end_region(line, line.nodes[::way], line.members[::way], geometries) for way in (1, -1)]


def _end_region(line: TieLine, nodes: list[int], members: list[int], geometries: Sequence[TrussGeometry]) -> EndRegion:
    """The end at the first of some nodes, which run along the tie with its members."""
    basis, node, lines, cuts = line.basis, nodes[0], geometries[0].lines, line.basis.room.cuts
    point = basis.points[node]
    outward = unit(minus(point, basis.points[nodes[1]]))
    others = [(k, (d[0], d[1])) for k, d in basis.truss.incident[node] if k != members[0]]
    ties = [(lines[k], direction) for k, direction in others if k in lines]
    lapped = [k for k, direction in others if k in lines and dot(direction, outward) >= IN_LINE]
    pulls, inner, further, sides = list[Pull](), list[Pull](), list[Pull](), {1, -1}
    for geometry in geometries:
        for pull in _pulls(geometry, nodes, members, outward):
            if pull.node != node:
                inner.append(pull)
                continue
            # Bars that lap with others count from the node itself, so that the two anchorages overlap in full.
            pulls.append(pull._replace(start=0.0) if lapped else pull)
            further += _lap(geometry, pull, lapped) if lapped else _along_bearings(geometry, opposite(outward), pull)
            # A support inside the concrete stands for the joint, which lies on the side of the tie's struts.
            joint = node in cuts and not others
            sides &= _sides(geometry, nodes[-1] if joint else node, outward, 1 if joint else -1)
    zones = {geometry.name: geometry.zones[node] for geometry in geometries if node in geometry.zones}
    pulled = any(action.pulls for zone in zones.values() for action in zone.solved.actions.get(node, ()))
    ending = [(tie, heading) for tie, heading in ties if node in (tie.nodes[0], tie.nodes[-1])]
    can_turn = len(ties) == len(ending) == 1 and not lapped and not pulled
    crossed = any(abs(cross(direction, outward)) > 0.7 for _, direction in others)
    return EndRegion(
        *(line, node, point, outward, pulls, inner, further),
        sides=tuple(sorted(sides, reverse=True)),
        leaves=node in cuts and cuts[node].lets_out(outward, {pull.combination: pull.force for pull in pulls}),
        turn=_turn_into(*ending[0], node) if can_turn and side_of(outward, ending[0][1]) in sides else None,
        chord=crossed and not ending and _is_stirrup(line),
        smeared=all(zone.smeared for zone in zones.values()),
        lacking=[item for zone in zones.values() for item in zone.lacking],
        zones=zones,
    )


def side_of(heading: Vector, direction: Vector) -> int:
    """1 if a direction lies to the left of a heading, else −1."""
    return 1 if cross(heading, direction) > 0 else -1


def _pulls(geometry: TrussGeometry, nodes: list[int], members: list[int], outward: Vector) -> Iterator[Pull]:
    """One for each node past which the tie's force is larger than it is nearer to the end."""
    basis, nearer = geometry.basis, 0.0
    forces = basis.forces(geometry.solved)
    for node, member in zip(nodes, members, strict=False):
        if forces[member] > nearer + geometry.solved.negligible:
            nearer, (start, pressure) = forces[member], _start(geometry, node, opposite(outward))
            if node != nodes[0]:
                start, pressure = start + math.dist(basis.points[node], basis.points[nodes[0]]), 0.0
            yield Pull(geometry.name, node, forces[member], start, pressure)


def _lap(geometry: TrussGeometry, pull: Pull, lapped: Sequence[int]) -> list[Pull]:
    """The part of a pull that passes into the bars of other members, if any does."""
    passed = min(pull.force, max(geometry.basis.forces(geometry.solved)[member] for member in lapped))
    return [pull._replace(force=passed, start=_LAPPED, lap=True)] if passed > 0 else []


def _turn_into(other: TieLine, heading: Vector, node: int) -> tuple[Vector, float]:
    """The direction of another tie that ends at a node, and how far bars can run along it."""
    room = other.basis.room
    goes_on = ({other.nodes[0], other.nodes[-1]} - {node}) & room.cuts.keys()
    return heading, room.extended.ray(room.points[node], heading) if room.extended and goes_on else other.axis.length


def _anchored_struts(geometry: TrussGeometry, node: int, inward: Vector) -> list[tuple[float, int, Vector]]:
    """The struts that a tie holds at a node: each one's force along the tie, its number and its direction."""
    forces, incident = geometry.solved.values, geometry.basis.truss.incident[node]
    struts = [(-forces[k] * dot((x, y), inward), k, (x, y)) for k, (x, y) in incident if forces[k] < 0]
    return [each for each in struts if each[0] > geometry.solved.negligible and abs(cross(each[2], inward)) > 0.05]


def _sides(geometry: TrussGeometry, node: int, outward: Vector, inward: int) -> set[int]:
    """The side of a tie from which most of its struts come, or both. `inward` is 1 if they lean along `outward`."""
    struts = _anchored_struts(geometry, node, outward if inward > 0 else opposite(outward))
    on_left = sum(force for force, _, direction in struts if cross(outward, direction) > 0)
    share = on_left / sum(force for force, _, _ in struts) if struts else 0.5
    return {1} if share > _MOSTLY else {-1} if share < 1 - _MOSTLY else {1, -1}


def _along_bearings(geometry: TrussGeometry, inward: Vector, pull: Pull) -> Iterator[Pull]:
    """The part of a pull that has built up at points along a long bearing."""
    if struts := _anchored_struts(geometry, pull.node, inward):
        _, strut, direction = max(struts)
        span = along((0.0, 0.0), direction, geometry.basis.axes[strut].length)
        for start, force in forces_along(geometry, pull.node, inward, span, pull.force, pull.start):
            if force > geometry.solved.negligible:
                yield pull._replace(force=force, start=start, whole=pull.force)


def _is_stirrup(line: TieLine) -> bool:
    """Whether a tie spans the member's depth between two smeared nodes, rather than running along it."""
    boundary, (start, direction, length) = line.basis.boundary, line.axis
    if boundary is None or not line.smeared:
        return False
    middle = along(start, direction, length / 2)
    return length <= boundary.ray(middle, left(direction)) + boundary.ray(middle, opposite(left(direction)))


def _start(geometry: TrussGeometry, node: int, inward: Vector) -> tuple[float, float]:
    """How far into the tie its node reaches, and the bearing pressure across the bars there."""
    basis, zone = geometry.basis, geometry.zones.get(node)
    if zone is None:
        return 0.0, 0.0
    corners = [corner for member in zone.place_of for corner in geometry.struts[member].face_at(node)]
    start = max([0.0, *(dot(minus(corner, basis.points[node]), inward) for corner in corners)])
    pressure = 0.0
    for bearing in zone.bearings:
        across = abs(cross(bearing.normal, inward))
        if not bearing.action.pulls and basis.thickness and across > 0.5:
            edge = bearing.length / 2 / across
            start = max(
                min(start, edge) if corners else edge,
                _extended(geometry, node, inward, edge) if basis.code.extended_zone else 0.0,
            )
            # Over the whole thickness, since the outer bars lie beside a narrow plate.
            pressure = max(pressure, 1000 * bearing.force * across**2 / (bearing.length * basis.thickness))
    return start, pressure


def _extended(geometry: TrussGeometry, node: int, inward: Vector, edge: float) -> float:
    """Where a tie's axis leaves the steepest strut that leans over it. The plate's `edge` bounds the strut's own."""
    basis, point, reaches = geometry.basis, geometry.basis.points[node], []
    for member, (x, y) in basis.truss.incident[node]:
        lean, rise = dot((x, y), inward), cross(inward, (x, y))
        if member in geometry.struts and lean > 0 and abs(rise) > 0.05:
            offsets = [minus(corner, point) for corner in geometry.struts[member].face_at(node)]
            slope = min(lean / abs(rise), _FLATTEST)
            behind = [max(-cross(inward, offset) * math.copysign(1, rise), 0.0) for offset in offsets]
            reaches.append(max(min(dot(o, inward), edge) + slope * b for o, b in zip(offsets, behind, strict=True)))
    return min(reaches, default=0.0)


def good_bond(basis: Basis, boundary: Boundary, line: TieLine, layers: Layers) -> bool:
    """Whether all of the bars lie well in an upright pour."""
    if line.options.bond:
        return line.options.bond == "good"
    axis = line.axis
    if abs(axis.direction[1]) >= math.sqrt(0.5) - 1e-9:
        return True
    rise = layers.offsets[-1] * abs(axis.direction[0])
    for node in line.nodes:
        below, above = boundary.ray(basis.points[node], _DOWN), boundary.ray(basis.points[node], _UP)
        if not basis.code.good_bond(below + rise, above - rise):
            return False
    return True
