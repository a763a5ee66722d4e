"""Pictures of sections and their results."""

import math
from itertools import combinations
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import sections
import stm
from sections._drawing.strut import bands

MATERIALS = {"concrete": stm.Concrete(25), "steel": stm.Steel(500, k=1.08, eps_uk=0.05)}
PILE = sections.circle(800, sections.ring(8, 25, 80, offset=True), name=r"$\frac$ pile", **MATERIALS)
US = stm.Units(length="in", force="kip", stress="psi")
TUBE = sections.annulus(1200, 800, sections.ring(30, 20, 100), units=US, **MATERIALS)
SLAB = sections.rectangle(3000, 200, sections.layer(160, 15, 12), **MATERIALS)
PLAIN = sections.rectangle(300, 600, [], **MATERIALS)
BATCH = sections.shear(PILE, [-1500, -1490, -5600, 0], [400, 400, 0, 2000], [700, 700, 1700, 0], shift_rule=True)
THINGS = {
    "tube": TUBE,
    "plane": sections.strain_plane(PILE),
    "pile": BATCH[0],
    "hogging": sections.shear(TUBE, -1000, -900, -500),
    "slab": sections.shear(SLAB),
    "plain": sections.shear(PLAIN, -500, 10, 20),
    "cases": sections.diagram(BATCH),
    "against N": sections.diagram(BATCH, "z", "utilisation"),
    "all beyond": sections.diagram(BATCH[3], "z"),
}


def drawn(thing, size=(11, 5), **options):
    figure = Figure(figsize=size, layout="constrained")
    FigureCanvasAgg(figure)
    ax = stm.plot(thing, figure.add_subplot(), **options)
    figure.canvas.draw()
    return ax


def texts(ax):
    return [text for axes in (ax, *ax.child_axes) for text in axes.texts if text.get_visible()]


def line(panel, label):
    return next(line for line in panel.lines if line.get_label() == f"_{label}")


@pytest.mark.parametrize("name", THINGS)
def test_no_label_covers_another_and_nothing_else_changes(name):
    before = dict(matplotlib.rcParams)
    ax = drawn(THINGS[name])
    for one, two in combinations([(text.get_text(), text.get_window_extent()) for text in texts(ax)], 2):
        assert not one[1].overlaps(two[1]), (one[0], two[0])
    assert dict(matplotlib.rcParams) == before and ax.figure.axes == [ax]


def test_the_pile_of_annex_h():
    ax = drawn(BATCH[0])
    assert texts(ax)[0].get_text().startswith(r"$\frac$ pile: PASS")
    tau, depth = line(ax.child_axes[4], "shear flow").get_data()
    force = PILE.width(depth) * tau
    assert np.diff(depth) @ (force[1:] + force[:-1]) / 2 == pytest.approx(700e3, rel=2e-3)
    assert 700e3 * 1.80 / min(band.area for band in bands(BATCH[0])) == pytest.approx(4.61, abs=0.01)


def test_the_bands_of_a_rectangle():
    case = sections.shear(SLAB, M=50, V=100, cot_theta=2)
    area = 3000 * case.z * math.cos(math.atan(1 / 2)) ** 2
    assert [band.area for band in bands(case)] == pytest.approx([area, area])


def test_a_case_beyond_strength_says_so():
    assert "FAIL, beyond its strength" in texts(drawn(BATCH))[0].get_text()


def test_cases_differ_by_their_marks():
    panel = drawn(sections.diagram(BATCH)).child_axes[0]
    marks = [line(panel, words) for words in ("passes", "fails with V", "beyond strength")]
    assert [list(mark.get_xdata()) for mark in marks] == [[-1500, -1490], [-5600], [0]]
    assert len({mark.get_marker() for mark in marks}) == 3


def test_no_line_crosses_a_change_of_regime():
    result = sections.shear(PILE, [-6000, -5000, -100, 0], 150, 300)
    panel = drawn(sections.diagram(result, "z")).child_axes[0]
    assert list(np.isnan(line(panel, "fully compressed").get_ydata())) == [False, False, True, True]


def test_a_picture_replaces_an_earlier_one_of_either_kind():
    ax = drawn(PILE, title="", key=False, labels=False)
    stm.plot(stm.read(Path(__file__).parents[2] / "gallery/deep_beam.toml"), ax)
    assert not ax.child_axes and ax.get_box_aspect() is None
    stm.plot(sections.interaction(PILE), ax)
    assert not ax.collections and len(ax.child_axes) == 2


def test_files_and_notebooks(tmp_path):
    stm.write(PILE, tmp_path / "pile.svg")
    assert b"<svg" in (tmp_path / "pile.svg").read_bytes()
    assert "<table>" in BATCH._repr_mimebundle_()["text/html"]


def test_refusals():
    with pytest.raises(stm.ModelError, match="extents"):
        stm.plot(PILE, extents=True)
    with pytest.raises(stm.ModelError, match="4 cases"):
        stm.plot(BATCH.plane)
    with pytest.raises(stm.ModelError, match="Did you mean 'tau_max'"):
        sections.diagram(BATCH, "taumax")
