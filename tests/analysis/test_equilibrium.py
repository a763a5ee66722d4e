"""Determinate trusses, mechanisms, and loads that do not balance."""

import math
import pickle

import pytest
from analysis.reference import assert_balanced, assert_forces, stiffness_forces, warned
from builders import trapezoid, triangle, truss
from pytest import approx

import stm

TRAPEZOID = {"AC": -500, "DB": -500, "CD": -400, "AB": 400}


@pytest.mark.parametrize("method", ["elastic", "energy"])
def test_triangle(method):
    solution = stm.solve(triangle(), method=method)
    assert_forces(solution, {"AC": -500, "CB": -500, "AB": 400, "BA": 400})
    assert solution.reactions == {"A": approx((0, 300)), "B": approx((0, 300))}
    assert (solution.mechanisms, solution.redundancies, solution.warnings) == (0, 0, ())


@pytest.mark.parametrize("method", ["elastic", "energy"])
def test_a_mechanism_that_balances_needs_no_dummy_bar(method):
    solution = stm.solve(trapezoid(), method=method)
    assert_forces(solution, TRAPEZOID)
    assert (len(solution.forces), solution.mechanisms, solution.redundancies) == (4, 1, 0)
    assert warned(solution, "1 mechanism", "does not excite")


def test_an_unbalanced_mechanism_names_its_nodes():
    with pytest.raises(stm.EquilibriumError, match=r"missing at [CD] \(.*[CD] \(.*Add a member") as caught:
        stm.solve(trapezoid(at_d=-150))
    assert set(caught.value.missing) == set(pickle.loads(pickle.dumps(caught.value)).missing) == {"C", "D"}
    model = trapezoid(at_d=-150)
    for node, (fx, fy) in caught.value.missing.items():
        model.add_load(node, fx=fx, fy=fy)
    assert_balanced(stm.solve(model))


def test_a_diagonal_balances_it():
    model = trapezoid(at_d=-150)
    model.add_member("C", "B")
    solution = stm.solve(model)
    assert_forces(solution, {"CB": -50 * math.hypot(4000, 1500) / 1500, "AB": 1000 / 3})
    assert solution.reactions == {"A": approx((0, 250)), "B": approx((0, 200))}


def test_a_tie_in_compression_keeps_its_true_force():
    model = triangle(load=600)
    model.update_member("A", "B", kind="tie")
    for method in ("elastic", "energy"):
        solution = stm.solve(model, method=method)
        assert solution.forces["A", "B"] == approx(-400)
        assert warned(solution, "A–B is declared a tie", "compression")


def test_loads_that_balance_need_no_support():
    model = truss({"A": (0, 0), "B": (4000, 0), "C": (2000, 1500)}, "AC CB AB")
    model.add_load("C", fy=-600)
    model.add_load("A", fy=300)
    with pytest.raises(stm.EquilibriumError, match="no support"):
        stm.solve(model)
    model.add_load("B", fy=300)
    solution = stm.solve(model)
    assert_forces(solution, {"AC": -500, "AB": 400})
    assert (solution.mechanisms, solution.reactions) == (3, {})


def test_a_load_on_a_support_goes_to_its_reaction():
    model = triangle()
    model.add_load("A", fx=70, fy=-50)
    assert stm.solve(model).reactions["A"] == approx((-70, 350))


@pytest.mark.parametrize("method", ["elastic", "energy"])
def test_no_load_or_no_free_node_gives_no_force(method):
    unloaded = stm.solve(triangle(load=0), method=method)
    assert set(unloaded.forces.values()) == {0} and warned(unloaded, "no load")
    held = triangle(right="xy")
    held.add_support("C", "xy")
    solution = stm.solve(held, method=method)
    assert (set(solution.forces.values()), solution.reactions["C"], solution.redundancies) == ({0}, (0, 600), 3)


def rounded_trapezoid():
    model = trapezoid()
    model.move_node("D", x=4001, y=1501)
    return model


