"""Nodes that coincide, and nodes that lie on members."""

import pytest
from analysis.reference import assert_forces, hanger, warned
from builders import triangle, truss
from pytest import approx

import stm
from stm._analysis import contacts


@pytest.fixture(autouse=True, params=["every pair", "tree"])
def search(request, monkeypatch):
    monkeypatch.setattr(contacts, "_FEW", 10**6 if request.param == "every pair" else 0)


def split_triangle(x, y):
    model = truss({"A": (0, 0), "B": (4000, 0), "C": (2000, 1500)}, "AC CB")
    model.add_node("B2", x, y)
    model.add_member("A", "B2")
    model.add_support("A", "xy")
    model.add_support("B2", "y")
    model.add_load("C", fy=-600)
    return model


def test_coincident_nodes_merge_and_keep_the_roller():
    model = split_triangle(4000.0000001, 0)
    solution = stm.solve(model)
    assert solution.forces["A", "B"] == solution.forces["B2", "A"] == approx(400)
    assert solution.reactions["B"] == solution.reactions["B2"] == approx((0, 300))
    assert warned(solution, "B2 coincides with B")
    assert solution.model == model


@pytest.mark.parametrize("point", [(4005, 0), (3995, 0), (4000, 5), (4000, -5), (4003, 4)])
def test_nodes_5_mm_apart_are_named_with_their_gap(point):
    with pytest.raises(stm.EquilibriumError, match=r"Nodes (B and B2|B2 and B) are 5 mm apart"):
        stm.solve(split_triangle(*point))


def test_merged_nodes_add_their_loads():
    model = triangle()
    model.add_node("C2", 2000, 1500, kind="CTT")
    model.add_load("C2", fy=-300)
    solution = stm.solve(model)
    assert (solution.forces["A", "B"], solution.node_types["C"]) == (approx(600), "CTT")


def test_merged_nodes_cannot_have_different_supports():
    model = split_triangle(4000, 0)
    model.add_support("B", "xy")
    with pytest.raises(stm.ModelError, match=r"B and B2 coincide.*keep one support"):
        stm.solve(model)


def test_a_node_on_a_member_divides_it():
    model = triangle(load=0)
    model.update_member("A", "B", kind="tie", width=200)
    for name, x in (("N", 3000), ("M", 2000)):
        model.add_node(name, x, 0)
    model.add_member("M", "C")
    model.add_load("M", fy=-600)
    solution = stm.solve(model)
    assert_forces(solution, {"AM": 400, "MN": 400, "NB": 400, "MC": 600})
    assert solution.graph.edges["M", "N"]["width"] == 200
    with pytest.raises(KeyError, match="pieces"):
        solution.forces["A", "B"]


def test_a_rounded_node_on_a_redundant_member_does_not_unload_it():
    model = hanger()
    model.add_node("N", 1333, 1000)
    assert_forces(stm.solve(model), {"ND": 36 / 1.432, "MD": 100 / 1.432})


def test_a_node_just_off_a_member_is_named():
    model = triangle(load=0)
    model.add_node("M", 2000, 3)
    model.add_member("M", "C")
    model.add_load("M", fx=100)
    with pytest.raises(stm.EquilibriumError, match="M is 3 mm off member A–B"):
        stm.solve(model)


def test_members_that_cross_stay_unconnected():
    model = truss({"A": (0, 0), "B": (4000, 0), "C": (4000, 3000), "D": (0, 3000)}, "AB BC CD DA AC BD")
    assert len(stm.solve(model).forces) == 6


@pytest.mark.parametrize(
    ("point", "end", "message"),
    [
        ((2000, 0), "A", "A–B and A–N repeat each other.*remove one"),
        ((4000, 0), "A", "A–B and A–N repeat each other.*remove one"),
        ((4000, 0), "B", "B–N has zero length.*remove"),
    ],
)
def test_overlapping_and_zero_length_members(point, end, message):
    model = triangle()
    model.add_node("N", *point)
    model.add_member(end, "N")
    with pytest.raises(stm.ModelError, match=message):
        stm.solve(model)


def test_an_unconnected_node_warns_and_cannot_be_loaded():
    model = triangle()
    model.add_node("N", 0, 900)
    assert warned(stm.solve(model), "No member reaches node N")
    model.add_load("N", fy=-1)
    with pytest.raises(stm.ModelError, match=r"Node N has a load but no member.*connect it"):
        stm.solve(model)
