"""A wall that carries a load hung from its soffit."""

import stm

materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
model = stm.templates.deep_beam(span=5000, height=3000, thickness=250, line_load=200, hung=True, **materials)
picture = design = stm.check(model)
assert design.ok
