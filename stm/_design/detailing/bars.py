"""The bars of each tie: the cheapest that fit, anchor and hold their cracks."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..._base.bars import Bars
from ..._base.boundary import SLACK
from ..._base.materials import AnchorPlate
from ..._base.record import ROUNDING
from ..._reinforcement.records import TieEnd
from ..basis import Basis
from ..checks.anchor_plates import plate_position
from ..checks.anchorage import Anchored
from ..checks.service import service_checks
from ..detailed import TieBars
from ..geometry.end_regions import EndRegion, end_regions_of
from ..geometry.layers import ONE_LAYER, WIDEST_STEP, Layers, lay
from ..geometry.tie_lines import TieLine
from ..geometry.truss_geometry import TrussGeometry
from .anchorages import choose_anchorage

_MORE_STEEL = (1.0, 1.25, 1.6, 2.0, 3.0)  # tried in turn where bars cannot be anchored or crack too widely
_BENDING = 1.1  # how much dearer an end is if it is not straight


class Trial(NamedTuple):
    """One set of bars in a tie of some width, with the anchorage that suits each of its ends."""

    line: TieLine
    width: float | None
    bars: Bars | None
    layers: Layers | None
    regions: Sequence[EndRegion]
    anchored: Sequence[Anchored]


def candidates(basis: Basis, area: float, *, paired: bool = False, least: int = 2) -> list[tuple[float, Bars]]:
    """Sets of bars of at least an area, cheapest first: their steel, a little for each bar, and more for heavy ones."""
    found = []
    for size in basis.bar_sizes:
        count = max(math.ceil(area / size.area - 1e-9), least)
        count += count % 2 if paired else 0
        most = 12 if size.diameter < 11 else 30 if size.diameter < 15 else math.inf
        if not paired and size is not basis.bar_sizes[-1] and count > most:
            continue  # nobody builds a main tie of so many thin bars
        found.append((count * (size.area + 20.0) * (1.15 if size.diameter > 33 else 1.0), Bars(((count, size),))))
    return sorted(found, key=lambda item: item[0])


def lightest_bars(line: TieLine) -> Bars | None:
    """The given bars, or the cheapest set of enough area, with no regard to their room."""
    area = line.given_area or line.required
    return line.given_bars or (None if area is None else candidates(line.basis, area, least=4)[0][1])


def tried(line: TieLine, bars: Bars | None, geometries: Sequence[TrussGeometry]) -> Trial:
    """Some bars in the width that the tie has."""
    thickness, width = line.basis.thickness, geometries[0].widths[line.members[0]]
    layers = lay(line, thickness, bars, width) if bars and thickness else None
    regions = end_regions_of(line, geometries)
    return Trial(line, width, bars, layers, regions, [choose_anchorage(region, bars, layers) for region in regions])


def choose_bars(line: TieLine, geometries: Sequence[TrussGeometry]) -> Trial:
    """The given bars, or the cheapest that pass, or else those that come nearest. They may need more width."""
    basis, area = line.basis, line.given_area or line.required
    if line.given_bars or basis.thickness is None or area is None:
        return tried(line, lightest_bars(line), geometries)
    regions, width = end_regions_of(line, geometries), geometries[0].widths[line.members[0]] or 0.0
    room = width if line.given_width else max(width, line.widest)
    layers_needed = line.options.layers or math.ceil((width - 2 * basis.cover - ONE_LAYER) / WIDEST_STEP) + 1
    best: tuple[tuple[float, float], Trial] | None = None
    for more in _MORE_STEEL[: 1 if line.given_area else None]:
        for cost, bars in candidates(basis, area * more, paired=line.smeared, least=2 * max(layers_needed, 1)):
            if best and best[0] <= (1.0, cost):
                break
            layers = lay(line, basis.thickness, bars, width)
            if layers.compact > width:
                layers = lay(line, basis.thickness, bars, min(layers.compact, room))
            if best and layers.excess / SLACK > best[0][0]:
                continue
            anchored = [choose_anchorage(region, bars, layers) for region in regions]
            score = _score(line, layers, anchored, cost, more)
            if best is None or score < best[0]:
                best = score, Trial(line, width, bars, layers, regions, anchored)
        if best and best[0][0] <= 1:
            break
    assert best is not None
    return best[1]


def _score(
    line: TieLine, layers: Layers, anchored: Sequence[Anchored], cost: float, more: float
) -> tuple[float, float]:
    """Lower is better: 1 for bars that pass or else how badly they fail, and then their cost."""
    service = (
        check.utilisation or 0.0 for check in service_checks(line, layers.bars, layers, line.basis.settings.mesh)
    )
    use = max([layers.excess / SLACK, *(end.utilisation for end in anchored), *service])
    cost *= _BENDING ** sum(end.kind in ("bend", "hook", "loop") for end in anchored)
    # More steel is worth having only if it makes the tie pass.
    return (1.0 if use <= 1 + ROUNDING else round(use * more**2, 6) + 1e-6), cost


def finished(trial: Trial) -> TieBars:
    """The bars of the trial that is kept, with their ends traced."""
    line, ends = trial.line, []
    for region, way in zip(trial.regions, trial.anchored, strict=True):
        given = region.given
        plate = plate_position(region, given) if isinstance(given, AnchorPlate) else None
        ends.append(TieEnd(region.name, way.kind, given is None, way.trace(), plate, way.mandrel, way.towards))
    return TieBars(line, trial.width, trial.bars, trial.layers, tuple(ends), trial.regions)
