"""Generated trusses, judged by statics and geometry worked out here, and against closed forms and published models."""

import io
import itertools
import math
import sys
from pathlib import Path

import numpy as np
import pytest
import shapely
from pytest import approx

import stm
from stm._base import progress

GALLERY = Path(__file__).parents[2] / "gallery"


def box(width, height):
    return [(0, 0), (width, 0), (width, height), (0, height)]


def beam(width, height, loads=(), *, plate=400, **options):
    """Supports 300 mm from the ends, and loads (x, kN) on the top face."""
    options = {"thickness": 300, "concrete": stm.Concrete(30), "steel": stm.Steel(500), **options}
    model = stm.Model(**{"outline": box(width, height), **options})
    for name, x, fix in (("A", 300, "xy"), ("B", width - 300, "y")):
        model.add_node(name, x, 0)
        model.add_support(name, fix, plate=plate)
    for k, (x, force, *case) in enumerate(loads):
        model.add_node(f"F{k}", x, height)
        model.add_load(f"F{k}", fy=-force, plate=plate, case=case[0] if case else None)
    return model


def heading(model, start, end):
    span = np.subtract(model.position(end), model.position(start))
    return span / np.hypot(*span)


def assert_buildable(model, inset=50):
    design = stm.check(model)
    for solution in design.solutions.values():
        for node in model.graph:
            total = np.add(solution.loads.get(node, (0, 0)), solution.reactions.get(node, (0, 0)))
            total = total + sum(
                solution.forces[node, other] * heading(model, node, other) for other in model.graph[node]
            )
            assert abs(total).max() < 1e-4
            for one, other in itertools.permutations(model.graph[node], 2):
                if solution.forces[node, one] > 0.01 and solution.forces[node, other] < -0.01:
                    assert heading(model, node, one) @ heading(model, node, other) <= math.cos(math.radians(25))
    for ends in model.graph.edges:
        line = shapely.LineString([model.position(end) for end in ends])
        assert model.region.covers(line) and model.region.boundary.distance(line) > inset - 0.05
    return design


def tie_angles(model):
    ties = [ends for ends, force in stm.solve(model).forces.items() if force > 0]
    return {round(math.degrees(math.atan2(*heading(model, *ends)[::-1])), 4) % 180 for ends in ties}


def test_michell_half_wheel():
    model = stm.Model(outline=box(4000, 2000))
    for name, x in (("A", 0), ("B", 4000), ("C", 2000)):
        model.add_node(name, x, 0)
    model.add_support("A", "xy")
    model.add_support("B", "y")
    model.add_load("C", fy=-100)
    bare = stm.generate(model, inset=0, ties="any", simplify=False)
    assert 1 <= stm.solve(bare).tie_work / (math.pi * 100 * 4 / 4) <= 1.01
    assert "not been checked" in bare.warnings[0]


def test_wall_with_an_opening():
    wall = stm.read(GALLERY / "opening_wall.toml")
    before, model = wall.copy(), stm.generate(wall)
    design = assert_buildable(model)
    assert design.verdict == "pass" and model.graph.size() <= 20 and design.solution.tie_work <= 13_500
    assert tie_angles(model) == {0, 90} and wall == before
    assert [model.position(name)[0] for name in "ABF"] == [250, 7250, 4700]
    assert min(math.dist(*map(model.position, pair)) for pair in itertools.combinations(model.graph, 2)) > 200


@pytest.mark.parametrize(
    ("name", "inset"),
    [
        ("aashto_fhwa_deep_beam", 76.2),
        ("aci_sp208_deep_beam", 101.6),
        ("aci_sp208_double_corbel", 50.8),
        ("aci_sp273_hammerhead", 114.3),
        ("eth_deep_beam", 40),
    ],
)
def test_no_more_steel_than_the_published_model(name, inset):
    published = stm.read(GALLERY / "published" / f"{name}.toml")
    published.concrete = published.steel = None
    model = stm.generate(published, inset=inset)
    assert assert_buildable(model, inset).solution.tie_work <= stm.solve(published).tie_work * (1 + 1e-9)
    assert model.graph.size() <= published.graph.size()


def test_central_load_gives_the_triangle():
    model = stm.generate(beam(4600, 2000, [(2300, 600)]), inset=200)
    assert model.graph.size() == 3
    assert stm.solve(model).forces["A", "B"] == approx(300 * 2000 / 1600)


@pytest.mark.parametrize("seed", range(1, 4))
def test_walls_with_random_openings(seed):
    random = np.random.default_rng(seed)
    width, height = random.uniform(5000, 9000), random.uniform(2800, 5000)
    corners = random.uniform((500, 400), (width - 1900, height - 1900), (2, 2))
    openings = [shapely.box(*corner, *(corner + random.uniform(500, 1300, 2))) for corner in corners]
    model = stm.generate(beam(width, height, [(random.uniform(0.2, 0.8) * width, 800)], openings=openings))
    assert assert_buildable(model).ok and tie_angles(model) <= {0, 90}


