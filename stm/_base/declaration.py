"""An option is declared once, as a field of a dataclass. Validation, files, notes and forms read it from there."""

import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import field, fields
from functools import cache
from typing import Any, Literal, NamedTuple, get_args, get_origin

from .values import flag, number, within


class Kind(NamedTuple):
    """A kind of value. Files and forms know it by `name`, and `check` returns the clean value or refuses it."""

    name: str
    check: Callable[[Any, "Subject"], Any]
    limits: tuple[float, float] | None = None


class Option(NamedTuple):
    """`unit` is the library's, `called` names the option in messages, and `words` are those of its `Literal` type."""

    kind: Kind
    unit: str = ""
    help: str = ""
    called: str = ""
    default: Any = None
    words: tuple[str, ...] = ()


class Subject(NamedTuple):
    """What is being checked, as in "width of member A–B", with its `owner`, the model's axes and a member's ends."""

    what: str
    option: Option
    owner: str
    dimensions: int
    ends: tuple[Hashable, ...]


FLAG = Kind("flag", lambda value, it: flag(value, it.what))
NUMBER = Kind("number", lambda value, it: number(value, it.what))


def option(kind: Kind, help: str, *, unit: str = "", default: Any = None, called: str = "") -> Any:
    """A field that is an option. A flag is False unless it is given."""
    default = False if kind is FLAG else default
    return field(default=default, metadata={"option": Option(kind, unit, help, called)})


def between(low: float, high: float = math.inf) -> Kind:
    """A number in a plausible range."""
    return Kind("number", lambda value, it: within(value, it.what, low, high, it.option.unit), (low, high))


@cache
def declared(record: type) -> Mapping[str, Option]:
    """The options of a dataclass, by name."""
    options = (each for each in fields(record) if "option" in each.metadata)
    return {o.name: o.metadata["option"]._replace(default=o.default, words=_words_in(o.type)) for o in options}


def _words_in(annotation: Any) -> tuple[str, ...]:
    if get_origin(annotation) is Literal:
        return get_args(annotation)
    return tuple(dict.fromkeys(word for part in get_args(annotation) for word in _words_in(part)))


def checked(
    record: type, given: Mapping[str, Any], owner: str = "", dimensions: int = 2, ends: tuple[Hashable, ...] = ()
) -> dict[str, Any]:
    """A copy of `given` with each option of `record` clean. Without an `owner`, the options are the model's own."""
    data = dict(given)
    for name, option in declared(record).items():
        if name in data and data[name] is not option.default:
            usual = f"{name} of {owner}" if owner else f"The model's {name}"
            what = option.called.format(name=name, owner=owner) if option.called else usual
            data[name] = option.kind.check(data[name], Subject(what, option, owner, dimensions, ends))
    return data
