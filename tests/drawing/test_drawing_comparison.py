"""Layouts side by side, and D-regions."""

import pytest
from builders import deep_beam, rectangle, trapezoid, triangle
from drawing.reading import artists, bounds, collisions, drawn, girder, pile_cap, texts

import stm


@pytest.fixture(scope="module")
def comparison():
    weak = deep_beam(tie={"bars": "2x12"})
    return stm.compare({"weak": weak, "long": deep_beam(top=1600, overhang=1000), "skew": trapezoid(at_d=-100)})


def test_layouts_stand_in_the_order_of_rank_at_one_scale(comparison):
    ax = stm.plot(comparison)
    assert ax.figure.axes == [ax] and ax.get_title() == "Best layout: long"
    first, second = bounds(ax, "outline")
    assert [(x1 - x0, y0, y1) for x0, y0, x1, y1 in (first, second)] == [
        pytest.approx((6000, 0, 2000), abs=0.01),
        pytest.approx((4600, 0, 2000), abs=0.01),
    ]
    assert first[2] < second[0]
    assert texts(ax, "heading") == ["1. long: pass", "2. weak: fail", "3. skew: unbalanced"]
    figures = texts(ax, "figures")
    assert "tie work 4138 kN·m" in figures[0] and "✗ Fails: tie A–B" in figures[1] and "cannot balance" in figures[2]
    assert any("regions" in note for note in texts(ax, "note"))


@pytest.mark.parametrize(
    "models",
    [[triangle()] * 5, [girder(8), girder(7)], [pile_cap(), triangle()], [stm.Model()]],
    ids=["five", "slender", "3D", "empty"],
)
def test_every_layout_is_named_and_no_words_collide(models):
    ax = stm.plot(stm.compare(models))
    ax.figure.canvas.draw()
    assert len(texts(ax, "heading")) == len(texts(ax, "figures")) == len(models)
    assert collisions(ax.figure) == []


def test_on_small_axes_each_layout_keeps_its_own_figures(comparison):
    ax = drawn(comparison)
    headings, figures = ([t for t in ax.texts if t.get_label() == role] for role in ("_heading", "_figures"))
    assert [t.get_position()[0] for t in figures] == pytest.approx([t.get_position()[0] for t in headings], abs=1)
    assert all(text.get_visible() for text in figures) and collisions(ax.figure) == []


def test_it_is_written_and_shown_in_a_notebook(comparison, tmp_path):
    stm.write(comparison, tmp_path / "ranking.svg")
    assert "<svg" in (tmp_path / "ranking.svg").read_text("utf-8")
    bundle = comparison._repr_mimebundle_()
    assert "<img" in bundle["text/html"] and "<table>" in bundle["text/html"]


@pytest.mark.parametrize("make", [lambda model: model, stm.solve, stm.check])
def test_d_regions_are_hatched_on_request(make):
    thing = make(deep_beam(outline=rectangle(0, 0, 9000, 2000)))
    assert artists(drawn(thing), "D-region") == []
    ax = drawn(thing, d_regions=True)
    assert bounds(ax, "D-region") == [(0, 0, 6300, 2000)]
    assert artists(ax, "D-region")[0].get_hatch() and "D-region" in texts(ax, "key")


def test_d_regions_need_an_outline():
    with pytest.raises(stm.ModelError, match="no outline"):
        drawn(triangle(), d_regions=True)
