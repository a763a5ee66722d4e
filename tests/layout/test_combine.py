"""Superposed layouts. A load of 600 kN stands 2000 mm from each support, on a lever arm of 1500 mm."""

import math
import pickle

import pytest
from builders import MATERIALS, rectangle, triangle, truss
from pytest import approx

import stm

TIE, STRUT = 500 / 200_000, 0.4 * 30 / (22_000 * 3.8**0.3)


def hangers(load=-600, **settings):
    """Its node names are not those of the triangle, or are at other places."""
    nodes = {
        "L": (0, 0),
        "R": (4000, 0),
        "T": (2000, 1500),
        "A": (1000, 1500),
        "E": (1000, 0),
        "F": (3000, 1500),
        "G": (3000, 0),
    }
    model = truss(nodes, "LA AT ET AE LE EG GR RF FT GT FG", **settings)
    model.add_support("L", "xy")
    model.add_support("R", "y")
    model.add_load("T", fy=load)
    return model


def test_forces_add_up_piece_by_piece():
    solution = stm.solve(stm.combine([triangle(), hangers()], shares=[0.6, 0.4]))
    assert solution.forces["A", "E"] == approx(0.6 * 400 + 0.4 * 200)
    assert solution.forces["E", "G"] == approx(400)
    assert solution.forces["A'", "E"] == approx(0.4 * 300)
    assert solution.forces["A", "C"] == approx(-0.6 * 500)
    assert [part["E", "G"] for part in solution.part_forces] == approx([240, 160])
    assert (solution.node_types["E"], solution.reactions["B"]) == ("CTT", approx((0, 300)))


def test_shares_by_stiffness():
    direct = 400 * 4 * TIE + 2 * 500 * 2.5 * STRUT
    diagonal = math.hypot(1, 1.5)
    other = (2 * 200 + 2 * 400 + 2 * 300 * 1.5) * TIE + (4 * 200 * diagonal**2 + 2 * 200) * STRUT
    combined = stm.combine([triangle(), hangers()])
    assert combined.shares == approx((other / (direct + other), direct / (direct + other)))
    assert combined.warnings == ()


def test_a_lopsided_share_gives_a_warning():
    flat = truss({"A": (0, 0), "B": (4000, 0), "C": (2000, 1500), "D": (2000, 200)}, "CD AD DB AB")
    flat.add_support("A", "xy")
    flat.add_support("B", "y")
    flat.add_load("C", fy=-600)
    assert any("0.3 to 0.7" in warning for warning in stm.check(stm.combine([triangle(), flat])).warnings)


def test_shares_by_slenderness_in_either_order():
    share = (2 * 2000 / 1500 - 1) / 3
    assert stm.combine([triangle(), hangers()], "a/z").shares == approx((1 - share, share))
    assert stm.combine([hangers(), triangle()], "a/z").shares == approx((share, 1 - share))


def test_a_component_goes_to_the_only_part_that_balances_it():
    post = truss({"A": (0, 0), "B": (4000, 0), "C": (2000, 1500), "D": (2000, 1000)}, "CD AD DB AB")
    post.add_support("A", "xy")
    post.add_support("B", "y")
    parts = [triangle(load=0), post]
    for part in parts:
        part.add_load("C", fx=80, fy=-600)
    solution = stm.solve(stm.combine(parts, [0.5, 0.5]))
    assert solution.forces["C", "D"] == approx(-300)
    assert solution.forces["A", "C"] == approx(-250 + 50)
    assert any("fx goes wholly to part 1" in warning for warning in solution.warnings)


def test_it_is_an_ordinary_model(tmp_path):
    settings = {"outline": rectangle(-300, -150, 4300, 1700), "thickness": 300, **MATERIALS}
    combined = stm.combine([triangle(**settings), hangers(**settings)])
    for suffix in ("toml", "json"):
        stm.write(combined, tmp_path / f"both.{suffix}")
        assert stm.read(tmp_path / f"both.{suffix}") == combined == pickle.loads(pickle.dumps(combined))
    combined.shares = (0.25, 0.75)
    combined.add_load("C", fy=-600)
    assert stm.check(combined).steel["A'", "E"] == approx(450 * 1.15 / 0.5)
    nested = stm.combine([combined, triangle(load=-1200, **settings)], [0.4, 0.6])
    assert nested.shares == approx((0.1, 0.3, 0.6))
    assert stm.solve(nested).forces["A'", "E"] == approx(180)


def test_steel_of_a_shared_piece_does_not_add_up():
    one, other = triangle(), hangers()
    one.update_member("A", "B", bars="4x20")
    other.update_member("E", "G", bars="4x25")
    assert stm.combine([one, other]).graph.edges["E", "G"]["bars"] == "4x25"


def moved_support():
    model = hangers()
    model.move_node("R", x=4100)
    return model


def broken():
    model = hangers()
    model.remove_member("A", "E")
    return model


@pytest.mark.parametrize(
    ("other", "shares", "message"),
    [
        (lambda: hangers(-500), None, "loads of part 1 and part 2 differ at C"),
        (moved_support, None, "supports .* differ at B"),
        (lambda: hangers(outline=rectangle(0, 0, 4000, 1500), name="Stirrups"), None, "'Stirrups'.* different regions"),
        (lambda: hangers(thickness=300), None, "thickness"),
        (broken, None, "balanced by part 2"),
        (hangers, [0.5, 0.6], "add up to 1"),
        (hangers, [1.5, -0.5], "from 0 to 1"),
        (hangers, [0.5, 0.25, 0.25], "3 shares for 2"),
        (lambda: "truss.toml", None, "stm.Model"),
    ],
)
def test_refusals(other, shares, message):
    with pytest.raises(stm.ModelError, match=message):
        stm.combine([triangle(), other()], shares)
