"""The parts of a combined model, each in its own colour and with its own mark."""

from dataclasses import replace

import numpy as np

from ..._analysis.solution import Solution
from ..._base.text import num
from .. import style, symbols
from ..scene import Scene
from ..style import Style
from .members import fineness
from .projection import Projection

_PITCH = 3.2
"""Points between the lines of the parts that share a member."""


def draw_parts(scene: Scene, seen: Projection, solution: Solution | None) -> None:
    """A line for each part of each member, in place of the member's own. A part that does nothing there has none."""
    shares = seen.truss.settings.shares
    signs = _signs(seen, solution, shares)
    looks = [_look(number) for number in range(len(shares))]
    fine = fineness(seen)
    for look in [look for look in scene.lines if look.name in (style.STRUT.name, style.TIE.name, style.UNDECIDED.name)]:
        del scene.lines[look]
    for member, ends in enumerate(seen.members):
        present = [(look, sign) for look, sign in zip(looks, signs[member], strict=True) if sign is not None]
        x, y = (ends[1] - ends[0]).tolist()
        normal = np.array([-y, x]) / max(np.hypot(x, y), 1e-9) * (-1 if (round(x, 3), y) < (0, 0) else 1)
        for rank, (look, sign) in enumerate(present):
            offset = rank - (len(present) - 1) / 2
            dx, dy = (normal * offset * _PITCH * fine).round(2).tolist()
            dash = {-1: style.STRUT.dash, 0: style.UNDECIDED.dash, 1: ()}[sign]
            scene.add_lines(replace(look, width=look.width * fine, dash=dash, shift=(dx, dy)), [ends])
            px, py = (ends[0] + (ends[1] - ends[0]) * (0.3 + 0.1 * offset)).tolist()
            mark = Style("part mark", 3.7, "white", 0.5, fill=look.edge)
            scene.add_symbol(mark, (px, py), [symbols.mark(look.corners, 4.2 * fine) + np.array([dx, dy])])
    scene.labels = [
        label._replace(lettering=style.MEMBER_TEXT) if label.lettering in (style.STRUT_TEXT, style.TIE_TEXT) else label
        for label in scene.labels
    ]
    for caption, kind in scene.key.items():
        if kind and kind.name in (style.STRUT.name, style.TIE.name):
            scene.key[caption] = replace(kind, edge=style.QUIET)
    scene.key["Shares"] = None
    for number, (look, share) in enumerate(zip(looks, shares, strict=True), 1):
        scene.key[f"part {number}: {num(100 * share, 2)} %"] = look


def _look(number: int) -> Style:
    colour = style.PART_COLOURS[number % len(style.PART_COLOURS)]
    corners = style.PART_MARKS[number % len(style.PART_MARKS)]
    return Style(f"part {number + 1}", 3.6, colour, 1.9, corners=corners)


def _signs(seen: Projection, solution: Solution | None, shares: tuple[float, ...]) -> list[list[int | None]]:
    """For each member and part: 1 in a tie, −1 in a strut, 0 if undecided, and None if it has no work there."""
    truss = seen.truss
    if solution is not None:
        forces = np.array([[part.get(pair, 0.0) for part in solution.part_forces] for pair in truss.pairs])
        return [
            [int(np.sign(force)) if abs(force) > solution._solved.negligible else None for force in row]
            for row in forces
        ]
    numbers = range(1, len(shares) + 1)
    return [
        [int(sign) if number in (options.parts or numbers) else None for number in numbers]
        for sign, options in zip(truss.signs, truss.options, strict=True)
    ]
