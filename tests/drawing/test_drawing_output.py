"""Plots in scripts, apps, files and notebooks."""

import base64
import pickle
import subprocess
import sys

import matplotlib
import pytest
from builders import deep_beam, trapezoid, triangle
from drawing.reading import blank, collisions, drawn, girder, texts
from matplotlib import pyplot

import stm
from stm._drawing import PICTURE_SUFFIXES, notebook, render


def test_supplied_axes_are_returned_and_nothing_else_changes():
    settings, figure = matplotlib.rcParams.copy(), blank()
    axes, models = figure.subplots(1, 2), (triangle(), trapezoid())
    counts = set()
    for _ in range(5):
        assert [stm.plot(model, ax=ax) for model, ax in zip(models, axes, strict=True)] == list(axes)
        figure.canvas.draw()
        counts.add(len(figure.findobj()))
    assert len(counts) == 1
    assert models == (triangle(), trapezoid())
    assert pyplot.get_fignums() == []
    assert matplotlib.rcParams.copy() == settings


def test_one_figure_is_made_and_not_shown(monkeypatch):
    monkeypatch.setattr(pyplot, "show", pytest.fail)
    assert pyplot.get_fignums() == []
    ax = stm.plot(triangle())
    assert pyplot.get_fignums() == [ax.figure.number]


def test_what_the_user_adds_is_kept():
    ax = blank().add_subplot()
    (line,) = ax.plot([0, 100], [0, 100])
    stm.plot(deep_beam(), ax).set_title("Mine")
    ax.figure.set_size_inches(6, 6)
    ax.figure.canvas.draw()
    assert ax.get_title() == "Mine"
    assert list(ax.lines) == [line]


def test_shared_axes_show_both_drawings_whole():
    figure = blank(10, 4)
    first, second = figure.subplots(1, 2, sharex=True, sharey=True)
    stm.plot(trapezoid(), first)
    stm.plot(triangle(), second)
    figure.canvas.draw()
    assert len(texts(first, "node")) == 4
    assert collisions(figure) == []


def test_title_labels_and_key_are_optional():
    ax = drawn(stm.solve(triangle()), title="", labels=False, key=False)
    assert ax.get_title() == ""
    assert texts(ax, "member") == texts(ax, "key") == []


def test_a_figure_can_be_pickled():
    figure = pickle.loads(pickle.dumps(drawn(triangle()).figure))
    assert texts(figure.axes[0], "node") == ["A", "B", "C"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: stm.plot("beam.toml"), "cannot be drawn"),
        (lambda: stm.plot(triangle().graph), "cannot be drawn"),
        (lambda: stm.plot(triangle(), blank()), "one matplotlib Axes"),
        (lambda: stm.plot(triangle(), blank().add_subplot(projection="3d")), "ordinary 2D axes"),
        (lambda: stm.plot(triangle(), view=(30,)), "elevation, azimuth"),
        (lambda: stm.plot(triangle(), title=3), "title"),
        (lambda: stm.plot(triangle(), combination="G"), "stm.solve"),
        (lambda: stm.plot(triangle(), extents=True), "stm.check"),
        (lambda: stm.plot(stm.check(deep_beam()), combination="wind"), "design loads"),
        (lambda: render(triangle(), ".bmp"), "png"),
    ],
)
def test_bad_input_is_refused_before_a_figure_is_made(call, message):
    with pytest.raises(stm.ModelError, match=message):
        call()
    assert pyplot.get_fignums() == []


@pytest.mark.parametrize(("suffix", "start"), list(zip(PICTURE_SUFFIXES, (b"\x89PNG", b"<?xml", b"%PDF"), strict=True)))
def test_a_file_depends_on_neither_the_date_nor_the_settings(suffix, start, monkeypatch):
    design = stm.check(triangle())
    picture = render(design, suffix)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    with matplotlib.rc_context({"font.family": "serif", "figure.facecolor": "black"}):
        assert render(design, suffix) == picture
        assert matplotlib.rcParams["font.family"] == ["serif"]
    assert picture.startswith(start)


def test_matplotlib_is_loaded_late_and_pyplot_not_for_files():
    script = (
        "import sys, stm; print('matplotlib' in sys.modules);"
        "stm._drawing.render(stm.Model(), '.svg'); print('matplotlib.pyplot' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["False", "False"]


def test_a_notebook_gets_a_picture_and_a_table():
    solution = stm.solve(triangle(name="<b>"))
    bundle = solution._repr_mimebundle_()
    assert bundle["text/plain"] == str(solution)
    assert base64.b64decode(bundle["image/png"]).startswith(b"\x89PNG")
    assert "<img" in bundle["text/html"]
    assert "<table>" in bundle["text/html"]
    assert "<b>" not in bundle["text/html"]
    assert pyplot.get_fignums() == []


def test_a_notebook_gets_long_tables_cut_short(monkeypatch):
    monkeypatch.setattr(notebook, "MOST_ROWS", 2)
    assert "1 more row left out" in stm.solve(triangle())._repr_mimebundle_()["text/html"]


def test_a_notebook_gets_only_the_name_of_a_very_large_model():
    model = girder(600)
    for thing in (model, stm.solve(model)):
        bundle = thing._repr_mimebundle_()
        assert list(bundle) == ["text/plain"]
        assert "2401 members" in bundle["text/plain"]
