"""Writing a model as a folder of CSV tables, all or none."""

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from ..._base.errors import ModelError
from ..._model.model import Model
from .. import disk
from ..paths import naming
from ..tabular import csv_text
from ..tabular.headings import heading_of
from .finding import table_in, top_of
from .model_tables import LAYOUTS, model_rows

UNFINISHED = ".stm-unfinished"
"""A file of this name is in the folder while its tables are exchanged."""


def files_in(folder: Path) -> list[Path]:
    """What a folder holds, by name."""
    try:
        return sorted(folder.iterdir())
    except FileNotFoundError:
        raise ModelError("There is no such file or folder: check its name.") from None
    except NotADirectoryError:
        raise ModelError("It is a file with no suffix: give a .toml, .json or .xlsx file, or a folder.") from None
    except OSError as error:
        raise disk.failure("read", error) from error


def write_folder(model: Model, folder: Path) -> None:
    """Replace the tables of a folder, all or none. Those that the model does not need go, and other files stay."""
    contents = {
        f"{name}.csv": csv_text.compose(*rows, exact=True) for name, rows in model_rows(model, cells=True).items()
    }
    for content in contents.values():
        disk.refuse_oversize(len(content))
    folder = Path(os.path.realpath(folder))
    exists = os.path.lexists(folder)
    old = [file for file in files_in(folder) if table_in(file)] if exists else []
    for file in old:
        _refuse_foreign(file)
    stage = (folder if exists else folder.parent) / f".stm-{secrets.token_hex(8)}.tmp"
    try:
        try:
            stage.mkdir()
            for name, content in contents.items():
                disk.save(stage / name, content)
            if exists:
                _swap(folder, stage, old, list(contents))
            else:
                os.replace(stage, folder)
        finally:
            if not (folder / UNFINISHED).exists():  # else the stage has the only copies of old tables
                shutil.rmtree(stage, ignore_errors=True)
    except FileNotFoundError:
        raise ModelError("The folder that it is in does not exist: create that, or choose another.") from None
    except OSError as error:
        raise disk.failure("written", error) from error


def _refuse_foreign(file: Path) -> None:
    """A file that only shares a table's name is not ours to replace."""
    with naming(file.name):
        disk.refuse_unwritable(file)
        signs = LAYOUTS[table_in(file) or ""].signs
        if file.stat().st_size and not any(heading_of(cell).key in signs for row in top_of(file) for cell in row):
            raise ModelError("It has the name of a model's table but is not one: move it, or choose another folder.")


def _swap(folder: Path, stage: Path, old: list[Path], new: list[str]) -> None:
    """Move the old tables out and the new ones in. An error or Ctrl-C undoes the moves; a crash leaves a mark."""
    mark, marked = folder / UNFINISHED, (folder / UNFINISHED).exists()
    for name in new:
        with suppress(OSError):
            shutil.copymode(folder / name, stage / name)
    moves = [(file, stage / f"old-{file.name}") for file in old] + [(stage / name, folder / name) for name in new]
    try:
        mark.touch()
        for source, target in moves:
            os.replace(source, target)
        mark.unlink()
    except BaseException:
        with suppress(OSError):
            mark.touch()
        for source, target in reversed(moves):
            # Ctrl-C may come just after a move, so only the disk can tell which were made.
            if os.path.lexists(target) and not os.path.lexists(source):
                os.replace(target, source)
        if not marked:
            mark.unlink(missing_ok=True)
        raise
