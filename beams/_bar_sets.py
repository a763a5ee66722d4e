"""Layers of bars across a web: where they lie, and which could give an area."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from stm import ModelError
from stm._base.bars import Bars, metric, parse_bars
from stm._base.text import num
from stm._base.values import sequence

from ._beam import Beam

DIAMETERS = (10, 12, 14, 16, 20, 25, 32, 40)

_MOST_LAYERS = 4
_WIDEST_PITCH = 200.0  # mm, of chosen bars


def inside(beam: Beam) -> float:
    """The width between the links, mm."""
    return beam.width - 2 * (beam.cover + beam._link)


def bond_cover(beam: Beam, diameter: float) -> float:
    """The cover that a bar needs for its bond, mm: its diameter, and 5 mm more with aggregate over 32 mm."""
    return diameter + 5 * (beam.concrete.aggregate > 32)


def largest_bar(beam: Beam) -> float:
    """The largest diameter that has that cover inside the links, mm."""
    return beam.cover + beam._link - bond_cover(beam, 0.0)


def pitch(beam: Beam, bars: Bars) -> float:
    """The spacing of a layer's centres, mm. A single bar has the whole web."""
    return (inside(beam) - bars.diameter) / (bars.count - 1) if bars.count > 1 else beam.width


def breadth(beam: Beam, bars: Bars) -> float:
    """The width that a layer takes, mm."""
    return sum(count * size.diameter for count, size in bars.groups) + (bars.count - 1) * beam._rules.bar_gap(
        bars.diameter
    )


def abreast(beam: Beam, one: Bars, other: Bars) -> float:
    """The width that two layers take at one level, touching in pairs, mm."""
    bars = sum(count * size.diameter for count, size in (*one.groups, *other.groups))
    return bars + (max(one.count, other.count) - 1) * beam._rules.bar_gap(max(one.diameter, other.diameter))


def offsets(beam: Beam, layers: Sequence[Bars]) -> list[float]:
    """The distance of each layer's centres from its face, mm."""
    found, edge = [], beam.cover + beam._link
    for bars in layers:
        found.append(edge + bars.diameter / 2)
        edge += bars.diameter + beam._rules.bar_gap(bars.diameter)
    return found


def total_area(layers: Sequence[Bars]) -> float:
    """The area of some layers, mm²."""
    return sum(bars.area for bars in layers)


def centroid(beam: Beam, layers: Sequence[Bars]) -> float:
    """The distance of the centroid of some layers from their face, mm."""
    moment = sum(bars.area * offset for bars, offset in zip(layers, offsets(beam, layers), strict=True))
    return moment / total_area(layers)


def real_depth(beam: Beam, layers: Sequence[Bars]) -> float:
    """The effective depth that the layers have, mm."""
    return beam.height - centroid(beam, layers)


def given_layers(beam: Beam, given: Any, count: int, what: str) -> list[list[Bars] | None]:
    """For each of some places, its layers from the face inward; None where they are to be chosen."""
    if given is None:
        return [None] * count
    example = "the layers from the face inward, such as ['4x20', '4x14'], or such a list for each place"
    places = [given] if isinstance(given, str) else sequence(given, what, example)
    if all(isinstance(item, str) for item in places):
        places = [places] * count
    if len(places) != count:
        raise ModelError(f"{what} has {len(places)} lists of layers for {count} places: give {example}.")
    return [None if place is None else _layers(beam, place, what, example) for place in places]


def _layers(beam: Beam, given: Any, what: str, example: str) -> list[Bars]:
    layers = [
        parse_bars(item, what) for item in ([given] if isinstance(given, str) else sequence(given, what, example))
    ]
    if not layers:
        raise ModelError(f"{what} has no layer: give {example}.")
    for bars in layers:
        if breadth(beam, bars) > inside(beam) + 1e-6:
            raise ModelError(
                f"The {what} layer {bars} does not fit: it needs {num(breadth(beam, bars))} mm between the links, and "
                f"there are {num(inside(beam))} mm. Use more layers, or a wider web."
            )
    if offsets(beam, layers)[-1] > beam.height / 2:
        raise ModelError(f"The {len(layers)} {what} layers do not fit in half of the height: use fewer.")
    return layers


def _counts(beam: Beam, diameter: float) -> range:
    gap = beam._rules.bar_gap(diameter)
    most = math.floor((inside(beam) + gap) / (diameter + gap) + 1e-9)
    return range(min(max(2, math.ceil(inside(beam) / _WIDEST_PITCH) + 1), max(most, 2)), most + 1)


def layer_sets(beam: Beam, area: float, outer_area: float) -> list[list[Bars]]:
    """Sets that fit and give an area, and `outer_area` in their outer layer. The cheapest go first, large bars last."""
    sizes = [size for size in DIAMETERS if size <= largest_bar(beam)]
    found = [
        layers
        for large, small in product(sizes, sizes)
        if large / 1.6 <= small <= large
        for layers in _sets_of(beam, large, small, outer_area)
        if total_area(layers) >= area * (1 - 1e-9) and offsets(beam, layers)[-1] <= beam.height / 3
    ]

    def rank(layers: Sequence[Bars]) -> tuple[bool, float, float, float, int]:
        outer, total = layers[0], total_area(layers)
        # Inner layers stop short, so they cost less than their area; every bar costs its fixing.
        cost = total - 0.1 * (total - outer.area) + 25 * sum(b.count for b in layers) + 0.004 * total * outer.diameter
        return outer.diameter > beam._rules.large_bar, cost, outer.diameter, layers[-1].diameter, outer.count

    return sorted(found, key=rank)


def _sets_of(beam: Beam, large: float, small: float, outer_area: float) -> Iterator[list[Bars]]:
    """Equal layers of `large` bars, and an innermost one of `small` bars, which may have two bars fewer."""
    for count in _counts(beam, large)[:12]:
        outer = Bars(((count, metric(large)),))
        if outer.area < outer_area:
            continue
        if small == large:
            yield [outer]
        for number, last in product(range(1, _MOST_LAYERS), {count, max(count - 2, 2)}):
            yield [outer] * number + [Bars(((last, metric(small)),))]


def single_layers(beam: Beam, edge: float = math.inf) -> list[Bars]:
    """The layers that fit, cheapest first, of bars that are not large and have their cover `edge` from a face."""
    largest = min(largest_bar(beam), beam._rules.large_bar, (edge - bond_cover(beam, 0.0)) / 1.5)
    sizes = [size for size in DIAMETERS if size <= max(largest, DIAMETERS[0])]
    layers = [Bars(((count, metric(size)),)) for size in sizes for count in _counts(beam, size)]
    return sorted(layers, key=lambda bars: bars.area + 25 * bars.count) or [Bars(((1, metric(DIAMETERS[0])),))]


def one_layer(beam: Beam, area: float, edge: float = math.inf, beside: Bars | None = None) -> Bars:
    """The cheapest of those that gives an area, or else the heaviest. One that fits `beside` another is best."""
    layers = single_layers(beam, edge)
    if beside:
        layers.sort(key=lambda bars: abreast(beam, bars, beside) > inside(beam))
    return next((bars for bars in layers if bars.area >= area * (1 - 1e-9)), max(layers, key=lambda bars: bars.area))
