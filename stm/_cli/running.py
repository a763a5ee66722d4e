"""What the commands share: the model file, the options for output, and the handling of bad input."""

import functools
import os
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from .._analysis.solution import Solution
from .._base.errors import ModelError
from .._design.result import Design
from .._drawing import PICTURE_SUFFIXES
from .._files import json_text, read, write
from .._files.disk import path_of
from .._files.formats import RESULT_SUFFIXES, suffix_of
from .._model.model import Model
from .terminal import complain, say

NOT_PASSED = 1
BAD_INPUT = 2


@dataclass(frozen=True)
class Output:
    """Where a command's result goes: as text or JSON to the terminal, and into any `files`."""

    as_json: bool
    files: tuple[Path, ...]

    def deliver(self, result: Solution | Design, text: Callable[[], str]) -> None:
        """Write the files, and then print, so that nothing is printed by a command that fails."""
        for file in self.files:
            write(result, file)
        say(json_text.compose(result.to_dict(), ascii_only=True).rstrip() if self.as_json else text())


def on_model_file(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command FILE and the output options, as `file` and `output`, and turn bad input into exit status 2."""

    @click.argument("file", type=click.Path(readable=False))
    @click.option("--json", "as_json", is_flag=True, help="Print the result as JSON, and nothing else.")
    @click.option("--plot", metavar="FILE", help="Draw the result: .png, .svg or .pdf.")
    @click.option("-o", "--output", metavar="FILE", help="Write the result: .json.")
    @functools.wraps(command)
    def run(file: str, as_json: bool, plot: str | None, output: str | None, **options: Any) -> None:
        try:
            files = (
                _target(output, "-o", RESULT_SUFFIXES, file),
                _target(plot, "--plot", PICTURE_SUFFIXES, file),
            )
            command(file=file, output=Output(as_json, tuple(filter(None, files))), **options)
        except ModelError as error:
            complain(f"Error: {error}")
            raise SystemExit(BAD_INPUT) from None

    return run


@contextmanager
def model_in(file: str) -> Iterator[Model]:
    """A file's model. Errors in working on it name the file and use its units."""
    model = read(file)
    try:
        yield model
    except ModelError as error:
        raise ModelError(f"{file}: {model.units.restate(str(error))}") from None


def _target(name: str | None, option: str, suffixes: Collection[str], source: str) -> Path | None:
    """A file to be written, checked before any work is done."""
    if name is None:
        return None
    path = path_of(name)
    if os.path.exists(path) and os.path.exists(source) and path.samefile(source):
        raise ModelError(f"{name}: {option} would overwrite the model file: give another name.")
    suffix_of(path, suffixes, f"{name}: {option} writes")
    return path
