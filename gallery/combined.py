"""The two layouts of a dapped end, combined by their stiffness (Bosc, figure 7)."""

import stm

sizes = {"height": 900, "nib_height": 450, "shear_span": 175, "thickness": 400, "load": 300}
model = stm.combine([stm.templates.dapped_end(layout=layout, **sizes) for layout in ("hanger", "inclined")])
picture, options = stm.solve(model), {"parts": True}
assert 0.3 < min(model.shares) < 0.5
