"""Graphs against N: the interaction diagram, and the results of many cases."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from stm._base.record import LARGEST_RATIO, ROUNDING, ratio_in
from stm._base.text import plural, printable
from stm._drawing import style
from stm._drawing.charts import Chart
from stm._drawing.rendering.board import Board, signed

from .._cases import Floats
from .._interaction import Interaction, interaction
from .._plane import lack_of_strength
from .._printing import tally
from .._records import DETAILING
from .._result import Shear
from .._section import Section
from .._truss import REGIMES
from .outline import particulars

_WIDTH, _LEFT, _MOST_NAMED, _MANY = 560.0, 62.0, 12, 300
_PASSES: dict[str, Any] = {"marker": "o", "color": style.STRUT_BLUE, "markerfacecolor": "white", "markersize": 5}
_INCOMPLETE: dict[str, Any] = {"marker": "s", "color": style.QUIET, "markersize": 4.5}
_FAILS: dict[str, Any] = {"marker": "^", "color": style.FAIL_RED, "markersize": 5.5}
_BEYOND: dict[str, Any] = {"marker": "x", "color": style.INK, "markersize": 6, "markeredgewidth": 1.4}
_REGIME_LOOKS = (("o", style.STRUT_BLUE), ("s", "#09605f"), ("D", "#7a1450"), ("v", "#a87400"))


def cases_text(result: Shear) -> str:
    """How many of the cases fail or are incomplete, as a sentence."""
    return f"{plural(len(result), 'case')}, of which {tally(result) or 'none fails'}."


def _axis(section: Section) -> str:
    return f"N ({section.units.force}): compression −, tension +"


def _marks(panel: Axes, x: Floats, y: Floats, look: Mapping[str, Any], crowd: int, **more: Any) -> Any:
    sized = {**look, "markersize": look["markersize"] * (0.55 if crowd > _MANY else 1.0)}
    return panel.plot(x, y, linestyle="none", rasterized=len(x) > 10 * _MANY, **sized, **more)[0]


def _curve(board: Board, curve: Interaction) -> tuple[Axes, Floats, Floats]:
    section, units = curve.section, curve.section.units
    panel = board.panel(
        (_LEFT, 54, _WIDTH - _LEFT - 20, 290), "", _axis(section), f"M ({units.symbol('kN·m')}): sagging +"
    )
    x, y = curve.N / units.factor("kN"), curve.M / units.factor("kN·m")
    panel.fill(x, y, color="#eef3f9", linewidth=0, zorder=0.2)
    board.explain(panel.plot(x, y, color=style.INK, linewidth=1.3, label="_strength")[0], "strength under N and M")
    panel.grid(True, color="#e1e3e6", linewidth=0.4)
    panel.axhline(0, color=style.QUIET, linewidth=0.6, zorder=1)
    panel.axvline(0, color=style.QUIET, linewidth=0.6, zorder=1)
    panel.margins(0.11, 0.09)
    return panel, x, y


def _extremes(board: Board, panel: Axes, x: Floats, y: Floats) -> None:
    for values, (across, up) in ((y, (0, 1)), (y, (0, -1)), (x, (-1, 0)), (x, (1, 0))):
        k = np.argmax(across * x + up * y)
        board.label(panel, (x[k], y[k]), signed(values[k]), style.STEEL_TEXT, (across, up))


def interaction_chart(curve: Interaction, result: Shear | None) -> Chart:
    """The diagram, with any cases on it. One that lies inside may still fail in shear."""
    section = curve.section

    def paint(board: Board) -> None:
        panel, *outline = _curve(board, curve)
        if result is not None:
            _mark_cases(board, panel, result)
        _extremes(board, panel, *outline)

    caption = [particulars(section), *([] if result is None else [cases_text(result)])]
    return Chart((_WIDTH, 396), f"{section.name or 'Section'}: interaction of N and M", caption, paint)


def _mark_cases(board: Board, panel: Axes, result: Shear) -> None:
    units, names = result.section.units, result.names
    x, y = np.ravel(result.N) / units.factor("kN"), np.ravel(result.M) / units.factor("kN·m")
    grades, carried, worst = result._grades, np.ravel(result.plane.ok), result.governing_case
    strength = [use for kind, use in result._utilisations.items() if kind not in (*DETAILING, "eccentricity")]
    detailed = (grades == 2) & (np.nanmax(strength, 0) <= 1 + ROUNDING)
    groups = (
        ("passes", grades == 0, _PASSES),
        ("incomplete", grades == 1, _INCOMPLETE),
        ("fails with V", carried & (grades == 2) & ~detailed, _FAILS),
        ("fails a rule of detailing", detailed, _FAILS | {"marker": "v"}),
        ("beyond strength", ~carried, _BEYOND),
    )
    for words, some, look in groups:
        if some.any():
            marks = _marks(panel, x[some], y[some], look, len(x), label=f"_{words}", zorder=4)
            board.explain(marks, f"{words} ({some.sum()})")
    panel.plot(x[worst], y[worst], "o", color=style.INK, markerfacecolor="none", markersize=11, mew=0.7, zorder=5)
    words = f"{_short(names[worst])} governs{ratio_in(', η = {}', result.governing)}"
    board.label(panel, (x[worst], y[worst]), f"  {words}", style.NODE_TEXT._replace(tag="#ffffff00"), (1, 1))
    for k in range(len(x)) if len(x) <= _MOST_NAMED else ():
        if k != worst:
            board.label(panel, (x[k], y[k]), _short(names[k]), style.MEMBER_TEXT, (1, 1))


def _short(name: str) -> str:
    return printable(name if len(name) <= 32 else f"{name[:20]}…{name[-11:]}")


def beyond_chart(section: Section, axial: float, moment: float, title: str, caption: list[str]) -> Chart:
    """A case that has no strain plane, outside the interaction diagram."""
    units = section.units

    def paint(board: Board) -> None:
        panel, *outline = _curve(board, interaction(section))
        point = axial / units.factor("kN"), moment / units.factor("kN·m")
        board.explain(panel.plot(*point, linestyle="none", **_BEYOND)[0], "the case")
        board.label(panel, point, "beyond strength", style.FAILED_TEXT, (1, 1))
        _extremes(board, panel, *outline)

    why, remedy = lack_of_strength(section, axial, moment)
    return Chart((_WIDTH, 396), title, [" ".join([*caption, units.restate(why)]), remedy.words], paint, failed=True)


def values_chart(result: Shear, values: Mapping[str, tuple[str, str]]) -> Chart:
    """Results against N. Only a sweep of N is joined by lines, and never across a change of regime or a gap."""
    section, units = result.section, result.section.units
    order = np.argsort(np.ravel(result.N), kind="stable")
    x, ok, regimes = (np.ravel(column)[order] for column in (result.N, result.ok, result.regime))
    x, carried = x / units.factor("kN"), regimes != REGIMES[-1]
    sweep = len(x) > 1 and not np.ptp(result.M) and not np.ptp(result.V) and bool(np.diff(x).all())
    jumps = np.flatnonzero((regimes[1:] != regimes[:-1]) & carried[1:] & carried[:-1] & sweep)
    tall, count = 260.0 if len(values) == 1 else 125.0, len(values)

    def paint(board: Board) -> None:
        first = None
        for row, (key, (words, unit)) in enumerate(values.items()):
            last = row == count - 1
            box = _LEFT, 66 + (count - 1 - row) * (tall + 24), _WIDTH - _LEFT - 20, tall
            panel = board.panel(box, words, _axis(section) * last, units.symbol(unit))
            if first:
                panel.sharex(first)
            first = first or panel
            panel.tick_params(labelbottom=last)
            panel.grid(True, color="#e1e3e6", linewidth=0.4)
            y = np.where(carried, np.ravel(getattr(result, key))[order] / units.factor(unit), np.nan)
            if key == "utilisation":
                y[y > LARGEST_RATIO] = np.nan
            for regime, (mark, colour) in zip(REGIMES, _REGIME_LOOKS, strict=False):
                if (some := regimes == regime).any():
                    if sweep:
                        panel.plot(x, np.where(some, y, np.nan), color=colour, linewidth=1.0, label=f"_{regime}")
                    look = {"marker": mark, "color": colour, "markerfacecolor": "white", "markersize": 3.6, "mew": 0.8}
                    board.explain(_marks(panel, x[some & ok], y[some & ok], look, len(x)), regime)
                    _marks(panel, x[some & ~ok], y[some & ~ok], {**look, "markerfacecolor": colour}, len(x))
            if (carried & ~ok).any():
                meaning = "filled: fails a check" if result.verdict == "fail" else "filled: incomplete"
                board.explain(panel.plot([], [], "o", color=style.INK, markersize=3.6)[0], meaning)
            for k in jumps:
                line = panel.axvline((x[k] + x[k + 1]) / 2, color=style.QUIET, linewidth=0.6, linestyle=":")
                board.explain(line, "change of regime")
            if limit := {"strut_stress": result.strut_limit / units.factor("MPa"), "utilisation": 1.0}.get(key):
                board.explain(panel.axhline(limit, color=style.FAIL_RED, linewidth=1.1, linestyle="--"), "limit")
            panel.update_datalim([(x[0], 0), (x[-1], 0)])
            if not carried.all():
                lost, look = x[~carried], {**_BEYOND, "markersize": 4, "markeredgewidth": 0.9}
                marks = _marks(panel, lost, 0 * lost + 0.035, look, len(x), transform=panel.get_xaxis_transform())
                board.explain(marks, "beyond strength: no value")
            panel.margins(0.03, 0.1)

    moment, force = units.format(np.ravel(result.M)[0], "kN·m"), units.format(np.ravel(result.V)[0], "kN")
    loads = f"M = {moment}, V = {force}. " if sweep else ""
    title = f"{section.name or 'Section'}: results against N"
    return Chart((_WIDTH, 112 + count * (tall + 24)), title, [particulars(section), loads + cases_text(result)], paint)
