"""What a design code is asked about, and what it answers with."""

from dataclasses import dataclass
from typing import NamedTuple


class Rule(NamedTuple):
    """A value that a code gives, with its clause and its formula, the numbers put in.

    Write each quantity in the formula with its unit ("20 MPa"), so that it can be restated in a file's units.
    """

    value: float
    clause: str
    formula: str


@dataclass(frozen=True, kw_only=True)
class StrutState:
    """What a strut's strength may depend on.

    Attributes:
        shape: "prism" or "bottle".
        boundary: it runs along a face, as far as is known.
        tie_angle: the least angle to a tie that meets or crosses it, degrees; None if there is none.
        meshed: the distributed steel meets the code's least.
        spread: √(A2/A1) at a plate, of the area that its load can spread to; 1 if it covers the thickness.
        structure: the kind of member, as in `Model`.
    """

    shape: str
    boundary: bool = True
    tie_angle: float | None = None
    meshed: bool = True
    spread: float = 1.0
    structure: str = "deep-beam"


@dataclass(frozen=True, kw_only=True)
class NodeState:
    """What a nodal zone's strength may depend on.

    Attributes:
        type: "CCC", "CCT", "CTT" or "TTT".
        face: "bearing", "strut", "back" (of a strut along the plate), "tie" (bonded bars), "anchor" (an anchor plate)
            or "inner" (a cut through the zone).
        tie_angle: the least angle between a strut and a tie there, degrees; None if there is no such pair.
        confined: the user vouches for confinement.
        lateral_stress: the compression in both other directions that the user vouches for, MPa.
        anchored_outside: its one tie ends on an anchor plate behind the zone.
        meshed: the distributed steel meets the code's least.
        spread: √(A2/A1) at a plate, of the area that its load can spread to; 1 if it covers the thickness.
    """

    type: str
    face: str
    tie_angle: float | None = None
    confined: bool = False
    lateral_stress: float = 0.0
    anchored_outside: bool = False
    meshed: bool = True
    spread: float = 1.0


@dataclass(frozen=True, kw_only=True)
class BarEnd:
    """A bar to be anchored. Lengths are in mm and stresses in MPa.

    Attributes:
        diameter: of the bar.
        stress: where its anchorage starts.
        fyk: of its steel.
        shape: "straight", "hook", "bend" or "loop".
        good_bond: whether it lies well in the pour.
        cover: the least clear cover.
        gap: the least clear distance to the next bar.
        pressure: the bearing pressure across it.
        at_bearing: it ends at a support or a loaded plate, or in a lap, where excess steel may not shorten it.
    """

    diameter: float
    stress: float
    fyk: float = 500.0
    shape: str
    good_bond: bool
    cover: float
    gap: float
    pressure: float = 0.0
    at_bearing: bool = False


@dataclass(frozen=True, kw_only=True)
class TieSection:
    """A tie's cross-section in service. Lengths are in mm, areas in mm² and the stress in MPa.

    Attributes:
        stress: in the bars, at a crack.
        area: of the bars.
        diameter: their equivalent diameter.
        spacing: between their centres, along the face that cracks.
        cover: clear, to that face.
        concrete_area: the effective area of concrete around them.
        depth: of the concrete in tension.
        good_bond: whether they lie well in the pour.
    """

    stress: float
    area: float
    diameter: float
    spacing: float
    cover: float
    concrete_area: float
    depth: float
    good_bond: bool = True


@dataclass(frozen=True, kw_only=True)
class CurvedBars:
    """A tie that bends round a node with its whole force. Lengths are in mm.

    Attributes:
        force: kN.
        area: of all of its bars, mm².
        fyk: of their steel, MPa.
        diameter: of the largest.
        cover: clear, to the side faces.
        thickness: of the concrete.
        meshed: the distributed steel meets the code's least.
    """

    force: float
    area: float
    fyk: float
    diameter: float
    cover: float
    thickness: float
    meshed: bool = True


@dataclass(frozen=True, kw_only=True)
class CorbelState:
    """A corbel at the face of its column. Lengths are in mm.

    Attributes:
        force: its vertical load, kN.
        shear_span: from the load to the face.
        height: at the face.
        effective_depth: from the soffit to the main tie.
        thickness: of the corbel.
        main_area: of the main tie, mm².
        horizontal: the outward force with the load, kN.
        link_area: of the legs of its horizontal links, mm²; None while they are still to be chosen.
    """

    force: float
    shear_span: float
    height: float
    effective_depth: float
    thickness: float
    main_area: float
    horizontal: float = 0.0
    link_area: float | None = None


@dataclass(frozen=True, kw_only=True)
class ShearSection:
    """A section across a whole member, whose shear a code may limit whatever its struts carry. Lengths are in mm.

    Attributes:
        structure: the kind of member, as in `Model`. It is "corbel" at the face of a corbel's column.
        thickness: of the concrete.
        height: of the section.
        effective_depth: from the compressed face to the main tie.
        strut_angle: between the member's axis and the flattest strut that carries the shear, degrees.
        meshed: the distributed steel meets the code's least.
    """

    structure: str
    thickness: float
    height: float
    effective_depth: float
    strut_angle: float = 0.0
    meshed: bool = True


class Bursting(NamedTuple):
    """How a bottle strut spreads at one end.

    Attributes:
        tension: the transverse force, kN.
        width: the effective width that the strut reaches, mm.
        length: the length over which it spreads, mm.
    """

    tension: Rule
    width: float
    length: float
