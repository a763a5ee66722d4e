"""`edit`, and the editor that it returns."""

import atexit
import os
import sys
from typing import TYPE_CHECKING, Any

from .._base.errors import ModelError
from .._base.text import printable
from .._base.values import flag, instance, shown
from .._design.result import Design
from .._files import disk, read
from .._files.data.dumping import data_of
from .._files.text import toml_text
from .._model.model import Model
from .draft import Draft
from .storage import Storage

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def edit(
    model: Model | str | os.PathLike[str] | None = None, *, ax: "Axes | None" = None, show: bool = True
) -> "Editor":
    """Edit a 2D model with the mouse, while its forces, zones and verdict follow. Press h there for the keys.

    In a notebook, run `%matplotlib widget` first. In a script it opens a window, and returns when that is closed.

    Args:
        model: a model, which is not changed; or the path of one, to which it is saved; or nothing, for an empty one.
        ax: axes of your own to work on. They are cleared, and showing their figure is left to you.
        show: False opens nothing and needs no display, for a program that sends the events itself.

    Returns:
        The editor, whose `model` and `design` are those of the layout as it stands.

    Raises:
        ModelError: for a 3D model, or where nothing can be shown. It says what to install or run.

    Examples:
        >>> beam = stm.templates.deep_beam(span=4200, height=2500, thickness=300, load=1500, layout="direct")
        >>> editor = stm.edit(beam, show=False)
        >>> round(editor.design.solution.forces["A", "B"])  # a reaction of 750 kN, and struts at 45°
        750
        >>> editor.close()
    """
    return opened(model, ax, flag(show, "show"), needs_person=False)


def opened(given: object, ax: "Axes | None", show: bool, *, needs_person: bool) -> "Editor":
    """An editor. One that `needs_person` must have a window, and is waited for."""
    if not isinstance(given, Model | str | os.PathLike | None):
        raise ModelError(f"The thing to edit is {shown(given)}: give an stm.Model, the path of one, or nothing.")
    source = disk.path_of(given) if isinstance(given, str | os.PathLike) else None
    model = _editable(read(source) if source else Model() if given is None else given)

    from matplotlib.axes import Axes

    from . import window

    own = ax is None and show
    if ax is None:
        title = printable(f"{source.name if source else model.name or 'Model'} – strut-and-tie")
        ax = window.new_axes(title, needs_person=needs_person) if show else window.hidden_axes()
    elif instance(ax, "ax", Axes, "one matplotlib Axes, such as figure.add_subplot()").name != "rectilinear":
        raise ModelError(f"ax has the projection {ax.name!r}: give ordinary 2D axes.")
    editor = Editor(Draft(model, Storage(model, source)), ax, own)
    if own:
        editor._show(wait=needs_person)
    return editor


def _editable(model: Any) -> Model:
    """A validated copy."""
    copy = Model.from_graph(instance(model, "The model", Model, "an stm.Model").graph)
    if copy.dimensions == 3:
        raise ModelError("The model is 3D, and the editor works in a plane: change it with move_node, or in its file.")
    return copy


def _spelled_out(model: Model) -> str:
    """A model as its file or, if no file can hold it, as its nodes and members."""
    try:
        return toml_text.compose(data_of(model))
    except ModelError:
        return "\n".join(map(str, (*model.graph.nodes(data=True), *model.graph.edges(data=True))))


class Editor:
    """What `edit` returns. It can still be read after it is closed."""

    def __init__(self, draft: Draft, ax: "Axes", own: bool) -> None:
        from . import window
        from .controls import Controls

        if earlier := getattr(ax, "_stm_editor", None):
            earlier.close()
        self._draft, self._ax, self._own, self._closed = draft, ax, own, False
        self._live = window.is_live(ax.figure.canvas)
        self._controls = Controls(ax, draft, self.close, self._protect_if_live)
        vars(ax)["_stm_editor"] = self
        if self._live or draft.storage.source:
            atexit.register(self._rescue)

    @property
    def model(self) -> Model:
        """A copy of the model as it is now. Setting it is an edit like any other, and can be undone."""
        return self._draft.model.copy()

    @model.setter
    def model(self, model: Model) -> None:
        new, draft = _editable(model), self._draft

        def replace() -> bool:
            draft.let_go()
            draft.cancel()
            draft.say("")
            draft.history.commit(new)
            return True

        if self._closed:
            raise ModelError("The editor is closed: open another with stm.edit(model).")
        self._controls.run(replace)

    @property
    def design(self) -> Design | None:
        """What `check` makes of the model as it is now; None if it does not balance or cannot be checked."""
        return self._draft.assessment.design

    @property
    def kept(self) -> dict[str, Model]:
        """Copies of the layouts that were kept, by name, as `compare` takes them."""
        return {name: kept.model.copy() for name, kept in self._draft.kept.items()}

    @property
    def figure(self) -> "Figure":
        """The matplotlib figure, whose canvas takes the events."""
        return self._ax.figure.canvas.figure

    @property
    def ax(self) -> "Axes":
        """The axes of the drawing. Their coordinates are the model's, in mm."""
        return self._ax

    def save(self, path: str | os.PathLike[str] | None = None) -> None:
        """Write the model. The file is either complete or left as it was.

        Args:
            path: a .toml, .json or .xlsx file; by default the one that was opened or last saved.
        """
        draft, storage = self._draft, self._draft.storage
        file = storage.path if path is None else disk.path_of(path)
        if file is None:
            raise ModelError("The model has no .toml or .json file yet: give a path, as in save('beam.toml').")
        if path is None and storage.would_destroy(file):
            raise ModelError(f"{file} has been changed by something else: give its path to replace it, or another.")
        storage.save(draft.model, file)
        draft.say(f"Saved {file}.")
        if not self._closed:
            self._controls.run(lambda: True)

    def close(self) -> None:
        """Stop editing. Unsaved edits and kept layouts go to new files, whose names are printed."""
        from . import window

        if self._closed:
            return
        self._closed = True
        atexit.unregister(self._rescue)
        self._rescue()
        self._controls.disconnect()
        if self._own:
            window.shut(self.figure.canvas)

    def __repr__(self) -> str:
        return f"<Editor of {self._draft.model.name!r}: {self._draft.assessment.verdict}>"

    def _show(self, *, wait: bool) -> None:
        from . import window

        try:
            waited = window.show(self.figure.canvas, lambda: self._closed or self._draft.interrupted, wait=wait)
        except BaseException:
            self.close()
            raise
        if waited and not self._closed:
            self.close()
            raise KeyboardInterrupt

    def _protect_if_live(self) -> None:
        """A person's edits are copied as they are made, so that not even a killed process loses them."""
        if self._live:
            self._protect()

    def _protect(self) -> None:
        storage = self._draft.storage
        storage.protect(self._draft.model)
        for name, kept in self._draft.kept.items():
            storage.keep(name, kept.model)

    def _rescue(self) -> None:
        draft, storage = self._draft, self._draft.storage
        draft.let_go()
        try:
            self._protect()
        except ModelError as error:
            print(f"{error}\nThis is the model:\n\n{_spelled_out(draft.model)}", file=sys.stderr)
            return
        for name, path in storage.kept.items():
            print(printable(f"{name} is kept in {path}"), file=sys.stderr)
        if storage.recovery:
            print(printable(f"The edits were not saved. They are in {storage.recovery}"), file=sys.stderr)
