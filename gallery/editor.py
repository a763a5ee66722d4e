"""The editor after a drag, over the elastic field and with the first layout kept. Events stand in for a hand."""

from pathlib import Path

from matplotlib.backend_bases import KeyEvent, MouseEvent

import stm

editor = stm.edit(stm.read(Path(__file__).with_name("deep_beam.toml")), show=False)
figure, canvas = editor.figure, editor.figure.canvas


def mouse(name, x, y):
    canvas.callbacks.process(name, MouseEvent(name, canvas, *editor.ax.transData.transform((x, y)), button=1))


for key in "kf":
    canvas.callbacks.process("key_press_event", KeyEvent("key_press_event", canvas, key))
mouse("button_press_event", 2300, 1800)
mouse("motion_notify_event", 2310, 1490)
mouse("button_release_event", 2310, 1490)

assert editor.model.position("C") == (2300, 1500)
assert round(editor.design.solution.forces["A", "B"], 1) == 1111.1  # 750 × 2000 / 1350
