"""Each bar and link of a beam in three coordinates: x along it, y up from the soffit, and z from the middle of its web.

Each layer is spread from link to link as if it were alone.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import cycle, islice, product
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from stm._base.bars import BarSize, metric, parse_bars
from stm._reinforcement.centre_lines import Arc, CentreLine, Point3, closed_link, least_radius
from stm._reinforcement.groups import Bar

from ._bar_sets import inside
from ._beam import Beam
from ._curtailment import Layer
from ._links import LinkZone
from ._opening_records import SIDE_PITCH, Opening

if TYPE_CHECKING:
    from ._result import Design, Span

_LINK_HOOK = 10  # diameters of bar at each end of a link or a pin


class LinkSets(NamedTuple):
    """Equal sets of links at some x, round the concrete between two levels."""

    diameter: float
    legs: int
    low: float
    high: float
    places: Sequence[float]


def bars_of(design: Design) -> Iterator[Bar]:
    """All of a design's bars and links, in the order of its schedule."""
    beam = design.beam
    chosen = {check.element for check in design.checks if check.kind == "bending" and check.chosen}
    for k, span in enumerate(design.spans, 1):
        name = f"span {k}"
        yield from _layer_bars(beam, "main", f"{name}, bottom", name, span.layers, chosen=name in chosen)
        yield from _layer_bars(beam, "compression", f"{name}, compression", name, [span.compression])
        start, end = 0.0 if k == 1 else span.start, beam.length if k == len(design.spans) else span.end
        yield from _cross_bars(beam, name, span, start, end)
    for k, support in enumerate(design.supports, 1):
        name = f"support {k}"
        yield from _layer_bars(beam, "main", f"{name}, top", name, support.layers, chosen=name in chosen)
        yield from _layer_bars(beam, "compression", f"{name}, compression", name, [support.compression])
        if support.flange_bars:
            width = max(span.flange.width for span in design.spans[max(k - 2, 0) : k] if span.flange)
            yield from _flange_bars(beam, name, support.flange_bars, width)
    yield from _layer_bars(beam, "hanger", "link hangers", None, design.hangers)
    yield from _layer_bars(beam, "skin", "skin", None, design.skin)
    yield from _web_links(design)
    for k, opening in enumerate(design.openings, 1):
        name = f"opening {k}"
        for (side, chord, base), sets in zip(opening._chords, chord_sets(opening), strict=True):
            yield from _layer_bars(beam, "chord", f"{name}, {side} chord", name, opening._layers(chord, base))
            yield from _link_bars(beam, f"{name}, {side} chord", name, sets)
        for sets in side_sets(opening):
            yield from _link_bars(beam, f"{name}, sides", name, sets)


def _bar(
    role: str, use: str, element: str | None, size: BarSize, line: CentreLine, cut: float, chosen: bool = True
) -> Bar:
    """A bar is cut to the next 10 mm, and weighed by its diameter."""
    size = size._replace(area=metric(size.diameter).area)
    return Bar(role, use, element, size, line, chosen, math.ceil(cut / 10 - 1e-6) * 10.0)


def _layer_bars(
    beam: Beam, role: str, use: str, element: str | None, layers: Sequence[Layer | None], *, chosen: bool = True
) -> Iterator[Bar]:
    for layer in filter(None, layers):
        bars = parse_bars(layer.bars)
        half = (inside(beam) - bars.diameter) / 2 if bars.count > 1 else 0.0
        outermost_first = sorted(np.linspace(-half, half, bars.count).tolist(), key=lambda z: -round(abs(z), 6))
        largest_first = sorted(range(bars.count), key=lambda k: -bars.each[k].diameter)
        for k, z in sorted(zip(largest_first, outermost_first, strict=True)):
            yield _bar(role, use, element, bars.each[k], _line(beam, layer, z), layer.length, chosen)


def _line(beam: Beam, layer: Layer, z: float) -> CentreLine:
    """A hook is the half turn towards the middle of the beam that gives the layer's largest bar its length."""
    diameter, way = parse_bars(layer.bars).diameter, 1.0 if layer.level < beam.height / 2 else -1.0
    tail, steps = beam._rules.hook_tail * diameter, list[Point3 | Arc]()
    for x, inward, hooked, ramp in zip((layer.start, layer.end), (1, -1), layer.hooks, layer._ramps, strict=True):
        radius = (ramp.extra - tail + diameter / 2) / (math.pi - 1)
        turn, back = x + inward * (radius + diameter / 2), layer.level + 2 * radius * way
        foot, head, tip = (turn, layer.level, z), (turn, back, z), (turn + inward * tail, back, z)
        if not hooked:
            steps.append((x, layer.level, z))
        elif inward > 0:
            steps += tip, Arc(head, (-1.0, 0.0, 0.0), (0.0, -way, 0.0), radius, math.pi), foot
        else:
            steps += Arc(foot, (1.0, 0.0, 0.0), (0.0, way, 0.0), radius, math.pi), head, tip
    return CentreLine(tuple(steps))


