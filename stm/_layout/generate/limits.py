"""What keeps a layout buildable: room beside its members and nodes, angles, and distances between nodes."""

import math
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..._analysis.truss import Floats, Indices
from .programme import Flags
from .sketch import Sketch
from .task import Task

SLIVER = 12.0
"""The least angle in degrees between two struts or two ties at a node."""

_APART = 0.04  # the least distance between nodes, as a part of the root of the concrete's area


class LimitRows(NamedTuple):
    """Margins that are to be positive, in mm, and their slopes along each coordinate.

    Attributes:
        firm: how much of each margin's shortfall breaks a rule of the layout. The rest is only estimated width.
        soft: whether the rule is one of neatness, which gives way to the others.
    """

    margins: Floats
    slopes: Floats
    firm: Floats
    soft: Flags


@dataclass
class Allowances:
    """What a failed check showed that nodes and members need, beyond the first estimate.

    Attributes:
        nodes: a factor on the depth of each node's zone.
        floors: the least distance from a node to any face, mm.
        members: the least distance from a member to any corner, mm.
        angles: the least angle between two members that meet, degrees.
    """

    nodes: dict[int, float] = field(default_factory=dict)
    floors: dict[int, float] = field(default_factory=dict)
    members: dict[int, float] = field(default_factory=dict)
    angles: dict[frozenset[int], float] = field(default_factory=dict)


def least_distance(task: Task) -> float:
    """Nodes nearer than this, in mm, are near-duplicates."""
    return _APART * math.sqrt(task.problem.region.area)


