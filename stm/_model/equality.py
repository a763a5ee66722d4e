"""Whether two models say the same thing."""

import dataclasses
import math
from collections.abc import Mapping
from typing import Any

import networkx as nx
import numpy as np
import shapely

from ..codes._registry import resolve

_TOLERANCE = 1e-12  # what a conversion of units and back can change


def same_graph(one: "nx.Graph[Any]", other: "nx.Graph[Any]") -> bool:
    """Compare everything but the order of nodes and members, the units of display and the notes."""

    def settings(graph: "nx.Graph[Any]") -> dict[str, Any]:
        return {**graph.graph, "units": None, "notes": None, "code": resolve(graph.graph.get("code", "ec2-2004"))}

    return same(settings(one), settings(other)) and same(one.nodes, other.nodes) and same(one.adj, other.adj)


def same(one: Any, other: Any) -> bool:
    """Compare nested values, allowing floats their last digits and polygons any winding or first corner."""
    one, other = (value.tolist() if isinstance(value, np.ndarray) else value for value in (one, other))
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=_TOLERANCE)
    if isinstance(one, Mapping) and isinstance(other, Mapping):
        return len(one) == len(other) and all(key in other and same(one[key], other[key]) for key in one)
    if isinstance(one, (tuple, list)) and isinstance(other, (tuple, list)):
        return len(one) == len(other) and all(map(same, one, other))
    if isinstance(one, shapely.Polygon) and isinstance(other, shapely.Polygon):
        return bool(one.normalize().equals_exact(other.normalize(), _TOLERANCE * max(map(abs, one.bounds))))
    if dataclasses.is_dataclass(one) and type(one) is type(other):
        return all(same(getattr(one, field.name), getattr(other, field.name)) for field in dataclasses.fields(one))
    return bool(one == other)
