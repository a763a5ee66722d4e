"""The immutable records that a model's graph holds: plates, supports and loads."""

import math
import numbers
from collections.abc import Hashable, Mapping
from dataclasses import MISSING, dataclass
from typing import Any, NamedTuple, TypeAlias

from .._base.combination import LIMIT_STATES, Combination
from .._base.declaration import FLAG, NUMBER, Kind, Subject, between, checked, option
from .._base.errors import ModelError
from .._base.values import LARGEST, choice, number, sequence, shown, text, within

Name: TypeAlias = Hashable
Point: TypeAlias = tuple[float, ...]


AXES = "xyz"

_FIX = Kind("word", lambda value, it: axes_of(value, it))
_PLATE = Kind("plate", lambda value, it: plate_of(value, it.owner))
_CASE = Kind("text", lambda value, it: case_of(value, it.owner))
_FZ = Kind("number", lambda value, it: fz_of(value, it.owner, it.dimensions))


class Plate(NamedTuple):
    """A bearing plate, mm. Without a `width` it covers the thickness in 2D, and is square in 3D."""

    length: float
    width: float | None = None


PlateLike: TypeAlias = float | tuple[float, float] | Plate


@dataclass(frozen=True)
class Support:
    """The restraint of a node, as `Model.supports` gives it.

    Attributes:
        fix: the axes that are held, such as "xy".
        plate: the bearing, if it has one.
        cut: the member goes on beyond this section.
        friction: the force along the plate for each unit across it that the user vouches for, if any.
    """

    fix: str = option(_FIX, "the axes that are held", default=MISSING)
    plate: Plate | None = option(_PLATE, "the bearing's length", unit="mm")
    cut: bool = option(FLAG, "the member goes on beyond this section")
    friction: float | None = option(between(0), "force along the plate", called="The friction coefficient of {owner}")


@dataclass(frozen=True)
class Load:
    """A force on a node, as `Model.loads` gives it.

    Attributes:
        fx: to the right, kN.
        fy: up in 2D, kN.
        fz: up in 3D, kN.
        plate: through which it acts, if it has one.
        case: its load case; None for a design value.
        cut: it comes from a part of the member beyond the model.
    """

    fx: float = option(NUMBER, "to the right", unit="kN", default=0.0)
    fy: float = option(NUMBER, "up in 2D, so gravity is negative", unit="kN", default=0.0)
    fz: float = option(_FZ, "up in 3D", unit="kN", default=0.0)
    plate: Plate | None = option(_PLATE, "its length", unit="mm")
    case: str | None = option(_CASE, "without one, the load is a design value")
    cut: bool = option(FLAG, "the load comes from a part of the member beyond the model")


@dataclass(frozen=True)
class LineLoad:
    """A uniform load on the line from `start` to `end`, as `Model.line_loads` gives it.

    `fx`, `fy` and `fz` are in kN per metre of that line, and `case` is as for a `Load`. The load is carried by `nodes`
    or, if that is None, by the nearest row of nodes.
    """

    start: Point
    end: Point
    fx: float = 0.0
    fy: float = 0.0
    fz: float = 0.0
    case: str | None = None
    nodes: tuple[Name, ...] | None = None


@dataclass(frozen=True)
class SelfWeight:
    """The concrete's `unit_weight` in kN/m³, as a load of one `case` that is carried by `nodes`, or by all if None."""

    unit_weight: float = 25.0
    case: str | None = "G"
    nodes: tuple[Name, ...] | None = None


def name_of(name: Any) -> Name:
    """A node's name: text, a whole number, or a tuple of those."""
    if isinstance(name, str) and name.strip():
        return str(name)
    if isinstance(name, numbers.Integral) and not isinstance(name, bool):
        return int(name)
    if isinstance(name, tuple) and name:
        return tuple(name_of(part) for part in name)
    raise ModelError(f"A node cannot be named {shown(name)}: give text or a whole number.")


def plate_of(value: Any, owner: str) -> Plate | None:
    """A plate from its length, or from its length and width."""
    if value is None:
        return None
    sides = list(value) if isinstance(value, (tuple, list)) or getattr(value, "ndim", 0) != 0 else [value]
    if len(sides) not in (1, 2):
        raise ModelError(f"The plate of {owner} is {shown(value)}: give a length, or (length, width).")
    length = within(sides[0], f"The plate length of {owner}", 5, unit="mm")
    if len(sides) == 1 or sides[1] is None:
        return Plate(length)
    return Plate(length, within(sides[1], f"The plate width of {owner}", 5, unit="mm"))


