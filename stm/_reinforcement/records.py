"""The steel of a strut-and-tie design, as an engineer names it: ties with their ends, links, and splitting legs."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

from .._base.boundary import Vector, along, cross, dot, left, minus, unit
from .._base.materials import settle
from .centre_lines import CentreLine


@dataclass(frozen=True)
class TieEnd:
    """How a tie's bars end at a node.

    Attributes:
        node: its name.
        anchorage: "straight", "hook", "bend", "loop", "link", "plate", "round" where the bars bend round the node into
            the next tie, "cut" where they go on beyond the model, or "" if nothing could be chosen.
        chosen: whether the program chose it.
        lines: for each layer, the bar's centre line from abreast of the node to its end, at z = 0. A loop or link,
            which turns through the thickness, ends where it turns.
        plate: the two ends of the anchor plate, if there is one.
        mandrel: the diameter of the bend, mm.
        towards: the direction into which a bend or a hook turns in the plane of the model.
        paths: its `lines` as points (x, y).
    """

    node: Hashable
    anchorage: str
    chosen: bool
    lines: tuple[CentreLine, ...] = field(default=(), repr=False)
    plate: tuple[Vector, Vector] | None = None
    mandrel: float | None = None
    towards: Vector | None = None
    paths: tuple[tuple[Vector, ...], ...] = field(init=False)

    def __post_init__(self) -> None:
        settle(self, paths=tuple(tuple((x, y) for x, y, _ in line.points) for line in self.lines))

    def _line_of(self, one: Vector, other: Vector) -> CentreLine | None:
        """The line of the layer that passes through two points."""
        direction = unit(minus(other, one))
        offsets = (cross(direction, minus(line.points[0][:2], one)) for line in self.lines)
        return next((line for line, offset in zip(self.lines, offsets, strict=True) if abs(offset) < 0.5), None)


@dataclass(frozen=True)
class Tie:
    """One set of bars, along one member or along several in line.

    Attributes:
        nodes: in order along it.
        required: the largest area that its members need, mm²; None without a steel.
        area: provided, mm².
        bars: such as "6x25".
        chosen: whether the program chose the bars.
        width: over which they are spread, cover included, mm.
        layers: each layer's distance from the axis, mm, positive to the left when looking along `nodes`.
        ends: at the first node and at the last.
        axis: the positions of those two nodes.
        rows: the bars of each layer, in the order of `layers`.
        from_mesh: its steel is a band of the mesh, for which `bars` stand.
    """

    nodes: tuple[Hashable, ...]
    required: float | None
    area: float | None
    bars: str | None
    chosen: bool
    width: float | None
    layers: tuple[float, ...]
    ends: tuple[TieEnd, ...]
    axis: tuple[Any, Any] = field(repr=False)
    rows: tuple[str, ...] = ()
    from_mesh: bool = False

    @property
    def element(self) -> tuple[Hashable, Hashable]:
        """The names of its two ends."""
        return self.nodes[0], self.nodes[-1]

    def _straight_parts(self) -> list[list[Vector]]:
        """The two ends of each layer's straight part, in 2D. A bend may start before the node, and a plate past it."""
        direction, parts = unit(minus(self.axis[1], self.axis[0])), []
        for offset in self.layers:
            part = [along(point, left(direction), offset) for point in self.axis]
            for k, end in enumerate(self.ends):
                if line := end._line_of(part[k], along(part[k], direction, 1.0)):
                    part[k] = line.points[0][:2]
                elif end.plate:
                    part[k] = along(part[k], direction, dot(minus(end.plate[0], part[k]), direction))
            parts.append(part)
        return parts

    def _elevation(self) -> list[list[Vector]]:
        """Each layer from tip to tip, in 2D."""
        layers = []
        for part in self._straight_parts():
            first, last = (line.points[1:] if (line := end._line_of(*part)) else [] for end in self.ends)
            layers.append([(point[0], point[1]) for point in (*first[::-1], *part, *last)])
        return layers


@dataclass(frozen=True)
class Links:
    """The closed links of a corbel.

    Attributes:
        node: the one that carries the corbel's load.
        direction: "horizontal" or "vertical".
        required: the area of all legs, mm².
        area: provided, mm².
        bars: the legs, such as "6x10"; None where the given mesh serves.
        chosen: whether the program chose them.
        lines: the two ends of each link.
    """

    node: Hashable
    direction: str
    required: float
    area: float
    bars: str | None
    chosen: bool
    lines: tuple[tuple[Vector, Vector], ...]


@dataclass(frozen=True)
class SplittingLegs:
    """The link legs through the thickness at a node: under a narrow plate, across a lap, or round large bars.

    Attributes:
        node: its name.
        required: the largest area that any of those asks for, mm².
        area: provided, mm².
        bars: the legs, such as "4x10".
        chosen: whether the program chose them.
        lines: the two ends of each closed link, which has a leg at each.
    """

    node: Hashable
    required: float
    area: float
    bars: str
    chosen: bool
    lines: tuple[tuple[Vector, Vector], ...]
