"""Bearing and friction under plates, the way of line loads to their nodes, and forces that pull instead of bearing."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

import shapely

from .._analysis.actions import Action
from .._analysis.lumping import describe
from .._analysis.solved import SolvedTruss
from .._base.boundary import SLACK, Boundary, Vector, along, cross, dot, left, minus, opposite, unit
from .._base.record import ROUNDING, Check, Remedy
from .._base.text import num
from .._model.parts import LineLoad
from ..codes import NodeState, Rule, StrutState
from .approach import approach_checks
from .distributed_checks import drag_of
from .fit import fit_check, obstacle
from .parts import Part
from .plates import Bearing, area_spread, bearing_of, could_lie_level, spread_width
from .records import Why, because, record, stress_check, unchecked
from .site import Site
from .splitting import splitting_check
from .state import State
from .zones import node_limit, strut_tie_angles

_FRICTION = 0.5  # of the smoothest joint in concrete (EN 1992-1-1:2004, 6.2.5(2))
_SAMPLES = 40
_FAN = 1.25  # depths of concrete that a line load may travel sideways to a node


def bearing_checks(state: State) -> Iterator[Check]:
    """The checks of all plates of a 2D model under one combination."""
    site, solution = state.site, state.solution
    placed = []
    for node, actions in solution.actions.items():
        limit = node_limit(site, solution, node, "bearing", strut_tie_angles(solution, node))
        for action in actions:
            yield from unborne(site, solution, node, action, limit, site.thickness)
            if bearing := bearing_of(site, node, action):
                placed.append((node, bearing, limit))
    for node, bearing, limit in placed:
        yield from _plate(state, node, bearing, limit, [other for _, other, _ in placed if other is not bearing])
    for node, zone in state.nodes.items():
        for member, plate in zone.anchors.items():
            if site.thickness and plate.width < site.thickness - SLACK:
                force, sides = site.forces(solution)[member], (plate.length, plate.width)
                yield splitting_check(site, node, state.name, force, sides, "anchor plate")
    yield from _shared(state, placed)


def unborne(
    site: Site, solution: SolvedTruss, node: int, action: Action, limit: Rule | None, thickness: float | None
) -> Iterator[Check]:
    """The record of a concentrated force that has no plate, or that pulls: it may not get into the concrete."""
    if action.cut or action.source == "spread":
        return
    name, force = site.names[node], math.hypot(*action.force)
    if action.pulls and (action.source == "support" or action.plate is None):
        steel = site.truss.settings.steel
        area = f", {num(1000 * force / site.code.tie_strength(steel).value)} mm² of it" if steel else ""
        statement = (
            f"The {action.source} pulls with {num(force)} kN, and a bearing cannot. It needs steel anchored on both "
            f"sides{area}"
        )
        why = because("unproven", statement, "check-by-hand", "design that, and mark it cut=True")
        yield unchecked("bearing", name, solution.name, "MPa", why, Part.PULL(of=action.source))
    elif action.plate is None:
        lacking = [f"plate of the {action.source} at {name}", *site.lacks("concrete")]
        place = Part.PLATE(of=action.source)
        yield stress_check("bearing", name, solution.name, place, force, (None, thickness), limit, lacking)


def friction_checks(site: Site, node: int, combination: str, along_plate: float, across: float) -> Iterator[Check]:
    """An unchecked record if the force on a support's plate leans more than its friction is known to allow."""
    vouched = site.truss.supports[node].friction
    friction = _FRICTION if vouched is None else vouched
    if along_plate > friction * across * (1 + ROUNDING) + site.ultimate[0].negligible:
        needed = (
            f"a friction coefficient of {num(along_plate / across, 3)}" if across > 1e-3 * along_plate else "a fixing"
        )
        remedy = Remedy("vouch", "Add a tie, or vouch for the plate with friction= on the support")
        text = (
            f"{num(along_plate)} kN acts along the plate and {num(across)} kN across it, which needs {needed}; "
            f"{friction:g} is {'assumed' if vouched is None else 'vouched for'}. {remedy}."
        )
        yield unchecked("friction", site.names[node], combination, "", Why("unproven", text, remedy))


