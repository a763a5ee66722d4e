"""A dapped end with a hanger and inclined bars."""

import stm

materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
model = stm.templates.dapped_end(
    height=900, nib_height=450, shear_span=175, thickness=400, load=300, horizontal=60, **materials
)
picture = design = stm.check(model)
assert design.ok
