"""A large opening, carried by the two chords above and below it (Païs, 12.5.2)."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sections import Cracked
from stm import Check, Notice
from stm._base.bars import Bars
from stm._base.text import num

from ._bar_sets import one_layer, pitch
from ._beam import Beam, Hole
from ._cracks import effective_height
from ._envelopes import Floats
from ._flexure import BendingSection, bending, in_service, with_axial_force
from ._links import LinkZone, link_set, set_area, shear_checks, spacing_for
from ._opening_records import Chord, Forces, Opening, Root, SideLinks
from ._records import BeamPart, advised, from_bound, record, rule_record
from ._rules import Rules, Web
from ._service_rules import TensionZone
from ._sizing import shape_of

CLAUSE = "Païs 12.5"
_NAMES = ("top", "bottom")
_APPROXIMATE = Notice(
    "In service the solid beam's neutral axis would lie in the opening: the chords' forces there are approximate.",
    "service",
)


def shear_shares(hole: Hole) -> tuple[float, float]:
    """By inertia for a long opening, by area for a short one, and in between each chord takes the larger of the two."""
    top, bottom = hole.top_chord, hole.bottom_chord
    by_inertia, by_area = top**3 / (top**3 + bottom**3), top / (top + bottom)
    if hole.length >= max(top, bottom):
        return by_inertia, 1 - by_inertia
    if hole.length <= min(top, bottom):
        return by_area, 1 - by_area
    return max(by_inertia, by_area), 1 - min(by_inertia, by_area)


class _ChordForces(NamedTuple):
    """One chord under one case: N, M and V at the ultimate limit state and in service, and its two roots."""

    ultimate: tuple[float, float, float]
    service: tuple[float, float, float] | None
    roots: tuple[Root, Root]
    shear: float


class MainSteel(NamedTuple):
    """The beam's own steel along one face of an opening: the area that is anchored, mm², and the outer layer."""

    area: float = 0.0
    outer: Bars | None = None


class OpeningForces(NamedTuple):
    """The forces at an opening.

    Attributes:
        given: with those in service, where they are known.
        lasting: with those in service under which cracks are checked.
        exact: whether `lasting` are the real forces, or an upper bound.
    """

    given: Sequence[Forces]
    lasting: Sequence[Forces]
    exact: bool


