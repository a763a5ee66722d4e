"""Finding each label a place where it covers no other label, and as few lines as it can. All lengths are in points."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._analysis.truss import Floats

_CELL = 1.5
_MOST_CELLS = 1200
_MOST_SAMPLES = 400_000
_CLEARANCE = 2.3
"""Half of the least gap between two texts. It holds their tags."""

_STATIONS = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82])
_ANGLES = np.radians(np.arange(0, 360, 22.5))
_COMPASS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_NEAR, _FAR, _LAST_RESORT = (4.5, 7.5), (14.0, 21.0, 30.0, 42.0), (56.0, 74.0, 96.0, 125.0)


class Request(NamedTuple):
    """A label's size, the point or line that it belongs to, its best side, and how near to that it may be."""

    size: Floats
    start: Floats
    end: Floats | None
    toward: Floats
    stand_off: float
    on_line: bool


class Place(NamedTuple):
    """A label's centre, and the two ends of its leader if it needs one."""

    centre: Floats
    leader: Floats | None


class _Candidates(NamedTuple):
    """For each place: its anchor, its centre, whether it has a leader, its cost on a blank sheet, the ink it hides."""

    anchors: Floats
    centres: Floats
    led: NDArray[np.bool_]
    cost: Floats
    covered: Floats


def _overlaps(low: Floats, high: Floats, boxes: Floats) -> NDArray[np.bool_]:
    """Whether each rectangle, one a row, overlaps each box, one a column."""
    apart = (low[:, None] >= boxes[:, 1]) | (high[:, None] <= boxes[:, 0])
    return ~(apart[..., 0] | apart[..., 1])


