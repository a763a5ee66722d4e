"""What the size of a tie's bars asks for: cover, links across a lap, and the rules for large bars."""

from collections.abc import Iterator

from ..._base.record import ROUNDING, Check, Remedy
from ..._base.text import num
from ..detailed import Detailed, TieBars
from ..geometry.layers import Layers
from ..geometry.tie_lines import TieLine
from .parts import Part
from .records import Why, because, refused, unchecked
from .splitting import lap_leg_needs, lapped_ends, large_bar_leg_needs, legs_check

_SURFACE = 0.02  # of the cover's concrete, as surface steel along large bars; half of it across them (8.8(8) of 2004)


def bar_size_checks(detailed: Detailed, tie: TieBars, layers: Layers) -> Iterator[Check]:
    """The records for bars too thick for their cover, that lap, or that are large to the code."""
    basis, element, diameter = detailed.basis, tie.line.element, layers.bars.diameter
    least = basis.code.least_cover(diameter, basis.aggregate)
    if least.value > basis.cover * (1 + ROUNDING):
        remedy = Remedy("change-bars", "give more cover, or smaller bars")
        formula = f"To bond, {layers.bars} need a cover of {least.formula}, and have {num(basis.cover)} mm: {remedy}"
        yield Check("cover", element, None, least.clause, least.value, basis.cover, "mm", formula, remedy=remedy)
    for region in lapped_ends(tie) if diameter > basis.code.largest_lap else ():
        statement = f"The code allows no lap of bars of {num(diameter)} mm"
        why = because("not-allowed", statement, "change-bars", "run one set through, or check a coupler")
        yield unchecked("anchorage", element, None, "mm", why, Part.LAP(at=region.name))
    yield from (legs_check(detailed, need) for need in lap_leg_needs(tie))
    if links := basis.code.large_bar_links(diameter, len(layers.offsets), layers.across):
        needs = {need.node: need for need in large_bar_leg_needs(tie)}
        for region, end in zip(tie.regions, tie.ends, strict=True):
            if end.anchorage in ("bend", "hook", "loop", "round"):
                rule = (
                    f"Bars of {num(diameter)} mm are anchored straight with links, or by a plate: they may not be bent"
                )
                why, place = Why("not-allowed", rule), Part.LARGE_BARS(at=end.node)
                yield refused("anchorage", element, None, links.clause, diameter, "mm", why, place)
            elif region.node in needs:
                yield legs_check(detailed, needs[region.node])
        yield from _surface_steel(detailed, tie.line, diameter, links.clause)


def _surface_steel(detailed: Detailed, line: TieLine, diameter: float, clause: str) -> Iterator[Check]:
    """Large bars need their cracks calculated, or else a mesh in their cover."""
    basis, mesh = detailed.basis, detailed.mesh
    surface, level = 2000 * _SURFACE * basis.cover, abs(line.axis.direction[0]) >= abs(line.axis.direction[1])
    if any(each.combination.limit_state != "sls-characteristic" for each in basis.service):
        return
    along_bars, across = (mesh.horizontal, mesh.vertical)[:: 1 if level else -1] if mesh else (0.0, 0.0)
    if min(along_bars, 2 * across) < surface:
        statement = f"With bars of {num(diameter)} mm, cracks need a calculation or surface steel ({clause})"
        advice = (
            f"give the loads as G and Q, or a mesh of {num(surface)} mm²/m along the bars and half of that across them"
        )
        why = because("missing-data", statement, "give", advice)
        yield unchecked("crack", line.element, None, "mm", why, Part.SURFACE_STEEL())
