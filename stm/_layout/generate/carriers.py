"""A model stripped of its truss, and given the nodes that carry its line loads and its weight."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, pairwise

import numpy as np
import shapely

from ..._analysis.lumping import describe
from ..._analysis.problem import Problem
from ..._analysis.truss import Floats
from ..._base.boundary import along, cross, dot, minus, unit
from ..._base.errors import ModelError
from ..._base.text import num
from ..._model.model import Model
from ..._model.parts import LineLoad, Name, SelfWeight
from .terminals import Terminal, terminal_at, terminal_of

_MOST_CARRIERS = 24
_SAMPLES = 120


def terminals_of(problem: Problem) -> tuple[Model, list[Terminal]]:
    """The model stripped of its truss and given nodes for its distributed loads, and its nodes as terminals."""
    model = problem.model.copy()
    model.graph.remove_edges_from(list(model.graph.edges))
    model.shares = (1.0,)
    spread: list[LineLoad | SelfWeight] = [*problem.line_loads, *filter(None, [problem.self_weight])]
    named = {name for load in spread for name in load.nodes or ()}
    model.graph.remove_nodes_from([name for name in problem.model.graph if name not in {*problem.points, *named}])
    for name in model.graph:
        model.update_node(name, move=None)
    found = {name: terminal_of(problem, name) for name in problem.points}
    for load in spread:
        heading = unit((load.fx, load.fy)) if isinstance(load, LineLoad) and (load.fx or load.fy) else (0.0, -1.0)
        for name in load.nodes or ():
            x, y = model.position(name)
            if not problem.region.buffer(1.0).covers(shapely.Point(x, y)):
                raise ModelError(f"Node {name} carries a distributed load but is outside the concrete: move it in.")
            found.setdefault(name, terminal_at(problem, name, (x, y), heading))
    labels = (name for k in count(1) if (name := f"P{k}") not in problem.model.graph)
    lines = [load if load.nodes else _carried(problem, load, found, labels) for load in problem.line_loads]
    weight = problem.self_weight
    if weight and not weight.nodes:
        weight = replace(weight, nodes=tuple(dict.fromkeys(_weight_carriers(problem, found, labels))))
    for name, terminal in found.items():
        if name not in model.graph:
            model.add_node(name, *terminal.origin)
    model.graph.graph.update(line_loads=tuple(lines), self_weight=weight)
    return model, [found[name] for name in model.graph]


def _carried(problem: Problem, load: LineLoad, found: dict[Name, Terminal], labels: Iterator[str]) -> LineLoad:
    """The line load with a node for each piece of it."""
    start, end = (load.start[0], load.start[1]), (load.end[0], load.end[1])
    length, span = math.dist(start, end), minus(end, start)
    heading = unit((load.fx, load.fy)) if load.fx or load.fy else (0.0, -1.0)
    if abs(cross(heading, unit(span))) < 0.2:  # it acts along its line
        heading = (-span[1] / length, span[0] / length)
    samples = [terminal_at(problem, "", along(start, span, (k + 0.5) / _SAMPLES), heading) for k in range(_SAMPLES)]
    depths = np.array([sample.depth for sample in samples])
    stations = [
        length * cross(heading, minus(problem.points[s], start)) / cross(heading, span) for s in problem.supports
    ]
    pieces, names = _pieces(length, depths, stations), []
    if len(pieces) > _MOST_CARRIERS:
        raise ModelError(
            f"{describe(load)} would need {len(pieces)} nodes, since the concrete under it is as little as "
            f"{num(depths.min(), 3)} mm deep: design the slender part as a beam, and give its reactions as point loads."
        )
    # The load goes straight down to its nodes, so all of them stay above the highest opening under it.
    most = 1.4 * min(sample.most for sample in samples)
    for low, high in pieces:
        new = terminal_at(problem, "", along(start, span, (low + high) / 2 / length), heading)
        new = new._replace(most=most, floats=dot(new.inward, (load.fx, load.fy)) > 0)
        names.append(_shared(problem, new, 0.25 * (high - low) * (len(pieces) > 1), found, labels))
    return replace(load, nodes=tuple(dict.fromkeys(names)))


def _pieces(length: float, depths: Floats, supports: Sequence[float]) -> list[tuple[float, float]]:
    """The stretches of a line that get a node each, from the depth of concrete at even steps along it.

    None is much longer than the concrete is deep, and none reaches far over a support or a step in that depth: lumping
    such a one would hide the bending there.
    """
    step, breaks = length / len(depths), [0.0, length]

    def depth(low: float, high: float) -> float:
        first, last = int(low / step + 0.5), int(high / step + 0.5)
        return max(float(depths[first : max(last, first + 1)].min()), 1.0)

    jumps = np.maximum(depths[1:], depths[:-1]) > 1.5 * np.minimum(depths[1:], depths[:-1])
    for station in (*(step * (np.flatnonzero(jumps) + 1)).tolist(), *sorted(supports)):
        if 0 < station < length - step:
            least = min(0.2 * depth(max(station - step, 0.0), station + step), 0.1 * length)
            if min(abs(station - known) for known in breaks) > least:
                breaks.append(station)
    pieces: list[tuple[float, float]] = []
    for low, high in pairwise(sorted(breaks)):
        deep = depth(low, high)
        supported_ends = sum(abs(end - at) < 0.25 * (high - low) for end in (low, high) for at in supports)
        number = math.ceil((high - low) / deep - 0.05)
        if number > 6:
            number = math.ceil(number / 1.4)
        number = max(number, 2 if supported_ends > 1 or high - low > deep else 1)
        pieces += pairwise(np.linspace(low, high, number + 1).tolist())
    return pieces


def _weight_carriers(problem: Problem, found: dict[Name, Terminal], labels: Iterator[str]) -> list[Name]:
    """A node at the top of each upright strip of the concrete. Weight that acts higher up needs no hanger.

    Loaded nodes serve instead where they are near, and from further off if the weight is a small part of the load.
    """
    region = problem.region
    low_x, low_y, high_x, high_y = region.bounds
    length, stations = high_x - low_x, [problem.points[name][0] - low_x for name in problem.supports]
    strips = _pieces(length, np.full(_SAMPLES, max(high_y - low_y, length / 12)), stations)
    strips = strips if len(strips) > 1 else [(0.0, length / 2), (length / 2, length)]
    width, wanted = min(high - low for low, high in strips), []
    for low, high in strips:
        x = region.intersection(shapely.box(low_x + low, low_y, low_x + high, high_y)).centroid.x
        top = region.intersection(shapely.LineString([(x, low_y), (x, high_y)])).bounds[3]
        wanted.append(terminal_at(problem, "", (round(x, 6), top), (0.0, -1.0))._replace(floats=True))
    weight = region.area * (problem.settings.thickness or 0.0) * 25e-9
    light = weight < 0.25 * sum(math.hypot(load.fx, load.fy) for loads in problem.loads.values() for load in loads)
    for reach in (0.6 * width * light, 0.3 * width, 0.0):
        trial, spare = dict(found), (f" {k}" for k in count())
        spots = [trial[_shared(problem, new, reach, trial, spare)].origin[0] for new in wanted]
        # The weight's resultant must lie between its nodes.
        if reach and min(spots) - 1e-6 <= region.centroid.x <= max(spots) + 1e-6:
            break
    return [_shared(problem, new, reach, found, labels) for new in wanted]


def _shared(problem: Problem, new: Terminal, reach: float, found: dict[Name, Terminal], labels: Iterator[str]) -> Name:
    """The name of a loaded node that is near enough to serve, or else of the new one, which is added."""

    def offset(other: Terminal) -> float:
        gap = minus(other.origin, new.origin)
        near = other.name not in problem.supports and dot(other.inward, new.inward) > 0.9
        return abs(cross(gap, new.inward)) if near and abs(dot(gap, new.inward)) <= max(new.most / 2, 1.0) else math.inf

    nearest = min(found.values(), key=offset, default=None)
    if nearest and offset(nearest) <= reach + 1e-6:
        found[nearest.name] = nearest._replace(floats=nearest.floats and new.floats)
        return nearest.name
    name = next(labels)
    found[name] = new._replace(name=name)
    return name
