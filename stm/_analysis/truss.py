"""A model as arrays: a validated snapshot, with coincident nodes merged and members divided at the nodes on them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, compress, pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from shapely import MultiPolygon, Polygon

from .._base.boundary import Boundary, boundary_of, outer_boundary_of
from .._base.errors import ModelError
from .._base.text import label
from .._base.values import LARGEST, instance
from .._model.graphs import detach, graph_data, member_data, node_data, refuse_too_many
from .._model.model import Model
from .._model.names import names_in
from .._model.options import NODE_TYPES, MemberOptions, NodeOptions, Settings
from .._model.parts import AXES, Load, Name, Support, is_plain_load
from .._model.region import concrete_region
from ..codes import Code
from ..codes._registry import resolve
from .contacts import contacts

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

_BARE_NODE, _BARE = NodeOptions(), MemberOptions()
_STRUT, _TIE = MemberOptions(kind="strut"), MemberOptions(kind="tie")
_PLAIN = {"strut": _STRUT, "tie": _TIE}


@dataclass(frozen=True, eq=False)
class Truss:
    """Nodes and members by number.

    Attributes:
        settings: the attributes of the model's graph.
        names: of the nodes.
        points: one row a node.
        node_options: the attributes of each node that has more than a position.
        first: each member's first node.
        second: its other node.
        options: each member's attributes.
        origins: the number that each member has in `original`, or had before it was divided.
        aliases: the node into which each merged node went.
        original: the truss as the user gave it, if nodes were merged or members divided.
    """

    settings: Settings
    names: list[Name]
    points: Floats
    node_options: Mapping[int, NodeOptions]
    first: Indices
    second: Indices
    options: list[MemberOptions]
    origins: Sequence[int]
    aliases: Mapping[Name, Name]
    original: "Truss | None" = None

    @property
    def dimensions(self) -> int:
        return int(self.points.shape[1])

    @property
    def code(self) -> Code:
        return resolve(self.settings.code)

    def options_at(self, node: int) -> NodeOptions:
        return self.node_options.get(node, _BARE_NODE)

    @cached_property
    def structure(self) -> str:
        """The kind of member, as given or by default."""
        corbel = any(options.corbel_face is not None for options in self.node_options.values())
        return self.settings.structure or ("corbel" if corbel else "deep-beam")

    @cached_property
    def index(self) -> dict[Name, int]:
        """The number of each node, by any of its names."""
        index = {name: number for number, name in enumerate(self.names)}
        return index | {alias: index[name] for alias, name in self.aliases.items()}

    @cached_property
    def pairs(self) -> list[tuple[Name, Name]]:
        """The names of each member's ends."""
        name = self.names.__getitem__
        return list(zip(map(name, self.first.tolist()), map(name, self.second.tolist()), strict=True))

    @cached_property
    def _spans(self) -> Floats:
        spans: Floats = self.points.take(self.second, 0) - self.points.take(self.first, 0)
        return spans

    @cached_property
    def lengths(self) -> Floats:
        lengths: Floats = np.sqrt(np.einsum("ij,ij->i", self._spans, self._spans))
        return lengths

    @cached_property
    def directions(self) -> Floats:
        """Unit vectors from each member's first node to its second."""
        return self._spans / self.lengths[:, None]

    @cached_property
    def bare(self) -> bool:
        """Whether no member has any option."""
        return all(options is _BARE for options in self.options)

    @cached_property
    def signs(self) -> Floats:
        """+1 for a declared tie, −1 for a declared strut, otherwise 0."""
        if self.bare:
            return np.zeros(len(self.options))
        sign = {"tie": 1.0, "strut": -1.0, None: 0.0}
        return np.array([sign[options.kind] for options in self.options])

    @cached_property
    def detailed(self) -> list[int]:
        """The members that have more than a kind."""
        return [k for k, its in enumerate(self.options) if not (its is _BARE or its is _TIE or its is _STRUT)]

    @cached_property
    def supports(self) -> dict[int, Support]:
        return {node: options.support for node, options in self.node_options.items() if options.support}

    @cached_property
    def connected(self) -> NDArray[np.bool_]:
        """Whether each node has a member."""
        connected = np.zeros(len(self.names), bool)
        connected[self.first] = connected[self.second] = True
        return connected

    @cached_property
    def free(self) -> NDArray[np.bool_]:
        """The directions in which members must balance each node."""
        free = np.repeat(self.connected[:, None], self.dimensions, 1)
        for node, support in self.supports.items():
            for axis in support.fix:
                free[node, AXES.index(axis)] = False
        return free

    @cached_property
    def incident(self) -> list[list[tuple[int, tuple[float, ...]]]]:
        """For each node, its members and the directions in which they leave it."""
        incident: list[list[tuple[int, tuple[float, ...]]]] = [[] for _ in self.names]
        rows = zip(self.first.tolist(), self.second.tolist(), self.directions.tolist(), strict=True)
        for member, (first, second, direction) in enumerate(rows):
            incident[first].append((member, tuple(direction)))
            incident[second].append((member, tuple([-part for part in direction])))
        return incident

    @property
    def region(self) -> Polygon | MultiPolygon | None:
        """The outline less the openings."""
        return concrete_region(self.settings.outline, self.settings.openings)

    @property
    def boundary(self) -> Boundary | None:
        """The faces of the concrete, for a 2D model with an outline."""
        region = self.region
        return boundary_of(region) if region is not None and self.dimensions == 2 else None

    @property
    def outer(self) -> Boundary | None:
        """The faces of the concrete without those of its openings and holes."""
        outline = self.settings.outline
        return outer_boundary_of(outline) if outline and self.dimensions == 2 else None

    def nodal(self, forces: Floats) -> Floats:
        """The loads that member forces balance, one row a node."""
        count = len(self.names)
        columns = [
            np.bincount(self.second, part, count) - np.bincount(self.first, part, count)
            for part in self.directions.T * forces
        ]
        return np.array(columns, dtype=float).T

    def model(self) -> Model:
        """The model as it was when this snapshot was taken."""
        if self.original:
            return self.original.model()
        model = Model()
        model.graph.graph.update(self.settings.attributes())
        model.graph.add_nodes_from(
            (name, {**self.options_at(number).attributes(), "pos": tuple(point)})
            for number, (name, point) in enumerate(zip(self.names, self.points.tolist(), strict=True))
        )
        model.graph.add_edges_from(
            (*pair, options.attributes()) for pair, options in zip(self.pairs, self.options, strict=True)
        )
        detach(model.graph)
        return model


