"""The deep beam of the README, as it stands and with one fault at a time."""

import json
import math
import pickle

import pytest
from builders import deep_beam, rectangle, triangle
from finding import failing, record, records
from pytest import approx

import stm

THETA = math.atan2(1650, 2000)
STRUT = 750 / math.sin(THETA)


@pytest.fixture(scope="module")
def design():
    return stm.check(deep_beam())


def test_it_passes(design):
    assert (design.verdict, design.ok) == ("pass", True)
    assert design.utilisation == max(check.utilisation for check in design.checks) == design.governing.utilisation


def test_tie_steel(design):
    assert design.steel["B", "A"] == approx(2091, abs=0.5)
    assert record(design, "tie").chosen
    assert design.ties[0].area >= 2091


def test_strut_widths_follow_the_nodes(design):
    at_a, at_c = 400 * math.sin(THETA) + 300 * math.cos(THETA), 250 * math.sin(THETA) + 400 * math.cos(THETA)
    assert (round(at_a), round(at_c)) == (486, 468)
    assert design.strut_widths["A", "C"] == approx((at_a, at_c))
    assert design.strut_widths["C", "A"] == approx((at_c, at_a))
    check = record(design, "strut", "AC", "at C")
    assert (check.demand, check.resistance, check.unit) == (approx(STRUT / at_c / 0.3), approx(10.56), "MPa")


@pytest.mark.parametrize(("node", "stress", "limit"), [("A", 6.25, 14.96), ("C", 10.0, 17.6)])
def test_bearing_and_node_limits(design, node, stress, limit):
    check = record(design, "bearing", node)
    assert (check.demand, check.resistance) == approx((stress, limit))
    assert [check.resistance for check in records(design, "node", node)] == approx([limit] * (3 if node == "A" else 4))


def test_zones_are_the_triangles_of_a_hand_calculation(design):
    def corners(name):
        return sorted((round(x, 6), round(y, 6)) for x, y in design.zones[name].exterior.coords[:-1])

    assert corners("A") == [(100, 0), (100, 300), (500, 0)]
    assert corners("C") == [(2050, 2000), (2300, 1600), (2550, 2000)]


def test_the_compression_zone_is_checked(design):
    assert record(design, "node", "C", "cut through").demand == approx(750 * 2000 / 1650 / (400 * 0.3))


@pytest.mark.parametrize(
    ("fault", "kind", "element"),
    [
        ({"tie": {"bars": "4x20"}}, "tie", "AB"),
        ({"tie": {"area": 2000}}, "tie", "AB"),
        ({"tie": {"bars": "3x32", "anchorage": "straight"}}, "anchorage", "AB"),
        ({"tie": {"bars": "6x25", "anchorage": "straight"}, "overhang": 200}, "anchorage", "AB"),
        ({"tie": {"bars": "30x25"}}, "bars", "AB"),
        ({"tie": {"width": 400}}, "fit", "AB"),
        ({"top": 1960}, "node", "C"),
        ({"top": 2000}, "node", "C"),
        ({"top": 2100}, "fit", "C"),
        ({"load": 2500}, "strut", "AC"),
        ({"load_plate": 250}, "bearing", "C"),
        ({"support_plate": 700}, "fit", "A"),
        ({"mesh": (600, 100)}, "mesh", None),
    ],
)
def test_each_fault_fails_and_is_named(fault, kind, element):
    design = stm.check(deep_beam(**fault))
    assert design.verdict == "fail"
    assert "fail" in {check.status for check in records(design, kind, element)}
    json.dumps(design.to_dict(), allow_nan=False)


@pytest.mark.parametrize(
    "opening",
    [rectangle(1250, 1100, 1350, 1200), rectangle(1250, 925, 1350, 1025), rectangle(1400, 700, 1700, 900)],
    ids=["above the axis", "on the axis", "below the axis"],
)
def test_an_opening_in_a_strut_fails_by_name(opening):
    design = stm.check(deep_beam(openings=[rectangle(2200, 600, 2400, 800), opening]))
    assert failing(design) == {"fit"}
    assert "opening 2" in record(design, "fit", "AC").formula
    assert record(design, "fit", "CB").status == "pass"


@pytest.mark.parametrize("bottom", [100, 250])
def test_an_opening_in_a_tie_fails_by_name(bottom):
    design = stm.check(deep_beam(openings=[rectangle(2200, bottom, 2400, 500)]))
    assert record(design, "fit", "AB").status == "fail"
    assert "opening 1" in record(design, "fit", "AB").formula


def test_a_strut_that_crosses_an_opening_fails_although_both_ends_are_in_concrete():
    model = triangle(outline=rectangle(-300, -200, 4300, 1800), openings=[rectangle(900, 650, 1100, 850)])
    assert "opening 1" in record(stm.check(model), "fit", "AC").formula


@pytest.mark.parametrize("missing", ["outline", "thickness", "concrete", "steel", "support_plate", "load_plate"])
def test_missing_data_is_never_a_pass(missing):
    design = stm.check(deep_beam(**{missing: None}))
    assert (design.verdict, design.ok) == ("incomplete", False)
    gaps = [check for check in design.checks if check.status == "unchecked"]
    assert all(check.utilisation is None for check in gaps)
    assert all(missing.split("_")[-1] in check.formula for check in gaps)
    assert "Unchecked" in str(design)


def test_an_unchecked_bearing_says_what_plate_would_pass():
    assert "284.1 mm" in record(stm.check(deep_beam(load_plate=None)), "bearing", "C").formula  # 1500 / 17.6 / 0.3


def test_a_bare_truss_or_no_load_is_incomplete():
    assert stm.check(triangle()).verdict == "incomplete"
    assert stm.check(deep_beam(load=None)).verdict == "incomplete"


def test_a_tie_in_compression_fails_and_gets_no_steel():
    design = stm.check(deep_beam(load=-500))
    assert record(design, "tie", "AB", "against").status == "fail"
    assert design.steel["A", "B"] == 0


def test_materials_beyond_the_code_are_not_passed():
    design = stm.check(deep_beam(concrete=stm.Concrete(fck=120)))
    assert design.verdict == "incomplete"
    assert "90 MPa" in record(design, "material").formula


def test_a_flat_strut_gives_a_warning(design):
    assert not any("degrees" in warning for warning in design.warnings)
    assert any("23 degrees" in warning for warning in stm.check(deep_beam(top=999, load=300)).warnings)


def test_a_solution_is_checked_as_it_was_solved():
    model = deep_beam()
    solution = stm.solve(model)
    model.move_node("C", y=1990)
    assert stm.check(solution).ok
    assert not stm.check(model).ok


def test_it_pickles_and_prints(design):
    assert pickle.loads(pickle.dumps(design)).to_dict() == design.to_dict()
    assert all(word in str(design) for word in ("PASS", "compression", "tension", "chosen", "6.5.2(2)"))


def test_other_things_are_refused():
    with pytest.raises(stm.ModelError, match=r"stm\.Model"):
        stm.check("beam.toml")
