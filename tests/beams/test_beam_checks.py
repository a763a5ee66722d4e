"""What passes, what fails and what is refused, with figures worked by hand."""

import math

import numpy as np
import pytest
from pytest import approx

import beams
import stm

FYD = 500 / 1.15
SECTION = {"width": 300, "height": 700, "effective_depth": 640, "concrete": stm.Concrete(30), "steel": stm.Steel(500)}


def simple(load=60, **changes):
    beam = beams.Beam(**{"spans": [8000], "support_widths": 400, **SECTION, **changes})
    beam.add_uniform_load(load)
    return beam


def failing(result):
    return {check.kind for check in result.checks if check.status == "fail"}


def record(result, kind, detail=""):
    return next(check for check in result.checks if check.kind == kind and detail in check.title)


def test_bending_and_shear_to_eurocode_2():
    design = beams.design(simple(), cot_theta=2)
    z = 640 * (0.5 + math.sqrt(0.25 - 480e6 / (2 * 20 * 300 * 640**2)))
    assert (design.spans[0].z, design.spans[0].steel_required) == approx((z, 480e6 / z / FYD))
    assert design.shift == approx(576)
    assert record(design, "links").demand == approx(240e6 / (576 * 2 * FYD))
    shear = record(design, "shear")
    assert (shear.demand, shear.resistance) == approx((240e3 * 2.5 / (300 * 576), 0.6 * (1 - 30 / 250) * 20))
    assert record(design, "anchorage").demand == approx(240e3 / FYD)
    assert record(design, "bearing").demand == approx(240e3 / (400 * 300))
    assert design.ok


def test_compression_steel_takes_what_is_past_the_ductile_limit():
    (span,) = beams.design(simple(100)).spans
    plain = 20 * 300 * 0.36 * 640**2 * (1 - 0.18)
    lever = span.compression.level - 60
    assert span.compression_required == approx((800e6 - plain) / lever / FYD, rel=0.01)


def test_a_flange_takes_the_compression_and_needs_cross_bars():
    design = beams.design(simple(120, flange_width=1500, flange_depth=150, slab_steel=100))
    (span,) = design.spans
    assert span.z == approx(640 * (0.5 + math.sqrt(0.25 - 960e6 / (2 * 20 * 1500 * 640**2))))
    depth = 700 - np.average([b.level for b in span.layers], weights=[b.area for b in span.layers])
    stress = 480e3 * 600 / 1500 / (0.9 * min(depth, 640)) / 150
    steel = 1000 * stress * 150 / 2 / FYD
    assert (span.flange.stress, span.flange.steel_required, span.flange.steel_added) == approx(
        (stress, steel, steel - 100)
    )


@pytest.mark.parametrize("code", ["ec2-2004", "bael91"])
def test_what_is_too_small_fails_with_its_reason(code):
    assert "bending" in failing(beams.design(simple(code=code), bottom=["3x20"]))
    assert "anchorage" in failing(beams.design(simple(code=code, support_widths=50)))
    crushed = beams.design(simple(3000, code=code))
    assert {"shear", "bearing"} <= failing(crushed) and "enlarge the section" in str(crushed)


def test_bars_in_many_layers_are_checked_at_their_real_depth():
    # 10φ16 is 2011 mm², and 1938 mm² would do at d = 640 mm. In five layers, d is under 590 mm.
    assert "bending" in failing(beams.design(simple(), bottom=["2x16"] * 5))


def test_a_support_that_can_lift_is_never_passed():
    beam = simple(5, spans=[4000], cantilevers=(0, 2000))
    beam.add_point_load(100, 6000)
    design = beams.design(beam)
    assert design.verdict == "incomplete" and record(design, "uplift").demand == approx(50 + 2.5 - 10)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: simple().add_point_load(10, 9000), "9000"),
        (lambda: simple().add_uniform_load(10, start=7000, end=9000), "9000"),
        (lambda: simple().add_uniform_load(10, case="W"), "'W'"),
        (lambda: simple().add_opening(start=7900, length=400, top_chord=200, bottom_chord=200), "pening"),
        (lambda: simple(effective_depth=750), "effective.depth"),
        (lambda: beams.design(simple(), bottom=["9x32"]), "9x32"),
        (lambda: beams.design(simple(spans=[2000])), "stm.templates.deep_beam"),
        (lambda: beams.design(beams.Beam(spans=[8000], **SECTION)), "no load"),
        (lambda: beams.design(simple(code="bael91"), cot_theta=2), "cot_theta"),
    ],
)
def test_bad_input_is_refused_by_name(call, words):
    with pytest.raises(stm.ModelError, match=words):
        call()


