"""The templates against statics by hand."""

import math

import pytest
from builders import MATERIALS
from finding import record, records
from pytest import approx

import stm
from stm.templates import _EXAMPLES, corbel, dapped_end, deep_beam, pile_cap, spreading

FYD = 500 / 1.15


def lever(model, top="C", bottom="A"):
    return model.position(top)[-1] - model.position(bottom)[-1]


@pytest.mark.parametrize("name", stm.templates.__all__)
def test_each_example_passes_and_survives_a_file(name, tmp_path):
    model = getattr(stm.templates, name)(**_EXAMPLES[name], **MATERIALS)
    stm.write(model, tmp_path / "model.toml")
    assert stm.read(tmp_path / "model.toml") == model
    assert stm.check(model).verdict == "pass"
    assert stm.check(getattr(stm.templates, name)(**_EXAMPLES[name])).verdict == "incomplete"


@pytest.mark.parametrize("shear_span", [300, 420, 800, 1200, 1680, 2200])
def test_the_stirrup_share_runs_from_none_to_all(shear_span):
    model = deep_beam(span=5000, shear_span=shear_span, height=1000, thickness=300, load=300, load_plate=200)
    z, forces = lever(model), stm.solve(model).forces
    assert z == 840  # so a/z is 0.5 at 420 and 2 at 1680
    assert forces["E", "F"] == approx(300 * min(max((2 * shear_span / z - 1) / 3, 0), 1))
    assert forces["E", "G"] == approx(300 * shear_span / z)


@pytest.mark.parametrize("at", [1200, 2800])
def test_each_side_of_an_off_centre_load_has_its_own_share(at):
    model = deep_beam(span=4000, load_at=at, height=1800, thickness=300, load=1000, **MATERIALS)
    forces = stm.solve(model).forces
    for hanger, distance in (("EF", at), ("GH", 4000 - at)):
        assert forces[tuple(hanger)] == approx(1000 * (1 - distance / 4000) * (2 * distance / lever(model) - 1) / 3)


@pytest.mark.parametrize(("height", "z"), [(3000, 2000), (4000, 2400), (12_000, 2400)])
def test_the_lever_arm_under_a_line_load_is_capped(height, z):
    model = deep_beam(span=4000, height=height, thickness=250, line_load=300, **MATERIALS)
    assert stm.solve(stm.optimise(model)).forces["A", "B"] == approx(300 * 16 / 8 / z * 1000)


def test_a_hung_load_has_its_suspension_steel():
    design = stm.check(deep_beam(span=4000, height=3000, thickness=250, line_load=300, hung=True, **MATERIALS))
    assert record(design, "suspension").demand == approx(300_000 / FYD)
    assert design.ok


@pytest.mark.parametrize(("load", "total", "slender"), [({"load": 900}, 900, 5 / 16), ({"line_load": 200}, 800, 3 / 8)])
def test_two_spans(load, total, slender):
    solution = stm.solve(deep_beam(span=4000, height=2000, thickness=300, spans=2, **load, **MATERIALS))
    bending, shear = 4000**3 / (3 * 2000**3 / 12), 4000 / (2000 / 1.2 / 2.4)  # deflections of a cantilever's tip
    end = total * (slender * bending + shear / 2) / (bending + shear)
    assert [solution.reactions[name][1] for name in "AMB"] == approx([end, 2 * (total - end), end])
    assert solution.forces["C", "D"] > 0


def test_flat_struts_give_a_warning():
    model = deep_beam(
        span=4680, height=1000, effective_depth=900, thickness=300, load=200, layout="direct", **MATERIALS
    )
    assert any("degrees" in warning for warning in model.warnings)


@pytest.mark.parametrize("double", [False, True])
def test_a_corbel_balances_the_moment_about_its_column_node(double):
    model = corbel(**_EXAMPLES["corbel"] | {"load": 450, "double": double}, **MATERIALS)
    design, (x, y) = stm.check(model), model.position("B")
    tie = design.solution.forces["A", "a" if double else "T"]
    assert tie * (model.position("A")[1] - y) == approx(450 * (200 - x) + 120 * (500 - y))
    assert design.links[0].direction == "horizontal"
    assert record(design, "links", "A").demand == approx(0.25 * design.ties[0].area)
    assert len(records(design, "anchorage")) == 2


