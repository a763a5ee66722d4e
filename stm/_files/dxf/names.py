"""The names of nodes: from the text beside them, or else by their order."""

import itertools
import re
from collections import Counter
from collections.abc import Collection, Mapping

import numpy as np

from ..._analysis.truss import Floats
from ..._base.errors import ModelError
from ..._base.text import listed, plural
from ..._model.parts import Name
from .entities import Text
from .report import Report

_LIKE_A_NAME = re.compile(r"(?:[^\W\d_]{1,2}\d{0,3}|\d{1,2})['′]?")
_HEIGHTS, _PART_OF_SIZE, _CLEARLY = 4.0, 0.05, 0.6


def names_from(texts: list[Text], points: Floats, report: Report, *, meant: bool) -> dict[int, Name]:
    """By node. A text names the node near it, if that is clearly the nearest.

    Args:
        meant: the texts are on a layer of names. Others count only if they are as short as a name.
    """
    from scipy.spatial import KDTree

    claims: dict[int, list[tuple[float, int]]] = {}
    if len(points):
        tree, size = KDTree(points), float(np.ptp(points, axis=0).max())
        for k, text in enumerate(texts):
            if text.name != "" and (meant or _LIKE_A_NAME.fullmatch(str(text.name))):
                gaps, nodes = map(np.asarray, tree.query(text.point[: points.shape[1]], k=2))
                if gaps[0] <= min(max(_HEIGHTS * text.height, _PART_OF_SIZE * size), _CLEARLY * gaps[1]):
                    claims.setdefault(int(nodes[0]), []).append((float(gaps[0]), k))
    chosen = {node: min(rivals)[1] for node, rivals in claims.items()}
    counts = Counter(texts[k].name for k in chosen.values())
    for name in (name for name, count in counts.items() if count > 1 and meant):
        places = listed(report.at(points[node]) for node, k in chosen.items() if texts[k].name == name)
        raise ModelError(f"The name {name} stands beside several nodes, at {places}: give each its own.")
    chosen = {node: k for node, k in chosen.items() if counts[texts[k].name] == 1}
    used = set(chosen.values())
    unused = [text for k, text in enumerate(texts) if k not in used]
    for text in unused:
        report.skip(text.kind, text.layer)
    if meant and unused:
        words = listed(f"{str(text.name)[:30]!r} at {report.at(text.point[:2])}" for text in unused)
        report.notes.append(f"No node takes the name {words}: put one name close beside each node.")
    return {node: texts[k].name for node, k in chosen.items()}


def completed(names: Mapping[int, Name], points: Floats, taken: Collection[Name], report: Report) -> list[Name]:
    """A name for every node. Those that have none are N1, N2 and so on."""
    known = {*names.values(), *taken}
    spare = (name for count in itertools.count(1) if (name := f"N{count}") not in known)
    made = {node: next(spare) for node in range(len(points)) if node not in names}
    if made:
        report.notes.append(
            f"{plural(len(made), 'node has', 'nodes have')} no name in the drawing. From left to right: "
            f"{listed((f'{name} at {report.at(points[node])}' for node, name in made.items()), 12)}."
        )
    return [names[node] if node in names else made[node] for node in range(len(points))]
