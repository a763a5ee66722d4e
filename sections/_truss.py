"""The truss within a section: its two chords, and the strut between them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stm.codes._ec2_2004.clauses import COT_THETA

from ._cases import Floats
from ._profile import Profile
from ._response import Response, Solved

REGIMES = ("partly tensioned", "fully compressed", "fully tensioned", "cracked, no bar in tension", "beyond strength")

_SHORTEST = 1e-4  # of the height: the lever arm of a section that has none


class Resultants(NamedTuple):
    """The levels of the upper and lower resultants, and the place of each case's regime in `REGIMES`."""

    upper: Floats
    lower: Floats
    regime: NDArray[np.intp]


def chords_of(response: Response, planes: Floats) -> Resultants:
    """The resultants on the two sides of the neutral axis if both carry a force, and else of the centroid."""
    profile, (a, k) = response.profile, planes
    faces = a + k * profile.top, a + k * profile.bottom
    compressed, stretched = np.maximum(*faces) > 0, np.minimum(*faces) < 0
    strains = response.bar_strains(planes)
    pulled = stretched if np.isinf(response.concrete.knots[0]) else (strains < 0).any(0)
    regime = np.select([compressed & pulled, ~stretched, ~compressed], [0, 1, 2], 3)
    split = np.where(regime == 0, np.clip(-a / np.where(k == 0, 1.0, k), profile.bottom, profile.top), 0.0)
    bars = response.steel.response(strains)[1] * response.areas[:, None]
    whole = response.totals(planes)[1:3]
    upper = _above(response, planes, bars, split)
    # With all of the force on one side of the centroid, split it at its own resultant.
    lopsided = (regime != 0) & (np.minimum(abs(upper[0]), abs(whole[0] - upper[0])) <= 1e-7 * abs(whole[0]))
    if lopsided.any():
        split = np.where(lopsided, np.clip(_level(whole, split), profile.bottom, profile.top), split)
        upper = _above(response, planes, bars, split)
    high, low = (np.clip(_level(part, split), profile.bottom, profile.top) for part in (upper, whole - upper))
    return Resultants(high, np.minimum(low, high - _SHORTEST), regime)


def _level(forces: Floats, otherwise: Floats) -> Floats:
    return np.where(forces[0] != 0, forces[1] / np.where(forces[0] != 0, forces[0], 1.0), otherwise)


def _above(response: Response, planes: Floats, bars: Floats, split: Floats) -> Floats:
    """The force and the moment of all that lies above a level. A bar on the level counts half."""
    orders, (knots, sagging) = response.degree + 2, response.reach(planes)
    higher = response.profile.above(np.maximum(knots, split), orders)
    moments = np.where(sagging, higher, response.profile.above(split[None], orders) - higher)
    counted = bars * (np.sign((response.levels[:, None] - split).round(9)) + 1) / 2
    forces: Floats = response.concrete_totals(planes, moments)[1:3]
    forces += np.array([counted.sum(0), response.levels @ counted])
    return forces


def band_areas(profile: Profile, height: float, upper: Floats, lower: Floats, cot: Floats) -> tuple[Floats, Floats]:
    """The strut's section as the member's own shows it at each chord, mm²: a band z·cos²θ high.

    A shape that is not convex can be narrower between the chords, and then neither band is wider than that.
    """
    depth = (upper - lower) * cot**2 / (1 + cot**2)
    levels = np.clip(np.array([upper, upper - depth, lower + depth, lower]), profile.bottom, profile.top)
    areas = profile.above(levels, 1)[0] * height
    waist = np.inf if profile.convex else profile.waist(lower, upper) * depth * height
    return np.minimum(areas[1] - areas[0], waist), np.minimum(areas[3] - areas[2], waist)


def strut_stress(profile: Profile, height: float, upper: Floats, lower: Floats, cot: Floats, shear: Floats) -> Floats:
    """V·cot θ over the smaller band, MPa, for a shear in kN."""
    stress: Floats = 1000 * shear * cot / np.maximum(np.minimum(*band_areas(profile, height, upper, lower, cot)), 1e-9)
    return stress


def mohr(tau: Floats, compression: Floats) -> Floats:
    """cot θ of the principal compression, tan 2θ = 2τ/σ, within the code's range. It is 1 without compression."""
    ratio = np.maximum(compression, 0) / np.maximum(2 * tau, 1e-12)
    return np.clip(ratio + np.sqrt(1 + ratio**2), *COT_THETA)


def flattest(profile: Profile, height: float, upper: Floats, lower: Floats, shear: Floats, limit: float) -> Floats:
    """The largest cot θ at which the strut holds, or the least of the range if it never does."""
    low, high = (np.full(len(shear), end) for end in COT_THETA)
    low = np.where(strut_stress(profile, height, upper, lower, high, shear) <= limit, high, low)
    for _ in range(32):
        middle = (low + high) / 2
        holds = strut_stress(profile, height, upper, lower, middle, shear) <= limit
        low, high = np.where(holds, middle, low), np.where(holds, high, middle)
    return low


def idle(forces: Floats) -> NDArray[np.bool_]:
    """Whether each case has no N and no M, but for rounding."""
    return np.asarray((abs(forces) < 1.0).all(0))


def working_planes(response: Response, forces: Floats, way: float) -> tuple[Solved, Solved]:
    """The planes of the cases, and those in which their shear is carried.

    They differ where N and M are both zero. The shear then brings its own moment, which sags if `way` is 1.
    """
    solved, unloaded = response.solve(forces), idle(forces)
    if not unloaded.any():
        return solved, solved
    slight = response.solve(np.array([[0.0], [way]]))
    return solved, Solved(*(np.where(unloaded, bent, own) for bent, own in zip(slight, solved, strict=True)))
