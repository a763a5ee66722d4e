"""Reading the attributes of a graph that a user built or edited."""

import dataclasses
import difflib
from collections.abc import Iterable, Mapping
from typing import Any

from .._base.errors import ModelError
from .._base.values import nearest, sequence, shown
from .attributes import node_options
from .parts import AXES, Load, Name, Support, load_of, point_of, support_of


def node_data(name: Name, given: Mapping[str, Any]) -> dict[str, Any]:
    """All of a node's attributes, validated and in the form that a model stores."""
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
        arguments = _arguments(support, Support, f"The support at {name}")
        data["support"] = support_of(name, dimensions, **{"fix": None, **arguments})
    loads = sequence(data.pop("loads", ()), f"'loads' of node {name}", "a list such as [{'fy': -600}]")
    if loads:
        what = f"A load at {name}"
        data["loads"] = tuple(load_of(name, dimensions, **_arguments(load, Load, what)) for load in loads)
    return data


def _arguments(value: Any, record: type[Support] | type[Load], what: str) -> Mapping[str, Any]:
    if isinstance(value, record):
        return vars(value)
    keys = [field.name for field in dataclasses.fields(record)]
    if not isinstance(value, Mapping):
        raise ModelError(f"{what} is {shown(value)}: give a dictionary with some of {', '.join(keys)}.")
    for key in value:
        if key not in keys:
            raise ModelError(f"{what} has the unknown key {key!r}: use {', '.join(keys)}.{nearest(key, keys)}")
    return value


def refuse_near_misses(given: Iterable[Any], known: Iterable[str], owner: str) -> None:
    """Refuse an attribute that looks like a slip for a known one, and would otherwise be ignored."""
    keys = list(known)
    meant = {"fix": "support", "plate": "support", "fx": "loads", "fy": "loads", "fz": "loads", "type": "kind"}
    for key in given:
        if key not in keys:
            close = [meant[key]] if meant.get(key) in keys else difflib.get_close_matches(str(key), keys, 1, 0.78)
            if close:
                raise ModelError(
                    f"{owner} has the attribute {key!r}, which is not read: use {close[0]!r}, or rename it."
                )
