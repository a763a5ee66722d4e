"""What passes, what fails and what is refused."""

import json
import math
import pickle

import numpy as np
import pytest
from pytest import approx

import sections
import stm
from sections import bar, layer, ring

MATERIALS = {"concrete": stm.Concrete(30), "steel": stm.Steel(500)}
BEAM = sections.rectangle(300, 600, [layer(550, 4, 25), layer(50, 2, 16)], **MATERIALS)
PILE = sections.circle(
    800, ring(6, 32, 80, offset=True), concrete=stm.Concrete(25), steel=stm.Steel(500, k=1.08, eps_uk=0.05)
)


def failing(result):
    return {check.kind for check in result.checks if check.status == "fail"}


@pytest.mark.parametrize(
    ("loads", "kinds"),
    [
        ({"M": 200, "V": 300}, set()),
        ({"M": 200, "V": -300}, set()),
        ({"V": 150}, set()),
        ({}, set()),
        ({"M": 500}, {"bending"}),
        ({"M": -150}, {"bending"}),
        ({"M": 100, "V": 900, "shift_rule": True}, {"strut"}),
        ({"M": 390, "V": 300}, {"longitudinal"}),
        ({"M": 390, "V": 300, "shift_rule": True}, set()),
        ({"M": 200, "V": 300, "links": 1000}, {"links"}),
        ({"M": 50, "V": 50, "links": 200}, {"links"}),
        ({"M": 50, "V": 50, "links": 270}, set()),
        ({"M": 50, "V": 50, "links": sections.Links(12, 450)}, {"spacing"}),
    ],
)
def test_verdicts(loads, kinds):
    result = sections.shear(BEAM, **loads)
    assert (failing(result), result.ok) == (kinds, not kinds)
    json.dumps(result.to_dict(), allow_nan=False)
    assert ("FAIL" if kinds else "PASS") in str(result)


@pytest.mark.parametrize("axial", [0, -400, 300, 3000])
def test_the_concrete_resistance_is_equation_6_2_and_never_negative(axial):
    section = sections.rectangle(300, 600, [layer(550, 5, 32), layer(50, 5, 32)], **MATERIALS)
    stress = 0.12 * (1 + math.sqrt(200 / 550)) * 60 ** (1 / 3) - 0.15 * axial / 180
    assert sections.shear(section, axial, 50, 100).concrete_resistance == approx(max(stress, 0) * 165)


def test_the_flattest_strut_that_holds():
    result = sections.shear(BEAM, M=100, V=[300, 700, 900], cot_theta="economic", shift_rule=True)
    assert result.cot_theta[[0, 2]].tolist() == [2.5, 1]
    assert result.strut_stress[1] == approx(10.56)
    assert result.ok.tolist() == [True, True, False]


def test_chosen_links_pass_when_they_are_given():
    loads = {"N": [-2000, 0, 400], "M": [200, 300, 100], "V": [750, 300, 20]}
    links = sections.shear(PILE, **loads).chosen_links
    assert sections.shear(PILE, **loads, links=links).ok.all()
    assert not sections.shear(PILE, **loads, links=sections.Links(links.diameter, 1.1 * links.spacing + 5)).ok.all()


def test_a_wide_web_needs_more_legs():
    slab = sections.rectangle(1500, 400, layer(350, 10, 16), **MATERIALS)
    assert sections.shear(slab, M=50, V=100).chosen_links.legs == 7  # 1430 mm in steps of at most 262.5
    assert failing(sections.shear(slab, M=50, V=100, links=sections.Links(12, 100))) == {"legs"}


def test_the_worse_orientation_of_the_cage():
    other = sections.circle(800, ring(6, 32, 80), concrete=PILE.concrete, steel=PILE.steel)
    loads = np.linspace(-4000, 1000, 11), 200, 300
    worse, each = (
        sections.shear(PILE, *loads, worst_orientation=True),
        [sections.shear(s, *loads) for s in (PILE, other)],
    )
    assert worse.links_required == approx(np.maximum(each[0].links_required, each[1].links_required))
    assert 0 < worse.turned.sum() < 11


def test_a_case_beyond_strength_fails_alone():
    result = sections.shear(PILE, N=[0, 9000, -500], M=100, V=100, names=["a", "b", "c"])
    assert result.ok.tolist() == [True, False, True]
    assert (result.governing_case, result.governing.combination, result.verdict) == (1, "b", "fail")
    assert "cannot carry" in result.governing.formula
    assert [row["z"] is None for row in result.rows()] == [False, True, False]
    assert pickle.loads(pickle.dumps(result)).rows() == result.rows()


@pytest.mark.parametrize("loads", [{"N": 100}, {"M": 10}, {"V": 10}])
def test_no_steel_under_tension(loads):
    result = sections.shear(sections.rectangle(300, 600, [], **MATERIALS), **loads)
    assert not result.ok
    assert "no steel" in result.checks[0].formula


