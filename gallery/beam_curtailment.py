"""Where a second layer of bars may stop, to BAEL 91 (J. Païs, exercise 12.3)."""

import beams
import stm

beam = beams.Beam(
    spans=[5400],
    width=200,
    height=600,
    effective_depth=550,
    cover=20,
    concrete=stm.Concrete(fck=20),
    steel=stm.Steel(fyk=400),
    code=beams.BAEL91(theta=0.9),
    name="Païs 12.3",
)
beam.add_uniform_load(55)
picture = design = beams.design(beam, bottom=["3x20", "2x16"])
assert round(design.spans[0].layers[1].start) == 895
