"""From a beam and its loads to all of its steel."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import accumulate

import numpy as np

from stm import Check, Notice
from stm._base.bars import Bars, metric, parse_bars
from stm._base.materials import settle
from stm._base.notice import notices
from stm._base.text import num
from stm.codes import EC2_2004

from ._bar_sets import bond_cover
from ._beam import Beam, checked, widest_supports
from ._crack_bars import flange_bars, skin_bars
from ._critical import CriticalSections, Layers
from ._crowding import crowding
from ._curtailment import Layer, plain_layer
from ._curvature import Deflections
from ._deflection import deflection_checks, member_of
from ._faces import BeamFace, concrete_ends
from ._fixity import fixity_bars
from ._flanges import junction
from ._large_bars import confinement, confinement_checks
from ._links import LinkZone, link_set, link_zones, set_area, shear_checks
from ._opening import Surroundings, opening_in
from ._opening_records import Opening
from ._plates import plates_of
from ._records import BeamPart, advised, from_bound, record
from ._result import Design, Span, Support
from ._sizing import SizedSection
from ._stability import stability_checks
from ._supports import anchorage_checks, pulls, support_checks

_WIDTHS = range(200, 1501, 50)  # of supports, to choose from
_TRIES = 8  # of each remedy
_HANGERS = Bars(((2, metric(10)),))


def design(beam: Beam, *, bottom: Layers = None, top: Layers = None, cot_theta: float | None = None) -> Design:
    """Design a beam: its bars and where they stop, its links, its supports, its flange and its openings.

    Args:
        beam: with its loads. It is not changed.
        bottom: the layers of every span from the soffit upward, such as ["4x20", "4x14"], or such a list for each span.
            They are chosen where none are given.
        top: the same over the supports that hog, from the top downward.
        cot_theta: of the web's struts under Eurocode 2, from 1 to 2.5; by default the flattest that holds.

    Returns:
        The design, with its steel, its checks and its verdict. One that fails is returned too.

    Raises:
        ModelError: if the beam has no load, if a span is under three heights, or if given bars do not fit.

    Examples:
        >>> beam = beams.Beam(spans=[6000], width=300, height=600, concrete=stm.Concrete(30), steel=stm.Steel(500))
        >>> beam.add_uniform_load(20, case="G")
        >>> design = beams.design(beam)
        >>> design.verdict, round(design.spans[0].moment, 1)  # 1.35 × 20 × 6² / 8
        ('pass', 121.5)
    """
    beam, mended, best = checked(beam).copy(), Counter[tuple[str, str]](), None
    while True:
        designer = _Designer(beam.copy(), bottom, top, cot_theta, mended)
        found = designer.run()
        remedies = {designer.remedy(check) for check in found.checks if check.status != "pass"}
        open_to_try = {remedy for remedy in remedies if remedy and mended[remedy] < _TRIES}
        hopeless = any(c.status == "fail" and designer.remedy(c) not in open_to_try for c in found.checks)
        best = min(best or found, found, key=_shortfall)
        if open_to_try and not hopeless:
            mended.update(open_to_try)
        elif best.verdict != "fail" and (thickest := _thickest_link(best.links, best.openings)) > beam._link:
            settle(beam, _link=thickest)  # which leaves the bars less width and less depth
            mended, best = Counter(), None
        else:
            return best


def _shortfall(found: Design) -> tuple[int, int]:
    statuses = Counter(check.status for check in found.checks)
    return statuses["fail"], statuses["unchecked"]


def _thickest_link(links: Sequence[LinkZone], openings: Sequence[Opening]) -> float:
    chords = [chord.links for opening in openings for chord in (opening.top, opening.bottom) if chord]
    sides = [side.diameter for opening in openings for side in opening.side_links]
    return max([*(zone.diameter for zone in (*links, *chords)), *sides])


class _Designer(CriticalSections):
    """The steps that detail a beam from its critical sections, in the order in which each needs the last."""

    # Supports

    def _support_checks(self, support: int, width: float) -> list[Check]:
        return support_checks(self.beam, self.ultimate, self.web, support, width)

    def _pulls(self, span: int, widths: Sequence[float]) -> list[tuple[float, float]]:
        return pulls(self.beam, self.effects, self.web, span, widths)

    def _bottom_layers(self, span: int, widths: Sequence[float], face: BeamFace) -> tuple[tuple[Layer, ...], Check]:
        section, (left, right) = self.sagging[span], self.beam.supports[span : span + 2]
        # Over an inner support the outer layer runs to the far face, and at least 10φ past the near one.
        past = [max(widths[k] / 2, 10 * section.layers[0].diameter - widths[k] / 2) for k in (span, span + 1)]
        reach = left - past[0], right + past[1]
        zone = (face.limits[0] if left == 0 else left), (face.limits[1] if right == self.beam.length else right)
        return face.laid(section, zone, reach, self._pulls(span, widths))

    def _face(self, widths: Sequence[float], *, bottom: bool) -> BeamFace:
        return BeamFace(self.beam, (self.ultimate, self.service or self.rare), self.shift, widths, bottom=bottom)

    def _support_widths(self) -> list[float]:
        """Those given, or the narrowest that bear their reactions and anchor the bars at the ends."""
        beam = self.beam
        if beam.support_widths:
            return list(beam.support_widths)
        options = [
            [float(w) for w in _WIDTHS if w <= most] or [most] for most in widest_supports(beam.spans, beam.cantilevers)
        ]
        widths = [
            next((w for w in some if all(c.status != "fail" for c in self._support_checks(k, w))), some[-1])
            for k, some in enumerate(options)
        ]
        for support, span, side in ((0, 0, 0), (self.count, self.count - 1, 1)):
            if not beam.cantilevers[side]:
                widest = [max(some) for some in options]
                wider = (width for width in options[support] if width >= widths[support])
                enough = (w for w in wider if self._anchors(span, side, [*widest[:support], w, *widest[support + 1 :]]))
                widths[support] = next(enough, widths[support])
        chosen = ", ".join(f"{num(width)} mm" for width in widths)
        self.notes.append(
            Notice(f"No support widths are given. They are chosen as {chosen}: build no less.", "assumption")
        )
        return widths

    def _anchors(self, span: int, side: int, widths: Sequence[float]) -> bool:
        """Whether the left (0) or right (1) support of an end span is wide enough to anchor its bars."""
        face = self._face(widths, bottom=True)
        layers, _ = self._bottom_layers(span, widths, face)
        at, force = self._pulls(span, widths)[side]
        for_moment = float(face.demand(np.array([at]))[0]) * layers[0].area / layers[0].moment
        needed = max(1000 * force / self.rules.fyd, for_moment)
        # The outer layer is to serve alone, if it has the area.
        counted = layers[:1] if layers[0].area >= needed else layers
        return bool(sum(layer.area * layer.anchored(at) for layer in counted) >= needed * (1 - 1e-9))

    # Along the beam

    def _links(
        self, stretch: int, widths: Sequence[float], held: float, layers: Sequence[Layer]
    ) -> tuple[LinkZone, ...]:
        """The links of a span or a cantilever. Over a support they go on as at its face."""
        beam, rules, inside = self.beam, self.rules, self.effects.stretch == stretch
        if not inside.any():
            return ()
        x, ends = self.ultimate.x[inside].copy(), concrete_ends(beam, widths)
        element = self._name(stretch)
        need = np.maximum(rules.links(self.shear[inside], self.web), rules.minimum_links(beam.width))
        if x[0] == 0:
            x[0] = ends[0] + beam.cover
        if x[-1] == beam.length:
            x[-1] = ends[1] - beam.cover
        x = np.clip(x, x[0], x[-1])
        smallest = min(size.diameter for s in self.sections.values() for bars in s.layers for _, size in bars.groups)
        diameter, legs = link_set(beam, self.web, float((need + confinement(rules, layers, x, 2)[0]).max()), smallest)
        extra, widest = confinement(rules, layers, x, legs)
        confining = np.maximum(need + extra, 1000 * set_area(diameter, legs) / widest)
        zones = link_zones(x, confining, diameter, legs, min(rules.link_limits(self.web, smallest)[0], held))
        closest = min(zones, key=lambda zone: zone.spacing)
        self.checks += shear_checks(
            rules, self.web, float(self.shear[inside].max()), float(need.max()), closest, element
        )
        self.checks += confinement_checks(x, need + extra, widest, zones, element)
        return zones

    def _cracks(self, section: SizedSection, layers: Sequence[Layer]) -> Layer | None:
        """Check the cracks along a section's layers, and return the bars that its flange needs against them."""
        cracks = section.cracks
        worst = cracks.worst(section.layers, layers)
        added, checks = flange_bars(cracks, worst, layers[0], section.element)
        beside = [(added.level, added.area)] if added else []
        checks += cracks.checks(worst, section.element, beside, chosen=section.chosen)
        self.checks += (from_bound(c) if c.kind == "crack" and not self.effects.exact else c for c in checks)
        return added

    def _support(self, k: int, width: float, face: BeamFace) -> Support:
        beam, section, axis = self.beam, self.hogging.get(k), self.beam.supports[k]
        self.checks += self._support_checks(k, width)
        forces = float(self.ultimate.R_max[k]), float(self.ultimate.M_min[self.ultimate.x == axis].min())
        if section is None and beam.monolithic:
            side = int(k > 0)
            layer, check = fixity_bars(beam, face, side, self.sagging[-side].moments.ultimate, f"support {k + 1}")
            self.checks.append(check)
            return Support(axis, width, *forces, check.demand or 0.0, (layer,), None)
        if section is None:
            return Support(axis, width, *forces, 0.0, (), None)
        (start, end), (first, last) = self._hogging_zone(k), face.limits
        zone = (first if start == 0 else start), (last if end == beam.length else end)
        reach = (first if k == 0 else axis - width / 2), (last if k == self.count else axis + width / 2)
        layers, covered = face.laid(section, zone, reach, ())
        self.checks += (*section.checks, covered)
        pressed, in_flange = face.compression_bars(section, zone), self._cracks(section, layers)
        return Support(axis, width, *forces, section.required, layers, pressed, in_flange)

    def _span(self, k: int, widths: Sequence[float], face: BeamFace, top: Sequence[Layer]) -> Span:
        beam, section, inside = self.beam, self.sagging[k], self.effects.stretch == k + 1
        layers, covered = self._bottom_layers(k, widths, face)
        self.checks += (*section.checks, covered, *anchorage_checks(beam, k, layers, self._pulls(k, widths)))
        self._cracks(section, layers)
        held = _held(section, self.hogging.get(k), self.hogging.get(k + 1))
        links = self._links(k + 1, widths, held, [*layers, *top])
        # An end span's flange runs on over its cantilever.
        flanged = np.clip(self.effects.stretch, 1, self.count) == k + 1
        hogs = bool(self.ultimate.M_min[flanged].min() < -1e-6)
        flange, checks = junction(self.built, self.flanges[k], float(self.shear[flanged].max()), hogs, f"span {k + 1}")
        self.checks += checks
        ends, flexure = (beam.supports[k], beam.supports[k + 1]), section.flexure
        moment, pressed = max(float(self.ultimate.M_max[inside].max()), 0.0), face.compression_bars(section, ends)
        return Span(*ends, moment, flexure.lever, section.required, flexure.compression, layers, pressed, links, flange)

    # The whole beam

    def _members(self, layers: Sequence[Layer], openings: Sequence[Opening]) -> None:
        """Check each span and cantilever for deflection and for buckling sideways."""
        beam = self.beam
        deflections = cache(lambda: Deflections(beam, self.effects, self.rare, self.flanges, layers))
        holed = {int(np.searchsorted(beam.supports, hole.start)) for hole in openings if not hole.small}
        for stretch, section in sorted(self.stretches.items()):
            member, name = member_of(beam, self.effects, stretch, section), self._name(stretch)
            stiffened = self.mended[section.element, "stiffer"] > 0
            self.checks += deflection_checks(
                beam, member, stretch, name, deflections, holed=stretch in holed, stiffened=stiffened
            )
            checks, notes = stability_checks(beam, member, name)
            self.checks += checks
            self.notes += notes

    def _covers(self, link: float) -> None:
        """Check that the outer bars of each section, inside links of a diameter, have the cover that bond needs."""
        beam, clause = self.beam, self.rules.clauses["cover"]
        for element, section in self.sections.items():
            diameter = max(bars.diameter for bars in section.layers)
            need, have = bond_cover(beam, diameter), beam.cover + link
            formula = (
                f"For its bond φ{diameter:g} needs {num(need)} mm of cover, and has {num(have)} mm inside the links"
            )
            check = record("cover", element, clause, need, have, "mm", formula, chosen=section.chosen)
            self.checks.append(advised(check, "change-bars", "give more cover, or use smaller bars"))

    def _assumptions(self) -> list[str]:
        beam, notes = self.beam, list[str]()
        if not self.effects.exact:
            stresses = ", but unreduced for stresses" if self.service else ""
            text = (
                f"Loads without a case are design values. In service they count as permanent, over "
                f"{self.rules.factors.least:g}{stresses}: give them in cases G and Q for a closer check."
            )
            notes.append(Notice(text, "service"))
        if isinstance(beam.code, EC2_2004):
            notes += beam.code.assumptions(service=False)
        calculated = any(check.kind == "deflection" and check.part != BeamPart.SLENDERNESS for check in self.checks)
        notes += self.rules.service.assumptions(calculated=calculated)
        if not beam.partitions:
            notes.append(
                "Deflection is checked for a beam with no brittle partitions: give partitions=True if it has any."
            )
        if not beam.monolithic and not all(beam.cantilevers):
            notes.append("The end supports are free to rotate: give monolithic=True if the beam is cast with them.")
        if doubtful := sorted({check.kind for check in self.checks if check._unconfirmed}):
            text = f"No source confirmed the rules for {', '.join(doubtful)}: compare them with the code."
            notes.append(Notice(text, "unconfirmed"))
        return notes

    def run(self) -> Design:
        beam, widths = self.beam, self._support_widths()
        below, above = self._face(widths, bottom=True), self._face(widths, bottom=False)
        supports = [self._support(k, width, above) for k, width in enumerate(widths)]
        top = [layer for support in supports for layer in support.layers]
        spans = [
            self._span(k, widths, below, [*supports[k].layers, *supports[k + 1].layers]) for k in range(self.count)
        ]
        bottom = [layer for span in spans for layer in span.layers]
        left, right = (
            self._links(stretch, widths, _held(self.hogging.get(k)), supports[k].layers)
            for stretch, k in ((0, 0), (self.count + 1, self.count))
        )
        zones = *left, *(zone for span in spans for zone in span.links), *right
        faces = [support.x + way * support.width / 2 for support in supports for way in (-1, 1)]
        envelopes = self.ultimate, self.service, self.lasting, self.effects.exact
        around = Surroundings(*envelopes, self.flanges, (top, bottom), zones, faces, below.ends, self.web.cot_theta)
        openings = [opening_in(self.built, hole, f"opening {k}", around) for k, hole in enumerate(beam.openings, 1)]
        self.checks += (check for opening in openings for check in opening.checks)
        self.notes += (warning for opening in openings for warning in opening.warnings)
        above_spans = [span.compression for span in spans if span.compression]
        working = [*top, *bottom, *above_spans, *(support.compression for support in supports if support.compression)]
        hangers = self._hangers(below, [*top, *above_spans], bottom)
        skin, skins = skin_bars(beam, list(self.sections.values()), [*working, *hangers], below.limits)
        plates, bearings, chosen = plates_of(beam, below.ends, above.ultimate)
        fits, laps = crowding(beam, spans, supports, openings)
        self.checks += (*skins, *bearings, *fits)
        self.notes += (*chosen, *laps)
        self._covers(max(beam._link, _thickest_link(zones, openings)))
        self._members([*working, *(support.flange_bars for support in supports if support.flange_bars)], openings)
        return Design(
            beam=beam,
            spans=tuple(spans),
            supports=tuple(supports),
            links=zones,
            openings=tuple(openings),
            hangers=hangers,
            checks=tuple(self.checks),
            warnings=notices("assumption", [*self.notes, *self._assumptions()]),
            cot_theta=self.web.cot_theta,
            shift=self.shift,
            envelope=self.ultimate,
            service_envelope=self.service,
            _faces=(below, above),
            skin=skin,
            plates=plates,
        )

    def _hangers(self, face: BeamFace, top: Sequence[Layer], bottom: Sequence[Layer]) -> tuple[Layer, ...]:
        """Two light bars to hold the links' corners wherever a face has no others, lapped 300 mm onto them."""
        found, edge = [], self.beam.cover + self.beam._link + 5
        for layers, level in ((top, self.beam.height - edge), (bottom, edge)):
            outer = sorted(
                (b.start, b.end) for b in layers if abs(b.level - level) < parse_bars(b.bars).diameter / 2 + 1
            )
            stops = [(-np.inf, face.limits[0]), *outer, (face.limits[1], np.inf)]
            for start, (end, _) in zip(accumulate((end for _, end in stops), max), stops[1:], strict=False):
                if end > start + 1:
                    found.append(
                        plain_layer(_HANGERS, level, max(start - 300, face.limits[0]), min(end + 300, face.limits[1]))
                    )
        return tuple(found)


def _held(*sections: SizedSection | None) -> float:
    """The widest spacing of links that holds the compression bars that count: 15 diameters."""
    return min((15 * s.compression.diameter for s in sections if s and s.compression), default=np.inf)
