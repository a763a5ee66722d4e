"""Bars that are placed for different reasons, and meet at one level."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from stm import Check, Notice
from stm._base.bars import Bars, parse_bars
from stm._base.text import num

from ._bar_sets import abreast, inside
from ._beam import Beam
from ._opening_records import Opening
from ._records import Part, advised, record
from ._result import Span, Support


class _Row(NamedTuple):
    """`main` rows are the tension layers of spans and supports."""

    element: str
    bars: Bars
    level: float
    start: float
    end: float
    main: bool


def crowding(
    beam: Beam, spans: Sequence[Span], supports: Sequence[Support], openings: Sequence[Opening]
) -> tuple[list[Check], list[Notice]]:
    """Checks that two rows at one level fit side by side, touching in pairs; and warnings of laps that do not."""
    checks, notes, room, clause = [], [], inside(beam), beam._rules.clauses["bars"]
    rows = sorted(_rows(spans, supports, openings), key=lambda row: row.main)
    for one, other in combinations(rows, 2):
        start, end = max(one.start, other.start), min(one.end, other.end)
        if end <= start or abs(one.level - other.level) >= (one.bars.diameter + other.bars.diameter) / 2 - 1e-6:
            continue
        width = abreast(beam, one.bars, other.bars)
        text = (
            f"From x = {num(start)} mm to {num(end)} mm, {one.bars} of {one.element} and {other.bars} of "
            f"{other.element} need {num(width)} mm side by side, and there is {num(room)} mm"
        )
        if not (one.main and other.main):
            fit = record(
                "fit",
                one.element,
                clause,
                width,
                room,
                "mm",
                text,
                Part.BESIDE,
                other.element,
                chosen=True,
                cause="no-room",
            )
            checks.append(advised(fit, "enlarge", "widen the web, or use fewer bars"))
        elif width > room:
            notes.append(Notice(f"{text}: crank the end of one set inward.", "result", one.element))
    return checks, notes


def _rows(spans: Sequence[Span], supports: Sequence[Support], openings: Sequence[Opening]) -> Iterator[_Row]:
    groups: dict[str, Sequence[Span | Support]] = {"span": spans, "support": supports}
    for kind, parts in groups.items():
        for count, part in enumerate(parts, 1):
            for layer in filter(None, (*part.layers, part.compression)):
                main = layer is not part.compression
                yield _Row(f"{kind} {count}", parse_bars(layer.bars), layer.level, layer.start, layer.end, main)
    for count, opening in enumerate(openings, 1):
        for _, chord, base in opening._chords:
            for layer in opening._layers(chord, base):
                yield _Row(f"opening {count}", parse_bars(layer.bars), layer.level, layer.start, layer.end, False)
