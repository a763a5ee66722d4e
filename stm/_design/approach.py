"""The concrete between a plate and its node. Where that is long it is a strut, and a leaning force must stay on it."""

from collections.abc import Iterator
from typing import NamedTuple

import shapely

from .._base.boundary import SLACK, Vector, along, cross, dot, left, minus, opposite, unit
from .._base.record import Check, Remedy
from .._base.text import num
from ..codes import Bursting, StrutState
from .fit import fit_check
from .parts import Part
from .plates import Bearing
from .records import because, stress_check, unchecked
from .state import State
from .zones import working_stress

_PLATES = 1.5  # a node no more than so many plate lengths in is at its plate


class Approach(NamedTuple):
    """A strut from a plate to its node, under one combination."""

    node: int
    combination: str
    direction: Vector
    bursting: Bursting


def _length(state: State, node: int, bearing: Bearing) -> float:
    """From the plate to the node if that is further than the plate and the forces across it account for; else 0."""
    site, stress = state.site, working_stress(state.site, smeared=False)
    distance = dot(minus(site.points[node], bearing.centre), bearing.normal)
    if distance <= _PLATES * bearing.length or bearing.action.cut or not (stress and bearing.width):
        return 0.0
    forces = state.solution.values
    across = sum(abs(forces[k] * cross((x, y), bearing.normal)) for k, (x, y) in site.truss.incident[node]) / 2
    return distance if distance > 1000 * across / (stress * bearing.width) else 0.0


def approaches(state: State) -> Iterator[Approach]:
    """Those whose bursting the mesh must hold."""
    site = state.site
    for number, node in state.nodes.items():
        for bearing in node.bearings:
            if site.boundary and not site.code.bursting_by_mesh and (length := _length(state, number, bearing)):
                room = 2 * site.boundary.half_room(
                    along(bearing.centre, bearing.normal, length / 2), left(bearing.normal)
                )
                if bursting := site.code.bursting(bearing.force, bearing.length, max(room, 1.0), length):
                    yield Approach(number, state.name, bearing.normal, bursting)


def approach_checks(state: State, node: int, bearing: Bearing) -> Iterator[Check]:
    """The stress on the way to a deep node, and whether a leaning force keeps to its plate and to the concrete."""
    site, source = state.site, bearing.action.source
    name, point, force = site.names[node], site.points[node], (bearing.action.force[0], bearing.action.force[1])
    if site.concrete and _length(state, node, bearing):
        limit = site.code.strut_limit(
            site.concrete, StrutState(shape="bottle", meshed=site.least_mesh.met, structure=site.truss.structure)
        )
        sides, place = (bearing.length, bearing.width), Part.APPROACH(of=source)
        yield stress_check("bottle", name, state.name, place, bearing.force, sides, limit, note=", or a nearer node")
    miss = dot(minus(point, bearing.centre), bearing.normal) * abs(cross(force, bearing.normal)) / bearing.force
    if miss <= bearing.length / 2 + SLACK or (outer := site.truss.outer) is None:
        return
    if source == "support":
        statement = (
            f"The reaction's line meets the face {num(miss)} mm from the middle of a plate {num(bearing.length)} mm "
            "long, and the truss lacks that moment"
        )
        why = because("unproven", statement, "move", "move the node nearer to the plate")
        yield unchecked("fit", name, state.name, "mm", why, Part.LINE_OF_ACTION(of="reaction"))
    else:
        back = opposite(unit(force))
        entry = along(point, back, outer.ray(point, back))
        path = shapely.multipoints([*bearing.ends(entry), *bearing.ends(point)]).convex_hull.intersection(outer.region)
        remedy = Remedy("move", "move the node or the opening")
        yield fit_check(site, path, Part.LINE_OF_ACTION(of="load"), name, state.name, remedy)
