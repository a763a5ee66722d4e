"""The one reader of tables. Nothing is guessed: what could be read in two ways is refused by its row and column."""

import math
import re
from bisect import bisect_left
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path

from ..._base.errors import ModelError
from ..._base.text import listed
from ..._base.values import choice, shown
from ...units import Units
from .. import disk
from ..paths import naming, suffix_of
from . import csv_text, workbook
from .cells import NUMERIC
from .headings import MASSES, NOTES, Heading, factor_of, heading_of, is_unit, key_of, size_meant
from .numerals import Numerals
from .workbook import MOST_TITLES

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
TABLE_SUFFIXES = (*TEXT_SUFFIXES, ".xlsx")

_NO_UNIT = {"", "text"}
_WHOLE = re.compile(r"(\d+)[.,]0")
_SENTENCE = re.compile(r"# [^\W\d]")
_THOUSANDS = re.compile(r"[-+−–]?[1-9]\d{0,2},\d{3}(?:\.\d+)?")
_SHOWN_TEXT = re.compile(r'"([^"]*)"|((?:\\.)+)')  # in a number format


@dataclass(frozen=True)
class Grid:
    """A table's cells under its header.

    Attributes:
        headings: one a column, with the unit from a row of units if there is one.
        rows: by their number in a spreadsheet, without the empty ones. Each has a cell for every heading.
        above: the rows above the header.
        decimal: the decimal mark to expect; "" if the form of the file does not tell.
        comments: the rows below the header that start with #.
        faults: the cells of a sheet that are refused if they are read.
        formats: of the numbers of a sheet, by column.
    """

    headings: list[Heading]
    rows: dict[int, list[str]]
    above: list[list[str]]
    decimal: str
    comments: Sequence[str] = ()
    faults: Sequence[workbook.Fault] = ()
    formats: Mapping[int, set[str]] = field(default_factory=dict)

    @property
    def start(self) -> int:
        """The number of the header's row."""
        return len(self.above) + 1

    @property
    def mentioned(self) -> list[str]:
        """The words of the titles that could be units."""
        return _unit_words(" ".join(cell for row in self.above for cell in row))

    def remarked(self, columns: Iterable[int]) -> list[str]:
        """Those of the comments, apart from quantities such as "20 kips", and what some columns' formats display."""
        words = _unit_words(re.sub(r"\d[\s-]*[^\W\d]\S*", "", " | ".join(self.comments)))
        for form in sorted({form for column in columns for form in self.formats.get(column, ())}):
            words += [(quoted or escaped.replace("\\", "")).strip() for quoted, escaped in _SHOWN_TEXT.findall(form)]
        return words

    def refuse_faults(self, columns: Iterable[int]) -> None:
        """Refuse the first cell in some columns that is merged, a date, an error, or a formula with no value."""
        numbers, read = [self.start, *self.rows], list(columns)
        for fault in self.faults:
            among = bisect_left(numbers, fault.rows.start) < bisect_left(numbers, fault.rows.stop)
            if among and any(column in fault.columns for column in read):
                raise ModelError(str(fault))

    def find(self, keys: Collection[str]) -> list[int]:
        """The columns that have one of some names."""
        return [column for column, heading in enumerate(self.headings) if heading.key in keys]

    def names(self, column: int) -> list[str]:
        """A column of names. 1.0 is the name 1."""
        self.refuse_faults([column])
        return [found[1] if (found := _WHOLE.fullmatch(row[column])) else row[column] for row in self.rows.values()]

    def numbers(self, columns: Mapping[int, str], units: Units, decimal: str = "") -> dict[int, list[float]]:
        """Some columns, each in the library's unit that is named for it. One that states no unit is in `units`."""
        self.refuse_faults(columns)
        for number, row in enumerate(self.above, 1):
            if columns and all(column < len(row) and NUMERIC.fullmatch(row[column]) for column in columns):
                raise misplaced(number)
        factors = self._factors(columns, units)
        numerals = Numerals((row[column] for row in self.rows.values() for column in columns), decimal, self.decimal)
        values: dict[int, list[float]] = {column: [] for column in columns}
        for number, row in self.rows.items():
            for column, factor in factors.items():
                try:
                    values[column].append(numerals.value(row[column]) * factor)
                except ModelError as error:
                    raise ModelError(f"Row {number}, column {shown(self.headings[column].text)} {error}") from None
        self.refuse_total(list(values.values()))
        return values

    def refuse_total(self, columns: list[list[float]]) -> None:
        """Refuse a last row that is called a total and holds the sums of some columns."""
        number = max(self.rows)
        labelled = any(heading_of(cell).key in ("total", "totals", "sum") for cell in self.rows[number])
        sums = (math.isclose(sum(values[:-1]), values[-1], rel_tol=1e-3) for values in columns)
        if labelled and len(self.rows) > 2 and all(sums):
            raise ModelError(f"Row {number} is the total of the others: remove it, or rename it if it is meant.")

    def _factors(self, columns: Mapping[int, str], units: Units) -> dict[int, float]:
        factors, bare = {}, []
        stated = self.mentioned + self.remarked(columns)
        for column in self.find(("unit", "units")):
            cells = dict.fromkeys(row[column] for row in self.rows.values())
            stated += [word for cell in cells for word in (cell, *re.findall(r"\w+", cell))]
        for column, library in columns.items():
            text, _, unit = self.headings[column]
            factor = factor_of(unit, library) if unit else units.factor(library)
            if factor is None:
                raise ModelError(
                    f"Column {shown(text)} has the unit {shown(unit)}, which is not known or measures something else: "
                    f"give one such as {units.symbol(library)}."
                )
            factors[column] = factor
            stated += [unit] if unit else []
            bare += [] if unit else [(text, library)]
        for unit in stated if bare else ():
            sizes = ((size_meant(unit, library), units.factor(library)) for library in columns.values())
            if any(size and not math.isclose(size, own) for size, own in sizes):
                text, library = bare[0]
                raise ModelError(
                    f"Column {shown(text)} has no unit, so it would be in {units.symbol(library)}, but the table "
                    f"mentions {unit}: put each column's unit in its header, in brackets."
                )
        return factors