def test_a_long_corbel_has_vertical_links_unless_the_concrete_carries_the_shear():
    sizes = {"shear_span": 300, "height": 500, "thickness": 400, "column_width": 400, **MATERIALS}
    assert record(stm.check(corbel(load=400, **sizes)), "links").demand == approx(200_000 / FYD)
    assert record(stm.check(corbel(load=400, links="4x8", **sizes)), "links").status == "fail"
    assert record(stm.check(corbel(load=60, **sizes)), "links").demand == 0  # v_min alone gives about 75 kN


def test_a_short_corbel_keeps_its_strut_within_tan_theta_of_2_5():
    model = corbel(shear_span=100, height=800, thickness=400, column_width=400, load=300, **MATERIALS)
    for version in (model, stm.optimise(model)):
        (ax, ay), (bx, by) = version.position("A"), version.position("B")
        assert (ay - by) / (ax - bx) <= 2.5 + 1e-6


def test_a_dapped_end_shares_its_load_and_the_hanger_takes_the_pull():
    sizes = _EXAMPLES["dapped_end"] | MATERIALS
    model = dapped_end(**sizes)
    hanger, forces = model.shares[0], stm.solve(model).forces
    assert 0.3 < min(model.shares) < 0.5
    assert (forces["D", "E"], forces["A", "P"]) == approx((300 * hanger, -300 * (1 - hanger)))
    (ax, ay), (dx, dy) = model.position("A"), model.position("D")
    assert forces["A", "F"] == approx(300 * hanger * (dx - ax) / (dy - ay) + 60)
    parts = [dapped_end(**sizes, layout=layout) for layout in ("hanger", "inclined")]
    assert 0.3 < min(stm.combine(parts).shares) < 0.5


@pytest.mark.parametrize(
    ("piles", "moment"),
    [(2, 1200 * (750 - 125)), (3, 800 * (1500 / math.sqrt(3) - 125) / math.sqrt(3)), (4, 600 * (750 - 125))],
)
def test_pile_caps(piles, moment):
    model = pile_cap(piles=piles, spacing=1500, height=1100, pile=450, column=500, load=2400, **MATERIALS)
    design = stm.check(model)
    assert design.solution.forces["P1", "P2"] == approx(moment / lever(model, "C1", "P1"))
    assert design.verdict == ("pass" if piles == 2 else "incomplete")


def test_a_centred_force_bursts_as_equation_6_58():
    assert stm.solve(spreading(**_EXAMPLES["spreading"])).forces["C", "D"] == approx(1200 / 4 * (1 - 0.35))


@pytest.mark.parametrize("way", [1, -1])
def test_an_eccentric_force_pulls_the_far_edge(way):
    model = spreading(width=1000, thickness=300, load=900, load_plate=300, eccentricity=way * 1000 / 3)
    # The stress runs from 3·F/b to −F/b, so a quarter of the width is in tension.
    assert stm.solve(model).forces["T", "t"] == approx(900 / 8)
    assert model.position("T")[0] == approx(-way * (500 - 250 / 3))


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("deep_beam", {"span": 10_000}, "a/d.* 0.25 to 2.6"),
        ("deep_beam", {"span": 800}, "a/d.* 0.25 to 2.6"),
        ("deep_beam", {"load": -1500}, "positive"),
        ("deep_beam", {"line_load": 100}, "one kind of load"),
        ("deep_beam", {"shear_span": 1900}, "plates apart"),
        ("deep_beam", {"overhang": 100}, "overhang is 100 mm"),
        ("deep_beam", {"height": math.nan}, "height"),
        ("deep_beam", {"concret": None}, "'concrete'"),
        ("corbel", {"shear_span": 700}, "75 mm to 450 mm"),
        ("dapped_end", {"nib_height": 200}, "0.35 to 0.75"),
        ("pile_cap", {"piles": 5}, "2 to 4"),
        ("spreading", {"eccentricity": 400}, "-325 mm to 325 mm"),
    ],
)
def test_dimensions_out_of_range_are_refused_with_the_range(name, change, message):
    with pytest.raises(stm.ModelError, match=message):
        getattr(stm.templates, name)(**_EXAMPLES[name] | change)


@pytest.mark.parametrize(
    ("template", "sizes"),
    [
        (deep_beam, {"span": 1800, "height": 1000, "thickness": 300, "load": 150}),
        (deep_beam, {"span": 1500, "height": 800, "thickness": 300, "load": 150}),
        (
            corbel,
            {"shear_span": 234, "height": 700, "thickness": 400, "column_width": 400, "load": 575, "double": True},
        ),
    ],
)
def test_light_and_tight_designs_pass(template, sizes):
    assert stm.check(template(**sizes, **MATERIALS)).ok
