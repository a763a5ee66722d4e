"""Bad input gives a ModelError that names the item and the remedy, and leaves the model as it was."""

import inspect
import math
import re

import numpy as np
import pytest
import shapely
from builders import rectangle, triangle

import stm

NEVER_VALID = [math.nan, math.inf, 10**400, 1j, b"x", object(), np.ones((2, 2)), [[None]], {None: None}, len]
REMEDY = re.compile(r": .*\b(give|use|add|correct|name|move|list|make|remove|call|change|only)\b|\. Give", re.DOTALL)
CALLS = {
    "add_node": {"name": "N", "x": 1, "y": 2},
    "move_node": {"name": "C"},
    "rename_node": {"name": "C", "new_name": "N"},
    "remove_node": {"name": "C"},
    "position": {"name": "C"},
    "add_member": {"start": "A", "end": "D"},
    "remove_member": {"start": "A", "end": "B"},
    "add_support": {"node": "C", "fix": "y"},
    "remove_support": {"node": "A"},
    "add_load": {"node": "C"},
    "add_line_load": {"start": "A", "end": "B"},
    "add_self_weight": {},
    "remove_loads": {},
    "add_combination": {"name": "main", "factors": {}},
    "remove_combination": {"name": "main"},
}


def arguments(function):
    return [name for name in inspect.signature(function).parameters if name != "self"]


def base():
    model = triangle()
    model.add_node("D", 0, 900)
    return model


@pytest.mark.parametrize(("method", "key"), [(m, key) for m in CALLS for key in arguments(getattr(stm.Model, m))])
def test_a_wrong_type_in_any_argument(method, key):
    model = base()
    for value in NEVER_VALID:
        if type(value) is int and (method, key) in (("add_node", "name"), ("rename_node", "new_name")):
            continue
        with pytest.raises(stm.ModelError, match=REMEDY):
            getattr(model, method)(**{**CALLS[method], key: value})
    assert model == base()


@pytest.mark.parametrize("key", arguments(stm.Model))
def test_a_wrong_type_in_any_setting(key):
    model = stm.Model()
    for value in NEVER_VALID:
        with pytest.raises(stm.ModelError, match=f"(?i){key.removesuffix('s')}") as caught:
            stm.Model(**{key: value})
        assert REMEDY.search(str(caught.value))
        with pytest.raises(stm.ModelError):
            setattr(model, key, value)
    assert model == stm.Model()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda m: m.add_node("A", 1, 2), "Node A exists already"),
        (lambda m: m.add_node(" ", 1, 2), "cannot be named"),
        (lambda m: m.add_node(1.0, 1, 2), "cannot be named 1.0"),
        (lambda m: m.add_node("N", "1", 2), "x of node N"),
        (lambda m: m.add_node("N", 1, True), "y of node N"),
        (lambda m: m.add_node("N", 1, 2, 3), "N mixes 2D and 3D"),
        (lambda m: m.add_node("N", 1, 2, move={"y": (9, 1)}), "move of node N"),
        (lambda m: m.move_node("C", z=1), "C is in a 2D model"),
        (lambda m: m.rename_node("A", "B"), "A cannot be renamed B"),
        (lambda m: m.update_node("A", knd="CCT"), "Did you mean 'kind'"),
        (lambda m: m.add_member("B", "A"), "B–A exists already"),
        (lambda m: m.add_member("A", "A"), "A–A has zero length"),
        (lambda m: m.add_member("A", "d"), "A–d names the unknown node 'd'.*Did you mean 'D'"),
        (lambda m: m.update_member("A", "D", width=100), "no member A–D"),
        (lambda m: m.update_member("A", "B", width=0.3), "width of member A–B.*in mm"),
        (lambda m: m.update_member("A", "B", area=500, bars="2x20"), "A–B has both"),
        (lambda m: m.update_member("A", "B", bars="six"), "bars of member A–B"),
        (lambda m: m.update_member("A", "B", anchorage="plate"), "AnchorPlate"),
        (lambda m: m.update_member("A", "B", anchorage={"C": "hook"}), "'C', which is not one of its ends"),
        (lambda m: m.add_support("A", "y"), "A has a support already"),
        (lambda m: m.add_support("C", "z"), "fix of the support at C"),
        (lambda m: m.add_support("C", "y", plate=0.4), "plate length of the support at C.*in mm"),
        (lambda m: m.remove_support("C"), "C has no support"),
        (lambda m: m.add_load("Z", fy=1), "load names the unknown node 'Z'"),
        (lambda m: m.add_load("C", fz=1.0), "fz of the load at C"),
        (lambda m: m.add_load("C", fy=1.0, case=" "), "case of the load at C"),
        (lambda m: m.add_line_load("A", "A", fy=1), "two different points"),
        (lambda m: m.add_self_weight(unit_weight=2500), "kN/m³"),
        (lambda m: m.add_combination("c", {"G": math.nan}), "factor on G in combination 'c'"),
    ],
)
def test_the_item_is_named(call, message):
    model = base()
    with pytest.raises(stm.ModelError, match=message) as caught:
        call(model)
    assert REMEDY.search(str(caught.value))
    assert model == base()


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"outline": [(0, 0), (900, 900), (900, 0), (0, 700)]}, "outline crosses itself.*in order"),
        ({"outline": [(0, 0), (1, 1), (2, 2)]}, "encloses nothing"),
        ({"outline": [(0, 0), (1, 1)]}, "three corners"),
        ({"outline": shapely.Polygon()}, "encloses nothing"),
        ({"outline": shapely.Point(0, 0).buffer(900, quad_segs=2501)}, "10,000 corners"),
        ({"openings": [rectangle(1, 1, 2, 2)]}, "no outline"),
        ({"outline": rectangle(0, 0, 9, 9), "openings": [rectangle(10, 0, 20, 9)]}, "Opening 1 lies outside"),
        ({"outline": rectangle(0, 0, 9, 9), "openings": [rectangle(0, 0, 9, 9)]}, "no concrete"),
        ({"thickness": 0.3}, "thickness.*in mm"),
        ({"code": "ec2"}, "'ec2-2004'"),
    ],
)
def test_bad_settings(settings, message):
    with pytest.raises(stm.ModelError, match=message):
        stm.Model(**settings)


@pytest.mark.parametrize(("model", "message"), [(stm.Model(), "no members"), (None, "give an stm.Model")])
def test_nothing_to_solve(model, message):
    with pytest.raises(stm.ModelError, match=message):
        stm.solve(model)
