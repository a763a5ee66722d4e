"""The forces that meet at a node, as its zone takes them."""

import math
from collections.abc import Iterator, Mapping, Sequence

from ..._analysis.actions import Action
from ..._analysis.solved import SolvedTruss
from ..._base.boundary import along, cross, dot, opposite, unit
from ..._base.materials import AnchorPlate
from .plates import Bearing
from .resolved_forces import PARALLEL, NodeForce


def node_forces(
    solved: SolvedTruss,
    node: int,
    widths: Mapping[int, float | None],
    bearings: Sequence[Bearing],
    anchors: Mapping[int, AnchorPlate],
) -> list[NodeForce]:
    """Those of the struts, the plates, the other loads and the ties. `widths` are the ties', by member."""
    truss, small, actions = solved.truss, solved.negligible, solved.actions.get(node, [])
    forces: list[NodeForce] = []
    pulls: list[NodeForce] = []
    for member, (x, y) in truss.incident[node]:
        value = solved.values[member]
        if value < -small:
            forces.append(NodeForce("strut", (value * x, value * y), truss.options[member].width, None, member))
        elif member in anchors:
            forces.append(NodeForce("tie", (value * x, value * y), anchors[member].length, None, member))
        elif value > small:
            pulls.append(NodeForce("tie", (value * x, value * y), widths[member], None, member))
    forces += _on_plates(bearings, actions)
    for action in actions:
        if action.plate is None and (action.pulls or action.source != "spread"):
            (pulls if action.pulls else forces).append(NodeForce("other", (action.force[0], action.force[1])))
    pulls.sort(key=lambda pull: (pull.kind != "tie", -pull.magnitude))
    forces += [pull for pull in _netted(pulls) if pull.magnitude > small]
    if len(forces) > 1:
        return forces
    # Only bars pass through the node.
    return [pulls[0], NodeForce("other", opposite(pulls[0].vector))] if pulls else []


def _on_plates(bearings: Sequence[Bearing], actions: Sequence[Action]) -> Iterator[NodeForce]:
    """The force on each plate, and the distributed load, unless that goes straight into a plate."""
    spread = next(((a.force[0], a.force[1]) for a in actions if a.source == "spread" and not a.pulls), (0.0, 0.0))
    for bearing in bearings:
        force = bearing.action.force[0], bearing.action.force[1]
        if dot(spread, bearing.normal) < 0 and dot(along(force, spread, 1), bearing.normal) > 0.2 * math.hypot(*force):
            force, spread = along(force, spread, 1), (0.0, 0.0)
        yield NodeForce("bearing", force, bearing.length, bearing.normal)
    if spread != (0.0, 0.0):
        yield NodeForce("other", spread, next((action.reach for action in actions if action.reach), None))


def _netted(pulls: Sequence[NodeForce]) -> list[NodeForce]:
    """Bars that run through a node leave only the difference of their forces there."""
    netted: list[NodeForce] = []
    for pull in pulls:
        for k, other in enumerate(netted):
            if dot(pull.vector, other.vector) < 0 and abs(cross(unit(pull.vector), unit(other.vector))) < PARALLEL:
                netted[k] = NodeForce(other.kind, along(other.vector, pull.vector, 1), other.size, None, other.member)
                break
        else:
            netted.append(pull)
    return netted
