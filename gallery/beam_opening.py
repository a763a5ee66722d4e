"""A large opening near a support, to BAEL 91 (J. Païs, exercise 12.6).

The course gives only the forces at the middle of the opening: V = 290 + 210 kN and M = 232 + 168 kN·m. The span and
the loads here are chosen to cause them, and the beam runs on past its support to anchor the chords' bars. The top
chord's shear is near its limit: it needs a cover this thin to have about the course's 320 mm of effective depth.
"""

import beams
import stm

beam = beams.Beam(
    spans=[4000],
    cantilevers=(1000, 0),
    support_widths=(300, 500),
    width=500,
    height=1100,
    effective_depth=1050,
    cover=15,
    concrete=stm.Concrete(fck=25),
    steel=stm.Steel(fyk=500),
    code="bael91",
    name="Païs 12.6",
)
beam.add_point_load(580, 3000, case="G")
beam.add_point_load(420, 3000, case="Q")
beam.add_opening(start=1500, length=600, top_chord=350, bottom_chord=250)
picture = design = beams.design(beam)
assert design.ok and round(design.openings[0].top.V) == 518
