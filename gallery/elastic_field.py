"""The stress trajectories and principal stresses of a wall with an opening."""

import stm

model = stm.Model(
    name="Wall with an opening",
    thickness=400,
    outline=[(0, 0), (7500, 0), (7500, 4700), (0, 4700)],
    openings=[[(500, 500), (2000, 500), (2000, 2000), (500, 2000)]],
)
model.add_node("A", 250, 0)
model.add_node("B", 7250, 0)
model.add_node("F", 4700, 4700)
model.add_support("A", "xy", plate=500)
model.add_support("B", "y", plate=500)
model.add_load("F", fy=-3000, plate=700)
picture = stm.elastic(model)
assert abs(picture.cut((0, 3000), (7500, 3000)).normal + 3000) < 15
