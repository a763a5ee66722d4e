"""Moving a layout's nodes to the least energy within its limits, by a sequence of linear programmes.

Forces and coordinates vary together, so a layout that has lost a member can move until it balances as a mechanism.
Imbalance and broken limits are allowed at a price, so that every step has an answer.
"""

from typing import Any, NamedTuple

import numpy as np
import shapely

from ..._analysis.truss import Floats
from .limits import Allowances, LimitRows, Limits
from .programme import NOTHING, Flags, Statics
from .sketch import Sketch

_IMBALANCE, _BREACH, _PULLING = 300.0, 25.0, 5.0  # prices, against an energy of about 1, in the largest load and size
_SLIDING = 2.0  # a terminal that slides is charged this many ties of its load, so that it slides only if it must
_STEPS = 22
_NEARLY_SQUARE = 0.94  # the cosine of 20 degrees


class MovedLayout(NamedTuple):
    """A layout in equilibrium.

    Attributes:
        energy: in kN·mm of tie, with what the terminals' slides would take as struts.
        breach: by how much it breaks the inset and the least angle between a strut and a tie, mm.
        crowding: the same for slivers and near-duplicate nodes.
        squeeze: by how much its members and nodes lack their estimated widths, mm.
    """

    sketch: Sketch
    energy: float
    breach: float
    crowding: float
    squeeze: float


def move_nodes(sketch: Sketch, allowances: Allowances | None = None, *, reach: float = 0.05) -> MovedLayout | None:
    """The layout at its best; None if it cannot balance in the concrete. `reach` is the first step, in sizes."""
    task, size = sketch.task, sketch.task.problem.size
    if not len(sketch.ends):
        return None
    ties = sketch.ties
    fixed, values = _linear_conditions(sketch, ties)
    gap = values - fixed @ sketch.points.ravel()
    sketch = sketch.moved(sketch.points + np.linalg.lstsq(fixed, gap, rcond=None)[0].reshape(-1, 2), sketch.forces)
    if abs(values - fixed @ sketch.points.ravel()).max() > 2e-3 or sketch.lengths.min() < 1.0:
        return None
    limits = Limits(sketch, allowances or Allowances())
    steps, last = np.full(sketch.points.size, reach * size), np.zeros(sketch.points.size)
    frozen, stuck, before = False, 0, np.inf
    for count in range(_STEPS):
        statics = task.statics(sketch.points)
        step = _step(sketch, statics, ties, fixed, limits.rows(sketch, float(steps.max())), steps)
        if step is None:
            return None
        move, forces, imbalance, merit = step
        sketch = sketch.moved(sketch.points + move.reshape(-1, 2), forces)
        stuck = stuck + 1 if imbalance > 1e-3 and merit > 0.9 * before else 0
        if stuck > 1 or sketch.lengths.min() < 1.0:
            return None
        calm, before = abs(merit - before) < 2e-3 * merit or abs(move).max() < 1e-3 * size, merit
        if frozen and abs(move).max() < 2e-4 * size:
            break
        if not frozen:
            frozen = calm or count >= _STEPS - 8
            limits.size_for(sketch, 5.0 if frozen else 0.0)
            steps = np.maximum(steps * np.where(move * last < 0, 0.4, 0.9), 10.0 * frozen)
        else:
            steps = np.minimum(steps * 0.35, abs(move).max())
        last = move
    balanced = _balanced(sketch, fixed, values)
    if balanced is None or not _inside(balanced):
        return None
    rows, statics = limits.rows(balanced, 0.0), task.statics(balanced.points)
    energy = statics.sizes(balanced.forces) @ balanced.lengths
    energy += statics.strut * _carried(balanced, statics) @ task.slides(balanced.points)
    breach, crowding = (float(rows.firm[kind & (rows.firm > 0.02)].sum()) for kind in (~rows.soft, rows.soft))
    squeeze = float(np.maximum(-rows.margins - 5.0, 0)[~rows.soft].sum())
    return MovedLayout(balanced, float(energy), breach, crowding, squeeze)


