"""The limits that ACI 318-19 sets on a member's shear, whatever its struts carry. In inches and psi."""

import math

from ..._base.text import num
from ...units import psi
from .._records import Rule, ShearSection


def limit(phi: float, fck: float, section: ShearSection) -> Rule | None:
    """φ·Vn,max in kN for a deep beam, a wall or a corbel; None for any other kind of member."""
    fc, depth, symbol = fck / psi, section.effective_depth, "d"
    if section.structure == "deep-beam":
        # With its grid, a steep strut may go beyond the deep beam's limit by 23.4.4.
        steep = 5 * math.tan(math.radians(min(section.strut_angle, 65.0)))
        if section.meshed and steep > 10:
            stress, clause, how = steep * math.sqrt(fc), "23.2.9, 9.9.2.1, 23.4.4", "5·tan θ·√f'c"
        else:
            stress, clause, how = 10 * math.sqrt(fc), "23.2.9, 9.9.2.1", "10·√f'c"
    elif section.structure == "wall":
        stress, clause, how, depth, symbol = 8 * math.sqrt(fc), "11.5.4.2", "8·√f'c", section.height, "lw"
    elif section.structure == "corbel":
        stress, clause = min(0.2 * fc, 480 + 0.08 * fc, 1600), "23.2.10, 16.5.2.4"
        how = "min(0.2·f'c, 480 + 0.08·f'c, 1600)"
    else:
        return None
    force = phi * stress * psi * section.thickness * depth / 1000
    numbers = f"{phi:g} × {num(stress * psi)} MPa × {num(section.thickness)} mm × {num(depth)} mm"
    return Rule(force, clause, f"φ·{how}·bw·{symbol}, in psi, = {numbers} = {num(force)} kN")
