"""What acts on the truss from outside: supports, reactions, point loads, line loads and self-weight."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np
from shapely import LineString

from ..._analysis.solved import SolvedTruss
from ..._analysis.truss import Floats
from ..._base.boundary import Vector, along, dot, opposite
from ..._base.combination import Combination
from ..._base.text import num, printable
from ..._model.parts import AXES, LineLoad, Load, Point
from ...units import Units
from .. import style, symbols
from ..scene import ACTIONS, MOST_LABELS, Label, Scene
from .projection import Projection
from .seats import Seat, draw_seat, free_side, likely_reaction, nearest_axis

Item = TypeVar("Item")


class Reactions(NamedTuple):
    """What a drawing needs of an elastic field to show its loads and its reactions."""

    combination: Combination
    reactions: Floats
    negligible: float


Solved: TypeAlias = SolvedTruss | Reactions


_ORIGIN = (0.0, 0.0)
_LOAD_ARROW, _REACTION_ARROW, _BAND = 32.0, 22.0, 13.0


def draw_forces(scene: Scene, seen: Projection, solution: Solved | None) -> None:
    """Supports and loads: as they were given or, with a solution, factored and with the reactions."""
    _draw_supports(scene, seen, solution)
    _draw_line_loads(scene, seen, solution)
    loaded = [(node, options.loads) for node, options in seen.truss.node_options.items() if options.loads]
    for node, loads in _thinned(scene, loaded, "loaded nodes"):
        _draw_point_loads(scene, seen, node, loads, solution)
    weight = seen.truss.settings.self_weight
    if weight and (factor := _factor(weight.case, solution)):
        times = f" × {num(factor)}" if factor != 1 else ""
        case = f", case {weight.case}" if weight.case else ""
        scene.notes.append(f"Self-weight: {scene.units.format(weight.unit_weight, 'kN/m³')}{times}{case}.")


def _thinned(scene: Scene, items: list[Item], what: str) -> list[Item]:
    """An even sample, where there are too many symbols to tell apart."""
    step = math.ceil(len(items) / MOST_LABELS)
    if step <= 1:
        return items
    scene.notes.append(f"One in {step} of the {len(items):,} {what} is marked.")
    return items[::step]


def _factor(case: str | None, solution: Solved | None) -> float:
    return solution.combination.factor(case) if solution else 1.0


def _vector(load: Load | LineLoad, seen: Projection, solution: Solved | None) -> Point:
    factor = _factor(load.case, solution)
    return tuple(factor * part for part in (load.fx, load.fy, load.fz)[: seen.truss.dimensions])


def _wording(force: Sequence[float], unit: str, units: Units, case: str | None = None) -> str:
    """The size of a force, and its components if it is inclined."""
    size = math.hypot(*force)
    text = f"{printable(case) + ': ' if case else ''}{units.format(size, unit)}"
    signs = ("←→", "↓↑") if len(force) == 2 else [(f"{axis} −", f"{axis} ") for axis in AXES]
    parts = [
        f"{sign[part > 0]}{num(abs(part) / units.factor(unit))}"
        for sign, part in zip(signs, force, strict=True)
        if abs(part) > 1e-4 * size
    ]
    return f"{text}\n({', '.join(parts)})" if len(parts) > 1 else text


def _arrow(
    scene: Scene, look: style.Style, place: Vector, near: Vector, away: Vector, ahead: Vector, text: str
) -> None:
    """A labelled arrow that reaches `away` from the offset `near`, and points along `ahead`."""
    length, lettering = (_LOAD_ARROW, style.LOAD_TEXT) if look is style.LOAD else (_REACTION_ARROW, style.REACTION_TEXT)
    far = along(near, away, length)
    scene.add_symbol(look, place, symbols.arrow(near if dot(away, ahead) > 0 else far, ahead, length))
    scene.labels.append(Label(text, lettering, ACTIONS, place, toward=away, shift=far))


def _draw_supports(scene: Scene, seen: Projection, solution: Solved | None) -> None:
    for node, support in _thinned(scene, list(seen.truss.supports.items()), "supports"):
        reaction = solution.reactions[node].tolist() if solution else []
        acting = [k for k, part in enumerate(reaction) if solution and abs(part) > solution.negligible]
        push = likely_reaction(seen, node, support.fix)
        # A plate is on the face that it is built on, even under a thrust larger than the force across it.
        if acting and not (support.plate and abs(np.dot(push, reaction)) > 0.2 * math.hypot(*reaction)):
            push = nearest_axis(reaction)
        place, outward = draw_seat(scene, seen, node, push, support.plate)
        rolls = len(support.fix) < seen.truss.dimensions
        if support.cut:
            scene.add_symbol(style.CUT, place, symbols.cut(outward))
        else:
            axis = seen.direction(push)
            outward = (axis if dot(axis, outward) > 0 else opposite(axis)) if rolls else outward
            scene.add_symbol(style.SUPPORT, place, symbols.support(outward, rolls=rolls))
        depth = 11.0 if support.cut else symbols.SUPPORT_DEPTH + 1
        if solution is None and (support.cut or not seen.flat):
            shift = along(_ORIGIN, outward, depth)
            scene.labels.append(Label(f"held in {support.fix}", style.STEEL_TEXT, ACTIONS, place, None, outward, shift))
        for k in acting:
            ahead = seen.direction([part if n == k else 0.0 for n, part in enumerate(reaction)])
            in_line = abs(dot(ahead, outward)) > 0.8
            away = ahead if dot(ahead, outward if in_line else seen.outward(place)) > 0 else opposite(ahead)
            near = along(_ORIGIN, outward, depth) if in_line else along(along(_ORIGIN, outward, 6), away, 15)
            _arrow(scene, style.REACTION, place, near, away, ahead, scene.units.format(abs(reaction[k]), "kN"))
            scene.key["reaction"] = style.REACTION


def _draw_point_loads(
    scene: Scene, seen: Projection, node: int, loads: Sequence[Load], solution: Solved | None
) -> None:
    given = [(_vector(load, seen, solution), load.case) for load in loads]
    total = tuple(np.sum([force for force, _ in given], axis=0).tolist())
    acting = [(force, case) for force, case in ([(total, None)] if solution else given) if math.hypot(*force) > 1e-9]
    plate = min((load.plate for load in loads if load.plate), key=lambda plate: plate.length, default=None)
    shared: Seat | None = None
    if plate:
        forces = [total, *(_vector(load, seen, None) for load in loads), (0.0,) * (len(total) - 1) + (-1.0,)]
        shared = draw_seat(scene, seen, node, next(force for force in forces if math.hypot(*force) > 1e-9), plate)
    by_direction: dict[Point, list[tuple[Point, str | None]]] = {}
    for force, case in acting:
        by_direction.setdefault(tuple(round(part / math.hypot(*force), 2) for part in force), []).append((force, case))
    for group in by_direction.values():
        force = group[0][0]
        place, outward = shared or draw_seat(scene, seen, node, force, None)
        ahead = seen.direction(force)
        grazing = abs(dot(ahead, outward)) < 0.2
        away = ahead if dot(ahead, seen.outward(place) if grazing else outward) > 0 else opposite(ahead)
        gap = 4.0 if grazing or place == seen.node(node) else 1.5
        if all(load.cut for load in loads):
            scene.add_symbol(style.CUT, place, symbols.cut(outward))
            gap = 11.0
        lines = [_wording(force, "kN", scene.units, case) for force, case in group[:6]]
        lines += [f"and {len(group) - 6} more"] if len(group) > 6 else []
        _arrow(scene, style.LOAD, place, along(_ORIGIN, outward, gap), away, ahead, "\n".join(lines))
        scene.key["load"] = style.LOAD


def _draw_line_loads(scene: Scene, seen: Projection, solution: Solved | None) -> None:
    """A band of arrows for each. Loads that act alike on one line share a band; others that overlap are stacked."""
    bands: dict[tuple[Point, Point, Vector], list[tuple[Point, str | None]]] = {}
    for load in seen.truss.settings.line_loads:
        if math.hypot(*(force := _vector(load, seen, solution))) > 1e-9:
            x, y = seen.direction(force)
            first, last = sorted((load.start, load.end))
            bands.setdefault((first, last, (round(x, 6), round(y, 6))), []).append((force, load.case))
    drawn: list[tuple[LineString, int]] = []
    for (first, last, ahead), group in _thinned(scene, list(bands.items()), "line loads"):
        start, end = seen.point(first), seen.point(last)
        line, side = LineString([start, end]), free_side(seen, start, end, ahead)
        level = max((level + 1 for other, level in drawn if (other & line).length > 1e-3), default=0)
        drawn.append((line, level))
        near = along(_ORIGIN, side, 1.0 + level * (_BAND + 3))
        if abs(dot(ahead, side)) < 0.2:
            far = along(near, side, 4)
            tail = along(far, ahead, -_BAND / 2)
        else:
            far = along(near, ahead, math.copysign(_BAND, dot(ahead, side)))
            tail = near if dot(ahead, side) > 0 else far
            scene.add_lines(replace(style.LINE_LOAD, fill="none", shift=far), [[start, end]])
        for x, y in np.linspace(start, end, min(max(round(22 * line.length / seen.size), 2), 40) + 1).tolist():
            scene.add_symbol(style.LINE_LOAD, (x, y), symbols.arrow(tail, ahead, _BAND, 4.5))
        if solution:
            group = [(tuple(np.sum([force for force, _ in group], axis=0).tolist()), None)]
        text = ", ".join(_wording(force, "kN/m", scene.units, case) for force, case in group)
        scene.labels.append(Label(text, style.LOAD_TEXT, ACTIONS, start, end, side, far))
        scene.key["load"] = style.LOAD
