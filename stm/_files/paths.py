"""What a path's name says about its format, and the path in messages."""

import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from .._base.errors import ModelError

FOLDER = "a folder"
"""Stands among suffixes for a folder of CSV tables."""


def suffix_of(path: Path, known: Collection[str], subject: str) -> str:
    """A file's suffix in lower case, if it is among those known."""
    if path.suffix.lower() in known:
        return path.suffix.lower()
    if FOLDER in known and (not path.suffix or os.path.isdir(path)):
        return FOLDER
    *others, last = (suffix for suffix in known if suffix != FOLDER)
    choices = f"{', '.join(others)} or {last}" if others else last
    folder = ", or a folder of CSV tables" if FOLDER in known else ""
    raise ModelError(f"{subject} a file whose name ends in {choices}{folder}: give such a name.")


@contextmanager
def naming(path: Path | str) -> Iterator[None]:
    """Put the name of a file, a sheet or a key before the message of any error."""
    try:
        yield
    except ModelError as error:
        raise ModelError(f"{path}: {error}") from error.__cause__
