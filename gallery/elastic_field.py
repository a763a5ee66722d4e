"""The stress trajectories and principal stresses of a wall with an opening."""

from pathlib import Path

import stm

picture = stm.elastic(stm.read(Path(__file__).with_name("opening_wall.toml")))
assert abs(picture.cut((0, 3000), (7500, 3000)).normal + 3000) < 15
