"""The forces of a strain plane, and the plane of given forces, for many cases at once.

A plane is e = a + k·u, in ‰ and positive in compression, over the levels u of a `Profile`. Its forces are the
compression n and the sagging moment m divided by the height, both in N. They are the gradient of the section's energy.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._cases import Floats
from ._laws import UNLIMITED, ConcreteLaw, SteelLaw
from ._profile import Profile

_TOLERANCE = 1e-11  # on the forces, as a part of their size


class Solved(NamedTuple):
    """Planes as the rows a and k, their tangent stiffnesses as three rows, and whether each carries its forces."""

    planes: Floats
    stiffness: Floats
    ok: NDArray[np.bool_]


class Response:
    """A section's concrete and bars under strain planes. Bars do not displace concrete.

    Args:
        levels: of the bars.
        areas: at those levels, mm².
    """

    def __init__(
        self, profile: Profile, height: float, concrete: ConcreteLaw, steel: SteelLaw, levels: Floats, areas: Floats
    ) -> None:
        self.profile, self.height, self.concrete, self.steel = profile, height, concrete, steel
        self.levels, self.areas = levels, areas
        self.degree = len(concrete.coefficients)
        self._bar_moments = areas * levels ** np.arange(3)[:, None]
        self._whole = profile.whole[:, None, None]
        # Energy, forces and stiffness are sums of ∫(e − origin)ᵖ·uʳ·b over the ramps, with p + r up to degree + 1.
        terms = [(p, r) for p in range(self.degree + 2) for r in range(self.degree + 2 - p)]
        weights = np.zeros((6, len(terms), len(concrete.knots)))
        for p, row in enumerate(concrete.coefficients * height, 1):
            weights[0, terms.index((p + 1, 0))] = row / (p + 1)
            for r in range(2):
                weights[1 + r, terms.index((p, r))] = row
            for r in range(3):
                weights[3 + r, terms.index((p - 1, r))] = p * row
        self._weights = weights.reshape(6, -1)
        self._first = self.totals(np.array([[1e-6], [0.0]]))[3:] + (
            0 if steel.compression else self._bar_moments.sum(1)[:, None] * steel.modulus
        )
        self._noise = 3e-15 * abs(concrete.coefficients).sum() * profile.whole[0] * height
        self._floor = 1e-12 * self._first * np.array([[1], [0], [1]])

    def reach(self, planes: Floats) -> tuple[Floats, NDArray[np.bool_]]:
        """The level at which each ramp begins, and whether it is then above that level rather than below."""
        a, k = planes
        sagging = k >= 0
        levels = (self.concrete.knots[:, None] - a) / (k + np.where(sagging, 1e-200, 0.0))
        return np.minimum(np.maximum(levels, self.profile.bottom), self.profile.top), sagging

    def concrete_totals(self, planes: Floats, moments: Floats) -> Floats:
        """The concrete's energy, forces and stiffness, from the moments of the area where each ramp acts."""
        offset, terms = planes[0] - self.concrete.origins[:, None], [moments]
        for _ in range(self.degree + 1):
            terms.append(offset * terms[-1][:-1] + planes[1] * terms[-1][1:])
        totals: Floats = self._weights @ np.concatenate(terms).reshape(-1, planes.shape[1])
        return totals

    def totals(self, planes: Floats) -> Floats:
        """Six rows: the energy, n, m, and the tangent stiffnesses dn/da, dn/dk and dm/dk."""
        levels, sagging = self.reach(planes)
        above = self.profile.above(levels, self.degree + 2)
        totals = self.concrete_totals(planes, np.where(sagging, above, self._whole[: self.degree + 2] - above))
        energy, stress, tangent = self.steel.response(self.bar_strains(planes))
        totals[0] += self.areas @ energy
        totals[1:3] += self._bar_moments[:2] @ stress
        totals[3:] += self._bar_moments @ tangent
        return totals

    def bar_strains(self, planes: Floats) -> Floats:
        """One row a level of bars."""
        strains: Floats = planes[0] + planes[1] * self.levels[:, None]
        return strains

    def excess(self, planes: Floats) -> Floats:
        """The largest of a plane's strains, each over its limit (EN 1992-1-1:2004, figure 6.1)."""
        law, (a, k) = self.concrete, planes
        top, bottom = a + k * self.profile.top, a + k * self.profile.bottom
        most, least = np.maximum(top, bottom), np.minimum(top, bottom)
        pivot = most - (most - least) * (1 - law.peak / law.ultimate)
        ratio: Floats = np.maximum(np.maximum(most / law.ultimate, pivot / law.peak), -least / law.cracking)
        if len(self.levels):
            ratio = np.maximum(ratio, -(a + np.minimum(k * self.levels[0], k * self.levels[-1])) / self.steel.ultimate)
        return ratio

    def change(self, stiffness: Floats, forces: Floats | Sequence[float]) -> Floats:
        """The change of plane for a small change of forces. It stays finite where everything has yielded."""
        aa, ak, kk = stiffness + self._floor
        determinant = aa * kk - ak * ak
        determinant = np.where(abs(determinant) > 1e-30 * self._first[0] ** 2, determinant, 1.0)
        change: Floats = np.array([kk * forces[0] - ak * forces[1], aa * forces[1] - ak * forces[0]]) / determinant
        return change

    def solve(self, forces: Floats) -> Solved:
        """The planes that carry forces, by Newton's method on the energy, which a step must lower."""
        count = forces.shape[1]
        found, stiffness, ok = np.zeros((2, count)), np.zeros((3, count)), np.zeros(count, bool)
        cases, size = np.arange(count), _TOLERANCE * abs(forces).sum(0)
        planes = step = _limited(self.change(self._first, forces), 1.5)
        last = np.zeros(count)  # the potential at the last accepted plane; it is zero at rest
        for _ in range(150):
            totals = self.totals(planes)
            residual = forces - totals[1:3]
            potential = totals[0] - (forces * planes).sum(0)
            extent = abs(planes).sum(0)
            # Large strains cost the sums their last digits.
            balanced = abs(residual).sum(0) <= size + self._noise * extent * (1 + extent)
            done = balanced | (extent > 2 * UNLIMITED)
            if done.any():
                finished = cases[done]
                found[:, finished], stiffness[:, finished] = planes[:, done], totals[3:, done]
                ok[finished] = balanced[done]
                if done.all():
                    break
                going = np.flatnonzero(~done)
                cases = cases.take(going)
                size, last, potential, extent = (a.take(going) for a in (size, last, potential, extent))
                forces, planes, step, totals, residual = (
                    a.take(going, 1) for a in (forces, planes, step, totals, residual)
                )
            onward = self.change(totals[3:], residual)
            uphill = (onward * residual).sum(0) <= 0  # on a softening law
            if uphill.any():
                onward = np.where(uphill, 20 * self.change(self._first, residual), onward)
            onward = _limited(onward, 1.0 + 2 * extent)
            worse = potential > last + 1e-9 * abs(last)
            if worse.any():
                # Go half of the last step back.
                planes = np.where(worse, planes - step / 2, planes + onward)
                step, last = np.where(worse, step / 2, onward), np.where(worse, last, potential)
            else:
                planes, step, last = planes + onward, onward, potential
        return Solved(found, stiffness, ok & (self.excess(found) <= 1 + 1e-9))


def _limited(step: Floats, most: float | Floats) -> Floats:
    limited: Floats = step / np.maximum(abs(step).sum(0) / most, 1.0)
    return limited
