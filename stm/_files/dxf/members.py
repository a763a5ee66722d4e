"""Members from snapped lines, of which some may be stubs or lie over others."""

import math
from collections import Counter, defaultdict
from itertools import pairwise
from typing import NamedTuple

import networkx as nx
import numpy as np

from ..._analysis.truss import Floats
from ..._base.errors import ModelError
from .entities import Stroke
from .report import Report
from .snapping import NOISE, on_lines

SUSPECT = 20.0
"""Nodes nearer than this, in mm, were probably meant to be one."""

_STUB = 0.02
"""The longest stub, as a part of the longest line."""


class DrawnLine(NamedTuple):
    """A straight stretch of a stroke, between two points that are given by their numbers."""

    start: int
    end: int
    kind: str | None
    stroke: Stroke


def members_of(
    lines: list[DrawnLine], points: Floats, marked: list[int], snap: float, report: Report
) -> dict[tuple[int, int], str | None]:
    """The kind of each member. Lines that overlap are read as one, divided where other lines end or a point is."""
    if not lines:
        return {}
    stops = _stops(lines, points, snap)
    kept = _without_stubs(lines, stops, points, marked, report)
    used = {*marked, *(node for k in kept for node in lines[k][:2])}
    stops = [[node for node in row if node in used] for row in stops]
    groups = _overlapping(lines, stops, kept, points, snap)
    ends = [{node for k in group for node in lines[k][:2]} for group in groups]
    uses = Counter([*marked, *(node for nodes in ends for node in nodes)])
    members: dict[tuple[int, int], str | None] = {}
    for group, nodes in zip(groups, ends, strict=True):
        first, *inner, last = _along(nodes, lines[group[0]], points)
        row = _along({node for k in group for node in stops[k]}, lines[group[0]], points)
        for start, end in pairwise([first, *(node for node in inner if uses[node] > 1), last]):
            stretch = set(row[row.index(start) : row.index(end) + 1])
            pair = (end, start) if (end, start) in members else (start, end)
            covering = (lines[k].kind for k in group if len(stretch.intersection(stops[k])) > 1)
            kinds = {members.get(pair), *covering} - {None}
            if len(kinds) > 1:
                raise ModelError(
                    f"The line from {report.at(points[start])} to {report.at(points[end])} is drawn both as a strut "
                    "and as a tie: delete one."
                )
            members[pair] = next(iter(kinds), None)
        for k in group[1:]:
            report.skip(f"repeated {lines[k].stroke.kind}", lines[k].stroke.layer)
    return members


def _overlapping(
    lines: list[DrawnLine], stops: list[list[int]], kept: list[int], points: Floats, snap: float
) -> list[list[int]]:
    """The `kept` lines in groups that share stretches. Near a corner, lines that are not in line may share one too."""
    runs = nx.utils.UnionFind(kept)
    owners: dict[frozenset[int], int] = {}
    for k in sorted(kept, key=lambda k: -_length(lines[k], points)):
        longer = {owners.setdefault(frozenset(step), k) for step in pairwise(stops[k])} - {k}
        if bases := [other for other in longer if _in_line(lines[k], lines[other], points, snap)]:
            base = max(bases, key=lambda other: _length(lines[other], points))
            runs.union(k, *(other for other in bases if _in_line(lines[other], lines[base], points, snap)))
    return sorted(sorted(group) for group in runs.to_sets())


def _in_line(line: DrawnLine, base: DrawnLine, points: Floats, snap: float) -> bool:
    direction = (points[base.end] - points[base.start]) / _length(base, points)
    offsets = points[[line.start, line.end]] - points[base.start]
    return bool(np.linalg.norm(offsets - np.outer(offsets @ direction, direction), axis=1).max() <= snap + NOISE)


def _length(line: DrawnLine, points: Floats) -> float:
    return math.dist(points[line.start], points[line.end])


def _stops(lines: list[DrawnLine], points: Floats, snap: float) -> list[list[int]]:
    """The points on each line, from its start to its end."""
    pairs = np.array([line[:2] for line in lines], np.intp)
    passed = defaultdict(set)
    for node, k in zip(*on_lines(points, pairs, np.arange(len(points)), snap), strict=True):
        passed[k].add(node)
    return [_along({line.start, line.end, *passed[k]}, line, points) for k, line in enumerate(lines)]


def _along(nodes: set[int], line: DrawnLine, points: Floats) -> list[int]:
    direction = points[line.end] - points[line.start]
    return sorted(nodes, key=lambda node: float(points[node] @ direction))


def _without_stubs(
    lines: list[DrawnLine], stops: list[list[int]], points: Floats, marked: list[int], report: Report
) -> list[int]:
    """The numbers of all but the very short lines that have an end on nothing but other such lines."""
    lengths = [_length(line, points) for line in lines]
    limit = min(SUSPECT, _STUB * max(lengths))
    held = {*marked, *(node for row, length in zip(stops, lengths, strict=True) if length > limit for node in row)}
    kept = []
    for k, line in enumerate(lines):
        if held.issuperset(line[:2]):
            kept.append(k)
        else:
            report.skip(f"stub of a {line.stroke.kind}", line.stroke.layer)
    return kept
