"""Seeded properties: solutions balance, and do not depend on how or where the model is written."""

import math

import numpy as np
import pytest
from analysis.reference import assert_balanced, assert_forces, grid, random_truss, with_random_kinds
from builders import trapezoid
from pytest import approx

import stm


def rewritten(model, seed, matrix, shift=0.0, factor=1.0):
    """The model in a random order, with members turned at random, mapped by a diagonal matrix and moved."""
    random, twin, size = np.random.default_rng(seed), stm.Model(), model.dimensions
    nodes, members = list(model.graph), list(model.graph.edges(data=True))
    for k in random.permutation(len(nodes)):
        twin.add_node(nodes[k], *(np.multiply(model.position(nodes[k]), matrix[:size]) + shift))
    for k in random.permutation(len(members)):
        *ends, options = members[k]
        twin.add_member(*ends[:: random.choice([1, -1])], **options)
    for node, support in model.supports.items():
        twin.add_support(node, support.fix)
    for node, loads in model.loads.items():
        for load in loads:
            fx, fy, fz = np.sign(matrix) * (load.fx, load.fy, load.fz) * factor
            twin.add_load(node, fx=fx, fy=fy, fz=fz)
    return twin


def sloping_mechanism():
    """Redundant too, and with no member along an axis, so that rounding touches every direction."""
    upright, model = grid(4, 5, lambda i, j: j != 2), stm.Model()
    cos, sin = math.cos(0.3), math.sin(0.3)
    for node, (x, y) in upright.graph.nodes(data="pos"):
        model.add_node(node, cos * x - sin * y, sin * x + cos * y)
    model.graph.add_edges_from(upright.graph.edges)
    for i in range(4):
        model.add_support((i, 0), "xy")
        model.add_load((i, 4), fx=sin * (10 + i), fy=-cos * (10 + i))
    return model


MODELS = {
    "mechanism": trapezoid,
    "sloping mechanism": sloping_mechanism,
    "grid": lambda: grid(4, 4),
    **{f"plane {s}": lambda s=s: random_truss(s, 8 + 6 * s, pinned=s % 2, stiffness=s > 1) for s in range(4)},
    **{f"kinds {s}": lambda s=s: with_random_kinds(random_truss(s, 10), s, 8) for s in range(6)},
    **{f"space {s}": lambda s=s: with_random_kinds(random_truss(s, 10, 3), s, 4 * s) for s in range(3)},
}
CHANGES = [
    ((1, 1, 1), 0, 1),
    ((1, 1, 1), 123_456.789, 1),
    ((-1, 1, 1), 0, 1),
    ((1, -1, -1), 0, 1),
    ((25.4, 25.4, 25.4), 0, 1),
    ((0.1, 0.1, 0.1), 0, 1),
    ((1, 1, 1), 0, 1000),
    ((1, 1, 1), 0, 0.001),
]


@pytest.mark.parametrize("method", ["elastic", "energy"])
@pytest.mark.parametrize("name", MODELS)
def test_order_direction_translation_mirroring_and_scale(name, method):
    model = MODELS[name]()
    base = stm.solve(model, method=method)
    assert_balanced(base)
    for seed, (matrix, shift, factor) in enumerate(CHANGES):
        solution = stm.solve(rewritten(model, seed, matrix, shift, factor), method=method)
        assert_balanced(solution)
        assert_forces(solution, {member: factor * force for member, force in base.forces.items()}, 1e-7)
        assert solution.energy == approx(base.energy * factor * abs(matrix[0]))
        assert (solution.mechanisms, solution.redundancies) == (base.mechanisms, base.redundancies)
        if factor == 1:
            assert solution.node_types == base.node_types
