"""`report`, and the .html files of `write`."""

import datetime
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace

from .._base.values import instance
from .._files import disk
from .._files.exports import export
from .._files.formats import naming, suffix_of
from .note import Items, note_of
from .page import page_of

REPORT_SUFFIXES = (".html", ".htm")


def report(
    thing: object,
    path: str | os.PathLike[str],
    *,
    project: str | None = None,
    author: str | None = None,
    date: str | datetime.date | None = None,
) -> None:
    """Write a calculation note: one HTML file that needs nothing else, and prints on A4 or Letter.

    It is in the model's `units`. The same input gives the same bytes, and the file is complete or left as it was.

    Args:
        thing: what `check`, `compare`, `capacity`, `sections.shear` or `beams.design` returned. A model or a solution
            is checked first.
        path: ending in .html.
        project: for the title block.
        author: likewise.
        date: likewise. None is put in unless it is given.

    Examples:
        >>> beam = stm.templates.deep_beam(span=4200, height=2500, thickness=300, load=1500)
        >>> stm.report(stm.check(beam), "beam.html", project="Depot", date="2026-01-15")
    """
    day = date.isoformat()[:10] if isinstance(date, datetime.date) else date
    given = {"project": project, "author": author, "date": day}
    title_block = {
        key.capitalize(): instance(value, f"The note's {key}", str, "text")
        for key, value in given.items()
        if value is not None
    }
    file = disk.path_of(path)
    with naming(file):
        suffix_of(file, REPORT_SUFFIXES, "A calculation note is written to")
    content = content_of(thing, title_block=title_block)
    with naming(file):
        disk.save(file, content)


def content_of(thing: object, *, title_block: Mapping[str, str] | None = None, remarks: Sequence[str] = ()) -> bytes:
    """The bytes of a thing's note. `remarks` say how it came about, where the thing itself does not."""
    note = note_of(thing)
    return page_of(replace(note, summary=[*note.summary, Items("Remarks", remarks)]), title_block or {})


def let_write(kind: type) -> None:
    """Make `write` give the note of a kind of result for the suffix .html."""
    export(kind, ".html", content_of)
