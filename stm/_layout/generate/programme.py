"""The forces of least energy among candidate members, as a linear programme, with member adding.

The adding follows Gilbert and Tyas (2003): solve with a few members, read the duals as virtual displacements, add the
candidates that those strain beyond their cost, and repeat until there are none.
"""

import warnings
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._analysis.truss import Floats, Indices
from ..._base.errors import ModelError

Flags: TypeAlias = NDArray[np.bool_]

NOTHING = 1e-7
"""A force below this part of the largest load is none."""

_UNBALANCED = 2000.0  # the cost of leaving a load unbalanced, as a length of tie in sizes of the region
_PULLING = 5.0  # the same for a bearing that pulls


class Restraint(NamedTuple):
    """A direction in which a node is held. `pushes` is the sign of a reaction that bears, or 0 if both will do."""

    node: int
    axis: int
    pushes: float


class Statics(NamedTuple):
    """What a truss has to do.

    Attributes:
        loads: kN, by combination, node and axis. They act on the first nodes.
        strut: the strain of a strut over that of a tie.
        size: of the region, mm.
    """

    loads: Floats
    restraints: tuple[Restraint, ...]
    strut: float
    size: float

    @property
    def largest(self) -> float:
        return float(abs(self.loads).max())

    def padded(self, count: int) -> Floats:
        """The loads as parts of the largest, one row a combination and two columns a node."""
        loads = np.zeros((len(self.loads), count, 2))
        loads[:, : self.loads.shape[1]] = self.loads / self.largest
        return loads.reshape(len(loads), -1)

    def sizes(self, forces: Floats) -> Floats:
        """Each member's energy for a unit of length, under the combination that is worst for it."""
        sizes: Floats = np.maximum(forces, -self.strut * forces).max(0)
        return sizes


class CandidateMembers(NamedTuple):
    """Members to choose from.

    Attributes:
        ends: two node numbers a row.
        pulls: whether each may be a tie.
        costs: its length and whatever else it is charged, mm.
    """

    points: Floats
    ends: Indices
    pulls: Flags
    costs: Floats

    def some(self, which: Flags | Indices) -> "CandidateMembers":
        return CandidateMembers(self.points, self.ends[which], self.pulls[which], self.costs[which])

    def directions(self) -> Floats:
        spans = self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]
        directions: Floats = spans / np.hypot(*spans.T)[:, None]
        return directions


class Optimum(NamedTuple):
    """A solved programme.

    Attributes:
        forces: kN, by combination and candidate.
        movements: the duals, by combination, node and axis, mm.
        value: the least cost, in kN·mm of tie.
        unbalanced: the load that found no way, kN, by node.
    """

    forces: Floats
    movements: Floats
    value: float
    unbalanced: Floats


