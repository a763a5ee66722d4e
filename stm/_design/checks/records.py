"""The forms of check record that several checks share."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..._base.boundary import SLACK
from ..._base.record import Action, Cause, Check, Remedy
from ..._base.text import num
from ...codes import Rule
from .parts import WHOLE, Part, Place


def record(
    kind: str,
    element: Any,
    combination: str | None,
    clause: str,
    demand: float | None,
    resistance: float | None,
    unit: str,
    formula: str,
    place: Place = WHOLE,
    chosen: bool = False,
    *,
    cause: Cause | None = None,
    remedy: Remedy | None = None,
    yes_or_no: bool = False,
) -> Check:
    """A check of one place on an element."""
    detail, part, at, of = place
    return Check(
        *(kind, element, combination, clause, demand, resistance, unit, formula, detail, chosen),
        at=at,
        part=part,
        of=of,
        cause=cause,
        remedy=remedy,
        yes_or_no=yes_or_no,
    )


class Why(NamedTuple):
    """Why a check does not pass: its cause, the sentence that says so, and the remedy that this ends in."""

    cause: Cause
    text: str
    remedy: Remedy | None = None

    def adding(self, sentence: str) -> "Why":
        return self._replace(text=f"{self.text} {sentence}")


def because(cause: Cause, statement: str, action: Action, advice: str, *, end: str = ".") -> Why:
    """A statement and its remedy, joined by a colon."""
    return Why(cause, f"{statement}: {advice}{end}", Remedy(action, advice))


def give(lacking: Sequence[str]) -> Why:
    """A request for missing data: "Give the thickness and the concrete."."""
    *others, last = (f"the {item}" for item in dict.fromkeys(lacking))
    request = f"Give {', '.join(others)} and {last}" if others else f"Give {last}"
    return Why("missing-data", f"{request}.", Remedy("give", request))


def no_rule(subject: str) -> Why:
    """Why a check is not made where the code object does not answer."""
    return because("no-rule", f"The design code has no rule for {subject}", "check-by-hand", "check it by hand")


def unchecked(
    kind: str,
    element: Any,
    combination: str | None,
    unit: str,
    why: Why,
    place: Place = WHOLE,
    *,
    limit: Rule | None = None,
    demand: float | None = None,
) -> Check:
    """A check that could not be made, with whichever side of it is known."""
    clause, resistance = limit.clause if limit else "", limit.value if limit and demand is None else None
    return record(
        kind,
        element,
        combination,
        clause,
        demand,
        resistance,
        unit,
        why.text,
        place,
        cause=why.cause,
        remedy=why.remedy,
    )


def refused(
    kind: str, element: Any, combination: str | None, clause: str, demand: float, unit: str, why: Why, place: Place
) -> Check:
    """A check that fails whatever the size of its demand, since nothing resists that."""
    return record(
        kind, element, combination, clause, demand, 0.0, unit, why.text, place, cause=why.cause, remedy=why.remedy
    )


def fit_record(
    kind: str,
    element: Any,
    combination: str | None,
    excess: float,
    why: Why,
    place: Place,
    *,
    clause: str = "geometry",
    chosen: bool = False,
) -> Check:
    """Whether something fits. The demand is the `excess` in mm, and the resistance the tolerance on that."""
    cause, remedy = (why.cause, why.remedy) if excess > SLACK else (None, None)
    return record(
        *(kind, element, combination, clause, excess, SLACK, "mm", why.text, place, chosen),
        cause=cause,
        remedy=remedy,
        yes_or_no=True,
    )


def stress_check(
    kind: str,
    element: Any,
    combination: str,
    place: Place,
    force: float,
    sides: tuple[float | None, float | None],
    limit: Rule | None,
    lacking: Sequence[str] = (),
    note: str = "",
    cause: Cause | None = None,
) -> Check:
    """A compression of `force` kN on a rectangle. If data are `lacking`, it says what size would pass.

    `note` and `cause` explain a failure.
    """
    width, thickness = sides
    if lacking or limit is None or width is None or thickness is None:
        why = give(lacking)
        if limit and thickness:
            needed = 1000 * force / limit.value / thickness
            why = why.adding(f"{num(force)} kN needs a width of {num(needed)} mm at {limit.formula}.")
        elif limit:
            why = why.adding(f"{num(force)} kN needs {num(1000 * force / limit.value)} mm² at {limit.formula}.")
        return unchecked(kind, element, combination, "MPa", why, place, limit=limit)
    stress, remedy = 1000 * force / (width * thickness), None
    formula = f"{num(force)} kN / ({num(width)} mm × {num(thickness)} mm) = {num(stress)} MPa; limit {limit.formula}"
    if stress > limit.value:
        needed = width * stress / limit.value
        remedy = Remedy("widen", f"It needs a width of {num(needed)} mm{note}", needed)
        formula += f". {remedy}"
    return record(
        *(kind, element, combination, limit.clause, stress, limit.value, "MPa", formula, place),
        cause=cause if remedy else None,
        remedy=remedy,
    )


def counted_as(check: Check) -> str:
    """A check's kind, but "bursting" for the mesh across a strut, which can be counted apart from the least mesh."""
    return "bursting" if check.part in (Part.BURSTING, Part.APPROACH_BURSTING) else check.kind
