"""J. Païs, Béton armé, chapter 12: the twelve steps of its three exercises, to BAEL 91.

`pais.csv` has one row a figure. `printed` is the course's, and `recomputed` comes from a separate calculation that
corrects its misprints. Both have compression positive, as the course does.
"""

import csv
from functools import cache
from pathlib import Path

import pytest
from pytest import approx

import beams
import stm

ROWS = list(csv.DictReader(Path(__file__).with_name("pais.csv").read_text("utf-8").splitlines()))


def curtailed(span, width, height, depth, fck, fyk, loads, bars):
    materials = {"concrete": stm.Concrete(fck), "steel": stm.Steel(fyk), "code": beams.BAEL91(theta=0.9)}
    beam = beams.Beam(spans=[span], width=width, height=height, effective_depth=depth, **materials)
    for case, load in loads.items():
        beam.add_uniform_load(load, case=case)
    design = beams.design(beam, bottom=bars)
    (found,) = design.spans
    first, second = found.layers
    return {
        "Mu": found.moment,
        "z": found.z,
        "As_required": found.steel_required,
        "shift": design.shift,
        "A_layer1": first.area,
        "A_layer2": second.area,
        "Mr1": first.moment,
        "Mr2": second.moment,
        "Mr_total": design.resisting_moment(span / 2)[0],
        "x1": second.start + design.shift,
        "x2": second.end - design.shift,
        "x_bar_end": second.start,
        "length": second.length,
        "As_at_support": next(check.demand for check in design.checks if check.kind == "anchorage"),
    }


def solid():
    materials = {"concrete": stm.Concrete(25), "steel": stm.Steel(500), "code": "bael91"}
    return beams.Beam(spans=[8000], width=500, height=1100, effective_depth=1050, cover=20, **materials)


def opening(main_steel):
    forces = {"Vu": 1.35 * 290 + 1.5 * 210, "Mu": 1.35 * 232 + 1.5 * 168, "Vser": 500, "Mser": 400}
    sizes = {"length": 600, "top_chord": 350, "bottom_chord": 250, "axis_cover": 30}
    return beams.opening(solid(), main_steel=main_steel, **sizes, **forces)


def in_service(found):
    top, bottom = found.top, found.bottom
    return {"N_top": -top.N_ser, "M_top": top.M_ser, "N_bottom": -bottom.N_ser, "M_bottom": bottom.M_ser}


def half_chord(chord, root):
    stretched, other = (root.bottom_steel, root.top_steel)[:: 1 if root.M > 0 else -1]
    return {
        "Mu_root": root.M,
        "Mser_root": root.M_ser,
        "A_tension": stretched,
        "A_compression": other,
        "A_top": root.top_steel,
        "A_bottom": root.bottom_steel,
        "As_min": root.minimum_steel,
        "At_per_m": chord.links_required,
    }


@cache
def figures():
    beam = solid()
    beam.add_uniform_load(232 / 8, case="G")
    beam.add_uniform_load(168 / 8, case="Q")
    (span,) = beams.design(beam, bottom=["3x25+2x20"]).spans
    found = opening(2100.940087088174)
    top, bottom = found.top, found.bottom
    left, right = found.side_links
    return {
        "curtailment_1": curtailed(5400, 200, 600, 550, 20, 400, {None: 55}, ["3x20", "2x16"]),
        "curtailment_2": curtailed(6000, 280, 650, 585, 30, 500, {"G": 30, "Q": 30}, ["4x20", "4x14"]),
        "opening_solid_beam": {"Mu": span.moment, "z": span.z, "As_required": span.steel_required},
        "opening_chords_uls": {"N_top": -top.N, "M_top": top.M, "N_bottom": -bottom.N, "M_bottom": bottom.M},
        "opening_chords_sls": in_service(found),
        "opening_chords_sls_first_pass": in_service(opening(span.steel_required)),
        "opening_shear_split": {
            "Vu_top": top.V,
            "Vu_bottom": bottom.V,
            "Vser_top": top.V_ser,
            "Vser_bottom": bottom.V_ser,
        },
        "upper_right": half_chord(top, top.right),
        "upper_left": half_chord(top, top.left),
        "lower_right": half_chord(bottom, bottom.right),
        "lower_left": half_chord(bottom, bottom.left),
        "side_links": {"Aw": bottom.left.top_steel, "Atw": left.required, "Ate_with_required_Ae": right.required},
    }


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['case']}-{row['quantity']}")
def test_a_figure_of_the_course(row):
    assert figures()[row["case"]][row["quantity"]] == approx(float(row["recomputed"]), rel=1e-4)


def test_all_twelve_steps_are_there():
    assert len({row["case"] for row in ROWS}) == 12


def test_the_upper_left_half_chord_needs_no_tension_steel_once_it_has_compression_steel():
    # The course's 50 mm² follows from a misprinted limit moment. With the right one, the sum is -0.35 mm².
    assert figures()["upper_left"]["A_tension"] == 0
