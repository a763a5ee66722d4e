"""What the commands share: the model files, the options for output, and the handling of bad input."""

import functools
import os
import warnings
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import chain, product
from pathlib import Path
from typing import Any, Protocol, TypeAlias

import click

from .._analysis.solve import METHODS
from .._base.errors import ModelError, ModelWarning
from .._base.text import printable, stacked
from .._drawing import PICTURE_SUFFIXES, render
from .._files import disk, read, write
from .._files.formats import MODEL_SUFFIXES, RESULT_SUFFIXES, naming, suffix_of
from .._files.text import json_text
from .._model.model import Model
from .._model.names import names_in, units_of
from .._report import REPORT_SUFFIXES, content_of
from .terminal import complain, say

NOT_PASSED = 1
BAD_INPUT = 2

Command: TypeAlias = Callable[..., None]

model_file = click.argument("file", type=click.Path(readable=False))
model_files = click.argument("files", metavar="FILE...", nargs=-1, required=True, type=click.Path(readable=False))
method_option = click.option(
    "--method",
    type=click.Choice(METHODS),
    default=METHODS[0],
    show_default=True,
    help="How a redundant model shares its load: by stiffness, or for the least energy.",
)


class Result(Protocol):
    """What a command answers with."""

    def to_dict(self) -> dict[str, Any]: ...


@dataclass
class _Reading:
    """What a command's files brought besides their models.

    Attributes:
        drawings: those that gave geometry, which no output may replace.
        warnings: of the readers, each in the library's units, in the model's, and as the line that tells it. Only
            some results repeat them.
    """

    drawings: list[Path] = field(default_factory=list)
    warnings: list[tuple[str, str, str]] = field(default_factory=list)

    def untold(self, told: Collection[str]) -> list[str]:
        """The lines of the warnings that are not in a text, or not among some other warnings."""
        return [line for *forms, line in self.warnings if not any(f in told or printable(f) in told for f in forms)]


def _reading() -> _Reading:
    """What the running command has read so far."""
    context = click.get_current_context(silent=True)
    reading: _Reading = context.meta.setdefault(__name__, _Reading()) if context else _Reading()
    return reading


@dataclass(frozen=True)
class Output:
    """Where a command's result goes: as text or JSON to the terminal, and into a `file`, `picture` and `report`."""

    as_json: bool
    file: Path | None
    picture: Path | None
    report: Path | None = None

    def deliver(self, result: Result, text: Callable[[], str]) -> None:
        """Write the files, and then print, so that nothing is printed by a command that fails."""
        self.save(result, result)
        self.show(result.to_dict, text)

    def save(
        self, written: object, drawn: object, *, parts: bool = False, noted: object = None, remarks: Sequence[str] = ()
    ) -> None:
        """Write the files that were asked for. `written` comes last, so that no failure leaves a model behind.

        The report is that of what is drawn, unless something else is to be `noted`. It also holds the `remarks`.
        """
        self.spare()
        if self.report:
            noted = drawn if noted is None else noted
            untold = _reading().untold([*remarks, *getattr(noted, "warnings", ())])
            with naming(self.report):
                disk.save(self.report, content_of(noted, remarks=[*untold, *remarks]))
        if self.picture:
            with naming(self.picture):
                disk.save(self.picture, render(drawn, self.picture.suffix, parts=parts))
        if self.file:
            write(written, self.file)

    def spare(self, *sources: Path) -> None:
        """Refuse to write over further files that the command reads, or over a drawing that a model file names."""
        for target, source in product((self.file, self.picture, self.report), (*sources, *_reading().drawings)):
            if target and os.path.exists(target) and os.path.exists(source) and target.samefile(source):
                raise ModelError(f"{target}: the output would overwrite a file that is read: give another name.")

    def show(self, data: Callable[[], dict[str, Any]], text: Callable[[], str]) -> None:
        """Print one or the other, with those warnings of the readers that it lacks."""
        if self.as_json:
            answer = data()
            if untold := _reading().untold(answer.get("warnings", ())):
                answer = {**answer, "warnings": [*untold, *answer.get("warnings", ())]}
            say(json_text.compose(answer, ascii_only=True).rstrip())
        else:
            words = text()
            lines = stacked(f"Warning: {line}" for line in _reading().untold(words))
            say(f"{lines}\n\n{words}" if lines else words)


