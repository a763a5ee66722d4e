"""The sheet of a design in two halves, each of which can be read on a page of a calculation note."""

from stm._drawing.board import Board
from stm._drawing.charts import Chart

from .._result import Design
from .cuts import Cuts
from .elevation import Elevation
from .moments import draw_moments, limit_states
from .sheet import _AXIS, _BETWEEN, _DIAGRAMS, _KEY, _caption, _title
from .strip import Strip

_HEAD, _LINE, _DIAGRAM = 46.0, 11.0, 170.0  # points


def curtailment_chart(design: Design) -> Chart:
    """The moments, and what the bars resist."""
    strip, states = Strip(design.beam, design.ends, 85.0), limit_states(design)[::-1]
    axis = f"M ({design.beam.units.symbol('kN·m')})"

    def paint(board: Board) -> None:
        for k, state in enumerate(states):
            bottom = _KEY + _AXIS + k * (_DIAGRAM + _BETWEEN)
            name = "" if k else f"x ({design.beam.units.length})"
            draw_moments(
                board, strip, strip.panel(board, bottom, _DIAGRAM, _DIAGRAMS[state][0], name, axis), design, state
            )

    height = _KEY + _AXIS + len(states) * (_DIAGRAM + _BETWEEN) - _BETWEEN + _HEAD + _LINE
    return Chart((strip.width, height), _title(design), ["Sagging is drawn downward."], paint, failed=not design.ok)


def elevation_chart(design: Design) -> Chart:
    """The bars and links along the beam, and its cross-sections."""
    strip = Strip(design.beam, design.ends, 85.0)
    elevation, cuts = Elevation(strip, design), Cuts(strip, design)
    caption = _caption(design, strip, links_named=bool(elevation.link_notes))
    base = _KEY + cuts.height + _AXIS

    def paint(board: Board) -> None:
        elevation.draw(board, base, {name: cut.x for name, cut in cuts.cuts.items()})
        cuts.draw(board, _KEY)

    height = base + elevation.height + _HEAD + _LINE * len(caption)
    return Chart((strip.width, height), _title(design), caption, paint, failed=not design.ok)
