"""A design as it prints: its verdict and its tables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from .._base.record import Check, ratio_in
from .._base.text import Page, Table, label, num, stacked
from .._base.verdict import worst, worst_of_each
from .._reinforcement.records import Tie, TieEnd
from .._reinforcement.reinforcement import Reinforcement
from ..units import Units

if TYPE_CHECKING:
    from .result import Design


def checks_table(checks: Sequence[Check], units: Units, *, combinations: bool) -> Table:
    """One row a check."""

    def row(check: Check) -> list[str]:
        sides = (
            "" if value is None else num(value / units.factor(check.unit)) for value in (check.demand, check.resistance)
        )
        status = "FAIL" if check.status == "fail" else check.status + (", chosen" if check.chosen else "")
        return [
            check.title,
            *sides,
            units.symbol(check.unit),
            ratio_in("{}", check),
            status,
            *([check.combination or ""] * combinations),
            check.clause,
        ]

    header = ["Check", "Demand", "Resistance", "Unit", "Use", "Status", *(["Combination"] * combinations), "Clause"]
    return Table("Checks", header, [row(check) for check in checks], "lrrlrl" + "l" * (1 + combinations))


def design_page(design: Design) -> Page:
    """The verdict, the forces, the steel, the worst record of each check, and what fails and why."""
    units, several, checks = design._truss.settings.units, len(design.solutions) > 1, worst_of_each(design.checks)
    shown = [check for check in checks if not (check.yes_or_no and check.status == "pass")]
    in_words = [
        check
        for check in checks
        if (check.kind in ("splitting", "links") and check.chosen)
        or (check.kind, check.status) == ("free-body", "pass")
    ]
    blocks: list[str | Table] = [
        stacked(_heading(design, checks)),
        *design.solution._tables(f" under {design.solution.combination}" if several else ""),
        *_steel(design.reinforcement, units),
        stacked(units.restate(f"{check.title}: {check.formula}") for check in in_words),
        checks_table(shown, units, combinations=several),
        f"{len(checks) - len(shown)} checks of fit pass and are not listed." if len(shown) < len(checks) else "",
    ]
    for status, word in (("fail", "Fails"), ("unchecked", "Unchecked")):
        blocks.append(stacked(units.restate(f"{word}: {c.title}. {c.formula}") for c in checks if c.status == status))
    blocks.append(stacked(f"Warning: {units.restate(warning)}" for warning in design.warnings))
    return Page([*blocks, f"Verdict: {design.verdict}"])


def _heading(design: Design, checks: Sequence[Check]) -> Iterator[str]:
    settings, governing = design._truss.settings, design.governing
    yield f"{settings.name or 'Model'}: {design.verdict.upper()} to {design._truss.code.title}"
    if governing:
        under = f", under {governing.combination}" if len(design.solutions) > 1 and governing.combination else ""
        finding = f". {settings.units.restate(governing.formula)}" if governing.ratio is None else ""
        yield f"Governing: {governing.title}{ratio_in(', utilisation {}', governing)}{under}{finding}"
    if len(settings.shares) > 1:
        yield f"Combined with shares of {', '.join(f'{share:.3f}' for share in settings.shares)}"
    given = worst(check for check in checks if not check.chosen)
    if governing and governing.chosen and given and given.utilisation:
        yield f"Apart from chosen steel: {given.title}{ratio_in(', utilisation {}', given)}"
    if design._handover:
        yield "The column and the joint are not checked: see the warnings for the forces that they are handed"


def _steel(steel: Reinforcement, units: Units) -> Iterator[str | Table]:
    if steel.ties:
        area, length = units.symbol("mm²"), units.length
        header = ("Tie", f"Required ({area})", f"Provided ({area})", "Bars", "Layers", f"Width ({length})", "Anchorage")
        yield Table("Steel", header, [_tie_row(tie, units) for tie in steel.ties], "lrrlrrl")
    if mesh := steel.mesh:
        horizontal, vertical = (units.format(area, "mm²/m") for area in (mesh.horizontal, mesh.vertical))
        spacing = f", at most {units.format(mesh.spacing, 'mm')} apart" if mesh.spacing else ""
        how = "chosen" if steel.mesh_chosen else "given"
        yield f"Mesh ({how}): {horizontal} horizontal and {vertical} vertical, both faces together{spacing}"


def _tie_row(tie: Tie, units: Units) -> list[str]:
    def value(number: float | None, unit: str) -> str:
        return "" if number is None else num(number / units.factor(unit))

    def anchorage(end: TieEnd) -> str:
        mandrel = f" on {units.format(end.mandrel, 'mm')}" if end.mandrel else ""
        return f"{end.node}: {end.anchorage}{mandrel}{' (chosen)' if end.chosen and end.anchorage != 'cut' else ''}"

    return [
        label(tie.element),
        value(tie.required, "mm²"),
        value(tie.area, "mm²"),
        f"{tie.bars}{' (chosen)' if tie.chosen else ''}" if tie.bars else "",
        str(len(tie.layers)),
        value(tie.width, "mm"),
        "; ".join(anchorage(end) for end in tie.ends if end.anchorage),
    ]
