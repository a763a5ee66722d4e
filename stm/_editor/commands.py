"""What each key does. A command that is refused raises `ModelError`, and leaves the model as it was."""

import itertools
import os
import string
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple, Protocol

from .._base.boundary import Vector
from .._base.errors import ModelError
from .._base.text import label
from .._files import disk
from .._layout.balance import balance
from .._layout.compare import compare
from .._layout.freedom import NothingFree
from .._layout.generate import generate
from .._layout.optimise import optimise
from .._model.model import Model
from .._model.parts import Name
from . import properties
from .draft import Draft
from .forms import Blank, Form
from .pointing import grid_step, new_place, node_at


class Screen(Protocol):
    """What commands need of the screen."""

    draft: Draft
    pointer: Vector | None
    close: Callable[[], None]

    @property
    def pixel(self) -> float: ...
    def announce(self, message: str) -> None: ...
    def fit(self) -> None: ...


def node_there(screen: Screen, model: Model) -> Name:
    """The node under the pointer. If there is none, one is added to `model`."""
    if screen.pointer is None:
        raise ModelError("The pointer is not on the drawing: put it where the node is to be.")
    point = new_place(model, screen.pointer, screen.pixel).point
    if found := node_at(model, screen.pointer, screen.pixel) or node_at(model, point, screen.pixel / 100):
        return found[0]
    names = itertools.chain(string.ascii_uppercase, (f"N{count}" for count in itertools.count(1)))
    name = next(name for name in names if name not in model.graph)
    model.add_node(name, *point)
    return name


def add_node(screen: Screen) -> None:
    """Add a node under the pointer."""
    draft, model = screen.draft, screen.draft.model.copy()
    name = node_there(screen, model)
    draft.selected = (name,)
    draft.say(f"Added node {name}." if draft.history.commit(model) else f"Node {name} is there already.")


def extend_chain(screen: Screen) -> None:
    """Take a click while members are being drawn."""
    draft, model = screen.draft, screen.draft.model.copy()
    start, end = draft.existing(draft.chain or ()), node_there(screen, model)
    if start and start != (end,) and not model.graph.has_edge(start[0], end):
        model.add_member(start[0], end)
        draft.say(f"Added member {label((start[0], end))}. Click where the next one ends, or press Esc.")
    draft.history.commit(model)
    draft.chain = draft.selected = (end,)


def _draw_members(screen: Screen) -> None:
    draft = screen.draft
    hovered = draft.existing(draft.hovered)
    draft.chain = hovered if len(hovered) == 1 else ()


def _node(draft: Draft) -> Name:
    for target in map(draft.existing, (draft.hovered, draft.selected)):
        if len(target) == 1:
            return target[0]
    raise ModelError("That key acts on a node: point at one, or click it first.")


def _delete(screen: Screen) -> None:
    draft, target, model = screen.draft, screen.draft.target, screen.draft.model.copy()
    if not target:
        raise ModelError("There is nothing to delete: point at a node or a member, or click it first.")
    if len(target) == 1:
        model.remove_node(*target)
    else:
        model.remove_member(*target)
    draft.history.commit(model)
    draft.say(f"Deleted {f'node {target[0]}' if len(target) == 1 else f'member {label(target)}'}.")


def _ask(form: Callable[[Model, Name, properties.Done], Form], screen: Screen) -> None:
    draft = screen.draft
    draft.selected = (_node(draft),)
    draft.form = form(draft.model, draft.selected[0], draft.history.commit)


def _properties(screen: Screen) -> None:
    draft, target = screen.draft, screen.draft.target
    draft.selected = target
    if len(target) == 2:
        draft.form = properties.member_form(draft.model, target[0], target[1], draft.history.commit)
    elif target:
        _ask(properties.node_form, screen)
    else:
        draft.form = properties.model_form(draft.model, draft.history.commit)


