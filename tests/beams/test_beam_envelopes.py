"""Envelopes, against closed forms and against every load pattern."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

import beams
import stm

SECTION = {"width": 300, "height": 600, "concrete": stm.Concrete(30), "steel": stm.Steel(500)}


def loaded(spans, case, **more):
    beam = beams.Beam(spans=spans, **SECTION, **more)
    beam.add_uniform_load(10, case=case)
    return beam


def test_two_equal_spans():
    fixed, patterned = (beams.envelope(loaded([6000] * 2, case), limit_state="sls") for case in "GQ")
    assert (fixed.M_max.max(), fixed.M_min.min()) == approx((9 / 128 * 360, -360 / 8), rel=1e-4)
    assert fixed.R_max == approx([3 / 8 * 60, 10 / 8 * 60, 3 / 8 * 60])
    assert (patterned.M_max.max(), patterned.M_min.min()) == approx((49 / 512 * 360, -360 / 8), rel=1e-4)
    assert patterned.R_max == approx([7 / 16 * 60, 10 / 8 * 60, 7 / 16 * 60])
    assert patterned.R_min == approx([-60 / 16, 0, -60 / 16])
    assert patterned.V_max.max() == approx(5 / 8 * 60)


def test_three_equal_spans():
    fixed, patterned = (beams.envelope(loaded([6000] * 3, case), limit_state="sls") for case in "GQ")
    middle = (fixed.x > 6000) & (fixed.x < 12000)
    assert (fixed.M_max.max(), fixed.M_max[middle].max(), fixed.M_min.min()) == approx((28.8, 9, -36), rel=1e-4)
    assert (patterned.M_max.max(), patterned.M_max[middle].max()) == approx((0.45**2 / 2 * 360, 27), rel=1e-4)
    assert patterned.M_min.min() == approx(-7 / 60 * 360)
    assert patterned.R_max == approx([27, 72, 72, 27])
    assert patterned.V_max.max() == approx(37)


def test_the_ultimate_envelope_has_its_factors():
    beam = loaded([6000], "G")
    beam.add_point_load(100, 2000, case="Q")
    beam.add_uniform_load(8, start=0, end=3000)
    found = beams.envelope(beam)
    assert found.R_max[0] == approx(1.35 * 30 + 1.5 * 100 * 4 / 6 + 24 * 4.5 / 6)
    assert found.R_min[0] == approx(30 + 24 * 4.5 / 6)


def test_a_cantilever_and_a_load_on_its_tip():
    beam = loaded([6000], None, cantilevers=(2000, 0))
    beam.add_point_load(50, 0)
    found = beams.envelope(beam)
    assert found.M_min.min() == approx(-(10 * 2**2 / 2 + 50 * 2))
    assert found.R_max == approx([70 + 30 + 120 / 6, 30 - 120 / 6])


@pytest.mark.parametrize("seed", range(3))
def test_the_envelope_is_the_worst_of_all_patterns(seed):
    spans = np.random.default_rng(seed).integers(30, 90, 4) * 100.0
    ends, patterns = np.concatenate(([0], spans.cumsum())), []
    found = beams.envelope(loaded(spans.tolist(), "Q"), limit_state="sls")
    for pattern in product((0, 10), repeat=4):
        # Clapeyron's equation of three moments, in N and mm.
        load = np.array(pattern)
        matrix = np.diag(2 * (spans[:-1] + spans[1:])) + np.diag(spans[1:-1], 1) + np.diag(spans[1:-1], -1)
        inner = np.linalg.solve(matrix, -(load[:-1] * spans[:-1] ** 3 + load[1:] * spans[1:] ** 3) / 4)
        k = np.clip(np.searchsorted(ends, found.x) - 1, 0, 3)
        free = load[k] * (found.x - ends[k]) * (ends[k + 1] - found.x) / 2
        patterns.append((free + np.interp(found.x, ends, [0, *inner, 0])) / 1e6)
    assert found.M_max == approx(np.max(patterns, 0), abs=1e-6)
    assert found.M_min == approx(np.min(patterns, 0), abs=1e-6)
