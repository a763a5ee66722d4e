"""Which sheets or files are a model's tables, and what to say of the others."""

from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from pathlib import Path

from ..._base.errors import ModelError
from ..._base.values import nearest, shown
from .. import disk
from ..result_tables import is_result
from ..tabular import csv_text
from ..tabular.headings import heading_of, key_of
from ..tabular.tables import TEXT_SUFFIXES, is_private
from ..tabular.workbook import MOST_COLUMNS, MOST_TITLES
from .model_tables import FORCES, LAYOUTS, NAMES, TableLayout

Top = list[list[str]]
"""The first rows of a sheet or a file, among which its headers would be."""

_SLIP = 0.8  # how alike a name and its misspelling are
_REMEDY = f"The tables are {', '.join(LAYOUTS)}; start the name of one of your own with _."


def table_named(title: str) -> str | None:
    """The table of a model that a sheet or a file is named after."""
    return None if is_private(title) else NAMES.get(key_of(title))


def table_in(file: Path) -> str | None:
    """The table that a file in a model's folder is read as."""
    return table_named(file.stem) if file.suffix.lower() in TEXT_SUFFIXES else None


def top_of(file: Path) -> Top:
    """The first rows of a text file, split at each separator in turn. There are none if it cannot be read."""
    try:
        text = csv_text.decoded(disk.load(file))
    except ModelError:
        return []
    return [row for separator in csv_text.SEPARATORS for row in csv_text.split(text, separator, MOST_TITLES)]


def found_by_columns(tops: Mapping[str, Top], named: Collection[str]) -> dict[str, str]:
    """The table of each sheet that alone has the columns of one that no sheet is `named` after."""
    fitting = {title: _fitting(title, top) for title, top in tops.items()}
    claims = [name for names in fitting.values() for name in names]
    single = {title: names[0] for title, names in fitting.items() if len(names) == 1}
    return {title: name for title, name in single.items() if name not in named and claims.count(name) == 1}


def passed_over(label: str, title: str, top: Top, *, prose: bool = False) -> list[str]:
    """The warning for a table that is not read. One whose name or headers are like those of a model's is refused.

    A file that may be `prose` is judged by its headers alone, and is mentioned only if its name is like a table's.
    """
    headers = _headers(top)
    hint = nearest(key_of(title), LAYOUTS) or "".join(f" Did you mean {name!r}?" for name in _mentioned(title)[:1])
    if not _holds_results(title, headers) and ((hint and not prose) or any(map(_is_header, headers))):
        raise ModelError(
            f"{label} looks like a part of the model, but no table is named {shown(title)}.{hint} {_REMEDY}"
        )
    return [f"{label} is not read. {_REMEDY}"] if hint or not prose else []


def _fitting(title: str, top: Top) -> list[str]:
    """The tables that a sheet could be. Its name may speak against one, or be a slip that is better corrected."""
    headers, key = _headers(top), key_of(title)
    misspelt = not _mentioned(title) and get_close_matches(key, NAMES, cutoff=_SLIP)
    if misspelt or "reaction" in key or _holds_results(title, headers):
        return []
    names = _mentioned(title) or LAYOUTS
    return [name for name in names if any(_has_columns(keys, LAYOUTS[name]) for keys in headers)]


def _has_columns(keys: set[str], layout: TableLayout) -> bool:
    """Whether some headers are all of one table, and enough to make it."""
    given = {layout.spellings.get(key) for key in keys.difference(layout.labels)}
    forced = FORCES.isdisjoint(layout.columns) or not FORCES.isdisjoint(given)
    return None not in given and len(given) > 1 and given.issuperset(layout.required) and forced


def _holds_results(title: str, headers: Iterable[set[str]]) -> bool:
    """Reactions have the columns of loads, so there the name decides."""
    keys = next((keys for keys in headers if is_result(keys) or _is_header(keys)), set())
    return is_result(keys) and not (keys & FORCES and "loads" in _mentioned(title))


def _mentioned(title: str) -> list[str]:
    return [name for known, name in NAMES.items() if known.rstrip("s") in key_of(title)]


def _headers(top: Top) -> list[set[str]]:
    """The names in each row, without those of the user's own columns."""
    return [{heading_of(cell).key for cell in row[:MOST_COLUMNS] if cell and not is_private(cell)} for row in top]


def _is_header(keys: set[str]) -> bool:
    return any(len(keys & layout.spellings.keys()) > 1 and keys & layout.signs for layout in LAYOUTS.values())
