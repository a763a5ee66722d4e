"""What can be checked of a 3D model: ties, bearings, and struts at plates. The rest is reported as unchecked."""

import math
from collections.abc import Iterator

from ..._analysis.actions import Action
from ..._analysis.solved import SolvedTruss
from ..._base.record import Check
from ..._model.parts import Plate
from ..basis import Basis
from ..detailed import Detailed, TieBars
from ..geometry.zones import node_limit, strut_tie_angles
from .bearing import friction_checks, unseated_checks
from .parts import Part
from .records import Why, because, stress_check, unchecked
from .service import service_checks
from .ties import strength_checks


def space_tie_checks(detailed: Detailed, tie: TieBars) -> Iterator[Check]:
    """The area of a tie, and its stress in service."""
    yield from strength_checks(tie)
    yield from service_checks(tie.line, tie.bars, None, detailed.mesh)
    statement = "The anchorage and the spacing of bars are not covered in 3D"
    why = because("not-covered", statement, "check-by-hand", "check them by hand")
    yield unchecked("anchorage", tie.line.element, None, "mm", why)


def space_checks(detailed: Detailed) -> Iterator[Check]:
    """The plates and the struts at each node, and a record for all that is left out."""
    for solved in detailed.basis.ultimate:
        for node in range(len(detailed.basis.names)):
            yield from _plates(detailed.basis, solved, node)
            yield from _struts(detailed, solved, node)
    for kind, subject in (("fit", "Whether everything lies in the concrete"), ("mesh", "The bursting of struts")):
        why = because("not-covered", f"{subject} is not covered in 3D", "check-by-hand", "check it by hand")
        yield unchecked(kind, None, None, "", why)


def _sides(plate: Plate) -> tuple[float, float]:
    return plate.length, plate.width or plate.length


def _normal(action: Action) -> int:
    """The axis that a plate is square to: the vertical, unless the force is nearly level."""
    sizes = [abs(part) for part in action.force]
    return 2 if sizes[2] > 0.2 * math.hypot(*sizes) else sizes.index(max(sizes))


def _plates(basis: Basis, solved: SolvedTruss, node: int) -> Iterator[Check]:
    name, combination, actions = basis.names[node], solved.name, solved.actions.get(node, [])
    limit = node_limit(basis, solved, node, "bearing", strut_tie_angles(solved, node))
    for action in actions:
        yield from unseated_checks(basis, solved, node, action, limit, None)
        if action.plate and not action.cut:
            force, sides = abs(action.force[_normal(action)]), _sides(action.plate)
            place = Part.PLATE(of=action.source)
            yield stress_check("bearing", name, combination, place, force, sides, limit, basis.lacks("concrete"))
            if action.source == "support" and not action.pulls:
                along = math.hypot(*(part for axis, part in enumerate(action.force) if axis != _normal(action)))
                yield from friction_checks(basis, node, combination, along, force)


def _struts(detailed: Detailed, solved: SolvedTruss, node: int) -> Iterator[Check]:
    """Each strut's end, and its face of the node, on the area that the plate and the node's depth give it."""
    basis, name, combination, forces = detailed.basis, detailed.basis.names[node], solved.name, solved.values
    angles, actions = strut_tie_angles(solved, node), solved.actions.get(node, [])
    struts = [(k, direction) for k, direction in basis.truss.incident[node] if forces[k] < -solved.negligible]
    plated = max((a for a in actions if a.plate and not a.pulls), key=lambda a: math.hypot(*a.force), default=None)
    for member, direction in struts:
        pair, end = basis.pairs[member], Part.END(at=name)
        if plated is None or plated.plate is None or basis.concrete is None:
            why = "In 3D a strut is checked only where it bears on a plate, and with a concrete given."
            yield unchecked("strut", pair, combination, "MPa", Why("not-covered", why), end)
            continue
        axis, (length, width) = _normal(plated), _sides(plated.plate)
        rise = abs(direction[axis])
        level = math.sqrt(max(1 - rise**2, 0.0))
        # The struts share the plate by their forces across it, and the sides of the node by their forces along it.
        across = sum(-forces[k] * abs(d[axis]) for k, d in struts)
        facing = sum(-forces[k] * max(sum(d[i] * direction[i] for i in range(3) if i != axis), 0.0) for k, d in struts)
        depth, known = _depth(detailed, solved, node, axis)
        area = length * width * rise * (-forces[member] * rise / across if across else 0.0)
        area += depth * min(length, width) * level * (-forces[member] * level**2 / facing if facing else 0.0)
        angle = angles[member][0] if member in angles else None
        state = basis.strut_state(basis.truss.options[member].shape or "bottle", angle)
        sides = max(area, 1e-6) / min(length, width), min(length, width)
        for kind, element, part, rule in (
            ("strut", pair, end, basis.code.strut_limit(basis.concrete, state)),
            ("node", name, Part.FACE(of=pair), node_limit(basis, solved, node, "strut", angles)),
        ):
            check = stress_check(
                kind, element, combination, part, -forces[member], sides, rule, [] if rule else ["rule"]
            )
            if check.status == "fail" and not known:
                lacking = ["width of the ties there" if angles else "thickness, which sets the depth of the node"]
                check = stress_check(kind, element, combination, part, -forces[member], sides, rule, lacking)
            yield check


def _depth(detailed: Detailed, solved: SolvedTruss, node: int, axis: int) -> tuple[float, bool]:
    """The depth of a node square to its plate, and whether that is all of it or only the least that it can be."""
    basis, ties = detailed.basis, [detailed.tie_of[member] for member in solved.ties_at(node)]
    height = float(basis.truss.points[node, 2])
    room = max(2 * min(height, basis.thickness - height), 0.0) if basis.thickness and axis == 2 else None
    if not ties:
        return room or 0.0, room is not None
    depth = min(tie.width or 2 * basis.cover + (tie.bars.diameter if tie.bars else 0.0) for tie in ties)
    return min(depth, math.inf if room is None else room), all(tie.width for tie in ties)
