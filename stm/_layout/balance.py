"""Repairing a sketched mechanism."""

import numpy as np

from .._analysis.loading import Loading
from .._analysis.solve import solutions
from .._analysis.truss import Floats, truss_of
from .._base.errors import EquilibriumError, ModelError
from .._base.values import instance
from .._model.model import Model
from .freedom import NothingFree
from .search import BALANCED, Point, Search
from .trials import Trials, with_carriers_fixed


class NothingFreeToBalance(NothingFree, EquilibriumError):
    """The loads do not balance, and no node may move."""


def balance(model: Model) -> Model:
    """A copy of a model with its free nodes moved as little as equilibrium needs, under every combination.

    Loads stay on their lines of action, nodes within their bounds and members in the concrete. Horizontal and vertical
    ties stay so if they can.

    Raises:
        EquilibriumError: if no move of the free nodes balances the loads.
    """
    fixed = with_carriers_fixed(instance(model, "The model", Model, "an stm.Model"))
    for square in (True, False):
        trials = Trials(fixed, square=square)
        if abs(trials.solve(trials.truss)[1]).max() <= BALANCED:
            return model.copy()
        if (z := nearest_balance(trials)) is not None:
            return trials.moved(z)
    loading = Loading(truss_of(model))
    try:
        solutions(loading, trials.combinations, "elastic")
    except EquilibriumError as error:
        if not trials.freedom.any_freed:
            why = "No node is free to move: give some a move, such as move='y'."
            raise NothingFreeToBalance(f"{why} {error}", error.missing) from None
        why = "No move that the free nodes may make balances the loads: free more of them, or widen their bounds."
        raise EquilibriumError(f"{why} {error}", error.missing) from None
    return model.copy()


def residual_at(trials: Trials, z: Floats) -> Floats | None:
    """What must be zero with the nodes moved; None if they cannot be there."""
    try:
        truss = trials.at(z)
        return trials.residual(truss, trials.solve(truss)[1])
    except ModelError:
        return None


def nearest_balance(trials: Trials) -> Floats | None:
    """The least move that balances the loads within the limits; None if none is found."""

    def evaluate(z: Floats) -> Point | None:
        truss = trials.at(z)
        return Point(float(z @ z), trials.limits(truss)) if truss.lengths.min() > 0.1 else None

    search = Search(evaluate, lambda z: residual_at(trials, z))
    start = search.balanced(np.zeros(trials.freedom.count)) if trials.freedom.count else None
    if start is None:
        return None
    z = search.minimise(start, 60, tolerance=1e-10).path[-1]
    return z if min(trials.limits(trials.at(z)).values(), default=0.0) >= -1e-6 else None
