"""H. Thonier, Effort tranchant et cisaillement en béton armé (2017): every pile that it works through.

`thonier.csv` has one row a figure, with tension positive. `printed` is the note's, and `recomputed` comes from a
separate calculation that corrects its misprints. The concrete is C25, and the steel reaches 1.08·fyd at 5 %.
"""

import csv
from functools import cache
from pathlib import Path

import pytest
from pytest import approx

import sections
import stm

ROWS = list(csv.DictReader(Path(__file__).with_name("thonier.csv").read_text("utf-8").splitlines()))
MATERIALS = {"concrete": stm.Concrete(fck=25), "steel": stm.Steel(fyk=500, k=1.08, eps_uk=0.05)}
QUANTITIES = {
    "eps_top_permille": lambda r: 1000 * r.plane.top,
    "eps_bottom_permille": lambda r: 1000 * r.plane.bottom,
    "neutral_axis_depth": lambda r: r.plane.neutral_axis,
    "tau_max": lambda r: r.tau_max,
    "z": lambda r: r.z,
    "z_over_D": lambda r: r.z / r.section.height,
    "sigma_strut_band": lambda r: r.strut_stress,
    "sigma_strut_ellipse": lambda r: r.ellipse_stress,
    "cot_theta": lambda r: r.cot_theta,
    "asw_s": lambda r: r.links,
    "asw_s_min": lambda r: r.links_minimum,
    "section_insufficient": lambda r: int(not r.plane.ok),
    "tau_fd": lambda r: r.methods["FD P18-717"].stress,
    "tau_ec8": lambda r: r.methods["Eurocode 8"].stress,
    "tau_elastic": lambda r: r.methods["elastic theory"].stress,
    "tau_rd_max": lambda r: r.methods["shear flow"].limit,
}


def pile(count, bar, *, diameter=800, axis_cover=80, offset=True, **options):
    return sections.circle(diameter, sections.ring(count, bar, axis_cover, offset=offset), **MATERIALS, **options)


@cache
def checked(diameter, count, bar, axis_cover, offset, law, axial, moment, force, cot):
    options = {"law": "sargin", "modulus": 31_000, "peak_strain": 0.0021} if law else {}
    section = pile(
        int(count), float(bar), diameter=float(diameter), axis_cover=float(axis_cover), offset=offset == "1", **options
    )
    return sections.shear(section, float(axial), float(moment), float(force), cot_theta=float(cot) if cot else None)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['where']}: {row['case']} {row['quantity']}")
def test_figure(row):
    result = checked(*list(row.values())[2:12])
    assert QUANTITIES[row["quantity"]](result) == approx(float(row["recomputed"]), rel=2e-4)


def test_section_4_shear_stress_on_both_sides_of_the_top_bars():
    result = sections.shear(pile(6, 32), N=1500, M=200, V=700)
    assert result.tau([16, 128]) == approx([0.366672, 1.09395], rel=1e-4)
    assert result.tau_depth == approx(82.05, abs=0.05)


def test_section_6_5_takes_a_bar_at_the_bottom_for_fd_p18_717():
    result = sections.shear(pile(6, 20, diameter=600, axis_cover=86, offset=False), N=-1000, V=400)
    assert result.methods["FD P18-717"].stress == approx(2.40188, rel=1e-5)


def test_annex_h_hoops():
    """The note's 111 mm rests on a wrong lever arm, and is unsafe. With straight legs, 10 mm hoops need 82.9 mm."""

    def holds(spacing, **options):
        return sections.shear(pile(8, 25), -1500, 400, 700, links=sections.Links(10, spacing), **options).ok

    assert [holds(82.9, hoop_efficiency=1), holds(83, hoop_efficiency=1), holds(111, hoop_efficiency=1)] == [
        True,
        False,
        False,
    ]
    assert [holds(65), holds(65.2)] == [True, False]  # 82.94 × π/4


def test_annex_i_with_the_lever_arm_of_the_resultants():
    """The note takes z = 665 mm from the hoops, and half of these links."""
    result = sections.shear(pile(6, 25), N=-3000, M=200, V=700)
    assert result.regime == "fully compressed"
    assert (result.z, result.links, result.strut_stress, result.ellipse_stress) == approx(
        (328, 1970, 7.97, 9.86), rel=2e-3
    )
