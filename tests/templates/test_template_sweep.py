"""A seeded sweep of ordinary dimensions through every template."""

import random

import pytest
import shapely

import stm


def dimensions(template, r):
    t = r.choice([250, 300, 400, 500])
    sizes = {"thickness": t, "concrete": stm.Concrete(r.choice([25, 30, 40, 50])), "steel": stm.Steel(500)}

    def cases(v):
        return r.choice([v, v, v, {"G": 0.45 * v, "Q": 0.25 * v}])

    if template == "deep_beam":
        h, kind = r.uniform(800, 4000), r.choice(["mid", "two", "off", "line", "hung", "cont", "contline"])
        force = r.uniform(0.5, 2.5) * t * h / 1000
        sizes |= {"height": h}
        if kind == "mid":
            sizes |= {
                "span": h * r.uniform(0.6, 4.5),
                "load": cases(2 * force),
                "layout": r.choice([None, None, "direct", "truss"]),
            }
        if kind == "two":
            a = h * r.uniform(0.4, 2.3)
            sizes |= {"span": 2 * a + h * r.uniform(0.5, 2), "shear_span": a, "load": cases(force)}
        if kind == "off":
            a, b = h * r.uniform(0.3, 2.3), h * r.uniform(0.3, 2.3)
            sizes |= {"span": a + b, "load_at": a, "load": cases(1.5 * force)}
        if kind in ("line", "hung"):
            s = h * r.uniform(0.7, 3.5)
            sizes |= {"span": s, "line_load": cases(min(2000 * force / s, 3 * t)), "hung": kind == "hung"}
        if kind == "cont":
            sizes |= {"span": h * r.uniform(1, 3), "load": cases(force), "spans": 2}
        if kind == "contline":
            s = h * r.uniform(1, 3)
            sizes |= {"span": s, "line_load": cases(1000 * force / s), "spans": 2}
    if template == "corbel":
        h = r.uniform(350, 900)
        force = r.uniform(0.8, 2.8) * t * h / 1000
        a = h * r.uniform(0.25, 0.8)
        sizes |= {
            "height": h,
            "shear_span": a,
            "column_width": r.uniform(300, 700),
            "load": force,
            "horizontal": r.choice([0, 0.2 * force]),
            "double": r.random() < 0.3,
            "tip_height": r.choice([None, h * r.uniform(0.5, 1)]),
        }
    if template == "dapped_end":
        h = r.uniform(600, 1500)
        nib = h * r.uniform(0.4, 0.65)
        force = r.uniform(0.7, 1.9) * t * nib / 1000
        layout = r.choice([None, "hanger", "inclined"])
        sizes |= {
            "height": h,
            "nib_height": nib,
            "shear_span": nib * r.uniform(0.3, 0.55),
            "load": force,
            "horizontal": 0 if layout == "inclined" else r.choice([0, 0.2 * force]),
            "layout": layout,
        }
    if template == "pile_cap":
        del sizes["thickness"]
        p = r.uniform(300, 600)
        s = p * r.uniform(2.5, 3.2)
        piles = r.choice([2, 2, 3, 4])
        c = p * r.uniform(1, 1.4)
        sizes |= {
            "piles": piles,
            "pile": p,
            "spacing": s,
            "height": s * r.uniform(0.5, 1),
            "column": c,
            "load": cases(r.uniform(3, 8) * c * c / 1000),
        }
    if template == "spreading":
        w = r.uniform(500, 3000)
        a = w * r.uniform(0.12, 0.5)
        sizes |= {
            "width": w,
            "load_plate": a,
            "load": cases(r.uniform(3, 8) * a * t / 1000),
            "eccentricity": r.choice([0, 1, -1]) * r.uniform(0, min(0.42 * w, (w - a) / 2)),
        }
    return sizes


@pytest.mark.parametrize(
    ("template", "seed"),
    [(name, seed) for name in stm.templates.__all__ for seed in range(30 if name == "deep_beam" else 10)],
)
def test_it_balances_stays_inside_and_is_fully_checked(template, seed):
    model = getattr(stm.templates, template)(**dimensions(template, random.Random(seed)))
    design = stm.check(model)
    assert not any("out of balance" in warning for warning in design.warnings)
    concrete = model.region.buffer(1e-6)
    for ends in model.graph.edges:
        assert concrete.covers(shapely.LineString([model.position(name)[:2] for name in ends]))
    if model.dimensions == 2:
        assert {check.status for check in design.checks if check.kind == "fit"} == {"pass"}
        assert "unchecked" not in {check.status for check in design.checks}
