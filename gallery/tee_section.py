"""A T section with its sizes and bars."""

import sections
import stm

bars = [sections.layer(50, 6, 12), sections.layer(590, 2, 20), sections.layer(645, 3, 25)]
materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
picture = sections.tee(
    width=300, height=700, flange_width=1000, flange_depth=150, bars=bars, name="T beam", **materials
)
