"""A hand on the mouse and the keyboard of an editor."""

import numpy as np
from matplotlib.backend_bases import KeyEvent, MouseEvent

import stm


class Hand:
    """Sends events at places in the model. Unless it is `watching`, only `reads` and `pixels` draw."""

    def __init__(self, model=None, *, editor=None, watching=False):
        self.editor = editor or stm.edit(model, show=False)
        self.canvas, self.at = self.editor.figure.canvas, (0, 0)
        if not watching:
            self.canvas.draw_idle = lambda: None

    @property
    def model(self):
        return self.editor.model

    def mouse(self, name, point, **options):
        self.at = tuple(self.editor.ax.transData.transform(point))
        self.canvas.callbacks.process(name, MouseEvent(name, self.canvas, *self.at, **options))

    def move(self, point, **options):
        self.mouse("motion_notify_event", point, **options)

    def grab(self, point, **options):
        self.mouse("button_press_event", point, button=1, **options)

    def drop(self, point):
        self.mouse("button_release_event", point, button=1)

    def click(self, *points):
        for point in points:
            self.grab(point)
            self.drop(point)

    def drag(self, start, end, **options):
        self.grab(start)
        self.move(np.mean([start, end], axis=0), **options)
        self.move(end, **options)
        self.drop(end)

    def press(self, *keys, at=None):
        if at is not None:
            self.move(at)
        for key in keys:
            self.canvas.callbacks.process("key_press_event", KeyEvent("key_press_event", self.canvas, key, *self.at))

    def fill(self, *texts):
        """Type into a form's blanks in turn, and accept it. None passes one by, and "" empties it."""
        for text in texts:
            self.press(*(() if text is None else text or ["delete"]), "tab")
        self.press("enter")

    def reads(self, *, draw=True):
        """The words on the screen, by their role."""
        if draw:
            self.canvas.draw()
        texts = [text for text in self.editor.ax.texts if text.get_visible()]
        return {text.get_label()[1:]: " ".join(text.get_text().split()) for text in texts}

    def pixels(self):
        self.canvas.draw()
        return np.array(self.canvas.buffer_rgba())

    def colour(self, pixels, x, y):
        return "#{:02x}{:02x}{:02x}".format(*pixels[len(pixels) - 1 - int(y), int(x)])
