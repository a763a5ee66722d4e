"""The centre lines of a beam's bars, against closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

import beams
import stm

MATERIALS = {"concrete": stm.Concrete(30), "steel": stm.Steel(500)}


def designed(bottom=None, *, spans=(6000,), width=300, support_widths=200, opening=None, **options):
    beam = beams.Beam(spans=spans, width=width, height=600, support_widths=support_widths, **MATERIALS, **options)
    beam.add_uniform_load(30, case="G")
    beam.add_uniform_load(20, case="Q")
    if opening:
        beam.add_opening(start=2000, length=opening, top_chord=240, bottom_chord=220)
    return beams.design(beam, bottom=bottom)


def groups(design, role):
    return [group for group in design.reinforcement.bars if group.role == role]


@pytest.mark.parametrize(("code", "radius", "tail"), [("ec2-2004", 4 * 25, 5 * 25), ("bael91", 5.5 * 25, 2 * 25)])
def test_a_hook_is_a_half_turn_that_ends_at_the_cover(code, radius, tail):
    # Eurocode 2 bends a bar of 25 mm on a mandrel of 7φ. The concrete ends 100 mm past each axis.
    (group,) = groups(designed(["3x25"], code=code), "main")
    level, first, last = 30 + 8 + 12.5, -70 + 12.5 + radius, 6070 - 12.5 - radius
    assert not group.chosen and group.element == "span 1"
    for line, z in zip(group.lines, (-99.5, 99.5, 0), strict=True):
        assert [arc.centre for arc in line.arcs] == [approx((x, level + radius, z)) for x in (first, last)]
        assert line.points[0] == approx((first + tail, level + 2 * radius, z))
        assert line.points[-1] == approx((last - tail, level + 2 * radius, z))
        assert line.length == approx(last - first + 2 * math.pi * radius + 2 * tail)
        assert 0 <= group.length - line.length < 10


def test_the_largest_bars_of_a_layer_are_outermost():
    small, large = groups(designed(["2x16+2x25"]), "main")
    assert sorted(points[0, 2] for points in large.centre_lines) == approx([-99.5, 99.5])
    assert sorted(points[0, 2] for points in small.centre_lines) == approx([-99.5 / 3, 99.5 / 3])


def test_links_and_pins_have_their_cover():
    design = designed(width=800)
    link, pin = groups(design, "link")
    diameter, radius = link.diameter, 2.5 * link.diameter
    across, up = 800 - 60 - diameter, 600 - 60 - diameter
    assert (link.shape, link.count) == ("51", sum(zone.count for zone in design.links))
    assert pin.count == link.count * (design.links[0].legs - 2)
    for group in (link, pin):
        points = group.centre_lines[0]
        assert np.ptp(points[:, 0]) == 0
        assert (points[:, 1].min(), points[:, 1].max()) == approx((30 + diameter / 2, 570 - diameter / 2))
    assert np.ptp(link.centre_lines[0][:, 2]) == approx(across)
    assert link.lines[0].length == approx(2 * (across + up) - 8 * radius + 2.5 * math.pi * radius + 20 * diameter)
    assert pin.lines[0].length == approx(up + 20 * diameter)


@pytest.mark.parametrize(
    "options",
    [
        {"opening": 500},
        {"opening": 40},
        {"spans": (6000, 5000), "flange_width": 1400, "flange_depth": 100, "cantilevers": (0, 1200)},
        {"monolithic": True, "code": "bael91"},
    ],
)
def test_every_scheduled_bar_lies_in_the_concrete(options):
    design = designed(support_widths=400, **options)
    beam, steel = design.beam, design.reinforcement
    assert type(steel) is stm.Reinforcement and steel.mass == approx(design.mass)
    for item, group in zip(design.schedule, steel.bars, strict=True):
        assert (item.mark, item.count, item.length) == (group.mark, len(group.lines), group.length)
        assert [line.length for line in group.lines] == approx([item.length - 5] * item.count, abs=5 + group.diameter)
        x, y, z = np.concatenate(group.centre_lines).T
        assert design.ends[0] < x.min() and x.max() < design.ends[1] and y.min() > 0 and y.max() < 600
        assert (abs(z) < np.where(y > 500, beam.flange_width or 300, 300) / 2).all()
        if group.role == "link":
            assert not any(((x > h.start) & (x < h.end) & (y > 220) & (y < 360)).any() for h in beam.openings)
            assert group.element or not any(((x > h.start) & (x < h.end)).any() for h in beam.openings)
