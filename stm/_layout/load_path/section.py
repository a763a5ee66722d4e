"""A section beyond which the member goes on: its linear stress, as a few columns of force."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from numpy.polynomial import Polynomial

from ..._base.boundary import Vector
from ..._base.text import listed, num
from ..._model.parts import Name, Support
from .frame import SAME, PathFrame, refusal
from .skeleton import Joint, Skeleton

_LEAST_TENSION = 1e-3  # of the load: less does not get a tie
_WHOLE = 0.75  # of a face's width: the depth above several supports, and their plates, if they are one section


@dataclass
class CutSection:
    """It runs from `start` to `end` along u at the level `v`.

    Attributes:
        feet: the supports of its columns, from the left.
        fed: the node whose load each column takes, and which part of it. The legs of a U take none.
    """

    start: float
    end: float
    v: float
    feet: list[Joint] = field(default_factory=list)
    fed: dict[Joint, tuple[Joint, float]] = field(default_factory=dict)

    @property
    def width(self) -> float:
        return self.end - self.start


def section_of(frame: PathFrame) -> CutSection | None:
    """The section on which all supports lie, if they are all cut."""
    supports = frame.problem.supports
    places = [frame.points[name] for name in supports]
    if not supports or not all(support.cut for support in supports.values()):
        return None
    u, v = places[0]
    if not any(frame.holds(name, 1) for name in supports) or any(abs(level - v) > SAME for _, level in places):
        return None
    inside = min(max(u, frame.region.bounds[0]), frame.region.bounds[2]), v + 2 * SAME * (-1) ** frame.is_high(u, v)
    start, end = (inside[0] + way * frame.boundary.ray(inside, (way, 0.0)) for way in (-1.0, 1.0))
    if not all(start - SAME <= station <= end + SAME for station, _ in places):
        return None
    if len(supports) > 1:
        # Supports under a beam, or with plates well apart, are separate columns.
        plates = [support.plate.length for support in supports.values() if support.plate]
        low, high = frame.faces((start + end) / 2)
        if min(high - low, sum(plates) or np.inf) < _WHOLE * (end - start):
            return None
    if frame.is_high(u, v):
        raise refusal(f"The loads pull on the section at {listed(supports)}, so it has no compression to spread")
    plate = next(iter(supports.values())).plate
    if len(supports) == 1 and plate and plate.length < end - start - SAME:
        start, end = max(start, u - plate.length / 2), min(end, u + plate.length / 2)
    if loaded := [name for name in supports if name in frame.problem.loads]:
        raise refusal(f"Node {listed(loaded)} is loaded, and lies on the section that takes the loads")
    return CutSection(start, end, v)


def fork_depth(frame: PathFrame, width: float, returns: bool) -> float:
    """From a load's node down to where its paths have spread.

    Half the width, and for one load within the kern as much more as gives the fork of its plate's two halves.
    """
    plates = [load.plate.length for loads in frame.problem.loads.values() for load in loads if load.plate]
    alone = len(frame.problem.loads) == 1 and not any(band.v > frame.region.centroid.y for band in frame.bands)
    if returns or not plates or not alone:
        return width / 2
    return width / 2 / (1 - min(min(plates) / width, 0.5))


class _LinearStress:
    """The stress under a unit load at an eccentricity `e` ≥ 0. Stations are in widths from the section's axis."""

    def __init__(self, e: float) -> None:
        stress = Polynomial([1, 12 * e])
        self.e, self._force, self._moment = e, stress.integ(lbnd=-0.5), (stress * Polynomial([0, 1])).integ(lbnd=-0.5)

    def reached(self, share: float) -> float:
        """The station up to which it carries a share of the load, from the edge of least compression."""
        root = np.sqrt(1 - 24 * self.e * (0.5 - 1.5 * self.e - share))
        return float(2 * (share - 0.5 + 1.5 * self.e) / (1 + root))

    def centre(self, start: float, end: float) -> float:
        """The station of its resultant between two others."""
        return float((self._moment(end) - self._moment(start)) / (self._force(end) - self._force(start)))


