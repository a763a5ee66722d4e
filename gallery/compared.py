"""Three layouts of one deep beam, ranked by energy."""

import stm

materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
sizes = {"span": 4000, "height": 2000, "thickness": 300, "load": 1200, "overhang": 400, **materials}
layouts = {name: stm.templates.deep_beam(layout=name, **sizes) for name in ("direct", "truss")}
layouts["combined"] = stm.templates.deep_beam(**sizes)
picture = stm.compare(layouts)
assert picture.best == layouts["direct"]
