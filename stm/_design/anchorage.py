"""The anchorage of bars by bond: straight, bent, hooked, looped, closed as links, or bent round a node."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from .._base.boundary import SLACK, Boundary, Vector, along, cross, dot, left, minus, opposite, unit
from .._base.materials import Concrete, Steel
from .._base.record import Check
from .._base.text import num
from .._reinforcement.centre_lines import Arc, CentreLine
from ..codes import BarEnd, CurvedBars, Rule
from .corbel_section import corbel_at
from .layers import Layers
from .parts import Part
from .records import because, no_rule, record, refused, unchecked
from .runs import round_up
from .tie_ends import End, Pull, clear_run

LARGEST_LINK = 16.0
"""Larger bars, in mm, are not anchored as links."""

_TAIL = 5  # diameters past the end of a bend


class Anchored(NamedTuple):
    """One way of anchoring a tie's end. Its bars are traced only for the way that is kept."""

    kind: str
    checks: list[Check]
    trace: Callable[[], tuple[CentreLine, ...]] = tuple
    mandrel: float | None = None
    towards: Vector | None = None

    @property
    def utilisation(self) -> float:
        return max((check.utilisation or 0.0 for check in self.checks), default=0.0)


@dataclass
class Anchoring:
    """The ways of anchoring one set of bars at one end."""

    end: End
    layers: Layers
    boundary: Boundary
    concrete: Concrete
    thickness: float
    good_bond: bool

    def __post_init__(self) -> None:
        self.site = self.end.run.site
        self.diameter = self.layers.bars.diameter
        self.area = self.end.run.area(self.layers.bars)
        self.fyk = self.end.run.steel.fyk if self.end.run.steel else 500.0
        self.pulls = self.end.pulls + self.end.inner
        self.points = self.end.layer_points(self.layers)
        self.place = Part.END(at=self.site.names[self.end.node])

    @cached_property
    def reaches(self) -> list[float]:
        """How far past the node each layer can run."""
        return [self.end.reach(self.boundary, point, self.layers) for point in self.points]

    def by(self, kind: str) -> Anchored:
        """The anchorage of one kind."""
        if kind == "link" and (self.diameter > LARGEST_LINK or not self.end.chord):
            kind = "loop"
        if kind == "straight":
            return self._straight()
        if kind == "link":
            return self._link()
        return self._round(*self.end.turn) if kind == "round" and self.end.turn else self._bent(kind)

    def needed(self, pull: Pull, shape: str) -> Rule | None:
        """The anchorage length for one pull."""
        rule, code = self._bond(pull, shape), self.site.code
        if rule and pull.lap:
            length = code.lap_factor * rule.value
            return Rule(length, rule.clause, f"{rule.formula}; as a lap, {code.lap_factor:g} × that = {num(length)} mm")
        if rule and pull.whole and (full := self._bond(pull._replace(force=pull.whole), shape)):
            # A code that asks for the same length whatever the stress is taken to develop the force evenly along it.
            share = full.value * pull.force / pull.whole
            rule = min(rule, Rule(share, full.clause, f"{full.formula}, and in proportion {num(share)} mm"))
            place = f"{num(abs(pull.start))} mm {'in' if pull.start > 0 else 'out'} from the node"
            return rule._replace(
                formula=f"{num(pull.force)} kN has built up along the bearing, {place}: {rule.formula}"
            )
        return rule

    def _bond(self, pull: Pull, shape: str) -> Rule | None:
        bar = BarEnd(
            diameter=self.diameter,
            stress=1000 * pull.force / self.area,
            fyk=self.fyk,
            shape=shape,
            good_bond=self.good_bond,
            cover=self.site.cover,
            gap=min(self.layers.pitch, self.layers.step) - self.diameter,
            pressure=pull.pressure,
            at_bearing=pull.lap or any(own.pressure for own in self.end.pulls),
        )
        return self.site.code.anchorage_length(self.concrete, bar)

    def inner_checks(self) -> list[Check]:
        """Where the end holds by itself, the bars must shed the rest of their force by bond before they reach it."""
        at_end = {pull.combination: pull.force for pull in self.end.pulls}
        rests = [pull._replace(force=pull.force - at_end.get(pull.combination, 0.0)) for pull in self.end.inner]
        return [self._length(pull, self.needed(pull, "straight"), 0.0, "the difference by bond") for pull in rests]

    def _length(self, pull: Pull, needed: Rule | None, beyond: float, how: str) -> Check:
        site, element = self.site, self.end.run.element
        place = self.place
        if pull.node != self.end.node:
            place = Part.INNER_NODE(at=site.names[pull.node], of=site.names[self.end.node])
        if needed is None:
            return unchecked("anchorage", element, pull.combination, "mm", no_rule("anchorage"), place)
        available = max(pull.start + beyond, 0.0)
        formula = (
            f"{self.layers.bars}, {how}, {'good' if self.good_bond else 'poor'} bond: {needed.formula}; "
            f"{num(available)} mm is available{'' if pull.whole or pull.lap else ' from the start of the node'}"
        )
        return record(
            "anchorage", element, pull.combination, needed.clause, needed.value, available, "mm", formula, place
        )

    def _lengths(self, shape: str, beyond: float, how: str) -> tuple[list[Check], float]:
        """The checks where the bars have `beyond` mm past the node, and how much of that they need."""
        worst, used = dict[tuple[str, int], Check](), 0.0
        for pull in (*self.pulls, *self.end.further):
            check = self._length(pull, self.needed(pull, shape), beyond, how)
            used, key = max(used, (check.demand or 0.0) - pull.start), (pull.combination, pull.node)
            worst[key] = max(worst.get(key, check), check, key=lambda each: each.utilisation or 0.0)
        return list(worst.values()), used

    def _straight(self) -> Anchored:
        checks, used = self._lengths("straight", min(self.reaches), "straight")
        length = max(round_up(used), *(pull.start for pull in self.end.pulls), 0.0)  # it covers the whole node
        return Anchored("straight", checks, lambda: self._straight_paths(length))

    def _straight_paths(self, length: float) -> tuple[CentreLine, ...]:
        ends = zip(self.points, self.reaches, strict=True)
        return tuple(
            CentreLine(((*at, 0.0), (*along(at, self.end.outward, min(length, reach)), 0.0))) for at, reach in ends
        )

    def _link(self) -> Anchored:
        tail = self.site.code.link_tail(self.diameter)
        if tail is None or self.layers.across < 2:
            return self._bent("loop")
        room = self.thickness - 2 * self.site.cover if min(self.reaches) >= 0 else 0.0
        formula = (
            f"{self.layers.bars} as links, closed at the face round a longitudinal bar: the tail is {tail.formula}; "
            f"{num(room)} mm is available through the thickness"
        )
        element = self.end.run.element
        check = record("anchorage", element, None, tail.clause, tail.value, room, "mm", formula, self.place)
        return Anchored("link", [check, *self.inner_checks()], lambda: self._straight_paths(math.inf))

    def _mandrel(
        self, edge: float, straight: Callable[[Pull], float], shape: str, *, curved: float | None = None
    ) -> tuple[Rule, str | None] | None:
        """The mandrel for the worst pull, given the length from each one's start to the outside of the bend.

        `curved` is the angle in degrees through which the bars turn with their whole force, if they do.
        """
        code, diameter = self.site.code, self.diameter
        least = code.mandrel(self.concrete, diameter, 0.0, edge)
        if least is None:
            return None
        worst: tuple[Rule, str | None] = least, None
        standard, steel = code.hook_tail(diameter, shape) is not None, self.end.run.steel or Steel(self.fyk)
        if standard and not curved and code.hook_bears(self.concrete, steel, diameter, edge):
            return worst
        share, angle = math.pi * diameter**2 / 4 / self.area, curved or (90.0 if shape == "bend" else 180.0)
        for pull in (*self.pulls, *(each for each in self.end.further if each.whole and not curved)):
            if curved and (own := self._curved(pull)):
                worst = max(worst, (own, pull.combination), key=lambda found: found[0].value)
                continue
            bent, plain = self.needed(pull, shape), self.needed(pull, "straight")
            full = code.mandrel_through(angle, self.concrete, diameter, pull.force * share, edge)
            if bent is None or plain is None or full is None:
                return None
            run = straight(pull) - diameter
            arc = (least.value + diameter) * math.pi / (2 if shape == "hook" else 4)
            if not standard and run >= least.value / 2 and bent.value <= run - least.value / 2 + arc + _TAIL * diameter:
                continue  # so little is needed past the bend that it cannot crush the concrete
            # Bond takes force off the bar before the bend, and a larger bend starts sooner: solve for both at once.
            left_over = (
                (1 - run / plain.value) / (1 - full.value / (2 * plain.value)) if full.value < 2 * plain.value else 1
            )
            force = pull.force * share * min(max(left_over, 0.0), 1.0)
            rule = code.mandrel_through(angle, self.concrete, diameter, force, edge)
            if rule and rule.value > worst[0].value:
                worst = rule, pull.combination
        return worst

    def _curved(self, pull: Pull) -> Rule | None:
        bars = CurvedBars(
            force=pull.force,
            area=self.area,
            fyk=self.fyk,
            diameter=self.diameter,
            cover=self.site.cover,
            thickness=self.thickness,
            meshed=self.site.least_mesh.met,
        )
        return self.site.code.curved_bars(self.concrete, bars)

    def _mandrel_check(self, found: tuple[Rule, str | None] | None, largest: float) -> Check:
        element, place = self.end.run.element, self.place
        if found is None:
            return unchecked("mandrel", element, None, "mm", no_rule("bends"), place)
        rule, combination = found
        formula = f"{rule.formula}; there is room for {num(max(largest, 0.0))} mm"
        if math.isfinite(self._past_corbel_plate(0.0)):
            formula += (
                f", since the bars stay straight under the corbel's plate ({self.site.code.corbel_bearing_clause})"
            )
        return record("mandrel", element, combination, rule.clause, rule.value, max(largest, 0.0), "mm", formula, place)

    def _bent(self, kind: str) -> Anchored:
        if kind == "loop":
            return self._loop()
        if not self.end.sides:
            statement = f"Struts come from each side in turn, and a {kind} encloses only those on one"
            why = because("not-allowed", statement, "change-bars", "use a loop or a plate", end="")
            element = self.end.run.element
            return Anchored(
                kind, [refused("anchorage", element, None, "statics", self.diameter, "mm", why, self.place)]
            )
        trials = [self._bent_towards(kind, side) for side in self.end.sides]
        trials += self._along_face() if kind == "bend" else []
        return min(
            trials,
            key=lambda trial: (round(trial.utilisation, 6), -round(sum(c.resistance or 0 for c in trial.checks), 6)),
        )

    def _bent_towards(self, kind: str, side: int) -> Anchored:
        """A bend or hook in the plane of the model. The layers nest, and the innermost has the least room."""
        diameter, outward, layers = self.diameter, self.end.outward, self.layers
        way = left(outward) if side > 0 else opposite(left(outward))
        points, nest = self.points[::side], diameter + layers.gap.value
        reaches = [min(self.reaches) - place * nest for place in range(len(points))]
        room = clear_run(self.site, self.boundary, along(points[-1], outward, reaches[-1] - diameter / 2), way, layers)
        found = self._mandrel(
            min(layers.pitch / 2, self.site.cover + diameter / 2), lambda p: p.start + reaches[-1], kind
        )
        start = min((pull.start for pull in self.pulls), default=0.0)
        standard = self.site.code.hook_tail(diameter, kind)
        least_tail = _TAIL * diameter if standard is None else standard
        sideways = room - 1.5 * diameter if kind == "hook" else 2 * (room - least_tail) - diameter
        largest = min(
            2 * (start + reaches[-1] - diameter),
            sideways,
            self._under_plate(reaches[-1]),
            self._past_corbel_plate(reaches[-1]),
        )
        mandrel = max(min(found[0].value if found else 7 * diameter, largest), 0.0)
        radius, angle = (mandrel + diameter) / 2, math.pi if kind == "hook" else math.pi / 2
        to_tail = reaches[-1] - diameter / 2 - radius + radius * angle
        if standard is None:
            tail = least_tail if kind == "hook" else max(room - radius, 0.0)
            checks, used = self._lengths(kind, to_tail + tail, f"with a {kind}, measured along the bar")
            tail = min(tail, max(round_up(used - to_tail), least_tail))
        else:
            tail, (checks, _) = standard, self._lengths(kind, reaches[-1], f"with a standard {kind}, to its outside")

        def trace() -> tuple[CentreLine, ...]:
            starts = [
                along(point, outward, reach - diameter / 2 - radius)
                for point, reach in zip(points, reaches, strict=True)
            ]
            return tuple(
                _path(point, start, outward, way, radius, angle, tail)
                for point, start in zip(points, starts, strict=True)
            )

        return Anchored(kind, [*checks, self._mandrel_check(found, largest)], trace, mandrel, way)

    def _under_plate(self, reach: float) -> float:
        """The largest mandrel at which a bar stays within its tie for the whole length of a bearing (6.5.4(7))."""
        far = max((pull.start for pull in self.end.pulls if pull.pressure), default=None)
        least = self.site.code.mandrel(self.concrete, self.diameter, 0.0, math.inf)
        if far is None or least is None:
            return math.inf
        past, aside = max(reach - self.diameter / 2 - far, 0.0), self.layers.width / 2
        return max(2 * (past + aside + math.sqrt(2 * past * aside)) - self.diameter, least.value)

    def _past_corbel_plate(self, reach: float) -> float:
        """The largest mandrel at which a bar is straight under the whole of a corbel's plate, if the code asks that."""
        corbel = corbel_at(self.site, self.end.node) if self.site.code.corbel_bearing_clause else None
        plates = [load.plate.length for load in self.site.truss.options_at(self.end.node).loads if load.plate]
        if not (corbel and plates):
            return math.inf
        edge = (
            max(corbel.way * (corbel.load_at(each) - self.end.point[0]) for each in self.site.ultimate)
            + max(plates) / 2
        )
        return float(2 * (reach - self.diameter - edge))

    def _along_face(self) -> list[Anchored]:
        """Skew bars can turn to follow the face that they run into, if it leaves room for all of their layers."""
        point, outward, layers = self.end.point, self.end.outward, self.layers
        face = self.boundary.exit(point, outward)[1]
        if face is None or not 0.3 < abs(dot(face.direction, outward)) < 0.95:
            return []
        if face.distance(point) < layers.offsets[-1] + self.diameter / 2 + self.site.cover - SLACK:
            return []
        heading = face.direction if dot(face.direction, outward) > 0 else opposite(face.direction)
        if (1 if cross(outward, heading) > 0 else -1) not in self.end.sides:
            return []
        length = clear_run(self.site, self.boundary, point, heading, layers)
        return [self._round(heading, length, "bent to follow the face")._replace(kind="bend")] if length > 0 else []

    def _loop(self) -> Anchored:
        """U-bars that turn through the thickness. Each leg has half of the loop."""
        diameter, layers, reach = self.diameter, self.layers, min(self.reaches)
        to_face = self.boundary.half_room(self.end.point, left(self.end.outward)) - layers.offsets[-1]
        edge = min(layers.step / 2, max(to_face, self.site.cover + diameter / 2))
        found = self._mandrel(edge, lambda pull: pull.start + reach, "loop")
        between = layers.pitch * (layers.across // 2) - diameter if layers.bars.count % 2 == 0 else 0.0
        start = min((pull.start for pull in self.pulls), default=0.0)
        largest = min(between, 2 * (start + reach - diameter), self._past_corbel_plate(reach))
        mandrel = max(min(found[0].value if found else 7 * diameter, largest), 0.0)
        radius = (mandrel + diameter) / 2
        beyond = reach - diameter / 2 - radius + radius * math.pi / 2 + max(between - mandrel, 0.0) / 2
        if self.site.code.hook_tail(diameter, "loop") is None:
            checks, _ = self._lengths("loop", beyond, "with a loop, measured along the bar to its crown")
        else:
            checks, _ = self._lengths("loop", reach, "with a loop, taken as a hook, to its outside")
        check = self._mandrel_check(found, largest)
        if between <= 0:
            check = replace(check, formula=f"{check.formula}: loops need an even number of bars, two or more a layer")
        return Anchored("loop", [*checks, check], lambda: self._straight_paths(math.inf), mandrel)

    def _round(self, heading: Vector, length: float, how: str = "bent round the node into the next tie") -> Anchored:
        """The bars bend round the node with their whole force, and are anchored along the next `length`."""
        diameter, outward, half = self.diameter, self.end.outward, self.layers.offsets[-1]
        angle = math.acos(max(min(dot(outward, heading), 1.0), -1.0))
        side = 1 if cross(outward, heading) > 0 else -1
        way = left(outward) if side > 0 else opposite(left(outward))
        inside = self.boundary.ray(self.end.point, unit(minus(heading, outward))) - self.site.cover - half
        widest = min(
            min(length, self.end.run.axis.length) / 2 / math.tan(angle / 2), inside / (1 / math.cos(angle / 2) - 1)
        )
        if self.pulls and self._curved(self.pulls[0]):  # the bend's centre lies in the joint
            widest = min(widest, (inside + self.site.cover + half) * math.cos(angle / 2))
        largest = 2 * (widest - half) - diameter
        found = self._mandrel(
            min(self.layers.pitch / 2, self.site.cover + diameter / 2),
            lambda pull: 0.0,
            "bend",
            curved=math.degrees(angle),
        )
        mandrel = max(min(found[0].value if found else 7 * diameter, largest), 0.0)
        radius = (mandrel + diameter) / 2 + half
        lead = radius * math.tan(angle / 2)
        pulls = [pull._replace(start=0.0, pressure=0.0) if pull.node == self.end.node else pull for pull in self.pulls]
        checks = [self._length(pull, self.needed(pull, "straight"), length - lead, how) for pull in pulls]
        tail = min(length - lead, round_up(max((check.demand or 0.0 for check in checks), default=0.0)))

        def trace() -> tuple[CentreLine, ...]:
            return tuple(
                _path(point, along(point, outward, -lead), outward, way, radius - side * offset, angle, tail)
                for point, offset in zip(self.points, self.layers.offsets, strict=True)
            )

        return Anchored("round", [*checks, self._mandrel_check(found, largest)], trace, mandrel, heading)


def _path(
    point: Vector, start: Vector, heading: Vector, way: Vector, radius: float, angle: float, tail: float
) -> CentreLine:
    """A bar that passes `point`, turns from `start` through an angle towards `way`, and ends in a straight tail."""
    arc = Arc((*start, 0.0), (*heading, 0.0), (*way, 0.0), radius, angle)
    lead = [(*point, 0.0)] if dot(minus(start, point), heading) > 0 else []
    return CentreLine((*lead, arc, arc._past(tail)))