def with_openings(*holes, load=60):
    beam = simple(load)
    for start, length, top, bottom in holes:
        beam.add_opening(start=start, length=length, top_chord=top, bottom_chord=bottom)
    return beams.design(beam)


def test_openings_that_cut_what_is_needed_fail_by_name():
    assert "cuts the compression zone" in str(with_openings((3700, 600, 120, 300)))
    assert "cuts the main bars" in str(with_openings((3700, 600, 300, 80)))
    assert not with_openings((3700, 600, 120, 300)).ok and not with_openings((3700, 600, 300, 80)).ok
    close = record(with_openings((2000, 500, 280, 220), (3500, 500, 280, 220)), "geometry", "distance")
    assert (close.demand, close.resistance, close.status) == (1400, 1000, "fail")


def test_a_small_opening_needs_only_its_strut():
    design = with_openings((2000, 100, 300, 300))
    assert design.ok and design.openings[0].small
    assert record(design, "geometry", "strut").demand == approx(2.9 * (240 - 60 * 2.05) * 1000 / (300 * 10.56))


@pytest.mark.parametrize(("length", "top", "bottom"), [(600, 27 / 35, 8 / 35), (200, 0.6, 0.4), (250, 27 / 35, 0.4)])
def test_the_shear_is_split_by_inertia_by_area_or_between(length, top, bottom):
    found = beams.opening(simple(), length=length, top_chord=300, bottom_chord=200, Vu=100, Mu=100)
    assert approx((100 * top, 100 * bottom)) == (found.top.V, found.bottom.V)


@pytest.mark.parametrize("code", ["ec2-2004", "bael91"])
def test_negative_shear_and_hogging_mirror_an_opening(code):
    def steel(shear, moment, chords):
        forces = {"Vu": shear, "Mu": moment, "Vser": 0.7 * shear, "Mser": 0.7 * moment}
        found = beams.opening(simple(code=code), length=500, top_chord=chords[0], bottom_chord=chords[1], **forces)
        roots = [[(r.top_steel, r.bottom_steel) for r in (c.left, c.right)] for c in (found.top, found.bottom)]
        return np.array(roots), [side.required for side in found.side_links]

    roots, sides = steel(150, 200, (280, 240))
    assert steel(-150, 200, (280, 240))[0] == approx(roots[:, ::-1])
    assert steel(-150, 200, (280, 240))[1] == approx(sides[::-1])
    assert steel(-150, -200, (240, 280))[0] == approx(roots[::-1, :, ::-1])
    assert steel(-150, -200, (240, 280))[1] == approx(sides)


def test_a_load_on_the_top_chord_hogs_its_roots():
    plain, loaded = (
        beams.opening(simple(), length=600, top_chord=280, bottom_chord=240, Vu=100, Mu=200, top_load=load)
        for load in (0, 50)
    )
    assert approx(-50 * 0.3**2 / 2) == loaded.top.left.M - plain.top.left.M


@pytest.mark.parametrize("cot", [1, 1.5, 2.5])
def test_the_web_truss_agrees_with_the_links_and_the_shifted_moment(cot):
    beam = simple(spans=[12000], load=30)
    model, design = beams.web_model(beam, cot_theta=cot), beams.design(beam, cot_theta=cot)
    forces, step = stm.solve(model).forces, 576 * cot
    for count in (1, 2, 3):
        x = (count - 0.5) * step
        # Loaded from above, a hanger lifts the shear at the far end of its z·cot θ of links.
        assert forces[f"B{count}", f"T{count}"] == approx(30 * (6000 - x - step / 2) / 1000, rel=0.03)
        zone = next(zone for zone in design.links if zone.start <= x < zone.end)
        assert zone.area * step * FYD / 1e6 >= forces[f"B{count}", f"T{count}"]
        chord = forces[f"B{count}", f"B{count + 1}"]
        assert chord == approx(1000 * design.shifted_moment(x + step / 2)[0] / 576, rel=0.03)
    assert stm.check(model).checks


