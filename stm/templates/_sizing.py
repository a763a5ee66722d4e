"""Growing a template's open dimensions until its checks hold."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from .._base.record import Check
from .._base.rounding import round_up
from .._design.check import check
from .._design.checks.parts import Part
from .._design.result import Design
from .._model.model import Model
from .._model.notes import annotate

_ROUNDS = 14


class Size(NamedTuple):
    """A dimension that the user left open, mm.

    Attributes:
        start: the least that it may be.
        most: the largest.
        nodes: those whose stresses it relieves.
        ends: those whose anchorage it lengthens.
    """

    start: float
    most: float
    nodes: Iterable[str] = ()
    ends: Iterable[str] = ()


def fixed(value: float) -> Size:
    """A dimension that was given."""
    return Size(value, value)


def sized(
    build: Callable[..., Model],
    sizes: Mapping[str, Size],
    notes: Iterable[str] = (),
    *,
    others: Sequence[Callable[..., Model]] = (),
) -> Model:
    """The model of about the least sizes that pass, or else the one that comes nearest.

    Args:
        build: takes the sizes as keywords.
        sizes: by keyword.
        notes: the template's own warnings. The model also gets one for each strut that is too flat.
        others: the layouts that the sizes must serve, if that is not just the one returned, which comes first.
    """
    values = {key: min(size.start, size.most) for key, size in sizes.items()}
    best: tuple[tuple[bool, bool, float], Model, Design] | None = None
    for _ in range(_ROUNDS):
        model = build(**values)
        designs = [check(_combinable(other(**values))) for other in others] or [check(_combinable(model))]
        records = (record for design in designs for record in (*design.checks, *_wasteful(design)))
        failed = [record for record in records if record.status == "fail"]
        # A fault that no size can cure, such as a small plate, must not hide the progress on the others.
        worst = {
            (record.kind, record.element): min(record.utilisation or 0.0, 5.0)
            for record in sorted(failed, key=lambda r: r.utilisation or 0.0)
        }
        misfit = any(record.kind == "fit" for record in failed)
        score = designs[0].verdict == "fail", misfit, sum(use - 0.9 for use in worst.values())
        if best is None or score < (*best[0][:2], best[0][2] - 0.01):
            best = score, model, designs[0]
        grown = {key: _grown(values[key], size, failed) for key, size in sizes.items()}
        if grown == values:
            break
        values = grown
    assert best is not None
    flat = [warning for warning in best[2].warnings if warning.kind == "flat-strut"]
    annotate(best[1].graph, (*notes, *flat))
    return best[1]


def _wasteful(design: Design) -> Iterator[Check]:
    """Bars that anchor only because they were chosen far too heavy count as a short anchorage."""
    for tie in design.ties:
        heavy = tie.chosen and tie.area and tie.required and tie.area > 1.6 * tie.required + 200
        if heavy and len(design.solutions) == 1:
            yield from (Check("anchorage", end.node, None, "", 1.01, 1.0, "", "") for end in tie.ends if end.mandrel)


def _combinable(model: Model) -> Model:
    """The model, or a copy that adds up its load cases where the code has no combination for them."""
    loads: list[Any] = [*(load for on_node in model.loads.values() for load in on_node), *model.line_loads]
    cases = {load.case for load in loads if load.case}
    if cases <= {"G", "Q"}:
        return model
    trial = model.copy()
    trial.add_combination("all", dict.fromkeys(cases, 1.5))
    return trial


def _grown(value: float, size: Size, failed: Iterable[Check]) -> float:
    factor = 1.0
    for record in failed:
        use = record.utilisation or 0.0
        ends = record.element if isinstance(record.element, tuple) else (record.element,)
        ends = tuple(filter(None, ends))
        at = [record.at] if record.at in ends else ends
        if record.kind in ("anchorage", "mandrel") and any(node in size.ends for node in at):
            factor = max(factor, 1.25)
        elif any(node in size.nodes for node in at):
            if record.kind in ("node", "strut") and record.part != Part.BEARING_FACE:
                factor = max(factor, 1.03, min(use, 3.0) ** (1.0 if record.kind == "node" else 1.3))
            elif record.kind in ("bars", "crack") and all(node in size.nodes for node in ends[:1]):
                factor = max(factor, 1.25)
    return min(round_up(value * factor), size.most) if factor > 1 else value
