"""Plain dense calculations, and seeded models, that the solver is tested against."""

import itertools
import math

import numpy as np
from pytest import approx
from scipy.spatial import Delaunay

import stm


def equations(model):
    """The members, their lengths, the equilibrium matrix and the loads, straight from the graph."""
    nodes, members, size = list(model.graph), list(model.graph.edges), model.dimensions
    matrix = np.zeros((len(nodes), size, len(members)))
    loads, free = np.zeros((len(nodes), size)), np.ones((len(nodes), size), bool)
    lengths = np.array([math.dist(model.position(a), model.position(b)) for a, b in members])
    for k, (a, b) in enumerate(members):
        direction = np.subtract(model.position(b), model.position(a)) / lengths[k]
        matrix[nodes.index(a), :, k], matrix[nodes.index(b), :, k] = -direction, direction
    for node, given in model.loads.items():
        loads[nodes.index(node)] = sum(np.array([load.fx, load.fy, load.fz][:size]) for load in given)
    for node, support in model.supports.items():
        free[nodes.index(node)] = [axis not in support.fix for axis in "xyz"[:size]]
    return members, lengths, matrix[free], loads[free]


def stiffness_forces(model):
    """The displacement method, with EA = 1 where none is given. Mechanisms are left at rest."""
    members, lengths, matrix, loads = equations(model)
    stiffness = np.array([model.graph.edges[member].get("stiffness", 1) for member in members]) / lengths
    movements = np.linalg.lstsq(matrix * stiffness @ matrix.T, loads, rcond=1e-13)[0]
    return dict(zip(members, stiffness * (matrix.T @ movements), strict=True))


def signs(model):
    return np.array([{"tie": 1, "strut": -1, None: 0}[kind] for *_, kind in model.graph.edges(data="kind")])


def slack_forces(model):
    """The least complementary energy with no member against its kind, by trying every set of slack members."""
    members, lengths, matrix, loads = equations(model)
    stiffness = np.array([model.graph.edges[member]["stiffness"] for member in members]) / lengths
    sign, best, least = signs(model), None, math.inf
    for slack in itertools.product(*([False, True] if s else [False] for s in sign)):
        roots = np.sqrt(np.where(slack, 0, stiffness))
        forces = roots * np.linalg.lstsq(matrix * roots, loads, rcond=1e-11)[0]
        energy = forces**2 @ (1 / stiffness)
        if abs(matrix @ forces - loads).max() < 1e-7 and (forces * sign > -1e-7).all() and energy < least:
            best, least = dict(zip(members, forces, strict=True)), energy
    return best


def least_energy(model, tie, strut):
    """The least ΣF·l·ε in kN·m, by trying every determinate part of a stable truss."""
    members, lengths, matrix, loads = equations(model)
    sign, least = signs(model), math.inf
    for part in map(list, itertools.combinations(range(len(members)), len(loads))):
        if abs(np.linalg.det(matrix[:, part])) > 1e-10:
            forces = np.linalg.solve(matrix[:, part], loads)
            if (forces * sign[part] > -1e-7).all():
                least = min(least, forces * np.where(forces > 0, tie, -strut) @ lengths[part] / 1000)
    return least


def assert_forces(solution, expected, tolerance=1e-9):
    """Compare with forces by pairs of nodes, or by two letters, to a part of the largest."""
    found = {member: solution.forces[tuple(member)] for member in expected}
    assert found == approx(expected, rel=0, abs=tolerance * max(map(abs, expected.values())))


def assert_balanced(solution, tolerance=1e-9):
    """Sum the members' forces, the load and the reaction at each node."""
    graph = solution.graph
    largest = max(map(abs, solution.forces.values()))
    for node, here in graph.nodes(data="pos"):
        total = np.zeros(len(here)) + solution.loads.get(node, 0) + solution.reactions.get(node, 0)
        for other in graph[node]:
            span = np.subtract(graph.nodes[other]["pos"], here)
            total += solution.forces[node, other] * span / np.linalg.norm(span)
        assert abs(total).max() <= tolerance * largest, node


def warned(solution, *words):
    return any(all(word in warning for word in words) for warning in solution.warnings)


def random_truss(seed, nodes=9, dimensions=2, pinned=False, stiffness=False):
    """A stable triangulated truss with loads on three nodes."""
    random = np.random.default_rng(seed)
    points = random.uniform(0, 5000, (nodes, dimensions))
    points[:3] = np.array([(-1000, -1000, 0), (6000, -1000, 0), (2500, 7000, -500)])[:, :dimensions]
    model = stm.Model()
    for name, point in enumerate(points):
        model.add_node(name, *point)
    cells = Delaunay(points).simplices.tolist()
    for a, b in sorted({pair for cell in cells for pair in itertools.combinations(sorted(cell), 2)}):
        model.add_member(a, b, stiffness=10 ** random.uniform(4, 7) if stiffness else None)
    axes = "xyz"[:dimensions]
    for name in range(dimensions):
        model.add_support(name, axes if pinned else axes[name:])
    for name in random.choice(range(2, nodes), 3, replace=False):
        model.add_load(name, **{f"f{axis}": random.uniform(-500, 500) for axis in axes})
    return model


def with_random_kinds(model, seed, count=5):
    random, members = np.random.default_rng(seed), list(model.graph.edges)
    for k in random.choice(len(members), count, replace=False):
        model.update_member(*members[k], kind=str(random.choice(["strut", "tie"])))
    return model


def grid(columns, rows, braced=lambda i, j: True):
    """Nodes (i, j) a metre apart on a row of pins, with a diagonal in each braced cell, pressed from above."""
    model = stm.Model()
    for i, j in itertools.product(range(columns), range(rows)):
        model.add_node((i, j), 1000 * i, 1000 * j)
    for i, j in itertools.product(range(columns), range(1, rows)):
        model.add_member((i, j - 1), (i, j))
        if i:
            model.add_member((i - 1, j), (i, j))
        if i and braced(i, j):
            model.add_member((i - 1, j - 1), (i, j))
    for i in range(columns):
        model.add_support((i, 0), "xy")
        model.add_load((i, rows - 1), fy=-10 - i)
    return model


def hanger(**middle):
    """100 kN hung from three pins by a 3000 mm vertical and two 5000 mm diagonals."""
    model = stm.Model()
    model.add_node("D", 0, 0)
    for name, x in zip("LMR", (-4000, 0, 4000), strict=True):
        model.add_node(name, x, 3000)
        model.add_support(name, "xy")
        model.add_member(name, "D", **(middle if name == "M" else {}))
    model.add_load("D", fy=-100)
    return model
