"""The editor under synthetic events. The deep beam has A at (300, 150), B at (4300, 150) and C at (2300, 1800)."""

import random

import numpy as np
import pytest
from builders import deep_beam, trapezoid, triangle
from hand import Hand

import stm
from stm._editor import assessment, view
from stm._editor.commands import COMMANDS
from stm.units import inch, kip

A, B, C, TIE, NOWHERE = (300, 150), (4300, 150), (2300, 1800), (2300, 150), (600, 1500)


def test_everything_follows_a_drag_before_the_button_is_released():
    given = deep_beam()
    hand = Hand(given, watching=True)
    assert hand.reads()["verdict"] == "PASS"
    hand.grab(C)
    hand.move((2304, 1643))
    assert hand.editor.design.solution.forces["A", "B"] == pytest.approx(750 * 2000 / 1500)
    assert hand.reads(draw=False)["figures"].startswith("Tie work 4000 kN·m")
    hand.move((2300, 650))
    assert hand.reads(draw=False)["verdict"] == "FAIL"
    hand.drop((2300, 650))
    assert hand.model == deep_beam(top=650)
    assert type(hand.model) is stm.Model
    assert given == deep_beam()


def test_the_picture_after_a_drag_is_that_of_the_new_model():
    dragged, fresh = Hand(deep_beam()), Hand(deep_beam(top=1000))
    before = dragged.pixels()
    dragged.drag(C, (2300, 1000))
    dragged.click(NOWHERE)
    above_the_footer = slice(0, -40)
    assert np.array_equal(dragged.pixels()[above_the_footer], fresh.pixels()[above_the_footer])
    assert not np.array_equal(before[above_the_footer], fresh.pixels()[above_the_footer])


def test_snapping_keeps_a_tie_square_off_the_grid_and_shift_frees_it():
    model = deep_beam()
    model.move_node("A", y=163)
    hand = Hand(model)
    hand.drag(B, (4112, 152))
    assert hand.model.position("B") == (4100, 163)
    hand.drag((4100, 163), (4012, 152), modifiers=["shift"])
    assert hand.model.position("B") == pytest.approx((4012, 152), abs=5)
    assert hand.model.position("B")[1] != 163


def test_the_grid_is_in_the_models_units_and_finer_when_zoomed():
    hand = Hand(deep_beam(units=stm.Units(length="in", force="kip")))
    hand.drag(C, (2000, 1400))
    assert np.divide(hand.model.position("C"), inch) == pytest.approx((78, 56))
    hand = Hand(deep_beam())
    hand.mouse("scroll_event", C, step=3)
    hand.mouse("scroll_event", C, step=3)
    hand.drag(C, (2300, 1731))
    assert hand.model.position("C") == (2300, 1730)


def test_a_click_moves_nothing_and_escape_gives_a_drag_up():
    hand = Hand(deep_beam(top=1813))
    hand.click((2310, 1820))
    hand.grab((2300, 1813))
    hand.move((2000, 1000))
    hand.press("escape")
    hand.move((1900, 900))
    hand.drop((1900, 900))
    assert hand.model == deep_beam(top=1813)


def test_a_drag_is_one_step_of_undo_and_a_new_edit_ends_redo():
    hand = Hand(deep_beam())
    hand.drag(C, (2300, 1500))
    hand.press("down")
    assert hand.model == deep_beam(top=1450)
    hand.press("ctrl+z", "u")
    assert hand.model == deep_beam()
    hand.press("u", "ctrl+y")
    assert hand.model == deep_beam(top=1500)
    hand.press("up", "ctrl+shift+z")
    assert hand.model == deep_beam(top=1550)


