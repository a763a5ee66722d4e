"""Seeded properties: a design does not depend on how its model is written down."""

import json
import math
import random

import pytest
from builders import rectangle
from pytest import approx

import stm


def description(seed):
    """A random beam with a hanger on one side, sometimes with an opening, a horizontal force or given sizes."""
    r = random.Random(seed)
    span, height, low, high = r.uniform(3000, 6000), r.uniform(1200, 2500), r.uniform(90, 200), r.uniform(80, 250)
    at, overhang = r.uniform(0.55, 0.7) * span, r.uniform(220, 500)
    nodes = {"A": (0, low), "B": (span, low), "C": (at, height - high)}
    nodes |= {"D": (at * r.uniform(0.4, 0.6), height - high)}
    nodes |= {"E": (nodes["D"][0] + r.choice([0, 0, 0, 300]), low)}
    members = {("A", "D"): {}, ("D", "C"): {}, ("E", "C"): {}, ("C", "B"): {}}
    members["D", "E"] = r.choice([{}, {"width": 500}, {"bars": "12x12"}])
    members["A", "B"] = r.choice([{}, {"width": 2 * low}, {"bars": "6x20", "anchorage": "bend"}, {"area": 1500}])
    x, y = r.uniform(0.1, 0.8) * span, r.uniform(0.25, 0.5) * height
    return {
        "nodes": nodes,
        "members": members,
        "outline": rectangle(-overhang, 0, span + overhang, height),
        "openings": [rectangle(x, y, x + 300, y + 300)] * r.randint(0, 1),
        "load": (r.choice([0, 0, 60]), -r.uniform(200, 900), r.choice([400, (400, 200)]), r.choice([None, "G"])),
    }


def build(parts, *, shuffle=None, sign=1, shift=(0, 0)):
    def place(point):
        return sign * point[0] + shift[0], point[1] + shift[1]

    nodes, members = list(parts["nodes"].items()), list(parts["members"].items())
    if shuffle:
        shuffle.shuffle(nodes)
        shuffle.shuffle(members)
        members = [(ends[:: shuffle.choice([1, -1])], options) for ends, options in members]
    model = stm.Model(thickness=300, concrete=stm.Concrete(35), steel=stm.Steel(500))
    model.outline = [place(point) for point in parts["outline"]]
    model.openings = [[place(point) for point in opening] for opening in parts["openings"]]
    for name, point in nodes:
        model.add_node(name, *place(point))
    for ends, options in members:
        model.add_member(*ends, **options)
    model.add_support("A", "xy", plate=350)
    model.add_support("B", "y", plate=350)
    fx, fy, plate, case = parts["load"]
    model.add_load("C", fx=sign * fx, fy=fy, plate=plate, case=case)
    return model


def utilisations(design):
    worst = {}
    for check in design.checks:
        key = check.kind, "".join(sorted(check.element or "")), check.combination
        worst[key] = max(worst.get(key, 0), math.inf if check.utilisation is None else check.utilisation)
    return worst


@pytest.mark.parametrize("seed", range(40))
def test_order_direction_place_and_mirror_change_nothing(seed):
    parts = description(seed)
    design = stm.check(build(parts))
    json.dumps(design.to_dict(), allow_nan=False)
    for change in ({"shuffle": random.Random(seed)}, {"shift": (81_234.5, -20_000.25)}, {"sign": -1}):
        other = stm.check(build(parts, **change))
        assert other.verdict == design.verdict
        assert utilisations(other) == approx(utilisations(design), rel=1e-3), change


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("units", [("in", "kip", "ksi"), ("m", "N", "kPa")])
def test_units_change_nothing(seed, units, tmp_path):
    model = build(description(seed))
    expected = utilisations(stm.check(model))
    model.units = stm.Units(length=units[0], force=units[1], stress=units[2])
    stm.write(model, tmp_path / "model.toml")
    assert utilisations(stm.check(stm.read(tmp_path / "model.toml"))) == approx(expected, rel=1e-6)
