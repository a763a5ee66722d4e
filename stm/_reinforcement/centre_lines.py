"""The centre line of a bar in three coordinates: straight runs and true arcs. Lengths are in mm."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeAlias

Point3: TypeAlias = tuple[float, float, float]

_CHORDS = 12  # that stand for one arc in a list of points


def moved(point: Point3, direction: Point3, distance: float) -> Point3:
    """A point some way along a direction from another."""
    (x, y, z), (dx, dy, dz) = point, direction
    return x + dx * distance, y + dy * distance, z + dz * distance


def heading_of(start: Point3, end: Point3) -> Point3:
    """The unit vector from one point to another."""
    return moved((0.0, 0.0, 0.0), moved(end, start, -1.0), 1 / (math.dist(start, end) or 1.0))


@dataclass(frozen=True)
class Arc:
    """A bend of a bar.

    Attributes:
        start: where it leaves the straight.
        heading: the unit vector along the bar there.
        towards: the unit vector from there to the centre of the bend.
        radius: of the bar's centre line, mm.
        angle: through which it turns, radians.
    """

    start: Point3
    heading: Point3
    towards: Point3
    radius: float
    angle: float

    @property
    def centre(self) -> Point3:
        """The centre of the bend."""
        return moved(self.start, self.towards, self.radius)

    @property
    def points(self) -> list[Point3]:
        """Thirteen points along it, from its start to its end."""
        turns = (self.angle * step / _CHORDS for step in range(_CHORDS + 1))
        return [self._from(self.start, self.radius * math.sin(t), self.radius * (1 - math.cos(t))) for t in turns]

    def _from(self, point: Point3, ahead: float, aside: float) -> Point3:
        return moved(moved(point, self.heading, ahead), self.towards, aside)

    def _past(self, tail: float) -> Point3:
        """The tip of a straight tail that follows it."""
        return self._from(self.points[-1], tail * math.cos(self.angle), tail * math.sin(self.angle))

    def _reversed(self) -> "Arc":
        origin, cosine, sine = (0.0, 0.0, 0.0), math.cos(self.angle), math.sin(self.angle)
        heading, towards = self._from(origin, -cosine, -sine), self._from(origin, -sine, cosine)
        return Arc(self.points[-1], heading, towards, self.radius, self.angle)


@dataclass(frozen=True)
class CentreLine:
    """The path of one bar.

    Attributes:
        steps: points (x, y, z) and arcs, in order. The bar runs straight from each to the next.
    """

    steps: tuple[Point3 | Arc, ...]

    @property
    def arcs(self) -> list[Arc]:
        """Its bends, in order."""
        return [step for step in self.steps if isinstance(step, Arc)]

    @property
    def points(self) -> list[Point3]:
        """Points along it, with each arc as twelve chords."""
        return [point for step in self.steps for point in (step.points if isinstance(step, Arc) else [step])]

    @property
    def length(self) -> float:
        """Its exact length, mm."""
        ends = [(step.start, step.points[-1]) if isinstance(step, Arc) else (step, step) for step in self.steps]
        straight = sum(math.dist(last, first) for (_, last), (first, _) in pairwise(ends))
        return straight + sum(arc.radius * arc.angle for arc in self.arcs)

    def _reversed(self) -> "CentreLine":
        return CentreLine(tuple(step._reversed() if isinstance(step, Arc) else step for step in self.steps[::-1]))

    def _shifted(self, by: Point3) -> "CentreLine":
        return CentreLine(
            tuple(
                replace(step, start=moved(step.start, by, 1.0)) if isinstance(step, Arc) else moved(step, by, 1.0)
                for step in self.steps
            )
        )


def squarely_bent(corners: Sequence[Point3], radius: float) -> CentreLine:
    """A bar through right-angled corners, each rounded to a radius, or to as much as the sides leave room for."""
    sides = [math.dist(*side) for side in pairwise(corners)]
    radius = min([radius, sides[0], sides[-1], *(side / 2 for side in sides[1:-1])])
    arcs = []
    for before, corner, after in zip(corners, corners[1:], corners[2:], strict=False):
        heading = heading_of(before, corner)
        arcs.append(Arc(moved(corner, heading, -radius), heading, heading_of(corner, after), radius, math.pi / 2))
    return CentreLine((corners[0], *arcs, corners[-1]))


def closed_link(corners: Sequence[Point3], radius: float, tail: float) -> CentreLine:
    """A link round a rectangle. Both of its ends turn the first corner, and run on for a straight `tail`."""
    first = corners[0]
    start, end = (
        moved(first, heading_of(first, corner), min(radius + tail, math.dist(first, corner)))
        for corner in (corners[-1], corners[1])
    )
    return squarely_bent([start, *corners, first, end], radius)


def least_radius(diameter: float) -> float:
    """The radius of the centre line on the smallest usual mandrel: 4φ up to 16 mm, and 7φ above."""
    return (2.5 if diameter <= 16 else 4.0) * diameter


def shape_code(line: CentreLine, diameter: float) -> str:
    """The code of a bar's shape in BS 8666; "99" stands for any that is not one of the commonest."""
    arcs = line.arcs
    turns = [round(math.degrees(arc.angle), 3) for arc in arcs]
    if turns == [90]:
        return "12" if arcs[0].radius > least_radius(diameter) + 0.5 else "11"
    if turns == [90, 90]:
        onward = sum(a * b for a, b in zip(arcs[0].heading, arcs[1].towards, strict=True))
        return {-1: "21", 1: "23"}.get(round(onward), "99")
    if len(turns) == 1 and turns[0] < 90:
        return "15"
    return "00" if not turns else "13" if turns == [180] else "51" if turns == [90] * 5 else "99"
