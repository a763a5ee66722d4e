"""Constrained minimisation of a function that is costly, and smooth only in pieces.

Checks jump: a strut becomes a bottle, two struts begin to overlap, a node leaves the concrete. A line search loses its
way on that, so each step here is kept within a trust region, and is taken only if it really gains.
"""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np

from .._analysis.truss import Floats
from .._design.margins import Margins

SPARE = 2e-5
"""The margin that is aimed at, so that what is found passes although the search ends a little short."""

BALANCED = 1e-7
"""A residual below this, as a part of the largest load, is equilibrium."""

_STEP = 2e-5  # of a finite difference
_JUMP = 300.0  # a steeper slope than this is a discontinuity
_PENALTY = 20.0  # on the worst margin, against an objective of about 1
_FIRM = 20.0  # how much more a limit of geometry counts than a check


class Point(NamedTuple):
    """What is known at one value of the variables.

    Attributes:
        value: to be minimised.
        margins: to be positive, by name. Names may come and go as members change sign.
    """

    value: float
    margins: Margins


class Found(NamedTuple):
    """The points through which a search went, each better than the one before, and whether it came to rest."""

    path: list[Floats]
    converged: bool


class Search:
    """Sequential quadratic programming in a trust region, on the surface where a residual is zero.

    Args:
        evaluate: gives None where the variables make no sense, as where two nodes meet.
        residual: the same. It is much cheaper.
    """

    def __init__(self, evaluate: Callable[[Floats], Point | None], residual: Callable[[Floats], Floats | None]) -> None:
        self._evaluate, self._residual = evaluate, residual
        self._known: dict[bytes, Point | None] = {}

    def at(self, z: Floats) -> Point | None:
        key = z.tobytes()
        if key not in self._known:
            self._known[key] = self._evaluate(z)
        return self._known[key]

    def balanced(self, z: Floats, jacobian: Floats | None = None) -> Floats | None:
        """The nearest point with no residual, by Gauss-Newton steps; None if they do not get there."""
        residual = self._residual(z)
        for _ in range(60):
            if residual is None or abs(residual).max(initial=0) <= 1e-11:
                break
            fresh = jacobian is None
            jacobian = self._jacobian(z, residual) if jacobian is None else jacobian
            step, size = np.linalg.lstsq(jacobian, -residual, rcond=1e-4)[0], residual @ residual
            step /= max(float(np.linalg.norm(step)), 1.0)
            for factor in 0.5 ** np.arange(8 if fresh else 1):
                trial = self._residual(z + factor * step)
                if trial is not None and trial @ trial < size * (1 - 1e-6):
                    z, residual, jacobian = z + factor * step, trial, jacobian if trial @ trial < size / 100 else None
                    break
            else:
                if fresh:
                    break
                jacobian = None
        return z if residual is not None and abs(residual).max(initial=0) <= BALANCED else None

    def _jacobian(self, z: Floats, residual: Floats) -> Floats:
        moved = (self._residual(z + 1e-7 * axis) for axis in np.eye(len(z)))
        columns = [0 * residual if other is None else (other - residual) / 1e-7 for other in moved]
        return np.array(columns).reshape(len(z), len(residual)).T

    def minimise(self, start: Floats, iterations: int, *, tolerance: float = 2e-5) -> Found:
        """From a point with no residual. Where no point keeps every margin, it finds the one that comes nearest.

        A margin that fails and that no variable changes is ignored, since nothing can be done about it.
        """
        z, here, radius, path = start, self.at(start), 0.2, [start]
        assert here is not None
        curvature, before, slow = 0.05 * np.eye(len(z)), None, 0
        ignored: set[Any] | None = None
        for _ in range(iterations):
            residual = self._residual(z)
            assert residual is not None
            jacobian = self._jacobian(z, residual)
            tangents = _null_space(jacobian)
            if not tangents.shape[1]:
                return Found(path, True)
            gradient, slopes = self._slopes(z, here, tangents)
            if ignored is None:
                ignored = {key for key, row in slopes.items() if here.margins[key] < SPARE and abs(row).max() < 1e-6}
            if before is not None:
                curvature = _updated(curvature, z - before[0], tangents @ (gradient - tangents.T @ before[1]))
            before, merit = (z, tangents @ gradient), _merit(here, ignored)
            model = {key: (here.margins[key], row) for key, row in slopes.items() if key not in ignored}
            for attempt in range(40):
                step, hoped = _step(gradient, tangents.T @ curvature @ tangents, model, radius)
                hoped = merit - here.value - hoped
                if hoped < 1e-10 or radius < 2e-5:
                    return Found(path, True)
                trial = self.balanced(z + tangents @ step, jacobian)
                there = None if trial is None else self.at(trial)
                if trial is not None and there and (gain := merit - _merit(there, ignored)) > 0.05 * hoped:
                    break
                if there:
                    _learn(model, there.margins, ignored, step)
                if there is None or attempt % 2:
                    radius = 0.4 * float(abs(step).max())
            else:
                return Found(path, True)
            radius = max(radius, 2 * float(abs(step).max())) if gain > 0.5 * hoped else radius
            z, here = trial, there
            path.append(z)
            # Against a check, the last digits are not worth their cost. With none in the way they come quickly.
            pressed = any(margin < 0.05 for key, margin in here.margins.items() if key not in ignored)
            slow = slow + 1 if gain < tolerance and pressed else 0
            if slow >= 2:
                return Found(path, True)
        return Found(path, False)

    def _slopes(self, z: Floats, here: Point, tangents: Floats) -> tuple[Floats, dict[Any, Floats]]:
        """The slopes of the value and of each margin along each tangent. Beside a jump they are taken backward."""

        def column(step: Floats, size: float) -> Floats:
            there = self.at(z + step)
            if there is None:
                return np.full(len(here.margins) + 1, np.inf)
            changes = [there.margins.get(key, margin) - margin for key, margin in here.margins.items()]
            return np.array([change / size for change in (there.value - here.value, *changes)])

        columns = []
        for tangent in tangents.T:
            slopes = column(_STEP * tangent, _STEP)
            if abs(slopes).max() > _JUMP:
                backward = column(-_STEP * tangent, -_STEP)
                slopes = np.where(abs(backward) < abs(slopes), backward, slopes)
            columns.append(np.where(abs(slopes) > 30 * _JUMP, 0.0, slopes))
        gradient, *rows = np.array(columns).T
        return gradient, dict(zip(here.margins, rows, strict=True))


