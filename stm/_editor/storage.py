"""The model's file, and the copies that make sure nothing is lost."""

import itertools
import os
import re
import tempfile
from contextlib import suppress
from pathlib import Path

from .._base.errors import ModelError
from .._files import write
from .._files.paths import naming, suffix_of
from .._model.model import Model

_SUFFIXES = (".toml", ".json", ".xlsx")
_REWRITTEN = (".toml", ".json")
"""A drawing or a workbook holds more than the model, so it is never saved over unasked."""


class Storage:
    """Where one editor's work goes.

    Attributes:
        source: the file that was opened or last saved.
        path: the file that saving writes, if it is known.
        recovery: the copy of the unsaved edits, while there is one.
        kept: the file of each kept layout that has been written, by the layout's name.
    """

    def __init__(self, model: Model, source: Path | None) -> None:
        self.source = source and source.absolute()
        self.path = self.source if source and source.suffix.lower() in _REWRITTEN else None
        self.recovery: Path | None = None
        self.kept: dict[str, Path] = {}
        self._saved, self._stamp = model, _stamp(self.path)
        self._last_tried = Path()
        self._copied: Model | None = None
        self._copy_stamp: object = None
        self._title = re.sub(r"\W+", "_", model.name.lower()).strip("_")[:60] or "model"

    @property
    def stem(self) -> Path:
        """The folder and the start of the name of any file that is made."""
        return self.source.parent / self.source.stem if self.source else Path(self._title).absolute()

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the folders and files that a message may mention."""
        return *(self.stem.parts if self.source else ()), *self._last_tried.parts

    def unsaved(self, model: Model) -> bool:
        """Whether a model differs from the one that was opened or last saved."""
        return model is not self._saved and model != self._saved

    def would_destroy(self, path: Path) -> bool:
        """Whether a file is there whose contents this editor has not seen."""
        return os.path.lexists(path) and (path.absolute() != self.path or _stamp(path) != self._stamp)

    def save(self, model: Model, path: Path) -> None:
        """Write the model in one step, and make that its file."""
        self._last_tried = path
        with naming(path):
            suffix_of(path, _SUFFIXES, "The editor saves to")
        write(model, path)
        self.source = self.path = path.absolute()
        self._saved, self._stamp = model, _stamp(path)
        self.protect(model)

    def protect(self, model: Model) -> None:
        """Bring the recovery file up to date. It exists only while there are unsaved edits."""
        if self.recovery and _stamp(self.recovery) != self._copy_stamp:
            self.recovery = None  # it was moved or edited, and is no longer this editor's to replace
        if not self.unsaved(model):
            if self.recovery:
                with suppress(OSError):
                    self.recovery.unlink()
            self.recovery = None
        elif self.recovery is None or model is not self._copied:
            earlier, self.recovery = self.recovery, None
            with suppress(ModelError):
                if earlier:
                    write(_writable(model), earlier)
                    self.recovery = earlier
            self.recovery = self.recovery or self._new_file(model, "recovered")
            self._copied, self._copy_stamp = model, _stamp(self.recovery)

    def keep(self, name: str, model: Model) -> None:
        """Write a kept layout, once."""
        if name not in self.kept:
            self.kept[name] = self._new_file(model, "kept")

    def _new_file(self, model: Model, word: str) -> Path:
        """Write to a name that no file has: beside the model's file or, failing that, wherever it can be done."""
        problem: Exception | None = None
        for folder in (self.stem.parent, Path(), Path(tempfile.gettempdir())):
            try:
                path = _claimed(folder.absolute() / f"{self.stem.name}.{word}")
            except OSError as error:
                problem = error
                continue
            try:
                write(_writable(model), path)
            except ModelError as error:
                problem = error
                path.unlink(missing_ok=True)
            else:
                return path
        raise ModelError(f"No copy of the edits could be written ({problem}): save them somewhere else.")


def _writable(model: Model) -> Model:
    """A copy in which nodes that are named by tuples, which no file can hold, are named by text."""
    copy = model.copy()
    for name in model.graph:
        if isinstance(name, tuple):
            copy.rename_node(name, str(name))
    return copy


def _claimed(stem: Path) -> Path:
    """A new, empty file. Creating it is what reserves the name against other editors."""
    for count in itertools.count(1):
        path = stem.with_name(f"{stem.name}-{count}.toml")
        with suppress(FileExistsError):
            path.touch(exist_ok=False)
            break
    return path


def _stamp(path: Path | None) -> object:
    with suppress(OSError):
        if path:
            found = path.stat()
            return found.st_mtime_ns, found.st_size
    return None
