"""The free-body check, against closed forms and an independent linear programme on the cuts."""

import random
from pathlib import Path

import pytest
from builders import MATERIALS, deep_beam, rectangle, triangle, truss
from cut_programme import capacity
from finding import record
from hand_made import hand_made
from pytest import approx

import stm

UNSAFE = Path(__file__).parent / "unsafe"
FCD, FYD = 20, 500 / 1.15


def programme(design, name, start, end):
    return capacity(design, name, design.solutions[name]._solved.combination.factors, start, end, FCD, FYD)


def test_a_bare_tie_in_bending():
    # With no mesh the worst cut is at mid-span: T = 273 kN, a block 45.5 mm deep, and the plate takes 62.5 mm off a.
    design = stm.check(deep_beam(load=400, tie={"bars": "2x20"}, mesh=(0, 0)))
    pull = 628.32 * FYD / 1000
    resisted = pull * (1850 - 1000 * pull / (FCD * 300) / 2)
    check = record(design, "free-body")
    assert check.utilisation == approx(200 * (2000 - 125) / resisted, rel=0.005)
    assert check.element is None and check.combination == "design loads"


@pytest.mark.parametrize(("name", "x"), [("loaded_overhangs", 2200), ("self_weight_cantilevers", 9250)])
def test_a_lost_moment_fails_it(name, x):
    design = stm.check(stm.read(UNSAFE / f"{name}.toml"))
    check, carried = record(design, "free-body"), {"loaded_overhangs": 0.56, "self_weight_cantilevers": 0.31}[name]
    assert programme(design, check.combination, (x, 0), (x, 1)) == approx(carried, abs=0.01)
    assert check.status == "fail" and 1 / carried <= check.utilisation < 1.25 / carried


def test_every_2d_design_has_one_record_and_lacking_data_leaves_it_unchecked():
    assert record(stm.check(triangle(**MATERIALS)), "free-body").status == "unchecked"
    model = deep_beam()
    model.remove_loads()
    model.add_load("C", fy=-100, plate=500, case="W")
    assert record(stm.check(model), "free-body").status == "unchecked"


def test_a_failure_that_other_reactions_could_avoid_is_not_called_one():
    def continuous(overhang):
        nodes = {"A": (0, 150), "M": (2000, 150), "B": (4000, 150), "C": (1000, 850), "D": (3000, 850)}
        model = truss(nodes, "AC CM MD DB", outline=rectangle(-overhang, 0, 4400, 1000), thickness=300, **MATERIALS)
        for ends in ("AM", "MB"):
            model.add_member(*ends, bars="2x8")
        for name in "AMB":
            model.add_support(name, "xy" if name == "A" else "y", plate=400)
        model.add_line_load((-overhang, 1000), (4000, 1000), fy=-700, nodes=["A", "C", "D"])
        return record(stm.check(model), "free-body")

    assert continuous(400).status == "unchecked"
    assert continuous(1000).status == "fail"  # the overhang is statically determinate


def test_the_failing_cut_is_drawn():
    def cuts(model):
        return [each for each in stm.plot(stm.check(model)).collections if each.get_label() == "_free-body cut"]

    (drawn,) = cuts(stm.read(UNSAFE / "loaded_overhangs.toml"))
    ((start, end),) = drawn.get_segments()
    assert sorted((start[1], end[1])) == approx([0, 2000]) and not cuts(deep_beam())


@pytest.mark.parametrize("seeds", [range(start, start + 25) for start in range(0, 150, 25)])
def test_no_cut_refutes_a_pass_and_the_programme_agrees_on_the_worst(seeds):
    passes = 0
    for seed in seeds:
        model, r = hand_made(seed), random.Random(seed)
        try:
            design = stm.check(model)
        except stm.ModelError:
            continue
        check = record(design, "free-body")
        if design.ok or check.status == "fail":
            assert 1 / programme(design, check.combination, *design._worst_cut.ends) == approx(
                check.utilisation, rel=0.03
            )
        left, _, right, top = model.region.bounds
        for _ in range(8 * design.ok):
            x = r.uniform(left + 300, right - 100)
            factor = programme(design, check.combination, (x, 0), (x + r.choice([0, r.uniform(0, 1.5) * top]), top))
            assert factor is None or factor >= 1, seed
        passes += design.ok
    assert passes >= 4


def test_the_cover_under_the_end_of_a_plate_does_not_fail_it():
    design = stm.check(deep_beam(load=700, overhang=200, tie={"bars": "8x16", "anchorage": "loop"}, mesh=(0, 0)))
    assert record(design, "free-body").status == "pass"
