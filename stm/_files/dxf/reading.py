"""From a drawing to a model."""

import os
import warnings
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from ..._analysis.truss import Floats
from ..._base.errors import ModelError, ModelWarning
from ..._base.text import listed, num, plural
from ..._model.model import Model
from ..._model.names import units_of
from ..._model.notes import annotate
from ..._model.parts import Name
from ...units import Units
from .. import disk
from .curves import is_line_work
from .document import document_of, refusing_damage, unit_of
from .entities import FILLS, TEXTS, Placed, Stroke, Text, entities_of, fill_of, strokes_of, text_of
from .guessing import sorted_by_form
from .layers import KINDS, RESULTS, roles_of
from .marks import DIMENSIONS
from .names import completed, names_from
from .options import Options, options_of
from .report import Report
from .shapes import concrete_of
from .truss import DrawnTruss, lone_nodes, pieces_in, truss_of

_PLAUSIBLE = (100.0, 100_000.0)
_FILL_MARGIN = 5.0
"""How far a fill may reach beyond the edge of its opening, mm."""


@dataclass(frozen=True)
class Drawing:
    """The geometry of a DXF in mm. `names` are those that its text gives, by node."""

    outline: Polygon | None
    openings: list[Polygon]
    lines: DrawnTruss
    names: dict[int, Name]
    unit: str
    report: Report


def read_dxf(path: str | os.PathLike[str], **options: Any) -> Model:
    """The outline, openings and truss of a drawing. What was skipped or assumed is in the model's `warnings`.

    Args:
        path: a text or binary DXF.
        options: `outline`, `openings`, `truss`, `struts`, `ties` and `nodes` each name a layer or a list of them.
            `unit` replaces the drawing's own. `snap` is how far a line's end may move to meet another, 1 mm by
            default. `dimensions` is 2 or 3; by default a truss that is not level is 3D.
    """
    drawing = drawing_of(disk.path_of(path), options_of(options), "mm")
    if drawing.outline is None and drawing.openings:
        raise ModelError("The drawing has openings but no outline: name the outline's layer with the option outline.")
    others = {"force": "kip", "stress": "ksi", "area": "in2"} if drawing.unit in ("in", "ft") else {"area": "mm2"}
    units = Units(length=drawing.unit, **others)
    model = Model(outline=drawing.outline, openings=drawing.openings, units=units)
    names = completed(drawing.names, drawing.lines.points, (), drawing.report)
    for name, point in zip(names, drawing.lines.points.tolist(), strict=True):
        model.add_node(name, *point)
    for (start, end), kind in drawing.lines.members.items():
        model.add_member(names[start], names[end], kind=kind)
    announce(model, drawing.report, stacklevel=4)
    return model


def announce(model: Model, report: Report, *, stacklevel: int) -> None:
    """Keep the messages with the finished model, and issue them."""
    if model.outline is None and report.skipped:
        report.notes.append("No outline was found in the drawing: name its layer with the option outline.")
    annotate(model.graph, report.messages(), [*report.names, *(layer for _, layer in report.skipped)])
    for message in model.warnings:
        warnings.warn(units_of(model).restate(message), ModelWarning, stacklevel=stacklevel)


def drawing_of(path: Path, options: Options, assumed_unit: str) -> Drawing:
    """What a file holds. One that declares no unit is read in `assumed_unit`."""
    document, report = document_of(path), Report()
    with refusing_damage():
        unit = unit_of(document, options.unit, assumed_unit, report)
        items = entities_of(document, report)
        report.names = {name for item in items for name in (item.layer, item.inserted_on)}
        report.names |= {block.name for block in document.blocks}
        roles = roles_of({item.layer for item in items} | {item.inserted_on for item in items} - {"0"}, options)
        items = [_as_inserted(item, roles) for item in items]
        items = [item for item in items if item.layer in roles or item.layer.casefold() not in RESULTS]
        marked = [item for item in items if item.kind == "POINT" and roles.get(item.layer) in ("nodes", *KINDS)]
        points = [item.moved(item.entity.dxf.location.xyz) for item in marked]
        known = [item for item in items if roles.get(item.layer, "nodes") != "nodes" and is_line_work(item.entity)]
        strokes = strokes_of(known, points, options.snap, report)
        guessed = not strokes and not options.layers.keys() - {"nodes"}
        taken = {id(item) for item in marked + known}
        unknown, words = _by_use([item for item in items if id(item) not in taken], roles, report, guessed=guessed)
        strokes += strokes_of(unknown, points, options.snap, report)
        texts = [text_of(item) for item in words]
        fills = [(item, fill_of(item)) for item in items if item.kind in FILLS and roles.get(item.layer) == "openings"]
        spatial = document.header.custom_vars.get(DIMENSIONS) == "3"
    if hidden := sorted({item.layer for item in known if item.hidden}):
        report.notes.append(f"What is on layer {listed(hidden)} is read, although the drawing hides some or all of it.")
    by_role: dict[str, list[Stroke]] = defaultdict(list)
    if guessed:
        by_role["outline"], by_role["truss"] = sorted_by_form(strokes, options.snap, report)
    for stroke in () if guessed else strokes:
        by_role[roles[stroke.layer]].append(stroke)
    meant = any(roles.get(item.layer) == "nodes" for item in words)
    read_truss = partial(
        truss_of, by_role, snap=options.snap, dimensions=options.dimensions or (3 if spatial else None)
    )
    if points:
        points = _without_strays(points, read_truss(points, report=Report(report.scale)), texts, report, meant=meant)
    lines = read_truss(points, report=report)
    if guessed and strokes:
        report.notes.insert(0, _guess(strokes, lines))
    outline, openings = concrete_of(by_role["outline"], by_role["openings"], lines.points, options.snap, report)
    _doubt_fills(fills, outline, openings, report)
    if outline is None and not openings and not len(lines.points):
        raise ModelError(
            " ".join(["The drawing has no outline and no truss: draw them in the model space.", *report.messages()])
        )
    names = names_from(texts, lines.points, report, meant=meant)
    _doubt_size(outline, lines, unit, report)
    return Drawing(outline, openings, lines, names, unit, report)


