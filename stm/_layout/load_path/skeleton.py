"""The nodes of a load path truss: two chords at which the paths bend, and the points that lie off them."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..._model.parts import LineLoad, Name, Support
from .frame import SAME, PathFrame


class Insets(NamedTuple):
    """The least distances from the lower and the upper face to a node, mm. `given` if they are the user's."""

    low: float
    high: float
    given: bool = False


@dataclass(eq=False)
class Joint:
    """A node. `entry` is the level at which its external force meets the concrete."""

    u: float
    v: float
    name: Name | None = None
    entry: float | None = None
    support: Support | None = None
    concentrated: bool = False


@dataclass
class Skeleton:
    """The nodes, before they are joined.

    Attributes:
        upper: those of the upper chord.
        lower: those of the lower chord.
        loose: those that reach a chord along their own force.
        levels: of the lower and the upper chord, where no given node sets them.
        lines: the line loads or their pieces, each with the nodes that carry it.
        weighed: the nodes that carry the self-weight.
    """

    frame: PathFrame
    insets: Insets
    upper: list[Joint] = field(default_factory=list)
    lower: list[Joint] = field(default_factory=list)
    loose: list[Joint] = field(default_factory=list)
    levels: list[float] = field(default_factory=list)
    lines: list[tuple[LineLoad, list[Joint]]] = field(default_factory=list)
    weighed: list[Joint] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def joints(self) -> list[Joint]:
        return [*self.upper, *self.lower, *self.loose]

    def level(self, u: float, high: bool) -> float:
        """The level of a chord at a station."""
        if row := self.upper if high else self.lower:
            return float(np.interp(u, [joint.u for joint in row], [joint.v for joint in row]))
        return self.levels[high]

    def lever(self, u: float) -> float:
        """The distance between the chords."""
        return self.level(u, True) - self.level(u, False)

    def on_chord(self, u: float, high: bool) -> Joint:
        """The node of a chord at a station, which is added if need be."""
        row = self.upper if high else self.lower
        for joint in row:
            if abs(joint.u - u) < SAME:
                return joint
        joint = Joint(u, self.level(u, high))
        row.append(joint)
        row.sort(key=lambda other: other.u)
        return joint