def _unload(screen: Screen) -> None:
    draft, node, model = screen.draft, _node(screen.draft), screen.draft.model.copy()
    model.remove_loads(node=node)
    draft.say(f"Removed the loads at {node}." if draft.history.commit(model) else f"Node {node} has no load.")


def _unsupport(screen: Screen) -> None:
    draft, node, model = screen.draft, _node(screen.draft), screen.draft.model.copy()
    model.remove_support(node)
    draft.history.commit(model)
    draft.say(f"Removed the support at {node}.")


def _free(axis: str, screen: Screen) -> None:
    draft, node, model = screen.draft, _node(screen.draft), screen.draft.model.copy()
    before = model.graph.nodes[node].get("move", "")
    axes = "".join(sorted({*before} ^ {axis}))
    model.update_node(node, move=axes or None)
    draft.history.commit(model)
    bounds = "" if isinstance(before, str) else " Its bounds are gone: undo brings them back."
    draft.say(f"Balance and optimise may {f'move {node} in {axes}' if axes else f'not move {node}'}.{bounds}")


def _nudge(right: int, up: int, screen: Screen) -> None:
    draft, model = screen.draft, screen.draft.model.copy()
    # The node leaves the pointer as it moves, so the selected one comes first.
    node = draft.selected[0] if len(draft.existing(draft.selected)) == 1 else _node(draft)
    (x, y), step = model.position(node), grid_step(model, screen.pixel)
    model.move_node(node, x=x + right * step, y=y + up * step)
    draft.selected, draft.hovered = (node,), ()
    draft.history.commit(model)


def _undo(screen: Screen) -> None:
    screen.draft.say("Undone." if screen.draft.history.undo() else "There is nothing to undo.")


def _redo(screen: Screen) -> None:
    screen.draft.say("Redone." if screen.draft.history.redo() else "There is nothing to redo.")


def _lay_out(doing: str, done: str, work: Callable[[Model], Model], screen: Screen) -> None:
    draft = screen.draft
    screen.announce(f"{doing}…")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # the model's own warnings say the same
            model = work(draft.model.copy())
    except NothingFree:
        raise ModelError("No node is free to move: point at one, and press x or y to free it.") from None
    changed = draft.history.commit(model)
    draft.say(" ".join([f"{done}." if changed else f"{doing} changed nothing.", *model.warnings]))


def _field(screen: Screen) -> None:
    screen.draft.field = not screen.draft.field


def _keep(screen: Screen) -> None:
    draft = screen.draft
    name = next((name for name, kept in draft.kept.items() if kept.model == draft.model), None)
    if name is None:
        name = f"Layout {len(draft.kept) + 1}"
        draft.kept[name] = draft.assessment
    draft.say(f"Kept as {name}, and drawn dotted. c compares, and its number brings it back.")


def _recall(number: int, screen: Screen) -> None:
    draft, name = screen.draft, f"Layout {number}"
    if name not in draft.kept:
        raise ModelError(f"There is no {name}: k keeps the present layout.")
    draft.history.commit(draft.kept[name].model)
    draft.say(f"This is {name}. Undo returns to the layout before.")


def _compare(screen: Screen) -> None:
    draft = screen.draft
    if not draft.kept:
        raise ModelError("No layout is kept to compare with: k keeps the present one.")
    models = {name: kept.model for name, kept in draft.kept.items()}
    draft.page = str(compare({**models, "Present": draft.model})).splitlines()


def _why(screen: Screen) -> None:
    screen.draft.page = screen.draft.assessment.findings()


def _save(screen: Screen) -> None:
    draft, path = screen.draft, screen.draft.storage.path
    if path is None:
        _save_as(screen)
    else:
        _write(draft, path)


def _save_as(screen: Screen) -> None:
    draft, stem = screen.draft, screen.draft.storage.stem
    name = Blank("file", f"{stem.name}.toml", draft.model.units, hint=".toml, .json or .xlsx")

    def accept() -> None:
        _write(draft, stem.parent / os.path.expanduser(disk.path_of(name.value)))

    draft.form = Form(f"Save in {stem.parent}", [name], accept)


