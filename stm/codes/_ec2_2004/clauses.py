"""Clauses of EN 1992-1-1:2004, in its own symbols. Lengths are in mm, forces in kN and stresses in MPa."""

import math


def nu_prime(fck: float) -> float:
    """Equation 6.57N: the strength reduction for cracked concrete."""
    return 1 - fck / 250


def fck_confined(fck: float, sigma_2: float) -> float:
    """Equations 3.24 and 3.25: the strength under a lateral compression."""
    return fck + 5 * sigma_2 if sigma_2 <= 0.05 * fck else 1.125 * fck + 2.5 * sigma_2


def v_rd_c(fck: float, d: float, rho_l: float, sigma_cp: float, c_rd_c: float, c_min: float) -> float:
    """Equations 6.2a, 6.2b and 6.3N as a stress, never negative. `c_min` is the factor in v_min."""
    k = min(1 + math.sqrt(200 / d), 2.0)
    plain = max(c_rd_c * k * math.cbrt(100 * min(rho_l, 0.02) * fck), c_min * k * math.sqrt(k * fck))
    return max(plain + 0.15 * sigma_cp, 0.0)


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
