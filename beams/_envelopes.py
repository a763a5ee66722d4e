"""Elastic moments and shears, and their envelopes with the variable load on any spans.

The variable load of each span and cantilever is solved alone. An envelope then adds up those that make things worse
at each point, so the 2ⁿ patterns are never listed.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from stm._base.values import choice

from ._beam import Beam, checked

Floats: TypeAlias = NDArray[np.float64]

_STEPS = 240  # of each span


@dataclass(frozen=True, eq=False)
class Envelope:
    """The extremes along a beam. A support or point load has its x twice: just before it, and just after.

    Attributes:
        x: mm.
        M_max: kN·m, sagging positive.
        M_min: kN·m.
        V_max: kN, positive where the moment rises with x.
        V_min: kN.
        R_max: the reaction of each support, kN, upward.
        R_min: kN.
    """

    x: Floats
    M_max: Floats
    M_min: Floats
    V_max: Floats
    V_min: Floats
    R_max: Floats
    R_min: Floats


class Effects:
    """M, V and reactions, one row a load group: design values, G, and then Q on each stretch between supports."""

    def __init__(self, beam: Beam) -> None:
        self.factors, self.supports = beam._rules.factors, np.array(beam.supports)
        stretches = list(pairwise([0.0, *beam.supports, beam.length]))
        self.has_cases = any(load.case for load in beam.uniform_loads) or any(load.case for load in beam.point_loads)
        self.exact = all(load.case for load in beam.uniform_loads) and all(load.case for load in beam.point_loads)
        groups, count = 2 + len(stretches), len(beam.spans)
        grids, moments, shears = [], [], []
        turns, self.reactions = np.zeros((groups, count + 1)), np.zeros((groups, count + 1))
        ends = np.zeros((groups, count + 1))
        for k, (start, end) in enumerate(stretches):
            if end <= start:
                continue
            x, after = _grid(beam, start, end)
            moment, shear, rotation = _passed_loads(beam, k, groups, x, after)
            if k == 0:
                ends[:, 0] = moment[:, -1]
            elif k == count + 1:
                tip = np.zeros((groups, 1))
                for load, place, case, _ in beam.point_loads:
                    tip[_row(case, k)] += load * (place == end)
                free = shear[:, -1:] - tip
                moment, shear = moment - free * (x - end) / 1000 - moment[:, -1:], shear - free
                ends[:, -1] = moment[:, 0]
            else:
                turns[:, k - 1 : k + 1] += rotation
            grids.append((k, x))
            moments.append(moment)
            shears.append(shear)
        ends = _three_moments(np.array(beam.spans), turns, ends)
        for (k, x), moment, shear in zip(grids, moments, shears, strict=True):
            if 0 < k <= count:
                slope = (ends[:, k] - ends[:, k - 1] - moment[:, -1])[:, None] / (x[-1] - x[0])
                moment += ends[:, k - 1, None] + slope * (x - x[0])
                shear += 1000 * slope
            self.reactions[:, k - 1] += shear[:, 0] * (k > 0)
            self.reactions[:, min(k, count)] -= shear[:, -1] * (k <= count)
        for load, place, case, _ in beam.point_loads:
            if place in beam.supports:
                support = beam.supports.index(place)
                # On a support it moves no span, so it may count as a variable load of its own.
                self.reactions = np.vstack((self.reactions, np.zeros(count + 1))) if case == "Q" else self.reactions
                self.reactions[-1 if case == "Q" else _row(case, 0), support] += load
        self.x = np.concatenate([x for _, x in grids])
        self.stretch = np.concatenate([np.full(len(x), k) for k, x in grids])
        self.M, self.V = np.concatenate(moments, 1), np.concatenate(shears, 1)

    def highest(self, rows: Floats, *, service: bool = False) -> Floats:
        """The largest value of an effect, given for each load group."""
        unfavourable, favourable, variable = (1.0, 1.0, 1.0) if service else self.factors
        worst: Floats = rows[0] + np.maximum(unfavourable * rows[1], favourable * rows[1])
        worst += variable * np.maximum(rows[2:], 0).sum(0)
        return np.where(abs(worst) < 1e-9, 0.0, worst)

    def fully_loaded(self, rows: Floats) -> Floats:
        """An effect with every span under its whole ultimate load."""
        total: Floats = rows[0] + self.factors.permanent * rows[1] + self.factors.variable * rows[2:].sum(0)
        return total

    def envelope(self, *, service: bool = False) -> Envelope:
        extremes = (
            way * self.highest(way * rows, service=service) + 0.0
            for rows in (self.M, self.V, self.reactions)
            for way in (1, -1)
        )
        return Envelope(self.x, *extremes)

    def in_service(self, variable: float) -> Envelope:
        """The envelope under G and a part of Q. A design value counts as the most that it can hold, where it harms."""
        weights = np.array([1 / self.factors.least, 0.0, variable])

        def highest(rows: Floats) -> Floats:
            worst: Floats = rows[1] + weights[np.minimum(np.arange(len(rows)), 2)] @ np.maximum(rows, 0)
            return worst

        return Envelope(
            self.x, *(way * highest(way * rows) for rows in (self.M, self.V, self.reactions) for way in (1, -1))
        )


def envelope(beam: Beam, *, limit_state: str = "uls") -> Envelope:
    """The envelopes of a beam of constant stiffness on knife edges, with no redistribution.

    Args:
        beam: with its loads.
        limit_state: "uls", with G unfavourable or favourable throughout, or "sls" for G + Q.

    Returns:
        The largest and the least moment and shear at each x, and the same of each reaction.

    Examples:
        >>> beam = beams.Beam(spans=[6000], width=300, height=600, concrete=stm.Concrete(30), steel=stm.Steel(500))
        >>> beam.add_uniform_load(20)
        >>> beams.envelope(beam).R_max.round().tolist()
        [60.0, 60.0]
    """
    return Effects(checked(beam)).envelope(service=choice(limit_state, "The limit state", ("uls", "sls")) == "sls")


def _row(case: str | None, stretch: int) -> int:
    return 0 if case is None else 1 if case == "G" else 2 + stretch


def _grid(beam: Beam, start: float, end: float) -> tuple[Floats, NDArray[np.bool_]]:
    """The points of one stretch, and whether each is just after a point load there rather than just before it."""
    loads = np.unique([load.x for load in beam.point_loads if start < load.x < end])
    edges = [x for load in beam.uniform_loads for x in (load.start, load.end) if start < x < end]
    x = np.sort(np.concatenate((np.unique(np.concatenate((np.linspace(start, end, _STEPS + 1), edges, loads))), loads)))
    after = np.append(np.diff(x) > 0, False)
    return x, after


def _passed_loads(beam: Beam, stretch: int, groups: int, x: Floats, after: Any) -> tuple[Floats, Floats, Floats]:
    """The moment and the shear of a stretch's loads to the left of each x, and their `_rotations`, by load group."""
    start, end = x[0], x[-1]
    moment, shear, rotation = np.zeros((groups, len(x))), np.zeros((groups, len(x))), np.zeros((groups, 2))
    for load, first, last, case in beam.uniform_loads:
        a, b = max(first, start), min(last, end)
        if b > a:
            row, passed = _row(case, stretch), np.clip(x, a, b) - a
            shear[row] -= load * passed / 1000
            moment[row] -= load * passed * (x - a - passed / 2) / 1e6
            for place in (a + b) / 2 + (b - a) / 2 * np.array([-1, 1]) / 3**0.5:  # exact for a cubic
                rotation[row] += _rotations(load * (b - a) / 2000, place - start, end - start)
    for load, place, case, _ in beam.point_loads:
        if start <= place <= end and place not in beam.supports:
            row, reached = _row(case, stretch), (x > place) | ((x == place) & after)
            shear[row] -= load * reached
            moment[row] -= load * np.maximum(x - place, 0) / 1000
            rotation[row] += _rotations(load, place - start, end - start)
    return moment, shear, rotation


def _rotations(force: float, place: float, span: float) -> Floats:
    """6·EI times the rotation of each end of a simple span under a point load, in kN·m·mm."""
    scale = force * place * (span - place) / span / 1000
    return np.array([scale * (2 * span - place), scale * (span + place)])


def _three_moments(spans: Floats, turns: Floats, ends: Floats) -> Floats:
    """The moment over every support, given those over the first and the last."""
    if len(spans) > 1:
        matrix = np.diag(2 * (spans[:-1] + spans[1:])) + np.diag(spans[1:-1], 1) + np.diag(spans[1:-1], -1)
        right = -turns[:, 1:-1]
        right[:, 0] -= spans[0] * ends[:, 0]
        right[:, -1] -= spans[-1] * ends[:, -1]
        ends[:, 1:-1] = np.linalg.solve(matrix, right.T).T
    return ends