def test_rounded_coordinates_solve_with_a_warning():
    solution = stm.solve(rounded_trapezoid())
    assert_forces(solution, TRAPEZOID, 2e-3)
    assert warned(solution, "out of balance by", "kN")


@pytest.mark.parametrize("method", ["elastic", "energy"])
def test_an_idle_node_on_a_rounded_mechanism_is_not_blamed(method):
    model = rounded_trapezoid()
    model.add_node("E", 3000, 2200)
    model.add_member("C", "E")
    model.add_member("E", "D")
    solution = stm.solve(model, method=method)
    assert_forces(solution, TRAPEZOID, 2e-3)
    assert solution.forces["C", "E"] == 0
    assert warned(solution, "out of balance")


@pytest.mark.parametrize("method", ["elastic", "energy"])
def test_a_small_imbalance_does_not_spoil_the_redundants(method):
    model = rounded_trapezoid()
    for name, x in (("E", 8000), ("F", 10_000)):
        model.add_node(name, x, -700)
        model.add_support(name, "xy")
        model.add_member("B", name)
    solution = stm.solve(model, method=method)
    assert (solution.mechanisms, solution.redundancies) == (1, 2)
    assert warned(solution, "out of balance")
    if method == "elastic":
        assert_forces(solution, stiffness_forces(model), 1e-8)
    assert_balanced(solution, 2e-3)


@pytest.mark.parametrize(("at_d", "solves"), [(-302, True), (-306, False)])
def test_the_limit_is_one_percent_of_the_largest_load(at_d, solves):
    # C and D move along (0.6, -0.8) and (0.6, 0.8), so each lacks 0.4 of the difference: 1.6 or 4.8 kN in all.
    if solves:
        assert warned(stm.solve(trapezoid(at_d=at_d)), "1.6 kN")
    else:
        with pytest.raises(stm.EquilibriumError, match=r"4\.8 kN in all"):
            stm.solve(trapezoid(at_d=at_d))


def test_a_small_load_with_no_path_is_not_lost_beside_a_large_one():
    model = triangle()
    model.add_node("E", 2000, 2500)
    model.add_member("C", "E")
    model.add_load("E", fx=1)
    with pytest.raises(stm.EquilibriumError, match=r"E \(fx = -1 kN\)"):
        stm.solve(model)


def test_an_imbalance_cannot_hide_by_spreading_along_a_chain():
    model = stm.Model()
    for node in range(400):
        model.add_node(node, 100 * node, 0)
        model.add_support(node, "y")
        if node:
            model.add_member(node - 1, node)
    model.add_load(0, fx=100)
    model.add_load(399, fx=-90)
    with pytest.raises(stm.EquilibriumError, match="10 kN in all"):
        stm.solve(model)


def test_members_almost_in_line_give_a_warning():
    model = triangle()
    model.move_node("C", y=5)
    solution = stm.solve(model)
    assert solution.forces["A", "B"] == approx(300 * 2000 / 5)
    assert warned(solution, "nearly a mechanism")


def test_tripod():
    feet = {
        name: (3000 * math.cos(k * math.tau / 3), 3000 * math.sin(k * math.tau / 3), 0) for k, name in enumerate("ABC")
    }
    model = truss({**feet, "T": (0, 0, 4000)}, "AT BT CT AB BC CA")
    for name in feet:
        model.add_support(name, "z")
    model.add_load("T", fz=-1200)
    solution = stm.solve(model)
    assert_forces(solution, {"AT": -500, "BT": -500, "CT": -500, "AB": 300 / math.sqrt(3)})
    assert solution.reactions["B"] == approx((0, 0, 400))
    assert (solution.mechanisms, solution.node_types["A"], solution.node_types["T"]) == (3, "CTT", "CCC")
    model.add_load("T", fy=100)
    with pytest.raises(stm.EquilibriumError):
        stm.solve(model)
