"""The curtailment diagram: what the bars resist against the shifted envelope, with sagging drawn downward."""

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from stm._drawing import style
from stm._drawing.rendering.board import Board, signed

from .._curtailment import Layer
from .._envelopes import Floats
from .._result import Design
from .strip import SMALL, Strip

_UNCOVERED = "#f6b35f"


def main_layers(design: Design) -> tuple[list[Layer], list[Layer]]:
    """The bottom layers and the top layers that the resisting diagram counts."""
    return (
        [layer for span in design.spans for layer in span.layers],
        [layer for support in design.supports for layer in support.layers],
    )


def limit_states(design: Design) -> list[str]:
    """Those in which the bars have a resisting moment."""
    limited = any(layer.service_moment for layers in main_layers(design) for layer in layers)
    return ["uls", "sls"] if limited and design.service_envelope else ["uls"]


def _places(design: Design) -> Floats:
    """Every x at which a curve has a corner, and both sides of each jump."""
    corners = [
        end + way * step
        for layers in main_layers(design)
        for layer in layers
        for end, way, ramp in zip((layer.start, layer.end), (1, -1), layer._ramps, strict=True)
        for step in (-0.01, 0.0, ramp.length - ramp.credit)
    ]
    x = np.concatenate((design.envelope.x, np.linspace(*design.ends, 801), corners))
    return np.unique(x.clip(*design.ends))


def draw_moments(board: Board, strip: Strip, panel: Axes, design: Design, state: str) -> None:
    """The three curves of one limit state, with their peaks and the x where each layer stops."""
    envelope = design.service_envelope if state == "sls" else design.envelope
    assert envelope is not None
    unit, x = design.beam.units.factor("kN·m"), _places(design)
    plain = np.maximum(envelope.M_max, 0) / unit, np.minimum(envelope.M_min, 0) / unit
    shifted = np.array(design.shifted_moment(x, limit_state=state)) / unit
    resisting = np.array(design.resisting_moment(x, limit_state=state)) / unit
    shift = design.beam.units.format(design.shift, "mm")
    for side, name in enumerate(("sagging", "hogging")):
        panel.fill_between(envelope.x / strip.unit, plain[side], color="#e4ebf4", linewidth=0)
        for places, values, curve, words, look in (
            (envelope.x, plain[side], "envelope", "moment envelope", (style.QUIET, 0.7, "-")),
            (x, shifted[side], "shifted", f"shifted by {shift}", (style.STRUT_BLUE, 1.1, (0, (4, 1.6)))),
            (x, resisting[side], "resisting", "resisted by the bars", (style.TIE_RED, 1.3, "-")),
        ):
            shown = np.convolve(values != 0, (1, 1, 1), "same") > 0
            (line,) = panel.plot(places / strip.unit, np.where(shown, values, np.nan), label=f"_{curve} {name}")
            line.set(color=look[0], linewidth=look[1], linestyle=look[2])
            board.explain(line, words)
        if (short := abs(shifted[side]) > abs(resisting[side]) + 1e-3 * abs(shifted).max()).any():
            gap = x / strip.unit, shifted[side], resisting[side]
            panel.fill_between(*gap, where=short.tolist(), color=_UNCOVERED, linewidth=0.8, label="_uncovered")
            board.explain(Rectangle((0, 0), 1, 1, color=_UNCOVERED), "not covered")
    panel.axhline(0, color=style.INK, linewidth=0.7)
    for axis in design.beam.supports:
        panel.axvline(axis / strip.unit, color="#c3c6cb", linewidth=0.5, linestyle=(0, (9, 2, 1.5, 2)), zorder=0.5)
    low, high = min(shifted.min(), resisting.min()), max(shifted.max(), resisting.max())
    pad = 0.13 * (high - low) or 1.0
    panel.set_ylim(high + pad, low - pad)

    def peak(side: int, start: float, end: float) -> None:
        near = np.flatnonzero((envelope.x >= start) & (envelope.x <= end))
        k, way = near[abs(plain[side][near]).argmax()], 1 - 2 * side
        at, value = envelope.x[k] / strip.unit, plain[side][k]
        strength = float(np.interp(envelope.x[k], x, resisting[side]))
        if strength:
            board.label(panel, (at, strength), signed(strength), SMALL._replace(colour=style.TIE_RED), (0, -way))
        if value:
            inward = value - np.sign(value) * min(0.25 * abs(value), pad) * side  # clear of the cusp over a support
            board.label(panel, (at, inward), signed(value), style.STEEL_TEXT, (0, way))

    for span in design.spans:
        peak(0, span.start, span.end)
    for support in design.supports:
        if support.layers:
            peak(1, support.x, support.x)
    for side, layers in enumerate(main_layers(design)):
        for end, way in _free_ends(design, layers):
            point = end / strip.unit, float(np.interp(end + 0.01 * way, x, resisting[side]))
            (mark,) = panel.plot(*point, "o", color=style.TIE_RED, mfc="white", ms=3.5, label="_cut-off")
            board.explain(mark, "x where a layer stops")
            if not strip.crowded:
                board.label(panel, point, strip.size(end), SMALL, (way, 2 * side - 1), (-way, 1 - 2 * side))


def _free_ends(design: Design, layers: list[Layer]) -> Iterator[tuple[float, int]]:
    """The x of each end that is neither over a support nor at a tip, with -1 for a left end and 1 for a right one."""
    for layer in layers:
        for end, way in ((layer.start, -1), (layer.end, 1)):
            free = all(abs(end - support.x) > support.width / 2 + 1 for support in design.supports)
            if free and min(end - design.ends[0], design.ends[1] - end) > design.beam.cover + 1:
                yield end, way
