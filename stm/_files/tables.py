"""The one reader of tables. Nothing is guessed: what could be read in two ways is refused by its row and column."""

import math
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from .._base.errors import ModelError
from .._base.text import listed
from .._base.values import shown
from ..units import Units
from . import csv_text, disk
from .formats import suffix_of
from .headings import Heading, factor_of, heading_of, is_unit
from .numerals import Numerals

TABLE_SUFFIXES = (".csv", ".tsv", ".txt")

_MOST_TITLES = 100  # rows above the header
_WHOLE = re.compile(r"(\d+)[.,]0")


@dataclass(frozen=True)
class Grid:
    """A table's cells under its header.

    Attributes:
        headings: one a column, with the unit from a row of units if there is one.
        rows: by their number in a spreadsheet, without the empty ones. Each has a cell for every heading.
        titles: the text above the header.
        decimal: the decimal mark to expect; "" if the form of the file does not tell.
    """

    headings: list[Heading]
    rows: dict[int, list[str]]
    titles: str
    decimal: str

    def find(self, keys: Collection[str]) -> list[int]:
        """The columns that have one of some names."""
        return [column for column, heading in enumerate(self.headings) if heading.key in keys]

    def names(self, column: int) -> list[str]:
        """A column of names. 1.0 is the name 1."""
        return [found[1] if (found := _WHOLE.fullmatch(row[column])) else row[column] for row in self.rows.values()]

    def numbers(self, columns: Mapping[int, str], units: Units, decimal: str = "") -> dict[int, list[float]]:
        """Some columns, each in the library's unit that is named for it. One that states no unit is in `units`."""
        factors = self._factors(columns, units)
        numerals = Numerals((row[column] for row in self.rows.values() for column in columns), decimal, self.decimal)
        values: dict[int, list[float]] = {column: [] for column in columns}
        for number, row in self.rows.items():
            for column, factor in factors.items():
                try:
                    values[column].append(numerals.value(row[column]) * factor)
                except ModelError as error:
                    raise ModelError(f"Row {number}, column {shown(self.headings[column].text)} {error}") from None
        self._refuse_total(list(values.values()))
        return values

    def _refuse_total(self, columns: list[list[float]]) -> None:
        number = max(self.rows)
        labelled = any(heading_of(cell).key in ("total", "totals", "sum") for cell in self.rows[number])
        sums = (math.isclose(sum(values[:-1]), values[-1], rel_tol=1e-3) for values in columns)
        if labelled and len(self.rows) > 2 and all(sums):
            raise ModelError(f"Row {number} is the total of the others: remove it, or rename it if it is meant.")

    def _factors(self, columns: Mapping[int, str], units: Units) -> dict[int, float]:
        factors, bare = {}, []
        stated = [word for word in re.findall(r"[^\W\d]+(?:[·.*-][^\W\d]+)?", self.titles) if len(word) > 1]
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
            sizes = ((factor_of(unit, library), units.factor(library)) for library in columns.values())
            if any(size and not math.isclose(size, own) for size, own in sizes):
                text, library = bare[0]
                raise ModelError(
                    f"Column {shown(text)} has no unit, so it would be in {units.symbol(library)}, but the table "
                    f"mentions {unit}: put each column's unit in its header, in brackets."
                )
        return factors


def read_table(path: Path, keys: Collection[str]) -> Grid:
    """The table in a file. Its header is the row that has most of the names in `keys`, as `key_of` gives them."""
    suffix_of(path, TABLE_SUFFIXES, "A table is read from")
    text = csv_text.decoded(disk.load(path))
    (found, _, start), separator = max(
        (
            (_header(csv_text.split(text, separator, _MOST_TITLES), keys), separator)
            for separator in csv_text.SEPARATORS
        ),
        key=lambda trial: trial[0],
    )
    if not found:
        raise ModelError(
            f"No row has the headers that are needed; the file starts with {text.strip()[:60]!r}. Name each column "
            "above its values, with commas, semicolons or tabs between the columns."
        )
    return grid_of(list(csv_text.split(text, separator)), -start, "." if separator == "," else "")


def _header(rows: Iterable[list[str]], keys: Collection[str]) -> tuple[int, int, int]:
    """For the likeliest header: how many known names it has, how many cells, and its place, negated."""
    counts = [(len({heading_of(cell).key for cell in row[:500]}.intersection(keys)), len(row)) for row in rows]
    place = max(range(len(counts)), key=lambda k: counts[k][0], default=0)
    return (*counts[place], -place) if counts else (0, 0, 0)


def grid_of(cells: list[list[str]], start: int, decimal: str) -> Grid:
    """The table whose header is at a place among some rows of text."""
    header = cells[start]
    headings = [heading_of(cell) for cell in header]
    rows = {
        number: row
        for number, row in enumerate(cells[start + 1 :], start + 2)
        if any(row) and row != header and not (row[0].startswith("#") and not any(row[1:]))
    }
    first = next(iter(rows.values()), [])
    if (any(map(is_unit, first)) or (first and set(first) <= {"-", "[-]", "(-)", ""})) and not any(
        re.match(r"[-+−.,]?\d", cell) for cell in first
    ):
        rows = {number: row for number, row in rows.items() if row != first}
        headings = [
            _with_unit(heading, unit) for heading, unit in zip(headings, first + [""] * len(header), strict=False)
        ]
    if not rows:
        raise ModelError(f"There are no rows under the headers {listed(map(shown, header))}: add some.")
    named = max(column for column, cell in enumerate(header) if cell) + 1
    shortest = max(min(map(len, rows.values())), len(header))
    for number, row in rows.items():
        if any(row[len(header) :]) or (decimal and (len(row) > shortest or any(row[named:]))):
            raise ModelError(
                f"Row {number} has more cells than there are headers, so its columns cannot be told apart: name every "
                "column, and put quotes round any number or name that holds the separator, such as a decimal comma."
            )
        row += [""] * (len(header) - len(row))
    return Grid(headings, rows, " ".join(cell for row in cells[:start] for cell in row), decimal)


def _with_unit(heading: Heading, cell: str) -> Heading:
    unit = cell.strip("()[]- ")
    if heading.unit and unit and unit != heading.unit:
        unit = f"{heading.unit} and {unit}"  # refused if the column is read
    return heading._replace(unit=unit or heading.unit)
