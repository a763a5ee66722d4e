"""Validation of single values. Each function returns the clean value, or raises a `ModelError` that names it."""

import difflib
import math
import numbers
import reprlib
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from .errors import ModelError

LARGEST = 1e12
"""No length, force or factor comes near this, and products of a few such numbers stay finite."""

T = TypeVar("T")


def shown(value: object) -> str:
    """The user's value for a message, cut short if it is long."""
    return reprlib.repr(value)


def number(value: Any, what: str) -> float:
    """A finite real number."""
    if isinstance(value, bool) or not isinstance(value, (float, int, numbers.Real)):
        raise ModelError(f"{what} is {shown(value)}: give a number.")
    size: Any = abs(value)
    if not size <= LARGEST:  # false for NaN too
        raise ModelError(f"{what} is {shown(value)}: give a finite number, no larger than {LARGEST:g}.")
    return float(value)


def positive(value: Any, what: str) -> float:
    """A number above zero."""
    result = number(value, what)
    if result < 1 / LARGEST:
        raise ModelError(f"{what} is {result:g}: give a number above zero.")
    return result


def within(value: Any, what: str, low: float, high: float = math.inf, unit: str = "") -> float:
    """A number in a plausible range. Naming the unit catches values given in another one."""
    result = number(value, what)
    if not low <= result <= high:
        span = f"from {low:g} to {high:g}" if high < math.inf else f"of at least {low:g}"
        error = ModelError(f"{what} is {result:g}: give a value{f' in {unit}' if unit else ''} {span}.")
        error._range = what, result, low, high, unit
        raise error
    return result


def flag(value: Any, what: str) -> bool:
    """True or false, and nothing that merely looks like one."""
    if not isinstance(value, bool):
        raise ModelError(f"{what} is {shown(value)}: give true or false.")
    return value


def text(value: Any, what: str) -> str:
    """A string that is not blank."""
    if not isinstance(value, str) or not value.strip():
        raise ModelError(f"{what} is {shown(value)}: give a name in quotes.")
    return value


def choice(value: Any, what: str, options: Iterable[str]) -> str:
    """One of some words."""
    words = tuple(options)
    if not isinstance(value, str) or value not in words:
        raise ModelError(f"{what} is {shown(value)}: give one of {', '.join(map(repr, words))}.{nearest(value, words)}")
    return value


def instance(value: Any, what: str, kind: type[T], example: str) -> T:
    """An object of one class."""
    if not isinstance(value, kind):
        raise ModelError(f"{what} is {shown(value)}: give {example}.")
    return value


def sequence(value: Any, what: str, example: str) -> list[Any]:
    """The items of a list, tuple or array."""
    if not isinstance(value, (str, bytes, Mapping, set)):
        try:
            return list(value)
        except TypeError:
            pass
    raise ModelError(f"{what} is {shown(value)}: give {example}.")


def nearest(word: object, options: Iterable[object]) -> str:
    """A sentence that suggests the closest option, or nothing."""
    by_text = {str(option).lower(): option for option in options}
    found = difflib.get_close_matches(str(word).lower(), by_text, n=1)
    return f" Did you mean {by_text[found[0]]!r}?" if found else ""
