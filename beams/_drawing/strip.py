"""Panels that share a beam's x scale, and room for words along them."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from stm._drawing import style
from stm._drawing.rendering.board import Board, signed

from .._beam import Beam

CONCRETE = "#f1efe8"
SMALL = style.MEMBER_TEXT._replace(size=7.5)
LINE = 9.5
"""The height of a line of small words, in points."""

_LEFT, _RIGHT, _PAD = 52.0, 12.0, 22.0


class Callout(NamedTuple):
    """Words about the point at an x in mm and a height in points."""

    x: float
    y: float
    words: str


def breadth(words: str) -> float:
    """No less than the width of small words, in points."""
    return 4.9 * max(len(line) for line in words.split("\n")) + 5


def spread(middles: Sequence[float], widths: Sequence[float], room: float) -> list[float] | None:
    """Sorted middles moved as little as keeps them apart and between 0 and `room`; None if they cannot be."""
    if sum(widths) > room:
        return None
    packed = np.cumsum(widths) - np.divide(widths, 2)
    groups: list[list[float]] = []
    for slack in np.subtract(middles, packed):
        groups.append([slack])
        while len(groups) > 1 and np.mean(groups[-2]) > np.mean(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    moves = [np.mean(group) for group in groups for _ in group]
    return [float(place) for place in packed + np.clip(moves, 0, room - sum(widths))]


class Strip:
    """The scales of one sheet. On an elevation x is in the beam's units, and y is in points above the soffit.

    Args:
        ends: the x of the concrete's two ends, mm.
        least: the height that the beam is stretched to if it would be drawn lower, in points.
    """

    def __init__(self, beam: Beam, ends: tuple[float, float], least: float) -> None:
        self.beam, self.ends, self.unit = beam, ends, beam.units.factor("mm")
        stretches = len(beam.spans) + sum(map(bool, beam.cantilevers)) / 2
        self.width = min(max(700.0, 150 + 230 * stretches), 2000.0)
        self.crowded = stretches > 8  # too many for the x of every bar's end
        self.room = self.width - _LEFT - _RIGHT
        self.scale = (self.room - 2 * _PAD) / (ends[1] - ends[0])  # points to a mm
        true = beam.height * self.scale
        self.tall = true if 0.8 * least <= true <= 300 else min(max(true, least), 300.0)
        self.remark = "" if self.tall == true else f" (heights × {signed(self.tall / true, 2)})"

    def across(self, x: float) -> float:
        """From a panel's left side to an x in mm, in points."""
        return _PAD + (x - self.ends[0]) * self.scale

    def at(self, across: float) -> float:
        """The x of a panel at some points from its left side."""
        return (self.ends[0] + (across - _PAD) / self.scale) / self.unit

    def up(self, level: float) -> float:
        """From the soffit to a level in mm, in points."""
        return level / self.beam.height * self.tall

    def size(self, length: float) -> str:
        """A length in the beam's units, without their symbol."""
        return signed(round(length) / self.unit if self.unit == 1 else length / self.unit, 4)

    def panel(self, board: Board, bottom: float, height: float, heading: str, x: str = "", y: str = "") -> Axes:
        """Axes over the beam's whole length."""
        panel = board.panel((_LEFT, bottom, self.room, height), heading, x, y)
        panel.set_xlim(self.at(0), self.at(self.room))
        return panel

    def elevation(self, board: Board, bottom: float, below: float, above: float, heading: str) -> Axes:
        """Axes with the concrete and its openings, and with some points of room below and above it."""
        beam, axis = self.beam, f"x ({self.beam.units.length})"
        panel = self.panel(board, bottom, below + self.tall + above, heading and heading + self.remark, axis)
        panel.set(ylim=(-below, self.tall + above), yticks=[], label="Elevation")
        panel.spines["left"].set_visible(False)
        edge = {"edgecolor": style.OUTLINE.edge, "linewidth": 0.9}
        self.box(panel, self.ends, (0, self.tall), facecolor=CONCRETE, label="_concrete", **edge)
        if beam.flange_depth:
            level = self.up(beam.height - beam.flange_depth)
            self.lines(panel, [(self.ends, (level, level))], color="#9a9ea5", linewidth=0.6, label="_flange")
        for hole in beam.openings:
            (x0, x1), (y0, y1) = (hole.start, hole.end), map(self.up, (hole.bottom_chord, beam.height - hole.top_chord))
            self.box(panel, (x0, x1), (y0, y1), facecolor="white", label="_opening", zorder=2.5, **edge)
            self.lines(panel, [((x0, x1), (y0, y1)), ((x0, x1), (y1, y0))], color="#c3c6cb", lw=0.5, zorder=2.6)
        return panel

    def box(self, panel: Axes, x: tuple[float, float], y: tuple[float, float], **look: Any) -> None:
        """A rectangle between two x in mm and two heights in points."""
        panel.add_artist(Rectangle((x[0] / self.unit, y[0]), (x[1] - x[0]) / self.unit, y[1] - y[0], **look))

    def lines(self, panel: Axes, paths: Sequence[tuple[Sequence[float], Sequence[float]]], **look: Any) -> Any:
        """Broken lines as one artist, each given as its x in mm and its y."""
        x, y = (np.array([value for path in paths for value in (*path[k], np.nan)]) for k in (0, 1))
        return panel.plot(x / self.unit, y, **look)[0]

    def chain(self, panel: Axes, stops: Sequence[float], y: float, colour: str = style.QUIET) -> None:
        """A dimension line with a tick at each x."""
        look = {"linewidth": 0.6, "marker": (2, 2, -45), "markersize": 6, "markeredgewidth": 0.7}
        self.lines(panel, [(stops, [y] * len(stops))], color=colour, **look)

    def supports(self, board: Board, panel: Axes, widths: Sequence[float] | None, y: float) -> None:
        """The supports, as triangles if they have no widths, and the lengths between them at a height."""
        axes = self.beam.supports
        for k, x in enumerate(axes):
            if widths:
                sides = x - widths[k] / 2, x + widths[k] / 2
                self.box(panel, sides, (-9, 0), facecolor="#b4b8be", edgecolor=style.INK, lw=0.7, label="_support")
            else:
                corners = (x + np.array([0, -6, 6]) / self.scale) / self.unit
                panel.fill(corners, (0, -10, -10), facecolor="white", edgecolor=style.INK, lw=0.9, label="_support")
        stops = sorted({0.0, *axes, self.beam.length})
        self.chain(panel, stops, y)
        for start, end in pairwise(stops):
            board.label(panel, ((start + end) / 2 / self.unit, y), self.size(end - start), SMALL, (0, 1))

    def lanes(self, items: Sequence[tuple[float, float, str]], gap: float) -> list[int]:
        """For each stretch of x with its words in turn, the first lane in which it is a `gap` clear of the others."""
        taken: list[tuple[float, float, int]] = []
        for first, last, words in items:
            start, end = self.across(first), self.across(last)
            spare = max(breadth(words) - (end - start), gap) / 2
            start, end = start - spare, end + spare
            met = {lane for low, high, lane in taken if low < end and start < high}
            taken.append((start, end, min(set(range(len(met) + 1)) - met)))
        return [lane for *_, lane in taken]

    def placed(self, notes: Sequence[Callout]) -> list[tuple[Callout, float]]:
        """Each note with the middle of its words in one row, in points; none of them if they do not all fit."""
        notes = sorted(notes)
        places = spread([self.across(n.x) for n in notes], [breadth(n.words) for n in notes], self.room)
        return list(zip(notes, places, strict=True)) if places else []

    def row(
        self, board: Board, panel: Axes, notes: Sequence[tuple[Callout, float]], y: float, look: style.Lettering
    ) -> None:
        """Placed notes at a height, each with a leader from its point."""
        for note, place in notes:
            way = 1 if y > note.y else -1
            x = note.x / self.unit
            panel.plot((x, x, self.at(place)), (note.y, y - 5 * way, y), color=look.colour, linewidth=0.4, zorder=2.7)
            board.label(panel, (self.at(place), y - 2 * way), note.words, look._replace(size=SMALL.size), (0, way))


def particulars(beam: Beam) -> str:
    """The section and the materials, in one line."""
    units = beam.units

    def by(width: float, height: float) -> str:
        return f"{signed(width / units.factor('mm'), 4)} × {units.format(height, 'mm')}"

    flange = f", flange {by(beam.flange_width, beam.flange_depth)}" if beam.flange_width and beam.flange_depth else ""
    return (
        f"Section {by(beam.width, beam.height)}{flange}, cover {units.format(beam.cover, 'mm')}. "
        f"Concrete fck {units.format(beam.concrete.fck, 'MPa')}, steel fyk {units.format(beam.steel.fyk, 'MPa')}. "
        f"{beam._rules.title}."
    )
