"""Editing, copying, comparing and pickling a model."""

import copy
import pickle

import numpy as np
import pytest
import shapely
from builders import deep_beam, rectangle, triangle
from pytest import approx

import stm


def full_model():
    model = deep_beam(openings=[rectangle(200, 1400, 600, 1800)], mesh=(400, 400), tie={"anchorage": {"A": "hook"}})
    model.update_node("C", move={"y": (500, 1900)})
    model.add_line_load("A", "B", fy=-10, case="Q", nodes=["A", "B"])
    model.add_self_weight(nodes=["A", "B", "C"])
    model.add_combination("main", {"G": 1.35, "Q": 1.5})
    return model


@pytest.mark.parametrize(
    "duplicate",
    [
        stm.Model.copy,
        copy.copy,
        copy.deepcopy,
        lambda model: pickle.loads(pickle.dumps(model)),
        lambda model: stm.Model.from_graph(model.graph),
    ],
)
def test_a_duplicate_is_equal_and_independent(duplicate):
    model = full_model()
    twin = duplicate(model)
    assert twin == model
    twin.graph.edges["A", "B"]["anchorage"]["B"] = "loop"
    twin.graph.nodes["C"]["move"]["x"] = (0, 1)
    twin.combinations[0].factors["G"] = 2
    twin.add_node("N", 1, 1)
    twin.add_member("N", "A")
    assert twin.graph.has_edge("A", "N") and "N" in twin.graph.nodes
    assert model == full_model() != twin


@pytest.mark.parametrize(
    "edit",
    [
        lambda m: m.move_node("C", x=2300.001),
        lambda m: m.rename_node("C", "D"),
        lambda m: m.update_node("C", move=None),
        lambda m: m.update_member("B", "A", width=301),
        lambda m: m.remove_member("A", "C"),
        lambda m: m.remove_support("A"),
        lambda m: m.remove_loads(case="Q"),
        lambda m: m.remove_combination("main"),
        lambda m: setattr(m, "thickness", 301),
        lambda m: setattr(m, "openings", []),
        lambda m: setattr(m, "code", stm.codes.EC2_2004(alpha_cc=0.85)),
    ],
)
def test_every_edit_is_a_difference(edit):
    model = full_model()
    edit(model)
    assert model != full_model()


def test_order_winding_and_display_units_are_no_difference():
    model = deep_beam(outline=rectangle(0, 0, 4600, 2000)[::-1], units=stm.Units(length="m"))
    model.code = stm.codes.EC2_2004()
    model.rename_node("A", "Z")
    model.rename_node("Z", "A")
    assert model == deep_beam() != "a model"


def test_the_users_own_arrays_compare():
    model = triangle()
    model.graph.nodes["A"]["samples"] = np.arange(3.0)
    assert model == copy.deepcopy(model) != triangle()


def test_renaming_follows_the_node_everywhere():
    model = full_model()
    model.rename_node("A", "Left")
    assert model.graph.edges["Left", "B"]["anchorage"] == {"Left": "hook"}
    assert (model.line_loads[0].nodes, model.self_weight.nodes) == (("Left", "B"), ("Left", "B", "C"))
    assert stm.solve(model).forces["Left", "B"] == approx(stm.solve(full_model()).forces["A", "B"])


def test_removing_a_node_takes_what_is_on_it():
    model = full_model()
    model.remove_node("A")
    assert (list(model.graph.edges), list(model.supports), model.line_loads[0].nodes) == ([("B", "C")], ["B"], ("B",))


def test_removing_loads():
    model = full_model()
    model.remove_loads(node="C")
    assert not model.loads and model.line_loads and model.self_weight
    model.remove_loads(case="G")
    assert model.line_loads and not model.self_weight
    model.remove_loads()
    assert not model.line_loads


def test_numpy_values_are_stored_as_plain_ones():
    model = stm.Model()
    for name, point in zip(np.arange(2), np.eye(2, dtype=np.float32), strict=True):
        model.add_node(name, *point)
    model.add_member(*np.arange(2))
    assert [type(name) for name in next(iter(model.graph.edges))] == [int, int]
    assert [type(part) for part in model.position(0)] == [float, float]


def test_a_line_load_tells_points_from_nodes_named_by_pairs():
    model = stm.Model()
    model.add_node((0, 1), 500, 500)
    model.add_line_load((0, 1), (0.0, 1.0), fy=-1)
    assert (model.line_loads[0].start, model.line_loads[0].end) == ((500, 500), (0, 1))


@pytest.mark.parametrize("outer", [1, -1])
@pytest.mark.parametrize("inner", [1, -1])
def test_holes_in_any_winding(outer, inner):
    outline, void = rectangle(0, 0, 600, 800)[::outer], rectangle(150, 150, 450, 650)[::inner]
    for model in (stm.Model(outline=outline, openings=[void]), stm.Model(outline=shapely.Polygon(outline, [void]))):
        assert model.region.area == 330_000
        assert model.region.intersection(shapely.LineString([(0, 400), (600, 400)])).length == 300
