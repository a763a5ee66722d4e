"""What stands above and below the drawing: title, caption, key, notes and scale bar. Lengths are in points."""

import math
import textwrap
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.collections import PathCollection
from matplotlib.text import Text

from ..._analysis.truss import Floats
from ..._base.text import plural, printable, stacked
from .. import style, symbols
from ..scene import Scene, Symbol
from ..style import Lettering, Style
from .painting import Painter, lettered

_SAMPLE, _ROW, _GAP = 20.0, 13.0, 4.0
_MOST_LINES = 8


def size_of(text: Text, renderer: Any) -> Floats:
    """A text's width and height as this renderer sets it. It is made visible."""
    text.set_visible(True)
    figure: Any = text.figure
    return np.array(text.get_window_extent(renderer).size * 72 / figure.dpi)


def _sample(look: Style) -> list[Floats]:
    if look in (style.LOAD, style.REACTION):
        return symbols.arrow((2, 0), (1, 0), _SAMPLE - 4, 6)
    if look.corners:
        return [np.array([(0, 0), (_SAMPLE, 0)]), symbols.mark(look.corners, 2.6) + np.array([_SAMPLE / 2, 0])]
    if look.fill == "none" and not look.hatch:
        return [np.array([(0, 0), (_SAMPLE, 0)])]
    return [np.array([(2, -4), (_SAMPLE, -4), (_SAMPLE, 4), (2, 4), (2, -4)])]


