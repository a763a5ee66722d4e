"""Reading a drawing back from its axes, and the models that several drawing tests share."""

from itertools import combinations

import numpy as np
from builders import MATERIALS, deep_beam, rectangle, trapezoid, truss
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import stm


def blank(width=8, height=5, **options):
    figure = Figure(figsize=(width, height), **options)
    FigureCanvasAgg(figure)
    return figure


def drawn(thing, **options):
    return stm.plot(thing, blank().add_subplot(), **options)


def texts(ax, role=None):
    """What is written on the axes; `role` is "member", "node", "load", "note" and so on."""
    return [text.get_text() for text in ax.texts if text.get_visible() and role in (None, text.get_label()[1:])]


def artists(ax, name):
    return [artist for artist in ax.collections if artist.get_label() == f"_{name}"]


def bounds(ax, name):
    """(x0, y0, x1, y1) of each line or area of one name."""
    paths = [path.vertices for artist in artists(ax, name) for path in artist.get_paths()]
    return sorted(tuple(np.round([*points.min(0), *points.max(0)], 3).tolist()) for points in paths)


def collisions(figure, renderer=None):
    """The pairs of texts that overlap, and the texts that leave their axes."""
    boxes, faults = [], []
    for ax in figure.axes:
        for text in (*ax.texts, ax.title):
            if text.get_visible() and text.get_text():
                box = text.get_window_extent(renderer)
                boxes.append((text.get_text(), box))
                if not all(ax.bbox.padded(1).contains(*corner) for corner in box.corners()):
                    faults.append(text.get_text())
    return faults + [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]


def crowded_trapezoid():
    """Both diagonals, whose midpoints coincide, and a 100 mm stub at C."""
    model = trapezoid(outline=rectangle(-300, -200, 6300, 1800))
    model.add_node("S", 2000, 1600)
    for start, end in ("AD", "CB", "CS"):
        model.add_member(start, end)
    return model


def wall():
    """An opening, line loads of two cases, and self-weight."""
    nodes = {"A": (250, 200), "B": (5750, 200), "C": (1500, 3000), "D": (4500, 3000)}
    shape = {"outline": rectangle(0, 0, 6000, 3400), "openings": [rectangle(2300, 900, 3700, 2200)]}
    model = truss(nodes, "AC CD DB AB", thickness=250, **shape, **MATERIALS)
    model.add_support("A", "xy", plate=400)
    model.add_support("B", "y", plate=400)
    model.add_line_load((0, 3400), (6000, 3400), fy=-100, case="G")
    model.add_line_load((0, 3400), (6000, 3400), fy=-60, case="Q")
    model.add_self_weight()
    return model


def pile_cap():
    """Four piles: each tie carries 500 × 600/800 = 375 kN."""
    piles = {"A": (-600, -600, 100), "B": (600, -600, 100), "C": (600, 600, 100), "D": (-600, 600, 100)}
    shape = {"outline": rectangle(-1100, -1100, 1100, 1100), "thickness": 1000}
    model = truss({**piles, "T": (0, 0, 900)}, "AB BC CD DA AT BT CT DT", **shape, **MATERIALS)
    for name, fix in zip(piles, ("xyz", "yz", "z", "z"), strict=True):
        model.add_support(name, fix, plate=400)
    model.add_load("T", fz=-2000, plate=500)
    return model


def girder(panels):
    """Four members a panel."""
    model = stm.Model()
    for k in range(panels + 1):
        model.add_node(f"b{k}", 1000 * k, 0)
        model.add_node(f"t{k}", 1000 * k, 1500)
        model.add_member(f"b{k}", f"t{k}")
        for start, end in ("bb", "tt", "tb") if k else ():
            model.add_member(f"{start}{k - 1}", f"{end}{k}")
    model.add_support("b0", "xy")
    model.add_support(f"b{panels}", "y")
    model.add_load(f"t{panels // 2}", fy=-100)
    return model


def hung_beam(**settings):
    """The deep beam as a truss, with a hanger in the middle of each shear span."""
    model = deep_beam(**settings)
    model.remove_member("A", "C")
    model.remove_member("C", "B")
    for name, x, y in (("D", 1300, 1800), ("E", 1300, 150), ("F", 3300, 1800), ("G", 3300, 150)):
        model.add_node(name, x, y)
    for start, end in ("AD", "DE", "EC", "DC", "CF", "FG", "GC", "FB"):
        model.add_member(start, end)
    return model
