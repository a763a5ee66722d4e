"""The checks of the mesh and the concrete that carry distributed loads between and beyond their nodes."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from .._analysis.lumping import Lumped
from .._base.boundary import SLACK, along, cross, dot, minus, opposite, unit
from .._base.materials import Mesh
from .._base.record import Check, Remedy
from .._base.text import num, point_text
from .._model.parts import LineLoad
from ..codes import Rule
from .parts import Part
from .records import record
from .site import Site
from .springing import springings
from .state import State

_ON_TOP = 0.25  # of the concrete's depth: a line load with more of it behind is below the arch that carries it


def hung_loads(site: Site, combination: str) -> tuple[float, float]:
    """The line load that must be hung up, kN/m, horizontally and vertically.

    It is carried by the bars that cross its line, and by those beside it to half of its extent along them. What it
    drags along its line leaves by struts at 45 degrees, which the bars across the line hold.
    """
    loading, hung = site.ultimate[0].loading, [0.0, 0.0]
    for item in loading.lumped:
        load, factor = item.load, loading.find(combination).factor(item.load.case)
        if not isinstance(load, LineLoad):
            continue
        extents = abs(load.end[0] - load.start[0]), abs(load.end[1] - load.start[1])
        hung[1 if extents[0] >= extents[1] else 0] += abs(factor) * drag_of(load)
        if _is_hung(site, item, load, factor):
            for way, force in enumerate((load.fx, load.fy)):
                hung[way] += abs(factor * force) * math.hypot(*extents) / (extents[1 - way] + extents[way] / 2)
    return hung[0], hung[1]


def drag_of(load: LineLoad) -> float:
    """By how much a load along its line exceeds that across it, kN/m."""
    heading = unit((load.end[0] - load.start[0], load.end[1] - load.start[1]))
    return max(abs(dot(heading, (load.fx, load.fy))) - abs(cross(heading, (load.fx, load.fy))), 0.0)


def _is_hung(site: Site, item: Lumped, load: LineLoad, factor: float) -> bool:
    """Whether a line load acts beyond its nodes, or anywhere but near the face that it pushes on."""
    if not (factor and (load.fx or load.fy)):
        return False
    if factor > 0 and item.drop > SLACK:
        return True
    start, end = (load.start[0], load.start[1]), (load.end[0], load.end[1])
    heading = unit((factor * load.fx, factor * load.fy))
    for part in (0.1, 0.5, 0.9) if site.boundary else ():
        assert site.boundary
        point = along(start, minus(end, start), part)
        ahead, behind = (site.boundary.ray(point, way) for way in (heading, opposite(heading)))
        if behind > _ON_TOP * (ahead + behind):
            return True
    return False


def mesh_bending_checks(
    site: Site, mesh: Mesh, strength: Rule, bursting: Mapping[tuple[str, int], Sequence[float]]
) -> Iterator[Check]:
    """Where no tie crosses the side in tension, the mesh carries what lumping drops, beside its other work.

    `bursting` has what each strut takes of the mesh's two directions, mm²/m, by combination and member.
    """
    chosen, per_force = site.truss.settings.mesh is None, 1e6 / strength.value
    for name in (solution.name for solution in site.ultimate if site.dropped):
        for way, bent in site.dropped[name].mesh.items():
            direction, provided = (("horizontal", mesh.horizontal), ("vertical", mesh.vertical))[way]
            others = 0 * bent.places
            for member, areas in ((member, areas) for (each, member), areas in bursting.items() if each == name):
                axis = site.axes[member]
                others = np.maximum(others, bent.abreast((axis.start[way], axis.end[way])) * min(areas[way], provided))
            others += hung_loads(site, name)[way] * per_force / 1000
            totals = np.where(bent.forces > 0, bent.forces * per_force + others, 0.0)
            row, have = int(totals.round(6).argmax()), max(provided, site.own_weight * per_force)
            demand, total = bent.demand(row), float(totals[row])
            formula = (
                f"At {point_text(demand.at)} the distributed load bends the concrete by {num(demand.moment)} kN·m more "
                f"than the truss carries, and no tie is there to take it. That needs {num(demand.value * per_force)} "
                f"mm²/m of {direction} mesh, struts and hung loads take {num(others[row])} mm²/m, and there is "
                f"{num(provided)} mm²/m{', but the concrete can hang up its own weight' * (have > provided)}"
            )
            remedy = None
            if total > have:
                near = f"{'xy'[way]} = {num(demand.load_at[way])} mm"
                advice = f"Add a node near {near} to carry the load there, with a tie on the side in tension"
                remedy, formula = Remedy("change-layout", advice), f"{formula}. {advice}"
            place, clause = Part.LOAD_ON_MESH(of=direction), strength.clause
            yield record("distributed", None, name, clause, total, have, "mm²/m", formula, place, chosen, remedy=remedy)


def distributed_checks(site: Site, states: Sequence[State]) -> Iterator[Check]:
    """The concrete where the real loads ask more than the lumped ones: on sections, and at the ties' plates."""
    for state in states if site.dropped else ():
        dropped = site.dropped[state.name]
        if demand := dropped.concrete:
            formula = (
                f"At {point_text(demand.at)} the real load asks more of the concrete than the lumped one: "
                f"{num(demand.value, 3)} of what the section carries in bending or in shear"
            )
            remedy = Remedy("enlarge", "Thicken it, or add a node there") if demand.value > 1 else None
            formula, place = f"{formula}. {remedy}" if remedy else formula, Part.LOAD_ON_CONCRETE()
            yield record(
                "distributed", None, state.name, "statics", demand.value, 1.0, "", formula, place, remedy=remedy
            )
        for node in state.nodes.values():
            for springing in springings(node, state.runs):
                yield from springing.checks()