def _balanced(paragraph: str, columns: int) -> list[str]:
    """The fewest lines of so many columns, about equally long, so that no word is left on a line by itself."""
    lines = textwrap.wrap(paragraph, columns)
    longest = max(map(len, paragraph.split()), default=1)
    for fewer in range(max(len(paragraph) // max(len(lines), 1), longest), columns):
        if len(even := textwrap.wrap(paragraph, fewer)) == len(lines):
            return even
    return lines


class Margins:
    """The words round a drawing. `measure` breaks them into lines, and `put` then gives them their places."""

    def __init__(self, painter: Painter, scene: Scene) -> None:
        self._scene = scene
        self._ax = painter.ax
        self._title: Text | None = None
        if scene.title:
            self._title = self._ax.set_title(
                printable(scene.title), loc="center", y=1, pad=0, va="center", **lettered(style.TITLE)
            )
        self._wrapped_title = printable(scene.title)
        self._caption = painter.text("", style.CAPTION)
        self._notes = painter.text("", style.NOTE)
        self._left_out = painter.text("", style.NOTE)
        self._scale_text = painter.text("", style.NOTE)
        self._scale_bar = painter.lines(style.SCALE_BAR, [])
        self._key: list[tuple[Text, PathCollection | None]] = []
        for caption, look in scene.key.items():
            sample = None
            if look:
                shown = replace(look, name="key", layer=8, fill=look.edge if look.corners else look.fill)
                sample = painter.symbols(shown, [Symbol((0, 0), _sample(look))])
            self._key.append((painter.text(caption, style.KEY), sample))
        self._above: list[tuple[Text, float]] = []
        self._rows: list[list[tuple[Text, PathCollection | None, float]]] = []
        self._shrink, self._notes_height, self._last_row = 1.0, 0.0, 0.0
        self.above = self.below = 0.0

    def clear_title(self) -> None:
        """Take the title off the axes, unless the user has written another."""
        if self._owns_title() and self._title:
            self._title.set(text="", visible=True)

    def measure(self, room: Floats, shrink: float, renderer: Any) -> None:
        """Find the heights `above` and `below`. Where they would squeeze the drawing, the lesser words are hidden."""
        self._shrink, width = shrink, room[0] - 2 * _GAP
        self._above = []
        if self._title and self._owns_title():
            height = self._wrap(self._title, self._scene.title, style.TITLE, width, renderer)
            self._wrapped_title = self._title.get_text()
            self._title.set_visible(height < 0.6 * room[1])
            self._above += [(self._title, height)] if self._title.get_visible() else []
        caption = self._wrap(self._caption, " ".join(self._scene.caption), style.CAPTION, width, renderer)
        if "\n" in self._caption.get_text():
            caption = self._wrap(self._caption, stacked(self._scene.caption), style.CAPTION, width, renderer)
        self._notes_height = self._wrap(self._notes, stacked(self._scene.notes), style.NOTE, width, renderer)
        self._rows = self._flow(width, renderer)
        self.above, self.below = sum(height for _, height in self._above), _ROW * shrink + _GAP
        spare = 0.42 * room[1] - self.above - self.below
        key = len(self._rows) * _ROW * shrink
        if key > spare:
            self._rows, key = [], 0.0
        if self._notes_height > spare - key:
            self._notes_height = 0.0
        self.below += key + self._notes_height
        if 0 < caption <= spare - key - self._notes_height:
            self._above.append((self._caption, caption))
            self.above += caption
        else:
            self._caption.set_visible(False)
        self._notes.set_visible(self._notes_height > 0)
        for text, sample in self._key:
            for artist in filter(None, (text, sample)):
                artist.set_visible(bool(self._rows))

    def put(self, room: Floats, bottom: float, top: float, to_model: Callable[[Any], Floats]) -> None:
        """Stack the words upward from `top` and downward from `bottom`, leaving a row for `finish`."""
        middle = room[0] / 2
        for text, height in reversed(self._above):
            centre = (middle, top + height / 2)
            text.set_position(tuple(centre / room if text is self._title else to_model(centre)))
            top += height
        step = _ROW * self._shrink
        for row in self._rows:
            x = middle - (sum(width for *_, width in row) - 10 * self._shrink) / 2
            for text, sample, width in row:
                lead = (_SAMPLE + _GAP) * self._shrink if sample else 0.0
                if sample:
                    sample.set_offsets([to_model((x, bottom - step / 2))])
                text.set_position(tuple(to_model((x + (lead + width - 10 * self._shrink) / 2, bottom - step / 2))))
                x += width
            bottom -= step
        self._notes.set_position(tuple(to_model((middle, bottom - self._notes_height / 2))))
        self._last_row = bottom - self._notes_height - (step + _GAP) / 2

    def finish(self, room: Floats, left_out: int, to_model: Callable[[Any], Floats], renderer: Any) -> None:
        """Fill the last row: how many labels were left out and, if there is still room, the scale bar."""
        y, right = self._last_row, room[0] - _GAP
        self._left_out.set(visible=False, text="", fontsize=style.NOTE.size * self._shrink)
        if left_out:
            advice = ": enlarge the figure, or zoom in" if room[0] > 380 else ""
            self._left_out.set_text(f"{plural(left_out, 'label')} left out{advice}")
            width = size_of(self._left_out, renderer)[0]
            self._left_out.set_position(tuple(to_model((right - width / 2, y))))
            right -= width + _GAP
        units = self._scene.units
        per_point = abs(float((to_model((1, 0)) - to_model((0, 0)))[0]))
        most = min(0.2 * room[0], 90) * per_point / units.factor("mm")
        decade = 10.0 ** math.floor(math.log10(most))
        length = max(step * decade for step in (0.5, 1, 2, 5) if step * decade <= most) * units.factor("mm")
        self._scale_text.set(text=units.format(length, "mm"), fontsize=style.NOTE.size * self._shrink)
        x0, width = 2 * _GAP, size_of(self._scale_text, renderer)[0]
        x1 = x0 + length / per_point
        self._scale_text.set_position(tuple(to_model((x1 + _GAP + width / 2, y))))
        self._scale_bar.set_segments([to_model([(x0, y + 2), (x0, y - 2), (x1, y - 2), (x1, y + 2)])])
        for artist in (self._scale_text, self._scale_bar):
            artist.set_visible(x1 + _GAP + width < right and bool(self._scene.lines))

    def _owns_title(self) -> bool:
        return self._title is not None and self._title.get_text() == self._wrapped_title

    def _wrap(self, text: Text, words: str, lettering: Lettering, width: float, renderer: Any) -> float:
        """Break a text into lines that fit, and return the height that it needs."""
        text.set_fontsize(lettering.size * self._shrink)
        paragraphs = [line[:1000] for line in printable(words).splitlines()[: _MOST_LINES + 1]]
        lines, columns = paragraphs, max(map(len, paragraphs), default=0)
        while True:
            text.set_text("\n".join(lines[:_MOST_LINES]) + (" …" if len(lines) > _MOST_LINES else ""))
            size = size_of(text, renderer)
            if size[0] <= width or columns <= 8:
                return float(size[1]) + _GAP * self._shrink if words else 0.0
            columns = max(min(columns - 1, int(columns * width / size[0])), 8)
            lines = [line for paragraph in paragraphs for line in _balanced(paragraph, columns)]

    def _flow(self, width: float, renderer: Any) -> list[list[tuple[Text, PathCollection | None, float]]]:
        """The key in rows. A heading starts a new one."""
        rows: list[list[tuple[Text, PathCollection | None, float]]] = []
        for text, sample in self._key:
            text.set_fontsize(style.KEY.size * self._shrink)
            needed = size_of(text, renderer)[0] + (10 + (_SAMPLE + _GAP if sample else 0)) * self._shrink
            if not rows or sample is None or sum(taken for *_, taken in rows[-1]) + needed > width:
                rows.append([])
            rows[-1].append((text, sample, needed))
        return rows
