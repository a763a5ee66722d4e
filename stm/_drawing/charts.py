"""Pictures made of panels with axes, such as graphs. A kind of thing registers its own with `chart_of.register`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import singledispatch
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .rendering.board import Board


@dataclass(frozen=True)
class Chart:
    """A picture that is composed for one size of paper, and that shrinks or grows as a whole.

    Attributes:
        size: its width and height, in points.
        title: its first line.
        caption: the lines under that, for each of which `paint` leaves 11 points.
        paint: puts its panels, labels and key on a board.
        failed: the title is that of a failure.
    """

    size: tuple[float, float]
    title: str
    caption: list[str]
    paint: Callable[["Board"], None]
    failed: bool = False


@singledispatch
def chart_of(thing: object) -> Chart | None:
    """The chart of a thing; None if it has none."""
    return None
