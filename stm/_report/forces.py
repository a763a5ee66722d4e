"""The forces and reactions of a design, under every combination."""

import math
from collections.abc import Sequence

from .._analysis.solution import Solution
from .._analysis.solved import SolvedTruss
from .._base.text import Table, label, num
from .._design.result import Design
from .._model.parts import AXES
from .common import cell, heading
from .note import Block, Chapter

_ACROSS = 5  # combinations that fit side by side


def forces_chapter(design: Design) -> Chapter:
    """The members with the combinations side by side, and then the loads and reactions of each."""
    solutions = list(design.solutions.values())
    solved = [solution._solved for solution in solutions]
    size = math.ceil(len(solutions) / math.ceil(len(solutions) / _ACROSS))
    blocks: list[Block] = [
        "Tension is positive. Loads and reactions act on the truss, and are positive along the axes."
    ]
    blocks += [_members(solved[k : k + size]) for k in range(0, len(solutions), size)]
    blocks += map(_actions, solutions)
    return Chapter("Forces and reactions", blocks)


def _members(solutions: Sequence[SolvedTruss]) -> Table:
    truss = solutions[0].truss
    units = truss.settings.units
    rows = []
    for k, (pair, length, direction) in enumerate(zip(truss.pairs, truss.lengths, truss.directions, strict=True)):
        slope = math.degrees(math.asin(min(abs(direction[-1]), 1.0)))
        states = {solved.state(solved.values[k]) for solved in solutions} - {"none"}
        forces = (cell(solved.values[k], "kN", units) for solved in solutions)
        state = "both" if len(states) > 1 else next(iter(states), "no force")
        rows.append((label(pair), cell(length, "mm", units), f"{slope:.1f}°", *forces, state))
    names = [solved.name for solved in solutions]
    header = ("Member", heading("Length", "mm", units), "Slope", *names, "State")
    return Table(heading("Member forces", "kN", units), header, rows, f"lrr{'r' * len(names)}l")


def _actions(solution: Solution) -> Table:
    truss = solution._truss
    units, axes = truss.settings.units, AXES[: truss.dimensions]
    both = solution.loads, solution.reactions

    def cells(forces: Sequence[float] | None) -> list[str]:
        return [num(round(part / units.factor("kN"), 6)) for part in forces] if forces else [""] * len(axes)

    rows = [
        (str(name), solution.node_types[name], *(text for each in both for text in cells(each.get(name))))
        for name in truss.names
        if any(name in each for each in both)
    ]
    sums = ([sum(force[axis] for force in each.values()) for axis in range(len(axes))] for each in both)
    rows.append(("Sum", "", *(text for total in sums for text in cells(total))))
    header = ("Node", "Type", *(f"{what} {axis}" for what in ("Load", "Reaction") for axis in axes))
    title = heading(f"Loads and reactions under {solution.combination}", "kN", units)
    return Table(title, header, rows, "ll" + "rr" * len(axes))
