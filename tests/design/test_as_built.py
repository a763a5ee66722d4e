"""A design's steel, given back to its model, is checked to the same results with nothing left to choose."""

import math
import random
from pathlib import Path

import pytest
from builders import MATERIALS, deep_beam, rectangle
from finding import failing, record
from hand_made import hand_made

import stm

CODES = ("ec2-2004", "ec2-2023", "aci318-19", "aashto-lrfd")
FILES = [*Path(__file__).parent.glob("unsafe/*.toml"), *Path(__file__).parents[2].glob("gallery/published/*.toml")]


def numbers(design):
    """Each check's two sides, by what it checks. A member may be named from either end."""

    def either_way(value):
        return frozenset(map(either_way, value)) if isinstance(value, tuple) else value

    found = {}
    for c in design.checks:
        key = c.kind, either_way(c.element), c.part, c.at, either_way(c.of), c.combination, c.status
        found.setdefault(key, []).append((c.demand or 0.0, c.resistance or 0.0))
    return {key: [side for sides in sorted(pairs) for side in sides] for key, pairs in found.items()}


def steel_of(design):
    return sorted((group.role, group.diameter, group.count, group.shape) for group in design.reinforcement.bars)


def assert_same_as_built(model):
    design = stm.check(model)
    built = stm.check(design.as_built)
    expected, found = numbers(design), numbers(built)
    assert found.keys() == expected.keys()
    for key, sides in expected.items():
        # The worst straight cut is searched for, from cuts that depend on the order of the members.
        assert found[key] == pytest.approx(sides, rel=1e-3 if key[0] == "free-body" else 1e-6, abs=1e-6), key
    assert built.verdict == design.verdict
    assert steel_of(built) == steel_of(design)
    assert built.reinforcement.mass == pytest.approx(design.reinforcement.mass)
    assert not any(check.chosen for check in built.checks)
    assert not any(group.chosen for group in built.reinforcement.bars)
    assert not any(end.chosen for tie in built.ties for end in tie.ends if end.anchorage)
    return design


def varied(seed):
    """A hand-made truss under some code, with some of its steel given, and perhaps narrow plates or a third support."""
    model, r = hand_made(seed), random.Random(seed)
    model.code = CODES[seed % 4]
    for pair in model.graph.edges:
        given = [{"bars": "6x20"}, {"area": 1500}, {"width": 220}, {"anchorage": r.choice(["hook", "loop", "bend"])}]
        model.update_member(*pair, **r.choice([{}] * 8 + given))
    if r.random() < 0.3:
        support = model.supports["A"]
        model.remove_support("A")
        model.add_support("A", support.fix, plate=(400, 180), cut=support.cut)
    if r.random() < 0.2 and model.supports["B"].fix == "y":
        model.remove_support("B")
        model.add_support("B", "xy", plate=450)
    return model


def test_seeded_trusses_sound_or_not():
    verdicts = set()
    for seed in range(120):
        try:
            stm.check(varied(seed))
        except stm.ModelError:
            continue
        verdicts.add(assert_same_as_built(varied(seed)).verdict)
    assert verdicts == {"pass", "fail", "incomplete"}


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("name", stm.templates.__all__)
def test_templates(name, code):
    assert_same_as_built(getattr(stm.templates, name)(**stm.templates._EXAMPLES[name], **MATERIALS, code=code))


@pytest.mark.parametrize("path", sorted(FILES), ids=lambda path: path.stem)
def test_published_and_unsafe_models(path):
    assert_same_as_built(stm.read(path))


def test_a_member_stays_whole_unless_its_pieces_differ():
    model = deep_beam(tie={"width": None})
    model.add_node("M", 2300, 150)
    model.add_member("M", "C")
    model.add_load("M", fy=-100, plate=200)
    assert assert_same_as_built(model).as_built.graph.has_edge("A", "B")
    # Pushed towards A by more than the tie's 970 kN, the half from A to M is a strut.
    model.update_member("A", "B", kind=None)
    model.add_load("M", fx=-1200, cut=True)
    built = assert_same_as_built(model).as_built
    assert "bars" in built.graph.edges["M", "B"] and "bars" not in built.graph.edges["A", "M"]


