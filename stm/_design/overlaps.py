"""Struts that overlap away from a node, and so add their stresses."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
import shapely

from .._base.boundary import SLACK
from ..codes import Rule
from .strut_geometry import Band, slimmed


class Overlap(NamedTuple):
    """Two struts, the stresses of all those that cover the worst point of their overlap, and the lowest limit."""

    pair: tuple[Band, Band]
    stresses: list[tuple[Band, float]]
    limit: Rule

    @property
    def total(self) -> float:
        return sum(stress for _, stress in self.stresses)


def untangled(bands: dict[int, Band]) -> tuple[dict[int, Band], list[Overlap]]:
    """The struts and their overlaps. Where an overlap would fail, struts give up spare width at smeared nodes."""
    overlaps = overlaps_of(bands.values())
    failing = [overlap for overlap in overlaps if overlap.total > overlap.limit.value]
    slim = {band.member: thin for overlap in failing for band in overlap.pair if (thin := slimmed(band))}
    if slim:
        fewer = overlaps_of((bands | slim).values())
        if _worst(fewer) < _worst(overlaps):
            return bands | slim, fewer
    return bands, overlaps


def _worst(overlaps: Iterable[Overlap]) -> float:
    return max((overlap.total / overlap.limit.value for overlap in overlaps), default=0.0)


def overlaps_of(struts: Iterable[Band]) -> list[Overlap]:
    """Every overlap of struts whose stresses are known."""
    bands = [band for band in struts if not band.lacking(0) and not band.lacking(1)]
    if len(bands) < 2:
        return []
    polygons, found = np.array([band.polygon for band in bands]), []
    tree = shapely.STRtree(polygons)
    pairs = tree.query(polygons, "intersects")
    pairs = pairs[:, pairs[0] < pairs[1]]
    areas = shapely.intersection(polygons[pairs[0]], polygons[pairs[1]])
    for k in np.flatnonzero(shapely.area(areas) > SLACK):
        pair = bands[pairs[0, k]], bands[pairs[1, k]]
        area = _away_from_nodes(areas[k], *pair)
        sliver = max(SLACK, 0.01 * min(*pair[0].widths, *pair[1].widths))
        if area.is_empty or 2 * area.area <= sliver * area.length:
            continue
        # The sum is largest at a corner of the overlap, or where further struts cover it too.
        centre = shapely.get_coordinates(area.centroid)
        points = np.concatenate((centre, 0.99 * shapely.get_coordinates(area) + 0.01 * centre))
        covering: list[list[Band]] = [list(pair) for _ in points]
        for point, strut in tree.query(shapely.points(points), "within").T.tolist():
            covering[point] += [] if bands[strut] in pair else [bands[strut]]
        trials = (
            [(band, band.stress_at((x, y))) for band in on]
            for on, (x, y) in zip(covering, points.tolist(), strict=True)
        )
        worst = max(trials, key=lambda trial: sum(stress for _, stress in trial))
        found.append(Overlap(pair, worst, min(band.limit for band, _ in worst if band.limit)))
    return found


def _away_from_nodes(area: Any, one: Band, other: Band) -> Any:
    """The part of an overlap beyond the zone of a node that the two struts share."""
    for node in one.nodes:
        if node in other.nodes:
            point = one.site.points[node.number]
            radius = max(math.dist(point, corner) for corner in node.corners)
            area = area.difference(shapely.Point(point).buffer(radius))
    return area
