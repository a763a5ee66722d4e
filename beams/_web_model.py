"""A beam's web as a strut-and-tie model (Bosc, chapter 2)."""

import math
from itertools import pairwise

import numpy as np

import stm
from stm._model.notes import annotate

from ._beam import Beam, checked
from ._design import design
from ._envelopes import Effects, Floats

_NEAR = 0.2  # of a panel's length: stations closer than this are one too many


def web_model(beam: Beam, *, cot_theta: float | None = None) -> stm.Model:
    """The truss in a beam with every span under its whole ultimate load.

    Its chords are 0.9·d apart. Each hanger stands for the links over z·cot θ, with parallel struts between the hangers
    and a steeper fan at each support and point load. Nodes are S1… at the supports, and T1… over B1… elsewhere. The top
    chord over each inner support is prescribed, so that the moments are the elastic ones. A T is modelled by its web.

    Args:
        beam: with its loads.
        cot_theta: as for `design`.

    Returns:
        A new model, for `stm.solve` or `stm.check`.
    """
    designed, effects = design(checked(beam), cot_theta=cot_theta), Effects(beam)
    lever, low, (left, right) = 0.9 * beam.effective_depth, beam.height - beam.effective_depth, designed.ends
    step, moment = lever * designed.cot_theta, effects.fully_loaded(effects.M)
    model = stm.Model(
        name=f"{beam.name or 'Beam'}: web truss",
        thickness=beam.width,
        outline=_corners(left, 0, right, beam.height),
        openings=[_corners(h.start, h.bottom_chord, h.end, beam.height - h.top_chord) for h in beam.openings],
        concrete=beam.concrete,
        steel=beam.steel,
        cover=beam.cover,
        code=beam.code if isinstance(beam.code, stm.codes.EC2_2004) else "ec2-2004",
        units=beam.units,
    )
    stations = _stations(beam, effects.x, effects.fully_loaded(effects.V), step)
    tops: dict[float, str] = {}
    bottoms: dict[float, str] = {}
    for x in stations:
        if x in beam.supports:
            k = beam.supports.index(x)
            bottoms[x] = f"S{k + 1}"
            model.add_node(bottoms[x], x, low)
            model.add_support(bottoms[x], "y" if k else "xy", plate=designed.supports[k].width)
        else:
            tops[x], bottoms[x] = f"T{len(tops) + 1}", f"B{len(tops) + 1}"
            model.add_node(tops[x], x, low + lever)
            model.add_node(bottoms[x], x, low)
            gaps = [abs(other - x) * (2 if other in beam.supports else 1) for other in stations if other != x]
            model.add_member(bottoms[x], tops[x], width=max(min(step, *gaps, 2 * (x - left), 2 * (right - x)), 5))
    for one, other in pairwise(stations):
        model.add_member(bottoms[one], bottoms[other])
        # The strut of a panel rises towards the larger moment. One from a support can only rise.
        rising = one not in tops or (
            other in tops and np.interp(other, effects.x, moment) >= np.interp(one, effects.x, moment)
        )
        model.add_member(*((bottoms[one], tops[other]) if rising else (tops[one], bottoms[other])))
    for one, other in pairwise(tops):
        inner = [x for x in beam.supports[1:-1] if one < x < other]
        force = -1000 * float(np.interp(inner[0], effects.x, moment)) / lever if inner else None
        model.add_member(tops[one], tops[other], force=force)
    carriers = [tops.get(x, bottoms[x]) for x in stations]
    for load, start, end, case in beam.uniform_loads:
        model.add_line_load(
            (start, beam.height), (end, beam.height), fy=-effects.factors.of(case) * load, nodes=carriers
        )
    for load, x, case, plate in beam.point_loads:
        model.add_load(carriers[stations.index(x)], fy=-effects.factors.of(case) * load, plate=plate)
    _remove_idle(model, [bottoms[x] for x in tops])
    notes = ["The web truss takes no account of the openings."] if beam.openings else []
    if model.code != beam.code:
        notes.append("The web truss is checked to Eurocode 2, although the beam is to BAEL 91.")
    annotate(model.graph, notes)
    return model


def _corners(left: float, bottom: float, right: float, top: float) -> list[tuple[float, float]]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _remove_idle(model: stm.Model, nodes: list[str]) -> None:
    """Remove the members that have no force, and those of some nodes that this leaves bare."""
    forces = stm.solve(model).forces
    for pair, force in forces.items():
        if abs(force) <= 1e-9 * max(map(abs, forces.values())) and "force" not in model.graph.edges[pair]:
            model.remove_member(*pair)
    for name in nodes:
        if not model.graph.degree(name):
            model.remove_node(name)


def _stations(beam: Beam, x: Floats, shear: Floats, step: float) -> list[float]:
    """The x of the supports, the loads, the tips and the hangers."""
    keys = sorted({0.0, beam.length, *beam.supports, *(load.x for load in beam.point_loads)})
    found = list(keys)
    for start, end in pairwise(keys):
        inside = (x > start) & (x < end)
        sizes = shear[inside]
        if len(sizes) and sizes.max() > 0 > sizes.min():
            # From each end towards the point of zero shear, where what is left over does no harm.
            turn = float(np.interp(0.0, -sizes, x[inside]))
            found += np.arange(start + step / 2, turn - _NEAR * step, step).tolist()
            found += np.arange(end - step / 2, turn + _NEAR * step, -step).tolist()
            if min(turn - start, end - turn) > _NEAR * step:
                found.append(turn)
        elif count := math.floor((end - start) / step + 1e-9):
            # The two fans share what is left over.
            found += ((start + end) / 2 + step * (np.arange(count) - (count - 1) / 2)).tolist()
        if start in beam.supports and end in beam.supports and not any(start < at < end for at in found):
            found.append((start + end) / 2)
    return sorted(found)
