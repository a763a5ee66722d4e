"""The optimiser and `balance`, against closed forms."""

import math

import pytest
from builders import MATERIALS, deep_beam, rectangle, trapezoid, triangle, truss
from pytest import approx

import stm

pytestmark = pytest.mark.filterwarnings("error::stm.ModelWarning")

STRAINS = (500 / 200_000) / (0.4 * 30 / (22_000 * 3.8**0.3))


def freed(model, **moves):
    for name, move in moves.items():
        model.update_node(name, move=move)
    return model


@pytest.mark.parametrize("move", [{"y": (0, 9000)}, "y", "xy"])
def test_the_triangle_reaches_its_closed_form(move):
    model = freed(triangle(), C=move)
    assert stm.optimise(model).position("C") == approx((2000, 2000 * math.sqrt(1 + STRAINS)), rel=1e-4)
    assert model.position("C") == (2000, 1500)


def test_tie_work_falls_to_the_bound():
    best = stm.optimise(freed(triangle(), C={"y": (0, 1900)}), objective="tie_work")
    assert best.position("C")[1] <= 1900
    assert stm.solve(best).tie_work == approx(1263.158, rel=1e-6)


def test_stopping_early_is_reported():
    with pytest.warns(stm.ModelWarning, match="did not converge"):
        best = stm.optimise(freed(triangle(), C={"y": (0, 1900)}), objective="tie_work", max_iterations=1)
    assert any("did not converge" in warning for warning in stm.solve(best).warnings)
    best.move_node("C", y=1900)
    assert best.warnings == ()


def test_an_unbounded_problem_is_refused():
    with pytest.raises(stm.ModelError, match=r"unbounded.* C "):
        stm.optimise(freed(triangle(), C="y"), objective="tie_work")


@pytest.mark.parametrize("start", [1000, 1500, 1800, 1990])
def test_a_top_node_rises_until_its_struts_are_just_wide_enough(start):
    from scipy.optimize import brentq

    def spare(y):
        theta = math.atan2(y - 150, 2000)
        return 10.56 * 300 * (250 * math.sin(theta) + 2 * (2000 - y) * math.cos(theta)) - 750_000 / math.sin(theta)

    best = stm.optimise(freed(deep_beam(top=start), C="xy"))
    assert best.position("C") == approx((2300, brentq(spare, 1800, 2000)), abs=0.05)
    assert stm.check(best).ok


def test_the_worst_combination_sets_the_compression_zone():
    model = freed(deep_beam(load=None, top=1500), C="y")
    model.add_load("C", fy=-200, plate=500, case="G")
    model.add_load("C", fy=-150, plate=500, case="Q")
    y = stm.optimise(model).position("C")[1]
    assert 495_000 * 1000 / (y - 150) == approx(17.6 * 300 * 2 * (2000 - y), rel=1e-3)


def test_nothing_passes():
    with pytest.warns(stm.ModelWarning, match="passes.*fails"):
        best = stm.optimise(freed(deep_beam(load=2500), C="y"))
    assert stm.check(best).utilisation <= stm.check(deep_beam(load=2500)).utilisation


def test_struts_stay_clear_of_an_opening():
    model = freed(deep_beam(load=500, top=1100, openings=[rectangle(1000, 1300, 1400, 1600)]), C="y")
    assert stm.check(model).ok
    best = stm.optimise(model)
    assert stm.check(best).ok
    assert 1100 < best.position("C")[1] < 1800


def test_a_mechanism_stays_balanced_and_its_tie_level():
    model = freed(trapezoid(at_d=-150, outline=rectangle(-200, -100, 6200, 2000)), C="y", D="y", A="y", B="y")
    best = stm.optimise(model)
    (_, a), (_, b), (_, c), (_, d) = map(best.position, "ABCD")
    assert a == b
    assert (d - a) / (c - a) == approx(200 / 250)  # the truss follows the moment diagram
    assert (a, c) == approx((-100, 2000), abs=1.5)


def test_angles_stop_at_25_degrees():
    nodes = {"A": (0, 0), "B": (4000, 0), "C": (2000, 1000), "D": (1000, 1000), "E": (1000, 0)}
    model = truss(nodes, "AD DC EC DE AE EB CB")
    model.add_support("A", "xy")
    model.add_support("B", "y")
    model.add_load("C", fy=-600)
    x, y = stm.optimise(freed(model, D="xy", E="x")).position("D")
    assert math.degrees(math.atan2(y, x)) >= 25 - 1e-6
    assert math.degrees(math.atan2(2000 - x, 1000)) >= 25 - 1e-3


def test_a_line_load_cannot_be_dodged():
    model = stm.templates.deep_beam(span=4000, height=3000, thickness=250, line_load=300, **MATERIALS)
    best = stm.optimise(freed(model, C="xy", D="xy"))
    assert [best.position(name)[0] for name in "CD"] == approx([model.position(name)[0] for name in "CD"])


@pytest.mark.parametrize("template", ["deep_beam", "corbel", "pile_cap", "spreading"])
def test_it_is_never_worse_than_a_passing_start(template):
    model = getattr(stm.templates, template)(**stm.templates._EXAMPLES[template], **MATERIALS)
    best = stm.optimise(model)
    assert stm.check(best).ok
    assert stm.solve(best).energy <= stm.solve(model).energy


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: stm.optimise(triangle()), "No node is free"),
        (lambda: stm.optimise(freed(triangle(), C="y"), objective="mass"), "tie_work"),
        (lambda: stm.optimise(freed(triangle(), C={"y": (0, 1000)})), "C starts at y"),
        (lambda: stm.optimise(freed(triangle(load=0), C="y")), "no load"),
        (lambda: stm.balance(trapezoid(at_d=-150)), "No node is free"),
        (lambda: stm.balance(freed(trapezoid(at_d=-150), D={"y": (1400, 1600)})), "widen their bounds"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(stm.ModelError, match=message):
        call()


def test_balance_makes_the_smallest_move():
    assert stm.balance(freed(trapezoid(at_d=-150), D="y")).position("D") == approx((4000, 1200))
    both = stm.balance(freed(trapezoid(at_d=-150), C="xy", D="xy"))
    c = 1500 * 1.8 / 1.64  # the foot of the perpendicular from (1500, 1500) to the line d = 0.8·c
    assert [*both.position("C"), *both.position("D")] == approx([2000, c, 4000, 0.8 * c], rel=1e-5)
    assert stm.balance(freed(trapezoid(), C="y")) == freed(trapezoid(), C="y")


def test_a_hung_load_does_not_slide_up_its_hanger():
    model = deep_beam(load=None)
    model.add_node("D", 2300, 400, move="y")
    model.add_member("D", "C")
    model.add_load("D", fy=-400, plate=200)
    assert stm.optimise(freed(model, C="y")).position("D") == (2300, 400)
