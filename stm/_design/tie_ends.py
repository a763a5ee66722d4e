"""What an anchorage has to work with: the pull on each end of a tie, and the concrete beyond it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .._analysis.actions import IN_LINE
from .._base.boundary import SLACK, Boundary, Vector, along, cross, dot, left, minus, opposite, unit
from .layers import Layers
from .long_bearings import forces_along
from .runs import Run
from .site import Site
from .state import State
from .tie_widths import is_smeared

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
class End:
    """One end of a set of bars.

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
    """

    run: Run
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

    def layer_points(self, layers: Layers) -> list[Vector]:
        """Each layer's place abreast of the node, from right to left when looking outward."""
        return [along(self.point, left(self.outward), offset) for offset in layers.offsets]

    def reach(self, boundary: Boundary, point: Vector, layers: Layers) -> float:
        """How far past the node a layer can run before it comes to the cover."""
        # The outer layers of a skew tie may be out of the concrete abreast of the node, so look from further in.
        back = min(layers.width, self.run.axis.length / 2)
        return clear_run(self.run.site, boundary, along(point, self.outward, -back), self.outward, layers) - back


def clear_run(site: Site, boundary: Boundary, point: Vector, direction: Vector, layers: Layers) -> float:
    """How far a bar can run from a point with its cover, at its end and at its sides."""
    distance, face = boundary.exit(point, direction)
    steepness = abs(dot(face.inward, direction)) if face else 1.0
    grazing = boundary.band_run(point, direction, layers.bars.diameter / 2 + site.cover - 2 * SLACK)
    return min(
        distance - site.cover / max(steepness, 0.2), grazing - site.cover * (grazing < distance - 5 * site.cover)
    )


def ends_of(run: Run, states: Sequence[State], runs: Mapping[int, Run]) -> list[End]:
    """The first end and the last."""
    return [_end(run, run.nodes[::way], run.members[::way], states, runs) for way in (1, -1)]


def _end(run: Run, nodes: list[int], members: list[int], states: Sequence[State], runs: Mapping[int, Run]) -> End:
    site, node = run.site, nodes[0]
    point = site.points[node]
    outward = unit(minus(point, site.points[nodes[1]]))
    others = [(k, (d[0], d[1])) for k, d in site.truss.incident[node] if k != members[0]]
    ties = [(k, direction) for k, direction in others if k in runs]
    lapped = [k for k, direction in ties if dot(direction, outward) >= IN_LINE]
    pulls, inner, lacking, smeared, pulled = [], [], [], True, False
    further, sides = list[Pull](), {1, -1}
    for state in states:
        forces, last = site.forces(state.solution), 0.0
        for place, member in zip(nodes, members, strict=False):
            if forces[member] > last + state.solution.negligible:
                start, pressure = _start(state, place, opposite(outward))
                if place != node:
                    start += math.dist(site.points[place], point)
                    inner.append(Pull(state.name, place, forces[member], start, 0.0))
                else:
                    # Bars that lap with others count from the node itself, so that the two anchorages overlap in full.
                    pulls.append(Pull(state.name, node, forces[member], 0.0 if lapped else start, pressure))
                    passed = min(forces[member], max((forces[k] for k in lapped), default=0.0))
                    further += [Pull(state.name, node, passed, _LAPPED, pressure, lap=True)] * (passed > 0)
                    further += [] if lapped else _along_bearings(state, node, opposite(outward), pulls[-1])
                    # A support inside the concrete stands for the joint, which lies on the side of the tie's struts.
                    joint = node in site.cuts and len(site.truss.incident[node]) == 1
                    sides &= _sides(state, nodes[-1] if joint else node, outward, 1 if joint else -1)
                last = forces[member]
        if zone := state.nodes.get(node):
            lacking += zone.lacking
            smeared &= zone.smeared
            pulled |= any(action.pulls for action in state.solution.actions.get(node, ()))
    turn = None
    if len(ties) == 1 and not lapped and not pulled and node in (runs[ties[0][0]].nodes[0], runs[ties[0][0]].nodes[-1]):
        other, heading = runs[ties[0][0]], ties[0][1]
        goes_on = ({other.nodes[0], other.nodes[-1]} - {node}) & site.cuts.keys()
        if (1 if cross(outward, heading) > 0 else -1) in sides:
            turn = heading, site.extended.ray(point, heading) if site.extended and goes_on else other.axis.length
    crossing = [k for k, direction in others if abs(cross(direction, outward)) > 0.7]
    ending = any(node in (runs[k].nodes[0], runs[k].nodes[-1]) for k, _ in ties)
    chord = bool(crossing) and not ending and _is_stirrup(run)
    leaves = node in site.cuts and site.cuts[node].lets_out(outward, {pull.combination: pull.force for pull in pulls})
    turns, lacking = tuple(sorted(sides, reverse=True)), list(dict.fromkeys(lacking))
    return End(run, node, point, outward, pulls, inner, further, turns, leaves, turn, chord, smeared, lacking)


