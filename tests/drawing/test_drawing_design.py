"""What the picture of a design shows, and that it never flatters."""

import pytest
from builders import deep_beam, rectangle, triangle
from drawing.reading import artists, bounds, drawn, pile_cap, texts, wall
from matplotlib.colors import to_hex

import stm
from stm._drawing import style
from stm._drawing.elements.grading import finding_of


def fills(ax, *names):
    return {to_hex(artist.get_facecolor()[0]) for name in names for artist in artists(ax, name)}


def record(kind, ratio):
    return stm.Check(kind, "A", None, "", ratio, 1.0, "", "")


def test_struts_and_zones_have_their_true_shapes():
    design = stm.check(deep_beam())
    ax = drawn(design)
    for name, shapes in (("nodal zone", design.zones.values()), ("strut width", [s.polygon for s in design._struts])):
        assert bounds(ax, name) == [pytest.approx(box, abs=1e-3) for box in sorted(shape.bounds for shape in shapes)]
    assert bounds(ax, "tie width") == [(300, 0, 4300, 300)]


def test_a_passing_design_says_so_and_nothing_is_hatched():
    design = stm.check(deep_beam())
    ax = drawn(design)
    assert ax.get_title().startswith("Deep beam: pass")
    assert design.governing.title in ax.get_title()
    assert texts(ax, "member").count("−1178.5 kN\nη 0.80") == 2
    assert texts(ax, "failure") == []
    assert not any(artist.get_hatch() for artist in ax.collections if artist.get_label() != "_key")


def test_given_bars_are_plain_and_chosen_ones_starred():
    chosen = stm.check(deep_beam())
    assert any(f"{chosen.ties[0].bars}*" in text for text in texts(drawn(chosen), "member"))
    ax = drawn(stm.check(deep_beam(tie={"bars": "8x20", "anchorage": "hook"})))
    assert any("8x20" in text and "*" not in text for text in texts(ax))
    assert texts(ax, "steel") == ["hook", "hook"]
    assert max(box[3] for box in bounds(ax, "bar")) > 300


def test_bars_reach_their_anchor_plates():
    ax = drawn(stm.check(deep_beam(tie={"anchorage": stm.AnchorPlate(300, 300)})))
    left, right = bounds(ax, "anchor plate")
    assert {(box[0], box[2]) for box in bounds(ax, "bar")} == {(left[0], right[0])}


@pytest.mark.parametrize(
    ("changes", "name", "cause"),
    [
        ({"tie": {"bars": "4x20"}}, "tie width", "✗ tie 1.66"),
        ({"load": 3000}, "nodal zone", "✗ bearing 1.14"),
        ({"openings": [rectangle(1300, 500, 1800, 1000)]}, "strut width", "✗ fit"),
    ],
)
def test_a_failure_is_hatched_and_named(changes, name, cause):
    ax = drawn(stm.check(deep_beam(**changes)))
    assert ": fail" in ax.get_title()
    assert style.FAILED.hatch in [artist.get_hatch() for artist in artists(ax, name)]
    assert any(cause in text.splitlines() for text in texts(ax, "failure"))


def test_what_is_unchecked_is_grey():
    ax = drawn(stm.check(triangle()))
    assert "incomplete" in ax.get_title()
    assert fills(ax, "strut width", "tie width", "nodal zone", "node grade") == {style.UNCHECKED.fill}
    assert all("unchecked" in text for text in texts(ax, "member") + texts(ax, "node"))


@pytest.mark.parametrize(
    ("checks", "grade"),
    [
        ([("strut", 0.3), ("strut", 0.7), ("fit", 0.9)], style.PASSES[0.8]),
        ([("tie", 0.3), ("anchorage", 0.99)], style.PASSES[0.5]),
        ([("tie", 0.3), ("anchorage", 1.001)], style.FAILED),
        ([("tie", 0.3), ("anchorage", None)], style.UNCHECKED),
        ([("strut", None), ("fit", 50)], style.FAILED),
        ([("fit", 0)], style.UNCHECKED),
        ([], style.UNCHECKED),
    ],
)
def test_grades(checks, grade):
    assert finding_of([record(*check) for check in checks]).grade is grade


def test_a_failed_anchorage_marks_every_piece_of_its_tie():
    model = deep_beam(tie={"bars": "3x40", "anchorage": "straight"})
    model.add_node("M", 2300, 150)
    assert sum("✗ anchorage" in text for text in texts(drawn(stm.check(model)), "failure")) == 2


def test_mesh_extents_are_drawn_on_request():
    design = stm.check(deep_beam())
    assert artists(drawn(design), "mesh extent") == []
    ax = drawn(design, extents=True)
    assert len(bounds(ax, "mesh extent")) == sum(len(strut.extents) for strut in design._struts) > 0
    assert any("Mesh*" in text for text in texts(ax, "note"))


def test_the_combination_shown_is_named_and_can_be_chosen():
    design = stm.check(wall())
    assert texts(drawn(design), "load") == ["225 kN/m"]
    name = next(
        name for name, solution in design.solutions.items() if solution._solved.combination.factors == {"G": 1.0}
    )
    ax = drawn(design, combination=name)
    assert texts(ax, "load") == ["100 kN/m"]
    assert f"under {name}" in texts(ax, "caption")[0]


def test_a_failing_member_in_3d_is_crossed():
    model = pile_cap()
    model.update_member("A", "B", bars="2x10")
    ax = drawn(stm.check(model))
    assert len(artists(ax, "failure mark")[0].get_offsets()) == 3
    assert artists(ax, "nodal zone") == artists(ax, "strut width") == []


def test_the_title_looks_past_chosen_steel():
    assert "Apart from chosen steel: strut" in drawn(stm.check(deep_beam())).get_title()
    assert "Apart from" not in drawn(stm.check(deep_beam(tie={"bars": "4x20"}))).get_title()


def test_a_long_title_breaks_into_even_lines():
    first, second = drawn(triangle(), title="word " * 18).get_title().splitlines()
    assert first.split() == second.split()


def test_idle_members_and_their_nodes_are_not_labelled():
    model = deep_beam()
    model.add_node("idle", 2300, 900)
    for node in "AB":
        model.add_member("idle", node)
    model.update_member("idle", "A", force=0)
    ax = drawn(stm.check(model))
    assert len(bounds(ax, "idle member")) == 2
    assert len(texts(ax, "member")) == len(texts(ax, "node")) == 3


def test_a_hook_passes_behind_the_next_layer():
    assert artists(drawn(stm.check(deep_beam(tie={"bars": "12x20", "anchorage": "hook"}))), "bar gap")
