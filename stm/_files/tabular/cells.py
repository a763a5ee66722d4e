"""One value of a model file in one cell. A list or a table is written as in TOML, and so is text in quotes."""

import re
import tomllib
from typing import Any

from ..._base.errors import ModelError
from ..._base.values import shown
from ..data.kinds import encodable
from ..text import toml_text
from ..text.syntax import skeleton_of
from .workbook import LONGEST_TEXT

FLAGS = dict.fromkeys(("true", "yes", "1", "wahr", "vrai"), True)
FLAGS |= dict.fromkeys(("false", "no", "0", "falsch", "faux"), False)
NUMERIC = re.compile(r"[-+−–]?[\d.,]*\d[\d.,\s'/:%eE+-]*")

_WHOLE = re.compile(r"(0|-?[1-9][0-9]{0,400})(?:[.,]00?)?")
_GUARDED = re.compile(r"'(?=[=+\-@＝＋－＠])")
_RESERVED = {*FLAGS, "", "-", "text", "start", "end", "total", "totals", "sum"}
_MISTAKEN = re.compile(r"""^["'\[{(#]|;|_x[0-9A-Fa-f]{4}_""")


def text_in(cell: str) -> str:
    """A cell's text, without its quotes or the apostrophe that keeps it from being a formula. 1.0 is 1."""
    if cell.startswith('"'):
        return str(literal_in(cell))
    found = _WHOLE.fullmatch(cell)
    return found[1] if found else str(cell[1:] if _GUARDED.match(cell) else cell)


def name_in(cell: str) -> str | int:
    """A node's name: 1 and 1.0 are the number, while "1" in quotes and 007 are text."""
    found = _WHOLE.fullmatch(cell)
    return int(found[1]) if found else text_in(cell)


def flag_in(cell: str) -> bool:
    """True or false, as spreadsheets and people write them."""
    word = text_in(cell).casefold()
    if word not in FLAGS:
        raise ModelError(f"is {shown(cell)}: give true or false.")
    return FLAGS[word]


def literal_in(cell: str) -> Any:
    """A list, a table or text in quotes."""
    try:
        skeleton_of(cell)
        (value,) = tomllib.loads(f"value = {cell.replace('−', '-')}" if '"' not in cell else f"value = {cell}").values()
    except ValueError:
        raise ModelError(
            f'is {shown(cell)}: write it as in a TOML file, such as [400, 200], {{ G = 1.35 }} or "text", with '
            "decimal points and straight quotes."
        ) from None
    return value


def cell_of(value: Any) -> Any:
    """What to write so that it is read back as `value`, also after a spreadsheet program has saved it."""
    if not isinstance(value, str | list | dict):
        return value
    if isinstance(value, str) and _is_plain(encodable(value, "A name")):
        cell = value
    else:
        cell = "".join(map(_escaped, toml_text.inline(value)))
        cell = re.sub(r'"(?:[^"\\]|\\.)*"', lambda quoted: quoted[0].replace("_x", r"\u005fx"), cell)
    if len(cell) > LONGEST_TEXT:
        raise ModelError(f"{shown(value)} is too long for a cell: write the model as TOML or JSON.")
    return cell


def _is_plain(text: str) -> bool:
    doubtful = text.casefold() in _RESERVED or NUMERIC.fullmatch(text) or _MISTAKEN.search(text)
    return text.isprintable() and text == text.strip() and not doubtful


def _escaped(sign: str) -> str:
    return sign if sign.isprintable() and sign != ";" else f"\\U{ord(sign):08x}"
