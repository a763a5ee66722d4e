"""Splitting distributed loads into shares, each with a node at its resultant."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..._model.parts import LineLoad
from .frame import SAME, LoadBand, PathFrame
from .skeleton import Joint, Skeleton

_EXACT = 1e-7  # mm
_NEAR = 0.15  # of the lever arm or of the loaded length: nodes that are nearer would leave slivers
_WIDEST = 2.4  # lever arms


def part(bands: Iterable[LoadBand], start: float, end: float) -> tuple[float, float]:
    """The size of the load between two stations, and the station of its resultant."""
    size = moment = 0.0
    for band in bands:
        low, high = max(start, band.start), min(end, band.end)
        share = abs(band.force) * max(high - low, 0.0) / (band.end - band.start)
        size, moment = size + share, moment + share * (low + high) / 2
    return size, moment / size if size else (start + end) / 2


def divides(bands: Sequence[LoadBand], points: Sequence[tuple[float, float]], shares: Sequence[float]) -> list[float]:
    """The stations that split bands and point forces, each a station and a size, into these shares from the left."""
    stations = sorted({u for band in bands for u in band[:2]} | {u for u, _ in points})
    passed = [
        part(bands, -math.inf, u)[0] + sum(size for at, size in points if at < u or (after and at == u))
        for u in stations
        for after in (False, True)
    ]
    return [float(np.interp(total, passed, np.repeat(stations, 2))) for total in np.cumsum(shares[:-1])]


def add_shares(
    skeleton: Skeleton, bands: Sequence[LoadBand], cuts: Sequence[float], *, high: bool
) -> list[tuple[float, float]]:
    """Put a node on a chord for each share of some bands, and let those nodes carry them.

    Args:
        skeleton: it is changed.
        bands: all of one sign.
        cuts: where they are split, the most important first.
        high: they go to the upper chord.

    Returns:
        The station and the size of each share.
    """
    if not bands:
        return []
    row = skeleton.upper if high else skeleton.lower
    start, end = min(band.start for band in bands), max(band.end for band in bands)
    lever = skeleton.lever((start + end) / 2)
    near = _NEAR * min(lever, end - start)
    gaps = [b.end for b in bands if not any(other.start - near <= b.end < other.end for other in bands)]
    edges = [start, end]
    for count, cut in enumerate((*cuts, *gaps)):
        if start < cut < end and min(abs(cut - edge) for edge in edges) > (near if count else 0.1 * near):
            edges.append(cut)
    edges.sort()
    if len(edges) == 2 and not row:
        edges.insert(1, divides(bands, [], [part(bands, start, end)[0] / 2] * 2)[0])
    for low, top in list(pairwise(edges)):
        if top - low > _WIDEST * lever:
            edges += np.linspace(low, top, math.ceil((top - low) / (2 * lever)) + 1)[1:-1].tolist()
    edges.sort()
    shares = [(u, size) for size, u in (part(bands, *strip) for strip in pairwise(edges)) if size]
    for u, _ in sorted(shares, key=lambda share: -share[1]):
        if len(row) < 2 or all(abs(joint.u - u) > near for joint in row):
            joint = skeleton.on_chord(u, high)
            if joint.entry is None:
                joint.entry = min(bands, key=lambda band: max(band.start - u, u - band.end)).v
    for band in bands:
        if band.load:
            skeleton.lines += _pieces(skeleton.frame, band, band.load, edges, row)
    return shares


def _pieces(
    frame: PathFrame, band: LoadBand, load: LineLoad, edges: Sequence[float], row: Sequence[Joint]
) -> list[tuple[LineLoad, list[Joint]]]:
    """A line load in as few pieces as give each node its share."""
    ends = [band.start, *(u for u in edges if band.start + SAME < u < band.end - SAME), band.end]
    leans = bool(frame.local((load.fx, load.fy))[0])
    carriers = [_carriers(row, (low + high) / 2, leans) for low, high in pairwise(ends)]
    if len(every := list(dict.fromkeys(joint for some in carriers for joint in some))) <= 2:
        return [(load, every)]
    first, last = sorted((load.start, load.end), key=lambda end: frame.local((end[0], end[1])))
    points = [tuple(float(np.interp(u, band[:2], pair)) for pair in zip(first, last, strict=True)) for u in ends]
    return [(replace(load, start=a, end=b), some) for (a, b), some in zip(pairwise(points), carriers, strict=True)]


def _carriers(row: Sequence[Joint], u: float, leans: bool) -> list[Joint]:
    """The node at a resultant, or the two that share it by the lever rule."""
    nearest = min(row, key=lambda joint: abs(joint.u - u))
    if len(row) == 1 or (abs(nearest.u - u) < _EXACT and not leans):
        return [nearest]
    after = min(max(sum(joint.u < u for joint in row), 1), len(row) - 1)
    return list(row[after - 1 : after + 1])