def optimum(statics: Statics, members: CandidateMembers, *, vertex: bool = True) -> Optimum:
    """Solve with all of some candidates. A `vertex` uses few members; the other kind has better duals for adding."""
    from scipy import sparse

    count, cases, size = len(members.ends), len(statics.loads), statics.size
    loads, directions = statics.padded(len(members.points)), members.directions()
    places = 2 * members.ends[:, :, None] + np.arange(2)
    entries = np.stack((-directions, directions), 1).ravel(), (places.ravel(), np.repeat(np.arange(count), 4))
    matrix = sparse.csc_array(entries, shape=(loads.shape[1], count))
    rows = np.ones(loads.shape[1], bool)
    rows[[2 * held.node + held.axis for held in statics.restraints if not held.pushes]] = False
    # Loads that may go unbalanced at a price keep the programme feasible whatever members it has.
    outside = [(row, sign, _UNBALANCED) for row in np.flatnonzero(loads.any(0)).tolist() for sign in (1.0, -1.0)]
    spare = len(outside)
    for node, axis, pushes in statics.restraints:
        outside += [(2 * node + axis, -pushes, 0.0), (2 * node + axis, pushes, _PULLING)] if pushes else []
    at, signs, prices = np.array(outside).T
    others = sparse.csc_array((signs, (at.astype(int), np.arange(len(at)))), shape=(len(rows), len(at)))
    ties = np.flatnonzero(members.pulls)
    block = sparse.hstack((matrix[:, ties], -matrix, others), format="csr")[rows]
    owner, strain = np.concatenate((ties, np.arange(count))), np.repeat((1.0, statics.strut), (len(ties), count))
    own = members.costs[owner] / size * strain
    if cases == 1:
        result = _solved(np.concatenate((own, prices)), block, loads[0, rows], None, vertex)
    else:
        sized = sparse.csr_array((strain, (owner, np.arange(len(owner)))), shape=(count, block.shape[1]))
        equal = sparse.hstack((sparse.block_diag([block] * cases), sparse.csr_array((cases * block.shape[0], count))))
        below = sparse.hstack((sparse.block_diag([sized] * cases), -sparse.vstack([sparse.eye_array(count)] * cases)))
        costs = np.concatenate((*[1e-5 * own, prices] * cases, members.costs / size))
        result = _solved(costs, equal, loads[:, rows].ravel(), below, vertex)
    values = result.x[: cases * block.shape[1]].reshape(cases, -1) * statics.largest
    forces = -values[:, len(ties) : len(owner)]
    forces[:, ties] += values[:, : len(ties)]
    movements = np.zeros(loads.shape)
    movements[:, rows] = result.eqlin.marginals.reshape(cases, -1) * size
    missed = values[:, len(owner) : len(owner) + spare].max(0)
    unbalanced = np.bincount(at[:spare].astype(int) // 2, missed, len(members.points)).astype(float)
    forces[abs(forces) < NOTHING * statics.largest] = 0.0
    return Optimum(forces, movements.reshape(cases, -1, 2), float(statics.sizes(forces) @ members.costs), unbalanced)


def _solved(costs: Floats, equal: Any, loads: Floats, below: Any, vertex: bool) -> Any:
    from scipy.optimize import OptimizeWarning, linprog

    solver: Any = linprog
    bounded = {} if below is None else {"A_ub": below, "b_ub": np.zeros(below.shape[0])}
    # Duals from the middle of the optimal face strain far fewer candidates than those of a vertex.
    options = {"run_crossover": "off", "presolve": False, "ipm_optimality_tolerance": 1e-5}
    interior = {"method": "highs-ipm", "options": options}
    attempts: list[dict[str, Any]] = [] if vertex else [interior]
    if vertex and len(costs) < 1500:
        attempts.append({"method": "highs-ds"})
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", OptimizeWarning)  # scipy says that it hands run_crossover on to HiGHS
        for attempt in (*attempts, {"method": "highs-ipm"}, {"method": "highs-ds"}):
            result = solver(costs, A_eq=equal, b_eq=loads, **bounded, **attempt)
            if result.success:
                return result
    raise ModelError(f"The layout's linear programme could not be solved ({result.message}): try another spacing.")


def strained(statics: Statics, members: CandidateMembers, directions: Floats, movements: Floats) -> Floats:
    """What each candidate would gain over what it costs. At the optimum none is above 1."""
    total = np.zeros(len(members.ends))
    for moved in movements:
        gap = moved.take(members.ends[:, 1], 0) - moved.take(members.ends[:, 0], 0)
        stretch = np.einsum("ij,ij->i", gap, directions)
        total += np.maximum(stretch * members.pulls, -stretch / statics.strut)
    return total / members.costs


def by_adding(
    statics: Statics,
    members: CandidateMembers,
    start: Flags,
    *,
    within: float = 1e-3,
    tick: Callable[[], None] | None = None,
) -> tuple[Optimum, Flags]:
    """The optimum over all candidates at a vertex, and those that were tried, beginning with `start`.

    It ends when no candidate is strained by more than `within` beyond its cost, which bounds the error by that part, or
    when a round gains less than a fifth of that and no candidate is strained much.
    """
    tried, directions, before = start.copy(), members.directions(), np.inf
    while True:
        found = optimum(statics, members.some(tried), vertex=False)
        if tick:
            tick()
        ratios = strained(statics, members, directions, found.movements)
        wanted = np.flatnonzero((ratios > 1 + within) & ~tried)
        if not len(wanted) or (abs(before - found.value) < within / 5 * found.value and ratios.max() < 1 + 30 * within):
            break
        # Short members first: a long one is often strained only because the short ones along it are missing.
        order = np.argsort((1 - ratios[wanted]) / members.costs[wanted] ** 2, kind="stable")
        tried[wanted[order[: max(int(0.3 * tried.sum()), len(members.points))]]], before = True, found.value
    sizes = np.zeros(len(tried))
    sizes[tried] = statics.sizes(found.forces)
    for useful in (tried & (ratios > 0.97) & (sizes > 0), tried):
        if useful.any():
            final = optimum(statics, members.some(useful))
            if final.unbalanced.sum() <= found.unbalanced.sum() + NOTHING * statics.largest:
                break
    forces = np.zeros((len(statics.loads), len(tried)))
    forces[:, useful] = final.forces
    return final._replace(forces=forces), tried
