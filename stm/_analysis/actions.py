"""The external forces on each node, whether they push or pull, and the node types that follow."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.linalg import norm

from .._base.boundary import unit
from .._base.combination import Combination
from .._model.options import NODE_TYPES
from .._model.parts import LineLoad, Load, Plate, Point
from .loading import Loading
from .truss import Floats, Truss

_ALONG_PLATE = 0.05  # the most of a force with no plate that may act across the support's plate on which it rubs

IN_LINE = math.cos(math.radians(2.0))
"""Directions whose cosine is at least this are one direction."""


class Action(NamedTuple):
    """An external force on a node.

    Attributes:
        source: "support", "load" for the point loads on one plate, or "spread" for line loads and self-weight.
        force: kN.
        plate: through which it acts.
        cut: it comes from a part of the member beyond the model.
        pulls: it acts as a tie does.
        reach: the width to which line loads alone can have spread at the node, at 45 degrees, mm.
    """

    source: str
    force: Point
    plate: Plate | None
    cut: bool
    pulls: bool
    reach: float | None = None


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
    for node, groups in loading.seated.items():
        for loads in groups:
            force = np.array([combination.factor(load.case) for load in loads]) @ [_vector(load) for load in loads]
            force, plate, others = force[: truss.dimensions], _shared_plate(loads, combination), actions.get(node, [])
            if not (plate or loads[0].cut) and others and _rubs_on(others[0], force):
                others[0] = others[0]._replace(force=tuple((force + others[0].force).tolist()))
                continue
            # A load on a plate that goes straight into a bearing pushes, however near it is to the face ahead.
            borne = any(
                a.source == "support" and not a.pulls and force @ a.force < -0.9 * norm(force) * norm(a.force)
                for a in others
            )
            add(node, "load", force, plate, loads[0].cut, False if plate and borne else None)
    if loading.lumped:
        hung, reaches = _under_line_loads(loading, combination, forces)
        for node, vector in enumerate(loading.distributed(combination)):
            add(node, "spread", vector, None, False, node in hung)
            if node in reaches and node in actions and actions[node][-1].source == "spread":
                actions[node][-1] = actions[node][-1]._replace(reach=reaches[node])
    return actions


def _under_line_loads(
    loading: Loading, combination: Combination, forces: Sequence[float]
) -> tuple[set[int], dict[int, float]]:
    """The nodes from which a line load hangs, and the width to which line loads have spread at each loaded node."""
    truss, hung, reaches = loading.truss, set[int](), dict[int, float]()
    for item in loading.lumped:
        if isinstance(item.load, LineLoad) and (factor := combination.factor(item.load.case)):
            for node, force in zip(item.nodes.tolist(), (factor * item.forces).tolist(), strict=True):
                if any(force):
                    reaches[node] = max(reaches.get(node, 0.0), _reach(item.load, truss.points[node]))
                    if item.drop > 1.0 or _hangs(truss, item.load, node, force, forces):
                        hung.add(node)
    return hung, reaches


def _vector(load: Load) -> Point:
    return load.fx, load.fy, load.fz


def _rubs_on(action: Action, force: Floats) -> bool:
    """Whether a force acts along the plate of a support that bears, as friction."""
    if action.source != "support" or action.plate is None or action.cut or action.pulls:
        return False
    return bool(abs(force[np.abs(action.force).argmax()]) <= _ALONG_PLATE * norm(force))


def _shared_plate(loads: Sequence[Load], combination: Combination) -> Plate | None:
    """One plate with the same peak pressure as the concentric plates of some loads; None if they have none."""
    plated = [(load.plate, load) for load in loads if load.plate]
    acting = [(plate, abs(combination.factor(load.case)) * math.hypot(*_vector(load))) for plate, load in plated]
    acting = [(plate, size) for plate, size in acting if size] or [(plate, 1.0) for plate, _ in plated]
    if len({plate for plate, _ in acting}) < 2:
        return acting[0][0] if acting else None
    length = sum(size for _, size in acting) / sum(size / plate.length for plate, size in acting)
    return Plate(length, min((plate.width for plate, _ in acting if plate.width), default=None))


def _reach(load: LineLoad, point: Floats) -> float:
    start, span = np.array(load.start), np.subtract(load.end, load.start)
    nearest = start + np.clip((point - start) @ span / (span @ span), 0, 1) * span
    return float(norm(span) + 2 * norm(point - nearest))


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
    declared: str = truss.options_at(node).kind or "CCC"
    return max(found, declared, key=NODE_TYPES.index)
