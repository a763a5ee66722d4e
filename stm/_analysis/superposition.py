"""Forces as the sum of one or more layouts, each of which carries its share of the load by itself."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from .._base.combination import Combination
from .._base.errors import EquilibriumError, ModelError
from .._base.text import label, listed
from .._model.parts import AXES
from .loading import Loading
from .lumping import describe
from .redundancy import Sharing, given_stiffness, sizing_strains
from .residual import imbalance, strays
from .truss import Floats, Truss

_ROUNDS = 5


class Component(NamedTuple):
    """Some of the loads, and the parts that can balance them.

    Attributes:
        parts: counted from 0.
        axis: the point loads along this axis.
        node: only those on this node.
        lumped: this distributed load instead. With none of the three, it is the whole load.
    """

    parts: tuple[int, ...]
    axis: int | None = None
    node: int | None = None
    lumped: int | None = None

    def loads(self, loading: Loading, combination: Combination) -> Floats:
        if self.axis is None and self.lumped is None:
            return loading.total(combination)
        loads = np.zeros(loading.truss.points.shape)
        if self.lumped is not None:
            item = loading.lumped[self.lumped]
            loads[item.nodes] = combination.factor(item.load.case) * item.forces
        else:
            rows = slice(None) if self.node is None else self.node
            loads[rows, self.axis] = loading.concentrated(combination)[rows, self.axis]
        return loads

    def describe(self, loading: Loading) -> str:
        if self.lumped is not None:
            return describe(loading.lumped[self.lumped].load)
        where = "" if self.node is None else f" at {loading.truss.names[self.node]}"
        return "The load" if self.axis is None else f"The load f{AXES[self.axis]}{where}"


class Superposition:
    """The equations of each part of a truss. A plain model has one part.

    Args:
        loading: the truss and what acts on it.
        method: how a part that is redundant shares its load.
    """

    def __init__(self, loading: Loading, method: str) -> None:
        self.loading, self.truss, self.method = loading, loading.truss, method
        self.shares: tuple[float, ...] = self.truss.settings.shares
        self.first = loading.find(None)
        self.first_loads = loading.total(self.first)
        self._reference = float(np.linalg.norm(self.first_loads, axis=1).max()) or 1.0
        self._members = memberships(self.truss)
        self._sharing: dict[int, Sharing] = {}

    def plan(self, combination: Combination) -> list[Component]:
        """Which parts carry what. The load is split, by axis and then by node, only as far as some part needs."""
        everyone = tuple(range(len(self.shares)))
        if len(everyone) == 1:
            return [Component(everyone)]

        def tried(components: Sequence[Component]) -> list[Component]:
            return [
                component._replace(parts=tuple(part for part in everyone if self._balances(part, loads, combination)))
                for component in components
                if (loads := component.loads(self.loading, combination)).any()
            ]

        def finest(coarse: Component, finer: Sequence[Component]) -> list[Component]:
            split = []
            for component in tried(finer) if coarse.parts != everyone else ():
                whole_axis = component.node is None and component.lumped is None
                split += finest(component, by_node(component)) if whole_axis else [component]
            return split if all(c.parts for c in split) and any(c.parts != coarse.parts for c in split) else [coarse]

        def by_node(component: Component) -> list[Component]:
            return [component._replace(node=node) for node in dict.fromkeys(n for n, _ in self.loading.point_loads)]

        by_axis = [Component((), axis) for axis in range(self.truss.dimensions)]
        by_axis += [Component((), lumped=k) for k in range(len(self.loading.lumped))]
        plan = [piece for whole in tried([Component(())]) for piece in finest(whole, by_axis)]
        return [component if component.parts else component._replace(parts=everyone) for component in plan]

    def part_loads(self, combination: Combination, plan: Sequence[Component]) -> list[Floats]:
        """The nodal loads on each part."""
        if len(self.shares) == 1:
            return [self.first_loads if combination is self.first else self.loading.total(combination)]
        loads = [np.zeros(self.truss.points.shape) for _ in self.shares]
        for component in plan:
            values, total = component.loads(self.loading, combination), sum(self.shares[k] for k in component.parts)
            for part in component.parts:
                loads[part] += values * (self.shares[part] / total if total else 1 / len(component.parts))
        return loads

    def nearest(self, part: int, loads: Floats, combination: Combination) -> tuple[Floats, Floats]:
        """A part's forces that come nearest to balancing its loads, and the force that is then missing at each node."""
        known = self._known(part, combination, self.shares[part])
        forces = known + self._share(part, loads - self.truss.nodal(known) if known.any() else loads)
        return forces, (self.truss.nodal(forces) - loads) * self.truss.free

    def balanced(self, part: int, loads: Floats, combination: Combination, share: float) -> tuple[Floats, float]:
        """A part's forces and their small imbalance in kN. A large one raises `EquilibriumError`."""
        truss, known = self.truss, self._known(part, combination, share)
        shared = loads - truss.nodal(known) if self.loading.prescribed else loads

        def tested(forces: Floats) -> tuple[Floats, float]:
            return forces, imbalance(truss, forces, loads, (truss.nodal(forces) - loads) * truss.free, combination.name)

        forces = known + self._share(part, shared)
        try:
            return tested(forces)
        except EquilibriumError:
            # Least squares spreads an imbalance over every node that the mechanism moves, idle ones too. Before
            # refusing the model for their sake, balance them exactly and leave the imbalance to the others.
            exact = np.zeros(len(truss.names), bool)
            for _ in range(_ROUNDS):
                found = strays(truss, forces, loads) & ~exact
                if not found.any():
                    break
                exact |= found
                forces = known + self._share(part, self._sharing[part].equilibrium.nearest_balanced(shared, exact))
                with suppress(EquilibriumError):
                    return tested(forces)
            raise

    def stiffnesses(self) -> list[float]:
        """Each member's EA in kN, as given or as it is taken to be."""
        assumed = self._reference / sizing_strains(self.truss)
        return [given_stiffness(self.truss, member) or value for member, value in enumerate(assumed.tolist())]

    def _balances(self, part: int, loads: Floats, combination: Combination) -> bool:
        try:
            self.balanced(part, loads, combination, 1.0)
        except EquilibriumError:
            return False
        return True

    def _known(self, part: int, combination: Combination, share: float) -> Floats:
        known = self.loading.prescribed_forces(combination)
        return known if self._members is None else known * share * self._members[part]

    def _share(self, part: int, loads: Floats) -> Floats:
        if part not in self._sharing:
            members = None if self._members is None else self._members[part]
            self._sharing[part] = Sharing(self.truss, self._reference, members)
        sharing = self._sharing[part]
        return sharing.energy(loads) if self.method == "energy" else sharing.elastic(loads)


def memberships(truss: Truss) -> np.typing.NDArray[np.bool_] | None:
    """Whether each part has each member, one row a part; None for a plain model."""
    count = len(truss.settings.shares)
    members = np.ones((count, len(truss.options)), bool)
    for member in truss.detailed:
        if parts := truss.options[member].parts:
            if max(parts) > count:
                raise ModelError(
                    f"Member {label(truss.pairs[member])} is in part {listed(parts)}, but the model's shares are for "
                    f"{count}: give a share for each part."
                )
            members[:, member] = [part + 1 in parts for part in range(count)]
    return members if count > 1 else None