def test_a_redundant_truss_keeps_its_forces():
    model = deep_beam(tie={"width": None})
    model.add_node("M", 2300, 150)
    model.add_member("M", "C")
    model.add_support("M", "y", plate=400)
    design = assert_same_as_built(model)
    assert design.solution.redundancies == 1
    assert stm.solve(design.as_built).forces["M", "C"] == pytest.approx(design.solution.forces["M", "C"])


@pytest.mark.parametrize("file", ["a.toml", "a.json", "a.xlsx", "folder"])
@pytest.mark.parametrize("code", ["ec2-2004", "aci318-19"])
def test_it_survives_a_file(code, file, tmp_path):
    model = stm.templates.corbel(**stm.templates._EXAMPLES["corbel"], **MATERIALS, code=code)
    model.units = stm.Units(length="in", force="kip", stress="ksi")
    design = stm.check(model)
    stm.write(design.as_built, tmp_path / file)
    again = stm.check(stm.read(tmp_path / file))
    assert steel_of(again) == steel_of(design) and again.utilisation == pytest.approx(design.utilisation)


def test_the_model_that_was_checked_is_not_changed():
    design = stm.check(deep_beam())
    design.as_built.update_member("A", "B", bars="2x8", layers=1)
    assert design.model == deep_beam() and stm.check(design.as_built).ok


def test_too_few_layers_do_not_fit():
    # Eight bars of 25 with gaps of 25 need 8·25 + 7·25 + 2·30 = 435 mm, in a thickness of 300.
    check = record(stm.check(deep_beam(tie={"bars": "8x25", "layers": 1})), "bars")
    assert (check.status, check.demand, check.remedy.action) == ("fail", pytest.approx(135), "change-bars")


def test_too_many_layers_do_not_fit_a_given_width():
    # Six layers of 25 with gaps of 25 need 6·25 + 5·25 + 2·30 = 335 mm, in a width of 300.
    assert record(stm.check(deep_beam(tie={"bars": "6x25", "layers": 6})), "bars").demand == pytest.approx(35)
    (tie,) = stm.check(deep_beam(tie={"bars": "6x25", "layers": 3, "width": None})).ties
    assert (tie.width, tie.layers) == (185, (-50, 0, 50))


def test_chosen_bars_fill_the_layers_that_are_given():
    (tie,) = stm.check(deep_beam(tie={"layers": 4})).ties
    assert len(tie.layers) == 4 and int(tie.bars.split("x")[0]) >= 8


@pytest.mark.parametrize(
    ("tie", "message"),
    [
        ({"bars": "2x25", "layers": 3}, "2x25 in 3 layers"),
        ({"bars": "6x25", "laid_as": "6x25"}, "laid_as but no area"),
        ({"area": 2400, "laid_as": "2x12"}, "only 226.2 mm²"),
    ],
)
def test_steel_that_contradicts_itself_is_refused(tie, message):
    with pytest.raises(stm.ModelError, match=message):
        stm.check(deep_beam(tie=tie))


def test_bars_cannot_be_said_to_go_on_where_there_is_no_cut():
    design = stm.check(deep_beam(tie={"anchorage": {"A": "cut"}}))
    assert design.verdict == "incomplete" and record(design, "anchorage", detail="at A").cause == "unproven"


def test_a_mesh_of_known_bars_is_held_to_the_widest_spacing():
    # φ16 on both faces at 600 mm²/m lie 2000 × 201 / 600 = 670 mm apart.
    mesh = stm.Mesh(600, 600, horizontal_diameter=16, vertical_diameter=10)
    assert mesh.spacing == pytest.approx(2000 * math.pi * 64 / 600)
    design = stm.check(deep_beam(mesh=mesh))
    assert record(design, "mesh", detail="spacing").status == "fail" and "mesh" in failing(design)
    with pytest.raises(stm.ModelError, match=r"670\.2 mm apart"):
        stm.Mesh(600, 600, spacing=200, horizontal_diameter=16, vertical_diameter=10)
    with pytest.raises(stm.ModelError, match="one way only"):
        stm.Mesh(600, 600, horizontal_diameter=10)


def test_an_opening_changes_nothing_of_this():
    assert not assert_same_as_built(deep_beam(openings=[rectangle(1000, 700, 1500, 1200)])).ok
