"""A continuous T beam with a cantilever and an opening, to Eurocode 2."""

import beams
import stm

beam = beams.Beam(
    spans=[7000, 6000],
    cantilevers=(0, 1800),
    support_widths=400,
    width=300,
    height=700,
    flange_width=1500,
    flange_depth=150,
    concrete=stm.Concrete(fck=30),
    steel=stm.Steel(fyk=500),
    name="T beam",
)
beam.add_uniform_load(35, case="G")
beam.add_uniform_load(20, case="Q")
beam.add_point_load(60, 3000, case="Q")
beam.add_opening(start=1500, length=500, top_chord=280, bottom_chord=220)
picture = design = beams.design(beam)
assert design.ok
