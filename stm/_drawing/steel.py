"""A design's reinforcement: the bars of each tie with their anchorages, and the mesh."""

from dataclasses import replace

import numpy as np
import shapely

from .._design.details import Tie, TieEnd
from .._design.result import Design
from .._model.boundary import Vector, along, cross, dot, left, minus, opposite, unit
from . import style, symbols
from .concrete import draw_mesh
from .members import FEW, fineness
from .projection import Projection
from .scene import DETAILS, Label, Scene

_NAMED = {"hook": "hook", "bend": "bend", "loop": "loop", "link": "link", "plate": "anchor plate"}


def designation(tie: Tie, scene: Scene) -> str:
    """The bars, or the area that was given. A star marks what the program chose."""
    steel = tie.bars or (scene.units.format(tie.area, "mm²") if tie.area else "")
    return f"{steel}*" if steel and tie.chosen else steel


def draw_steel(scene: Scene, seen: Projection, design: Design, *, extents: bool) -> None:
    """All of the steel, and the notes that go with it."""
    for tie in design.ties if seen.flat else ():
        _draw_bars(scene, seen, tie)
    chosen = any(tie.chosen and tie.bars for tie in design.ties)
    words = []
    if (mesh := design.mesh) and seen.flat:
        draw_mesh(scene, seen, mesh.spacing, horizontal=mesh.horizontal > 0, vertical=mesh.vertical > 0)
        star = "" if seen.truss.settings["mesh"] else "*"
        chosen |= bool(star)
        horizontal, vertical = (scene.units.format(area, "mm²/m") for area in (mesh.horizontal, mesh.vertical))
        spacing = f", at {scene.units.format(mesh.spacing, 'mm')}" if mesh.spacing else ""
        words.append(f"Mesh{star}: {horizontal} horizontal, {vertical} vertical{spacing}, both faces together.")
    words += ["* Chosen by the program."] if chosen else []
    scene.notes += ["  ".join(words)] if words else []
    for strut in design._struts if extents else ():
        for extent in strut.extents:
            scene.add_area(style.MESH_EXTENT, shapely.make_valid(extent))
            scene.key["extent of mesh"] = style.MESH_EXTENT


def _draw_bars(scene: Scene, seen: Projection, tie: Tie) -> None:
    start, finish = (seen.node(seen.truss.index[name]) for name in (tie.nodes[0], tie.nodes[-1]))
    direction = unit(minus(finish, start))
    bar = replace(style.BAR, width=style.BAR.width * fineness(seen))
    for offset in tie.layers if tie.area else ():
        line = [along(point, left(direction), offset) for point in (start, finish)]
        # A bend may start before the node, and the straight part of the bar then stops there.
        for k, end in enumerate(tie.ends):
            level = (path[0] for path in end.paths if path and abs(cross(direction, minus(path[0], line[k]))) < 0.5)
            line[k] = next(level, line[k])
            if end.plate and not end.paths:
                line[k] = along(line[k], direction, dot(minus(end.plate[0], line[k]), direction))
        scene.add_lines(bar, [line])
        scene.key["bars"] = style.BAR
    for end in tie.ends:
        scene.add_lines(bar, end.paths)
        scene.add_lines(style.ANCHOR_PLATE, [end.plate] if end.plate else [])
        _mark_end(scene, seen, end, opposite(direction) if end.node == tie.nodes[0] else direction)


def _mark_end(scene: Scene, seen: Projection, end: TieEnd, outward: Vector) -> None:
    """A dot where a bar turns through the thickness, and the name of any anchorage that is not plain to see."""
    tips = [path[-1] for path in end.paths if path]
    if end.anchorage in ("loop", "link"):
        for tip in tips:
            scene.add_symbol(style.BAR_TURN, tip, [symbols.circle(1.5 * fineness(seen))])
    if end.anchorage in _NAMED and (tips or end.plate) and len(seen.members) <= FEW:
        x, y = np.mean(end.plate, axis=0).tolist() if end.plate else max(tips, key=lambda tip: dot(tip, outward))
        text = _NAMED[end.anchorage] + "*" * end.chosen
        scene.labels.append(Label(text, style.STEEL_TEXT, DETAILS, (x, y), toward=outward))
