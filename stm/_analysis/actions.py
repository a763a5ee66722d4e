"""The external forces on each node, whether they push or pull, and the node types that follow."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .._base.combination import Combination
from .._model.attributes import NODE_TYPES
from .._model.boundary import unit
from .._model.parts import LineLoad, Plate, Point
from .loading import Loading
from .truss import Floats, Truss

IN_LINE = math.cos(math.radians(2.0))
"""Directions whose cosine is at least this are one direction."""


class Action(NamedTuple):
    """An external force on a node.

    Attributes:
        source: "support", "load" for the sum of its point loads, or "spread" for line loads and self-weight.
        force: kN.
        plate: through which it acts.
        cut: it comes from a part of the member beyond the model.
        pulls: it acts as a tie does.
    """

    source: str
    force: Point
    plate: Plate | None
    cut: bool
    pulls: bool


def cosine(a: Sequence[float], b: Sequence[float]) -> float:
    """The cosine of the angle between two vectors."""
    return sum(x * y for x, y in zip(a, b, strict=True)) / (math.hypot(*a) * math.hypot(*b))


def actions_of(
    loading: Loading, combination: Combination, forces: Sequence[float], reactions: Floats, negligible: float
) -> dict[int, list[Action]]:
    """The external forces on each node that has some."""
    truss = loading.truss
    actions: dict[int, list[Action]] = {}

    def add(node: int, source: str, vector: Floats, plate: Plate | None, cut: bool, pulls: bool | None = None) -> None:
        force = tuple(vector.tolist())
        if math.hypot(*force) > negligible:
            pulls = _pulls(truss, node, force, forces) if pulls is None else pulls
            actions.setdefault(node, []).append(Action(source, force, plate, cut, pulls))

    for node, support in truss.supports.items():
        add(node, "support", reactions[node], support.plate, support.cut)
    concentrated = loading.concentrated(combination)
    for node in dict.fromkeys(node for node, _ in loading.point_loads):
        loads = [load for load in truss.node_options[node]["loads"] if combination.factor(load.case)]
        plates = [load.plate for load in loads if load.plate] or [
            load.plate for load in truss.node_options[node]["loads"] if load.plate
        ]
        add(node, "load", concentrated[node], _smallest(plates), all(load.cut for load in loads))
    if loading.lumped:
        hung = set()
        for item in loading.lumped:
            if isinstance(item.load, LineLoad) and (factor := combination.factor(item.load.case)):
                for node, force in zip(item.nodes.tolist(), (factor * item.forces).tolist(), strict=True):
                    if any(force) and (item.drop > 1.0 or _hangs(truss, item.load, node, force, forces)):
                        hung.add(node)
        for node, vector in enumerate(loading.distributed(combination)):
            add(node, "spread", vector, None, False, node in hung)
    return actions


def _smallest(plates: Sequence[Plate]) -> Plate | None:
    widths = [plate.width for plate in plates if plate.width]
    return Plate(min(plate.length for plate in plates), min(widths, default=None)) if plates else None


def _carried(truss: Truss, node: int, force: Sequence[float], forces: Sequence[float]) -> tuple[float, float]:
    """How much of an external force the node's struts resist, and how much its ties."""
    by_struts = by_ties = 0.0
    for member, direction in truss.incident[node]:
        part = -forces[member] * cosine(direction, force)
        by_struts, by_ties = (by_struts + part, by_ties) if forces[member] < 0 else (by_struts, by_ties + part)
    return by_struts, by_ties


def _pulls(truss: Truss, node: int, force: Point, forces: Sequence[float]) -> bool:
    """A force pulls if it points at the near face, or if ties alone resist it; with no outline, if ties mostly do."""
    by_struts, by_ties = _carried(truss, node, force, forces)
    small = 1e-6 * math.hypot(*force)
    boundary = truss.boundary
    if boundary is None:
        return by_ties > max(by_struts, 0.0) + small
    x, y = truss.points[node].tolist()
    return (by_struts <= small < by_ties) or boundary.is_near_exit((x, y), unit((force[0], force[1])))


def _hangs(truss: Truss, load: LineLoad, node: int, force: Sequence[float], forces: Sequence[float]) -> bool:
    boundary = truss.boundary
    if boundary is None:
        return _pulls(truss, node, tuple(force), forces)
    middle = (load.start[0] + load.end[0]) / 2, (load.start[1] + load.end[1]) / 2
    return boundary.is_near_exit(middle, unit((force[0], force[1])))


def node_type(truss: Truss, node: int, forces: Sequence[float], actions: Iterable[Action], negligible: float) -> str:
    """CCC with no tie, CCT with ties in one direction, CTT with more, and TTT if nothing then pushes on the node."""
    pulling: list[Sequence[float]] = [direction for k, direction in truss.incident[node] if forces[k] > negligible]
    pushed = any(forces[k] < -negligible for k, _ in truss.incident[node])
    for action in actions:
        pulling += [action.force] if action.pulls else []
        pushed |= not action.pulls
    if not pulling:
        found = "CCC"
    elif all(abs(cosine(direction, other)) >= IN_LINE for direction in pulling for other in pulling):
        found = "CCT"
    else:
        found = "CTT" if pushed else "TTT"
    declared: str = truss.node_options.get(node, {}).get("kind", "CCC")
    return max(found, declared, key=NODE_TYPES.index)
