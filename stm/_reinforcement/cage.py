"""Each bar of a design's ties, links and mesh, in three coordinates.

Through the thickness, each set of bars is spread from cover to cover as if it were alone, as its checks take it.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import NamedTuple

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from .._base.bars import BarSize, metric, parse_bars
from .._base.boundary import Vector, along, minus, unit
from .._base.materials import Mesh
from .._base.text import label
from .centre_lines import Arc, CentreLine, Point3, closed_link, heading_of, least_radius, moved, squarely_bent
from .groups import Bar
from .records import Links, SplittingLegs, Tie, TieEnd

_LINK_TAIL = 10  # diameters
_USUAL_SPACING = 200.0  # mm, of a mesh that is given by its areas alone
_THROUGH = (0.0, 0.0, 1.0)


class Formwork(NamedTuple):
    """The concrete of a 2D model, as far as it is known."""

    region: Polygon | MultiPolygon | None = None
    thickness: float | None = None
    cover: float = 0.0

    def outermost(self, diameter: float) -> float:
        """The z of a bar that has just its cover."""
        return max((self.thickness or 0.0) / 2 - self.cover - diameter / 2, 0.0)


def tie_bars(tie: Tie, formwork: Formwork) -> Iterator[Bar]:
    """The bars of a tie. Where it ends in a loop or a link, two legs of a layer make one bar.

    A band of the mesh has bars of its own only if they must be bent.
    """
    if tie.bars is None or (tie.from_mesh and all(end.anchorage in ("straight", "cut", "") for end in tie.ends)):
        return
    bars, use = parse_bars(tie.bars), f"tie {label(tie.element)}"
    if len(tie.axis[0]) == 3:
        yield from (Bar("tie", use, tie.element, size, CentreLine(tie.axis), tie.chosen) for size in bars.each)
        return
    for row, straight in zip(tie.rows, tie._straight_parts(), strict=True):
        ends = [_LayerEnd.of(end, straight[::way]) for end, way in zip(tie.ends, (1, -1), strict=True)]
        for size, line in _layer_bars(ends, parse_bars(row).each, formwork.outermost(bars.diameter)):
            yield Bar("tie", use, tie.element, size, line, tie.chosen)


class _LayerEnd(NamedTuple):
    """One end of a layer at z = 0: its line beyond the straight part, and whether it turns through the thickness."""

    line: CentreLine
    turns: bool
    mandrel: float | None

    @classmethod
    def of(cls, end: TieEnd, straight: Sequence[Vector]) -> "_LayerEnd":
        """`straight` runs from this end of the layer to the other."""
        if line := end._line_of(*straight):
            steps = line.steps if isinstance(line.steps[0], Arc) else line.steps[1:]
            return cls(CentreLine(steps), end.anchorage in ("loop", "link"), end.mandrel)
        return cls(CentreLine(((*straight[0], 0.0),)), False, None)


def _layer_bars(
    ends: Sequence[_LayerEnd], sizes: Sequence[BarSize], outermost: float
) -> Iterator[tuple[BarSize, CentreLine]]:
    levels = np.linspace(-outermost, outermost, len(sizes)).tolist() if len(sizes) > 1 else [0.0]
    first, last = sorted(ends, key=lambda end: end.turns)
    pairs = len(sizes) // 2
    for k in range(pairs):
        (one, other), both = sizes[2 * k : 2 * k + 2], (levels[k], levels[k - pairs])
        if last.turns and one == other and outermost:
            yield one, _two_legs(first, last, both, one.diameter)
        else:
            yield from (
                (size, _one_leg(first, last, z, size.diameter, outermost))
                for size, z in zip((one, other), both, strict=True)
            )
    if len(sizes) % 2:
        yield sizes[-1], _one_leg(first, last, 0.0, sizes[-1].diameter, outermost)


def _turning_points(first: _LayerEnd, last: _LayerEnd, diameter: float) -> tuple[Point3, Point3, float]:
    """Where a layer's straight part ends, with room for the outside of a turn, and the radius of that turn."""
    start, end = first.line.points[0], last.line.points[0]
    heading, mandrel = heading_of(start, end), max(first.turns * (first.mandrel or 0.0), last.mandrel or 0.0)
    radius = (mandrel + diameter) / 2 if mandrel else least_radius(diameter)
    return moved(start, heading, first.turns * diameter / 2), moved(end, heading, -diameter / 2), radius


