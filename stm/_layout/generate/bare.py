"""The centre-line optimum of a ground structure, as it comes."""

from collections.abc import Callable

import numpy as np

from ..._analysis.contacts import contacts
from ..._analysis.truss import Floats
from .ground import candidates_of, grid_of, neighbours
from .programme import by_adding
from .sketch import Sketch
from .task import Task


def bare_optimum(task: Task, spacing: float, tick: Callable[[], None]) -> tuple[Sketch, Floats]:
    """The layout, and the load on each terminal that found no way."""
    points = grid_of(task, spacing, task.inset)
    members = candidates_of(task, points, task.inset, overlapping=False, tolerance=1e-4)
    statics, start = task.statics(points), neighbours(members, spacing)
    while True:
        best, start = by_adding(statics, members, start, tick=tick)
        used = np.flatnonzero(best.forces.any(0))
        sketch = Sketch(task, points, members.ends[used], best.forces[:, used]).symmetric()
        # A member that only just misses a node would be bent through it when the model is solved.
        grazing = contacts(sketch.points, sketch.ends[:, 0], sketch.ends[:, 1], sketch.lengths)[1]
        middles = [sketch.points[sketch.ends[member]].mean(0) for member in grazing]
        banned = [k for k in used for middle in middles if abs(points[members.ends[k]].mean(0) - middle).max() < 1e-6]
        if not banned:
            return sketch.tidied(), best.unbalanced[: task.count]
        kept = ~np.isin(np.arange(len(start)), banned)
        members, start = members.some(kept), start[kept]
