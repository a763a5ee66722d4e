"""Everything that stays the same while layouts are sought for one problem."""

import copy
import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ..._analysis.loading import Loading
from ..._analysis.problem import Problem
from ..._analysis.redundancy import strains
from ..._analysis.truss import Floats, Indices, snapshot
from ..._base.errors import ModelError
from ...codes import NodeState, StrutState
from .carriers import terminals_of
from .programme import Flags, Restraint, Statics
from .room import refuse_necks
from .symmetry import mirrors_of


class Task:
    """A problem made ready for the search. Its terminals are the first nodes of every layout.

    Attributes:
        angles: at which ties may lie, degrees from 0 up to 180; None for any.
        model: the terminals where they were given, with all of the settings and no member.
        rounding: the imbalance that a layout may keep, as a part of the largest load.
        least: how far each terminal must slide, mm; `most` is how far it may.
        strut_width: mm for each kN, and zero if the model lacks what sets it; so is `node_width`.
    """

    def __init__(self, problem: Problem, inset: float, angles: tuple[float, ...] | None) -> None:
        self.problem, self.inset, self.angles = problem, inset, angles
        self.model, self.terminals = terminals_of(problem)
        self.least_angle = max(problem.code.least_angle, 25.0)
        self._barred: tuple[tuple[int, int], ...] = ()
        self.count = len(self.terminals)
        refuse_necks(problem.region, inset, [terminal.origin for terminal in self.terminals])
        self.origins = np.array([terminal.origin for terminal in self.terminals])
        self.inward = np.array([terminal.inward for terminal in self.terminals])
        self.least = np.array([terminal.entry(problem, inset) for terminal in self.terminals])
        self.most = np.maximum([terminal.most for terminal in self.terminals], self.least)
        start = self.slid(self.least)
        self._refuse_coincident(start)
        chained = self.model.copy()
        chained.graph.add_edges_from(pairwise(chained.graph))
        self._truss, self._combinations = snapshot(chained), problem.combinations
        if abs(self._loads(start)).max() < 1e-9:
            raise ModelError("The loads cancel on every node, so no truss is needed: correct them.")
        self._combinations = [self._combinations[k] for k in _governing(self._loads(start))]
        tie, strut = strains(self._truss)
        self._statics = Statics(self._loads(start), self._restraints(), strut / float(tie[0]), problem.size)
        self.mirrors = mirrors_of(problem, self.terminals, self._statics.loads, angles)
        self.rounding = self._rounding(start)
        self.concrete = problem.region.buffer(1.01, join_style="mitre")
        concrete, thickness, code = problem.settings.concrete, problem.settings.thickness, problem.code
        self.strut_width = self.node_width = 0.0
        if concrete and thickness:
            bottle = code.strut_limit(concrete, StrutState(shape="bottle", tie_angle=45.0))
            node = code.node_limit(concrete, NodeState(type="CCC", face="strut")) or bottle
            self.strut_width, self.node_width = (1000 / (limit.value * thickness) for limit in (bottle, node))
        self.most = np.minimum(self.most, self.least + self._reaches())

    def steeper(self, angle: float) -> "Task":
        """The same task with a larger least angle between struts and ties."""
        task = copy.copy(self)
        task.least_angle = angle
        return task

    def barring(self, pairs: Iterable[tuple[int, int]]) -> "Task":
        """The same task with no member between some pairs of terminals."""
        task = copy.copy(self)
        task._barred = tuple(pairs)
        return task

    def slid(self, distances: Floats) -> Floats:
        """The terminals' positions."""
        return np.asarray(self.origins + distances[:, None] * self.inward, float)

    def slides(self, points: Floats) -> Floats:
        """How far the terminals of a layout have slid."""
        slides: Floats = np.einsum("ij,ij->i", points[: self.count] - self.origins, self.inward)
        return slides

    def statics(self, points: Floats) -> Statics:
        """What a layout with these nodes has to do. The terminals' places decide how distributed loads are shared."""
        if self.problem.line_loads or self.problem.self_weight:
            return self._statics._replace(loads=self._loads(points[: self.count]))
        return self._statics

    def tie_angles(self, spans: Floats, tolerance: float) -> tuple[Flags, Floats]:
        """Whether each direction is within `tolerance` degrees of one that ties may have, and that one; NaN for any."""
        if self.angles is None:
            return np.ones(len(spans), bool), np.full(len(spans), math.nan)
        own = np.degrees(np.arctan2(spans[:, 1], spans[:, 0]))
        gaps = abs((own[:, None] - self.angles + 90) % 180 - 90)
        return gaps.min(1) <= tolerance, np.array(self.angles)[gaps.argmin(1)]

    def barred(self, points: Floats, ends: Indices) -> Flags:
        """Whether each member is barred. One that joins two cut nodes along their face would lie half outside."""
        fixed = [node for node, terminal in enumerate(self.terminals) if not terminal.most and self.inset]
        along = np.asarray(np.isin(ends, fixed).all(1))
        middles = shapely.points(points[ends[along]].mean(1))
        along[along] = shapely.distance(self.problem.region.boundary, middles) <= 1.0
        for pair in self._barred:
            along |= np.isin(ends, pair).all(1)
        return along

    def tie_widths(self, forces: Floats) -> Floats:
        """About the least width of each tie, mm: 25 mm bars at 50 mm centres each way, with their cover."""
        settings = self.problem.settings
        steel, thickness, cover = settings.steel, settings.thickness, settings.cover
        if not (steel and thickness):
            return np.zeros(len(forces))
        layer = 491 * max((thickness - 2 * cover + 25) // 50, 1)
        layers = 1000 * forces / self.problem.code.tie_strength(steel).value / layer
        return np.where(forces > 0, 2 * cover + 25 + 50 * np.maximum(layers - 0.7, 0), 0.0)

    def _loads(self, points: Floats) -> Floats:
        loading = Loading(replace(self._truss, points=points))
        return np.array([loading.total(combination) for combination in self._combinations])

    def _reaches(self) -> Floats:
        """How far past the inset each terminal may slide. It is to stay near its plate."""
        force = float(np.linalg.norm(self._statics.loads, axis=2).sum(1).max())
        reaches = []
        for terminal in self.terminals:
            items = (self.problem.supports.get(terminal.name), *self.problem.loads.get(terminal.name, ()))
            plate = max((item.plate.length for item in items if item and item.plate), default=0.0)
            zone = 0.6 * force * self.strut_width
            reaches.append(math.inf if terminal.floats else zone if terminal.skew else max(plate, zone))
        return np.array(reaches)

    def _rounding(self, points: Floats) -> float:
        """The imbalance that no truss can avoid, as a part of the largest load: loads that balance may be rounded."""
        arms = (points - points.mean(0)) / self.problem.size
        motions = np.stack((*(np.broadcast_to(axis, arms.shape) for axis in np.eye(2)), arms[:, ::-1] * (-1, 1)))
        held = np.array([motions[:, node, axis] for node, axis, _ in self._statics.restraints]).reshape(-1, 3).T
        totals = np.einsum("ijk,cjk->ic", motions, self._statics.loads) / self._statics.largest
        return 1e-9 + 3 * float(abs(totals - held @ np.linalg.lstsq(held, totals, rcond=1e-9)[0]).max())

    def _restraints(self) -> tuple[Restraint, ...]:
        supports = self.problem.supports
        redundant = len(self.problem.restraints) > 3
        return tuple(
            Restraint(node, axis, round(inward[axis]) if redundant and most and abs(inward[axis]) > 0.9 else 0)
            for node, (name, _, inward, most, *_) in enumerate(self.terminals)
            for axis in (0, 1)
            if name in supports and "xy"[axis] in supports[name].fix
        )

    def _refuse_coincident(self, points: Floats) -> None:
        if self.count < 2:
            raise ModelError(f"All forces act on node {self.terminals[0].name}, so no truss is needed: move the load.")
        gaps = np.linalg.norm(points[:, None] - points, axis=2)
        for one, other in np.argwhere(np.triu(gaps < 1.0, 1)).tolist():
            raise ModelError(
                f"Nodes {self.terminals[one].name} and {self.terminals[other].name} come to the same point at an inset "
                f"of {self.inset:g} mm: put their supports and loads on one node, or give a smaller inset."
            )


def _governing(loads: Floats) -> list[int]:
    """The combinations that are not a mean of the others and of no load. A truss that carries those carries all."""
    from scipy.optimize import nnls

    rows = np.column_stack((loads.reshape(len(loads), -1) / abs(loads).max(), np.ones(len(loads))))
    nothing, kept = np.eye(rows.shape[1])[-1], list(range(len(loads)))
    for k in kept[::-1]:
        if nnls(np.array([nothing, *(rows[other] for other in kept if other != k)]).T, rows[k])[1] < 1e-9:
            kept.remove(k)
    return kept
