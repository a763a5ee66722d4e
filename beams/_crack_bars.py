"""Bars that only control cracks: along a flange that hogging stretches, and on the sides of a deep web."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from stm import Check
from stm._base.bars import Bars, metric
from stm._base.text import num

from ._bar_sets import largest_bar, offsets
from ._beam import Beam
from ._cracks import Crack, Cracks, effective_height
from ._curtailment import Layer, plain_layer
from ._flexure import MODULAR_RATIO
from ._records import BeamPart, record, rule_record
from ._service_rules import TensionZone
from ._sizing import SizedSection

_DIAMETERS = (8, 10, 12, 14, 16, 20, 25)
_CLOSEST, _WIDEST = 50.0, 300.0  # mm between bars
_FIXING = 25.0  # mm² of steel that cost as much as fixing one more bar


def _options(beam: Beam, counts: range) -> list[Bars]:
    """Each count of pairs in each size, cheapest first."""
    sizes = [metric(size) for size in _DIAMETERS if size <= largest_bar(beam)]
    options = [Bars(((2 * count, size),)) for count, size in product(counts, sizes)]
    return sorted(options, key=lambda bars: bars.area + _FIXING * bars.count)


def flange_bars(cracks: Cracks, worst: Sequence[Crack], outer: Layer, element: str) -> tuple[Layer | None, list[Check]]:
    """Bars along both outstands of a flange over a support, as long as the `outer` top layer. Strength counts none."""
    beam, service, wings, thickness = cracks.beam, cracks.service, cracks.plain.far, cracks.plain.flange_depth
    stretched = min(thickness, cracks.stretched)
    least = service.crack_steel(wings * stretched, wings + beam.width, 1 - stretched / (2 * cracks.stretched))
    if least is None or wings / 2 < 2 * beam.cover + _DIAMETERS[0]:
        return None, []  # an outstand with no room for a bar is within reach of the web's

    def edge(bars: Bars) -> float:
        return min(beam.cover + beam._link + bars.diameter / 2, thickness / 2)

    def zones(bars: Bars) -> Iterator[TensionZone]:
        depth = beam.height - edge(bars)
        for crack in worst:
            state = cracks.section(crack.layers, [(depth, bars.area)]).cracked(MODULAR_RATIO)
            stress = MODULAR_RATIO * 1e6 * crack.moment * (depth - state.axis) / state.inertia
            reach = float(beam.height - state.axis)
            ratio = bars.area / (wings * min(effective_height(beam.height, edge(bars), reach), thickness))
            yield TensionZone(
                float(stress), ratio, bars.diameter, wings / bars.count, edge(bars) - bars.diameter / 2, reach
            )

    options = _options(beam, range(math.ceil(wings / 2 / _WIDEST), math.ceil(wings / 2 / _CLOSEST) + 1))
    enough = (bars for bars in options if bars.area >= least.value)
    bars = next((b for b in enough if all(z.stress <= service.crack_stress(z) for z in zones(b))), options[-1])
    formula = (
        f"The outstands need {least.formula}; {bars}, {num(wings / bars.count)} mm apart, give {num(bars.area)} mm²"
    )
    check = record(
        "minimum", element, least.clause, least.value, bars.area, "mm²", formula, BeamPart.FLANGE, chosen=True
    )
    checks = [check]
    if widths := [found for zone in zones(bars) if (found := service.crack_width(zone))]:
        checks.append(rule_record("crack", element, max(widths), "mm", BeamPart.FLANGE, chosen=True))
    return plain_layer(bars, beam.height - edge(bars), outer.start, outer.end), checks


def skin_bars(
    beam: Beam, sections: Sequence[SizedSection], others: Sequence[Layer], limits: tuple[float, float]
) -> tuple[tuple[Layer, ...], list[Check]]:
    """Pairs of bars, one on each side, evenly between the beam's `others` at the bottom and at the top."""
    needs = []
    for section in sections:
        cracks = section.cracks
        zone = cracks.zone(section.layers, cracks.peak)
        reach = zone.depth - offsets(beam, section.layers)[-1]
        if found := cracks.service.skin(cracks.section(section.layers), reach, zone.stress):
            levels = (0.0, zone.depth) if cracks.sagging else (beam.height - zone.depth, beam.height)
            needs.append((section.element, *found, levels))
    if not needs:
        return (), []
    low = max(layer.level for layer in others if layer.level < beam.height / 2)
    high = min(layer.level for layer in others if layer.level >= beam.height / 2)

    def rows(bars: Bars) -> list[float]:
        levels: list[float] = np.linspace(low, high, bars.count // 2 + 2)[1:-1].tolist()
        return levels

    def within(bars: Bars, levels: tuple[float, float]) -> float:
        return sum(levels[0] <= level <= levels[1] for level in rows(bars)) * 2 * bars.area / bars.count

    fewest = max(math.ceil((high - low) / min(widest for _, _, widest, _ in needs)) - 1, 1)
    options = _options(beam, range(fewest, max(math.floor((high - low) / _CLOSEST), fewest + 1)))
    bars = next(
        (b for b in options if all(within(b, levels) >= least.value for _, least, _, levels in needs)), options[-1]
    )
    checks, step = [], (high - low) / (bars.count // 2 + 1)
    for element, least, widest, levels in needs:
        have = within(bars, levels)
        formula = (
            f"Between the main bars and the neutral axis the sides need {least.formula}, at most {num(widest)} mm "
            f"apart; φ{bars.diameter:g} at {num(step)} mm on each side give {num(have)} mm²"
        )
        checks.append(record("skin", element, least.clause, least.value, have, "mm²", formula, chosen=True))
    pair = Bars(((2, metric(bars.diameter)),))
    return tuple(plain_layer(pair, level, *ends) for level in rows(bars) for ends in _runs(beam, level, limits)), checks


def _runs(beam: Beam, level: float, limits: tuple[float, float]) -> list[tuple[float, float]]:
    """The start and the end of each bar at a level, between the openings that are in its way."""
    stops = [limits[0]]
    for hole in beam.openings:
        if hole.bottom_chord - beam.cover < level < beam.height - hole.top_chord + beam.cover:
            stops += hole.start - beam.cover, hole.end + beam.cover
    return [(start, end) for start, end in zip(stops[::2], [*stops[1::2], limits[1]], strict=True) if end > start]
