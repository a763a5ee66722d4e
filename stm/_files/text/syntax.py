"""What TOML and JSON text share: limits that are checked before parsing, syntax errors, and the layout of lists."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._base.errors import ModelError

DEEPEST = 16
"""Levels of nesting. A model needs six."""

_WIDTH = 120

# Every closing quote is optional, so that the search stays linear in a damaged file.
_STRING_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]++|\\.|"(?!""))*+"{0,5}'
    r"|'''(?:[^']++|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]++|\\.)*+"?'
    r"|'[^'\n]*+'?"
    r"|#[^\n]*+",
    re.DOTALL,
)
_DOTTED_KEY = re.compile(rb"\.(?:[\w \t-]*+\.){%d}" % DEEPEST)
_WORDS = bytes(ord("w") if chr(byte).isalnum() or chr(byte) == "_" else ord(" ") for byte in range(256))
_LONGEST_WORD = 400
_STEPS = bytes(1 if chr(byte) in "[{" else 255 if chr(byte) in "]}" else 0 for byte in range(256))

_SLIPS = (
    (re.compile("^```"), "Remove the lines of backticks round the model."),
    (re.compile("[“”„‘’«»]"), 'Use straight quotes (").'),
    (re.compile(r"[−–]\d"), "Use the keyboard's minus sign (-)."),
    (re.compile("[\u00a0\u202f\u200b\ufeff]"), "The line has a non-breaking or invisible space: type it again."),
    (re.compile(r"[=:]\s*-?\d+,\d"), "Write numbers with a decimal point, and no separator of thousands."),
    (re.compile(r"[=:]\s*-?[\d.]+ *[A-DF-Za-df-z]"), "Write numbers without a unit: the key 'units' declares them."),
    (re.compile(r"[=:]\s*(?:True|False)"), "Write true and false in lower case."),
)


def skeleton_of(text: str) -> bytes:
    """The text without its strings and comments. What would overwhelm a parser is refused."""
    skeleton = _STRING_OR_COMMENT.sub("", text).encode()
    if depths(skeleton).max(initial=0) > DEEPEST or _DOTTED_KEY.search(skeleton):
        raise ModelError(f"The file is nested more than {DEEPEST} levels deep: look for brackets that are not closed.")
    if b"w" * _LONGEST_WORD in skeleton.translate(_WORDS):
        raise ModelError(f"The file has a number or key of {_LONGEST_WORD} characters or more: shorten it.")
    return skeleton


def depths(skeleton: bytes) -> NDArray[np.int8]:
    """How many brackets are open after each byte. The count wraps round, but only far beyond the limit."""
    return np.frombuffer(skeleton.translate(_STEPS), np.int8).cumsum(dtype=np.int8)


def syntax_error(language: str, reason: str, text: str, line: int, column: int, remedy: str) -> ModelError:
    """A parser's complaint with the text at that place, and the remedy for a common slip if one is there."""
    excerpt = text.split("\n", line)[line - 1][max(column - 60, 0) : column + 40]
    remedy = next((hint for slip, hint in _SLIPS if slip.search(excerpt)), remedy)
    return ModelError(f"Line {line}, column {column} is not valid {language} ({reason}): {excerpt.strip()!r}. {remedy}")


def laid_out(value: Any, inline: Callable[[Any], str], indent: str, last_comma: str) -> str:
    """A value on one line, or a list with one item a line if it is long or holds tables."""
    if not isinstance(value, list):
        return inline(value)
    items = [inline(item) for item in value]
    if sum(len(item) + 2 for item in items) < _WIDTH - 20 and not any(isinstance(item, dict) for item in value):
        return f"[{', '.join(items)}]"
    return "[\n" + ",\n".join(f"{indent}  {item}" for item in items) + f"{last_comma}\n{indent}]"
