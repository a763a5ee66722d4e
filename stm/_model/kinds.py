"""The kinds of value that options take. Each check takes its own output unchanged."""

from collections.abc import Mapping
from typing import Any

from .._base.bars import parse_bars
from .._base.declaration import Kind, Subject
from .._base.errors import ModelError
from .._base.materials import AnchorPlate, Concrete, Mesh
from .._base.values import choice, instance, number, positive, sequence, shown, text, within
from ..codes._registry import resolve
from ..units import Units
from .parts import AXES, axes_of
from .region import polygon_of


def _count(value: Any, it: Subject) -> int:
    if number(value, it.what) < 1 or value != int(value):
        raise ModelError(f"{it.what} is {shown(value)}: give a whole number of at least 1.")
    return int(value)


def _bars(value: Any, it: Subject) -> Any:
    parse_bars(value, it.what)
    return value


def _code(value: Any, it: Subject) -> Any:
    resolve(value)
    return value


def _move(value: Any, it: Subject) -> str | dict[str, tuple[float, float]]:
    if not isinstance(value, Mapping) or not value:
        return axes_of(value, it)
    bounds, what = {}, it.what
    for axis, pair in value.items():
        choice(axis, f"An axis in {what}", AXES[: it.dimensions])
        ends = [number(end, f"A bound in {what}") for end in sequence(pair, what, "bounds (low, high) for each axis")]
        if len(ends) != 2 or ends[0] > ends[1]:
            raise ModelError(f"{what} has the bounds {shown(pair)} on {axis}: give (low, high).")
        bounds[axis] = (ends[0], ends[1])
    return bounds


def _anchorages(value: Any, it: Subject) -> Any:
    def one(item: Any) -> str | AnchorPlate:
        if isinstance(item, str) and item == "plate":
            raise ModelError(f"{it.what} is a plate with no size: give stm.AnchorPlate(length, width).")
        return item if isinstance(item, AnchorPlate) else choice(item, it.what, it.option.words)

    if not isinstance(value, Mapping):
        return one(value)
    for node in value:
        if node not in it.ends:
            remedy = f"use {it.ends[0]!r} or {it.ends[1]!r}"
            raise ModelError(f"{it.what} names {shown(node)}, which is not one of its ends: {remedy}.")
    return {it.ends[it.ends.index(node)]: one(item) for node, item in value.items()}


def _by_case(value: Any, it: Subject) -> float | dict[str, float]:
    if not isinstance(value, Mapping):
        return number(value, it.what)
    return {text(case, f"A case in {it.what}"): number(size, it.what) for case, size in value.items()}


def _parts(value: Any, it: Subject) -> tuple[int, ...]:
    parts = sequence(value, it.what, "the numbers of its parts, such as [1, 2]")
    if not parts or any(type(part) is not int or part < 1 for part in parts):
        raise ModelError(f"{it.what} is {shown(value)}: give the numbers of its parts, counted from 1.")
    return tuple(sorted(set(parts)))


def _shares(value: Any, it: Subject) -> tuple[float, ...]:
    given = sequence(value, it.what, "one number a part")
    shares = [within(share, f"One of {it.what.lower()}", 0, 1) for share in given]
    total = sum(shares)
    if abs(total - 1) > 0.011:
        raise ModelError(f"{it.what} add up to {total:g}: give shares that add up to 1.")
    return tuple(shares) if abs(total - 1) < 1e-12 else tuple(share / total for share in shares)


def _mesh(value: Any, it: Subject) -> Mesh:
    if isinstance(value, Mesh):
        return value
    example = "stm.Mesh(horizontal, vertical), or that pair, in mm²/m"
    pair = sequence(value, it.what, example)
    if len(pair) != 2:
        raise ModelError(f"{it.what} is {shown(value)}: give {example}.")
    return Mesh(*pair)


def _openings(value: Any, it: Subject) -> tuple[Any, ...]:
    shapes = sequence(value, it.what, "a list of polygons")
    return tuple(polygon_of(shape, f"Opening {count}") for count, shape in enumerate(shapes, 1))


POSITIVE = Kind("number", lambda value, it: positive(value, it.what))
COUNT = Kind("count", _count)
WORD = Kind("word", lambda value, it: choice(value, it.what, it.option.words))
TEXT = Kind("text", lambda value, it: instance(value, it.what, str, "text"))
BARS = Kind("text", _bars)
BARS_OR_NONE = Kind("text", lambda value, it: value if str(value) == "none" else _bars(value, it))
CODE = Kind("code", _code)
MOVE = Kind("move", _move)
ANCHORAGES = Kind("anchorages", _anchorages)
BY_CASE = Kind("by case", _by_case)
PARTS = Kind("parts", _parts)
SHARES = Kind("shares", _shares)
MESH = Kind("mesh", _mesh)
POLYGON = Kind("polygon", lambda value, it: polygon_of(value, it.what))
OPENINGS = Kind("openings", _openings)
CONCRETE = Kind("concrete", lambda value, it: instance(value, it.what, Concrete, "stm.Concrete(fck=30)"))
UNITS = Kind("units", lambda value, it: instance(value, it.what, Units, "stm.Units(length='in', force='kip')"))
