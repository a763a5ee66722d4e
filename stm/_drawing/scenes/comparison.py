"""The scene of a comparison: its layouts side by side at one scale, in the order of their rank."""

import math
import textwrap
from contextlib import suppress

import numpy as np

from ..._analysis.truss import Floats
from ..._base.errors import ModelError
from ..._base.text import num, printable
from ..._layout.ranking import Comparison, Row
from .. import style
from ..elements.grading import named
from ..scene import ACTIONS, Label, Scene
from .design import governing_solution
from .subjects import Choices, forces_scene, member_count, refuse_design_options, scene_of

# In points: the most that one layout takes, and what its symbols and words need beside, above and below it.
_PANEL, _SLENDER_PANEL = np.array([290.0, 250.0]), np.array([560.0, 160.0])
_BESIDE, _ABOVE, _BELOW, _BETWEEN, _LINE = 110.0, 62.0, 60.0, 75.0, 11.0
_COLUMNS_OF_TEXT = 66


member_count.register(Comparison, lambda comparison: sum(member_count(row._model) for row in comparison))


@scene_of.register
def _comparison_scene(comparison: Comparison, choices: Choices) -> Scene:
    refuse_design_options(choices, "comparison")
    if choices.contours and choices.field is True:
        raise ModelError("The layouts would each have their own scale of contours: give one field=stm.elastic(model).")
    solutions = {row.name: governing_solution(row.design) for row in comparison if row.design}
    largest = max((float(abs(solution._solved.forces).max()) for solution in solutions.values()), default=0.0)
    panels = [
        forces_scene(solutions[row.name], choices, largest=largest) if row.design else _unsolved(row, choices)
        for row in comparison
    ]
    bounds = np.array([_bounds(panel) for panel in panels])
    extent = np.maximum(np.ptp(bounds, axis=1).max(0), 1.0)
    slender = extent[0] > 4 * extent[1]
    scale = float(((_SLENDER_PANEL if slender else _PANEL) / extent).min())
    figures = [_figures(comparison, row) for row in comparison]
    below = _BELOW + _LINE * max(text.count("\n") + 1 for text in figures)
    cell = np.array([max(extent[0] * scale + _BESIDE, 290), extent[1] * scale + _ABOVE + below + _BETWEEN])

    def paper(columns: int) -> Floats:
        size: Floats = cell * (columns, math.ceil(len(panels) / columns)) + (0, 110)
        return size

    columns = 1 if slender else 2 if len(panels) == 4 else min(len(panels), 3)
    if room := choices.room:
        columns = max(range(1, len(panels) + 1), key=lambda count: (room / paper(count)).min())
    units = comparison._units
    scene = Scene(title=comparison._headline, units=units)
    combinations = dict.fromkeys(solution.combination for solution in solutions.values())
    forces = f"under {next(iter(combinations))}" if len(combinations) == 1 else "under each one's governing combination"
    ranked = not comparison._of_codes
    scene.caption.append("Ranked by energy, ΣF·l·ε, and drawn at one scale. " * ranked + f"Forces {forces}.")
    scene.notes += [units.restate(warning) for warning in comparison.warnings if ranked]
    scene.paper = tuple(paper(columns).tolist())
    headings = []
    for rank, (row, panel, (low, high), text) in enumerate(zip(comparison, panels, bounds, figures, strict=True)):
        x, y = (cell / scale * (rank % columns, -(rank // columns))).tolist()
        scene.include(panel, (x - (low[0] + high[0]) / 2, y - low[1]))
        lettering = (
            style.FAILED_HEADING if row._fails else style.BEST_HEADING if rank == 0 and ranked else style.HEADING
        )
        name = printable(row.name)
        name = textwrap.shorten(name, 34, placeholder="…") if " " in name else name[:34]
        top, up, down = (x, y + float(extent[1])), (0.0, 1.0), (0.0, -1.0)
        heading = f"{rank + 1}. " * ranked + f"{name}: {row.verdict}"
        headings.append(Label(heading, lettering, ACTIONS, top, None, up, (0.0, _ABOVE)))
        headings.append(Label(text, style.FIGURES, ACTIONS, (x, y), None, down, (0.0, -_BELOW)))
    scene.labels = headings + scene.labels
    return scene


def _bounds(panel: Scene) -> Floats:
    """Those of its lines. Plates are left out, so that the concrete of all layouts stands level."""
    return (Scene(lines=panel.lines) if panel.lines else panel).bounds()


def _unsolved(row: Row, choices: Choices) -> Scene:
    """As much as can be drawn of a model that could not be solved."""
    for attempt in (choices, Choices(view=choices.view)):
        with suppress(ModelError):
            return scene_of(row._model, attempt)
    return Scene()


def _figures(comparison: Comparison, row: Row) -> str:
    units, mass, kilograms = comparison._units, comparison._units.symbol("kg"), comparison._units.factor("kg")
    if row.energy is None or row.tie_work is None:
        return "\n".join(textwrap.wrap(units.restate(row.reason), _COLUMNS_OF_TEXT, max_lines=3, placeholder=" …"))
    excess = comparison._excess(row)
    energy = f"Energy {units.format(row.energy, 'kN·m')}" + (f" ({excess})" if excess else "")
    lines = [f"{energy}, tie work {units.format(row.tie_work, 'kN·m')}"]
    masses = {"ties": row.tie_mass, "mesh": row.mesh_mass}
    words = [f"{what} {num(size / kilograms, 2)} {mass}" for what, size in masses.items() if size is not None]
    words += [] if row.least_angle is None else [f"least angle {row.least_angle:.0f}°"]
    lines += [", ".join(words).capitalize()] if words else []
    if row.compatibility:
        lines.append(f"Main members up to {row.compatibility.worst:.1f}° from the elastic field")
    if (check := row.governing) and check.utilisation:
        lead = {"pass": "Governed by", "fail": "✗ Fails:"}.get(row.verdict, "Worst so far:")
        lines += textwrap.wrap(f"{lead} {named(check)}", _COLUMNS_OF_TEXT, max_lines=2, placeholder=" …")
    return "\n".join(lines)
