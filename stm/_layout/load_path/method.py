"""The load path method, with the search for the least insets that pass."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from ..._analysis.problem import problem_of
from ..._base.errors import ModelError
from ..._base.record import Check, ratio_in
from ..._base.rounding import round_up
from ..._base.values import positive
from ..._design.check import check
from ..._design.checks.parts import Part
from ..._design.result import Design
from ..._model.model import Model
from ..._model.notes import annotate
from .frame import PathFrame
from .layout import PathLayout, layout_of
from .section import section_of
from .skeleton import Insets
from .statics import refuse_redundant

_ROUNDS = 9
_DEEPEST = 0.25  # of the depth
_UNSIZED = 0.08  # of the depth: the inset where the model lacks what would size it


class _Attempt(NamedTuple):
    layout: PathLayout
    design: Design

    @property
    def failed(self) -> list[Check]:
        return [record for record in self.design.checks if record.status == "fail"]

    @property
    def sharp(self) -> list[str]:
        return [warning for warning in self.design.warnings if warning.kind == "flat-strut"]

    @property
    def faults(self) -> tuple[bool, bool, float]:
        """Lower is better. A fault that no inset cures, such as a small plate, must not hide progress on others."""
        worst: dict[object, float] = {}
        for record in self.failed:
            key = record.kind, record.element
            worst[key] = max(worst.get(key, 0.0), min(record.utilisation or 5.0, 5.0))
        return bool(worst), bool(self.sharp) and not worst, round(sum(use - 0.9 for use in worst.values()), 2)


def load_path(model: Model, *, inset: float | None = None) -> Model:
    """The truss of Schlaich's load path method, in exact equilibrium under every combination.

    The loads are split among the reactions so that their paths do not cross. Each share's resultant is joined to its
    reaction, by way of hangers where it would be flatter than 25 degrees, and chords hold the bends. Supports with
    `cut=True` across one section are replaced by the resultants of its linear stress, whose tension returns by a
    U-shaped path. The result's `warnings` say what was assumed, and which check fails if one does.

    Args:
        model: a 2D model with an outline, supports and loads. Its members are ignored, and it is not changed.
        inset: the least distance from a face to a node. A loaded or supported node that is nearer moves inward along
            its force. By default, about the least that passes the checks.

    Returns:
        A new model with the truss in it. `plot` draws its paths with `paths=True`.

    Raises:
        ModelError: for bad input, or a region that the method cannot treat.

    Examples:
        >>> wall = stm.templates.deep_beam(span=4200, height=2500, thickness=300, load=1500)
        >>> round(stm.solve(stm.load_path(wall)).forces["A", "B"])  # a reaction of 750 kN, and struts at 45°
        750
    """
    given = None if inset is None else positive(inset, "inset")
    frame = PathFrame(problem_of(model, "load_path", held=False))
    if section_of(frame) is None:
        for combination in frame.combinations:
            frame.problem.refuse_unheld(combination)
        refuse_redundant(frame)
    best = _best(frame, given)
    notes = [*best.layout.notes, *best.sharp]
    if pull := next((record for record in best.design.checks if record.part == Part.PULL), None):
        notes.append(f"Node {pull.element}: {pull.formula}")
    if best.design.verdict == "fail" and (worst := best.design.governing):
        notes.append(f"The truss does not pass: {worst.title} fails{ratio_in(' at {}', worst)}. {worst.formula}.")
    annotate(best.layout.model.graph, notes, traces=best.layout.traces)
    return best.layout.model


def _best(frame: PathFrame, given: float | None) -> _Attempt:
    """The first truss with no fault, or else the one with the least. Plainer layouts are tried first."""
    trials: list[_Attempt] = []
    errors = []
    for flat, everywhere in product((False, True), repeat=2):
        if flat and not everywhere and trials:
            break
        try:
            for count, trial in enumerate(_trials(frame, given, flat, everywhere)):
                if not any(trial.faults):
                    return trial
                if trials and not count and trial.layout.model == trials[0].layout.model:
                    break  # this layout is the first one again
                trials.append(trial)
        except ModelError as error:
            errors.append(error)
    if not trials:
        raise errors[0]
    return min(trials, key=lambda trial: trial.faults)


def _trials(frame: PathFrame, given: float | None, flat: bool, everywhere: bool) -> Iterator[_Attempt]:
    """Checked trusses, with the inset of each chord growing while something fails at it."""
    settings, (left, low, right, high) = frame.problem.settings, frame.region.bounds
    depth = min(high - low, 1.5 * (right - left))
    most = _DEEPEST * depth
    sized = settings.concrete and settings.thickness
    start = min(round_up(max(settings.cover + 20, 0.0 if sized else _UNSIZED * depth)), most)
    insets = Insets(start, start) if given is None else Insets(given, given, True)
    for _ in range(_ROUNDS):
        layout = layout_of(frame, insets, flat=flat, everywhere=everywhere)
        yield (trial := _Attempt(layout, check(layout.model)))
        lower, upper = (min(size, most) for size in _grown(frame, trial, insets))
        if insets.given or not sized or (lower, upper) == insets[:2]:
            return
        insets = Insets(lower, upper)


def _grown(frame: PathFrame, trial: _Attempt, insets: Insets) -> list[float]:
    """The lower and the upper inset that might cure a trial's failures."""
    sizes, model = [insets.low, insets.high], trial.layout.model
    for record in trial.failed:
        if record.kind in ("bearing", "mesh") or record.part == Part.BEARING_FACE:
            continue
        ends = record.element if isinstance(record.element, tuple) else (record.element,)
        nodes = [node for node in ends if node in model.graph]
        use = min(record.utilisation or 1.0, 2.0) if record.kind in ("node", "strut", "bottle") else 1.3
        for node in [record.at] if record.at in nodes else nodes:
            x, y = model.position(node)
            u, v = frame.local((x, y))
            side = frame.is_high(u, v)
            # A given node may lie deeper than the inset already.
            depth = abs(frame.faces(u)[side] - v) if node in frame.points else 0.0
            sizes[side] = max(sizes[side], round_up(max(depth, insets[side]) * max(use, 1.12)))
    return sizes
