"""Making a layout pass its checks: whatever fails is given more room, and the nodes move again."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from ..._analysis.measures import tie_work_of
from ..._base.errors import ModelError
from ..._base.record import Check
from ..._design.check import check
from ..._design.parts import Part
from ..._design.result import Design
from .limits import Allowances, Limits
from .moving import Moved, move_nodes
from .sketch import Sketch

_ROUNDS = 9
# Moving the nodes does little for these.
_BEYOND_LAYOUT = ("bearing", "splitting", "mesh", "links", "suspension", "member", "corbel")


@dataclass(frozen=True, eq=False)
class Fitted:
    """A layout and its design."""

    moved: Moved
    design: Design

    @property
    def tie_work(self) -> float:
        return tie_work_of(self.design._ultimate)

    @property
    def pinched(self) -> list[tuple[int, int]]:
        """The pairs of terminals whose member a corner leaves too little room. No move of other nodes can help it."""
        number = {terminal.name: node for node, terminal in enumerate(self.moved.sketch.task.terminals)}
        misfits = (record.element for record in _curable(self.design) if record.part == Part.STRUT)
        return list(dict.fromkeys((number[a], number[b]) for a, b in misfits if a in number and b in number))

    @property
    def sound(self) -> bool:
        """Whether no other layout could mend anything in it."""
        return not (self.excess or self.moved.breach or self.moved.crowding)

    @cached_property
    def excess(self) -> float:
        """How badly it fails the checks that another layout might pass; 0 if it passes them.

        A strut that lacks a plate at one end does not count, or the layout that escapes most checks would win.
        """
        blind = {record.element for record in self.design.checks if record.status == "unchecked"}
        return _excess([r for r in _curable(self.design) if r.kind != "strut" or r.element not in blind])


def _excess(failed: list[Check]) -> float:
    worst: dict[object, float] = {}
    for record in failed:
        worst[record.element] = max(worst.get(record.element, 0.0), _shortfall(record))
    return max(worst.values(), default=0.0) + 0.1 * sum(worst.values())


def _curable(design: Design) -> list[Check]:
    return [record for record in design.checks if record.status == "fail" and record.kind not in _BEYOND_LAYOUT]


def _shortfall(record: Check) -> float:
    if record.yes_or_no:
        return 0.05 + min((record.demand or 0.0) / 200, 2.0)
    return math.log(min(record.utilisation or math.inf, 10.0))


def fit(moved: Moved) -> Fitted | None:
    """The layout as soon as it passes, or else where it came nearest; None if it cannot be checked."""
    allowances, widths, best, least, idle = Allowances(), dict[int, float](), None, math.inf, 0
    history: dict[int, tuple[float, float]] = {}
    moved = moved._replace(squeeze=0.0)  # the checks now say what the estimate only guessed at
    for _ in range(_ROUNDS):
        try:
            fitted = Fitted(moved, check(moved.sketch.model(widths)))
        except ModelError:
            break
        failed, idle = _curable(fitted.design), idle + 1
        if _excess(failed) < 0.97 * least:
            best, least, idle = fitted, _excess(failed), 0
        if not failed or idle > (3 if least < 0.1 else 1):
            break
        _allow(moved.sketch, failed, allowances, widths, history)
        again = move_nodes(moved.sketch, allowances, reach=0.02)
        if again is None or again.sketch.tidied().shape != again.sketch.shape:
            break
        if again.breach > moved.breach or again.crowding > moved.crowding + 1:
            break
        moved = again._replace(squeeze=0.0)
    return best


def _allow(
    sketch: Sketch,
    failed: list[Check],
    allowances: Allowances,
    widths: dict[int, float],
    history: dict[int, tuple[float, float]],
) -> None:
    """Add to the allowances what the failed checks ask for. `history` has each zone's last depth and utilisation."""
    task, limits = sketch.task, Limits(sketch, allowances)
    number = {name: node for node, name in enumerate(sketch.names())}
    members = {frozenset(ends): member for member, ends in enumerate(sketch.ends.tolist())}
    faces, zones = limits.face_distances(sketch), limits.zone_depths(sketch)
    corners = limits.corner_distances(sketch)[0].min(1, initial=math.inf)

    def deepen(node: int, ratio: float) -> None:
        meeting = (sketch.ends == node).any(1)
        widest = task.strut_width * abs(sketch.forces[:, meeting]).max()
        for tie in np.flatnonzero(meeting & sketch.ties & (corners < widest / 2)).tolist() * (node >= task.count):
            clear(tie, corners[tie] * ratio)  # a smeared zone is no wider than the room of its ties
        present = float((faces[node] / np.maximum(zones[node], 1e-6)).min())
        if 0 < present < 4:
            depth, earlier = history.get(node, (present, ratio))
            # A strut's width owes only a part to the depth. The last round shows how large a part.
            power = math.log(present / depth) / math.log(earlier / ratio) if earlier > ratio * 1.001 else 1.2
            history[node] = present, ratio
            _raise(allowances.nodes, sketch.images([node]), present * (1.002 * ratio) ** min(max(power, 1.0), 4.0))
        elif faces[node].min() < widest:
            # The zone is as wide as a tie along the face. Further in, it is the neighbours that hem it in.
            set_in(node, faces[node].min() * (1.02 * ratio - 1))

    def set_in(node: int, more: float) -> None:
        if math.isfinite(nearest := float(faces[node].min())):
            _raise(allowances.floors, sketch.images([node]), nearest + more)

    def clear(member: int, distance: float) -> None:
        images = [(members[frozenset(image)],) for image in sketch.images(sketch.ends[member].tolist())]
        _raise(allowances.members, images, distance)

    crushed, overlapping = dict[int, float](), set[int]()
    for record in failed:
        named = [record.element] if record.element in number else record.element or ()
        nodes, ratio = [number[name] for name in named], min(record.utilisation or math.inf, 2.0)
        member = members.get(frozenset(nodes))
        nodes = [number[record.at]] if record.at in named else nodes
        if record.part == Part.APPROACH:
            continue  # the node is too deep already
        if record.part == Part.OVERLAP:
            overlapping.update(() if member is None else [member])
        elif record.kind in ("strut", "bottle", "node"):
            if member is not None and record.cause == "narrowed":
                clear(member, corners[member] * ratio**1.2 + 2)
            if member in widths:
                widths[member] *= ratio * 1.01
            for node in nodes:
                crushed[node] = max(crushed.get(node, 1.0), ratio)
        elif record.part == Part.STRUT and member is not None and member not in widths:
            needed = -float(sketch.forces[:, member].min()) * task.strut_width * 1.02
            for image in sketch.images(sketch.ends[member].tolist()) if math.isfinite(corners[member]) else ():
                widths[members[frozenset(image)]] = 5.0 * math.ceil(max(needed, 2 * corners[member] - 10, 5) / 5)
            clear(member, needed / 2 + 5)
        elif record.yes_or_no:
            more = min(record.demand or 0.0, 0.05 * task.problem.size) + 3
            if member is not None and corners[member] < min(faces[nodes].min(), math.inf) + more + 100:
                clear(member, corners[member] + more)
            for node in nodes:
                set_in(node, more)
        else:
            for node in nodes:
                set_in(node, 15 + 120 * (ratio - 1))
    for node, ratio in crushed.items():
        deepen(node, ratio)
    for one, other in combinations(sorted(overlapping), 2):
        angle = math.degrees(math.acos(min(abs(sketch.directions[one] @ sketch.directions[other]), 1.0)))
        if angle < 45 and set(sketch.ends[one]) & set(sketch.ends[other]):
            allowances.angles[frozenset((one, other))] = angle + 6.0


def _raise(allowed: dict[int, float], images: Sequence[tuple[int, ...]], value: float) -> None:
    for (item,) in images if math.isfinite(value) else ():
        allowed[item] = max(allowed.get(item, 0.0), float(value))