def test_the_web_truss_of_a_continuous_beam_has_the_elastic_reactions():
    reactions = stm.solve(beams.web_model(simple(spans=[8000, 8000]))).reactions
    assert [reactions[name][1] for name in ("S1", "S2", "S3")] == approx([180, 600, 180], rel=0.01)


def test_every_layer_is_fully_anchored_at_the_critical_section():
    (span,) = beams.design(simple(), bottom=["4x25", "2x20"]).spans
    assert [layer.anchored(4000) for layer in span.layers] == [1, 1]


def test_bars_lie_inside_the_links_that_are_chosen():
    design = beams.design(simple(200, spans=[4000]), cot_theta=1)
    outer, link = design.spans[0].layers[0], design.links[0].diameter
    assert link > 8 and outer.level >= 30 + link + int(outer.bars.split("x")[-1]) / 2


def test_a_bar_is_hooked_where_the_support_is_under_the_least_anchorage_length():
    (span,) = beams.design(simple(5, support_widths=200), bottom=["4x25"]).spans
    assert span.layers[0].hooks == (True, True)


def test_shear_and_curtailment_use_the_depth_that_the_bars_have():
    design = beams.design(simple(50, effective_depth=690), bottom=["3x20", "3x20"], cot_theta=1)
    depth = 700 - np.mean([layer.level for layer in design.spans[0].layers])
    assert design.ok and "690" in design.warnings[0]
    assert record(design, "links").demand == approx(200e6 / (0.9 * depth * FYD))
    outer, inner = design.spans[0].layers
    force = outer.area * FYD
    assert design.shifted_moment(inner.start)[0] <= force * (700 - outer.level - force / (2 * 20 * 300)) / 1e6


def test_an_inner_layer_may_not_run_through_an_opening():
    beam = simple(40, effective_depth=650)
    beam.add_opening(start=3800, length=400, top_chord=300, bottom_chord=150)
    assert record(beams.design(beam, bottom=["3x16"] * 4), "geometry", "bottom bars").status == "fail"


def test_the_flange_over_a_cantilever_takes_its_shear():
    beam = simple(20, cantilevers=(0, 1500), flange_width=1500, flange_depth=150)
    beam.add_point_load(200, 9000)
    assert beams.design(beam).spans[0].flange.stress == approx(230e3 * 600 / 1500 / 576 / 150)


def test_a_point_load_adds_itself_to_the_top_chords_shear():
    beam = simple(10)
    beam.add_point_load(80, 4000)
    beam.add_opening(start=3700, length=600, top_chord=300, bottom_chord=200)
    design = beams.design(beam)
    lever = 0.9 * (300 - 30 - 10 - design.openings[0].side_links[0].diameter)
    shear = 40 * 27 / 35 + 10 * 0.3 + 80
    assert record(design, "shear", "top chord").demand == approx(2000 * shear / (300 * lever), rel=0.02)


def test_compression_bars_move_in_below_top_bars_that_leave_them_no_room():
    beam = beams.Beam(
        **{**SECTION, "width": 250, "height": 500, "effective_depth": 450}, spans=[6000, 6000], support_widths=400
    )
    beam.add_uniform_load(38, case="G")
    beam.add_uniform_load(25, case="Q")
    design = beams.design(beam)
    pressed, outer = design.spans[0].compression, design.supports[1].layers[0]
    radii = sum(int(layer.bars.split("x")[-1]) for layer in (pressed, outer)) / 2
    assert design.ok and pressed.end > outer.start and pressed.level <= outer.level - radii


def test_a_service_moment_of_the_other_sign_is_refused_and_not_skipped():
    with pytest.raises(stm.ModelError, match="opposite signs"):
        beams.opening(simple(), length=500, top_chord=280, bottom_chord=240, Vu=100, Mu=200, Vser=70, Mser=-150)
