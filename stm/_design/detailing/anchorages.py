"""How each end of a tie is anchored."""

from ..._base.bars import Bars
from ..._base.materials import AnchorPlate
from ..._base.record import ROUNDING
from ..checks.anchorage import Anchored
from ..checks.bends import Anchoring
from ..checks.tie_ends import anchored_by, anchoring_of
from ..geometry.end_regions import EndRegion
from ..geometry.layers import Layers

LARGEST_LINK = 16.0
"""Larger bars, in mm, are not anchored as links."""

_NEAR_FACE = 300.0  # mm; bars that end further than this from a face are not chosen to be links


def choose_anchorage(region: EndRegion, bars: Bars | None, layers: Layers | None) -> Anchored:
    """The anchorage that was given at an end, or the simplest that holds, or else the one that comes nearest."""
    basis, given = region.line.basis, region.given
    if isinstance(given, AnchorPlate):
        return anchored_by(region, bars, layers, "plate")
    if given == "cut" or (region.leaves and (given is None or basis.room.cuts[region.node].face)):
        return anchored_by(region, bars, layers, "cut")
    anchoring = anchoring_of(region, layers)
    if anchoring is None or region.lacking:
        return anchored_by(region, bars, layers, "bend" if given == "plain-bend" else given or "")
    if given == "plain-bend":
        return _best(anchoring, "bend")
    if given:
        return _best(anchoring, "round" if given == "bend" and region.turn else given)
    if basis.code.large_bar_links(anchoring.diameter, 1, 1):
        return anchoring.by("straight")
    kinds = ["straight", *(["round"] if region.turn else []), "bend", "hook", "loop"]
    if region.smeared and _can_be_link(anchoring) and min(anchoring.reaches) <= _NEAR_FACE:
        kinds.insert(0, "link")
    trials = []
    for kind in kinds:
        trials.append(_best(anchoring, kind))
        if trials[-1].utilisation <= 1 + ROUNDING:
            return trials[-1]
    return min(trials, key=lambda trial: round(trial.utilisation, 6))


def _can_be_link(anchoring: Anchoring) -> bool:
    return anchoring.end.chord and anchoring.diameter <= LARGEST_LINK


def _best(anchoring: Anchoring, kind: str) -> Anchored:
    """An anchorage of one kind. A bend or hook turns the way that holds best, and what cannot be a link is a loop."""
    if kind == "link":
        closes = anchoring.layers.across >= 2 and anchoring.basis.code.link_tail(anchoring.diameter)
        return anchoring.by("link" if closes and _can_be_link(anchoring) else "loop")
    if kind not in ("bend", "hook") or not anchoring.end.sides:
        return anchoring.by(kind)

    def merit(trial: Anchored) -> tuple[float, float]:
        return round(trial.utilisation, 6), -round(sum(check.resistance or 0 for check in trial.checks), 6)

    return min((anchoring.by(kind, towards) for towards in anchoring.ways_to_turn(kind)), key=merit)
