"""Moving the loaded and supported nodes inward, and setting the levels of the chords."""

from collections.abc import Mapping

from ..._base.boundary import Vector
from ..._model.parts import Name
from .frame import SAME, PathFrame, refusal
from .skeleton import Insets, Joint, Skeleton


def placed(frame: PathFrame, insets: Insets, reactions: Mapping[Name, Vector], flat: bool) -> Skeleton:
    """The given nodes, each on a chord or off them.

    Args:
        frame: the problem.
        insets: from the faces.
        reactions: of the supports that are to be placed.
        flat: keep both chords level, in the depth that the region has all along.
    """
    problem = frame.problem
    forces, idle = _acting(frame, reactions)
    bearings = [name for name in forces if name in reactions and frame.holds(name, 1)]
    stations = [frame.points[name][0] for name in forces]
    stations += [(3 * a + b) / 4 for band in frame.bands for a, b in (band[:2], band[1::-1])]
    floor, ceiling = frame.faces(min(stations), max(stations)) if stations else frame.faces(frame.region.centroid.x)
    if bearings and not flat:
        under = [frame.points[name][0] for name in bearings]
        floor = frame.faces(min(under), max(under))[0]
    if not insets.given and not flat:
        # Nodes on a face join the chord that the supports have already set.
        places = [frame.points[name] for name in forces if name in reactions]
        low = min((v - floor for u, v in places if not frame.is_high(u, v)), default=0.0)
        high = min((ceiling - v for u, v in places if frame.is_high(u, v)), default=0.0)
        insets = Insets(max(insets.low, low), max(insets.high, high))
    skeleton = Skeleton(frame, insets)
    skeleton.loose += [Joint(*frame.points[name], name, support=problem.supports[name]) for name in idle]
    skeleton.levels = [floor + insets.low, ceiling - insets.high]
    for name, force in forces.items():
        u, v = frame.points[name]
        support = problem.supports[name] if name in reactions else None
        beyond = flat and not floor - SAME <= v <= ceiling + SAME
        stays = support is not None and support.cut and (beyond or _on_side(frame, name) or not frame.holds(name, 1))
        joint = Joint(u, v, name) if stays else _moved(frame, name, force, insets)
        joint.support = support
        (skeleton.loose if beyond else skeleton.upper if frame.is_high(u, v) else skeleton.lower).append(joint)
    for row in (skeleton.upper, skeleton.lower):
        row.sort(key=lambda joint: joint.u)
    _hang(skeleton, forces)
    _limit_lever(skeleton, stations, forces)
    return skeleton


def _acting(frame: PathFrame, reactions: Mapping[Name, Vector]) -> tuple[dict[Name, Vector], list[Name]]:
    """The force along which each given node moves inward, and the supports if none of them carries anything."""
    forces = dict(frame.forces)
    small = 1e-9 * (sum(abs(f[1]) for f in forces.values()) + sum(abs(band.force) for band in frame.bands))
    idle = [name for name, force in reactions.items() if max(map(abs, force)) <= small and name not in forces]
    idle = idle if len(idle) == len(reactions) else []
    forces |= {name: force for name, force in reactions.items() if name not in idle}
    for name, force in forces.items():
        if max(map(abs, force)) <= small:
            forces[name] = (1.0, 0.0) if name in reactions and not frame.holds(name, 1) else (0.0, 1.0)
    return forces, idle


def _on_side(frame: PathFrame, name: Name) -> bool:
    """Whether a node lies on a face that runs along the paths, away from its corners."""
    across, along = (frame.boundary.half_room(frame.points[name], way) for way in ((1.0, 0.0), (0.0, 1.0)))
    return across < SAME < along


def _moved(frame: PathFrame, name: Name, force: Vector, insets: Insets) -> Joint:
    """A node moved along its force, until it is the inset from the face through which that force comes."""
    u, v = frame.points[name]
    axis = int(abs(force[1]) >= abs(force[0]) * (5 if _on_side(frame, name) else 0.2))
    ahead, behind = (frame.boundary.ray((u, v), (0.0, way) if axis else (way, 0.0)) for way in (1.0, -1.0))
    inset = insets.high if frame.is_high(u, v) else insets.low
    if ahead + behind < 2 * inset:
        raise refusal(f"The concrete at {name} is only {ahead + behind:.0f} mm deep, less than twice the inset")
    step = max(inset - min(ahead, behind), 0.0) * (1 if behind < ahead else -1)
    entry = (v - behind if behind < ahead else v + ahead) if axis else None
    lean = force[1 - axis] / force[axis]
    aside = step * lean if abs(lean) > 1e-9 else 0.0
    return Joint(u + aside, v + step, name, entry) if axis else Joint(u + step, v + aside, name)


def _hang(skeleton: Skeleton, forces: Mapping[Name, Vector]) -> None:
    """A low load that is not on the level of the supports hangs from its tie alone."""
    levels = [joint.v for joint in skeleton.lower if joint.support]
    for joint in list(skeleton.lower):
        across, along = forces[joint.name]
        if levels and not joint.support and along < 0 and not across and min(abs(joint.v - v) for v in levels) > SAME:
            skeleton.lower.remove(joint)
            skeleton.loose.append(joint)


def _limit_lever(skeleton: Skeleton, stations: list[float], forces: Mapping[Name, Vector]) -> None:
    """A tall wall does not use its height, and a hanger needs room for the strut beside it."""
    bearings = [joint.u for joint in skeleton.joints if joint.support and joint.name in forces]
    if len(bearings) < 2 or not skeleton.lower:
        return
    left, right = min(bearings), max(bearings)
    span = max(right - left, 2 * (left - min(stations)), 2 * (max(stations) - right))
    base = skeleton.level((left + right) / 2, False)
    height = skeleton.levels[1] - skeleton.levels[0] + skeleton.insets.low + skeleton.insets.high
    lever = min(0.6 * span, 0.2 * (span + 2 * height), skeleton.levels[1] - base)
    hung = [joint.u for joint in (*skeleton.lower, *skeleton.loose) if not joint.support]
    room = min((abs(u - bearing) for u in hung for bearing in bearings), default=span) / skeleton.frame.slope
    skeleton.levels[1] = base + min(lever, max(room, 0.4 * lever))
