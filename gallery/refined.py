"""Bottle struts replaced by sub-trusses with secondary ties (Bosc, figure 8)."""

from pathlib import Path

import stm

model = stm.refine(stm.read(Path(__file__).with_name("deep_beam.toml")))
picture = stm.solve(model)
assert round(picture.forces["AC1", "AC2"]) == 220  # equation 6.59
