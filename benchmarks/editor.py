"""One step of dragging a node of a 20-member model, against checking it and drawing it in a new figure."""

from itertools import count

import stm

from .layout import beam
from .timing import Result, compare


def run():
    from matplotlib import pyplot
    from matplotlib.backend_bases import MouseEvent

    editor = stm.edit(beam(), show=False)
    canvas, steps, frames = editor.figure.canvas, count(), []
    x, y = editor.model.position("t0")

    def send(name, point, button=None):
        canvas.callbacks.process(name, MouseEvent(name, canvas, *editor.ax.transData.transform(point), button))

    def afresh():
        figure = stm.plot(stm.check(editor.model)).figure
        figure.canvas.draw()
        pyplot.close(figure)

    def step():
        """The event, the check and the whole picture, each time at a place where the node has not been."""
        row, column = divmod(next(steps), 6)
        send("motion_notify_event", (x - 200 - 100 * column, y - 100 * row - 100))

    canvas.draw()
    canvas.mpl_connect("draw_event", lambda event: frames.append(editor.design))
    send("button_press_event", (x, y), 1)
    frames.clear()
    timing = compare(afresh, step, pairs=21)
    if not all(frames) or len({design.model.position("t0") for design in frames}) != 22:
        raise SystemExit("A step of the drag was not checked and drawn.")
    yield Result("drag step / check and draw afresh, 20 members", timing.ratio, at_most=1 / 3, note=timing)
