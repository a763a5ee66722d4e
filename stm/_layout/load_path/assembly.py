"""From nodes and links to a model that is proved to balance, and to lie in the concrete."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from string import ascii_uppercase

import numpy as np
import shapely

from ..._analysis.loading import Loading
from ..._analysis.solve import solutions
from ..._analysis.solved import SolvedTruss
from ..._analysis.truss import truss_of
from ..._base.boundary import Vector
from ..._base.errors import EquilibriumError
from ..._base.text import label, point_text
from ..._model.model import Model
from ..._model.parts import Name
from .frame import SAME, PathFrame, refusal
from .routing import Link
from .skeleton import Joint, Skeleton

_EXACT = 1e-9  # of the largest force


def model_of(skeleton: Skeleton, links: Iterable[Link]) -> tuple[Model, dict[Joint, Name]]:
    """The problem's model with these nodes and members in place of its own, and the names of the nodes."""
    frame, problem = skeleton.frame, skeleton.frame.problem
    model, joints = problem.model.copy(), skeleton.joints
    graph = model.graph
    graph.remove_edges_from(list(graph.edges))
    graph.remove_nodes_from(set(graph) - {joint.name for joint in joints})
    graph.graph.pop("notes", None)
    model.shares = None
    fresh = (name for name in _names() if name not in problem.points)
    names: dict[Joint, Name] = {}
    for joint in sorted(joints, key=lambda joint: (joint not in skeleton.upper, frame.world(joint.u, joint.v))):
        name = names[joint] = next(fresh) if joint.name is None else joint.name
        x, y = frame.world(joint.u, joint.v)
        if joint.name is None:
            model.add_node(name, x, y, concentrated=joint.concentrated)
        else:
            model.move_node(name, x=x, y=y)
        if joint.support:
            graph.nodes[name]["support"] = joint.support
    graph.graph["line_loads"] = (
        *(replace(load, nodes=tuple(names[joint] for joint in carriers)) for load, carriers in skeleton.lines),
        *(replace(load, nodes=None) for load in problem.line_loads if not (load.fx or load.fy)),
    )
    if problem.self_weight:
        graph.graph["self_weight"] = replace(problem.self_weight, nodes=tuple(names[j] for j in skeleton.weighed))
    for start, end in links:
        model.add_member(names[start], names[end])
    return model, names


def _names() -> Iterator[str]:
    return (f"{letter}{number or ''}" for number in count() for letter in ascii_uppercase)


def nodal_loads(skeleton: Skeleton) -> dict[str, dict[Joint, Vector]]:
    """The load on each node, by combination, as the solver will lump it."""
    frame = skeleton.frame
    model, names = model_of(skeleton, ())
    # Only nodes with a member carry load, so all are joined to one far away, in line with no two of them.
    hub, (x, y), size = ("hub", 0), frame.problem.region.bounds[2:], frame.problem.size
    model.add_node(hub, x + np.pi * size, y + np.e * size)
    for name in names.values():
        model.add_member(hub, name)
    truss = truss_of(model)
    if truss.aliases:
        raise refusal(f"Nodes {label(next(iter(truss.aliases.items())))} come to the same place")
    loading = Loading(truss)
    totals = {combination.name: loading.total(combination).tolist() for combination in frame.combinations}
    return {
        case: {joint: frame.local(rows[truss.index[name]]) for joint, name in names.items()}
        for case, rows in totals.items()
    }


def balanced(frame: PathFrame, model: Model) -> list[SolvedTruss] | None:
    """The solutions of all combinations, if each is in exact equilibrium."""
    loading = Loading(truss_of(model))
    try:
        solved = solutions(loading, frame.combinations, "elastic")
    except EquilibriumError:
        return None
    truss = loading.truss
    for solution in solved:
        loads = loading.total(solution.combination)
        missing = (truss.nodal(solution.forces) - loads)[truss.free]
        if abs(missing).max(initial=0.0) > 10 * _EXACT * max(abs(loads).max(), abs(solution.forces).max()):
            return None
    return solved


def finished(skeleton: Skeleton, links: Sequence[Link], struts: Iterable[Link]) -> Model | None:
    """The model without its idle members and nodes, and with the kind of each member; None if it does not balance."""
    frame, slack = skeleton.frame, {frozenset(link) for link in struts}
    model, names = model_of(skeleton, links)
    for link in links:
        if frozenset(link) in slack:
            model.update_member(names[link[0]], names[link[1]], kind="strut")
    if not (solved := balanced(frame, model)):
        return None
    truss, forces = solved[0].truss, np.array([solution.forces for solution in solved])
    small = _EXACT * abs(forces).max()
    model.graph.remove_edges_from(list(model.graph.edges))
    for pair, least, most in zip(truss.pairs, forces.min(0), forces.max(0), strict=True):
        if max(-least, most) > small:
            model.add_member(*pair, kind="strut" if most <= small else "tie" if least >= -small else None)
    carriers = {*skeleton.weighed, *(joint for _, some in skeleton.lines for joint in some)}
    for joint, name in names.items():
        if not model.graph.degree[name]:
            if joint in carriers or name in frame.problem.loads:
                # Its load goes straight into its support, but the solver asks for a member.
                model.add_member(*next(pair for pair in truss.pairs if name in pair))
            elif joint.name is None:
                model.remove_node(name)
    solved = balanced(frame, model)
    return model if solved and not any(solution.contradictions for solution in solved) else None


def refuse_outside(frame: PathFrame, model: Model) -> None:
    """Every member must lie in the concrete, and so must the way from each load to its nodes."""
    problem = frame.problem
    ways: list[tuple[str, shapely.Geometry]] = [
        (f"The path along {label(pair)}", shapely.LineString([model.position(name) for name in pair]))
        for pair in model.graph.edges
    ]
    inside = problem.region.buffer(SAME)
    for load in model.line_loads:
        ends = [frame.local((end[0], end[1])) for end in (load.start, load.end)]
        levels = [frame.local((x, y))[1] for x, y in map(model.position, load.nodes or ())]
        corners = [frame.world(u, level) for u, v in ends for level in (v, *levels)]
        swept = shapely.MultiPoint(corners).convex_hull & problem.outline
        line = f"from {point_text(load.start)} to {point_text(load.end)}"
        ways.append((f"The way of the line load {line} to its nodes", swept))
    for what, way in ways:
        if not inside.covers(way):
            met = [k for k, opening in enumerate(problem.settings.openings, 1) if opening.intersects(way)]
            raise refusal(f"{what} {f'meets opening {met[0]}' if met else 'leaves the outline'}")
