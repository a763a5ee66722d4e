"""What the size of a tie's bars asks for: cover, links across a lap, and the rules for large bars."""

from collections.abc import Iterator, Sequence

from .._base.record import ROUNDING, Check, Remedy
from .._base.text import num
from .layers import Layers
from .parts import Part
from .records import Why, because, refused, unchecked
from .runs import Run
from .splitting import legs_check
from .tie_ends import End

_SURFACE = 0.02  # of the cover's concrete, as surface steel along large bars; half of it across them (8.8(8) of 2004)


def bar_size_checks(run: Run, layers: Layers, ends: Sequence[tuple[End, str]]) -> Iterator[Check]:
    """The records for bars too thick for their cover, or large to the code. Each end comes with its anchorage."""
    site, diameter = run.site, layers.bars.diameter
    least = site.least_cover(diameter)
    if least.value > site.cover * (1 + ROUNDING):
        remedy = Remedy("change-bars", "give more cover, or smaller bars")
        formula = f"To bond, {layers.bars} need a cover of {least.formula}, and have {num(site.cover)} mm: {remedy}"
        yield Check("cover", run.element, None, least.clause, least.value, site.cover, "mm", formula, remedy=remedy)
    for end in (end for end, kind in ends if kind != "plate" and any(pull.lap for pull in end.further)):
        if diameter > site.code.largest_lap:
            statement = f"The code allows no lap of bars of {num(diameter)} mm"
            why = because("not-allowed", statement, "change-bars", "run one set through, or check a coupler")
            yield unchecked("anchorage", run.element, None, "mm", why, Part.LAP(at=site.names[end.node]))
        elif legs := site.code.lap_links(diameter):
            yield legs_check(site, end.node, None, legs, Part.LAP_LEGS(of=run.element), "at the lap's ends")
    links = site.code.large_bar_links(diameter, len(layers.offsets), layers.across)
    if links is None:
        return
    for end, kind in ends:
        if kind in ("bend", "hook", "loop", "round"):
            rule = f"Bars of {num(diameter)} mm are anchored straight with links, or by a plate: they may not be bent"
            place = Part.LARGE_BARS(at=site.names[end.node])
            yield refused("anchorage", run.element, None, links.clause, diameter, "mm", Why("not-allowed", rule), place)
        elif kind == "straight":
            yield legs_check(site, end.node, None, links, Part.LARGE_BAR_LEGS(), "each way, along the anchorage")
    mesh, surface = site.truss.settings.mesh, 2000 * _SURFACE * site.cover
    level = abs(run.axis.direction[0]) >= abs(run.axis.direction[1])
    covered = mesh and min(mesh.horizontal * (2 - level), mesh.vertical * (1 + level)) >= surface
    if not covered and all(each.combination.limit_state == "sls-characteristic" for each in site.service):
        statement = f"With bars of {num(diameter)} mm, cracks need a calculation or surface steel ({links.clause})"
        advice = (
            f"give the loads as G and Q, or a mesh of {num(surface)} mm²/m along the bars and half of that across them"
        )
        why = because("missing-data", statement, "give", advice)
        yield unchecked("crack", run.element, None, "mm", why, Part.SURFACE_STEEL())