def test_warnings():
    assert sections.shear(BEAM, M=100, V=100).warnings == ()
    assert "outside the code's range" in sections.shear(BEAM, M=100, V=100, cot_theta=0.812).warnings[0]
    assert (
        "not symmetric"
        in sections.Section([(0, 0), (400, 0), (400, 200), (200, 200), (200, 600), (0, 600)], [], **MATERIALS).warnings[
            0
        ]
    )
    assert "not symmetric" in sections.rectangle(300, 600, bar(100, 50, 20), **MATERIALS).warnings[0]


def test_layers_at_one_depth_and_in_two_webs():
    mixed = sections.rectangle(300, 600, [layer(550, 2, 25), layer(550, 1, 16)], **MATERIALS)
    assert ([bar.diameter for bar in mixed.bars], mixed.warnings) == ([25, 16, 25], ())
    assert [np.sign(b.x) for b in sections.annulus(800, 500, layer(400, 2, 20), **MATERIALS).bars] == [-1, 1]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sections.rectangle(300, 600, layer(650, 3, 20), **MATERIALS), "depth of 650 mm lies outside"),
        (lambda: sections.rectangle(300, 600, layer(550, 13, 25), **MATERIALS), "overlap"),
        (lambda: sections.rectangle(300, 600, [bar(0, 50, 20), bar(15, 50, 20)], **MATERIALS), "overlap"),
        (lambda: sections.annulus(800, 600, ring(8, 25, 150), **MATERIALS), "outside the concrete"),
        (lambda: sections.circle(800, ring(8, 25, 5), **MATERIALS), "outside the concrete"),
        (lambda: sections.circle(0.8, [], **MATERIALS), "in mm"),
        (lambda: sections.circle(800, "8x25", **MATERIALS), "sections.ring"),
        (lambda: sections.circle(800, []), "concrete"),
        (lambda: sections.circle(800, [], lw="sargin", **MATERIALS), "'law'"),
        (lambda: stm.Steel(500, k=1.08), "eps_uk"),
        (lambda: sections.shear(BEAM, M=[1, math.nan]), "M is nan in case 2"),
        (lambda: sections.shear(BEAM, V=math.inf), "V is inf"),
        (lambda: sections.shear(BEAM, N="100"), "N is '100'"),
        (lambda: sections.shear(BEAM, M=[1, 2], V=[1, 2, 3]), "differ in length"),
        (lambda: sections.shear(BEAM, cot_theta=3), "1 to 2.5"),
        (lambda: sections.shear(BEAM, worst_orientation=True), "no ring"),
        (lambda: sections.strain_plane(BEAM, 0, 900), "cannot carry"),
        (lambda: sections.shear(BEAM, M=[1, 2]).tau(100), r"result\[0\]"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(stm.ModelError, match=message):
        call()


@pytest.mark.parametrize("top_bars", [[], [layer(40, 8, 12)]])
def test_the_bottom_bars_of_a_tee_take_half_of_the_struts_thrust(top_bars):
    tee = sections.tee(300, 600, 2000, 150, [layer(550, 4, 25), *top_bars], **MATERIALS)
    strength = 4 * math.pi * 25**2 / 4 * 500 / 1.15 / 1000
    # With z between 515 and 545 mm, M/z + V·cot θ/2 of 6.2.3(7) is on either side of the bars' strength.
    assert 390e3 / 545 + 450 / 2 > strength > 300e3 / 515 + 450 / 2
    assert failing(sections.shear(tee, M=390, V=450)) == {"longitudinal"}
    assert sections.shear(tee, M=300, V=450).ok


def test_a_compressed_flange_does_not_lend_its_width_to_the_web():
    tee = sections.tee(250, 500, 2500, 250, [layer(450, 3, 20), layer(40, 10, 12)], **MATERIALS)
    result = sections.shear(tee, N=-3000, M=100, V=1100, links=2200)
    k, rho, sigma = 1 + math.sqrt(200 / 450), 3 * math.pi * 100 / (250 * 450), 3e6 / (2500 * 250 + 250 * 250)
    assert result.concrete_resistance == approx((0.12 * k * (3000 * rho) ** (1 / 3) + 0.15 * min(sigma, 4)) * 112.5)
    assert "links" in failing(result)


def test_an_annulus_keeps_both_walls_as_its_web_under_a_thin_compression_zone():
    tube = sections.annulus(1000, 700, ring(12, 20, 75), **MATERIALS)
    result = sections.shear(tube, N=500, M=np.arange(80, 105, 0.5), V=400)
    assert result.links_minimum == approx(0.08 * math.sqrt(30) / 500 * 300 * 1000)
    assert result.strut_stress.max() < 10


def test_shear_alone_takes_the_worse_way_of_bending_that_has_bars():
    for force in (100, 250):
        alone, sagging, hogging = sections.shear(BEAM, M=[0, 0.01, -0.01], V=force).links_required
        assert alone == approx(max(sagging, hogging), rel=1e-3)
    bottom_only = sections.rectangle(300, 600, [layer(550, 3, 20)], **MATERIALS)
    assert sections.shear(bottom_only, M=[0, -1e-6], V=50).verdict == "pass"
