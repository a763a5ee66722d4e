"""A force outside the kern of a wall: the tension in the section below returns by a U-shaped path."""

import stm

materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
wall = stm.Model(
    name="Eccentric force", thickness=300, outline=[(0, 0), (1200, 0), (1200, 1400), (0, 1400)], **materials
)
wall.add_node("P", 1020, 1400)
wall.add_load("P", fy=-800, plate=300)
wall.add_node("S", 600, 0)
wall.add_support("S", "y", plate=1200, cut=True)

model = stm.load_path(wall)
assert stm.check(model).ok
picture, options = stm.solve(model), {"paths": True}