def with_output(
    *, model: bool = False, required: bool = False, results: Sequence[str] = RESULT_SUFFIXES
) -> Callable[[Command], Command]:
    """Give a command the output options as `output`, and turn bad input into exit status 2.

    Args:
        model: -o writes a model, and not a result.
        required: -o must be given.
        results: the suffixes of the files to which -o writes a result.
    """
    suffixes = MODEL_SUFFIXES if model else results
    choices = " or ".join(filter(None, (", ".join(suffixes[:-1]), suffixes[-1])))
    written = f"Write the {'model' if model else 'result'}: {choices}."

    def decorate(command: Command) -> Command:
        @click.option("--json", "as_json", is_flag=True, help="Print the result as JSON, and nothing else.")
        @click.option("--plot", metavar="FILE", help="Draw the result: .png, .svg or .pdf.")
        @click.option("--report", metavar="FILE", help="Write a calculation note: .html.")
        @click.option("-o", "--output", metavar="FILE", required=required, help=written)
        @functools.wraps(command)
        def run(as_json: bool, plot: str | None, report: str | None, output: str | None, **options: Any) -> None:
            sources = [options["file"]] if "file" in options else options.get("files", ())
            try:
                files = _target(output, "-o", suffixes, sources), _target(plot, "--plot", PICTURE_SUFFIXES, sources)
                note = _target(report, "--report", REPORT_SUFFIXES, sources)
                command(output=Output(as_json, *files, note), **options)
            except ModelError as error:
                for line in _reading().untold(()):  # what a reader skipped is often the cause
                    complain(printable(f"Warning: {line}"))
                complain(f"Error: {error}")
                raise SystemExit(BAD_INPUT) from None

        return run

    return decorate


@contextmanager
def model_in(file: str) -> Iterator[Model]:
    """A file's model. Errors in working on it name the file and use its units."""
    model = _read(file)
    with _blaming([file], [model]):
        yield model


@contextmanager
def models_in(files: Sequence[str]) -> Iterator[list[Model]]:
    """The models of some files. Errors in working on them name the files and use the first one's units."""
    models = [_read(file, several=True) for file in files]
    with _blaming(files, models):
        yield models


def _read(file: str, *, several: bool = False) -> Model:
    """A model has the warnings of its reader, so Python need not print them."""
    with warnings.catch_warnings(), disk.loaded() as paths:
        warnings.simplefilter("ignore", ModelWarning)
        model = read(file)
    reading = _reading()
    reading.drawings += [path for path in paths if path.suffix.lower() == ".dxf"]
    for warning in model.warnings:
        restated = units_of(model).restate(warning)
        reading.warnings.append((warning, restated, f"{file}: {restated}" if several else restated))
    return model


@contextmanager
def doubts() -> Iterator[list[str]]:
    """The messages of the warnings issued meanwhile, for the command to print once with its result."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        yield messages
    messages += [str(warning.message) for warning in caught]


@contextmanager
def _blaming(files: Sequence[str], models: Sequence[Model]) -> Iterator[None]:
    try:
        yield
    except ModelError as error:
        units = units_of(models[0], chain(files, *map(names_in, models[1:])))
        raise ModelError(f"{', '.join(files)}: {units.restate(str(error))}") from None


def _target(name: str | None, option: str, suffixes: Collection[str], sources: Sequence[str]) -> Path | None:
    """A file to be written, checked before any work is done."""
    if name is None:
        return None
    path = disk.path_of(name)
    if os.path.exists(path) and any(os.path.exists(source) and path.samefile(source) for source in sources):
        raise ModelError(f"{name}: {option} would overwrite the model file: give another name.")
    suffix_of(path, suffixes, f"{name}: {option} writes")
    return path
