"""Supports: their bearing, their struts, and the bottom steel that is anchored at them (Païs 12.7)."""

from collections.abc import Iterator, Sequence

import numpy as np

from stm import Check
from stm._base.text import num
from stm.codes import EC2_2004

from ._beam import Beam
from ._curtailment import Layer
from ._envelopes import Effects, Envelope
from ._records import BeamPart, advised, record, rule_record
from ._rules import Web


def support_checks(beam: Beam, envelope: Envelope, web: Web, support: int, width: float) -> list[Check]:
    """The bearing and the strut of one support, under the largest shear at its axis."""
    rules, element, at = beam._rules, f"support {support + 1}", envelope.x == beam.supports[support]
    shears = np.maximum(envelope.V_max[at], -envelope.V_min[at]).tolist()
    reaction, limit = float(envelope.R_max[support]), rules.bearing_limit()
    pressure = 1000 * reaction / (width * beam.width)
    formula = f"{num(reaction)} kN / ({num(width)} mm × {num(beam.width)} mm) = {num(pressure)} MPa"
    formula += f"; limit {limit.formula}"
    checks = [record("bearing", element, limit.clause, pressure, limit.value, "MPa", formula)]
    # Under Eurocode 2 the two fans share the bearing by their forces. BAEL gives each strut the whole of it.
    share = max(shears) / sum(shears) if isinstance(beam.code, EC2_2004) and sum(shears) else 1.0
    strut = rules.support_strut(max(shears), width * share, web, beam.cover if len(shears) == 1 else None)
    checks.append(rule_record("strut", element, strut, "MPa"))
    if (lift := -float(envelope.R_min[support])) > 1e-6:
        why = f"The beam can lift off it, with {num(lift)} kN"
        uplift = record("uplift", element, "", lift, None, "kN", why, cause="not-covered")
        checks.append(advised(uplift, "check-by-hand", "tie it down, and check that by hand."))
    return checks


def pulls(beam: Beam, effects: Effects, web: Web, span: int, widths: Sequence[float]) -> list[tuple[float, float]]:
    """The x of the face of each of a span's supports, and the bottom bars' force there: V·al/z, less hogging M/z."""
    inside, lever, found = np.flatnonzero(effects.stretch == span + 1), 0.9 * web.depth, []
    for support, point, way in ((span, inside[0], 1), (span + 1, inside[-1], -1)):
        rows = way * beam._rules.support_pull(web) * effects.V[:, point] + 1000 * effects.M[:, point] / lever
        face = beam.supports[support] + way * widths[support] / 2
        found.append((face, max(float(effects.highest(rows[:, None])[0]), 0.0)))
    return found


def anchorage_checks(
    beam: Beam, span: int, layers: Sequence[Layer], forces: Sequence[tuple[float, float]]
) -> Iterator[Check]:
    """That a span's bottom layers hold the `pulls` at its two supports."""
    clause, name = beam._rules.clauses["support"], f"span {span + 1}"
    for support, (at, force) in enumerate(forces, span + 1):
        need, have = 1000 * force / beam._rules.fyd, sum(layer.area * float(layer.anchored(at)) for layer in layers)
        formula = f"{num(force)} kN at its face needs {num(need)} mm² of {name}'s bars; {num(have)} mm² is anchored"
        # A bar that is cut to just suffice may fall short by rounding.
        yield record(
            "anchorage", f"support {support}", clause, need, have + 1e-4, "mm²", formula, BeamPart.SPAN_BARS, name
        )
