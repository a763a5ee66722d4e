"""Plates, loads and reactions in a written drawing. They stand where the pictures have them."""

import math
from collections.abc import Sequence

import numpy as np

from ..._analysis.solution import Solution
from ..._analysis.truss import Floats
from ..._drawing import style
from ..._drawing.elements.projection import Projection
from ..._drawing.elements.seats import draw_seat, likely_reaction, nearest_axis
from ..._drawing.scene import Scene
from ..._model.parts import AXES, Plate
from .canvas import Canvas

_ARROW = 5.0
"""Its length, in letter heights."""


def draw_actions(canvas: Canvas, seen: Projection, solution: Solution | None) -> None:
    """A model's loads as they were given, or a solution's as they were factored and lumped."""
    truss = seen.truss
    for node, support in truss.supports.items():
        push = likely_reaction(seen, node, support.fix)
        reaction = solution._solved.reactions[node] if solution else np.zeros(truss.dimensions)
        acts = solution is not None and math.hypot(*reaction) > solution._solved.negligible
        if acts and not (support.plate and abs(np.dot(push, reaction)) > 0.2 * math.hypot(*reaction)):
            push = nearest_axis(reaction.tolist())
        place, outward = _seat(canvas, seen, node, push, support.plate)
        across = np.roll(outward, 1) * canvas.letter
        base = place + 1.5 * canvas.letter * outward
        canvas.line("supports", np.array([place, base + across, base - across]).tolist(), closed=True)
        canvas.text("supports", f" fix {support.fix}", (base + abs(across)).tolist(), align="MIDDLE_LEFT")
        if acts:
            _arrow(canvas, "reactions", base, outward, reaction, [_wording(canvas, reaction, "kN", None)])
    totals = solution.loads if solution else {}
    for node, name in enumerate(truss.names):
        loads = truss.options_at(node).loads
        given = [(np.array((load.fx, load.fy, load.fz)[: truss.dimensions]), load.case) for load in loads]
        acting = ([(np.array(totals[name]), None)] if name in totals else []) if solution else given
        plate = min((load.plate for load in loads if load.plate), key=lambda plate: plate.length, default=None)
        lead = next((force for force, _ in acting + given if force.any()), -np.eye(truss.dimensions)[-1])
        if acting or plate:
            place, outward = _seat(canvas, seen, node, lead.tolist(), plate)
        if acting:
            _arrow(canvas, "loads", place, outward, lead, [_wording(canvas, f, "kN", case) for f, case in acting])
    for load in () if solution else truss.settings.line_loads:
        force = np.array((load.fx, load.fy, load.fz)[: truss.dimensions])
        canvas.line("loads", [load.start, load.end])
        if force.any():
            middle = (np.array(load.start) + load.end) / 2
            _arrow(canvas, "loads", middle, -force, force, [_wording(canvas, force, "kN/m", load.case)])


def _seat(
    canvas: Canvas, seen: Projection, node: int, force: Sequence[float], plate: Plate | None
) -> tuple[Floats, Floats]:
    """Draw a force's plate, and give the place of its symbol and the direction in which that has room."""
    if seen.flat:
        scene = Scene()
        seat = draw_seat(scene, seen, node, force, plate)
        for shape in scene.areas.get(style.PLATE, ()):
            canvas.line("plates", shape.exterior.coords[:-1], closed=True)
        return np.array(seat.place), np.array(seat.outward)
    place, depth = seen.truss.points[node].copy(), seen.truss.settings.thickness
    back = -np.array(nearest_axis(force))
    if back[2] and depth and 0 <= place[2] <= depth:
        behind = depth - place[2] if back[2] > 0 else place[2]
        back = -back if depth - behind < 0.5 * behind else back
        place[2] = depth if back[2] > 0 else 0.0
    if plate:
        first, second = np.eye(3)[back == 0] * [[plate.length / 2], [(plate.width or plate.length) / 2]]
        corners = place + np.array([first + second, first - second, -first - second, second - first])
        canvas.line("plates", corners.tolist(), closed=True)
    return place, back


def _wording(canvas: Canvas, force: Floats, unit: str, case: str | None) -> str:
    parts = zip(AXES, force.tolist(), strict=False)
    words = ", ".join(f"f{axis} = {canvas.units.format(part, unit)}" for axis, part in parts if abs(part) > 1e-6)
    return f"{case}: {words or 0}" if case else words or "0"


def _arrow(canvas: Canvas, subject: str, place: Floats, outward: Floats, force: Floats, lines: list[str]) -> None:
    """An arrow along a force, on the outer side of a place."""
    ahead = force / np.linalg.norm(force) * canvas.letter
    pulls = ahead @ outward > 1e-9
    far = place + _ARROW * (ahead if pulls else -ahead)
    tail, tip = (place, far) if pulls else (far, place)
    side = np.zeros(len(ahead))
    side[:2] = (-ahead[1], ahead[0]) if ahead[:2].any() else (canvas.letter, 0.0)
    canvas.line(subject, [tail.tolist(), tip.tolist()])
    canvas.line(subject, np.array([tip - ahead + 0.3 * side, tip, tip - ahead - 0.3 * side]).tolist())
    across, up = (far - place)[:2] / (_ARROW * canvas.letter)
    align = "MIDDLE_LEFT" if across > 0.7 else "MIDDLE_RIGHT" if across < -0.7 else "MIDDLE_CENTER"
    # An arrow along z is seen end on in plan, where the node's name and the support's text are.
    way, first = (1 if up > 0.1 else -1), (1.0 if ahead[:2].any() else 2.5)
    for count, words in enumerate(lines):
        spot = far + np.eye(len(far))[1] * way * (first + 1.6 * count) * canvas.letter
        canvas.text(subject, words, spot.tolist(), align=align)
