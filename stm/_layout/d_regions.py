"""Saint-Venant's regions of discontinuity, where plane sections do not stay plane."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

import numpy as np
import shapely
from shapely import MultiPolygon, Point, Polygon

from .._analysis.truss import Truss, snapshot
from .._base.boundary import TOUCH, Boundary, Vector, along, opposite
from .._base.errors import ModelError
from .._model.model import Model
from .stretches import Faces, Stretch

_NEAR = 10 * TOUCH

Interval: TypeAlias = tuple[float, float]


def d_regions(model: Model) -> MultiPolygon:
    """The concrete within one member depth of a point load, a support, an opening or a change of section.

    The depth is that of the section there, whichever way the member runs, and the regions end on sections square to
    the member. Cuts, line loads and faces that taper or turn by 15 degrees or less are not discontinuities.

    Args:
        model: a 2D model with an outline. It needs no members.

    Returns:
        The regions, merged where they meet, from left to right and then upward. It is empty if there are none.
    """
    return regions_of(snapshot(model))


def regions_of(truss: Truss) -> MultiPolygon:
    """The D-regions of a model's snapshot."""
    if truss.dimensions != 2:
        raise ModelError("The model is 3D, and D-regions are found in the plane only: give a 2D model of a section.")
    boundary = truss.boundary
    if boundary is None:
        raise ModelError("The model has no outline, so it has no D-regions: give it an outline.")
    bodies = _polygons(boundary.region)
    forces = [Point(place) for place in _forces(truss, boundary)]
    owners = [int(shapely.distance(bodies, force).argmin()) for force in forces]
    regions = [
        region
        for number, body in enumerate(bodies)
        for region in _regions(body, [force for force, owner in zip(forces, owners, strict=True) if owner == number])
    ]
    return MultiPolygon(sorted(regions, key=lambda region: np.round(region.bounds, 3).tolist()))


def _forces(truss: Truss, boundary: Boundary) -> Iterator[Vector]:
    """Where each support and point load acts: at its node or, if it has a plate, on the face that the plate is on."""
    for node, options in truss.node_options.items():
        x, y = truss.points[node].tolist()
        point = x, y
        if (support := options.support) and not support.cut:
            ways = [(s * (axis == "x"), s * (axis == "y")) for axis in support.fix for s in (-1.0, 1.0)]
            way = min(ways, key=lambda way: boundary.ray(point, way) * (1 if way[1] else 3))
            yield along(point, way, boundary.ray(point, way)) if support.plate else point
        for load in options.loads:
            if (load.fx or load.fy) and not load.cut:
                way = (float(np.sign(load.fx)), 0.0) if abs(load.fx) > abs(load.fy) else (0.0, float(np.sign(load.fy)))
                way = way if boundary.is_near_exit(point, way) else opposite(way)
                yield along(point, way, boundary.ray(point, way)) if load.plate else point


def _regions(body: Polygon, forces: Sequence[Point]) -> list[Polygon]:
    """One piece of concrete, less the parts of its beams and columns that nothing disturbs."""
    holes = [Polygon(ring) for ring in body.interiors]
    # A hole of over half the area is the inside of a closed frame, whose sides are members in their own right.
    insides = [hole for hole in holes if hole.area > Polygon(body.exterior).area / 2]
    openings = [hole for hole in holes if hole not in insides]
    gross = Polygon(body.exterior, [hole.exterior for hole in insides])
    faces = Faces(gross)
    stretches = faces.stretches()
    if not stretches:
        return [body] if forces or holes or faces.notches else []
    rest = _polygons(gross.difference(shapely.union_all([s.band(0.0, s.length) for s in stretches])))
    tips = [piece for piece in rest if _is_tip(piece, stretches, faces.notches)]
    joints = [piece for piece in rest if piece not in tips]
    shapes = [stretch.shape for stretch in stretches]
    sources = [*forces, *openings]
    gaps = [shapely.distance([*shapes, *rest], source).min() for source in sources]
    calm: list[shapely.Geometry] = []
    for stretch in stretches:
        own = [tip for tip in tips if tip.distance(stretch.shape) < _NEAR]
        others = [*joints, *(shape for shape in shapes if shape is not stretch.shape)]
        contacts = shapely.get_parts(shapely.intersection(others, stretch.shape.buffer(_NEAR)))
        spans = [(end, end) for end in {stretch.end_near(_middle(part)) for part in contacts if not part.is_empty}]
        for source, gap in zip(sources, gaps, strict=True):
            if shapely.dwithin([stretch.shape, *own], source, gap + _NEAR).any():
                stations = [stretch.station((x, y)) for x, y in shapely.get_coordinates(source).tolist()]
                spans.append((min(stations), max(stations)))
        for start, end in _undisturbed(stretch, spans):
            calm.append(stretch.band(start, end))
            calm += [tip.buffer(TOUCH) for tip in own if stretch.end_near(_middle(tip)) in (start, end)]
    return _polygons(body.difference(shapely.union_all(calm)))


def _is_tip(piece: Polygon, stretches: Sequence[Stretch], notches: Sequence[Vector]) -> bool:
    """Whether concrete beyond a stretch is merely its skew, chamfered or rounded end."""
    touching = [stretch for stretch in stretches if stretch.shape.distance(piece) < _NEAR]
    if len(touching) != 1 or any(piece.distance(Point(notch)) < _NEAR for notch in notches):
        return False
    depth = touching[0].depth(touching[0].end_near(_middle(piece)))
    return bool(shapely.minimum_bounding_radius(piece) <= 0.75 * depth)


def _undisturbed(stretch: Stretch, spans: Sequence[Interval]) -> Iterator[Interval]:
    """The lengths of a stretch that are more than a depth from each span of disturbance."""
    reaches = [(start - stretch.depth(start), end + stretch.depth(end)) for start, end in spans]
    if stretch.section(0.0).distance(stretch.section(stretch.length)) < 0.2 * stretch.depth(0.0):  # a ring
        reaches += [(start + lap, end + lap) for start, end in reaches for lap in (-stretch.length, stretch.length)]
    reached = 0.0
    for start, end in (*sorted(reaches), (stretch.length, stretch.length)):
        if (limit := min(start, stretch.length)) > reached + _NEAR:
            yield reached, limit
        reached = max(reached, end)


def _middle(shape: shapely.Geometry) -> Vector:
    centre = shapely.centroid(shape)
    return centre.x, centre.y


def _polygons(shape: shapely.Geometry) -> list[Polygon]:
    """The polygons of a geometry, without the slivers that rounding leaves."""
    return [part for part in shapely.get_parts(shape) if isinstance(part, Polygon) and part.area > TOUCH * part.length]
