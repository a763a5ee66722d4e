"""The dapped end of a beam: a half joint."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any

from .._base.rounding import round_up
from .._base.values import choice
from .._layout.combine import combine
from .._model.model import Model
from .._model.parts import Plate, PlateLike
from ._given import Cases, DesignBasis, Loads, cases_of, in_range, length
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

    Returns:
        A model with its outline, truss, supports and loads, ready for `check`.

    Examples:
        >>> sizes = {"height": 900, "nib_height": 450, "shear_span": 175, "thickness": 400}
        >>> end = stm.templates.dapped_end(**sizes, load=300, layout="inclined")
        >>> round(stm.solve(end).forces["A", "P"])  # the reaction goes straight up to the inclined bars
        -300
    """
    basis = DesignBasis("Dapped end", "joint", thickness, settings)
    height, nib, span = length(height, "height"), length(nib_height, "nib_height"), length(shear_span, "shear_span")
    up, out = cases_of(load, "load"), cases_of(horizontal, "horizontal", optional=True)
    if layout is not None:
        choice(layout, "layout", ("hanger", "inclined"))
    in_range(nib / height, "nib_height / height", 0.35, 0.75, unit="")
    in_range(nib, "nib_height", 6 * basis.cover + 20, 200_000, "deepen the nib")
    lean = in_range(basis.factored(out) / basis.factored(up), "horizontal / load", 0, 0.5, unit="")
    plate = basis.plate(support_plate, "the bearing", basis.factored(up), 0.3 * nib)
    in_range(span, "shear_span", plate.length / 2, 0.6 * nib, "keep the bearing under the nib, and near the face")
    least = round_up(basis.cover + 15)
    if nib_length is None:
        start = round_up(span + plate.length / 2 + basis.cover + 70, 10)
        reach = Size(start, start + max(nib, 500), ends="AP")
    else:
        reach = fixed(in_range(nib_length, "nib_length", span + plate.length / 2, 200_000))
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
    notes = alone if layout == "inclined" and out else []
    build = _DappedEnd(basis, height, nib, span, up, out, lean, plate).build
    others = [partial(build, kind, kind != "inclined") for kind in kinds]
    return sized(partial(build, layout, True), sizes, notes, others=others)


@dataclass
class _DappedEnd:
    """What was given. `lean` is the horizontal force over the vertical one."""

    basis: DesignBasis
    height: float
    nib: float
    span: float
    up: Cases
    out: Cases
    lean: float
    plate: Plate

    def build(
        self, layout: str | None, pulls: bool, tie: float, top: float, low: float, hanger: float, reach: float
    ) -> Model:
        """The model for some sizes, each from a face to an axis but for the nib's `reach`; with the pull if `pulls`."""
        height, soffit = self.height, self.height - self.nib
        level, head = soffit + tie, height - top
        # With load cases the ratio of the two forces varies, and D–F must then be a strut under all of them.
        steady = self.lean if len({*self.up, *self.out}) == 1 else 0.0
        # The force acts under the plate, and the node lies where its line of action meets the nib's tie.
        x = -self.span - self.lean * tie
        pull = (hanger - x) / (head - level)  # in the nib's tie, for each kN of reaction
        # The inclined bars pass the re-entrant corner with as much room as the hanger has beside its face.
        rise, run = head - soffit, -x
        slope = min(math.acos(min(hanger / math.hypot(rise, run), 0.9)) - math.atan2(run, rise), math.radians(55))
        foot = x + (head - low) / math.tan(max(slope, math.radians(20)))
        # The strut from the inclined bars is the steeper of the two that meet at the cut, so that none cross.
        cut = hanger + (level - low) * (pull + steady / 0.45 + _LAST_STRUT) + _LAST_STRUT * (head - level)
        cut = max(cut, foot + _STEEP_STRUT * (head - low))

        bare = self.basis.model([(0, 0), (cut, 0), (cut, height), (-reach, height), (-reach, soffit), (0, soffit)])
        bare.add_node("A", x, level)
        bare.add_node("G", cut, head, move="y")
        bare.add_node("K", cut, low)
        bare.add_support("G", "xy", cut=True)
        bare.add_support("K", "x", cut=True)
        for case in dict.fromkeys([*self.up, *self.out]):
            fx, fy = -self.out.get(case, 0.0) * pulls, self.up.get(case, 0.0)
            bare.add_load("A", fx=fx, fy=fy, plate=self.plate, case=case)

        if layout == "hanger":
            return _with_hanger(bare, hanger, tie, pull + steady)
        inclined = _with_inclined_bars(bare, cut - _STEEP_STRUT * (head - low))
        if layout == "inclined":
            return inclined
        shares = combine([_with_hanger(bare, hanger, tie, pull), inclined]).shares
        return combine([_with_hanger(bare, hanger, tie, pull + steady / max(shares[0], 0.3)), inclined], shares)


def _with_inclined_bars(bare: Model, foot: float) -> Model:
    """A copy with bars from above the bearing down to the bottom chord at x = `foot`."""
    model = bare.copy()
    model.add_node("P", model.position("A")[0], model.position("G")[1], move="y")
    model.add_node("Q", foot, model.position("K")[1])
    for pair, kind in {"AP": "strut", "PG": "strut", "QG": "strut", "PQ": "tie", "QK": "tie"}.items():
        model.add_member(pair[0], pair[1], kind=kind)
    return model


def _with_hanger(bare: Model, hanger: float, tie: float, pull: float) -> Model:
    """A copy with links at x = `hanger`, and a tie in the nib that carries `pull` for each kN of reaction."""
    model = bare.copy()
    (_, level), (cut, head), (_, low) = map(model.position, "AGK")
    below, above = level - low, head - level
    model.add_node("D", hanger, head, move="y")
    model.add_node("E", hanger, low)
    # F lies where the struts through it turn just enough to hold the nib's tie, so that D–F is idle.
    model.add_node("F", (pull + cut / above + hanger / below) / (1 / above + 1 / below), level)
    model.add_member("D", "F")
    model.add_member("A", "F", kind="tie", width=2 * tie)
    for pair, kind in {"AD": "strut", "DG": None, "EF": "strut", "FG": "strut", "DE": "tie", "EK": "tie"}.items():
        model.add_member(pair[0], pair[1], kind=kind)
    return model
