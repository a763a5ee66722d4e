"""The loads and the reactions of one combination, each on its patch."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ..._base.boundary import Vector, cross, minus, opposite
from ..._base.combination import Combination
from ..._base.text import listed, num
from ..._model.parts import Name, Plate
from ..problem import DIRECTIONS, Problem
from .patches import Patch, patch_of


class Applied(NamedTuple):
    """A force in kN on a patch. A line load has no node."""

    patch: Patch
    force: Vector
    node: Name | None = None
    plate: Plate | None = None


def bare_length(problem: Problem) -> float:
    """What stands in for a missing plate: a tenth of twice the area over the perimeter, which is a beam's depth."""
    return max(float(f"{0.2 * problem.region.area / problem.region.length:.2g}"), 1.0)


def applied_loads(problem: Problem, combination: Combination) -> Iterator[Applied]:
    """The point loads by plate, and the line loads. A load with no plate uses the shortest at its node."""
    for node, loads in problem.loads.items():
        shared = min((load.plate for load in loads if load.plate), key=lambda plate: plate.length, default=None)
        sums: dict[Plate | None, Vector] = {}
        for load in loads:
            factor, (fx, fy) = combination.factor(load.case), sums.get(load.plate or shared, (0.0, 0.0))
            sums[load.plate or shared] = fx + factor * load.fx, fy + factor * load.fy
        total = sum(fx for fx, _ in sums.values()), sum(fy for _, fy in sums.values())
        for plate, force in sums.items():
            if any(force):
                patch = patch_of(
                    problem.boundary,
                    problem.points[node],
                    total if any(total) else force,
                    plate.length if plate else bare_length(problem),
                    plated=plate is not None,
                    support=False,
                    borne=node in problem.supports,
                )
                yield Applied(patch, force, node, plate)
    for line in problem.line_loads:
        start, end = (line.start[0], line.start[1]), (line.end[0], line.end[1])
        scale = combination.factor(line.case) * math.dist(start, end) / 1000
        if scale and (line.fx or line.fy):
            middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
            yield Applied(Patch(((start, end),), middle), (scale * line.fx, scale * line.fy))


def likely_reactions(problem: Problem, combination: Combination) -> dict[Name, Vector]:
    """The least reactions that balance the loads. They are the true ones unless the supports are redundant."""
    centre = problem.region.centroid.x, problem.region.centroid.y
    held = problem.restraints
    matrix = np.reshape([(*axis, cross(minus(problem.points[node], centre), axis)) for node, axis in held], (-1, 3))
    scale = np.array([1, 1, 1 / problem.size])
    sizes = np.linalg.lstsq((matrix * scale).T, -scale * problem.resultant(combination, centre), rcond=1e-9)[0]
    reactions = dict.fromkeys(problem.supports, (0.0, 0.0))
    for (node, (x, y)), size in zip(held, sizes.tolist(), strict=True):
        reactions[node] = reactions[node][0] + x * size, reactions[node][1] + y * size
    return reactions


def bearings(problem: Problem, reactions: Mapping[Name, Vector], negligible: float) -> list[Applied]:
    """The supports on their patches. One that carries nothing lies on the nearest face that it could bear on."""
    placed = []
    for node, support in problem.supports.items():
        point, force = problem.points[node], reactions[node]
        if math.hypot(*force) <= negligible:
            ways = [way for axis in reversed(support.fix) for way in (DIRECTIONS[axis], opposite(DIRECTIONS[axis]))]
            force = min((problem.boundary.ray(point, opposite(way)), k, way) for k, way in enumerate(ways))[2]
        length = support.plate.length if support.plate else bare_length(problem)
        patch = patch_of(problem.boundary, point, force, length, plated=support.plate is not None, support=True)
        placed.append(Applied(patch, reactions[node], node, support.plate))
    return placed


def assumptions(problem: Problem, forces: list[Applied]) -> Iterator[str]:
    """What had to be assumed about the patches."""
    if bare := dict.fromkeys(force.node for force in forces if force.node is not None and not force.plate):
        yield (
            f"With no plate, the force at {listed(bare)} is spread over {num(bare_length(problem))} mm at the node: "
            "give a plate if the stresses near it matter."
        )
    for patch, _, node, plate in forces:
        if plate and patch.length < plate.length - 1.0:
            yield (
                f"Only {num(patch.length)} mm of the {num(plate.length)} mm plate at {node} is on the concrete, and "
                "the pressure varies so as to keep the line of action: shorten the plate, or move the node."
            )
