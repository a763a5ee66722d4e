"""Openings: one from given forces, or those of a beam from its envelopes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from stm import Check, ModelError, Notice
from stm._base.bars import parse_bars
from stm._base.text import num
from stm._base.values import number, within

from ._beam import Beam, Hole, checked
from ._chords import CLAUSE, ChordDesigner, MainSteel, OpeningForces
from ._curtailment import Layer
from ._envelopes import Envelope
from ._links import LinkZone
from ._opening_records import SIDE_PITCH, Forces, Opening
from ._records import BeamPart, material_checks, record


def opening(
    beam: Beam,
    *,
    length: float,
    top_chord: float,
    bottom_chord: float,
    Vu: float,
    Mu: float,
    Vser: float | None = None,
    Mser: float | None = None,
    top_load: float = 0.0,
    top_load_ser: float = 0.0,
    main_steel: float | None = None,
    axis_cover: float | None = None,
) -> Opening:
    """Design one large opening from the forces at its middle. Only the beam's section and materials are used.

    Args:
        beam: that it is in.
        length: along the beam.
        top_chord: the depth of concrete above it.
        bottom_chord: the depth of concrete below it.
        Vu: the ultimate shear, kN, positive where the moment rises to the right.
        Mu: the ultimate moment, kN·m, sagging positive.
        Vser: the shear in service.
        Mser: the moment in service. Without these two, the ultimate forces over the factor on G stand for them.
        top_load: on the top chord at the ultimate limit state, kN/m.
        top_load_ser: the same in service.
        main_steel: the beam's tension steel there, mm², which sets the chords' forces in service; by default what the
            tension chord needs.
        axis_cover: from a chord's faces to its bars' centres, but for the main bars; by default from the cover.

    Returns:
        The forces and the steel of its two chords, the links beside it, and its checks.
    """
    hole = checked(beam)._hole(0.0, length, top_chord, bottom_chord)
    if (Vser is None) != (Mser is None):
        raise ModelError("The opening has half of its service forces: give both Vser and Mser, or neither.")
    service = [None if value is None else number(value, name) for name, value in (("Vser", Vser), ("Mser", Mser))]
    loads = (
        within(value, name, 0, unit="kN/m") for name, value in (("top_load", top_load), ("top_load_ser", top_load_ser))
    )
    forces = Forces(number(Vu, "Vu"), number(Mu, "Mu"), service[0], service[1], next(loads), next(loads))
    if forces.Mser is not None and forces.Mser * forces.Mu < 0:
        raise ModelError("The opening's Mu and Mser have opposite signs: design it once for each way of bending.")
    area = None if main_steel is None else within(main_steel, "main_steel", 10, unit="mm²")
    cover = None if axis_cover is None else within(axis_cover, "axis_cover", 10, 150, "mm")
    factor, lasting = beam._rules.factors.least, forces
    if forces.Mser is None:
        lasting = forces._replace(
            Vser=forces.Vu / factor, Mser=forces.Mu / factor, top_load_ser=forces.top_load / factor
        )
    chords = ChordDesigner(beam.copy(), hole, "opening", beam.flange_width or 0.0, cover)
    found = chords.designed(OpeningForces([forces], [lasting], exact=False), area)
    return replace(found, checks=(*found.checks, *material_checks(beam._rules.outside_scope())))


class Surroundings(NamedTuple):
    """What the openings of a beam take from the rest of its design.

    Attributes:
        ultimate: its envelope.
        service: the same in service, if that is known.
        lasting: the same under the loads for cracks.
        exact: whether those are the real loads, or an upper bound.
        flanges: the width of flange that counts in each span.
        bars: its top layers and its bottom layers.
        faces: the x of its supports' faces.
        ends: the x of the two ends of its concrete.
    """

    ultimate: Envelope
    service: Envelope | None
    lasting: Envelope
    exact: bool
    flanges: Sequence[float]
    bars: tuple[Sequence[Layer], Sequence[Layer]]
    links: Sequence[LinkZone]
    faces: Sequence[float]
    ends: tuple[float, float]
    cot_theta: float


def opening_in(beam: Beam, hole: Hole, element: str, around: Surroundings) -> Opening:
    """Design one of a beam's openings."""
    span = min(max(int(np.searchsorted(beam.supports, hole.start)) - 1, 0), len(around.flanges) - 1)
    chords, cases = (
        ChordDesigner(beam, hole, element, around.flanges[span]),
        _cases(beam, hole, around.ultimate, around.service),
    )
    gaps = [max(other.start - hole.end, hole.start - other.end) for other in beam.openings if other is not hole]
    if small := _small_opening(chords, cases, gaps, around):
        return small
    lasting = _cases(beam, hole, around.ultimate, around.lasting, beam._rules.service.lasting_share)
    beside = [_beside(beam, hole, layers) for layers in around.bars]
    found = chords.designed(OpeningForces(cases, lasting, around.exact), None, beside)
    checks = *found.checks, *_clear_of_bars(chords, around.bars), *_room_checks(chords, found, gaps, around)
    return replace(found, checks=checks)


