"""Everything that an editor knows and shows, apart from matplotlib."""

from dataclasses import dataclass

from .._base.boundary import Vector
from .._model.model import Model
from .._model.names import units_of
from .._model.parts import Name
from .assessment import Assessment
from .forms import Form
from .history import History
from .pointing import Snap, Target
from .storage import Storage


@dataclass
class Drag:
    """A node in the hand: where the pointer went down, and where it last was once it has left there."""

    node: Name
    grip: Vector
    last: Vector | None = None


class Draft:
    """The state of one editor.

    Attributes:
        kept: the layouts that are kept for comparison, by name.
        selected: what was last clicked.
        hovered: what is under the pointer.
        chain: while members are being drawn, the node that the next starts from; empty before the first click.
        snap: where the dragged node or the end of the new member is.
        page: lines of text that cover the drawing until the next key or click.
        message: about the last thing done; `alarm` if it was refused.
        field: whether the elastic field is wanted.
        interrupted: Ctrl-C came during an event or a drawing, where a window's own loop would have swallowed it.
    """

    def __init__(self, model: Model, storage: Storage) -> None:
        self.history, self.storage = History(model), storage
        self.kept: dict[str, Assessment] = {}
        self.selected: Target = ()
        self.hovered: Target = ()
        self.drag: Drag | None = None
        self.chain: Target | None = None
        self.snap: Snap | None = None
        self.form: Form | None = None
        self.page: list[str] = []
        self.message, self.alarm = "", False
        self.field = self.interrupted = False
        self._assessment: Assessment | None = None

    @property
    def model(self) -> Model:
        """The present layout, which nobody may change."""
        return self.history.model

    @property
    def assessment(self) -> Assessment:
        """The present layout's assessment. It is made when it is asked for, so a drag checks only what gets drawn."""
        model, known = self.model, self._assessment
        if known is None or known.model is not model:
            known = self._assessment = Assessment(model)
        return known

    @property
    def target(self) -> Target:
        """What a key acts on: the thing under the pointer, or else the selected one."""
        return self.existing(self.hovered) or self.existing(self.selected)

    def existing(self, target: Target) -> Target:
        """A node or a member, or nothing if an edit has removed it."""
        graph = self.model.graph
        there = graph.has_edge(*target) if len(target) == 2 else all(name in graph for name in target)
        return target if there else ()

    def say(self, message: str, *, alarm: bool = False) -> None:
        """Set the message, in the model's units. It may name a file, or a node that has just been deleted."""
        units = units_of(self.model, (*self.hovered, *self.selected, *self.storage.names))
        self.message, self.alarm = units.restate(message), alarm

    def let_go(self) -> None:
        """End any drag, with the node where it is."""
        if self.drag:
            self.drag = self.snap = None
            self.history.commit(self.model)

    def cancel(self) -> None:
        """Give up whatever is half done."""
        self.history.model = self.history.settled
        self.drag = self.snap = self.chain = self.form = None
        self.page = []
