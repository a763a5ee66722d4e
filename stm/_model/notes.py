"""The warnings and load paths that travel with a model for as long as its nodes stay where they were."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from .._base.boundary import Vector
from .._base.notice import Notice, notices
from .parts import Point


class Trace(NamedTuple):
    """One load path.

    Attributes:
        points: its corners, from where the force enters the concrete to where it leaves.
        force: that it carries, kN.
        combination: under which it does.
        returns: it is U-shaped, and starts and ends at the reactions.
    """

    points: tuple[Vector, ...]
    force: float
    combination: str
    returns: bool = False


class Notes(NamedTuple):
    """What a template or a layout function had to say about the model that it returned.

    `names` are the user's own that the messages may hold and the model does not, such as those of a drawing's layers.
    """

    points: frozenset[Point]
    messages: tuple[Notice, ...]
    names: frozenset[str] = frozenset()
    traces: tuple[Trace, ...] = ()


def notes_of(notes: object, points: Iterable[Iterable[float]]) -> tuple[Notice, ...]:
    """The messages, unless a node has been moved, added or removed since."""
    return notes.messages if isinstance(notes, Notes) and notes.points == frozenset(map(tuple, points)) else ()


def traces_of(settings: Mapping[str, Any], points: Iterable[Iterable[float]]) -> tuple[Trace, ...]:
    """The load paths, unless a node has been moved, added or removed since."""
    notes = settings.get("notes")
    return notes.traces if isinstance(notes, Notes) and notes.points == frozenset(map(tuple, points)) else ()


def annotate(graph: Any, messages: Iterable[str], names: Iterable[str] = (), traces: Sequence[Trace] = ()) -> None:
    """Replace a model's notes. The names of the earlier ones stay, since their messages are often passed on."""
    known = frozenset([*getattr(graph.graph.pop("notes", None), "names", ()), *names])
    if (kept := notices("model", messages)) or traces:
        points = frozenset(point for _, point in graph.nodes(data="pos"))
        graph.graph["notes"] = Notes(points, kept, known, tuple(traces))
