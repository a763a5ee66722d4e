"""One truss for given insets: shares, paths, members."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..._base.boundary import Vector
from ..._base.text import listed
from ..._model.model import Model
from ..._model.notes import Trace
from ..._model.parts import Name, Support
from .assembly import finished, nodal_loads, refuse_outside
from .frame import SAME, LoadBand, PathFrame, refusal
from .placing import placed
from .routing import Link, Share, braces_for, hangers_for, links_of, route, shares_of
from .section import CutSection, add_columns, column_forces, fork_depth, section_of
from .skeleton import Insets, Joint, Skeleton
from .statics import main_reactions, reactions_of
from .strips import add_shares, divides

_HEAVY = 0.25  # a self-weight of more than this part of the other loads has paths of its own


class PathLayout(NamedTuple):
    """A balanced truss in the concrete, its paths, and what there is to say about it."""

    model: Model
    traces: list[Trace]
    notes: list[str]


def layout_of(frame: PathFrame, insets: Insets, *, flat: bool, everywhere: bool) -> PathLayout:
    """The truss. `flat` is as in `placed`, and `everywhere` as in `hangers_for`."""
    section = section_of(frame)
    reactions = {} if section else main_reactions(frame)
    skeleton = placed(frame, insets, reactions, flat)
    _share_lines(skeleton, reactions, section)
    if section:
        add_columns(skeleton, section, _point_forces(skeleton))
        if frame.weight():
            skeleton.weighed += section.feet
        elif frame.problem.self_weight:  # it acts across the columns, which hold it only at their heads
            skeleton.weighed += [skeleton.on_chord(foot.u, False) for foot in section.feet]
    if min(skeleton.lever(joint.u) for joint in skeleton.joints) < 2 * SAME:
        raise refusal("The insets and the given nodes leave no lever arm between the chords")
    loads = nodal_loads(skeleton)
    shares = {name: shares_of(_net(skeleton, section, forces)) for name, forces in loads.items()}
    every = [share for some in shares.values() for share in some]
    if not shares[frame.main.name]:
        raise refusal("The loads go straight into the supports, and have no path through the concrete")
    hangers = hangers_for(skeleton, every, everywhere=everywhere)
    routes = {share: route(skeleton, share, hangers) for share in every}
    struts = [
        (a, b)
        for joints in routes.values()
        for a, b in pairwise(joints)
        if abs(a.u - b.u) >= SAME and len(frame.combinations) > 1
    ]
    links = links_of(skeleton, routes.values(), _shear_link(skeleton, section, loads) if section else [])
    model = finished(skeleton, links, struts) or finished(skeleton, links + braces_for(skeleton, links), struts)
    if model is None:
        raise refusal("No truss along the paths balances all the loads exactly")
    refuse_outside(frame, model)
    traces = [_trace(frame, share, routes[share], section) for share in shares[frame.main.name]]
    return PathLayout(model, traces, [*skeleton.notes, *_shifts(skeleton)])


def _share_lines(skeleton: Skeleton, reactions: Mapping[Name, Vector], section: CutSection | None) -> None:
    """Split the distributed loads where one reaction's share ends and the next begins."""
    frame = skeleton.frame
    forces = [
        (joint.u, frame.forces.get(joint.name, (0, 0))[1] + reactions.get(joint.name, (0, 0))[1])
        for joint in sorted(skeleton.joints, key=lambda joint: joint.u)
    ]
    small = 1e-9 * (sum(abs(force) for _, force in forces) + sum(abs(band.force) for band in frame.bands))
    sources, sinks = ([(u, way * force) for u, force in forces if way * force > small] for way in (-1, 1))
    down, up = [b for b in frame.bands if b.force <= 0], [b for b in frame.bands if b.force > 0]
    weight = frame.weight()
    heavy = bool(weight and -weight.force > _HEAVY * (sum(s for _, s in sources) - sum(b.force for b in down)))
    if weight and heavy and not (section and (sources or down)):
        down.append(weight)
    if up and not sinks:  # the lines that push up are a section's stress
        pulls = [band for band in down if not frame.is_high((band.start + band.end) / 2, band.v)]
        width = max(band.end for band in up + pulls) - min(band.start for band in up + pulls)
        top = skeleton.level((up[0].start + up[0].end) / 2, True)
        skeleton.levels[0] = max(skeleton.levels[0], top - fork_depth(frame, width, bool(pulls)))
        if pulls and (sources or len(pulls) < len(down)):
            down = [band for band in down if band not in pulls]
            pulled = [_add_pull(skeleton, band) for band in pulls]
            sources.append((min(pulled)[0], sum(size for _, size in pulled)))
    cuts = divides(down, sources, [size for _, size in sinks]) if down and sinks else []
    cuts += [u for u, _ in sinks if any(min(u - band.start, band.end - u) > 0.5 * skeleton.lever(u) for band in down)]
    sources = sorted(sources + add_shares(skeleton, down, cuts, high=True))
    if up:
        sizes = [size for _, size in sources]
        add_shares(skeleton, up, divides(up, sinks, sizes if len(sizes) > 1 else [sum(sizes) / 2] * 2), high=False)
    if frame.problem.self_weight:
        alone = heavy and len(skeleton.upper) > 1
        others = [] if alone else skeleton.lower + [joint for joint in skeleton.loose if joint.support]
        skeleton.weighed = [*skeleton.upper, *others]


