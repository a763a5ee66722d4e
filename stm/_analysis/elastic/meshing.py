"""Triangles that fill a region exactly.

The faces are divided, the inside is filled from nested triangular lattices, and the points are joined by Delaunay's
rule. That rule knows nothing of faces, so any piece of a face that it misses is split until none is missed.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial import Delaunay, cKDTree
from shapely import MultiPolygon, Polygon

from ..._base.boundary import TOUCH, Vector
from ..._base.errors import ModelError
from ..._base.text import point_text
from ..truss import Floats, Indices
from .sizing import MOST, Sizes, re_entrant, rings_of
from .triangles import cross

_SLACK = 1.42  # a side may be this much longer than is wanted before it is halved
_CORNER_HALVINGS = 100  # shared among all re-entrant corners, beyond two each
_AROUND = np.array([(1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)])
_LATTICE = np.array([(1.0, 0.0), (0.5, math.sqrt(3) / 2)])


def triangulate(region: Polygon | MultiPolygon, sizes: Sizes, stations: Sequence[Vector]) -> tuple[Floats, Indices]:
    """Points, and the three corners of each triangle. Those `stations` that lie on a face become points."""
    rings = _rings(region)
    faces = np.concatenate([np.stack([ring, np.roll(ring, -1, 0)], 1) for ring in rings])
    _refine_corners(region, sizes)
    pieces = _halved(_divided(faces, stations, sizes.spacing), sizes, faces)
    sizes.refine(pieces.mean(1), _SLACK * _lengths(pieces))
    pieces = _halved(pieces, sizes)
    shape = Polygon(rings[0], rings[1:])
    shapely.prepare(shape)
    points, cells = _joined(shape, pieces, _inner_points(shape, pieces, sizes))
    area = abs(cross(points[cells[:, 1]] - points[cells[:, 0]], points[cells[:, 2]] - points[cells[:, 0]])).sum() / 2
    if abs(area - region.area) > 1e-9 * region.area + 2 * TOUCH * region.length:
        raise ModelError("The triangles do not fill the concrete: remove slivers from the outline and the openings.")
    return points, cells


def _lengths(pieces: Floats) -> Floats:
    lengths: Floats = np.hypot(*(pieces[:, 1] - pieces[:, 0]).T)
    return lengths


def _refuse_too_many(points: int) -> None:
    if points > 1.5 * MOST:
        raise ModelError(
            f"The corners, thin parts and plates need over {3 * MOST:,} triangles: simplify the outline and the "
            "openings, or give a larger spacing."
        )


def _rings(region: Polygon | MultiPolygon) -> list[Floats]:
    """The corners of the outline and of each hole, with the concrete on the left."""
    rings = rings_of(region)
    first, second = shapely.STRtree(rings).query(rings, "dwithin", TOUCH)
    for one, other in zip(rings[first[first < second]], rings[second[first < second]], strict=True):
        where = point_text(shapely.get_coordinates(shapely.shortest_line(one, other))[0])
        raise ModelError(f"The concrete narrows to a point at {where}: widen it there, or cut it through.")
    return [shapely.get_coordinates(ring)[:-1] for ring in rings]


def _refine_corners(region: Polygon | MultiPolygon, sizes: Sizes) -> None:
    """Stress is unbounded at a re-entrant corner, so a cut through one balances only if the mesh is very fine there."""
    places, turns = re_entrant(region)
    halvings = min(sizes.halvings, 2 + _CORNER_HALVINGS / max(len(places), 1))
    sides = sizes.spacing / 2 ** (halvings * np.clip(turns / 90, 0.3, 1))
    sizes.refine(places, np.maximum(sides, 50 * TOUCH))


def _divided(faces: Floats, stations: Sequence[Vector], spacing: float) -> Floats:
    """The faces in pieces no longer than the spacing, broken at the stations."""
    marks, pieces = np.reshape(stations, (-1, 2)), []
    for (start, end), length in zip(faces, _lengths(faces).tolist(), strict=True):
        way, stops, apart = (end - start) / length, [0.0], min(spacing / 50, 1.0)
        for stop in np.sort((marks - start)[abs(cross(way, marks - start)) <= 1.0] @ way).tolist():
            stops += [stop] if stops[-1] + apart < stop < length - apart else []
        at = []
        for low, high in pairwise([*stops, length]):
            count = math.ceil((high - low) / spacing * (1 - 1e-9))
            at += [low + (high - low) * k / count for k in range(count)]
        points = np.vstack([start + np.outer(at, way), end])
        pieces.append(np.stack([points[:-1], points[1:]], 1))
    return np.concatenate(pieces)


def _split(pieces: Floats, at: Floats) -> Floats:
    return np.concatenate([np.stack([pieces[:, 0], at], 1), np.stack([at, pieces[:, 1]], 1)])


def _halved(pieces: Floats, sizes: Sizes, faces: Floats | None = None) -> Floats:
    """Pieces halved until they are short enough; given the faces, for the depth of concrete behind them too."""
    done = []
    while len(pieces):
        wanted = sizes(pieces.mean(1))
        if faces is not None:
            depths = _depths(pieces, faces, sizes.across * sizes.spacing)
            wanted = np.minimum(wanted, np.maximum(depths / sizes.across, sizes.spacing / 32))
        long = _lengths(pieces) > _SLACK * wanted
        done.append(pieces[~long])
        pieces = _split(pieces[long], pieces[long].mean(1))
        _refuse_too_many(len(pieces) + sum(map(len, done)))
    return np.concatenate(done)


def _depths(pieces: Floats, faces: Floats, reach: float) -> Floats:
    """How far it is from each piece to a face opposite, up to `reach`."""
    middles, ways = pieces.mean(1), (pieces[:, 1] - pieces[:, 0]) / _lengths(pieces)[:, None]
    inward, sides = ways[:, ::-1] * (-1, 1), (faces[:, 1] - faces[:, 0]) / _lengths(faces)[:, None]
    rays = np.asarray(shapely.linestrings(np.stack([middles, middles + reach * inward], 1)))
    piece, face = shapely.STRtree(np.asarray(shapely.linestrings(faces))).query(rays, "intersects")
    opposite = (ways[piece] * sides[face]).sum(1) < -0.5
    piece, face = piece[opposite], face[opposite]
    depths = np.full(len(pieces), reach)
    distances = cross(faces[face, 0] - middles[piece], sides[face]) / cross(inward[piece], sides[face])
    np.minimum.at(depths, piece, distances)
    return depths


def _inner_points(shape: Polygon, pieces: Floats, sizes: Sizes) -> Floats:
    """Points of a lattice about the middle of the region, which is halved wherever it is too coarse."""
    low, high = np.reshape(shape.bounds, (2, 2))
    centre, side = (low + high) / 2, sizes.spacing * 2.0 ** math.ceil(math.log2(math.dist(low, high) / sizes.spacing))
    tree = shapely.STRtree(np.asarray(shapely.linestrings(pieces)))
    places, kept = np.zeros((1, 2), np.int64), []
    while len(places):
        points = centre + side * places @ _LATTICE
        inside, wanted = shapely.contains_xy(shape, *points.T), sizes(points)
        gaps = np.full(len(points), np.inf)
        near, distances = tree.query_nearest(
            np.asarray(shapely.points(points)), max_distance=side, return_distance=True, all_matches=False
        )
        gaps[near[0]] = distances
        kept.append(points[inside & (gaps > 0.6 * wanted)])
        _refuse_too_many(len(pieces) + len(kept[-1]))
        coarse = 2 * places[(inside | (gaps < side)) & (side > _SLACK * wanted)]
        finer = np.concatenate([coarse, (coarse[:, None] + _AROUND).reshape(-1, 2)])
        unique = np.unique(finer[:, 0] + 1j * finer[:, 1])
        places, side = np.column_stack([unique.real, unique.imag]).astype(np.int64), side / 2
    return np.unique(np.concatenate(kept), axis=0)


def _joined(shape: Polygon, pieces: Floats, inner: Floats) -> tuple[Floats, Indices]:
    low, high = np.reshape(shape.bounds, (2, 2))
    # Points far outside keep the straight faces off the convex hull, where they would make triangles of no area.
    frame = math.dist(low, high) * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    for _ in range(40):
        rim, numbers = np.unique(pieces.reshape(-1, 2), axis=0, return_inverse=True)
        points = np.concatenate([rim, inner])
        count = len(points) + len(frame)
        cells = Delaunay(np.concatenate([points - (low + high) / 2, frame])).simplices.astype(np.intp)
        sides = np.sort(np.stack([cells, np.roll(cells, 1, 1)], 2), 2) @ (count, 1)
        missed = ~np.isin(np.sort(numbers.reshape(-1, 2), 1) @ (count, 1), sides)
        if not missed.any():
            cells = cells[(cells < len(points)).all(1)]
            used, corners = np.unique(cells[shapely.contains_xy(shape, *points[cells].mean(1).T)], return_inverse=True)
            return points[used], corners.reshape(-1, 3)
        lost = pieces[missed]
        if len(inner):
            crowding = cKDTree(inner).query_ball_point(lost.mean(1), _lengths(lost) / 2)
            inner = np.delete(inner, [k for group in crowding for k in group], 0)
        pieces = np.concatenate([pieces[~missed], _split(lost, _splitting_points(lost, shape))])
        _refuse_too_many(len(pieces))
    raise ModelError(f"The concrete has a sliver near {point_text(lost[0, 0])} that cannot be meshed: remove it.")


def _splitting_points(pieces: Floats, shape: Polygon) -> Floats:
    """Middles, but a power of two away from a corner: the two faces of a sharp one then stop splitting each other."""
    at_corner = np.isin(pieces @ (1, 1j), shapely.get_coordinates(shape) @ (1, 1j))
    lengths = _lengths(pieces)
    part = 2 ** np.round(np.log2(lengths / 2)) / lengths
    part = np.where(at_corner[:, 0], part, np.where(at_corner[:, 1], 1 - part, 0.5))
    return pieces[:, 0] + part[:, None] * (pieces[:, 1] - pieces[:, 0])
