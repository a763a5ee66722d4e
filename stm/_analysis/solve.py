"""From a model to its forces."""

from collections.abc import Iterable
from contextlib import suppress

import numpy as np

from .._base.combination import Combination
from .._base.errors import EquilibriumError
from .._base.values import choice
from .._model.model import Model
from .loading import Loading
from .redundancy import Sharing
from .residual import imbalance, strays
from .solution import Solution
from .truss import Floats, truss_of

METHODS = ("elastic", "energy")
_ROUNDS = 5


def solve(model: Model, *, combination: str | None = None, method: str = "elastic") -> Solution:
    """Find the forces in a model's members. A mechanism that balances its load needs no dummy bars.

    Args:
        model: it is not changed.
        combination: the name of a combination or of a load case; by default the first ultimate combination.
        method: how a redundant model shares its load: "elastic" by stiffness, "energy" for the least ΣF·l·ε.

    Raises:
        EquilibriumError: if more than 1 % of a load stays out of balance.
        ModelError: for any other bad input.
    """
    loading = Loading(truss_of(model))
    return solutions(loading, [loading.find(combination)], method)[0]


def solutions(loading: Loading, combinations: Iterable[Combination], method: str) -> list[Solution]:
    """Solve for some combinations with one factorisation."""
    choice(method, "The method", METHODS)
    truss, first = loading.truss, loading.find(None)
    first_loads = loading.total(first)
    sharing = Sharing(truss, float(np.linalg.norm(first_loads, axis=1).max()) or 1.0)
    return [
        _solved(
            loading, sharing, combination, method, first_loads if combination is first else loading.total(combination)
        )
        for combination in combinations
    ]


def _solved(loading: Loading, sharing: Sharing, combination: Combination, method: str, loads: Floats) -> Solution:
    truss = loading.truss
    share = sharing.energy if method == "energy" else sharing.elastic
    known = loading.prescribed_forces(combination)
    shared = loads - truss.nodal(known) if loading.prescribed else loads
    forces = known + share(shared)
    try:
        return solution_of(loading, combination, method, forces, loads)
    except EquilibriumError:
        # Least squares spreads an imbalance over every node that the mechanism moves, idle ones too. Before refusing
        # the model for their sake, balance them exactly and leave the imbalance to the others.
        exact = np.zeros(len(truss.names), bool)
        for _ in range(_ROUNDS):
            found = strays(truss, forces, loads) & ~exact
            if not found.any():
                break
            exact |= found
            forces = known + share(sharing.equilibrium.nearest_balanced(shared, exact))
            with suppress(EquilibriumError):
                return solution_of(loading, combination, method, forces, loads)
        raise


def solution_of(loading: Loading, combination: Combination, method: str, forces: Floats, loads: Floats) -> Solution:
    """The solution with these member forces, if they balance the loads."""
    truss = loading.truss
    largest = float(abs(loads).max() or abs(forces).max())
    needed = truss.nodal(forces) - loads
    left_over = imbalance(truss, forces, loads, needed * truss.free, combination.name)
    reactions = np.where(truss.free | (abs(needed) <= 1e-11 * largest), 0.0, needed)
    forces = np.where(abs(forces) <= 1e-11 * largest, 0.0, forces)
    # Rounded coordinates leave a trace of force in a member that should have none. It must not change a node's type.
    negligible = min(1e-4 * largest, 0.1)
    return Solution(loading, combination, method, forces, reactions, left_over, negligible)
