"""An upper bound on the load of a reinforced region, from straight cuts through it.

One side of a cut moves rigidly against the other. Where they part by u across a cut whose normal is n, concrete with no
tension dissipates fc·t·(|u| − u·n)/2 on each unit of length, and a bar along e dissipates As·fy·|u·e|. If the loads do
more work than that in any motion, the region cannot carry them. Nothing here knows of struts or nodal zones.

Each cut has its own axes: s along it from its origin, and d to its left. A motion is a slip along the cut, an opening
at the origin and a turn about the origin. Forces are in kN and lengths in mm.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, product
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from .._base.boundary import Vector, boundary_of
from .truss import Floats

_ASIDE = 1.5  # mm by which a cut misses the point that places it, so that a load on a face has a definite side
_EVEN, _MOST_SQUARE, _MOST_CORNERS = 12, 64, 12
_HINGES = np.array([-1, -0.98, -0.94, -0.86, -0.72, -0.5, 0, 0.5, 0.72, 0.86, 0.94, 0.98, 1])
_SLIDES = np.radians([0, 15, 30, 50, 90, 130, 150, 165])
_FIRST_MOTIONS = np.concatenate(
    (
        np.column_stack((0 * _HINGES, -_HINGES, 1 + 0 * _HINGES)),
        np.column_stack((np.cos(_SLIDES), np.sin(_SLIDES), 0 * _SLIDES)),
    )
)
_STEPS = np.array(list(product((0, -1, -0.4, 0.4, 1), repeat=3)))
_REFINED, _ROUNDS = 3, 6


class Loads(NamedTuple):
    """Everything that acts on a region, its reactions included.

    Attributes:
        lines: (loads, 2, 2): the two ends of the line over which each force is spread. They may be one point.
        forces: (combinations, loads, 2).
        weights: of each mm² of the region, downward, by combination.
    """

    lines: Floats
    forces: Floats
    weights: Floats


class Strengths(NamedTuple):
    """What can carry force across a cut.

    Attributes:
        concrete: its compression on each mm of a cut.
        mesh: the force of the horizontal bars in each mm of height, and of the vertical ones in each mm of length.
        bars: (bars, 2, 2): the two ends of each.
        yields: the force of each bar.
        plain: the least that `mesh` is taken to be on a cut that no bar crosses.
    """

    concrete: float
    mesh: Vector
    bars: Floats
    yields: Floats
    plain: float


class WorstCut(NamedTuple):
    """A cut, the number of a combination, and the loads over the most that the cut can carry.

    Attributes:
        ends: where the cut first enters the concrete and last leaves it.
        pieces: the parts of it that lie in the concrete.
        forces: across the cut with tension positive, along it, and the moment about its middle in kN·mm.
    """

    utilisation: float
    combination: int
    ends: tuple[Vector, Vector]
    pieces: tuple[tuple[Vector, Vector], ...]
    forces: tuple[float, float, float]


@dataclass(frozen=True)
class Cuts:
    """Straight lines, each from an origin along a unit vector."""

    origins: Floats
    directions: Floats

    def __getitem__(self, which: Any) -> "Cuts":
        return Cuts(self.origins[which], self.directions[which])

    def turned(self, vectors: Floats) -> tuple[Floats, Floats]:
        """The parts of some vectors along each cut and to its left, as (cuts, vectors)."""
        return self.directions @ vectors.T, self.directions @ (vectors[:, ::-1] * (1, -1)).T

    def placed(self, points: Floats) -> tuple[Floats, Floats]:
        """s and d of some points, as (cuts, points). d is rounded, so that a corner's two edges agree on its side."""
        (x, y), (dx, dy), (s, d) = self.origins.T, self.directions.T, self.turned(points)
        return s - (x * dx + y * dy)[:, None], (d - (y * dx - x * dy)[:, None]).round(6)

    def crossings(self, lines: Floats) -> tuple[Floats, Any]:
        """s where each cut crosses some lines, in order and padded with infinity, and which line each is."""
        (s0, d0), (s1, d1) = self.placed(lines[:, 0]), self.placed(lines[:, 1])
        crosses = (d0 > 0) != (d1 > 0)
        stations = np.where(crosses, s0 + (s1 - s0) * d0 / np.where(crosses, d0 - d1, 1.0), np.inf)
        order = np.argsort(stations, 1)[:, : crosses.sum(1).max(initial=0)]
        return np.take_along_axis(stations, order, 1), order

    def left_parts(self, lines: Floats) -> tuple[Floats, Floats, Floats, Floats, Floats]:
        """The share of each line that is left of each cut, then s and d of that part's start and of its end."""
        (s0, d0), (s1, d1) = self.placed(lines[:, 0]), self.placed(lines[:, 1])
        meeting = d0 / np.where((d0 > 0) != (d1 > 0), d0 - d1, np.inf)
        start, end = np.where(d0 > 0, 0.0, meeting), np.where(d1 > 0, 1.0, meeting)
        return end - start, s0 + start * (s1 - s0), d0 + start * (d1 - d0), s0 + end * (s1 - s0), d0 + end * (d1 - d0)


