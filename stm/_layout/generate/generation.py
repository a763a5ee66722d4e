"""The `generate` function: its options, the choice among the layouts found, and what is said about them."""

import math
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Literal, overload

import numpy as np

from ..._analysis.problem import problem_of
from ..._analysis.solve import solve
from ..._analysis.truss import Floats
from ..._base.boundary import cross, dot
from ..._base.errors import ModelError, ModelWarning
from ..._base.progress import progress_bar
from ..._base.text import listed, num, plural
from ..._base.values import choice, flag, number, sequence, shown, within
from ..._model.model import Model
from ..._model.notes import annotate
from .bare import bare_optimum
from .choosing import SQUARE, Shortlist
from .cures import failure_of
from .fitting import CheckedLayout
from .ground import refuse_fine
from .room import unused_necks
from .sketch import Sketch
from .task import Task

_HALF_BAR = 20.0  # mm from the cover to the axis of one layer of bars
_CELLS, _BARE_CELLS = 130, 450  # in the default grid
_MOST_ALTERNATIVES = 10


@overload
def generate(
    model: Model,
    *,
    spacing: float | None = None,
    inset: float | None = None,
    ties: str | Iterable[float] = "orthogonal",
    simplify: bool = True,
    alternatives: None = None,
    progress: bool = True,
) -> Model: ...
@overload
def generate(
    model: Model,
    *,
    spacing: float | None = None,
    inset: float | None = None,
    ties: str | Iterable[float] = "orthogonal",
    simplify: Literal[True] = True,
    alternatives: int,
    progress: bool = True,
) -> list[Model]: ...
def generate(
    model: Model,
    *,
    spacing: float | None = None,
    inset: float | None = None,
    ties: str | Iterable[float] = "orthogonal",
    simplify: bool = True,
    alternatives: int | None = None,
    progress: bool = True,
) -> Model | list[Model]:
    """Find a simple truss of little energy for an outline, its supports and its loads.

    The truss balances every combination and has been through `check`. If no layout passes, the best is returned with a
    `ModelWarning` that names the failed check and the thickness or plate that would cure it. The model's `warnings`
    say the same, and what was assumed.

    Args:
        model: a 2D model with an outline. Its members are ignored, and it is not changed.
        spacing: of the grid that the search starts from, mm; by default it follows from the area.
        inset: the least distance from a face to an axis, mm; by default the cover and 20 mm. A loaded or supported
            node that is nearer moves inward along its force. Members go deeper where their widths need it.
        ties: "orthogonal" for horizontal and vertical, "any", or a list of angles in degrees from the horizontal.
        simplify: False gives the bare centre-line optimum of the grid, which is not checked.
        alternatives: return a list of at most so many layouts, from the simplest to the lightest.
        progress: show a bar on a terminal or in a notebook if the search runs long.

    Returns:
        A new model with the truss in it; or a list of them, if `alternatives` is given.

    Raises:
        ModelError: for bad input, or if no truss with such ties can carry the loads.

    Examples:
        >>> wall = stm.templates.deep_beam(span=4200, height=2500, thickness=300, load=1500)
        >>> stm.generate(wall).graph.number_of_edges()  # two struts and a tie
        3
    """
    problem = problem_of(model, "generate")
    angles, simplify = _angles(ties), flag(simplify, "simplify")
    if not problem.ultimate:
        raise ModelError("The model has no ultimate combination to find a truss for: add one with add_combination.")
    if alternatives is not None and not (type(alternatives) is int and 1 <= alternatives <= _MOST_ALTERNATIVES):
        raise ModelError(f"alternatives is {shown(alternatives)}: give a whole number from 1 to {_MOST_ALTERNATIVES}.")
    if alternatives and not simplify:
        raise ModelError("There is only one bare optimum: leave out alternatives, or leave simplify on.")
    inset = problem.settings.cover + _HALF_BAR if inset is None else within(inset, "The inset", 0, unit="mm")
    if spacing is not None:
        refuse_fine(problem.region, spacing := within(spacing, "The spacing", 1, unit="mm"))
    task = Task(problem, inset, angles)
    if spacing is None:
        # The programme grows much faster than the number of combinations does.
        cells = (_CELLS if simplify else _BARE_CELLS) / min(len(task.statics(task.slid(task.least)).loads), 6) ** 0.7
        spacing = max(math.sqrt(problem.region.area / cells), problem.region.length / cells / 1.5)
    with progress_bar("Finding the truss", flag(progress, "progress")) as stage:
        if not simplify:
            return _bare(task, spacing, stage(1.0, 10))
        layouts = Shortlist(task, spacing, stage)
        if (best := layouts.best()) is None:
            raise _no_truss(task, layouts.search.unbalanced)
        chosen = layouts.spread(alternatives) if best.sound and alternatives and alternatives > 1 else [best]
        models = [_finished(fitted) for fitted in chosen]
    for fitted, found in zip(chosen, models, strict=True):
        if alternatives:
            found.name = ", ".join(filter(None, (found.name, plural(len(fitted.moved.sketch.ends), "member"))))
        if fitted.design.verdict == "fail":
            warnings.warn(found.warnings[0], ModelWarning, stacklevel=2)
    return models if alternatives else models[0]


