"""Panels on one axis of depth: the section, its strains and its stresses."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from stm import ModelError
from stm._drawing import style
from stm._drawing.charts import Chart
from stm._drawing.rendering.board import Board, signed

from .._plane import Plane, actions_text
from .._section import Section
from .outline import draw_section, particulars

COMPRESSED, STRETCHED = "#bcd9f2", "#f8e3df"
TALL = 230.0
"""The height of the panels, in points."""

_LEFT, _GAP, _PAD, _WIDEST = 52.0, 20.0, 0.085, 330.0


class DepthPanels:
    """The section, and to its right some graphs, each given as its heading, its axis and its width."""

    def __init__(self, section: Section, graphs: Sequence[tuple[str, str, float]], key_rows: int, lines: int) -> None:
        self.section, self.graphs, self.bottom = section, graphs, 40.0 + 12 * key_rows
        left, _, right, _ = section.polygon.bounds
        true = (right - left) * TALL / (section.height * (1 + 2 * _PAD))
        self.squeeze = max(true / _WIDEST, 1.0)
        self.first = max(true / self.squeeze + 50, 130.0)
        width = _LEFT + self.first + sum(_GAP + graph[2] for graph in graphs) + 16
        self.size = width, self.bottom + TALL + 46 + 11 * lines

    def panels(self, board: Board, heading: str) -> list[Axes]:
        """The axes, with the section drawn on the first."""
        section, unit = self.section, self.section.units.factor("mm")
        height, (left, _, right, _) = section.height / unit, section.polygon.bounds
        note = f"Widths are drawn {self.squeeze:.1f} times too small" * (self.squeeze > 1)
        first = board.panel((_LEFT, self.bottom, self.first, TALL), heading, note, f"Depth ({section.units.length})")
        half, middle = self.first / TALL * height * (0.5 + _PAD) * self.squeeze, (left + right) / 2 / unit
        first.set(xlim=(middle - half, middle + half), ylim=((1 + _PAD) * height, -_PAD * height), xticks=[])
        first.spines["bottom"].set_visible(False)
        draw_section(first, section)
        panels, x = [first], _LEFT + self.first + _GAP
        for words, axis, width in self.graphs:
            panel = board.panel((x, self.bottom, width, TALL), words, axis)
            panel.sharey(first)
            panel.tick_params(left=False, labelleft=False)
            panel.spines["left"].set_visible(False)
            panel.plot((0, 0), (0, height), color=style.INK, linewidth=0.7, zorder=3)
            for face in (0, height):
                panel.axhline(face, color="#d4d6d9", linewidth=0.5, zorder=0)
            panels.append(panel)
            x += width + _GAP
        return panels


def plane_graphs(section: Section) -> list[tuple[str, str, float]]:
    """The graphs that `draw_plane` fills."""
    stress = f"σ ({section.units.stress})"
    return [("Strain", "ε (‰)", 105.0), ("Concrete", stress, 95.0), ("Bars", stress, 120.0)]


def draw_plane(board: Board, panels: Sequence[Axes], plane: Plane) -> None:
    """The strains, the concrete's stresses and those of the bars, on the three panels after the section's."""
    section, (_, strains, concrete, steel) = plane.section, panels[:4]
    unit, stress = section.units.factor("mm"), section.units.factor("MPa")
    depths, axis = np.linspace(0, section.height, 301), float(plane.neutral_axis)
    if 0 < axis < section.height:
        depths = np.sort(np.append(depths, axis))
        for panel in panels:
            line = panel.axhline(axis / unit, color=style.QUIET, linewidth=0.6, linestyle=(0, (5, 3)), zorder=2)
        board.explain(line, f"neutral axis, at {section.units.format(axis, 'mm')}")
    for panel, values in ((strains, 1000 * plane.strain(depths)), (concrete, plane.concrete_stress(depths) / stress)):
        for part, colour in ((np.minimum(values, 0), COMPRESSED), (np.maximum(values, 0), STRETCHED)):
            panel.fill(np.r_[0, part, 0], np.r_[0, depths, section.height] / unit, color=colour, linewidth=0)
        panel.plot(values, depths / unit, color=style.INK, linewidth=1.1)
        _span(panel, values)
        for end, way in ((0, 1), (-1, -1)):
            if abs(values[end]) > 1e-9:
                board.label(panel, (values[end], depths[end] / unit), signed(values[end]), style.MEMBER_TEXT, (0, way))
    if not plane.concrete_stress(depths).any():
        board.label(concrete, (0, section.height / 2 / unit), "no stress", style.IDLE_TEXT, (0, 0))
    top = section.polygon.bounds[3]
    levels, first = np.unique([round((top - bar.y) / unit, 6) for bar in section.bars], return_index=True)
    values = plane.bar_stresses[first] / stress if section.bars else np.zeros(0)
    _span(steel, np.concatenate((values, -0.4 * values)))  # each value is written across the axis from its bar
    for pulled, colour, face, words in (
        (False, style.STRUT_BLUE, "white", "bars in compression (−)"),
        (True, style.TIE_RED, style.TIE_RED, "bars in tension (+)"),
    ):
        if (some := values > 0 if pulled else values < 0).any():
            x, y = (values[some, None] * (0, 1, np.nan)).ravel(), levels[some].repeat(3)
            (stems,) = steel.plot(x, y, "-o", color=colour, mfc=face, lw=1.1, ms=3.5, markevery=(1, 3), zorder=4)
            board.explain(stems, words)
    last = np.inf
    for row in range(len(levels) - 1, -1, -1):
        if row == 0 or min(last - levels[row], levels[row] - levels[0]) > 0.055 * section.height / unit:
            last, look = levels[row], style.TIE_TEXT if values[row] > 0 else style.STRUT_TEXT
            board.label(steel, (0, last), signed(values[row]), look, (-1 if values[row] > 0 else 1, 0))


def _span(panel: Axes, values: np.typing.NDArray[np.float64]) -> None:
    low, high = values.min(initial=0), values.max(initial=0)
    pad = 0.2 * (high - low) if high - low > 1e-9 else 1.0
    panel.set_xlim(low - pad, high + pad)


def plane_chart(plane: Plane) -> Chart:
    """One strain plane."""
    section = plane.section
    if np.size(plane.top) > 1:
        raise ModelError(f"The plane has {np.size(plane.top)} cases: draw that of one N and M, or result[i].plane.")
    plane = Plane(
        section, *(np.ravel(value)[0].item() for value in (plane.N, plane.M, plane.top, plane.bottom, plane.ok))
    )
    if not plane.ok:
        from .graphs import beyond_chart

        return beyond_chart(section, plane.N, plane.M, f"{section.name or 'Section'}: beyond its strength", [])
    caption = [section.units.restate(actions_text(plane.N, plane.M)) + ".", particulars(section)]
    row = DepthPanels(section, plane_graphs(section), 1, len(caption))
    title = f"{section.name or 'Section'}: strains and stresses"
    return Chart(row.size, title, caption, lambda board: draw_plane(board, row.panels(board, "Section"), plane))