def axes_of(value: Any, it: Subject) -> str:
    """Some of the model's axes, in order."""
    allowed = AXES[: it.dimensions]
    if not isinstance(value, str) or not value or set(value) - set(allowed) or len(set(value)) < len(value):
        raise ModelError(f"{it.what} is {shown(value)}: give one or more of the axes, such as 'y' or {allowed!r}.")
    return "".join(axis for axis in allowed if axis in value)


def point_of(value: Any, what: str) -> Point:
    """Two or three coordinates."""
    items = sequence(value, what, "a point (x, y)")
    if len(items) not in (2, 3):
        raise ModelError(f"{what} is {shown(value)}: give a point (x, y), or (x, y, z) in 3D.")
    return tuple(number(item, f"A coordinate of {what[0].lower()}{what[1:]}") for item in items)


def case_of(value: Any, owner: str) -> str | None:
    """The name of a load case, if there is one."""
    return None if value is None else text(value, f"The case of {owner}")


def fz_of(value: Any, owner: str, dimensions: int) -> float:
    """The component that must be zero in 2D."""
    if number(value, f"fz of {owner}") and dimensions == 2:
        raise ModelError(f"fz of {owner} acts out of a 2D model's plane: use fy for up and down, or give nodes a z.")
    return float(value)


def support_of(node: Name, dimensions: int, **given: Any) -> Support:
    """A validated support."""
    return Support(**checked(Support, {"fix": None, **given}, f"the support at {node}", dimensions))


def load_of(node: Name, dimensions: int, fx: Any, fy: Any, fz: Any, plate: Any, case: Any, cut: Any) -> Load:
    """A validated point load."""
    if plate is None and is_plain_load(dimensions, fx, fy, fz, case, cut):
        return Load(fx, fy, fz, None, case, cut)
    given = {"fx": fx, "fy": fy, "fz": fz, "plate": plate, "case": case, "cut": cut}
    return Load(**checked(Load, given, f"the load at {node}", dimensions))


def is_plain_load(dimensions: int, fx: Any, fy: Any, fz: Any, case: Any, cut: Any) -> bool:
    """A quick test that passes the common valid load, for models that have thousands."""
    return (
        type(fx) is type(fy) is type(fz) is float
        and abs(fx) + abs(fy) + abs(fz) <= LARGEST
        and (dimensions == 3 or not fz)
        and (case is None or (type(case) is str and not case.isspace() and case != ""))
        and cut is False
    )


def line_load_of(start: Any, end: Any, fx: Any, fy: Any, fz: Any, case: Any, nodes: Any) -> LineLoad:
    """A validated line load."""
    owner = "the line load"
    first, last = point_of(start, "The line load's start"), point_of(end, "The line load's end")
    if len(first) != len(last) or math.dist(first, last) < 0.01:
        raise ModelError(f"The line load runs from {first} to {last}: give two different points of the same kind.")
    force = number(fx, f"fx of {owner}"), number(fy, f"fy of {owner}"), fz_of(fz, owner, len(first))
    return LineLoad(first, last, *force, case_of(case, owner), carriers_of(nodes, "The line load"))


def self_weight_of(unit_weight: Any, case: Any, nodes: Any) -> SelfWeight:
    """A validated self-weight."""
    weight = within(unit_weight, "The unit weight", 5, 100, "kN/m³")
    return SelfWeight(weight, case_of(case, "the self-weight"), carriers_of(nodes, "The self-weight"))


def carriers_of(nodes: Any, owner: str) -> tuple[Name, ...] | None:
    """The names of the nodes that carry a distributed load, each once."""
    if nodes is None:
        return None
    names = sequence(nodes, f"{owner}'s nodes", "a list of node names")
    if not names:
        raise ModelError(f"{owner} has an empty list of nodes: name some, or leave the list out.")
    return tuple(dict.fromkeys(map(name_of, names)))


def combination_of(name: Any, factors: Any, limit_state: Any) -> Combination:
    """A validated combination."""
    what = f"combination {text(name, 'The name of a combination')!r}"
    if not isinstance(factors, Mapping):
        raise ModelError(f"The factors of {what} are {shown(factors)}: give them by case, as in {{'G': 1.35}}.")
    clean = {
        text(case, f"A case of {what}"): number(f, f"The factor on {case} in {what}") for case, f in factors.items()
    }
    return Combination(name, clean, choice(limit_state, f"The limit state of {what}", LIMIT_STATES))