def misplaced(number: int) -> ModelError:
    """The refusal of a row that would pass for a title, as happens when a sheet is sorted with its header."""
    return ModelError(f"Row {number} looks like a row of the table, but is above its headers: move it below.")


def _unit_words(text: str) -> list[str]:
    """A single letter, or "in", counts only where a unit would be. A mass after a number is that of a thing."""
    text = re.sub(rf"\d[\s-]*(?:{'|'.join(MASSES)})\b", "", text, flags=re.IGNORECASE)
    words = re.findall(r"[^\W\d]+(?:[·.*-][^\W\d]+)?", re.sub(r"\bin\s+(?!and\b)(?=\w)", "", text))
    letters = re.findall(r"(?<!\d )(?<![\w'’/·.-])(m)\b|(?:\bin |nits?:? )([Ntk])\b|[(\[]([Ntk])[)\]]", text)
    return [word for word in words if len(word) > 1] + ["".join(found) for found in letters]


def read_table(
    path: Path, keys: Collection[str], *, sheet: str | None = None, needed: Collection[Collection[str]] = ()
) -> Grid:
    """The table in a file. Its header is the row that has most of the names in `keys`, as `key_of` gives them.

    In a workbook it is the `sheet` that is named, or else the only one with the columns that are `needed`, each given
    by the names that it may have.
    """
    if suffix_of(path, TABLE_SUFFIXES, "A table is read from") in TEXT_SUFFIXES:
        return text_grid(disk.load(path), keys)
    pages = workbook.parse(disk.load(path))
    sheet = _sheet_with(pages, keys, needed) if sheet is None else choice(sheet, "sheet", pages)
    with naming(f"Sheet {sheet!r}"):
        return sheet_grid(pages[sheet], keys)


def is_private(title: str) -> bool:
    """Whether the name of a sheet or a file marks it as the user's own."""
    return title.startswith(("#", "_", ".", "~")) or key_of(title) in NOTES


def _sheet_with(
    pages: Mapping[str, workbook.Worksheet], keys: Collection[str], needed: Collection[Collection[str]]
) -> str:
    """Where no sheet has all the columns, it is the likeliest, whose refusal will say what it lacks."""
    filled = [title for title, page in pages.items() if not is_private(title) and not page.is_empty]
    filled = filled or [title for title, page in pages.items() if not page.is_empty]
    if not filled:
        raise ModelError("The workbook is empty: give a table with a row of headers.")
    complete = [title for title in filled if needed and any(has_columns(row, needed) for row in pages[title].top)]
    found = {title: _header(pages[title].top, keys)[0] for title in filled}
    sheet, *others = complete or (title for title, count in found.items() if count >= min(max(found.values()), 2))
    if others:
        raise ModelError(
            f'The table could be on sheet {listed(map(shown, (sheet, *others)))}: say which, as in sheet = "{sheet}".'
        )
    return sheet


def has_columns(row: Iterable[str], columns: Iterable[Collection[str]]) -> bool:
    """Whether a row has a header for each of some columns, which are given by the names that they may have."""
    keys = {name for cell in row if cell for name in (heading_of(cell).key, key_of(cell))}
    return not any(keys.isdisjoint(names) for names in columns)


def text_grid(content: bytes, keys: Collection[str], *, words: Collection[str] | None = None) -> Grid:
    """The table in the content of a text file. See `grid_of` for `words`."""
    text = csv_text.decoded(content)
    (found, _, start), separator = max(
        ((_header(csv_text.split(text, separator, MOST_TITLES), keys), separator) for separator in csv_text.SEPARATORS),
        key=lambda trial: trial[0],
    )
    if not found:
        raise ModelError(
            f"No row has the headers that are needed{_such_as(keys, words)}; the file starts with "
            f"{text.strip()[:60]!r}. Name each column above its values, with commas, semicolons or tabs between the "
            "columns."
        )
    return grid_of(list(csv_text.split(text, separator)), -start, "." if separator == "," else "", words)