def _write(draft: Draft, path: Path) -> None:
    def write() -> None:
        draft.storage.save(draft.model, path)
        draft.say(f"Saved {path}.")

    if not draft.storage.would_destroy(path):
        write()
        return
    answer = Blank("replace it", "no", draft.model.units, hint="yes or no")

    def accept() -> None:
        if properties.says_yes(answer):
            write()
        else:
            draft.say("Not saved: Ctrl+Shift+S saves under another name.", alarm=True)

    why = "has been changed by something else" if path == draft.storage.path else "exists already"
    draft.form = Form(f"{path.name} {why}", [answer], accept)


def _escape(screen: Screen) -> None:
    screen.draft.selected = ()


def _help(screen: Screen) -> None:
    rows = [*_MOUSE, *((key.caption, key.help) for key in _KEYS if key.help)]
    lead = "Keys act on what is under the pointer, or else on what was last clicked."
    screen.draft.page = [lead, "", *(f"{caption:<16}{text}" for caption, text in rows)]


class _Key(NamedTuple):
    names: str
    command: Callable[[Screen], None]
    caption: str = ""
    help: str = ""


_MOUSE = (
    ("drag", "move a node; it snaps to other nodes and the grid, but not with Shift"),
    ("wheel", "zoom; the grid follows"),
)
_KEYS = (
    _Key("left", partial(_nudge, -1, 0), "arrows", "move the node by a step of the grid"),
    _Key("right", partial(_nudge, 1, 0)),
    _Key("up", partial(_nudge, 0, 1)),
    _Key("down", partial(_nudge, 0, -1)),
    _Key("n", add_node, "n", "add a node, as a double click does"),
    _Key("m", _draw_members, "m", "draw members: click node after node, then Esc"),
    _Key("delete backspace d", _delete, "Delete, d", "delete the node or member"),
    _Key("l", partial(_ask, properties.load_form), "l, Shift+L", "place or change a load; remove it"),
    _Key("L", _unload),
    _Key("s", partial(_ask, properties.support_form), "s, Shift+S", "place or change a support; remove it"),
    _Key("S", _unsupport),
    _Key("enter e", _properties, "Enter, e", "type the values of the node or member; on nothing, the model's"),
    _Key("x", partial(_free, "x"), "x, y", "free or fix the node in x or y, for balance and optimise"),
    _Key("y", partial(_free, "y")),
    _Key("b", partial(_lay_out, "Balancing", "Balanced", balance), "b, o, g", "balance; optimise; generate a truss"),
    _Key("o", partial(_lay_out, "Optimising", "Optimised", optimise)),
    _Key("g", partial(_lay_out, "Generating", "Generated", partial(generate, progress=False))),
    _Key("ctrl+z u", _undo, "Ctrl+Z, Ctrl+Y", "undo; redo (also u and r)"),
    _Key("ctrl+y ctrl+Z r", _redo),
    _Key("f", _field, "f", "show or hide the elastic field"),
    _Key("k", _keep, "k, c, 1 to 9", "keep this layout; compare the kept ones; bring one back"),
    _Key("c", _compare),
    *(_Key(str(number), partial(_recall, number)) for number in range(1, 10)),
    _Key("w", _why, "w", "why: what fails, what is unchecked, and the warnings"),
    _Key("v home", lambda screen: screen.fit(), "v, Home", "view the whole model"),
    _Key("ctrl+s", _save, "Ctrl+S", "save; with Shift, under another name"),
    _Key("ctrl+S", _save_as),
    _Key("ctrl+w ctrl+q", lambda screen: screen.close(), "Ctrl+W", "close; unsaved edits stay in a recovery file"),
    _Key("h ? f1", _help, "h, ?", "this help"),
    _Key("escape", _escape),
)
COMMANDS = {name: key.command for key in _KEYS for name in key.names.split()}
