"""Nodal zones and plates."""

import math

import pytest
from builders import MATERIALS, deep_beam, rectangle, truss
from finding import failing, record, records
from pytest import approx

import stm

THETA = math.atan2(1650, 2000)


def test_a_hydrostatic_zone_has_one_stress():
    model = deep_beam()
    model.update_node("A", hydrostatic=True)
    stresses = [check.demand for check in records(stm.check(model), "node", "A")]
    assert stresses == approx([909.091 / 90] * 3, rel=1e-5)  # the tie's face is the tighter one


def test_a_plate_is_shared_by_the_forces_of_its_struts():
    model = deep_beam(load=1200)
    model.move_node("C", x=1300)  # three quarters of the load goes to A
    widths = stm.check(model).strut_widths
    for support, run, share in (("A", 1000, 0.75), ("B", 3000, 0.25)):
        theta = math.atan2(1650, run)
        assert widths["C", support][0] == approx(500 * share * math.sin(theta) + 400 * math.cos(theta))


def test_a_zone_with_five_forces_closes_and_holds_each_of_them():
    nodes = {"C": (2300, 1800), "A": (300, 150), "D": (1500, 150), "E": (3100, 150), "B": (4300, 150)}
    model = truss(nodes, "AC DC EC BC AD DE EB", thickness=300, outline=rectangle(0, 0, 4600, 2000), **MATERIALS)
    for name in "ADEB":
        model.add_support(name, "xy" if name == "A" else "y", plate=300)
    model.add_load("C", fy=-1500, plate=500)
    design = stm.check(model)
    assert len(design.zones["C"].exterior.coords) == 6
    assert design.zones["C"].bounds == approx((2050, 1600, 2550, 2000))
    assert len(records(design, "node", "C", "face")) == 5


@pytest.mark.parametrize(
    ("options", "limit"),
    [
        ({"kind": "CTT"}, 0.75 * 17.6),
        ({"kind": "TTT"}, 0.75 * 17.6),
        ({"confined": True}, 1.1 * 17.6),
        ({"lateral_stress": 1.0}, (30 + 5 * 1.0) / 1.5),
        ({"lateral_stress": 6.0}, (1.125 * 30 + 2.5 * 6) / 1.5),
        ({"lateral_stress": 60.0}, 3 * 17.6),
    ],
)
def test_node_options(options, limit):
    model = deep_beam()
    model.update_node("C", **options)
    assert record(stm.check(model), "bearing", "C").resistance == approx(limit)


def test_a_node_with_a_tie_is_never_made_milder():
    model = deep_beam()
    model.update_node("A", kind="CCC", lateral_stress=10)
    assert record(stm.check(model), "bearing", "A").resistance == approx(14.96)


def test_the_increase_needs_steep_struts():
    code = stm.codes.EC2_2004(node_increase=True)
    model = deep_beam(code=code, load=1000)
    model.move_node("C", x=1300)  # 58.8 degrees at A and 28.8 at B
    design = stm.check(model)
    assert [record(design, "bearing", name).resistance for name in "AB"] == approx([1.1 * 14.96, 14.96])


def test_a_narrow_plate_narrows_the_node_and_the_strut_and_needs_splitting_steel():
    design = stm.check(deep_beam(load_plate=(500, 200)))
    width = 250 * math.sin(THETA) + 400 * math.cos(THETA)
    assert record(design, "strut", "AC", "at C").demand == approx(750_000 / math.sin(THETA) / (width * 200))
    assert failing(design) == {"strut"}
    assert [(c.demand, c.resistance) for c in records(design, "bearing", "C")] == [approx((15, 17.6)), approx((15, 30))]
    assert record(design, "splitting", "C").demand == approx(1500 / 4 * (1 - 200 / 300) / 434.783 * 1000, rel=1e-5)


def test_spreading_through_the_thickness_is_on_request():
    model = deep_beam(load_plate=(500, 120))
    assert "bearing" in failing(stm.check(model))
    model.update_node("C", spread=True)
    design = stm.check(model)
    assert design.ok
    assert (record(design, "bearing", "C").demand, record(design, "bearing", "C").resistance) == approx((25, 50))


def test_the_partly_loaded_area_stops_at_the_end_of_the_member():
    design = stm.check(deep_beam(support_plate=(400, 100)))
    assert record(design, "bearing", "A", "partly").resistance == approx(20 * 600 / 400)


def test_a_plate_wider_than_the_member_counts_only_as_wide_as_it():
    assert record(stm.check(deep_beam(load_plate=(500, 900))), "bearing", "C").demand == approx(10)


def test_overlapping_plates_add_their_pressures():
    nodes = {"A": (300, 150), "B": (4300, 150), "C": (2200, 1700), "D": (2400, 1700)}
    model = truss(nodes, "AC CD DB AB", thickness=300, outline=rectangle(0, 0, 4600, 2000), **MATERIALS)
    model.add_support("A", "xy", plate=500)
    model.add_support("B", "y", plate=500)
    for name in "CD":
        model.add_load(name, fy=-900, plate=300)
    check = record(stm.check(model), "bearing", "C", "with the plate at D")
    assert (check.demand, check.status) == (approx(20), "fail")


def test_a_support_that_must_pull_is_not_passed():
    nodes = {"A": (400, 150), "B": (2000, 150), "C": (3200, 1800), "D": (400, 1800)}
    model = truss(nodes, "AB BC CD DA DB", thickness=300, outline=rectangle(0, 0, 3600, 2000), **MATERIALS)
    model.add_support("A", "xy", plate=400)
    model.add_support("B", "y", plate=400)
    model.add_load("C", fy=-200, plate=300)
    design = stm.check(model)
    assert design.verdict == "incomplete"
    assert "150 kN" in record(design, "bearing", "A", "pull").formula


def test_a_cut_needs_no_plate_and_the_concrete_goes_on_past_it():
    model = truss(
        {"A": (200, 0), "B": (200, 900)}, "AB", thickness=400, outline=rectangle(0, 0, 400, 1000), **MATERIALS
    )
    model.add_support("A", "xy", cut=True)
    model.add_load("B", fy=-2000, plate=400)
    design = stm.check(model)
    assert design.ok
    assert not records(design, "bearing", "A")
    check = record(design, "strut", "AB", "at A")
    assert (check.demand, check.resistance) == approx((12.5, 20))  # a prism: it runs along the faces
