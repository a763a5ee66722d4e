"""A beam's design as a DXF elevation, at full size."""

import math

from stm._base.bars import parse_bars
from stm._files.dxf.canvas import Canvas

from .._bael import BAEL91
from .._curtailment import Layer
from .._links import LinkZone
from .._result import Design

_SIDE_PITCH = 50.0


def dxf_of(design: Design) -> bytes:
    """The concrete, the supports, and every bar and link, with each layer drawn again outside the concrete."""
    beam, (left, right) = design.beam, design.ends
    canvas = Canvas(beam.units, min(right - left, 6 * beam.height))
    canvas.box("outline", (left, right), (0, beam.height))
    if beam.flange_depth:
        canvas.line("flange", [(x, beam.height - beam.flange_depth) for x in (left, right)])
    for hole in beam.openings:
        canvas.box("openings", (hole.start, hole.end), (hole.bottom_chord, beam.height - hole.top_chord))
    for support in design.supports:
        canvas.box("supports", (support.x - support.width / 2, support.x + support.width / 2), (-canvas.letter, 0))
    _draw_links(canvas, design)
    _draw_bars(canvas, design)
    flanges = [
        f"Along the flange, not drawn: {bars.bars}, {canvas.units.format(bars.start, 'mm')} to "
        f"{canvas.units.format(bars.end, 'mm')}."
        for bars in (support.flange_bars for support in design.supports)
        if bars
    ]
    canvas.notes([beam.name, f"Verdict: {design.verdict}.", "Links: sets × legs φ diameter @ spacing.", *flanges])
    return canvas.content()


def _draw_bars(canvas: Canvas, design: Design) -> None:
    from .._drawing.elevation import runs_of  # it loads matplotlib

    height, letter = design.beam.height, canvas.letter
    parts = [(part.layers, part.compression) for group in (design.spans, design.supports) for part in group]
    layers = [*design.hangers, *(layer for main, pressed in parts for layer in (*main, pressed) if layer)]
    hooked = {(layer.level, layer.start, layer.end): layer for layer in layers if any(layer.hooks)}
    reached = {-1: -7 * letter, 1: height + 3 * letter}
    for run in sorted(runs_of(design), key=lambda run: abs(run.level - height / 2)):
        way = -1 if run.level < height / 2 else 1
        layer = hooked.get((run.level, run.start, run.end))
        shape = _hooked(layer, -way, design) if layer else [(run.start, 0.0, 0.0), (run.end, 0.0, 0.0)]
        level = reached[way] + way * max(abs(y) for _, y, _ in shape)
        reached[way] = level + way * 3.5 * letter
        for subject, base in (("bars", run.level), ("bar-labels", level)):
            canvas.bent(subject, [(x, base + y, bulge) for x, y, bulge in shape])
        words = f"{run.bars}, {run.use}, {' to '.join(canvas.units.format(x, 'mm') for x in (run.start, run.end))}"
        canvas.text("bar-labels", words, ((run.start + run.end) / 2, level + way * letter), align="MIDDLE_CENTER")


def _hooked(layer: Layer, way: int, design: Design) -> list[tuple[float, float, float]]:
    """The centre line about its level. A hook is the half turn, up or down by `way`, that gives the bar its length."""
    diameter = max(size.diameter for _, size in parse_bars(layer.bars).groups)
    tail = (2 if isinstance(design.beam.code, BAEL91) else 5) * diameter
    ends = []
    for x, inward, hook, ramp in zip((layer.start, layer.end), (1, -1), layer.hooks, layer._ramps, strict=True):
        radius = (ramp.extra - tail + diameter / 2) / (math.pi - 1)
        turn, top = x + inward * (radius + diameter / 2), 2 * radius * way
        if not hook:
            ends.append([(x, 0.0, 0.0)])
        elif inward > 0:
            ends.append([(turn + tail, top, 0.0), (turn, top, float(way)), (turn, 0.0, 0.0)])
        else:
            ends.append([(turn, 0.0, float(way)), (turn, top, 0.0), (turn - tail, top, 0.0)])
    return ends[0] + ends[1]


def _draw_links(canvas: Canvas, design: Design) -> None:
    from .._drawing.elevation import full_link_places, link_places

    beam, letter = design.beam, canvas.letter

    def sets(places: list[float], low: float, high: float) -> None:
        for x in places:
            canvas.line("links", [(x, low + beam.cover), (x, high - beam.cover)])

    def words(zone: LinkZone) -> str:
        return f"{zone.legs}φ{zone.diameter:g} @ {canvas.units.format(zone.spacing, 'mm')}"

    for hole in design.openings:
        sides = hole.start - beam.cover, hole.start + hole.length + beam.cover
        lines = []
        for name, chord, base in (("above", hole.top, beam.height - hole.top_chord), ("below", hole.bottom, 0.0)):
            if chord:
                sets(link_places(chord.links), base, base + chord.height)
                lines.append(f"{name} {words(chord.links)}")
        for name, side, x, way in zip(("left", "right"), hole.side_links, sides, (-1, 1), strict=False):
            sets([x + way * _SIDE_PITCH * k for k in range(side.sets)], 0, beam.height)
            lines.append(f"{name} {side.sets} × {side.legs}φ{side.diameter:g}")
        if lines:
            place = sum(sides) / 2, beam.height + 1.2 * letter
            canvas.text("bar-labels", f"links {', '.join(lines)}", place, align="MIDDLE_CENTER")
    places = full_link_places(design)
    sets(places, 0, beam.height)
    for k, zone in enumerate(design.links):
        level, count = -(2.5 + 2 * (k % 2)) * letter, sum(zone.start <= x < zone.end for x in places)
        canvas.line("bar-labels", [(zone.start, level - letter), (zone.end, level - letter)])
        place = (zone.start + zone.end) / 2, level
        canvas.text("bar-labels", f"{count} × {words(zone)}", place, align="MIDDLE_CENTER")
