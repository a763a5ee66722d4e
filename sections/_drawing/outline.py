"""The concrete and its bars. A panel's coordinates are x and the depth below the top, in the section's units."""

from collections import Counter
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path

from stm._base.text import listed
from stm._drawing import style
from stm._drawing.charts import Chart
from stm._drawing.rendering.board import Board, signed

from .._section import Section

CENTROID: dict[str, Any] = {"color": style.QUIET, "linewidth": 0.6, "linestyle": (0, (9, 2, 1.5, 2))}


def fill(panel: Axes, section: Section, shape: Any, **look: Any) -> PathPatch:
    """Draw a shape that is given in the section's own coordinates."""
    top, unit = section.polygon.bounds[3], section.units.factor("mm")
    parts = [part for part in shapely.get_parts(shapely.orient_polygons(shape)) if part.area]
    rings = [shapely.get_coordinates(ring) for part in parts for ring in shapely.get_rings(part)]
    patch = PathPatch(
        Path.make_compound_path(*(Path((r * (1, -1) + (0, top)) / unit, closed=True) for r in rings)), **look
    )
    panel.add_artist(patch)
    return patch


def draw_section(panel: Axes, section: Section) -> None:
    """The concrete, and the bars at their true size."""
    top, unit = section.polygon.bounds[3], section.units.factor("mm")
    fill(panel, section, section.polygon, facecolor="#ece9e1", edgecolor="none", label="_concrete")
    fill(panel, section, section.polygon, facecolor="none", edgecolor=style.OUTLINE.edge, linewidth=1.0, zorder=3)
    discs = [Circle((bar.x / unit, (top - bar.y) / unit), bar.diameter / 2 / unit) for bar in section.bars]
    panel.add_collection(PatchCollection(discs, color=style.INK, linewidth=0.4, zorder=4, label="_bars"))


def bars_text(section: Section, diameters: list[float]) -> str:
    """Bars counted by their size."""
    unit = section.units.factor("mm")
    return listed((f"{n} φ{signed(size / unit)}" for size, n in sorted(Counter(diameters).items(), reverse=True)), 4)


def particulars(section: Section) -> str:
    """The bars and the materials, in one line."""
    units = section.units
    bars = bars_text(section, [bar.diameter for bar in section.bars])
    steel = f"Bars {bars} ({units.format(section.steel_area, 'mm²')})" if bars else "No bars"
    return (
        f"{steel}, fyk {units.format(section.steel.fyk, 'MPa')}. "
        f"Concrete fck {units.format(section.concrete.fck, 'MPa')}, {section.law} law."
    )


def section_chart(section: Section) -> Chart:
    """A section to scale, with its sizes and the depth of each row of bars."""
    units, unit = section.units, section.units.factor("mm")
    left, _, right, top = (value / unit for value in section.polygon.bounds)
    height, width = section.height / unit, right - left
    scale = min(270 / height, 400 / width)  # points to a unit
    room = max(width * scale + 230, 460), height * scale + 84

    def paint(board: Board) -> None:
        panel = board.panel((0, 18, *room))
        start = (left + right) / 2 - (room[0] / 2 - 25) / scale
        panel.set(xlim=(start, start + room[0] / scale), ylim=(height + 42 / scale, -42 / scale), label="Section")
        panel.set_axis_off()
        draw_section(panel, section)

        def size(x: tuple[float, float], y: tuple[float, float], way: tuple[int, int], sign: str = "") -> None:
            panel.plot(x, y, color=style.QUIET, linewidth=0.6, marker=(2, 2, -45), markersize=7, markeredgewidth=0.7)
            words = sign + signed(abs(x[1] - x[0]) + abs(y[1] - y[0]), 4)
            board.label(panel, (sum(x) / 2, sum(y) / 2), words, style.MEMBER_TEXT, way, upright=x[0] == x[1])

        gap, sign = 16 / scale, "φ" if section._round else ""
        size((left, right), (-gap, -gap), (0, 1), sign)
        corners = shapely.get_coordinates(section.polygon) / unit
        depths = np.unique((top - corners[:, 1]).round(6))
        chained = 2 < len(depths) <= 7
        size((left - gap * (1 + 1.3 * chained),) * 2, (0, height), (-1, 0))
        for upper, lower in pairwise(depths) if chained else ():
            size((left - gap,) * 2, (upper, lower), (-1, 0))
        holes = [np.array(ring.bounds)[::2] / unit for ring in section.polygon.interiors]
        foot = corners[abs(top - corners[:, 1] - height) < 1e-6 * height, 0]
        if len(foot) > 1 and 0 < np.ptp(foot) < 0.999 * width:
            size((foot.min(), foot.max()), (height + gap * (1 + 0.9 * bool(holes)),) * 2, (0, -1))
        for first, last in holes[:4]:
            size((first, last), (height + 0.8 * gap,) * 2, (0, -1), sign)
        (axis,) = panel.plot((left - gap / 3, right + gap / 3), (section.centroid / unit,) * 2, **CENTROID)
        board.explain(axis, f"gross centroid, at a depth of {units.format(section.centroid, 'mm')}")
        rows: dict[float, list[Any]] = {}
        for bar in section.bars:
            rows.setdefault(round(top - bar.y / unit, 5), []).append(bar)
        last = np.inf
        for depth, bars in sorted(rows.items(), reverse=True):
            if (last - depth) * scale >= 12:
                last, end = depth, right + gap
                panel.plot((max(bar.x for bar in bars) / unit, end), (depth, depth), ":", color=style.QUIET, lw=0.5)
                words = f"{bars_text(section, [bar.diameter for bar in bars])} at {signed(depth, 3)}"
                board.label(panel, (end, depth), words, style.MEMBER_TEXT, (1, 0))

    caption = [particulars(section), f"Sizes, and depths of bars below the top ({units.length})."]
    return Chart((room[0], room[1] + 64), section.name or "Section", caption, paint)