def test_strut_that_a_corner_pinches_is_replaced():
    """The axis from F1 to B clears the lower opening by 71 mm, which is less than half of that strut's width."""
    openings = [shapely.box(3300, 600, 4400, 1700), shapely.box(700, 1800, 2100, 2600)]
    model = stm.generate(beam(5300, 4500, [(1800, 550), (3600, 600)], openings=openings))
    assert assert_buildable(model).ok and not model.graph.has_edge("B", "F1")


def test_symmetric_problem_and_the_same_every_time():
    given = beam(9000, 1200, [(4500, 400)])
    model = stm.generate(given)
    members = [np.array(sorted(map(model.position, ends))) for ends in model.graph.edges]
    for member in members:
        image = np.array(sorted((round(9000 - x, 6), y) for x, y in member))
        assert any(abs(image - other).max() < 1e-3 or abs(image[::-1] - other).max() < 1e-3 for other in members)
    # A direct strut would meet the tie at 15 degrees.
    assert assert_buildable(model).ok and tie_angles(model) == {0, 90}
    assert stm.generate(given) == model


def test_every_combination_balances():
    given = beam(7000, 3000, [(2500, 500, "G"), (5000, 400, "Q")])
    given.add_self_weight()
    design = assert_buildable(stm.generate(given))
    weight = 7 * 3 * 0.3 * 25
    total = sum(reaction[1] for reaction in design.solution.reactions.values())
    assert design.ok and total == approx(1.35 * (500 + weight) + 1.5 * 400)


def test_line_load():
    given = beam(6000, 3000)
    given.add_line_load((0, 3000), (6000, 3000), fy=-250)
    model = stm.generate(given)
    lever = model.position("P1")[1] - model.position("A")[1]
    assert assert_buildable(model).ok
    assert stm.solve(model).forces["A", "B"] == approx((750 * 2700 - 750 * 1500) / lever)


def test_line_load_is_divided_at_the_supports():
    """Lumped across them, the load on the overhangs would need no tie."""
    given = beam(8000, 4000, plate=800)
    given.move_node("A", x=2000)
    given.move_node("B", x=6000)
    given.add_line_load((0, 4000), (8000, 4000), fy=-600)
    model = stm.generate(given)
    lever = model.position("P1")[1] - model.position("A")[1]
    assert max(stm.solve(model).forces.values()) == approx(600 * 2 * 1000 / lever)


def test_load_stays_on_its_corbel():
    outline = [(0, 0), (500, 0), (500, 900), (900, 1150), (900, 1400), (500, 1400), (500, 2000), (0, 2000)]
    given = stm.Model(outline=outline, thickness=400, concrete=stm.Concrete(30), steel=stm.Steel(500))
    for name, x, y in (("A", 100, 0), ("B", 380, 0), ("P", 700, 1400)):
        given.add_node(name, x, y)
    given.add_support("A", "xy", cut=True)
    given.add_support("B", "xy", cut=True)
    given.add_load("P", fy=-100, plate=150, case="G")
    given.add_load("P", fx=20, case="Q")
    model = stm.generate(given, spacing=300)
    assert model.position("P")[0] == 700 and any("lacks their moment" in warning for warning in model.warnings)
    assert stm.solve(model, combination="1.35 G").reactions["A"][1] == approx(-135 * 320 / 280)


def test_inclined_load_and_pin_keep_their_lines():
    given = beam(4000, 2000, [(2000, 800)], plate=300)
    given.add_load("F0", fx=100)
    assert stm.solve(stm.generate(given)).reactions["B"][1] == approx((800 * 1700 + 100 * 2000) / 3400)


def test_line_load_on_a_thin_wing_is_not_passed():
    outline = [(500, 0), (5500, 0), (5500, 3900), (6200, 3900), (6200, 4000), (-200, 4000), (-200, 3900), (500, 3900)]
    given = moved(moved(beam(6000, 4000, outline=outline), "A", x=800), "B", x=5200)
    given.add_line_load((-200, 4000), (6200, 4000), fy=-200)
    design = stm.check(stm.load_path(given))
    assert not design.ok and any("100 mm deep" in record.formula for record in design.checks)


def test_listed_angles_are_kept_and_save_steel():
    wall = stm.read(GALLERY / "opening_wall.toml")
    square, skew = (stm.generate(wall, ties=ties, spacing=700, simplify=False) for ties in ([0, 90], [0, -45, 90]))
    assert tie_angles(skew) == {0, 90, 135} and stm.solve(skew).tie_work < stm.solve(square).tie_work


