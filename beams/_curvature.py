"""The deflected shape of a cracked beam, from the curvature of each section."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from ._beam import Beam
from ._curtailment import Layer
from ._elastic import Elastic
from ._envelopes import Effects, Envelope, Floats
from ._service_rules import Stage

_ROUNDS = 8  # of making the slopes meet over the supports
_CHORD_STIFFNESS = 1 / 3  # of an opening's cracked chords, as a part of the gross


class Deflections:
    """Those of a beam with its bars.

    Args:
        beam: with its loads.
        effects: of those loads.
        rare: the envelope that has cracked it.
        flanges: the width that counts in each span.
        layers: the main and the compression bars.
    """

    def __init__(
        self, beam: Beam, effects: Effects, rare: Envelope, flanges: Sequence[float], layers: Sequence[Layer]
    ) -> None:
        self.beam, self.effects, self.rare, self.service = beam, effects, rare, beam._rules.service
        x, stretch = effects.x, effects.stretch
        self.wings = np.maximum(np.array(flanges)[np.clip(stretch - 1, 0, len(flanges) - 1)] - beam.width, 0.0)
        self.bottom, self.top = (
            self._steel([b for b in layers if (b.level < beam.height / 2) == low], low) for low in (True, False)
        )
        # The moment along the beam for a unit moment over each inner support, and each point's share of the length.
        units = np.eye(len(beam.supports))[1:-1]
        self.redundants = np.array([np.interp(x, beam.supports, unit) for unit in units]).reshape(len(units), len(x))
        self.lengths = np.convolve(np.diff(x), [0.5, 0.5])
        self.sections = np.arange(len(x))  # the point whose stiffness each point takes
        for k in set(stretch.tolist()) if self.service.one_stiffness else ():
            points = np.flatnonzero(stretch == k)
            moments = rare.M_max if 0 < k <= len(beam.spans) else -rare.M_min
            self.sections[points] = points[moments[points].argmax()]
        self._shape = cache(self._shape_under)

    def largest(self, stretch: int, stages: Sequence[Stage]) -> float:
        """The largest sum of some stages' deflections in a span or a cantilever, mm, downward.

        Q lies on it and on every second span from it. Design values are tried as permanent and as variable loads.
        """
        inside, readings = self.effects.stretch == stretch, (True,) if self.effects.exact else (True, False)

        def total(permanent: bool) -> Any:
            shapes = (s.sign * self._shape(s.variable, s.lasting, stretch % 2, permanent)[inside] for s in stages)
            return np.sum(list(shapes), 0)

        return max(float(total(permanent).max()) for permanent in readings)

    def _steel(self, layers: Sequence[Layer], low: bool) -> tuple[Floats, Floats]:
        """At each point, the distance of one face's bars from that face, and the area of them that is anchored."""
        x = self.effects.x
        area, moment = np.full(len(x), 1e-3), np.full(len(x), 1e-3 * self.beam.cover)
        for layer in layers:
            part = slice(np.searchsorted(x, layer.start), np.searchsorted(x, layer.end, "right"))
            counted = layer.area * (layer.anchored(x[part]) if layer.moment else 1.0)
            area[part] += counted
            moment[part] += counted * (layer.level if low else self.beam.height - layer.level)
        return moment / area, area

    def _moment(self, variable: float | None, parity: int, permanent: bool) -> Floats:
        effects = self.effects
        if variable is None:
            return self._own_moment()
        design = 1 / effects.factors.permanent if permanent else variable / effects.factors.variable
        moment: Floats = design * effects.M[0] + effects.M[1] + variable * effects.M[2 + parity :: 2].sum(0)
        return moment

    def _own_moment(self) -> Floats:
        """Under the beam's own weight, or as much of it as its permanent loads can hold."""
        bare = self.beam._unloaded()
        bare.add_self_weight()
        own, effects = Effects(bare), self.effects
        given = effects.reactions[0].sum() / effects.factors.permanent + effects.reactions[1].sum()
        moment: Floats = min(given / own.reactions[1].sum(), 1.0) * np.interp(effects.x, own.x, own.M[1])
        return moment

    def _section(self, sagging: Floats) -> Elastic:
        beam, at = self.beam, self.sections
        (edge, area), (inner, pressed) = (
            [np.where(sagging, one[at], other[at]) for one, other in zip(*faces, strict=True)]
            for faces in ((self.bottom, self.top), (self.top, self.bottom))
        )
        near, far = self.wings[at] * sagging, self.wings[at] * (1 - sagging)
        return Elastic(
            beam.width, beam.height, beam.flange_depth or 0.0, near, far, [(beam.height - edge, area), (inner, pressed)]
        )

    def _shape_under(self, variable: float | None, lasting: bool, parity: int, permanent: bool) -> Floats:
        """The deflection of each point. The moments over the supports are those at which the cracked spans meet."""
        moment, x, holes = self._moment(variable, parity, permanent), self.effects.x, self.beam.openings
        peaks = np.array([-self.rare.M_min, self.rare.M_max]) * lasting
        for hole in holes:
            peaks[:, (x > hole.start) & (x < hole.end)] = np.inf
        for _ in range(_ROUNDS if len(self.redundants) else 1):
            peaks, own = np.maximum(peaks, [-moment, moment]), moment[self.sections]
            section = self._section(np.where(own >= 0, 1.0, 0.0))
            peak = np.where(own >= 0, *peaks[::-1, self.sections])
            flexibility, free = self.service.curvature(section, abs(own), peak, lasting=lasting)
            free, weighted = free * np.where(own >= 0, 1, -1), self.redundants * self.lengths
            kinks = weighted @ (flexibility * moment + free)
            moment = moment - np.linalg.solve((weighted * flexibility) @ self.redundants.T, kinks) @ self.redundants
        shape = _integral(x, _integral(x, -flexibility * moment - free))
        moduli = self.service.modulus(section, lasting=lasting) + 0 * x
        for hole in holes:
            # Its chords sway under the shear, as beams that are fixed at both ends.
            shear = 1e6 * np.diff(np.interp([hole.start, hole.end], x, moment))[0] / hole.length
            stiffness = _CHORD_STIFFNESS * self.beam.width * (hole.top_chord**3 + hole.bottom_chord**3)
            sway = shear * hole.length**3 / (np.interp(hole.start, x, moduli) * stiffness)
            shape += np.interp(x, [hole.start, hole.end], [0, sway])
        return shape - self._through_supports(shape)

    def _through_supports(self, shape: Floats) -> Floats:
        """The straight lines that meet a shape at the supports. Each end span's runs on over its cantilever."""
        x, supports = self.effects.x, np.array(self.beam.supports)
        levels, span = np.interp(supports, x, shape), np.clip(self.effects.stretch - 1, 0, len(supports) - 2)
        lines: Floats = levels[span] + (np.diff(levels) / np.diff(supports))[span] * (x - supports[span])
        return lines


def _integral(x: Floats, values: Floats) -> Floats:
    return np.append(0.0, np.cumsum(np.diff(x) * (values[:-1] + values[1:]) / 2))
