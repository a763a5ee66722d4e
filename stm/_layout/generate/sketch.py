"""A layout as arrays, and the edits that make it simpler."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count, pairwise

import networkx as nx
import numpy as np

from ..._analysis.contacts import contacts
from ..._analysis.truss import Floats, Indices
from ..._model.model import Model
from .programme import NOTHING, CandidateMembers, Flags
from .task import Task

_Row = tuple[int, int, Floats]


@dataclass(frozen=True, eq=False)
class Sketch:
    """Nodes, the task's terminals first, and members with their forces in kN by combination."""

    task: Task
    points: Floats
    ends: Indices
    forces: Floats

    @cached_property
    def spans(self) -> Floats:
        spans: Floats = self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]
        return spans

    @cached_property
    def lengths(self) -> Floats:
        return np.asarray(np.maximum(np.hypot(*self.spans.T), 1e-6), float)

    @cached_property
    def directions(self) -> Floats:
        return self.spans / self.lengths[:, None]

    @property
    def ties(self) -> Flags:
        """The members that pull under some combination."""
        ties: Flags = self.forces.max(0) > 0
        return ties

    @cached_property
    def twins(self) -> list[Indices]:
        """Each node's image in each of the task's mirrors that the layout keeps."""
        return [twins for mirror in self.task.mirrors if (twins := mirror.twins(self.points)) is not None]

    @property
    def shape(self) -> tuple[int, int, int]:
        """The numbers of nodes, members and ties."""
        return len(self.points), len(self.ends), int(self.ties.sum())

    @cached_property
    def key(self) -> tuple[object, ...]:
        """What identifies a layout. It is equal for two that differ only a little in where their nodes are."""
        cells = np.round(self.points / self.task.problem.size * 12).astype(int).tolist()
        members = zip(self.ends.tolist(), self.ties.tolist(), strict=True)
        return self.task.least_angle, *sorted(str((*sorted((cells[a], cells[b])), tie)) for (a, b), tie in members)

    def images(self, nodes: Iterable[int]) -> list[tuple[int, ...]]:
        """Some nodes, and their images in every mirror."""
        found = [tuple(nodes)]
        for twins in self.twins:
            found += [tuple(twins[list(group)].tolist()) for group in found]
        return list(dict.fromkeys(tuple(sorted(group)) for group in found))

    def without(self, member: int) -> "Sketch":
        """Less a member and its images. It is out of balance until its nodes have moved."""
        gone = self.images(self.ends[member].tolist())
        return _gathered(self.task, self.points, [row for row in self._rows() if tuple(sorted(row[:2])) not in gone])

    def merged(self, pair: Iterable[int]) -> "Sketch | None":
        """With two nodes made one, and their images too; None if that would join two terminals."""
        task, points, into = self.task, self.points.copy(), np.arange(len(self.points))
        links: nx.Graph[int] = nx.Graph([(a, b) for a, b in self.images(pair)])
        for group in map(sorted, nx.connected_components(links)):
            first = group[0]
            if group[1] < task.count:
                return None
            into[group] = first
            if first >= task.count:
                points[first] = points[group].mean(0)
            elif task.terminals[first].floats:
                slide = (points[group[1:]].mean(0) - task.origins[first]) @ task.inward[first]
                slide = min(max(slide, task.least[first]), task.most[first])
                points[first] = task.origins[first] + slide * task.inward[first]
        return _gathered(task, points, [(int(into[a]), int(into[b]), forces) for a, b, forces in self._rows()])

    def tidied(self) -> "Sketch":
        """With members divided at the nodes on them, and with no idle member or node that only joins two in line."""
        stations = contacts(self.points, self.ends[:, 0], self.ends[:, 1], self.lengths)[1]
        pieces = [
            (a, b, forces)
            for member, (start, end, forces) in enumerate(self._rows())
            for a, b in pairwise((start, *stations.get(member, ()), end))
        ]
        divided = _gathered(self.task, self.points, pieces)
        graph: nx.Graph[int] = nx.Graph()
        graph.add_weighted_edges_from(divided._rows(), "forces")  # type: ignore[arg-type]
        for node in range(self.task.count, len(divided.points)):
            if graph.degree(node) == 2:
                a, b = graph[node]
                one, other = (divided.points[end] - divided.points[node] for end in (a, b))
                if one @ other < -0.9999 * math.hypot(*one) * math.hypot(*other) and not graph.has_edge(a, b):
                    graph.add_edge(a, b, forces=graph[node][a]["forces"])
                    graph.remove_node(node)
        return _gathered(self.task, divided.points, graph.edges(data="forces"))

    def symmetric(self) -> "Sketch":
        """With each member's image added, on nodes that have theirs. Forces are shared with the images."""
        sketch = self
        for twins in self.twins:
            rows = [(a, b, forces / 2) for a, b, forces in sketch._rows()]
            order = self._mirrored_cases(twins)
            rows += [(int(twins[a]), int(twins[b]), forces[order]) for a, b, forces in rows]
            sketch = _gathered(self.task, self.points, rows, range(len(self.points)))
        return _gathered(self.task, self.points, sketch._rows())

    def _mirrored_cases(self, twins: Indices) -> Indices:
        task = self.task
        mirror = next(m for m in task.mirrors if abs(m.image(self.points) - self.points[twins]).max() < 0.01)
        loads = task.statics(self.points).loads
        turned = mirror._replace(centre=0.0).image(loads[:, twins[: task.count]])
        order: Indices = abs(turned[:, None] - loads[None]).max((2, 3)).argmin(1)
        return order

    def names(self) -> list[object]:
        """The terminals' own names, and N1, N2 and so on from left to right."""
        task = self.task
        labels = (name for k in count(1) if (name := f"N{k}") not in task.model.graph)
        free = sorted(range(task.count, len(self.points)), key=lambda node: self.points[node].round(3).tolist())
        named = dict(zip(free, labels, strict=False))
        return [*(terminal.name for terminal in task.terminals), *(named[node] for node in sorted(free))]

    def model(self, widths: Mapping[int, float] | None = None) -> Model:
        """The layout as a model. `widths` are those of struts, by member."""
        model, names = self.task.model.copy(), self.names()
        for node, (x, y) in enumerate((self.points.round(8) + 0.0).tolist()):
            if node < self.task.count:
                model.move_node(names[node], x=x, y=y)
            else:
                model.add_node(names[node], x, y, move="xy")
        for member, (a, b, forces) in enumerate(self._rows()):
            kind = "strut" if forces.max() <= 0 else "tie" if forces.min() >= 0 else None
            model.add_member(names[a], names[b], kind=kind, width=(widths or {}).get(member))
        return model

    def moved(self, points: Floats, forces: Floats) -> "Sketch":
        return replace(self, points=points, forces=forces)

    def _rows(self) -> list[_Row]:
        return [(a, b, forces) for (a, b), forces in zip(self.ends.tolist(), self.forces.T, strict=True)]


