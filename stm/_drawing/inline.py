"""A picture as an SVG element, to stand inside a web page."""

import io
import re
import warnings

from .charts import Chart
from .output import _fill, _picture_of
from .scene import Scene
from .scenes.subjects import Choices

_SETTINGS = {"svg.hashsalt": "stm", "svg.fonttype": "none", "font.sans-serif": ["DejaVu Sans", "Verdana"]}
_PAGE, _ROOM = (490.0, 470.0), (490.0, 620.0)  # points, for one truss and for several
_FEW = 12
_TAG = re.compile(r"<[^>]*>")
_PREAMBLE = re.compile(r"\A.*?(?=<svg)|<metadata>.*?</metadata>|<style.*?</style>|<!--.*?-->", re.DOTALL)
_NAMESPACES = re.compile(r' (?:xmlns(?::\w+)?|version)="[^"]*"')
_ID = re.compile(r' id="([^"]*)"')
_REFERENCE = re.compile(r'(?:href="#|url\(#)([^")]*)')
_EXTRA_DIGITS = re.compile(r"(\.\d\d)\d+")
_PATH = re.compile(r' d="[^"]*"')


def inline_svg(thing: object, *, parts: bool = False, height: float | None = None) -> str:
    """The picture of a thing. Its words stay text, which can be searched and is set in any script.

    A truss of few members is composed for the width of a page, and for at most a `height` in points if one is given.
    """
    from matplotlib import style
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    picture = thing if isinstance(thing, Chart) else _picture_of(thing, Choices(parts=parts, room=_ROOM))
    buffer = io.StringIO()
    if isinstance(picture, Scene) and picture.paper is None and picture.detail <= _FEW:
        picture.paper = _PAGE[0], height or _PAGE[1]
    with style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the browser's fonts are used
        figure = Figure(dpi=72)
        FigureCanvasAgg(figure)
        _fill(figure, picture)
        figure.savefig(buffer, format="svg")
    return _compact(_PREAMBLE.sub("", buffer.getvalue()))


def size_of(svg: str) -> tuple[float, float]:
    """The width and the height for which such a picture was composed, in points."""
    *_, width, height = svg.split('viewBox="', 1)[1].split('"', 1)[0].split()
    return float(width), float(height)


def _compact(svg: str) -> str:
    """Without the ids that nothing refers to, and with paths to a hundredth of a point. Only tags are touched."""
    used = {name for tag in _TAG.findall(svg) for name in _REFERENCE.findall(tag)}

    def shorter(tag: re.Match[str]) -> str:
        text = _ID.sub(lambda found: found[0] if found[1] in used else "", " ".join(tag[0].split()))
        return _PATH.sub(lambda found: _EXTRA_DIGITS.sub(r"\1", found[0]), _NAMESPACES.sub("", text))

    return re.sub(r">\s*\n\s*<", "><", _TAG.sub(shorter, svg)).strip()
