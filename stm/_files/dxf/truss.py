"""Nodes and members from lines."""

from collections.abc import Mapping
from typing import NamedTuple

import networkx as nx
import numpy as np

from ..._analysis.truss import Floats
from ..._base.text import num, plural
from .entities import Stroke
from .layers import KINDS
from .members import SUSPECT, DrawnLine, members_of
from .options import SNAP
from .report import Report
from .snapping import NOISE, on_lines, onto_lines, snapped, tell


class DrawnTruss(NamedTuple):
    """The nodes from left to right and then upward, and the kind of each member by the numbers of its nodes."""

    points: Floats
    members: dict[tuple[int, int], str | None]


def truss_of(
    strokes: Mapping[str, list[Stroke]], marked: list[Floats], snap: float, dimensions: int | None, report: Report
) -> DrawnTruss:
    """Each straight stretch is a member. `marked` are nodes drawn as points, which stay where they are."""
    drawn = []
    for role, kind in KINDS.items():
        for stroke in strokes.get(role, ()):
            # A result shows a member that has no kind on the layer of its force.
            declared = None if stroke.marks.get("by_force") == role else kind
            drawn += [(points, declared, stroke) for points, curved in stroke.pieces if not curved]
            if any(curved for _, curved in stroke.pieces):
                report.skip(f"arc of a {stroke.kind}" if "POLY" in stroke.kind else stroke.kind, stroke.layer)
    if not drawn and not marked:
        return DrawnTruss(np.empty((0, dimensions or 2)), {})
    ends = np.vstack([*marked, *(points for points, _, _ in drawn)])
    ends = ends[:, : _dimensions(ends, snap, dimensions, report)]
    points, index = snapped(ends, snap, fixed=len(marked))
    found = []
    for (start, end), (_, kind, stroke) in zip(index[len(marked) :].reshape(-1, 2).tolist(), drawn, strict=True):
        if start == end:
            report.skip(f"{stroke.kind} of no length", stroke.layer)
        else:
            found.append(DrawnLine(start, end, kind, stroke))
    members = members_of(found, points, index[: len(marked)].tolist(), snap, report)
    pairs = np.array(list(members), np.intp).reshape(-1, 2)
    movable = np.setdiff1d(pairs, index[: len(marked)])
    points = onto_lines(points, pairs, movable, snap)
    used = np.union1d(pairs, index[: len(marked)])
    tell(ends, points[index], "truss", report)
    used = used[np.lexsort(points[used].round(3).T[::-1])]
    number = {old: new for new, old in enumerate(used.tolist())}
    lines = DrawnTruss(points[used], {(number[start], number[end]): kind for (start, end), kind in members.items()})
    if len(movable):
        _tell_near_misses(lines, report)
    return lines


def lone_nodes(lines: DrawnTruss) -> list[int]:
    """The nodes that lie on no member, in a truss that has members."""
    if not lines.members:
        return []
    pairs = np.array(list(lines.members), np.intp)
    apart = np.setdiff1d(np.arange(len(lines.points)), pairs)
    return sorted(set(apart.tolist()) - set(on_lines(lines.points, pairs, apart, SNAP)[0]))


def pieces_in(lines: DrawnTruss) -> int:
    """How many groups of members share no end."""
    return nx.number_connected_components(nx.Graph(list(lines.members)))


def _dimensions(ends: Floats, snap: float, given: int | None, report: Report) -> int:
    low, high = ends[:, 2].min(), ends[:, 2].max()
    if high - low <= snap + NOISE:
        return given or 2
    lead = f"The truss runs from z = {num(low)} mm to {num(high)} mm"
    if given is None:
        report.notes.append(f"{lead}, so the model is 3D: give the option dimensions = 2 to flatten it.")
    elif given == 2:
        report.notes.append(f"{lead}, and is flattened as asked.")
    return given or 3


def _tell_near_misses(lines: DrawnTruss, report: Report) -> None:
    from scipy.spatial import KDTree

    gaps = np.asarray(KDTree(lines.points).query(lines.points, k=2)[0])[:, 1]
    if count := int((gaps < SUSPECT).sum()):
        report.notes.append(
            f"{plural(count, 'node')} lie close together but are not joined, the closest {num(gaps.min(), 3)} mm apart "
            f"at {report.at(lines.points[gaps.argmin()])}: if they are one node, raise the option snap."
        )
