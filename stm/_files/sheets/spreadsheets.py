"""A model in a workbook, or in a folder of CSV tables."""

import os
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ..._base.errors import ModelError, ModelWarning
from ..._model.model import Model
from ..._model.notes import annotate
from .. import disk
from ..paths import naming
from ..tabular import workbook
from ..tabular.tables import TEXT_SUFFIXES, Grid, is_private, sheet_grid, text_grid
from .finding import found_by_columns, passed_over, table_in, table_named, top_of
from .folders import UNFINISHED, files_in
from .model_tables import LAYOUTS, model_rows
from .table_loading import NamedTable, model_from

_BOOKS = (".xlsx", ".xlsm", ".xls", ".ods")


def read_workbook(path: Path) -> Model:
    """The model in the sheets of a workbook."""
    pages = workbook.parse(disk.load(path))
    pages = {title: page for title, page in pages.items() if not is_private(title) and not page.is_empty}
    named = {title: name for title in pages if (name := table_named(title))}
    found = found_by_columns({title: page.top for title, page in pages.items() if title not in named}, named.values())
    sources: dict[str, NamedTable] = {}
    messages = [f"Sheet {title!r} is read as the table {name}, whose columns it has." for title, name in found.items()]
    for title, page in pages.items():
        if name := named.get(title) or found.get(title):
            _add(sources, name, f"Sheet {title!r}", partial(sheet_grid, page))
        else:
            messages += passed_over(f"Sheet {title!r}", title, page.top)
    return _told(model_from(sources, path.parent), path, messages)


def read_folder(folder: Path) -> Model:
    """The model in the tables of a folder."""
    files = files_in(folder)
    if (folder / UNFINISHED).exists():
        raise ModelError("Writing these tables was interrupted, so they may be of two models: write the model again.")
    sources: dict[str, NamedTable] = {}
    for file in files:
        if name := table_in(file):
            _add(sources, name, file.name, partial(_grid_in, file))
    unread = []
    for file in files:
        suffix = file.suffix.lower()
        if table_in(file) or is_private(file.stem):
            continue
        if suffix in _BOOKS and table_named(file.stem) not in (None, *sources):
            raise ModelError(f"{file.name} is a workbook, and a folder is read as CSV tables: save it as CSV.")
        if suffix in TEXT_SUFFIXES:
            unread += passed_over(file.name, file.stem, top_of(file), prose=suffix == ".txt")
    return _told(model_from(sources, folder), folder, unread)


def _told(model: Model, path: Path, messages: list[str]) -> Model:
    """Issue some warnings, and keep them with the model, so that its results and its note have them too."""
    annotate(model.graph, [*messages, *model.warnings], os.listdir(path) if path.is_dir() else ())
    for message in messages:
        warnings.warn(f"{path}: {message}", ModelWarning, stacklevel=4)
    return model


def _grid_in(file: Path, keys: set[str], *, words: set[str]) -> Grid:
    return text_grid(disk.load(file), keys, words=words)


def _add(sources: dict[str, NamedTable], name: str, label: str, read: Callable[..., Grid]) -> None:
    if name in sources:
        raise ModelError(f"{sources[name].label} and {label} are both the table {name}: remove or rename one.")
    layout = LAYOUTS[name]
    words = {header for header, key in layout.spellings.items() if layout.columns[key].form != "number"}
    with naming(label):
        sources[name] = NamedTable(label, read(layout.signs, words=words & layout.signs))


def workbook_of(model: Model) -> bytes:
    """A model as a workbook."""
    return workbook.compose(model_rows(model, cells=True))