def _plate(state: State, node: int, bearing: Bearing, limit: Rule | None, others: Sequence[Bearing]) -> Iterator[Check]:
    site, source = state.site, bearing.action.source
    if bearing.action.cut:
        return
    name, sides = site.names[node], (bearing.length, bearing.width)
    lacking = site.lacks("concrete") + ([] if bearing.width else ["thickness"])
    narrow = bool(site.thickness and bearing.width and bearing.width < site.thickness - SLACK)
    partial = None
    if narrow and site.concrete:
        slant = abs(cross((bearing.action.force[0], bearing.action.force[1]), bearing.normal)) / bearing.force
        partial = site.code.bearing_limit(site.concrete, area_spread(site, node, bearing, others), slant)
    if partial is None or spread_width(site, node, bearing) == bearing.width:
        yield stress_check("bearing", name, state.name, Part.PLATE(of=source), bearing.force, sides, limit, lacking)
    if partial:
        yield stress_check("bearing", name, state.name, Part.PARTLY_LOADED(of=source), bearing.force, sides, partial)
    if narrow and bearing.width:
        yield splitting_check(site, node, state.name, bearing.force, (bearing.length, bearing.width), source)
    if source == "support" and not bearing.action.pulls:
        force, normal = (bearing.action.force[0], bearing.action.force[1]), bearing.normal
        if abs(normal[0]) == 1 and could_lie_level(site, node, bearing.action):
            normal = 0.0, math.copysign(1, force[1])
        elif abs(normal[0]) == 1 and "y" in site.truss.supports[node].fix:
            site.notes.append(f"The plate of the support at {name} is taken to stand upright, as at an abutment.")
        yield from friction_checks(site, node, state.name, abs(cross(force, normal)), dot(force, normal))
    yield from approach_checks(state, node, bearing)
    if outer := site.truss.outer:
        point = site.points[node]
        seat = shapely.multipoints([*bearing.ends(), *bearing.ends(point)]).convex_hull
        if bearing.centre == point and not bearing.action.pulls:
            # The face is not square to the plate, so only the openings on the way to it can be judged.
            face = along(point, bearing.normal, -outer.ray(point, opposite(bearing.normal)))
            path = shapely.multipoints([*bearing.ends(face), *bearing.ends(point)]).convex_hull
            seat = seat.union(path.intersection(outer.region))
        remedy = Remedy("move", "move the node or the opening, or use a shorter plate")
        yield fit_check(site, seat, Part.SEAT(of=source), name, None, remedy)
        if bearing.centre != point and outer.ray(bearing.centre, opposite(bearing.normal)) > SLACK:
            site.notes.append(f"The plate of the {source} at {name} is taken to lie in the opening next to the node.")


