"""The stress at both ends of each strut, its fit, the sum of stresses where struts overlap, and a bottle's mean."""

from collections.abc import Iterator

from ..._base.boundary import SLACK
from ..._base.notice import Notice
from ..._base.record import Check, Remedy
from ..._base.text import label, num
from ..detailed import Detailed
from ..geometry.struts import StrutShape
from ..geometry.truss_geometry import TrussGeometry
from .fit import fit_check
from .parts import Part
from .records import no_rule, record, stress_check, unchecked


def strut_checks(detailed: Detailed, geometry: TrussGeometry) -> Iterator[Check | Notice]:
    """All checks of the struts under one combination, but for their bursting."""
    basis, room = detailed.basis, detailed.basis.room
    for member, strut in geometry.struts.items():
        pair = basis.pairs[member]
        yield from (_end_check(strut, end, geometry.name) for end in (0, 1))
        if basis.boundary:
            # A strut whose width is not known must at least have its axis in the concrete.
            astray = room.cuts and not room.contains(room.lines[member], stubs=False)
            shape = room.lines[member] if astray or any(zone.lacking for zone in strut.zones) else strut.polygon
            remedy = Remedy("move", "move its nodes, or give it a smaller width")
            yield fit_check(basis, shape, Part.STRUT(), pair, geometry.name, remedy)
        yield from (Notice(text, "assumption", pair) for text in _assumptions(strut))
    yield from _overlaps(geometry)


def _end_check(strut: StrutShape, end: int, combination: str) -> Check:
    pair, sides, cleared = (
        strut.basis.pairs[strut.member],
        (strut.widths[end], strut.zones[end].thickness),
        strut.narrowed,
    )
    check = (
        "strut",
        pair,
        combination,
        Part.END(at=pair[end]),
        strut.force,
        sides,
        strut.limit_at(end),
        strut.lacking(end),
    )
    if cleared is None:
        return stress_check(*check)
    note = f", and is narrowed to clear {cleared.name}"
    return stress_check(*check, note, "crowded" if cleared.cause == "crowded" else "narrowed")


def _assumptions(strut: StrutShape) -> Iterator[str]:
    """Where a strut is not taken as the model gives it."""
    name, options = label(strut.basis.pairs[strut.member]), strut.basis.truss.options[strut.member]
    if strut.crossing is not None and options.shape == "prism":
        yield f"A tie crosses strut {name}, so it is checked as a bottle and not as a prism."
    if options.kind == "strut" and (options.width or 0) > min(strut.widths) + SLACK:
        yield f"The nodes of strut {name} leave it less than its given width, and theirs is used."
    if options.kind == "strut" and (options.bars or options.area):
        yield f"The steel in strut {name} is not counted in its strength."


def _overlaps(geometry: TrussGeometry) -> Iterator[Check]:
    pairs = geometry.basis.pairs
    for overlap in geometry.overlaps:
        limit, total = overlap.limit, overlap.total
        sums = " + ".join(f"{num(stress)} MPa" for _, stress in overlap.stresses)
        formula = f"The struts overlap: {sums} = {num(total)} MPa; limit {limit.formula}"
        for strut in overlap.pair:
            place = Part.OVERLAP(of=tuple(pairs[other.member] for other, _ in overlap.stresses if other is not strut))
            yield record(
                "strut", pairs[strut.member], geometry.name, limit.clause, total, limit.value, "MPa", formula, place
            )


def bottle_checks(detailed: Detailed, geometry: TrussGeometry) -> Iterator[Check]:
    """The stress on the mean of each bottle's end width and its effective width (Bosc, figure 14)."""
    basis, name = detailed.basis, geometry.name
    for member, strut in () if basis.code.bursting_by_mesh else geometry.struts.items():
        pair = basis.pairs[member]
        if bottle := geometry.bottles.get(member):
            width = min((end.width + face) / 2 for end, face in zip(bottle.ends, strut.widths, strict=True))
            sides, lacking = (width, basis.thickness), [*strut.lacking(0), *strut.lacking(1)]
            lacking += basis.lacks("outline", "thickness")
            yield stress_check("bottle", pair, name, Part.MEAN_WIDTH(), strut.force, sides, strut.limit, lacking)
        elif strut.shape == "bottle":
            yield unchecked("bottle", pair, name, "kN", no_rule("bursting"))
