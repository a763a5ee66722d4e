"""A truss solved again and again with its nodes, shares, redundants or loads changed."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from .._analysis.loading import Loading
from .._analysis.solve import solution_of
from .._analysis.solved import SolvedTruss
from .._analysis.superposition import Superposition
from .._analysis.truss import Floats, Truss, truss_of
from .._base.errors import ModelError
from .._design.geometry.zones import strut_tie_angles
from .._design.margins import Margins, clearance, margins_of
from .._model.model import Model
from .._model.parts import LineLoad
from .freedom import Freedom


def with_carriers_fixed(model: Model) -> Model:
    """A copy whose line loads name their nodes, so that they stay on the same ones when nodes move."""
    model = model.copy()
    if any(load.nodes is None for load in model.line_loads):
        loading = Loading(truss_of(model))
        model.graph.graph["line_loads"] = tuple(
            replace(item.load, nodes=item.load.nodes or tuple(loading.truss.names[node] for node in item.nodes))
            for item in loading.lumped
            if isinstance(item.load, LineLoad)
        )
    return model


class Trials:
    """What stays the same while a model is varied.

    Args:
        model: the start. It need not balance.
        method: how redundant forces are shared.
        square: ties that are horizontal or vertical stay so.
    """

    def __init__(self, model: Model, method: str = "elastic", *, square: bool = True) -> None:
        self.model, self.method = model, method
        self.truss = truss = truss_of(model)
        loading = Loading(truss)
        superposition = Superposition(loading, method)
        self.combinations = loading.to_solve
        self.plans = [superposition.plan(combination) for combination in self.combinations]
        self.load = max(float(abs(loading.total(combination)).max()) for combination in self.combinations)
        if not self.load:
            raise ModelError("The model has no load: add one.")
        self.start, _ = self.solve(truss)
        ties = np.any([solution.in_tension for solution in self.start], axis=0) | (truss.signs > 0)
        # In a combined model struts stay square too, or one part could turn into another whatever its share.
        ties |= len(truss.settings.shares) > 1
        self.freedom = Freedom(loading, (ties & square).tolist(), _hung(self.start))
        self._angles = _angles(self.start)
        self._shortest = np.minimum(truss.lengths, 0.01 * self.freedom.size) * 0.999
        moving = np.isin(truss.first, self.freedom.moving) | np.isin(truss.second, self.freedom.moving)
        self._moving: list[int] = np.flatnonzero(moving).tolist()
        self._checkable = bool(truss.settings.outline or truss.settings.concrete or truss.settings.steel)
        self._hull = truss.boundary.region.convex_hull if truss.boundary else None

    def at(self, z: Floats) -> Truss:
        """The truss with its nodes moved."""
        return replace(self.truss, points=self.freedom.points(z), original=None)

    def solve(self, truss: Truss) -> tuple[list[SolvedTruss], Floats]:
        """The forces that come nearest to equilibrium, and what they miss it by as parts of the largest load."""
        if truss.lengths.min() < 0.1:
            raise ModelError("Two nodes meet: keep them apart with bounds on their moves.")
        loading = Loading(truss)
        superposition, solved, missing = Superposition(loading, self.method), [], []
        for combination, plan in zip(self.combinations, self.plans, strict=True):
            loads = superposition.part_loads(combination, plan)
            parts = [superposition.nearest(part, values, combination) for part, values in enumerate(loads)]
            missing += [gap.ravel() / self.load for _, gap in parts]
            forces = [values for values, _ in parts]
            solved.append(solution_of(loading, combination, self.method, forces, np.sum(loads, axis=0), 0.0, plan))
        return solved, np.concatenate(missing)

    def residual(self, truss: Truss, missing: Floats) -> Floats:
        """Everything that must be zero."""
        return np.concatenate((missing, self.freedom.kinks(truss.points)))

    def limits(self, truss: Truss) -> Margins:
        """The margins of geometry alone: the bounds, the members' lengths, and the axes inside the concrete."""
        unit, boundary = self.freedom.unit, truss.boundary
        margins: Margins = {("limit", k): gap for k, gap in enumerate(self.freedom.bounds(truss.points).tolist())}
        for member in self._moving:
            margins["limit", "length", member] = float(truss.lengths[member] - self._shortest[member]) / unit
            if boundary:
                line = shapely.linestrings(truss.points[[truss.first[member], truss.second[member]]])
                margins["limit", "axis", member] = clearance(boundary, line) / unit
        for node in self.freedom.moving.tolist():
            if self._hull is not None:
                point = shapely.points(truss.points[node])
                gap = self._hull.boundary.distance(point) * (1 if self._hull.covers(point) else -1)
                margins["limit", "inside", node] = (gap + 1e-6) / unit
            elif truss.dimensions == 3 and truss.settings.thickness:
                height = float(truss.points[node, 2])
                margins["limit", "inside", node] = (min(height, truss.settings.thickness - height) + 1e-6) / unit
        return margins

    def angles(self, solved: Sequence[SolvedTruss]) -> Margins:
        """No strut may become flatter to a tie than the code's least angle, or than it was if that is less."""
        least = self.truss.code.least_angle
        return {
            ("limit", *key): (angle - min(least + 1e-4, self._angles.get(key, 90.0))) / 57.3
            for key, angle in _angles(solved).items()
        }

    def checks(self, solved: Sequence[SolvedTruss], kinds: Collection[str] | None = None) -> Margins:
        """The margins of the checks, and of members against their declared kind."""
        truss = solved[0].truss
        forces = np.array([solution.forces for solution in solved])
        least = ((forces * truss.signs).min(0) + solved[0].negligible / 2) / self.load
        margins: Margins = {("limit", "sign", k): float(least[k]) for k in np.flatnonzero(truss.signs).tolist()}
        return margins | (margins_of(solved, kinds) if self._checkable else {})

    def moved(self, z: Floats) -> Model:
        """A copy of the model with its nodes moved."""
        model, freedom = self.model.copy(), self.freedom
        points = np.clip(freedom.points(z), freedom.low, freedom.high)
        for name, data in model.graph.nodes.items():
            node = self.truss.index[name]
            if node in freedom.moving:
                # Rounding keeps coordinates that were equal exactly so.
                changed = freedom.changing[node]
                data["pos"] = tuple(np.where(changed, points[node].round(7), data["pos"]).tolist())
        return model


def _hung(solved: Sequence[SolvedTruss]) -> set[int]:
    """The nodes from which a point load hangs. Moving one would leave nothing to lift the load to it."""
    if solved[0].truss.boundary is None:
        return set()
    return {
        node
        for solution in solved
        for node, actions in solution.actions.items()
        if any(action.pulls and action.source == "load" for action in actions)
    }


def _angles(solved: Sequence[SolvedTruss]) -> Mapping[tuple[Any, ...], float]:
    angles: dict[tuple[Any, ...], float] = {}
    for solution in solved:
        for node in range(len(solution.truss.names)) if solution.combination.ultimate else ():
            for strut, (angle, _) in strut_tie_angles(solution, node).items():
                angles["angle", node, strut] = min(angle, angles.get(("angle", node, strut), 90.0))
    return angles
