"""A scene on matplotlib axes. It is laid out whenever it is drawn, when the axes' final size and the dpi are known."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Rectangle

from ..._analysis.truss import Floats
from .. import style
from ..scene import ACTIONS, MOST_LABELS, Label, Scene, Symbol
from ..symbols import circle
from .arranger import Arranger
from .margins import Margins, size_of
from .painting import Painter
from .placement import Placer, Request

_PADDING = np.array([40.0, 22.0])
"""Points kept clear round the model, for the labels of its outer nodes and members."""

_SMALLEST = 0.62
"""On small axes, letters and symbols shrink to no less than this part of their size."""

_MINIATURE = 0.25
"""The same for a scene of several panels."""

_CROWDED = 0.16
"""Once labels would cover this part of the drawing, leaders confuse more than they help."""


class Sheet(Arranger):
    """An artist that shows nothing itself. It is drawn first, and arranges the others. Lengths are in points."""

    def __init__(self, ax: Axes, scene: Scene) -> None:
        super().__init__(ax)
        self._ax, self._painter = ax, Painter(ax)
        ax.set_axis_off()
        ax.set_aspect("equal", adjustable="box")
        *colour, opacity = to_rgba(ax.figure.get_facecolor())
        if opacity and sum(colour) < 2:
            paper = Rectangle((0, 0), 1, 1, transform=ax.transAxes, color="white", zorder=-1e8)
            self._painter.artists.append(ax.add_artist(paper))
        self._painter.shapes(scene)
        self._leaders = self._painter.lines(style.LEADER, [])
        self._leader_dots = self._painter.symbols(style.LEADER_DOT, [Symbol((0, 0), [circle(0.9)])])
        labels = sorted(scene.labels, key=lambda label: label.rank)[:MOST_LABELS]
        self._labels = [(label, self._painter.text(label.text, label.lettering)) for label in labels]
        self._unlabelled = scene.unlabelled + len(scene.labels) - len(labels)
        self._margins = Margins(self._painter, scene)
        self._segments = list(scene.segments())
        self._strokes = [
            (look, np.array(place), np.concatenate([np.stack([line[:-1], line[1:]], 1) for line in strokes]))
            for look, symbols in scene.symbols.items()
            for place, strokes in symbols
        ]
        self._bounds = scene.bounds()
        if np.ptp(self._bounds, axis=0).max() < 1e-3:
            self._bounds += [[-500], [500]]
        # A scene that was composed for a size of paper shrinks as a whole, so that each panel keeps its own words.
        self._full_size = None if scene.paper is None else self.natural_size(np.array(scene.paper))
        self._fitted: tuple[float, ...] | None = None
        self._arranged: object = None
        self.set_in_layout(False)
        ax.add_artist(self)
        ax.update_datalim(self._bounds)

    def erase(self) -> None:
        """Take the drawing off its axes."""
        self._margins.clear_title()
        for artist in (*self._painter.artists, self):
            if artist.axes is not None:
                artist.remove()

    def natural_size(self, most: Floats) -> Floats:
        """The size of axes, within `most`, that the drawing fills."""
        _, _, extent = self._scaled(most, self._measure(most, None, 1.0), 1.0)
        return np.array([np.clip(extent[0], 460, most[0]), max(extent[1] + self._words + 8, 2.5 * self._words, 262)])

    def arrange(self, renderer: Any = None) -> None:
        """Fit the view to the axes, unless the user has set it, and place every text."""
        ax = self._ax
        if self._state(renderer) == self._arranged:
            return
        locator: Any = ax.get_axes_locator()
        position = locator(ax, renderer) if locator else ax.get_position(original=True)
        # Shared axes are fitted once: to do it while drawing would move those that are drawn already.
        siblings = {*ax.get_shared_x_axes().get_siblings(ax), *ax.get_shared_y_axes().get_siblings(ax)} - {ax}
        fitting = self._fitted is None or (self._fitted == self._limits() and not siblings)
        if not fitting:
            ax.apply_aspect(position)
        room = np.array((position.transformed(ax.figure.transSubfigure) if fitting else ax.bbox).size) * self._pixel
        room = np.maximum(room, 1.0)
        shrink = float(np.clip(min(room[0] / 430, room[1] / 260) ** 0.8, _SMALLEST, 1.0))
        if self._full_size is not None:
            shrink = float(np.clip((room / self._full_size).min(), _MINIATURE, shrink))
        sizes = self._measure(room, renderer, shrink)
        if self._words > 0.28 * room[1] and self._scaled(room, sizes, shrink)[2][0] < 0.9 * room[0]:
            shrink = max(0.8 * shrink, min(shrink, _SMALLEST))  # the words are squeezing the drawing
            sizes = self._measure(room, renderer, shrink)
        bottom, top = self._margins.below, room[1] - self._margins.above
        if fitting:
            for sheet in (child for other in siblings for child in other.get_children() if isinstance(child, Sheet)):
                both = np.concatenate([self._bounds, sheet._bounds])
                self._bounds = np.array([both.min(0), both.max(0)])
            scale, low, extent = self._scaled(room, sizes, shrink)
            corner = (low - (room - (0, self._words) - extent) / 2 - (0, bottom)) / scale
            ax.set(xlim=(corner[0], corner[0] + room[0] / scale), ylim=(corner[1], corner[1] + room[1] / scale))
            ax.apply_aspect(position)
            self._fitted = self._limits()
            slack = max((top - bottom - extent[1]) / 2 - 4, 0.0)
            bottom, top = bottom + slack, top - slack
        self._margins.put(room, bottom, top, self._to_model)
        left_out = self._place_labels(np.array([0, bottom]), np.array([room[0], top]), sizes, shrink)
        self._margins.finish(room, left_out + self._unlabelled, self._to_model, renderer)
        self._arranged = self._state(renderer)

    @property
    def _pixel(self) -> float:
        return 72 / self._ax.figure.dpi

    @property
    def _words(self) -> float:
        return self._margins.above + self._margins.below

    def _limits(self) -> tuple[float, ...]:
        return (*self._ax.get_xlim(), *self._ax.get_ylim())

    def _state(self, renderer: Any) -> object:
        ax = self._ax
        sizes = np.round([*ax.bbox.size, *ax.get_position(original=True).size, *ax.figure.bbox.size], 6).tolist()
        return sizes, self._limits(), ax.figure.dpi, type(renderer), [text.get_text() for _, text in self._labels]

    def _to_paper(self, points: Any) -> Floats:
        pixels = self._ax.transData.transform(np.reshape(points, (-1, 2))) - self._ax.bbox.p0
        return np.reshape(pixels * self._pixel, np.shape(points))

    def _to_model(self, points: Any) -> Floats:
        return self._ax.transData.inverted().transform(np.asarray(points) / self._pixel + self._ax.bbox.p0)

    def _measure(self, room: Floats, renderer: Any, shrink: float) -> list[Floats]:
        """Size the symbols, the margins and the labels; return the labels' sizes."""
        self._painter.shrink(shrink)
        self._margins.measure(room, shrink, renderer)
        self._labels = [(label, text) for label, text in self._labels if text.axes is not None]
        smaller = 1.0 if len(self._labels) <= 60 else 0.85
        for label, text in self._labels:
            text.set_fontsize(label.lettering.size * min(shrink, smaller))
        return [size_of(text, renderer) for _, text in self._labels]

    def _scaled(self, room: Floats, sizes: list[Floats], shrink: float) -> tuple[float, Floats, Floats]:
        """The largest scale at which all fits between the margins; and, at that scale, its corner and its size."""
        places, offsets = [*self._bounds], [-_PADDING * shrink, _PADDING * shrink]
        for _, place, strokes in self._strokes:
            places += [place, place]
            offsets += [strokes.min((0, 1)) * shrink - 3, strokes.max((0, 1)) * shrink + 3]
        for (label, _), size in zip(self._labels, sizes, strict=True):
            if label.rank == ACTIONS and (size < room / 3).all():
                centre = np.multiply(label.shift, shrink) + np.clip(np.multiply(label.toward, 1.9), -1, 1) * (
                    size / 2 + 5
                )
                places += [np.add(label.start, label.end or label.start) / 2] * 2
                offsets += [centre - size / 2 - 3, centre + size / 2 + 3]
        at, off, inside = np.array(places), np.array(offsets), room - (0, self._words)
        high = float((room / np.maximum(np.ptp(self._bounds, axis=0), 1e-9)).min())
        low = 0.2 * high
        for _ in range(20):
            middle = (low + high) / 2
            low, high = (middle, high) if (np.ptp(at * middle + off, axis=0) <= inside).all() else (low, middle)
        points = at * low + off
        return low, points.min(0), np.ptp(points, axis=0)

    def _place_labels(self, low: Floats, high: Floats, sizes: list[Floats], shrink: float) -> int:
        """Place those in view, and return how many found no room."""
        scale = float(abs(self._to_paper((1, 0)) - self._to_paper((0, 0)))[0])
        requests = [
            self._request(label, size, scale, shrink) for (label, _), size in zip(self._labels, sizes, strict=True)
        ]
        placer = Placer(low, high)
        for look, segments in self._segments:
            if look.avoid:
                placer.add_ink(self._to_paper(segments) + np.multiply(look.shift, shrink), look.avoid)
        by_weight: dict[float, list[Floats]] = {}
        for look, place, strokes in self._strokes:
            by_weight.setdefault(look.avoid, []).append(self._to_paper(place) + strokes * shrink)
        for weight, group in by_weight.items():
            placer.add_ink(np.concatenate(group), weight)
        in_view = [placer.sees(request) for request in requests]
        needed = sum(size.prod() for size, shown in zip(sizes, in_view, strict=True) if shown)
        crowded = sum(in_view) > (60 if needed > _CROWDED * np.prod(high - low) else 150)
        leaders, left_out = [], 0
        queue = list(zip(self._labels, requests, in_view, strict=True))
        if not crowded:
            queue.sort(key=lambda item: item[0][0].rank != ACTIONS)  # these have only one good place
        for (label, text), request, shown in queue:
            found = placer.place(request, close=crowded and label.rank > ACTIONS) if shown else None
            text.set_visible(found is not None)
            left_out += shown and found is None
            if found:
                text.set_position(tuple(self._to_model(found.centre)))
                leaders += [] if found.leader is None else [self._to_model(found.leader)]
        self._leaders.set_segments(leaders)
        self._leader_dots.set_offsets(np.reshape(leaders, (-1, 2, 2))[:, 0])
        self._leader_dots.set_visible(bool(leaders))
        return left_out

    def _request(self, label: Label, size: Floats, scale: float, shrink: float) -> Request:
        shift = np.multiply(label.shift, shrink)
        end = None if label.end is None else self._to_paper(label.end) + shift
        stand_off = min(label.half_width * scale, 40.0)
        return Request(size, self._to_paper(label.start) + shift, end, np.array(label.toward), stand_off, label.on_line)
