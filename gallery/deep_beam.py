"""The deep beam of the README, read from its file and checked."""

from pathlib import Path

import stm

picture = design = stm.check(stm.read(Path(__file__).with_suffix(".toml")))
assert design.ok and round(design.steel["A", "B"]) == 2091
