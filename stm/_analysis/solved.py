"""A truss with its forces under one combination: all that the layers above need of a solution."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .._base.combination import Combination
from .actions import Action, actions_of, node_type
from .linear import Equilibrium
from .loading import Loading
from .superposition import Component
from .truss import Floats, Truss


@dataclass(frozen=True, eq=False)
class SolvedTruss:
    """Nodes and members go by their numbers in the truss. Forces are in kN, and tension is positive.

    Attributes:
        method: the rule by which redundant forces were shared.
        forces: one for each member.
        reactions: one row a node.
        imbalance: what is left over at the nodes, in all.
        negligible: a force up to this is only the rounding of coordinates, and counts as none.
        parts: the forces of each part of a combined model.
        plan: which of those parts carry which loads.
    """

    loading: Loading
    combination: Combination
    method: str
    forces: Floats
    reactions: Floats
    imbalance: float
    negligible: float
    parts: tuple[Floats, ...]
    plan: tuple[Component, ...]

    @property
    def truss(self) -> Truss:
        return self.loading.truss

    @property
    def name(self) -> str:
        """The name of the combination."""
        return self.combination.name

    @cached_property
    def values(self) -> list[float]:
        """The forces as a list, which is quicker to read one by one."""
        values: list[float] = self.forces.tolist()
        return values

    @property
    def in_tension(self) -> NDArray[np.bool_]:
        """Whether each member is pulled."""
        return self.forces > self.negligible

    @property
    def working(self) -> NDArray[np.bool_]:
        """Whether each member carries a force."""
        return abs(self.forces) > self.negligible

    @cached_property
    def loads(self) -> Floats:
        """The factored loads, with those that are distributed lumped, one row a node."""
        return self.loading.total(self.combination)

    @cached_property
    def actions(self) -> dict[int, list[Action]]:
        """The loads and the reaction on each node that has some."""
        return actions_of(self.loading, self.combination, self.values, self.reactions, self.negligible)

    @cached_property
    def node_types(self) -> list[str]:
        """CCC, CCT, CTT or TTT for each node."""
        nodes = range(len(self.truss.names))
        return [node_type(self.truss, n, self.values, self.actions.get(n, ()), self.negligible) for n in nodes]

    @property
    def contradictions(self) -> list[int]:
        """The members whose force is against their declared kind."""
        members: list[int] = np.flatnonzero(self.forces * self.truss.signs < -self.negligible).tolist()
        return members

    @property
    def mechanisms(self) -> int:
        return int(self.truss.free.sum()) - self._rank

    @property
    def redundancies(self) -> int:
        return len(self.forces) - self._rank

    @cached_property
    def _rank(self) -> int:
        return Equilibrium(self.truss, self.truss.lengths).rank()

    def ties_at(self, node: int) -> list[int]:
        """The members that pull on a node."""
        return [member for member, _ in self.truss.incident[node] if self.values[member] > self.negligible]

    def state(self, force: float) -> str:
        """What a force is: "tension", "compression" or "none"."""
        return "none" if abs(force) <= self.negligible else "tension" if force > 0 else "compression"
