"""Concrete and truss told apart by their form, in a drawing with no known layer."""

import networkx as nx
import numpy as np
import shapely

from .entities import Stroke
from .snapping import NOISE, snapped

_MOST_RINGS = 200


def sorted_by_form(strokes: list[Stroke], snap: float) -> tuple[list[Stroke], list[Stroke]]:
    """The strokes of the concrete, and those of the truss.

    A truss may be a ring of lines too. So a ring is concrete only if it has a curve, goes round everything else, or
    stands clear of lines that are no ring.
    """
    loose = [stroke for stroke in strokes if not stroke.closed]
    if not loose:
        return strokes, []
    _, index = snapped(np.concatenate([stroke.points[[0, -1]] for stroke in loose]), snap)
    graph: nx.MultiGraph[int] = nx.MultiGraph()
    for stroke, (start, end) in zip(loose, index.reshape(-1, 2).tolist(), strict=True):
        graph.add_edge(start, end, stroke=stroke)
    rings: list[list[Stroke]] = []
    branching: list[Stroke] = []
    for part in nx.connected_components(graph):
        found = [data["stroke"] for *_, data in graph.edges(part, data=True)]
        if all(graph.degree[node] == 2 for node in part) and len(rings) < _MOST_RINGS:
            rings.append(found)
        else:
            branching += found
    everything = _lines(strokes)
    others = _lines([stroke for stroke in branching if not _curved(stroke)])
    concrete = {stroke for stroke in strokes if stroke.closed}
    for ring in rings:
        lines, reach = _lines(ring), 2 * snap + NOISE
        around = len(ring) < len(strokes) and lines.convex_hull.buffer(reach).covers(everything)
        if around or any(map(_curved, ring)) or (not others.is_empty and lines.distance(others) > reach):
            concrete.update(ring)
    return [stroke for stroke in strokes if stroke in concrete], [stroke for stroke in loose if stroke not in concrete]


def _curved(stroke: Stroke) -> bool:
    return any(curved for _, curved in stroke.pieces)


def _lines(strokes: list[Stroke]) -> shapely.MultiLineString:
    return shapely.MultiLineString([stroke.points[:, :2].tolist() for stroke in strokes])
