"""The ways in which a truss's nodes may move."""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

import numpy as np

from .._analysis.contacts import contacts
from .._analysis.loading import Loading
from .._analysis.truss import Floats, Truss
from .._base.errors import ModelError
from .._base.text import num
from .._model.parts import AXES, LineLoad

_SQUARE = 1e-6  # a direction whose other components are below this is along an axis


class NothingFree(ModelError):
    """The nodes would have to move, and none may."""


class Freedom:
    """The node positions as `start + basis · z`, for any vector z that keeps `bounds` positive.

    Loads and bearings stay on their lines of action, and ties along an axis stay so.

    Args:
        loading: the truss and its loads.
        ties: whether each member is to keep its direction if that is along an axis.
        pinned: nodes that stay where they are, whatever their `move`.
    """

    def __init__(self, loading: Loading, ties: Sequence[bool], pinned: Collection[int]) -> None:
        from scipy.linalg import null_space

        self.truss = truss = loading.truss
        self.size = float(np.linalg.norm(np.ptp(truss.points, axis=0)))
        self.unit = self.size / 4
        self.low, self.high = np.full(truss.points.shape, -math.inf), np.full(truss.points.shape, math.inf)
        free = np.zeros(truss.points.shape, bool)
        for node, options in truss.node_options.items():
            move = (options.move or "") if truss.connected[node] else ""
            for axis in move:
                free[node, AXES.index(axis)] = True
                if isinstance(move, Mapping):
                    self.low[node, AXES.index(axis)], self.high[node, AXES.index(axis)] = move[axis]
        outside = np.argwhere((truss.points < self.low - 1e-6) | (truss.points > self.high + 1e-6))
        if len(outside):
            node, axis = outside[0]
            raise ModelError(
                f"Node {truss.names[node]} starts at {AXES[axis]} = {num(truss.points[node, axis])} mm, outside the "
                "bounds of its move: move it in, or widen them."
            )
        self.any_freed = bool(free.any())
        free &= self.high > self.low
        free[list(pinned)] = False
        self.rows = _lines_of_action(loading) + _square_members(truss, ties)
        self.in_line = _divided_members(truss)
        matrix = np.array([row[free] for row in self.rows]).reshape(len(self.rows), int(free.sum()))
        reduced = null_space(matrix, rcond=1e-9) if matrix.any() else np.eye(int(free.sum()))
        self.basis = np.zeros((truss.points.size, reduced.shape[1]))
        self.basis[free.ravel()] = np.where(abs(reduced) < 1e-12, 0.0, reduced) * self.unit
        self.changing = np.reshape(np.count_nonzero(self.basis, axis=1) > 0, free.shape)
        self.moving = np.flatnonzero(np.count_nonzero(self.changing, axis=1))

    @property
    def count(self) -> int:
        """The number of independent moves."""
        return int(self.basis.shape[1])

    def points(self, z: Floats) -> Floats:
        """The positions, one row a node."""
        return self.truss.points + (self.basis @ z).reshape(self.truss.points.shape)

    def bounds(self, points: Floats) -> Floats:
        """The distance of each bounded coordinate from its bounds, in units of z."""
        gaps = np.concatenate(((points - self.low)[self.moving].ravel(), (self.high - points)[self.moving].ravel()))
        return np.asarray(gaps[np.isfinite(gaps)] / self.unit, float)

    def kinks(self, points: Floats) -> Floats:
        """How far each node that divided a member is from the line of its neighbours, in units of z."""
        offsets = [np.zeros(0)]
        for before, node, after in self.in_line:
            span, arm = points[after] - points[before], points[node] - points[before]
            offsets.append((arm - span * (arm @ span) / (span @ span)) / self.unit)
        return np.concatenate(offsets)


def _row(truss: Truss, *terms: tuple[int, Floats]) -> Floats:
    row = np.zeros(truss.points.shape)
    for node, vector in terms:
        row[node] += vector
    return row


def _lines_of_action(loading: Loading) -> list[Floats]:
    truss, dimensions = loading.truss, loading.truss.dimensions
    axes = np.eye(dimensions)
    on_node: dict[tuple[int, str | None], Floats] = {}
    for node, load in loading.point_loads:
        force = np.array([load.fx, load.fy, load.fz][:dimensions])
        on_node[node, load.case] = on_node.get((node, load.case), 0.0) + force
    forces = [(node, force) for (node, _), force in on_node.items()]
    for item in loading.lumped:
        if isinstance(item.load, LineLoad):
            direction = np.array([item.load.fx, item.load.fy, item.load.fz][:dimensions])
            forces += [(node, direction) for node in item.nodes.tolist()]
    for node, support in truss.supports.items():
        # A bearing freed along every axis would slide to shorten the span. One axis, or bounds, mean what they say.
        move = truss.node_options[node].move
        if not support.cut and isinstance(move, str) and len(move) > 1:
            forces.append((node, axes[AXES.index(support.fix[-1])]))
    rows = []
    for node, force in forces:
        if size := np.linalg.norm(force):
            rows += [_row(truss, (node, across)) for across in axes - np.outer(force, force) / size**2]
    return rows


def _square_members(truss: Truss, ties: Sequence[bool]) -> list[Floats]:
    axes, rows = np.eye(truss.dimensions), []
    for member in np.flatnonzero(ties):
        for axis in np.flatnonzero(abs(truss.directions[member]) < _SQUARE):
            # In 3D a level tie stays level, but may turn in plan unless it runs along an axis.
            rows.append(_row(truss, (truss.first[member], axes[axis]), (truss.second[member], -axes[axis])))
    return rows


def _divided_members(truss: Truss) -> list[tuple[int, int, int]]:
    """Each node that lies on a member as it was given, between its neighbours on it."""
    given = truss.original
    if given is None:
        return []
    triples = []
    for member, nodes in contacts(given.points, given.first, given.second, given.lengths)[1].items():
        path = dict.fromkeys(truss.index[given.names[n]] for n in (given.first[member], *nodes, given.second[member]))
        triples += [(before, node, after) for (before, node), (_, after) in pairwise(pairwise(path))]
    return triples
