"""The region turned so that its loads act downward. `u` runs across the loads, and `v` up against them."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.affinity import affine_transform

from ..._analysis.lumping import describe
from ..._analysis.problem import Problem
from ..._base.boundary import Vector, boundary_of, dot
from ..._base.combination import Combination
from ..._base.errors import ModelError
from ..._base.text import num
from ..._model.parts import LineLoad, Name

SAME = 1.0
"""Places nearer than this, in mm, are one."""

_MOST_ACROSS = 0.6  # the components across the paths, as a part of those along them


def refusal(why: str) -> ModelError:
    """The error for a region that the method cannot treat."""
    return ModelError(f"{why}. The load path method cannot treat that: use stm.generate, or draw the truss.")


class LoadBand(NamedTuple):
    """A distributed load from `start` to `end` along u, at about the level `v`. `force` is its total, upward."""

    start: float
    end: float
    v: float
    force: float
    load: LineLoad | None = None


class PathFrame:
    """A problem in the axes u and v.

    Attributes:
        main: the ultimate combination with the most load, for which the paths are drawn.
        points: of the loaded and supported nodes.
        forces: the point loads on them, under `main`.
        bands: the line loads, under `main`. A load that `main` leaves out has its largest factor.
        slope: the tangent of the least angle between a strut and a tie, with a margin.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.combinations = problem.combinations or [problem.find(None)]
        self.main = max(problem.ultimate or self.combinations, key=lambda c: abs(self._parts(c)).sum())
        self.up = self._up()
        self.across = (self.up[1], -self.up[0])
        self.region = affine_transform(problem.region, [*self.across, *self.up, 0, 0])
        self.solid = Polygon(self.region.exterior)
        self.boundary = boundary_of(self.region)
        self.least_angle = max(25.0, problem.code.least_angle)
        self.slope = math.tan(math.radians(self.least_angle + 0.1))
        self.points = {name: self.local(point) for name, point in problem.points.items()}
        self.forces = {name: self._force(name) for name in problem.loads}
        self.bands = [self._band(load) for load in problem.line_loads if load.fx or load.fy]
        self.axes = ("x", "y") if self.up[1] else ("y", "x")

    def local(self, vector: Vector) -> Vector:
        """(u, v) from (x, y)."""
        return dot(vector, self.across), dot(vector, self.up)

    def world(self, u: float, v: float) -> Vector:
        """(x, y) from (u, v)."""
        return float(u * self.across[0] + v * self.up[0]) + 0.0, float(u * self.across[1] + v * self.up[1]) + 0.0

    def holds(self, name: Name, axis: int) -> bool:
        """Whether a node has a support along u (0) or v (1)."""
        return name in self.problem.supports and self.axes[axis] in self.problem.supports[name].fix

    def faces(self, start: float, end: float | None = None) -> Vector:
        """The highest level of the lower face and the lowest of the upper one, at a station or between two."""
        left, low, right, high = self.solid.bounds
        end = start if end is None else end
        corners = shapely.get_coordinates(self.solid)[:, 0]
        stations = [start, end, *(u + side for u in corners for side in (-0.01, 0.01) if start < u + side < end)]
        lines = [[(u, low - 1), (u, high + 1)] for u in np.clip(stations, left + 0.01, right - 0.01)]
        bounds = shapely.bounds(shapely.intersection(shapely.linestrings(lines), self.solid))
        return float(bounds[:, 1].max()), float(bounds[:, 3].min())

    def is_high(self, u: float, v: float) -> bool:
        """Whether a point is nearer to the upper face."""
        return 2 * v >= sum(self.faces(u))

    def factor(self, case: str | None) -> float:
        """The factor of `main` on a case, or else the largest of any combination."""
        return self.main.factor(case) or max((c.factor(case) for c in self.combinations), key=abs) or 1.0

    def weight(self) -> LoadBand | None:
        """The self-weight, if it acts along the paths."""
        load, (left, _, right, high) = self.problem.self_weight, self.region.bounds
        if load is None or self.up != (0.0, 1.0):
            return None
        return LoadBand(left, right, high, -self.problem.weight * self.factor(load.case))

    def _parts(self, combination: Combination) -> np.typing.NDArray[np.float64]:
        """The resultant in x and y of the loads on each node, and then of each other load."""
        problem, factor = self.problem, combination.factor
        rows = [np.sum([np.array([p.fx, p.fy]) * factor(p.case) for p in on], 0) for on in problem.loads.values()]
        rows += [np.array([q.fx, q.fy]) * factor(q.case) * math.dist(q.start, q.end) / 1000 for q in problem.line_loads]
        if problem.self_weight:
            rows.append(np.array([0.0, -self.problem.weight * factor(problem.self_weight.case)]))
        return np.array(rows)

    def _up(self) -> Vector:
        parts = self._parts(self.main)
        sizes = abs(parts).sum(0)
        if not sizes.any():
            raise ModelError("No combination loads the model: add one that does with add_combination.")
        axis = int(sizes[1] >= sizes[0])
        for combination in self.combinations:
            own = abs(self._parts(combination)).sum(0)
            if own[1 - axis] > _MOST_ACROSS * sizes[axis]:
                raise refusal(
                    f"The loads act in several directions, with {num(own[1 - axis])} kN along {'xy'[1 - axis]} under "
                    f"{combination.name} against {num(sizes[axis])} kN along {'xy'[axis]}"
                )
        # Loads that balance each other are seen from the side of the concentrated ones.
        points = parts[: len(self.problem.loads), axis].sum()
        total = next((t for t in (parts[:, axis].sum(), points) if abs(t) > 2e-3 * sizes[axis]), -1.0)
        sign = -math.copysign(1.0, total)
        return (0.0, sign) if axis else (sign, 0.0)

    def _force(self, name: Name) -> Vector:
        loads = self.problem.loads[name]
        for factor in (self.main.factor, self.factor):
            force = sum(factor(p.case) * p.fx for p in loads), sum(factor(p.case) * p.fy for p in loads)
            if any(force):
                break
        return self.local(force)

    def _band(self, load: LineLoad) -> LoadBand:
        (u0, v0), (u1, v1) = sorted(self.local((end[0], end[1])) for end in (load.start, load.end))
        if u1 - u0 < abs(v1 - v0):
            raise refusal(f"{describe(load)} lies along the paths of the main loads, and not across them")
        force = self.local((load.fx, load.fy))[1] * self.factor(load.case) * math.dist(load.start, load.end) / 1000
        return LoadBand(u0, u1, (v0 + v1) / 2, force, load)
