"""The concrete: its outline, its openings and its mesh."""

import math

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from ..._analysis.truss import Floats, Truss
from ..._model.region import concrete_region
from .. import style
from ..scene import Scene
from .projection import Projection


def region_of(truss: Truss) -> Polygon | MultiPolygon | None:
    """The outline less the openings."""
    return concrete_region(truss.settings.outline, truss.settings.openings)


def draw_concrete(scene: Scene, seen: Projection) -> None:
    """The region with its openings crossed out or, in 3D, the prism on that plan."""
    region = region_of(seen.truss)
    if region is None:
        return
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(region))]
    if not seen.flat:
        _draw_prism(scene, seen, region, rings)
        return
    scene.add_area(style.CONCRETE, region)
    scene.add_lines(style.OUTLINE, rings)
    outline = seen.truss.settings.outline or region
    for opening in seen.truss.settings.openings:
        x0, y0, x1, y1 = opening.bounds
        diagonals = shapely.MultiLineString([[(x0, y0), (x1, y1)], [(x0, y1), (x1, y0)]])
        scene.add_lines(style.OPENING, _polylines(diagonals & opening & outline))


def _draw_prism(scene: Scene, seen: Projection, region: Polygon | MultiPolygon, rings: list[Floats]) -> None:
    rise = seen((0.0, 0.0, seen.truss.settings.thickness or 0.0))
    base = shapely.make_valid(shapely.transform(region, seen))
    faces = [base, shapely.transform(base, lambda points: points + rise)]
    for ring in rings:
        low = seen(ring)
        scene.add_lines(style.FAR_EDGE, [low, low + rise])
        sides = np.diff(ring, axis=0)
        headings = np.arctan2(sides[:, 1], sides[:, 0])
        sharp = np.cos(headings - np.roll(headings, 1)) < math.cos(math.radians(20))
        scene.add_lines(style.FAR_EDGE, np.stack([low[:-1], low[:-1] + rise], 1)[sharp])
        walls = np.stack([low[:-1], low[1:], low[1:] + rise, low[:-1] + rise], 1)
        faces += [shapely.MultiPoint(wall).convex_hull for wall in walls]
    scene.add_area(style.CONCRETE, shapely.union_all([face for face in faces if face.area > 1e-3], grid_size=1e-3))


def draw_mesh(scene: Scene, seen: Projection, spacing: float | None, *, horizontal: bool, vertical: bool) -> None:
    """A faint grid over a 2D region: at the mesh's spacing, if that is known and is not too fine to see."""
    region = region_of(seen.truss)
    if region is None or not seen.flat:
        return
    x0, y0, x1, y1 = region.bounds
    step = max(spacing or 200.0, seen.size / 80)

    def stations(low: float, high: float) -> Floats:
        count = max(int((high - low) / step), 1)
        return (low + high) / 2 + step * (np.arange(count, dtype=float) - (count - 1) / 2)

    lines = [[(x0, y), (x1, y)] for y in stations(y0, y1) if horizontal]
    lines += [[(x, y0), (x, y1)] for x in stations(x0, x1) if vertical]
    for line in lines:
        scene.add_lines(style.MESH, _polylines(shapely.LineString(line) & region))


def _polylines(shape: shapely.Geometry) -> list[Floats]:
    return [shapely.get_coordinates(part) for part in shapely.get_parts(shape)]
