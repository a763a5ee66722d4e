"""A span under permanent and variable loads, with two layers of bars, to BAEL 91 (J. Païs, exercise 12.4)."""

import beams
import stm

beam = beams.Beam(
    spans=[6000],
    width=280,
    height=650,
    effective_depth=585,
    concrete=stm.Concrete(fck=30),
    steel=stm.Steel(fyk=500),
    code=beams.BAEL91(theta=0.9),
    name="Païs 12.4",
)
beam.add_uniform_load(30, case="G")
beam.add_uniform_load(30, case="Q")
picture = design = beams.design(beam, bottom=["4x20", "4x14"])
assert design.ok and round(design.spans[0].layers[1].start) == 922
