"""Plain data from and to JSON."""

import json
from collections import Counter
from typing import Any

from ..._base.errors import ModelError
from ..._base.values import shown
from .syntax import laid_out, skeleton_of, syntax_error


def parse(text: str) -> Any:
    """The data of a JSON text. NaN and Infinity pass here, so that the schema can refuse them by their place."""
    skeleton_of(text)
    try:
        return json.loads(text, object_pairs_hook=_table)
    except json.JSONDecodeError as error:
        remedy = "Put keys and text in double quotes, and leave out comments and any comma before a closing bracket."
        raise syntax_error("JSON", error.msg, text, error.lineno, error.colno, remedy) from None


def compose(data: dict[str, Any], *, ascii_only: bool = False) -> str:
    """JSON with one row of a table a line."""
    inline = json.JSONEncoder(ensure_ascii=ascii_only, allow_nan=False).encode
    entries = (f"  {inline(key)}: {laid_out(value, inline, '  ', '')}" for key, value in data.items())
    return "{\n" + ",\n".join(entries) + "\n}\n"


def _table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        start = ", ".join(f"{shown(name)}: {shown(value)}" for name, value in pairs[:2])
        raise ModelError(f"The key {shown(key)} is repeated in the object that starts with {start}: give it once.")
    return table
