"""What a design says about the shape of its struts and zones."""

from dataclasses import dataclass
from typing import NamedTuple

from shapely import Polygon

from .._base.boundary import Vector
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
