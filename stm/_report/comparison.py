"""The note of a comparison: the rows side by side, and then the whole note of each."""

from .._base.record import Check, ratio_text
from .._base.text import Table
from .._base.verdict import worst
from .._layout.ranking import Comparison, Row
from .checks import table_of
from .common import figure_of
from .design import design_note
from .note import Block, Chapter, Items, Note, Verdict, note_of
from .writing import let_write

_ACROSS = 6  # rows that fit side by side

let_write(Comparison)


@note_of.register
def _comparison_note(comparison: Comparison) -> Note:
    rows, units = comparison.rows, comparison._units
    passed = sum(row.verdict == "pass" for row in rows)
    status = "pass" if passed == len(rows) else "fail" if all(row._fails for row in rows) else "incomplete"
    status = comparison._verdict if comparison._of_codes else status
    each = "; ".join(f"{row.name}: {row.verdict}" for row in rows)
    verdict = Verdict(status, f"{passed} OF {len(rows)} PASS", f"{comparison._headline}. {each}.")
    summary: list[Block] = [
        table_of(f"Governing check of {row.name} ({row.verdict})", [row.governing], units)
        if row.governing
        else f"{row.name} ({row.verdict}): {units.restate(row.reason)}"
        for row in rows
    ]
    summary.append(Items("Warnings", [units.restate(warning) for warning in comparison.warnings]))
    solved = [row for row in rows if row.design]
    overview: list[Block] = [
        *(block for block in comparison._page().blocks if isinstance(block, Table)),
        Items("", [f"{row.name}: {units.restate(row.reason)}" for row in rows if row.reason]),
        *(_utilisations(solved[k : k + _ACROSS]) for k in range(0, len(solved), _ACROSS) if not comparison._of_codes),
        figure_of(comparison, "The trusses at one scale."),
    ]
    names = {row._model.name for row in rows}
    title = names.pop() if len(names) == 1 else ""
    chapters = [Chapter("Side by side", overview), *map(_chapter, solved)]
    subject = "comparison of design codes" if comparison._of_codes else "comparison of layouts"
    return Note(title or "Comparison", subject, verdict, summary, chapters)


def _chapter(row: Row) -> Chapter:
    assert row.design
    note = design_note(row.design)
    return Chapter(f"{row.name}: {row.verdict}", [note.verdict.sentence, *note.summary], note.chapters)


def _utilisations(rows: list[Row]) -> Table:
    def worst_text(checks: list[Check]) -> str:
        check = worst(checks)
        words = [ratio_text(check.ratio) + "*" * check.chosen] if check and check.ratio else []
        if check and check.status == "fail":
            words.append("FAIL")
        elif check and not words:
            words.append("pass")
        if any(each.status == "unchecked" for each in checks):
            words.append("unchecked")
        return " ".join(words) or "–"

    records = [row.design.checks for row in rows if row.design]
    kinds = dict.fromkeys(check.kind for checks in records for check in checks)
    body = [(kind, *(worst_text([c for c in checks if c.kind == kind]) for checks in records)) for kind in kinds]
    title = "Highest utilisation of each kind of check (* steel that the program chose)"
    return Table(title, ("Check", *(row.name for row in rows)), body, "l" + "r" * len(rows))