def test_failure_names_a_cure_that_works():
    given = beam(4600, 2000, [(2300, 1500)], plate=250)
    with pytest.warns(stm.ModelWarning, match=r"No layout .* F0.* a plate (\d+) mm long at F0.* thickness of") as said:
        model = stm.generate(given)
    assert stm.check(model).verdict == "fail" and model.warnings[0] == str(said[0].message)
    model.thickness = float(model.warnings[0].split("thickness of ")[1].split()[0])
    # The load's plate alone needs 1500 kN / (17.6 MPa × 250 mm).
    assert model.thickness >= 341 and stm.check(model).ok


def test_progress_is_shown_on_a_terminal_only(monkeypatch):
    monkeypatch.setattr(progress, "_QUIET", 0)
    for terminal, wanted in itertools.product((True, False), repeat=2):
        monkeypatch.setattr(sys, "stderr", stream := io.StringIO())
        monkeypatch.delitem(sys.modules, "ipykernel", raising=False)
        stream.isatty = lambda terminal=terminal: terminal
        stm.generate(beam(4600, 2000, [(2300, 600)]), spacing=1000, simplify=False, progress=wanted)
        assert ("Finding the truss" in stream.getvalue()) == (terminal and wanted)


def moved(model, name, **place):
    model.move_node(name, **place)
    return model


def on_rollers():
    model = beam(4000, 2000, [(2000, 500)])
    model.remove_support("A")
    model.add_support("A", "y")
    model.add_load("F0", fx=100)
    return model


def on_one_pin():
    model = beam(4000, 2000, [(2000, 500)])
    model.remove_node("B")
    return model


def notched(gap):
    return beam(4000, 2000, [(1000, 500)], openings=[shapely.box(1900, gap, 2100, 2100)])


@pytest.mark.parametrize(
    ("model", "options", "message"),
    [
        (moved(beam(4000, 2000, [(2000, 500)]), "F0", y=2100), {}, "load at F0 is outside the concrete, 100 mm"),
        (moved(beam(4000, 2000, [(2000, 500)]), "B", x=4500), {}, "support at B is outside"),
        (on_rollers(), {}, "cannot hold 100 kN along x"),
        (on_one_pin(), {}, "from turning"),
        (notched(-10), {}, "2 separate pieces"),
        (notched(80), {}, r"neck 80 mm wide at \(2000 mm, 40 mm\).* at most 40 mm"),
        (beam(4000, 2000, [(2000, 500)]), {"spacing": 5}, r"spacing of at least 6\d mm"),
        (beam(4000, 2000, [(2000, 500)]), {"ties": "free"}, "orthogonal"),
        (beam(4000, 2000, [(2000, 500)]), {"ties": [90], "simplify": False, "spacing": 500}, "ties at 90 degrees.* F0"),
        (beam(4000, 2000, [(2000, 500)]), {"inset": -1}, "inset"),
        (beam(4000, 2000, [(2000, 500)]), {"alternatives": 0}, "whole number"),
        (beam(4000, 2000, [(2000, 500)], outline=None), {}, "outline"),
        (beam(4000, 2000), {}, "no load"),
        (beam(4000, 2000, [(2000, 500)]), {"inset": 1200}, "nowhere more than 2000 mm wide"),
        (stm.read(GALLERY / "published" / "aci_sp208_pilecap_3d.toml"), {}, "3D"),
    ],
)
def test_refusals(model, options, message):
    with pytest.raises(stm.ModelError, match=message):
        stm.generate(model, **options)


def test_command(tmp_path):
    from click.testing import CliRunner

    from stm._cli import main

    given = beam(4600, 2000, [(2300, 600)], units=stm.Units(length="m"))
    stm.write(given, source := tmp_path / "wall.toml")
    run = CliRunner().invoke(main, ["generate", str(source), "--inset", "0.2", "-o", str(tmp_path / "found.toml")])
    assert run.exit_code == 0 and "Found 3 members" in run.output
    assert stm.read(tmp_path / "found.toml").position("F0") == approx((2300, 1800))
    run = CliRunner().invoke(main, ["generate", str(source), "--alternatives", "2", "-o", str(tmp_path / "x.json")])
    assert run.exit_code == 0 and stm.check(stm.read(tmp_path / "x-1.json")).ok
    run = CliRunner().invoke(main, ["generate", str(source), "--no-simplify", "--spacing", "0.5"])
    assert run.exit_code == 1 and "not been checked" in run.output
    assert CliRunner().invoke(main, ["generate", str(source), "--ties", "0;90"]).exit_code == 2
