"""Plain data from and to TOML."""

import json
import re
import tomllib
from typing import Any

from ..data.schema import TABLES
from .syntax import depths, laid_out, skeleton_of, syntax_error

_PLACE = re.compile(r"(.*) \(at (?:line (\d+), column (\d+)|end of document)\)", re.DOTALL)
_BARE_KEY = re.compile(r"[A-Za-z0-9_-]{1,100}")
_MEMBERS = re.compile(rb"members[ \t]*+=[ \t]*+\[")


def parse(text: str) -> Any:
    """The data of a TOML text."""
    TABLES["members"].refuse_excess(_count_members(skeleton_of(text)), "members")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        found = _PLACE.fullmatch(str(error))
        reason = found[1] if found else str(error)
        if found and found[2]:
            line, column = int(found[2]), int(found[3])
        else:
            lines = text.rstrip().split("\n")
            line, column = len(lines), len(lines[-1])
        if "overwrite" in reason or "twice" in reason or "Duplicate" in reason:
            remedy = "Give each key once."
        else:
            remedy = "Put text in quotes and commas between items, and keep each { ... } on one line."
        raise syntax_error("TOML", reason[:100], text, line, column, remedy) from None


def compose(data: dict[str, Any]) -> str:
    """TOML with one row of a table a line, and a blank line round each list of several lines."""
    entries = (f"{_key(key)} = {laid_out(value, inline, '', ',')}\n" for key, value in data.items())
    text = "".join(f"\n{entry}\n" if entry.count("\n") > 1 else entry for entry in entries)
    return text.replace("\n\n\n", "\n\n").rstrip("\n") + "\n"


def _count_members(skeleton: bytes) -> int:
    """The members, counted without the parser, which takes seconds over too many."""
    found = _MEMBERS.search(skeleton)
    if not found:
        return skeleton.count(b"[[members]]")
    rest = skeleton[found.end() - 1 :]
    levels = depths(rest)
    levels = levels[: int((levels == 0).argmax())]
    return int(((levels[:-1] == 1) & (levels[1:] == 2)).sum())


def _key(key: str) -> str:
    return key if _BARE_KEY.fullmatch(key) else inline(key)


def inline(value: Any) -> str:
    """A value on one line."""
    if isinstance(value, dict):
        pairs = ", ".join(f"{_key(key)} = {inline(item)}" for key, item in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(inline, value))}]"
    if isinstance(value, str):  # JSON's escapes are TOML's, which forbids one more character
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return repr(value).lower()
