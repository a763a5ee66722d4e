"""One case of a shear check: the strut in the section, and the shear stress over the depth."""

from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes

from stm._base.record import ratio_in
from stm._drawing import style
from stm._drawing.charts import Chart
from stm._drawing.rendering.board import Board, signed

from .._plane import actions_text
from .._result import Shear
from .._rivals import elastic_stress
from .depth import DepthPanels, draw_plane, plane_graphs
from .graphs import beyond_chart, cases_text
from .outline import fill, particulars

_RIVALS = {"equation 6.9": ("s", "#09605f"), "FD P18-717": ("^", "#a87400"), "Eurocode 8": ("D", "#7a1450")}


def shear_chart(result: Shear) -> Chart:
    """The governing case."""
    case = result[result.governing_case]
    section, units = case.section, case.section.units
    name = section.name or "Section"
    which = [f"{cases_text(result)} Case {case.names[0]} governs."] if len(result) > 1 else []
    if not case.plane.ok:
        return beyond_chart(section, case.N, case.M, f"{name}: FAIL, beyond its strength", which)
    turned = ", with the cage turned half a pitch" * bool(case.turned)
    loads = units.restate(actions_text(case.N, case.M, ", "))
    caption = [
        " ".join([*which, f"{loads}, V = {units.format(case.V, 'kN')}{turned}: {case.regime}."]),
        f"Strut at cot θ = {case.cot_theta:.2f}: {units.format(case.strut_stress, 'MPa')} of compression, limit "
        f"{units.format(case.strut_limit, 'MPa')}. Links to provide: {units.format(case.links_required, 'mm²/m')}. "
        + particulars(section),
    ]
    row = DepthPanels(
        section, [*plane_graphs(section), ("Shear stress", f"τ ({units.stress})", 170.0)], 3, len(caption)
    )

    def paint(board: Board) -> None:
        panels = row.panels(board, "Section and strut")
        _draw_strut(board, panels[0], case)
        draw_plane(board, panels, case.plane)
        _draw_tau(board, panels[-1], case)

    title = f"{name}: {result.verdict.upper()}{ratio_in(', η = {}', case.governing)} ({case.governing.kind})"
    return Chart(row.size, title, caption, paint, failed=result.verdict != "pass")


def bands(case: Shear) -> list[Any]:
    """The concrete within z·cos²θ of the upper resultant and of the lower one, towards the other."""
    polygon, (upper, lower) = case.section.polygon, case.resultants
    left, _, right, top = polygon.bounds
    depth = case.z * case.cot_theta**2 / (1 + case.cot_theta**2)
    return [polygon & shapely.box(left, top - start - depth, right, top - start) for start in (upper, lower - depth)]


def _draw_strut(board: Board, panel: Axes, case: Shear) -> None:
    section, units = case.section, case.section.units
    unit = units.factor("mm")
    looks = (("upper", "////", style.STRUT_BLUE), ("lower", "\\\\\\\\", "#b9741a"))
    for band, (side, hatch, colour) in zip(bands(case), looks, strict=True):
        if band.area:
            look = {"facecolor": f"{colour}1c", "edgecolor": f"{colour}90", "hatch": hatch, "linewidth": 0.6}
            patch = fill(panel, section, band, label=f"_{side} band", **look)
            board.explain(patch, f"{side} band, {units.format(band.area, 'mm²')}")
    if not section._profile.convex and case.strut_stress:
        area = 1000 * abs(case.V) * case.cot_theta / case.strut_stress
        board.explain(panel.plot([], [], " ")[0], f"checked at the least width: {units.format(area, 'mm²')}")
    upper, lower = (depth / unit for depth in case.resultants)
    start, end = panel.get_xlim()
    for depth in (upper, lower):
        (line,) = panel.plot((start, end), (depth, depth), color=style.LOAD_PURPLE, linewidth=1.0, zorder=3.5)
    board.explain(line, "resultants")
    x = end - 0.02 * (end - start)
    panel.plot((x, x), (upper, lower), color=style.LOAD_PURPLE, linewidth=0.7, marker=(2, 2, -45), markersize=7)
    board.label(
        panel, (x, (upper + lower) / 2), f"z = {units.format(case.z, 'mm')}", style.LOAD_TEXT, (-1, 0), upright=True
    )


def _draw_tau(board: Board, panel: Axes, case: Shear) -> None:
    section, units, methods = case.section, case.section.units, case.methods
    unit, stress, height = units.factor("mm"), units.factor("MPa"), section.height
    # The stress jumps at each bar and at each step of the width, so it is taken on both sides of them.
    steps = section._depths(np.concatenate((section._bar_levels, section._profile.corners)))
    depths = np.concatenate(
        (np.linspace(0, height, 401), steps - 1e-6 * height, steps + 1e-6 * height, [case.tau_depth])
    )
    depths = np.unique(depths.clip(0, height))
    tau, peak = case.tau(depths) / stress, case.tau_max / stress
    panel.fill(np.r_[0, tau, 0], np.r_[0, depths, height] / unit, color="#e4e6e9", linewidth=0)
    (line,) = panel.plot(tau, depths / unit, color=style.INK, linewidth=1.3, zorder=4, label="_shear flow")
    board.explain(line, f"shear flow, peak {units.format(case.tau_max, 'MPa')}")
    elastic = abs(case.V) * elastic_stress(section, section._levels(depths)) / stress
    (line,) = panel.plot(elastic, depths / unit, ":", color=style.STRUT_BLUE, linewidth=1.2, zorder=3.5)
    board.explain(line, f"elastic theory, peak {signed(methods['elastic theory'].stress / stress)}")
    largest = max(peak, elastic.max())
    for place, (name, (mark, colour)) in enumerate(_RIVALS.items()):
        if name in methods:
            value, span = methods[name].stress / stress, np.linspace(0, height / unit, 17)
            look: dict[str, Any] = {"color": colour, "marker": mark, "ms": 3.5, "markevery": [1 + place, 13 + place]}
            board.explain(panel.plot(0 * span + value, span, lw=0.7, **look)[0], f"{name}: {signed(value)}")
            largest = max(largest, value)
    limit = methods["equation 6.9"].limit / stress
    far = limit > 4 * largest > 0
    (line,) = panel.plot((limit, limit), (0, height / unit), color=style.FAIL_RED, lw=1.5, linestyle=(0, (4, 1.5)))
    board.explain(line, f"their limit by eq. 6.9: {signed(limit)}{', off the scale' * bool(far)}")
    largest = (largest if far else max(largest, limit)) or 1.0
    panel.set_xlim(min(tau.min(), 0) - 0.04 * largest, 1.14 * largest)
    if peak:
        panel.plot(peak, case.tau_depth / unit, "o", color=style.INK, markersize=3.5, zorder=5)
        board.label(panel, (peak, case.tau_depth / unit), signed(peak), style.NODE_TEXT, (1, 0), (-1, 0))
