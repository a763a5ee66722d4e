"""A deep beam that is continuous over two spans."""

import stm

materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
model = stm.templates.deep_beam(span=4000, height=2000, thickness=300, load=1200, spans=2, **materials)
picture = design = stm.check(model)
assert design.ok
