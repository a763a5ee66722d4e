"""Units, bar notation and the check record."""

import math

import pytest
from pytest import approx

import stm
from stm._base.bars import parse_bars
from stm.units import ft, inch, kip, ksi, m, psi

US = stm.Units(length="in", force="kip", stress="ksi")


def test_factors():
    assert (3.2 * m, 12 * inch, 214 * kip, 60 * ksi, 4000 * psi) == approx(
        (3200, ft, 951.919, 413.685, 27.579), rel=1e-5
    )


def test_a_formula_is_restated_in_other_units():
    formula = "444.82 kN / (254 mm × 254 mm) = 6.895 MPa; 2116.7 mm²/m; eq. 6.56; 1 − 30/250"
    assert US.restate(formula) == "100 kip / (10 in × 10 in) = 1 ksi; 1 in²/ft; eq. 6.56; 1 − 30/250"
    assert stm.Units().restate(formula) == formula


@pytest.mark.parametrize("fck", [30e6, 4000, 4, math.nan, "30", True])
def test_implausible_strengths_are_refused(fck):
    with pytest.raises(stm.ModelError, match="MPa" if fck in (30e6, 4000, 4) else "number"):
        stm.Concrete(fck=fck)


@pytest.mark.parametrize(
    ("notation", "area"),
    [("6x25", 2945.2), ("6HA25", 2945.2), ("6 × 25", 2945.2), ("6#8", 3058.1), ("4x20+2x16", 1658.8)],
)
def test_bars(notation, area):
    assert parse_bars(notation).area == approx(area, abs=0.05)


@pytest.mark.parametrize("notation", ["", "25", "0x25", "6x250", "6#12", "6x25+", 6])
def test_bad_bars(notation):
    with pytest.raises(stm.ModelError, match="6x25"):
        parse_bars(notation)


@pytest.mark.parametrize(
    ("demand", "resistance", "status"),
    [
        (1, 1, "pass"),
        (1.0001, 1, "fail"),
        (1, 0, "fail"),
        (1, -1, "fail"),
        (None, 1, "unchecked"),
        (math.nan, 1, "unchecked"),
        (1, math.inf, "unchecked"),
    ],
)
def test_status(demand, resistance, status):
    assert stm.Check("tie", "A", None, "", demand, resistance, "kN", "").status == status
