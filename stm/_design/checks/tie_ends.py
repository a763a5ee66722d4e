"""The checks of a tie's end, whichever way it is anchored."""

from collections.abc import Iterator
from dataclasses import replace

from ..._base.bars import Bars
from ..._base.boundary import Vector
from ..._base.materials import AnchorPlate
from ..._base.record import Check
from ..._base.text import num
from ..detailed import TieBars
from ..geometry.end_regions import EndRegion, good_bond
from ..geometry.layers import Layers
from .anchor_plates import anchorage_remedy, plate_checks
from .anchorage import Anchored
from .bends import Anchoring
from .parts import Part
from .records import because, give, unchecked


def anchoring_of(region: EndRegion, layers: Layers | None) -> Anchoring | None:
    """The ways of anchoring some bars by bond; None if the model lacks data for that."""
    basis = region.line.basis
    if not (layers and basis.boundary and basis.room.extended and basis.concrete and basis.thickness):
        return None
    bond = good_bond(basis, basis.boundary, region.line, layers)
    return Anchoring(region, layers, basis.room.extended, basis.concrete, basis.thickness, bond)


def anchored_by(
    region: EndRegion, bars: Bars | None, layers: Layers | None, kind: str, towards: Vector | None = None
) -> Anchored:
    """An end with one of the anchorages of `TieEnd`."""
    basis, given = region.line.basis, region.given
    if kind == "cut" and region.leaves:
        return Anchored(kind, [])
    anchoring = anchoring_of(region, layers)
    if isinstance(given, AnchorPlate):
        return Anchored(kind, plate_checks(region, given, layers) + (anchoring.inner_checks() if anchoring else []))
    if kind == "cut":
        statement = "The bars are said to go on past a cut, but do not leave the model there"
        why = because("unproven", statement, "change-bars", "give another anchorage, or none")
    elif anchoring and not region.lacking:
        return anchoring.by(kind, None if kind == "round" else towards)
    else:
        why = give([*region.lacking, *basis.lacks("outline", "thickness", "concrete"), *([] if bars else ["steel"])])
        pull = max(region.pulls, key=lambda pull: pull.force, default=None)
        if anchoring and pull and (needed := anchoring.needed(pull, "straight")):
            why = why.adding(f"Straight bars would need {num(needed.value)} mm.")
    return Anchored(kind, [unchecked("anchorage", region.line.element, None, "mm", why, Part.END(at=region.name))])


def end_checks(tie: TieBars) -> Iterator[Check]:
    """The anchorage, the mandrel or the anchor plate at both ends."""
    for region, end in zip(tie.regions, tie.ends, strict=True):
        for check in anchored_by(region, tie.bars, tie.layers, end.anchorage, end.towards).checks:
            if check.status == "fail" and end.anchorage != "plate":
                remedy = anchorage_remedy(region)
                check = replace(check, formula=f"{check.formula}. {remedy}", remedy=check.remedy or remedy)
            yield replace(check, chosen=True) if end.chosen and check.status != "unchecked" else check
