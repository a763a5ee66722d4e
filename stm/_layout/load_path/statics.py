"""The reactions of a region that stands on separate supports."""

from collections.abc import Iterable, Mapping

import numpy as np

from ..._base.boundary import Vector, cross
from ..._base.text import listed
from ..._model.parts import Name
from .frame import SAME, PathFrame, refusal


def refuse_redundant(frame: PathFrame) -> None:
    """Statics must split the loads. Only a thrust between two supports on one level is left to the truss."""
    along, across = ([name for name in frame.problem.supports if frame.holds(name, axis)] for axis in (1, 0))
    levels = [frame.points[name][1] for name in across]
    stations = [frame.points[name][0] for name in along]
    couple = bool(levels) and max(levels) - min(levels) > SAME
    in_line = len(along) == 2 and max(stations) - min(stations) < SAME
    if len(along) + couple > 2 or len(across) > 2 or in_line:
        raise refusal(
            f"The supports at {listed(frame.problem.supports)} are redundant, so statics does not split the loads "
            "among them"
        )


def reactions_of(
    frame: PathFrame, supports: Mapping[Name, Vector], loads: Iterable[tuple[Vector, Vector]]
) -> dict[Name, Vector]:
    """The force of each support, at the given place, against loads that are each a place and a force."""
    centre, size = np.array(frame.region.centroid.coords[0]), frame.problem.size

    def action(place: Vector, force: Vector) -> list[float]:
        return [*force, cross((place[0] - centre[0], place[1] - centre[1]), force) / size]

    held = [(name, axis) for name in supports for axis in (0, 1) if frame.holds(name, axis)]
    matrix = np.array([action(supports[name], (1.0 - axis, axis)) for name, axis in held]).reshape(-1, 3).T
    total = np.array([action(*load) for load in loads]).reshape(-1, 3).sum(0)
    values = dict(zip(held, np.linalg.lstsq(matrix, -total, rcond=1e-9)[0].tolist(), strict=True))
    return {name: (values.get((name, 0), 0.0), values.get((name, 1), 0.0)) for name in supports}


def main_reactions(frame: PathFrame) -> dict[Name, Vector]:
    """The reactions to the main combination, with every node where it was given."""
    fx, fy, moment = frame.problem.resultant(frame.main)
    loads = [((0.0, 0.0), frame.local((fx, fy))), ((1.0, 0.0), (0.0, moment)), ((0.0, 0.0), (0.0, -moment))]
    return reactions_of(frame, {name: frame.points[name] for name in frame.problem.supports}, loads)
