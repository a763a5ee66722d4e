"""`read` and `write`, which pick the format by the file's suffix."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias, get_args

from .._analysis.compatibility import Compatibility
from .._analysis.elastic.field import Field
from .._analysis.solution import Solution
from .._base.errors import ModelError
from .._base.values import shown
from .._design.result import Design
from .._drawing import PICTURE_SUFFIXES, render
from .._drawing.charts import chart_of
from .._layout.capacity import Capacity
from .._layout.ranking import Comparison
from .._model.model import Model
from . import disk
from .data.dumping import data_of
from .data.loading import model_of
from .dxf import read_dxf
from .dxf.writing import dxf_of
from .exports import add_writer, export, writers_of
from .paths import FOLDER
from .paths import naming as naming
from .paths import suffix_of as suffix_of
from .result_tables import tables_of
from .sheets import spreadsheets
from .sheets.folders import write_folder
from .tabular import csv_text, workbook
from .tabular.rows import Rows
from .text import json_text, toml_text
from .text.decoding import text_of

_PARSERS: dict[str, Callable[[str], Any]] = {".toml": toml_text.parse, ".json": json_text.parse}


MODEL_SUFFIXES = (*_PARSERS, ".xlsx", ".dxf", FOLDER)
RESULT_SUFFIXES = (".json", ".xlsx", ".csv", ".dxf")

Result: TypeAlias = Solution | Design | Comparison | Capacity | Field | Compatibility


def read(path: str | os.PathLike[str], **options: Any) -> Model:
    """Read a model from a .toml, .json, .xlsx or .dxf file, or from a folder of CSV tables.

    Returns:
        The model. Its numbers are converted to the library's units, and its `units` are those that the file declares.

    Raises:
        ModelError: naming the file, the place in it and the remedy.
    """
    file = disk.path_of(path)
    with naming(file):
        if file.suffix.lower() == ".csv" and not os.path.isdir(file):
            raise ModelError("A model is several CSV tables: give the folder with nodes.csv, members.csv and the rest.")
        suffix = suffix_of(file, MODEL_SUFFIXES, "A model is read from")
        if suffix == ".dxf":
            return read_dxf(file, **options)
        if options:
            raise ModelError(f"Only a .dxf file is read with options: leave out {', '.join(options)}.")
        if suffix == FOLDER:
            return spreadsheets.read_folder(file)
        if suffix == ".xlsx":
            return spreadsheets.read_workbook(file)
        return model_of(parsed(file, "A model"), folder=file.parent)


def parsed(file: Path, subject: str) -> Any:
    """The plain data of a .toml or .json file that should hold a `subject`, such as "A model"."""
    parse = _PARSERS[suffix_of(file, _PARSERS, f"{subject} is read from")]
    return parse(text_of(disk.load(file)))


def write(thing: object, path: str | os.PathLike[str]) -> None:
    """Write a model or a result, in the model's `units`. The file is either complete or left as it was.

    Args:
        thing: a model, or what `solve`, `check`, `compare`, `capacity`, `elastic` or `compatibility` returned; or a
            section or one of its results.
        path: .toml, .json, .xlsx or a folder of CSV tables for a model; .json, .xlsx or .csv for a result; .dxf for a
            drawing, and .png, .svg or .pdf for a picture of either.
    """
    writers = writers_of(thing)
    if not writers and chart_of(thing) is None:
        raise ModelError(f"{shown(thing)} cannot be written: give a model, a solution or a design, and then the path.")
    file = disk.path_of(path)
    writers |= dict.fromkeys(PICTURE_SUFFIXES, _write_picture)
    with naming(file):
        writers[suffix_of(file, writers, f"{_subject(thing)} is written to")](thing, file)


def _subject(thing: object) -> str:
    if isinstance(thing, Model):
        return "A model"
    return "A result" if isinstance(thing, Result) else f"This {type(thing).__name__.lower()}"


def _write_picture(thing: object, path: Path) -> None:
    disk.save(path, render(thing, path.suffix))


def _write_table(result: object, path: Path) -> None:
    """A CSV file gets the table that it is named after, or else the first after the summary."""
    tables = tables_of(result)
    first = next(rows for name, rows in tables.items() if name != "summary")
    disk.save(path, csv_text.compose(*tables.get(path.stem.lower(), first)))


def _readable(content: bytes) -> bytes:
    """The content of a model file, unless it is too large to be read again."""
    disk.refuse_oversize(len(content))
    return content


def _json_of(result: Any) -> bytes:
    return json_text.compose(result.to_dict(), ascii_only=True).encode()


def export_result(kind: type, name: str, main_table: Callable[[Any], Rows]) -> None:
    """Add the formats of a result that has one main table. That is its CSV file, and its workbook's sheet `name`."""
    export(kind, ".xlsx", lambda result: workbook.compose(tables_of(result) | {name: main_table(result)}))
    export(kind, ".csv", lambda result: csv_text.compose(*main_table(result)))
    export(kind, ".json", _json_of)


export(Model, ".toml", lambda model: _readable(toml_text.compose(data_of(model)).encode()))
export(Model, ".json", lambda model: _readable(json_text.compose(data_of(model)).encode()))
export(Model, ".xlsx", lambda model: _readable(spreadsheets.workbook_of(model)))
add_writer(Model, FOLDER, write_folder)
for _kind in get_args(Result):
    export(_kind, ".json", _json_of)
for _kind in (Solution, Design, Comparison, Capacity):
    export(_kind, ".xlsx", lambda result: workbook.compose(tables_of(result)))
    add_writer(_kind, ".csv", _write_table)
for _kind in (Model, Solution, Design):
    export(_kind, ".dxf", dxf_of)
