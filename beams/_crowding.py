"""Bars that are placed for different reasons, and meet at one level."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from stm import Check, Notice
from stm._base.bars import parse_bars
from stm._base.text import num

from ._bar_sets import abreast, inside
from ._beam import Beam
from ._curtailment import Layer
from ._opening_records import Opening
from ._records import BeamPart, advised, record
from ._result import Span, Support

_Placed = tuple[str, Layer, bool]  # an element, one of its layers, and whether that is main tension steel


def crowding(
    beam: Beam, spans: Sequence[Span], supports: Sequence[Support], openings: Sequence[Opening]
) -> tuple[list[Check], list[Notice]]:
    """Checks that two rows at one level fit side by side, touching in pairs; and warnings of laps that do not."""
    checks, notes, room, clause = [], [], inside(beam), beam._rules.clauses["bars"]
    layers = sorted(_placed(spans, supports, openings), key=lambda placed: placed[2])  # main steel comes last
    for (element, one, main), (owner, other, _) in combinations(layers, 2):
        start, end = max(one.start, other.start), min(one.end, other.end)
        first, second = parse_bars(one.bars), parse_bars(other.bars)
        if end <= start or abs(one.level - other.level) >= (first.diameter + second.diameter) / 2 - 1e-6:
            continue
        width = abreast(beam, first, second)
        text = (
            f"From x = {num(start)} mm to {num(end)} mm, {first} of {element} and {second} of {owner} need "
            f"{num(width)} mm side by side, and there is {num(room)} mm"
        )
        if not main:
            fit = record("fit", element, clause, width, room, "mm", text, BeamPart.BESIDE, owner, chosen=True)
            checks.append(advised(fit, "enlarge", "widen the web, or use fewer bars", cause="no-room"))
        elif width > room:
            notes.append(Notice(f"{text}: crank the end of one set inward.", "result", element))
    return checks, notes


def _placed(spans: Sequence[Span], supports: Sequence[Support], openings: Sequence[Opening]) -> Iterator[_Placed]:
    groups: dict[str, Sequence[Span | Support]] = {"span": spans, "support": supports}
    for kind, parts in groups.items():
        for count, part in enumerate(parts, 1):
            for layer in filter(None, (*part.layers, part.compression)):
                yield f"{kind} {count}", layer, layer is not part.compression
    for count, opening in enumerate(openings, 1):
        for _, chord, base in opening._chords:
            yield from ((f"opening {count}", layer, False) for layer in opening._layers(chord, base))
