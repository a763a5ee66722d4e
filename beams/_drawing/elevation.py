"""The steel from the side. Each layer is drawn again outside the concrete, with its notation and its ends."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

from matplotlib.axes import Axes

from stm._drawing import style
from stm._drawing.rendering.board import Board

from .._cage import chord_sets, side_sets, web_sets
from .._links import LinkZone
from .._opening_records import Opening
from .._result import Design
from .._rows import ROLES, BarRow, rows_in
from .strip import LINE, SMALL, Callout, Strip

LINKS, TRIMMING = "#6f8fb3", style.REACTION_TEAL
COLOURS = {
    "main": style.TIE_RED,
    "compression": style.LOAD_PURPLE,
    "hanger": style.QUIET,
    "skin": "#a87400",
    "chord": TRIMMING,
}

_LANE, _HOOK = 17.0, 7.0


def links_text(strip: Strip, zone: LinkZone, between: str = " ") -> str:
    """Legs, diameter and spacing."""
    return f"{zone.legs}φ{zone.diameter:g}{between}@{strip.size(zone.spacing)}"


class Elevation:
    """The layout of the panel, whose `height` in points is known before it is drawn."""

    def __init__(self, strip: Strip, design: Design) -> None:
        self.strip, self.design, self.runs = strip, design, rows_in(design.reinforcement)
        self.zones = []
        for _, group in groupby(design.links, key=lambda zone: (zone.diameter, zone.legs, zone.spacing)):
            first, *others = group
            self.zones.append(replace(first, end=others[-1].end) if others else first)
        self.link_notes = strip.placed(
            [Callout((zone.start + zone.end) / 2, -16, links_text(strip, zone, "\n")) for zone in self.zones]
        )
        self.hole_notes = strip.placed([self._hole_note(k, hole) for k, hole in enumerate(design.openings, 1)])
        middle, drawn_out = design.beam.height / 2, [run for run in self.runs if run.role != "skin"]
        # From the concrete outward, so that the layers keep their order up the sheet.
        self.lower = self._pulled(sorted((r for r in drawn_out if r.level < middle), key=lambda r: -r.level))
        self.upper = self._pulled(sorted((r for r in drawn_out if r.level >= middle), key=lambda r: r.level))
        lines = max((note.words.count("\n") + 1 for note, _ in self.hole_notes), default=0)
        self.first_above, self.first_below = 30 + LINE * lines, 40.0 + 24 * bool(self.link_notes)
        counts = [max((lane for _, lane in side), default=0) for side in (self.lower, self.upper)]
        self.below, self.above = self.first_below + _LANE * counts[0] + 28, self.first_above + _LANE * counts[1] + 15
        self.height = self.below + strip.tall + self.above

    def _words(self, run: BarRow) -> str:
        ends = "" if self.strip.crowded else f", {self.strip.size(run.start)} to {self.strip.size(run.end)}"
        return f"{run.bars}{ends}"

    def _pulled(self, runs: list[BarRow]) -> list[tuple[BarRow, int]]:
        lanes = self.strip.lanes([(run.start, run.end, self._words(run)) for run in runs], 4)
        return list(zip(runs, lanes, strict=True))

    def _hole_note(self, count: int, hole: Opening) -> Callout:
        strip, top = self.strip, self.design.beam.height - hole.top_chord
        lines = [f"Opening {count}, {strip.size(hole.length)} × {strip.size(top - hole.bottom_chord)}"]
        lines[0] += ": FAILS" * (hole.verdict == "fail")
        if hole.top and hole.bottom:
            left, right = (f"{side.sets} × {side.legs}φ{side.diameter:g}" for side in hole.side_links)
            upper, lower = (links_text(strip, chord.links) for chord in (hole.top, hole.bottom))
            lines += [f"links above {upper}, below {lower}", f"sets on its left {left}, right {right}"]
        return Callout(hole.start + 0.1 * hole.length, strip.tall, "\n".join(lines))

    def draw(self, board: Board, bottom: float, cuts: dict[str, float]) -> None:
        """Add the panel, with a mark at the x of each named cross-section."""
        strip, design = self.strip, self.design
        panel = strip.elevation(board, bottom, self.below, self.above, "Elevation")
        strip.supports(board, panel, [support.width for support in design.supports], 7 - self.below)
        for run in self.runs:
            board.explain(self._bar(panel, run, strip.up(run.level), f"_{ROLES[run.role]}"), ROLES[run.role])
        self._links(board, panel)
        strip.row(board, panel, self.link_notes, -23, style.STRUT_TEXT)
        strip.row(board, panel, self.hole_notes, strip.tall + 20, style.REACTION_TEXT)
        for pulled, first, way in ((self.lower, -self.first_below, -1), (self.upper, strip.tall + self.first_above, 1)):
            for run, lane in pulled:
                y = first + way * _LANE * lane
                self._bar(panel, run, y, "_drawn out")
                point, look = ((run.start + run.end) / 2 / strip.unit, y - 1), SMALL._replace(colour=COLOURS[run.role])
                board.label(panel, point, self._words(run), look, (0, 1), (1, 1), (-1, 1))
        for name, x in cuts.items():
            marks = [((x, x), (strip.tall + 1, strip.tall + 6)), ((x, x), (-1, -6))]
            strip.lines(panel, marks, color=style.INK, linewidth=1.2, zorder=5)
            board.label(panel, (x / strip.unit, strip.tall + 4), name, style.NODE_TEXT, (0, 1))

    def _bar(self, panel: Axes, run: BarRow, y: float, label: str) -> Any:
        """A hook turns towards the middle of the beam, and back."""
        turn, back = _HOOK if run.level < self.design.beam.height / 2 else -_HOOK, 4 / self.strip.scale
        left, right = (
            [(end, y), (end, y + turn), (end + way * back, y + turn)][: 3 if hooked else 1]
            for end, way, hooked in zip((run.start, run.end), (1, -1), run.hooks, strict=True)
        )
        x, heights = zip(*left[::-1], *right, strict=True)
        light = run.role in ("hanger", "skin")
        look = {"color": COLOURS[run.role], "linewidth": 0.8 if light else 1.3, "zorder": 3.5 if light else 4}
        return self.strip.lines(panel, [(x, heights)], solid_capstyle="butt", label=label, **look)

    def _links(self, board: Board, panel: Axes) -> None:
        strip, design, beam = self.strip, self.design, self.design.beam

        def sets(places: Sequence[float], low: float, high: float, **look: Any) -> Any:
            heights = strip.up(low + beam.cover), strip.up(high - beam.cover)
            return strip.lines(panel, [((x, x), heights) for x in places], linewidth=0.6, zorder=3, **look)

        for hole in design.openings:
            for label, kind in (("_chord links", chord_sets(hole)), ("_side links", side_sets(hole))):
                for each in kind:
                    sets(each.places, each.low, each.high, color=TRIMMING, label=label)
        places = [x for x, _ in web_sets(design)]
        board.explain(sets(places, 0, beam.height, color=LINKS, label="_links"), "links: legs φ diameter @ spacing")
        strip.chain(panel, [self.zones[0].start, *(zone.end for zone in self.zones)], -16, style.STRUT_BLUE)
