"""What the pictures of models and solutions show."""

import pytest
from builders import deep_beam, rectangle, trapezoid, triangle, truss
from drawing.reading import artists, bounds, crowded_trapezoid, drawn, pile_cap, texts, wall

import stm


def test_struts_are_dashed_ties_solid_and_idle_members_faint():
    ax = drawn(stm.solve(crowded_trapezoid()))
    assert {bool(artist.get_linestyle()[0][1]) for artist in artists(ax, "strut")} == {True}
    assert {bool(artist.get_linestyle()[0][1]) for artist in artists(ax, "tie")} == {False}
    assert bounds(ax, "tie") == [(0, 0, 6000, 0)]
    assert bounds(ax, "idle member") == [(2000, 1500, 2000, 1600)]


def test_forces_and_node_types():
    ax = drawn(stm.solve(triangle()))
    assert sorted(texts(ax, "member")) == ["+400 kN", "−500 kN", "−500 kN"]
    assert texts(ax, "node") == ["A · CCT", "B · CCT", "C · CCC"]


def test_values_are_in_the_units_of_the_model():
    ax = drawn(stm.solve(deep_beam(units=stm.Units(length="in", force="kip", stress="ksi"))))
    assert "+204.4 kip" in texts(ax, "member")
    assert not any(unit in text for text in texts(ax) for unit in ("kN", "mm", "MPa"))


def test_plates_lie_on_the_face_that_the_force_comes_through():
    for thing in (deep_beam(), stm.solve(deep_beam())):
        left, top, right = bounds(drawn(thing), "plate")
        assert (left[0], left[2], left[3]) == (100, 500, 0)
        assert (right[0], right[2], right[3]) == (4100, 4500, 0)
        assert top[:3] == (2050, 2000, 2550)


def test_plates_are_at_their_nodes_without_an_outline():
    assert bounds(drawn(deep_beam(outline=None)), "plate")[1][:3] == (2050, 1800, 2550)


def test_an_inclined_load_gives_its_components_and_a_thrust_its_own_arrow():
    model = triangle(load=0)
    model.add_load("C", fx=300, fy=-400)
    ax = drawn(stm.solve(model))
    assert texts(ax, "load") == ["500 kN\n(→300, ↓400)"]
    assert sorted(texts(ax, "reaction")) == ["300 kN", "312.5 kN", "87.5 kN"]


def test_a_repeated_load_shows_twice():
    model = triangle()
    model.add_load("C", fy=-600)
    assert texts(drawn(model), "load") == ["600 kN\n600 kN"]


def test_line_loads_and_self_weight_are_given_then_factored():
    given, solved = drawn(wall()), drawn(stm.solve(wall()))
    assert texts(given, "load") == ["G: 100 kN/m, Q: 60 kN/m"]
    assert texts(solved, "load") == ["225 kN/m"]
    assert "Self-weight: 25 kN/m³ × 1.35, case G." in texts(solved, "note")
    assert (2300, 900, 3700, 2200) in bounds(solved, "outline")


def test_a_cut_is_not_drawn_as_a_bearing():
    model = triangle()
    model.remove_support("A")
    model.add_support("A", "xy", cut=True)
    ax = drawn(model)
    assert artists(ax, "cut section")[0].get_offsets().tolist() == [[0, 0]]
    assert artists(ax, "support")[0].get_offsets().tolist() == [[4000, 0]]


def test_a_member_against_its_kind_is_flagged():
    model = triangle(load=600)
    model.update_member("A", "B", kind="tie")
    assert texts(drawn(stm.solve(model)), "failure") == ["−400 kN\n✗ declared a tie"]


@pytest.mark.parametrize(
    "model",
    [
        stm.Model(),
        stm.Model(outline=rectangle(0, 0, 900, 400)),
        truss({"A": (5, 5)}, ""),
        truss({"A": (0, 0), "B": (0, 0)}, "AB"),
        truss({"A": (0, 0), "B": (0, 900)}, "AB"),
        truss({"A": (0, 0, 0), "B": (0, 0, 900)}, "AB"),
        trapezoid(at_d=-150),
    ],
)
def test_a_model_that_cannot_be_solved_still_draws(model):
    ax = drawn(model)
    ax.figure.canvas.draw()
    assert texts(ax, "node") == list(model.graph)


def test_the_plan_of_a_3d_model():
    ax = drawn(stm.solve(pile_cap()), view=(90, -90))
    assert bounds(ax, "concrete") == [(-1100, -1100, 1100, 1100)]
    assert (-250, -250, 250, 250) in bounds(ax, "plate")
    assert texts(ax, "member").count("+375 kN") == 4


def test_the_elevation_of_a_3d_model():
    assert bounds(drawn(pile_cap(), view=(0, -90)), "concrete") == [(-1100, 0, 1100, 1000)]
