"""The scene of each kind of thing. A further kind registers its own with `scene_of.register`."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import singledispatch
from typing import Literal

import numpy as np
from shapely import Polygon

from ..._analysis.elastic.field import Field
from ..._analysis.elastic.solve import elastic
from ..._analysis.solution import Solution
from ..._analysis.truss import Truss, snapshot
from ..._base.errors import ModelError
from ..._base.values import shown
from ..._layout.d_regions import regions_of
from ..._model.model import Model
from .. import style, symbols
from ..elements.concrete import draw_concrete, region_of
from ..elements.forces import Solved, draw_forces
from ..elements.members import draw_declared_members, draw_nodes, draw_solved_members, node_label
from ..elements.parts import draw_parts
from ..elements.paths import draw_paths
from ..elements.projection import Projection
from ..elements.stresses import draw_field
from ..scene import DETAILS, Label, Scene


@dataclass(frozen=True)
class Choices:
    """The options of `plot` that bear on what is shown. `room` is the size of the user's own axes, in any unit."""

    combination: str | None = None
    extents: bool = False
    parts: bool = False
    d_regions: bool = False
    view: tuple[float, float] | None = None
    room: tuple[float, float] | None = None
    paths: bool = False
    field: Field | bool = False
    trajectories: bool | str = True
    contours: str | Literal[False] | None = None


@singledispatch
def scene_of(thing: object, choices: Choices) -> Scene:
    """What the picture of a thing shows."""
    raise ModelError(f"{shown(thing)} cannot be drawn: give an stm.Model, or a result such as that of stm.check.")


@singledispatch
def member_count(thing: object) -> int:
    """How many members the picture of a thing would have, found without making it."""
    return 0


member_count.register(Model, lambda model: model.graph.number_of_edges())
member_count.register(Solution, lambda solution: len(solution._solved.forces))


def start_scene(
    truss: Truss, choices: Choices, solution: Solved | None, zones: Mapping[int, Polygon] | None = None
) -> tuple[Scene, Projection]:
    """A scene with the concrete, the supports and the loads."""
    seen = Projection(truss, choices.view, zones or {})
    scene = Scene(title=truss.settings.name, units=truss.settings.units, detail=len(truss.options))
    scene.caption += filter(None, [_particulars(truss)])
    draw_concrete(scene, seen)
    if choices.d_regions:
        scene.add_area(style.D_REGION, regions_of(truss))
        scene.key["D-region"] = style.D_REGION
    draw_forces(scene, seen, solution)
    if not seen.flat:
        _draw_triad(scene, seen)
    if choices.paths:
        draw_paths(scene, truss)
    return scene, seen


def draw_underlay(scene: Scene, truss: Truss, choices: Choices, solution: Solution | None) -> None:
    """The elastic field under a truss, if it is asked for."""
    field = choices.field
    if field is False:
        if choices.contours or choices.trajectories is not True:
            raise ModelError("Contours and trajectories are those of an elastic field: add field=True.")
        return
    if field is True:
        field = elastic(truss.model(), combination=solution.combination if solution else None)
    region = region_of(truss)
    if truss.dimensions == 3 or (region is not None and not region.equals(region_of(field._truss))):
        raise ModelError("The field is that of another region: give field=True, or stm.elastic of this model.")
    draw_field(scene, field, trajectories=choices.trajectories, contours=choices.contours or None, faint=True)
    scene.caption.append(f"Elastic field under {field.combination}.")


def _particulars(truss: Truss) -> str:
    settings, units = truss.settings, truss.settings.units
    words = []
    if outline := settings.outline:
        x0, y0, x1, y1 = outline.bounds
        words.append(f"outline {units.format(x1 - x0, 'mm')} × {units.format(y1 - y0, 'mm')}")
    if thickness := settings.thickness:
        words.append(f"{'thickness' if truss.dimensions == 2 else 'depth'} {units.format(thickness, 'mm')}")
    if concrete := settings.concrete:
        words.append(f"fck {units.format(concrete.fck, 'MPa')}")
    if steel := settings.steel:
        words.append(f"fyk {units.format(steel.fyk, 'MPa')}")
    if outline or thickness:  # the symbol of a strength keeps its case
        words[0] = words[0][0].upper() + words[0][1:]
    return f"{', '.join(words)}." if words else ""


def _draw_triad(scene: Scene, seen: Projection) -> None:
    x, y = np.concatenate([seen.nodes, *scene.lines.get(style.FAR_EDGE, [])]).min(0) - (0.14 * seen.size, 0)
    for name, axis in zip("xyz", np.eye(3), strict=True):
        if (length := 22 * float(np.hypot(*seen(axis)))) > 5:
            direction = seen.direction(axis.tolist())
            scene.add_symbol(style.TRIAD, (x, y), symbols.arrow((0, 0), direction, length, 4))
            tip = seen.point(22 * axis)
            scene.labels.append(Label(name, style.STEEL_TEXT, DETAILS, (x, y), toward=direction, shift=tip))


def refuse_design_options(choices: Choices, what: str) -> None:
    """Refuse the options that only a design has."""
    if choices.combination is not None:
        raise ModelError(f"A {what} has no combinations to choose from: plot stm.solve(model, combination=...).")
    if choices.extents:
        raise ModelError(f"A {what} has no mesh extents: plot stm.check(model).")


@scene_of.register
def _model_scene(model: Model, choices: Choices) -> Scene:
    refuse_design_options(choices, "model")
    truss = snapshot(model)
    scene, seen = start_scene(truss, choices, None)
    draw_declared_members(scene, seen)
    if choices.parts:
        draw_parts(scene, seen, None)

    def label(node: int) -> Label:
        kind = truss.options_at(node).kind
        return node_label(seen, node, f" · {kind}" if kind else "")

    draw_nodes(scene, seen, label)
    draw_underlay(scene, truss, choices, None)
    if not truss.names and not scene.lines:
        scene.notes.append("The model is empty.")
    return scene


@scene_of.register
def _solution_scene(solution: Solution, choices: Choices) -> Scene:
    refuse_design_options(choices, "solution")
    return forces_scene(solution, choices, types=True)


def forces_scene(solution: Solution, choices: Choices, *, largest: float = 0.0, types: bool = False) -> Scene:
    """The scene of a solution. Scenes with the same `largest` force give equal forces equally heavy lines."""
    scene, seen = start_scene(solution._solved.truss, choices, solution._solved)
    scene.title = f"{scene.title or 'Model'}: forces under {solution.combination}"
    scene.caption.append(forces_caption(scene))
    draw_solved_members(scene, seen, solution, largest)
    if choices.parts:
        draw_parts(scene, seen, solution)
    words = [f" · {kind}" if types else "" for kind in solution.node_types.values()]
    draw_nodes(scene, seen, lambda node: node_label(seen, node, words[node]))
    draw_underlay(scene, solution._solved.truss, choices, solution)
    return scene


def forces_caption(scene: Scene) -> str:
    """The line that gives the unit of the members' labels."""
    return f"Forces in {scene.units.force}."
