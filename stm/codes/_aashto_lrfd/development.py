"""Development lengths of AASHTO LRFD 5.10.8.2, for uncoated bars in normal-weight concrete. In inches and ksi."""

import math

from ..._base.text import num
from ...units import inch, ksi
from .._records import BarEnd, Rule


def development(fck: float, bar: BarEnd, bend: tuple[float, float] | None) -> Rule:
    """5.10.8.2.1 with ktr = 0; or 5.10.8.2.4a for a `bend` of a radius in mm to the bar's centre and a factor ν."""
    fc, fy, db = fck / ksi, bar.fyk / ksi, bar.diameter / inch
    hook = db * bend[0] / inch * bend[1] * fc / (math.pi * db**2 / 4) if bend else 0.0
    basic = 0.17 * db * (max(fy - hook, 0.0) / (1.97 * math.pow(fc, 0.25))) ** 2 * inch
    location = 1.0 if bar.good_bond else 1.3
    confinement = min(max(bar.diameter / (min(bar.cover, bar.gap / 2) + bar.diameter / 2), 0.3), 1.0)
    straight = basic * location * confinement
    formula = (
        f"ldb = 0.17·db·((fy − Fh/Ab)/(1.97·f'c^0.25))², in ksi, = 0.17 × {num(bar.diameter)} mm × (({fy:.1f} − "
        f"{hook:.1f}) / (1.97 × {fc:.2f}^0.25))² = {num(basic)} mm; ldb·λrl·λrc = {num(basic)} mm × {location:g} × "
        f"{confinement:.3f} = {num(straight)} mm"
    )
    if bend is None:
        length = max(straight, 12 * inch)
        return Rule(length, "5.10.8.2.1", f"{formula}; ld = max(that, 304.8 mm) = {num(length)} mm")
    length = max(straight + bend[0] + bar.diameter / 2, 8 * bar.diameter, 6 * inch)
    return Rule(length, "5.10.8.2.4a", f"{formula}; ldh = max(that + R + db/2, 8·db, 152.4 mm) = {num(length)} mm")
