"""Where beam theory fails in a beam with a dapped end, a point load and an opening."""

import stm

outline = [(400, 0), (12000, 0), (12000, 800), (0, 800), (0, 400), (400, 400)]
model = stm.Model(name="D-regions", outline=outline, openings=[[(7800, 250), (8600, 250), (8600, 550), (7800, 550)]])
model.add_node("A", 200, 400)
model.add_node("B", 11800, 0)
model.add_node("C", 4200, 800)
model.add_support("A", "xy", plate=200)
model.add_support("B", "y", plate=200)
model.add_load("C", fy=-200, plate=200)
picture, options = model, {"d_regions": True}
assert len(stm.d_regions(model).geoms) == 4
