"""A deep beam's truss over its elastic trajectories: the direct struts follow them, and the hangers do not."""

import stm

materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
model = stm.templates.deep_beam(span=4000, height=2000, thickness=300, load=1200, overhang=400, **materials)
picture = stm.compatibility(model)
assert picture.angles["A", "C"] < 15 < picture.worst
