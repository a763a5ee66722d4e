"""The N–M interaction diagram."""

import math
import weakref
from dataclasses import dataclass

import numpy as np

from stm._base.display import Displayed
from stm._base.record import UNBOUNDED
from stm._base.text import num

from ._cases import Floats, Values, flat_cases, shaped
from ._plane import checked, forces_of
from ._response import Response
from ._section import Section

_SAG = 2e-5  # of a chord from the curve, as a part of its distance from the origin


class Strength:
    """The forces of the planes that just reach a strain limit, as a polygon within the true curve."""

    def __init__(self, response: Response) -> None:
        def forces(angles: Floats) -> Floats:
            planes = np.array([np.cos(angles), np.sin(angles)])
            planes /= np.maximum(response.excess(planes), 1e-9)
            if response.concrete.softens:
                planes *= _stable_part(response, planes)
            return response.totals(planes)[1:3]

        angles = np.linspace(0, math.tau, 97)
        points = forces(angles)
        self.scale = np.maximum(abs(points).max(1), 1e-9)[:, None]
        todo = np.arange(len(angles) - 1)
        for _ in range(24):
            halves = (angles[todo] + angles[todo + 1]) / 2
            middles = forces(halves)
            start, middle, end = points[:, todo] / self.scale, middles / self.scale, points[:, todo + 1] / self.scale
            chord, size = np.hypot(*(end - start)), np.hypot(*middle) + 1e-4
            # A long chord is split too: its middle angle may fall on one of its ends, where all the steel has yielded.
            coarse = (abs(_cross(end - start, middle - start)) > _SAG * size * chord) | (chord > 0.05 * size)
            angles, points = np.insert(angles, todo + 1, halves), np.insert(points, todo + 1, middles, 1)
            firsts = (todo + np.arange(len(todo)))[coarse]
            todo = np.sort(np.concatenate((firsts, firsts + 1)))
            if not len(todo) or len(angles) > 10_000:
                break
        self.points = points
        scaled = points / self.scale
        scaled = scaled[:, np.hypot(*scaled) > 1e-12]
        bearings, order = np.unique(np.arctan2(scaled[1], scaled[0]).round(11), return_index=True)
        self._bearings, self._corners = bearings, scaled[:, order]

    def utilisation(self, forces: Floats) -> Floats:
        """How far each case is from the origin, as a part of the distance to the diagram in its direction."""
        scaled = forces / self.scale
        after = np.searchsorted(self._bearings, np.arctan2(scaled[1], scaled[0]))
        start, end = self._corners[:, after - 1], self._corners[:, after % len(self._bearings)]
        area = _cross(start, end)
        # Without steel the diagram passes through the origin, and some directions have no strength at all.
        ratio = np.where(area > 1e-18, _cross(scaled, end - start) / np.maximum(area, 1e-18), UNBOUNDED)
        return np.where(scaled.any(0), np.minimum(ratio, UNBOUNDED), 0.0)


def _stable_part(response: Response, planes: Floats) -> Floats:
    """How much of each plane a softening section takes before it can carry no more."""

    def stable(parts: Floats) -> np.typing.NDArray[np.bool_]:
        aa, ak, kk = response.totals(planes * parts)[3:]
        holds: np.typing.NDArray[np.bool_] = (aa >= 0) & (aa * kk - ak * ak >= -1e-9 * aa * abs(kk))
        return holds

    high = np.ones(planes.shape[1])
    low = np.asarray(stable(high), np.float64)
    for _ in range(0 if low.all() else 18):
        middle = (low + high) / 2
        low, high = np.where(holds := stable(middle), middle, low), np.where(holds, high, middle)
    return low


def _cross(a: Floats, b: Floats) -> Floats:
    product: Floats = a[0] * b[1] - a[1] * b[0]
    return product


_ENVELOPES: "weakref.WeakKeyDictionary[Response, Strength]" = weakref.WeakKeyDictionary()


def envelope_of(section: Section) -> Strength:
    """A section's envelope, kept for as long as the section is."""
    response = section._response
    if response not in _ENVELOPES:
        _ENVELOPES[response] = Strength(response)
    return _ENVELOPES[response]


@dataclass(frozen=True, eq=False, repr=False)
class Interaction(Displayed):
    """The pairs of N and M that a section can just carry, as a closed curve.

    Attributes:
        section: that carries them.
        N: kN, positive in tension.
        M: kN·m.
    """

    section: Section
    N: Floats
    M: Floats

    def utilisation(self, N: Values, M: Values) -> Values:
        """The factor by which a case, or each of an array, must be divided to lie on the curve."""
        shape, (axial, moment) = flat_cases(N=N, M=M)
        return shaped(envelope_of(self.section).utilisation(forces_of(self.section, axial, moment)), shape)

    def moments(self, N: float = 0.0) -> tuple[float, float] | None:
        """The least and the largest moment that can go with an axial force, kN·m; None if none can."""
        _, (axial,) = flat_cases(N=N)
        gaps = self.N - axial[0]
        crossings = np.flatnonzero((gaps[:-1] * gaps[1:] <= 0) & (gaps[:-1] != gaps[1:]))
        found = self.M[crossings] - gaps[crossings] * np.diff(self.M)[crossings] / np.diff(gaps)[crossings]
        return (float(found.min()), float(found.max())) if len(found) else None

    def __repr__(self) -> str:
        axial, moment = (f"{num(values.min())} to {num(values.max())}" for values in (self.N, self.M))
        return f"<Interaction: N from {axial} kN, M from {moment} kN·m>"


def interaction(section: Section) -> Interaction:
    """The N–M interaction diagram of a section."""
    compression, moment = envelope_of(checked(section)).points
    return Interaction(
        section, shaped(compression / -1000, moment.shape), shaped(moment * section.height / 1e6, moment.shape)
    )
