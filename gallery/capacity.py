"""The load that an existing beam can carry. Its mesh may act as stirrups, but here the direct struts carry it all."""

import stm

materials = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
model = stm.templates.deep_beam(
    span=4000,
    height=2000,
    thickness=300,
    load=1200,
    bars="8x20",
    mesh=(800, 800),
    effective_depth=1850,
    support_plate=400,
    load_plate=500,
    **materials,
)
picture = result = stm.capacity(model)
assert result.factor > 1 and stm.check(result.model).ok
