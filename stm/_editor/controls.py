"""From matplotlib's events to commands. No error gets past here."""

import math
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backend_bases import MouseButton, key_press_handler

from .._model.boundary import Vector
from . import window
from .assessment import explained
from .commands import COMMANDS, add_node, extend_chain
from .pointing import Snap, new_place, node_at, positions, snapped, target_at
from .session import Drag, Session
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

    def __init__(self, ax: Axes, session: Session, close: Callable[[], None], protect: Callable[[], None]) -> None:
        self.session, self._close, self._protect = session, close, protect
        self.pointer: Vector | None = None
        self._ax, self._canvas = ax, ax.figure.canvas
        self._view, self._underlay = View(ax, session), Underlay(ax)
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

    @property
    def pixel(self) -> float:
        """The length of one, mm."""
        return self._view.pixel

    def fit(self) -> None:
        """Show the whole model."""
        self._view.fit()

    def close(self) -> None:
        """Close the editor."""
        self._close()

    def announce(self, message: str) -> None:
        """Show a message now, before some long work."""
        self.session.say(message)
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
        session, outline = self.session, self.session.model.outline
        busy, self._busy = self._busy, True
        try:
            if self._tried(action) and not self._closed:
                if not (hurried or session.drag):
                    self._tried(self._protect)
                if session.model.outline != outline:
                    self.fit()
                self._underlay.update(session, self.announce)
                if not self._closed:
                    window.redraw(self._canvas, hurried=hurried)
        except KeyboardInterrupt:
            if not window.is_live(self._canvas):
                raise
            session.interrupted = True
            session.say("Interrupted.", alarm=True)
            self._canvas.draw_idle()
        finally:
            self._busy = busy

    def _tried(self, action: Callable[[], bool | None]) -> bool | None:
        try:
            return action()
        except Exception as error:
            self.session.say(explained(error), alarm=True)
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
            return self.session.form is not None and _plain(event.key or "") != "enter"
        return event.name in ("motion_notify_event", "scroll_event") and not self._lost(event)

    def _lost(self, event: Any) -> bool:
        """Whether a dragged node was let go where no event came from, as outside a notebook's figure."""
        return bool(self.session.drag) and event.guiEvent is not None and not getattr(event, "buttons", True)

    def _point(self, event: Any) -> Vector | None:
        return (float(event.xdata), float(event.ydata)) if event.inaxes is self._ax else None

    def _locate(self, event: Any) -> None:
        session, point = self.session, self._point(event)
        self.pointer = point if point and self._view.shows(point) else None
        if not (session.form or session.drag):
            session.hovered = target_at(session.model, self.pointer, self.pixel) if self.pointer else ()

    def _press(self, event: Any) -> bool:
        session = self.session
        self._clicked = event.inaxes is self._ax
        if not self._clicked or event.button != MouseButton.LEFT or session.form:
            return False
        session.let_go()
        self._locate(event)
        session.say("")
        if self._canvas.widgetlock.locked():
            session.say("The toolbar's pan or zoom is on: switch it off to edit.")
        elif session.page or self.pointer is None:
            session.page = []
        elif session.chain is not None:
            extend_chain(self)
        elif event.dblclick and len(session.hovered) != 1:
            add_node(self)
        else:
            session.selected = session.hovered
            session.drag = Drag(session.hovered[0], self.pointer) if len(session.hovered) == 1 else None
        return True

    def _move(self, event: Any) -> bool:
        session = self.session
        if self._lost(event):
            session.let_go()
            return True
        if session.drag:
            return self._drag(session.drag, event)
        before = session.hovered, session.snap
        self._locate(event)
        if session.chain is not None and self.pointer:
            node = node_at(session.model, self.pointer, self.pixel)
            session.snap = (
                Snap(positions(session.model)[node[0]]) if node else new_place(session.model, self.pointer, self.pixel)
            )
        return before != (session.hovered, session.snap)

    def _drag(self, drag: Drag, event: Any) -> bool:
        session, start = self.session, self.session.history.settled
        pointer = self._point(event)
        if (
            not pointer
            or pointer == drag.last
            or (not drag.last and math.dist(pointer, drag.grip) <= _TREMOR * self.pixel)
        ):
            return False
        drag.last = pointer
        x, y = start.position(drag.node)
        point = x + pointer[0] - drag.grip[0], y + pointer[1] - drag.grip[1]
        free = "shift" in (event.modifiers or ()) or (event.guiEvent is None and event.key == "shift")
        snap = Snap(point) if free else snapped(start, point, self.pixel, (drag.node,))
        if snap == session.snap:
            return False
        model = start.copy()
        model.move_node(drag.node, x=snap.point[0], y=snap.point[1])
        session.history.model, session.snap = model, snap
        return True

    def _release(self, event: Any) -> bool:
        session, drag = self.session, self.session.drag
        if drag is None or event.button not in (MouseButton.LEFT, None):
            return False
        try:
            self._drag(drag, event)
        finally:
            session.let_go()
        if not self._view.shows(positions(session.model)[drag.node]):
            self.fit()
        return True

    def _scroll(self, event: Any) -> bool:
        self._locate(event)
        if self.pointer and not self.session.drag:
            self._view.zoom(self.pointer, 0.8 ** min(max(event.step, -3), 3))
        return self.pointer is not None

    def _key(self, event: Any) -> bool:
        session, key = self.session, _plain(event.key or "")
        alone = len(self._canvas.figure.axes) == 1
        if not (alone or session.form or event.inaxes is self._ax or (self._clicked and event.inaxes is None)):
            if self._had_keys:
                key_press_handler(event)
            return False
        if not key or set(key.split("+")) <= _MODIFIERS:
            return False
        if session.form:
            self._fill(key)
            return True
        reading, occupied = bool(session.page), bool(session.page or session.drag or session.chain is not None)
        command = COMMANDS.get(key)
        session.say("")
        if key == "escape" and occupied:
            session.cancel()
            return True
        session.let_go()
        page = session.page
        session.cancel()
        self._locate(event)
        if command:
            command(self)
        if reading and session.page == page:  # the key that opened a page also shuts it
            session.page = []
        return True

    def _fill(self, key: str) -> None:
        session, form = self.session, self.session.form
        assert form
        session.say("")
        if key == "enter":
            form.accept()
        elif key != "escape":
            form.press(key)
            return
        if session.form is form:  # accepting one may ask another
            session.form = None


def _plain(key: str) -> str:
    """A key's name as `COMMANDS` has it, whatever the backend and the platform call it."""
    key = key.replace("cmd+", "ctrl+").replace("super+", "ctrl+").replace("control+", "ctrl+")
    if "shift+" in key and len(last := key.rsplit("+", 1)[1]) == 1:
        return key.replace("shift+", "")[:-1] + last.upper()
    return {"return": "enter", "kp_enter": "enter"}.get(key, key)