class Limits:
    """The limits on one layout as its nodes move. It remembers on which side of each member the corners lay."""

    def __init__(self, sketch: Sketch, allowances: Allowances) -> None:
        self.task = task = sketch.task
        self.allowances, edges = allowances, task.problem.boundary.edges
        self.starts = np.array([edge.start for edge in edges])
        self.along = np.array([edge.direction for edge in edges])
        self.normals = self.along @ ((0.0, 1.0), (-1.0, 0.0))
        self.sizes = np.array([edge.length for edge in edges])
        before = {tuple(np.round(edge.end, 3)): edge for edge in edges}
        turns = [(edge, before[tuple(np.round(edge.start, 3))]) for edge in edges]
        reflex = [(a, b) for a, b in turns if np.dot(a.direction, b.inward) < -1e-9]
        self.corners = np.array([a.start for a, _ in reflex]).reshape(-1, 2)
        # A point just inside the void tells the side of a corner that a member touches.
        self.probes = self.corners - 0.5 * np.array([np.add(a.inward, b.inward) for a, b in reflex]).reshape(-1, 2)
        self.sides = np.zeros((len(sketch.ends), len(self.corners)))
        self.facing = np.zeros((len(sketch.points), len(edges)), bool)
        self.pairs = _adjacent(sketch)
        self.opened = np.radians([allowances.angles.get(frozenset(pair), 0.0) for pair in self.pairs[:, 1:3].tolist()])
        self.size_for(sketch)

    def size_for(self, sketch: Sketch, step: float = 0.0) -> None:
        """Estimate the room that the forces need, rounded up to a `step` in mm."""
        task, extra = self.task, self.allowances
        bars = task.tie_widths(sketch.forces.max(0)) / 2
        beside = np.maximum(np.maximum(-sketch.forces.min(0), 0) * task.strut_width / 2, bars)
        depths = self.zone_depths(sketch)
        for node, factor in extra.nodes.items():
            depths[node] *= factor
        parallel = (sketch.directions @ self.along.T) ** 2 * bars[:, None]
        for side in (0, 1):
            np.maximum.at(depths, sketch.ends[:, side], parallel)
        for node, floor in extra.floors.items():
            depths[node] = np.maximum(depths[node], floor)
        for member, floor in extra.members.items():
            beside[member] = max(beside[member], floor)
        if step:
            beside, depths = (np.ceil(needed / step) * step for needed in (beside, depths))
        self.beside, self.depths = np.maximum(beside, task.inset), np.maximum(depths, task.inset)

    def zone_depths(self, sketch: Sketch) -> Floats:
        """Half the depth of each node's zone across each face, at the strength of a node with no tie, mm."""
        parts = sketch.directions @ self.along.T
        pushes = np.minimum(sketch.forces, 0)[:, :, None] * parts
        total, net = np.zeros((2, len(sketch.forces), len(sketch.points), len(self.sizes)))
        for side, sign in ((0, 1), (1, -1)):
            np.add.at(total.swapaxes(0, 1), sketch.ends[:, side], abs(pushes).swapaxes(0, 1))
            np.add.at(net.swapaxes(0, 1), sketch.ends[:, side], sign * pushes.swapaxes(0, 1))
        depths: Floats = (total + abs(net)).max(0) / 4 * self.task.node_width
        return depths

    def face_distances(self, sketch: Sketch) -> Floats:
        """From each node to each face that it is abreast of and can get away from; infinite for the others."""
        offsets = sketch.points[:, None] - self.starts
        distances, stations = (np.einsum("ijk,jk->ij", offsets, axes) for axes in (self.normals, self.along))
        abreast = (stations >= -1e-6) & (stations <= self.sizes + 1e-6)
        self.facing = abreast & (self.facing | (distances > -1.01))
        counted = self.facing.copy()
        counted[: self.task.count] &= (self.task.inward @ self.normals.T > 0.2) & (self.task.most > 0)[:, None]
        return np.where(counted, distances, np.inf)

    def corner_distances(self, sketch: Sketch) -> tuple[Floats, Floats, Floats]:
        """From each corner to each member, the direction of that, and the part of the member that is nearest."""
        starts, normals = sketch.points[sketch.ends[:, 0]], sketch.directions @ ((0.0, 1.0), (-1.0, 0.0))
        offsets = self.corners - starts[:, None]
        parts = np.einsum("ijk,ik->ij", offsets, sketch.directions) / sketch.lengths[:, None]
        abreast = (parts > 0) & (parts < 1)
        present = np.where(np.einsum("ijk,ik->ij", self.probes - starts[:, None], normals) > 0, -1.0, 1.0)
        self.sides = np.where(abreast, np.where(self.sides == 0, present, self.sides), 0.0)
        parts = np.clip(parts, 0, 1)
        gaps = parts[..., None] * sketch.spans[:, None] - offsets
        radial = gaps / np.maximum(np.linalg.norm(gaps, axis=2), 1e-9)[..., None]
        away = np.where(abreast[..., None], self.sides[..., None] * normals[:, None], radial)
        return np.einsum("ijk,ijk->ij", gaps, away), away, parts

    def rows(self, sketch: Sketch, reach: float) -> LimitRows:
        """The limits that moves of `reach` mm could break."""
        groups = [self._faces(sketch, reach), self._corners(sketch, reach), self._angles(sketch, reach)]
        groups.append(self._distances(sketch, reach))
        return LimitRows(*(np.concatenate(parts) for parts in zip(*groups, strict=True)))

    def _faces(self, sketch: Sketch, reach: float) -> LimitRows:
        distances = self.face_distances(sketch)
        nodes, faces = np.nonzero(distances - self.depths < 1.5 * reach)
        slopes = _slopes(sketch, (nodes, self.normals[faces]))
        near = distances[nodes, faces]
        firm = np.maximum(self.task.inset - near, 0)
        return LimitRows(near - self.depths[nodes, faces], slopes, firm, np.zeros(len(near), bool))

    def _corners(self, sketch: Sketch, reach: float) -> LimitRows:
        distances, away, parts = self.corner_distances(sketch)
        # Beyond its end a member needs no width, and a terminal cannot help where it was put.
        at_end = (parts == 0) | (parts == 1)
        needed = np.where(at_end, self.task.inset, self.beside[:, None])
        stuck = at_end & (np.where(parts == 0, sketch.ends[:, :1], sketch.ends[:, 1:]) < self.task.count)
        members, corners = np.nonzero((distances - needed < 1.5 * reach) & ~stuck)
        part, way, near = parts[members, corners][:, None], away[members, corners], distances[members, corners]
        slopes = _slopes(sketch, (sketch.ends[members, 0], (1 - part) * way), (sketch.ends[members, 1], part * way))
        firm = np.maximum(self.task.inset - near, 0)
        return LimitRows(near - needed[members, corners], slopes, firm, np.zeros(len(near), bool))

    def _angles(self, sketch: Sketch, reach: float) -> LimitRows:
        """An angle's margin is its arc at a fifth of the region's size."""
        node, one, other, first, second = self.pairs.T
        arms = [sketch.points[end] - sketch.points[node] for end in (first, second)]
        turns = np.arctan2(arms[0][:, 0] * arms[1][:, 1] - arms[0][:, 1] * arms[1][:, 0], (arms[0] * arms[1]).sum(1))
        mixed = (sketch.forces[:, one] * sketch.forces[:, other] < 0).any(0)
        least = np.radians(np.where(mixed, self.task.least_angle, SLIVER))
        wanted = np.maximum(least, self.opened)
        near = abs(turns) - wanted < 3 * reach / sketch.lengths[one] + 3 * reach / sketch.lengths[other]
        radius = 0.2 * self.task.problem.size
        rates = [
            (sign * radius * np.sign(turns) / sketch.lengths[member] ** 2)[near, None] * (arm[near] @ ((0, 1), (-1, 0)))
            for sign, arm, member in ((-1, arms[0], one), (1, arms[1], other))
        ]
        slopes = _slopes(sketch, (first[near], rates[0]), (second[near], rates[1]), (node[near], -rates[0] - rates[1]))
        margins, short = radius * (abs(turns) - wanted - 3e-4), radius * np.maximum(least - abs(turns), 0)
        return LimitRows(margins[near], slopes, short[near], (~mixed & (self.opened == 0))[near])

    def _distances(self, sketch: Sketch, reach: float) -> LimitRows:
        first, second = np.triu_indices(len(sketch.points), 1)
        spans = sketch.points[second] - sketch.points[first]
        lengths = np.maximum(np.hypot(*spans.T), 1e-9)
        margins = lengths - least_distance(self.task)
        near = (margins < 3 * reach) & (second >= self.task.count)
        ways = spans[near] / lengths[near, None]
        slopes = _slopes(sketch, (second[near], ways), (first[near], -ways))
        return LimitRows(margins[near], slopes, np.maximum(-margins[near], 0), np.ones(len(ways), bool))


