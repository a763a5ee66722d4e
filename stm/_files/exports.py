"""The one registry of the files that a thing is written to. Each kind of thing adds its own formats."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias

from . import disk

Writer: TypeAlias = Callable[[Any, Path], None]

_WRITERS: dict[tuple[type, str], Writer] = {}


def add_writer(kind: type, suffix: str, writer: Writer) -> None:
    """Add a format, such as ".csv", to those of a kind of thing."""
    _WRITERS[kind, suffix] = writer


def export(kind: type, suffix: str, content_of: Callable[[Any], bytes]) -> None:
    """Add a format that is one file, whose content does not depend on its name."""
    add_writer(kind, suffix, lambda thing, path: disk.save(path, content_of(thing)))


def writers_of(thing: object) -> dict[str, Writer]:
    """The writer of each of a thing's formats, in the order in which they were added."""
    return {suffix: writer for (kind, suffix), writer in _WRITERS.items() if isinstance(thing, kind)}
