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
from ..._design.checks.parts import Part
from ..._design.result import Design
from .limits import Allowances, Limits
from .moving import MovedLayout, move_nodes
from .sketch import Sketch

_ROUNDS = 9
# Moving the nodes does little for these.
_BEYOND_LAYOUT = ("bearing", "splitting", "mesh", "links", "suspension", "member", "corbel")


@dataclass(frozen=True, eq=False)
class CheckedLayout:
    """A layout and its design."""

    moved: MovedLayout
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


def fit(moved: MovedLayout) -> CheckedLayout | None:
    """The layout as soon as it passes, or else where it came nearest; None if it cannot be checked."""
    allowances, widths, best, least, idle = Allowances(), dict[int, float](), None, math.inf, 0
    history: dict[int, tuple[float, float]] = {}
    moved = moved._replace(squeeze=0.0)  # the checks now say what the estimate only guessed at
    for _ in range(_ROUNDS):
        try:
            fitted = CheckedLayout(moved, check(moved.sketch.model(widths)))
        except ModelError:
            break
        failed, idle = _curable(fitted.design), idle + 1
        if _excess(failed) < 0.97 * least:
            best, least, idle = fitted, _excess(failed), 0
        if not failed or idle > (3 if least < 0.1 else 1):
            break
        _Relief(moved.sketch, allowances, widths, history).add(failed)
        again = move_nodes(moved.sketch, allowances, reach=0.02)
        if again is None or again.sketch.tidied().shape != again.sketch.shape:
            break
        if again.breach > moved.breach or again.crowding > moved.crowding + 1:
            break
        moved = again._replace(squeeze=0.0)
    return best


class _Relief:
    """Adds to the allowances and to the struts' widths what one layout's failed checks ask for.

    `history` has each zone's depth and utilisation in the round before.
    """

    def __init__(
        self, sketch: Sketch, allowances: Allowances, widths: dict[int, float], history: dict[int, tuple[float, float]]
    ) -> None:
        self.sketch, self.task, limits = sketch, sketch.task, Limits(sketch, allowances)
        self.allowances, self.widths, self.history = allowances, widths, history
        self.members = {frozenset(ends): member for member, ends in enumerate(sketch.ends.tolist())}
        self.faces, self.zones = limits.face_distances(sketch), limits.zone_depths(sketch)
        self.corners = limits.corner_distances(sketch)[0].min(1, initial=math.inf)

    def add(self, failed: list[Check]) -> None:
        number = {name: node for node, name in enumerate(self.sketch.names())}
        crushed, overlapping = dict[int, float](), set[int]()
        for record in failed:
            named = [record.element] if record.element in number else record.element or ()
            nodes, ratio = [number[name] for name in named], min(record.utilisation or math.inf, 2.0)
            member = self.members.get(frozenset(nodes))
            nodes = [number[record.at]] if record.at in named else nodes
            if record.part == Part.APPROACH:
                continue  # the node is too deep already
            if record.part == Part.OVERLAP:
                overlapping.update(() if member is None else [member])
            elif record.kind in ("strut", "bottle", "node"):
                if member is not None and record.cause == "narrowed":
                    self._clear(member, self.corners[member] * ratio**1.2 + 2)
                if member in self.widths:
                    self.widths[member] *= ratio * 1.01
                for node in nodes:
                    crushed[node] = max(crushed.get(node, 1.0), ratio)
            elif record.part == Part.STRUT and member is not None and member not in self.widths:
                self._narrow(member)
            elif record.yes_or_no:
                more = min(record.demand or 0.0, 0.05 * self.task.problem.size) + 3
                if member is not None and self.corners[member] < self.faces[nodes].min() + more + 100:
                    self._clear(member, self.corners[member] + more)
                self._set_in(nodes, more)
            else:
                self._set_in(nodes, 15 + 120 * (ratio - 1))
        for node, ratio in crushed.items():
            self._deepen(node, ratio)
        for one, other in combinations(sorted(overlapping), 2):
            self._open(one, other)

    def _deepen(self, node: int, ratio: float) -> None:
        """Give more depth to a zone whose stress is `ratio` times its limit."""
        sketch, faces = self.sketch, self.faces[node]
        meeting = (sketch.ends == node).any(1)
        widest = self.task.strut_width * abs(sketch.forces[:, meeting]).max()
        if node >= self.task.count:  # a smeared zone is no wider than the room of its ties
            for tie in np.flatnonzero(meeting & sketch.ties & (self.corners < widest / 2)).tolist():
                self._clear(tie, self.corners[tie] * ratio)
        present = float((faces / np.maximum(self.zones[node], 1e-6)).min())
        if 0 < present < 4:
            depth, earlier = self.history.get(node, (present, ratio))
            # A strut's width owes only a part to the depth. The last round shows how large a part.
            power = math.log(present / depth) / math.log(earlier / ratio) if earlier > ratio * 1.001 else 1.2
            self.history[node] = present, ratio
            factor = present * (1.002 * ratio) ** min(max(power, 1.0), 4.0)
            _raise(self.allowances.nodes, sketch.images([node]), factor)
        elif faces.min() < widest:
            # The zone is as wide as a tie along the face. Further in, it is the neighbours that hem it in.
            self._set_in([node], faces.min() * (1.02 * ratio - 1))

    def _narrow(self, member: int) -> None:
        """Give a strut that leaves the concrete a width that fits, and the room that its force needs."""
        needed, room = -float(self.sketch.forces[:, member].min()) * self.task.strut_width * 1.02, self.corners[member]
        for (image,) in self._images(member) if math.isfinite(room) else ():
            self.widths[image] = 5.0 * math.ceil(max(needed, 2 * room - 10, 5) / 5)
        self._clear(member, needed / 2 + 5)

    def _open(self, one: int, other: int) -> None:
        """Widen the angle between two struts that overlap, if they meet sharply."""
        directions, ends = self.sketch.directions, self.sketch.ends
        angle = math.degrees(math.acos(min(abs(directions[one] @ directions[other]), 1.0)))
        if angle < 45 and set(ends[one]) & set(ends[other]):
            self.allowances.angles[frozenset((one, other))] = angle + 6.0

    def _set_in(self, nodes: Sequence[int], more: float) -> None:
        """Keep some nodes so much further from their nearest faces."""
        for node in nodes:
            _raise(self.allowances.floors, self.sketch.images([node]), float(self.faces[node].min()) + more)

    def _clear(self, member: int, distance: float) -> None:
        """Keep a member so far from every corner."""
        _raise(self.allowances.members, self._images(member), distance)

    def _images(self, member: int) -> list[tuple[int]]:
        return [(self.members[frozenset(ends)],) for ends in self.sketch.images(self.sketch.ends[member].tolist())]


def _raise(allowed: dict[int, float], images: Sequence[tuple[int, ...]], value: float) -> None:
    for (item,) in images if math.isfinite(value) else ():
        allowed[item] = max(allowed.get(item, 0.0), float(value))
