"""The longitudinal bars along one face of a beam, laid out against the steel that each point needs."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from stm import Check
from stm._base.bars import Bars
from stm._base.text import num

from ._bar_sets import offsets, total_area
from ._beam import Beam
from ._curtailment import Layer, Shifted, Stretch, cut_offs, plain_layer
from ._envelopes import Envelope, Floats
from ._flexure import bending
from ._records import advised, record
from ._rules import Ramp
from ._sizing import SizedSection


class BeamFace:
    """The bottom or the top of a beam whose supports have their widths.

    Args:
        envelopes: the ultimate one, and that in service.
        shift: of the moments, mm.
        widths: of the supports.
    """

    def __init__(
        self, beam: Beam, envelopes: tuple[Envelope, Envelope], shift: float, widths: Sequence[float], *, bottom: bool
    ) -> None:
        self.beam, self.rules, self.bottom = beam, beam._rules, bottom
        self.ultimate, self.service = (Shifted(e.x, e.M_max if bottom else -e.M_min, shift) for e in envelopes)
        self.ends = concrete_ends(beam, widths)
        self.limits = self.ends[0] + beam.cover, self.ends[1] - beam.cover
        # Bars take up their force over an end support, from its face, and over the last of a cantilever.
        runs = [
            min(beam.height / 3, arm / 2) + beam.cover if arm else w
            for arm, w in zip(beam.cantilevers, (widths[0], widths[-1]), strict=True)
        ]
        self.anchored = self.ends[0] + runs[0], self.ends[1] - runs[1]
        self.pressures = [
            max(1000 * float(envelopes[0].R_min[k]) / (widths[k] * beam.width), 0.0) if bottom and not arm else 0.0
            for k, arm in zip((0, -1), beam.cantilevers, strict=True)
        ]

    def demand(self, x: Floats, *, service: bool = False) -> Floats:
        """The size of the shifted moment that the bars must resist, kN·m. It falls to zero where they end."""
        shifted = self.service if service else self.ultimate
        fading = np.interp(x, [self.limits[0], *self.anchored, self.limits[1]], [0, 1, 1, 0])
        return shifted(np.clip(x, *self.anchored)) * fading

    def laid(
        self, section: SizedSection, zone: Stretch, reach: Stretch, pulls: Sequence[tuple[float, float]]
    ) -> tuple[tuple[Layer, ...], Check]:
        """A section's layers with their ends, and the check that they cover a zone of the beam.

        Args:
            section: with its bars.
            zone: from one x to another.
            reach: what the outer layer spans in any case.
            pulls: forces in kN that must be anchored at the x of supports' faces, whatever the moment.
        """
        layers, check = self._laid(section, section.flexure.lever, zone, reach, pulls)
        if section.real.lever < section.flexure.lever and not self._hold(section, layers, zone):
            return self._laid(section, section.real.lever, zone, reach, pulls)
        return layers, check

    def _hold(self, section: SizedSection, layers: Sequence[Layer], zone: Stretch) -> bool:
        """Whether what is anchored at each point resists its moment at the depth that it has."""
        x = self.ultimate.points(*zone, [end for layer in layers for end in (layer.start, layer.end)])
        areas = np.array([layer.area * layer.anchored(x) for layer in layers])
        depths = np.array([self.beam.height - b.level if self.bottom else b.level for b in layers]) @ areas
        return all(
            bending(self.rules, section.shape._replace(depth=depth / area), moment, None).tension <= area * (1 + 1e-9)
            for moment, area, depth in zip(self.demand(x).tolist(), areas.sum(0).tolist(), depths.tolist(), strict=True)
            if moment > 0 and area > 0
        )

    def _laid(
        self, section: SizedSection, lever: float, zone: Stretch, reach: Stretch, pulls: Sequence[tuple[float, float]]
    ) -> tuple[tuple[Layer, ...], Check]:
        beam, rules = self.beam, self.rules
        levels, per_area = offsets(beam, section.layers), rules.fyd * lever / 1e6
        beside_pulls = (at + step for at, _ in pulls for step in (-1, 0, 1))
        x = self.ultimate.points(*zone, [*self.anchored, *self.limits, *beside_pulls])
        need = self.demand(x) / per_area
        if section.service_lever:
            # A moment that is only a bound may lengthen the bars, but not fail them.
            most = math.inf if section.moments.exact else total_area(section.layers)
            need = np.maximum(need, np.minimum(self.demand(x, service=True) / section.service_lever, most))
        for at, force in pulls:
            need = np.where(x == at, np.maximum(need, 1000 * force / rules.fyd), need)
        ramp = partial(self._ramp, good_bond=beam.height <= 250 or (self.bottom and levels[-1] <= 250))
        ends = cut_offs(x, need, section.layers, reach, self.limits, ramp, section.cracks.needed(section.layers))
        layers = []
        for bars, offset, (start, end, ramps) in zip(section.layers, levels, ends, strict=True):
            level, hooks = offset if self.bottom else beam.height - offset, (ramps[0].extra > 0, ramps[1].extra > 0)
            moments = bars.area * per_area, section.service_lever and bars.area * section.service_lever
            layers.append(Layer(str(bars), bars.area, level, start, end, hooks, *moments, ramps))
        return tuple(layers), self._covered(section.element, layers, x, need)

    def _ramp(self, bars: Bars, side: int, at_end: bool, hooked: bool, *, good_bond: bool) -> Ramp:
        beam, rules = self.beam, self.rules
        pressure, cover = self.pressures[side] * at_end, beam.cover + beam._link
        hooked = hooked and bars.diameter <= rules.large_bar
        found = rules.ramp(bars.diameter, hooked=hooked, good_bond=good_bond, cover=cover, pressure=pressure)
        if not at_end or beam.cantilevers[side] or not self.bottom:
            return found
        # Over an end support a straight bar needs the least anchorage length, and a hook needs room to turn.
        room = abs(self.anchored[side] - self.limits[side])
        if hooked:
            return found._replace(credit=found.credit * min(room / (4.5 * bars.diameter), 1.0))
        return found if room >= max(10 * bars.diameter, 100) else Ramp(1e12)

    def _covered(self, element: str, layers: Sequence[Layer], x: Floats, needs: Floats) -> Check:
        """The check of the point at which the layers are used most. Those that are cut to just suffice pass."""
        anchored = np.sum([layer.area * layer.anchored(x) for layer in layers], 0) + 1e-6
        worst = int(np.argmax((needs / anchored).round(6) + 1e-9 * needs / max(needs.max(), 1.0)))
        at, need, have = float(x[worst]), float(needs[worst]), float(anchored[worst])
        formula = (
            f"At x = {num(at)} mm the moment, shifted by {num(self.ultimate.shift)} mm, needs {num(need)} mm², and "
            f"{num(have)} mm² is anchored"
        )
        demand, clause = min(need, have) if need <= have * (1 + 1e-7) else need, self.rules.clauses["curtailment"]
        check = record("curtailment", element, clause, demand, have, "mm²", formula, chosen=True)
        if min(at - self.ends[0], self.ends[1] - at) >= self.beam.height:
            return advised(check, "reinforce", "add bars")
        advice = "widen the support" if self.bottom else "lengthen the tip past its load"
        return advised(check, "enlarge", f"{advice}, or use more and smaller bars")

    def compression_bars(self, section: SizedSection, zone: Stretch) -> Layer | None:
        """The bars at the other face, wherever the moment is over half of its peak, and anchored beyond."""
        if section.compression is None:
            return None
        x = self.ultimate.points(*zone)
        moment = self.demand(x)
        needed = x[moment >= min(0.5 * moment.max(), 0.8 * section.flexure.plain)]
        ramp = self.rules.ramp(
            section.compression.diameter, hooked=False, good_bond=not self.bottom, cover=self.beam.cover
        )
        start, end = max(needed[0] - ramp.length, self.limits[0]), min(needed[-1] + ramp.length, self.limits[1])
        level = self.beam.height - section.shape.inner if self.bottom else section.shape.inner
        return plain_layer(section.compression, level, float(start), float(end))


def concrete_ends(beam: Beam, widths: Sequence[float]) -> tuple[float, float]:
    """The x of the beam's two ends: a cantilever's tip, or the outer face of a support."""
    return min(0.0, beam.supports[0] - widths[0] / 2), max(beam.length, beam.supports[-1] + widths[-1] / 2)
