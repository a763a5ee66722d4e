"""Faults that users of such tools often meet, and that cross the layers of the library."""

import io
import os
import re
import subprocess
import sys
from pathlib import Path

import matplotlib
import pytest
import shapely
from builders import MATERIALS, rectangle, trapezoid, triangle
from matplotlib import pyplot
from matplotlib.figure import Figure
from pytest import approx

import sections
import stm

ROOT = Path(__file__).parents[1]


def test_a_table_as_a_spreadsheet_exports_it(tmp_path):
    tables = {
        "nodes": "name;x;y\n1;0;0\n2.0;4000;0\n3;2000;1500,0\n;;\n",
        "members": "start;end\n1.0;3\n3.0;2\n1;2\n;\n",
        "supports": "node;fix\n1.0;xy\n2;y\n",
        "loads": "node;fy\n3.0;-600\n\n",
    }
    for name, text in tables.items():
        (tmp_path / f"{name}.csv").write_text(text, "utf-8-sig")
    model = stm.read(tmp_path)
    assert list(model.graph) == [1, 2, 3]
    assert [stm.solve(model).forces[ends] for ends in ((1, 3), (3, 2), (1, 2))] == approx([-500, -500, 400])
    (tmp_path / "nodes.csv").write_text(tables["nodes"].replace(";", ","), "utf-8-sig")
    with pytest.raises(stm.ModelError, match=r"nodes\.csv: Row 4 .*column 'y'"):
        stm.read(tmp_path)


def test_a_search_that_stops_early_returns_a_model_in_equilibrium():
    model = triangle()
    model.update_node("C", move={"y": (0, 1900)})
    assert stm.solve(model).tie_work == approx(1600)
    with pytest.warns(stm.ModelWarning, match="did not converge"):
        early = stm.optimise(model, objective="tie_work", max_iterations=1)
    assert stm.solve(early).forces["A", "B"] == approx(300 * 2000 / early.position("C")[1])


@pytest.mark.parametrize("outer", [1, -1])
@pytest.mark.parametrize("inner", [1, -1])
def test_a_box_section_in_any_winding(outer, inner):
    box = shapely.Polygon(rectangle(0, 0, 600, 800)[::outer], [rectangle(150, 150, 450, 650)[::inner]])
    section = sections.Section(box, [sections.layer(depth=740, count=4, diameter=25)], **MATERIALS)
    assert section.area == approx(330_000)
    least = 0.08 * 30**0.5 / 500 * 300 * 1000  # on a web of 300 mm
    assert sections.shear(section, N=0, M=300, V=200).links_minimum == approx(least)


@pytest.mark.parametrize(
    ("units", "tie"),
    [({"force": "N"}, 400_000), ({"length": "m"}, 400), ({"length": "in", "force": "kip"}, 89.92)],
)
def test_a_plot_is_equally_legible_in_any_units(units, tie):
    def labels_of(model):
        ax = stm.plot(stm.solve(model), ax=Figure().subplots())
        ax.figure.savefig(io.BytesIO(), format="svg")
        return [text for text in ax.texts if text.get_label() == "_member" and text.get_visible()]

    labels = labels_of(triangle(units=stm.Units(**units)))
    values = [float(re.sub(r"[^\d.]", "", text.get_text())) for text in labels]
    assert sorted(values) == approx([tie, 1.25 * tie, 1.25 * tie], rel=1e-3)
    assert [text.get_fontsize() for text in labels] == [text.get_fontsize() for text in labels_of(triangle())]


def test_fifty_drawings_in_a_script_leave_nothing_behind(monkeypatch):
    monkeypatch.setattr(pyplot, "show", pytest.fail)
    settings, figures = matplotlib.rcParams.copy(), pyplot.get_fignums()
    figure = Figure(figsize=(4, 2))
    axes, sizes = figure.subplots(1, 2), set()
    for count in range(50):
        assert [stm.plot(model, ax=ax) for model, ax in zip((triangle(), trapezoid()), axes, strict=True)] == list(axes)
        if count in (0, 49):
            figure.savefig(io.BytesIO(), format="png", dpi=30)
            sizes.add(len(figure.findobj()))
    assert len(sizes) == 1
    assert (matplotlib.rcParams.copy(), pyplot.get_fignums()) == (settings, figures)


def test_the_users_own_modules_named_sections_and_beams_do_no_harm(tmp_path):
    for name in ("sections", "beams"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the wrong module was imported')")
    command = [sys.executable, "-m", "stm", "check", ROOT / "gallery/deep_beam.toml"]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=True)
    assert done.stdout.splitlines()[-1] == b"Verdict: pass"
    assert "on PyPI belong to others" in " ".join((ROOT / "README.md").read_text("utf-8").split())
