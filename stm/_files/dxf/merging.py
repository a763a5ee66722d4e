"""A model file that takes its geometry from a drawing."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..._base.errors import ModelError
from ..._base.text import label, listed, num
from ..._base.values import nearest, shown, text
from ..._model.model import Model
from ..._model.parts import AXES, Name
from ...units import Units
from .. import disk
from ..data.schema import LENGTH, NODE, TABLES
from .names import completed
from .options import options_of
from .reading import announce, drawing_of
from .snapping import NOISE

Places = list[tuple[str, Any]]


class NamedDrawing:
    """The drawing of a file's key `dxf`. Rows of `nodes` and `members` name its parts, add options, or add to it."""

    def __init__(self, value: Any, folder: Path | None, units: Units) -> None:
        given = dict(value) if isinstance(value, dict) else {"file": value}
        if not isinstance(given.get("file"), str):
            raise ModelError(f'dxf is {shown(value)}: give "wall.dxf", or a table such as {{ file = "wall.dxf" }}.')
        name = text(given.pop("file"), "dxf.file")
        if given.get("snap") is not None:
            given["snap"] = LENGTH.load(given["snap"], "dxf.snap", units)
        try:
            options = options_of(given)
            self.drawing = drawing_of((folder or Path()) / disk.path_of(name.replace("\\", "/")), options, units.length)
        except ModelError as error:
            raise ModelError(f"dxf, {name}: {error}") from error.__cause__
        self.units, self.reach = units, max(options.snap, NOISE)
        self.report, self.points = self.drawing.report, self.drawing.lines.points

    def model(self, **settings: Any) -> Model:
        """A model with the drawing's concrete and the file's settings."""
        if self.drawing.outline is not None:
            if settings.get("outline") is not None:
                raise ModelError("Both the file and its drawing have an outline: remove one, or give dxf.outline = [].")
            settings["outline"] = self.drawing.outline
        return Model(**{**settings, "openings": [*self.drawing.openings, *(settings.get("openings") or ())]})

    def add_truss(self, model: Model, nodes: Places, members: Places, add_member: Callable[..., None]) -> None:
        """Add the drawn nodes and members, with the file's rows."""
        rows = [(place, self._node_row(place, row)) for place, row in nodes]
        placed, added = self._by_position(rows)
        names = self._names(placed, added)
        for name, point in zip(names, self.points.tolist(), strict=True):
            model.add_node(name, *point)
        for place, row in added:
            TABLES["nodes"].item.load_into(model.add_node, row, place, self.units)
        self._add_options(model, nodes, {place for place, _ in added})
        drawn = {frozenset((names[a], names[b])): (a, b, kind) for (a, b), kind in self.drawing.lines.members.items()}
        extra = []

        def add(start: Name, end: Name, **options: Any) -> None:
            line = drawn.pop(frozenset((start, end)), None)
            add_member(model, start, end, **{"kind": line[2] if line else None, **options})
            if line is None:
                extra.append(label((start, end)))

        for place, row in members:
            TABLES["members"].item.load_into(add, row, place, self.units)
        for start, end, kind in drawn.values():
            model.add_member(names[start], names[end], kind=kind)
        if self.drawing.lines.members:
            self._refuse_strays(model, added)
            if extra:
                self.report.notes.append(f"The file adds members that are not in the drawing: {listed(extra)}.")

    def finish(self, model: Model) -> None:
        """Say what was skipped or assumed."""
        announce(model, self.report, stacklevel=5)

    def _node_row(self, place: str, row: Any) -> dict[str, Any]:
        if not isinstance(row, dict) or "name" not in row:
            raise ModelError(f"{place} is {shown(row)}: give a table with the node's name.")
        return {**row, "name": NODE.load(row["name"], f"{place}: name", self.units)}

    def _position(self, place: str, row: dict[str, Any]) -> list[float]:
        axes = AXES[: self.points.shape[1]] if len(self.points) else [axis for axis in AXES if axis in row]
        if [axis for axis in AXES if row.get(axis) is not None] != list(axes):
            raise ModelError(f"{place}: give {', '.join(axes)} of a drawn node, or only the name that it has there.")
        return [LENGTH.load(row[axis], f"{place}: {axis}", self.units) for axis in axes]

    def _by_position(self, rows: Places) -> tuple[dict[int, tuple[str, Name]], Places]:
        """The rows that lie on a drawn node, by its number, and those that lie elsewhere."""
        placed: dict[int, tuple[str, Name]] = {}
        added, seen = [], set()
        for place, row in rows:
            if row["name"] in seen:
                raise ModelError(f"{place}: Node {row['name']} is listed twice: join the two rows.")
            seen.add(row["name"])
            if any(row.get(axis) is not None for axis in AXES):
                position = self._position(place, row)
                gaps = np.linalg.norm(self.points - position, axis=1) if len(self.points) else np.array([np.inf])
                if gaps.min() > self.reach:
                    added.append((place, row))
                elif (first := placed.setdefault(int(gaps.argmin()), (place, row["name"])))[0] != place:
                    raise ModelError(f"{place}: This node of the drawing is named {first[1]} already: list it once.")
        return placed, added

    def _names(self, placed: dict[int, tuple[str, Name]], added: Places) -> list[Name]:
        names = dict(self.drawing.names)
        where = {name: node for node, name in names.items()}
        claims: list[tuple[int | None, str, Name]] = [(node, *row) for node, row in placed.items()]
        for node, place, name in claims + [(None, place, row["name"]) for place, row in added]:
            if where.get(name, node) != node:
                raise ModelError(
                    f"{place}: The drawing has node {name} at {self.report.at(self.points[where[name]])}, which is "
                    "not where this row puts it: leave out the row's coordinates, or correct them."
                )
            if node is not None:
                if names.get(node, name) != name:
                    self.report.notes.append(f"Node {names[node]} of the drawing is named {name} by the file.")
                names[node] = name
        return completed(names, self.points, [row["name"] for _, row in added], self.report)

    def _add_options(self, model: Model, nodes: Places, added: set[str]) -> None:
        def update(name: Name, **options: Any) -> None:
            if name not in model.graph:
                raise ModelError(
                    f"The drawing has no node {shown(name)}: give its coordinates, or write its name beside it."
                    f"{nearest(name, model.graph)}"
                )
            model.update_node(name, **{key: value for key, value in options.items() if key not in tuple(AXES)})

        for place, row in nodes:
            if place not in added:
                TABLES["nodes"].item.load_into(update, {**row, "x": 0, "y": 0}, place, self.units)

    def _refuse_strays(self, model: Model, added: Places) -> None:
        """A node that no member reaches is a row whose drawn node has moved."""
        for place, row in added:
            point = np.array(model.position(row["name"]))
            if not model.graph.degree[row["name"]] and min(self._gaps_to_lines(point)) > 1e-3:
                gaps = np.linalg.norm(self.points - point, axis=1)
                raise ModelError(
                    f"{place}: The drawing has no node at {self.report.at(point)}. The nearest is at "
                    f"{self.report.at(self.points[gaps.argmin()])}, {num(gaps.min())} mm away: correct the coordinates."
                )

    def _gaps_to_lines(self, point: Any) -> Iterator[float]:
        for pair in self.drawing.lines.members:
            start, end = self.points[list(pair)]
            station = np.clip((point - start) @ (end - start) / ((end - start) @ (end - start)), 0, 1)
            yield float(np.linalg.norm(start + station * (end - start) - point))