def add_columns(skeleton: Skeleton, section: CutSection, loads: Mapping[Joint, Vector]) -> None:
    """Split the section's stress among the loads, and add a support under the resultant of each share."""
    frame, width, middle = skeleton.frame, section.width, (section.start + section.end) / 2
    sources = sorted((joint for joint, force in loads.items() if force[1] < 0), key=lambda joint: joint.u)
    if not sources or any(force[1] > 0 for force in loads.values()):
        raise refusal("Some of the loads act away from the section that takes them")
    total, top = -sum(force[1] for force in loads.values()), min(skeleton.level(j.u, True) for j in sources)

    def eccentricity(v: float) -> float:
        return sum(f[0] * (j.v - v) - f[1] * (j.u - middle) for j, f in loads.items()) / total / width

    knee = top - fork_depth(frame, width, _tension(eccentricity(top - width / 2)) > _LEAST_TENSION)
    left, right = min(sources[0].u, middle), max(sources[-1].u, middle)
    floor, corbel = section.v, left < section.start - SAME or right > section.end + SAME
    if corbel:
        knee = floor = frame.faces(max(left, section.start - 2 * SAME), min(right, section.end + 2 * SAME))[0]
    elif knee < floor + skeleton.insets.low:
        skeleton.notes.append(
            f"The section is only {num(top - floor)} mm from the load's node, so its stress may not yet be linear: "
            f"model at least {num(width)} mm of the member."
        )
    knee = max(knee, floor + skeleton.insets.low, top - 1.5 * width)

    e = eccentricity(knee)
    way, stress = (1 if e >= 0 else -1), _LinearStress(abs(e))

    edge = max(0.5 - max(frame.problem.settings.cover + 20, skeleton.insets.high) / width, 0.25)
    returns = _tension(e) > _LEAST_TENSION
    sources = sources[::way]
    halves = len(sources) == 1 and not returns
    fed = [(sources[0], 0.5)] * 2 if halves else [(joint, 1.0) for joint in sources]
    passed = np.cumsum([-loads[joint][1] * share / total for joint, share in fed])
    edges = [stress.reached(0.0) if returns else -0.5, *map(stress.reached, passed[:-1]), 0.5]
    stations = [stress.centre(*strip) for strip in pairwise(edges)]
    legs: list[float] = []
    if returns:
        neutral = -1 / (12 * abs(e))
        tie = max(stress.centre(-0.5, neutral), -edge)
        turn = max(stress.centre(neutral, edges[0]), tie + frame.slope * (top - knee) / width)
        legs = [tie, turn]
        if corbel or stations[0] - turn < 0.2:  # too near for two struts
            legs = [tie]
            stations[0] = stress.centre(neutral, edges[1])
        knee = max(knee, top - ([*legs, *stations][1] - tie) * width / frame.slope)
    elif abs(e) > 1 / 6 + 1e-9:
        skeleton.notes.append(
            f"The force is just outside the kern. The {num(_tension(e) * total, 2)} kN of tension at the far edge "
            "gets no tie."
        )
    feet = [Joint(middle + way * x * width, section.v, entry=section.v) for x in (*legs, *stations)]
    section.fed = dict(zip(feet[len(legs) :], fed, strict=True))
    section.feet = feet[::way]
    _join_columns(skeleton, section, knee, corbel)
    _support(skeleton, section)


def _join_columns(skeleton: Skeleton, section: CutSection, knee: float, corbel: bool) -> None:
    """Put the lower chord at the columns' heads. Under a load beyond the section, a head is a concentrated node."""
    skeleton.loose += skeleton.lower + section.feet
    skeleton.lower, skeleton.levels[0] = [], knee
    if corbel:
        for foot, (source, _) in section.fed.items():
            skeleton.on_chord(foot.u, False).concentrated = not section.start <= source.u <= section.end
        skeleton.notes.append(
            "A load stands beyond the section. To check a corbel's links, give its node a corbel_face."
        )


def _tension(eccentricity: float) -> float:
    """The tensile resultant of the linear stress, as a part of the load."""
    return max(6 * abs(eccentricity) - 1, 0.0) ** 2 / (24 * abs(eccentricity) or 1.0)


def _support(skeleton: Skeleton, section: CutSection) -> None:
    """Give the feet the names of the nearest of the section's supports."""
    frame = skeleton.frame
    free: list[Name] = list(frame.problem.supports)
    pairs = [(abs(frame.points[name][0] - foot.u), k, name) for k, foot in enumerate(section.feet) for name in free]
    for _, k, name in sorted(pairs, key=lambda pair: pair[:2]):
        if name in free and section.feet[k].name is None:
            section.feet[k].name = name
            free.remove(name)
    for foot in section.feet:
        foot.support = Support(frame.axes[1], cut=True)
    skeleton.notes.append(
        f"The support at {listed(frame.problem.supports)} is taken as a section {num(section.width)} mm wide, and is "
        f"replaced by {len(section.feet)} supports at the resultants of its linear stress under {frame.main.name}."
    )


def column_forces(section: CutSection, level: float, loads: Mapping[Joint, Vector]) -> dict[Joint, float]:
    """The force in each column at a level: its own load's, and as little more as balances the whole."""
    feet, origin = section.feet, section.start
    fed = {foot: -loads.get(source, (0, 0))[1] * share for foot, (source, share) in section.fed.items()}
    own = np.array([fed.get(foot, 0) for foot in feet])
    arms = np.array([[1.0, (foot.u - origin) / section.width] for foot in feet]).T
    moment = sum(f[0] * (j.v - level) - f[1] * (j.u - origin) for j, f in loads.items()) / section.width
    missing = np.array([-sum(force[1] for force in loads.values()), moment]) - arms @ own
    legs: Sequence[bool] = [foot not in section.fed for foot in feet]
    taking = np.array(legs) if sum(legs) == 2 else np.ones(len(feet), bool)
    own[taking] += np.linalg.lstsq(arms[:, taking], missing, rcond=1e-12)[0]
    return dict(zip(feet, own.tolist(), strict=True))
