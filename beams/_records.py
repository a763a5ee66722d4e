"""The check records of a beam, and the parts of an element that they name."""

from dataclasses import replace

from stm import Check, Remedy
from stm._base.record import Action, Cause, WordedPart
from stm.codes import Rule


class BeamPart(WordedPart):
    """The values of `Check.part` in a beam, each with the words that name it in a check's `detail`."""

    WHOLE = "", ""
    # Of a span or a support
    CONCRETE = "concrete", "concrete"
    STEEL = "steel", "steel"
    OUTER_LAYER = "outer-layer", "outer layer"
    CRACK_STEEL = "crack-steel", "against cracks"
    COMPRESSION_STEEL = "compression-steel", "compression steel"
    SPAN_BARS = "span-bars", "of {of}"
    BESIDE = "beside", "beside {of}"
    LARGE_BAR_LEGS = "large-bar-legs", "round large bars"
    FLANGE = "flange", "flange"
    JUNCTION = "junction", "shear"
    CROSS_BARS = "cross-bars", "cross bars"
    SLENDERNESS = "slenderness", "span/depth"
    LONG_TERM = "long-term", "in the long term"
    AFTER_CONSTRUCTION = "after-construction", "after construction"
    # Of an opening
    CHORD = "chord", "{of} chord"
    CHORD_CONCRETE = "chord-concrete", "{of} chord, concrete"
    CHORD_STEEL = "chord-steel", "{of} chord, steel"
    TOP_BARS = "top-bars", "{of} chord, top bars"
    BOTTOM_BARS = "bottom-bars", "{of} chord, bottom bars"
    CHORD_DEPTH = "chord-depth", "chord depth"
    SIDE = "side", "{of} side"
    CLEARANCE = "clearance", "clears the {of}"
    DISTANCE = "distance", "distance"
    STRUT = "strut", "strut"


def record(
    kind: str,
    element: str | None,
    clause: str,
    demand: float | None,
    resistance: float | None,
    unit: str,
    formula: str,
    part: BeamPart = BeamPart.WHOLE,
    of: str | None = None,
    *,
    chosen: bool = False,
    cause: Cause | None = None,
) -> Check:
    """A check under the envelope of all combinations. It keeps its `cause` only if it does not pass."""
    detail = part.words.format(of=of)
    check = Check(
        kind, element, None, clause, demand, resistance, unit, formula, detail, chosen, part=part.value, of=of
    )
    if check.status == "pass":
        return check
    return replace(check, cause=cause)


def rule_record(
    kind: str,
    element: str,
    found: tuple[Rule, float],
    unit: str,
    part: BeamPart = BeamPart.WHOLE,
    of: str | None = None,
    *,
    chosen: bool = False,
) -> Check:
    """The check of a demand that a code has `found`, against its limit."""
    demand, limit = found
    return record(kind, element, demand.clause, demand.value, limit, unit, demand.formula, part, of, chosen=chosen)


def advised(check: Check, action: Action, advice: str, *, lead: str = ": ", cause: Cause | None = None) -> Check:
    """A check with its remedy, if it does not pass. Its formula then goes on with the `lead` and the `advice`."""
    if check.status == "pass":
        return check
    formula, cause = f"{check.formula}{lead}{advice}", cause or check.cause
    return replace(check, formula=formula, cause=cause, remedy=Remedy(action, advice))


def from_bound(check: Check) -> Check:
    """A check under loads that are only known to be no smaller than the real ones: it can pass, but not fail."""
    if check.status != "fail":
        return check
    unchecked = replace(check, demand=None, cause="missing-data")
    return advised(
        unchecked, "give", "give them, in cases G and Q", lead=". The real loads in service may be smaller: "
    )


def material_checks(reasons: list[str]) -> list[Check]:
    """An unchecked record for each reason why the code does not cover the materials."""
    return [record("material", None, "", None, None, "", reason, cause="no-rule") for reason in reasons]
