"""Layouts of a wall with an opening, from the simplest to the lightest."""

from pathlib import Path

import stm

layouts = stm.generate(stm.read(Path(__file__).with_name("opening_wall.toml")), alternatives=3)
picture = stm.compare(layouts)
assert len(layouts) == 3 and all(row.verdict == "pass" for row in picture)
