"""Longitudinal bars: in layers, on rings or one by one."""

import math
import numbers
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, TypeAlias

import numpy as np
import shapely
from shapely import Polygon

from stm import ModelError
from stm._base.text import num
from stm._base.values import flag, number, sequence, shown, within

_MOST_BARS = 2000
_SIDE_COVER = 35.0  # mm; where a layer has room, its outer bars are placed this far inside the faces
_TOLERANCE = 0.05  # mm


@dataclass(frozen=True)
class Bar:
    """One bar, with its centre at `x` and `y` in the coordinates of its section, and its `diameter`, mm."""

    x: float
    y: float
    diameter: float

    @property
    def area(self) -> float:
        """Its area, mm²."""
        return math.pi * self.diameter**2 / 4


@dataclass(frozen=True)
class Layer:
    """A `count` of bars of one `diameter` at a `depth` below the top, mm, as `layer` returns them."""

    depth: float
    count: int
    diameter: float


@dataclass(frozen=True)
class Ring:
    """A `count` of bars of one `diameter` on a circle, as `ring` returns them."""

    count: int
    diameter: float
    axis_cover: float
    offset: bool


Group: TypeAlias = Bar | Layer | Ring


def bar(x: float, y: float, diameter: float) -> Bar:
    """One bar, at a point in the coordinates of its section."""
    return Bar(number(x, "A bar's x"), number(y, "A bar's y"), _diameter(diameter))


def layer(depth: float, count: int, diameter: float) -> Layer:
    """Bars spread across the concrete, with their centres at a `depth` below its top."""
    return Layer(within(depth, "A layer's depth", 0, unit="mm"), _count(count, "layer"), _diameter(diameter))


def ring(count: int, diameter: float, axis_cover: float, *, offset: bool = False) -> Ring:
    """Bars evenly round the section's centre, with their centres `axis_cover` inside its outer face.

    The first is at the top, or with `offset` half a pitch from it.
    """
    cover = within(axis_cover, "A ring's axis_cover", 0, unit="mm")
    return Ring(_count(count, "ring"), _diameter(diameter), cover, flag(offset, "A ring's offset"))


def _diameter(value: Any) -> float:
    return within(value, "A bar's diameter", 3, 100, "mm")


def _count(value: Any, owner: str) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not 1 <= int(value) <= _MOST_BARS:
        raise ModelError(f"A {owner}'s count is {shown(value)}: give a whole number from 1 to {_MOST_BARS}.")
    return int(value)


def groups_of(given: Any) -> tuple[Group, ...]:
    """The groups from one of them or a list."""
    example = "a list of sections.layer(...), sections.ring(...) or sections.bar(...)"
    groups = [given] if isinstance(given, Group) else sequence(given, "The section's bars", example)
    for group in groups:
        if not isinstance(group, Group):
            raise ModelError(f"The section's bars include {shown(group)}: give {example}.")
    if sum(getattr(group, "count", 1) for group in groups) > _MOST_BARS:
        raise ModelError(f"The section has more than {_MOST_BARS} bars: give fewer.")
    return tuple(groups)


def placed(groups: Sequence[Group], polygon: Polygon, radius: float | None) -> tuple[Bar, ...]:
    """Every bar, in the concrete and clear of the others. `radius` is that of a round section."""
    bars = [group for group in groups if isinstance(group, Bar)]
    centre = Polygon(polygon.exterior).centroid
    for group in groups:
        if isinstance(group, Ring):
            reach = (radius or polygon.exterior.distance(centre)) - group.axis_cover
            if reach < 0:
                raise ModelError(f"A ring's axis_cover is {num(group.axis_cover)} mm, past the centre: give less.")
            angles = (math.tau * (k + group.offset / 2) / group.count for k in range(group.count))
            x, y = (0.0, 0.0) if radius else (centre.x, centre.y)
            bars += [Bar(x + reach * math.sin(a), y + reach * math.cos(a), group.diameter) for a in angles]
    layers = sorted((group for group in groups if isinstance(group, Layer)), key=lambda group: group.depth)
    for depth, together in groupby(layers, key=lambda group: group.depth):
        bars += _spread(polygon, depth, [group.diameter for group in together for _ in range(group.count)])
    _refuse_clashes(bars, polygon)
    return tuple(bars)


def _spread(polygon: Polygon, depth: float, diameters: list[float]) -> list[Bar]:
    """The bars of one depth, evenly along the concrete there, the largest outermost."""
    left, _, right, top = polygon.bounds
    diameters.sort()
    order = diameters[-1::-2] + diameters[len(diameters) % 2 :: 2]
    line, count, largest = shapely.LineString([(left, top - depth), (right, top - depth)]), len(order), diameters[-1]
    for cover in (max(_SIDE_COVER, largest + 5), largest, _SIDE_COVER / 2, -_TOLERANCE / 2):
        parts = shapely.get_parts(polygon.buffer(-largest / 2 - cover).intersection(line))
        spans = sorted((part.bounds[0], part.bounds[2]) for part in parts if part.length)
        if not spans:
            continue
        lengths = np.cumsum([0.0, *(end - start for start, end in spans)])
        counts = np.diff(np.round(lengths / lengths[-1] * count)).astype(int)
        places = [
            start + (end - start) * (k / (some - 1) if some > 1 else 0.5)
            for (start, end), some in zip(spans, counts.tolist(), strict=True)
            for k in range(some)
        ]
        if (np.diff(places) >= largest - _TOLERANCE).all():
            return [Bar(x, top - depth, diameter) for x, diameter in zip(places, order, strict=True)]
    raise ModelError(
        f"The layer of {count} bars of {num(largest)} mm at a depth of {num(depth)} mm lies outside the concrete, "
        "or its bars overlap: change its depth, or use fewer bars."
    )


def _refuse_clashes(bars: Sequence[Bar], polygon: Polygon) -> None:
    if not bars:
        return

    def named(k: int) -> str:
        return f"{num(bars[k].diameter)} mm at ({num(bars[k].x)} mm, {num(bars[k].y)} mm)"

    centres, radii = np.array([(b.x, b.y) for b in bars]), np.array([b.diameter / 2 for b in bars])
    points = shapely.points(centres)
    outside = ~shapely.covers(polygon, points) | (shapely.distance(polygon.boundary, points) < radii - _TOLERANCE)
    if outside.any():
        raise ModelError(
            f"The bar of {named(int(outside.argmax()))} lies outside the concrete, wholly or partly: move it in."
        )
    gaps = np.linalg.norm(centres[:, None] - centres, axis=2) - radii[:, None] - radii
    if len(clashes := np.argwhere(np.triu(gaps < -_TOLERANCE, 1))):
        raise ModelError(
            f"The bars of {named(clashes[0, 0])} and {named(clashes[0, 1])} overlap: move them apart, or use fewer."
        )
