"""A model's load cases, its combinations, and the nodal loads of each."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property

import numpy as np

from .._base.combination import Combination
from .._base.errors import ModelError
from .._base.notice import Notice
from .._base.text import label, listed
from .._base.values import choice, nearest
from .._model.parts import LineLoad, Load
from ..codes import Code
from .lumping import Lumped, describe, lump_line, lump_weight
from .seating import by_seat
from .truss import Floats, Truss

DESIGN_LOADS = "design loads"
"""The name of the one combination of a model whose loads have no case."""

UNFACTORED = "unfactored"
"""The name of the sum of all cases, which is solved only if there is no other combination."""


def combinations_of(cases: Collection[str | None], own: Sequence[Combination], code: Code) -> list[Combination]:
    """The user's combinations and those of the code that they do not replace, the ultimate ones first."""
    named = sorted(case for case in cases if case is not None)
    for combination in own:
        for case, factor in combination.factors.items():
            if factor and case not in cases:
                raise ModelError(
                    f"Combination {combination.name!r} names case {case!r}, which has no load: add the load, or "
                    f"correct the name.{nearest(case, named)}"
                )
    basic = [case for case in named if case in ("G", "Q")]
    if basic:
        defaults = [c for c in code.combinations(basic) if c.factors or None in cases]
    else:
        defaults = [Combination(DESIGN_LOADS, {})] if None in cases or not cases else []
    states = {c.limit_state for c in own}
    states |= {"sls-characteristic", "sls-quasi-permanent", "sls"} if "sls" in states else set()
    names = {c.name for c in own}
    kept = [
        Combination(f"{c.name} (code)", c.factors, c.limit_state) if c.name in names else c
        for c in defaults
        if c.limit_state not in states
    ]
    return sorted([*own, *kept], key=lambda combination: not combination.ultimate)


def combination_named(name: str | None, combinations: Sequence[Combination], cases: Sequence[str]) -> Combination:
    """A combination by name, or one load case alone. By default, the first ultimate combination."""
    if name is None and combinations:
        return combinations[0]
    known = {case: Combination(case, {case: 1.0}, "sls") for case in cases}
    known[UNFACTORED] = Combination(UNFACTORED, dict.fromkeys(cases, 1.0), "sls")
    known |= {combination.name: combination for combination in combinations}
    return known[choice(UNFACTORED if name is None else name, "The combination", known)]


class Loading:
    """Everything that acts on a truss."""

    def __init__(self, truss: Truss) -> None:
        self.truss = truss
        self.point_loads: list[tuple[int, Load]] = [
            (node, load) for node, options in truss.node_options.items() for load in options.loads
        ]
        for node, _ in self.point_loads:
            if not truss.connected[node]:
                raise ModelError(
                    f"Node {truss.names[node]} has a load but no member reaches it: connect it, or move the load."
                )
        weight = truss.settings.self_weight
        self.lumped: list[Lumped] = [lump_line(truss, load) for load in truss.settings.line_loads]
        self.lumped += [lump_weight(truss, weight)] if weight else []
        self.cases = {load.case for _, load in self.point_loads} | {item.load.case for item in self.lumped}
        self.named_cases = sorted(case for case in self.cases if case is not None)
        self.prescribed = {k: force for k in truss.detailed if (force := truss.options[k].force) is not None}
        for member, force in self.prescribed.items():
            for case in force if isinstance(force, Mapping) else ():
                if case not in self.cases:
                    raise ModelError(
                        f"The force of member {label(truss.pairs[member])} names case {case!r}, which has no load: "
                        f"correct the name.{nearest(case, self.named_cases)}"
                    )
        self.combinations = combinations_of(self.cases, truss.settings.combinations, truss.code)

    @property
    def uncombined(self) -> list[str]:
        """The cases that are in no ultimate combination."""
        used = {case for c in self.combinations if c.ultimate for case, factor in c.factors.items() if factor}
        return [case for case in self.named_cases if case not in used]

    @property
    def to_solve(self) -> list[Combination]:
        """The combinations or, if there is none, the sum of all cases."""
        return self.combinations or [self.find(None)]

    def find(self, name: str | None) -> Combination:
        """A combination by name, or one load case alone. By default, the first ultimate combination."""
        return combination_named(name, self.combinations, self.named_cases)

    def concentrated(self, combination: Combination) -> Floats:
        """The point loads, one row a node."""
        loads = np.zeros((len(self.truss.names), 3))
        if self.point_loads:
            nodes, forces = self._point_forces
            factors = np.array([combination.factor(load.case) for _, load in self.point_loads])
            np.add.at(loads, nodes, forces * factors[:, None])
        return loads[:, : self.truss.dimensions]

    @cached_property
    def _point_forces(self) -> tuple[list[int], Floats]:
        nodes = [node for node, _ in self.point_loads]
        return nodes, np.array([(load.fx, load.fy, load.fz) for _, load in self.point_loads])

    @cached_property
    def seated(self) -> dict[int, list[list[Load]]]:
        """The point loads of each node, in groups that act through one plate, through a cut, or through nothing."""
        return {node: by_seat(self.truss.node_options[node].loads) for node, _ in self.point_loads}

    def distributed(self, combination: Combination) -> Floats:
        """The line loads and the self-weight, one row a node."""
        loads = np.zeros(self.truss.points.shape)
        for item in self.lumped:
            loads[item.nodes] += combination.factor(item.load.case) * item.forces
        return loads

    def total(self, combination: Combination) -> Floats:
        """All loads, one row a node."""
        return self.concentrated(combination) + self.distributed(combination)

    def prescribed_forces(self, combination: Combination) -> Floats:
        """The prescribed force of each member, and zero for the others."""
        forces = np.zeros(len(self.truss.options))
        for member, force in self.prescribed.items():
            by_case = force if isinstance(force, Mapping) else {None: force}
            forces[member] = sum(combination.factor(case) * value for case, value in by_case.items())
        return forces

    def warnings(self) -> tuple[Notice, ...]:
        """Doubts about the loads, and what was assumed about them."""
        names = self.truss.names
        notes = [] if self.cases else ["The model has no load."]
        notes += [
            f"Node {names[node]} has the same load {count} times, and they add up. To replace a load, call "
            "remove_loads first."
            for (node, _), count in Counter(self.point_loads).items()
            if count > 1
        ]
        notes += [
            f"{describe(load)} is given {count} times, and they add up. To replace it, call remove_loads first."
            for load, count in Counter(item.load for item in self.lumped).items()
            if count > 1
        ]
        notes += [
            f"{describe(item.load)} is lumped to the nearest row of nodes: {listed(names[n] for n in item.nodes)}."
            for item in self.lumped
            if isinstance(item.load, LineLoad) and item.load.nodes is None
        ]
        if self.uncombined:
            notes.append(
                f"No ultimate combination includes case {listed(self.uncombined)}: add one with add_combination."
            )
        if None in self.cases and not all(c.ultimate for c in self.combinations):
            notes.append("Loads without a case are design values, and enter service combinations unreduced.")
        if self.named_cases and any(not isinstance(force, Mapping) and force for force in self.prescribed.values()):
            notes.append("A force prescribed as one number is the same in every combination: give it by load case.")
        return tuple(Notice(note, "load") for note in notes)
