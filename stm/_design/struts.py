"""The stress at both ends of each strut, its fit, and the sum of stresses where struts overlap."""

from collections.abc import Iterator

from .._base.boundary import SLACK
from .._base.record import Cause, Check, Remedy
from .._base.text import label, num
from .fit import fit_check
from .parts import Part
from .records import record, stress_check
from .state import State


def strut_checks(state: State) -> Iterator[Check]:
    """All checks of the struts under one combination, but for their bursting."""
    site = state.site
    for member, band in state.struts.items():
        pair, options = site.pairs[member], site.truss.options[member]
        note = ""
        cause: Cause | None = None
        if band.narrowed:
            note = f", and is narrowed to clear {band.narrowed.name}"
            cause = "crowded" if band.narrowed.cause == "crowded" else "narrowed"
        for end, node in enumerate(band.nodes):
            sides, place = (band.widths[end], node.thickness), Part.END(at=pair[end])
            yield stress_check(
                "strut", pair, state.name, place, band.force, sides, band.limit_at(end), band.lacking(end), note, cause
            )
        if site.boundary:
            # A strut whose width is not known must at least have its axis in the concrete.
            astray = site.cuts and not site.contains(site.lines[member], stubs=False)
            shape = site.lines[member] if astray or any(node.lacking for node in band.nodes) else band.polygon
            remedy = Remedy("move", "move its nodes, or give it a smaller width")
            yield fit_check(site, shape, Part.STRUT(), pair, state.name, remedy)
        if band.crossing is not None and options.shape == "prism":
            site.notes.append(f"A tie crosses strut {label(pair)}, so it is checked as a bottle and not as a prism.")
        if options.kind == "strut" and (options.width or 0) > min(band.widths) + SLACK:
            site.notes.append(
                f"The nodes of strut {label(pair)} leave it less than its given width, and theirs is used."
            )
        if options.kind == "strut" and (options.bars or options.area):
            site.notes.append(f"The steel in strut {label(pair)} is not counted in its strength.")
    yield from _overlaps(state)


def _overlaps(state: State) -> Iterator[Check]:
    pairs = state.site.pairs
    for overlap in state.overlaps:
        limit, total = overlap.limit, overlap.total
        sums = " + ".join(f"{num(stress)} MPa" for _, stress in overlap.stresses)
        formula = f"The struts overlap: {sums} = {num(total)} MPa; limit {limit.formula}"
        for band in overlap.pair:
            place = Part.OVERLAP(of=tuple(pairs[other.member] for other, _ in overlap.stresses if other is not band))
            yield record(
                "strut", pairs[band.member], state.name, limit.clause, total, limit.value, "MPa", formula, place
            )
