"""A design's reinforcement: the bars of each tie with their anchorages, and the mesh."""

import math
from dataclasses import replace

import numpy as np
import shapely

from ..._base.boundary import Vector, dot, minus, opposite, unit
from ..._reinforcement.records import Links, Tie, TieEnd
from ..._reinforcement.reinforcement import Reinforcement
from ...units import Units
from .. import style, symbols
from ..scene import DETAILS, MEMBERS, Label, Scene
from ..style import Style
from .concrete import draw_mesh
from .members import FEW, fineness
from .projection import Projection

_NAMED = {"hook": "hook", "bend": "bend", "loop": "loop", "link": "link", "plate": "anchor plate"}


def designation(tie: Tie, units: Units) -> str:
    """The bars, or the area that was given. A star marks what the program chose."""
    steel = tie.bars or (units.format(tie.area, "mm²") if tie.area else "")
    return f"{steel}*" if steel and tie.chosen else steel


def legs_of(links: Links, units: Units) -> str:
    """The same for a corbel's links."""
    return (f"{links.bars} legs" if links.bars else units.format(links.area, "mm²")) + "*" * links.chosen


def steel_notes(steel: Reinforcement, units: Units, *, flat: bool) -> list[str]:
    """The line under a drawing that gives the mesh, and says what a star means."""
    chosen = any(tie.chosen and tie.bars for tie in steel.ties) or any(links.chosen for links in steel.links)
    words = []
    if (mesh := steel.mesh) and flat:
        horizontal, vertical = (units.format(area, "mm²/m") for area in (mesh.horizontal, mesh.vertical))
        star, spacing = "*" * steel.mesh_chosen, f", at {units.format(mesh.spacing, 'mm')}" if mesh.spacing else ""
        words.append(f"Mesh{star}: {horizontal} horizontal, {vertical} vertical{spacing}, both faces together.")
    words += ["* Chosen by the program."] if chosen or steel.mesh_chosen else []
    return ["  ".join(words)] if words else []


def draw_steel(scene: Scene, seen: Projection, steel: Reinforcement) -> None:
    """All of the steel, and the note that goes with it."""
    for tie in steel.ties if seen.flat else ():
        _draw_bars(scene, seen, tie)
    for links in steel.links:
        _draw_links(scene, seen, links)
    if mesh := steel.mesh:
        draw_mesh(scene, seen, mesh.spacing, horizontal=mesh.horizontal > 0, vertical=mesh.vertical > 0)
    scene.notes += steel_notes(steel, scene.units, flat=seen.flat)


def _draw_links(scene: Scene, seen: Projection, links: Links) -> None:
    """A line for each link, with a dot where it turns through the thickness, and one label for them all."""
    if not links.lines:
        return
    scene.add_lines(style.LINK, links.lines)
    for tip in (tip for line in links.lines for tip in line):
        scene.add_symbol(style.BAR_TURN, tip, [symbols.circle(1.1 * fineness(seen))])
    scene.key["links"] = style.LINK
    node = seen.node(seen.truss.index[links.node])
    tip = min(links.lines[len(links.lines) // 2], key=lambda tip: math.dist(tip, node))
    text = f"links\n{legs_of(links, scene.units)}"
    scene.labels.append(Label(text, style.MEMBER_TEXT, MEMBERS, tip, toward=seen.outward(tip)))


def _draw_bars(scene: Scene, seen: Projection, tie: Tie) -> None:
    direction = unit(minus(tie.axis[1], tie.axis[0]))
    bar = replace(style.BAR, width=style.BAR.width * fineness(seen))
    for line in tie._straight_parts() if tie.area else ():
        scene.add_lines(bar, [line])
        scene.key["bars"] = style.BAR
    for end in tie.ends:
        _draw_paths(scene, bar, end)
        scene.add_lines(style.ANCHOR_PLATE, [end.plate] if end.plate else [])
        _mark_end(scene, seen, end, opposite(direction) if end.node == tie.nodes[0] else direction)


def _draw_paths(scene: Scene, bar: Style, end: TieEnd) -> None:
    """The ends of the bars. Where the hooks of two layers cross, one is seen to pass behind the other."""
    for number, path in enumerate(end.paths):
        layer = bar.layer + 0.004 * min(number, 20)
        if len(path) > 2 and number:
            gap = replace(style.BAR_GAP, layer=layer - 0.002, width=style.BAR_GAP.width * bar.width / style.BAR.width)
            crossings = shapely.LineString(path) & shapely.MultiLineString([p for p in end.paths[:number] if p[1:]])
            near = shapely.LineString(path) & crossings.buffer(0.12 * (end.mandrel or 0.0))
            scene.add_lines(gap, map(shapely.get_coordinates, shapely.get_parts(near)))
        scene.add_lines(replace(bar, layer=layer), [path])


def _mark_end(scene: Scene, seen: Projection, end: TieEnd, outward: Vector) -> None:
    """A dot where a bar turns through the thickness, and the name of any anchorage that is not plain to see."""
    tips = [path[-1] for path in end.paths if path]
    if end.anchorage in ("loop", "link"):
        for tip in tips:
            scene.add_symbol(style.BAR_TURN, tip, [symbols.circle(1.5 * fineness(seen))])
    if end.anchorage in _NAMED and (tips or end.plate) and len(seen.members) <= FEW:
        points = [path[len(path) // 2] for path in end.paths if path]  # a straight one's tip, or on a bend
        x, y = np.mean(end.plate, axis=0).tolist() if end.plate else max(points, key=lambda point: dot(point, outward))
        text = _NAMED[end.anchorage] + "*" * end.chosen
        scene.labels.append(Label(text, style.STEEL_TEXT, DETAILS, (x, y), toward=outward))
