"""Ranking layouts."""

import dataclasses
import json
import math
import pickle

import pytest
from builders import MATERIALS, deep_beam, rectangle, trapezoid, triangle, truss
from pytest import approx

import stm

TIE, STRUT = 500 / 200_000, 0.4 * 30 / (22_000 * 3.8**0.3)


def wall(nodes, members):
    """Bosc's figure 5: a wall under a line load, whose halves act at the quarter points."""
    model = truss({"A": (200, 150), "B": (3800, 150), **nodes}, members, outline=rectangle(0, 0, 4000, 4000))
    model.add_support("A", "xy")
    model.add_support("B", "y")
    for node in "CD":
        model.add_load(node, fy=-400)
    return model


def test_the_straight_tie_ranks_above_the_bent_up_tie():
    straight = wall({"C": (1000, 2550), "D": (3000, 2550)}, "AC CD DB AB")
    nodes = {"C": (1000, 2550), "D": (3000, 2550), "E": (200, 2550), "F": (3800, 2550), "G": (1000, 150)}
    bent = wall({**nodes, "H": (3000, 150)}, "AE EC CD DF FB EG GH HF CG DH")
    comparison = stm.compare({"bent up": bent, "straight": straight})
    assert [row.name for row in comparison] == ["straight", "bent up"]
    assert comparison.best == straight
    chord, slope = 400 * 0.8 / 2.4, 400 * (0.8**2 + 2.4**2) / 2.4  # a force, and a force times its length
    assert [row.tie_work for row in comparison] == approx([chord * 3.6, chord * 2 + 2 * slope])
    assert comparison.warnings == ()


def test_the_figures_of_a_row():
    (row,) = stm.compare([deep_beam(mesh=(600, 500))])
    tie, struts = 750 * 2 / 1.65, 2 * 750 * (2**2 + 1.65**2) / 1.65
    assert (row.energy, row.tie_work) == approx((tie * 4 * TIE + struts * STRUT, tie * 4))
    assert row.tie_mass == approx(tie / (500e3 / 1.15) * 4 * 7850)
    assert row.mesh_mass == approx(1100e-6 * 4.6 * 2 * 7850)
    assert (row.members, row.least_angle) == (3, approx(math.degrees(math.atan(1.65 / 2))))
    assert row.governing is row.design.governing


def test_only_ultimate_combinations_and_working_members_count():
    model = triangle(load=0)
    model.add_load("C", fy=-600, case="G")
    model.add_combination("service", {"G": 5}, limit_state="sls")
    model.add_node("M", 2000, 0)
    model.add_member("M", "C")
    (row,) = stm.compare([model])
    assert (row.tie_work, row.members) == (approx(1.35 * 400 * 4), 4)
    assert (row.verdict, row.tie_mass, row.mesh_mass) == ("incomplete", None, None)


@pytest.fixture(scope="module")
def mixed():
    return stm.compare(
        {
            "empty": stm.Model(),
            "skew": trapezoid(at_d=-100),
            "unloaded": deep_beam(load=0),
            "weak": deep_beam(tie={"bars": "2x12"}),
            "low": deep_beam(top=1600),
        }
    )


def test_what_fails_keeps_its_row_and_comes_last(mixed):
    verdicts = {"low": "pass", "weak": "fail", "empty": "invalid", "skew": "unbalanced", "unloaded": "invalid"}
    assert [(row.name, row.verdict) for row in mixed] == list(verdicts.items())
    assert mixed["weak"].energy < mixed[0].energy and mixed["skew"].energy is None
    assert mixed.ok and mixed.best == deep_beam(top=1600)
    assert mixed["low"].reason == "" and "tie A–B" in mixed["weak"].reason and "no members" in mixed["empty"].reason
    assert all(row.reason in str(mixed) for row in mixed)


def test_when_nothing_passes():
    weak = deep_beam(tie={"bars": "2x12"})
    comparison = stm.compare([trapezoid(at_d=-100), weak])
    assert comparison.best == weak and not comparison.ok and str(comparison).startswith("No layout passes")
    hopeless = stm.compare([trapezoid(at_d=-100)])
    assert hopeless.to_dict()["best"] is None
    with pytest.raises(stm.ModelError, match="No layout could be solved"):
        _ = hopeless.best


def test_an_unchecked_winner_is_pointed_out():
    comparison = stm.compare({"bare": deep_beam(load_plate=None), "low": deep_beam(top=1600)})
    assert "The best that passes is low" in comparison.warnings[0]


def test_names_are_distinct_and_equal_energies_keep_their_order():
    models = (triangle(name=name) for name in ("", "a", "a", "Layout 1", "b"))
    assert [row.name for row in stm.compare(models)] == ["Layout 1'", "a (2)", "a (3)", "Layout 1", "b"]


@pytest.mark.parametrize(
    ("changes", "what"),
    [
        ({"load": 1400}, "loads"),
        ({"thickness": 400}, "regions"),
        ({"overhang": 400}, "regions"),
        ({"concrete": stm.Concrete(fck=40)}, "materials"),
    ],
)
def test_unlike_layouts_warn(changes, what):
    (warning,) = stm.compare([deep_beam(), deep_beam(**changes)]).warnings
    assert warning.startswith(f"The {what} of")


@pytest.mark.parametrize(("half_gap", "warns"), [(125, False), (1000, True)])
def test_a_load_may_be_split_under_its_plate_but_not_moved(half_gap, warns):
    split = truss(
        {"A": (0, 0), "B": (4000, 0), "C": (2000 - half_gap, 1400), "D": (2000 + half_gap, 1400)}, "AC CD DB AB"
    )
    split.add_support("A", "xy")
    split.add_support("B", "y")
    for node in "CD":
        split.add_load(node, fy=-300)
    assert bool(stm.compare([triangle(), split]).warnings) == warns


def test_it_is_a_snapshot_and_pickles(mixed):
    model = triangle()
    comparison = stm.compare([model])
    model.remove_loads()
    comparison.best.remove_loads()
    assert comparison.best == triangle()
    with pytest.raises(dataclasses.FrozenInstanceError):
        comparison.rows = ()
    assert pickle.loads(pickle.dumps(mixed)).to_dict() == mixed.to_dict()


def test_it_is_written_in_the_first_models_units(tmp_path):
    comparison = stm.compare([triangle(units=stm.Units(length="in", force="kip"), **MATERIALS)])
    stm.write(comparison, tmp_path / "ranking.json")
    data = json.loads((tmp_path / "ranking.json").read_text())
    assert data["units"] == {"work": "kip·ft", "mass": "lb"}
    assert data["rows"][0]["tie_work"] == approx(1600 / 1.355818)
    assert data["rows"][0]["tie_mass"] == approx(400 / (500e3 / 1.15) * 4 * 7850 * 2.204623)


@pytest.mark.parametrize(
    ("models", "message"),
    [([], "nothing to compare"), (triangle(), "a list of models"), ([triangle(), 3], "Layout 2"), ({1: 2}, "name")],
)
def test_refusals(models, message):
    with pytest.raises(stm.ModelError, match=message):
        stm.compare(models)
