"""How far a layout is from failing each check, as numbers that change smoothly when its nodes move.

A margin is positive while its check passes. This skips the choice of bars, which costs the most and jumps.
"""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

import shapely

from .._analysis.solved import SolvedTruss
from .._base.boundary import SLACK, Boundary
from .._base.record import Check
from .bearing import bearing_checks
from .bottle import bottle_of
from .corbel import corbel_design
from .distributed_checks import distributed_checks
from .mesh import mesh_design
from .nodes import node_checks
from .records import counted_as
from .runs import Run, runs_of
from .site import Site
from .space import design_space
from .state import State
from .struts import strut_checks
from .tie_widths import sized_states
from .ties import choose_bars, detail_tie, lightest_bars, strength_checks

Margins = dict[tuple[Any, ...], float]

# The utilisation of these grows with a force from zero.
_LINEAR = ("tie", "suspension", "mesh", "links", "stress", "distributed", "corbel")
_OF_BARS = {"anchorage", "mandrel", "stress", "crack"}
_CLEAR = 200.0  # mm of clearance that count as a margin of 1


def margins_of(solved: Sequence[SolvedTruss], kinds: Collection[str] | None = None) -> Margins:
    """The margin of each check that can be made and that involves no choice, the worst of its combinations."""
    site, margins = Site(solved, smooth=True), Margins()

    def counts(*some: str) -> bool:
        return kinds is None or any(kind in kinds for kind in some)

    def keep(key: tuple[Any, ...], margin: float) -> None:
        margins[key] = min(margin, margins.get(key, math.inf))

    runs = runs_of(site)
    checks: Iterable[Check]
    if site.truss.dimensions == 3:
        checks = design_space(site, runs).checks
    else:
        states = sized_states(site, runs, {member: run for run in runs for member in run.members})
        checks = _plane_checks(site, runs, states, counts(*_OF_BARS), counts("mesh", "bursting", "links", "corbel"))
        if site.boundary and counts("fit"):
            for key, clearance in _clearances(site, site.boundary, runs, states):
                keep(key, clearance / _CLEAR)
    for check in checks:
        use = check.utilisation
        if use is None or not counts(counted_as(check)) or (check.chosen and check.kind in (*_LINEAR, "splitting")):
            continue
        if check.yes_or_no:
            if use > 1:
                keep(check._subject, (1 - use) * SLACK / _CLEAR)
        elif check.kind in _LINEAR:
            keep(check._subject, 1 - use if use < 2 else -1 - math.log(use / 2))
        else:
            keep(check._subject, -math.log(max(use, 1e-3)))
    return margins


def _plane_checks(site: Site, runs: Sequence[Run], states: Sequence[State], bars: bool, mesh: bool) -> Iterator[Check]:
    by_member = {member: run for run in runs for member in run.members}
    for run in runs:
        if run.bars and bars:
            yield from detail_tie(run, choose_bars(run, states, by_member), states, by_member)[1]
        elif run.bars or run.given("area"):
            run.bars = lightest_bars(run)
            yield from strength_checks(run)
    for state in states:
        yield from (*strut_checks(state), *node_checks(state), *bearing_checks(state))
    yield from distributed_checks(site, states)
    if site.truss.settings.mesh or site.dropped:
        bands = [
            (band, state.name) for state in states for band in state.struts.values() if mesh and band.shape == "bottle"
        ]
        bottles = [bottle for band, name in bands if (bottle := bottle_of(band, name))]
        yield from mesh_design(site, bottles, states)[1]
    if mesh:
        yield from corbel_design(site, by_member)[1]


def _clearances(
    site: Site, boundary: Boundary, runs: Sequence[Run], states: Sequence[State]
) -> Iterator[tuple[tuple[Any, ...], float]]:
    """The gap in mm beside each tie and strut. The fit checks themselves say nothing until they fail."""
    for run in runs:
        for member in run.members:
            yield (
                ("room", member),
                min(site.tie_room(site.axes[member]) - (run.width or 0.0), 10 * _CLEAR) / 2 + SLACK / 2,
            )
    if not voids(boundary).is_empty:
        for state in states:
            for member, band in state.struts.items():
                if all(node.bearings or node.anchors for node in band.nodes):
                    yield ("clear", member), clearance(boundary, band.polygon)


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
