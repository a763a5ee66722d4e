"""What the pointer is on, and where a node snaps to. `pixel` is the length of one on the screen, in mm."""

import math
from typing import NamedTuple

from .._base.boundary import Vector
from .._model.model import Model
from .._model.parts import Name

_NODE_REACH, _MEMBER_REACH, _ALIGNMENT, _COARSEST_GRID = 11.0, 6.0, 6.0, 12.0  # pixels

Target = tuple[Name, ...]
"""One name for a node, two for a member, and none for nothing."""


class Snap(NamedTuple):
    """A place, and the nodes that it is in line with."""

    point: Vector
    guides: tuple[Vector, ...] = ()


def positions(model: Model) -> dict[Name, Vector]:
    """Where each node is."""
    return dict(model.graph.nodes(data="pos"))


def node_at(model: Model, point: Vector, pixel: float) -> Target:
    """The nearest node within reach."""
    gaps = {name: math.dist(place, point) for name, place in positions(model).items()}
    return (min(gaps, key=gaps.__getitem__),) if min(gaps.values(), default=math.inf) <= _NODE_REACH * pixel else ()


def target_at(model: Model, point: Vector, pixel: float) -> Target:
    """The node within reach, or else the member."""
    return node_at(model, point, pixel) or _member_at(model, point, pixel)


def grid_step(model: Model, pixel: float) -> float:
    """A round length in the model's units that is a few pixels long, in mm. Zooming in makes it finer."""
    unit = model.units.factor("mm")
    most = _COARSEST_GRID * pixel / unit
    decade = 10.0 ** math.floor(math.log10(most))
    return unit * decade * next((step for step in (5, 2) if step * decade <= most), 1)


def snapped(model: Model, point: Vector, pixel: float, moving: Target = ()) -> Snap:
    """Each coordinate goes to that of a node nearby, or else to the grid.

    The neighbours of a `moving` node come first, so that its ties stay square. Its own first place counts as a node's.
    """
    places, step = positions(model), grid_step(model, pixel)
    neighbours = {other for name in moving for other in model.graph.adj[name]}
    found, guides = [], []
    for axis, value in enumerate(point):
        near = [name for name, place in places.items() if abs(place[axis] - value) <= _ALIGNMENT * pixel]
        if near:
            ranks = {n: (n not in neighbours, abs(places[n][axis] - value), math.dist(places[n], point)) for n in near}
            guides.append(places[min(near, key=ranks.__getitem__)])
        found.append(guides[-1][axis] if near else round(round(value / step) * step, 9) + 0.0)
    return Snap((found[0], found[1]), tuple(guides))


def new_place(model: Model, point: Vector, pixel: float) -> Snap:
    """The place for a new node. One on a member is exactly on its axis, so that it divides it."""
    snap = snapped(model, point, pixel)
    if not (member := _member_at(model, point, pixel)):
        return snap
    places = positions(model)
    start, end = places[member[0]], places[member[1]]
    axis = int(abs(end[1] - start[1]) > abs(end[0] - start[0]))
    if start[axis] == end[axis]:
        return snap
    part = (snap.point[axis] - start[axis]) / (end[axis] - start[axis])
    across = start[1 - axis] + part * (end[1 - axis] - start[1 - axis])
    return Snap((across, snap.point[1]) if axis else (snap.point[0], across))


def _member_at(model: Model, point: Vector, pixel: float) -> Target:
    places = positions(model)
    gaps = {(start, end): _gap(point, places[start], places[end]) for start, end in model.graph.edges}
    return min(gaps, key=gaps.__getitem__) if min(gaps.values(), default=math.inf) <= _MEMBER_REACH * pixel else ()


def _gap(point: Vector, start: Vector, end: Vector) -> float:
    dx, dy = end[0] - start[0], end[1] - start[1]
    station = ((point[0] - start[0]) * dx + (point[1] - start[1]) * dy) / (dx * dx + dy * dy or 1.0)
    station = min(max(station, 0.0), 1.0)
    return math.dist(point, (start[0] + station * dx, start[1] + station * dy))
