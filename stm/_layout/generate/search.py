"""From the ground structure to a few layouts that an engineer would draw.

A charge on every member (Parkes's joint cost) makes the programme choose few and long ones. Each layout so found has
its nodes moved, and is then edited for as long as an edit pays for itself.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import shapely

from .ground import candidates_of, grid_of, neighbours
from .limits import SLIVER, least_distance, narrow_angles
from .moving import MovedLayout, move_nodes
from .programme import CandidateMembers, Flags, by_adding, optimum
from .room import inset_by, serves
from .sketch import Sketch, sketch_of
from .task import Task

WORTH = 0.012
"""A member earns its place if it saves about this part of the energy; in a small truss, half as much again."""

JOINT_COSTS = (0.6, 0.25, 0.1)
"""Lengths added to each member, as parts of the root of the concrete's area."""

_NEARLY = 8.0  # degrees from a tie's direction within which moving the nodes can make up the rest
_MOST_MEMBERS = 90
_EDITS = 45  # tried for one problem, so that the time is bounded and the result the same on every machine
_TRIES = 7  # of one layout, before it is taken to be as simple as it can be


def score(moved: MovedLayout, worth: float = WORTH) -> float:
    """Lower is better: the energy, with charges for each member and crossing and for what does not fit."""
    sketch, size = moved.sketch, moved.sketch.task.problem.size
    lines = np.asarray(shapely.linestrings(sketch.points[sketch.ends]))
    one, other = shapely.STRtree(lines).query(lines, "crosses")
    sines = abs(np.linalg.det(np.stack((sketch.directions[one], sketch.directions[other]), 1)))
    # Struts that cross add their stresses, and a tie that cuts a strut flatly weakens it.
    together = (sketch.forces[:, one] * sketch.forces[:, other] > 0).any(0) & ~sketch.ties[one]
    crossings = (0.25 + together + 2 * (sines < math.sin(math.radians(25)))).sum()
    count = len(sketch.ends) + crossings
    faults = 0.05 * bool(moved.breach) + 0.03 * bool(moved.crowding)
    faults += (12 * moved.breach + 3 * moved.crowding + 4 * moved.squeeze) / size
    return float(moved.energy * (1 + worth * count) * count ** (3 * worth) * (1 + faults))


class LayoutSearch:
    """The layouts met so far.

    Args:
        task: what they are for.
        tick: called after each piece of work.
    """

    def __init__(self, task: Task, tick: Callable[[], None]) -> None:
        self.task, self.tick = task, tick
        self.found: dict[object, MovedLayout] = {}
        self.unbalanced = np.zeros(task.count)
        self._tried: dict[object, MovedLayout | None] = {}
        self._edited: set[object] = set()

    def ranked(self, worth: float = WORTH) -> list[MovedLayout]:
        """The best first."""
        return sorted(self.found.values(), key=lambda moved: score(moved, worth))

    def seed(self, spacing: float, joint_costs: tuple[float, ...], *, roomy: bool = True) -> None:
        """Add the optima of a ground structure. A `roomy` one keeps about the struts' widths from the faces."""
        task = self.task
        inset = _roomy_inset(task) if roomy else task.inset
        points = grid_of(task, spacing, inset)
        tolerance = _NEARLY if any(angle % 90 for angle in task.angles or ()) else 1e-3
        members = candidates_of(task, points, inset, overlapping=True, tolerance=tolerance)
        statics, start = task.statics(points), neighbours(members, spacing)
        for cost in joint_costs:
            charged = members._replace(costs=members.costs + cost * math.sqrt(task.problem.region.area))
            allowed = np.ones(len(members.ends), bool)
            for _ in range(4):
                some = charged.some(allowed)
                best, _ = by_adding(statics, some, start[allowed], within=0.02)
                self.tick()
                if best.unbalanced.max() > task.rounding * statics.largest * 10 + 1e-6 * statics.largest:
                    self.unbalanced = best.unbalanced[: task.count]
                    break
                start[np.flatnonzero(allowed)[best.forces.any(0)]] = True
                sketch = sketch_of(task, some, best.forces)
                moved = self._settled(sketch)
                banned = _offending(sketch, members, 1.0)
                mended = moved and not (moved.breach or moved.crowding or _offending(sketch, members, 7.0).any())
                if mended or not (banned & allowed).any():
                    break
                allowed &= ~banned

    def improve(self, worth: float = WORTH, edits: int = _EDITS) -> None:
        """Edit the best layout that has not been edited yet, again and again."""
        limit = len(self._tried) + edits
        while len(self._tried) < limit:
            ranked = self.ranked(worth)
            fresh = [moved for moved in ranked if moved.sketch.key not in self._edited]
            if not fresh or (score(fresh[0], worth) > 1.12 * score(ranked[0], worth) and not ranked[0].breach):
                return
            self._edited.add(fresh[0].sketch.key)
            for _, edit in zip(range(_TRIES), self._edits(fresh[0].sketch), strict=False):
                moved = self._settled(edit)
                if moved and score(moved, worth) < 0.999 * score(fresh[0], worth):
                    break

    def _settled(self, sketch: Sketch) -> MovedLayout | None:
        """A layout with its nodes moved, and without the members that this leaves idle."""
        key = sketch.key
        if key not in self._tried:
            moved = move_nodes(sketch) if len(sketch.ends) <= _MOST_MEMBERS else None
            for _ in range(4):
                if moved is None or (tidy := moved.sketch.tidied()).shape == moved.sketch.shape:
                    break
                moved = move_nodes(tidy, reach=0.02)
            self._tried[key] = moved
            if moved:
                self.found[moved.sketch.key] = min(moved, self.found.get(moved.sketch.key, moved), key=score)
            self.tick()
        return self._tried[key]

    def _edits(self, sketch: Sketch) -> Iterator[Sketch]:
        """Simpler layouts that have not been tried, the most promising first."""
        task, forces = self.task, abs(sketch.forces).max(0)
        short = [k for k in np.argsort(sketch.lengths, kind="stable").tolist() if sketch.ends[k].max() >= task.count]
        light = np.argsort(forces, kind="stable").tolist()
        through = np.bincount(sketch.ends.ravel(), np.repeat(forces, 2))[task.count :]
        nodes = (task.count + np.argsort(through, kind="stable")).tolist()
        crowded = [k for k in short if sketch.lengths[k] < 2 * least_distance(task)]
        edits: list[Callable[[], Sketch | None]] = []

        def queue(edit: Callable[[int], Sketch | None], items: list[int]) -> None:
            edits.extend(partial(edit, item) for item in items)

        def merge(member: int) -> Sketch | None:
            return sketch.merged(sketch.ends[member].tolist())

        queue(merge, crowded)
        queue(sketch.without, [member for _, member, _ in narrow_angles(sketch, task.least_angle - 1, SLIVER + 0.1)])
        edits.append(lambda: _relinked(sketch, None))
        for rank in range(len(light)):
            queue(lambda node: _relinked(sketch, node), nodes[rank : rank + 1])
            if forces[light[rank]] < 0.35 * forces.max():
                queue(sketch.without, [light[rank]])
            queue(merge, short[rank : rank + 1])
        for edit in edits:
            if (edited := edit()) and len(edited.ends) and edited.key not in self._tried:
                yield edited


