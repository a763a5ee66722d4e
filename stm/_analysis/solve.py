"""From a model to its forces."""

from collections.abc import Iterable, Sequence

import numpy as np

from .._base.combination import Combination
from .._base.errors import EquilibriumError
from .._base.values import choice
from .._model.model import Model
from .loading import Loading
from .solution import Solution
from .solved import SolvedTruss
from .superposition import Component, Superposition
from .truss import Floats, truss_of

METHODS = ("elastic", "energy")


def solve(model: Model, *, combination: str | None = None, method: str = "elastic") -> Solution:
    """Find the forces in a model's members. A mechanism that balances its load needs no dummy bars.

    Args:
        model: it is not changed.
        combination: the name of a combination or of a load case; by default the first ultimate combination.
        method: how a redundant model shares its load: "elastic" by stiffness, "energy" for the least ΣF·l·ε.

    Returns:
        The forces, the reactions and the node types under that one combination.

    Raises:
        EquilibriumError: if more than 1 % of a load stays out of balance.
        ModelError: for any other bad input.

    Examples:
        >>> beam = stm.templates.deep_beam(span=4200, height=2500, thickness=300, load=1500, layout="direct")
        >>> round(stm.solve(beam).forces["A", "B"])  # the struts are at 45°, so the tie carries one reaction
        750
    """
    loading = Loading(truss_of(model))
    return Solution(solutions(loading, [loading.find(combination)], method)[0])


def solutions(
    loading: Loading, combinations: Iterable[Combination] | None = None, method: str = "elastic"
) -> list[SolvedTruss]:
    """Solve for some combinations with one factorisation; by default for all that a design needs."""
    choice(method, "The method", METHODS)
    superposition, solved = Superposition(loading, method), []
    for combination in loading.to_solve if combinations is None else combinations:
        plan = superposition.plan(combination)
        part_loads, parts, left_over = superposition.part_loads(combination, plan), [], 0.0
        for part, (loads, share) in enumerate(zip(part_loads, superposition.shares, strict=True)):
            try:
                forces, missing = superposition.balanced(part, loads, combination, share)
            except EquilibriumError as error:
                if len(part_loads) == 1:
                    raise
                raise EquilibriumError(f"Part {part + 1}: {error}", error.missing) from None
            parts.append(forces)
            left_over += missing
        total = sum(part_loads[1:], part_loads[0])
        solved.append(solution_of(loading, combination, method, parts, total, left_over, plan))
    return solved


def solution_of(
    loading: Loading,
    combination: Combination,
    method: str,
    parts: Sequence[Floats],
    loads: Floats,
    left_over: float,
    plan: Sequence[Component],
) -> SolvedTruss:
    """The solved truss whose parts have these member forces."""
    truss, forces = loading.truss, sum(parts[1:], parts[0])
    largest = float(abs(loads).max() or abs(forces).max())
    needed = truss.nodal(forces) - loads
    reactions = np.where(truss.free | (abs(needed) <= 1e-9 * largest), 0.0, needed)
    forces = np.where(abs(forces) <= 1e-11 * largest, 0.0, forces)
    # Rounded coordinates leave a trace of force in a member that should have none. It must not change a node's type.
    negligible = min(1e-4 * largest, 0.1)
    return SolvedTruss(
        loading, combination, method, forces, reactions, left_over, negligible, tuple(parts), tuple(plan)
    )
