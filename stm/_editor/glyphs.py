"""Text as outlines, put together from cached letters. Setting text is most of the cost of an ordinary drawing."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.patches import FancyBboxPatch, PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from .._analysis.truss import Floats

LEADING = 1.25
SANS, MONO = "DejaVu Sans", "DejaVu Sans Mono"


class Outline(NamedTuple):
    """Text about its centre, and its width and height, in points."""

    path: Path
    size: Floats


class Words(Text):
    """A text that hangs from its top left corner, drawn as outlines. A `frame` is the patch behind it."""

    frame: dict[str, Any] | None = None

    def draw(self, renderer: Any) -> None:
        if not (self.get_visible() and self.get_text()):
            return
        bold, family = self.get_fontweight() == "bold", self.get_fontfamily()[0]
        path, size = outline_of(self.get_text(), float(self.get_fontsize()), bold, family, centred=False)
        (x, y), (width, height) = self.get_position(), size
        place = Affine2D().translate(x + width / 2, y - height / 2) + self.get_transform()
        behind = [FancyBboxPatch((-width / 2, -height / 2), width, height, **self.frame)] if self.frame else []
        for patch in (*behind, PathPatch(path, facecolor=self.get_color(), linewidth=0, snap=False)):
            patch.set_transform(place)
            patch.set_clip_box(self.get_clip_box())
            patch.draw(renderer)


@lru_cache(maxsize=1024)
def _letter(letter: str, bold: bool, family: str) -> tuple[Path, float]:
    """A letter of size 1, and the distance to the next."""
    font = FontProperties(family=family, weight="bold" if bold else "normal", style="normal")

    def path(text: str) -> Path:
        return TextPath((0, 0), text.replace("$", r"\$"), size=1, prop=font, usetex=False)

    advance = np.max(np.asarray(path(f"|{letter}|").vertices)[:, 0]) - np.max(np.asarray(path("||").vertices)[:, 0])
    blank = letter.isspace() or not letter.isprintable()
    return Path(np.zeros((1, 2)), [Path.MOVETO]) if blank else path(letter), float(advance)


def width_of(line: str, size: float, bold: bool = False, family: str = SANS) -> float:
    """The width of one line."""
    return size * sum(_letter(letter, bold, family)[1] for letter in line)


@lru_cache(maxsize=512)
def outline_of(text: str, size: float, bold: bool, family: str = SANS, *, centred: bool = True) -> Outline:
    """Some lines, centred or with their left ends in line."""
    lines = [line or " " for line in text.split("\n")]
    widths = [width_of(line, 1.0, bold, family) for line in lines]
    vertices, codes = [], []
    for row, (line, width) in enumerate(zip(lines, widths, strict=True)):
        x, y = -(width if centred else max(widths)) / 2, LEADING * ((len(lines) - 1) / 2 - row) - 0.35
        for letter in line:
            path, advance = _letter(letter, bold, family)
            vertices.append(np.add(path.vertices, (x, y)))
            codes.append(np.asarray(path.codes))
            x += advance
    extent = np.array([max(widths), LEADING * len(lines)])
    return Outline(Path(size * np.concatenate(vertices), np.concatenate(codes)), size * extent)
