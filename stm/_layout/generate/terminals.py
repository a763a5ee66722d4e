"""The nodes that a layout must have: those with supports and loads, and those that carry distributed loads."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from ..._analysis.problem import DIRECTIONS, Problem
from ..._analysis.truss import Floats
from ..._base.boundary import Vector, along, cross, dot, left, minus, opposite, unit
from ..._model.parts import Name
from .room import inset_by

_ONE_LINE = math.sin(math.radians(0.5))


class Terminal(NamedTuple):
    """A node that may only slide along its force, into the concrete.

    Attributes:
        origin: where it was given.
        inward: along its force, away from the nearer face.
        most: how far it may slide, mm.
        depth: of the concrete along its force, mm.
        floats: it carries only distributed load that bears on it, and may lie wherever that suits the truss.
        skew: its loads differ in direction, so it slides square to the nearest face.
    """

    name: Name
    origin: Vector
    inward: Vector
    most: float
    depth: float = 0.0
    floats: bool = False
    skew: bool = False

    def entry(self, problem: Problem, inset: float) -> float:
        """How far it slides to be `inset` from the faces; from those that it can get away from, if not from all."""
        if not self.most or not inset:
            return 0.0
        start = shapely.Point(self.origin)
        ray = shapely.LineString([self.origin, along(self.origin, self.inward, min(5 * inset + 2, 2 * self.most))])
        inside = ray.intersection(inset_by(problem.region, inset))
        if not inside.is_empty:
            distance = float(start.distance(inside))
            return round(distance + 1e-4, 3) if distance > 1e-3 else 0.0
        behind = problem.boundary.ray(self.origin, opposite(self.inward))
        return min(max(inset - behind, 0.0), self.most)


def terminal_of(problem: Problem, name: Name) -> Terminal:
    """The terminal of a node with a support or a point load."""
    point, support, loads = problem.points[name], problem.supports.get(name), problem.loads.get(name, ())
    if (support and support.cut) or any(load.cut for load in loads):
        return Terminal(name, point, (0.0, 1.0), 0.0)
    face = min(problem.boundary.edges, key=lambda edge: (round(edge.distance(point), 3), -abs(edge.inward[1])))
    if support:
        axis = (0.0, 1.0) if support.fix == "y" else (1.0, 0.0) if support.fix == "x" else face.inward
        if support.fix == "xy" and face.distance(point) > 1.0 and _upright(problem):
            axis = 0.0, 1.0
        return terminal_at(problem, name, point, _leaning(problem, name, axis) if support.fix == "xy" else axis)
    forces = np.array([sum(c.factor(p.case) * np.array([p.fx, p.fy]) for p in loads) for c in problem.combinations])
    headings = [unit((fx, fy)) for fx, fy in forces.tolist() if math.hypot(fx, fy) > 1e-6]
    if headings and all(abs(cross(headings[0], other)) <= _ONE_LINE for other in headings):
        return terminal_at(problem, name, point, headings[0])
    return terminal_at(problem, name, point, face.inward)._replace(skew=bool(headings))


def _reactions(problem: Problem, name: Name) -> Floats:
    """A pinned support's reaction under each combination; none if statics alone does not give it."""
    held, about = problem.restraints, problem.points[name]
    matrix = np.array([(*way, cross(minus(problem.points[node], about), way)) for node, way in held]).T
    if np.linalg.matrix_rank(matrix) < len(held):
        return np.zeros((0, 2))
    totals = np.array([problem.resultant(combination, about) for combination in problem.combinations])
    reactions: Floats = np.linalg.lstsq(matrix, -totals.T, rcond=None)[0]
    return reactions[[held.index((name, way)) for way in DIRECTIONS.values()]].T


def _leaning(problem: Problem, name: Name, axis: Vector) -> Vector:
    """A pin's reaction, if it has one direction near to `axis` and the plate has room to follow it; else `axis`."""
    point, plate = problem.points[name], problem.supports[name].plate
    headings = [unit((x, y)) for x, y in _reactions(problem, name).round(9).tolist() if x or y]
    if not headings or any(abs(cross(headings[0], other)) > _ONE_LINE for other in headings):
        return axis
    lean, length = abs(cross(headings[0], axis)), plate.length if plate else 0.0
    room = problem.boundary.half_room(along(point, terminal_at(problem, name, point, axis).inward, 1.0), left(axis))
    return headings[0] if lean < 0.5 and room >= length / 2 + lean * max(length, 200.0) else axis


def _upright(problem: Problem) -> bool:
    """Whether the loads are mainly vertical."""
    fx, fy, _ = problem.resultant(problem.ultimate[0])
    return abs(fy) >= abs(fx)


def terminal_at(problem: Problem, name: Name, point: Vector, heading: Vector) -> Terminal:
    """A terminal at a point, whose force is along a heading."""
    line = shapely.LineString([along(point, heading, way * problem.size) for way in (-1, 1)])
    chords = shapely.get_parts(line.intersection(problem.region.buffer(1.01, join_style="mitre")))
    chord = min(chords, key=shapely.Point(point).distance)
    stations = [dot(minus((x, y), point), heading) for x, y in chord.coords]
    ahead, behind = max(stations), -min(stations)
    inward = heading if ahead >= behind else opposite(heading)
    to_middle = max((ahead + behind) / 2 - min(ahead, behind) - 1.01, 0.0)
    return Terminal(name, point, inward, to_middle, ahead + behind - 2.02)
