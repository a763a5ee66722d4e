"""Line loads and self-weight keep their resultant."""

import numpy as np
import pytest
import shapely
from analysis.reference import assert_balanced, random_truss, warned
from builders import deep_beam, rectangle, trapezoid, triangle
from pytest import approx

import stm


def assert_resultant(model, force, point):
    solution = stm.solve(model)

    def spatial(vector):
        return np.pad(np.array(vector, float), (0, 3 - len(vector)))

    moments = [np.cross(spatial(model.position(n)) - spatial(point), spatial(f)) for n, f in solution.loads.items()]
    assert np.sum(list(solution.loads.values()), 0) == approx(force)
    assert np.sum(moments, 0) == approx(np.zeros(3), abs=1e-6 * np.linalg.norm(force))
    assert_balanced(solution)


def test_a_line_load_goes_to_the_nearest_row():
    model = trapezoid()
    model.remove_loads()
    model.add_line_load((0, 1700), (6000, 1700), fy=-100)
    solution = stm.solve(model)
    assert solution.loads == {"C": approx((0, -300)), "D": approx((0, -300))}
    assert warned(solution, "nearest row of nodes: C, D")


def test_the_lever_rule():
    model = triangle(load=0)
    model.add_line_load("A", (2000, 0), fy=-100)
    assert stm.solve(model).loads == {"A": approx((0, -150)), "B": approx((0, -50))}


@pytest.mark.parametrize("dimensions", [2, 3])
@pytest.mark.parametrize("seed", range(8))
def test_any_line_load_keeps_its_resultant(seed, dimensions):
    model, random = random_truss(seed, dimensions=dimensions), np.random.default_rng(seed)
    model.remove_loads()
    start, end, load = random.uniform(0, 5000, dimensions), random.uniform(0, 5000, dimensions), random.normal(size=3)
    load = load[:dimensions]
    model.add_line_load(start, end, nodes=range(3 + seed % 5), **dict(zip(("fx", "fy", "fz"), load, strict=False)))
    assert_resultant(model, load * np.linalg.norm(end - start) / 1000, (start + end) / 2)


@pytest.mark.parametrize("nodes", [None, ["A", "B"], ["A", "C"]])
def test_self_weight_acts_at_the_centroid(nodes):
    model = deep_beam(load=0, openings=[rectangle(3000, 1400, 4000, 1900)])
    model.add_self_weight(case=None, nodes=nodes)
    x = (9.2 * 2300 - 0.5 * 3500) / 8.7
    assert_resultant(model, (0, -8.7 * 0.3 * 25), (x, 0))


def test_self_weight_in_3d():
    model = random_truss(0, dimensions=3)
    model.remove_loads()
    model.outline, model.thickness = shapely.box(0, 0, 5000, 4000), 1000
    model.add_self_weight(unit_weight=24, case=None)
    assert_resultant(model, (0, 0, -480), (2500, 2000, 0))


def test_self_weight_is_permanent_and_counted_once():
    model = deep_beam(load=0)
    model.add_self_weight()
    model.add_self_weight()
    assert stm.solve(model).reactions["A"] == approx((0, 1.35 * 9.2 * 0.3 * 25 / 2))


def test_a_repeated_line_load_adds_and_says_so():
    model = deep_beam(load=0)
    for _ in range(2):
        model.add_line_load((0, 2000), (4600, 2000), fy=-100)
    solution = stm.solve(model)
    assert solution.loads == {"C": approx((0, -920))} and warned(solution, "given 2 times")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (((0, 2000), (2000, 2000)), "resultant 1300 mm off what C can carry.*nodes"),
        (((0, 2500), (4600, 2500)), "not all on the concrete.*move it"),
        (((0, 0, 0), (1, 1, 1)), "mixes 2D and 3D"),
    ],
)
def test_line_loads_that_cannot_be_carried(line, message):
    model = deep_beam()
    model.add_line_load(*line, fy=-10)
    with pytest.raises(stm.ModelError, match=message):
        stm.solve(model)


def test_self_weight_needs_the_concrete():
    model = triangle()
    model.add_self_weight()
    with pytest.raises(stm.ModelError, match="outline and thickness"):
        stm.solve(model)
