"""The plates under point loads, and the pressure under short uniform ones."""

from collections.abc import Callable

import numpy as np

from stm import Check, Notice
from stm._base.text import num

from ._beam import Beam, UniformLoad
from ._envelopes import Floats
from ._records import advised, record

_STEP, _LONGEST = 50.0, 1500.0  # mm, of plates that are chosen


def plates_of(
    beam: Beam, ends: tuple[float, float], hogging: Callable[[Floats], Floats]
) -> tuple[tuple[float, ...], list[Check], list[Notice]]:
    """The length of each point load's plate, the bearing of each plate, and a warning of those that are chosen.

    A plate is as wide as the web, and counts only as far as there is concrete under it. Where plates overlap, their
    pressures add up. A load with no plate stands on that of another load at its x, or else on the shortest that holds.

    Args:
        beam: with its loads.
        ends: the x of the two ends of its concrete.
        hogging: the size of the moment that the top bars resist at some x.
    """
    loads, rules, checks = beam.point_loads, beam._rules, _patch_checks(beam)
    if not loads:
        return (), checks, []
    x, forces = np.array([(load.x, rules.factors.of(load.case) * load.load) for load in loads]).T
    given = {load.x: load.plate for load in sorted(loads, key=lambda load: load.plate or 0.0)}
    lengths = np.array([load.plate or given[load.x] or _STEP for load in loads])
    free = np.array([given[load.x] is None for load in loads])
    tied = hogging(x) > 1e-6
    for hole in beam.openings:
        tied |= (x >= hole.start) & (x <= hole.end)
    limits = [rules.plate_limit(tied=each) for each in tied.tolist()]
    most = np.array([limit.value for limit in limits])
    while True:
        left, right = np.maximum(x - lengths / 2, ends[0]), np.minimum(x + lengths / 2, ends[1])
        own = 1000 * forces / ((right - left) * beam.width)
        # The pressure is highest just past the left edge of some load. A row is a plate, and a column such an edge.
        edges = np.append(left, [load.start for load in _patches(beam)])
        under = (left[:, None] <= edges + 1e-6) & (right[:, None] > edges + 1e-6)
        pressures = (under * (own @ under + _patch_pressure(beam, edges))).max(1)
        short = free & (pressures > most) & (lengths < _LONGEST)
        if not short.any():
            break
        lengths[short] += _STEP
    chosen = []
    for place, length in dict.fromkeys(zip(x.tolist(), lengths.tolist(), strict=True)):
        on = np.flatnonzero((x == place) & (lengths == length))
        k, element = on[0], f"point load {' and '.join(str(number + 1) for number in on)}"
        alone, pressure = own[on].sum(), float(pressures[k])
        formula = (
            f"{num(forces[on].sum())} kN / ({num(right[k] - left[k])} mm × {num(beam.width)} mm) = {num(alone)} MPa"
        )
        if pressure > alone * (1 + 1e-9):
            formula += f", and {num(pressure)} MPa with the other loads that press there"
        limit, is_free = limits[k], bool(free[k])
        formula += f"; limit {limit.formula}"
        check = record("bearing", element, limit.clause, pressure, limit.value, "MPa", formula, chosen=is_free)
        checks.append(advised(check, "enlarge", "widen the web" if is_free else "lengthen the plate"))
        if is_free:
            chosen.append(f"{num(length)} mm at x = {num(place)} mm")
    note = f"Point loads with no plate get one as wide as the web, chosen as {', '.join(chosen)}: build no less."
    return tuple(lengths.tolist()), checks, [Notice(note, "assumption")] if chosen else []


def _patches(beam: Beam) -> list[UniformLoad]:
    """The uniform loads that are shorter than the beam is deep."""
    return [load for load in beam.uniform_loads if load.end - load.start < beam.height]


def _patch_pressure(beam: Beam, x: Floats) -> Floats:
    """The pressure of those loads just past some x, MPa."""
    factors = beam._rules.factors
    each = (factors.of(u.case) * u.load * ((x > u.start - 1e-6) & (x < u.end - 1e-6)) for u in _patches(beam))
    return sum(each, 0 * x) / beam.width


def _patch_checks(beam: Beam) -> list[Check]:
    """The bearing of those loads, if it fails."""
    peak = float(_patch_pressure(beam, np.array([load.start for load in _patches(beam)])).max(initial=0.0))
    limit = beam._rules.plate_limit(tied=True)
    formula = f"Uniform loads press with {num(peak)} MPa; limit {limit.formula}"
    check = record("bearing", "uniform loads", limit.clause, peak, limit.value, "MPa", formula)
    return [advised(check, "enlarge", "spread them, or widen the web")] if peak > limit.value else []
