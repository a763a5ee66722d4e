"""Struts that overlap away from a node, and so add their stresses."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..._base.boundary import SLACK
from ...codes import Rule
from .struts import StrutShape, slimmed


class Overlap(NamedTuple):
    """Two struts, the stresses of all those that cover the worst point of their overlap, and the lowest limit."""

    pair: tuple[StrutShape, StrutShape]
    stresses: list[tuple[StrutShape, float]]
    limit: Rule

    @property
    def total(self) -> float:
        return sum(stress for _, stress in self.stresses)


def untangled(struts: dict[int, StrutShape]) -> tuple[dict[int, StrutShape], list[Overlap]]:
    """The struts and their overlaps. Where an overlap would fail, struts give up spare width at smeared nodes."""
    overlaps = overlaps_of(struts.values())
    failing = [overlap for overlap in overlaps if overlap.total > overlap.limit.value]
    slim = {strut.member: thin for overlap in failing for strut in overlap.pair if (thin := slimmed(strut))}
    if slim:
        fewer = overlaps_of((struts | slim).values())
        if _worst(fewer) < _worst(overlaps):
            return struts | slim, fewer
    return struts, overlaps


def _worst(overlaps: Iterable[Overlap]) -> float:
    return max((overlap.total / overlap.limit.value for overlap in overlaps), default=0.0)


def overlaps_of(shapes: Iterable[StrutShape]) -> list[Overlap]:
    """Every overlap of struts whose stresses are known."""
    struts = [strut for strut in shapes if not strut.lacking(0) and not strut.lacking(1)]
    if len(struts) < 2:
        return []
    polygons, found = np.array([strut.polygon for strut in struts]), []
    tree = shapely.STRtree(polygons)
    pairs = tree.query(polygons, "intersects")
    pairs = pairs[:, pairs[0] < pairs[1]]
    areas = shapely.intersection(polygons[pairs[0]], polygons[pairs[1]])
    for k in np.flatnonzero(shapely.area(areas) > SLACK):
        pair = struts[pairs[0, k]], struts[pairs[1, k]]
        area = _away_from_nodes(areas[k], *pair)
        sliver = max(SLACK, 0.01 * min(*pair[0].widths, *pair[1].widths))
        if area.is_empty or 2 * area.area <= sliver * area.length:
            continue
        # The sum is largest at a corner of the overlap, or where further struts cover it too.
        centre = shapely.get_coordinates(area.centroid)
        points = np.concatenate((centre, 0.99 * shapely.get_coordinates(area) + 0.01 * centre))
        covering: list[list[StrutShape]] = [list(pair) for _ in points]
        for point, other in tree.query(shapely.points(points), "within").T.tolist():
            covering[point] += [] if struts[other] in pair else [struts[other]]
        trials = (
            [(strut, strut.stress_at((x, y))) for strut in on]
            for on, (x, y) in zip(covering, points.tolist(), strict=True)
        )
        worst = max(trials, key=lambda trial: sum(stress for _, stress in trial))
        found.append(Overlap(pair, worst, min(strut.limit for strut, _ in worst if strut.limit)))
    return found


def _away_from_nodes(area: Any, one: StrutShape, other: StrutShape) -> Any:
    """The part of an overlap beyond the zone of a node that the two struts share."""
    for zone in one.zones:
        if zone in other.zones:
            point = one.basis.points[zone.number]
            radius = max(math.dist(point, corner) for corner in zone.corners)
            area = area.difference(shapely.Point(point).buffer(radius))
    return area
