"""The closed links of corbels, and the link legs through the thickness at nodes."""

import math
from collections.abc import Iterable, Iterator
from functools import partial

from ..._base.bars import Bars, parse_bars
from ..._base.boundary import Vector, along, left, opposite
from ..._reinforcement.records import Links, SplittingLegs
from ..basis import Basis
from ..checks.corbel import LinkNeed, link_need
from ..checks.splitting import lap_leg_needs, large_bar_leg_needs, plate_leg_need
from ..detailed import Detailed
from ..geometry.corbels import UP, Corbel, corbels_of
from ..geometry.spreading import NarrowPlate, narrow_plates
from .bars import candidates

_Line = tuple[Vector, Vector]


def choose_corbel_links(detailed: Detailed) -> dict[int, Links]:
    """For each corbel that needs links: those given, or else the given mesh, or else the lightest that serve."""
    basis, found = detailed.basis, {}
    for corbel in corbels_of(basis):
        need = link_need(detailed, corbel)
        if not (need and need.area.value):
            continue
        given, mesh = basis.truss.options_at(corbel.node).corbel_links, basis.settings.mesh
        bars, chosen = parse_bars(given) if given else None, given is None and mesh is None
        if chosen:
            sets = (bars for _, bars in candidates(basis, need.area.value, paired=True, least=4))
            bars = min(sets, key=partial(_awkwardness, extent=need.extent))
        area = bars.area if bars else corbel.mesh_area(mesh, need.direction, need.extent)
        lines = tuple(_corbel_lines(corbel, need, max(bars.count // 2, 1) if bars else 0))
        name, notation = basis.names[corbel.node], str(bars) if bars else None
        found[corbel.node] = Links(name, need.direction, need.area.value, area, notation, chosen, lines)
    return found


def _awkwardness(legs: Bars, extent: float) -> tuple[bool, bool, float]:
    """Links closer than 50 mm are the worst, and then thick ones."""
    return extent / (legs.count / 2) < 50, legs.diameter > 16, legs.area


def _corbel_lines(corbel: Corbel, need: LinkNeed, count: int) -> Iterator[_Line]:
    (root, y), extent = corbel.root, need.extent
    for k in range(count):
        if need.direction == "horizontal":
            yield _across(corbel.basis, (root, y + corbel.down[1] * extent * (k + 1) / count), (1.0, 0.0))
        else:
            x = corbel.face + corbel.way * (need.shear_span / 2 + extent * ((k + 0.5) / count - 0.5))
            yield _across(corbel.basis, (x, y), UP)


def _across(basis: Basis, point: Vector, direction: Vector, most: float = math.inf) -> _Line:
    """A bar through a point from cover to cover, or as far as `most` each way."""
    first, second = (
        along(point, way, min(basis.boundary.ray(point, way) - basis.cover, most) if basis.boundary else most)
        for way in (opposite(direction), direction)
    )
    return first, second


def choose_legs(detailed: Detailed) -> dict[int, SplittingLegs]:
    """The legs at each node: those given, or else a set for its plates, one for its lap and one for its large bars."""
    basis = detailed.basis
    plates = [(geometry, plate) for geometry in detailed.geometries for plate in narrow_plates(geometry)]
    needs = [need for geometry, plate in plates if (need := plate_leg_need(geometry, plate))]
    needs += [need for tie in detailed.ties for need in (*lap_leg_needs(tie), *large_bar_leg_needs(tie))]
    asked: dict[int, dict[str, float]] = {n: {} for n, its in basis.truss.node_options.items() if its.splitting_bars}
    for need in needs:
        areas = asked.setdefault(need.node, {})
        areas[need.place.part] = max(areas.get(need.place.part, 0.0), need.area.value)
    found = {}
    for node, areas in sorted(asked.items()):
        given = basis.truss.options_at(node).splitting_bars
        if given != "none":
            bars = parse_bars(given) if given else _legs_for(basis, areas.values())
            plate = next((plate for _, plate in plates if plate.node == node), None)
            lines = tuple(_leg_lines(detailed, node, plate, math.ceil(bars.count / 2)))
            required = max(areas.values(), default=0.0)
            found[node] = SplittingLegs(basis.names[node], required, bars.area, str(bars), not given, lines)
    return found


def _legs_for(basis: Basis, areas: Iterable[float]) -> Bars:
    """The cheapest legs for each area, all together: thin ones, and no more than six for each, if that can be."""
    sizes = []
    for area in areas:
        sets = (bars for _, bars in candidates(basis, area))
        sizes += min(sets, key=lambda bars: (bars.diameter > 16, bars.count > 6)).each
    return Bars.of(sizes)


def _leg_lines(detailed: Detailed, node: int, plate: NarrowPlate | None, count: int) -> Iterator[_Line]:
    """Links within one thickness of a plate and as long as it; or else round the first member, along it."""
    basis, thickness = detailed.basis, detailed.basis.thickness or 0.0
    if plate:
        start, inward, half = plate.centre, plate.inward, plate.sides[0] / 2
    else:
        members = sorted(basis.truss.incident[node], key=lambda each: each[0] not in detailed.tie_of)
        member, (x, y) = members[0] if members else (-1, UP)
        width = detailed.tie_of[member].width if member in detailed.tie_of else None
        start, inward, half = basis.points[node], (x, y), (width or thickness) / 2
    depth = min(thickness, basis.boundary.ray(start, inward) if basis.boundary else math.inf) - 2 * basis.cover
    for k in range(count):
        yield _across(basis, along(start, inward, basis.cover + depth * (k + 0.5) / count), left(inward), half)
