"""A deep beam under two loads: a direct strut and stirrups share each of them."""

import stm

materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
model = stm.templates.deep_beam(span=6000, shear_span=2000, height=1500, thickness=350, load=700, **materials)
picture = design = stm.check(model)
assert design.ok
