"""Numbers, names and tables as people read them."""

import html
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass


def num(value: float, digits: int = 4) -> str:
    """A number to some significant digits, with no exponent and with all of its whole part.

    A leading 1 does not count as a digit, which evens out the relative error.
    """
    size = abs(value)
    if size < 1e-9 or size == math.inf:
        return "0" if size < 1 else str(value)
    decimals = digits - 1 - math.floor(math.log10(size / 2))
    return f"{value:.{decimals}f}".rstrip("0").rstrip(".") if decimals > 0 else f"{value:.0f}"


def label(element: object) -> str:
    """A node's name, or a member's two names joined by a dash."""
    if isinstance(element, tuple) and len(element) == 2:
        return f"{element[0]}–{element[1]}"
    return "" if element is None else str(element)


def listed(items: Iterable[object], most: int = 6) -> str:
    """The first few items, and how many more there are."""
    words = [str(item) for item in items]
    more = f" and {len(words) - most} more" if len(words) > most else ""
    return ", ".join(words[:most]) + more


def plural(count: int, noun: str, nouns: str = "") -> str:
    """A count with its noun."""
    return f"{count} {noun if count == 1 else nouns or noun + 's'}"


@dataclass(frozen=True)
class Table:
    """Rows of text that print aligned in a terminal and as HTML in a notebook.

    `align` has one letter a column: "l" for left or "r" for right.
    """

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str

    def __str__(self) -> str:
        widths = [max(map(len, column)) for column in zip(self.header, *self.rows, strict=True)]
        lines = [
            "  ".join(
                cell.rjust(width) if side == "r" else cell.ljust(width)
                for cell, width, side in zip(row, widths, self.align, strict=True)
            ).rstrip()
            for row in (self.header, ["-" * width for width in widths], *self.rows)
        ]
        return "\n".join([self.title, *lines])

    def html(self) -> str:
        """The table as HTML, with every cell escaped."""

        def line(row: Sequence[str], tag: str) -> str:
            cells = (
                f'<{tag} style="text-align:{"right" if side == "r" else "left"}">{html.escape(cell)}</{tag}>'
                for cell, side in zip(row, self.align, strict=True)
            )
            return f"<tr>{''.join(cells)}</tr>"

        body = "".join(line(row, "td") for row in self.rows)
        return f"<table><caption>{html.escape(self.title)}</caption>{line(self.header, 'th')}{body}</table>"


@dataclass(frozen=True)
class Page:
    """A printed result: paragraphs and tables, in order."""

    blocks: Sequence[str | Table]

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.blocks))

    def html(self) -> str:
        """The page as HTML, with all text escaped."""
        return "".join(
            block.html() if isinstance(block, Table) else "<p>" + html.escape(block).replace("\n", "<br>") + "</p>"
            for block in self.blocks
        )