def line_load_checks(site: Site) -> Iterator[Check]:
    """The pressure under line loads, and whether they can reach their nodes without meeting an opening."""
    lumped = [(item, item.load) for item in site.ultimate[0].loading.lumped if isinstance(item.load, LineLoad)]
    lines = [shapely.LineString([load.start, load.end]) for _, load in lumped]
    state = NodeState(type="CCT", face="bearing", meshed=site.least_mesh.met)
    limit = site.code.node_limit(site.concrete, state) if site.concrete else None
    for count, ((item, load), line) in enumerate(zip(lumped, lines, strict=True), 1):
        sharing = [other for (_, other), on in zip(lumped, lines, strict=True) if line.intersection(on).length > SLACK]
        for solution in site.ultimate:
            factor = solution.combination.factor
            if force := math.hypot(*(sum(factor(o.case) * getattr(o, key) for o in sharing) for key in ("fx", "fy"))):
                sides, lacking = (1000.0, site.thickness), site.lacks("thickness", "concrete")
                yield stress_check(
                    "bearing", None, solution.name, Part.LINE_LOAD(of=count), force, sides, limit, lacking
                )
            if site.concrete and (drag := abs(sum(factor(other.case) * drag_of(other) for other in sharing))):
                web = site.code.strut_limit(site.concrete, StrutState(shape="bottle", tie_angle=45.0))
                sides, place = (1000 / math.sqrt(2), site.thickness), Part.LINE_LOAD_STRUTS(of=count)
                force, lacking = drag * math.sqrt(2), site.lacks("thickness")
                yield stress_check("bearing", None, solution.name, place, force, sides, web, lacking)
        if site.boundary and (load.fx or load.fy):
            heading, start = unit((load.fx, load.fy)), (load.start[0], load.start[1])
            normal = left(unit(minus((load.end[0], load.end[1]), start)))
            travel = max((dot(minus(site.points[node], start), normal) for node in item.nodes), key=abs)
            way = heading if abs(dot(heading, normal)) > 0.2 else normal
            ends = [(x, y) for x, y in line.coords]
            path = shapely.multipoints(
                [*ends, *(along(end, way, travel / dot(way, normal)) for end in ends)]
            ).convex_hull
            if (met := obstacle(site, path)).cause == "opening":
                statement = f"{describe(load)} meets {met.name} on its way to its nodes"
                why = because("opening", statement, "change-layout", "model how it gets round")
                yield unchecked("fit", None, None, "mm", why, Part.LINE_LOAD(of=count))
            elif stranded := _stranded(site.boundary, load, way, [site.points[node] for node in item.nodes]):
                yield unchecked("fit", None, None, "mm", stranded, Part.LINE_LOAD(of=count))


def _stranded(boundary: Boundary, load: LineLoad, way: Vector, carriers: Sequence[Vector]) -> Why | None:
    """Why a part of a line load cannot get to its nodes without bending the concrete under it; None if all can."""
    start, end = (load.start[0], load.start[1]), (load.end[0], load.end[1])
    for step in range(_SAMPLES):
        point = along(start, minus(end, start), (step + 0.5) / _SAMPLES)
        depth = boundary.ray(point, way) + boundary.ray(point, opposite(way))
        aside = min(abs(cross(way, minus(carrier, point))) for carrier in carriers)
        if aside > _FAN * depth + SLACK:
            statement = (
                f"At ({num(point[0])} mm, {num(point[1])} mm) the line load is {num(aside)} mm to the side of its "
                f"nearest node, on concrete {num(depth)} mm deep, which it would bend"
            )
            return because("unproven", statement, "change-layout", "give it nodes there")
    return None


def _shared(state: State, placed: Sequence[tuple[int, Bearing, Rule | None]]) -> Iterator[Check]:
    """Plates that overlap on one face add their pressures."""
    for (node, one, limit), (other_node, other, other_limit) in combinations(placed, 2):
        offset = minus(other.centre, one.centre)
        if (
            abs(cross(one.normal, offset)) < (one.length + other.length) / 2 - SLACK
            and dot(one.normal, other.normal) > 0.999
            and abs(dot(one.normal, offset)) <= (SLACK if state.site.boundary else min(one.length, other.length))
            and (one.width and other.width and limit and other_limit)
        ):
            first, second = (
                1000 * one.force / (one.length * one.width),
                1000 * other.force / (other.length * other.width),
            )
            rule, names = min(limit, other_limit), state.site.names
            sums = f"{num(first)} MPa + {num(second)} MPa = {num(first + second)} MPa"
            formula = f"The plates overlap: {sums}; limit {rule.formula}"
            for here, there in ((node, other_node), (other_node, node)):
                place = Part.SHARED_PLATE(of=names[there])
                yield record(
                    "bearing", names[here], state.name, rule.clause, first + second, rule.value, "MPa", formula, place
                )