class Placer:
    """The room on a sheet. Ink is added first; labels are then placed one by one, the most important first."""

    def __init__(self, low: Floats, high: Floats) -> None:
        """Labels stay between the corners `low` and `high`."""
        self._low, self._high = low, high
        self._cell = max(_CELL, float((high - low).max()) / _MOST_CELLS)
        self._shape = np.maximum(np.ceil((high - low) / self._cell).astype(int), 1)
        self._ink = np.zeros(self._shape)
        self._sums: Floats | None = None
        self._boxes = np.empty((0, 2, 2))
        self._leaders = np.empty((0, 2))

    def add_ink(self, segments: Floats, weight: float) -> None:
        """Note lines, as (count, 2, 2), that labels should keep off."""
        segments = self._clipped(segments)
        spans = segments[:, 1] - segments[:, 0]
        lengths = np.hypot(*spans.T)
        counts = np.ceil(lengths / max(self._cell, lengths.sum() / _MOST_SAMPLES)).astype(int)
        owner = np.repeat(np.arange(len(counts)), counts)
        stations = (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner] + 0.5) / counts[owner]
        cells = np.minimum(self._cells(segments[owner, 0] + spans[owner] * stations[:, None]), self._shape - 1)
        np.add.at(self._ink, tuple(cells.T), weight * lengths[owner] / counts[owner])
        self._sums = None

    def sees(self, request: Request) -> bool:
        """Whether what a label belongs to is in view."""
        return len(self._anchors(request)[0]) > 0

    def place(self, request: Request, *, close: bool = False) -> Place | None:
        """Take the best free place for a label; None if there is none. A `close` one has no leader."""
        for gaps in [_NEAR] if close else [_NEAR + _FAR, _LAST_RESORT]:
            if found := self._best(request, np.array(gaps), close):
                half = request.size / 2 + _CLEARANCE
                self._boxes = np.concatenate([self._boxes, [[found.centre - half, found.centre + half]]])
                if found.leader is not None:
                    self._leaders = np.concatenate(
                        [self._leaders, np.linspace(found.leader[0], found.leader[1], 12)[2:]]
                    )
                return found
        return None

    def _clipped(self, segments: Floats) -> Floats:
        starts, spans = segments[:, 0], segments[:, 1] - segments[:, 0]
        safe = np.where(abs(spans) < 1e-9, 1e-9, spans)
        crossings = np.stack([(self._low - starts) / safe, (self._high - starts) / safe])
        stations = np.column_stack([crossings.min(0).max(1), crossings.max(0).min(1)]).clip(0, 1)
        clipped: Floats = starts[:, None] + spans[:, None] * stations[:, :, None]
        return clipped[stations[:, 0] < stations[:, 1]]

    def _cells(self, points: Floats) -> Floats:
        cells: Floats = np.clip((points - self._low) / self._cell, 0, self._shape).astype(int)
        return cells

    def _ink_in(self, low: Floats, high: Floats) -> Floats:
        if self._sums is None:
            self._sums = np.pad(self._ink.cumsum(0).cumsum(1), ((1, 0), (1, 0)))
        (x0, y0), (x1, y1), sums = self._cells(low).T, self._cells(high + self._cell).T, self._sums
        ink: Floats = sums[x1, y1] - sums[x0, y1] - sums[x1, y0] + sums[x0, y0]
        return ink

    def _anchors(self, request: Request) -> tuple[Floats, Floats]:
        """The points in view that a label may stand by, and what each costs."""
        if request.end is None:
            inside = (request.start >= self._low).all() and (request.start <= self._high).all()
            return request.start[None][: int(inside)], np.zeros(int(inside))
        visible = self._clipped(np.array([[request.start, request.end]]))
        if not len(visible):
            return np.empty((0, 2)), np.empty(0)
        start, end = visible[0]
        return start + (end - start) * _STATIONS[:, None], 22 * abs(_STATIONS - 0.5)

    def _candidates(self, request: Request, gaps: Floats) -> _Candidates:
        anchors, costs = self._anchors(request)
        half = request.size / 2
        span = np.zeros(2) if request.end is None else request.end - request.start
        length = float(np.hypot(*span))
        if length > 1e-6 and gaps[0] == _NEAR[0]:
            directions = np.array([[-span[1], span[0]], [span[1], -span[0]]]) / length
            reach, preference = directions * (abs(directions) @ half)[:, None], 1.5
        else:
            directions = _COMPASS
            reach, preference = np.clip(1.9 * directions, -1, 1) * half, 3.0
        # A label that is longer than its member would seem to belong to the neighbours too.
        short = request.end is not None and length < 0.7 * float(abs(span) @ request.size) / max(length, 1e-6)
        a, d, g = np.indices((len(anchors), len(directions), len(gaps))).reshape(3, -1)
        led = gaps[g] > _NEAR[-1]
        centres = anchors[a] + reach[d] + directions[d] * (gaps[g] + request.stand_off)[:, None]
        cost = costs[a] + preference * (1 - directions[d] @ request.toward) + 0.55 * gaps[g]
        cost += np.where(led, 5.0, 16.0 * short)
        ink = self._ink_in(centres - half - 0.5, centres + half + 0.5)
        beside = _Candidates(anchors[a], centres, led, cost, ink)
        chord = float((request.size * length / np.maximum(abs(span), 1e-9)).min())
        if not request.on_line or length < 2.2 * chord + 1:
            return beside
        ink = np.maximum(self._ink_in(anchors - half, anchors + half) - 1.2 * chord - 3, 0)
        across = _Candidates(anchors, anchors, np.zeros(len(anchors), bool), costs - 8, ink)
        return _Candidates._make(map(np.concatenate, zip(beside, across, strict=True)))

    def _rivals(self, request: Request, low: Floats, high: Floats) -> Floats:
        """The ink just round each place. A member's label that is near another line could be taken for that line's."""
        return self._ink_in(low - 6, high + 6) * (0.3 if request.end is None else 1.0)

    def _best(self, request: Request, gaps: Floats, close: bool) -> Place | None:
        anchors, centres, led, cost, covered = self._candidates(request, gaps)
        half = request.size / 2
        low, high = centres - half - _CLEARANCE, centres + half + _CLEARANCE
        free = (low >= self._low).all(1) & (high <= self._high).all(1)
        reach = np.concatenate([anchors, low, high])
        boxes = self._boxes[_overlaps(reach.min(0)[None], reach.max(0)[None], self._boxes)[0]]
        free &= ~_overlaps(low, high, boxes).any(1)
        if close:
            free &= covered < 0.2 * request.size.prod()
        if not free.any():
            return None
        anchors, centres, led, cost, covered = anchors[free], centres[free], led[free], cost[free], covered[free]
        low, high = low[free], high[free]
        cost = cost + 1.1 * covered + 6 * np.minimum(covered, 2) + 0.16 * self._rivals(request, low, high)
        cost += 12 * ((self._leaders > low[:, None]) & (self._leaders < high[:, None])).all(2).sum(1)
        tips = np.clip(anchors, low + 0.5, high - 0.5)
        if not close:
            path = np.linspace(anchors, tips, 10)[2:].reshape(-1, 2)
            crosses = _overlaps(path, path, boxes).sum(1).reshape(-1, len(tips)).sum(0) > 0
            passed = self._ink_in(path, path).reshape(-1, len(tips)).sum(0)
            cost += led * (60 * crosses + 0.35 * passed)
        best = int(cost.round(6).argmin())
        return Place(centres[best], np.array([anchors[best], tips[best]]) if led[best] else None)
