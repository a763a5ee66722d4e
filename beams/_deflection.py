"""Deflection: by the ratio of span to depth where that suffices, and otherwise by calculation."""

from collections.abc import Callable

from stm import Check
from stm._base.text import num

from ._bar_sets import real_depth
from ._beam import Beam
from ._curvature import Deflections
from ._envelopes import Effects
from ._records import BeamPart, advised, from_bound, record, rule_record
from ._service_rules import Member
from ._sizing import SizedSection


def member_of(beam: Beam, effects: Effects, stretch: int, section: SizedSection) -> Member:
    """A span or a cantilever, counted from the left cantilever's 0. A cantilever does not fix the end of its span."""
    count, inside = len(beam.spans), effects.stretch == stretch
    x, moments = effects.x[inside], effects.M[:, inside]
    chords = moments[:, :1] + (moments[:, -1:] - moments[:, :1]) * (x - x[0]) / (x[-1] - x[0])
    actual, simple = (effects.highest(rows, service=True).max() for rows in (moments, moments - chords))
    return Member(
        length=float(x[-1] - x[0]),
        continuous_ends=(stretch > 1) + (stretch < count) if 0 < stretch <= count else None,
        width=beam.width,
        height=beam.height,
        depth=min(real_depth(beam, section.layers), beam.effective_depth),
        flange=beam.width + section.cracks.plain.near,
        required=section.real.tension,
        compression=section.real.compression,
        provided=sum(bars.area for bars in section.layers),
        moment_share=float(actual / simple) if simple > 0 else 0.0,
    )


def deflection_checks(
    beam: Beam,
    member: Member,
    stretch: int,
    element: str,
    deflections: Callable[[], Deflections],
    *,
    holed: bool,
    stiffened: bool,
) -> list[Check]:
    """The checks of a span or a cantilever.

    The ratio cannot pass one that is `holed` by a large opening, of which it knows nothing. Nor can it pass one that is
    `stiffened` by more steel than strength asks for: that steel is kept only if the calculation bears it out.
    """
    service, ratio = beam._rules.service, None
    if found := service.slenderness(member, partitions=beam.partitions):
        ratio = rule_record("deflection", element, found, "", BeamPart.SLENDERNESS)
        if ratio.status == "pass":
            if not (holed or stiffened):
                return [ratio]
            ratio = None
    checks = []
    for part, most, stages in service.deflection_limits(member, partitions=beam.partitions):
        value = max(deflections().largest(stretch, stages), 0.0)
        formula = f"By the curvature of each section it is {num(value)} mm; limit {most.formula}"
        formula = f"{ratio.formula}. {formula}" if ratio else formula
        check = record("deflection", element, most.clause, value, most.value, "mm", formula, part)
        checks.append(advised(check, "enlarge", "deepen the beam, or shorten the span"))
    if deflections().effects.exact or stiffened or all(check.status == "pass" for check in checks):
        return checks
    if ratio:
        remedy = "deepen the beam, give more bars, or give the loads in cases G and Q to have the deflection calculated"
        return [advised(ratio, "enlarge", remedy)]
    return [from_bound(check) for check in checks]
