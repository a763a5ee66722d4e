"""The link legs through the thickness at a node: under a narrow plate, across a lap, and round large bars."""

from collections.abc import Iterator
from typing import NamedTuple

from ..._base.record import Check
from ..._base.text import num
from ...codes import Rule, StrutState
from ..detailed import Detailed, TieBars
from ..geometry.end_regions import EndRegion
from ..geometry.spreading import NarrowPlate, narrow_plates
from ..geometry.truss_geometry import TrussGeometry
from .parts import Part, Place
from .records import give, no_rule, record, stress_check, unchecked

_UNSPLIT = 0.6  # of a prism's strength: the most that a spreading force may press on concrete with no steel across it


class LegNeed(NamedTuple):
    """An `area` of legs in mm² that is asked for at a node, what for, and `where` they must lie, in words."""

    node: int
    combination: str | None
    area: Rule
    place: Place
    where: str


def plate_leg_need(geometry: TrussGeometry, plate: NarrowPlate) -> LegNeed | None:
    """The legs that hold a narrow plate's force as it spreads, and that of any other narrow plate at its node.

    None without a steel, or a rule for it.
    """
    code, steel = geometry.basis.code, geometry.basis.settings.steel
    plates = [plate, *(each for each in narrow_plates(geometry) if each.node == plate.node and each != plate)]
    tension, *others = (code.splitting(each.force, each.sides[1], each.thickness) for each in plates)
    if tension is None or steel is None:
        return None
    strength, more = code.stirrup_strength(steel).value, sum(other.value for other in others if other)
    area, total = 1000 * (tension.value + more) / strength, f"(T + {num(more)} kN of the other plates)" if more else "T"
    rule = Rule(area, tension.clause, f"{tension.formula}; As = {total} / {num(strength)} MPa = {num(area)} mm²")
    where = f"through the thickness within {num(plate.thickness)} mm of the plate"
    return LegNeed(plate.node, plate.combination, rule, Part.PLATE_LEGS(of=plate.source), where)


def lapped_ends(tie: TieBars) -> list[EndRegion]:
    """The ends at which a tie's bars pass their force into other bars."""
    ends = zip(tie.regions, tie.ends, strict=True)
    return [region for region, end in ends if end.anchorage != "plate" and any(pull.lap for pull in region.further)]


def lap_leg_needs(tie: TieBars) -> Iterator[LegNeed]:
    """The legs across each of a tie's laps."""
    code, place = tie.line.basis.code, Part.LAP_LEGS(of=tie.line.element)
    if tie.layers and (diameter := tie.layers.bars.diameter) <= code.largest_lap and (rule := code.lap_links(diameter)):
        yield from (LegNeed(region.node, None, rule, place, "at the lap's ends") for region in lapped_ends(tie))


def large_bar_leg_needs(tie: TieBars) -> Iterator[LegNeed]:
    """The legs round each straight anchorage of bars that are large to the code."""
    code, layers = tie.line.basis.code, tie.layers
    if layers and (rule := code.large_bar_links(layers.bars.diameter, len(layers.offsets), layers.across)):
        for region, end in zip(tie.regions, tie.ends, strict=True):
            if end.anchorage == "straight":
                yield LegNeed(region.node, None, rule, Part.LARGE_BAR_LEGS(), "each way, along the anchorage")


def legs_check(detailed: Detailed, need: LegNeed) -> Check:
    """An area that is asked for, against all the legs at that node."""
    legs, name = detailed.legs.get(need.node), detailed.basis.names[need.node]
    area, chosen = (legs.area, legs.chosen) if legs else (0.0, False)
    text = f"{legs.bars} is {'chosen' if chosen else 'given'}, {num(area)} mm²," if legs else "None is given"
    (needed, clause, formula), combination = need.area, need.combination
    formula = f"{formula}. {text} as link legs {need.where}"
    return record("splitting", name, combination, clause, needed, area, "mm²", formula, need.place, chosen)


def splitting_check(detailed: Detailed, geometry: TrussGeometry, plate: NarrowPlate) -> Check:
    """The legs under a narrow plate; or, with too few given, the pressure that needs none."""
    basis, name, need = detailed.basis, detailed.basis.names[plate.node], plate_leg_need(geometry, plate)
    if need is None:
        tension = basis.code.splitting(plate.force, plate.sides[1], plate.thickness)
        why = give(["steel"]).adding(f"{tension.formula}.") if tension else no_rule("splitting")
        return unchecked("splitting", name, plate.combination, "mm²", why, Part.PLATE_LEGS(of=plate.source))
    held = legs_check(detailed, need)
    if held.status == "pass" or basis.concrete is None:
        return held
    bottle, prism = (
        basis.code.strut_limit(basis.concrete, StrutState(shape=shape, meshed=False)) for shape in ("bottle", "prism")
    )
    share = _UNSPLIT * prism.value
    limit = min(bottle, Rule(share, prism.clause, f"{_UNSPLIT} of {prism.formula}: {num(share)} MPa"))
    reason = f"since too little splitting steel is given ({num(need.area.value)} mm² is needed)"
    limit = limit._replace(formula=f"{limit.formula}, {reason}")
    plain = stress_check("splitting", name, plate.combination, need.place, plate.force, plate.sides, limit)
    return min(held, plain, key=lambda check: check.utilisation or 0.0)
