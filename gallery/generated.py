"""A wall with an opening: its elastic field, the bare optimum, and the design that is found."""

from pathlib import Path

from matplotlib import pyplot

import stm

wall = stm.read(Path(__file__).with_name("opening_wall.toml"))
optimum = stm.generate(wall, simplify=False)
optimum.name = "The bare optimum"
bare = stm.solve(optimum)
design = stm.check(stm.generate(wall))
assert design.ok and bare.tie_work < design.solution.tie_work < 13_500

figure, axes = pyplot.subplots(1, 3, figsize=(21, 6.2), layout="constrained")
stm.plot(stm.elastic(wall), ax=axes[0])
stm.plot(bare, ax=axes[1], labels=False)
stm.plot(design, ax=axes[2])