def _anchored_struts(state: State, node: int, inward: Vector) -> list[tuple[float, int, Vector]]:
    """The struts that a tie holds at a node: each one's force along the tie, its number and its direction."""
    forces, incident = state.solution.values, state.site.truss.incident[node]
    struts = [(-forces[k] * dot((x, y), inward), k, (x, y)) for k, (x, y) in incident if forces[k] < 0]
    return [each for each in struts if each[0] > state.solution.negligible and abs(cross(each[2], inward)) > 0.05]


def _sides(state: State, node: int, outward: Vector, inward: int) -> set[int]:
    """The side of a tie from which most of its struts come, or both. `inward` is 1 if they lean along `outward`."""
    struts = _anchored_struts(state, node, outward if inward > 0 else opposite(outward))
    on_left = sum(force for force, _, direction in struts if cross(outward, direction) > 0)
    share = on_left / sum(force for force, _, _ in struts) if struts else 0.5
    return {1} if share > _MOSTLY else {-1} if share < 1 - _MOSTLY else {1, -1}


def _along_bearings(state: State, node: int, inward: Vector, pull: Pull) -> Iterator[Pull]:
    """The part of a pull that has built up at points along a long bearing."""
    if struts := _anchored_struts(state, node, inward):
        _, strut, direction = max(struts)
        span = along((0.0, 0.0), direction, state.site.axes[strut].length)
        for start, force in forces_along(state, node, inward, span, pull.force, pull.start):
            if force > state.solution.negligible:
                yield pull._replace(force=force, start=start, whole=pull.force)


def _is_stirrup(run: Run) -> bool:
    """Whether a tie spans the member's depth between two smeared nodes, rather than running along it."""
    boundary, (start, direction, length) = run.site.boundary, run.axis
    if boundary is None or not is_smeared(run):
        return False
    middle = along(start, direction, length / 2)
    return length <= boundary.ray(middle, left(direction)) + boundary.ray(middle, opposite(left(direction)))


def _start(state: State, node: int, inward: Vector) -> tuple[float, float]:
    """How far into the tie its node reaches, and the bearing pressure across the bars there."""
    site, zone = state.site, state.nodes.get(node)
    if zone is None:
        return 0.0, 0.0
    corners = [corner for member in zone.arm_of for corner in state.struts[member].face_at(node)]
    start = max([0.0, *(dot(minus(corner, site.points[node]), inward) for corner in corners)])
    pressure = 0.0
    for bearing in zone.bearings:
        across = abs(cross(bearing.normal, inward))
        if not bearing.action.pulls and site.thickness and across > 0.5:
            edge = bearing.length / 2 / across
            start = max(
                min(start, edge) if corners else edge,
                _extended(state, node, inward, edge) if site.code.extended_zone else 0.0,
            )
            # Over the whole thickness, since the outer bars lie beside a narrow plate.
            pressure = max(pressure, 1000 * bearing.force * across**2 / (bearing.length * site.thickness))
    return start, pressure


def _extended(state: State, node: int, inward: Vector, edge: float) -> float:
    """Where a tie's axis leaves the steepest strut that leans over it. The plate's `edge` bounds the strut's own."""
    site, point, reaches = state.site, state.site.points[node], []
    for member, (x, y) in site.truss.incident[node]:
        lean, rise = dot((x, y), inward), cross(inward, (x, y))
        if member in state.struts and lean > 0 and abs(rise) > 0.05:
            offsets = [minus(corner, point) for corner in state.struts[member].face_at(node)]
            slope = min(lean / abs(rise), _FLATTEST)
            behind = [max(-cross(inward, offset) * math.copysign(1, rise), 0.0) for offset in offsets]
            reaches.append(max(min(dot(o, inward), edge) + slope * b for o, b in zip(offsets, behind, strict=True)))
    return min(reaches, default=0.0)


def good_bond(site: Site, boundary: Boundary, run: Run, layers: Layers) -> bool:
    """Whether all of the bars lie well in an upright pour."""
    if run.given("bond"):
        return bool(run.given("bond") == "good")
    axis = run.axis
    if abs(axis.direction[1]) >= math.sqrt(0.5) - 1e-9:
        return True
    rise = layers.offsets[-1] * abs(axis.direction[0])
    for node in run.nodes:
        below, above = boundary.ray(site.points[node], _DOWN), boundary.ray(site.points[node], _UP)
        if not site.code.good_bond(below + rise, above - rise):
            return False
    return True
