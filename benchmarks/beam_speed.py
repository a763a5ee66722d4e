"""A continuous beam of 3 spans, and one of 30."""

import beams
import stm

from .timing import Result, compare


def beam(count):
    spans = [6000 + 500 * (k % 3) for k in range(count)]
    found = beams.Beam(spans=spans, width=300, height=650, concrete=stm.Concrete(30), steel=stm.Steel(500))
    found.add_uniform_load(30, case="G")
    found.add_uniform_load(20, case="Q")
    return found


def run():
    short, long = beam(3), beam(30)
    timing = compare(lambda: beams.design(short), lambda: beams.design(long), pairs=7)
    yield Result("beams.design: 30 spans / 3 spans", timing.ratio, at_most=100, note=timing)
