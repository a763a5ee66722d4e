"""Pictures of beams and their designs."""

import subprocess
import sys
from itertools import combinations

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import beams
import stm

US = stm.Units(length="in", force="kip", stress="psi")
TEE = {"flange_width": 1500, "flange_depth": 150, "cantilevers": (1500, 1800), "support_widths": 400}


def beam_of(spans, **more):
    sizes = {"width": 280, "height": 650, "concrete": stm.Concrete(30), "steel": stm.Steel(500)}
    beam = beams.Beam(spans=spans, **sizes | more)
    beam.add_uniform_load(30, case="G")
    beam.add_uniform_load(30, case="Q")
    return beam


def course(bottom=("4x20", "4x14"), **more):
    return beams.design(beam_of([6000], effective_depth=585, code=beams.BAEL91(theta=0.9), **more), bottom=bottom)


def pierced(spans):
    beam = beam_of(spans, height=800, width=350, **TEE)
    beam.add_point_load(40, 4000, case="Q")
    beam.add_point_load(20, 4050, case="G")
    beam.add_opening(start=3000, length=500, top_chord=320, bottom_chord=260)
    beam.add_opening(start=5500, length=60, top_chord=370, bottom_chord=370)
    return beam


def drawn(thing):
    figure = Figure(figsize=(12, 14))
    FigureCanvasAgg(figure)
    ax = stm.plot(thing, figure.add_subplot())
    figure.canvas.draw()
    return ax


def panel(ax, name):
    return next(axes for axes in ax.child_axes if name in axes.get_label())


def words(*axes):
    return [text.get_text() for one in axes for text in one.texts if text.get_visible()]


def named(artists, label):
    return [artist for artist in artists if artist.get_label() == f"_{label}"]


@pytest.mark.parametrize("spans", [[7000], [7000, 4000], [7000, 5000, 6000], [7000, 3000, 8000, 5000]])
@pytest.mark.parametrize("make", [beams.design, beams.Beam.copy])
def test_no_label_covers_another_and_the_elevation_loses_none(spans, make):
    ax = drawn(make(pierced(spans)))
    shown = [text for axes in (ax, *ax.child_axes) for text in axes.texts if text.get_visible()]
    for one, two in combinations([(text.get_text(), text.get_window_extent()) for text in shown], 2):
        assert not one[1].overlaps(two[1]), (one[0], two[0])
    kept = [axes for axes in ax.child_axes if "Curtailment" not in axes.get_label()]
    assert [text.get_text() for axes in kept for text in axes.texts if not text.get_visible()] == []


def test_the_diagram_of_exercise_12_4():
    ax = drawn(course())
    moments = panel(ax, "ultimate")
    assert words(ax)[0].startswith("Beam: PASS") and moments.yaxis_inverted()
    assert {"922", "5078", "385", "419"} <= set(words(moments))
    resisting, shifted = (named(moments.lines, f"{name} sagging")[0].get_ydata() for name in ("resisting", "shifted"))
    assert np.nanmin(resisting - shifted) > -0.01 and not named(moments.collections, "uncovered")
    assert moments.get_xlim() == panel(ax, "Elevation").get_xlim()
    assert "4x14, 922 to 5078" in words(panel(ax, "Elevation"))
    assert not any("service" in axes.get_label() for axes in ax.child_axes)


def test_bars_are_drawn_at_their_size_and_links_by_their_number():
    design = course()
    ax = drawn(design)
    (bars,) = named(panel(ax, "span 1").collections, "bars")
    assert sorted(round(path.get_extents().width) for path in bars.get_paths()) == [10] * 2 + [14] * 4 + [20] * 4
    (links,) = named(panel(ax, "Elevation").lines, "links")
    assert np.isnan(links.get_xdata()).sum() == sum(zone.count for zone in design.links)


def test_a_failure_is_shown():
    ax = drawn(course(["4x16"]))
    assert "FAIL" in words(ax)[0] and any(line.startswith("Fails: bending span 1") for line in words(ax))
    assert named(panel(ax, "ultimate").collections, "uncovered")


def test_no_link_crosses_an_opening():
    ax = drawn(beams.design(pierced([7000])))
    lines = panel(ax, "Elevation").lines
    x = np.concatenate([line.get_xdata() for label in ("links", "side links") for line in named(lines, label)])
    assert not (((x > 3000) & (x < 3500)) | ((x > 5500) & (x < 5560))).any()
    assert len(named(lines, "chord links")) == 2
    assert len(named(panel(ax, "opening 1").patches, "concrete")) == 2 and panel(ax, "service")


def test_units():
    ax = drawn(course(units=US))
    (line,) = named(panel(ax, "ultimate").lines, "envelope sagging")
    assert np.nanmax(line.get_data(), axis=1) == pytest.approx([6000 / 25.4, 384.75 / 1.355818], rel=1e-4)
    assert "x (in)" in words(ax) and "36.3" in words(panel(ax, "ultimate"))


def test_a_beam_with_its_loads_or_with_none():
    assert {"G 30 kN/m", "Q 40 kN", "7000", "1800"} <= set(words(panel(drawn(pierced([7000])), "Elevation")))
    bare = beams.Beam(spans=[5000], width=300, height=500, concrete=stm.Concrete(30), steel=stm.Steel(500))
    assert len(named(panel(drawn(bare), "Elevation").patches, "support")) == 2


def test_thirty_spans_have_six_sections():
    ax = drawn(beams.design(beam_of([6000] * 30)))
    assert sum(": s" in axes.get_label() for axes in ax.child_axes) == 6


def test_files_and_notebooks(tmp_path):
    design = course()
    stm.write(design, tmp_path / "beam.svg")
    assert b"<svg" in (tmp_path / "beam.svg").read_bytes()
    for thing in (design, design.beam):
        assert any(
            "image/" in kind + str(value) or "<svg" in str(value) for kind, value in thing._repr_mimebundle_().items()
        )


def test_importing_beams_leaves_matplotlib_alone():
    subprocess.run([sys.executable, "-c", "import sys, beams; assert 'matplotlib' not in sys.modules"], check=True)
