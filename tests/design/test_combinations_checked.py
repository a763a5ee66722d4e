"""Every combination is checked, at the ultimate limit state and in service."""

import pytest
from builders import deep_beam
from finding import failing, record, records
from pytest import approx

import stm

LEVER = 1000 / 1650  # the tie's force for each kN at C
FYD = 500 / 1.15


def loaded(tie=None, code="ec2-2004", **cases):
    model = deep_beam(load=None, tie=tie, code=code)
    for case, load in cases.items():
        model.add_load("C", fy=-load, plate=500, case=case)
    return model


def test_steel_is_the_envelope():
    design = stm.check(loaded(G=600, Q=400))
    assert design.steel["A", "B"] == approx((1.35 * 600 + 1.5 * 400) * LEVER / FYD * 1000)
    assert len(records(design, "tie")) == 4
    assert design.ok


def test_a_reversal_under_favourable_permanent_load_fails():
    design = stm.check(loaded(G=600, Q=-450))  # 1.0 × 600 − 1.5 × 450 lifts the beam, and 1.35 × 600 does not
    assert {check.combination for check in design.checks if check.status == "fail"} >= {"G + 1.5 Q"}


def test_a_later_combination_can_govern():
    model = loaded(A=500, B=2500)
    model.add_combination("light", {"A": 1})
    model.add_combination("heavy", {"B": 1})
    design = stm.check(stm.solve(model))
    assert (design.verdict, design.governing.combination) == ("fail", "heavy")


@pytest.mark.parametrize("cases", [{"W": 100}, {"G": 500, "W": 100}])
def test_a_case_in_no_combination_is_incomplete(cases):
    design = stm.check(loaded(**cases))
    assert design.verdict == "incomplete"
    assert "W" in record(design, "combination").formula


def test_own_combinations_that_leave_out_q_are_incomplete():
    model = loaded(G=500, Q=100)
    model.add_combination("dead", {"G": 1.35})
    assert stm.check(model).verdict == "incomplete"


def test_service_stress_and_crack_width_by_hand():
    model = loaded({"bars": "12x16"}, G=600, Q=400)
    model.add_combination("service", {"G": 1, "Q": 0.5}, limit_state="sls")
    design = stm.check(model)
    area = 12 * 201.062
    stress = 800 * LEVER * 1000 / area
    assert (record(design, "stress").demand, record(design, "stress").resistance) == approx((stress, 400), rel=1e-5)
    rho = area / (2.5 * 150 * 300)
    strain = (stress - 0.4 * 2.8965 * (1 + 200_000 / 32_837 * rho) / rho) / 200_000
    assert record(design, "crack").demand == approx((3.4 * 30 + 0.425 * 0.8 * 16 / rho) * strain, rel=1e-4)


def test_given_bars_can_fail_in_service_alone_and_chosen_ones_do_not():
    code = stm.codes.EC2_2004(w_max=0.2)
    assert failing(stm.check(loaded({"bars": "12x16"}, code, G=1050))) == {"crack"}
    assert stm.check(loaded(None, code, G=1050)).ok


def test_a_hung_line_load_gets_suspension_steel_on_top_of_the_mesh():
    model = deep_beam(load=None, mesh=(700, 700))
    model.add_line_load((300, 0), (4300, 0), fy=-320, nodes=["C"])
    design = stm.check(model)
    check = record(design, "suspension")
    assert (check.demand, check.status) == (approx(320_000 / FYD), "fail")
    assert design.solution.node_types["C"] == "CCT"
