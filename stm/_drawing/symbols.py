"""The strokes of supports, arrows and marks, in points."""

import numpy as np
from numpy.typing import ArrayLike

from .._analysis.truss import Floats
from .._base.boundary import Vector, left

SUPPORT_DEPTH = 17.0


def _turned(strokes: list[ArrayLike], direction: Vector, origin: Vector = (0.0, 0.0)) -> list[Floats]:
    """Strokes that were given along +x, turned to a direction."""
    return [np.asarray(stroke, float) @ np.array([direction, left(direction)]) + origin for stroke in strokes]


def circle(radius: float, x: float = 0.0, y: float = 0.0) -> Floats:
    """A closed ring."""
    angles = np.radians(np.arange(0, 361, 18) % 360)
    return np.column_stack([x + radius * np.cos(angles), y + radius * np.sin(angles)])


def mark(corners: int, radius: float) -> Floats:
    """A regular polygon that stands on a side. One of many corners is a disc, and is made smaller to weigh the same."""
    angles = 2 * np.pi * (np.arange(corners + 1) % corners + 0.5) / corners
    points: Floats = radius * (0.7 + 1.2 / corners) * np.column_stack([np.sin(angles), -np.cos(angles)])
    return points


def cross(size: float = 3.5) -> list[Floats]:
    """The mark of a failure."""
    return [np.array([(-size, -size), (size, size)]), np.array([(-size, size), (size, -size)])]


def arrow(tail: Vector, direction: Vector, length: float, head: float = 7.0) -> list[Floats]:
    """A shaft and a closed head."""
    neck, half = length - head, 0.36 * head
    return _turned([[(0, 0), (neck, 0)], [(length, 0), (neck, half), (neck, -half), (length, 0)]], direction, tail)


def support(outward: Vector, *, rolls: bool) -> list[Floats]:
    """A pin or a roller on hatched ground, with its tip at the origin."""
    base, ground = 9.0 if rolls else 11.0, 13.0 if rolls else 11.0
    strokes: list[ArrayLike] = [[(0, 0), (base, 6.5), (base, -6.5), (0, 0)], [(ground, -10), (ground, 10)]]
    strokes += [[(ground, y), (ground + 3, y - 3)] for y in (-7, -3, 1, 5, 9)]
    strokes += [circle(2.0, 11.0, y) for y in (-3.8, 3.8) if rolls]
    return _turned(strokes, outward)


def cut(outward: Vector) -> list[Floats]:
    """The break line across a member that goes on."""
    return _turned([[(5, -14), (5, -4), (1, -2), (9, 2), (5, 4), (5, 14)]], outward)
