"""The ground structure: a grid of nodes in the concrete, and every member between them that stays in it."""

import math
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from ..._analysis.truss import Floats, Indices
from ..._base.errors import ModelError
from ..._base.text import num
from .programme import CandidateMembers, Flags
from .room import inset_by
from .task import Task

MOST_NODES = 2000

_SHARP = math.cos(math.radians(25))  # the boundary turns by more than this at a corner; less is a curve
_SAME = 0.01  # mm


def refuse_fine(region: Polygon, spacing: float) -> None:
    """Raise an error if a grid would have too many nodes."""

    def nodes(step: float) -> float:
        return float(region.area / step**2 + region.length / step / 2)

    if nodes(spacing) > MOST_NODES:
        enough = math.sqrt(region.area / MOST_NODES)
        step = 10.0 ** math.floor(math.log10(enough) - 1)
        enough = math.ceil(enough / step) * step
        while nodes(enough) > MOST_NODES:
            enough += step
        raise ModelError(
            f"A spacing of {num(spacing)} mm gives a grid of about {nodes(spacing):,.0f} nodes, and the most is "
            f"{MOST_NODES:,}: give a spacing of at least {num(enough)} mm."
        )


def grid_of(task: Task, spacing: float, inset: float) -> Floats:
    """The terminals, then the crossings of lines through them and through the room's corners, filled in evenly."""
    room = inset_by(task.problem.region, inset)
    slides = np.clip([terminal.entry(task.problem, inset) for terminal in task.terminals], task.least, task.most)
    terminals, corners = task.slid(slides), _corners(room)
    xs, ys = (_lines(task, terminals[:, axis], corners[:, axis], spacing, axis) for axis in (0, 1))
    lines = [shapely.LineString([(x, ys[0] - 1), (x, ys[-1] + 1)]) for x in xs]
    lines += [shapely.LineString([(xs[0] - 1, y), (xs[-1] + 1, y)]) for y in ys]
    keys = np.concatenate((terminals, corners))
    skew = [
        shapely.LineString(point + np.outer((-1, 1), (math.cos(turn), math.sin(turn))) * task.problem.size)
        for turn in (math.radians(angle) for angle in task.angles or () if angle % 90)
        for point in keys
    ]
    groups = [
        (np.stack(np.meshgrid(xs, ys), -1).reshape(-1, 2), _SAME),
        (corners, 0.05 * spacing),
        (shapely.get_coordinates(shapely.intersection(lines, room.boundary)), 0.15 * spacing),
    ]
    if skew:
        edges = shapely.union_all([room.boundary, *lines[len(xs) :]])
        groups.append((shapely.get_coordinates(shapely.intersection(skew, edges)), 0.1 * spacing))
    points, padded = terminals, room.buffer(_SAME, join_style="mitre")
    for group, apart in groups:
        points = _added(task, points, group[shapely.intersects_xy(padded, *group.T)], apart)
    return points


def _corners(room: Any) -> Floats:
    """The sharp corners, and the points where a curve reaches furthest along each axis."""
    found = []
    for ring in shapely.get_rings(shapely.get_parts(room.simplify(_SAME / 10))):
        points = shapely.get_coordinates(ring)[:-1]
        sides = np.roll(points, -1, 0) - points
        sides /= np.hypot(*sides.T)[:, None]
        kept = np.einsum("ij,ij->i", sides, np.roll(sides, 1, 0)) < _SHARP
        kept[[*points.argmin(0), *points.argmax(0)]] = True
        found.append(points[kept])
    return np.concatenate(found).round(3)


def _lines(task: Task, firm: Floats, soft: Floats, spacing: float, axis: int) -> Floats:
    centres = [mirror.centre for mirror in task.mirrors if mirror.axis == axis]
    keys: list[float] = []
    # A saw-toothed outline must not crowd the grid.
    for values, apart in ((firm, _SAME), (centres, 0.2 * spacing), (soft, (0.02 if len(soft) < 24 else 0.4) * spacing)):
        for value in sorted(values):
            if all(abs(value - key) > apart for key in keys):
                keys += {value, *(2 * centre - value for centre in centres if abs(value - centre) > _SAME)}
    keys.sort()
    steps = [np.linspace(a, b, max(round((b - a) / spacing + 1e-6), 1) + 1)[1:] for a, b in pairwise(keys)]
    return np.concatenate(([keys[0]], *steps))


