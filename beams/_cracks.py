"""Cracks at one face of a span or of a support."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stm import Check
from stm._base.bars import Bars
from stm._base.record import Action
from stm._base.text import num
from stm.codes import Rule

from ._bar_sets import centroid, offsets, pitch, total_area
from ._beam import Beam
from ._curtailment import Layer
from ._elastic import Elastic
from ._envelopes import Floats
from ._flexure import MODULAR_RATIO
from ._records import advised, record
from ._service_rules import TensionZone


class ServiceMoments(NamedTuple):
    """The moments that stretch a face in service, kN·m, at some x.

    Attributes:
        lasting: those under which cracks are checked.
        rare: the largest, which decide whether it is cracked.
    """

    x: Floats
    lasting: Floats
    rare: Floats


class Crack(NamedTuple):
    """The worst crack of those that the same layers cross, with its x and its moment in kN·m."""

    layers: Sequence[Bars]
    x: float
    moment: float


class Cracks:
    """The cracks of a face under its loading. `flange` is the width that counts, and 0 without one."""

    def __init__(self, beam: Beam, flange: float, loading: ServiceMoments, *, sagging: bool) -> None:
        self.beam, self.rules, self.service = beam, beam._rules, beam._rules.service
        self.sagging, wings = sagging, max(flange - beam.width, 0.0)
        self.plain = Elastic(beam.width, beam.height, beam.flange_depth or 0.0, wings * sagging, wings * (not sagging))
        gross = self.plain.uncracked(1.0)
        self.stretched: float = beam.height - gross.axis
        self.cracking: float = self.rules.concrete.fctm * gross.inertia / self.stretched / 1e6
        self.peak = float(loading.lasting.max(initial=0.0))
        cracked = loading.rare > self.cracking
        self.x, self.moments = loading.x[cracked], loading.lasting[cracked]

    def section(self, layers: Sequence[Bars], beside: Sequence[tuple[float, float]] = ()) -> Elastic:
        """The section with some layers, as one row, and any further (depth, area) rows."""
        depth = self.beam.height - centroid(self.beam, layers)
        return self.plain._replace(rows=[(depth, total_area(layers)), *beside])

    def zone(self, layers: Sequence[Bars], moment: float, beside: Sequence[tuple[float, float]] = ()) -> TensionZone:
        """The bars at a crack. Only the layers within the effective area of figure 7.1 hold it in tension."""
        beam, section = self.beam, self.section(layers, beside)
        depth, state = section.rows[0][0], section.cracked(MODULAR_RATIO)
        stress = MODULAR_RATIO * 1e6 * moment * (depth - state.axis) / state.inertia
        effective = effective_height(beam.height, beam.height - depth, beam.height - state.axis)
        within = layers[: max(sum(at <= effective for at in offsets(beam, layers)), 1)]
        bars = Bars(tuple(group for layer in within for group in layer.groups))
        ratio, stretched = bars.area / (beam.width * effective), float(beam.height - state.axis)
        spacing, cover = pitch(beam, layers[0]), beam.cover + beam._link
        return TensionZone(float(stress), ratio, bars.equivalent_diameter, spacing, cover, stretched)

    def capacity(self, layers: Sequence[Bars]) -> float:
        """The lasting moment at which the cracks across some layers reach their limit, kN·m."""
        zone = self.zone(layers, 1.0)
        return self.service.crack_stress(zone) / zone.stress

    def controlled_by(self, layers: Sequence[Bars]) -> bool:
        """Whether some layers serve where the moment is largest."""
        return not len(self.x) or self.capacity(layers) >= self.moments.max() * (1 + 1e-9)

    def least_steel(self) -> Rule | None:
        """Of the web, mm²."""
        return self.service.crack_steel(self.beam.width * self.stretched, self.beam.height)

    def needed(self, layers: Sequence[Bars]) -> list[Floats]:
        """For each layer, the first and last x at which those before it do not control the cracks; empty if they do."""
        beyond = [self.x[self.moments > self.capacity(layers[:count]) * (1 - 1e-9)] for count in range(1, len(layers))]
        return [np.zeros(0), *(x[[0, -1]] if len(x) else x for x in beyond)]

    def worst(self, layers: Sequence[Bars], laid: Sequence[Layer]) -> list[Crack]:
        """The worst crack across the outer layer alone, across the outer two, and so on.

        An inner layer counts only where enough of it is anchored to take its stress.
        """
        counted, weakest = np.ones(len(self.x), int), np.ones(len(self.x))
        for count in range(2, len(layers) + 1):
            weakest = np.minimum(weakest, laid[count - 1].anchored(self.x))
            stress = self.moments * self.zone(layers[:count], 1.0).stress
            counted[(weakest > 0) & (weakest >= np.minimum(stress / self.rules.fyd, 1 - 1e-9))] = count
        places = ((count, int(np.where(counted == count, self.moments, -np.inf).argmax())) for count in set(counted))
        return [Crack(layers[:count], float(self.x[at]), max(float(self.moments[at]), 0.0)) for count, at in places]

    def checks(
        self, cracks: Sequence[Crack], element: str, beside: Sequence[tuple[float, float]] = (), *, chosen: bool
    ) -> list[Check]:
        """The widest of some cracks, if the code has a width. `beside` are further (depth, area) rows of steel."""
        remedy: tuple[Action, str] = (
            ("enlarge", "enlarge the section") if chosen else ("change-bars", "use more and smaller bars")
        )
        checks = []
        for crack in cracks:
            if found := self.service.crack_width(self.zone(crack.layers, crack.moment, beside)):
                width, limit = found
                names = " + ".join(map(str, crack.layers))
                formula = f"At x = {num(crack.x)} mm, under {num(crack.moment)} kN·m on {names}: {width.formula}"
                check = record("crack", element, width.clause, width.value, limit, "mm", formula, chosen=chosen)
                checks.append(advised(check, *remedy))
        if not cracks and (limit := self.service.widest_crack or 0.0):
            formula = f"Under G + Q the moment stays below {num(self.cracking)} kN·m, at which the section cracks"
            checks.append(record("crack", element, "7.1(2)", 0.0, limit, "mm", formula, chosen=chosen))
        return sorted(checks, key=lambda check: check.demand or 0.0)[-1:]


def effective_height(height: float, edge: float, stretched: float | None) -> float:
    """hc,ef of figure 7.1, for bars `edge` from the face. `stretched` is h − x, or None if all of it is in tension."""
    return float(min(2.5 * edge, height / 2, height if stretched is None else stretched / 3))
