"""What the checks say of each node and member, in a colour and in a few words."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ..._analysis.truss import Truss
from ..._base.record import Check, ratio_in, ratio_text
from ..._base.verdict import worst
from ..._design.result import Design
from .. import style
from ..style import Grade

_NOT_STRENGTH = frozenset({"fit", "bars", "anchorage", "mandrel", "mesh", "stress", "crack", "corbel"})
"""Checks that mark an element when they fail or cannot be made, but do not set its colour when they pass."""

_OF_MEMBERS = frozenset({"tie", "bars", "cover", "strut", "bottle", "overlap", "stress", "crack"})


class Finding(NamedTuple):
    """An element's grade, and the words for its label."""

    grade: Grade
    words: str


def named(check: Check) -> str:
    """A check's title with its utilisation, as in "strut A–C at A (η 0.80)"."""
    return check.title + ratio_in(" (η {})", check)


def finding_of(checks: Sequence[Check], *, exempt: bool = False) -> Finding:
    """Failed if any check fails; else unchecked if any could not be made; else graded by the worst strength check."""
    failed = sorted((check for check in checks if check.status == "fail"), key=lambda check: -(check.utilisation or 0))
    if failed:
        by_kind: dict[str, Check] = {}
        for check in failed:
            by_kind.setdefault(check.kind, check)
        return Finding(style.FAILED, "\n".join(f"✗ {kind}{ratio_in(' {}', check)}" for kind, check in by_kind.items()))
    strength = worst(check for check in checks if check.kind not in _NOT_STRENGTH)
    unchecked = list(dict.fromkeys(check.kind for check in checks if check.status == "unchecked"))
    if strength is None or strength.utilisation is None:
        return Finding(style.EXEMPT, "") if exempt and not unchecked else Finding(style.UNCHECKED, "unchecked")
    words = f"η {ratio_text(strength.utilisation)}"
    if unchecked:
        part = unchecked[0] if len(unchecked) == 1 and unchecked[0] in _NOT_STRENGTH else "partly"
        return Finding(style.UNCHECKED, f"{words}\n{part} unchecked")
    ratio = min(round(strength.utilisation, 2), 1.0)
    return Finding(next(grade for limit, grade in style.PASSES.items() if ratio <= limit), words)


def member_numbers(truss: Truss) -> dict[frozenset[object], int]:
    """The number of each member, by the set of its two names."""
    return {frozenset(pair): k for k, pair in enumerate(truss.pairs)}


def checks_by_element(design: Design) -> tuple[dict[int, list[Check]], dict[int, list[Check]]]:
    """The checks of each node and of each member. One on a set of bars belongs to all the members along it."""
    truss = design._truss
    numbers = member_numbers(truss)
    members = {ends: [k] for ends, k in numbers.items()}
    for tie in design.ties:
        run = [numbers[frozenset(pair)] for pair in zip(tie.nodes, tie.nodes[1:], strict=False)]
        members.setdefault(frozenset((tie.nodes[0], tie.nodes[-1])), run)
    of_nodes: dict[int, list[Check]] = defaultdict(list)
    of_members: dict[int, list[Check]] = defaultdict(list)
    for check in design.checks:
        # A node may itself be named by a pair.
        run = members.get(frozenset(check.element), []) if isinstance(check.element, tuple) else []
        if check.element in truss.index and not (run and check.kind in _OF_MEMBERS):
            of_nodes[truss.index[check.element]].append(check)
        else:
            for k in run:
                of_members[k].append(check)
    return of_nodes, of_members
