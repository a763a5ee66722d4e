"""The check record."""

import math
from dataclasses import KW_ONLY, dataclass
from enum import StrEnum
from typing import Any, Literal, Self, TypeAlias

from ..units import Units
from .text import label, printable

UNBOUNDED = 1e9
"""The utilisation of a demand that nothing resists. It is finite so that it fits in JSON."""

LARGEST_RATIO = 999.0
"""Above this utilisation next to nothing resists a demand, and its check is shown as a plain failure."""

ROUNDING = 1e-9
"""A utilisation this little above 1 is rounding error."""

UNCONFIRMED = "(unconfirmed)"
"""Ends the clause of a rule that no source confirmed. A design that rests on one says so."""

Cause: TypeAlias = Literal[
    "opening",
    "outline",
    "narrowed",
    "crowded",
    "no-room",
    "against-kind",
    "not-allowed",
    "missing-data",
    "no-rule",
    "not-covered",
    "unproven",
]
Action: TypeAlias = Literal[
    "give", "vouch", "widen", "move", "enlarge", "reinforce", "change-bars", "change-layout", "check-by-hand"
]


class WordedPart(StrEnum):
    """A base for the values of `Check.part`. Each comes with the `words` that name it in a check's `detail`."""

    words: str

    def __new__(cls, name: str, words: str = "") -> Self:
        part = str.__new__(cls, name)
        part._value_, part.words = name, words
        return part


@dataclass(frozen=True)
class Remedy:
    """What might cure a check that does not pass. It prints as the advice that the check's `formula` gives.

    Attributes:
        action: "give" data, "vouch" for something, "widen" a strut or a face, "move" a node, "enlarge" the concrete,
            "reinforce" it, "change-bars", "change-layout" or "check-by-hand".
        words: the advice.
        amount: for "widen", the width that is needed, mm.
    """

    action: Action
    words: str
    amount: float | None = None

    def __str__(self) -> str:
        return self.words


@dataclass(frozen=True, slots=True)
class Check:
    """One comparison of a demand with a resistance.

    `formula` and `detail` are for people, and their wording may change. Programs read the other fields.

    Attributes:
        kind: what is checked: "tie", "strut", "node", "bearing", "anchorage", "fit" and so on.
        element: a node's name, a pair of them for a member, or None for the whole model.
        combination: the name of the load combination, or None if the check holds for all of them.
        clause: where the code asks for it.
        demand: in `unit`; None if it is not known.
        resistance: in `unit`; None if it is not known.
        unit: one of the library's units.
        formula: the calculation with the numbers put in, or what an unchecked item lacks.
        detail: which part of the element: "at A", "face of A–C".
        chosen: whether the resistance is that of steel which the program chose.
        at: the node at which a member is checked; None if the check is not made at one of its nodes.
        part: which of the element's checks of this kind it is, such as "end", "face" or "bursting"; or "".
        of: what that part belongs to, where there are several: the member of a "face", or "support" for a "plate".
        cause: why it does not pass, where there is more to say than that the demand is too high. A shape cuts an
            "opening" or leaves the "outline"; a strut is "narrowed" by those, or "crowded" by another; bars have
            "no-room"; a force is "against-kind"; or a detail is "not-allowed". A check is not made for
            "missing-data", because the code has "no-rule", because the case is "not-covered" by the program, or
            because a load path is "unproven".
        remedy: what might make it pass; None if it passes, or if nothing is suggested.
        yes_or_no: it asks whether something fits, so that its utilisation only ranks failures. See `ratio`.
    """

    kind: str
    element: Any
    combination: str | None
    clause: str
    demand: float | None
    resistance: float | None
    unit: str
    formula: str
    detail: str = ""
    chosen: bool = False
    _: KW_ONLY
    at: Any = None
    part: str = ""
    of: Any = None
    cause: Cause | None = None
    remedy: Remedy | None = None
    yes_or_no: bool = False

    @property
    def utilisation(self) -> float | None:
        """Demand over resistance; None if the check could not be made."""
        demand, resistance = self.demand, self.resistance
        if demand is None or resistance is None or math.isnan(demand) or not math.isfinite(resistance):
            return None
        if demand <= 0:
            return 0.0
        return min(demand / resistance, UNBOUNDED) if resistance > 0 else UNBOUNDED

    @property
    def ratio(self) -> float | None:
        """The utilisation, where it is worth showing. None for a yes-or-no check, or if nothing resists the demand."""
        utilisation = self.utilisation
        return None if self.yes_or_no or (utilisation or 0.0) > LARGEST_RATIO else utilisation

    @property
    def status(self) -> str:
        """One of "pass", "fail" and "unchecked"."""
        utilisation = self.utilisation
        return "unchecked" if utilisation is None else "pass" if utilisation <= 1 + ROUNDING else "fail"

    @property
    def title(self) -> str:
        """The kind, the element and its part, as in "strut A–C at A"."""
        return printable(" ".join(word for word in (self.kind, label(self.element), self.detail) if word))

    @property
    def _subject(self) -> tuple[Any, ...]:
        """What is checked. It is the same under every combination."""
        return self.kind, self.element, self.part or self.detail, self.at, self.of

    @property
    def _unconfirmed(self) -> bool:
        return UNCONFIRMED in self.clause

    def __str__(self) -> str:
        return printable(f"{self.title}: {self.status}{ratio_in(' ({})', self)}. {self.formula} [{self.clause}]")

    def to_dict(self, *, units: Units | None = None) -> dict[str, Any]:
        """The record for JSON, in `units` if they are given."""
        units = units or Units()
        nodes = self.element if isinstance(self.element, tuple) else (self.element,)
        units = units._sparing((*units._names, *nodes, self.combination))
        factor, remedy = units.factor(self.unit), self.remedy
        return {
            "kind": self.kind,
            "element": list(self.element) if isinstance(self.element, tuple) else self.element,
            "detail": self.detail,
            "combination": self.combination,
            "clause": self.clause,
            "demand": None if self.demand is None else self.demand / factor,
            "resistance": None if self.resistance is None else self.resistance / factor,
            "unit": units.symbol(self.unit),
            "utilisation": self.utilisation,
            "status": self.status,
            "formula": units.restate(self.formula),
            "chosen": self.chosen,
            "at": self.at,
            "part": self.part,
            "of": _listed(self.of),
            "cause": self.cause,
            "remedy": remedy and remedy.action,
            "yes_or_no": self.utilisation is not None and self.ratio is None,
        }


def _listed(value: Any) -> Any:
    return [*map(_listed, value)] if isinstance(value, tuple) else value


def ratio_text(utilisation: float) -> str:
    """A utilisation to two decimals. One that fails never reads as 1.00."""
    if utilisation > LARGEST_RATIO:
        return ">999"
    return "1.01" if 1 + ROUNDING < utilisation < 1.01 else f"{utilisation:.2f}"


def ratio_in(words: str, check: Check | None, otherwise: str = "") -> str:
    """Some words, such as " at {}", with a check's ratio put in; or `otherwise` if it has none to show."""
    return otherwise if check is None or check.ratio is None else words.format(ratio_text(check.ratio))
