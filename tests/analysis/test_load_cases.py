"""Load cases and combinations."""

import pytest
from analysis.reference import warned
from builders import triangle
from pytest import approx

import stm


def loaded(**cases):
    model = triangle(load=0)
    for case, load in cases.items():
        model.add_load("C", fy=-load, case=case)
    return model


def total(model, combination=None):
    return 1.5 * stm.solve(model, combination=combination).forces["A", "B"]


@pytest.mark.parametrize(
    ("combination", "expected"),
    [
        (None, 435),
        ("1.35 G + 1.5 Q", 435),
        ("G + 1.5 Q", 400),
        ("1.35 G", 135),
        ("G", 100),
        ("Q", 200),
        ("G + Q (characteristic)", 300),
        ("unfactored", 300),
    ],
)
def test_the_codes_combinations(combination, expected):
    assert total(loaded(G=100, Q=200), combination) == approx(expected)


def test_the_solution_names_its_combination():
    assert stm.solve(loaded(G=100, Q=200)).combination == "1.35 G + 1.5 Q"
    assert stm.solve(triangle()).combination == "design loads"


def test_loads_without_a_case_are_design_values():
    model = loaded(G=100)
    model.add_load("C", fy=-60)
    assert total(model) == approx(195)


def test_own_combinations_replace_those_of_their_limit_state_only():
    model = loaded(G=100, Q=200)
    model.add_combination("rare", {"G": 1, "Q": 0.5}, limit_state="sls-quasi-permanent")
    assert (total(model), total(model, "rare")) == approx((435, 200))
    model.add_combination("mine", {"G": 1.2, "Q": 1.6})
    assert (total(model), total(model, "G + Q (characteristic)")) == approx((440, 300))
    with pytest.raises(stm.ModelError, match="give one of"):
        total(model, "1.35 G + 1.5 Q")
    model.remove_combination("mine")
    assert total(model) == approx(435)


def test_another_case_needs_a_combination():
    model = loaded(W=100)
    assert stm.solve(model).combination == "unfactored"
    assert warned(stm.solve(model), "No ultimate combination includes case W")
    model.add_combination("wind", {"W": -1.5})
    assert total(model) == approx(-150)
    assert stm.solve(model).warnings == ()


def test_a_combination_of_an_unknown_case():
    model = loaded(Wind=100)
    model.add_combination("storm", {"wind": 1.5})
    with pytest.raises(stm.ModelError, match=r"'storm' names case 'wind'.*Did you mean 'Wind'"):
        stm.solve(model)


def test_a_repeated_load_adds_and_says_so():
    model = triangle()
    model.add_load("C", fy=-600)
    assert total(model) == approx(1200)
    assert warned(stm.solve(model), "Node C has the same load 2 times", "remove_loads")


@pytest.mark.parametrize("options", [{"method": "plastic"}, {"method": None}, {"combination": 1}, {"combination": []}])
def test_bad_options(options):
    with pytest.raises(stm.ModelError, match=f"The {next(iter(options))} is .*give one of"):
        stm.solve(triangle(), **options)