def sketch_of(task: Task, members: CandidateMembers, forces: Floats) -> Sketch:
    """The candidates that carry force, made symmetric if the task is."""
    used = forces.any(0)
    return Sketch(task, members.points, members.ends[used], forces[:, used]).symmetric().tidied()


def _gathered(task: Task, points: Floats, rows: Iterable[_Row], keep: Collection[int] = ()) -> Sketch:
    """A sketch of some members. Repeated ones add up, and idle members and nodes are left out."""
    members: dict[tuple[int, int], Floats] = {}
    for a, b, forces in rows:
        if a != b:
            pair = min(a, b), max(a, b)
            members[pair] = members.get(pair, 0.0) + forces
    least = 10 * NOTHING * max((abs(forces).max() for forces in members.values()), default=0.0)
    pairs = sorted(pair for pair, forces in members.items() if abs(forces).max() > least)
    kept = sorted({*range(task.count), *keep, *(node for pair in pairs for node in pair)})
    ends = np.searchsorted(kept, np.array(pairs, np.intp).reshape(-1, 2))
    forces = np.array([members[pair] for pair in pairs]).reshape(len(pairs), -1).T if pairs else np.zeros((1, 0))
    return Sketch(task, points[kept], ends, np.where(abs(forces) > least, forces, 0.0))
