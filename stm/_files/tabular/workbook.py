"""Rows of cells from and to an .xlsx workbook. What would overwhelm openpyxl is refused before it is called."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any, NamedTuple
from xml.parsers import expat

from ..._base.errors import ModelError
from ..._base.extras import imported
from ..._base.text import plural, printable
from .numerals import Exact
from .rows import YesOrNo

MOST_UNPACKED = 100_000_000
MOST_ROWS = 500_000
MOST_COLUMNS = 500
MOST_CELLS = 10_000_000
MOST_TITLES = 100  # rows above the header
LONGEST_TEXT = 32_767

_MOST_PARTS = 2000
_TIGHTEST = 100  # real sheets pack to between a fifth and a thirtieth
_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?(\d{1,9})")
_UNCALCULATED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_NO_VALUE = "holds a formula with no saved value: open the workbook in a spreadsheet program, and save it"


class Fault(NamedTuple):
    """Cells that cannot be read. Rows count from 1 and columns from 0."""

    rows: range
    columns: range
    reason: str

    def __str__(self) -> str:
        return f"Cell {letters(self.columns[0])}{self.rows[0]} {self.reason}."


class SheetCells(NamedTuple):
    """A sheet's cells as text from A1 on, those that cannot be read, and by column the formats of its numbers."""

    cells: list[list[str]]
    faults: list[Fault]
    formats: Mapping[int, set[str]]


def letters(column: int) -> str:
    """The name of a column that is counted from 0."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


class Worksheet:
    """A sheet that is not read yet. The limits hold only for those that are read whole."""

    def __init__(self, page: Any, xml: bytes, uncalculated: bool, spans: list[int]) -> None:
        """`spans` gathers the numbers of cells of the workbook's sheets that have been read."""
        self._page, self._xml, self._uncalculated, self._spans = page, xml, uncalculated, spans

    @cached_property
    def _survey(self) -> "_Survey":
        with _refusing_damage():
            return _Survey(self._xml, self._uncalculated)

    @property
    def is_empty(self) -> bool:
        """Whether no cell is filled."""
        return not self._survey.height

    @cached_property
    def top(self) -> list[list[str]]:
        """The cells among which its headers would be."""
        with _refusing_damage():
            return _cells(self._page, MOST_TITLES, min(self._survey.width, MOST_COLUMNS)).cells

    def sheet(self) -> SheetCells:
        """All of it. Formulas give the values that were saved with them."""
        survey = self._survey
        if survey.height > MOST_ROWS or survey.width > MOST_COLUMNS:
            raise ModelError(
                f"It is too large: it reaches cell {letters(survey.width - 1)}{survey.height}, and the limit is "
                f"{MOST_ROWS:,} rows of {MOST_COLUMNS} columns. Delete the cells that lie far out."
            )
        self._spans.append(survey.height * survey.width)
        if sum(self._spans) > MOST_CELLS:
            raise ModelError(f"The tables span more than {MOST_CELLS:,} cells: delete those that lie far out.")
        with _refusing_damage():
            cells, faults, formats = _cells(self._page, survey.height, survey.width)
            for fault in survey.faults:
                if fault.reason == _NO_VALUE:  # so that its row does not pass for an empty one
                    cells[fault.rows[0] - 1][fault.columns[0]] = "="
        return SheetCells(cells, survey.faults + faults, formats)


def parse(content: bytes) -> dict[str, Worksheet]:
    """The sheets by name."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ModelError("The workbook has a password, or is in the old .xls format: save it as .xlsx without one.")
    openpyxl = imported("openpyxl", "excel")
    with _refusing_damage():
        parts = _unpacked(content)
        plain = io.BytesIO()
        with zipfile.ZipFile(plain, "w") as archive:
            for name, part in parts.items():
                archive.writestr(name, part)
        uncalculated = bool(_UNCALCULATED.search(parts.get("xl/workbook.xml", b"")))
        book = openpyxl.load_workbook(plain, read_only=True, data_only=True, keep_links=False)
        if len(re.findall(rb"<(?:\w+:)?sheet\s", parts.get("xl/workbook.xml", b""))) > len(book.sheetnames):
            raise ValueError("a sheet is missing")  # openpyxl passes over it
        spans: list[int] = []
        return {
            page.title: Worksheet(page, parts[page._worksheet_path], uncalculated, spans) for page in book.worksheets
        }


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            yield
    except ModelError:
        raise
    except Exception as error:  # zipfile, zlib, expat and openpyxl raise nearly every kind
        raise ModelError(
            f"The file is damaged, or is not an .xlsx workbook ({str(error)[:80]}): open it in a spreadsheet program, "
            "and save it as .xlsx."
        ) from error


def _unpacked(content: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        entries = archive.infolist()
        size = sum(entry.file_size for entry in entries)
        if size > min(MOST_UNPACKED, max(_TIGHTEST * len(content), 5_000_000)) or len(entries) > _MOST_PARTS:
            raise ModelError(
                f"The workbook is too large: it unpacks to {size / 1e6:,.0f} MB in {plural(len(entries), 'part')}. "
                "Copy just the tables to a new workbook, or save them as CSV."
            )
        parts = {}
        for entry in entries:
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ValueError("unknown compression")
            with archive.open(entry) as file:
                parts[entry.filename] = part = file.read(entry.file_size + 1)  # bounded, should the size be false
            if entry.filename.endswith((".xml", ".rels")) and b"<!DOCTYPE" in part.replace(b"\0", b""):
                raise ValueError("it declares XML entities")
    return parts


class _Survey:
    """A sheet's true extent, its merged cells and its formulas with no value, none of which openpyxl streams."""

    def __init__(self, xml: bytes, uncalculated: bool) -> None:
        self.height = self.width = 0
        self.faults: list[Fault] = []
        self._uncalculated = uncalculated
        self._row, self._column = 0, -1
        self._formula = self._is_text = self._filled = False
        self._value: str | None = None
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler, self._parser.EndElementHandler = self._open, self._close
        self._parser.Parse(xml, True)

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        match tag.rpartition(":")[2]:
            case "row":
                row = int(attributes.get("r", self._row + 1))
                if row <= self._row:
                    raise ValueError("its rows are out of order")
                self._row, self._column = row, -1
            case "c":
                column = _place(attributes["r"])[1] if "r" in attributes else self._column + 1
                if column <= self._column:
                    raise ValueError("its cells are out of order")
                self._column, self._value = column, None
                self._formula, self._filled, self._is_text = False, False, attributes.get("t") == "str"
            case "f":
                self._formula = self._filled = True
            case "v":
                self._value, self._filled = "", True
                self._parser.CharacterDataHandler = self._gather
            case "is":
                self._filled = True
            case "mergeCell":
                corners = attributes["ref"].split(":")
                (top, left), (bottom, right) = _place(corners[0]), _place(corners[-1])
                reason = f"is merged with others ({attributes['ref']}): unmerge them, and give each its own value"
                self.faults.append(Fault(range(top, bottom + 1), range(left, right + 1), reason))

    def _gather(self, text: str) -> None:
        self._value = f"{self._value}{text}"[:2]

    def _close(self, tag: str) -> None:
        self._parser.CharacterDataHandler = None
        if tag.rpartition(":")[2] != "c" or not self._filled:
            return
        self.height, self.width = self._row, max(self.width, self._column + 1)
        missing = self._value is None or not (self._value or self._is_text)
        # Libraries that cannot calculate save a 0, and ask the next program that opens the file to put it right.
        if self._formula and (missing or (self._uncalculated and self._value == "0")):
            self.faults.append(_fault(self._row, self._column, _NO_VALUE))


