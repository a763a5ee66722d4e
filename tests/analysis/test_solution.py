"""The solution as a value."""

import copy
import json
import pickle

import pytest
from analysis.reference import hanger
from builders import deep_beam, triangle
from pytest import approx

import stm


def test_tie_work_and_energy():
    solution = stm.solve(triangle())
    assert solution.tie_work == approx(1600)
    assert solution.energy == approx(1600 * 0.0025 + 2500 * 12 / (22_000 * 3.8**0.3))
    model = triangle(concrete=stm.Concrete(fck=42), steel=stm.Steel(fyk=400))
    assert stm.solve(model).energy == approx(1600 * 0.002 + 2500 * 16.8 / (22_000 * 5**0.3))


def test_the_graph_has_forces_and_types():
    graph = stm.solve(triangle()).graph
    assert graph.edges["B", "A"] == approx({"force": 400, "length": 4000})
    assert (graph.nodes["A"]["type"], graph.nodes["A"]["reaction"]) == ("CCT", approx((0, 300)))


def test_solving_leaves_the_model_alone():
    model = deep_beam()
    str(stm.solve(model))
    assert model == deep_beam()


def test_a_new_solution_follows_an_edit_and_an_earlier_one_does_not():
    model = triangle()
    earlier = stm.solve(model)
    model.move_node("C", y=1000)
    assert stm.solve(model).forces["A", "B"] == approx(600)
    model.add_load("C", fy=5000)
    model.update_member("A", "B", kind="strut")
    model.name = "Other"
    model.remove_node("A")
    assert earlier.forces["A", "B"] == approx(400)
    assert earlier.model == triangle()
    assert earlier.to_dict() == stm.solve(triangle()).to_dict()


def test_nested_attributes_are_not_shared():
    model = hanger(force={"W": 40})
    model.add_load("D", fy=-10, case="W")
    model.add_combination("wind", {"W": 1.5})
    before, solution = copy.deepcopy(model), stm.solve(model)
    for graph in (model.graph, solution.model.graph, solution.graph):
        graph.graph["combinations"][0].factors["W"] = 9
    for graph in (model.graph, solution.model.graph):
        graph.edges["M", "D"]["force"]["W"] = 9
    assert solution.model == before
    assert solution.loads["D"] == approx((0, -115))


def test_it_is_immutable():
    solution = stm.solve(triangle())
    for name in ("forces", "method", "tie_work", "other"):
        with pytest.raises(AttributeError):
            setattr(solution, name, 0)
    for mapping in (solution.forces, solution.reactions, solution.node_types, solution.loads):
        with pytest.raises(TypeError):
            mapping[next(iter(mapping))] = 0
    solution.graph.edges["A", "B"]["force"] = 0
    assert solution.graph.edges["A", "B"]["force"] == approx(400)


@pytest.mark.parametrize("read_first", [False, True])
def test_it_pickles_and_copies(read_first):
    solution = stm.solve(deep_beam())
    if read_first:
        str(solution), solution.forces
    for twin in (pickle.loads(pickle.dumps(solution)), copy.deepcopy(solution)):
        assert twin.forces["B", "A"] == approx(750 * 2000 / 1650)
        assert (twin.to_dict(), twin.model) == (solution.to_dict(), deep_beam())


def test_it_prints_and_exports_in_the_models_units():
    solution = stm.solve(triangle(units=stm.Units(length="m", force="N")))
    assert "A–B 4 400000 tension" in " ".join(str(solution).split())
    tie = json.loads(json.dumps(solution.to_dict(), allow_nan=False))["forces"][1]
    assert tie == {"start": "A", "end": "B", "force": approx(4e5), "state": "tension", "length": approx(4)}
