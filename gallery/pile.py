"""A bored pile under compression, bending and shear (Thonier, annex H)."""

import sections
import stm

pile = sections.circle(
    diameter=800,
    bars=sections.ring(count=8, diameter=25, axis_cover=80, offset=True),
    concrete=stm.Concrete(fck=25),
    steel=stm.Steel(fyk=500, k=1.08, eps_uk=0.05),
    name="Pile",
)
picture = result = sections.shear(pile, N=-1500, M=400, V=700)
assert round(result.z) == 472
