"""A hollow pier: any shapely polygon is a section."""

import shapely

import sections
import stm

outline = shapely.box(-600, 0, 600, 1400) - shapely.box(-380, 250, 380, 1150)
bars = [sections.layer(depth, count, 25) for depth, count in ((70, 8), (490, 2), (910, 2), (1330, 8))]
pier = sections.Section(outline, bars, concrete=stm.Concrete(fck=35), steel=stm.Steel(fyk=500), name="Hollow pier")
picture = result = sections.shear(pier, N=-3000, M=2400, V=1200)
assert result.ok
