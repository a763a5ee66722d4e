"""Sharing by stiffness, for the least energy and by prescription, and slack members."""

import math

import pytest
from analysis import reference
from analysis.reference import assert_balanced, assert_forces, hanger, random_truss, warned, with_random_kinds
from builders import triangle, truss
from pytest import approx

import stm

ECM = 22_000 * 3.8**0.3
TIE, STRUT = 500 / 200_000, 0.4 * 30 / ECM


def hanger_forces(ratio):
    """With the vertical's EA `ratio` times a diagonal's: 2 cos³ = 0.432."""
    middle = 100 * ratio / (ratio + 0.432)
    return {"MD": middle, "LD": (100 - middle) / 1.2, "RD": (100 - middle) / 1.2}


@pytest.mark.parametrize(("method", "rule"), [("elastic", "equal EA"), ("energy", "least energy")])
def test_a_tie_between_two_pins_vanishes_with_a_warning(method, rule):
    solution = stm.solve(triangle(right="xy"), method=method)
    assert_forces(solution, {"AB": 0, "AC": -500})
    assert solution.reactions["A"] == approx((400, 300))
    assert warned(solution, "1 redundancy", rule) and warned(solution, "A–B carries nothing")


def test_bare_members_have_equal_stiffness():
    assert_forces(stm.solve(hanger()), hanger_forces(1))


@pytest.mark.parametrize(
    ("options", "stiffness"),
    [
        ({"stiffness": 3e5}, 3e5),
        ({"area": 1000}, 2e5),
        ({"bars": "2x20"}, 200 * 200 * math.pi),
        ({"area": 1000, "steel": stm.Steel(fyk=500, Es=150_000)}, 1.5e5),
        ({"width": 100}, ECM * 100 * 200 / 1000),
        ({"kind": "tie"}, 100 / TIE),
    ],
)
def test_stiffness_follows_from_size(options, stiffness):
    model = hanger(**options)
    model.thickness = 200
    for end in "LR":
        model.update_member(end, "D", stiffness=1e5)
    assert_forces(stm.solve(model), hanger_forces(stiffness / 1e5))


def test_least_energy_takes_the_shortest_path():
    solution = stm.solve(hanger(), method="energy")
    assert_forces(solution, {"MD": 100, "LD": 0, "RD": 0})
    assert solution.energy == approx(300 * TIE)


@pytest.mark.parametrize("method", ["elastic", "energy"])
def test_a_prescribed_force(method):
    solution = stm.solve(hanger(force=40), method=method)
    assert_forces(solution, {"MD": 40, "LD": 50, "RD": 50})
    assert solution.redundancies == 1
    assert warned(solution, "is prescribed") and not warned(solution, "shared")


def test_a_force_prescribed_by_case_is_factored():
    model = hanger(force={"G": 40})
    model.remove_loads()
    model.add_load("D", fy=-100, case="G")
    model.add_load("D", fy=-60, case="Q")
    assert_forces(stm.solve(model), {"MD": 1.35 * 40, "LD": (1.35 * 60 + 1.5 * 60) / 1.2})
    model.update_member("M", "D", force=40)
    assert warned(stm.solve(model), "same in every combination")
    model.update_member("M", "D", force={"W": 40})
    with pytest.raises(stm.ModelError, match="case 'W', which has no load"):
        stm.solve(model)


def test_only_a_redundant_can_be_prescribed():
    model = triangle()
    model.update_member("A", "B", force=100)
    with pytest.raises(stm.EquilibriumError, match="remove the force of A–B"):
        stm.solve(model)


@pytest.mark.parametrize("method", ["elastic", "energy"])
def test_a_declared_member_goes_slack(method):
    solution = stm.solve(hanger(kind="strut"), method=method)
    assert solution.forces["M", "D"] == 0
    assert_forces(solution, hanger_forces(0))
    assert not warned(solution, "declared")


@pytest.mark.parametrize("method", ["elastic", "energy"])
def test_a_forced_contradiction_beside_a_slack_member(method):
    model = truss({"A": (0, 0), "B": (4000, 0), "C": (4000, 3000), "D": (0, 3000), "E": (-900, 3000)}, "AB BC CD DA")
    for pair in ("AC", "BD", "ED"):
        model.add_member(*pair, kind="tie")
    model.add_support("A", "xy")
    model.add_support("B", "y")
    model.add_load("E", fx=400)
    solution = stm.solve(model, method=method)
    assert_forces(solution, {"AC": 500, "BD": 0, "CD": -400, "BC": -300, "ED": -400})
    assert sum("declared" in warning for warning in solution.warnings) == 1


@pytest.mark.parametrize("dimensions", [2, 3])
@pytest.mark.parametrize("seed", range(10))
def test_against_the_displacement_method(seed, dimensions):
    model = random_truss(seed, 12, dimensions, pinned=seed % 2, stiffness=True)
    assert_forces(stm.solve(model), reference.stiffness_forces(model))


@pytest.mark.parametrize("seed", range(60))
def test_slack_members_against_every_choice_of_them(seed):
    model = with_random_kinds(random_truss(seed, 9, stiffness=True), seed)
    solution, expected = stm.solve(model), reference.slack_forces(model)
    assert_balanced(solution)
    assert warned(solution, "declared") == (expected is None)
    if expected:
        assert_forces(solution, expected, 1e-8)


@pytest.mark.parametrize("seed", range(40))
def test_least_energy_against_every_determinate_part(seed):
    model = with_random_kinds(random_truss(seed, 6), seed, seed % 4)
    solution, expected = stm.solve(model, method="energy"), reference.least_energy(model, TIE, STRUT)
    assert_balanced(solution)
    assert warned(solution, "declared") == (expected == math.inf)
    if expected < math.inf:
        assert solution.energy == approx(expected, rel=1e-9)


def test_equally_good_paths_share_the_load():
    model = truss({"L": (-1000, 0), "R": (1000, 0), "D": (0, 0)}, "LD DR")
    for end in "LR":
        model.add_support(end, "xy")
    model.concrete = stm.Concrete(fck=120)
    model.steel = stm.Steel(fyk=200_000 * 0.4 * 120 / model.concrete.Ecm)
    model.add_load("D", fx=100)
    assert_forces(stm.solve(model, method="energy"), {"LD": 50, "DR": -50})


def test_a_rigid_member_goes_slack_too():
    assert_forces(stm.solve(hanger(kind="strut", stiffness=1e12)), hanger_forces(0))


@pytest.mark.parametrize("seed", [13, 15, 17, 20])
def test_very_soft_members_do_not_disturb_the_others(seed):
    model = random_truss(seed, 22, 3)
    without = model.copy()
    for member in list(model.graph.edges)[5::25]:
        without.remove_member(*member)
    for member in model.graph.edges:
        model.update_member(*member, stiffness=1e7 if without.graph.has_edge(*member) else 1e-5)
    assert_forces(stm.solve(model), reference.stiffness_forces(without), 1e-7)


@pytest.mark.parametrize("seed", [13, 15, 17, 20, 22, 246])
def test_many_slack_members_leave_the_forces_of_the_rest(seed):
    model = random_truss(seed, 8 + seed % 25, 2 + seed % 2, pinned=seed % 3 == 0, stiffness=True)
    solution = stm.solve(with_random_kinds(model, seed, 4 + seed % 40))
    assert_balanced(solution)
    if not warned(solution, "declared"):
        model.graph.remove_edges_from(member for member, force in solution.forces.items() if force == 0)
        assert_forces(solution, reference.stiffness_forces(model), 1e-7)