class ChordDesigner:
    """The design of an opening's chords under one or more cases. Chord 0 is the top one, and face 0 a chord's top."""

    def __init__(self, beam: Beam, hole: Hole, element: str, flange: float, axis_cover: float | None = None) -> None:
        self.beam, self.hole, self.element, self.flange = beam, hole, element, flange
        self.rules: Rules = beam._rules
        self.heights = hole.top_chord, hole.bottom_chord
        self.cover = axis_cover or beam.cover + self.beam._link + 10
        self.main = beam.height - beam.effective_depth
        # Over so short a length, no more of a flange works with the top chord than three depths on each side.
        thickness = min(beam.flange_depth or 0.0, hole.top_chord)
        self.wings = (min(flange, beam.width + 6 * thickness), thickness) if flange > beam.width else (0.0, 0.0)
        self.notes: list[Notice] = []

    def geometry_check(self, need: float, have: float, formula: str, part: BeamPart, of: str | None = None) -> Check:
        """That a length which the opening needs is there, mm."""
        return record("geometry", self.element, CLAUSE, need, have, "mm", formula, part, of, cause="opening")

    def clears(self, what: str, need: float, have: float, subject: str, cut: str) -> Check:
        """That a chord is deep enough to hold something, which the opening would otherwise `cut`."""
        formula = f"{subject} {num(need)} mm of a chord {num(have)} mm deep"
        check = self.geometry_check(need, have, formula, BeamPart.CLEARANCE, what)
        return advised(check, "move", "Move it, or make it lower", lead=f": the opening cuts the {cut}. ")

    def clearance_checks(self, cases: Sequence[Forces]) -> list[Check]:
        """That the opening cuts neither the compression zone nor the main bars."""
        checks: list[Check] = []
        for sagging in sorted({case.Mu >= 0 for case in cases}, reverse=True):
            case = max((c for c in cases if (c.Mu >= 0) == sagging), key=lambda c: abs(c.Mu))
            pressed, pulled = self.heights[:: 1 if sagging else -1]
            shape = shape_of(self.beam, sagging=sagging, flange=self.flange)
            axis = bending(self.rules, shape, abs(case.Mu), abs(case.Mser or 0.0) or None).axis
            needed = self.main + self.cover + 2 * self.beam._link
            checks += (
                self.clears("compression zone", axis, pressed, "The compression zone needs", "compression zone"),
                self.clears("main bars", needed, pulled, "The main bars need", "main bars"),
            )
        return checks

    def designed(
        self, forces: OpeningForces, main_steel: float | None, beside: Sequence[MainSteel] = (MainSteel(), MainSteel())
    ) -> Opening:
        """The opening under all cases. `beside` is the beam's own steel along its top and its bottom there."""
        cases = forces.given
        depth, formula = 2 * self.cover + 2 * self.beam._link, "A chord needs room for bars at both of its faces"
        checks = [
            *self.clearance_checks(cases),
            self.geometry_check(depth, min(self.heights), formula, BeamPart.CHORD_DEPTH),
        ]
        if any(check.status == "fail" for check in checks):
            return Opening(*self.hole, False, None, None, (), tuple(checks), (), self.beam)
        # Where any case stretches a face of the beam, the main bars set that face's cover.
        outer = [self.main if any((case.Mu < 0) == top for case in cases) else self.cover for top in (True, False)]
        # A tension chord has the main bars' cover at both faces, as in the course, unless it is too thin for that.
        inner = [max(self.cover, min(cover, height / 4)) for cover, height in zip(outer, self.heights, strict=True)]
        covers = (outer[0], inner[0]), (inner[1], outer[1])
        loaded = [self._loaded(case, covers, main_steel) for case in cases]
        lasting = [self._loaded(case, covers, main_steel) for case in forces.lasting]
        chords = [
            self._chord(k, [pair[k] for pair in loaded], [pair[k] for pair in lasting], covers[k], beside[k], checks)
            for k in (0, 1)
        ]
        exact = {"crack": forces.exact, "stress": any(case.Mser is not None for case in cases)}
        checks = [check if exact.get(check.kind, True) else from_bound(check) for check in checks]
        sides = self._side_links(cases, loaded, checks)
        return Opening(
            *self.hole, False, chords[0], chords[1], sides, tuple(checks), tuple(dict.fromkeys(self.notes)), self.beam
        )

    def _loaded(
        self, case: Forces, covers: Sequence[tuple[float, float]], main_steel: float | None
    ) -> list[_ChordForces]:
        sagging = case.Mu >= 0
        way, shape = 1 if sagging else -1, shape_of(self.beam, sagging=sagging, flange=self.flange)

        def actions(shear: float, moment: float, lever: float) -> list[tuple[float, float, float]]:
            """N, M and V of each chord, for a couple with this lever arm."""
            force, (pressed, pulled) = 1000 * abs(moment) / lever, self.heights[::way]
            offsets = pressed / 2 - (shape.depth - lever), pulled / 2 - self.main
            couple = [
                (sign * force, way * force * offset / 1000) for sign, offset in zip((-1, 1), offsets, strict=True)
            ]
            return [(*pair, share * shear) for pair, share in zip(couple[::way], shear_shares(self.hole), strict=True)]

        flexure = bending(self.rules, shape, abs(case.Mu), abs(case.Mser or 0.0) or None)
        ultimate = actions(case.Vu, case.Mu, flexure.lever)
        loads = (case.top_load, case.top_load_ser), (0.0, 0.0)
        service: Sequence[tuple[float, float, float] | None] = [None, None]
        if case.Mser is not None and case.Vser is not None:
            pulled = 1 if sagging else 0
            roots = self._roots(pulled, ultimate[pulled], None, covers[pulled], loads[pulled])
            area = main_steel or max(
                flexure.tension, 10.0, *((r.bottom_steel if sagging else r.top_steel) for r in roots)
            )
            state = in_service(self.rules, shape, [(shape.depth, area)], 0.0, abs(case.Mser))
            if state.neutral_axis > self.heights[1 - pulled]:
                self.notes.append(_APPROXIMATE)
            # Near contraflexure the two can differ in sign. The other extreme of the envelope then covers service.
            service = actions(case.Vser, case.Mser, state.z) if case.Mser * case.Mu >= 0 else service
        return [
            _ChordForces(
                ultimate[k],
                service[k],
                self._roots(k, ultimate[k], service[k], covers[k], loads[k]),
                abs(ultimate[k][2]) + loads[k][0] * self.hole.length / 2000 - case.top_points * (k == 0),
            )
            for k in (0, 1)
        ]

    def _roots(
        self,
        chord: int,
        ultimate: tuple[float, float, float],
        service: tuple[float, float, float] | None,
        covers: tuple[float, float],
        loads: tuple[float, float],
    ) -> tuple[Root, Root]:
        """Each half of a chord is a cantilever from its root, with the chord's forces at its tip."""
        half, height = self.hole.length / 2000, self.heights[chord]

        def root(side: int) -> Root:
            moment = ultimate[1] + side * ultimate[2] * half - loads[0] * half**2 / 2
            working = service[1] + side * service[2] * half - loads[1] * half**2 / 2 if service else None
            way = 1 if moment >= 0 else -1
            inner, outer = covers[::way]
            wings = self.wings if chord == 0 and way > 0 else (0.0, 0.0)
            shape = BendingSection(self.beam.width, height, height - outer, inner, *wings)
            in_use = (service[0], way * working) if service and working is not None else None
            stretched, other, regime = with_axial_force(self.rules, shape, (ultimate[0], abs(moment)), in_use)
            axial, turning = in_use or (ultimate[0], abs(moment))
            least = self.rules.minimum_steel(shape.width, shape.depth, -1000 * abs(turning) / axial if axial else None)
            top, bottom = (other, stretched)[::way]
            return Root(moment, working, regime, top, bottom, least.value)

        return root(-1), root(1)

    def _chord(
        self,
        k: int,
        cases: Sequence[_ChordForces],
        lasting: Sequence[_ChordForces],
        covers: tuple[float, float],
        beside: MainSteel,
        checks: list[Check],
    ) -> Chord:
        beam, height = self.beam, self.heights[k]
        roots = [root for case in cases for root in case.roots]
        needs = [
            max(max(r.top_steel, r.minimum_steel * (r.M < 0 or r.regime == "fully tensioned")) for r in roots),
            max(max(r.bottom_steel, r.minimum_steel * (r.M >= 0 or r.regime == "fully tensioned")) for r in roots),
        ]
        own = [beside.area * (face == k) for face in (0, 1)]
        mains = [beside.outer if face == k else None for face in (0, 1)]
        in_use = cases if any(case.service for case in cases) else lasting
        bars: list[Bars | None] = []
        for more in (1.0, 1.15, 1.3, 1.6, 2.0, 2.6):
            wanted = [
                max(need, (more - 1) * max(needs) / 2) * more - have for need, have in zip(needs, own, strict=True)
            ]
            bars = [
                one_layer(beam, area, edge, main) if area > 0 or not have else None
                for area, have, edge, main in zip(wanted, own, covers, mains, strict=True)
            ]
            areas = [have + (layer.area if layer else 0.0) for layer, have in zip(bars, own, strict=True)]
            rows = [(covers[0], areas[0]), (height - covers[1], areas[1])]
            outer = [list(filter(None, pair)) for pair in zip(bars, mains, strict=True)]
            stresses = [*self._stresses(k, rows, in_use), *self._cracks(k, rows, outer, lasting)]
            if all(check.status == "pass" for check in stresses):
                break
        for part, need, area, layer in zip((BeamPart.TOP_BARS, BeamPart.BOTTOM_BARS), needs, areas, bars, strict=True):
            formula = (
                f"Under N and M the worse root needs {num(need)} mm²; it has {num(area)} mm², with "
                f"{layer or 'no bars'} added"
            )
            check = record("bending", self.element, CLAUSE, need, area, "mm²", formula, part, _NAMES[k], chosen=True)
            checks.append(
                advised(check, "enlarge", "deepen the chord, or shorten the opening", lead=". No more fits: ")
            )
        sizes = [size.diameter for layer in bars if layer for size in layer.each]
        case = max(cases, key=lambda case: (case.shear, abs(case.ultimate[0])))
        web = Web(beam.width, height - max(covers), height, 1.0, cases[0].ultimate[0])
        need, links = self._links(web, cases, min(sizes))
        checks += (*stresses, *shear_checks(self.rules, web, case.shear, need, links, self.element, _NAMES[k]))
        ramp = self.rules.ramp(max(sizes), hooked=False, good_bond=k == 1 and height <= 250, cover=beam.cover)
        top, bottom = (str(layer) if layer else None for layer in bars)
        service: tuple[float | None, float | None, float | None] = case.service or (None, None, None)
        return Chord(
            height, *case.ultimate, *service, *case.roots, top, bottom, height + ramp.length, need, links, covers
        )

    def _links(self, web: Web, cases: Sequence[_ChordForces], smallest_bar: float) -> tuple[float, LinkZone]:
        """What a chord needs, mm²/m, and the links that give it."""
        by_strength = (float(self.rules.links(case.shear, web._replace(axial=case.ultimate[0]))) for case in cases)
        need, widest = (
            max(self.rules.minimum_links(web.width), *by_strength),
            self.rules.link_limits(web, smallest_bar)[0],
        )
        if any(case.ultimate[0] < 0 for case in cases):
            widest = min(widest, 15 * smallest_bar)  # to hold the compressed bars
        diameter, legs = link_set(self.beam, web, need, smallest_bar)
        return need, LinkZone(self.hole.start, self.hole.end, diameter, legs, spacing_for(diameter, legs, need, widest))

    def _state(
        self, chord: int, rows: list[tuple[float, float]], cases: Sequence[_ChordForces]
    ) -> tuple[Cracked, Floats, Floats] | None:
        """The cracked section at each root in service, with its N and M; None if there are no such forces."""
        loads = [(case.service[0], root.M_ser) for case in cases for root in case.roots if case.service]
        if not loads:
            return None
        (axial, moments), height = np.array(loads, float).T, self.heights[chord]
        shape = BendingSection(self.beam.width, height, height, 0.0, *(self.wings if chord == 0 else (0.0, 0.0)))
        wings = max(shape.flange - shape.width, 0.0) * shape.flange_depth
        rise = wings * (height - shape.flange_depth) / 2 / (wings + shape.width * height)  # of the centroid
        return in_service(self.rules, shape, rows, axial, moments + axial * rise / 1000), axial, moments

    def _cracks(
        self,
        chord: int,
        rows: list[tuple[float, float]],
        outer: Sequence[Sequence[Bars]],
        cases: Sequence[_ChordForces],
    ) -> Iterator[Check]:
        """The widest crack at either face of either root. `outer` are the layers that lie along each face."""
        beam, service, height, ((top, _), (bottom, _)) = self.beam, self.rules.service, self.heights[chord], rows
        if not service.widest_crack or not (found := self._state(chord, rows, cases)):
            return
        (state, axial, moments), zones = found, []
        lower = (1000 * moments + axial * (height / 2 - top)) / (bottom - top)  # kN, were the bars to work alone
        for k, pulls in enumerate(zip((axial - lower).tolist(), lower.tolist(), strict=True)):
            whole, axis = min(pulls) > 0, min(max(float(state.neutral_axis[k]), 0.0), height)
            for face in (0, 1) if whole else (int(pulls[1] > pulls[0]),):
                area, edge = rows[face][1], (top, height - bottom)[face]
                stress = 1000 * pulls[face] / area if whole else float(state.steel_stress[k])
                depth = height if whole else (axis, height - axis)[face]
                if stress > 0 and depth > 0:
                    ratio = area / (beam.width * effective_height(height, edge, None if whole else depth))
                    diameter = max(bars.diameter for bars in outer[face])
                    spacing = min(pitch(beam, bars) for bars in outer[face])
                    zones.append(TensionZone(stress, ratio, diameter, spacing, beam.cover + beam._link, depth, whole))
        if widths := list(filter(None, map(service.crack_width, zones))):
            width, limit = max(widths)
            width = width._replace(formula=f"At the worse root, {width.formula}")
            yield rule_record("crack", self.element, (width, limit), "mm", BeamPart.CHORD, _NAMES[chord], chosen=True)

    def _stresses(self, chord: int, rows: list[tuple[float, float]], cases: Sequence[_ChordForces]) -> Iterator[Check]:
        if not (found := self._state(chord, rows, cases)):
            return
        state, name = found[0], _NAMES[chord]
        stresses = {
            BeamPart.CHORD_CONCRETE: -state.concrete_stress.min(),
            BeamPart.CHORD_STEEL: state.steel_stress.max(),
        }
        for (part, stress), limit in zip(stresses.items(), self.rules.service_limits(), strict=True):
            if limit:
                formula = f"At the worse root, {num(stress)} MPa; limit {limit.formula}"
                yield record(
                    "stress", self.element, limit.clause, float(stress), limit.value, "MPa", formula, part, name
                )

    def _side_links(
        self, cases: Sequence[Forces], loaded: Sequence[Sequence[_ChordForces]], checks: list[Check]
    ) -> tuple[SideLinks, ...]:
        """Each side hangs up one chord's shear, and the pull of the bars that its root stretches along the opening."""
        beam, rules, needs = self.beam, self.rules, [0.0, 0.0]
        web = Web(beam.width, beam.effective_depth, beam.height)
        for case, (top, bottom) in zip(cases, loaded, strict=True):
            cut = max(float(rules.links(abs(case.Vu), web)), rules.minimum_links(beam.width)) * self.hole.length / 1000
            for low, high in ((0, 1), (1, 0)):
                if (case.Vu if high else -case.Vu) < 0:
                    continue  # the moment is not higher on that side
                needs[low] = max(needs[low], cut / 2, bottom.roots[low].top_steel + 1000 * bottom.shear / rules.fyd)
                needs[high] = max(needs[high], cut / 2, top.roots[high].bottom_steel + 1000 * top.shear / rules.fyd)
        # At 50 mm apart, the sets are to lie within half of the height from the opening, and best a quarter.
        most = max(math.floor(beam.height / 100), 2)
        for thickest in (max(beam._link, 10.0), 16.0):  # thin links first, since the bars must lie inside them
            diameter, legs = link_set(beam, web, max(needs) / math.ceil(most / 2) * 10, math.inf, thickest)
            if most * legs * math.pi * diameter**2 / 4 >= max(needs):
                break
        each, sides = set_area(diameter, legs), []
        for side, need in zip(("left", "right"), needs, strict=True):
            sets = min(math.ceil(need / each - 1e-9), most)
            formula = (
                f"{num(need)} mm² is needed; {sets} sets of {legs} legs of φ{diameter:g}, 50 mm apart, give "
                f"{num(sets * each)} mm²"
            )
            checks.append(
                record(
                    "links", self.element, CLAUSE, need, sets * each, "mm²", formula, BeamPart.SIDE, side, chosen=True
                )
            )
            sides.append(SideLinks(need, sets, diameter, legs))
        return tuple(sides)
