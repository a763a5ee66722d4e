"""A beam as it was given: its supports, its loads and its openings."""

import numpy as np

from stm._drawing import style
from stm._drawing.charts import Chart
from stm._drawing.rendering.board import Board

from .._beam import Beam, Hole
from .._faces import concrete_ends
from .strip import LINE, SMALL, Callout, Strip, particulars

_BAND, _ARROW = 26.0, 11.0  # the heights of a uniform load with its words, and without


def beam_chart(beam: Beam) -> Chart:
    """The elevation. Loads are not to scale."""
    units = beam.units
    strip = Strip(beam, concrete_ends(beam, beam.support_widths or [0.0]), 45.0)

    def words(load: float, unit: str, case: str | None) -> str:
        return f"{case or 'design'} {units.format(load, unit)}"

    bands = [(load, words(load.load, "kN/m", load.case)) for load in beam.uniform_loads]
    rows = strip.lanes([(load.start, load.end, text) for load, text in bands], 0)
    tails = strip.tall + _BAND * max(rows, default=-1) + _BAND + 22 * bool(beam.point_loads)
    stacks: dict[float, list[str]] = {}
    for force in beam.point_loads:
        stacks.setdefault(force.x, []).append(words(force.load, "kN", force.case))
    forces = strip.placed([Callout(x, tails, "\n".join(stack)) for x, stack in stacks.items()])
    holes = strip.placed([_hole_note(strip, hole) for hole in beam.openings])
    above = tails - strip.tall + 12 + LINE * max(map(len, stacks.values()), default=0)
    below = 36.0 + 26 * bool(holes)

    def paint(board: Board) -> None:
        panel = strip.elevation(board, 34, below, above, "")
        strip.supports(board, panel, beam.support_widths, 8 - below)
        strip.row(board, panel, holes, -15, SMALL)

        def arrows(places: list[float], tip: float, tail: float, size: float, label: str) -> None:
            look = {"color": style.LOAD_PURPLE, "markeredgewidth": 0, "zorder": 4}
            strip.lines(panel, [((x, x), (tip + size, tail)) for x in places], lw=size / 5, label=label, **look)
            strip.lines(panel, [((x,), (tip + size / 2,)) for x in places], marker="v", markersize=size, **look)

        for (load, text), row in zip(bands, rows, strict=True):
            tip, count = strip.tall + 1 + _BAND * row, round((load.end - load.start) * strip.scale / 18)
            strip.box(panel, (load.start, load.end), (tip, tip + _ARROW), facecolor=f"{style.LOAD_PURPLE}18")
            strip.lines(panel, [((load.start, load.end), (tip + _ARROW,) * 2)], color=style.LOAD_PURPLE, lw=0.7)
            arrows(np.linspace(load.start, load.end, max(count, 1) + 1).tolist(), tip, tip + _ARROW, 3.5, "_uniform")
            # Its words go in the longest part that no point load's arrow crosses.
            stops = np.array(sorted({load.start, load.end, *(x for x in stacks if load.start < x < load.end)}))
            middle = stops[np.diff(stops).argmax() :][:2].mean()
            look = style.LOAD_TEXT._replace(size=SMALL.size)
            board.label(panel, (middle / strip.unit, tip + _ARROW - 1), text, look, (0, 1))
        arrows(list(stacks), strip.tall + 0.5, tails, 7, "_point loads")
        strip.row(board, panel, forces, tails + 5, style.LOAD_TEXT)

    caption = [particulars(beam), f"Unit of length: {units.length}{strip.remark}. G is permanent, and Q variable."]
    return Chart((strip.width, 34 + below + strip.tall + above + 52), beam.name or "Beam", caption, paint)


def _hole_note(strip: Strip, hole: Hole) -> Callout:
    height = strip.beam.height - hole.top_chord - hole.bottom_chord
    words = (
        f"opening {strip.size(hole.length)} × {strip.size(height)}\n"
        f"from x = {strip.size(hole.start)}, {strip.size(hole.bottom_chord)} above the soffit"
    )
    return Callout(hole.start + hole.length / 2, strip.up(hole.bottom_chord), words)
