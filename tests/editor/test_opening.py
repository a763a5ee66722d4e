"""Where the editor can open, what it says where it cannot, and how it gets on with matplotlib."""

import importlib.util
import os
import subprocess
import sys

import matplotlib
import numpy as np
import pytest
from builders import deep_beam, truss
from click.testing import CliRunner
from hand import Hand
from matplotlib.backend_bases import NavigationToolbar2

import stm
from stm._cli import main
from stm._editor import window

C = (2300, 1800)


@pytest.fixture
def pyplot(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    matplotlib.use("agg")
    from matplotlib import pyplot

    pyplot.close("all")
    yield pyplot
    pyplot.close("all")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_it_says_what_to_run():
    env = {key: value for key, value in os.environ.items() if key not in ("DISPLAY", "WAYLAND_DISPLAY", "MPLBACKEND")}
    code = "import sys, stm, stm._cli; assert 'matplotlib' not in sys.modules; stm.edit()"
    said = subprocess.run([sys.executable, "-c", code], env=env, capture_output=True, text=True).stderr
    assert all(words in said for words in ("ModelError", "no display", "pip install ipympl", "%matplotlib widget"))


def test_the_command_needs_a_window_and_a_file(pyplot):
    stm.write(deep_beam(), "beam.toml")
    for name, said in (("beam.toml", "pip install"), ("bean.toml", "no such file")):
        result = CliRunner().invoke(main, ["edit", name])
        assert result.exit_code == 2
        assert said in result.stderr
    assert not pyplot.get_fignums()


def test_a_notebook_is_told_what_to_run_or_install(pyplot, monkeypatch):
    monkeypatch.setattr(window, "_in_notebook", lambda: True)
    with pytest.raises(stm.ModelError, match="Run `%matplotlib widget`"):
        stm.edit()
    monkeypatch.setitem(sys.modules, "ipympl", None)
    assert importlib.util.find_spec("ipympl") is None
    with pytest.raises(stm.ModelError, match="pip install ipympl"):
        stm.edit()


def test_under_a_chosen_agg_it_warns_works_and_changes_no_setting(pyplot):
    settings = dict(matplotlib.rcParams)
    with pytest.warns(UserWarning, match="show=False") as caught:
        hand = Hand(editor=stm.edit(deep_beam()))
    assert caught[0].filename == __file__
    hand.drag(C, (2300, 1500))
    hand.press("k", "L", "q", at=(2300, 1500))  # matplotlib's keys for logarithmic axes and for closing
    assert (hand.editor.ax.get_xscale(), pyplot.get_fignums()) == ("linear", [1])
    assert hand.model == deep_beam(top=1500, load=0)
    hand.editor.close()
    assert not pyplot.get_fignums()
    assert dict(matplotlib.rcParams) == settings


def test_on_ones_own_axes_the_others_keep_their_keys(pyplot):
    figure, (left, right) = pyplot.subplots(1, 2, figsize=(14, 6))
    right.set(xlim=(1, 2), ylim=(1, 2))
    hand = Hand(editor=stm.edit(deep_beam(), ax=left))
    assert (hand.editor.ax, hand.editor.figure) == (left, figure)
    hand.click(C)
    hand.at = right.transData.transform((1.5, 1.5))
    hand.press("L")
    assert (right.get_xscale(), hand.model) == ("log", deep_beam())
    second = stm.edit(deep_beam(), ax=left)
    hand.drag(C, (2300, 1500))
    assert (hand.model, second.model.position("C")[1]) == (deep_beam(), 1500)
    second.close()
    hand.at = right.transData.transform((1.5, 1.5))
    hand.press("L")
    assert right.get_xscale() == "linear"


def test_the_toolbar_zooms_without_editing_and_the_scales_stay_equal():
    hand = Hand(deep_beam())
    toolbar = NavigationToolbar2(hand.canvas)
    toolbar.zoom()
    hand.grab(C)
    hand.drop((3300, 1500))
    assert hand.model == deep_beam()
    for size in ((11, 7), (5, 8)):
        hand.editor.figure.set_size_inches(size)
        hand.canvas.draw()
        across, up = np.diff(hand.editor.ax.transData.transform([(0, 0), (1, 1)]), axis=0)[0]
        assert across == pytest.approx(up)
    assert np.ptp(hand.editor.ax.get_xlim()) < 1100


@pytest.mark.parametrize(
    ("given", "said"), [(truss({"A": (0, 0, 0), "B": (0, 0, 900)}, "AB"), "3D"), (42, "give an stm.Model")]
)
def test_what_cannot_be_edited_is_refused(given, said):
    with pytest.raises(stm.ModelError, match=said):
        stm.edit(given, show=False)