def _linear_conditions(sketch: Sketch, ties: Flags) -> tuple[Floats, Floats]:
    """Rows on the coordinates and their values: terminals on their lines, ties at their angles, and symmetry."""
    task, rows, values = sketch.task, [], []

    def add(value: float, *terms: tuple[int, Any]) -> None:
        row = np.zeros(sketch.points.shape)
        for node, vector in terms:
            row[node] += vector
        rows.append(row.ravel())
        values.append(value)

    for node, (origin, inward) in enumerate(zip(task.origins, task.inward, strict=True)):
        across = np.array([-inward[1], inward[0]])
        add(across @ origin, (node, across))
        if task.most[node] - task.least[node] < 1e-6 or node not in sketch.ends:
            add(inward @ origin + task.least[node], (node, inward))
    angles = task.tie_angles(sketch.spans, 90.0)[1]
    if task.angles is None:
        # Even free ties run square past a bearing if they nearly do: a skew one drags its zone out of the concrete.
        bearings = [node for node, terminal in enumerate(task.terminals) if terminal.name in task.problem.supports]
        square = (abs(sketch.directions).max(1) > _NEARLY_SQUARE) & np.isin(sketch.ends, bearings).any(1)
        square &= (sketch.ends.max(1) >= task.count) | (abs(sketch.directions).min(1) < 0.03)
        ties, angles = ties & square, 90.0 * abs(sketch.directions).argmax(1)
    for (a, b), turn in zip(sketch.ends[ties], np.radians(angles[ties]), strict=True):
        across = np.array([-np.sin(turn), np.cos(turn)]).round(15)
        add(0.0, (a, across), (b, -across))
    for mirror in task.mirrors:
        twins, axes = mirror.twins(sketch.points), np.eye(2)
        for node, twin in enumerate(() if twins is None else twins.tolist()):
            if node <= twin:
                add(2 * mirror.centre, (node, axes[mirror.axis]), (twin, axes[mirror.axis]))
                add(0.0, (node, axes[1 - mirror.axis]), (twin, -axes[1 - mirror.axis]))
    return np.array(rows), np.array(values)


def _matrices(sketch: Sketch) -> tuple[Floats, Floats]:
    """The nodal forces for a unit force in each member, and their slopes along each coordinate by combination."""
    count, members = len(sketch.points), np.arange(len(sketch.ends))
    links = np.zeros((count, len(members)))
    links[sketch.ends[:, 0], members], links[sketch.ends[:, 1], members] = -1.0, 1.0
    across = links[:, None] * (sketch.directions @ ((0.0, 1.0), (-1.0, 0.0))).T
    across = across.reshape(2 * count, -1)
    matrix = (links[:, None] * sketch.directions.T).reshape(2 * count, -1)
    return matrix, (across * (sketch.forces / sketch.lengths)[:, None]) @ across.T


def _carried(sketch: Sketch, statics: Statics) -> Floats:
    """The largest external force on each terminal, kN."""
    nodal = (sketch.forces @ _matrices(sketch)[0].T).reshape(len(sketch.forces), -1, 2)[:, : sketch.task.count]
    carried: Floats = np.maximum(np.linalg.norm(nodal, axis=2), np.linalg.norm(statics.loads, axis=2)).max(0)
    return carried


def _step(
    sketch: Sketch, statics: Statics, ties: Flags, fixed: Floats, limits: LimitRows, steps: Floats
) -> tuple[Floats, Floats, float, float] | None:
    """The moves in mm and forces in kN that are best if all is linear, the imbalance left, and the merit."""
    from scipy.optimize import Bounds, milp

    task, size, load = sketch.task, statics.size, statics.largest
    cases, members, places = len(statics.loads), len(sketch.ends), sketch.points.size
    matrix, slopes = _matrices(sketch)
    sizes, lengths = statics.sizes(sketch.forces) / load, sketch.lengths / size
    up, down = np.full((2, places), _IMBALANCE)
    for node, axis, pushes in statics.restraints:
        up[2 * node + axis], down[2 * node + axis] = _PULLING * (pushes < 0), _PULLING * (pushes > 0)
    sliding = np.zeros((task.count, len(sketch.points), 2))
    sliding[np.arange(task.count), np.arange(task.count)] = task.inward
    along, slides = sliding.reshape(task.count, -1), task.slides(sketch.points)
    charges = np.where([terminal.floats for terminal in task.terminals], 1.05 * statics.strut, _SLIDING)
    charges = charges * _carried(sketch, statics) / load
    margins = np.concatenate((slides - task.least, task.most - slides, limits.margins))
    rates = np.concatenate((along, -along, limits.slopes))
    # The variables: moves, sizes, breaches, and for each combination tensions, compressions and outside forces.
    first, each = places + members + len(margins), 2 * (members + places)
    scale = max(float(sizes @ lengths), 0.02)
    breaches = _BREACH * np.concatenate((np.full(2 * task.count, 10.0), np.where(limits.soft, 0.1, 1.0)))
    by_case = (1e-4 * lengths, 1e-4 * lengths, up, down)
    costs = np.concatenate(((matrix @ sizes + charges @ along) / scale, lengths / scale, breaches, *by_case * cases))
    most = (np.where(ties, np.inf, 0.0), np.full(members + 2 * places, np.inf))
    upper = np.concatenate((steps / size, np.full(first - places, np.inf), *most * cases))
    lower = np.concatenate((-steps / size, np.zeros(len(costs) - places)))
    solver: Any = milp  # with no integers it is linprog with less to set up
    rules = _rules(statics, matrix, slopes, fixed, margins, rates)
    result = solver(costs, constraints=rules, bounds=Bounds(lower, upper), options={"presolve": False})
    if not result.success:
        return None
    values = result.x[first:].reshape(cases, each)
    forces = values[:, :members] - values[:, members : 2 * members]
    forces[abs(forces) < 10 * NOTHING] = 0.0
    imbalance = float(values[:, 2 * members :][:, np.concatenate((up, down)) == _IMBALANCE].sum())
    merit = scale * result.fun + charges @ slides / size
    return result.x[:places] * size, forces * load, imbalance, float(merit)


