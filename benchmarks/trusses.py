"""The trusses that are timed, as plain data that any program can be given, with their exact forces."""

import math
from typing import NamedTuple

import numpy as np

import stm


class Truss(NamedTuple):
    """Nodes are numbered by their place in `points`. `loads` are vertical, by node."""

    points: list[tuple[float, float]]
    members: list[tuple[int, int]]
    supports: dict[int, str]
    loads: dict[int, float]
    exact: list[float]

    def error(self, forces):
        """The largest error in any member, as a part of the largest force."""
        return float(abs(np.subtract(forces, self.exact)).max() / np.abs(self.exact).max())

    def verify(self, solver, tolerance=1e-6):
        """Refuse to time a solver that gives wrong forces."""
        error = self.error(solver(self))
        if not error <= tolerance:
            raise SystemExit(f"{solver.__name__} is wrong by {error:.2g} at {len(self.members)} members.")


def pratt(members, *, panel=1000.0, height=1000.0, load=10.0):
    """A Pratt truss of about so many members, loaded at every inner bottom node. Forces are by sections."""
    panels = 2 * round((members + 3) / 8)
    points, bottom, top = [], {}, {}
    for i in range(panels + 1):
        for chord, y in ((bottom, 0.0), (top, height))[: 2 if 0 < i < panels else 1]:
            chord[i] = len(points)
            points.append((i * panel, y))

    def chord_force(i):
        return load * panel * i * (panels - i) / 2 / height

    half, slope, forces = panels // 2, math.hypot(panel, height) / height, {}
    for i in range(panels):
        outer, inner = (i, i + 1) if i < half else (i + 1, i)
        shear = load * abs((panels - 1) / 2 - i)
        if outer in top:
            forces[bottom[i], bottom[i + 1]] = chord_force(outer)
            forces[top[i], top[i + 1]] = -chord_force(inner)
            forces[top[outer], bottom[inner]] = shear * slope
            forces[bottom[inner], top[inner]] = 0.0 if inner == half else load - shear
        else:
            forces[bottom[i], bottom[i + 1]] = chord_force(inner)
            forces[bottom[outer], top[inner]] = -shear * slope
            forces[bottom[inner], top[inner]] = load
    supports = {bottom[0]: "xy", bottom[panels]: "y"}
    return Truss(points, list(forces), supports, {bottom[i]: -load for i in top}, list(forces.values()))


def grid(members, *, spacing=1000.0, load=10.0):
    """A square grid of about so many members with one diagonal a cell, pressed evenly onto a row of supports.

    It can shear freely, so every column shortens alike and the other members keep their length.
    """
    side = round(math.sqrt(members / 3)) + 1
    points = [(i * spacing, j * spacing) for j in range(side) for i in range(side)]
    forces = {}
    for node in range(side * side):
        right, up = node % side < side - 1, node // side < side - 1
        for step, force, exists in ((1, 0.0, right), (side, -load, up), (side + 1, 0.0, right and up)):
            if exists:
                forces[node, node + step] = force
    supports = {i: "y" if i else "xy" for i in range(side)}
    loads = dict.fromkeys(range(side * (side - 1), side * side), -load)
    return Truss(points, list(forces), supports, loads, list(forces.values()))


def with_stm(truss):
    """Build the model, solve it, and read every force."""
    model = stm.Model()
    for node, (x, y) in enumerate(truss.points):
        model.add_node(node, x, y)
    for start, end in truss.members:
        model.add_member(start, end)
    for node, fix in truss.supports.items():
        model.add_support(node, fix)
    for node, fy in truss.loads.items():
        model.add_load(node, fy=fy)
    forces = stm.solve(model).forces
    return [forces[member] for member in truss.members]