def _small_opening(
    chords: ChordDesigner, cases: Sequence[Forces], gaps: Sequence[float], around: Surroundings
) -> Opening | None:
    """Between two links, and clear of enough of the web's struts, an opening needs no steel of its own."""
    beam, hole, cot = chords.beam, chords.hole, around.cot_theta
    spacing = min(zone.spacing for zone in around.links if zone.end >= hole.start and zone.start <= hole.end)
    size, lever = hole.length / cot + beam.height - hole.top_chord - hole.bottom_chord, 0.9 * beam.effective_depth
    shear, limit = max(abs(case.Vu) for case in cases), beam._rules.web_strut_limit().value
    needed, room = 1000 * shear * (cot + 1 / cot) / (beam.width * limit), min([lever - size, *gaps])
    if hole.length > spacing - 2 * beam.cover or size + needed > lever:
        return None
    formula = (
        f"V·(cot θ + tan θ)/(b·σ) = {num(shear)} kN × {num(cot + 1 / cot)} / ({num(beam.width)} mm × {num(limit)} MPa) "
        f"= {num(needed)} mm; {num(room)} mm is left"
    )
    strut = chords.geometry_check(needed, room, formula, BeamPart.STRUT)
    checks = *chords.clearance_checks(cases), *_clear_of_bars(chords, around.bars), strut
    note = f"{chords.element.capitalize()} must lie between two links, which are {num(spacing)} mm apart there."
    return Opening(*hole, True, None, None, (), checks, (Notice(note, "assumption", chords.element),), beam)


def _room_checks(chords: ChordDesigner, found: Opening, gaps: Sequence[float], around: Surroundings) -> Iterator[Check]:
    """That a large opening is far enough from the beam's ends, from its supports and from other openings."""
    beam, hole = chords.beam, chords.hole
    if found.top and found.bottom:
        reach = max(found.top.anchorage, found.bottom.anchorage)
        room = min(hole.start - around.ends[0], around.ends[1] - hole.end) - beam.cover
        formula = f"The chords' bars run {num(reach)} mm past the opening; the beam has {num(room)} mm"
        yield record("anchorage", chords.element, CLAUSE, reach, max(room, 0.0), "mm", formula, cause="no-room")
        width = SIDE_PITCH * max(side.sets for side in found.side_links) + beam.cover
        to_face = min(max(face - hole.end, hole.start - face, 0.0) for face in around.faces)
        formula = f"Its side links take {num(width)} mm; the support's face is {num(to_face)} mm away"
        yield chords.geometry_check(width, to_face, formula, BeamPart.CLEARANCE, "support")
    if gaps:
        least, gap = 2 * beam.height, min(gaps)
        formula = f"A large opening is at least 2·h = {num(least)} mm from the next, which is {num(gap)} mm away"
        yield chords.geometry_check(least, gap, formula, BeamPart.DISTANCE)


def _beside(beam: Beam, hole: Hole, layers: Sequence[Layer]) -> MainSteel:
    """What some layers of one face give the chord there."""
    areas = {layer: layer.area * min(layer.anchored([hole.start, hole.end])) for layer in layers}
    outer = max((layer for layer in layers if areas[layer]), key=lambda b: abs(b.level - beam.height / 2), default=None)
    return MainSteel(sum(areas.values()), parse_bars(outer.bars) if outer else None)


def _clear_of_bars(chords: ChordDesigner, bars: Sequence[Sequence[Layer]]) -> Iterator[Check]:
    """That the top and the bottom layers which pass an opening have their cover to it."""
    beam, hole = chords.beam, chords.hole
    for name, layers, face, have in zip(("top", "bottom"), bars, (beam.height, 0), hole[2:], strict=True):
        passing = [layer for layer in layers if layer.start < hole.end and layer.end > hole.start]
        if passing:
            need = max(abs(b.level - face) + parse_bars(b.bars).diameter / 2 for b in passing) + beam._link + beam.cover
            yield chords.clears(
                f"{name} bars", need, have, f"The {name} layers, with a link and cover, need", "main bars"
            )


def _cases(
    beam: Beam, hole: Hole, ultimate: Envelope, service: Envelope | None, variable: float | None = None
) -> list[Forces]:
    """Each extreme of the shear with each of the moment, with and without the loads on the top chord.

    `variable` is the part of Q in a `service` envelope that comes from `Effects.in_service`.
    """
    middle, factors = hole.start + hole.length / 2, beam._rules.factors

    def at(envelope: Envelope | None, key: str) -> float | None:
        if envelope is None:
            return None
        values = np.interp([middle - 1e-6, middle + 1e-6], envelope.x, getattr(envelope, key))
        return float(values.max() if key.endswith("max") else values.min())

    loads = [(load.load, load.case) for load in beam.uniform_loads if load.start < hole.end and load.end > hole.start]
    # A point load anywhere on the chord bends a root no more than this uniform load does.
    points = [(load.load, load.case) for load in beam.point_loads if hole.start < load.x < hole.end]
    loads += [(4000 * load / hole.length, case) for load, case in points]
    share = {None: 1.0, "G": 1.0, "Q": 1.0} if variable is None else {None: 1 / factors.least, "G": 1.0, "Q": variable}
    on_top = (
        sum(factors.of(case) * load for load, case in loads),
        sum(share[case] * load for load, case in loads),
        sum(factors.of(case) * load for load, case in points),
    )
    cases = (
        Forces(at(ultimate, shear) or 0.0, at(ultimate, moment) or 0.0, at(service, shear), at(service, moment), *top)
        for shear, moment, top in product(("V_max", "V_min"), ("M_max", "M_min"), (on_top, (0.0, 0.0, 0.0)))
    )
    return list(dict.fromkeys(cases))
