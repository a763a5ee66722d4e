"""A chart on matplotlib axes: panels inside them, and lettering that is sized and placed whenever they are drawn."""

from collections.abc import Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.text import Annotation, Text
from matplotlib.ticker import FuncFormatter, MaxNLocator
from matplotlib.transforms import Bbox

from ..._base.text import num, printable, stacked
from .. import style
from ..charts import Chart
from .arranger import Arranger

Point = tuple[float, float]

_AS_TYPED: dict[str, Any] = {"parse_math": False, "usetex": False, "in_layout": False}
_ROUND = ((1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1))
_MARGIN, _TICKS, _KEY_COLUMNS = 10.0, 7.5, 4


class Board(Arranger):
    """An artist that shows nothing itself. Places on it are in points from the lower left, at the chart's own size."""

    def __init__(self, ax: Axes, chart: Chart, *, labels: bool = True, key: bool = True) -> None:
        super().__init__(ax)
        self._ax, self._labelled, self._keyed = ax, labels, key
        self.width, self.height = chart.size
        self._panels: list[Axes] = []
        self._own: list[Artist] = []
        self._lines: list[tuple[Text, float, float]] = []
        self._labels: list[tuple[Annotation, float, Sequence[Point]]] = []
        self._key: list[tuple[Artist, str]] = []
        self._strokes: dict[Any, tuple[Any, float]] = {}
        self._arranged: object = None
        ax.set_axis_off()
        ax.set_aspect("auto")
        ax.set_box_aspect(self.height / self.width)
        self._own.append(ax.add_artist(Rectangle((0, 0), 1, 1, transform=ax.transAxes, color="white", zorder=-1e8)))
        title = style.TITLE._replace(colour=style.FAIL_RED) if chart.failed else style.TITLE
        self.text((_MARGIN, self.height - 14), chart.title, title, ha="left")
        for row, line in enumerate(chart.caption):
            self.text((_MARGIN, self.height - 29 - 11 * row), line, style.CAPTION, ha="left")
        chart.paint(self)
        if self._key:
            self._write_key()
        self.set_in_layout(False)
        ax.add_artist(self)

    def panel(self, box: tuple[float, float, float, float], heading: str = "", x: str = "", y: str = "") -> Axes:
        """New axes at (left, bottom, width, height), with words above, below and on the left."""
        left, bottom, width, height = box
        panel = self._ax.inset_axes(
            (left / self.width, bottom / self.height, width / self.width, height / self.height), facecolor="white"
        )
        panel.set(in_layout=False, label=heading or y, axisbelow=True)
        panel.grid(False)
        panel.spines[["top", "right"]].set_visible(False)
        panel.spines[:].set(color=style.QUIET, linewidth=0.6)
        panel.tick_params(colors=style.QUIET, width=0.6)
        for axis, steps in ((panel.xaxis, width / 40), (panel.yaxis, height / 24)):
            axis.set_major_locator(MaxNLocator(max(int(steps), 2), steps=[1, 2, 5, 10]))
            axis.set_major_formatter(FuncFormatter(lambda value, _: signed(value, 6)))
        self.text((left + width / 2, bottom + height + 9), heading, style.NODE_TEXT)
        self.text((left + width / 2, bottom - 23), x, style.MEMBER_TEXT)
        self.text((_MARGIN + 2, bottom + height / 2), y, style.MEMBER_TEXT, rotation=90)
        self._panels.append(panel)
        return panel

    def text(self, place: Point, words: str, look: style.Lettering, *, ha: str = "center", rotation: float = 0) -> None:
        """One line at a fixed place. It shrinks if it is too long for the board."""
        if words:
            x, y, line = place[0] / self.width, place[1] / self.height, " ".join(printable(words).splitlines())
            line = line if len(line) <= 220 else f"{line[:150]}…{line[-69:]}"
            text = self._ax.text(x, y, line, transform=self._ax.transAxes, ha=ha, va="center", **_font(look))
            text.set_rotation(rotation)
            self._own.append(text)
            self._lines.append((text, look.size, self.width - 2 * _MARGIN))

    def label(
        self, panel: Axes, point: Point, words: str, look: style.Lettering, *ways: Point, upright: bool = False
    ) -> None:
        """Words beside a point of a panel, in the first of some directions that is free; left out if none is."""
        if self._labelled:
            words = stacked(words.split("\n"))
            tag = {"boxstyle": "square,pad=0.12", "facecolor": look.tag, "edgecolor": "none"}
            text = panel.annotate(words, point, (0, 0), textcoords="offset points", bbox=tag, zorder=9, **_font(look))
            text.set(rotation=90 * upright, multialignment="center")
            self._labels.append((text, look.size, (*ways, *_ROUND)))

    def explain(self, artist: Any, words: str) -> None:
        """Add an artist to the key, which has up to four entries a row along the bottom."""
        if self._keyed and all(words != known for _, known in self._key):
            self._key.append((artist, words))

    def erase(self) -> None:
        """Take the chart off its axes."""
        for artist in (*self._panels, *self._own, self):
            artist.remove()
        self._ax.set_box_aspect(None)

    def arrange(self, renderer: Any = None) -> None:
        """Size all lettering and lines for the room that the axes have, and place the labels."""
        ax = self._ax
        if renderer is None:
            ax.apply_aspect()
        state = (ax.bbox.bounds, ax.figure.dpi, type(renderer), [panel.viewLim.bounds for panel in self._panels])
        if state == self._arranged:
            return
        self._arranged = state
        point = ax.bbox.width / self.width  # in pixels
        scale = point * 72 / ax.figure.dpi
        for panel in self._panels:
            locator: Any = panel.get_axes_locator()
            panel.apply_aspect(locator(panel, renderer))
            panel.tick_params(labelsize=max(_TICKS * scale, 1), length=2.5 * scale, pad=2 * scale)
            _thin_ticks(panel, point)
            for line in panel.lines:
                width, mark = self._strokes.setdefault(line, (line.get_linewidth(), line.get_markersize()))
                line.set(linewidth=width * scale, markersize=mark * scale)
        for text, size, room in self._lines:
            text.set_fontsize(max(size * scale, 1))
            if (excess := text.get_window_extent(renderer).width / (room * point)) > 1:
                text.set_fontsize(max(0.97 * size * scale / excess, 1))
        taken: list[Bbox] = []
        for label, size, ways in self._labels:
            label.set_fontsize(max(size * scale, 1))
            label.set_visible(_placed(label, ways, scale, point, taken, renderer))

    def _write_key(self) -> None:
        """Rows of samples and words, on a panel whose coordinates are points."""
        rows = -(-len(self._key) // _KEY_COLUMNS)
        panel = self.panel((0, 4, self.width, 12 * rows))
        panel.set(xlim=(0, self.width), ylim=(12 * rows, 0), label="key")
        panel.set_axis_off()
        columns = [self._key[start : start + rows] for start in range(0, len(self._key), rows)]
        widths = [38 + 4.6 * max(len(words) for _, words in column) for column in columns]
        squeeze = min((self.width - 2 * _MARGIN) / sum(widths), 1.0)
        x = (self.width - squeeze * sum(widths)) / 2
        for column, width in zip(columns, widths, strict=True):
            for row, (artist, words) in enumerate(column):
                y = 12 * row + 6
                sample: Any = Line2D([], []) if isinstance(artist, Line2D) else Rectangle((x, y - 3.5), 18 * squeeze, 7)
                sample.update_from(artist)
                sample.set(transform=panel.transData, clip_on=False)
                if isinstance(sample, Line2D):
                    sample.set(data=([x, x + 9 * squeeze, x + 18 * squeeze], [y] * 3), markevery=[1])
                panel.add_artist(sample)
                look = style.KEY._replace(size=style.KEY.size * squeeze)
                self.text((x + 23 * squeeze, 4 + 12 * rows - y), words, look, ha="left")
            x += width * squeeze


def _thin_ticks(panel: Axes, point: float) -> None:
    """No more numbers along the bottom than there is room for."""
    if isinstance(locator := panel.xaxis.get_major_locator(), MaxNLocator):
        letters = max(len(num(end, 2)) for end in panel.get_xlim())
        locator.set_params(nbins=max(int(panel.bbox.width / point / max(25, 5 * letters + 7)), 1), min_n_ticks=1)


def _placed(label: Annotation, ways: Sequence[Point], scale: float, point: float, taken: list[Bbox], how: Any) -> bool:
    assert label.axes is not None
    room = label.axes.bbox.padded(2 * point)
    label.set_visible(True)
    for reach in (3, 12):
        for x, y in ways:
            label.set(ha=("center", "left", "right")[int(x)], va=("center", "bottom", "top")[int(y)])
            label.set_position((reach * scale * x, reach * scale * y))
            box = label.get_window_extent(how).padded(point)
            if room.contains(*box.p0) and room.contains(*box.p1) and not box.count_overlaps(taken):
                taken.append(box)
                return True
    return False


def _font(look: style.Lettering) -> dict[str, Any]:
    return {"color": look.colour, "size": look.size, "weight": "bold" if look.bold else "normal", **_AS_TYPED}


def signed(value: float, digits: int = 3) -> str:
    """A number with a typographic minus."""
    return num(value, digits).replace("-", "−")