def _place(address: str) -> tuple[int, int]:
    found = _ADDRESS.fullmatch(address)
    if not found:
        raise ValueError(f"no cell is called {address}")
    column = 0
    for letter in found[1].upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(found[2]), column - 1


def _fault(row: int, column: int, reason: str) -> Fault:
    return Fault(range(row, row + 1), range(column, column + 1), reason)


def _cells(page: Any, height: int, width: int) -> SheetCells:
    faults: list[Fault] = []
    formats: dict[int, set[str]] = {}

    def text(cell: Any) -> str:
        value = cell.value
        if value is None:
            return ""
        if cell.data_type == "e":
            faults.append(_fault(cell.row, cell.column - 1, f"holds the error {value}: correct its formula"))
        elif isinstance(value, bool):
            return str(value).lower()
        elif isinstance(value, int | float):
            formats.setdefault(cell.column - 1, set()).add(cell.number_format or "")
            return Exact(repr(value).removesuffix(".0"))
        elif not isinstance(value, str):
            reason = f"holds a date or a time ({value}): format it as a number or as text, and type it again"
            faults.append(_fault(cell.row, cell.column - 1, reason))
        return str(value).strip().strip("\ufeff\u200b")

    rows = page.iter_rows(min_row=1, min_col=1, max_row=height, max_col=width)
    return SheetCells([[text(cell) for cell in row] for row in rows], faults, formats)


def compose(sheets: Mapping[str, tuple[Sequence[str], Sequence[Iterable[object]]]]) -> bytes:
    """A workbook with a sheet for each header and its rows. Text is stored as text, and never as a formula."""
    openpyxl = imported("openpyxl", "excel")
    for name, (_, rows) in sheets.items():
        if len(rows) >= 2**20:
            raise ModelError(f"The table {name} has {len(rows):,} rows, which is more than a sheet holds: write CSV.")
    book, bold = openpyxl.Workbook(write_only=True), openpyxl.styles.Font(bold=True)

    def stored(page: Any, value: object) -> Any:
        if isinstance(value, YesOrNo):
            cell = openpyxl.cell.WriteOnlyCell(page, float(value))
            cell.number_format = '[>1]"no";"yes"'
            return cell
        if not (isinstance(value, str) or (isinstance(value, int) and abs(value) >= 10**15)):  # Excel has 15 digits
            return value
        text = printable(str(value))
        cell = openpyxl.cell.WriteOnlyCell(page, text or None)
        if text.startswith(("=", "+", "-", "@", "#")):
            cell.data_type, cell.quotePrefix = "s", True
        return cell

    for name, (header, rows) in sheets.items():
        page, grid = book.create_sheet(name), [list(row) for row in rows]
        page.freeze_panes = "A2"
        for column, cells in enumerate(zip(header, *grid[:200], strict=True)):
            longest = max(len(cell) for cell in cells if isinstance(cell, str))
            page.column_dimensions[letters(column)].width = min(max(longest + 2, 11), 60)
        titles = [stored(page, title) for title in header]
        for title in titles:
            title.font = bold
        page._writer = openpyxl.worksheet._writer.WorksheetWriter(page, io.BytesIO())
        page._writer.write_top()
        page.append(titles)
        for row in grid:
            page.append([stored(page, value) for value in row])
    return _packed(book)


def _packed(book: Any) -> bytes:
    """`book.save` would pass each sheet through a temporary file, and fail noisily if that disk is full."""
    content = io.BytesIO()
    archive = zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED)
    writer = imported("openpyxl.writer.excel", "excel").ExcelWriter(book, archive)

    def write_worksheet(page: Any) -> None:
        page.close()
        archive.writestr(page.path[1:], page._writer.read())
        writer.manifest.append(page)

    writer.write_worksheet = write_worksheet
    writer.save()
    return content.getvalue()
