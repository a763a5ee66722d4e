"""Read-only mappings for results. Unlike `MappingProxyType`, they pickle."""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any, TypeVar

from .text import label, listed

K = TypeVar("K")
V = TypeVar("V")


class Frozen(Mapping[K, V]):
    """A mapping that cannot be changed. `aliases` are further names for its keys."""

    __slots__ = ("_aliases", "_items")

    def __init__(self, items: dict[K, V], aliases: Mapping[Any, Any] | None = None) -> None:
        self._items = items
        self._aliases = aliases or {}

    def __getitem__(self, key: K) -> V:
        return self._items[self._aliases.get(key, key)]

    def __iter__(self) -> Iterator[K]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return repr(self._items)


class ByMember(Frozen[tuple[Hashable, Hashable], V]):
    """A value for each member, found by its ends in either order."""

    __slots__ = ()

    def __getitem__(self, key: tuple[Hashable, Hashable]) -> V:
        items = self._items
        value = items.get(key)
        if value is not None:
            return value
        if not isinstance(key, tuple) or len(key) != 2:
            raise KeyError(f"{key!r} is not a member: give its two nodes, as in ['A', 'B'].")
        start, end = key
        if self._aliases:
            start, end = self._aliases.get(start, start), self._aliases.get(end, end)
            if (start, end) in items:
                return items[start, end]
        if (end, start) in items:
            return self._reversed(items[end, start])
        near = listed(label(pair) for pair in items if start in pair or end in pair) or "none"
        raise KeyError(
            f"No result for {label(key)}. A member with nodes on it is named by its pieces; near it: {near}."
        )

    def _reversed(self, value: V) -> V:
        return value


class ByEnds(ByMember[tuple[V, V]]):
    """A value at each end of each member, in the order in which the ends are named."""

    __slots__ = ()

    def _reversed(self, value: tuple[V, V]) -> tuple[V, V]:
        return value[1], value[0]