def _relinked(sketch: Sketch, node: int | None) -> Sketch | None:
    """The best truss on the same nodes, or on all but one and its images."""
    task = sketch.task
    gone = [] if node is None else [image for (image,) in sketch.images([node])]
    points = np.delete(sketch.points, gone, 0)
    members = candidates_of(task, points, 0.0, overlapping=True, tolerance=_NEARLY)
    members = members._replace(costs=members.costs + JOINT_COSTS[1] * math.sqrt(task.problem.region.area))
    statics = task.statics(points)
    for _ in range(4):
        if not len(members.ends):
            return None
        best = optimum(statics, members)
        if best.unbalanced.max() > 0.02 * statics.largest:
            return None
        linked = sketch_of(task, members, best.forces)
        banned = _offending(linked, members, 7.0)
        if not banned.any():
            return linked
        members = members.some(~banned)
    return None


def _offending(sketch: Sketch, members: CandidateMembers, slack: float) -> Flags:
    """The candidates that would repeat one of a layout's angles that are more than `slack` degrees too sharp.

    A flat strut is barred from the whole line of its tie, or the programme would only move it along.
    """
    banned, directions = np.zeros(len(members.ends), bool), members.directions()
    flat = sketch.task.least_angle - slack
    for node, fault, other in narrow_angles(sketch, flat, SLIVER - slack / 2):
        mixed = sketch.ties[other] and sketch.forces[:, fault].min() < 0
        for start, end in (sketch.points[list(image)] for image in sketch.images(sketch.ends[other].tolist())):
            across = (end - start) @ ((0.0, 1.0), (-1.0, 0.0)) / sketch.lengths[other]
            on = abs((members.points - start) @ across) < 1.0
            if not mixed:
                places = sketch.points[[image for (image,) in sketch.images([node])]]
                on &= abs(members.points[:, None] - places).max(2).min(1) < 1.0
            sines, least = abs(directions @ across), math.radians(flat if mixed else SLIVER)
            banned |= on[members.ends].any(1) & (sines > 1e-4) & (sines < math.sin(least))
    return banned


def _roomy_inset(task: Task) -> float:
    """An inset nearer to what the largest forces will need, as far as that closes no neck."""
    problem = task.problem
    inset = 0.3 * task.node_width * task.statics(task.slid(task.least)).largest
    origins = [terminal.origin for terminal in task.terminals]

    def pieces(depth: float) -> list[int]:
        return [len(part.interiors) for part in shapely.get_parts(inset_by(problem.region, depth))]

    inset = min(inset, 0.1 * math.sqrt(problem.region.area))
    while inset > task.inset:
        if pieces(1.5 * inset) == pieces(task.inset) and serves(problem.region, inset, origins):
            break
        inset *= 0.75
    return float(round(inset)) if inset > task.inset + 1 else task.inset
