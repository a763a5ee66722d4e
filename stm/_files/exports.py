"""The data files that a thing is written to. Each format, and each other package, registers its own."""

from collections.abc import Callable, Mapping
from functools import partial, singledispatch
from typing import Any

_MAKERS: list[tuple[type, str, Callable[[Any], bytes]]] = []


@singledispatch
def exports_of(thing: object) -> Mapping[str, Callable[[], bytes]]:
    """For each suffix, such as ".csv", what makes that file's content. A kind of thing registers all of its own."""
    return {}


def export(kind: type, suffix: str, make: Callable[[Any], bytes]) -> None:
    """Add one format to those of a kind of thing."""
    _MAKERS.append((kind, suffix, make))


def all_exports(thing: object) -> dict[str, Callable[[], bytes]]:
    """Everything that was registered for a thing, by suffix."""
    added = {suffix: partial(make, thing) for kind, suffix, make in _MAKERS if isinstance(thing, kind)}
    return {**exports_of(thing), **added}
