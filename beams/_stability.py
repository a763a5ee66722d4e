"""Lateral instability (EN 1992-1-1:2004, 5.9). BAEL 91 gives no limit, so the same one serves."""

import math

from stm import Check, Notice
from stm._base.text import num

from ._beam import Beam
from ._records import advised, record
from ._service_rules import Member

_CLAUSE = "EN 1992-1-1, 5.9(3)"


def stability_checks(beam: Beam, member: Member, element: str) -> tuple[list[Check], list[Notice]]:
    """Whether a span or a cantilever is stocky enough to need no second-order analysis, and any warning."""
    if beam.braced:
        return [], []
    length = member.length * (2 if member.continuous_ends is None else 1)
    tall = member.height / member.flange
    ratio, limit = length / member.flange, 50 / math.pow(tall, 1 / 3)
    formula = f"l0t/b = {num(length)} mm / {num(member.flange)} mm = {num(ratio)}; limit 50/(h/b)^(1/3) = {num(limit)}"
    if ratio > limit:
        check = record("stability", element, _CLAUSE, None, limit, "", formula, cause="not-covered")
        advice = "widen it, or give braced=True if its compressed edge is held"
        return [advised(check, "enlarge", advice, lead=". It may buckle sideways: ")], []
    note = (
        "The beam is over 2.5 times as high as its compressed edge is wide, so that edge is taken as held sideways: "
        "build it so, and give braced=True."
    )
    notes = [Notice(note, "assumption")] if tall > 2.5 else []
    return [record("stability", element, _CLAUSE, ratio, limit, "", formula)], notes
