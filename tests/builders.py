"""Small models whose answers are known by hand."""

import stm

MATERIALS = {"concrete": stm.Concrete(fck=30), "steel": stm.Steel(fyk=500)}


def rectangle(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def truss(nodes, members, **settings):
    """A model from {name: coordinates} and members named by two letters, as in "AC CB AB"."""
    model = stm.Model(**settings)
    for name, point in nodes.items():
        model.add_node(name, *point)
    for start, end in members.split():
        model.add_member(start, end)
    return model


def triangle(*, load=-600, right="y", **settings):
    """A 3-4-5 triangle: AC = CB = -500, AB = +400, and reactions of 300."""
    model = truss({"A": (0, 0), "B": (4000, 0), "C": (2000, 1500)}, "AC CB AB", **settings)
    model.add_support("A", "xy")
    model.add_support("B", right)
    if load:
        model.add_load("C", fy=load)
    return model


def trapezoid(*, at_d=-300, **settings):
    """A mechanism that balances its load: AC = DB = -500, CD = -400, AB = +400."""
    model = truss({"A": (0, 0), "B": (6000, 0), "C": (2000, 1500), "D": (4000, 1500)}, "AC CD DB AB", **settings)
    model.add_support("A", "xy")
    model.add_support("B", "y")
    model.add_load("C", fy=-300)
    model.add_load("D", fy=at_d)
    return model


def deep_beam(*, load=1500, top=1800, overhang=300, support_plate=400, load_plate=500, tie=None, **settings):
    """The deep beam of the README: the tie carries 1500/2 × 2000/1650 = 909.1 kN."""
    outline = rectangle(300 - overhang, 0, 4300 + overhang, 2000)
    model = stm.Model(**{"name": "Deep beam", "thickness": 300, "outline": outline, **MATERIALS, **settings})
    model.add_node("A", 300, 150)
    model.add_node("B", 4300, 150)
    model.add_node("C", 2300, top)
    model.add_member("A", "C", kind="strut")
    model.add_member("C", "B", kind="strut")
    model.add_member("A", "B", **{"kind": "tie", "width": 300, **(tie or {})})
    model.add_support("A", fix="xy", plate=support_plate)
    model.add_support("B", fix="y", plate=support_plate)
    if load:
        model.add_load("C", fy=-load, plate=load_plate)
    return model