def _two_legs(first: _LayerEnd, last: _LayerEnd, levels: tuple[float, float], diameter: float) -> CentreLine:
    """A U-bar that turns at the last end, or a closed link if it turns at both."""
    start, end, radius = _turning_points(first, last, diameter)
    near, far = levels
    corners = [moved(point, _THROUGH, z) for point, z in ((start, near), (end, near), (end, far), (start, far))]
    if first.turns:
        return closed_link(corners, radius, _LINK_TAIL * diameter)
    before, after = first.line._reversed()._shifted((0.0, 0.0, near)), first.line._shifted((0.0, 0.0, far))
    return CentreLine((*before.steps, *squarely_bent(corners, radius).arcs, *after.steps))


def _one_leg(first: _LayerEnd, last: _LayerEnd, z: float, diameter: float, outermost: float) -> CentreLine:
    """A single bar. An odd leg among loops or links is hooked through the thickness where they turn."""
    start, end, radius = _turning_points(first, last, diameter)
    radius = min(radius, outermost)
    z = math.copysign(max(abs(z), 2 * radius - outermost), z) if last.turns else z  # the hook must keep its cover
    tail = min(max(_LINK_TAIL * diameter, outermost), math.dist(start, end) / 2)
    halves = []
    for half, tip, other in ((first, start, end), (last, end, start)):
        heading = heading_of(other, tip)
        hook = Arc(moved(tip, heading, -radius), heading, (0.0, 0.0, math.copysign(1, -z)), radius, math.pi)
        halves.append(CentreLine((hook, hook._past(tail))) if half.turns else half.line)
    return CentreLine((*halves[0]._reversed().steps, *halves[1].steps))._shifted((0.0, 0.0, z))


def link_bars(links: Links | SplittingLegs, formwork: Formwork) -> Iterator[Bar]:
    """A closed link for every two legs of a size, and for an odd one."""
    role, use = ("link", "corbel links") if isinstance(links, Links) else ("splitting", "splitting links")
    legs = Counter(parse_bars(links.bars).each if links.bars else ())
    sizes = [size for size, count in legs.items() for _ in range(math.ceil(count / 2))]
    for size, (start, end) in zip(sizes, cycle(links.lines)):
        diameter, direction, z = size.diameter, unit(minus(end, start)), formwork.outermost(size.diameter)
        start, end = along(start, direction, diameter / 2), along(end, direction, -diameter / 2)
        corners = [(*start, -z), (*end, -z), (*end, z), (*start, z)]
        line = closed_link(corners, least_radius(diameter), _LINK_TAIL * diameter)
        yield Bar(role, f"{use} at {links.node}", links.node, size, line, links.chosen)


def mesh_bars(mesh: Mesh, formwork: Formwork, chosen: bool) -> Iterator[Bar]:
    """Straight bars on both faces, from cover to cover, with the horizontal ones outermost.

    A mesh that is given by its areas alone has bars of the equivalent diameter.
    """
    inside = formwork.region and formwork.region.buffer(-formwork.cover, join_style="mitre")
    if not (inside and formwork.thickness):
        return
    beneath = 0.0
    for way, (direction, area) in enumerate(mesh._areas.items()):
        if not area:
            continue
        spacing = mesh.spacing or _USUAL_SPACING
        size, spacing = mesh._grid.get(direction) or (metric(math.sqrt(area * spacing / (500 * math.pi))), spacing)
        z = formwork.outermost(size.diameter + 2 * beneath)
        for start, end in _rows(inside, way, spacing, size.diameter):
            for face in (-z, z):
                yield Bar("mesh", f"mesh, {direction}", None, size, CentreLine(((*start, face), (*end, face))), chosen)
        beneath = size.diameter


def _rows(inside: Polygon | MultiPolygon, way: int, spacing: float, diameter: float) -> Iterator[tuple[Vector, Vector]]:
    """The pieces inside a shape of evenly spaced lines along x if `way` is 0, or else along y."""
    low, high = np.reshape(inside.bounds, (2, 2))
    count = max(math.floor((high[1 - way] - low[1 - way] - diameter) / spacing + 1e-9), 0) + 1
    for row in range(count):
        ends = np.array([low, high])
        ends[:, 1 - way] = (low[1 - way] + high[1 - way]) / 2 + (row - (count - 1) / 2) * spacing
        for piece in shapely.get_parts(shapely.LineString(ends).intersection(inside)):
            if piece.length > diameter:
                (x1, y1), *_, (x2, y2) = piece.coords
                yield (x1, y1), (x2, y2)
