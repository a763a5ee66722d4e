"""Saint-Venant's regions, against rectangles found by hand."""

import math

import pytest
import shapely
from builders import deep_beam, triangle
from pytest import approx
from shapely import Point, Polygon, affinity, box

import stm

BEAM = box(0, 0, 8000, 600)
KNEE = box(0, 0, 400, 3000) | box(0, 2400, 4000, 3000)
AT_THE_KNEE = box(0, 2000, 400, 3000) | box(0, 2400, 1000, 3000)


def region(outline, *, loads=(), supports=(), openings=(), **options):
    model = stm.Model(outline=outline, openings=openings)
    for number, point in enumerate((*loads, *supports)):
        model.add_node(number, *point)
        if number < len(loads):
            model.add_load(number, fy=-100, **options)
        else:
            model.add_support(number, "y", **options)
    return model


def matches(model, *expected):
    found = stm.d_regions(model)
    assert found.is_valid and len(found.geoms) == len(expected)
    assert all(one.hausdorff_distance(other) < 0.01 for one, other in zip(found.geoms, expected, strict=True))


def test_a_slender_beam():
    model = region(BEAM, loads=[(4000, 550)], supports=[(200, 50), (7800, 50)])
    matches(model, box(0, 0, 800, 600), box(3400, 0, 4600, 600), box(7200, 0, 8000, 600))


def test_regions_that_meet_are_merged():
    matches(region(BEAM, loads=[(3000, 600), (4200, 600)]), box(2400, 0, 4800, 600))


def test_a_deep_beam_is_wholly_d():
    matches(deep_beam(), box(0, 0, 4600, 2000))


def test_a_tall_wall_is_disturbed_as_high_as_it_is_wide():
    matches(region(box(0, 0, 4000, 9000), supports=[(200, 150), (3800, 150)], plate=400), box(0, 0, 4000, 4000))


def test_an_opening_reaches_the_depth_of_the_whole_section():
    opening = box(3000, 200, 4000, 400)
    matches(region(BEAM, openings=[opening]), box(2400, 0, 4600, 600) - opening)


def test_a_notch():
    notch = box(3000, -10, 3300, 200)
    matches(region(BEAM, openings=[notch]), box(2400, 0, 3900, 600) - notch)


def test_a_step_reaches_each_sides_own_depth():
    stepped = BEAM | box(4000, -400, 8000, 600)
    matches(region(stepped), stepped & box(3400, -400, 5000, 600))


def test_a_dapped_end():
    dapped = box(300, 0, 4000, 700) | box(0, 350, 300, 700)
    matches(region(dapped, supports=[(150, 400)]), dapped & box(0, 0, 1000, 700))


def test_a_load_on_a_column_acts_on_the_face_that_its_plate_is_on():
    column = box(0, 0, 400, 3000)
    matches(region(column, loads=[(200, 2900)], plate=150), box(0, 2600, 400, 3000))
    matches(region(column, loads=[(200, 1500)]), box(0, 1100, 400, 1900))


def test_a_corbel():
    outline = box(0, 0, 400, 3000) | Polygon([(400, 1200), (800, 1500), (800, 1800), (400, 1800)])
    matches(region(outline, loads=[(600, 1750)]), outline & box(0, 800, 800, 2200))


@pytest.mark.parametrize("angle", [0, 10, 45, 90, 200])
def test_a_knee_whichever_way_it_lies(angle):
    matches(region(affinity.rotate(KNEE, angle, origin=(0, 0))), affinity.rotate(AT_THE_KNEE, angle, origin=(0, 0)))


def test_a_step_is_found_although_round_ends_join_its_faces():
    stepped = (BEAM | box(4000, -400, 8000, 600)).buffer(-100).buffer(100)
    (found,) = stm.d_regions(region(stepped)).geoms
    assert found.bounds == approx((3400, -400, 5050, 600), abs=50)  # the rounding takes up to 100 mm


def test_the_sides_of_a_closed_frame_are_members():
    found = stm.d_regions(region(box(0, 0, 4000, 3000), openings=[box(300, 300, 3700, 2700)]))
    assert [part.area for part in found.geoms] == approx([3 * 300**2] * 4)


def test_a_taper_is_cut_upright_at_the_local_depth():
    tapered = Polygon([(0, 0), (8000, 0), (8000, 900), (0, 500)])
    matches(region(tapered, loads=[(4000, 700)]), tapered & box(3300, 0, 4700, 900))


def test_a_ring_is_cut_radially():
    model = region(Point(0, 0).buffer(3000, 32), openings=[Point(0, 0).buffer(2600, 32)])
    assert stm.d_regions(model).is_empty
    for angle in (0, math.pi / 2, math.pi, 4):
        loaded = model.copy()
        loaded.add_node("P", 2800 * math.cos(angle), 2800 * math.sin(angle))
        loaded.add_load("P", fy=-100)
        assert stm.d_regions(loaded).area == approx(2 * 400**2, rel=0.02)


@pytest.mark.parametrize(
    "outline",
    [
        BEAM,
        BEAM.buffer(-100).buffer(100),
        shapely.segmentize(BEAM, 250),
        Polygon([(0, 0), (6000, 0), (6300, 600), (300, 600)]),
        Polygon([(0, 0), (9000, 0), (9000, 500), (4500, 1000), (0, 500)]),
    ],
    ids=["plain", "rounded", "many points", "skew ends", "pitched"],
)
def test_cuts_line_loads_and_gentle_faces_disturb_nothing(outline):
    model = region(outline, loads=[(400, 300)], supports=[(5000, 300)], cut=True)
    model.add_line_load((300, 500), (6000, 500), fy=-20)
    model.add_self_weight()
    assert stm.d_regions(model).is_empty


def test_pieces_that_an_opening_parts_do_not_disturb_each_other():
    matches(region(BEAM, openings=[box(4000, -1, 4020, 601)], loads=[(3900, 600)]), box(3300, 0, 4000, 600))


@pytest.mark.parametrize(("model", "message"), [(triangle(), "no outline"), ("beam.toml", "stm.Model")])
def test_refusals(model, message):
    with pytest.raises(stm.ModelError, match=message):
        stm.d_regions(model)


def test_3d_is_refused():
    with pytest.raises(stm.ModelError, match="3D"):
        stm.d_regions(region(BEAM, loads=[(0, 0, 0)]))
