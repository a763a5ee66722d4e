"""A force near the edge of a wall, which pulls the far edge."""

import stm

materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
model = stm.templates.spreading(width=1000, thickness=300, load=800, load_plate=300, eccentricity=300, **materials)
picture = design = stm.check(model)
assert design.ok
