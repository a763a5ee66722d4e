"""The model that an engineer builds and edits."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import wraps
from typing import Any, Generic, Self, TypeAlias, TypeVar, cast

import networkx as nx
from shapely import MultiPolygon, Polygon

from .._base.combination import Combination
from .._base.display import Displayed
from .._base.errors import ModelError
from .._base.materials import AnchorPlate, Concrete, Mesh, Steel
from .._base.notice import Notice
from .._base.text import plural
from .._base.values import LARGEST, choice, instance, nearest, number, shown
from ..codes import Code
from ..units import Units
from .equality import same_graph
from .graphs import MOST_MEMBERS, detach, graph_data, member_data, node_data, refuse_too_many
from .notes import notes_of
from .options import MEMBER_KEYS, NODE_KEYS, SETTING_KEYS, member_options, node_options, settings
from .parts import (
    AXES,
    LineLoad,
    Load,
    Name,
    PlateLike,
    Point,
    SelfWeight,
    Support,
    carriers_of,
    case_of,
    combination_of,
    line_load_of,
    load_of,
    name_of,
    point_of,
    self_weight_of,
    support_of,
)
from .region import concrete_region

Shape: TypeAlias = Polygon | Sequence[Sequence[float]]
Anchorage: TypeAlias = str | AnchorPlate
T = TypeVar("T")

_PLAIN = (float, int)
_NAMES = (int, str)


def _carried_out_by(worker: Callable[..., None]) -> Callable[[T], T]:
    """Calls go straight to `worker`, which sees only the options that are given, and so is fast without any.

    The decorated method is only its signature and help. The worker calls it, as `__wrapped__`, to check keywords.
    """
    return cast(Callable[[T], T], lambda method: wraps(method)(worker))


class _OnGraph(Generic[T]):
    """An attribute of the model that lives on its graph, and is validated when it is set."""

    def __set_name__(self, owner: type, key: str) -> None:
        self.key = key

    def __get__(self, model: "Model", owner: type | None = None) -> T:
        value: T = self if model is None else model.graph.graph[self.key]
        return value

    def __set__(self, model: "Model", value: Any) -> None:
        model.graph.graph.update(settings({**model.graph.graph, self.key: value}))


class Model(Displayed):
    """A truss of struts and ties in a region of concrete. Lengths are in mm and forces in kN.

    Every argument is optional, and is an attribute that can be set later.

    Args:
        name: the title of results and drawings.
        thickness: of the concrete. In 3D it is the depth, from z = 0 upward.
        outline: the edge of the concrete, as points or a shapely polygon. In 3D it is the plan.
        openings: the holes in the concrete, as a list of the same.
        concrete: its strength and aggregate, such as `Concrete(fck=30)`.
        steel: that of the ties and the mesh, such as `Steel(fyk=500)`.
        cover: the clear cover to the ties' bars.
        mesh: the distributed steel; it is chosen if none is given.
        code: the design code's name, or a code object.
        units: those of the model's file and printed results. Numbers in Python are not affected.
        shares: of the load that each part carries, in a combined model. See `combine`.
        structure: "deep-beam", "wall", "corbel", "joint", "footing" or "pile-cap": it picks the code's rules for that
            kind of member. Without it, a model with a `corbel_face` is a corbel, and any other a deep beam.
        braced: vouch that a slender region is held against buckling out of its plane.
        complete_combinations: vouch that your combinations are all that is needed.

    Examples:
        >>> model = stm.Model()
        >>> for name, x, y in [("A", 0, 0), ("B", 4000, 0), ("C", 2000, 1500)]:
        ...     model.add_node(name, x, y)
        >>> for start, end in ["AB", "AC", "CB"]:
        ...     model.add_member(start, end)
        >>> model.add_support("A", "xy")
        >>> model.add_support("B", "y")
        >>> model.add_load("C", fy=-600)
        >>> round(stm.solve(model).forces["A", "B"])  # 300 kN × 2000 / 1500
        400
    """

    __slots__ = ("_graph",)

    name = _OnGraph[str]()
    thickness = _OnGraph[float | None]()
    outline = _OnGraph[Polygon | None]()
    openings = _OnGraph[tuple[Polygon, ...]]()
    concrete = _OnGraph[Concrete | None]()
    steel = _OnGraph[Steel | None]()
    cover = _OnGraph[float]()
    mesh = _OnGraph[Mesh | None]()
    code = _OnGraph[str | Code]()
    units = _OnGraph[Units]()
    shares = _OnGraph[tuple[float, ...]]()
    structure = _OnGraph[str | None]()
    braced = _OnGraph[bool]()
    complete_combinations = _OnGraph[bool]()

    def __init__(
        self,
        *,
        name: str = "",
        thickness: float | None = None,
        outline: Shape | None = None,
        openings: Iterable[Shape] = (),
        concrete: Concrete | None = None,
        steel: Steel | None = None,
        cover: float = 30.0,
        mesh: Mesh | tuple[float, float] | None = None,
        code: str | Code = "ec2-2004",
        units: Units | None = None,
        shares: Sequence[float] | None = None,
        structure: str | None = None,
        braced: bool = False,
        complete_combinations: bool = False,
    ) -> None:
        given = {key: value for key, value in locals().items() if key in SETTING_KEYS}
        # Typed loosely because add_node and add_member fill networkx's dictionaries directly, which is twice as fast.
        self._graph: Any = nx.Graph()
        self._graph.graph.update(settings(given), line_loads=(), self_weight=None, combinations=())

    @classmethod
    def from_graph(cls, graph: "nx.Graph[Any]", **options: Any) -> Self:
        """A model from a copy of a networkx graph.

        Nodes have `pos`, or `x`, `y` and `z`, and may have the options of `add_node`, a `support` and a list of
        `loads`, each a dictionary of arguments. Edges may have the options of `add_member`. The arguments of `Model`
        come from `graph.graph`, or from `options`. Other attributes are kept and ignored.
        """
        instance(graph, "The graph", nx.Graph, "a networkx graph")
        _refuse_unknown(options, SETTING_KEYS, "A model")
        refuse_too_many(graph.number_of_edges())
        model = cls()
        model.graph.graph.update(graph_data({**model.graph.graph, **graph.graph, **options}))
        for name, attributes in graph.nodes(data=True):
            data = node_data(name, attributes)
            model.add_node(name, *data["pos"])
            model.graph.nodes[name].update(data)
        for start, end, attributes in graph.edges(data=True):
            model.add_member(start, end)
            model.graph.edges[start, end].update(member_data(name_of(start), name_of(end), attributes))
        for load in (*model.line_loads, model.self_weight):
            model._carriers(load.nodes if load else None, "A distributed load")
        detach(model.graph)
        return model

    # What it holds

    @property
    def graph(self) -> "nx.Graph[Any]":
        """The networkx graph that holds the model. It is the only copy: a change to it is a change to the model."""
        graph: nx.Graph[Any] = self._graph
        return graph

    @property
    def dimensions(self) -> int:
        """2, or 3 if the nodes have a z."""
        return next((len(data["pos"]) for data in self._graph._node.values() if "pos" in data), 2)

    @property
    def region(self) -> Polygon | MultiPolygon | None:
        """The concrete: the outline less the openings."""
        return concrete_region(self.outline, self.openings)

    @property
    def supports(self) -> dict[Name, Support]:
        """The supports, by node."""
        return {name: data["support"] for name, data in self._graph._node.items() if "support" in data}

    @property
    def loads(self) -> dict[Name, tuple[Load, ...]]:
        """The point loads, by node."""
        return {name: data["loads"] for name, data in self._graph._node.items() if "loads" in data}

    @property
    def line_loads(self) -> tuple[LineLoad, ...]:
        """The line loads."""
        return tuple(self._graph.graph.get("line_loads") or ())

    @property
    def self_weight(self) -> SelfWeight | None:
        """The self-weight, if it was added."""
        weight: SelfWeight | None = self._graph.graph.get("self_weight")
        return weight

    @property
    def combinations(self) -> tuple[Combination, ...]:
        """The combinations that were added. The code's own are not among them."""
        return tuple(self._graph.graph.get("combinations") or ())

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """What the template or function that made this model had to say. Moving a node clears them; files omit them."""
        points = (point for _, point in self._graph.nodes(data="pos", default=()))
        return notes_of(self._graph.graph.get("notes"), points)

    def position(self, name: Name) -> Point:
        """A node's coordinates."""
        return tuple(self._node(name)["pos"])

    # Nodes

    def _add_node(self, name: Name, x: float, y: float, z: float | None = None, **options: Any) -> None:
        nodes = self._graph._node
        if type(name) is not int and not (type(name) is str and name.strip()):
            name = name_of(name)
        if name in nodes:
            raise ModelError(f"Node {name} exists already: give another name, or move it with move_node.")
        if z is None and type(x) in _PLAIN and type(y) in _PLAIN and -LARGEST < x < LARGEST and -LARGEST < y < LARGEST:
            position: Point = (x + 0.0, y + 0.0)
        else:
            given = (x, y) if z is None else (x, y, z)
            position = tuple(number(value, f"{axis} of node {name}") for axis, value in zip(AXES, given, strict=False))
        for first in nodes.values():
            if len(first.get("pos", position)) != len(position):
                raise ModelError(f"Node {name} mixes 2D and 3D: give a z to every node or to none.")
            break
        data: dict[str, Any] = {"pos": position}
        if options:
            Model.add_node.__wrapped__(self, name, x, y, **options)  # type: ignore[attr-defined]
            data.update(node_options(name, len(position), options))
        nodes[name] = data
        self._graph._adj[name] = {}

    @_carried_out_by(_add_node)
    def add_node(
        self,
        name: Name,
        x: float,
        y: float,
        z: float | None = None,
        *,
        move: str | Mapping[str, tuple[float, float]] | None = None,
        kind: str | None = None,
        confined: bool = False,
        lateral_stress: float | None = None,
        spread: bool = False,
        hydrostatic: bool = False,
        concentrated: bool = False,
        corbel_face: float | None = None,
        corbel_links: str | None = None,
        splitting_bars: str | None = None,
    ) -> None:
        """Add a node.

        Args:
            name: text or a whole number.
            x: to the right.
            y: up in 2D.
            z: up in 3D.
            move: the axes along which an optimiser may move it, "y" or "xy", or bounds such as {"y": (500, 1900)}.
            kind: "CCT", "CTT" or "TTT", to make its type more severe than the one found.
            confined: vouch for one of the conditions under which the code raises a node's strength.
            lateral_stress: vouch for this compression, in MPa, in both other directions at a CCC node.
            spread: under a narrow plate, let the node take more of the thickness, held by splitting steel.
            hydrostatic: give all faces of its zone the same stress.
            concentrated: check its faces although it has no plate, as at a re-entrant corner.
            corbel_face: it carries a corbel's load, and this is the x of the column's face: check the corbel's links.
            corbel_links: the legs of the corbel's links, such as "6x10".
            splitting_bars: the link legs through the thickness at a narrow plate, a lap, or the anchorage of large
                bars, such as "4x10"; or "none". By default they are chosen.
        """

    def move_node(self, name: Name, *, x: float | None = None, y: float | None = None, z: float | None = None) -> None:
        """Change some of a node's coordinates."""
        data = self._node(name)
        if z is not None and len(data["pos"]) == 2:
            raise ModelError(f"Node {name} is in a 2D model and has no z: move it by x and y.")
        data["pos"] = tuple(
            old if new is None else number(new, f"{axis} of node {name}")
            for axis, old, new in zip(AXES, data["pos"], (x, y, z), strict=False)
        )

    def update_node(self, name: Name, **options: Any) -> None:
        """Change options of `add_node`. None unsets one."""
        _refuse_unknown(options, NODE_KEYS, f"Node {name}")
        data = self._node(name)
        _refill(data, node_options(name, len(data["pos"]), {**data, **options}))

    def rename_node(self, name: Name, new_name: Name) -> None:
        """Rename a node wherever it is named."""
        self._node(name)
        new_name = name_of(new_name)
        if new_name in self._graph:
            raise ModelError(f"Node {name} cannot be renamed {new_name}, which exists: give another name.")
        for data in self._graph.adj[name].values():
            if isinstance(data.get("anchorage"), Mapping):
                data["anchorage"] = {new_name if end == name else end: how for end, how in data["anchorage"].items()}
        nx.relabel_nodes(self._graph, {name: new_name}, copy=False)
        self._replace_carrier(name, (new_name,))

    def remove_node(self, name: Name) -> None:
        """Remove a node with its members, its support and its point loads."""
        self._node(name)
        self._replace_carrier(name, ())
        self._graph.remove_node(name)

    # Members

    def _add_member(self, start: Name, end: Name, *, kind: str | None = None, **options: Any) -> None:
        if type(start) not in _NAMES or type(end) not in _NAMES:
            start, end = name_of(start), name_of(end)
        adjacent = self._graph._adj
        try:
            at_start, at_end = adjacent[start], adjacent[end]
        except KeyError:
            self._node(start, f"Member {start}–{end}")
            self._node(end, f"Member {start}–{end}")
            raise
        if end in at_start:
            raise ModelError(f"Member {start}–{end} exists already: change it with update_member, or leave it out.")
        if at_start is at_end:
            raise ModelError(f"Member {start}–{end} has zero length: give it two different nodes.")
        if options or not (kind is None or (type(kind) is str and kind in ("strut", "tie"))):
            Model.add_member.__wrapped__(self, start, end, **options)  # type: ignore[attr-defined]
            data = member_options(start, end, {"kind": kind, **options})
        else:
            data = {} if kind is None else {"kind": kind}
        at_start[end] = at_end[start] = data

    @_carried_out_by(_add_member)
    def add_member(
        self,
        start: Name,
        end: Name,
        *,
        kind: str | None = None,
        width: float | None = None,
        area: float | None = None,
        bars: str | None = None,
        steel: Steel | None = None,
        anchorage: Anchorage | Mapping[Name, Anchorage] | None = None,
        bond: str | None = None,
        shape: str | None = None,
        stiffness: float | None = None,
        force: float | Mapping[str, float] | None = None,
        parts: Iterable[int] | None = None,
        from_mesh: bool = False,
        tie_width: float | None = None,
        layers: int | None = None,
        laid_as: str | None = None,
    ) -> None:
        """Add a strut or a tie. What is given is checked, and what is left out is chosen.

        Args:
            start: a node.
            end: another.
            kind: "strut" or "tie". Without it the sign of the force decides.
            width: over which a tie's bars are spread, or the most that a strut may take.
            area: of a tie's steel, mm².
            bars: a tie's bars, such as "6x25", "6HA25" or "6#8".
            steel: if it is not the model's.
            anchorage: "straight", "hook", "bend", "loop", "link" or an `AnchorPlate`; for both ends, or by node. A
                "bend" goes round the node into the next tie where one ends there, and a "plain-bend" never does.
                "cut" says that the bars go on past a cut.
            bond: "good" or "poor". By default it follows from the bar's place in the pour.
            shape: that of a strut, "prism" or "bottle".
            stiffness: EA, for a redundant model, in kN.
            force: prescribes a redundant: a design value, or characteristic values by load case.
            parts: those of a combined model that it belongs to, counted from 1; by default all.
            from_mesh: its steel is the model's mesh over its `width`, as with stirrups.
            tie_width: the width of its bars alone, for a member that is a strut under some combinations.
            layers: in which a tie's bars lie; by default as many as leave the widest gaps.
            laid_as: the bars that stand for an `area` or a band of mesh in the checks of fit, anchorage and cracks.
        """

    def update_member(self, start: Name, end: Name, **options: Any) -> None:
        """Change options of `add_member`. None unsets one."""
        _refuse_unknown(options, MEMBER_KEYS, f"Member {start}–{end}")
        data = self._member(start, end)
        _refill(data, member_options(start, end, {**data, **options}))

    def remove_member(self, start: Name, end: Name) -> None:
        """Remove a member."""
        self._member(start, end)
        self._graph.remove_edge(start, end)

    # Supports and loads

    def add_support(
        self, node: Name, fix: str, *, plate: PlateLike | None = None, cut: bool = False, friction: float | None = None
    ) -> None:
        """Restrain a node.

        Args:
            node: its name.
            fix: the axes that are held, such as "y" or "xy".
            plate: the bearing's length, or (length, width).
            cut: the member goes on beyond this section, so no bearing is checked there, and bars that leave through
                the section need no anchorage.
            friction: vouch for this much force along the plate for each unit across it; by default 0.5.
        """
        data = self._node(node, "A support")
        if "support" in data:
            raise ModelError(f"Node {node} has a support already: call remove_support first, or give it only one.")
        data["support"] = support_of(node, len(data["pos"]), fix=fix, plate=plate, cut=cut, friction=friction)

    def remove_support(self, node: Name) -> None:
        """Remove a node's support."""
        if self._node(node).pop("support", None) is None:
            raise ModelError(f"Node {node} has no support to remove: name a supported node.")

    def add_load(
        self,
        node: Name,
        *,
        fx: float = 0.0,
        fy: float = 0.0,
        fz: float = 0.0,
        plate: PlateLike | None = None,
        case: str | None = None,
        cut: bool = False,
    ) -> None:
        """Add a point load to those on the node. Adding the same one twice doubles it, and the solution warns.

        Args:
            node: its name.
            fx: to the right.
            fy: up in 2D, so gravity is negative.
            fz: up in 3D.
            plate: its length, or (length, width). Plates on one face of a node are concentric, and their pressures add.
            case: "G", "Q" or a case of your own. Without one, the load is a design value.
            cut: the load comes from a part of the member beyond the model, so no bearing is checked.
        """
        data = self._node(node, "A load")
        data["loads"] = (*data.get("loads", ()), load_of(node, len(data["pos"]), fx, fy, fz, plate, case, cut))

    def add_line_load(
        self,
        start: Name | Sequence[float],
        end: Name | Sequence[float],
        *,
        fx: float = 0.0,
        fy: float = 0.0,
        fz: float = 0.0,
        case: str | None = None,
        nodes: Iterable[Name] | None = None,
    ) -> None:
        """Add a uniform load, in kN per metre of its line. It is lumped to nodes with the same resultant.

        Args:
            start: a point, or a node whose present position is taken.
            end: the same.
            fx: to the right.
            fy: up in 2D.
            fz: up in 3D.
            case: as for `add_load`.
            nodes: those that carry it; by default the row of nodes nearest to the line.
        """
        first, last = self._point(start, "The line load's start"), self._point(end, "The line load's end")
        load = line_load_of(first, last, fx, fy, fz, case, self._carriers(nodes, "The line load"))
        self._graph.graph["line_loads"] = (*self.line_loads, load)

    def add_self_weight(
        self, *, unit_weight: float = 25.0, case: str | None = "G", nodes: Iterable[Name] | None = None
    ) -> None:
        """Count the weight of the concrete, once: a second call replaces the first.

        Args:
            unit_weight: kN/m³.
            case: as for `add_load`, but "G" by default.
            nodes: those that carry it, by default all. Each takes the concrete that is nearest to it.
        """
        self._graph.graph["self_weight"] = self_weight_of(unit_weight, case, self._carriers(nodes, "The self-weight"))

    def remove_loads(self, *, node: Name | None = None, case: str | None = None) -> None:
        """Remove all loads, or only the point loads of one `node`, or only the loads of one `case`."""
        case = case_of(case, "the loads to remove")

        def kept(loads: Iterable[Any]) -> tuple[Any, ...]:
            return tuple(load for load in loads if case is not None and load.case != case)

        for data in self._graph._node.values() if node is None else [self._node(node)]:
            if remaining := kept(data.pop("loads", ())):
                data["loads"] = remaining
        if node is None:
            weight = kept([self.self_weight] if self.self_weight else [])
            self._graph.graph.update(line_loads=kept(self.line_loads), self_weight=weight[0] if weight else None)

    def add_combination(self, name: str, factors: Mapping[str, float], *, limit_state: str = "uls") -> None:
        """Add a load combination. Yours replace the code's own for their limit state.

        If they leave out one that the code requires, the verdict is "incomplete" unless `complete_combinations` is set.

        Args:
            name: how results name it.
            factors: by load case, such as {"G": 1.35, "Q": 1.5}.
            limit_state: "uls"; or "sls" for both service checks, "sls-characteristic" for the steel's stress alone
                or "sls-quasi-permanent" for the crack width alone.
        """
        added = combination_of(name, factors, limit_state)
        if any(known.name == name for known in self.combinations):
            raise ModelError(
                f"The combination {name!r} exists already: give another name, or call remove_combination first."
            )
        self._graph.graph["combinations"] = (*self.combinations, added)

    def remove_combination(self, name: str) -> None:
        """Remove a combination that was added."""
        if not self.combinations:
            raise ModelError(f"There is no combination {shown(name)} to remove: only one that was added can be.")
        choice(name, "The combination to remove", [known.name for known in self.combinations])
        self._graph.graph["combinations"] = tuple(known for known in self.combinations if known.name != name)

    # As a value

    def copy(self) -> Self:
        """An independent copy."""
        twin = object.__new__(type(self))
        twin._graph = self._graph.copy()
        detach(twin._graph)
        return twin

    __copy__ = copy

    def __eq__(self, other: object) -> bool:
        return same_graph(self.graph, other.graph) if isinstance(other, Model) else NotImplemented

    def __repr__(self) -> str:
        loads = sum(map(len, self.loads.values())) + len(self.line_loads) + bool(self.self_weight)
        counts = {"node": len(self._graph), "member": self._graph.size(), "support": len(self.supports), "load": loads}
        return f"<Model {self.name!r}: {', '.join(plural(count, noun) for noun, count in counts.items())}>"

    def _node(self, name: Any, owner: str = "The call") -> dict[str, Any]:
        try:
            data: dict[str, Any] = self._graph._node[name]
        except (KeyError, TypeError):
            hint = nearest(name, self._graph) if len(self._graph) < MOST_MEMBERS // 100 else ""
            raise ModelError(
                f"{owner} names the unknown node {shown(name)}: add the node, or correct the name.{hint}"
            ) from None
        if "pos" not in data:  # it was added to the graph directly
            _refill(data, node_data(name, data))
        return data

    def _member(self, start: Name, end: Name) -> dict[str, Any]:
        self._node(start)
        self._node(end)
        if not self._graph.has_edge(start, end):
            raise ModelError(f"There is no member {start}–{end}: add it, or correct the names.")
        data: dict[str, Any] = self._graph._adj[start][end]
        return data

    def _point(self, value: Any, what: str) -> Point:
        # Nodes may be named by tuples of whole numbers, so floats mark a point.
        is_point = isinstance(value, tuple) and any(isinstance(part, float) for part in value)
        if isinstance(value, (str, int)) or (not is_point and value in self._graph):
            return tuple(self._node(value, what)["pos"])
        return point_of(value, what)

    def _carriers(self, nodes: Iterable[Name] | None, owner: str) -> tuple[Name, ...] | None:
        names = carriers_of(nodes, owner)
        for name in names or ():
            self._node(name, owner)
        return names

    def _replace_carrier(self, name: Name, by: tuple[Name, ...]) -> None:
        def updated(load: Any) -> Any:
            if load is None or load.nodes is None:
                return load
            return replace(load, nodes=tuple(n for old in load.nodes for n in (by if old == name else (old,))) or None)

        self._graph.graph.update(line_loads=tuple(map(updated, self.line_loads)), self_weight=updated(self.self_weight))


def _refuse_unknown(options: Iterable[str], known: Sequence[str], owner: str) -> None:
    for key in options:
        if key not in known:
            raise ModelError(f"{owner} has no option {key!r}: use {', '.join(known)}.{nearest(key, known)}")


def _refill(data: dict[str, Any], new: Mapping[str, Any]) -> None:
    data.clear()
    data.update(new)
