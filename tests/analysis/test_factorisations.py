"""Each way of factoring the equations, and the rank of models too large for a decomposition."""

import numpy as np
import pytest
from analysis.reference import assert_balanced, assert_forces, equations, grid, random_truss, stiffness_forces, warned

import stm
from benchmarks.trusses import pratt, with_stm
from stm._analysis import linear


@pytest.fixture(params=["dense", "banded", "stiffness", "sparse"])
def path(request, monkeypatch):
    monkeypatch.setattr(linear, "_DENSE", 10**6 if request.param == "dense" else 0)
    monkeypatch.setattr(linear, "_BAND", 10**6 if request.param == "banded" else -1)
    if request.param == "sparse":
        monkeypatch.setattr(linear.Equilibrium, "_stiffness", linear.Equilibrium._sparse)


def swaying_grid(columns=5, rows=6):
    """Its second storey has no diagonal."""
    return grid(columns, rows, lambda i, j: j != 2)


@pytest.mark.parametrize("dimensions", [2, 3])
def test_redundant(path, dimensions):
    model = random_truss(1, 25, dimensions, stiffness=True)
    assert_forces(stm.solve(model), stiffness_forces(model))


def test_determinate(path):
    truss = pratt(100)
    assert truss.error(with_stm(truss)) < 1e-11


@pytest.mark.parametrize("push", [0, 0.05])
def test_redundant_mechanism(path, push):
    model = swaying_grid()
    model.add_load((0, 5), fx=push)
    solution = stm.solve(model)
    assert_forces(solution, stiffness_forces(model), 1e-8)
    assert warned(solution, "out of balance") == bool(push)


def test_unbalanced(path):
    model = swaying_grid()
    model.add_load((0, 5), fx=5)
    with pytest.raises(stm.EquilibriumError):
        stm.solve(model)


def test_a_slender_truss_keeps_its_accuracy():
    truss = pratt(20_000)
    assert truss.error(with_stm(truss)) < 1e-8


@pytest.mark.parametrize(("build", "mechanisms"), [(grid, 0), (swaying_grid, 1)])
def test_a_wide_grid(build, mechanisms):
    solution = stm.solve(build(24, 24))
    assert_balanced(solution)
    # Each braced storey of 23 cells needs one diagonal.
    assert (solution.mechanisms, solution.redundancies) == (mechanisms, 22 * (23 - mechanisms))


@pytest.mark.parametrize(("braced_storeys", "diagonals"), [(0, 0), (3, 2), (1, 19), (10, 4), (19, 1)])
def test_the_rank_of_a_large_model(braced_storeys, diagonals):
    solution = stm.solve(grid(20, 20, lambda i, j: j <= braced_storeys and i <= diagonals))
    assert (solution.mechanisms, solution.redundancies) == (19 - braced_storeys, braced_storeys * (diagonals - 1))


@pytest.mark.parametrize("seed", range(10))
def test_probing_finds_the_rank_that_a_decomposition_does(seed, monkeypatch):
    monkeypatch.setattr(linear, "_SVD", 0)
    model = random_truss(seed, 30)
    model.remove_loads()
    for member in np.random.default_rng(seed).permutation(list(model.graph.edges))[: 4 * seed]:
        if min(model.graph.degree[node] for node in member) > 1:
            model.remove_member(*member)
    matrix, solution = equations(model)[2], stm.solve(model)
    assert (solution.mechanisms, solution.redundancies) == tuple(np.array(matrix.shape) - np.linalg.matrix_rank(matrix))


def test_a_rank_too_costly_to_find_leaves_the_forces(monkeypatch):
    monkeypatch.setattr(linear, "_SVD", 0)
    monkeypatch.setattr(linear, "_PROBES", 2)
    model = grid(5, 8, lambda i, j: j < 3)
    model.update_member((0, 0), (1, 1), force=0)
    solution = stm.solve(model)
    assert_balanced(solution)
    assert warned(solution, "too many mechanisms")
