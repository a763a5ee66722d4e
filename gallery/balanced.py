"""A mechanism that does not suit its unequal loads, repaired with the smallest move."""

import stm

sketch = stm.Model(name="Balanced", outline=[(-300, -150), (6300, -150), (6300, 1800), (-300, 1800)])
sketch.add_node("A", 0, 0)
sketch.add_node("B", 6000, 0)
sketch.add_node("C", 2000, 1500)
sketch.add_node("D", 4000, 1500, move="y")
for start, end in ("AC", "CD", "DB", "AB"):
    sketch.add_member(start, end)
sketch.add_support("A", "xy")
sketch.add_support("B", "y")
sketch.add_load("C", fy=-300)
sketch.add_load("D", fy=-150)

model = stm.balance(sketch)
picture = stm.solve(model)
assert round(model.position("D")[1]) == 1200  # the moments under C and D are as 250 to 200