def _flange_bars(beam: Beam, element: str, layer: Layer, width: float) -> Iterator[Bar]:
    """Half of the layer, evenly, in each outstand of a flange of some width."""
    sizes = parse_bars(layer.bars).each
    for k, size in enumerate(sizes):
        z = (-1) ** k * (beam.width / 2 + (k // 2 + 0.5) * (width - beam.width) / len(sizes))
        yield _bar("flange", f"{element}, along the flange", element, size, _line(beam, layer, z), layer.length)


def _cross_bars(beam: Beam, element: str, span: Span, start: float, end: float) -> Iterator[Bar]:
    """The bars across a span's flange, under its top cover, from one x to another."""
    if (flange := span.flange) and flange.diameter and flange.spacing and beam.flange_depth:
        y = beam.height - min(beam.cover + flange.diameter / 2, beam.flange_depth / 2)
        half = flange.width / 2 - beam.cover
        for x in _evenly(start, end, math.ceil((end - start) / flange.spacing)):
            line = CentreLine(((x, y, -half), (x, y, half)))
            yield _bar("flange", f"{element}, across the flange", element, metric(flange.diameter), line, 2 * half)


def _evenly(start: float, end: float, count: int) -> list[float]:
    return [start + (k + 0.5) * (end - start) / count for k in range(count)]


def _sides(opening: Opening) -> tuple[float, float]:
    """The x at which a link has its cover to each side of an opening."""
    return opening.start - opening._beam.cover, opening.start + opening.length + opening._beam.cover


def web_sets(design: Design) -> list[tuple[float, LinkZone]]:
    """The x and the zone of each set round the web. None crosses an opening, and those at a small one move aside."""
    sets = [(x, zone) for zone in design.links for x in _evenly(zone.start, zone.end, zone.count)]
    for opening in design.openings:
        left, right = _sides(opening)
        moved = [(right if 2 * x > left + right else left, zone) for x, zone in sets if left < x < right]
        sets = [(x, zone) for x, zone in sets if not left < x < right] + (moved if opening.small else [])
    return sets


def chord_sets(opening: Opening) -> Iterator[LinkSets]:
    """The links of an opening's top chord, and those of its bottom chord."""
    for _, chord, base in opening._chords:
        zone = chord.links
        yield LinkSets(zone.diameter, zone.legs, base, base + chord.height, _evenly(zone.start, zone.end, zone.count))


def side_sets(opening: Opening) -> Iterator[LinkSets]:
    """The links on the left of an opening, and those on its right."""
    for side, x, way in zip(opening.side_links, _sides(opening), (-1, 1), strict=False):
        places = [x + way * SIDE_PITCH * k for k in range(side.sets)]
        yield LinkSets(side.diameter, side.legs, 0.0, opening._beam.height, places)


def _web_links(design: Design) -> Iterator[Bar]:
    """A large opening saves a zone one set for each whole spacing. Any further set that it displaces lies beside it."""
    sets, large = web_sets(design), [opening for opening in design.openings if not opening.small]
    for zone in design.links:
        places = [x for x, owner in sets if owner is zone]
        cut = sum(max(min(zone.end, o.start + o.length) - max(zone.start, o.start), 0.0) for o in large)
        beside = (x for opening in large for x in _sides(opening))
        nearest = sorted(beside, key=lambda x: abs(x - (zone.start + zone.end) / 2))
        places += islice(cycle(nearest), zone.count - math.floor(cut / zone.spacing) - len(places))
        yield from _link_bars(
            design.beam, "links", None, LinkSets(zone.diameter, zone.legs, 0.0, design.beam.height, places)
        )


def _link_bars(beam: Beam, use: str, element: str | None, sets: LinkSets) -> Iterator[Bar]:
    """A closed link round the concrete, and a pin for each further leg."""
    size, edge, hook = metric(sets.diameter), beam.cover + sets.diameter / 2, _LINK_HOOK * sets.diameter
    low, high, half, radius = sets.low + edge, sets.high - edge, beam.width / 2 - edge, least_radius(sets.diameter)
    for x in sets.places:
        line = closed_link([(x, high, -half), (x, high, half), (x, low, half), (x, low, -half)], radius, hook)
        yield _bar("link", use, element, size, line, 2 * (2 * half + high - low + hook))
    for x, z in product(sets.places, np.linspace(-half, half, sets.legs)[1:-1].tolist()):
        line = _pin((x, low, z), high, min(radius, (high - low) / 2), hook)
        yield _bar("link", use, element, size, line, high - low + 2 * hook)


def _pin(foot: Point3, top: float, radius: float, hook: float) -> CentreLine:
    """An upright leg with a half turn at each end, towards the middle of the web. Each adds `hook` to its length."""
    (x, bottom, z), tail = foot, hook - (math.pi - 1) * radius
    way = -1.0 if z > 0 else 1.0
    back = z + 2 * radius * way
    lower = Arc((x, bottom + radius, back), (0.0, -1.0, 0.0), (0.0, 0.0, -way), radius, math.pi)
    upper = Arc((x, top - radius, z), (0.0, 1.0, 0.0), (0.0, 0.0, way), radius, math.pi)
    return CentreLine(((x, bottom + radius + tail, back), lower, upper, (x, top - radius - tail, back)))
