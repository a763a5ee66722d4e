"""The forces of a model under one combination."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np

from .._base.display import Printed
from .._base.mappings import ByMember, Frozen
from .._base.notice import Notice
from .._base.text import Page, Table, label, listed, num, plural, stacked
from .._model.graphs import detach
from .._model.model import Model
from .._model.parts import AXES, Name, Point
from .doubts import force_warnings, truss_warnings
from .measures import energy_of, tie_work_of
from .solved import SolvedTruss
from .truss import Floats, Truss


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Printed):
    """What `solve` returns. It does not change when its model is edited later. Tension is positive."""

    _solved: SolvedTruss

    @property
    def _truss(self) -> Truss:
        return self._solved.truss

    @property
    def method(self) -> str:
        """The rule by which redundant forces were shared."""
        return self._solved.method

    @property
    def model(self) -> Model:
        """A copy of the model as it was solved."""
        return self._truss.model()

    @property
    def combination(self) -> str:
        """The name of the combination."""
        return self._solved.combination.name

    @cached_property
    def forces(self) -> Mapping[tuple[Name, Name], float]:
        """The force in each member, kN, by its ends in either order."""
        return self._by_member(self._solved.values)

    @cached_property
    def part_forces(self) -> tuple[Mapping[tuple[Name, Name], float], ...]:
        """What each part of a combined model adds to `forces`."""
        trace = 1e-7 * self._solved.negligible
        return tuple(self._by_member(np.where(abs(part) <= trace, 0.0, part).tolist()) for part in self._solved.parts)

    @cached_property
    def reactions(self) -> Mapping[Name, Point]:
        """The force of each support on the truss, kN, one component an axis."""
        return self._by_node(self._solved.reactions, self._truss.supports)

    @cached_property
    def loads(self) -> Mapping[Name, Point]:
        """The factored load on each loaded node, kN, with line loads and self-weight lumped."""
        return self._by_node(self._solved.loads, np.flatnonzero(self._solved.loads.any(1)).tolist())

    @cached_property
    def node_types(self) -> Mapping[Name, str]:
        """CCC, CCT, CTT or TTT for each node, by the directions in which ties are anchored."""
        return Frozen(dict(zip(self._truss.names, self._solved.node_types, strict=True)), self._truss.aliases)

    @property
    def mechanisms(self) -> int:
        """The number of ways in which the truss could move without straining a member, as a rigid body too."""
        return self._solved.mechanisms

    @property
    def redundancies(self) -> int:
        """The number of forces that equilibrium leaves open, prescribed ones included."""
        return self._solved.redundancies

    @property
    def tie_work(self) -> float:
        """ΣT·l over the ties, kN·m."""
        return tie_work_of([self._solved])

    @property
    def energy(self) -> float:
        """ΣF·l·ε over all members, kN·m, each sized for its force: ε is fyk/Es in a tie and 0.4·fck/Ecm in a strut."""
        return energy_of([self._solved])

    @property
    def graph(self) -> "nx.Graph[Any]":
        """A new graph of the solved truss. Edges gain `force` and `length`; nodes gain `type` and any `reaction`."""
        truss = self._truss
        graph: nx.Graph[Any] = nx.Graph()
        graph.graph.update(truss.settings.attributes(), combination=self.combination)
        for node, (name, point) in enumerate(zip(truss.names, truss.points.tolist(), strict=True)):
            graph.add_node(name)
            graph.nodes[name].update(truss.options_at(node).attributes(), pos=tuple(point), type=self.node_types[name])
        nx.set_node_attributes(graph, dict(self.reactions), "reaction")
        for (pair, force, length), options in zip(self._members(), truss.options, strict=True):
            graph.add_edges_from([(*pair, {**options.attributes(), "force": force, "length": length})])
        detach(graph)
        return graph

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        """Doubts, and what was assumed."""
        return (*force_warnings(self._solved), *truss_warnings(self._solved), *self._solved.loading.warnings())

    def to_dict(self) -> dict[str, Any]:
        """Everything, fit for JSON, in the model's `units`."""
        units = self._truss.settings.units
        force, length, work = units.factor("kN"), units.factor("mm"), units.factor("kN·m")
        state = self._solved.state
        return {
            "name": self._truss.settings.name,
            "combination": self.combination,
            "method": self.method,
            "units": {key: units.symbol(unit) for key, unit in (("length", "mm"), ("force", "kN"), ("work", "kN·m"))},
            "forces": [
                {"start": start, "end": end, "force": value / force, "state": state(value), "length": size / length}
                for (start, end), value, size in self._members()
            ],
            "reactions": [
                {"node": node, **{f"f{axis}": part / force for axis, part in zip(AXES, reaction, strict=False)}}
                for node, reaction in self.reactions.items()
            ],
            "node_types": [{"node": node, "type": kind} for node, kind in self.node_types.items()],
            "shares": list(self._truss.settings.shares),
            "mechanisms": self.mechanisms,
            "redundancies": self.redundancies,
            "tie_work": self.tie_work / work,
            "energy": self.energy / work,
            "warnings": [units.restate(warning) for warning in self.warnings],
        }

    def __repr__(self) -> str:
        name = self._truss.settings.name
        return f"<Solution of {name!r} for {self.combination!r}: {plural(len(self._solved.forces), 'member')}>"

    def _members(self) -> Iterator[tuple[tuple[Name, Name], float, float]]:
        """Each member's ends, force and length."""
        return zip(self._truss.pairs, self._solved.values, self._truss.lengths.tolist(), strict=True)

    def _by_member(self, forces: list[float]) -> ByMember[float]:
        return ByMember(dict(zip(self._truss.pairs, forces, strict=True)), self._truss.aliases)

    def _by_node(self, forces: Floats, nodes: Iterable[int]) -> Frozen[Name, Point]:
        return Frozen({self._truss.names[node]: tuple(forces[node].tolist()) for node in nodes}, self._truss.aliases)

    def _tables(self, title: str = "") -> list[Table]:
        truss = self._truss
        units = truss.settings.units
        force, length, axes = units.factor("kN"), units.factor("mm"), AXES[: truss.dimensions]
        members = [
            (label(pair), num(size / length), num(value / force), self._solved.state(value))
            for pair, value, size in self._members()
        ]

        def cells(vector: Point | None) -> list[str]:
            return [num(part / force) for part in vector] if vector else [""] * len(axes)

        nodes = [
            (str(name), kind, *cells(self.loads.get(name)), *cells(self.reactions.get(name)))
            for name, kind in self.node_types.items()
        ]
        header = ("Node", "Type", *(f"{what} {axis}" for what in ("Load", "Reaction") for axis in axes))
        sizes = f"Length ({units.length})", f"Force ({units.force})"
        return [
            Table(f"Members{title}", ("Member", *sizes, ""), members, "lrrl"),
            Table(f"Nodes{title} ({units.force})", header, nodes, "ll" + "rr" * len(axes)),
        ]

    def _page(self) -> Page:
        name, units = self._truss.settings.name, self._truss.settings.units
        heading = [
            f"{name or 'Model'}: forces under {self.combination}",
            f"Tie work {units.format(self.tie_work, 'kN·m')}, energy {units.format(self.energy, 'kN·m')}",
        ]
        if len(self._solved.parts) > 1:
            heading += [f"Combined with shares of {listed(f'{k:.3f}' for k in self._truss.settings.shares)}"]
        notes = stacked(f"Warning: {units.restate(warning)}" for warning in self.warnings)
        return Page([stacked(heading), *self._tables(), notes])