def _angles(ties: object) -> tuple[float, ...] | None:
    if isinstance(ties, str):
        return None if choice(ties, "ties", ("orthogonal", "any")) == "any" else SQUARE
    given = sequence(ties, "ties", "'orthogonal', 'any' or a list of angles in degrees")
    if not given:
        raise ModelError("ties is an empty list: give at least one angle in degrees, such as [0, 45, 90].")
    return tuple(sorted({number(angle, "An angle of ties") % 180 for angle in given}))


def _bare(task: Task, spacing: float, tick: Callable[[], None]) -> Model:
    sketch, unbalanced = bare_optimum(task, spacing, tick)
    if unbalanced.max() > (10 * task.rounding + 1e-6) * task.statics(sketch.points).largest or not len(sketch.ends):
        raise _no_truss(task, unbalanced)
    model = sketch.model()
    solve(model)
    bare = "This is the bare centre-line optimum. Its members have no width, and it has not been checked."
    annotate(model.graph, [bare, *_assumptions(sketch)])
    return model


def _finished(fitted: CheckedLayout) -> Model:
    design, notes = fitted.design, []
    if design.verdict == "fail":
        notes.append(failure_of(design))
    elif not design.ok:
        gap = next(record for record in design.checks if record.status == "unchecked")
        notes.append(f"The layout could not be checked in full, so members may lack room. {gap.title}: {gap.formula}")
    if fitted.moved.breach:
        notes.append("No layout was found that keeps both the inset and 25 degrees between struts and ties.")
    if fitted.moved.crowding:
        notes.append("No layout was found without two members at a sharp angle or two nodes close together.")
    model = design.model
    annotate(model.graph, [*notes, *_assumptions(fitted.moved.sketch)])
    return model


def _assumptions(sketch: Sketch) -> Iterator[str]:
    task = sketch.task
    yield from unused_necks(task.problem.region, task.inset)
    for terminal, slide in zip(task.terminals, task.slides(sketch.points).tolist(), strict=True):
        if terminal.skew and slide > 0.5:
            on_node = task.problem.loads[terminal.name]
            sideways = max(
                abs(sum(each.factor(load.case) * cross(terminal.inward, (load.fx, load.fy)) for load in on_node))
                for each in task.problem.ultimate
            )
            yield (
                f"The loads on {terminal.name} differ in direction, so it moved {num(slide)} mm in, square to the "
                f"face. The truss lacks their moment about it, up to {num(sideways * slide / 1000, 3)} kN·m: allow "
                "for that, or give them as one design load."
            )
        loads = task.problem.loads.get(terminal.name, ())
        if slide > 0.5 and any(dot((load.fx, load.fy), terminal.inward) < 0 for load in loads):
            yield f"The load at {terminal.name} hangs from a node {num(slide)} mm further in: run its hanger to there."
    if len(task.problem.restraints) > 3:
        yield (
            f"The supports at {listed(task.problem.supports)} are redundant, and the truss takes from them whatever "
            "saves energy: confirm that they can give its reactions without moving, or free them."
        )


def _no_truss(task: Task, unbalanced: Floats) -> ModelError:
    names = [task.terminals[node].name for node in np.flatnonzero(unbalanced > 0.01 * unbalanced.max())]
    what = f"the load at {listed(names)}" if names else "the loads"
    if task.angles is None:
        return ModelError(f"No truss in the concrete was found for {what}: give a finer spacing or a smaller inset.")
    return ModelError(
        f"No truss with ties at {listed(f'{angle:g}' for angle in task.angles)} degrees was found for {what}: allow "
        "more angles or ties='any', or give a finer spacing or a smaller inset."
    )
