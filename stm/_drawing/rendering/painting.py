"""Matplotlib artists for the styles and shapes of a scene."""

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import Collection, LineCollection, PathCollection
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, ScaledTranslation
from shapely import Polygon

from ..._analysis.truss import Floats
from ..._base.text import stacked
from ..scene import Scene, Symbol
from ..style import Lettering, Style

C = TypeVar("C", bound=Collection)

_TEXT_LAYER = 9.0


def _options(look: Style) -> dict[str, Any]:
    return {
        "label": f"_{look.name}",
        "zorder": look.layer,
        "edgecolors": look.edge,
        "linewidths": look.width,
        "linestyles": [(0, look.dash)] if look.dash else "solid",
        "joinstyle": "round",
        "capstyle": "butt" if look.dash else "round",
    }


def _path(strokes: Sequence[Floats]) -> Path:
    return Path.make_compound_path(
        *(Path(stroke, closed=True) if np.array_equal(stroke[0], stroke[-1]) else Path(stroke) for stroke in strokes)
    )


def lettered(lettering: Lettering) -> dict[str, Any]:
    """The properties of a text. It is never read as mathematics or as TeX."""
    return {
        "color": lettering.colour,
        "fontsize": lettering.size,
        "fontweight": "bold" if lettering.bold else "normal",
        "parse_math": False,
        "usetex": False,
        "linespacing": 1.25,
        "zorder": _TEXT_LAYER,
        "bbox": {"boxstyle": "round,pad=0.22", "facecolor": lettering.tag, "edgecolor": "none", "linewidth": 0},
    }


class Painter:
    """Adds artists to axes, and remembers them."""

    def __init__(self, ax: Axes) -> None:
        self.ax = ax
        self.artists: list[Artist] = []
        self._inches = Affine2D().scale(1 / 72)
        self._points = self._inches + ax.figure.dpi_scale_trans
        self._widths: list[tuple[Collection, float]] = []

    def shrink(self, factor: float) -> None:
        """Draw symbols and lines at this part of their full size."""
        self._inches.clear().scale(factor / 72)
        for collection, width in self._widths:
            collection.set_linewidth(width * factor)

    def shapes(self, scene: Scene) -> None:
        """All lines, areas and symbols."""
        for look, polygons in scene.areas.items():
            self.areas(look, polygons)
        for look, lines in scene.lines.items():
            self.lines(look, lines)
        for look, symbols in scene.symbols.items():
            self.symbols(look, symbols)

    def lines(self, look: Style, lines: Sequence[Floats]) -> LineCollection:
        """Polylines in the model's coordinates."""
        collection = LineCollection(lines, **_options(look))
        if any(look.shift):
            collection.set_transform(self.ax.transData + ScaledTranslation(*look.shift, self._points))  # type: ignore[arg-type]
        return self._add(collection, look)

    def areas(self, look: Style, polygons: Sequence[Polygon]) -> PathCollection:
        """Polygons, with their holes."""
        paths = [
            _path([shapely.get_coordinates(ring) for ring in shapely.get_rings(polygon)])
            for polygon in shapely.orient_polygons(polygons)
        ]
        return self._add(PathCollection(paths, facecolors=look.fill, hatch=look.hatch or None, **_options(look)), look)

    def symbols(self, look: Style, symbols: Sequence[Symbol]) -> PathCollection:
        """Symbols, which keep their size when the view changes."""
        collection = PathCollection(
            [_path(symbol.strokes) for symbol in symbols],
            offsets=[symbol.place for symbol in symbols],
            offset_transform=self.ax.transData,
            transform=self._points,
            facecolors=look.fill,
            hatch=look.hatch or None,
            **_options(look),
        )
        return self._add(collection, look)

    def text(self, words: str, lettering: Lettering, align: str = "center") -> Text:
        """A text that is yet to be given the place of its centre."""
        words = stacked(words.split("\n"))
        text = self.ax.text(0, 0, words, ha="center", va="center", multialignment=align, **lettered(lettering))
        text.set(label=f"_{lettering.name}", in_layout=False)
        self.artists.append(text)
        return text

    def _add(self, collection: C, look: Style) -> C:
        self.ax.add_collection(collection, autolim=False)
        collection.set_in_layout(False)
        if look.hatch and hasattr(collection, "set_hatch_linewidth"):
            collection.set_hatch_linewidth(0.5)
        self.artists.append(collection)
        self._widths.append((collection, look.width))
        return collection