def _added(task: Task, points: Floats, new: Floats, apart: float) -> Floats:
    """The points with those of the new ones that keep their distance, each with its images."""
    from scipy.spatial import cKDTree

    kept: list[Floats] = []
    for point in new[cKDTree(points).query(new)[0] > apart]:
        images = point[None]
        for mirror in task.mirrors:
            if abs(point[mirror.axis] - mirror.centre) > _SAME:
                images = np.concatenate((images, mirror.image(images)))
        if not kept or np.hypot(*(np.array(kept) - point).T).min() > apart:
            kept += list(images)
    return np.concatenate((points, np.reshape(kept, (-1, 2))))


def candidates_of(task: Task, points: Floats, inset: float, *, overlapping: bool, tolerance: float) -> CandidateMembers:
    """The members between some nodes that keep the inset, costed by their length.

    Args:
        task: its terminals are the first points.
        points: the nodes.
        inset: from the faces. A member from a terminal that is nearer to one need only keep as far off as that is.
        overlapping: keep the members that pass through a node.
        tolerance: in degrees, on the direction of a tie.
    """
    ends = np.column_stack(np.triu_indices(len(points), 1)) if overlapping else _unbroken(points)
    region, inside = task.problem.region, np.zeros(len(ends), bool)
    depths = np.asarray(shapely.distance(region.boundary, shapely.points(points[: task.count])))
    allowed = np.full(len(points), float(inset))
    allowed[: task.count] = np.where(depths < inset - _SAME, 0.7 * depths, inset)
    least = allowed[ends].min(1)
    for depth in np.unique(least).tolist():
        room = inset_by(region, depth).buffer(_SAME if depth else 1.01, join_style="mitre")
        inside[least == depth] = _covered(room, points, ends[least == depth])
    ends = ends[inside & ~task.barred(points, ends)]
    spans = points[ends[:, 1]] - points[ends[:, 0]]
    return CandidateMembers(points, ends, task.tie_angles(spans, tolerance)[0], np.hypot(*spans.T))


def _unbroken(points: Floats) -> Indices:
    """The pairs of nodes with no other node between them."""
    pairs = []
    for node, point in enumerate(points):
        spans = points - point
        order = np.argsort(np.hypot(*spans.T))[1:]
        turns = np.round(np.arctan2(spans[order, 1] + 1e-9, spans[order, 0]) * 1e6 + 0.1234).astype(np.int64)
        nearest = order[np.unique(turns, return_index=True)[1]]
        nearest = np.sort(nearest[nearest > node])
        pairs.append(np.column_stack((np.full(len(nearest), node), nearest)))
    return np.concatenate(pairs)


def _covered(room: Any, points: Floats, ends: Indices) -> Flags:
    """Whether each member is in the room. Only one whose box meets a void's can leave it."""
    within = shapely.intersects_xy(room, *points.T)
    covered: Flags = within[ends].all(1)
    starts, stops = points[ends[:, 0]], points[ends[:, 1]]
    low, high, doubtful = np.minimum(starts, stops), np.maximum(starts, stops), np.zeros(len(ends), bool)
    for void in shapely.get_parts(room.convex_hull.difference(room)):
        if void.area > 1e-3:
            doubtful |= (low < void.bounds[2:]).all(1) & (high > void.bounds[:2]).all(1)
    shapely.prepare(room)
    suspects = np.flatnonzero(doubtful & covered)
    for batch in np.array_split(suspects, len(suspects) // 100_000 + 1):
        covered[batch] = shapely.covers(room, shapely.linestrings(points[ends[batch]]))
    return covered


def neighbours(members: CandidateMembers, spacing: float) -> Flags:
    """The short members, with which the adding starts."""
    spans = abs(members.points[members.ends[:, 1]] - members.points[members.ends[:, 0]])
    near: Flags = spans.max(1) <= 1.5 * spacing
    return near
