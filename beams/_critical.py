"""A beam's envelopes, its web, and the bars of the sections where its moments peak."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from stm import Check, ModelError, Notice
from stm._base.bars import Bars
from stm._base.materials import settle
from stm._base.text import num
from stm._base.values import within
from stm.codes import EC2_2004

from ._bar_sets import given_layers, real_depth
from ._beam import Beam
from ._cracks import Cracks, ServiceMoments
from ._envelopes import Effects
from ._flanges import counted_width
from ._records import BeamPart, material_checks
from ._rules import Web
from ._sizing import Moments, SizedSection, Sizer, shape_of

Layers: TypeAlias = Sequence[str] | Sequence[Sequence[str] | None] | None

_MORE, _INWARD = 1.15, 25.0  # one try's factor on chosen steel, and its move of compression bars in mm


class CriticalSections:
    """Those of each span and of each support that hogs. `mended` counts the remedies that each has been given."""

    def __init__(
        self, beam: Beam, bottom: Layers, top: Layers, cot_theta: float | None, mended: Counter[tuple[str, str]]
    ) -> None:
        _refuse_deep_spans(beam)
        self.beam, self.rules, self.effects = beam, beam._rules, Effects(beam)
        self.ultimate = self.effects.envelope()
        self.service = self.effects.envelope(service=True) if self.effects.has_cases else None
        self.rare, self.lasting = (self.effects.in_service(part) for part in (1.0, self.rules.service.lasting_share))
        self.shear = np.maximum(self.ultimate.V_max, -self.ultimate.V_min)
        if not self.shear.any():
            raise ModelError("The beam has no load on its spans: add one with add_uniform_load or add_point_load.")
        if cot_theta is not None and not isinstance(beam.code, EC2_2004):
            raise ModelError("BAEL 91 takes its struts at 45 degrees: leave cot_theta out.")
        self.count = len(beam.spans)
        self.mended, self.depth = mended, beam.effective_depth
        self.checks = material_checks(self.rules.outside_scope())
        self.notes: list[Notice] = []
        self.flanges = [counted_width(beam, span) for span in range(self.count)]
        self.notes += (
            Notice(f"Only {num(width)} mm of the flange counts in span {count}.", "assumption", f"span {count}")
            for count, width in enumerate(self.flanges, 1)
            if width < (beam.flange_width or 0.0)
        )
        given = given_layers(beam, bottom, self.count, "bottom")
        self.sagging = [self._span_section(span, given[span]) for span in range(self.count)]
        hogging = self._hogging_supports = [
            k for k in range(self.count + 1) if 0 < k < self.count or beam.cantilevers[k > 0]
        ]
        if top is not None and not hogging:
            raise ModelError("The beam has no support that hogs, so it has no top layers to check: leave top out.")
        given = given_layers(beam, top, len(hogging), "top")
        self.hogging = {k: self._support_section(k, layers) for k, layers in zip(hogging, given, strict=True)}
        self.sections = {section.element: section for section in (*self.sagging, *self.hogging.values())}
        # The section that stiffens each span and cantilever, by the stretch's place from the left cantilever's 0.
        self.stretches = dict(enumerate(self.sagging, 1))
        self.stretches |= {k: self.hogging[s] for k, s in ((0, 0), (self.count + 1, self.count)) if s in self.hogging}
        # Shear, flanges and openings take the least depth that the bars have.
        self.built = beam.copy()
        settle(self.built, effective_depth=max(self.depth, beam.height / 2))
        if self.depth < beam.effective_depth - 1:
            text = (
                f"The bars have an effective depth of as little as {num(self.depth)} mm, not "
                f"{num(beam.effective_depth)} mm. They and the web are checked at the depth that they have."
            )
            self.notes.append(Notice(text, "assumption"))
        web = Web(beam.width, self.built.effective_depth, beam.height)
        cot = self.rules.cot_theta(float(self.shear.max()), web) if cot_theta is None else cot_theta
        self.web = web._replace(cot_theta=within(cot, "cot_theta", 1, 2.5))
        self.shift = self.rules.shift(self.web._replace(depth=beam.effective_depth))

    def _span_section(self, span: int, given: Sequence[Bars] | None) -> SizedSection:
        within_span = self.effects.stretch == span + 1
        return self._sized(f"span {span + 1}", within_span, self.flanges[span], given, sagging=True)

    def _support_section(self, support: int, given: Sequence[Bars] | None) -> SizedSection:
        start, end = self._hogging_zone(support)
        near = (self.ultimate.x >= start) & (self.ultimate.x <= end)
        flange = max(self.flanges[max(support - 1, 0) : support + 1])
        return self._sized(f"support {support + 1}", near, flange, given, sagging=False)

    def _sized(
        self, element: str, points: Any, flange: float, given: Sequence[Bars] | None, *, sagging: bool
    ) -> SizedSection:
        """The section that serves one face at some points of the envelopes."""
        beam = self.beam
        ultimate, service, lasting, rare = (
            np.maximum(each.M_max if sagging else -each.M_min, 0.0)[points]
            for each in (self.ultimate, self.service or self.rare, self.lasting, self.rare)
        )
        moments = Moments(float(ultimate.max()), float(service.max()), self.effects.exact)
        cracks = Cracks(beam, flange, ServiceMoments(self.ultimate.x[points], lasting, rare), sagging=sagging)
        shape = shape_of(beam, sagging=sagging, flange=flange)
        shape = shape._replace(inner=shape.inner + _INWARD * self.mended[element, "inward"])
        extra = _MORE ** (self.mended[element, "more"] + self.mended[element, "stiffer"])
        section = Sizer(element, shape, moments, cracks, given).sized(extra)
        self.depth = min(self.depth, real_depth(beam, section.layers))
        return section

    def remedy(self, check: Check) -> tuple[str, str] | None:
        """The span or support, and the change to its bars, that could mend a check that does not pass.

        Bars that are chosen for the peak moment may be too few where they are only partly anchored, to keep the
        beam stiff, or to spare an opening's chord bars that do not fit. Compression bars may be in the way of others.
        """
        element = str(check.element)
        if check.kind == "deflection":
            section = next(section for k, section in self.stretches.items() if self._name(k) == element)
            return (section.element, "stiffer") if section.chosen else None
        if check.kind == "fit" and element in self.sections:
            return element, "inward"
        if check.kind in ("anchorage", "fit"):
            element = check.of
        elif check.kind != "curtailment" and check.part != BeamPart.STEEL:
            return None
        return (element, "more") if element in self.sections and self.sections[element].chosen else None

    def _hogging_zone(self, support: int) -> tuple[float, float]:
        """The part of the beam whose top steel is this support's: up to where each span hogs least."""

        def parting(span: int) -> float:
            inside = self.effects.stretch == span + 1
            x, hog = self.ultimate.x[inside], -self.ultimate.M_min[inside]
            least = x[hog <= hog.min() + 1e-9]
            return float(least[0] + least[-1]) / 2

        # The last support that hogs on either side serves the rest of the beam.
        start = parting(support - 1) if support - 1 in self._hogging_supports else 0.0
        end = parting(support) if support + 1 in self._hogging_supports else self.beam.length
        return start, end

    def _name(self, stretch: int) -> str:
        return f"span {stretch}" if 0 < stretch <= self.count else f"{'right' if stretch else 'left'} cantilever"


def _refuse_deep_spans(beam: Beam) -> None:
    for count, span in enumerate(beam.spans, 1):
        if span < 3 * beam.height:
            raise ModelError(
                f"Span {count} is {num(span)} mm, under three times the height, so beam theory does not hold: "
                "design it with stm.templates.deep_beam."
            )
