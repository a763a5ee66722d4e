"""The free-body check of a 2D design: its real loads and all of its steel, on straight cuts through its concrete."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from .._analysis.free_body import Cuts, Loads, Strengths, WorstCut, likely_cuts, worst_cut
from .._analysis.solved import SolvedTruss
from .._analysis.truss import Floats
from .._base.bars import parse_bars
from .._base.boundary import SLACK, Vector, along, dot, edge_between, left, minus
from .._base.materials import Concrete, Mesh
from .._base.record import Check, Remedy
from .._base.text import num, point_text
from .._reinforcement.records import Links, Tie
from ..codes import NodeState, StrutState
from .plates import bearing_of
from .records import Why, because, give, unchecked
from .runs import Run
from .site import Site

_PLAIN = 0.1  # MPa of tension on a cut with no steel at all, so that a sliver of cover under a plate does not fail

_Line = tuple[Vector, Vector]


def free_body_check(
    site: Site, loads: Loads, ties: Sequence[tuple[Run, Tie]], links: Sequence[Links], mesh: Mesh | None
) -> tuple[Check, WorstCut | None]:
    """The record of the worst cut under any ultimate combination, and that cut."""
    if not (site.boundary and site.thickness and site.concrete and mesh and all(tie.area for _, tie in ties)):
        return _unchecked(give(site.lacks("outline", "thickness", "concrete", "steel") or ["steel"])), None
    region = site.boundary.region
    strengths = _strengths(site, _concrete_strength(site, site.concrete) * site.thickness / 1000, ties, links, mesh)
    cuts = likely_cuts(region, loads, strengths.bars)
    cuts = cuts[_clear_of_point_forces(cuts, loads, strengths.concrete)]
    worst = worst_cut(region, loads, strengths, cuts)
    if worst is None:
        statement = "No cut through the concrete clears the forces that have no plate"
        return _unchecked(because("missing-data", statement, "give", "give plates")), None
    supports = site.truss.supports
    if worst.utilisation > 1 and sum(len(support.fix) for support in supports.values()) > 3:
        # Other reactions would balance the loads too, so only a cut with all supports on one side proves a failure.
        sides = cuts.placed(site.truss.points[list(supports)])[1] > 0
        proven = worst_cut(region, loads, strengths, cuts[sides.all(1) | ~sides.any(1)])
        if proven is None or proven.utilisation <= 1:
            statement = f"{_described(worst)} with the truss's reactions"
            return _unchecked(because("unproven", statement, "reinforce", "add steel, or share them anew")), worst
        worst = proven
    remedy = Remedy("reinforce", "add a tie across it, or more concrete") if worst.utilisation > 1 else None
    formula = f"{_described(worst)}: {remedy}" if remedy else _described(worst)
    name = site.ultimate[worst.combination].name
    return Check("free-body", None, name, "statics", worst.utilisation, 1.0, "", formula, remedy=remedy), worst


def _unchecked(why: Why) -> Check:
    return unchecked("free-body", None, None, "", why)


def _described(cut: WorstCut) -> str:
    across, shear, moment = (round(force, 6) for force in cut.forces)
    start, end = (point_text([round(part, 1) for part in point]) for point in cut.ends)
    most = f"{num(1 / cut.utilisation, 3)} times" if cut.utilisation > 1e-3 else "over 1000 times"
    return (
        f"The cut from {start} to {end} has N = {num(across)} kN, V = {num(abs(shear))} kN and M = "
        f"{num(abs(moment) / 1000)} kN·m about its middle. All the concrete and steel that cross it carry at most "
        f"{most} that"
    )


def real_loads(site: Site) -> Loads:
    """The loads and reactions of the ultimate combinations where they act: on plates, along lines, over the area."""
    settings, count = site.truss.settings, len(site.ultimate)
    forces: dict[_Line, Floats] = {}
    for number, solution in enumerate(site.ultimate):
        for line, force in _forces(site, solution):
            forces.setdefault(line, np.zeros((count, 2)))[number] += force
    weights = np.zeros(count)
    if weight := settings.self_weight:
        factors = [solution.combination.factor(weight.case) for solution in site.ultimate]
        weights += np.multiply(factors, 1e-9 * weight.unit_weight * (settings.thickness or 0.0))
    by_line = np.array(list(forces.values())).reshape(-1, count, 2)
    return Loads(np.array(list(forces)).reshape(-1, 2, 2), by_line.transpose(1, 0, 2), weights)


def _forces(site: Site, solution: SolvedTruss) -> Iterator[tuple[_Line, Vector]]:
    for node, actions in solution.actions.items():
        point = site.points[node]
        for action in actions:
            force = action.force[0], action.force[1]
            if bearing := bearing_of(site, node, action):
                # A leaning force keeps its line of action through the node.
                centre = along(point, force, dot(minus(bearing.centre, point), bearing.normal) / bearing.force)
                start, end = ((round(x, 6), round(y, 6)) for x, y in bearing.ends(centre))
                yield (start, end), force
            elif action.source != "spread":
                yield (point, point), force
    for load in site.truss.settings.line_loads:
        metres = solution.combination.factor(load.case) * math.dist(load.start, load.end) / 1000
        yield ((load.start[0], load.start[1]), (load.end[0], load.end[1])), (metres * load.fx, metres * load.fy)


def _clear_of_point_forces(cuts: Cuts, loads: Loads, concrete: float) -> Floats:
    """Whether each cut misses the concrete that a force with no plate needs: how it spreads there is not known."""
    bare = (loads.lines[:, 0] == loads.lines[:, 1]).all(1)
    reach = np.linalg.norm(loads.forces[:, bare], axis=2).max(0) / concrete
    return np.asarray((abs(cuts.placed(loads.lines[bare, 0])[1]) > np.maximum(reach, SLACK)).all(1))


def _concrete_strength(site: Site, concrete: Concrete) -> float:
    """The highest stress that the code allows anywhere in this model, MPa."""
    options = site.truss.node_options.values()
    node = NodeState(
        type="CCC",
        face="bearing",
        confined=any(each.confined for each in options),
        lateral_stress=max((each.lateral_stress or 0.0 for each in options), default=0.0),
    )
    limits = site.code.strut_limit(concrete, StrutState(shape="prism")), site.code.node_limit(concrete, node)
    return max(limit.value for limit in limits if limit)


def _strengths(
    site: Site, concrete: float, ties: Sequence[tuple[Run, Tie]], links: Sequence[Links], mesh: Mesh
) -> Strengths:
    settings, bars = site.truss.settings, list[tuple[_Line, float]]()
    for run, tie in ties:
        if run.steel and tie.area and not run.given("from_mesh"):
            layer = tie.area * site.code.tie_strength(run.steel).value / 1000 / len(tie.layers)
            bars += [(line, layer) for line in _bar_lines(run, tie)]
    for member in set(site.truss.detailed).difference(*(run.members for run, _ in ties)):
        options, steel = site.truss.options[member], site.steel(member)
        if steel and (area := parse_bars(options.bars).area if options.bars else options.area):
            axis = site.axes[member]
            bars.append(((axis.start, axis.end), area * site.code.tie_strength(steel).value / 1000))
    of_mesh = mesh.steel or settings.steel
    assert of_mesh and settings.thickness
    for each in links:
        total = each.area * site.code.tie_strength(settings.steel or of_mesh).value / 1000
        bars += [(line, total / len(each.lines)) for line in each.lines]
    bars = [(line, force) for line, force in bars if math.dist(*line) > SLACK]
    strength = site.code.tie_strength(of_mesh).value / 1e6
    # Where there is no mesh, the concrete's own tension is trusted to hang up its weight, and no more.
    horizontal, vertical = (max(area * strength, site.own_weight) for area in (mesh.horizontal, mesh.vertical))
    plain = _PLAIN * settings.thickness / 1000
    lines = np.array([line for line, _ in bars]).reshape(-1, 2, 2)
    return Strengths(concrete, (horizontal, vertical), lines, np.array([force for _, force in bars]), plain)


def _bar_lines(run: Run, tie: Tie) -> Iterator[_Line]:
    """Each layer from end to end of its anchorages, with any bend as a sharp corner, and the tails past its bends."""
    axis, beyond = run.axis, []
    for end, (node, inner) in zip(tie.ends, (run.nodes[:2], run.nodes[:-3:-1]), strict=True):
        past = edge_between(run.site.points[inner], run.site.points[node])
        points = [*(point for path in end.paths for point in path), *(end.plate or ())]
        beyond.append(max([0.0, *(dot(minus(point, past.end), past.direction) for point in points)]))
        for path in end.paths:
            if len(path) > 2:
                yield from pairwise((path[len(path) // 2], *path[-2:]))
    for offset in tie.layers:
        start = along(axis.start, left(axis.direction), offset)
        yield along(start, axis.direction, -beyond[0]), along(start, axis.direction, axis.length + beyond[1])
