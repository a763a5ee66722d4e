"""A beam's design as a DXF elevation, at full size."""

from collections.abc import Sequence

from stm import Arc
from stm._files.dxf.canvas import Canvas

from .._cage import chord_sets, side_sets, web_sets
from .._links import LinkZone
from .._result import Design
from .._rows import ROLES, BarRow, rows_in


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
    height, letter = design.beam.height, canvas.letter
    reached = {-1: -7 * letter, 1: height + 3 * letter}
    for row in sorted(rows_in(design.reinforcement), key=lambda row: abs(row.level - height / 2)):
        way = -1 if row.level < height / 2 else 1
        corners = _corners(row, -way)
        level = reached[way] + way * max(abs(y) for _, y, _ in corners)
        reached[way] = level + way * 3.5 * letter
        for subject, base in (("bars", row.level), ("bar-labels", level)):
            canvas.bent(subject, [(x, base + y, bulge) for x, y, bulge in corners])
        ends = " to ".join(canvas.units.format(x, "mm") for x in (row.start, row.end))
        place = (row.start + row.end) / 2, level + way * letter
        canvas.text("bar-labels", f"{row.bars}, {ROLES[row.role]}, {ends}", place, align="MIDDLE_CENTER")


def _corners(row: BarRow, way: int) -> list[tuple[float, float, float]]:
    """The centre line about its level, with the bulge after each corner. A hook is a half turn, up or down by `way`."""
    corners = []
    for step in row.line.steps:
        (x, y, _), bulge = (step.start, float(way)) if isinstance(step, Arc) else (step, 0.0)
        corners.append((x, 0.0 if y == row.level else 2 * row.line.arcs[0].radius * way, bulge))
    return corners


def _draw_links(canvas: Canvas, design: Design) -> None:

    beam, letter = design.beam, canvas.letter

    def sets(places: Sequence[float], low: float, high: float) -> None:
        for x in places:
            canvas.line("links", [(x, low + beam.cover), (x, high - beam.cover)])

    def words(zone: LinkZone) -> str:
        return f"{zone.legs}φ{zone.diameter:g} @ {canvas.units.format(zone.spacing, 'mm')}"

    for hole in design.openings:
        for each in (*chord_sets(hole), *side_sets(hole)):
            sets(each.places, each.low, each.high)
        if hole.top and hole.bottom:
            left, right = (f"{side.sets} × {side.legs}φ{side.diameter:g}" for side in hole.side_links)
            text = f"links above {words(hole.top.links)}, below {words(hole.bottom.links)}, left {left}, right {right}"
            place = hole.start + hole.length / 2, beam.height + 1.2 * letter
            canvas.text("bar-labels", text, place, align="MIDDLE_CENTER")
    places = [x for x, _ in web_sets(design)]
    sets(places, 0, beam.height)
    for k, zone in enumerate(design.links):
        level, count = -(2.5 + 2 * (k % 2)) * letter, sum(zone.start <= x < zone.end for x in places)
        canvas.line("bar-labels", [(zone.start, level - letter), (zone.end, level - letter)])
        place = (zone.start + zone.end) / 2, level
        canvas.text("bar-labels", f"{count} × {words(zone)}", place, align="MIDDLE_CENTER")
