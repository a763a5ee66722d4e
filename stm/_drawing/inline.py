"""A picture as an SVG element, to stand inside a web page."""

import io
import re
import warnings

from .output import _fill, _picture_of
from .subjects import Choices

_SETTINGS = {"svg.hashsalt": "stm", "svg.fonttype": "none", "font.sans-serif": ["DejaVu Sans", "Verdana"]}
_TAG = re.compile(r"<[^>]*>")
_PREAMBLE = re.compile(r"\A.*?(?=<svg)|<metadata>.*?</metadata>|<style.*?</style>|<!--.*?-->", re.DOTALL)
_NAMESPACES = re.compile(r' (?:xmlns(?::\w+)?|version)="[^"]*"')
_ID = re.compile(r' id="([^"]*)"')
_REFERENCE = re.compile(r'(?:href="#|url\(#)([^")]*)')
_EXTRA_DIGITS = re.compile(r"(\.\d\d)\d+")
_PATH = re.compile(r' d="[^"]*"')


def inline_svg(thing: object, *, parts: bool = False, extents: bool = False) -> str:
    """The picture of a thing. Its words stay text, which can be searched and is set in any script."""
    from matplotlib import style
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    picture, buffer = _picture_of(thing, Choices(parts=parts, extents=extents)), io.StringIO()
    with style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the browser's fonts are used
        figure = Figure(dpi=72)
        FigureCanvasAgg(figure)
        _fill(figure, picture)
        figure.savefig(buffer, format="svg")
    return _compact(_PREAMBLE.sub("", buffer.getvalue()))


def _compact(svg: str) -> str:
    """Without the ids that nothing refers to, and with paths to a hundredth of a point. Only tags are touched."""
    used = {name for tag in _TAG.findall(svg) for name in _REFERENCE.findall(tag)}

    def shorter(tag: re.Match[str]) -> str:
        text = _ID.sub(lambda found: found[0] if found[1] in used else "", " ".join(tag[0].split()))
        return _PATH.sub(lambda found: _EXTRA_DIGITS.sub(r"\1", found[0]), _NAMESPACES.sub("", text))

    return re.sub(r">\s*\n\s*<", "><", _TAG.sub(shorter, svg)).strip()