def _as_inserted(item: Placed, roles: dict[str, str]) -> Placed:
    """A closed shape in a block among the openings is one, whatever layer it was drawn on."""
    closed = item.kind in ("CIRCLE", "ELLIPSE") or getattr(item.entity, "is_closed", False)
    among = item.inserted_on != "0" and roles.get(item.inserted_on) == "openings"
    return item._replace(layer=item.inserted_on) if closed and among and item.layer not in roles else item


def _by_use(
    items: list[Placed], roles: dict[str, str], report: Report, *, guessed: bool
) -> tuple[list[Placed], list[Placed]]:
    """The line work whose role is to be guessed, and the texts that may be names. The rest is counted."""
    line_work, texts = [], []
    named = any(roles.get(item.layer) == "nodes" and item.kind in TEXTS for item in items)
    for item in items:
        role = roles.get(item.layer)
        unknown = role is None and not item.hidden and item.layer.casefold() != "defpoints"
        if item.kind in TEXTS and (role == "nodes" if named else role or unknown):
            texts.append(item)
        elif is_line_work(item.entity) and unknown and guessed:
            line_work.append(item)
        else:
            report.skip(item.kind, item.layer)
    return line_work, texts


def _without_strays(
    points: list[Floats], trial: DrawnTruss, texts: list[Text], report: Report, *, meant: bool
) -> list[Floats]:
    """Without the points that have no name and lie on no member of the truss that was read with them."""
    named = names_from(texts, trial.points, Report(report.scale), meant=meant)
    strays = {tuple(trial.points[node]) for node in lone_nodes(trial) if node not in named}
    if strays:
        report.notes.append(
            f"Left out: {plural(len(strays), 'point')} on no member, at {listed(map(report.at, sorted(strays)), 4)}. "
            "Write a name beside one that is meant as a node."
        )
    return [point for point in points if tuple(point[: trial.points.shape[1]]) not in strays]


def _guess(strokes: Iterable[Stroke], lines: DrawnTruss) -> str:
    groups = pieces_in(lines)
    return (
        f"No layer of the drawing has a known name ({listed(sorted({stroke.layer for stroke in strokes}))}), so closed "
        f"shapes are taken as the outline and its openings, and loose lines as the truss"
        f"{f', in {groups} groups that share no end' if groups > 1 else ''}: name the layers with the options outline, "
        "openings and truss."
    )


def _doubt_fills(
    fills: list[tuple[Placed, Floats]], outline: Polygon | None, openings: list[Polygon], report: Report
) -> None:
    """An opening that is only filled in, with no edge drawn, would be taken for concrete."""
    if not fills or outline is None:
        return
    solid = outline.difference(shapely.union_all(openings)).buffer(-_FILL_MARGIN)
    shapely.prepare(solid)
    lost: dict[str, list[str]] = {}
    for item, corners in fills:
        inside = corners[shapely.contains_xy(solid, corners[:, 0], corners[:, 1])]
        if len(inside) or not len(corners):
            places = lost.setdefault(f"{item.kind} on layer {item.layer}", [])
            places += [report.at(point) for point in inside[:1, :2]]
    for what, places in lost.items():
        report.notes.append(
            f"A {what}{f', at {listed(places, 4)},' if places else ''} is not read as an opening, so the model may "
            "have concrete there: draw its edge as a polyline."
        )


def _doubt_size(outline: Polygon | None, lines: DrawnTruss, unit: str, report: Report) -> None:
    """A template's unit often stays in a drawing that is made in another."""
    corners = lines.points if outline is None else shapely.get_coordinates(outline)
    size = float(np.ptp(corners, axis=0).max()) if len(corners) > 1 else _PLAUSIBLE[0]
    if not _PLAUSIBLE[0] <= size <= _PLAUSIBLE[1]:
        report.notes.append(
            f"Read in {unit}, the drawing is {num(size / 1000)} m across: if that is wrong, give the option unit."
        )
