"""Nothing that was edited is lost, and nothing else is written over."""

import os

import pytest
from builders import deep_beam
from hand import Hand
from matplotlib.backend_bases import CloseEvent

import stm
from stm._editor import window

C = (2300, 1800)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def opened(tmp_path):
    """Opens beam.toml and drags its top node."""
    stm.write(deep_beam(), tmp_path / "beam.toml")
    hands = []

    def open_(top, name="beam.toml"):
        hands.append(Hand(name))
        hands[-1].drag(C, (2300, top))
        return hands[-1]

    yield open_
    for hand in hands:
        hand.editor.close()


def test_saving_leaves_only_the_file(opened):
    hand = opened(1500)
    hand.press("ctrl+s", "ctrl+w")
    assert os.listdir() == ["beam.toml"]
    assert stm.read("beam.toml") == deep_beam(top=1500)


def test_a_failed_save_leaves_the_file_and_the_edits(opened, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    hand = opened(1500)
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        hand.press("ctrl+s")
    assert "No space left" in hand.reads()["message"]
    assert stm.read("beam.toml") == deep_beam()
    hand.editor.close()
    assert stm.read("beam.recovered-1.toml") == deep_beam(top=1500)


def test_closing_writes_a_new_recovery_file_each_time(opened, capsys):
    for top in (1500, 1400):
        canvas = opened(top).canvas
        canvas.callbacks.process("close_event", CloseEvent("close_event", canvas))
    assert "beam.recovered-2.toml" in capsys.readouterr().err
    assert stm.read("beam.toml") == deep_beam()
    assert stm.read("beam.recovered-1.toml") == deep_beam(top=1500)
    assert stm.read("beam.recovered-2.toml") == deep_beam(top=1400)


def test_closing_in_a_drag_saves_it_and_the_kept_layouts():
    hand = Hand(deep_beam())
    hand.press("k")
    hand.grab(C)
    hand.move((2300, 1500))
    hand.editor.close()
    hand.move((2300, 1000))
    assert stm.read("deep_beam.kept-1.toml") == deep_beam()
    assert stm.read("deep_beam.recovered-1.toml") == hand.model == deep_beam(top=1500)


def test_a_persons_edits_are_copied_as_they_are_made(opened, monkeypatch):
    monkeypatch.setattr(window, "is_live", lambda canvas: True)
    hand = opened(1500)
    hand.press("down")
    assert stm.read("beam.recovered-1.toml") == deep_beam(top=1450)
    hand.press("u", "u")
    assert os.listdir() == ["beam.toml"]
    hand.press("r")
    stm.write(deep_beam(load=1), "beam.recovered-1.toml")
    hand.press("ctrl+s")
    assert stm.read("beam.recovered-1.toml") == deep_beam(load=1)


def test_ctrl_c_in_a_window_keeps_the_edits(monkeypatch):
    def show(canvas, over, wait):
        Hand(editor=canvas.figure.axes[0]._stm_editor).drag(C, (2300, 1500))
        raise KeyboardInterrupt

    monkeypatch.setattr(window, "new_axes", lambda title, needs_person: window.hidden_axes())
    monkeypatch.setattr(window, "show", show)
    with pytest.raises(KeyboardInterrupt):
        stm.edit(deep_beam())
    assert stm.read("deep_beam.recovered-1.toml") == deep_beam(top=1500)


def test_the_model_is_printed_if_no_file_can_be_written(opened, monkeypatch, capsys):
    def full(*_):
        raise OSError(28, "No space left on device")

    hand = opened(1500)
    monkeypatch.setattr(os, "fsync", full)
    hand.editor.close()
    assert "y = 1500" in capsys.readouterr().err
    assert os.listdir() == ["beam.toml"]


def test_a_file_changed_by_something_else_is_replaced_only_when_asked(opened):
    hand = opened(1500)
    stm.write(deep_beam(load=10), "beam.toml")
    with pytest.raises(stm.ModelError, match="changed by something else"):
        hand.editor.save()
    hand.press("ctrl+s", "enter")
    assert stm.read("beam.toml") == deep_beam(load=10)
    hand.press("ctrl+s")
    hand.fill("yes")
    assert stm.read("beam.toml") == deep_beam(top=1500)


def test_a_workbook_is_saved_beside_itself_and_not_over_another_file(opened):
    stm.write(deep_beam(), "beam.xlsx")
    hand = opened(1500, "beam.xlsx")
    hand.press("ctrl+s", "enter")
    assert "beam.toml exists already" in hand.reads()["page"]
    hand.press("escape", "ctrl+S")
    hand.fill("other.json")
    assert stm.read("beam.xlsx") == stm.read("beam.toml") == deep_beam()
    assert stm.read("other.json") == deep_beam(top=1500)


def test_a_model_with_a_tuple_for_a_name_is_recovered():
    model = deep_beam()
    model.rename_node("C", (1, 2))
    hand = Hand(model)
    hand.drag(C, (2300, 1500))
    hand.editor.close()
    assert stm.read("deep_beam.recovered-1.toml").position("(1, 2)") == (2300, 1500)


def test_a_picture_is_no_save():
    editor = stm.edit(deep_beam(), show=False)
    with pytest.raises(stm.ModelError, match="give a path"):
        editor.save()
    with pytest.raises(stm.ModelError, match=r"\.toml, \.json or \.xlsx"):
        editor.save("beam.png")
