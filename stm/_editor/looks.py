"""The colours and lines that only the editor has. Sizes are in points."""

from .._drawing.style import FAIL_RED, INK, QUIET, Lettering, Style

ACCENT = "#0a6ed1"
_ORANGE = "#c2410c"

MISSING = Style("missing force", 5.5, _ORANGE, 2.4, fill=_ORANGE, avoid=5)
MISSING_TEXT = Lettering("missing force", "white", bold=True, tag=_ORANGE)
GRID = Style("grid", 0.4, "#e6e8eb", 0.6)
KEPT = Style("kept layout", 2.6, "#8f7bb8b0", 2.4, (0.8, 0.8))
GUIDE = Style("guide", 5.2, ACCENT, 0.7, (4, 3))
CHOSEN_MEMBER = Style("chosen member", 5.2, ACCENT + "70", 6.0)
CHOSEN_NODE = Style("chosen node", 5.7, ACCENT, 2.0)
NEW_MEMBER = Style("new member", 5.2, ACCENT, 1.8)
HANDLE = Style("handle", 5.6, INK, 1.0, fill="white")
FREEDOM = Style("freedom", 5.55, ACCENT, 0.9, fill=ACCENT)

VERDICTS = {"pass": "#2b7d45", "fail": FAIL_RED, "incomplete": "#8a6100", "unbalanced": _ORANGE, "not checked": QUIET}