@lru_cache(maxsize=64)
def faces_of(region: Polygon | MultiPolygon) -> tuple[Floats, Floats]:
    """The region's edges as (edges, 2, 2), with the concrete on their left, and its sharpest re-entrant corners."""
    edges = boundary_of(region).edges
    lines, headings = np.array([(e.start, e.end) for e in edges]).round(6), np.array([e.direction for e in edges])
    ends: Any = shapely.points(lines[:, 1])
    before = headings[shapely.STRtree(ends).nearest(shapely.points(lines[:, 0]))]
    turns = (before[:, 0] * headings[:, 1] - before[:, 1] * headings[:, 0]).round(6)
    order = np.argsort(turns, kind="stable")
    return lines, _thinned(lines[order[turns[order] < -1e-3], 0], 4 * _MOST_CORNERS)


def _thinned(items: Floats, most: int) -> Floats:
    return items if len(items) <= most else items[np.linspace(0, len(items) - 1, most).round().astype(int)]


def square_cuts(axis: int, stations: Floats) -> Cuts:
    """Upright cuts at some x if `axis` is 0, and level ones at some y if it is 1."""
    return Cuts(np.outer(stations, np.eye(2)[axis]), np.tile(np.eye(2)[1 - axis], (len(stations), 1)))


def likely_cuts(region: Polygon | MultiPolygon, loads: Loads, bars: Floats) -> Cuts:
    """Upright and level cuts wherever something changes, and skew ones between plates' edges and re-entrant corners."""
    corners, bounds = faces_of(region)[1], region.bounds
    spread = (loads.lines[:, 0] != loads.lines[:, 1]).any(1)
    largest = np.argsort(-abs(loads.forces[:, spread]).sum(2).max(0, initial=0).round(6), kind="stable")
    edges = loads.lines[spread][largest].reshape(-1, 2)
    found = []
    for axis in (0, 1):
        changes = np.concatenate((corners[:, axis], edges[:, axis], loads.lines[:, :, axis].mean(1)))
        changes = _thinned(np.unique(changes.round(1)), _MOST_SQUARE // 2)
        stops = bars[abs(bars[:, 0, axis] - bars[:, 1, axis]) > abs(bars[:, 0, 1 - axis] - bars[:, 1, 1 - axis])]
        stations = (
            changes - _ASIDE,
            changes + _ASIDE,
            _thinned(np.unique((stops[:, :, axis].min(1) - _ASIDE).round(1)), _EVEN),
            _thinned(np.unique((stops[:, :, axis].max(1) + _ASIDE).round(1)), _EVEN),
            np.linspace(bounds[axis], bounds[axis + 2], _EVEN + 1)[1:-1],
        )
        found.append(square_cuts(axis, np.concatenate(stations)))
    distinct = list(dict.fromkeys(map(tuple, edges.round(1).tolist())))[:_MOST_CORNERS]
    points = [*distinct, *map(tuple, _thinned(corners, _MOST_CORNERS).tolist())]
    pairs = [(a, (b[0] - a[0], b[1] - a[1])) for a, b in combinations(points, 2)]
    pairs += [(point, (1.0, rise)) for point in points for rise in (-1.0, 1.0)]
    skew = np.array([pair for pair in pairs if min(map(abs, pair[1])) > 0.02 * max(map(abs, pair[1]))])
    if len(skew):
        found.append(Cuts(skew[:, 0], skew[:, 1] / np.hypot(*skew[:, 1].T)[:, None]))
    return Cuts(np.concatenate([c.origins for c in found]), np.concatenate([c.directions for c in found]))


def resultants(region: Polygon | MultiPolygon, loads: Loads, cuts: Cuts) -> Floats:
    """What acts left of each cut, as (cuts, combinations, 3): along it, across it, and the moment about its origin.

    A truss may be out of balance by rounding, so where less acts on the right, that side's loads are reversed instead.
    """
    share, s0, d0, s1, d1 = cuts.left_parts(loads.lines)
    (dx, dy), (fx, fy) = cuts.directions.T[:, :, None], loads.forces.transpose(2, 1, 0)

    def summed(part: Floats, s: Floats, d: Floats, area: Floats, area_s: Floats, area_d: Floats) -> Floats:
        x, y = part @ fx, part @ fy - np.outer(area, loads.weights)
        sx, sy = (part * s) @ fx, (part * s) @ fy - np.outer(area_s, loads.weights)
        ax, ay = (part * d) @ fx, (part * d) @ fy - np.outer(area_d, loads.weights)
        return np.stack((dx * x + dy * y, dx * y - dy * x, dx * (sy - ax) - dy * (sx + ay)), 2)

    area = area_s = area_d = np.zeros(len(share))
    if loads.weights.any():
        # Triangles from the origin to the edges' left parts cover the left side: those along the cut have no area.
        _, e0, f0, e1, f1 = cuts.left_parts(faces_of(region)[0])
        triangles = (e0 * f1 - e1 * f0) / 2
        area, area_s, area_d = (np.sum(triangles * arm, 1) for arm in (1.0, (e0 + e1) / 3, (f0 + f1) / 3))
    left = summed(share, (s0 + s1) / 2, (d0 + d1) / 2, area, area_s, area_d)
    whole, centre = np.full(len(share), region.area), cuts.placed(shapely.get_coordinates(region.centroid))
    total = summed(1 + 0 * share, *cuts.placed(loads.lines.mean(1)), whole, *(whole * arm[:, 0] for arm in centre))
    heavier = (share - 0.5) @ np.hypot(fx, fy) > 0
    return np.asarray(left - heavier[:, :, None] * total, float)


class _Crossed:
    """The concrete and steel that each cut crosses. s is measured from the cut's middle, in halves of its length."""

    def __init__(self, cuts: Cuts, stations: Floats, strengths: Strengths) -> None:
        finite = np.isfinite(stations)
        low, high = stations[:, 0], np.where(finite, stations, -np.inf).max(1)
        self.middle, self.half = (low + high) / 2, (high - low) / 2
        self.strengths, self.directions = strengths, cuts.directions
        ends = np.where(finite, self._scaled(stations), 0.0)
        self.starts, self.ends = ends[:, 0::2], ends[:, 1::2]
        self.lengths = (self.ends - self.starts) * self.half[:, None]
        at, which = cuts.crossings(strengths.bars)
        spans = strengths.bars[:, 1] - strengths.bars[:, 0]
        yields = spans * (strengths.yields / np.hypot(*spans.T))[:, None]
        self.mesh = np.maximum(strengths.mesh, np.where(np.isfinite(at).any(1), 0.0, strengths.plain)[:, None])
        self.bar_at = np.where(np.isfinite(at), self._scaled(at), 0.0)
        self.bar_along, self.bar_across = (
            np.take_along_axis(part, which, 1) * np.isfinite(at) for part in cuts.turned(yields)
        )

    def _scaled(self, stations: Floats) -> Floats:
        return np.asarray((stations - self.middle[:, None]) / self.half[:, None], float)

    def utilisations(self, rows: Any, motions: Floats, loads: Floats, least: float) -> Floats:
        """Work over dissipation as (cuts, motions, combinations), for each motion in the sense that the loads drive."""
        slip, opening, turn = motions.transpose(2, 0, 1)[..., None]
        first, last = (opening + turn * end[rows, None] for end in (self.starts, self.ends))
        lengths, (dx, dy) = self.lengths[rows, None], self.directions[rows].T[:, :, None, None]
        concrete, (horizontal, vertical) = self.strengths.concrete / 2, self.mesh[rows].T[:, :, None, None]
        spread = concrete * _mean_size(slip, first, last)
        spread += horizontal * abs(dy) * _mean_absolute(slip * dx - first * dy, slip * dx - last * dy)
        spread += vertical * abs(dx) * _mean_absolute(slip * dy + first * dx, slip * dy + last * dx)
        opened = opening + turn * self.bar_at[rows, None]
        stretch = slip * self.bar_along[rows, None] + opened * self.bar_across[rows, None]
        both_senses = (spread * lengths).sum(2) + abs(stretch).sum(2)
        parting = concrete * ((first + last) / 2 * lengths).sum(2)
        work = motions @ loads.transpose(0, 2, 1)
        dissipation = both_senses[..., None] - np.sign(work) * parting[..., None]
        return np.asarray(abs(work) / np.maximum(dissipation, least), float)


def _mean_absolute(a: Floats, b: Floats) -> Floats:
    """The mean of |v| as v runs from a to b."""
    sizes = abs(a) + abs(b)
    return np.asarray(sizes / 2 + np.minimum(a * b, 0.0) / (sizes + 1e-30), float)


def _mean_size(slip: Floats, a: Floats, b: Floats) -> Floats:
    """The mean of √(slip² + v²) as v runs from a to b."""
    slip, change = abs(slip) + 1e-12, b - a
    size_a, size_b = np.hypot(slip, a), np.hypot(slip, b)
    integral = b * size_b - a * size_a + slip**2 * (np.arcsinh(b / slip) - np.arcsinh(a / slip))
    steady = abs(change) < 1e-5
    return np.where(steady, size_a + size_b, integral / np.where(steady, 1.0, change)) / 2


def worst_cut(region: Polygon | MultiPolygon, loads: Loads, strengths: Strengths, cuts: Cuts) -> WorstCut | None:
    """The cut that comes nearest to failing, or goes furthest beyond it; None if none of them crosses concrete."""
    stations = cuts.crossings(faces_of(region)[0])[0]
    if not stations.size:
        return None
    inside = np.where(np.isfinite(stations), stations, 0.0)
    real = (inside[:, 1::2] - inside[:, 0::2]).sum(1) > 10 * _ASIDE
    if not real.any():
        return None
    cuts, stations = cuts[real], stations[real]
    crossed, acting = _Crossed(cuts, stations, strengths), resultants(region, loads, cuts)
    acting[:, :, 2] = (acting[:, :, 2] - acting[:, :, 1] * crossed.middle[:, None]) / crossed.half[:, None]
    least = 1e-4 * float(abs(loads.forces).max(initial=0)) + 1e-9  # so that rounding alone fails no bare cut
    motions = np.broadcast_to(_FIRST_MOTIONS, (len(stations), *_FIRST_MOTIONS.shape))
    uses = crossed.utilisations(slice(None), motions, acting, least)
    by_cut = uses.reshape(len(uses), -1)
    rows = np.argsort(-by_cut.max(1).round(9), kind="stable")[:_REFINED]
    first, names = np.divmod(by_cut[rows].argmax(1), uses.shape[2])
    # Shear and bending together turn a side about a point off the cut. Search for it round the best hinge or slide.
    best, own, each = _FIRST_MOTIONS[first], acting[rows, names][:, None], np.arange(len(rows))
    for count in range(_ROUNDS):
        trials = best[:, None] + 0.3 * 0.45**count * _STEPS
        uses = crossed.utilisations(rows, trials, own, least)[:, :, 0]
        best = trials[each, uses.argmax(1)]
    winner = int(uses.max(1).round(9).argmax())
    row = rows[winner]
    points = (cuts.origins[row] + np.outer(stations[row][np.isfinite(stations[row])], cuts.directions[row])).tolist()
    pieces = tuple((tuple(a), tuple(b)) for a, b in zip(points[0::2], points[1::2], strict=True))
    along, across, moment = own[winner, 0].tolist()
    forces = across, along, moment * float(crossed.half[row])
    return WorstCut(float(uses[winner].max()), int(names[winner]), (pieces[0][0], pieces[-1][1]), pieces, forces)
