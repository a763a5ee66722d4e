"""The stress on every face of each nodal zone, and whether the zone fits."""

from collections.abc import Iterator

from ..._base.boundary import dot, minus
from ..._base.record import Check, Remedy
from ..detailed import Detailed
from ..geometry.truss_geometry import TrussGeometry
from ..geometry.zones import NodalZone
from .fit import fit_check
from .parts import Part, Place
from .records import stress_check

_BACK = 0.0872  # the sine of 5 degrees: a strut so nearly along a plate bears on the node's back


def node_checks(detailed: Detailed, geometry: TrussGeometry) -> Iterator[Check]:
    """The checks of all zones under one combination. A smeared node's faces need none."""
    basis = detailed.basis
    for number, zone in geometry.zones.items():
        name = basis.names[number]
        if basis.boundary and not zone.bare:
            remedy = Remedy("move", "move the node further in, or use a smaller plate or width")
            yield fit_check(basis, zone.polygon, Part.ZONE(), name, geometry.name, remedy)
        if not zone.smeared:
            yield from _faces(geometry, zone)


def _faces(geometry: TrussGeometry, zone: NodalZone) -> Iterator[Check]:
    basis, resolved = geometry.basis, zone.resolved
    name = basis.names[zone.number]
    lacking = [*zone.lacking, *(["thickness"] if zone.thickness is None else []), *basis.lacks("concrete")]

    def face(kind: str, place: Place, force: float, width: float) -> Iterator[Check]:
        limit = zone.limit(kind)
        if limit or basis.concrete is None:
            yield stress_check("node", name, geometry.name, place, force, (width, zone.thickness), limit, lacking)

    for k, force in enumerate(resolved.forces):
        if force.member is not None:
            width = min(zone.width(k), force.size or zone.width(k))
            kind = "anchor" if force.member in zone.anchors else force.kind
            if kind == "strut" and any(
                abs(dot(force.vector, b.normal)) < _BACK * force.magnitude for b in zone.bearings
            ):
                kind = "back"
            yield from face(kind, Part.FACE(of=basis.pairs[force.member]), force.magnitude, width)
        elif force.normal is not None:
            start, end = zone.faces[k]
            length = abs(dot(minus(end, start), (-force.normal[1], force.normal[0])))
            yield from face(
                "bearing", Part.BEARING_FACE(), dot(force.vector, force.normal), min(length, force.size or length)
            )
        else:
            yield from face("bearing", Part.FORCE_FACE(), force.magnitude, zone.width(k))
    for axis in (0,) if resolved.flat else (0, 1):
        # Where no single face takes all the force along an axis, a cut through the zone does.
        extent = resolved.extents[axis]
        if not any(resolved.forces[k].magnitude > 0.999 * extent for k in resolved.parallel[axis]):
            yield from face("inner", Part.SECTION(), extent, extent * zone.scales[axis])
