"""The load paths of a wall that is loaded over part of its length."""

import stm

materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
wall = stm.Model(name="Wall", thickness=300, outline=[(0, 0), (4600, 0), (4600, 3000), (0, 3000)], **materials)
for name, x, fix in (("A", 300, "xy"), ("B", 4300, "y")):
    wall.add_node(name, x, 0)
    wall.add_support(name, fix, plate=400)
wall.add_line_load((0, 3000), (2800, 3000), fy=-500)

model = stm.load_path(wall)
assert stm.check(model).ok
picture, options = stm.solve(model), {"paths": True}
