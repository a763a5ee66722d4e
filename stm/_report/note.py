"""What a calculation note says, as plain data. A kind of thing registers its own note with `note_of.register`.

All text here is plain, and is already in the units of the model. It is escaped when the page is made.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import singledispatch
from typing import NamedTuple, TypeAlias

from .._base.errors import ModelError
from .._base.text import Table
from .._base.values import shown


class CheckRow(NamedTuple):
    """One check, in words."""

    title: str
    clause: str
    combination: str
    demand: str
    resistance: str
    utilisation: str
    status: str
    formula: str
    chosen: bool


@dataclass(frozen=True)
class Checks:
    """A table of checks. It is `brief` without their formulas."""

    title: str
    lines: Sequence[CheckRow]
    brief: bool = False


@dataclass(frozen=True)
class Facts:
    """Names with their values."""

    title: str
    rows: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Items:
    """A list of sentences."""

    title: str
    items: Sequence[str]


@dataclass(frozen=True)
class Figure:
    """A drawing. `svg` goes onto the page as it is, so whoever makes it escapes its text.

    A `wide` one is printed on a page of its own, in landscape.
    """

    svg: str
    caption: str
    wide: bool = False


@dataclass(frozen=True)
class Detail:
    """A small drawing with what is said of it, kept on one page."""

    title: str
    svg: str
    beside: Sequence["Block"]
    below: Sequence["Block"]


Block: TypeAlias = str | Table | Checks | Facts | Items | Figure | Detail


@dataclass(frozen=True)
class Chapter:
    """Blocks under a numbered heading, and then any chapters within it. Empty tables and lists are left out."""

    title: str
    blocks: Sequence[Block]
    chapters: Sequence["Chapter"] = ()


@dataclass(frozen=True)
class Verdict:
    """What is read first.

    Attributes:
        status: "pass", "fail" or "incomplete", which sets its colour.
        word: in large letters.
        sentence: beside that.
    """

    status: str
    word: str
    sentence: str


@dataclass(frozen=True)
class Note:
    """A whole note. `summary` comes straight after the verdict."""

    title: str
    subject: str
    verdict: Verdict
    summary: Sequence[Block]
    chapters: Sequence[Chapter]


@singledispatch
def note_of(thing: object) -> Note:
    """The note of a thing."""
    raise ModelError(
        f"{shown(thing)} has no calculation note: give a model, or what stm.check, stm.compare, stm.capacity, "
        "sections.shear or beams.design returned, and then the path."
    )
