"""Combined models, links and capacities."""

import dataclasses

import pytest
from builders import deep_beam
from drawing.reading import artists, bounds, drawn, hung_beam, texts
from matplotlib.colors import to_rgb

import stm
from stm import Links


def combined(*shares):
    return stm.combine([deep_beam(), hung_beam()], shares=shares)


@pytest.mark.parametrize("make", [lambda model: model, stm.solve, stm.check])
def test_each_part_has_its_own_lines(make):
    thing = make(combined(0.6, 0.4))
    assert artists(drawn(thing), "part 1") == []
    ax = drawn(thing, parts=True)
    first, second = set(bounds(ax, "part 1")), set(bounds(ax, "part 2"))
    assert first & second == {(300, 150, 1300, 150), (1300, 150, 3300, 150), (3300, 150, 4300, 150)}
    assert first - second == {(300, 150, 2300, 1800), (2300, 150, 4300, 1800)}
    assert len(second - first) == 8 and artists(ax, "strut") == artists(ax, "tie") == []
    assert {"part 1: 60 %", "part 2: 40 %"} <= set(texts(ax, "key"))


def test_parts_differ_in_grey_and_lie_side_by_side():
    ax = drawn(combined(0.6, 0.4), parts=True)
    greys, heights = [], []
    for name in ("part 1", "part 2"):
        tie = next(line for line in artists(ax, name) if (line.get_segments()[0][:, 1] == 150).all())
        red, green, blue = to_rgb(tie.get_edgecolor()[0])
        greys.append(0.299 * red + 0.587 * green + 0.114 * blue)
        heights.append(tie.get_transform().transform((0, 150))[1])
    assert abs(greys[0] - greys[1]) > 0.3 and abs(heights[0] - heights[1]) > 2


def test_a_part_with_no_share_leaves_the_picture_of_the_other():
    ax = drawn(stm.check(combined(1, 0)), parts=True)
    assert artists(ax, "part 2") == [] and "part 2: 0 %" in texts(ax, "key")
    assert sorted(text[0] for text in texts(ax, "node")) == ["A", "B", "C"]
    assert len(texts(ax, "member")) == len(bounds(ax, "nodal zone")) == 3


def test_a_plain_model_is_one_part():
    assert len(bounds(drawn(deep_beam(), parts=True), "part 1")) == 3


def test_links_are_drawn_and_named():
    lines = (((100, 600), (900, 600)), ((100, 800), (900, 800)))
    design = dataclasses.replace(
        stm.check(deep_beam()), links=(Links("A", "horizontal", 300, 314, "4x10", True, lines),)
    )
    ax = drawn(design)
    assert bounds(ax, "link") == [(100, 600, 900, 600), (100, 800, 900, 800)]
    assert "links\n4x10 legs*" in texts(ax)


def test_a_capacity_is_drawn_at_its_load():
    capacity = stm.capacity(deep_beam(tie={"area": 2300}), kinds=["tie"])  # 1000 kN in the tie, for 909.1
    ax = drawn(capacity)
    assert ax.get_title() == "Deep beam: capacity 1.1 times the loads, governed by tie A–B"
    assert float(texts(ax, "load")[0].split()[0]) == pytest.approx(1650, rel=1e-3)
    assert "image/png" in capacity._repr_mimebundle_()
