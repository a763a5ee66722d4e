"""Moving the free nodes to the least energy that still passes the checks."""

import warnings
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from .._analysis.measures import energy_of, tie_work_of
from .._analysis.solve import METHODS
from .._analysis.solved import SolvedTruss
from .._analysis.truss import Floats
from .._base.errors import ModelError, ModelWarning
from .._base.record import ratio_in
from .._base.text import listed
from .._base.values import choice, instance, shown
from .._design.check import check
from .._design.result import Design
from .._model.model import Model
from .._model.notes import annotate
from .balance import balance, residual_at
from .freedom import NothingFree
from .search import BALANCED, Point, Search
from .trials import Trials, with_carriers_fixed

OBJECTIVES: dict[str, Callable[[Sequence[SolvedTruss]], float]] = {"energy": energy_of, "tie_work": tie_work_of}

_RUNAWAY = 8.0  # times the size of the truss; a node that has gone this far with nothing to stop it will not stop


def optimise(model: Model, *, objective: str = "energy", max_iterations: int = 50, method: str = "elastic") -> Model:
    """A copy of a model with its free nodes moved to the least energy that passes the checks that can be made.

    It keeps equilibrium, the bounds, the members in the concrete, horizontal and vertical ties as they were, loads on
    their lines of action, and strut-tie angles at the code's least unless they started flatter. The result is never
    worse than a start that passes. If the search stops early, or nothing passes, it issues a `ModelWarning`, and the
    model's `warnings` say the same.

    Args:
        model: its nodes are free if they have a `move`. One that does not balance is balanced first.
        objective: "energy" for ΣF·l·ε or "tie_work" for ΣT·l, each member under its worst ultimate combination.
        max_iterations: of the search.
        method: how a redundant model shares its load, as in `solve`.

    Raises:
        ModelError: if no node is free, or if the objective falls without limit as a node moves away.

    Examples:
        >>> beam = stm.templates.deep_beam(span=4200, height=2500, thickness=300, load=1500, layout="direct")
        >>> beam.update_node("C", move={"y": (1000, 2400)})
        >>> round(stm.optimise(beam, objective="tie_work").position("C")[1])  # the largest lever arm
        2400
    """
    best, doubts = optimised(model, objective, max_iterations, method)
    for doubt in doubts:
        warnings.warn(doubt, ModelWarning, stacklevel=2)
    return best


def optimised(model: Model, objective: str, iterations: int, method: str) -> tuple[Model, list[str]]:
    """The optimised model and what is to be said about it."""
    choice(objective, "The objective", OBJECTIVES)
    if type(iterations) is not int or iterations < 1:
        raise ModelError(f"max_iterations is {shown(iterations)}: give a whole number of at least 1.")
    start = with_carriers_fixed(instance(model, "The model", Model, "an stm.Model"))
    trials = Trials(start, choice(method, "The method", METHODS))
    if not trials.freedom.any_freed:
        raise NothingFree("No node is free to move: give some a move, such as move='y' or move={'y': (500, 1900)}.")
    if not any(combination.ultimate for combination in trials.combinations):
        raise ModelError("The model has no ultimate combination to optimise for: add one with add_combination.")
    if abs(trials.solve(trials.truss)[1]).max() > BALANCED:
        trials = Trials(balance(start), method)
    best, doubts = trials.model, ["The free nodes cannot move: loads stay on their lines of action, and ties square."]
    if trials.freedom.count:
        best, doubts = _Optimisation(trials, OBJECTIVES[objective], iterations).run()
    annotate(best.graph, doubts)
    return best, doubts


