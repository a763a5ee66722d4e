"""The outline and the openings."""

from collections import Counter
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from ..._analysis.truss import Floats
from ..._base.errors import ModelError
from ..._base.text import listed, num, plural
from ..._model.region import MOST_CORNERS
from .document import oversized
from .entities import Stroke
from .report import Report
from .snapping import NOISE, snapped, tell

_MOST_STROKES, _MOST_CROSSINGS = 10_000, 50_000


def concrete_of(
    outlines: list[Stroke], openings: list[Stroke], nodes: Floats, snap: float, report: Report
) -> tuple[Polygon | None, list[Polygon]]:
    """One outline with its openings. Any other shape is reported."""
    shapes, voids = _shapes(outlines, "outline", snap, report), _shapes(openings, "openings", snap, report)
    if not shapes:
        return None, voids
    outline = _main(shapes, nodes, snap)
    roomy = outline.buffer(snap + NOISE, join_style="mitre")
    shapely.prepare(roomy)
    inner = [shape for shape in shapes if shape is not outline and roomy.covers(shape)]
    if twins := [shape for shape in inner if shape.area > outline.area - 2 * (snap + NOISE) * outline.length]:
        report.notes.append(f"The outline is drawn {len(twins) + 1} times, and is read once.")
        inner = [shape for shape in inner if shape not in twins]
    if inner:
        count = plural(len(inner), "closed shape inside the outline is", "closed shapes inside the outline are")
        report.notes.append(f"{count} taken as void: {_described(inner, report)}.")
    if others := [shape for shape in shapes if shape is not outline and not roomy.covers(shape)]:
        report.notes.append(
            f"A model has one outline, which is that {_described([outline], report)}. "
            f"Left out: {'a second outline' if len(others) == 1 else f'{len(others)} other outlines'}, "
            f"{_described(others, report)}."
        )
    if outside := [shape for shape in voids if outline.intersection(shape).area <= 0]:
        report.notes.append(
            f"Left out: {plural(len(outside), 'opening')} outside the outline, {_described(outside, report)}."
        )
    return outline, [shape for shape in voids + inner if outline.intersection(shape).area > 0]


def _main(shapes: list[Polygon], nodes: Floats, snap: float) -> Polygon:
    """The smallest that holds most of the truss, which passes over a sheet's frame; else the largest."""
    points = shapely.STRtree(np.asarray(shapely.points(nodes[:, :2])))
    held = [len(points.query(shape, "dwithin", snap + NOISE)) for shape in shapes]
    holding = [shape for shape, count in zip(shapes, held, strict=True) if 2 * count > len(nodes)]
    if holding:
        return min(holding, key=lambda shape: shape.area)
    return shapes[max(range(len(shapes)), key=lambda k: (held[k], shapes[k].area))]


def _described(shapes: list[Polygon], report: Report) -> str:
    return listed((f"from {report.at(shape.bounds[:2])} to {report.at(shape.bounds[2:])}" for shape in shapes), 3)


def _shapes(strokes: list[Stroke], subject: str, snap: float, report: Report) -> list[Polygon]:
    if len(strokes) > _MOST_STROKES:
        raise oversized(f"{_MOST_STROKES:,} lines and shapes for the {subject}")
    shapes: list[Polygon] = []
    for stroke in strokes:
        if np.ptp(stroke.points[:, 2]) > snap + NOISE:
            report.notes.append(f"The line work of the {subject} is not level in z, and is read as seen from above.")
        if stroke.closed:
            shape = _polygon(stroke, subject, snap, report)
            if stroke.marks.get("hole") and shapes and shapes[-1].contains(shape):
                shapes[-1] = Polygon(shapes[-1].exterior, [*shapes[-1].interiors, shape.exterior])
            else:
                shapes.append(shape)
    loose = [stroke for stroke in strokes if not stroke.closed]
    return shapes + (_chained(loose, shapes, subject, snap, report) if loose else [])


