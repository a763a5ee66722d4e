"""A sketch with its top node too low, and the layout that the optimiser makes of it."""

from pathlib import Path

import stm

sketch = stm.read(Path(__file__).with_name("deep_beam.toml"))
sketch.move_node("C", y=1400)
sketch.update_node("C", move="y")
best = stm.optimise(sketch)
picture = stm.compare({"Sketch": sketch, "Optimised": best})
assert picture.best == best and stm.check(best).ok