def snapshot(model: Model) -> Truss:
    """The model as arrays, exactly as given. The graph may have been edited directly, so it is validated again."""
    graph: Any = instance(model, "The model", Model, "an stm.Model").graph
    adjacent, count = graph._adj, len(graph)
    degrees = np.fromiter(map(len, adjacent.values()), np.intp, count)
    total = int(degrees.sum())
    refuse_too_many(total // 2)
    names = list(adjacent)
    points, node_options = _nodes(names, list(map(graph._node.__getitem__, names)))
    index = dict(zip(names, range(count), strict=True))
    first = np.repeat(np.arange(count), degrees)
    second = np.fromiter(map(index.__getitem__, chain.from_iterable(adjacent.values())), np.intp, total)
    once = first <= second
    given = list(compress(chain.from_iterable(map(dict.values, adjacent.values())), once.tolist()))
    first, second = first[once], second[once]
    options = [_BARE] * len(given)
    for k in compress(range(len(given)), given):
        data = given[k]
        kind = data.get("kind")
        plain = _PLAIN.get(kind) if len(data) == 1 and type(kind) is str else None
        options[k] = plain or MemberOptions.of(member_data(names[first[k]], names[second[k]], data))
    settings = graph_data(graph.graph)
    settings["units"] = settings["units"]._sparing(names_in(model))
    return Truss(Settings.of(settings), names, points, node_options, first, second, options, range(len(options)), {})


def _nodes(names: list[Name], given: list[dict[str, Any]]) -> tuple[Floats, dict[int, NodeOptions]]:
    """The nodes' points and options. What `add_node` and `add_load` stored is recognised in bulk."""
    options = {
        k: NodeOptions.of(data if _only_loaded(data) else node_data(names[k], data))
        for k, data in enumerate(given)
        if len(data) != 1
    }
    positions: list[Any] = [data.get("pos") for data in given]
    if set(map(type, positions)) == {tuple} and set(map(len, positions)) in ({2}, {3}):
        coordinates = list(chain.from_iterable(positions))
        if set(map(type, coordinates)) == {float}:
            points = np.array(coordinates).reshape(len(names), -1)
            if abs(points).max() <= LARGEST:
                return points, options
    positions = [node_data(name, data)["pos"] for name, data in zip(names, given, strict=True)]
    for name, position in zip(names, positions, strict=True):
        if len(position) != len(positions[0]):
            raise ModelError(f"Node {name} mixes 2D and 3D: give a z to every node or to none.")
    return np.array(positions) if positions else np.empty((0, 2)), options


def _only_loaded(data: Mapping[str, Any]) -> bool:
    loads, position = data.get("loads"), data.get("pos")
    if len(data) != 2 or type(loads) is not tuple or type(position) is not tuple or len(loads) != 1:
        return False
    (load,) = loads
    return (
        type(load) is Load
        and load.plate is None
        and is_plain_load(len(position), load.fx, load.fy, load.fz, load.case, load.cut)
    )


def truss_of(model: Model) -> Truss:
    """The truss to be solved."""
    given = snapshot(model)
    if not given.options:
        raise ModelError("The model has no members: add some with add_member.")
    return joined(given)


def joined(given: Truss) -> Truss:
    """The same truss with coincident nodes merged, and with members divided at the nodes that lie on them."""
    if given.options and given.lengths.min() < 0.02:
        raise ModelError(
            f"Member {label(given.pairs[int(given.lengths.argmin())])} has zero length: move one of its nodes, or "
            "remove it."
        )
    twins, stations = contacts(given.points, given.first, given.second, given.lengths)
    if not twins and not stations:
        return given
    kept = [node for node in range(len(given.names)) if node not in twins]
    number = {old: new for new, old in enumerate(kept)}
    number |= {old: number[twin] for old, twin in twins.items()}
    node_options: dict[int, NodeOptions] = {}
    for old, options in given.node_options.items():
        earlier = node_options.get(number[old], _BARE_NODE)
        node_options[number[old]] = _merged(earlier, options, given, old, twins.get(old, old))
    aliases = {given.names[old]: given.names[twin] for old, twin in twins.items()}
    pieces: dict[tuple[int, int], int] = {}
    for member, (start, end) in enumerate(zip(given.first.tolist(), given.second.tolist(), strict=True)):
        path = list(dict.fromkeys(number[node] for node in (start, *stations.get(member, ()), end)))
        if len(path) == 1:
            raise ModelError(f"Member {label(given.pairs[member])} has zero length: remove it.")
        for a, b in pairwise(path):
            other = pieces.get((a, b), pieces.get((b, a)))
            if other is not None:
                raise ModelError(
                    f"Members {label(given.pairs[other])} and {label(given.pairs[member])} repeat each other between "
                    f"{given.names[kept[a]]} and {given.names[kept[b]]}: remove one, or shorten it."
                )
            pieces[a, b] = member
    first, second = np.array(list(pieces), np.intp).reshape(-1, 2).T
    names = [given.names[node] for node in kept]
    points = _straightened(given, twins, stations)[kept]
    origins = list(pieces.values())
    options_of_pieces = [_renamed(given.options[member], aliases) for member in origins]
    return Truss(given.settings, names, points, node_options, first, second, options_of_pieces, origins, aliases, given)


def _straightened(given: Truss, twins: Mapping[int, int], stations: Mapping[int, list[int]]) -> Floats:
    """The points, with each node that only sits on one member put on its axis: a kink there could carry no force."""
    points = given.points.copy()
    crossings = Counter(chain(*stations.values(), twins, twins.values()))
    for member, nodes in stations.items():
        start, direction = points[given.first[member]], given.directions[member]
        for node in nodes:
            if crossings[node] == 1 and not given.connected[node]:
                points[node] = start + (points[node] - start) @ direction * direction
    return points


def _renamed(options: MemberOptions, aliases: Mapping[Name, Name]) -> MemberOptions:
    if not aliases or not isinstance(options.anchorage, Mapping):
        return options
    return replace(options, anchorage={aliases.get(node, node): how for node, how in options.anchorage.items()})


def _merged(one: NodeOptions, other: NodeOptions, given: Truss, node: int, twin: int) -> NodeOptions:
    if one is _BARE_NODE:
        return other
    if one.support and other.support and one.support != other.support:
        raise ModelError(
            f"Nodes {given.names[twin]} and {given.names[node]} coincide but have different supports: keep one support."
        )
    kind = max(filter(None, (one.kind, other.kind)), key=NODE_TYPES.index, default=None)
    return NodeOptions.of(other.attributes() | one.attributes() | {"loads": one.loads + other.loads, "kind": kind})