def _polygon(stroke: Stroke, subject: str, snap: float, report: Report) -> Polygon:
    points = stroke.points[:-1, :2]
    if len(points) >= MOST_CORNERS:
        raise oversized(f"{MOST_CORNERS:,} corners in one shape")
    shape = Polygon(points)
    if not shape.is_valid and len(points) > 3 and np.linalg.norm(points[-1] - points[0]) <= snap:
        shape = Polygon(points[:-1])  # it was drawn back to just past its start, and then closed
        tell(points[-1:], points[:1], subject, report)
    if not shape.is_valid or shape.area <= 0:
        raise ModelError(
            f"The {stroke.kind} from {report.at(points[0])} on layer {stroke.layer} crosses itself or encloses "
            "nothing: draw it in the xy plane, with its corners in order round the edge."
        )
    return shape


def _chained(strokes: list[Stroke], closed: list[Polygon], subject: str, snap: float, report: Report) -> list[Polygon]:
    """The shapes that lines and arcs enclose. What does not close is refused, since it may be an opening."""
    rows = [stroke.points[:, :2] for stroke in strokes]
    ends = np.concatenate([row[[0, -1]] for row in rows])
    places, index = snapped(ends, snap)
    tell(ends, places[index], subject, report)
    lines = []
    for stroke, row, tips in zip(strokes, rows, places[index].reshape(-1, 2, 2), strict=True):
        row[[0, -1]] = tips
        if (line := LineString(row)).length > 0:
            lines.append(line)
        else:
            report.skip(f"{stroke.kind} of no length", stroke.layer)
    _refuse_tangle(rows, subject)
    network = shapely.get_parts(shapely.union_all(lines))
    faces = [Polygon(face.exterior) for face in shapely.get_parts(shapely.polygonize(network))]
    edges = Counter(
        frozenset(pair) for face in faces for pair in zip(face.exterior.coords, face.exterior.coords[1:], strict=False)
    )
    layers = listed(sorted({stroke.layer for stroke in strokes}))
    shared = next((min(edge) for edge, count in edges.items() if count > 1), None)
    if shared and subject == "outline":
        raise ModelError(
            f"Lines on layer {layers} divide the outline at {report.at(shared)}, so it is unclear what is concrete: "
            "keep only its edge there, and put openings on their own layer."
        )
    used: Any = shapely.union_all([face.exterior for face in faces])
    if subject == "openings":  # which are often crossed out
        faces = [Polygon(part.exterior) for part in shapely.get_parts(shapely.union_all(faces))]
        used = shapely.union_all(faces + closed)
    else:
        used = shapely.union_all([used, *(shape.boundary for shape in closed)])
    used = used.buffer(snap + NOISE)
    shapely.prepare(used)
    if stray := [line for line in network if not used.covers(line)]:
        meeting = Counter(line.coords[k] for line in network for k in (0, -1))
        free = [line.coords[k] for line in stray for k in (0, -1) if meeting[line.coords[k]] == 1] or [
            stray[0].coords[0]
        ]
        gap = f", {num(float(np.hypot(*np.subtract(*free))), 3)} mm apart" if len(free) == 2 else ""
        raise ModelError(
            f"Lines of the {subject} on layer {layers} do not close. They end at {listed(map(report.at, free), 4)}"
            f"{gap}: join them, move them to another layer, or raise the option snap."
        )
    if shared or (subject == "openings" and lines and not faces):
        report.notes.append(f"Lines that lie inside an opening on layer {layers} are taken to cross it out.")
    return faces


def _refuse_tangle(rows: list[Floats], subject: str) -> None:
    """Crossings grow as the square of the lines, as in a hatch that was exploded."""
    sides = np.asarray(shapely.linestrings(np.concatenate([np.stack([row[:-1], row[1:]], 1) for row in rows])))
    tree, count = shapely.STRtree(sides), -3 * len(sides)
    for first in range(0, len(sides), 100):
        if (count := count + tree.query(sides[first : first + 100]).shape[1]) > _MOST_CROSSINGS:
            raise oversized(f"{_MOST_CROSSINGS:,} places where lines of the {subject} pass each other")
