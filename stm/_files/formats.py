"""`read` and `write`, which pick the format by the file's suffix."""

import os
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias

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
from . import disk, json_text, toml_text
from .decoding import text_of
from .dumping import data_of
from .exports import all_exports
from .loading import model_of

_PARSERS: dict[str, Callable[[str], Any]] = {".toml": toml_text.parse, ".json": json_text.parse}
_COMPOSERS: dict[str, Callable[[dict[str, Any]], str]] = {".toml": toml_text.compose, ".json": json_text.compose}

MODEL_SUFFIXES = tuple(_COMPOSERS)
RESULT_SUFFIXES = (".json",)

Result: TypeAlias = Solution | Design | Comparison | Capacity | Field | Compatibility


def read(path: str | os.PathLike[str], **options: Any) -> Model:
    """Read a model from a .toml or .json file.

    Its numbers are converted to the library's units, and its `units` are those that the file declares.

    Raises:
        ModelError: naming the file, the place in it and the remedy.
    """
    file = disk.path_of(path)
    with naming(file):
        if file.suffix.lower() == ".dxf":
            from .dxf import read_dxf

            return read_dxf(file, **options)
        if options:
            raise ModelError(f"Only a .dxf file is read with options: leave out {', '.join(options)}.")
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
        path: .toml or .json for a model, .json for a result, and .png, .svg or .pdf for a picture of either. A
            result with load cases also goes to .csv.
    """
    if not isinstance(thing, Model | Result) and not all_exports(thing) and chart_of(thing) is None:
        raise ModelError(f"{shown(thing)} cannot be written: give a model, a solution or a design, and then the path.")
    file = disk.path_of(path)
    with naming(file):
        disk.save(file, _content(thing, file))


def suffix_of(path: Path, known: Collection[str], subject: str) -> str:
    """A file's suffix in lower case, if it is among those known."""
    if path.suffix.lower() not in known:
        *others, last = known
        choices = f"{', '.join(others)} or {last}" if others else last
        raise ModelError(f"{subject} a file whose name ends in {choices}: give such a name.")
    return path.suffix.lower()


def _content(thing: object, path: Path) -> bytes:
    exports = all_exports(thing)
    if path.suffix.lower() in exports:
        return exports[path.suffix.lower()]()
    if not isinstance(thing, Model | Result):
        suffix = suffix_of(path, (*exports, *PICTURE_SUFFIXES), f"This {type(thing).__name__.lower()} is written to")
    elif isinstance(thing, Model):
        suffix = suffix_of(path, (*MODEL_SUFFIXES, *exports, *PICTURE_SUFFIXES), "A model is written to")
    else:
        suffix = suffix_of(path, (*RESULT_SUFFIXES, *exports, *PICTURE_SUFFIXES), "A result is written to")
    if suffix in PICTURE_SUFFIXES:
        return render(thing, suffix)
    if isinstance(thing, Result):
        return json_text.compose(thing.to_dict(), ascii_only=True).encode()
    assert isinstance(thing, Model)
    content = _COMPOSERS[suffix](data_of(thing)).encode()
    disk.refuse_oversize(len(content))
    return content


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Put a file's name before the message of any error."""
    try:
        yield
    except ModelError as error:
        raise ModelError(f"{path}: {error}") from error.__cause__
