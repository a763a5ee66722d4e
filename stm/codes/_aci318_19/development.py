"""Development lengths of ACI 318-19 chapter 25, for uncoated bars in normal-weight concrete. In inches and psi."""

import math

from ..._base.text import num
from ...units import inch, psi
from .._records import BarEnd, Rule

_NO_6, _NO_11 = 0.751, 1.42  # diameters in inches, with their metric twins


def _root(fc: float) -> float:
    """25.4.1.4."""
    return min(math.sqrt(fc), 100.0)


def straight(fck: float, fyk: float, bar: BarEnd, excess: float) -> Rule:
    """25.4.2.4 with Ktr = 0. `excess` is As,required/As,provided where 25.4.10 allows it, and else 1."""
    fc, fy, db = fck / psi, fyk / psi, bar.diameter / inch
    psi_t, psi_s = 1.0 if bar.good_bond else 1.3, 0.8 if db <= _NO_6 else 1.0
    psi_g = 1.0 if fyk <= 420.1 else 1.15 if fyk <= 552 else 1.3
    confinement = min((min(bar.cover, bar.gap / 2) + bar.diameter / 2) / bar.diameter, 2.5)
    diameters = 3 / 40 * fy * psi_t * psi_s * psi_g / (_root(fc) * confinement)
    length = max(excess * diameters * bar.diameter, 12 * inch)
    reduced = f"{excess:.3f} (As,required/As,provided) × " if excess < 1 else ""
    formula = (
        f"ld/db = 3/40·fy·ψt·ψs·ψg/(√f'c·cb/db), in psi, = 3/40 × {fy:.0f} × {psi_t:g} × {psi_s:g} × {psi_g:g} / "
        f"({_root(fc):.2f} × {confinement:.3f}) = {diameters:.2f}; "
        f"ld = max({reduced}{diameters:.2f} × {num(bar.diameter)} mm, 304.8 mm) = {num(length)} mm"
    )
    return Rule(length, "25.4.2.4", formula)


def hooked(fck: float, fyk: float, bar: BarEnd) -> Rule:
    """25.4.3.1, with no ties counted round the hook."""
    fc, fy, db = fck / psi, fyk / psi, bar.diameter / inch
    psi_r = 1.0 if db <= _NO_11 and bar.gap + bar.diameter >= 6 * bar.diameter else 1.6
    psi_o = 1.0 if db <= _NO_11 and bar.cover >= 6 * bar.diameter else 1.25
    psi_c = min(fc / 15_000 + 0.6, 1.0)
    basic = fy * psi_r * psi_o * psi_c * math.pow(db, 1.5) / (55 * _root(fc)) * inch
    length = max(basic, 8 * bar.diameter, 6 * inch)
    formula = (
        f"fy·ψr·ψo·ψc·db^1.5/(55·√f'c), in psi and inches, = {fy:.0f} × {psi_r:g} × {psi_o:g} × {psi_c:.3f} × "
        f"{db:.3f}^1.5 / (55 × {_root(fc):.2f}) = {num(basic)} mm; ldh = max(that, 8·db, 152.4 mm) = {num(length)} mm"
    )
    return Rule(length, "25.4.3.1", formula)
