"""What a drawing shows, as plain data. Places are in mm on the paper's plane; symbols are in points."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Polygon
from shapely.affinity import translate

from .._analysis.truss import Floats
from .._base.boundary import Vector
from ..units import Units
from .style import Lettering, Style

MOST_LABELS = 400
"""No sheet has room for more. The rest are counted, and never made."""

# The ranks of labels. The last are the first to be left out.
FAILURES, ACTIONS, NODES, MEMBERS, DETAILS = range(5)


class Symbol(NamedTuple):
    """Strokes that keep their size on paper, about a place in the model. A stroke that closes is filled."""

    place: Vector
    strokes: Sequence[Floats]


class Label(NamedTuple):
    """Text that belongs near a point, or beside a line.

    Attributes:
        text: it is drawn as typed.
        lettering: its look.
        rank: lower ranks are placed first.
        start: the point, or one end of the line.
        end: the other end.
        toward: the side on which it is best put.
        shift: from the point to the spot that is labelled, in points: the far end of an arrow, say.
        half_width: of the line, mm. The label stays outside it.
        on_line: the line is the axis of a broad band, so the label may lie across it.
    """

    text: str
    lettering: Lettering
    rank: float
    start: Vector
    end: Vector | None = None
    toward: Vector = (0.0, 0.0)
    shift: Vector = (0.0, 0.0)
    half_width: float = 0.0
    on_line: bool = False


@dataclass
class Scene:
    """Shapes by style, labels, and the words above and below them.

    Attributes:
        key: captions, each with the style of its sample, or with None if it heads those that follow.
        unlabelled: how many labels were not even made.
        detail: the number of members, or more where each has more to show, by which
            the size of a new figure is chosen.
        paper: the most room that a new figure gives it, in points, if that is not to follow from `detail`.
    """

    title: str = ""
    caption: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    key: dict[str, Style | None] = field(default_factory=dict)
    units: Units = field(default_factory=Units)
    lines: dict[Style, list[Floats]] = field(default_factory=dict)
    areas: dict[Style, list[Polygon]] = field(default_factory=dict)
    symbols: dict[Style, list[Symbol]] = field(default_factory=dict)
    labels: list[Label] = field(default_factory=list)
    unlabelled: int = 0
    detail: int = 0
    paper: tuple[float, ...] | None = None

    def add_lines(self, style: Style, lines: Iterable[ArrayLike]) -> None:
        """Add polylines."""
        if arrays := [array for line in lines if len(array := np.asarray(line, float)) > 1]:
            self.lines.setdefault(style, []).extend(arrays)

    def add_area(self, style: Style, shape: shapely.Geometry) -> None:
        """Add the polygons of any geometry."""
        if parts := [part for part in shapely.get_parts(shape) if isinstance(part, Polygon) and not part.is_empty]:
            self.areas.setdefault(style, []).extend(parts)

    def add_symbol(self, style: Style, place: Vector, strokes: Sequence[Floats]) -> None:
        """Add a symbol."""
        self.symbols.setdefault(style, []).append(Symbol(place, strokes))

    def include(self, other: "Scene", offset: Vector) -> None:
        """Add the shapes, labels and key of another scene, moved by an offset."""

        def moved(point: Vector) -> Vector:
            return point[0] + offset[0], point[1] + offset[1]

        for style, lines in other.lines.items():
            self.add_lines(style, (line + offset for line in lines))
        for style, polygons in other.areas.items():
            self.areas.setdefault(style, []).extend(translate(polygon, *offset) for polygon in polygons)
        for style, symbols in other.symbols.items():
            for place, strokes in symbols:
                self.add_symbol(style, moved(place), strokes)
        self.labels += [
            label._replace(start=moved(label.start), end=label.end and moved(label.end)) for label in other.labels
        ]
        self.unlabelled += other.unlabelled
        self.key |= other.key

    def bounds(self) -> Floats:
        """The lowest and the highest corner of all shapes."""
        places = [np.array([symbol.place for symbol in symbols]) for symbols in self.symbols.values()]
        points = np.concatenate(places + [ends.reshape(-1, 2) for _, ends in self.segments()] or [np.zeros((1, 2))])
        return np.array([points.min(0), points.max(0)])

    def segments(self) -> Iterable[tuple[Style, Floats]]:
        """The straight pieces of all lines and of the edges of all areas, by style, each as (count, 2, 2)."""
        rings = {
            style: [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygons)]
            for style, polygons in self.areas.items()
        }
        for style, lines in (*self.lines.items(), *rings.items()):
            points = np.concatenate(lines)
            joins = np.cumsum([len(line) for line in lines[:-1]], dtype=np.intp) - 1
            yield style, np.delete(np.stack([points[:-1], points[1:]], 1), joins, 0)
