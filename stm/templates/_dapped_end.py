"""The dapped end of a beam: a half joint."""

import math
from functools import partial
from typing import Any

from .._base.rounding import round_up
from .._base.values import choice, number
from .._layout.combine import combine
from .._model.model import Model
from .._model.parts import PlateLike
from ._given import Blank, Loads, cases_of, in_range, length, plate_size
from ._sizing import Size, fixed, sized

_LAST_STRUT, _STEEP_STRUT = 0.55, 0.25  # cot θ of the struts that rise to the cut


def dapped_end(
    *,
    height: float,
    nib_height: float,
    shear_span: float,
    thickness: float,
    load: Loads,
    horizontal: Loads = 0.0,
    support_plate: PlateLike | None = None,
    nib_length: float | None = None,
    layout: str | None = None,
    **settings: Any,
) -> Model:
    """The left end of a beam whose nib rests on a bearing at A. The foot of the full depth is at (0, 0).

    The model ends at a cut, G over K, beyond which the beam needs its ordinary shear design.

    Args:
        height: of the beam.
        nib_height: from 0.35 to 0.75 of that.
        shear_span: from the middle of the bearing to the face of the full depth; up to 0.6 of the nib's height.
        thickness: of the beam.
        load: the bearing's reaction, upward.
        horizontal: the bearing's pull, away from the beam.
        support_plate: by default, what the reaction needs.
        nib_length: by default, what the anchorage needs.
        layout: "hanger" for vertical links, "inclined" for inclined bars, or by default the two combined by stiffness.
            All three have the same concrete.
        **settings: the arguments of `Model`.
    """
    blank = Blank("Dapped end", "joint", thickness, settings)
    height, nib, span = length(height, "height"), length(nib_height, "nib_height"), length(shear_span, "shear_span")
    up, out = cases_of(load, "load"), cases_of(horizontal, "horizontal", optional=True)
    if layout is not None:
        choice(layout, "layout", ("hanger", "inclined"))
    in_range(nib / height, "nib_height / height", 0.35, 0.75)
    in_range(nib, "nib_height", 6 * blank.cover + 20, 200_000, "mm", "deepen the nib")
    lean = in_range(blank.factored(out) / blank.factored(up), "horizontal / load", 0, 0.5)
    plate = blank.plate(support_plate, "the bearing", blank.factored(up), 0.3 * nib)
    in_range(span, "shear_span", plate.length / 2, 0.6 * nib, "mm", "keep the bearing under the nib, and near the face")
    # With load cases the ratio of the two forces varies, and D–F must then be a strut under all of them.
    steady = lean if len({*up, *out}) == 1 else 0.0
    least = round_up(blank.cover + 15)
    if nib_length is None:
        start = round_up(span + plate.length / 2 + blank.cover + 70, 10)
        reach = Size(start, start + max(nib, 500), ends="AP")
    else:
        reach = fixed(in_range(number(nib_length, "nib_length"), "nib_length", span + plate.length / 2, 200_000, "mm"))

    def build(
        layout: str | None, pulls: bool, tie: float, top: float, low: float, hanger: float, reach: float
    ) -> Model:
        level, head = height - nib + tie, height - top
        # The force acts under the plate, and the node lies where its line of action meets the nib's tie.
        x = -span - lean * tie
        pull = (hanger - x) / (head - level)  # in the nib's tie, for each kN of reaction
        # The inclined bars pass the re-entrant corner with as much room as the hanger has beside its face.
        rise, run = head - (height - nib), -x
        slope = min(math.acos(min(hanger / math.hypot(rise, run), 0.9)) - math.atan2(run, rise), math.radians(55))
        foot = x + (head - low) / math.tan(max(slope, math.radians(20)))
        # The strut from the inclined bars is the steeper of the two that meet at the cut, so that none cross.
        cut = hanger + (level - low) * (pull + steady / 0.45 + _LAST_STRUT) + _LAST_STRUT * (head - level)
        cut = max(cut, foot + _STEEP_STRUT * (head - low))
        foot = cut - _STEEP_STRUT * (head - low)
        outline = [(0, 0), (cut, 0), (cut, height), (-reach, height), (-reach, height - nib), (0, height - nib)]

        def part(kind: str, pulled: float) -> Model:
            model = blank.model(outline)
            model.add_node("A", x, level)
            model.add_node("G", cut, head, move="y")
            model.add_node("K", cut, low)
            model.add_support("G", "xy", cut=True)
            model.add_support("K", "x", cut=True)
            for case in dict.fromkeys([*up, *out]):
                model.add_load(
                    "A", fx=-out.get(case, 0.0) * pulls, fy=up.get(case, 0.0), plate=plate_size(plate), case=case
                )
            if kind == "inclined":
                model.add_node("P", x, head, move="y")
                model.add_node("Q", foot, low)
                struts, ties = "AP PG QG", "PQ QK"
            else:
                # F lies where the struts through it turn just enough to hold the nib's tie, so that D–F is idle.
                below, above = level - low, head - level
                model.add_node("D", hanger, head, move="y")
                model.add_node("E", hanger, low)
                model.add_node("F", (pull + pulled + cut / above + hanger / below) / (1 / above + 1 / below), level)
                model.add_member("D", "F")
                struts, ties = "AD DG EF FG", "DE EK"
                model.add_member("A", "F", kind="tie", width=2 * tie)
            for pair in (*struts.split(), *ties.split()):
                model.add_member(pair[0], pair[1], kind="tie" if pair in ties else "strut" if pair != "DG" else None)
            return model

        if layout:
            return part(layout, steady)
        shares = combine([part("hanger", 0.0), part("inclined", 0.0)]).shares
        return combine([part("hanger", steady / max(shares[0], 0.3)), part("inclined", 0.0)], shares)

    sizes = {
        "tie": Size(least, 0.25 * nib, "AF"),
        "top": Size(least, 0.25 * nib, "DPG", ends="P"),
        "low": Size(least, max(0.3 * (height - nib), least), "EQK"),
        "hanger": Size(least + 10, max(0.3 * nib, least + 10), "ADE"),
        "reach": reach,
    }
    # Every layout gets the same sizes, so that they can be compared and combined.
    kinds = sorted((None, "hanger", "inclined"), key=lambda kind: kind != layout)
    alone = ["Inclined bars alone cannot balance the horizontal force: combine this layout with the hanger."]
    others = [partial(build, kind, kind != "inclined") for kind in kinds]
    return sized(partial(build, layout, True), sizes, alone * (layout == "inclined" and bool(out)), others=others)
