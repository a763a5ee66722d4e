"""The sheet of a design: curtailment diagrams over the elevation, on one x scale, and cross-sections under it."""

from stm._base.record import ratio_in
from stm._drawing.charts import Chart
from stm._drawing.rendering.board import Board

from .._printing import governing_apart_from_chosen
from .._result import Design
from .cuts import CrossSections
from .elevation import Elevation
from .moments import draw_moments, limit_states
from .strip import Strip, particulars

_KEY, _AXIS, _BETWEEN = 46.0, 36.0, 36.0
_HEAD, _LINE, _ON_A_PAGE = 46.0, 11.0, 170.0  # points: the title, a line of the caption, and a diagram in a note
_MOST_NAMED = 4
_DIAGRAMS = {"uls": ("Curtailment at the ultimate limit state", 1.0), "sls": ("Curtailment in service", 0.8)}


def design_chart(design: Design, *, curtailment: bool = True) -> Chart:
    """The elevation and its cross-sections, under the diagrams of `curtailment` unless those are left out."""
    strip = Strip(design.beam, design.ends, 85.0)
    elevation, cuts = Elevation(strip, design), CrossSections(strip, design)
    tall = 200.0 if any(support.layers for support in design.supports) else 150.0
    heights = {state: tall * _DIAGRAMS[state][1] for state in limit_states(design)} if curtailment else {}
    caption = _caption(design, strip, links_named=bool(elevation.link_notes))
    base = _KEY + cuts.height + _AXIS

    def paint(board: Board) -> None:
        top = base + elevation.height + sum(height + _BETWEEN for height in heights.values())
        for state, height in heights.items():
            _diagram(board, strip, design, state, top - height, height, "")
            top -= height + _BETWEEN
        elevation.draw(board, base, {name: cut.x for name, cut in cuts.cuts.items()})
        cuts.draw(board, _KEY)

    height = base + elevation.height + sum(heights.values()) + _BETWEEN * len(heights) + _HEAD + _LINE * len(caption)
    return Chart((strip.width, height), _title(design), caption, paint, failed=not design.ok)


def curtailment_chart(design: Design) -> Chart:
    """Those diagrams alone, for a page of a calculation note."""
    strip, states = Strip(design.beam, design.ends, 85.0), limit_states(design)[::-1]

    def paint(board: Board) -> None:
        for k, state in enumerate(states):
            bottom = _KEY + _AXIS + k * (_ON_A_PAGE + _BETWEEN)
            _diagram(board, strip, design, state, bottom, _ON_A_PAGE, "" if k else f"x ({design.beam.units.length})")

    height = _KEY + _AXIS + len(states) * (_ON_A_PAGE + _BETWEEN) - _BETWEEN + _HEAD + _LINE
    return Chart((strip.width, height), _title(design), ["Sagging is drawn downward."], paint, failed=not design.ok)


def _diagram(board: Board, strip: Strip, design: Design, state: str, bottom: float, height: float, axis: str) -> None:
    panel = strip.panel(board, bottom, height, _DIAGRAMS[state][0], axis, f"M ({design.beam.units.symbol('kN·m')})")
    draw_moments(board, strip, panel, design, state)


def _caption(design: Design, strip: Strip, *, links_named: bool) -> list[str]:
    sizes = f"Unit of length: {design.beam.units.length}{', but mm for bar diameters' * (strip.unit != 1)}."
    lines = [particulars(design.beam), f"{sizes} Sagging is drawn downward. Steel: {design.mass:.0f} kg."]
    if strip.crowded or not links_named:
        lines[-1] += " Not every bar's end and zone of links is named: print the design for them."
    across = [
        f"φ{flange.diameter:g} @{strip.size(flange.spacing)} in span {count}"
        for count, flange in enumerate((span.flange for span in design.spans), 1)
        if flange and flange.diameter and flange.spacing
    ]
    along = [
        f"{bars.bars} from {strip.size(bars.start)} to {strip.size(bars.end)}"
        for bars in (support.flange_bars for support in design.supports)
        if bars
    ]
    failed, unchecked = ([c.title for c in design.checks if c.status == status] for status in ("fail", "unchecked"))
    for heading, items in (
        ("Across the flange, not drawn", across),
        ("Along the flange, not drawn", along),
        ("Fails", failed),
        ("Not checked", unchecked),
    ):
        if items:
            more = f"; {len(items) - _MOST_NAMED} more" if len(items) > _MOST_NAMED else ""
            lines.append(f"{heading}: {'; '.join(items[:_MOST_NAMED])}{more}.")
    return lines


def _title(design: Design) -> str:
    title, governing = f"{design.beam.name or 'Beam'}: {design.verdict.upper()}", governing_apart_from_chosen(design)
    return f"{title}{ratio_in(', η = {}', governing)} ({governing.title})" if governing else title
