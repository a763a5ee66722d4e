"""From matplotlib's events to commands. No error gets past here."""

import math
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backend_bases import MouseButton, key_press_handler

from .._base.boundary import Vector
from . import window
from .assessment import explained
from .commands import COMMANDS, add_node, extend_chain
from .draft import Draft, Drag
from .pointing import Snap, new_place, node_at, positions, snapped, target_at
from .underlay import Underlay
from .view import View

_TREMOR = 3.0  # pixels that the pointer may move in a click
_MODIFIERS = {"shift", "control", "ctrl", "alt", "super", "cmd", "meta", "caps_lock"}


class Controls:
    """The mouse and the keyboard of one editor.

    Args:
        close: closes the editor.
        protect: is called after each event but those within a drag, to keep a copy of the edits.

    Attributes:
        pointer: its place in the model; None when it is off the drawing.
    """

    def __init__(self, ax: Axes, draft: Draft, close: Callable[[], None], protect: Callable[[], None]) -> None:
        self.draft, self.close, self._protect = draft, close, protect
        self.pointer: Vector | None = None
        self._ax, self._canvas = ax, ax.figure.canvas
        self._view, self._underlay = View(ax, draft), Underlay(ax)
        self._busy = self._clicked = self._closed = False
        self._waiting: deque[tuple[Callable[[Any], bool], Any]] = deque()
        self._had_keys = window.take_keys(self._canvas)
        handlers = {
            "button_press_event": self._press,
            "motion_notify_event": self._move,
            "button_release_event": self._release,
            "scroll_event": self._scroll,
            "key_press_event": self._key,
        }
        # matplotlib holds a method weakly but a partial strongly, so the editor lives as long as its figure.
        connect: Any = self._canvas.mpl_connect
        self._connections = [connect(name, partial(self._handle, handler)) for name, handler in handlers.items()]
        self._connections.append(connect("close_event", lambda event: close()))
        self._connections.append(connect("draw_event", window.send_whole_frame))

    @property
    def pixel(self) -> float:
        """The length of a pixel, mm."""
        return self._view.pixel

    def fit(self) -> None:
        """Show the whole model."""
        self._view.fit()

    def announce(self, message: str) -> None:
        """Show a message now, before some long work."""
        self.draft.say(message)
        if window.is_live(self._canvas):
            self._canvas.draw()
            self._canvas.flush_events()

    def disconnect(self) -> None:
        """Stop listening, and give the keys back to matplotlib."""
        self._closed = True
        for connection in self._connections:
            self._canvas.mpl_disconnect(connection)
        if self._had_keys:
            window.return_keys(self._canvas)

    def run(self, action: Callable[[], bool], *, hurried: bool = False) -> None:
        """Do something, which says whether there is anything new to show, and then bring everything up to date."""
        draft, outline = self.draft, self.draft.model.outline
        busy, self._busy = self._busy, True
        try:
            if self._tried(action) and not self._closed:
                if not (hurried or draft.drag):
                    self._tried(self._protect)
                if draft.model.outline != outline:
                    self.fit()
                self._underlay.update(draft, self.announce)
                if not self._closed:
                    window.redraw(self._canvas, hurried=hurried)
        except KeyboardInterrupt:
            if not window.is_live(self._canvas):
                raise
            draft.interrupted = True
            draft.say("Interrupted.", alarm=True)
            self._canvas.draw_idle()
        finally:
            self._busy = busy

    def _tried(self, action: Callable[[], bool | None]) -> bool | None:
        try:
            return action()
        except Exception as error:
            self.draft.say(explained(error), alarm=True)
            return True

    def _handle(self, handler: Callable[[Any], bool], event: Any) -> None:
        """Events that come in the middle of some work wait their turn."""
        self._waiting.append((handler, event))
        while self._waiting and not (self._busy or self._closed):
            handler, event = self._waiting.popleft()
            self.run(partial(handler, event), hurried=self._passing(event))

    def _passing(self, event: Any) -> bool:
        """Whether an event is one of a stream, and finishes no edit."""
        if event.name == "key_press_event":
            return self.draft.form is not None and _plain(event.key or "") != "enter"
        return event.name in ("motion_notify_event", "scroll_event") and not self._lost(event)

    def _lost(self, event: Any) -> bool:
        """Whether a dragged node was let go where no event came from, as outside a notebook's figure."""
        return bool(self.draft.drag) and event.guiEvent is not None and not getattr(event, "buttons", True)

    def _point(self, event: Any) -> Vector | None:
        return (float(event.xdata), float(event.ydata)) if event.inaxes is self._ax else None

    def _locate(self, event: Any) -> None:
        draft, point = self.draft, self._point(event)
        self.pointer = point if point and self._view.shows(point) else None
        if not (draft.form or draft.drag):
            draft.hovered = target_at(draft.model, self.pointer, self.pixel) if self.pointer else ()

    def _press(self, event: Any) -> bool:
        draft = self.draft
        self._clicked = event.inaxes is self._ax
        if not self._clicked or event.button != MouseButton.LEFT or draft.form:
            return False
        draft.let_go()
        self._locate(event)
        draft.say("")
        if self._canvas.widgetlock.locked():
            draft.say("The toolbar's pan or zoom is on: switch it off to edit.")
        elif draft.page or self.pointer is None:
            draft.page = []
        elif draft.chain is not None:
            extend_chain(self)
        elif event.dblclick and len(draft.hovered) != 1:
            add_node(self)
        else:
            draft.selected = draft.hovered
            draft.drag = Drag(draft.hovered[0], self.pointer) if len(draft.hovered) == 1 else None
        return True

    def _move(self, event: Any) -> bool:
        draft = self.draft
        if self._lost(event):
            draft.let_go()
            return True
        if draft.drag:
            return self._drag(draft.drag, event)
        before = draft.hovered, draft.snap
        self._locate(event)
        if draft.chain is not None and self.pointer:
            node = node_at(draft.model, self.pointer, self.pixel)
            model = draft.model
            draft.snap = Snap(positions(model)[node[0]]) if node else new_place(model, self.pointer, self.pixel)
        return before != (draft.hovered, draft.snap)

    def _drag(self, drag: Drag, event: Any) -> bool:
        draft, start = self.draft, self.draft.history.settled
        pointer = self._point(event)
        if not pointer or pointer == drag.last:
            return False
        if not drag.last and math.dist(pointer, drag.grip) <= _TREMOR * self.pixel:
            return False
        drag.last = pointer
        x, y = start.position(drag.node)
        point = x + pointer[0] - drag.grip[0], y + pointer[1] - drag.grip[1]
        free = "shift" in (event.modifiers or ()) or (event.guiEvent is None and event.key == "shift")
        snap = Snap(point) if free else snapped(start, point, self.pixel, (drag.node,))
        if snap == draft.snap:
            return False
        model = start.copy()
        model.move_node(drag.node, x=snap.point[0], y=snap.point[1])
        draft.history.model, draft.snap = model, snap
        return True

    def _release(self, event: Any) -> bool:
        draft, drag = self.draft, self.draft.drag
        if drag is None or event.button not in (MouseButton.LEFT, None):
            return False
        try:
            self._drag(drag, event)
        finally:
            draft.let_go()
        if not self._view.shows(positions(draft.model)[drag.node]):
            self.fit()
        return True

    def _scroll(self, event: Any) -> bool:
        self._locate(event)
        if self.pointer and not self.draft.drag:
            self._view.zoom(self.pointer, 0.8 ** min(max(event.step, -3), 3))
        return self.pointer is not None

    def _key(self, event: Any) -> bool:
        draft, key = self.draft, _plain(event.key or "")
        alone = len(self._canvas.figure.axes) == 1
        if not (alone or draft.form or event.inaxes is self._ax or (self._clicked and event.inaxes is None)):
            if self._had_keys:
                key_press_handler(event)
            return False
        if not key or set(key.split("+")) <= _MODIFIERS:
            return False
        if draft.form:
            self._fill(key)
            return True
        reading, occupied = bool(draft.page), bool(draft.page or draft.drag or draft.chain is not None)
        command = COMMANDS.get(key)
        draft.say("")
        if key == "escape" and occupied:
            draft.cancel()
            return True
        draft.let_go()
        page = draft.page
        draft.cancel()
        self._locate(event)
        if command:
            command(self)
        if reading and draft.page == page:  # the key that opened a page also shuts it
            draft.page = []
        return True

    def _fill(self, key: str) -> None:
        draft, form = self.draft, self.draft.form
        assert form
        draft.say("")
        if key == "enter":
            form.accept()
        elif key != "escape":
            form.press(key)
            return
        if draft.form is form:  # accepting one may ask another
            draft.form = None


def _plain(key: str) -> str:
    """A key's name as `COMMANDS` has it, whatever the backend and the platform call it."""
    key = key.replace("cmd+", "ctrl+").replace("super+", "ctrl+").replace("control+", "ctrl+")
    if "shift+" in key and len(last := key.rsplit("+", 1)[1]) == 1:
        return key.replace("shift+", "")[:-1] + last.upper()
    return {"return": "enter", "kp_enter": "enter"}.get(key, key)
