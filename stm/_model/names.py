"""The names that a user gave in a model, which are never taken for quantities."""

from collections.abc import Iterable, Iterator
from itertools import chain

from ..units import Units
from .model import Model
from .notes import Notes


def names_in(model: Model) -> Iterator[object]:
    """The names of the model, of its nodes and in its notes, and the `name` and `case` of each of its records."""
    graph = model.graph
    yield graph.graph.get("name")
    yield from graph
    if isinstance(notes := graph.graph.get("notes"), Notes):
        yield from notes.names
    for held in (*graph.graph.values(), *model.loads.values()):
        for record in held if isinstance(held, tuple | list) else (held,):
            yield from filter(None, (getattr(record, "name", None), getattr(record, "case", None)))


def units_of(model: Model, others: Iterable[object] = ()) -> Units:
    """The model's units, for restating sentences that may hold its names and some `others`."""
    return model.units._sparing(chain(names_in(model), others))