def _slopes(sketch: Sketch, *terms: tuple[Indices, Floats]) -> Floats:
    slopes = np.zeros((len(terms[0][0]), len(sketch.points), 2))
    for nodes, vectors in terms:
        slopes[np.arange(len(nodes)), nodes] += vectors
    return slopes.reshape(len(slopes), sketch.points.size)


def _adjacent(sketch: Sketch) -> Indices:
    """For each two members that meet: the node, the members, and their far ends."""
    meeting: dict[int, list[tuple[int, int]]] = {}
    for member, (a, b) in enumerate(sketch.ends.tolist()):
        meeting.setdefault(a, []).append((member, b))
        meeting.setdefault(b, []).append((member, a))
    rows = [(node, m, n, a, b) for node, arms in meeting.items() for (m, a), (n, b) in combinations(arms, 2)]
    return np.array(rows, np.intp).reshape(-1, 5)


def narrow_angles(sketch: Sketch, flat: float, sliver: float = 0.0) -> list[tuple[int, int, int]]:
    """The node, the member at fault and the other, wherever two meet too sharply.

    At fault is a strut at less than `flat` degrees to a tie, or the lighter of two others at less than `sliver`.
    """
    found, sizes = [], abs(sketch.forces).max(0)
    for node, one, other, first, second in _adjacent(sketch).tolist():
        arms = sketch.points[[first, second]] - sketch.points[node]
        angle = math.degrees(math.acos(np.clip(arms[0] @ arms[1] / sketch.lengths[[one, other]].prod(), -1, 1)))
        if angle < max(flat, sliver):
            opposed = sketch.forces[:, one] * sketch.forces[:, other] < 0
            if opposed.any() and angle < flat:
                found.append((node, one, other) if sketch.forces[opposed.argmax(), one] < 0 else (node, other, one))
            elif angle < sliver:
                found.append((node, one, other) if sizes[one] < sizes[other] else (node, other, one))
    return found
