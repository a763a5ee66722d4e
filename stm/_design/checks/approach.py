"""The concrete between a plate and its node. Where that is long it is a strut, and a leaning force must stay on it."""

from collections.abc import Iterator

import shapely

from ..._base.boundary import SLACK, along, cross, dot, minus, opposite, unit
from ..._base.record import Check, Remedy
from ..._base.text import num
from ..geometry.plates import Bearing
from ..geometry.spreading import approach_length
from ..geometry.truss_geometry import TrussGeometry
from .fit import fit_check
from .parts import Part
from .records import because, stress_check, unchecked


def approach_checks(geometry: TrussGeometry, node: int, bearing: Bearing) -> Iterator[Check]:
    """The stress on the way to a deep node, and whether a leaning force keeps to its plate and to the concrete."""
    basis, source = geometry.basis, bearing.action.source
    name, point, force = basis.names[node], basis.points[node], (bearing.action.force[0], bearing.action.force[1])
    if basis.concrete and approach_length(geometry, node, bearing):
        limit = basis.code.strut_limit(basis.concrete, basis.strut_state())
        sides, place = (bearing.length, bearing.width), Part.APPROACH(of=source)
        yield stress_check("bottle", name, geometry.name, place, bearing.force, sides, limit, note=", or a nearer node")
    miss = dot(minus(point, bearing.centre), bearing.normal) * abs(cross(force, bearing.normal)) / bearing.force
    if miss <= bearing.length / 2 + SLACK or (outer := basis.truss.outer) is None:
        return
    if source == "support":
        statement = (
            f"The reaction's line meets the face {num(miss)} mm from the middle of a plate {num(bearing.length)} mm "
            "long, and the truss lacks that moment"
        )
        why = because("unproven", statement, "move", "move the node nearer to the plate")
        yield unchecked("fit", name, geometry.name, "mm", why, Part.LINE_OF_ACTION(of="reaction"))
    else:
        back = opposite(unit(force))
        entry = along(point, back, outer.ray(point, back))
        path = shapely.multipoints([*bearing.ends(entry), *bearing.ends(point)]).convex_hull.intersection(outer.region)
        remedy = Remedy("move", "move the node or the opening")
        yield fit_check(basis, path, Part.LINE_OF_ACTION(of="load"), name, geometry.name, remedy)
