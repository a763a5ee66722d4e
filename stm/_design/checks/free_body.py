"""The free-body check of a 2D design: its real loads and all of its steel, on straight cuts through its concrete."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..._analysis.free_body import Cuts, Loads, Strengths, WorstCut, likely_cuts, worst_cut
from ..._analysis.redundancy import steel_area
from ..._analysis.truss import Floats
from ..._base.boundary import SLACK, Vector, along, dot, edge_between, left, minus
from ..._base.materials import Concrete, Mesh
from ..._base.record import Check, Remedy
from ..._base.text import num, point_text
from ..._reinforcement.records import Tie
from ...codes import NodeState, StrutState
from ..basis import Basis
from ..detailed import Detailed
from ..geometry.tie_lines import TieLine
from .records import Why, because, give, unchecked

_PLAIN = 0.1  # MPa of tension on a cut with no steel at all, so that a sliver of cover under a plate does not fail

_Line = tuple[Vector, Vector]


def free_body_checks(detailed: Detailed) -> Iterator[Check | WorstCut]:
    """The record of the worst cut under any ultimate combination, and that cut."""
    basis, mesh = detailed.basis, detailed.mesh
    if not (basis.boundary and basis.thickness and basis.concrete and mesh and all(tie.area for tie in detailed.ties)):
        yield _unchecked(give(basis.lacks("outline", "thickness", "concrete", "steel") or ["steel"]))
        return
    region, loads, supports = basis.boundary.region, detailed.loads, basis.truss.supports
    strengths = _strengths(detailed, _concrete_strength(basis, basis.concrete) * basis.thickness / 1000, mesh)
    cuts = likely_cuts(region, loads, strengths.bars)
    cuts = cuts[_clear_of_point_forces(cuts, loads, strengths.concrete)]
    worst = worst_cut(region, loads, strengths, cuts)
    if worst is None:
        statement = "No cut through the concrete clears the forces that have no plate"
        yield _unchecked(because("missing-data", statement, "give", "give plates"))
        return
    if worst.utilisation > 1 and sum(len(support.fix) for support in supports.values()) > 3:
        # Other reactions would balance the loads too, so only a cut with all supports on one side proves a failure.
        sides = cuts.placed(basis.truss.points[list(supports)])[1] > 0
        proven = worst_cut(region, loads, strengths, cuts[sides.all(1) | ~sides.any(1)])
        if proven is None or proven.utilisation <= 1:
            statement = f"{_described(worst)} with the truss's reactions"
            yield from (_unchecked(because("unproven", statement, "reinforce", "add steel, or share them anew")), worst)
            return
        worst = proven
    remedy = Remedy("reinforce", "add a tie across it, or more concrete") if worst.utilisation > 1 else None
    name, formula = basis.ultimate[worst.combination].name, _described(worst) + (f": {remedy}" if remedy else "")
    yield from (Check("free-body", None, name, "statics", worst.utilisation, 1.0, "", formula, remedy=remedy), worst)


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


def _clear_of_point_forces(cuts: Cuts, loads: Loads, concrete: float) -> Floats:
    """Whether each cut misses the concrete that a force with no plate needs: how it spreads there is not known."""
    bare = (loads.lines[:, 0] == loads.lines[:, 1]).all(1)
    reach = np.linalg.norm(loads.forces[:, bare], axis=2).max(0) / concrete
    return np.asarray((abs(cuts.placed(loads.lines[bare, 0])[1]) > np.maximum(reach, SLACK)).all(1))


def _concrete_strength(basis: Basis, concrete: Concrete) -> float:
    """The highest stress that the code allows anywhere in this model, MPa."""
    options = basis.truss.node_options.values()
    node = NodeState(
        type="CCC",
        face="bearing",
        confined=any(each.confined for each in options),
        lateral_stress=max((each.lateral_stress or 0.0 for each in options), default=0.0),
    )
    limits = basis.code.strut_limit(concrete, StrutState(shape="prism")), basis.code.node_limit(concrete, node)
    return max(limit.value for limit in limits if limit)


def _strengths(detailed: Detailed, concrete: float, mesh: Mesh) -> Strengths:
    basis, settings, bars = detailed.basis, detailed.basis.settings, list[tuple[_Line, float]]()
    for line, tie in ((each.line, each.tie) for each in detailed.ties):
        if line.steel and tie.area and not tie.from_mesh:
            layer = tie.area * basis.code.tie_strength(line.steel).value / 1000 / len(tie.layers)
            bars += [(piece, layer) for piece in _bar_lines(line, tie)]
    for member in set(basis.truss.detailed).difference(detailed.tie_of):
        if (steel := basis.steel(member)) and (area := steel_area(basis.truss.options[member])):
            axis = basis.axes[member]
            bars.append(((axis.start, axis.end), area * basis.code.tie_strength(steel).value / 1000))
    of_mesh = mesh.steel or settings.steel
    assert of_mesh and settings.thickness
    for links in detailed.links.values():
        total = links.area * basis.code.tie_strength(settings.steel or of_mesh).value / 1000
        bars += [(piece, total / len(links.lines)) for piece in links.lines]
    bars = [(line, force) for line, force in bars if math.dist(*line) > SLACK]
    strength = basis.code.tie_strength(of_mesh).value / 1e6
    # Where there is no mesh, the concrete's own tension is trusted to hang up its weight, and no more.
    horizontal, vertical = (max(area * strength, basis.own_weight) for area in (mesh.horizontal, mesh.vertical))
    plain = _PLAIN * settings.thickness / 1000
    lines = np.array([line for line, _ in bars]).reshape(-1, 2, 2)
    return Strengths(concrete, (horizontal, vertical), lines, np.array([force for _, force in bars]), plain)


def _bar_lines(line: TieLine, tie: Tie) -> Iterator[_Line]:
    """Each layer from end to end of its anchorages, with any bend as a sharp corner, and the tails past its bends."""
    axis, beyond = line.axis, []
    for end, (node, inner) in zip(tie.ends, (line.nodes[:2], line.nodes[:-3:-1]), strict=True):
        past = edge_between(line.basis.points[inner], line.basis.points[node])
        points = [*(point for path in end.paths for point in path), *(end.plate or ())]
        beyond.append(max([0.0, *(dot(minus(point, past.end), past.direction) for point in points)]))
        for path in end.paths:
            if len(path) > 2:
                yield from pairwise((path[len(path) // 2], *path[-2:]))
    for offset in tie.layers:
        start = along(axis.start, left(axis.direction), offset)
        yield along(start, axis.direction, -beyond[0]), along(start, axis.direction, axis.length + beyond[1])
