"""Where each layer of bars may stop: the shifted envelope, and the anchorage ramps that must cover it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from stm._base.bars import Bars

from ._envelopes import Floats
from ._rules import Ramp

Stretch: TypeAlias = tuple[float, float]
"""From one x to another."""


@dataclass(frozen=True)
class Layer:
    """One layer of longitudinal bars.

    Attributes:
        bars: such as "4x20".
        area: mm².
        level: of their centres above the soffit, mm.
        start: the x of their left end.
        end: the x of their right end.
        hooks: whether each end is hooked.
        moment: what they resist at the ultimate limit state where fully anchored, kN·m, as a size.
        service_moment: the same in service; None if the steel's stress has no limit there.
    """

    bars: str
    area: float
    level: float
    start: float
    end: float
    hooks: tuple[bool, bool]
    moment: float
    service_moment: float | None
    _ramps: tuple[Ramp, Ramp]

    @property
    def length(self) -> float:
        """Of each bar before it is bent, mm."""
        return self.end - self.start + sum(ramp.extra for ramp in self._ramps)

    def anchored(self, x: Any) -> Any:
        """The part of the bars' strength that is anchored at an x, or at an array of them."""
        return _anchored(np.asarray(x, float), self.start, self.end, self._ramps)[()]


def plain_layer(bars: Bars, level: float, start: float, end: float) -> Layer:
    """Straight bars that the resisting diagram does not count."""
    return Layer(str(bars), bars.area, level, start, end, (False, False), 0.0, None, (Ramp(math.inf), Ramp(math.inf)))


def _anchored(x: Floats, start: float, end: float, ramps: Sequence[Ramp]) -> Floats:
    left, right = ((gap + ramp.credit) / ramp.length for gap, ramp in zip((x - start, end - x), ramps, strict=True))
    return np.where((x >= start - 1e-9) & (x <= end + 1e-9), np.clip(np.minimum(left, right), 0, 1), 0.0)


class Shifted:
    """A moment envelope moved both ways along the beam, so that each point takes the worst within reach.

    Args:
        moment: its size at each x, and negative where the other face is in tension.
    """

    def __init__(self, x: Floats, moment: Floats, shift: float) -> None:
        self.x, first = np.unique(x, return_index=True)
        self.moment, self.shift = moment[first], shift
        padded = np.pad(self.moment, 1, constant_values=-np.inf)
        self._peaks = np.flatnonzero((self.moment >= padded[:-2]) & (self.moment >= padded[2:]) & (self.moment > 0))

    def __call__(self, x: Floats) -> Floats:
        worst = np.maximum(*(np.interp(x + way * self.shift, self.x, self.moment) for way in (-1, 1)))
        peaks = self._peaks[
            (self.x[self._peaks] >= x.min() - self.shift) & (self.x[self._peaks] <= x.max() + self.shift)
        ]
        for place, peak in zip(self.x[peaks], self.moment[peaks], strict=True):
            worst = np.where(abs(x - place) <= self.shift, np.maximum(worst, peak), worst)
        return np.maximum(worst, 0.0)

    def points(self, start: float, end: float, more: Sequence[float] = ()) -> Floats:
        """The x between two others at which the shifted curve may have a corner."""
        near = self.x[(self.x >= start - self.shift) & (self.x <= end + self.shift)]
        x = np.concatenate((near - self.shift, near + self.shift, [start, end, *more]))
        return np.unique(x[(x >= start) & (x <= end)])


class CutOff(NamedTuple):
    """The x of the two ends of a layer, and how each takes up its force."""

    start: float
    end: float
    ramps: tuple[Ramp, Ramp]

    @property
    def corners(self) -> list[float]:
        """The x at which each ramp starts and is complete."""
        left, right = (ramp.length - ramp.credit for ramp in self.ramps)
        return [self.start, self.start + left, self.end, self.end - right]


def cut_offs(
    x: Floats,
    need: Floats,
    layers: Sequence[Bars],
    reach: Stretch,
    limits: Stretch,
    ramp: Callable[[Bars, int, bool, bool], Ramp],
    whole: Sequence[Floats],
) -> list[CutOff]:
    """The ends of each layer, from the face inward, so that with the layers before it it covers all that it can.

    Args:
        x: sorted.
        need: the steel needed at each x, mm².
        layers: of bars.
        reach: what the outer layer spans whatever the need.
        limits: past which no bar can go. A bar that would is hooked there.
        ramp: for some bars, at their left (0) or right (1) end, at a limit or not, and hooked or not.
        whole: for each layer, further x at which all of it is to be anchored.
    """
    found: list[CutOff] = []
    for bars, more in zip(layers, whole, strict=True):
        places, parts = (
            _needed_parts(x, need, layers, found, more) if need.max() > 1e-6 else (np.array(reach), np.ones(2))
        )
        ends, ramps = [], []
        for side, way in ((0, -1), (1, 1)):
            chosen = ramp(bars, side, False, False)
            end = max(_farthest(way * places, parts, chosen), -np.inf if found else way * reach[side])
            if end >= way * limits[side] - 1e-9:
                end = way * limits[side]
                hooked = _farthest(way * places, parts, ramp(bars, side, True, False)) > end + 1e-9
                chosen = ramp(bars, side, True, hooked)
            ends.append(way * end)
            ramps.append(chosen)
        # No bar is shorter than what anchors it once.
        spare = max(ramps[0].length - (ends[1] - ends[0]), 0.0) / 2
        found.append(CutOff(max(ends[0] - spare, limits[0]), min(ends[1] + spare, limits[1]), (ramps[0], ramps[1])))
    return found


def _needed_parts(
    x: Floats, need: Floats, layers: Sequence[Bars], earlier: Sequence[CutOff], whole: Floats
) -> tuple[Floats, Floats]:
    """The x at which the layer after some `earlier` ones is needed, and the part of it that is needed at each."""
    # The need that is left is straight between the points, once the corners of earlier ramps are among them.
    corners = [corner for cut_off in earlier for corner in cut_off.corners]
    places = np.unique(np.clip(np.concatenate((x, corners, whole)), x[0], x[-1]))
    covered = sum(bars.area * _anchored(places, *cut_off) for bars, cut_off in zip(layers, earlier, strict=False))
    # The critical section is checked with all of its bars, so each is fully anchored there.
    at_peak = places[np.interp(places, x, need) >= need.max() * (1 - 1e-9)]
    places, parts = _with_crossings(places, (np.interp(places, x, need) - covered) / layers[len(earlier)].area)
    parts = np.where(np.isin(places, [*at_peak, *whole]), np.maximum(parts, 1.0), parts)
    wanted = parts > 1e-9
    wanted = wanted | np.append(wanted[1:], False) | np.append(False, wanted[:-1])
    if not wanted.any():
        wanted = need.max() <= np.interp(places, x, need)  # a spare layer lies over the peak
    return places[wanted], np.clip(parts[wanted], 0, 1)


def _farthest(places: Floats, parts: Floats, ramp: Ramp) -> float:
    """How far a bar must reach for a part of it to be anchored at each place."""
    return float((places + np.maximum(parts * ramp.length - ramp.credit, 0)).max())


def _with_crossings(x: Floats, values: Floats) -> tuple[Floats, Floats]:
    """The same broken line, with points added where it passes 0 and 1."""
    places = [x]
    for level in (0.0, 1.0):
        gap = values - level
        at = np.flatnonzero(gap[:-1] * gap[1:] < 0)
        places.append(x[at] - gap[at] * np.diff(x)[at] / np.diff(gap)[at])
    merged = np.unique(np.concatenate(places))
    return merged, np.interp(merged, x, values)
