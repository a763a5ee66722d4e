"""Clauses of EN 1992-1-1:2004, in its own symbols. Lengths are in mm, forces in kN and stresses in MPa."""

import math
from typing import Any, TypeAlias

import numpy as np

Numbers: TypeAlias = Any
"""A float, or an array with one for each load case."""

COT_THETA = (1.0, 2.5)
"""Equation 6.7N: the range of a web strut's cot θ."""


def nu_prime(fck: float) -> float:
    """Equation 6.57N: the strength reduction for cracked concrete."""
    return 1 - fck / 250


def fck_confined(fck: float, sigma_2: float) -> float:
    """Equations 3.24 and 3.25: the strength under a lateral compression."""
    return fck + 5 * sigma_2 if sigma_2 <= 0.05 * fck else 1.125 * fck + 2.5 * sigma_2


def parabola_rectangle(fck: float) -> tuple[float, float, float]:
    """Table 3.1: εc2 and εcu2 in ‰, and the exponent n."""
    if fck <= 50:
        return 2.0, 3.5, 2.0
    brittle = ((90 - fck) / 100) ** 4
    ultimate = 2.6 + 35 * brittle
    return min(2.0 + 0.085 * math.pow(fck - 50, 0.53), ultimate), ultimate, 1.4 + 23.4 * brittle


def sargin(fck: float) -> tuple[float, float]:
    """Table 3.1: εc1 and εcu1 in ‰."""
    return min(0.7 * math.pow(fck + 8, 0.31), 2.8), 3.5 if fck <= 50 else 2.8 + 27 * ((90 - fck) / 100) ** 4


def stress_block(fck: float) -> tuple[float, float]:
    """Equations 3.19 to 3.22: λ and η of the rectangular stress block."""
    above = max(fck - 50, 0.0)
    return 0.8 - above / 400, 1 - above / 200


def rho_min(fctm: float, fyk: float) -> float:
    """Equation 9.1N: the least ratio of a beam's tension steel."""
    return max(0.26 * fctm / fyk, 0.0013)


def rho_w_min(fck: float, fyk: float) -> float:
    """Equation 9.5N: the least ratio of shear steel."""
    return 0.08 * math.sqrt(fck) / fyk


def link_spacings(d: Numbers) -> tuple[Numbers, Numbers]:
    """Equations 9.6N and 9.8N: the largest spacing of upright links along the member, and of their legs across it."""
    return 0.75 * d, np.minimum(0.75 * d, 600.0)


def alpha_cw(sigma_cp: Numbers, fcd: float, fctm: float) -> Numbers:
    """Equation 6.11N for a mean compression, and the French annex for a mean tension, which is negative."""
    return np.interp(sigma_cp, [-fctm, 0, 0.25 * fcd, 0.5 * fcd, fcd], [0, 1, 1.25, 1.25, 0])


def v_rd_c(fck: float, d: Numbers, rho_l: Numbers, sigma_cp: Numbers, c_rd_c: float, c_min: float) -> Numbers:
    """Equations 6.2a, 6.2b and 6.3N as a stress, never negative. `c_min` is the factor in v_min."""
    k = np.minimum(1 + np.sqrt(200 / d), 2.0)
    plain = np.maximum(c_rd_c * k * np.cbrt(100 * np.minimum(rho_l, 0.02) * fck), c_min * k * np.sqrt(k * fck))
    return np.maximum(plain + 0.15 * sigma_cp, 0.0)


def tension_partial(F: float, a: float, b: float) -> float:
    """Equation 6.58: the transverse tension of a partial discontinuity."""
    return F / 4 * max(b - a, 0.0) / b


def tension_full(F: float, a: float, h: float) -> float:
    """Equation 6.59: the transverse tension of a full discontinuity. It holds for a ≤ h, and stays level beyond."""
    return F / 4 * (1 - 0.7 * min(a / h, 1.0))


def b_ef(a: float, H: float) -> float:
    """Figure 6.25 b: the effective width of a full discontinuity."""
    return 0.5 * H + 0.65 * a


def bar_gap(phi: float, d_g: float) -> float:
    """8.2(2): the least clear distance between bars."""
    return max(phi, d_g + 5, 20.0)


def mandrel_table(phi: float) -> float:
    """Table 8.1N: the mandrel that does not harm the bar."""
    return 4 * phi if phi <= 16 else 7 * phi


def mandrel_bearing(F_bt: float, a_b: float, phi: float, fcd: float) -> float:
    """Equation 8.1: the mandrel that does not crush the concrete inside the bend."""
    return 1000 * F_bt * (1 / a_b + 1 / (2 * phi)) / fcd


def f_bd(fctd: float, phi: float, good_bond: bool) -> float:
    """Equation 8.2: the ultimate bond stress."""
    return 2.25 * (1.0 if good_bond else 0.7) * min(1.0, (132 - phi) / 100) * fctd


def l_b_rqd(phi: float, sigma_sd: float, fbd: float) -> float:
    """Equation 8.3: the basic anchorage length."""
    return phi / 4 * sigma_sd / fbd


def l_b_min(lb_rqd: float, phi: float) -> float:
    """Equation 8.6: the least anchorage length in tension."""
    return max(0.3 * lb_rqd, 10 * phi, 100.0)


def alpha_1(phi: float, c_d: float, bent: bool) -> float:
    """Table 8.2: the effect of the bar's shape."""
    return 0.7 if bent and c_d > 3 * phi else 1.0


def alpha_2(phi: float, c_d: float, bent: bool) -> float:
    """Table 8.2: the effect of the cover."""
    return min(max(1 - 0.15 * (c_d - (3 if bent else 1) * phi) / phi, 0.7), 1.0)


def alpha_5(p: float) -> float:
    """Table 8.2: the effect of a transverse pressure."""
    return min(max(1 - 0.04 * p, 0.7), 1.0)


def strain_difference(sigma_s: float, rho: float, fct_eff: float, Es: float, Ecm: float, k_t: float) -> float:
    """Equation 7.9: the mean strain of the steel less that of the concrete."""
    return max(sigma_s - k_t * fct_eff * (1 + Es / Ecm * rho) / rho, 0.6 * sigma_s) / Es


def s_r_max(c: float, phi: float, rho: float, k_2: float, k_3: float) -> float:
    """Equation 7.11: the largest crack spacing, for ribbed bars."""
    return k_3 * c + 0.425 * 0.8 * k_2 * phi / rho


def k_3_france(c: float) -> float:
    """French annex to 7.3.4(3): the factor on the cover."""
    return 3.4 * min(1.0, math.pow(25 / c, 2 / 3))
