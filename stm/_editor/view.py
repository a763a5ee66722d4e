"""The editor's picture. It is made from the draft whenever the figure is drawn, so it is never out of date."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.transforms import Affine2D

from .._analysis.truss import Floats
from .._base.boundary import Vector
from .._drawing import style
from .._drawing.rendering.painting import C, Painter
from .._drawing.scene import Scene
from .._drawing.style import Style
from .assessment import explained
from .draft import Draft
from .labels import Labeller, collections_of
from .marks import marks_of
from .panels import ABOVE, BELOW, Panels
from .pointing import grid_step, positions

_UNDERLAY = 1.25  # the elastic field, which is on the axes themselves, comes just above this layer
_PADDING = np.array([70.0, 66.0])  # points round the model, for its loads, reactions and labels
_BLANK_SHEET = np.array([(0.0, 0.0), (6000.0, 3000.0)])
_PIXELS = (1e-2, 1e4)  # the finest and the coarsest zoom, mm


class _Painting(Artist):
    """An artist that leaves its drawing to a function."""

    def __init__(self, ax: Axes, zorder: float, paint: Callable[[Any], None]) -> None:
        super().__init__()
        self._paint = paint
        self.set(zorder=zorder, in_layout=False)
        ax.add_artist(self)

    def draw(self, renderer: Any) -> None:
        self._paint(renderer)


class _LoosePainter(Painter):
    """Makes artists that the axes do not hold, so that they can be made and dropped while the axes are drawn."""

    def _add(self, collection: C, look: Style) -> C:
        if not collection.is_transform_set():
            collection.set_transform(self.ax.transData)
        self.artists.append(collection)
        return collection


class View:
    """Draws a draft on some axes, whose coordinates are the model's."""

    def __init__(self, ax: Axes, draft: Draft) -> None:
        self.ax, self._draft = ax, draft
        ax.clear()
        ax.set_axis_off()
        ax.set_aspect("auto")  # `_square` keeps the scales equal, and lets the drawing fill the axes
        ax.fmt_xdata = ax.fmt_ydata = lambda value: draft.model.units.format(value, "mm")
        self._points = Affine2D().scale(1 / 72) + ax.figure.dpi_scale_trans
        self._panels, self._labeller = Panels(ax, self._points), Labeller()
        self._scene: Scene | None = None
        self._shapes: list[Artist] = []
        self._marks: list[Artist] = []
        self._labels: list[Any] = []
        self._labelled: object = None
        self._fitted: object = None
        self._bounds = _BLANK_SHEET
        _Painting(ax, 0, self._draw_back)
        _Painting(ax, 2, self._draw_front)
        self.fit()

    @property
    def pixel(self) -> float:
        """The length in mm of a pixel, at 100 to the inch."""
        return float(abs(self.ax.viewLim.width) / max(self.ax.bbox.width, 1) * self.ax.figure.dpi / 100)

    def shows(self, point: Vector) -> bool:
        """Whether a point of the model is in view, between the bands of text."""
        place, (low, high) = self._paper(point), self._room
        return bool((place >= low).all() and (place <= high).all())

    def fit(self) -> None:
        """Show the whole model."""
        model = self._draft.model
        corners = [*positions(model).values(), *(model.outline.exterior.coords if model.outline else ())]
        points = np.reshape(corners, (-1, 2))
        if not len(points) or np.ptp(points, axis=0).max() < 1:
            points = np.concatenate([points, _BLANK_SHEET])
        self._bounds = np.array([points.min(0), points.max(0)])
        self._show_bounds()

    def zoom(self, about: Vector, factor: float) -> None:
        """Widen the view by a factor, with one point staying where it is."""
        if (factor < 1 and self.pixel > _PIXELS[0]) or (factor > 1 and self.pixel < _PIXELS[1]):
            self._set_limits(about + (self.ax.viewLim.get_points() - about) * factor)

    @property
    def _box(self) -> Floats:
        return np.asarray(self.ax.bbox.get_points() * 72 / self.ax.figure.dpi, float)

    @property
    def _room(self) -> Floats:
        low, high = self._box + np.array([(0, BELOW), (0, -ABOVE)])
        return np.array([low, np.maximum(high, low + 10)])

    def _paper(self, points: Any) -> Floats:
        pixels = self.ax.transData.transform(np.reshape(points, (-1, 2)))
        return np.reshape(pixels * 72 / self.ax.figure.dpi, np.shape(points))

    def _set_limits(self, corners: Floats) -> None:
        self.ax.set(xlim=tuple(corners[:, 0]), ylim=tuple(corners[:, 1]))

    def _show_bounds(self) -> None:
        room = np.ptp(self._room, axis=0)
        scale = (np.ptp(self._bounds, axis=0) / np.maximum(room - 2 * _PADDING, room / 2)).max()
        self._set_limits(self._bounds.mean(0) + (self._box - self._room.mean(0)) * scale)
        self._fitted = self.ax.viewLim.bounds, self._box.round(3).tolist()

    def _square(self) -> None:
        """After a resize or the toolbar's zoom, give both axes the same scale again."""
        limits, size = self.ax.viewLim.get_points(), np.maximum(np.ptp(self._box, axis=0), 1)
        scales = np.ptp(limits, axis=0) / size
        if isinstance(self._fitted, tuple) and self._fitted[0] == self.ax.viewLim.bounds:
            if self._fitted[1] != self._box.round(3).tolist():
                self._show_bounds()
        elif abs(scales[0] / scales[1] - 1) > 1e-6:
            self._set_limits(limits.mean(0) + np.outer((-0.5, 0.5), size) * scales.max())

    def _painted(self, scene: Scene) -> list[Artist]:
        painter = _LoosePainter(self.ax)
        painter.shapes(scene)
        return painter.artists

    def _draw(self, artists: Iterable[Artist], renderer: Any) -> None:
        for artist in artists:
            if artist.figure is None:
                artist.set_figure(self.ax.figure)
            artist.set_clip_box(self.ax.bbox)
            artist.draw(renderer)

    def _bands(self, *heights: tuple[float, float], colour: str) -> PolyCollection:
        left, right = self._box[:, 0]
        bands = [[(left, low), (right, low), (right, high), (left, high)] for low, high in heights]
        return PolyCollection(bands, facecolors=colour, linewidths=0, transform=self._points)

    @contextmanager
    def _surviving(self) -> Iterator[None]:
        """An error that broke off the drawing would leave the last picture, and its verdict, on the screen."""
        try:
            yield
        except KeyboardInterrupt:
            self._draft.interrupted = True
            raise
        except Exception as error:
            self._scene, self._shapes, self._labels = None, [], []
            self._draft.say(f"The drawing is incomplete. {explained(error)}", alarm=True)

    def _draw_back(self, renderer: Any) -> None:
        self._draw([self._bands((self._box[0, 1], self._box[1, 1]), colour="white")], renderer)
        with self._surviving():
            self._square()
            draft = self._draft
            grid = grid_step(draft.model, self.pixel)
            self._marks = self._painted(marks_of(draft, self.ax.viewLim.get_points(), grid))
            if draft.assessment.scene is not self._scene:
                self._scene = draft.assessment.scene
                self._shapes, self._labelled = self._painted(self._scene), None
            self._draw((artist for artist in self._stacked() if artist.zorder < _UNDERLAY), renderer)

    def _draw_front(self, renderer: Any) -> None:
        draft, box, room = self._draft, self._box, self._room
        with self._surviving():
            self._draw((artist for artist in self._stacked() if artist.zorder >= _UNDERLAY), renderer)
            self._label()
            self._draw(self._labels, renderer)
        footer = self._panels.update(draft, box, grid_step(draft.model, self.pixel))
        bands = self._bands((box[0, 1], room[0, 1]), (room[1, 1], box[1, 1]), colour=style.HEADING.tag)
        self._draw([bands, *collections_of(footer, self._points)], renderer)

    def _stacked(self) -> list[Artist]:
        return sorted((*self._shapes, *self._marks), key=lambda artist: artist.zorder)

    def _label(self) -> None:
        draft, drag = self._draft, self._draft.drag
        moving = (drag.node,) if drag and drag.last else ()
        state = self.ax.viewLim.bounds, self._box.tolist(), moving
        if state == self._labelled:
            return
        scene = draft.assessment.scene
        if moving:
            was, now = (positions(model)[moving[0]] for model in (draft.history.settled, draft.model))
            tags = self._labeller.follow(scene, self._paper, was, now)
        else:
            tags = self._labeller.arrange(scene, self._paper, self._room)
        self._labels, self._labelled = collections_of(tags, self._points), state
