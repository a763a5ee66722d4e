"""What a design says about the shape of its struts and zones, and about its steel."""

from dataclasses import dataclass
from typing import NamedTuple

from shapely import Polygon

from .._model.boundary import Vector
from .._model.parts import Name


class Face(NamedTuple):
    """One face of a nodal zone.

    Attributes:
        kind: "bearing", "strut", "tie", or "other" for a force without a plate.
        member: the strut or tie that it serves.
        start: one end of the face.
        end: the other.
        force: across it, kN, a magnitude.
        width: across the force, mm.
    """

    kind: str
    member: tuple[Name, Name] | None
    start: Vector
    end: Vector
    force: float
    width: float


@dataclass(frozen=True)
class Zone:
    """A nodal zone under one combination.

    Attributes:
        polygon: its shape.
        faces: one for each force that meets there. Ties in line count as one.
        thickness: mm; None if the model has none.
        smeared: it has no plate and no anchor plate, so its faces need no check.
        known: false if the model lacks what sets its size. It is then as large as its struts need.
    """

    polygon: Polygon
    faces: tuple[Face, ...]
    thickness: float | None
    smeared: bool
    known: bool


@dataclass(frozen=True)
class Strut:
    """A strut under one combination.

    Attributes:
        nodes: its ends.
        polygon: between its two nodal faces.
        widths: at `nodes`, mm.
        shape: "prism" or "bottle".
        tension: the transverse tension at the worse end of a bottle, kN.
        extents: the areas over which the mesh must carry that tension.
    """

    nodes: tuple[Name, Name]
    polygon: Polygon
    widths: tuple[float, float]
    shape: str
    tension: float = 0.0
    extents: tuple[Polygon, ...] = ()


@dataclass(frozen=True)
class TieEnd:
    """How a tie's bars end at a node.

    Attributes:
        node: its name.
        anchorage: "straight", "hook", "bend", "loop", "link", "plate", "round" where the bars bend round the node into
            the next tie, "cut" where they go on beyond the model, or "" if nothing could be chosen.
        chosen: whether the program chose it.
        paths: for each layer, the bar's centre line from abreast of the node to its end. A loop or link, which turns
            through the thickness, ends where it turns.
        plate: the two ends of the anchor plate, if there is one.
        mandrel: the diameter of the bend, mm.
    """

    node: Name
    anchorage: str
    chosen: bool
    paths: tuple[tuple[Vector, ...], ...] = ()
    plate: tuple[Vector, Vector] | None = None
    mandrel: float | None = None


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
    """

    nodes: tuple[Name, ...]
    required: float | None
    area: float | None
    bars: str | None
    chosen: bool
    width: float | None
    layers: tuple[float, ...]
    ends: tuple[TieEnd, ...]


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

    node: Name
    direction: str
    required: float
    area: float
    bars: str | None
    chosen: bool
    lines: tuple[tuple[Vector, Vector], ...]
