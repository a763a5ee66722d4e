"""A corbel with a horizontal force, and the links of Annex J."""

import stm

materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
model = stm.templates.corbel(
    shear_span=200, height=500, thickness=400, column_width=400, load=600, horizontal=120, load_plate=150, **materials
)
picture = design = stm.check(model)
assert design.ok
