"""Stress-strain laws. Here strains are in ‰ and positive in compression, as the laws are written."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from stm import Concrete, Steel
from stm.codes import EC2_2004
from stm.codes._ec2_2004 import clauses

from ._cases import Floats

LAWS = ("parabola-rectangle", "sargin", "linear")

UNLIMITED = 1000.0
"""The strain that stands for no limit."""

_PIECES = 16  # of a law that is no polynomial: its stress is then within 1e-4 of fcd
_GAMMA_CE = 1.2  # on the modulus in the Sargin law (EN 1992-1-1:2004, 5.8.6(3))


@dataclass(frozen=True, eq=False)
class ConcreteLaw:
    """A piecewise polynomial, as a sum of ramps: each adds Σ cₚ·(e − origin)ᵖ to the stress wherever e > knot.

    Attributes:
        knots: one a ramp.
        origins: the knots, but zero for a ramp that has always begun.
        coefficients: cₚ, one row for each p from 1.
        ultimate: the largest strain at the compressed face.
        peak: the largest uniform strain.
        cracking: the largest tensile strain, as a size.
        softens: the stress falls before the ultimate strain.
    """

    knots: Floats
    origins: Floats
    coefficients: Floats
    ultimate: float
    peak: float
    cracking: float
    softens: bool = False

    def stress(self, strains: Floats) -> Floats:
        """MPa."""
        excess = (strains[..., None] - self.origins) * (strains[..., None] > self.knots)
        stresses: Floats = np.sum([excess ** (p + 1) @ row for p, row in enumerate(self.coefficients)], axis=0)
        return stresses


@dataclass(frozen=True)
class SteelLaw:
    """Elastic up to `yielding`, then hardening; slopes in MPa for each ‰.

    Attributes:
        compression: the strain up to which bars are elastic in compression; 0 if they do not count there.
        ultimate: the largest tensile strain.
    """

    modulus: float
    hardening: float
    yielding: float
    compression: float
    ultimate: float

    def response(self, strains: Floats) -> tuple[Floats, Floats, Floats]:
        """The energy, the stress and the tangent modulus."""
        counted = strains if self.compression else np.minimum(strains, 0)
        elastic = np.minimum(np.maximum(counted, -self.yielding), self.yielding)
        plastic = counted - elastic
        first, second = self.modulus * elastic, self.hardening * plastic
        energy = first * (counted - elastic / 2) + second * plastic / 2
        tangent = np.where(plastic == 0, self.modulus, self.hardening)
        return energy, first + second, tangent if self.compression else tangent * (strains <= 0)


def steel_law(code: EC2_2004, steel: Steel, compressed: bool) -> SteelLaw:
    """EN 1992-1-1:2004, 3.2.7: a level top branch with no limit, or an inclined one up to 0.9·εuk."""
    fyd, modulus = code.tie_strength(steel).value, steel.Es / 1000
    yielding, largest = fyd / modulus, 1000 * (steel.eps_uk or 0.0)
    hardening = (steel.k - 1) * fyd / (largest - yielding) if steel.k else 0.0
    return SteelLaw(modulus, hardening, yielding, yielding * compressed, 0.9 * largest or UNLIMITED)


def elastic_laws(steel: Steel, modulus: float, compressed: bool) -> tuple[ConcreteLaw, SteelLaw]:
    """Cracked concrete of a modulus in MPa, and steel, neither with a limit."""
    zero = np.zeros(1)
    return (
        ConcreteLaw(zero, zero, np.array([[modulus / 1000]]), UNLIMITED, UNLIMITED, UNLIMITED),
        SteelLaw(steel.Es / 1000, 0.0, UNLIMITED, UNLIMITED * compressed, UNLIMITED),
    )


def concrete_law(
    code: EC2_2004, concrete: Concrete, law: str, tension: bool, modulus: float | None, peak_strain: float | None
) -> ConcreteLaw:
    """A design law of EN 1992-1-1:2004. It goes on past its limit, so that a search can go there."""
    fcd, modulus = code.fcd(concrete), modulus or concrete.Ecm
    if law == "linear":
        peak = ultimate = 1000 * fcd / modulus
        knots, ramps = np.array([0.0]), np.array([[modulus / 1000]])
    elif law == "sargin":
        peak, ultimate = clauses.sargin(concrete.fck)
        peak = 1000 * peak_strain if peak_strain else peak
        k, ultimate = 1.05 * modulus / _GAMMA_CE * peak / 1000 / fcd, max(ultimate, peak)

        def curve(strains: Floats) -> tuple[Floats, Floats]:
            eta = strains / peak
            below = 1 + (k - 2) * eta
            return fcd * (k - eta) * eta / below, fcd / peak * (k - 2 * eta - (k - 2) * eta**2) / below**2

        knots, ramps = _spline(ultimate * np.linspace(0, 1, _PIECES + 1) ** 1.7, curve)
    else:
        peak, ultimate, n = clauses.parabola_rectangle(concrete.fck)
        if n == 2:
            knots, ramps = np.array([0.0, peak]), np.array([[2 * fcd / peak, 0.0], [-fcd / peak**2, fcd / peak**2]])
        else:

            def curve(strains: Floats) -> tuple[Floats, Floats]:
                rest = np.maximum(1 - strains / peak, 0)
                return fcd * (1 - rest**n), fcd * n / peak * rest ** (n - 1)

            knots, ramps = _spline(peak * (1 - np.linspace(1, 0, _PIECES + 1) ** 2), curve)
    if not tension:
        return ConcreteLaw(knots, knots, ramps, ultimate, peak, UNLIMITED, law == "sargin")
    # The first slope goes on into tension, as a ramp of its own.
    slope, ramps = ramps[0, 0], np.pad(ramps, ((0, 0), (1, 0)))
    ramps[0, :2] = slope, 0.0
    knots, origins = np.append(-math.inf, knots), np.append(0.0, knots)
    return ConcreteLaw(knots, origins, ramps, ultimate, peak, code.fctd(concrete) / slope, law == "sargin")


def _spline(knots: Floats, curve: Callable[[Floats], tuple[Floats, Floats]]) -> tuple[Floats, Floats]:
    """The knots and ramps of a curve that is level past the last knot, and before it matches another's value and slope.

    Each interval is two parabolas. Higher powers would lose their digits at the large strains of yielding steel.
    """
    values, slopes = curve(knots)
    middles = 2 * np.diff(values) / np.diff(knots) - (slopes[:-1] + slopes[1:]) / 2
    between = np.arange(1, len(knots))
    knots, slopes = np.insert(knots, between, (knots[:-1] + knots[1:]) / 2), np.insert(slopes, between, middles)
    first = np.zeros(len(knots))
    first[[0, -1]] = slopes[0], -slopes[-1]
    return knots, np.array([first, np.diff(np.pad(np.diff(slopes) / np.diff(knots) / 2, 1))])
