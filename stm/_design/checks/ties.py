"""A tie's steel: its area, and whether its bars fit their width and the concrete."""

from collections.abc import Iterator

import shapely

from ..._base.boundary import SLACK, along, left
from ..._base.notice import Notice
from ..._base.record import Check, Remedy
from ..._base.text import label, num, plural, point_text
from ..detailed import Detailed, TieBars
from ..geometry.layers import Layers, band_served
from ..geometry.obstacles import obstacle
from ..geometry.tie_lines import TieLine
from .bar_sizes import bar_size_checks
from .fit import fit_check, misfit
from .parts import Part
from .records import Why, because, fit_record, give, unchecked
from .service import service_checks
from .tie_ends import end_checks


def tie_checks(detailed: Detailed, tie: TieBars) -> Iterator[Check | Notice]:
    """All checks of one tie of a 2D model. Where a sketch leaves its ends open, only a given area is checked."""
    line, basis = tie.line, detailed.basis
    if tie.ends or tie.bars:
        yield from strength_checks(tie)
    if not tie.ends:
        return
    if tie.layers:
        yield _layers_check(line, tie.layers)
        yield from bar_size_checks(detailed, tie, tie.layers)
        if tie.layers.width > band_served(line, len(tie.layers.offsets)) + SLACK:
            text = (
                f"Tie {label(line.element)} is {num(tie.layers.width)} mm wide, but has its bars in "
                f"{plural(len(tie.layers.offsets), 'layer')}. Its nodes rely on all of that width: give it more "
                "layers, or make sure that the bars are anchored well behind them."
            )
            yield Notice(text, "assumption", line.element)
    else:
        lacking = basis.lacks("thickness") + ([] if tie.bars else ["steel"])
        yield unchecked("bars", line.element, None, "mm", give(lacking), Part.LAYERS())
    if basis.boundary:
        yield _fit(line, tie.width)
    yield from end_checks(tie)
    yield from service_checks(line, tie.bars, tie.layers, detailed.mesh)


def strength_checks(tie: TieBars) -> Iterator[Check]:
    """The area that each member needs under each ultimate combination, against the area that it has."""
    line, basis, area = tie.line, tie.line.basis, tie.area
    strength, chosen = basis.strength(line.members[0]), line.area_chosen
    for solved in basis.ultimate:
        forces = basis.forces(solved)
        for member in line.members:
            force, pair = forces[member], basis.pairs[member]
            if force <= solved.negligible:
                continue
            if strength is None or area is None:
                yield unchecked("tie", pair, solved.name, "mm²", give(["steel"]).adding(f"It carries {num(force)} kN."))
                continue
            required, bars = 1000 * force / strength.value, "" if line.given_area else f" ({tie.bars})"
            formula = (
                f"{strength.formula}; As = {num(force)} kN / {num(strength.value)} MPa = {num(required)} mm²; "
                f"{num(area)} mm²{bars} is {'chosen' if chosen else 'given'}"
            )
            if force != solved.values[member]:
                more = basis.dropped[solved.name].ties[member]
                formula += (
                    f". Of that force, {num(more.value)} kN is for {num(more.moment)} kN·m that lumping the "
                    f"distributed load drops at {point_text(more.at)}"
                )
            yield Check("tie", pair, solved.name, strength.clause, required, area, "mm²", formula, "", chosen)


def _layers_check(line: TieLine, layers: Layers) -> Check:
    """Whether the bars fit the thickness and the tie's width. The demand is by how much they do not."""
    basis = line.basis
    formula = (
        f"{layers.bars} in {plural(len(layers.offsets), 'layer')} of up to {layers.across}, with gaps of at least "
        f"{layers.gap.formula} and {num(basis.cover)} mm of cover, need {num(layers.compact)} mm of a width of "
        f"{num(layers.width)} mm"
    )
    if layers.excess <= SLACK:
        why = Why("no-room", formula)
    elif (basis.thickness or 0) < 2 * basis.cover + layers.bars.diameter:
        why = because("no-room", formula, "enlarge", "thicken the member", end="")
    elif layers.crowded:
        statement = f"{formula}, and {num(layers.excess)} mm more thickness"
        why = because("no-room", statement, "change-bars", "give more layers", end="")
    else:
        why = because("no-room", formula, "change-bars", "widen the tie, or use fewer and larger bars", end="")
    clause, chosen = layers.gap.clause, line.given_bars is None
    return fit_record("bars", line.element, None, layers.excess, why, Part.LAYERS(), clause=clause, chosen=chosen)


def _fit(line: TieLine, width: float | None) -> Check:
    basis, room, remedy = line.basis, line.basis.room, Remedy("move", "move its nodes, or make it narrower")
    path = shapely.linestrings([basis.points[node] for node in line.nodes])
    if width is not None and room.contains(path, stubs=False):
        axis = min((basis.axes[member] for member in line.members), key=room.tie_room)
        if (excess := (width - room.tie_room(axis)) / 2) > SLACK:
            sides = [(axis.start, -1), (axis.end, -1), (axis.end, 1), (axis.start, 1)]
            band = shapely.polygons([along(point, left(axis.direction), side * width / 2) for point, side in sides])
            return misfit(Part.TIE(), line.element, None, excess, obstacle(basis, band), remedy)
    return fit_check(basis, path, Part.TIE(), line.element, None, remedy)
