"""The angles between a truss and its elastic field, and where they are shown."""

import json
import math
import pickle

import pytest
from builders import deep_beam, rectangle, triangle, truss
from click.testing import CliRunner
from pytest import approx

import stm
from stm._cli import main


def prism(half_width, load=-100, **settings):
    """A rhombus in a prism under uniform stress along y. Its sides are at atan(half_width / 1000) to that."""
    nodes = {"A": (0, 0), "B": (0, 2000), "L": (-half_width, 1000), "R": (half_width, 1000)}
    model = truss(nodes, "AL AR BL BR LR", outline=rectangle(-500, 0, 500, 2000), thickness=200, **settings)
    model.add_support("A", "xy", plate=1000)
    model.add_load("B", fy=load, plate=1000)
    return model


@pytest.mark.parametrize(("half_width", "load"), [(250, -100), (300, -100), (300, 100)])
def test_angles_in_a_uniform_field(half_width, load):
    result = stm.compatibility(prism(half_width, load), spacing=400)
    angle = math.degrees(math.atan(half_width / 1000))
    assert (result.angles["L", "A"], result.angles["B", "R"], result.worst) == approx((angle,) * 3)
    assert result.angles["L", "R"] == approx(0, abs=1e-6)
    assert result.ok == (angle < 15)
    assert len(result.warnings) == (0 if angle < 15 else 4)
    assert all(f"departs {angle:.1f} degrees" in warning for warning in result.warnings)
    assert f"{angle:.1f}" in str(pickle.loads(pickle.dumps(result)))


def test_a_lightly_loaded_member_is_not_a_main_one():
    """The tie carries 20/1000 of the load, and the struts half of it."""
    result = stm.compatibility(stm.solve(prism(20)), spacing=400)
    assert {frozenset(pair) for pair in result.main} == set(map(frozenset, ("AL", "AR", "BL", "BR")))


def test_a_length_in_an_opening_counts_as_square_to_the_field():
    model = prism(400, openings=[rectangle(-340, 990, 340, 1010)])
    assert stm.compatibility(model, spacing=400).angles["L", "R"] == approx(90)


def test_a_comparison_shows_it_on_request(tmp_path):
    models = {"wide": prism(400), "narrow": prism(100), "bare": triangle()}
    comparison = stm.compare(models, compatibility=True)
    assert comparison["wide"].compatibility.worst == approx(math.degrees(math.atan(0.4)))
    assert comparison["narrow"].compatibility.ok and comparison["bare"].compatibility is None
    text = str(comparison)
    assert "Main members of wide depart" in text and "bare cannot be measured" in text and " 21.8 " in text
    plain = stm.compare(models)
    assert "Departure" not in str(plain) and [row.name for row in plain] == [row.name for row in comparison]
    stm.write(models["wide"], tmp_path / "wide.toml")
    output = CliRunner().invoke(main, ["compare", str(tmp_path / "wide.toml"), "--compatibility", "--json"]).stdout
    assert json.loads(output)["rows"][0]["compatibility"]["worst"] == approx(math.degrees(math.atan(0.4)))


@pytest.mark.parametrize(("half_width", "case", "warned"), [(400, "G", True), (200, "G", False), (400, None, False)])
def test_service_checks_warn_of_a_truss_that_departs(half_width, case, warned):
    model = prism(half_width, concrete=stm.Concrete(fck=30), steel=stm.Steel(fyk=500))
    model.remove_loads()
    model.add_load("B", fy=-100, plate=1000, case=case)
    found = [warning for warning in stm.check(model).warnings if "elastic field" in warning]
    assert len(found) == warned and all("strut A–L by 21.8" in warning for warning in found)


def test_refusals():
    cap = stm.Model(outline=rectangle(0, 0, 900, 900), thickness=500)
    cap.add_node("A", 100, 100, 0)
    cap.add_node("B", 100, 100, 400)
    cap.add_member("A", "B")
    cap.add_support("A", "xyz")
    cap.add_load("B", fz=-10)
    for model, words in ((cap, "3D"), (triangle(), "outline"), (deep_beam(load=0), "No member"), ("beam", "stm.Model")):
        with pytest.raises(stm.ModelError, match=words):
            stm.compatibility(model)
    with pytest.raises(stm.ModelError, match="3D"):
        stm.elastic(cap)
