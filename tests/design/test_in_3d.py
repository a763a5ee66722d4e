"""A four-pile cap whose struts rise at 35.26 degrees: each tie carries as much as a pile."""

import math

from builders import MATERIALS
from finding import failing, record, records
from pytest import approx

import stm


def pile_cap(load=2400, **tie):
    model = stm.Model(**MATERIALS)
    model.add_node("T", 0, 0, 900)
    piles = {"A": (800, 800, "xyz"), "B": (-800, 800, "yz"), "C": (-800, -800, "z"), "D": (800, -800, "z")}
    for name, (x, y, fix) in piles.items():
        model.add_node(name, x, y, 100)
        model.add_member("T", name)
        model.add_support(name, fix, plate=400)
    for start, end in ("AB", "BC", "CD", "DA"):
        model.add_member(start, end, **tie)
    model.add_load("T", fz=-load, plate=(800, 900))
    return model


def test_ties_bearings_and_struts_at_plates_are_checked_and_the_rest_is_not():
    design = stm.check(pile_cap(width=200))
    assert design.steel["A", "B"] == approx(600 * 1.15 / 0.5)
    assert (record(design, "bearing", "A").demand, record(design, "bearing", "A").resistance) == approx((3.75, 13.2))
    area = 400 * (400 * math.sqrt(1 / 3) + 200 * math.sqrt(2 / 3))
    assert record(design, "strut", "TA", "at A").demand == approx(600_000 * math.sqrt(3) / area)
    assert design.verdict == "incomplete"
    assert {check.status for kind in ("anchorage", "fit", "mesh") for check in records(design, kind)} == {"unchecked"}


def test_faults_still_fail():
    assert failing(stm.check(pile_cap(bars="4x16"))) == {"tie"}
    assert "strut" in failing(stm.check(pile_cap(5000, width=200)))
    assert "bearing" in failing(stm.check(pile_cap(9000)))


def test_a_strut_whose_node_has_no_known_depth_is_unchecked_if_the_least_depth_is_too_little():
    assert record(stm.check(pile_cap(4000)), "strut", "TA", "at A").status == "unchecked"