def sheet_grid(page: workbook.Worksheet, keys: Collection[str], *, words: Collection[str] | None = None) -> Grid:
    """The table on a sheet. See `grid_of` for `words`."""
    sheet = page.sheet()
    found, _, start = _header(sheet.cells[:MOST_TITLES], keys)
    if not found:
        raise ModelError(
            f"No row has the headers that are needed{_such_as(keys, words)}: name each column above its values."
        )
    return replace(grid_of(sheet.cells, -start, "", words), faults=sheet.faults, formats=sheet.formats)


def _such_as(keys: Collection[str], words: Collection[str] | None) -> str:
    return "" if words is None else f" ({listed(sorted(keys))})"


def _header(rows: Iterable[list[str]], keys: Collection[str]) -> tuple[int, int, int]:
    """For the likeliest header: how many known names it has, how many cells, and its place, negated."""
    counts = [(len({heading_of(cell).key for cell in row[:500]}.intersection(keys)), len(row)) for row in rows]
    place = max(range(len(counts)), key=lambda k: counts[k][0], default=0)
    return (*counts[place], -place) if counts else (0, 0, 0)


def grid_of(cells: list[list[str]], start: int, decimal: str, words: Collection[str] | None = None) -> Grid:
    """The table whose header is at a place among some rows of text.

    `words` are the headers of a model's columns of names. A name may look like a unit or a header, so a row with one
    is always kept. A model's table may also have no rows.
    """
    header = cells[start]
    headings = [heading_of(cell) for cell in header]
    rows, comments = {}, []
    for number, row in enumerate(cells[start + 1 :], start + 2):
        if row and row[0].startswith("#") and _is_comment(row):
            comments.append(", ".join(row))
        elif any(row) and (words is not None or row != header):
            rows[number] = row
    first = next(iter(rows.values()), [])
    names = (cell for heading, cell in zip(headings, first, strict=False) if heading.key in (words or ()))
    if (
        (any(map(is_unit, first)) or (first and set(first) <= {"-", "[-]", "(-)", ""}))
        and not any(re.match(r"[-+−.,]?\d", cell) for cell in first)
        and all(cell.strip("()[]- ").casefold() in _NO_UNIT for cell in names)
    ):
        rows = {number: row for number, row in rows.items() if row != first}
        headings = [
            _with_unit(heading, unit) for heading, unit in zip(headings, first + [""] * len(header), strict=False)
        ]
    if not rows and words is None:
        raise ModelError(f"There are no rows under the headers {listed(map(shown, header))}: add some.")
    named = max(column for column, cell in enumerate(header) if cell) + 1
    shortest = max(min(map(len, rows.values()), default=0), len(header))
    for number, row in rows.items():
        if any(row[len(header) :]) or (decimal and (len(row) > shortest or any(row[named:]))):
            raise ModelError(
                f"Row {number} has more cells than there are headers, after column {shown(header[named - 1])}, so its "
                "columns cannot be told apart: name every column, and put quotes round any number or name that holds "
                "the separator, such as a decimal comma."
            )
        row += [""] * (len(header) - len(row))
    if decimal:
        _refuse_spill(headings, rows)
    return Grid(headings, rows, cells[:start], decimal, comments)


def _is_comment(row: list[str]) -> bool:
    """A comment's own commas make cells of it. A row with a number is data, as that of a case named #1 is."""
    return not any(row[1:]) or bool(_SENTENCE.match(row[0]) and not any(map(NUMERIC.fullmatch, row[1:])))


def _refuse_spill(headings: list[Heading], rows: Mapping[int, list[str]]) -> None:
    """1,500 without quotes is two cells, which a column of notes that was left empty would hide."""
    for column in (column for column, heading in enumerate(headings) if heading.key in NOTES):
        for number, row in rows.items():
            joined = map(",".join, pairwise(row[: column + 1] if NUMERIC.fullmatch(row[column]) else ()))
            if split := next(filter(_THOUSANDS.fullmatch, joined), None):
                raise ModelError(
                    f"Row {number}, column {shown(headings[column].text)} holds only a number, so {split} may be one "
                    "number that is split at its comma: leave out that comma, or put a word in the note."
                )


def _with_unit(heading: Heading, cell: str) -> Heading:
    unit = cell.strip("()[]- ")
    unit = "" if unit.casefold() in _NO_UNIT else unit
    if heading.unit and unit and unit != heading.unit:
        unit = f"{heading.unit} and {unit}"  # refused if the column is read
    return heading._replace(unit=unit or heading.unit)
