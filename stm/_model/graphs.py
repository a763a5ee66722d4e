"""Reading the attributes of a graph that a user built or edited."""

import dataclasses
import difflib
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import Any

import networkx as nx

from .._base.combination import Combination
from .._base.declaration import declared
from .._base.errors import ModelError
from .._base.values import instance, nearest, sequence, shown
from .options import MEMBER_KEYS, NODE_KEYS, SETTING_KEYS, member_options, node_options, settings
from .parts import (
    AXES,
    LineLoad,
    Load,
    Name,
    SelfWeight,
    Support,
    combination_of,
    line_load_of,
    load_of,
    point_of,
    self_weight_of,
    support_of,
)

MOST_MEMBERS = 200_000

_GRAPH_KEYS = (*SETTING_KEYS, "line_loads", "self_weight", "combinations", "notes")
_ALL_NODE_KEYS = (*NODE_KEYS, *AXES, "pos", "support", "loads")
_MEANT = {"fix": "support", "plate": "support", "fx": "loads", "fy": "loads", "fz": "loads", "type": "kind"}


def refuse_too_many(members: int) -> None:
    """Refuse a model beyond the limit, before any work is done on it."""
    if members > MOST_MEMBERS:
        raise ModelError(f"The model has {members:,} members and the limit is {MOST_MEMBERS:,}: split it.")


def graph_data(given: Mapping[str, Any]) -> dict[str, Any]:
    """All of the graph's own attributes, validated and in the form that a model stores."""
    refuse_near_misses(given, _GRAPH_KEYS, "The graph")
    data = settings(given)

    def records(key: str, record: type, make: Callable[..., Any], method: str) -> tuple[Any, ...]:
        value, what = given.get(key), f"An item of the graph's {key}"
        items = () if value is None else value if isinstance(value, (tuple, list)) and key != "self_weight" else [value]
        return tuple(make(**vars(instance(item, what, record, f"it with {method} instead"))) for item in items)

    data["line_loads"] = records("line_loads", LineLoad, line_load_of, "add_line_load")
    data["combinations"] = records("combinations", Combination, combination_of, "add_combination")
    (data["self_weight"],) = records("self_weight", SelfWeight, self_weight_of, "add_self_weight") or (None,)
    names = [combination.name for combination in data["combinations"]]
    if len(set(names)) < len(names):
        raise ModelError(f"The combination {max(names, key=names.count)!r} is repeated: give each its own name.")
    return data


def member_data(start: Name, end: Name, given: Mapping[str, Any]) -> dict[str, Any]:
    """All of a member's attributes, validated and in the form that a model stores."""
    refuse_near_misses(given, MEMBER_KEYS, f"Member {start}–{end}")
    return member_options(start, end, given)


def node_data(name: Name, given: Mapping[str, Any]) -> dict[str, Any]:
    """All of a node's attributes, validated and in the form that a model stores."""
    refuse_near_misses(given, _ALL_NODE_KEYS, f"Node {name}")
    data = dict(given)
    coordinates = [data.pop(axis) for axis in AXES if axis in data]
    if "pos" in data and coordinates:
        raise ModelError(f"Node {name} has both 'pos' and x, y or z: keep 'pos', and move it with move_node.")
    if "pos" not in data and not ("x" in given and "y" in given):
        raise ModelError(f"Node {name} has no position: give it 'pos', or 'x' and 'y'.")
    data["pos"] = point_of(data.get("pos", [c for c in coordinates if c is not None]), f"The position of node {name}")
    dimensions = len(data["pos"])
    data = node_options(name, dimensions, data)
    if "support" in data:
        support = {"fix": data["support"]} if isinstance(data["support"], str) else data["support"]
        data["support"] = support_of(name, dimensions, **_arguments(support, Support, f"The support at {name}"))
    loads = sequence(data.pop("loads", ()), f"'loads' of node {name}", "a list such as [{'fy': -600}]")
    if loads:
        what = f"A load at {name}"
        data["loads"] = tuple(load_of(name, dimensions, **_arguments(load, Load, what)) for load in loads)
    return data


def _arguments(value: Any, record: type, what: str) -> Mapping[str, Any]:
    if isinstance(value, record):
        return vars(value)
    keys = declared(record)
    if not isinstance(value, Mapping):
        raise ModelError(f"{what} is {shown(value)}: give a dictionary with some of {', '.join(keys)}.")
    for key in value:
        if key not in keys:
            raise ModelError(f"{what} has the unknown key {key!r}: use {', '.join(keys)}.{nearest(key, keys)}")
    return {**vars(Load()), **value} if record is Load else value


def refuse_near_misses(given: Iterable[Any], known: Iterable[str], owner: str) -> None:
    """Refuse an attribute that looks like a slip for a known one, and would otherwise be ignored."""
    keys = tuple(known)
    for key in given:
        if key not in keys and (meant := _near_miss(str(key), keys)):
            raise ModelError(f"{owner} has the attribute {key!r}, which is not read: use {meant!r}, or rename it.")


@lru_cache(maxsize=256)
def _near_miss(key: str, keys: tuple[str, ...]) -> str | None:
    if _MEANT.get(key) in keys:
        return _MEANT[key]
    return next(iter(difflib.get_close_matches(key, keys, 1, 0.78)), None)


def detach(graph: "nx.Graph[Any]") -> None:
    """Give a shallow copy of a graph its own nested lists and dictionaries, such as forces by load case."""
    for data in (graph.graph, *graph.nodes.values(), *graph.edges.values()):
        for key, value in data.items():
            data[key] = _own(value)


def _own(value: Any) -> Any:
    if type(value) is dict:
        return {key: _own(item) for key, item in value.items()}
    if type(value) in (list, tuple):
        return type(value)(map(_own, value))
    return dataclasses.replace(value, factors=dict(value.factors)) if isinstance(value, Combination) else value
