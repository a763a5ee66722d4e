"""The stress at both ends of each strut, its fit, and the sum of stresses where struts overlap."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from .._base.record import Check
from .._base.text import label, listed, num
from .fit import fit_check
from .records import stress_check
from .site import SLACK
from .state import State
from .strut_geometry import Band


def strut_checks(state: State) -> Iterator[Check]:
    """All checks of the struts under one combination, but for their bursting."""
    site = state.site
    for member, band in state.struts.items():
        pair, options = site.pairs[member], site.truss.options[member]
        note = f", and is narrowed to clear {band.narrowed}" if band.narrowed else ""
        for end, node in enumerate(band.nodes):
            sides, detail = (band.widths[end], node.thickness), f"at {pair[end]}"
            yield stress_check(
                "strut", pair, state.name, detail, band.force, sides, band.limit, band.lacking(end), note
            )
        if site.boundary:
            # A strut whose width is not known must at least have its axis in the concrete.
            shape = site.lines[member] if any(node.lacking for node in band.nodes) else band.polygon
            yield fit_check(site, shape, "strut", pair, state.name, "move its nodes, or give it a smaller width")
        if band.crossing is not None and options.get("shape") == "prism":
            site.notes.append(f"A tie crosses strut {label(pair)}, so it is checked as a bottle and not as a prism.")
        if options.get("kind") == "strut" and options.get("width", 0) > min(band.widths) + SLACK:
            site.notes.append(
                f"The nodes of strut {label(pair)} leave it less than its given width, and theirs is used."
            )
        if options.get("kind") == "strut" and ("bars" in options or "area" in options):
            site.notes.append(f"The steel in strut {label(pair)} is not counted in its strength.")
    yield from _overlaps(state)


def _overlaps(state: State) -> Iterator[Check]:
    bands = [band for band in state.struts.values() if not band.lacking(0) and not band.lacking(1)]
    if len(bands) < 2:
        return
    polygons = np.array([band.polygon for band in bands])
    tree = shapely.STRtree(polygons)
    pairs = tree.query(polygons, "intersects")
    pairs = pairs[:, pairs[0] < pairs[1]]
    overlaps = shapely.intersection(polygons[pairs[0]], polygons[pairs[1]])
    for k in np.flatnonzero(shapely.area(overlaps) > SLACK):
        one, other = bands[pairs[0, k]], bands[pairs[1, k]]
        overlap = _away_from_nodes(overlaps[k], one, other)
        sliver = max(SLACK, 0.01 * min(*one.widths, *other.widths))
        if overlap.is_empty or 2 * overlap.area <= sliver * overlap.length:
            continue
        # The sum is largest at a corner of the overlap, or where further struts cover it too.
        centre = overlap.centroid.coords[0]
        corners = [
            (x + 0.01 * (centre[0] - x), y + 0.01 * (centre[1] - y)) for x, y in shapely.get_coordinates(overlap)
        ]
        trials = []
        for point in (centre, *corners):
            more = [bands[n] for n in tree.query(shapely.Point(point), "within") if bands[n] not in (one, other)]
            trials.append([(band, band.stress_at(point)) for band in (one, other, *more)])
        worst = max(trials, key=lambda trial: sum(stress for _, stress in trial))
        limit = min((band.limit for band, _ in worst if band.limit), key=lambda rule: rule.value)
        total, sums = sum(stress for _, stress in worst), " + ".join(f"{num(stress)} MPa" for _, stress in worst)
        formula = f"The struts overlap: {sums} = {num(total)} MPa; limit {limit.formula}"
        for band in (one, other):
            others = listed(label(state.site.pairs[them.member]) for them, _ in worst if them is not band)
            element = state.site.pairs[band.member]
            yield Check(
                "strut", element, state.name, limit.clause, total, limit.value, "MPa", formula, f"over {others}"
            )


def _away_from_nodes(overlap: Any, one: Band, other: Band) -> Any:
    """The part of an overlap beyond the zone of a node that the two struts share."""
    for node in one.nodes:
        if node in other.nodes:
            point = one.site.points[node.number]
            radius = max(math.dist(point, corner) for corner in node.corners)
            overlap = overlap.difference(shapely.Point(point).buffer(radius))
    return overlap
