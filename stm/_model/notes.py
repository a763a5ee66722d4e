"""Warnings that travel with a model for as long as its nodes stay where they were."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from .._base.notice import Notice, notices
from .parts import Point


class Notes(NamedTuple):
    """What a template or a layout function had to say about the model that it returned.

    `names` are the user's own that the messages may hold and the model does not, such as those of a drawing's layers.
    """

    points: frozenset[Point]
    messages: tuple[Notice, ...]
    names: frozenset[str] = frozenset()


def notes_of(notes: object, points: Iterable[Iterable[float]]) -> tuple[Notice, ...]:
    """The messages, unless a node has been moved, added or removed since."""
    return notes.messages if isinstance(notes, Notes) and notes.points == frozenset(map(tuple, points)) else ()


def annotate(graph: Any, messages: Iterable[str], names: Iterable[str] = ()) -> None:
    """Replace a model's notes. The names of the earlier ones stay, since their messages are often passed on."""
    known = frozenset([*getattr(graph.graph.pop("notes", None), "names", ()), *names])
    if kept := notices("model", messages):
        graph.graph["notes"] = Notes(frozenset(point for _, point in graph.nodes(data="pos")), kept, known)
