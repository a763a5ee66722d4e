"""The truss itself: its members as lines, its nodes as dots, and their labels."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ..._analysis.solution import Solution
from ..._base.text import num, printable
from ..._model.options import MemberOptions
from ...units import Units
from .. import style, symbols
from ..scene import DETAILS, MEMBERS, MOST_LABELS, NODES, Label, Scene
from ..style import Lettering, Style
from .projection import Projection

FEW = 40
"""Up to this many members, each force is written with its unit."""


def fineness(seen: Projection) -> float:
    """The factor on line widths that keeps many members apart."""
    return float(np.clip((80 / max(len(seen.members), 1)) ** 0.35, 0.25, 1.0))


def force_text(force: float, seen: Projection, units: Units) -> str:
    """A member's force with its sign."""
    size = units.format(abs(force), "kN") if len(seen.members) <= FEW else num(abs(force) / units.factor("kN"))
    return f"{'+' if force > 0 else '−'}{size}"


def member_label(seen: Projection, member: int, text: str, lettering: Lettering, rank: float) -> Label:
    """A label beside a member, best on the side away from the middle of the truss."""
    (x0, y0), (x1, y1) = seen.members[member].tolist()
    toward = seen.outward(((x0 + x1) / 2, (y0 + y1) / 2))
    return Label(text, lettering, rank, (x0, y0), (x1, y1), toward)


def add_labels(scene: Scene, order: Sequence[int], label: Callable[[int], Label]) -> None:
    """Label as many as could ever fit, and count the others."""
    scene.labels += map(label, order[:MOST_LABELS])
    scene.unlabelled += max(len(order) - MOST_LABELS, 0)


def draw_declared_members(scene: Scene, seen: Projection) -> None:
    """The members of a model that is not solved, by their declared kinds, with the sizes that were given."""
    truss = seen.truss
    for sign, look, caption in (
        (-1, style.STRUT, "strut"),
        (1, style.TIE, "tie"),
        (0, style.UNDECIDED, "strut or tie"),
    ):
        if (chosen := truss.signs == sign).any():
            scene.add_lines(replace(look, width=look.width * fineness(seen)), seen.members[chosen])
            scene.key[caption] = look
    given = {k: text for k in truss.detailed if (text := _given(truss.options[k], scene.units))}
    add_labels(scene, list(given), lambda k: member_label(seen, k, given[k], style.MEMBER_TEXT, DETAILS))


def _given(options: MemberOptions, units: Units) -> str:
    words = [options.bars] if options.bars else []
    words += [units.format(options.area, "mm²")] if options.area else []
    words += [f"{units.format(options.width, 'mm')} wide"] if options.width else []
    return ", ".join(words)


def draw_solved_members(scene: Scene, seen: Projection, solution: Solution, largest: float = 0.0) -> None:
    """Dashed struts and solid ties, each with its force, and heavier the nearer that is to the `largest` of all."""
    forces, wrong = solution._solved.forces, set(solution._solved.contradictions)
    share = abs(forces) / (max(abs(forces).max(), largest) or 1.0)
    weights = np.ceil(4 * share)
    signs = np.sign(forces) * (abs(forces) > solution._solved.negligible)
    kinds: dict[int, tuple[Style, str, Lettering]] = {
        -1: (style.STRUT, "strut (compression, −)", style.STRUT_TEXT),
        1: (style.TIE, "tie (tension, +)", style.TIE_TEXT),
        0: (style.IDLE, "no force", style.IDLE_TEXT),
    }
    for sign, (look, caption, _) in kinds.items():
        for weight in np.unique(weights[signs == sign]).tolist():
            width = look.width * fineness(seen) * (0.45 + 0.22 * weight if sign else 1.0)
            scene.add_lines(replace(look, width=width), seen.members[(signs == sign) & (weights == weight)])
            scene.key[caption] = look

    def label(k: int) -> Label:
        text = force_text(forces[k], seen, scene.units) if signs[k] else "0"
        if k in wrong:
            return member_label(seen, k, f"{text}\n✗ declared a {seen.truss.options[k].kind}", style.FAILED_TEXT, 0)
        return member_label(seen, k, text, kinds[int(signs[k])][2], MEMBERS + 0.9 * (1 - share[k]))

    order = np.argsort(-share.round(9), kind="stable").tolist()
    add_labels(scene, sorted(order, key=lambda k: k not in wrong), label)


def draw_nodes(
    scene: Scene, seen: Projection, label: Callable[[int], Label], order: Sequence[int] | None = None
) -> None:
    """A dot and a label for each node in `order`, by default all. Among thousands the dots would hide the members."""
    order = range(len(seen.nodes)) if order is None else order
    if len(order) <= 1000:
        dot, look = [symbols.circle(2.5 * fineness(seen))], replace(style.NODE, width=0.9 * fineness(seen))
        for x, y in seen.nodes[list(order)].tolist():
            scene.add_symbol(look, (x, y), dot)
    add_labels(scene, order, label)


def node_label(seen: Projection, node: int, words: str) -> Label:
    """A node's name and what is to be said of it. In a large truss the larger forces get their places first."""
    point, rank = seen.node(node), NODES if len(seen.members) <= FEW else MEMBERS + 0.7
    name = printable(str(seen.truss.names[node]))
    return Label(f"{name}{words}", style.NODE_TEXT, rank, point, toward=seen.outward(point))
