"""Prisms, bottles, overlaps and the mesh."""

import math

import pytest
from builders import MATERIALS, deep_beam, rectangle, truss
from finding import failing, record, records
from pytest import approx

import stm

FYD = 500 / 1.15


def block(width, height, plate, force=1000, **settings):
    """A force through a block between two plates."""
    outline = rectangle(-width / 2, 0, width / 2, height)
    model = truss({"A": (0, 0), "B": (0, height)}, "AB", thickness=500, outline=outline, **MATERIALS, **settings)
    model.add_support("A", "xy", plate=plate)
    model.add_load("B", fy=-force, plate=plate)
    return model


def two_loads(**settings):
    nodes = {"A": (300, 150), "B": (5700, 150), "C": (2100, 1850), "D": (3900, 1850)}
    model = truss(nodes, "AC CD DB AB", thickness=300, outline=rectangle(0, 0, 6000, 2000), **MATERIALS, **settings)
    model.add_support("A", "xy", plate=400)
    model.add_support("B", "y", plate=400)
    for name in "CD":
        model.add_load(name, fy=-600, plate=400)
    return model


@pytest.mark.parametrize(
    ("width", "code", "tension"),
    [
        (500, {}, 250 * (1 - 200 / 500)),
        (2000, {}, 191.667),
        (2000, {"bottle_ratio": "a/H"}, 220.833),
        (665, {}, 191.667),
        (665, {"bottle": "interpolated"}, (166.667 + 191.667) / 2),  # halfway from H/2 = 600 to b_ef = 730
    ],
)
def test_transverse_tension(width, code, tension):
    design = stm.check(block(width, 1200, 200, code=stm.codes.EC2_2004(**code)))
    assert design.transverse_tension["A", "B"] == approx(tension, rel=1e-5)


def test_mean_stress_mesh_and_extent_of_a_bottle():
    design = stm.check(block(2000, 1200, 200))
    assert record(design, "bottle").demand == approx(1e6 / (500 * (730 + 200) / 2))
    assert record(design, "mesh", "AB").demand == approx(191_667 / FYD / 0.48, rel=1e-5)
    extents = design.to_dict()["struts"][0]["mesh_extents"]
    assert sorted({round(y) for extent in extents for _, y in extent}) == [60, 540, 660, 1140]
    assert {round(abs(x), 1) for extent in extents for x, _ in extent} == {474.5}  # half of 1.3 × 730


def test_only_steel_across_a_strut_holds_it():
    assert stm.check(block(2000, 1200, 400, 2000, mesh=(1300, 1000))).ok  # 266.7 kN over 480 mm needs 1278 mm²/m
    assert failing(stm.check(block(2000, 1200, 400, 2000, mesh=(1250, 5000)))) == {"mesh"}
    mesh = stm.check(block(2000, 1200, 400, 2000)).mesh
    assert mesh.horizontal >= 1278 > mesh.vertical >= 1000


@pytest.mark.parametrize(("thickness", "annex", "least"), [(300, None, 600), (120, None, 300), (300, "UK", 1200)])
def test_minimum_mesh(thickness, annex, least):
    design = stm.check(deep_beam(thickness=thickness, code=stm.codes.EC2_2004(annex=annex)))
    assert [check.demand for check in records(design, "mesh", None, "minimum")] == approx([least, least])


def test_mesh_spacing():
    assert failing(stm.check(deep_beam(mesh=stm.Mesh(700, 700, spacing=350)))) == {"mesh"}
    assert stm.check(deep_beam(mesh=stm.Mesh(700, 700, spacing=300))).ok


def test_a_chord_along_a_face_is_a_prism_unless_it_is_too_narrow_to_touch():
    model = two_loads()
    assert record(stm.check(model), "strut", "CD", "at C").resistance == approx(20)
    model.update_member("C", "D", width=250)
    check = record(stm.check(model), "strut", "CD", "at C")
    assert (check.demand, check.resistance) == approx((600 * 1800 / 1700 / 75, 10.56))


def test_a_chord_given_more_width_than_there_is_does_not_fit():
    model = two_loads()
    model.update_member("C", "D", width=500)
    assert record(stm.check(model), "fit", "CD").status == "fail"


def test_a_chord_takes_only_the_room_that_an_opening_leaves():
    design = stm.check(two_loads(openings=[rectangle(2800, 1000, 3200, 1800)]))
    assert design.strut_widths["C", "D"] == approx((100, 100))
    assert "strut" in failing(design)


def crossing(second_force):
    nodes = {"A": (0, 1000), "B": (2000, 1000), "C": (1000, 0), "D": (1000, 2000)}
    model = truss(nodes, "AB CD", thickness=250, outline=rectangle(0, 0, 2000, 2000), **MATERIALS)
    model.add_support("A", "xy", plate=400)
    model.add_support("C", "xy", plate=400, cut=second_force > 0)
    model.add_load("B", fx=-700, plate=400)
    model.add_load("D", fy=second_force, plate=400, cut=second_force > 0)
    return model


def test_crossing_struts_add_their_stresses():
    design = stm.check(crossing(-600))
    assert record(design, "strut", "AB", "at A").status == "pass"
    check = record(design, "strut", "AB", "over C–D")
    assert (check.demand, check.status) == (approx(7 + 6), "fail")


def test_a_tie_across_a_prism_makes_it_a_bottle():
    model = crossing(100)
    model.update_member("A", "B", shape="prism")
    design = stm.check(model)
    assert record(design, "strut", "AB", "at A").resistance == approx(10.56)
    assert any("crosses" in warning for warning in design.warnings)


def hanger_beam(**hanger):
    nodes = {"A": (300, 100), "E": (1300, 100), "D": (1300, 1100), "C": (2300, 1100)}
    nodes |= {"B": (4300, 100), "G": (3300, 100), "F": (3300, 1100)}
    model = truss(nodes, "AD DC EC AB BF FC GC", thickness=300, outline=rectangle(0, 0, 4600, 1200), **MATERIALS)
    model.add_member("D", "E", **hanger)
    model.add_member("F", "G", **hanger)
    model.add_support("A", "xy", plate=300)
    model.add_support("B", "y", plate=300)
    model.add_load("C", fy=-700, plate=400)
    return model


def test_smeared_nodes_have_no_face_checks_but_their_struts_are_checked():
    design = stm.check(hanger_beam(width=400))
    assert not records(design, "node", "D") + records(design, "node", "E")
    assert design.strut_widths["D", "A"][0] == approx((400 + 200) / math.sqrt(2))
    assert record(design, "strut", "AD", "at D").demand == approx(350_000 * 2 / (600 * 300))
    narrow = hanger_beam(width=80, bars="4x20")
    narrow.update_member("A", "B", width=130)  # 495 kN on (80 + 130)/√2 mm is 11.1 MPa
    assert record(stm.check(narrow), "strut", "EC", "at E").status == "fail"


def test_stirrups_with_no_width_are_spread_until_the_struts_hold():
    design = stm.check(hanger_beam())
    assert design.ok
    chord = next(tie for tie in design.ties if len(tie.nodes) == 4)
    assert chord.area >= 700_000 / FYD
    assert design.steel["A", "E"] == approx(350_000 / FYD)
