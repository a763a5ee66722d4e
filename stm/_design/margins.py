"""How far a layout is from failing each check, as numbers that change smoothly when its nodes move.

A margin is positive while its check passes. The steel is only sketched: choosing bars costs the most, and jumps.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from typing import Any

import shapely

from .._analysis.solved import SolvedTruss
from .._base.boundary import SLACK, Boundary
from .._base.record import Check
from .basis import Basis
from .checks.records import counted_as
from .checks.verify import SMOOTH, SPACE
from .detailed import Detailed
from .detailing.choose import sketch

Margins = dict[tuple[Any, ...], float]

# The utilisation of these grows with a force from zero.
_LINEAR = ("tie", "suspension", "mesh", "links", "stress", "distributed", "corbel")
_OF_BARS = {"anchorage", "mandrel", "stress", "crack"}
_CLEAR = 200.0  # mm of clearance that count as a margin of 1


def margins_of(solved: Sequence[SolvedTruss], kinds: Collection[str] | None = None) -> Margins:
    """The margin of each check that can be made and that involves no choice, the worst of its combinations."""
    detailed = sketch(Basis(solved), anchored=kinds is None or not _OF_BARS.isdisjoint(kinds))
    found = list(_clearances(detailed)) if kinds is None or "fit" in kinds else []
    for check in (SMOOTH if solved[0].truss.dimensions == 2 else SPACE).findings(detailed):
        if not isinstance(check, Check) or (kinds is not None and counted_as(check) not in kinds):
            continue
        if (margin := _margin(check)) is not None:
            found.append((check._subject, margin))
    margins = Margins()
    for key, margin in found:
        margins[key] = min(margin, margins.get(key, math.inf))
    return margins


def _margin(check: Check) -> float | None:
    """None if the check cannot guide a search: it was not made, its steel follows its load, or it only says "fits"."""
    use = check.utilisation
    if use is None or (check.chosen and check.kind in (*_LINEAR, "splitting")):
        return None
    if check.yes_or_no:
        return (1 - use) * SLACK / _CLEAR if use > 1 else None
    if check.kind in _LINEAR:
        return 1 - use if use < 2 else -1 - math.log(use / 2)
    return -math.log(max(use, 1e-3))


def _clearances(detailed: Detailed) -> Iterator[tuple[tuple[Any, ...], float]]:
    """The margin of the gap beside each tie and strut. The fit checks themselves say nothing until they fail."""
    basis, boundary = detailed.basis, detailed.basis.boundary
    if boundary is None:
        return
    for member, tie in detailed.tie_of.items():
        gap = min(basis.room.tie_room(basis.axes[member]) - (tie.width or 0.0), 10 * _CLEAR) / 2 + SLACK / 2
        yield ("room", member), gap / _CLEAR
    for geometry in () if voids(boundary).is_empty else detailed.geometries:
        for member, strut in geometry.struts.items():
            if all(zone.bearings or zone.anchors for zone in strut.zones):
                yield ("clear", member), clearance(boundary, strut.polygon) / _CLEAR


@lru_cache(maxsize=64)
def voids(boundary: Boundary) -> Any:
    """The openings and the pockets of the outline, less a tolerance."""
    return boundary.region.convex_hull.difference(boundary.region).buffer(-SLACK / 2, join_style="mitre")


def clearance(boundary: Boundary, shape: Any) -> float:
    """The distance from a shape to the nearest void, mm; negative, by a measure of the overlap, if it cuts one."""
    if voids(boundary).is_empty:
        return 10 * _CLEAR
    distance = float(shapely.distance(voids(boundary), shape))
    if distance > 0:
        return distance
    overlap = voids(boundary).intersection(shape)
    return -(math.sqrt(overlap.area) if overlap.area else float(overlap.length) / 2)
