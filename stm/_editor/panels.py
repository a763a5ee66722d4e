"""The words round the drawing: the verdict above, the message below, and a form or a page over it."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import Transform

from .._analysis.truss import Floats
from .._base.text import label, printable
from .._drawing import style
from .._drawing.rendering.placement import Place
from .._drawing.style import Lettering
from . import looks
from .draft import Draft
from .glyphs import LEADING, MONO, SANS, Words, width_of
from .labels import Tag

ABOVE, BELOW = 58.0, 46.0
"""The heights of the two bands, in points."""

_MARGIN, _SIZE = 8.0, 8.5
_HINT = "h help · n node · m members · l load · s support · b balance · o optimise · Ctrl+Z undo · Ctrl+S save"


class Panels:
    """Texts on some axes, which `update` fills and places. `points` leads from the figure's corner to pixels."""

    def __init__(self, ax: Axes, points: Transform) -> None:
        def text(name: str, size: float, **options: Any) -> Words:
            made = Words(size=size, **{"family": SANS, "color": style.INK, "weight": "normal", **options})
            made.set(label=f"_{name}", transform=points, zorder=20, va="top", in_layout=False)
            made.set(parse_math=False, usetex=False)
            ax.add_artist(made)
            made.stale_callback = None  # it changes while the figure is drawn, which must not ask for another drawing
            return made

        self._verdict = text("verdict", 11, color="white", weight="bold")
        self._figures = text("figures", 10)
        self._reason = text("reason", _SIZE)
        self._message = text("message", _SIZE)
        self._page = text("page", _SIZE, family=MONO)
        self._page.frame = {"boxstyle": "round,pad=6", "facecolor": "#fffffff8", "edgecolor": looks.ACCENT}

    def update(self, draft: Draft, box: Floats, grid: float) -> list[Tag]:
        """Show the present state between two corners. Returns the lesser words, which are drawn as tags."""
        (left, bottom), (right, top) = box + np.array([[_MARGIN, 0], [-_MARGIN, 0]])
        assessment, width = draft.assessment, right - left
        verdict = assessment.verdict.upper()
        self._verdict.set(text=verdict, position=(left + 3, top - 8))
        self._verdict.frame = {"boxstyle": "round,pad=3", "color": looks.VERDICTS[assessment.verdict]}
        indent = width_of(verdict, 11, bold=True) + 16
        figures = ", ".join(assessment.figures)
        for name, kept in list(draft.kept.items())[-1:]:
            figures += f"{'  |  ' if figures else ''}{name}: {kept.figures[0] if kept.figures else kept.verdict}"
        figures = _wrapped(figures[:1].upper() + figures[1:], width - indent, 10, 1)
        self._figures.set(text=figures, position=(left + indent, top - 9))
        self._reason.set(text=_wrapped(assessment.reason, width, _SIZE, 2), position=(left, top - 29))
        message = draft.message or _guidance(draft)
        self._message.set(text=_wrapped(message, width, _SIZE, 2), position=(left, bottom + BELOW - 4))
        self._message.set_color(style.FAIL_RED if draft.alarm else style.INK)
        self._show_page(draft, width - 16, top - bottom - ABOVE - BELOW - 20)
        self._page.set_position((left + 8, top - ABOVE - 11))
        return _footer(draft, left, right, bottom + 10, grid)

    def _show_page(self, draft: Draft, width: float, height: float) -> None:
        lines = [*map(printable, draft.form.lines() if draft.form else draft.page)]
        for size in (9.0, 8.0, 7.0, 6.0):
            columns, most = max(int(width / width_of("m", size, family=MONO)), 20), max(int(height / size / LEADING), 3)
            rows = [row for line in lines for row in textwrap.wrap(line, columns, subsequent_indent="  ") or [""]]
            broken_table = any(len(line) > columns and "  " in line for line in lines)
            if len(rows) <= most and not broken_table:
                break
        if len(rows) > most:
            first = max(draft.form.place + 4 - most, 0) if draft.form else 0
            rows = [*rows[first : first + most - 1], "…"]
        self._page.set(text="\n".join(rows), size=size, visible=bool(rows))


def _guidance(draft: Draft) -> str:
    """What the pointer is on, or what to do next."""
    if draft.chain is not None:
        return f"Click where the member {'ends' if draft.chain else 'starts'}: on a node, or for a new one. Esc stops."
    target, model = draft.target, draft.model
    if len(target) == 1:
        x, y = (model.units.format(value, "mm") for value in model.position(target[0]))
        return f"Node {target[0]} at x = {x}, y = {y}"
    return f"Member {label(target)}" if target else _HINT


def _footer(draft: Draft, left: float, right: float, y: float, grid: float) -> list[Tag]:
    """The key to the colours, the grid, and whether the work is saved."""
    storage = draft.storage
    if not storage.unsaved(draft.model):
        state = storage.source.name if storage.source else "no edits"
    else:
        state = f"unsaved; a copy is in {storage.recovery.name}" if storage.recovery else "unsaved"
    plain = style.NOTE._replace(tag="none")
    words = [("η", plain)]
    for grade in (*style.PASSES.values(), style.FAILED, style.UNCHECKED):
        words.append((grade.caption, Lettering("key", style.INK, 7.5, tag=grade.fill)))
    words.append((f" * chosen · grid {draft.model.units.format(grid, 'mm')} · h help · w warnings · {state}", plain))
    tags = []
    for text, lettering in words:
        text = _wrapped(text, right - left, lettering.size, 1)
        width = width_of(text, lettering.size)
        tags.append(Tag(text, lettering, Place(np.array([left + width / 2, y]), None)))
        left += width + 7
    return tags


def _wrapped(text: str, width: float, size: float, most: int) -> str:
    """At most so many lines of a width."""
    lines = [""]
    for word in printable(text).split(" "):
        if not lines[-1] or width_of(f"{lines[-1]} {word} …", size) <= width:
            lines[-1] = f"{lines[-1]} {word}" if lines[-1] else word
        elif len(lines) < most:
            lines.append(word)
        else:
            lines[-1] += " …"
            break
    return "\n".join(lines)