class _Optimisation:
    def __init__(self, trials: Trials, measure: Callable[[Sequence[SolvedTruss]], float], iterations: int) -> None:
        self.trials, self.measure, self.iterations = trials, measure, iterations
        self.scale = self._measured(trials.start) or 1.0
        self.search = Search(self._evaluate, lambda z: residual_at(trials, z))

    def _measured(self, solved: Sequence[SolvedTruss]) -> float:
        return self.measure([solution for solution in solved if solution.combination.ultimate])

    def _evaluate(self, z: Floats) -> Point | None:
        trials = self.trials
        try:
            truss = trials.at(z)
            solved, _ = trials.solve(truss)
            margins = trials.limits(truss) | trials.angles(solved) | trials.checks(solved)
        except ModelError:
            return None
        return Point(self._measured(solved) / self.scale, margins)

    def run(self) -> tuple[Model, list[str]]:
        origin = np.zeros(self.trials.freedom.count)
        model = self.trials.model
        design = check(model, method=self.trials.method)
        found = self.search.minimise(origin, self.iterations, tolerance=1e-4)
        self._refuse_runaway(found.path[-1])
        for z in _retreat(found.path):
            judged = self._judged(z)
            if judged and self._rank(judged[1]) < self._rank(design):
                model, design = judged
                if design.verdict != "fail":
                    break
        last = self.search.at(found.path[-1])
        held = last is not None and self._rank(design)[-1] / self.scale > last.value + 0.005
        doubts = []
        if not found.converged and design.verdict != "fail":
            doubts.append(
                f"The optimiser did not converge in {self.iterations} iterations, and this is the best layout that it "
                "met: run it again from here, or raise max_iterations."
            )
        elif held and design.verdict != "fail":
            doubts.append(
                "The optimiser stopped short of its optimum, where the bars that it would choose do not pass."
            )
        if design.verdict == "fail" and design.governing:
            doubts.append(
                f"No position of the free nodes was found that passes: {design.governing.title} fails"
                f"{ratio_in(' at {}', design.governing)}. {design.governing.formula}."
                + ("" if found.converged or self.iterations > 5 else " The optimiser did not converge.")
            )
        return model, doubts

    def _judged(self, z: Floats) -> tuple[Model, Design] | None:
        """The model at the nearest point of equilibrium with its full design, if it keeps the limits."""
        exact = self.search.balanced(z)
        point = None if exact is None else self.search.at(exact)
        origin = self.search.at(np.zeros(len(z)))
        if exact is None or point is None or origin is None:
            return None
        limits = (key for key in point.margins if key[0] == "limit")
        if any(point.margins[key] < min(origin.margins.get(key, 0.0), 0.0) - 1e-6 for key in limits):
            return None
        model = self.trials.moved(exact)
        try:
            return model, check(model, method=self.trials.method)
        except ModelError:
            return None

    def _rank(self, design: Design) -> tuple[float, int, float]:
        """Lower is better: first how badly it fails, then how many checks fail, then the objective."""
        failed = {(check.kind, check.element): check for check in design.checks if check.status == "fail"}
        excess = round(design.utilisation or 0.0, 3) if failed else 0.0
        return excess, len(failed), self._measured(design._ultimate)

    def _refuse_runaway(self, z: Floats) -> None:
        freedom = self.trials.freedom
        moves = freedom.points(z) - freedom.truss.points
        away = (abs(moves) > _RUNAWAY * freedom.size) & ~np.isfinite(freedom.high)
        if away.any() and self.trials.truss.boundary is None:
            nodes = listed(freedom.truss.names[node] for node in np.flatnonzero(away.any(1)))
            raise ModelError(
                f"The problem is unbounded: the objective keeps falling as {nodes} "
                "moves away. Give bounds, such as move={'y': (500, 1900)}, or an outline."
            )


def _retreat(path: Sequence[Floats]) -> Iterator[Floats]:
    """The points to try against the full check: where the search ended, and back along its way to the start."""
    if len(path) > 1:
        yield from (path[0] + part * (path[-1] - path[0]) for part in (1.0, 0.995, 0.97))
        yield from path[-2:0:-1][:: max(len(path) // 5, 1)]
        yield from (path[0] + part * (path[1] - path[0]) for part in (0.6, 0.3))
