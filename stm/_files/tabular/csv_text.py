"""Rows of cells from and to CSV, however a spreadsheet or an analysis program saved it."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from ..._base.errors import ModelError
from ..._base.text import printable
from ..text.decoding import text_of

SEPARATORS = "\t;,|"

_COLOUR = re.compile(r"\x1b\[[\d;]*m")  # in output that was copied from a terminal
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")


def decoded(content: bytes) -> str:
    """The text of a table. What is not Unicode is taken as Windows-1252, as Excel saves it."""
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ModelError("The file is a workbook, not text: save its sheet as CSV.")
    if not content.removeprefix(b"\xef\xbb\xbf").strip():
        raise ModelError("The file is empty: give a table with a row of headers.")
    if json.detect_encoding(content) == "utf-8":
        try:
            content.decode()
        except UnicodeDecodeError:
            content = content.decode("cp1252", "replace").encode()
    return _COLOUR.sub("", text_of(content))


def split(text: str, separator: str, most: int | None = None) -> Iterator[list[str]]:
    """The cells of each row, or of the first few, without the spaces round them. Only the whole is read strictly."""
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    count = 0
    try:
        for count, row in enumerate(islice(reader, most), 1):
            # A quote that is not closed swallows the rows after it, and they would be lost without a word.
            if most is None and any("\n" in cell and cell.count(separator) >= max(len(row) - 1, 1) for cell in row):
                raise ModelError(f'Row {count} has a quote (") that runs on into the next rows: close or remove it.')
            yield [cell.strip().strip("\ufeff\u200b") for cell in row]
    except csv.Error as error:
        if most is None:
            raise ModelError(f"Row {count + 1} is damaged ({error}): look for a quote that is not closed.") from None


def compose(header: Sequence[str], rows: Iterable[Iterable[object]], *, exact: bool = False) -> bytes:
    """A file that Excel opens as UTF-8. Text that a spreadsheet would run as a formula gets a leading apostrophe.

    Numbers have ten digits, or all of them if they are to be `exact`.
    """
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(_inert, header))
    writer.writerows((value if exact and isinstance(value, float) else _inert(value) for value in row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _inert(value: object) -> object:
    if isinstance(value, float):
        return f"{value + 0.0:.10g}"
    if not isinstance(value, str):
        return value
    # Where the list separator is a semicolon, a spreadsheet starts a new cell after one.
    value = re.sub(r"(?<=;)(?=\s*[=+\-@])", "'", printable(value))
    return f"'{value}" if _FORMULA.match(value) else value
