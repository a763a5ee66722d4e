"""Cross-sections to one scale, with bars and links at their true size."""

import textwrap
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path

from stm._drawing import style
from stm._drawing.rendering.board import Board

from .._bar_sets import inside
from .._beam import Beam
from .._links import LinkZone
from .._result import Design
from .._rows import BarRow, rows_in
from .elevation import COLOURS, LINKS, TRIMMING, links_text
from .strip import CONCRETE, LINE, SMALL, Strip

_MOST, _TALL, _WIDEST_CELL = 6, 125.0, 260.0


class CrossSection(NamedTuple):
    """A cross-section. Each of its `parts` is concrete between two levels, with its links."""

    x: float
    name: str
    runs: list[BarRow]
    parts: list[tuple[float, float, LinkZone]]


def cuts_of(design: Design) -> list[CrossSection]:
    """From left to right, each span at its largest moment, each support that hogs and each large opening.

    Where there are too many, those that fail come first, and then the heaviest of each kind in turn.
    """
    beam, envelope, runs = design.beam, design.envelope, rows_in(design.reinforcement)

    def cut(x: float, name: str) -> CrossSection:
        zone = min(design.links, key=lambda zone: (max(zone.start - x, x - zone.end, 0), -zone.area))
        parts = [(0.0, beam.height, zone)]
        for hole in design.openings:
            if hole._chords and hole.start < x < hole.start + hole.length:
                parts = [(base, base + chord.height, chord.links) for _, chord, base in hole._chords]
        return CrossSection(x, name, sorted((r for r in runs if r.start <= x <= r.end), key=lambda r: -r.level), parts)

    def peak(start: float, end: float) -> float:
        near = (envelope.x > start) & (envelope.x < end)
        solid = near & np.all([near, *((envelope.x < h.start) | (envelope.x > h.end) for h in beam.openings)], axis=0)
        x, moments = (values[solid if solid.any() else near] for values in (envelope.x, envelope.M_max))
        return float(x[moments.argmax()]) if moments.max() > 0 else (start + end) / 2

    kinds = (
        [cut(peak(span.start, span.end), f"span {k}") for k, span in enumerate(design.spans, 1)],
        [cut(support.x, f"support {k}") for k, support in enumerate(design.supports, 1) if support.layers],
        [cut(hole.start + hole.length / 2, f"opening {k}") for k, hole in enumerate(design.openings, 1) if hole.top],
    )
    ranked = [
        pair for kind in kinds for pair in enumerate(sorted(kind, key=lambda c: -sum(run.bars.area for run in c.runs)))
    ]
    failing = {check.element for check in design.checks if check.status == "fail"}
    ranked.sort(key=lambda pair: (pair[1].name not in failing, pair[0]))
    return sorted((c for _, c in ranked[:_MOST]), key=lambda c: c.x)