def test_a_beam_is_built_from_nothing():
    hand = Hand()
    assert hand.reads()["verdict"] == "NOT CHECKED"
    hand.press("enter", at=NOWHERE)
    hand.fill("300", "30", "500", None, "4600x2000")
    hand.press("n", at=A)
    hand.grab(B, dblclick=True)
    hand.drop(B)
    hand.press("m", at=A)
    hand.click(C, B, A)
    hand.press("escape")
    for node in (A, B):
        hand.press("s", at=node)
        hand.fill(None, "400")
    hand.press("l", at=C)
    hand.fill("-1500", "500")
    for place, values in (((1300, 975), ["strut"]), ((3300, 975), ["strut"]), (TIE, ["tie", "300"])):
        hand.press("e", at=place)
        hand.fill(*values)
    assert hand.model == deep_beam(name="")
    assert hand.reads()["verdict"] == "PASS"


def test_a_node_put_on_a_member_divides_it():
    hand = Hand(deep_beam())
    hand.press("n", at=(1310, 970))
    assert hand.editor.design.solution.forces["A", "D"] == pytest.approx(-750 * np.hypot(2000, 1650) / 1650)


def test_things_are_deleted_and_come_back():
    hand = Hand(deep_beam())
    hand.press("delete", at=TIE)
    assert not hand.model.graph.has_edge("A", "B")
    hand.press("L", at=C)
    hand.press("S", at=B)
    assert (hand.model.loads, list(hand.model.supports)) == ({}, ["A"])
    hand.click(C)
    hand.press("delete", at=NOWHERE)
    assert list(hand.model.graph) == ["A", "B"]
    hand.press(*"uuuu")
    assert hand.model == deep_beam()


def test_values_are_typed_in_the_models_units_and_others_keep_their_digits():
    hand = Hand(deep_beam(units=stm.Units(length="in", force="kip")))
    hand.press("l", at=C)
    hand.fill("-200", None, "G", None, None, "-50", "18x10", "Q")
    dead, live = hand.model.loads["C"]
    assert (dead.fy, dead.plate.length, dead.case) == (-200 * kip, 500, "G")
    assert (live.fy, live.plate, live.case) == (-50 * kip, (18 * inch, 10 * inch), "Q")
    hand.press("l")
    hand.fill("0")
    assert hand.model.loads["C"] == (live,)
    hand.press("enter")
    hand.fill(None, "70", "Top")
    assert hand.model.position("Top") == (2300, 70 * inch)


@pytest.mark.parametrize(
    ("key", "typed", "said"),
    [
        ("l", ["1,5"], "type a number"),
        ("l", ["nan"], "type a number"),
        ("s", ["z"], "fix of"),
        ("e", [None, None, "A"], "exists"),
    ],
)
def test_a_bad_value_is_refused_and_the_form_stays(key, typed, said):
    hand = Hand(deep_beam())
    hand.press(key, at=C)
    hand.fill(*typed)
    screen = hand.reads()
    assert said in screen["message"]
    assert "Esc cancels" in screen["page"]
    assert hand.model == deep_beam()


def test_an_unbalanced_layout_shows_the_missing_force_and_can_be_balanced():
    hand = Hand(trapezoid(at_d=-150))
    assert (hand.reads()["verdict"], hand.editor.design) == ("UNBALANCED", None)
    with pytest.raises(stm.EquilibriumError) as caught:
        stm.solve(hand.model)
    pixels, force = hand.pixels(), np.array(caught.value.missing["D"])
    node, ahead = hand.editor.ax.transData.transform((4000, 1500)), 22 * force / np.hypot(*force)
    assert hand.colour(pixels, *node + ahead) == "#c2410c" != hand.colour(pixels, *node - ahead)
    hand.press("b")
    assert "press x or y" in hand.reads()["message"]
    hand.press("y", "b", at=(4000, 1500))
    assert hand.model.position("D") == pytest.approx((4000, 1200))  # the moments are as 250 to 200
    assert hand.reads()["verdict"] == "INCOMPLETE"


def test_no_pass_is_left_on_the_screen_when_the_check_cannot_be_made(monkeypatch):
    hand = Hand(deep_beam(), watching=True)
    hand.grab(C)
    hand.move(B)
    screen = hand.reads(draw=False)
    assert (screen["verdict"], screen["figures"]) == ("NOT CHECKED", "")
    assert "zero length" in screen["reason"]
    hand.move(C)
    assert hand.reads(draw=False)["verdict"] == "PASS"
    monkeypatch.setattr(assessment, "check", lambda model: 1 / 0)
    hand.move((2300, 1700))
    assert hand.reads(draw=False)["verdict"] == "NOT CHECKED"