def _rules(statics: Statics, matrix: Floats, slopes: Floats, fixed: Floats, margins: Floats, rates: Floats) -> Any:
    """The constraints of `_step`: the linear conditions, the limits, and each combination's equilibrium and sizes."""
    from scipy.optimize import LinearConstraint
    from scipy.sparse import csc_array

    (places, members), cases, size, load = matrix.shape, len(statics.loads), statics.size, statics.largest
    first, each = places + members + len(margins), 2 * (members + places)
    table = np.zeros((len(fixed) + len(margins) + cases * (places + members), first + cases * each))
    table[: len(fixed), :places] = fixed
    row = len(fixed) + len(margins)
    table[len(fixed) : row, :places], table[len(fixed) : row, places + members : first] = rates, np.eye(len(margins))
    low, high = [np.zeros(len(fixed)), -margins / size], [np.zeros(len(fixed)), np.full(len(margins), np.inf)]
    unit, outside = np.eye(members), np.eye(places)
    for case, loads in enumerate(statics.padded(places // 2)):
        start = first + case * each
        table[row : row + places, :places] = slopes[case] * size / load
        table[row : row + places, start : start + each] = np.hstack((matrix, -matrix, -outside, outside))
        row += places
        table[row : row + members, places : places + members] = -unit
        table[row : row + members, start : start + 2 * members] = np.hstack((unit, statics.strut * unit))
        row += members
        low, high = [*low, loads, np.full(members, -np.inf)], [*high, loads, np.zeros(members)]
    return LinearConstraint(csc_array(table), np.concatenate(low), np.concatenate(high))


def _balanced(sketch: Sketch, fixed: Floats, values: Floats) -> Sketch | None:
    """The nearest exact equilibrium, by Newton's method. Forces change rather than nodes; idle members stay idle."""
    task, size, count = sketch.task, sketch.task.problem.size, len(sketch.points)
    slides, points = task.slides(sketch.points), sketch.points.copy()
    if (slides < task.least - 0.05).any() or (slides > task.most + 0.05).any():
        return None
    resting = np.flatnonzero(slides < task.least + 0.05)
    points[resting] = task.slid(task.least)[resting]
    sketch = sketch.moved(points, sketch.forces)
    moving = np.repeat(~np.isin(np.arange(count), resting), 2)
    working = sketch.forces != 0
    for _ in range(12):
        statics = task.statics(sketch.points)
        free, load = np.ones(2 * count, bool), statics.largest
        free[[2 * held.node + held.axis for held in statics.restraints]] = False
        matrix, slopes = _matrices(sketch)
        missing = (statics.padded(count) - sketch.forces @ matrix.T / load)[:, free]
        gap = (values - fixed @ sketch.points.ravel()) / size
        if abs(missing).max(initial=0) < 1e-11 and abs(gap).max() < 1e-11:
            break
        by_force = np.kron(np.eye(len(missing)), matrix[free])[:, working.ravel()]
        by_move = slopes[:, free][..., moving].reshape(len(by_force), -1) * size / load
        table = np.block([[by_force, by_move / 50], [np.zeros((len(gap), by_force.shape[1])), fixed[:, moving] / 50]])
        change = np.linalg.lstsq(table, np.concatenate((missing.ravel(), gap)), rcond=1e-9)[0]
        forces, coordinates = sketch.forces.copy(), sketch.points.flatten()
        forces[working] += change[: by_force.shape[1]] * load
        coordinates[moving] += change[by_force.shape[1] :] * size / 50
        sketch = sketch.moved(coordinates.reshape(-1, 2), forces)
        if abs(change).max(initial=0) > 0.5:
            return None
    turned = (sketch.forces > 0).any(0) & ~task.tie_angles(sketch.spans, 1e-3)[0]
    slides = task.slides(sketch.points)
    if (slides < task.least - 0.05).any() or (slides > task.most + 1.0).any():
        return None
    return sketch if abs(missing).max(initial=0) < task.rounding and not turned.any() else None


def _inside(sketch: Sketch) -> bool:
    lines = shapely.linestrings(sketch.points[sketch.ends])
    barred = sketch.task.barred(sketch.points, sketch.ends)
    return bool(shapely.covers(sketch.task.concrete, lines).all() and not barred.any())