def _null_space(jacobian: Floats) -> Floats:
    """The directions that keep the residual. A mechanism's has many components and few causes."""
    if abs(jacobian).max(initial=0) < 1e-5:
        return np.eye(jacobian.shape[1])
    _, sizes, directions = np.linalg.svd(jacobian.T @ jacobian)
    kept: Floats = directions[sizes < 1e-8 * sizes[0]].T
    return kept


def _shortfalls(margins: Iterable[tuple[Any, float]]) -> list[float]:
    return [-_FIRM * margin if key[0] == "limit" else SPARE - margin for key, margin in margins]


def _merit(point: Point, ignored: set[Any]) -> float:
    counted = ((key, margin) for key, margin in point.margins.items() if key not in ignored)
    return point.value + _PENALTY * max([0.0, *_shortfalls(counted)])


def _step(
    gradient: Floats, curvature: Floats, model: dict[Any, tuple[float, Floats]], radius: float
) -> tuple[Floats, float]:
    """The step within a radius that is best if all margins are linear, and the merit it would have above the value."""
    from scipy.optimize import minimize

    count = len(gradient)
    short = np.array(_shortfalls((key, margin) for key, (margin, _) in model.items()))
    rows = np.array([row * (_FIRM if key[0] == "limit" else 1.0) for key, (_, row) in model.items()]).reshape(-1, count)
    free = -np.asarray(np.linalg.solve(curvature, gradient), float)
    if abs(free).max() <= radius and (short - rows @ free).max(initial=0.0) <= 0:
        return free, float(gradient @ free / 2)
    near = short + abs(rows).sum(1) * radius > 0
    # In units of the radius, with the worst shortfall as one more variable.
    short, rows = short[near] / radius, np.column_stack((rows[near], np.ones(int(near.sum()))))
    constraint = {"type": "ineq", "fun": lambda x: rows @ x - short, "jac": lambda x: rows}
    scale = min(max(float(abs(gradient).max()), 1e-4), 1.0) if short.max(initial=0.0) <= 0 else 1.0
    solver: Any = minimize
    result = solver(
        lambda x: (gradient @ x[:-1] + radius * x[:-1] @ curvature @ x[:-1] / 2 + _PENALTY * x[-1]) / scale,
        np.append(np.zeros(count), short.max(initial=0.0)),
        jac=lambda x: np.append(gradient + radius * curvature @ x[:-1], _PENALTY) / scale,
        method="SLSQP",
        bounds=[*[(-1.0, 1.0)] * count, (0.0, None)],
        constraints=[constraint] if near.any() else [],
        options={"maxiter": 60, "ftol": 1e-12},
    )
    x = result.x[:-1]
    worst = (short - rows[:, :-1] @ x).max(initial=0.0)
    return x * radius, float(radius * (gradient @ x + radius * x @ curvature @ x / 2 + _PENALTY * worst))


def _learn(model: dict[Any, tuple[float, Floats]], margins: Margins, ignored: set[Any], step: Floats) -> None:
    """Bend the slopes of the margins that a step broke, so that they foretell what it found."""
    for key, found in margins.items():
        if found < SPARE and key not in ignored:
            margin, row = model.get(key, (0.1, 0 * step))
            # Far beyond a jump the margin says little about where the jump is.
            surprise = max(found, min(margin, 0.0) - 1.0) - margin - row @ step
            if surprise < 0:
                model[key] = margin, row + surprise * step / (step @ step)


def _updated(curvature: Floats, step: Floats, change: Floats) -> Floats:
    """The BFGS update, damped so that it stays positive definite."""
    pushed = curvature @ step
    bend, found = float(step @ pushed), float(step @ change)
    if bend < 1e-18:
        return curvature
    if found < 0.2 * bend:
        change = pushed + (change - pushed) * 0.8 * bend / (bend - found)
    updated: Floats = curvature + np.outer(change, change) / (step @ change) - np.outer(pushed, pushed) / bend
    return updated
