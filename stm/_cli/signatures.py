"""Command-line options from the keyword-only arguments of a function, with their help from its docstring."""

import inspect
import re
import types
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import click

from .terminal import fitted

_FORMS = {
    float: ("NUMBER", "a number"),
    int: ("INTEGER", "a whole number"),
    tuple: ("A,B", "numbers with commas between them, such as 400,300"),
    dict: ("G=..,Q=..", "numbers by load case, such as G=600,Q=400"),
    str: ("TEXT", "text"),
}


class _Value(click.ParamType):  # type: ignore[type-arg]
    """Text that is read as the first of some forms that fits it."""

    def __init__(self, forms: Sequence[type]) -> None:
        self._forms = forms
        self.name = "|".join(_FORMS[form][0] for form in forms)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        for form in self._forms:
            try:
                return _parsed(value, form)
            except ValueError:
                continue
        self.fail(f"{value!r}: give {', or '.join(_FORMS[form][1] for form in self._forms)}.", param, ctx)


def _parsed(text: str, form: type) -> Any:
    if form is tuple:
        return tuple(float(part) for part in re.split("[,x]", text))
    if form is dict:
        pairs = [part.split("=") for part in text.split(",")]
        cases = {case.strip(): float(size) for case, size in pairs}
        if len(cases) < len(pairs):
            raise ValueError(text)
        return cases
    return form(text)


def spelled(value: Any) -> str:
    """A value as it is typed."""
    if isinstance(value, Mapping):
        return ",".join(f"{case}={spelled(size)}" for case, size in value.items())
    if isinstance(value, (tuple, list)):
        return ",".join(map(spelled, value))
    return f"{value:g}" if isinstance(value, float) else str(value)


def flag_of(name: str) -> str:
    """The option that stands for an argument."""
    return f"--{name.replace('_', '-')}"


def required_of(function: Callable[..., Any]) -> list[str]:
    """The keyword-only arguments that have no default."""
    return [parameter.name for parameter in _keywords(function) if parameter.default is parameter.empty]


def options_of(function: Callable[..., Any]) -> Iterator[click.Option]:
    """An option for each argument that can be typed. One that is not given has the value None."""
    hints, described = get_type_hints(function), _described(function)
    for parameter in _keywords(function):
        name, default = parameter.name, parameter.default
        found, flag = set(_forms(hints[name])), flag_of(name)
        note = "required" if default is parameter.empty else "" if default is None else f"default: {spelled(default)}"
        words = described.get(name, "") + (f"  [{note}]" if note else "")
        if bool in found:
            yield click.Option([f"{flag}/--no-{flag[2:]}", name], default=None, help=words)
        elif forms := [form for form in _FORMS if form in found and not (form is int and float in found)]:
            yield click.Option([flag, name], type=_Value(forms), help=words)


def summary_of(function: Callable[..., Any]) -> str:
    """The first paragraph of its docstring."""
    return _plain((inspect.getdoc(function) or "").partition("\n\n")[0])


def _keywords(function: Callable[..., Any]) -> list[inspect.Parameter]:
    return [p for p in inspect.signature(function).parameters.values() if p.kind is p.KEYWORD_ONLY]


def _forms(hint: Any) -> Iterator[type]:
    origin = get_origin(hint)
    if origin in (Union, types.UnionType):
        for member in get_args(hint):
            yield from _forms(member)
    elif origin is Literal:
        yield from map(type, get_args(hint))
    elif origin in (tuple, Sequence):
        yield from [tuple] if get_args(hint)[0] in (float, int) else []
    else:
        yield dict if origin in (Mapping, dict) else hint


def _described(function: Callable[..., Any]) -> dict[str, str]:
    arguments = (inspect.getdoc(function) or "").partition("\nArgs:")[2].partition("\n\n")[0]
    return {name: _plain(words) for name, words in re.findall(r"^    (\w+): (.*(?:\n {8}.*)*)", arguments, re.M)}


def _plain(words: str) -> str:
    """On one line and in ASCII, which any terminal can print."""
    return fitted(" ".join(words.replace("`", "").split()), "ascii")