def _add_pull(skeleton: Skeleton, band: LoadBand) -> tuple[float, float]:
    """Add the foot of a U's tie for the tension in a section, and return its station and its force."""
    u = (band.start + band.end) / 2
    foot = next((joint for joint in skeleton.loose if joint.u == u), None)
    if foot is None:
        skeleton.loose.append(foot := Joint(u, band.v + skeleton.insets.low, entry=band.v))
    if band.load:
        skeleton.lines.append((band.load, [foot]))
    return u, -band.force


def _point_forces(skeleton: Skeleton) -> dict[Joint, Vector]:
    """The loads that a section's columns are placed for. Self-weight counts only where there is no other."""
    frame, weighed = skeleton.frame, skeleton.weighed
    forces = {joint: frame.forces.get(joint.name, (0.0, 0.0)) for joint in skeleton.joints}
    for load, carriers in skeleton.lines:
        (u0, _), (u1, _) = (frame.local((end[0], end[1])) for end in (load.start, load.end))
        length = math.dist(load.start, load.end)
        across, along = (part * frame.factor(load.case) * length / 1000 for part in frame.local((load.fx, load.fy)))
        first, last = carriers[0], carriers[-1]
        lever = 0.5 if first is last else ((u0 + u1) / 2 - first.u) / (last.u - first.u)
        for joint, share in ((first, 1 - lever), (last, lever)):
            forces[joint] = forces[joint][0] + share * across, forces[joint][1] + share * along
    return forces if any(force[1] for force in forces.values()) else dict.fromkeys(weighed, (0.0, -1.0))


def _net(skeleton: Skeleton, section: CutSection | None, loads: Mapping[Joint, Vector]) -> dict[Joint, float]:
    """The load and the reaction on each node, upward."""
    if section:
        above = {joint: force for joint, force in loads.items() if joint not in section.feet}
        return {j: f[1] for j, f in above.items()} | column_forces(section, skeleton.levels[0], above)
    supports = {joint.name: (joint.u, joint.v) for joint in loads if joint.support}
    reactions = reactions_of(skeleton.frame, supports, [((j.u, j.v), force) for j, force in loads.items()])
    return {joint: force[1] + reactions.get(joint.name, (0.0, 0.0))[1] for joint, force in loads.items()}


def _shear_link(skeleton: Skeleton, section: CutSection, loads: Mapping[str, Mapping[Joint, Vector]]) -> list[Link]:
    """The strut that takes a force across the paths down to the section, where one foot then holds it."""
    frame = skeleton.frame
    shear = max((sum(force[0] for force in forces.values()) for forces in loads.values()), key=abs)
    sheared = abs(shear) > 1e-9 * sum(abs(force[1]) for force in loads[frame.main.name].values())
    held = any(frame.holds(name, 0) for name in frame.problem.supports)
    if sheared and not held:
        raise refusal(
            f"The section at {listed(frame.problem.supports)} must hold a shear, but is not fixed in {frame.axes[0]}"
        )
    first, last = section.feet[0], section.feet[-1]
    if shear < 0:
        first, last = last, first
    if held:
        last.support = Support("xy", cut=True)
    if not sheared:
        return []
    knee = skeleton.on_chord(first.u, False)
    return [(knee, last), (knee, first)]


def _trace(frame: PathFrame, share: Share, joints: Sequence[Joint], section: CutSection | None) -> Trace:
    first, last = share.source, share.sink
    points = [(joint.u, joint.v) for joint in joints]
    if first.entry is not None and abs(first.entry - first.v) > SAME:
        points.insert(0, (first.u, first.entry))
    if last.entry is not None and abs(last.entry - last.v) > SAME:
        points.append((last.u, last.entry))
    at_section = first in section.feet if section else bool(first.support) or not last.support
    returns = at_section and points[1][1] > points[0][1] and points[-1][1] < points[-2][1]
    return Trace(tuple(frame.world(*point) for point in points), share.force, frame.main.name, returns)


def _shifts(skeleton: Skeleton) -> Iterator[str]:
    """What the user should know of the way in which the given nodes were taken."""
    frame = skeleton.frame
    for joint in skeleton.joints:
        if joint.name in frame.problem.loads and abs(joint.v - frame.points[joint.name][1]) > SAME:
            loads, leans = frame.problem.loads[joint.name], set()
            for factor in (combination.factor for combination in frame.combinations):
                force = sum(factor(p.case) * p.fx for p in loads), sum(factor(p.case) * p.fy for p in loads)
                across, along = frame.local(force)
                if across or along:
                    leans.add(round(across / along, 6) if along else None)
            if len(leans) > 1:
                yield (
                    f"Node {joint.name} moved along its force under {frame.main.name}. In other combinations that "
                    "force leans differently, so its line of action is slightly off the given one."
                )
    held = [name for name in frame.problem.supports if frame.holds(name, 0)]
    if len(held) == 2 and all(frame.holds(name, 1) for name in held) and section_of(frame) is None:
        yield (
            f"The supports at {listed(held)} are both fixed in {frame.axes[0]}, so they take the thrust that a tie "
            "would. If one can slide, free it."
        )
