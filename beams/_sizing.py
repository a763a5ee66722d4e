"""The bars of one critical section: in a span, or over a support."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from stm import Check, Remedy
from stm._base.bars import Bars
from stm._base.text import num

from ._bar_sets import layer_sets, offsets, one_layer, pitch, real_depth, total_area
from ._beam import Beam
from ._cracks import Cracks
from ._flexure import MODULAR_RATIO, BendingSection, Flexure, bending, in_service
from ._records import BeamPart, advised, from_bound, record, rule_record

_MOST_STEEL = 0.04  # of the web's area, at each face
_TRIES = 12
_ENLARGE = "enlarge the section"


class Moments(NamedTuple):
    """The sizes of a section's moments, kN·m. Unless they are `exact`, the one in service is an upper bound."""

    ultimate: float
    service: float
    exact: bool


@dataclass(frozen=True)
class SizedSection:
    """A critical section with its bars.

    Attributes:
        element: its name.
        chosen: whether the program chose its layers.
        flexure: at the beam's effective depth.
        real: the same at the depth that the bars have, if that is less.
        required: tension steel for strength, for the stress in service and as a minimum, mm².
        service_lever: the moment in service that each mm² of steel carries, kN·m; None if its stress has no limit.
        compression: the bars at the other face that count.
    """

    element: str
    chosen: bool
    moments: Moments
    cracks: Cracks
    shape: BendingSection
    flexure: Flexure
    real: Flexure
    required: float
    service_lever: float | None
    layers: list[Bars]
    compression: Bars | None
    checks: list[Check]


def shape_of(beam: Beam, *, sagging: bool, flange: float = 0.0) -> BendingSection:
    """The beam's section from its compressed face. Compression bars at the bottom lie above the span's outer layer."""
    inner = beam.cover + beam._link + (10 if sagging else 55)
    wings = (flange, beam.flange_depth or 0.0) if sagging and flange > beam.width else (0.0, 0.0)
    return BendingSection(beam.width, beam.height, beam.effective_depth, inner, *wings)


