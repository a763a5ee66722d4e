"""A model, a solution or a design as a drawing."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..._analysis.solution import Solution
from ..._analysis.truss import Truss, snapshot
from ..._base.text import label
from ..._design.result import Design
from ..._drawing.elements.projection import Projection
from ..._drawing.elements.steel import designation, legs_of, steel_notes
from ..._drawing.scenes.design import governing_solution
from ..._model.model import Model
from ..._model.parts import Name
from .actions import draw_actions
from .canvas import Canvas
from .marks import DIMENSIONS, mark

_LAYER_OF = {None: "truss", "strut": "struts", "tie": "ties"}


def dxf_of(thing: Model | Solution | Design) -> bytes:
    """The content of its file. A design shows the forces of its governing combination."""
    design = thing if isinstance(thing, Design) else None
    solution = governing_solution(design) if design else thing if isinstance(thing, Solution) else None
    model = Model.from_graph((thing if isinstance(thing, Model) else thing.model).graph)
    canvas = Canvas(model.units, _size(model))
    _draw_geometry(canvas, model, solution)
    notes = [model.name]
    if len(model.graph):
        truss = solution._solved.truss if solution else snapshot(model)
        zones = {truss.index[name]: zone for name, zone in design.zones.items()} if design else {}
        seen = Projection(truss, (90.0, -90.0), zones)
        draw_actions(canvas, seen, solution)
        if solution:
            _draw_forces(canvas, solution)
            notes.append(f"Forces under {solution.combination}. Tension is positive.")
        if design:
            notes += [f"Verdict: {design.verdict}.", *_draw_design(canvas, seen, design)]
    canvas.notes(notes)
    return canvas.content()


def _size(model: Model) -> float:
    corners = [model.position(name)[:2] for name in model.graph]
    corners += model.outline.exterior.coords if model.outline else []
    return (float(np.ptp(corners, axis=0).max()) if corners else 0.0) or 1000.0


def _draw_geometry(canvas: Canvas, model: Model, solution: Solution | None) -> None:
    """All that reads back."""
    for subject, shapes in (("outline", [model.outline] if model.outline else []), ("openings", model.openings)):
        for shape in shapes:
            edge = canvas.line(subject, shape.exterior.coords[:-1], closed=True)
            if model.dimensions == 3 and model.thickness:
                edge.dxf.thickness = model.thickness / model.units.factor("mm")
            for hole in shape.interiors:
                mark(canvas.line(subject, hole.coords[:-1], closed=True), hole=True)
    if model.dimensions == 3:
        canvas.document.header.custom_vars.append(DIMENSIONS, "3")
    for start, end, options in model.graph.edges(data=True):
        kind = options.get("kind")
        subject = _LAYER_OF[kind or (_kind_by_force(solution, start, end) if solution else None)]
        line = canvas.line(subject, [model.position(start), model.position(end)])
        if kind is None and subject != "truss":
            mark(line, by_force=subject)
    for name in model.graph:
        canvas.point("nodes", model.position(name))
        text = canvas.text("nodes", f" {label(name)}", model.position(name))
        mark(text, name=name, text=text.dxf.text)


def _kind_by_force(solution: Solution, start: Name, end: Name) -> str | None:
    """None if it has no force, or if its pieces differ."""
    signs = {force > 0 for force in _forces_along(solution, start, end) if abs(force) > solution._solved.negligible}
    return None if len(signs) != 1 else "tie" if signs.pop() else "strut"


def _forces_along(solution: Solution, start: Name, end: Name) -> list[float]:
    if (start, end) in solution.forces:
        return [solution.forces[start, end]]
    truss = solution._solved.truss
    first, last = truss.points[[truss.index[start], truss.index[end]]]
    detours = np.linalg.norm(truss.points - first, axis=1) + np.linalg.norm(truss.points - last, axis=1)
    on = detours <= math.dist(first, last) * (1 + 1e-9)
    return list(solution._solved.forces[on[truss.first] & on[truss.second]])


def _beside(canvas: Canvas, subject: str, words: str, ends: Sequence[Sequence[float]], offset: float) -> None:
    """Text along a line, some mm above it or below. It is off the middle, where two diagonals would cross."""
    start, end = np.array(sorted(map(tuple, ends)))
    angle = math.atan2(*(end - start)[1::-1])
    place = start + 0.42 * (end - start)
    place[:2] += offset * np.array([-math.sin(angle), math.cos(angle)])
    canvas.text(subject, words, place.tolist(), align="MIDDLE_CENTER", angle=math.degrees(angle))


def _ends(truss: Truss, start: Name, end: Name) -> list[list[float]]:
    return [truss.points[truss.index[name]].tolist() for name in (start, end)]


def _draw_forces(canvas: Canvas, solution: Solution) -> None:
    for pair, force in solution.forces.items():
        words = canvas.units.format(force, "kN") if abs(force) > solution._solved.negligible else "0"
        words = f"+{words}" if force > solution._solved.negligible else words
        _beside(canvas, "forces", words, _ends(solution._solved.truss, *pair), canvas.letter)


def _draw_design(canvas: Canvas, seen: Projection, design: Design) -> list[str]:
    """Zones, struts and steel, and the notes that go with them."""
    shapes = {"zones": list(design.zones.values()), "strut-widths": [strut.polygon for strut in design._struts]}
    for subject, polygons in shapes.items() if seen.flat else ():
        for ring in (polygon.exterior.coords[:-1] for polygon in polygons if polygon.area > 0):
            canvas.line(subject, ring, closed=True)
    steel, units = design.reinforcement, canvas.units
    for tie in steel.ties:
        for layer in tie._elevation() if seen.flat and tie.area else ():
            canvas.line("bars", layer)
        for plate in filter(None, (end.plate for end in tie.ends)):
            canvas.line("plates", plate)
        anchorages = [f"{end.anchorage} at {label(end.node)}" for end in tie.ends if end.anchorage]
        if words := ", ".join(filter(None, [designation(tie, units), *anchorages])):
            ends = max((_ends(seen.truss, *pair) for pair in pairwise(tie.nodes)), key=lambda ends: math.dist(*ends))
            _beside(canvas, "bar-labels", words, ends, -canvas.letter - max(map(abs, tie.layers), default=0.0))
    for links in (each for each in steel.links if each.lines):
        for line in links.lines:
            canvas.line("links", line)
        _beside(canvas, "bar-labels", f"links {legs_of(links, units)}", links.lines[-1], -canvas.letter)
    return steel_notes(steel, units, flat=seen.flat)
