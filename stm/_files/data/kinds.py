"""The kinds of value that a model file holds, each with its conversion from the file and back.

A kind checks a value's type and converts its unit. Whether the value makes sense is for the model to say.
"""

import inspect
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ..._base.errors import ModelError
from ..._base.text import num
from ..._base.values import LARGEST, nearest, shown
from ...units import Units
from ..paths import naming


class ValueKind(ABC):
    """One kind of value. "Plain data" is what TOML and JSON parse to: dictionaries, lists, text, numbers, flags."""

    @abstractmethod
    def load(self, value: Any, what: str, units: Units) -> Any:
        """From plain data in `units` to the Python argument. `what` names the value in messages."""

    @abstractmethod
    def dump(self, value: Any, units: Units) -> Any:
        """From what a model holds to plain data in `units`."""


class Word(ValueKind):
    """Text, a flag or a number without a unit."""

    def load(self, value: Any, what: str, units: Units) -> Any:
        if isinstance(value, str):
            return encodable(value, what)
        if not isinstance(value, (int, float)):
            raise ModelError(f"{what} is {shown(value)}: give a single value, with text in quotes.")
        return value

    def dump(self, value: Any, units: Units) -> Any:
        return encodable(str(value), "A name") if isinstance(value, str) else value


class Keyword(Word):
    """One of the library's own words, which a table may spell in any case."""


class NodeName(ValueKind):
    """Text or a whole number. 1.0 is the node 1, as spreadsheets and some JSON writers have it."""

    def load(self, value: Any, what: str, units: Units) -> str | int:
        if isinstance(value, str):
            return encodable(value, what)
        if type(value) is int or (type(value) is float and value.is_integer()):
            return int(value)
        raise ModelError(f"{what} is {shown(value)}: give a node's name, as text in quotes or a whole number.")

    def dump(self, value: Any, units: Units) -> str | int:
        if isinstance(value, tuple):
            raise ModelError(f"Node {value} is named by a tuple, which a file cannot hold: rename it with rename_node.")
        return encodable(value, "A node's name") if isinstance(value, str) else int(value)


@dataclass(frozen=True)
class Quantity(ValueKind):
    """A number. `unit` is the one that it has in the library, and `limited` says that the model limits its range."""

    unit: str
    limited: bool = False

    def load(self, value: Any, what: str, units: Units) -> float:
        if type(value) not in (int, float):
            bare = ", without quotes or a unit" if isinstance(value, str) else ""
            raise ModelError(f"{what} is {shown(value)}: give a number{bare}.")
        factor = units.factor(self.unit)
        if not abs(value) <= LARGEST / factor:  # true of NaN too
            raise ModelError(f"{what} is {shown(value)}: give a finite number, no larger than {LARGEST / factor:g}.")
        return float(value) if factor == 1 else tidy(value * factor)

    def dump(self, value: Any, units: Units) -> float:
        converted = tidy(value / units.factor(self.unit))
        return int(converted) if converted.is_integer() and abs(converted) <= LARGEST else converted


@dataclass(frozen=True)
class ListOf(ValueKind):
    """A list of at most `most` items, each of which is called a `noun` in messages."""

    item: ValueKind
    example: str
    noun: str = "item"
    most: float = math.inf

    def places(self, value: Any, what: str) -> list[tuple[str, Any]]:
        """Each item with its place, as in "members, row 3"."""
        if not isinstance(value, list):
            raise ModelError(f"{what} is {shown(value)}: give a list such as {self.example}.")
        self.refuse_excess(len(value), what)
        return [(f"{what}, {self.noun} {count}", item) for count, item in enumerate(value, 1)]

    def refuse_excess(self, count: int, what: str) -> None:
        """Refuse more items than a file may hold."""
        if count > self.most:
            raise ModelError(
                f"{what} has {count:,} {self.noun}s, and the limit is {self.most:,}: simplify or divide the model."
            )

    def load(self, value: Any, what: str, units: Units) -> list[Any]:
        return [self.item.load(item, place, units) for place, item in self.places(value, what)]

    def dump(self, value: Any, units: Units) -> list[Any]:
        return [self.item.dump(item, units) for item in value]


@dataclass(frozen=True)
class ByName(ValueKind):
    """A table whose keys are the user's: load cases, axes or nodes."""

    item: ValueKind
    example: str

    def load(self, value: Any, what: str, units: Units) -> dict[str, Any]:
        if not isinstance(value, dict):
            raise ModelError(f"{what} is {shown(value)}: give a table such as {self.example}.")
        return {encodable(key, what): self.item.load(item, f"{what}.{key}", units) for key, item in value.items()}

    def dump(self, value: Any, units: Units) -> dict[str, Any]:
        return {encodable(str(key), "A name"): self.item.dump(item, units) for key, item in value.items()}


