"""No label covers another, however the figure is finally saved."""

import io

import pytest
from builders import deep_beam, triangle
from drawing.reading import artists, blank, collisions, crowded_trapezoid, drawn, girder, pile_cap, texts, wall

import stm


def test_every_value_of_the_crowded_trapezoid_is_shown():
    ax = stm.plot(stm.solve(crowded_trapezoid()))
    assert collisions(ax.figure) == []
    assert len(texts(ax, "member")) == 7
    assert len(texts(ax, "node")) == 5
    assert texts(ax, "load") == texts(ax, "reaction") == ["300 kN", "300 kN"]
    assert not any("left out" in text for text in texts(ax))


@pytest.mark.parametrize(
    ("suffix", "dpi", "layout", "size", "box"),
    [
        ("png", 45, None, (5, 2), None),
        ("png", 130, "constrained", (9, 3), "tight"),
        ("svg", 72, "tight", (4, 7), None),
        ("pdf", 72, None, (12, 4), "tight"),
    ],
)
def test_no_overlap_in_the_file_as_saved(suffix, dpi, layout, size, box):
    figure = blank(layout=layout)
    for ax, thing in zip(figure.subplots(1, 2), (stm.solve(crowded_trapezoid()), stm.check(wall())), strict=True):
        stm.plot(thing, ax)
    figure.set_size_inches(size)
    found = []
    figure.canvas.mpl_connect("draw_event", lambda event: found.append(collisions(figure, event.renderer)))
    figure.savefig(io.BytesIO(), format=suffix, dpi=dpi, bbox_inches=box)
    assert found[-1] == []


@pytest.mark.parametrize("operation", [stm.Model.copy, stm.solve, stm.check])
def test_no_overlap_in_3d(operation):
    ax = drawn(operation(pile_cap()))
    assert collisions(ax.figure) == []
    assert not any("left out" in text for text in texts(ax))


def test_labels_keep_off_the_members():
    ax = drawn(stm.solve(triangle()))
    lines = [
        ax.transData.transform_path(p) for name in ("strut", "tie") for c in artists(ax, name) for p in c.get_paths()
    ]
    boxes = [text.get_window_extent() for text in ax.texts if text.get_visible()]
    assert len(lines) == 3
    assert not any(line.intersects_bbox(box, filled=False) for line in lines for box in boxes)


def test_labels_without_room_are_counted_and_return_on_zooming():
    ax = drawn(stm.solve(girder(30)))
    shown = sum(len(texts(ax, role)) for role in ("member", "node"))
    assert collisions(ax.figure) == []
    assert 10 < shown < 121 + 62
    assert any(text.startswith(f"{121 + 62 - shown} labels left out") for text in texts(ax))
    ax.set(xlim=(4500, 7500), ylim=(-500, 2000))
    ax.figure.canvas.draw()
    assert ax.get_xlim() == (4500, 7500)
    assert {text.split()[0] for text in texts(ax, "node")} == {"b5", "b6", "b7", "t5", "t6", "t7"}
    assert collisions(ax.figure) == []


def test_names_are_drawn_as_typed():
    model = deep_beam(name=r"$\bad^$ 50%")
    model.rename_node("C", "$x^$")
    ax = drawn(stm.check(model))
    ax.figure.canvas.draw()
    assert ax.get_title().startswith(r"$\bad^$ 50%")
    assert any(text.startswith("$x^$") for text in texts(ax, "node"))


def test_a_long_title_is_wrapped():
    ax = drawn(triangle(name="A very long name " * 12))
    assert "\n" in ax.get_title()
    assert collisions(ax.figure) == []


def test_a_picture_is_the_same_at_any_scale():
    def places(factor):
        model = triangle()
        for name in "BC":
            x, y = model.position(name)
            model.move_node(name, x=x * factor, y=y * factor)
        ax = drawn(stm.solve(model))
        labels = [text for text in ax.texts if text.get_label() in ("_member", "_node", "_load")]
        return [value for text in labels for value in text.get_window_extent().bounds]

    assert places(0.02) == pytest.approx(places(50), abs=0.5)
