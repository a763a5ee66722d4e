"""CCC, CCT, CTT and TTT."""

import pytest
from analysis.reference import hanger
from builders import deep_beam, triangle

import stm


def types(model):
    return dict(stm.solve(model).node_types)


@pytest.mark.parametrize("build", [triangle, deep_beam])
def test_an_arch_with_a_tie(build):
    assert types(build()) == {"A": "CCT", "B": "CCT", "C": "CCC"}


def test_pulling_loads_and_reactions_are_ties():
    assert types(triangle(load=600)) == {"A": "CTT", "B": "CTT", "C": "TTT"}
    assert types(hanger())["D"] == "TTT"


def test_ties_in_line_are_one_direction_and_an_idle_member_is_none():
    model = triangle()
    model.add_node("M", 2000, 0)
    model.add_member("M", "C")
    assert (types(model)["M"], types(model)["C"]) == ("CCT", "CCC")
    model.add_load("M", fy=-100)
    assert (types(model)["M"], types(model)["C"]) == ("TTT", "CCT")


@pytest.mark.parametrize(("y", "expected"), [(2000, "CCC"), (0, "CCT")])
def test_a_line_load_on_the_soffit_hangs(y, expected):
    model = deep_beam(load=0)
    model.add_line_load((0, y), (4600, y), fy=-100, nodes=["C"])
    assert types(model)["C"] == expected


def test_a_declared_kind_is_only_ever_more_severe():
    model = triangle()
    model.update_node("C", kind="CTT")
    model.update_node("A", kind="CCC")
    assert types(model) == {"A": "CCT", "B": "CCT", "C": "CTT"}
