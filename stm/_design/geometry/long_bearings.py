"""The force in a tie at points along a long bearing (EN 1992-1-1:2004, 9.8.2.2).

The pressure outside each point fans up to the far end of the strut, and the bars there hold that part of the fan.
Points are measured from the node into the tie, in mm, and start half the member's depth from the bearing's outer end.
"""

import math
from collections.abc import Iterator

import numpy as np

from ..._base.boundary import SLACK, Vector, cross, dot, left, opposite
from ..._model.parts import LineLoad
from .truss_geometry import TrussGeometry

_POINTS = 6


def forces_along(
    geometry: TrussGeometry, node: int, inward: Vector, strut: Vector, whole: float, start: float
) -> Iterator[Vector]:
    """Each point short of `start` with the force there, in a tie of `whole` kN that holds the vector `strut`."""
    basis, zone = geometry.basis, geometry.zones.get(node)
    if basis.boundary is None or zone is None:
        return
    nearest = sum(basis.boundary.ray(basis.points[node], way) for way in (left(inward), opposite(left(inward)))) / 2
    run, rise = dot(strut, inward), cross(inward, strut)
    for bearing in (each for each in zone.bearings if not each.action.pulls):
        if (across := abs(cross(bearing.normal, inward))) > 0.5:
            half = bearing.length / across / 2
            for point in _points(nearest - half, min(start, half)):
                part = (point + half) / (2 * half)
                yield point, whole * min(part * (1 + (1 - part) * half / run), 1.0)
    if pressures := list(_pressures(geometry, node, inward, math.copysign(1, rise))):
        for point in _points(nearest + min(first for first, _, _ in pressures), start):
            parts = ((first, min(last, point), load) for first, last, load in pressures if first < point)
            moment = sum(load * (last - first) * (run - (first + last) / 2) for first, last, load in parts)
            yield point, min(max(moment, 0.0) / abs(rise), whole)


def _points(first: float, last: float) -> list[float]:
    return np.linspace(first, last, _POINTS)[:-1].tolist() if first < last else []


def _pressures(geometry: TrussGeometry, node: int, inward: Vector, side: float) -> Iterator[tuple[float, float, float]]:
    """The line loads that push towards the strut and have no node further out: their two ends, and kN/mm between."""
    basis, factor = geometry.basis, geometry.solved.combination.factor
    for load, carriers, *_ in geometry.solved.loading.lumped:
        if isinstance(load, LineLoad) and node in carriers:
            points = (np.array([load.start, load.end, *basis.truss.points[carriers]]) - basis.points[node]) @ inward
            first, last = sorted(points[:2].tolist())
            push = side * factor(load.case) * cross(inward, (load.fx, load.fy)) * math.dist(load.start, load.end) / 1000
            if push > 0 and points[2:].min() >= -SLACK and last - first > SLACK:
                yield first, last, push / (last - first)
