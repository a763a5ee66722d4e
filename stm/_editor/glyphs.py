"""Text as outlines, put together from cached letters. Setting text is most of the cost of an ordinary drawing."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath

from .._analysis.truss import Floats

_LEADING = 1.2


class Outline(NamedTuple):
    """Text about its centre, and its width and height, in points."""

    path: Path
    size: Floats


@lru_cache(maxsize=1024)
def _letter(letter: str, bold: bool) -> tuple[Path, float]:
    """A letter of size 1, and the distance to the next."""
    font = FontProperties(family="DejaVu Sans", weight="bold" if bold else "normal", style="normal")

    def path(text: str) -> Path:
        return TextPath((0, 0), text.replace("$", r"\$"), size=1, prop=font, usetex=False)

    advance = np.max(np.asarray(path(f"|{letter}|").vertices)[:, 0]) - np.max(np.asarray(path("||").vertices)[:, 0])
    return Path(np.zeros((1, 2)), [Path.MOVETO]) if letter.isspace() else path(letter), float(advance)


def width_of(line: str, size: float, *, bold: bool = False) -> float:
    """The width of one line."""
    return size * sum(_letter(letter, bold)[1] for letter in line)


@lru_cache(maxsize=2048)
def outline_of(text: str, size: float, bold: bool) -> Outline:
    """Some centred lines."""
    lines = (text or " ").split("\n")
    widths = [width_of(line, 1.0, bold=bold) for line in lines]
    vertices, codes = [], []
    for row, (line, width) in enumerate(zip(lines, widths, strict=True)):
        x, y = -width / 2, _LEADING * ((len(lines) - 1) / 2 - row) - 0.34
        for letter in line:
            path, advance = _letter(letter, bold)
            vertices.append(np.add(path.vertices, (x, y)))
            codes.append(np.asarray(path.codes))
            x += advance
    extent = np.array([max(widths), _LEADING * len(lines)])
    return Outline(Path(size * np.concatenate(vertices), np.concatenate(codes)), size * extent)
