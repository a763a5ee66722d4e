"""The load paths that travel with a model for as long as its nodes stay where they were."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from ..._base.boundary import Vector
from ..._base.notice import notices
from ..._model.notes import Notes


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


class TracedNotes(Notes):
    """Notes with paths. As notes they are copied and pickled, and left out of comparisons and files."""

    traces: tuple[Trace, ...] = ()


def keep_traces(graph: Any, traces: Iterable[Trace], messages: Iterable[str]) -> None:
    """Replace a model's paths and warnings."""
    notes = TracedNotes(frozenset(point for _, point in graph.nodes(data="pos")), notices("model", messages))
    notes.traces = tuple(traces)
    graph.graph["notes"] = notes


def traces_of(settings: Mapping[str, Any], points: Iterable[Iterable[float]]) -> tuple[Trace, ...]:
    """The paths, unless a node has been moved, added or removed since."""
    notes = settings.get("notes")
    return notes.traces if isinstance(notes, TracedNotes) and notes.points == frozenset(map(tuple, points)) else ()
