"""A small window on a model, written straight to SVG: a note may hold one for each of hundreds of nodes.

Places are in mm, and are turned into points on the paper, where y runs down.
"""

import html
import math
from collections.abc import Iterable, Sequence

import shapely
from shapely.affinity import rotate
from shapely.geometry.base import BaseGeometry

from .._base.boundary import Vector, along, dot, left, minus, unit
from .._base.text import printable
from . import style
from .style import Style

WIDTH, HEIGHT = 240.0, 176.0
_LETTER, _HALF_LETTER = 7.5, 2.3  # the size of a letter, and about half of its width
_STAND_OFF, _STEP, _MOST_STEPS = 11.0, 5.0, 8


class Vignette:
    """What is added later covers what was added before, and words cover all.

    Args:
        centre: the place in the middle of the window.
        scale: points for each mm.
    """

    def __init__(self, centre: Vector, scale: float) -> None:
        self._centre, self.scale = centre, scale
        x, y = WIDTH / 2 / scale, HEIGHT / 2 / scale
        self.window = shapely.box(centre[0] - x, centre[1] - y, centre[0] + x, centre[1] + y)
        self._shapes: list[str] = []
        self._words: list[str] = []
        self._taken: list[BaseGeometry] = []

    def area(self, look: Style, shape: BaseGeometry) -> None:
        """Fill what is in view of a shape, and draw its edges if the style has them."""
        parts = shapely.get_parts(shapely.get_parts(shapely.make_valid(shape) & self.window))
        if path := self._path(shapely.get_rings(parts), "Z"):
            self._shapes.append(f'<path d="{path}" fill="{look.fill}" fill-rule="evenodd"/>')
        if look.width:
            self._strokes(look, shapely.get_rings(shapely.get_parts(shape)))

    def lines(self, look: Style, lines: Iterable[Sequence[Vector]]) -> None:
        """Draw what is in view of some polylines."""
        self._strokes(look, [shapely.LineString(line) for line in lines if len(line) > 1])

    def dot(self, place: Vector) -> None:
        """Mark a node."""
        x, y = self._on_paper(place)
        self._shapes.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="2" fill="white" stroke="{style.INK}"/>')

    def dimension(self, ends: tuple[Vector, Vector], outward: Vector, text: str, clear_of: Sequence[Vector]) -> None:
        """Dimension two points across the direction `outward`, on a line that lies beyond all of `clear_of`."""
        point, across = 1 / self.scale, left(outward)
        reach = max(dot(place, outward) for place in (*ends, *clear_of))
        angle = (math.degrees(math.atan2(across[1], across[0])) + 89) % 180 - 89
        for step in range(_MOST_STEPS):
            level = reach + (_STAND_OFF + step * _STEP) * point
            feet = [along(end, outward, level - dot(end, outward)) for end in ends]
            middle = along(along(feet[0], minus(feet[1], feet[0]), 0.5), outward, 6 * point)
            if self._is_free(self._box(middle, text, angle)):
                break
        slant = unit(along(outward, across, 1))
        extensions = [(end, along(foot, outward, 3 * point)) for end, foot in zip(ends, feet, strict=True)]
        self.lines(style.LEADER, [feet, *extensions])
        self.lines(style.SCALE_BAR, [(along(foot, slant, -3 * point), along(foot, slant, 3 * point)) for foot in feet])
        self._taken.append(shapely.LineString(feet))
        self._write(middle, text, angle, style.INK)

    def name_ray(self, start: Vector, direction: Vector, length: float, text: str, colour: str) -> None:
        """Write on a line from `start`, as far out along it as there is room, and no further than `length`."""
        most = min(length, math.hypot(WIDTH, HEIGHT) / self.scale)
        for step in range(60, 5, -1):
            place = along(start, direction, most * step / 60)
            box = self._box(place, text, 0)
            if self.window.contains(box.buffer(2 / self.scale)) and self._is_free(box):
                self._write(place, text, 0, colour)
                return

    def svg(self, title: str) -> str:
        """The element."""
        return (
            f'<svg width="{WIDTH:g}pt" height="{HEIGHT:g}pt" viewBox="0 0 {WIDTH:g} {HEIGHT:g}" role="img">'
            f"<title>{html.escape(printable(title))}</title>{''.join(self._shapes)}"
            f'<rect width="{WIDTH:g}" height="{HEIGHT:g}" fill="none" stroke="{style.OPENING.edge}"/>'
            f'<g font-size="{_LETTER}" text-anchor="middle">'
            f"{''.join(self._words)}</g></svg>"
        )

    def _on_paper(self, place: Sequence[float]) -> Vector:
        x, y = place[0] - self._centre[0], place[1] - self._centre[1]
        return WIDTH / 2 + x * self.scale, HEIGHT / 2 - y * self.scale

    def _path(self, lines: Iterable[BaseGeometry], close: str = "") -> str:
        runs = ([self._on_paper(place) for place in shapely.get_coordinates(line).tolist()] for line in lines)
        return "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in run) + close for run in runs if len(run) > 1)

    def _strokes(self, look: Style, lines: Iterable[BaseGeometry]) -> None:
        if path := self._path(part for line in lines for part in shapely.get_parts(line & self.window)):
            dash = f' stroke-dasharray="{" ".join(f"{d * look.width:.1f}" for d in look.dash)}"' if look.dash else ""
            self._shapes.append(
                f'<path d="{path}" fill="none" stroke="{look.edge}" stroke-width="{look.width:g}"{dash}/>'
            )

    def _box(self, centre: Vector, text: str, angle: float) -> BaseGeometry:
        x, y = _HALF_LETTER * len(text) / self.scale, 0.6 * _LETTER / self.scale
        return rotate(shapely.box(centre[0] - x, centre[1] - y, centre[0] + x, centre[1] + y), angle)

    def _is_free(self, box: BaseGeometry) -> bool:
        return not any(box.intersects(other) for other in self._taken)

    def _write(self, centre: Vector, text: str, angle: float, colour: str) -> None:
        self._taken.append(self._box(centre, text, angle))
        x, y = self._on_paper(centre)
        half = _HALF_LETTER * len(text)
        self._words.append(
            f'<g transform="translate({x:.1f} {y:.1f}) rotate({-angle:.1f})">'
            f'<rect x="{-half:.1f}" y="-4.5" width="{2 * half:.1f}" height="9" rx="2" fill="#ffffffe6"/>'
            f'<text y="2.6" fill="{colour}">{html.escape(printable(text))}</text></g>'
        )