@dataclass(frozen=True)
class Either(ValueKind):
    """One kind for a table, and another for anything else."""

    single: ValueKind
    table: ValueKind

    def load(self, value: Any, what: str, units: Units) -> Any:
        return (self.table if isinstance(value, dict) else self.single).load(value, what, units)

    def dump(self, value: Any, units: Units) -> Any:
        return (self.table if isinstance(value, Mapping) else self.single).dump(value, units)


class Record(ValueKind):
    """A table of the arguments of a class or method, whose signature says which are required and their defaults."""

    def __init__(self, target: Callable[..., Any], /, **kinds: ValueKind) -> None:
        self.target = target
        self.kinds = kinds
        parameters = {key: p for key, p in inspect.signature(target).parameters.items() if key in kinds}
        self.required = [key for key, p in parameters.items() if p.default is p.empty]
        self.defaults = {key: p.default for key, p in parameters.items() if p.default is not p.empty}

    def own(self, table: Mapping[str, Any]) -> dict[str, Any]:
        """Its own keys among those of a larger table."""
        return {key: table[key] for key in self.kinds if key in table}

    def call(self, target: Callable[..., Any], table: Mapping[str, Any], units: Units) -> Any:
        """Call `target` with a table's values, converted. JSON's null is passed as None."""
        refuse_unknown(table, self.kinds)
        for key in self.required:
            if key not in table:
                raise ModelError(f"The key {key!r} is missing: give {', '.join(self.required)}.")
        arguments = {
            key: None if value is None and key not in self.required else self.kinds[key].load(value, key, units)
            for key, value in table.items()
        }
        try:
            return target(**arguments)
        except ModelError as error:
            raise ModelError(self._restated(error, units)) from None

    def load_into(self, target: Callable[..., Any], value: Any, what: str, units: Units) -> Any:
        """As `call`, for a value that may be no table, and with `what` before any message."""
        if not isinstance(value, dict):
            keys = ", ".join(f"{key} = ..." for key in self.required or list(self.kinds)[:2])
            raise ModelError(f"{what} is {shown(value)}: give a table such as {{ {keys} }}.")
        with naming(what):
            return self.call(target, value, units)

    def load(self, value: Any, what: str, units: Units) -> Any:
        return self.load_into(self.target, value, what, units)

    def dump(self, value: Any, units: Units) -> dict[str, Any]:
        """The table for an object or a mapping, without what is at its default."""
        given = value if isinstance(value, Mapping) else vars(value)
        return {
            key: kind.dump(given[key], units)
            for key, kind in self.kinds.items()
            if key in given and not (key in self.defaults and given[key] == self.defaults[key])
        }

    def _restated(self, error: ModelError, units: Units) -> str:
        """The model's complaint, with a range in the file's units."""
        if error._range is None:
            return str(error)
        subject, value, low, high, unit = error._range
        named = self.kinds.get(subject.rpartition(" ")[2])
        unit = unit or (named.unit if isinstance(named, Quantity) else "")
        factor, symbol = units.factor(unit), units.symbol(unit)
        if symbol == unit:
            return str(error)
        span = (
            f"from {num(low / factor)} to {num(high / factor)}"
            if high < math.inf
            else f"of at least {num(low / factor)}"
        )
        given = f"{num(value / factor, 5)} {symbol}"
        return f"{subject} is {given}: give a value in {symbol} {span}, or correct the file's units."


def refuse_unknown(table: Mapping[str, Any], known: Mapping[str, Any]) -> None:
    """Refuse the first key of a table that is not known, and suggest the nearest."""
    for key in table:
        if key not in known:
            raise ModelError(f"Unknown key {shown(key)}.{nearest(key[:100], known)} The keys are {', '.join(known)}.")


def encodable(text: str, what: str) -> str:
    """Text without the half characters that JSON's escapes can spell, and that nothing can print or draw."""
    if not text.isascii():
        try:
            text.encode()
        except UnicodeEncodeError:
            raise ModelError(f"{what} is {shown(text)}, which is not valid Unicode: type it again.") from None
    return text


def tidy(value: float) -> float:
    """Without the noise of a conversion: 12 in is 304.8 mm, and a value at the end of its range stays within it."""
    short = float(f"{value:.12g}")
    return short if math.isclose(short, value, rel_tol=2e-15) else value
