"""Where the force of a plate spreads: on its way to a deep node, and through the thickness from a narrow plate."""

from collections.abc import Iterator
from typing import NamedTuple

from ..._base.boundary import SLACK, Vector, cross, dot, minus
from .plates import Bearing
from .truss_geometry import TrussGeometry
from .zones import working_stress

_PLATES = 1.5  # a node no more than so many plate lengths in is at its plate


def approach_length(geometry: TrussGeometry, node: int, bearing: Bearing) -> float:
    """From the plate to the node if that is further than the plate and the forces across it account for; else 0."""
    basis, stress = geometry.basis, working_stress(geometry.basis, smeared=False)
    distance = dot(minus(basis.points[node], bearing.centre), bearing.normal)
    if distance <= _PLATES * bearing.length or bearing.action.cut or not (stress and bearing.width):
        return 0.0
    forces = geometry.solved.values
    across = sum(abs(forces[k] * cross((x, y), bearing.normal)) for k, (x, y) in basis.truss.incident[node]) / 2
    return distance if distance > 1000 * across / (stress * bearing.width) else 0.0


class NarrowPlate(NamedTuple):
    """A plate that is narrower than the concrete's `thickness`, under one combination.

    Attributes:
        source: "support", "load" or "anchor plate".
        force: across it, kN.
        sides: its length and its width, mm.
        inward: the direction from its `centre` into the concrete.
    """

    node: int
    combination: str
    source: str
    force: float
    sides: tuple[float, float]
    thickness: float
    centre: Vector
    inward: Vector


def narrow_bearing(geometry: TrussGeometry, node: int, bearing: Bearing) -> NarrowPlate | None:
    """A bearing plate, if it is narrow. That of a cut only says how wide the member is that goes on."""
    thickness, width = geometry.basis.thickness, bearing.width
    if bearing.action.cut or not (thickness and width and width < thickness - SLACK):
        return None
    source, sides = bearing.action.source, (bearing.length, width)
    return NarrowPlate(node, geometry.name, source, bearing.force, sides, thickness, bearing.centre, bearing.normal)


def narrow_anchors(geometry: TrussGeometry) -> Iterator[NarrowPlate]:
    """The anchor plates that are narrow."""
    basis, thickness = geometry.basis, geometry.basis.thickness
    for node, zone in geometry.zones.items():
        for member, plate in zone.anchors.items():
            if thickness and plate.width < thickness - SLACK:
                force, sides = basis.forces(geometry.solved)[member], (plate.length, plate.width)
                x, y = dict(basis.truss.incident[node])[member]
                yield NarrowPlate(
                    node, geometry.name, "anchor plate", force, sides, thickness, basis.points[node], (x, y)
                )


def narrow_plates(geometry: TrussGeometry) -> list[NarrowPlate]:
    """All narrow plates of both kinds."""
    bearings = (narrow_bearing(geometry, node, bearing) for node, bearing in geometry.bearings)
    return [*filter(None, bearings), *narrow_anchors(geometry)]
