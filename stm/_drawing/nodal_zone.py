"""The detail of one nodal zone, with each of its faces dimensioned."""

import math
from dataclasses import replace
from string import ascii_lowercase

import shapely

from .._base.boundary import Vector, cross, dot, left, minus, opposite, unit
from .._base.text import label, num
from .._design.result import Design
from .._design.shapes import Face, Zone
from .._model.parts import Name
from . import style
from .elements.concrete import region_of
from .style import Style
from .vignette import HEIGHT, WIDTH, Vignette

_ZONE = Style("nodal zone", 0, style.INK, 0.9, fill="#aab4c0")
_BAND = Style("strut width", 0, style.STRUT_BLUE, 0.4, fill="#bcd9f290")
_BEARING = Style("bearing face", 0, style.LOAD_PURPLE, 2.6)
_AXES = {"tension": replace(style.TIE, width=0.6), "compression": replace(style.STRUT, width=0.8, dash=(6, 3))}
_MARGIN = 42.0  # points round the zone, for the dimensions
_LEAST = 0.01  # mm; a shorter face has no direction


def lettered_faces(zone: Zone) -> dict[str, Face]:
    """A zone's faces, by the letters that its detail gives them."""
    count = len(ascii_lowercase)
    return {ascii_lowercase[k % count] + "′" * (k // count): face for k, face in enumerate(zone.faces)}


def zone_svg(design: Design, name: Name) -> str:
    """A zone in its concrete, with the struts, ties and bars that meet there."""
    truss, zone = design._truss, design._zones[name]
    points = {node: (x, y) for node, (x, y) in zip(truss.names, truss.points.tolist(), strict=True)}
    ends = [end for face in zone.faces for end in (face.start, face.end)]
    x0, y0, x1, y1 = shapely.MultiPoint([*zone.polygon.exterior.coords, *ends, points[name]]).bounds
    scale = min((WIDTH - 2 * _MARGIN) / max(x1 - x0, 1.0), (HEIGHT - 2 * _MARGIN) / max(y1 - y0, 1.0))
    view = Vignette(((x0 + x1) / 2, (y0 + y1) / 2), scale)
    if (region := region_of(truss)) is not None:
        view.area(replace(style.OUTLINE, fill=style.CONCRETE.fill), region)
    for strut in design._struts:
        if name in strut.nodes:
            view.area(_BAND, strut.polygon)
    view.area(_ZONE, zone.polygon)
    for tie in design.reinforcement.ties:
        if name in tie.nodes and tie.area:
            view.lines(
                replace(style.BAR, edge=style.QUIET, width=1.1),
                [*tie._straight_parts(), *(path for end in tie.ends for path in end.paths)],
            )
            view.lines(style.ANCHOR_PLATE, [end.plate for end in tie.ends if end.plate])
    view.lines(_BEARING, [(face.start, face.end) for face in zone.faces if face.kind == "bearing"])
    factor = truss.settings.units.factor("mm")
    for letter, face in lettered_faces(zone).items():
        if math.dist(face.start, face.end) > _LEAST:
            outward, size = _measured(face, points)
            # A zone whose forces are in line has its faces inside it.
            inside = len(zone.faces) < 3
            corners = [(x, y) for x, y in zone.polygon.exterior.coords] if inside else []
            view.dimension((face.start, face.end), outward, f"{letter} = {num(size / factor)}", corners)
    for member, direction in truss.incident[truss.index[name]]:
        pair = truss.pairs[member]
        force = max((solution._solved.values[member] for solution in design.solutions.values()), key=abs)
        look = _AXES.get(design.solution._solved.state(force), style.IDLE)
        view.lines(look, [[points[node] for node in pair]])
        view.name_ray(points[name], (direction[0], direction[1]), truss.lengths[member], label(pair), look.edge)
    view.dot(points[name])
    return view.svg(f"Nodal zone {name}")


def _measured(face: Face, points: dict[Name, Vector]) -> tuple[Vector, float]:
    """The way out of the zone through a face, and its size across that: a member's width, or else its own length."""
    span = minus(face.end, face.start)
    normal = opposite(left(unit(span)))  # faces run anticlockwise
    if face.member is not None:
        axis = unit(minus(points[face.member[1]], points[face.member[0]]))
        if math.isclose(abs(cross(axis, span)), face.width, rel_tol=1e-6):
            return axis if dot(axis, normal) > 0 else opposite(axis), face.width
    return normal, math.hypot(*span)
