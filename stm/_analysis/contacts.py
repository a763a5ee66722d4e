"""Which nodes coincide, and which lie on a member between its ends."""

from itertools import chain
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

SAME_NODE = 0.01
"""Nodes nearer than this, in mm, are one."""

ON_MEMBER = 1.0
"""A node this near to a member's axis, in mm, is on it. For members under a metre it is a thousandth of the length."""

_FEW = 1500  # nodes × members, below which trying every pair beats a tree
_BATCH = 2_000_000  # pairs of a node and a member that are held in memory at once


def contacts(
    points: Floats, first: Indices, second: Indices, lengths: Floats
) -> tuple[dict[int, int], dict[int, list[int]]]:
    """The earlier node with which each repeated node coincides, and the nodes on each member in order along it."""
    count = len(points)
    starts, ends = points.take(first, 0), points.take(second, 0)
    middles, radii = (starts + ends) / 2, lengths / 2 - 2 * SAME_NODE
    stations: dict[int, list[int]] = {}

    def divide(members: Indices, nodes: Indices) -> None:
        offsets, length = points[nodes] - starts[members], lengths[members]
        directions = (ends[members] - starts[members]) / length[:, None]
        distances = np.einsum("ij,ij->i", offsets, directions)
        aside = np.linalg.norm(offsets - distances[:, None] * directions, axis=1)
        on = np.flatnonzero(aside <= np.minimum(ON_MEMBER, length / 1000))
        for k in on[np.argsort(distances[on])]:
            stations.setdefault(int(members[k]), []).append(int(nodes[k]))

    if count * max(len(first), count) <= _FEW:
        close = _squares(points[:, None] - points) <= SAME_NODE**2
        pairs = np.argwhere(np.triu(close, 1)) if close.sum() > count else np.empty((0, 2), np.intp)
        members, nodes = np.nonzero(_squares(middles[:, None] - points) < radii[:, None] ** 2)
        if len(members):
            divide(members, nodes)
        return _twins(pairs), stations

    from scipy.spatial import cKDTree

    tree = cKDTree(points, balanced_tree=False, compact_nodes=False)
    # A node on a member is nearer to its middle than the ends are.
    suspects = np.flatnonzero(tree.query(middles)[0] < radii)
    if len(suspects):
        sizes = np.cumsum(tree.query_ball_point(middles[suspects], radii[suspects], return_length=True))
        for batch in np.split(suspects, np.flatnonzero(np.diff(sizes // _BATCH)) + 1):
            near = tree.query_ball_point(middles[batch], radii[batch], return_sorted=False)
            divide(np.repeat(batch, list(map(len, near))), np.fromiter(chain.from_iterable(near), np.intp))
    return _twins(tree.query_pairs(SAME_NODE, output_type="ndarray")), stations


def _squares(vectors: Floats) -> Floats:
    squares: Floats = np.einsum("ijk,ijk->ij", vectors, vectors)
    return squares


def _twins(pairs: Indices) -> dict[int, int]:
    twins: dict[int, int] = {}

    def root(node: int) -> int:
        while node in twins:
            node = twins[node]
        return node

    for pair in pairs.tolist():
        earlier, later = sorted(map(root, pair))
        if earlier != later:
            twins[later] = earlier
    return {node: root(node) for node in twins}