class Sizer:
    """Checks the given layers of a section, or chooses the cheapest that pass.

    Args:
        element: the section's name.
        shape: from its compressed face.
        moments: that it carries.
        cracks: of the face that they stretch.
        given: its layers, if they are not to be chosen.
    """

    def __init__(
        self, element: str, shape: BendingSection, moments: Moments, cracks: Cracks, given: Sequence[Bars] | None
    ) -> None:
        self.element, self.shape, self.moments, self.cracks, self.given = element, shape, moments, cracks, given
        self.beam, self.rules, self.chosen = cracks.beam, cracks.rules, given is None
        beam, self.flexure = self.beam, self._bending(shape.depth)
        # The mean width of the zone that is in tension before it cracks, taken as half of the height.
        width = beam.width + cracks.plain.far * min(2 * (beam.flange_depth or 0.0) / beam.height, 1.0)
        self.least, self.against_cracks = self.rules.minimum_steel(width, shape.depth), cracks.least_steel()
        self.outer_share = 0.25 if cracks.sagging else 0.0
        self.outer_area = max(self.least.value, self.outer_share * self.flexure.tension)
        self.service_lever = self._service_lever()
        self.required = max(
            self.flexure.tension,
            self.least.value,
            self.against_cracks.value if self.against_cracks else 0.0,
            moments.service / self.service_lever if self.service_lever else 0.0,
        )

    def sized(self, extra: float) -> SizedSection:
        """The section with its bars. `extra` is a factor on the steel that is chosen."""
        trials = []
        for layers in self._shortlist(extra):
            for more in (0.0, 0.15, 0.3, 0.6):
                trials.append(found := self._trial(layers, more * self.required))
                failed = [check for check in found.checks if check.status == "fail"]
                if not failed:
                    return found
                if any(check.part != BeamPart.CONCRETE for check in failed):
                    break  # more compression steel relieves only the concrete
        return self._bounded(min(trials, key=self._shortfall))

    def _shortfall(self, found: SizedSection) -> tuple[bool, float]:
        """A set that fails only under a bound on its loads is better than one that surely fails."""
        fails = any(check.status == "fail" for check in self._bounded(found).checks)
        return fails, round(max(check.utilisation or 0.0 for check in found.checks), 6)

    def _bounded(self, found: SizedSection) -> SizedSection:
        checks = [from_bound(check) if check.kind == "stress" else check for check in found.checks]
        return found if self.moments.exact else replace(found, checks=checks)

    def _bending(self, depth: float) -> Flexure:
        """At the depth of some bars, but at no more than the beam's effective depth."""
        (ultimate, service, exact), shape = self.moments, self.shape._replace(depth=min(depth, self.shape.depth))
        return bending(self.rules, shape, ultimate, service if exact else None)

    def _service_lever(self) -> float | None:
        """With both materials at their limits, which gives the shortest lever arm that the section can have."""
        concrete, steel = self.rules.service_limits()
        if steel is None:
            return None
        axis = MODULAR_RATIO * concrete.value / (MODULAR_RATIO * concrete.value + steel.value)
        return steel.value * self.shape.depth * (1 - axis / 3) / 1e6

    def _shortlist(self, extra: float) -> list[Sequence[Bars]]:
        """The cheapest sound sets, or else strong ones. Those that give up depth to control cracks go last."""
        if self.given:
            return [self.given]
        beam = self.beam
        candidates = layer_sets(beam, extra * self.required, extra**2 * self.outer_area)
        strong: list[Sequence[Bars]] = list(islice(filter(self._is_strong, candidates), _TRIES))
        strong = strong or [max(layer_sets(beam, 0, 0) or [[one_layer(beam, 1e9)]], key=total_area)]
        depth = min(real_depth(beam, strong[0]), self.shape.depth)
        sound = islice(filter(self._is_sound, candidates), _TRIES)
        return sorted(sound, key=lambda layers: real_depth(beam, layers) < depth) or strong

    def _is_strong(self, layers: Sequence[Bars]) -> bool:
        """A cheap test, before any elastic analysis, for sets that lie too far from the face for their area."""
        return total_area(layers) >= self._bending(real_depth(self.beam, layers)).tension

    def _is_sound(self, layers: Sequence[Bars]) -> bool:
        widest = self.rules.service.bar_spacing(layers[0].diameter)
        close = not widest or pitch(self.beam, layers[0]) <= widest.value
        return close and self._is_strong(layers) and self.cracks.controlled_by(layers)

    def _trial(self, layers: Sequence[Bars], more: float) -> SizedSection:
        """The section with some layers, and with `more` compression steel than strength asks for, mm²."""
        shape, depth = self.shape, real_depth(self.beam, layers)
        real = self._bending(depth)
        pressed = one_layer(self.beam, real.compression + more, shape.inner) if real.compression + more else None
        return SizedSection(
            element=self.element,
            chosen=self.chosen,
            moments=self.moments,
            cracks=self.cracks,
            shape=shape,
            flexure=self.flexure,
            real=real,
            required=self.required,
            service_lever=self.service_lever and self.service_lever * min(depth / shape.depth, 1.0),
            layers=list(layers),
            compression=pressed,
            checks=[*self._steel_checks(layers, real, pressed), *self._stress_checks(layers, pressed)],
        )

    def _steel_checks(self, layers: Sequence[Bars], real: Flexure, pressed: Bars | None) -> Iterator[Check]:
        def check(
            kind: str, clause: str, need: float, have: float, formula: str, part: BeamPart = BeamPart.WHOLE
        ) -> Check:
            return record(kind, self.element, clause, need, have, "mm²", formula, part, chosen=self.chosen)

        beam, rules, area, clause = self.beam, self.rules, total_area(layers), self.rules.clauses["bending"]
        formula = (
            f"As = {num(self.moments.ultimate)} kN·m / ({num(real.lever)} mm × {num(rules.fyd)} MPa) = "
            f"{num(real.tension)} mm² at d = {num(min(real_depth(beam, layers), self.shape.depth))} mm; "
            f"{' + '.join(map(str, layers))} give {num(area)} mm²"
        )
        strength, lead = check("bending", clause, real.tension, area, formula), ". No set of bars that fits is enough: "
        yield advised(strength, "enlarge", _ENLARGE, lead=lead) if self.chosen else strength
        share = f", and {self.outer_share:g} of As" if self.outer_share else ""
        formula = f"The outer layer needs {self.least.formula}{share}"
        yield check("minimum", self.least.clause, self.outer_area, layers[0].area, formula, BeamPart.OUTER_LAYER)
        most = _MOST_STEEL * beam.width * beam.height
        formula = f"0.04·b·h = {num(most)} mm²: above it, {_ENLARGE}"
        maximum = check("maximum", rules.clauses["most steel"], max(area, real.compression), most, formula)
        yield replace(maximum, remedy=Remedy("enlarge", _ENLARGE)) if maximum.status == "fail" else maximum
        if least := self.against_cracks:
            formula = f"To control cracks the web needs {least.formula}"
            yield check("minimum", least.clause, least.value, area, formula, BeamPart.CRACK_STEEL)
        if widest := rules.service.bar_spacing(layers[0].diameter):
            spacing = widest._replace(value=pitch(beam, layers[0]))
            yield rule_record("spacing", self.element, (spacing, widest.value), "mm", chosen=self.chosen)
        if pressed:
            formula = f"Above {num(real.plain)} kN·m it needs compression steel; one layer of {pressed} is chosen"
            strength = check("bending", clause, real.compression, pressed.area, formula, BeamPart.COMPRESSION_STEEL)
            yield advised(strength, "enlarge", _ENLARGE, lead=". That is all that fits: ")

    def _stress_checks(self, layers: Sequence[Bars], pressed: Bars | None) -> Iterator[Check]:
        beam, moment = self.beam, self.moments.service
        if not moment:
            return
        rows = [(beam.height - at, bars.area) for bars, at in zip(layers, offsets(beam, layers), strict=True)]
        rows += [(self.shape.inner, pressed.area)] if pressed else []
        state = in_service(self.rules, self.shape, rows, 0.0, moment)
        stresses = {BeamPart.CONCRETE: -state.concrete_stress, BeamPart.STEEL: state.steel_stress}
        for (part, stress), limit in zip(stresses.items(), self.rules.service_limits(), strict=True):
            if limit:
                formula = f"Under {num(moment)} kN·m, cracked, with n = 15: {num(stress)} MPa; limit {limit.formula}"
                yield record("stress", self.element, limit.clause, stress, limit.value, "MPa", formula, part)
