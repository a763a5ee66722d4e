"""The shear stress over the depth, τ = dF/(b·dx), from the exact change of the normal stresses with the moment."""

import numpy as np

from ._cases import Floats
from ._response import Response

_SAMPLES = 40
_BESIDE = 1e-9  # a level this far from a bar or a corner is on one side of it


class Flow:
    """The shear stress for each newton of shear, in some planes.

    Args:
        planes: one column a case.
        stiffness: the tangent stiffness of each.
    """

    def __init__(self, response: Response, planes: Floats, stiffness: Floats) -> None:
        self.response, self.planes = response, planes
        # dM = V·dx at constant N.
        self.rate = rate = response.change(stiffness, (0.0, 1 / response.height))
        self.knots, self.sagging = response.reach(planes)
        self.orders = response.degree + 1
        self.at_knots = response.profile.above(self.knots, self.orders)
        # Each ramp's tangent modulus times the rate of strain, as a polynomial in u.
        offset, tangent = planes[0] - response.concrete.origins[:, None], np.zeros((self.orders, *self.knots.shape))
        for p, row in list(enumerate(response.concrete.coefficients, 1))[::-1]:
            tangent = _times(tangent, offset, planes[1])
            tangent[0] += p * row[:, None]
        self.polynomials = _times(tangent, rate[0], rate[1]) * response.height
        self.ramp_totals = (self.polynomials * self.at_knots).sum(0)
        moduli = response.steel.response(response.bar_strains(planes))[2]
        forces = moduli * response.bar_strains(rate) * response.areas[:, None]
        self.bars_above = np.concatenate((np.cumsum(forces[::-1], 0)[::-1], np.zeros((1, planes.shape[1]))))

    def at(self, levels: Floats) -> Floats:
        """The stress at levels, one row each: the same for all cases as a single column, or a column for each."""
        response = self.response
        moments, rows = response.profile.above(levels, self.orders), np.searchsorted(response.levels, levels)
        flow = self.bars_above[rows[:, 0]] if levels.shape[1] == 1 else np.take_along_axis(self.bars_above, rows, 0)
        for ramp, (knot, total) in enumerate(zip(self.knots, self.ramp_totals, strict=True)):
            whole = sum(moment * factor for moment, factor in zip(moments, self.polynomials[:, ramp], strict=True))
            upper = np.where(levels > knot, whole, total)
            flow = flow + np.where(self.sagging, upper, whole - upper)
        widths = response.profile.width(levels)
        return flow / np.where(widths > 1e-3, widths, np.inf)

    def peak(self) -> tuple[Floats, Floats]:
        """The largest stress and its level. It is sought on both sides of each bar and corner, and then closely."""
        response, cases = self.response, np.arange(self.planes.shape[1])
        profile = response.profile
        breaks = np.concatenate((response.levels, profile.corners))
        shared = np.concatenate(
            (np.linspace(profile.bottom, profile.top, _SAMPLES), breaks - _BESIDE, breaks + _BESIDE)
        )
        shared = np.clip(np.sort(shared), profile.bottom, profile.top)
        # A thin compression zone would fall between the common levels.
        axis = self.knots[int(np.argmax(np.isfinite(response.concrete.knots)))]
        face = np.where(self.sagging, profile.top, profile.bottom)
        own = np.clip(axis + (face - axis) * np.array([[0.0], [0.15], [0.35], [0.6]]), profile.bottom, profile.top)
        stresses = abs(np.concatenate((self.at(shared[:, None]), self.at(own))))
        best = stresses.argmax(0)
        highest = stresses[best, cases]
        level = np.where(
            best < len(shared), shared[np.minimum(best, len(shared) - 1)], own[np.maximum(best - len(shared), 0), cases]
        )
        step = (profile.top - profile.bottom) / (_SAMPLES - 1)
        for _ in range(4):
            step /= 3
            near = np.clip(level + step * np.array([[-2.0], [-1.0], [1.0], [2.0]]), profile.bottom, profile.top)
            stresses = abs(self.at(near))
            best = stresses.argmax(0)
            better = stresses[best, cases] > highest
            highest = np.where(better, stresses[best, cases], highest)
            level = np.where(better, near[best, cases], level)
        return highest, level


def _times(polynomial: Floats, constant: Floats, slope: Floats) -> Floats:
    """A polynomial in u, by its coefficients, times constant + slope·u."""
    product: Floats = polynomial * constant
    product[1:] += polynomial[:-1] * slope
    return product