def test_the_verdict_is_drawn_even_if_the_labels_cannot_be(monkeypatch):
    hand = Hand(deep_beam(), watching=True)
    hand.grab(C)
    monkeypatch.setattr(view.Labeller, "follow", lambda *_: 1 / 0)
    hand.move((2300, 650))
    screen = hand.reads(draw=False)
    assert screen["verdict"] == "FAIL"
    assert "drawing is incomplete" in screen["message"]


def test_optimise_and_generate():
    model = triangle()
    model.update_node("C", move={"y": (500, 1800)})
    hand = Hand(model)
    hand.press("o")
    assert hand.model.position("C") == pytest.approx((2000, 1800), abs=1)
    hand = Hand(deep_beam())
    hand.press("d", "g", at=TIE)
    assert hand.editor.design.ok
    hand.press("u")
    assert hand.model.graph.size() == 2


def test_the_field_is_shown_only_while_it_holds():
    hand = Hand(deep_beam())

    def field():
        return [artist for artist in hand.editor.ax.collections if artist.get_visible()]

    hand.press("f")
    first = field()
    hand.press("n", at=NOWHERE)
    assert field() == first != []
    hand.grab(C)
    hand.move((1800, 1800))
    assert not field()
    hand.drop((1800, 1800))
    assert field() and not set(field()) & set(first)
    hand.press("f")
    assert not field()
    hand = Hand(triangle())
    hand.press("f")
    assert "outline" in hand.reads()["message"]


def test_kept_layouts_are_compared_and_brought_back():
    hand = Hand(deep_beam())
    hand.press("k", "k")
    hand.drag(C, (2300, 1650))
    assert "Layout 1: tie work 3636 kN·m" in hand.reads()["figures"]
    hand.press("c")
    assert "2. Present" in hand.reads()["page"]
    hand.press("k", "1")
    assert hand.model == deep_beam()
    assert [row.tie_work for row in stm.compare(hand.editor.kept)] == pytest.approx([6000 / 1.65, 4000])


def test_help_and_reasons_are_on_the_screen():
    hand = Hand(deep_beam(load=4000))
    hand.press("h")
    assert hand.reads()["page"].endswith("this help")
    hand.press("w")
    assert "fail (" in hand.reads()["page"]
    hand.press("w")
    assert "page" not in hand.reads()


def test_the_model_is_handed_over_as_a_copy_and_can_be_set():
    hand = Hand(deep_beam(), watching=True)
    hand.editor.model.remove_node("C")
    assert hand.model == deep_beam()
    hand.editor.model = deep_beam(load=4000)
    assert hand.reads(draw=False)["verdict"] == "FAIL"
    hand.press("u")
    assert hand.model == deep_beam()


@pytest.mark.parametrize("seed", range(2))
def test_any_events_leave_the_true_verdict_and_can_be_undone(seed):
    chance, hand = random.Random(seed), Hand(deep_beam())
    keys = [key for key in COMMANDS if key not in "fgo" and key not in ("ctrl+s", "ctrl+S", "ctrl+w", "ctrl+q")]
    for step in range(150):
        nodes = [hand.model.position(name) for name in hand.model.graph]
        start, end = (chance.choice([*nodes, (chance.uniform(0, 4600), chance.uniform(0, 2000))]) for _ in "ab")
        if chance.random() < 0.4:
            hand.drag(start, end)
        else:
            hand.press(chance.choice(keys), chance.choice(["escape", "enter", "5", "$"]), at=start)
        assert "program failed" not in hand.editor._draft.message
        if step % 30 == 0:
            try:
                verdict = stm.check(hand.model).verdict.upper()
            except stm.ModelError as error:
                verdict = "UNBALANCED" if isinstance(error, stm.EquilibriumError) else "NOT CHECKED"
            assert hand.reads()["verdict"] == verdict
    hand.press("escape", *"u" * 300)
    assert hand.model == deep_beam()
