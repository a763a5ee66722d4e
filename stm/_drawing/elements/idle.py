"""What a design's picture can do without: idle members, and the nodes that only they make."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import networkx as nx
import numpy as np

from ..._base.record import Check
from ..._design.result import Design


class Idle(NamedTuple):
    """The nodes to leave out, and the members that share one label because only such nodes divide them."""

    nodes: set[int]
    runs: list[set[int]]


def idle_of(design: Design, checks: Mapping[int, Sequence[Check]]) -> Idle:
    """What is idle under every combination. A node with a support, or with a check that does not pass, always stays."""
    truss, solutions = design._truss, design.solutions.values()
    working = np.any([each._solved.working for each in solutions], axis=0)
    loaded = {truss.index[name] for each in solutions for name in each.loads}
    nodes: set[int] = set()
    joined: nx.Graph[int] = nx.Graph()
    for node, incident in enumerate(truss.incident if working.any() else ()):
        if node in truss.supports or node in loaded or any(check.status != "pass" for check in checks.get(node, ())):
            continue
        busy = [(member, direction) for member, direction in incident if working[member]]
        if not busy:
            nodes.add(node)
        elif len(busy) == 2 < len(incident) and np.dot(busy[0][1], busy[1][1]) < -0.9999:
            nodes.add(node)
            joined.add_edge(busy[0][0], busy[1][0])
    return Idle(nodes, list(nx.connected_components(joined)))
