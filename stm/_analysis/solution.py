"""The forces of a model under one combination."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np

from .._base.display import Displayed
from .._base.mappings import ByMember, Frozen
from .._base.notice import Notice
from .._base.text import Page, Table, label, listed, num, plural, stacked
from .._model.graphs import detach
from .._model.model import Model
from .._model.parts import AXES, Name, Point
from .doubts import force_warnings, truss_warnings
from .redundancy import strains
from .solved import SolvedTruss


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Displayed):
    """What `solve` returns. It does not change when its model is edited later. Tension is positive."""

    _solved: SolvedTruss

    @property
    def method(self) -> str:
        """The rule by which redundant forces were shared."""
        return self._solved.method

    @property
    def model(self) -> Model:
        """A copy of the model as it was solved."""
        return self._solved.truss.model()

    @property
    def combination(self) -> str:
        """The name of the combination."""
        return self._solved.combination.name

    @cached_property
    def forces(self) -> Mapping[tuple[Name, Name], float]:
        """The force in each member, kN, by its ends in either order."""
        return ByMember(
            dict(zip(self._solved.truss.pairs, self._solved.values, strict=True)), self._solved.truss.aliases
        )

    @cached_property
    def part_forces(self) -> tuple[Mapping[tuple[Name, Name], float], ...]:
        """What each part of a combined model adds to `forces`."""
        pairs, aliases = self._solved.truss.pairs, self._solved.truss.aliases
        parts = (
            np.where(abs(part) <= 1e-7 * self._solved.negligible, 0.0, part).tolist() for part in self._solved.parts
        )
        return tuple(ByMember(dict(zip(pairs, part, strict=True)), aliases) for part in parts)

    @cached_property
    def reactions(self) -> Mapping[Name, Point]:
        """The force of each support on the truss, kN, one component an axis."""
        truss = self._solved.truss
        return Frozen(
            {truss.names[n]: tuple(self._solved.reactions[n].tolist()) for n in truss.supports}, truss.aliases
        )

    @cached_property
    def loads(self) -> Mapping[Name, Point]:
        """The factored load on each loaded node, kN, with line loads and self-weight lumped."""
        loads, truss = self._solved.loads, self._solved.truss
        return Frozen({truss.names[n]: tuple(loads[n].tolist()) for n in np.flatnonzero(loads.any(1))}, truss.aliases)

    @cached_property
    def node_types(self) -> Mapping[Name, str]:
        """CCC, CCT, CTT or TTT for each node, by the directions in which ties are anchored."""
        return Frozen(
            dict(zip(self._solved.truss.names, self._solved.node_types, strict=True)), self._solved.truss.aliases
        )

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
        return float(np.maximum(self._solved.forces, 0) @ self._solved.truss.lengths) / 1000

    @property
    def energy(self) -> float:
        """ΣF·l·ε over all members, kN·m, each sized for its force: ε is fyk/Es in a tie and 0.4·fck/Ecm in a strut."""
        tie, strut = strains(self._solved.truss)
        return (
            float((self._solved.forces * np.where(self._solved.forces > 0, tie, -strut)) @ self._solved.truss.lengths)
            / 1000
        )

    @property
    def graph(self) -> "nx.Graph[Any]":
        """A new graph of the solved truss. Edges gain `force` and `length`; nodes gain `type` and any `reaction`."""
        truss = self._solved.truss
        graph: nx.Graph[Any] = nx.Graph()
        graph.graph.update(truss.settings.attributes(), combination=self.combination)
        for node, (name, point) in enumerate(zip(truss.names, truss.points.tolist(), strict=True)):
            graph.add_node(name)
            graph.nodes[name].update(truss.options_at(node).attributes(), pos=tuple(point), type=self.node_types[name])
        nx.set_node_attributes(graph, dict(self.reactions), "reaction")
        rows = zip(truss.pairs, truss.options, self._solved.values, truss.lengths.tolist(), strict=True)
        graph.add_edges_from(
            (*pair, {**options.attributes(), "force": f, "length": length}) for pair, options, f, length in rows
        )
        detach(graph)
        return graph

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        """Doubts, and what was assumed."""
        return (*force_warnings(self._solved), *truss_warnings(self._solved), *self._solved.loading.warnings())

    def to_dict(self) -> dict[str, Any]:
        """Everything, fit for JSON, in the model's `units`."""
        units = self._solved.truss.settings.units
        force, length, work = units.factor("kN"), units.factor("mm"), units.factor("kN·m")
        members = zip(self._solved.truss.pairs, self._solved.values, self._solved.truss.lengths.tolist(), strict=True)
        return {
            "name": self._solved.truss.settings.name,
            "combination": self.combination,
            "method": self.method,
            "units": {key: units.symbol(unit) for key, unit in (("length", "mm"), ("force", "kN"), ("work", "kN·m"))},
            "forces": [
                {
                    "start": start,
                    "end": end,
                    "force": value / force,
                    "state": self._solved.state(value),
                    "length": size / length,
                }
                for (start, end), value, size in members
            ],
            "reactions": [
                {"node": node, **{f"f{axis}": part / force for axis, part in zip(AXES, reaction, strict=False)}}
                for node, reaction in self.reactions.items()
            ],
            "node_types": [{"node": node, "type": kind} for node, kind in self.node_types.items()],
            "shares": list(self._solved.truss.settings.shares),
            "mechanisms": self.mechanisms,
            "redundancies": self.redundancies,
            "tie_work": self.tie_work / work,
            "energy": self.energy / work,
            "warnings": [units.restate(warning) for warning in self.warnings],
        }

    def __repr__(self) -> str:
        name = self._solved.truss.settings.name
        return f"<Solution of {name!r} for {self.combination!r}: {plural(len(self._solved.forces), 'member')}>"

    def __str__(self) -> str:
        return str(self._page())

    def _tables(self, title: str = "") -> list[Table]:
        truss = self._solved.truss
        units = truss.settings.units
        force, length, axes = units.factor("kN"), units.factor("mm"), AXES[: truss.dimensions]
        members = [
            (label(pair), num(size / length), num(value / force), self._solved.state(value))
            for pair, size, value in zip(truss.pairs, truss.lengths.tolist(), self._solved.values, strict=True)
        ]

        def cells(vector: Point | None) -> list[str]:
            return [num(part / force) for part in vector] if vector else [""] * len(axes)

        nodes = [
            (str(name), kind, *cells(self.loads.get(name)), *cells(self.reactions.get(name)))
            for name, kind in self.node_types.items()
        ]
        header = ("Node", "Type", *(f"{what} {axis}" for what in ("Load", "Reaction") for axis in axes))
        return [
            Table(
                f"Members{title}", ("Member", f"Length ({units.length})", f"Force ({units.force})", ""), members, "lrrl"
            ),
            Table(f"Nodes{title} ({units.force})", header, nodes, "ll" + "rr" * len(axes)),
        ]

    def _page(self) -> Page:
        name, units = self._solved.truss.settings.name, self._solved.truss.settings.units
        heading = [
            f"{name or 'Model'}: forces under {self.combination}",
            f"Tie work {units.format(self.tie_work, 'kN·m')}, energy {units.format(self.energy, 'kN·m')}",
        ]
        if len(self._solved.parts) > 1:
            heading += [f"Combined with shares of {listed(f'{k:.3f}' for k in self._solved.truss.settings.shares)}"]
        notes = stacked(f"Warning: {units.restate(warning)}" for warning in self.warnings)
        return Page([stacked(heading), *self._tables(), notes])
