"""The loads and the reactions of a 2D model where they act, and not where the truss has them."""

import math
from collections.abc import Iterator

import numpy as np

from ..._analysis.free_body import Loads
from ..._analysis.solved import SolvedTruss
from ..._analysis.truss import Floats
from ..._base.boundary import Vector, along, dot, minus
from ..basis import Basis
from .plates import bearing_of

_Line = tuple[Vector, Vector]


def real_loads(basis: Basis) -> Loads:
    """The loads and reactions of the ultimate combinations where they act: on plates, along lines, over the area."""
    settings, count = basis.settings, len(basis.ultimate)
    forces: dict[_Line, Floats] = {}
    for number, solved in enumerate(basis.ultimate):
        for line, force in _forces(basis, solved):
            forces.setdefault(line, np.zeros((count, 2)))[number] += force
    weights = np.zeros(count)
    if weight := settings.self_weight:
        factors = [solved.combination.factor(weight.case) for solved in basis.ultimate]
        weights += np.multiply(factors, 1e-9 * weight.unit_weight * (settings.thickness or 0.0))
    by_line = np.array(list(forces.values())).reshape(-1, count, 2)
    return Loads(np.array(list(forces)).reshape(-1, 2, 2), by_line.transpose(1, 0, 2), weights)


def _forces(basis: Basis, solved: SolvedTruss) -> Iterator[tuple[_Line, Vector]]:
    for node, actions in solved.actions.items():
        point = basis.points[node]
        for action in actions:
            force = action.force[0], action.force[1]
            if bearing := bearing_of(basis, node, action):
                # A leaning force keeps its line of action through the node.
                centre = along(point, force, dot(minus(bearing.centre, point), bearing.normal) / bearing.force)
                start, end = ((round(x, 6), round(y, 6)) for x, y in bearing.ends(centre))
                yield (start, end), force
            elif action.source != "spread":
                yield (point, point), force
    for load in basis.settings.line_loads:
        metres = solved.combination.factor(load.case) * math.dist(load.start, load.end) / 1000
        yield ((load.start[0], load.start[1]), (load.end[0], load.end[1])), (metres * load.fx, metres * load.fy)
