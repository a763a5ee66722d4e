"""The load path method, against statics by hand and Bosc's figures 3, 4 and 10."""

import copy
import math
import pickle
import random
from itertools import combinations

import numpy as np
import pytest
import shapely
from matplotlib.figure import Figure

import stm
from stm._layout.load_path import load_path
from stm._model.notes import traces_of

SETTINGS = {"thickness": 300, "concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}


def rectangle(width, height, **settings):
    return stm.Model(outline=[(0, 0), (width, 0), (width, height), (0, height)], **SETTINGS | settings)


def beam(*loads, length=4600, height=2000, right=4300, **settings):
    model = rectangle(length, height, **settings)
    for name, x, fix in (("A", 300, "xy"), ("B", right, "y")):
        model.add_node(name, x, 0)
        model.add_support(name, fix, plate=400)
    for name, (x, force, *case) in zip("PQRS", loads, strict=False):
        model.add_node(name, x, height)
        model.add_load(name, fy=-force, plate=400, case=case[0] if case else None)
    return model


def wall(eccentricity, *, fx=0, section=True):
    model = rectangle(1000, 1400)
    model.add_node("P", 500 + eccentricity, 1400)
    model.add_load("P", fx=fx, fy=-800, plate=300)
    if section:
        model.add_node("S", 500, 0)
        model.add_support("S", "xy", plate=1000, cut=True)
    return model


def turned(model, matrix):
    def point(p):
        return tuple((np.array(matrix) @ p).tolist())

    swap = str.maketrans("xy", "xy" if matrix[0][0] else "yx")
    result = stm.Model(outline=[point(p) for p in model.outline.exterior.coords], **SETTINGS)
    for name in model.graph:
        result.add_node(name, *point(model.position(name)))
    for name, support in model.supports.items():
        result.add_support(name, support.fix.translate(swap), plate=support.plate, cut=support.cut)
    for name, (load,) in model.loads.items():
        fx, fy = point((load.fx, load.fy))
        result.add_load(name, fx=fx, fy=fy, plate=load.plate)
    for load in model.line_loads:
        fx, fy = point((load.fx, load.fy))
        result.add_line_load(point(load.start), point(load.end), fx=fx, fy=fy)
    return result


def paths(model):
    return traces_of(model.graph.graph, map(model.position, model.graph))


def ties(model):
    return sorted(force for force in stm.solve(model).forces.values() if force > 1e-6)


def section_forces(model):
    return sorted((model.position(name)[0], force[1]) for name, force in stm.solve(model).reactions.items())


def assert_balanced(solution):
    model = solution.model
    left = {
        name: np.add(solution.loads.get(name, (0, 0)), solution.reactions.get(name, (0, 0))) for name in model.graph
    }
    for (start, end), force in solution.forces.items():
        span = np.subtract(model.position(end), model.position(start))
        left[start] = left[start] + force * span / np.hypot(*span)
        left[end] = left[end] - force * span / np.hypot(*span)
    assert abs(np.array(list(left.values()))).max() < 1e-6


def test_one_load_is_split_by_the_lever_rule():
    model = load_path(beam((1800, 800)), inset=150)
    assert {name: model.position(name) for name in model.graph} == {
        "A": (300, 150),
        "B": (4300, 150),
        "P": (1800, 1850),
    }
    assert [path.force for path in paths(model)] == pytest.approx([500, 300])
    assert ties(model) == pytest.approx([500 * 1500 / 1700])


def test_two_equal_loads_need_no_diagonal_and_unequal_ones_do():
    equal = load_path(beam((1500, 700), (3100, 700)), inset=150)
    assert equal.graph.size() == 4 and ties(equal) == pytest.approx([700 * 1200 / 1700])
    unequal = load_path(beam((1500, 700), (3100, 300)), inset=150)
    left = (700 * 2800 + 300 * 1200) / 4000
    assert stm.solve(unequal).forces["P", "B"] == pytest.approx(-(700 - left) * math.hypot(2800, 1700) / 1700)


def test_a_uniform_load_on_a_tall_wall():
    """The lever arm is 0.6·L, and T = q·L²/(8·z)."""
    model = beam(height=5000)
    model.add_line_load((300, 5000), (4300, 5000), fy=-200)
    found = load_path(model)
    assert ties(found) == pytest.approx([200 * 4**2 / (8 * 2.4)]) and stm.check(found).ok


def test_bosc_figure_3():
    """1000 kN over 2 m: A takes 750 kN from the first 1.5 m."""
    model = beam(height=3000)
    model.add_line_load((300, 3000), (2300, 3000), fy=-500)
    found = load_path(model, inset=150)
    starts = [(path.points[0][0], path.force) for path in paths(found)]
    assert np.allclose(starts, [(1050, 750), (2050, 250)])
    assert found.graph.size() == 4 and ties(found) == pytest.approx([750 * 750 / 2000])


def test_hung_loads_go_up_first():
    model = beam()
    model.add_node("H", 2300, 0)
    model.add_load("H", fy=-400, cut=True)
    found = load_path(model, inset=100)
    assert ties(found) == pytest.approx([200 * 2000 / 1600] * 2 + [400])
    model = beam()
    model.add_line_load((300, 0), (4300, 0), fy=-150)
    design = stm.check(load_path(model))
    assert design.ok and any(check.kind == "suspension" for check in design.checks)


def test_an_overhang_gets_a_top_tie():
    found = load_path(beam((2300, 800), (5300, 400), length=5700), inset=150)
    forces = stm.solve(found).forces
    assert forces["P", "Q"] == pytest.approx(400 * 1000 / 1700)
    assert forces["A", "B"] == pytest.approx(300 * 2000 / 1700)


def test_a_flat_path_gets_hangers_that_lift_its_whole_force():
    found = load_path(beam((1800, 400), length=6600, height=1200, right=6300), inset=100)
    forces = stm.solve(found).forces
    upright = [force for (a, b), force in forces.items() if found.position(a)[0] == found.position(b)[0]]
    assert upright == pytest.approx([100, 100])  # 4500 mm at a lever arm of 1000 mm needs three panels
    assert not found.warnings


@pytest.mark.parametrize("section", [True, False])
def test_a_concentric_force_splits_as_in_bosc_figure_10(section):
    model = wall(0, section=section)
    if not section:
        model.add_line_load((0, 0), (1000, 0), fy=800)
    found = load_path(model)
    assert ties(found) == pytest.approx([800 / 4 * (1 - 300 / 1000)]) and stm.check(found).ok


def test_bosc_figure_4():
    """σ runs from −0.8 to 2.8 times the mean, and is zero 2/9 of the way across."""
    found = load_path(wall(300))
    neutral, tension = 2000 / 9, 800 * 0.8 * (2 / 9) / 2
    rest = (800 * 800 + tension * neutral / 3 - tension * 5 * neutral / 3) / 800
    assert np.allclose(section_forces(found), [(neutral / 3, -tension), (5 * neutral / 3, tension), (rest, 800)])
    (turning,) = [path for path in paths(found) if path.returns]
    assert turning.force == pytest.approx(tension) and turning.points[0][1] == turning.points[-1][1] == 0
    assert "S" in found.supports and stm.check(found).ok


def test_a_force_within_the_kern_needs_no_u():
    found = load_path(wall(150))
    assert [force for _, force in section_forces(found)] == pytest.approx([400, 400])
    assert not any(path.returns for path in paths(found))


def test_a_section_may_be_two_cut_supports_or_opposing_line_loads():
    model = wall(300, section=False)
    lines = model.copy()
    for name, x in (("L", 0), ("R", 1000)):
        model.add_node(name, x, 0)
        model.add_support(name, "y", cut=True)
    assert np.allclose(section_forces(load_path(model)), section_forces(load_path(wall(300))))
    lines.add_line_load((0, 0), (200, 0), fy=-800)
    lines.add_line_load((1000 / 3 + 100 / 3, 0), (1000, 0), fy=960 / (1.9 / 3))
    found = load_path(lines)
    assert [path.force for path in paths(found) if path.returns] == pytest.approx([160])
    assert max(ties(found)) == pytest.approx(160)


def test_cut_supports_under_a_beam_are_columns_and_not_a_section():
    model = beam((1800, 800))
    for name, fix in (("A", "xy"), ("B", "y")):
        model.remove_support(name)
        model.add_support(name, fix, cut=True)
    assert np.allclose(section_forces(load_path(model)), [(300, 500), (4300, 300)])


def test_a_corbel_on_its_column():
    outline = [(0, 0), (500, 0), (500, 600), (950, 800), (950, 1200), (0, 1200)]
    model = stm.Model(outline=outline, **SETTINGS)
    model.add_node("P", 750, 1200)
    model.add_load("P", fy=-300, plate=200)
    model.add_node("S", 250, 0)
    model.add_support("S", "xy", plate=500, cut=True)
    found = load_path(model)
    assert [force for _, force in section_forces(found)] == pytest.approx([-300 * 25 / 24, 300 * 49 / 24])  # e = b
    assert stm.check(found).ok and any(data.get("concentrated") for data in found.graph.nodes.values())


def test_a_cantilever_on_a_side_face():
    model = rectangle(2000, 1500)
    model.add_node("P", 1600, 1500)
    model.add_load("P", fy=-400, plate=300)
    for name, y, fix in (("T", 1350, "x"), ("B", 200, "xy")):
        model.add_node(name, 0, y)
        model.add_support(name, fix, cut=True)
    assert ties(load_path(model)) == pytest.approx([400 * 1600 / 1150])


def test_a_leaning_load_keeps_its_line_of_action():
    model = beam((2300, 1000))
    model.add_load("P", fx=200)
    found = load_path(model, inset=150)
    assert found.position("P") == pytest.approx((2330, 1850))
    assert stm.solve(found).reactions["B"] == pytest.approx((0, (1000 * 2000 + 200 * 2000) / 4000))
    reactions = stm.solve(load_path(wall(300, fx=50))).reactions.values()
    assert np.sum(list(reactions), axis=0) == pytest.approx([-50, 800])


@pytest.mark.parametrize("matrix", [((0, -1), (1, 0)), ((0, 1), (-1, 0)), ((-1, 0), (0, 1)), ((1, 0), (0, -1))])
def test_turning_or_mirroring_changes_no_force(matrix):
    partial = beam(height=3000)
    partial.add_line_load((0, 3000), (2600, 3000), fy=-500)
    for model in (beam((1200, 700), (3000, 400)), partial, wall(300), wall(-100, fx=40)):
        one, other = (stm.solve(load_path(m, inset=100)).forces.values() for m in (model, turned(model, matrix)))
        assert sorted(one) == pytest.approx(sorted(other))


def test_every_combination_balances_and_the_input_is_kept():
    model = beam((1500, 400, "G"), (3100, 400, "Q"), name="Wall", cover=40, complete_combinations=True)
    model.add_self_weight()
    model.add_combination("odd", {"G": 1.0, "Q": 2.0})
    model.add_combination("bare", {"G": 1.35})
    model.add_node("X", 2300, 1000)
    model.add_member("A", "X")
    before = model.copy()
    found = load_path(model)
    assert model == before and "X" not in found.graph
    for key in ("name", "cover", "combinations", "loads", "supports"):
        assert getattr(found, key) == getattr(model, key)
    design = stm.check(found)
    assert design.ok and {"odd", "bare"} <= set(design.solutions)
    for solution in design.solutions.values():
        assert_balanced(solution)


def test_nodes_that_are_inside_but_too_shallow_move_further():
    model = beam((2300, 1700))
    for name, y in (("A", 70), ("B", 70), ("P", 1930)):
        model.move_node(name, y=y)
    assert not stm.check(load_path(model, inset=70)).ok and stm.check(load_path(model)).ok


def test_an_end_block_carries_its_own_weight():
    model = turned(wall(250), ((0, -1), (1, 0)))
    model.add_self_weight(case=None)
    reactions = stm.solve(load_path(model)).reactions.values()
    assert np.sum(list(reactions), axis=0) == pytest.approx([-800, 25 * 1.0 * 1.4 * 0.3])


def test_a_failing_check_is_told():
    found = load_path(beam((2300, 6000)))
    assert stm.check(found).verdict == "fail" and "does not pass" in found.warnings[-1]


def test_paths_travel_as_notes_do(tmp_path):
    found = load_path(wall(300))
    for twin in (found.copy(), copy.deepcopy(found), pickle.loads(pickle.dumps(found))):
        assert twin == found and len(paths(twin)) == 2
    stm.write(found, tmp_path / "wall.toml")
    assert stm.read(tmp_path / "wall.toml") == found
    for thing in (found, stm.solve(found), stm.check(found)):
        texts = [text.get_text() for text in stm.plot(thing, Figure().add_subplot(), paths=True).texts]
        assert {"800 kN", "71.11 kN"} <= set(texts)
    found.move_node("P", y=1300)
    with pytest.raises(stm.ModelError, match="no load paths"):
        stm.plot(found, Figure().add_subplot(), paths=True)


def test_what_it_cannot_treat_points_to_generate():
    holed = beam((2300, 800), openings=[shapely.box(1000, 700, 1600, 1300)])
    continuous = beam((1500, 800))
    continuous.add_node("M", 2500, 0)
    continuous.add_support("M", "y")
    skew = beam((2300, 800))
    skew.add_load("P", fx=700)
    for model, why in ((holed, "meets opening 1"), (continuous, "redundant"), (skew, "several directions")):
        with pytest.raises(stm.ModelError, match=rf"{why}.*stm\.generate"):
            load_path(model)


@pytest.mark.parametrize(("inset", "words"), [(-5, "inset"), ("deep", "inset"), (1200, "twice the inset")])
def test_a_bad_inset(inset, words):
    with pytest.raises(stm.ModelError, match=words):
        load_path(beam((2300, 800)), inset=inset)


@pytest.mark.parametrize("seed", range(16))
def test_sweep(seed):
    chance = random.Random(seed)
    height = chance.uniform(1200, 3000)
    length = 600 + height * chance.uniform(1.5, 4)
    right = chance.choice([length - 300, 0.75 * length])
    stations = chance.sample(range(600, int(length) - 400, 500), chance.randint(1, 3))
    loads = [(x, chance.uniform(100, 300)) for x in stations]
    model = beam(*loads, length=length, height=height, right=right)
    end, line = chance.uniform(0.6, 1) * length, chance.uniform(30, 80)
    model.add_line_load((0, height), (end, height), fy=-line)
    loads.append((end / 2, line * end / 1000))
    found = load_path(model)
    design = stm.check(found)
    assert_balanced(design.solution)
    assert design.solution.reactions["B"][1] == pytest.approx(sum(f * (x - 300) for x, f in loads) / (right - 300))
    assert design.verdict != "fail" and not any("angle" in warning for warning in design.warnings)
    lines = [shapely.LineString([found.position(name) for name in pair]) for pair in found.graph.edges]
    assert all(model.outline.contains(line) for line in lines)
    assert not any(one.crosses(other) for one, other in combinations(lines, 2))
