"""What can be checked of a 3D model: ties, bearings, and struts at plates. The rest is reported as unchecked."""

import math
from collections.abc import Iterator, Mapping, Sequence

from .._analysis.actions import Action
from .._analysis.solved import SolvedTruss
from .._base.record import Check
from .._model.parts import Plate
from .._reinforcement.records import TieEnd
from ..codes import StrutState
from .bearing import friction_checks, unborne
from .parts import Part
from .plane import Outcome
from .records import Why, because, stress_check, unchecked
from .runs import Run
from .service import service_checks
from .site import Site
from .ties import lightest_bars, strength_checks, tie_of
from .zones import node_limit, strut_tie_angles


def design_space(site: Site, runs: Sequence[Run]) -> Outcome:
    """The design of a 3D model. It is never complete."""
    outcome = Outcome(mesh=site.truss.settings.mesh)
    for run in runs:
        run.bars = lightest_bars(run)
        outcome.checks += (*strength_checks(run), *service_checks(run, run.bars, None))
        statement = "The anchorage and the spacing of bars are not covered in 3D"
        why = because("not-covered", statement, "check-by-hand", "check them by hand")
        outcome.checks.append(unchecked("anchorage", run.element, None, "mm", why))
        outcome.ties.append(tie_of(run, (0.0,), tuple(TieEnd(name, "", False) for name in run.element)))
    by_member = {member: run for run in runs for member in run.members}
    for solution in site.ultimate:
        for node in range(len(site.names)):
            outcome.checks += _node(site, solution, node, by_member)
    for kind, subject in (("fit", "Whether everything lies in the concrete"), ("mesh", "The bursting of struts")):
        why = because("not-covered", f"{subject} is not covered in 3D", "check-by-hand", "check it by hand")
        outcome.checks.append(unchecked(kind, None, None, "", why))
    return outcome


def _sides(plate: Plate) -> tuple[float, float]:
    return plate.length, plate.width or plate.length


def _normal(action: Action) -> int:
    """The axis that a plate is square to: the vertical, unless the force is nearly level."""
    sizes = [abs(part) for part in action.force]
    return 2 if sizes[2] > 0.2 * math.hypot(*sizes) else sizes.index(max(sizes))


def _node(site: Site, solution: SolvedTruss, node: int, runs: Mapping[int, Run]) -> Iterator[Check]:
    name, combination, forces = site.names[node], solution.name, solution.values
    angles, actions = strut_tie_angles(solution, node), solution.actions.get(node, [])
    limit = node_limit(site, solution, node, "bearing", angles)
    for action in actions:
        yield from unborne(site, solution, node, action, limit, None)
        if action.plate and not action.cut:
            force, sides = abs(action.force[_normal(action)]), _sides(action.plate)
            place = Part.PLATE(of=action.source)
            yield stress_check("bearing", name, combination, place, force, sides, limit, site.lacks("concrete"))
            if action.source == "support" and not action.pulls:
                along = math.hypot(*(part for axis, part in enumerate(action.force) if axis != _normal(action)))
                yield from friction_checks(site, node, combination, along, force)
    struts = [(k, direction) for k, direction in site.truss.incident[node] if forces[k] < -solution.negligible]
    plated = max((a for a in actions if a.plate and not a.pulls), key=lambda a: math.hypot(*a.force), default=None)
    for member, direction in struts:
        pair, end = site.pairs[member], Part.END(at=name)
        if plated is None or plated.plate is None or site.concrete is None:
            why = "In 3D a strut is checked only where it bears on a plate, and with a concrete given."
            yield unchecked("strut", pair, combination, "MPa", Why("not-covered", why), end)
            continue
        axis, (length, width) = _normal(plated), _sides(plated.plate)
        rise = abs(direction[axis])
        level = math.sqrt(max(1 - rise**2, 0.0))
        # The struts share the plate by their forces across it, and the sides of the node by their forces along it.
        across = sum(-forces[k] * abs(d[axis]) for k, d in struts)
        facing = sum(-forces[k] * max(sum(d[i] * direction[i] for i in range(3) if i != axis), 0.0) for k, d in struts)
        depth, known = _depth(site, solution, node, axis, runs)
        area = length * width * rise * (-forces[member] * rise / across if across else 0.0)
        area += depth * min(length, width) * level * (-forces[member] * level**2 / facing if facing else 0.0)
        shape = site.truss.options[member].shape or "bottle"
        state = StrutState(
            shape=shape,
            tie_angle=angles[member][0] if member in angles else None,
            meshed=site.least_mesh.met,
            structure=site.truss.structure,
        )
        sides = max(area, 1e-6) / min(length, width), min(length, width)
        for kind, element, part, rule in (
            ("strut", pair, end, site.code.strut_limit(site.concrete, state)),
            ("node", name, Part.FACE(of=pair), node_limit(site, solution, node, "strut", angles)),
        ):
            check = stress_check(
                kind, element, combination, part, -forces[member], sides, rule, [] if rule else ["rule"]
            )
            if check.status == "fail" and not known:
                lacking = ["width of the ties there" if angles else "thickness, which sets the depth of the node"]
                check = stress_check(kind, element, combination, part, -forces[member], sides, rule, lacking)
            yield check


def _depth(site: Site, solution: SolvedTruss, node: int, axis: int, runs: Mapping[int, Run]) -> tuple[float, bool]:
    """The depth of a node square to its plate, and whether that is all of it or only the least that it can be."""
    height = float(site.truss.points[node, 2])
    room = max(2 * min(height, site.thickness - height), 0.0) if site.thickness and axis == 2 else None
    ties = [runs[k] for k, _ in site.truss.incident[node] if solution.values[k] > solution.negligible]
    if not ties:
        return room or 0.0, room is not None
    depth = min(run.width or 2 * site.cover + (run.bars.diameter if run.bars else 0.0) for run in ties)
    return min(depth, math.inf if room is None else room), all(run.width for run in ties)
