"""Optimising a model of 20 members and 6 free coordinates, against solving and checking it once."""

from itertools import pairwise

import stm

from .timing import Result, compare


def beam():
    """A beam under two loads, with two hangers in each shear span. Its six top nodes are free to rise."""
    model = stm.Model(
        thickness=400,
        outline=[(-400, 0), (9400, 0), (9400, 1500), (-400, 1500)],
        concrete=stm.Concrete(fck=35),
        steel=stm.Steel(fyk=500),
    )
    bottom, top = [0, 1200, 2400, 6600, 7800, 9000], [1200, 2400, 3600, 5400, 6600, 7800]
    for k, (low, high) in enumerate(zip(bottom, top, strict=True)):
        model.add_node(f"b{k}", low, 130)
        model.add_node(f"t{k}", high, 1200, move="y")
        model.add_member(f"b{k}", f"t{k}")
    for one, other in pairwise(range(6)):
        model.add_member(f"b{one}", f"b{other}", width=260)
        model.add_member(f"t{one}", f"t{other}")
    for foot, head in ((1, 0), (2, 1), (3, 4), (4, 5)):
        model.add_member(f"b{foot}", f"t{head}")
    model.add_support("b0", "xy", plate=400)
    model.add_support("b5", "y", plate=400)
    for name in ("t2", "t3"):
        model.add_load(name, fy=-550, plate=400)
    return model


def run():
    model = beam()
    best = stm.optimise(model)
    if model.graph.size() != 20 or not stm.check(best).ok or stm.solve(best).energy >= stm.solve(model).energy:
        raise SystemExit("The optimiser did not improve the beam.")
    timing = compare(lambda: stm.check(model).verdict, lambda: stm.optimise(model), pairs=7)
    yield Result("optimise / check, 20 members and 6 free coordinates", timing.ratio, at_most=200, note=timing)