class CrossSections:
    """The layout of the row of sections, whose `height` in points is known before it is drawn."""

    def __init__(self, strip: Strip, design: Design) -> None:
        beam = design.beam
        self.strip, self.cuts = strip, dict(zip("ABCDEF", cuts_of(design), strict=False))
        self.cell = min((strip.width - 20) / len(self.cuts), _WIDEST_CELL)
        # A flange is broken off where the whole of it would make the section small.
        room = self.cell - 24
        self.shown = min(beam.flange_width or beam.width, max(room * beam.height / _TALL, 1.5 * beam.width))
        self.scale = min(_TALL / beam.height, room / self.shown)
        self.words = {name: self._words(cut) for name, cut in self.cuts.items()}
        self.foot = 10 + LINE * max(words.count("\n") + 1 for words in self.words.values())
        self.tall = self.foot + beam.height * self.scale + 4
        self.height = self.tall + 18

    def _words(self, cut: CrossSection) -> str:
        middle, skin = self.strip.beam.height / 2, [run.bars for run in cut.runs if run.role == "skin"]
        main = [run for run in cut.runs if run.role != "skin"]
        top = [str(run.bars) for run in main if run.level >= middle]
        bottom = [str(run.bars) for run in main[::-1] if run.level < middle]
        lines = [f"{face} {' + '.join(bars)}" for face, bars in (("top", top), ("bottom", bottom)) if bars]
        if skin:
            lines.append(f"each side {len(skin)}x{skin[0].diameter:g}")
        names = ("links above", "links below") if len(cut.parts) > 1 else ("links",)
        lines += [f"{name} {links_text(self.strip, zone)}" for name, (*_, zone) in zip(names, cut.parts, strict=True)]
        return "\n".join(part for line in lines for part in textwrap.wrap(line, int(self.cell / 4.9)))

    def draw(self, board: Board, bottom: float) -> None:
        """Add a panel for each, in the beam's units from the middle of the soffit."""
        strip, beam = self.strip, self.strip.beam
        left, point = (strip.width - self.cell * len(self.cuts)) / 2, 1 / self.scale / strip.unit
        for k, (name, cut) in enumerate(self.cuts.items()):
            panel = board.panel((left + k * self.cell, bottom, self.cell, self.tall), f"{name}: {cut.name}")
            panel.set_xlim(-self.cell / 2 * point, self.cell / 2 * point)
            panel.set_ylim(-self.foot * point, (self.tall - self.foot) * point)
            panel.set_axis_off()
            for low, high, zone in cut.parts:
                self._part(panel, low, high, zone, TRIMMING if len(cut.parts) > 1 else LINKS)
            if len(cut.parts) > 1:
                gap = cut.parts[1][1] / strip.unit, cut.parts[0][0] / strip.unit
                sides = [((x, x), gap) for x in (-beam.width / 2, beam.width / 2)]
                strip.lines(panel, sides, color="#9a9ea5", linewidth=0.5)
            bars = bar_places(beam, cut.runs)
            discs = [Circle((x / strip.unit, y / strip.unit), size / 2 / strip.unit) for x, y, size, _ in bars]
            colours = [COLOURS[role] for *_, role in bars]
            panel.add_collection(PatchCollection(discs, facecolor=colours, linewidth=0, zorder=4, label="_bars"))
            board.label(panel, (0, -2 * point), self.words[name], SMALL, (0, -1))

    def _part(self, panel: Axes, low: float, high: float, zone: LinkZone, colour: str) -> None:
        beam, unit = self.strip.beam, self.strip.unit

        def fill(shape: shapely.Geometry, face: str, label: str) -> None:
            rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
            path = Path.make_compound_path(*(Path(shapely.get_coordinates(r) / unit, closed=True) for r in rings))
            panel.add_artist(PathPatch(path, facecolor=face, linewidth=0, label=label))

        under = max(beam.height - (beam.flange_depth or 0.0), low)
        concrete: shapely.Geometry = shapely.box(-beam.width / 2, low, beam.width / 2, high)
        if high > under:
            concrete = shapely.union(concrete, shapely.box(-self.shown / 2, under, self.shown / 2, high))
        fill(concrete, CONCRETE, "_concrete")
        corners = shapely.get_coordinates(concrete)
        broken = self.shown < (beam.flange_width or 0)
        for pair in pairwise(corners):
            x, y = np.transpose(pair)
            dash = ":" if broken and (abs(x) == self.shown / 2).all() and x[0] == x[1] else "-"
            panel.plot(x / unit, y / unit, dash, color=style.OUTLINE.edge, linewidth=0.9)
        edge = beam.cover + zone.diameter / 2
        half, levels = beam.width / 2 - edge, (low + edge, high - edge)
        legs = [shapely.LineString([(x, y) for y in levels]) for x in np.linspace(-half, half, zone.legs)[1:-1]]
        steel = shapely.union_all([shapely.box(-half, levels[0], half, levels[1]).exterior, *legs])
        fill(steel.buffer(zone.diameter / 2), colour, "_links")


def bar_places(beam: Beam, runs: list[BarRow]) -> list[tuple[float, float, float, str]]:
    """The x from the middle, the level, the diameter and the role of each bar.

    Layers that lap at one level share a row, with the largest bars outermost. One that has no room lies just inside.
    """
    rows: list[tuple[float, list[tuple[float, float, str]]]] = []
    for run in sorted(runs, key=lambda run: -run.bars.area):
        sizes = [size.diameter for size in run.bars.each]
        level = run.level
        for at, row in rows:
            reach = (max(sizes) + max(bar[0] for bar in row)) / 2
            if abs(level - at) < reach:
                if sum(sizes) + sum(bar[0] for bar in row) <= 0.9 * inside(beam):
                    row += [(size, run.level, run.role) for size in sizes]
                    break
                level = at + (reach if at < beam.height / 2 else -reach)
        else:
            rows.append((level, [(size, level, run.role) for size in sizes]))
    found = []
    for _, row in rows:
        row.sort(reverse=True)
        odd = [bar for bar in dict.fromkeys(row) if row.count(bar) % 2]
        for bar in odd:  # to the middle, so that the others pair off
            row.remove(bar)
            row.append(bar)
        half = (inside(beam) - max(row[:2])[0]) / 2 * (len(row) > 1)
        places = sorted(np.linspace(-half, half, len(row)).tolist(), key=lambda x: -abs(x))
        found += [(x, level, size, role) for x, (size, level, role) in zip(places, row, strict=True)]
    return found
