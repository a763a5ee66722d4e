"""The forces of a model under one combination."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np

from .._base.combination import Combination
from .._base.display import Displayed
from .._base.errors import ModelError
from .._base.mappings import ByMember, Frozen
from .._base.notice import Notice, notices
from .._base.text import Page, Table, label, listed, num, plural, stacked
from .._model.graphs import detach
from .._model.model import Model
from .._model.notes import notes_of
from .._model.parts import AXES, Name, Point
from .actions import Action, actions_of, node_type
from .linear import Equilibrium
from .loading import Loading
from .redundancy import given_stiffness, strains
from .superposition import Component
from .truss import Floats, Truss

_LEVERAGE = 100


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Displayed):
    """What `solve` returns. It does not change when its model is edited later. Tension is positive.

    Attributes:
        method: the rule by which redundant forces were shared.
    """

    _loading: Loading
    _combination: Combination
    method: str
    _forces: Floats
    _reactions: Floats
    _imbalance: float
    _negligible: float
    _parts: tuple[Floats, ...]
    _plan: tuple[Component, ...]

    @property
    def _truss(self) -> Truss:
        return self._loading.truss

    @property
    def model(self) -> Model:
        """A copy of the model as it was solved."""
        return self._truss.model()

    @property
    def combination(self) -> str:
        """The name of the combination."""
        return self._combination.name

    @cached_property
    def forces(self) -> Mapping[tuple[Name, Name], float]:
        """The force in each member, kN, by its ends in either order."""
        return ByMember(dict(zip(self._truss.pairs, self._values, strict=True)), self._truss.aliases)

    @cached_property
    def part_forces(self) -> tuple[Mapping[tuple[Name, Name], float], ...]:
        """What each part of a combined model adds to `forces`."""
        pairs, aliases = self._truss.pairs, self._truss.aliases
        parts = (np.where(abs(part) <= 1e-7 * self._negligible, 0.0, part).tolist() for part in self._parts)
        return tuple(ByMember(dict(zip(pairs, part, strict=True)), aliases) for part in parts)

    @cached_property
    def reactions(self) -> Mapping[Name, Point]:
        """The force of each support on the truss, kN, one component an axis."""
        truss = self._truss
        return Frozen({truss.names[n]: tuple(self._reactions[n].tolist()) for n in truss.supports}, truss.aliases)

    @cached_property
    def loads(self) -> Mapping[Name, Point]:
        """The factored load on each loaded node, kN, with line loads and self-weight lumped."""
        loads, truss = self._loading.total(self._combination), self._truss
        return Frozen({truss.names[n]: tuple(loads[n].tolist()) for n in np.flatnonzero(loads.any(1))}, truss.aliases)

    @cached_property
    def node_types(self) -> Mapping[Name, str]:
        """CCC, CCT, CTT or TTT for each node, by the directions in which ties are anchored."""
        truss = self._truss
        types = {
            name: node_type(truss, node, self._values, self._actions.get(node, ()), self._negligible)
            for node, name in enumerate(truss.names)
        }
        return Frozen(types, truss.aliases)

    @property
    def mechanisms(self) -> int:
        """The number of ways in which the truss could move without straining a member, as a rigid body too."""
        return int(self._truss.free.sum()) - self._rank

    @property
    def redundancies(self) -> int:
        """The number of forces that equilibrium leaves open, prescribed ones included."""
        return len(self._forces) - self._rank

    @property
    def tie_work(self) -> float:
        """ΣT·l over the ties, kN·m."""
        return float(np.maximum(self._forces, 0) @ self._truss.lengths) / 1000

    @property
    def energy(self) -> float:
        """ΣF·l·ε over all members, kN·m, each sized for its force: ε is fyk/Es in a tie and 0.4·fck/Ecm in a strut."""
        tie, strut = strains(self._truss)
        return float((self._forces * np.where(self._forces > 0, tie, -strut)) @ self._truss.lengths) / 1000

    @property
    def graph(self) -> "nx.Graph[Any]":
        """A new graph of the solved truss. Edges gain `force` and `length`; nodes gain `type` and any `reaction`."""
        truss = self._truss
        graph: nx.Graph[Any] = nx.Graph()
        graph.graph.update(truss.settings, combination=self.combination)
        for node, (name, point) in enumerate(zip(truss.names, truss.points.tolist(), strict=True)):
            graph.add_node(name)
            graph.nodes[name].update(truss.node_options.get(node, {}), pos=tuple(point), type=self.node_types[name])
        nx.set_node_attributes(graph, dict(self.reactions), "reaction")
        rows = zip(truss.pairs, truss.options, self._values, truss.lengths.tolist(), strict=True)
        graph.add_edges_from((*pair, {**options, "force": f, "length": length}) for pair, options, f, length in rows)
        detach(graph)
        return graph

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        """Doubts, and what was assumed."""
        return (*self._doubts(), *self._model_notes(), *self._loading.warnings())

    def to_dict(self) -> dict[str, Any]:
        """Everything, fit for JSON, in the model's `units`."""
        units = self._truss.settings["units"]
        force, length, work = units.factor("kN"), units.factor("mm"), units.factor("kN·m")
        members = zip(self._truss.pairs, self._values, self._truss.lengths.tolist(), strict=True)
        return {
            "name": self._truss.settings["name"],
            "combination": self.combination,
            "method": self.method,
            "units": {key: units.symbol(unit) for key, unit in (("length", "mm"), ("force", "kN"), ("work", "kN·m"))},
            "forces": [
                {
                    "start": start,
                    "end": end,
                    "force": value / force,
                    "state": self._state(value),
                    "length": size / length,
                }
                for (start, end), value, size in members
            ],
            "reactions": [
                {"node": node, **{f"f{axis}": part / force for axis, part in zip(AXES, reaction, strict=False)}}
                for node, reaction in self.reactions.items()
            ],
            "node_types": [{"node": node, "type": kind} for node, kind in self.node_types.items()],
            "shares": list(self._truss.settings["shares"]),
            "mechanisms": self.mechanisms,
            "redundancies": self.redundancies,
            "tie_work": self.tie_work / work,
            "energy": self.energy / work,
            "warnings": [units.restate(warning) for warning in self.warnings],
        }

    def __repr__(self) -> str:
        name = self._truss.settings["name"]
        return f"<Solution of {name!r} for {self.combination!r}: {plural(len(self._forces), 'member')}>"

    def __str__(self) -> str:
        return str(self._page())

    @cached_property
    def _values(self) -> list[float]:
        values: list[float] = self._forces.tolist()
        return values

    @cached_property
    def _actions(self) -> dict[int, list[Action]]:
        return actions_of(self._loading, self._combination, self._values, self._reactions, self._negligible)

    @cached_property
    def _rank(self) -> int:
        return Equilibrium(self._truss, self._truss.lengths).rank()

    @property
    def _applied(self) -> float:
        """The sum of the sizes of all load components and prescribed forces, kN."""
        loading, combination = self._loading, self._combination
        return float(abs(loading.total(combination)).sum() + abs(loading.prescribed_forces(combination)).sum())

    @property
    def _contradictions(self) -> list[int]:
        """The members whose force is against their declared kind."""
        members: list[int] = np.flatnonzero(self._forces * self._truss.signs < -self._negligible).tolist()
        return members

    def _state(self, force: float) -> str:
        return "none" if abs(force) <= self._negligible else "tension" if force > 0 else "compression"

    def _doubts(self) -> Iterator[Notice]:
        """The warnings that depend on the combination."""
        truss = self._truss
        for k in self._contradictions:
            yield Notice(
                f"{label(truss.pairs[k])} is declared a {truss.options[k]['kind']} but carries {num(self._values[k])} "
                f"kN of {self._state(self._values[k])}: change its kind, or the layout.",
                "against-kind",
                truss.pairs[k],
            )
        if self._imbalance > self._negligible / 1000:  # an optimiser's last digit is not worth a word
            yield Notice(
                f"The nodes are out of balance by {num(self._imbalance, 3)} kN in all, which is taken as rounding of "
                "the coordinates.",
                "assumption",
            )
        member = int(abs(self._forces).argmax())
        if abs(self._values[member]) > _LEVERAGE * self._applied > 0:
            yield Notice(
                f"{label(truss.pairs[member])} carries over {_LEVERAGE} times the sum of the loads, so the truss is "
                "nearly a mechanism: look for members that are almost in line.",
                "mechanism",
                truss.pairs[member],
            )

    def _model_notes(self) -> Iterator[Notice]:
        """The warnings about the truss itself."""
        truss = self._truss
        for alias, name in truss.aliases.items():
            yield Notice(f"Node {alias} coincides with {name} and is merged into it.", "assumption", name)
        if loose := [truss.names[node] for node in np.flatnonzero(~truss.connected)]:
            yield Notice(f"No member reaches node {listed(loose)}.", "model")
        if "notes" in truss.settings:
            yield from notes_of(truss.settings, (truss.original or truss).points.tolist())
        if len(self._parts) == 1:
            yield from self._determinacy_notes()
        for component in (each for each in self._plan if len(each.parts) < len(self._parts)):
            parts = listed(k + 1 for k in component.parts)
            text = f"{component.describe(self._loading)} goes wholly to part {parts}: no other can balance it."
            yield Notice(text, "load")

    def _determinacy_notes(self) -> Iterator[Notice]:
        try:
            mechanisms, redundancies = self.mechanisms, self.redundancies
        except ModelError as error:
            yield from notices("redundancy", (str(error), self._sharing_rule()))
            return
        if mechanisms:
            yield Notice(
                f"The truss has {plural(mechanisms, 'mechanism')} that this load does not excite. It suits this "
                "pattern of loads only.",
                "mechanism",
            )
        if redundancies:
            count = plural(redundancies, "redundancy", "redundancies")
            yield Notice(f"The truss has {count}. {self._sharing_rule()}", "redundancy")
            unloaded = np.flatnonzero(abs(self._forces) <= self._negligible).tolist()
            idle = [label(self._truss.pairs[k]) for k in unloaded if k not in self._loading.prescribed]
            if idle and self._forces.any():
                yield Notice(
                    f"With that sharing {listed(idle)} carries nothing, and would get no steel. Make sure that the "
                    "supports and the other members can take the force; if not, release a support or prescribe a "
                    "force.",
                    "redundancy",
                )

    def _nothing_to_share(self) -> bool:
        """Whether the prescribed forces take up every redundancy."""
        flexibility = self._truss.lengths.copy()
        flexibility[list(self._loading.prescribed)] = np.inf
        others = Equilibrium(self._truss, flexibility)
        return others.rank() == others.count

    def _sharing_rule(self) -> str:
        truss, prescribed = self._truss, self._loading.prescribed
        rule = f"The force in {listed(label(truss.pairs[k]) for k in prescribed)} is prescribed. " if prescribed else ""
        with suppress(ModelError):  # a rank too costly to find
            if prescribed and self._nothing_to_share():
                return rule.strip()
        if self.method == "energy":
            return f"{rule}Forces are shared for the least energy, ΣF·l·ε."
        sized = {k for k in truss.detailed if given_stiffness(truss, k)} | set(prescribed)
        unsized = {truss.options[k].get("kind") for k in range(len(self._forces)) if k not in sized}
        assumed = ["members with no kind, size or stiffness have equal EA"] if None in unsized else []
        assumed += ["struts and ties with no size are sized for the largest load"] if unsized - {None} else []
        return (
            f"{rule}Forces are shared by stiffness on rigid supports{': ' if assumed else ''}{', and '.join(assumed)}."
        )

    def _tables(self, title: str = "") -> list[Table]:
        truss = self._truss
        units = truss.settings["units"]
        force, length, axes = units.factor("kN"), units.factor("mm"), AXES[: truss.dimensions]
        members = [
            (label(pair), num(size / length), num(value / force), self._state(value))
            for pair, size, value in zip(truss.pairs, truss.lengths.tolist(), self._values, strict=True)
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
        name, units = self._truss.settings["name"], self._truss.settings["units"]
        heading = [
            f"{name or 'Model'}: forces under {self.combination}",
            f"Tie work {units.format(self.tie_work, 'kN·m')}, energy {units.format(self.energy, 'kN·m')}",
        ]
        if len(self._parts) > 1:
            heading += [f"Combined with shares of {listed(f'{k:.3f}' for k in self._truss.settings['shares'])}"]
        notes = stacked(f"Warning: {units.restate(warning)}" for warning in self.warnings)
        return Page([stacked(heading), *self._tables(), notes])
