"""Whether two layouts answer the same question: the same concrete, materials and loads."""

from collections import defaultdict

import numpy as np

from .._analysis.truss import Floats, Truss
from .._model.equality import same
from .._model.parts import LineLoad, Load

_FORCE, _PLACE, _SPREAD = 0.01, 0.025, 0.06
"""What still counts as the same: a part of the largest force, and two parts of the model's size."""


def differences(one: Truss, other: Truss) -> list[str]:
    """What differs between two layouts, among "regions", "loads" and "materials"."""
    alike = {
        "regions": _same_region(one, other),
        "loads": _same_loads(one, other),
        "materials": same(*((truss.settings.concrete, truss.settings.steel) for truss in (one, other))),
    }
    return [what for what, equal in alike.items() if not equal]


def _same_region(one: Truss, other: Truss) -> bool:
    if one.dimensions != other.dimensions or not same(one.settings.thickness, other.settings.thickness):
        return False
    first, second = one.region, other.region
    if first is None or second is None:
        return first is second
    return first.symmetric_difference(second).area <= 1e-4 * first.area


def _same_loads(one: Truss, other: Truss) -> bool:
    """A load may slide along its line of action, or be split between nodes under its plate, and stay the same."""

    def rules(truss: Truss) -> object:
        weight = truss.settings.self_weight
        factors = sorted((c.limit_state, sorted(c.factors.items())) for c in truss.settings.combinations)
        return factors, weight and (weight.unit_weight, weight.case)

    first, second = _resultants(one), _resultants(other)
    if one.dimensions != other.dimensions or rules(one) != rules(other) or first.keys() != second.keys():
        return False
    size = max(float(np.ptp(truss.points, axis=0).max()) for truss in (one, other))
    force = max((float(resultant[0]) for resultant in first.values()), default=0.0)
    allowed = [_FORCE * force, _SPREAD * size, *[_PLACE * size] * (one.dimensions - 1)]
    return all((abs(first[key] - second[key]) <= allowed).all() for key in first)


def _resultants(truss: Truss) -> dict[tuple[str | None, int, bool], Floats]:
    """For each case, axis and sense: the total load, how widely it is spread, and its line of action.

    The loads at cuts are left out, since they follow from the layout's own lever arm.
    """
    loads: list[tuple[Load | LineLoad, float, Floats]] = [
        (load, 1.0, truss.points[node])
        for node, options in truss.node_options.items()
        for load in options.loads
        if not load.cut
    ]
    for line in truss.settings.line_loads:
        middle, half = np.add(line.start, line.end) / 2, np.subtract(line.end, line.start) / 2
        # Halves at the two Gauss points have the centre and the spread of the whole line.
        loads += [(line, float(np.linalg.norm(half)) / 1000, middle + side * half / 3**0.5) for side in (-1, 1)]
    groups: dict[tuple[str | None, int, bool], list[list[float]]] = defaultdict(list)
    for load, factor, point in loads:
        for axis, part in enumerate((load.fx, load.fy, load.fz)[: len(point)]):
            if abs(part) > 1e-9:
                groups[load.case, axis, part > 0].append([abs(part) * factor, *np.delete(point, axis)])
    resultants = {}
    for key, rows in groups.items():
        sizes, places = np.array(rows)[:, 0], np.array(rows)[:, 1:]
        centre = sizes @ places / sizes.sum()
        spread = (sizes @ ((places - centre) ** 2).sum(1) / sizes.sum()) ** 0.5
        resultants[key] = np.array([sizes.sum(), spread, *centre])
    return resultants
