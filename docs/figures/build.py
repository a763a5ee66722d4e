"""Draw the figures of the manual again: `python docs/figures/build.py`.

Each is a design drawn by `stm.plot`, with dimensions added from that design's own results. The site draws them afresh
each time that it is built. The pictures beside this script are for reading the manual in the repository.
"""

import math
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Arc
from PIL import Image

import stm

HERE = Path(__file__).parent
MATERIALS = {"thickness": 300, "concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}
INK = "#1a1a1a"
LETTERING = {"color": INK, "fontsize": 10, "ha": "center", "va": "center", "zorder": 30}
BACKING = {"facecolor": "white", "edgecolor": "none", "alpha": 0.9, "pad": 1.5}


def deep_beam(**tie):
    """The beam of the README, with any further options for its tie."""
    model = stm.read(HERE.parents[1] / "gallery" / "deep_beam.toml")
    model.update_member("A", "B", **tie)
    return model


def rectangle(width, height):
    return stm.Model(outline=[(0, 0), (width, 0), (width, height), (0, height)], **MATERIALS)


def panels(rows, columns, size):
    figure = Figure(figsize=size, layout="constrained")
    figure.get_layout_engine().set(h_pad=0.1)
    return figure, figure.subplots(rows, columns, squeeze=False).ravel()


def draw(ax, design, title, window, **options):
    """The part of a design that lies in a window of (left, bottom, right, top), with no words but a title."""
    stm.plot(design, ax, title="", labels=False, key=False, **options)
    for text in ax.texts:
        if len(text.get_text()) > 20:  # the caption and the notes, but not the scale
            text.set(alpha=0, bbox=None)
    ax.set(xlim=window[::2], ylim=window[1::2])
    ax.set_title(title, fontsize=11, fontweight="bold")


def write(ax, point, text):
    ax.text(*point, text, bbox=BACKING, **LETTERING)


def thin_line(ax, start, end):
    ax.plot(*np.transpose([start, end]), color=INK, linewidth=0.4, zorder=29)


def dimension(ax, start, end, text, shift=(0, 0), beside=(0, 0)):
    """A dimension line, moved by `shift` from the points that it measures. Its text lies `beside` its middle."""
    ends = np.add([start, end], shift)
    arrow = {"arrowstyle": "<|-|>", "color": INK, "linewidth": 0.8, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 8}
    ax.annotate("", *ends, arrowprops=arrow, zorder=29)
    for point, moved in zip((start, end), ends, strict=True):
        thin_line(ax, point, moved)
    write(ax, ends.mean(0) + beside, text)


def direction(design, start, end):
    span = np.subtract(design.model.position(end), design.model.position(start))
    return span / np.linalg.norm(span)


def strut_width(ax, design, node, other, distance, prefix=""):
    """Dimension a strut's width at one node, square to its axis and `distance` along it."""
    along = direction(design, node, other)
    across, centre = np.array([-along[1], along[0]]), design.model.position(node)
    width = design.strut_widths[node, other][0]
    # The strut's face is the side of the zone that is turned towards it and is as wide as it is.
    corners = np.array(design.zones[node].exterior.coords)
    sides = [corners[k : k + 2] for k in range(len(corners) - 1)]
    faces = [side for side in sides if math.isclose(np.ptp(side @ across), width, abs_tol=0.5)]
    face = max(faces, key=lambda side: side.mean(0) @ along)
    ends = [corner + (distance - (corner - centre) @ along) * along for corner in face]
    for corner, end in zip(face, ends, strict=True):
        thin_line(ax, corner, end)
    dimension(ax, *ends, f"{prefix}{width:.0f}")


def nodal_zones():
    figure, (support, load, shared) = panels(1, 3, (11, 3.7))
    design = stm.check(deep_beam())

    draw(support, design, "A plate, a tie and a strut", (-230, -330, 1070, 900))
    left, bottom, right, top = design.zones["A"].bounds
    dimension(support, (left, bottom), (right, bottom), f"a = {right - left:.0f}", (0, -130), (330, 0))
    dimension(support, (left, bottom), (left, top), f"u = {top - bottom:.0f}", (-190, 0))
    strut_width(support, design, "A", "C", 480, "w = ")
    run, rise = direction(design, "A", "C")
    angle = math.degrees(math.atan2(rise, run))
    support.add_patch(Arc(design.model.position("A"), 520, 520, theta2=angle, color=INK, zorder=29))
    write(support, (600, 235), "θ")

    draw(load, design, "No tie: the room sets the depth", (1550, 950, 3050, 2370))
    left, bottom, right, top = design.zones["C"].bounds
    dimension(load, (left, top), (right, top), f"a = {right - left:.0f}", (0, 130), (-410, 0))
    dimension(load, (2300, bottom), (2300, top), f"{top - bottom:.0f}", (570, 0))
    strut_width(load, design, "C", "A", 520, "w = ")

    model = deep_beam()
    model.remove_loads()
    model.add_node("D", 900, 1800)
    model.add_load("D", fy=-400, plate=300)
    model.add_load("C", fy=-1000, plate=500)
    for other in "AC":
        model.add_member("D", other, kind="strut")
    design = stm.check(model)
    draw(shared, design, "Two struts share the plate", (-230, -330, 1070, 900))
    for other in "CD":
        strut_width(shared, design, "A", other, 560)
    return figure


def strut_widths():
    model = rectangle(4600, 1700)
    for name, x, y in (("A", 300, 120), ("B", 4300, 120), ("C", 1600, 1580), ("D", 3000, 1580)):
        model.add_node(name, x, y)
    for start, end in ("AC", "CD", "DB"):
        model.add_member(start, end, kind="strut")
    model.add_member("A", "B", kind="tie", width=240)
    model.add_support("A", fix="xy", plate=500)
    model.add_support("B", fix="y", plate=500)
    for node in "CD":
        model.add_load(node, fy=-700, plate=250)
    design = stm.check(model)
    assert design.transverse_tension["C", "D"] == 0 < design.transverse_tension["A", "C"]

    figure, (ax,) = panels(1, 1, (9, 4.4))
    draw(ax, design, "", (-150, -480, 4750, 2000))
    strut_width(ax, design, "A", "C", 330)
    strut_width(ax, design, "C", "A", 200)
    strut_width(ax, design, "C", "D", 400)
    write(ax, (2450, 1580), "prism")
    write(ax, (3650, 850), "bottle")
    return figure


def bottles():
    figure, axes = panels(1, 2, (10, 5.4))
    plate, length = 400, 2600
    for ax, room, title in zip(axes, (900, 2800), ("Little room: b ≤ H/2", "Ample room: b > H/2"), strict=True):
        model, middle, low, high = rectangle(room, length + 200), room / 2, 100, length + 100
        model.add_node("A", middle, low)
        model.add_node("B", middle, high)
        model.add_member("A", "B", kind="strut")
        model.add_support("A", fix="xy", plate=plate)
        model.add_load("B", fy=-1000, plate=plate)
        design = stm.check(model)
        draw(ax, design, title, (middle - 2150, -560, middle + 1950, 3200), extents=True)
        reach = min(room, length / 2)
        dimension(ax, (0, 1400), (room, 1400), f"b = {room}")
        dimension(ax, (middle, low), (middle, high), f"H = {length}", (-middle - 400, 0))
        dimension(ax, (middle - plate / 2, 0), (middle + plate / 2, 0), f"a = {plate}", (0, -330), (540, 0))
        dimension(ax, (room, high - 0.9 * reach), (room, high - 0.1 * reach), "0.8·h", (250, 0))
        tension = f"T = {design.transverse_tension['A', 'B']:.0f} kN"
        for level in (low + reach / 2, high - reach / 2):
            dimension(ax, (middle - 420, level), (middle + 420, level), tension, beside=(0, 130))
    return figure


def anchorages():
    figure, axes = panels(2, 3, (10.5, 6.2))
    window = (-120, -260, 1000, 720)
    ends = {
        '"straight"': "straight",
        '"bend"': "bend",
        '"hook"': "hook",
        '"loop"': "loop",
        "stm.AnchorPlate(300, 300)": stm.AnchorPlate(300, 300),
    }
    for ax, (title, anchorage) in zip(axes, ends.items(), strict=False):
        model = deep_beam(bars="6x16", anchorage=anchorage)
        model.remove_loads()
        model.add_load("C", fy=-800, plate=500)
        design = stm.check(model)
        assert design.ok, design.governing
        draw(ax, design, title, window)
        if anchorage == "straight":
            room = next(check.resistance for check in design.checks if check.kind == "anchorage")
            start = design.zones["A"].bounds[2]
            dimension(ax, (start - room, 300), (start, 300), f"{room:.0f} available", (0, 230), (0, 60))
            thin_line(ax, (start, 0), (start, 300))

    design = stm.check(stm.templates.deep_beam(span=4000, height=1200, load=700, layout="truss", **MATERIALS))
    stirrups = next(tie for tie in design.ties if tie.ends[0].anchorage == "link")
    x, _ = design.model.position(stirrups.nodes[0])
    draw(axes[-1], design, '"link"', (x - 900, -300, x + 900, 1275))
    return figure


def free_body():
    model = deep_beam(bars="4x12")
    model.remove_loads()
    model.add_load("C", fy=-200, plate=500)
    model.add_line_load((300, 0), (4300, 0), fy=-400)
    design = stm.check(model)
    assert [check.status for check in design.checks if check.kind == "free-body"] == ["fail"]

    figure, (ax,) = panels(1, 1, (8.5, 6))
    stm.plot(design, ax, title="A tie that was sized for the lumped loads alone")
    return figure


FIGURES = (nodal_zones, strut_widths, bottles, anchorages, free_body)


def draw_all(folder):
    """Save every figure in a folder. A palette makes the files a third of the size."""
    for make in FIGURES:
        path = Path(folder) / f"{make.__name__}.png"
        make().savefig(path, dpi=100)
        with Image.open(path) as picture:
            small = picture.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE)
        small.save(path, optimize=True)


if __name__ == "__main__":
    draw_all(HERE)
