"""A cap on four piles. A 3D check is never complete."""

import stm

materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
model = stm.templates.pile_cap(piles=4, spacing=1350, height=1000, pile=400, column=500, load=3000, **materials)
picture = design = stm.check(model)
assert design.verdict == "incomplete"
