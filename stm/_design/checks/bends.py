"""Anchorages that bend: bends, hooks, loops and bars that go round a node, each with its mandrel."""

import math
from collections.abc import Callable
from dataclasses import replace

from ..._base.boundary import SLACK, Vector, along, dot, left, minus, opposite, unit
from ..._base.materials import Steel
from ..._base.record import Check, Remedy
from ..._base.rounding import round_up
from ..._base.text import num
from ..._reinforcement.centre_lines import Arc, CentreLine
from ...codes import CurvedBars, Rule
from ..geometry.corbels import corbel_at
from ..geometry.end_regions import Pull, clear_run, side_of
from .anchorage import Anchored, StraightAnchoring
from .records import because, no_rule, record, refused, unchecked

_TAIL = 5  # diameters past the end of a bend


class Anchoring(StraightAnchoring):
    """All the ways of anchoring one set of bars by bond at one end. Each mandrel is the least that holds."""

    def by(self, kind: str, towards: Vector | None = None) -> Anchored:
        """The anchorage of one kind. A bend or a hook turns `towards` one of `ways_to_turn`, if there are any."""
        key = self.layers, kind, towards
        if key not in self.end.tried:
            self.end.tried[key] = self._by(kind, towards)
        anchored: Anchored = self.end.tried[key]
        return anchored

    def _by(self, kind: str, towards: Vector | None) -> Anchored:
        outward = self.end.outward
        if kind in ("straight", "link", "loop"):
            return {"straight": self._straight, "link": self._link, "loop": self._loop}[kind]()
        if kind == "round" and self.end.turn:
            return self._round(*self.end.turn, "bent round the node into the next tie")
        if towards is None:
            statement = f"Struts come from each side in turn, and a {kind} encloses only those on one"
            why = because("not-allowed", statement, "change-bars", "use a loop or a plate", end="")
            element = self.end.line.element
            return Anchored(
                kind, [refused("anchorage", element, None, "statics", self.diameter, "mm", why, self.place)]
            )
        if abs(dot(towards, outward)) < 1e-9:
            return self._bent_towards(kind, side_of(outward, towards))
        length = clear_run(self.basis, self.boundary, self.end.point, towards, self.layers)
        return self._round(towards, length, "bent to follow the face")._replace(kind="bend")

    def ways_to_turn(self, kind: str) -> list[Vector]:
        """Square to the bars, on each side that encloses their struts; and for a bend, along a face that they meet."""
        square = left(self.end.outward)
        ways = [square if side > 0 else opposite(square) for side in self.end.sides]
        return [*ways, heading] if kind == "bend" and (heading := self._along_face()) else ways

    def _mandrel(
        self, edge: float, straight: Callable[[Pull], float], shape: str, *, curved: float | None = None
    ) -> tuple[Rule, str | None] | None:
        """The mandrel for the worst pull, given the length from each one's start to the outside of the bend.

        `curved` is the angle in degrees through which the bars turn with their whole force, if they do.
        """
        code, diameter = self.basis.code, self.diameter
        least = code.mandrel(self.concrete, diameter, 0.0, edge)
        if least is None:
            return None
        worst: tuple[Rule, str | None] = least, None
        standard, steel = code.hook_tail(diameter, shape) is not None, self.end.line.steel or Steel(self.fyk)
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
            lead = straight(pull) - diameter
            arc = (least.value + diameter) * math.pi / (2 if shape == "hook" else 4)
            if (
                not standard
                and lead >= least.value / 2
                and bent.value <= lead - least.value / 2 + arc + _TAIL * diameter
            ):
                continue  # so little is needed past the bend that it cannot crush the concrete
            # Bond takes force off the bar before the bend, and a larger bend starts sooner: solve for both at once.
            left_over = (
                (1 - lead / plain.value) / (1 - full.value / (2 * plain.value)) if full.value < 2 * plain.value else 1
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
            cover=self.basis.cover,
            thickness=self.thickness,
            meshed=self.basis.least_mesh.met,
        )
        return self.basis.code.curved_bars(self.concrete, bars)

    def _mandrel_check(self, found: tuple[Rule, str | None] | None, largest: float) -> Check:
        element, place = self.end.line.element, self.place
        if found is None:
            return unchecked("mandrel", element, None, "mm", no_rule("bends"), place)
        rule, combination = found
        formula = f"{rule.formula}; there is room for {num(max(largest, 0.0))} mm"
        if math.isfinite(self._past_corbel_plate(0.0)):
            formula += (
                f", since the bars stay straight under the corbel's plate ({self.basis.code.corbel_bearing_clause})"
            )
        return record("mandrel", element, combination, rule.clause, rule.value, max(largest, 0.0), "mm", formula, place)

    def _bent_towards(self, kind: str, side: int) -> Anchored:
        """A bend or hook in the plane of the model. The layers nest, and the innermost has the least room."""
        diameter, outward, layers = self.diameter, self.end.outward, self.layers
        way = left(outward) if side > 0 else opposite(left(outward))
        points, nest = self.points[::side], diameter + layers.gap.value
        reaches = [min(self.reaches) - place * nest for place in range(len(points))]
        room = clear_run(self.basis, self.boundary, along(points[-1], outward, reaches[-1] - diameter / 2), way, layers)
        found = self._mandrel(
            min(layers.pitch / 2, self.basis.cover + diameter / 2), lambda p: p.start + reaches[-1], kind
        )
        start = min((pull.start for pull in self.pulls), default=0.0)
        standard = self.basis.code.hook_tail(diameter, kind)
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
        least = self.basis.code.mandrel(self.concrete, self.diameter, 0.0, math.inf)
        if far is None or least is None:
            return math.inf
        past, aside = max(reach - self.diameter / 2 - far, 0.0), self.layers.width / 2
        return max(2 * (past + aside + math.sqrt(2 * past * aside)) - self.diameter, least.value)

    def _past_corbel_plate(self, reach: float) -> float:
        """The largest mandrel at which a bar is straight under the whole of a corbel's plate, if the code asks that."""
        corbel = corbel_at(self.basis, self.end.node) if self.basis.code.corbel_bearing_clause else None
        if not (corbel and corbel.plate):
            return math.inf
        furthest = max(corbel.way * (corbel.load_at(each) - self.end.point[0]) for each in self.basis.ultimate)
        return float(2 * (reach - self.diameter - (furthest + corbel.plate / 2)))

    def _along_face(self) -> Vector | None:
        """Skew bars can turn to follow the face that they run into, if it leaves room for all of their layers."""
        point, outward, layers = self.end.point, self.end.outward, self.layers
        face = self.boundary.exit(point, outward)[1]
        if face is None or not 0.3 < abs(dot(face.direction, outward)) < 0.95:
            return None
        if face.distance(point) < layers.offsets[-1] + self.diameter / 2 + self.basis.cover - SLACK:
            return None
        heading = face.direction if dot(face.direction, outward) > 0 else opposite(face.direction)
        encloses = side_of(outward, heading) in self.end.sides
        return heading if encloses and clear_run(self.basis, self.boundary, point, heading, layers) > 0 else None

    def _loop(self) -> Anchored:
        """U-bars that turn through the thickness. Each leg has half of the loop, and one with no partner is a hook."""
        diameter, layers, reach = self.diameter, self.layers, min(self.reaches)
        to_face = self.boundary.half_room(self.end.point, left(self.end.outward)) - layers.offsets[-1]
        edge = min(layers.step / 2, max(to_face, self.basis.cover + diameter / 2))
        found = self._mandrel(edge, lambda pull: pull.start + reach, "loop")
        between = layers.pitch * (layers.across // 2) - diameter if layers.bars.count % 2 == 0 else 0.0
        start = min((pull.start for pull in self.pulls), default=0.0)
        largest = min(between, 2 * (start + reach - diameter), self._past_corbel_plate(reach))
        mandrel = max(min(found[0].value if found else 7 * diameter, largest), 0.0)
        radius = (mandrel + diameter) / 2
        beyond = reach - diameter / 2 - radius + radius * math.pi / 2 + max(between - mandrel, 0.0) / 2
        if self.basis.code.hook_tail(diameter, "loop") is None:
            checks, _ = self._lengths("loop", beyond, "with a loop, measured along the bar to its crown")
        else:
            checks, _ = self._lengths("loop", reach, "with a loop, taken as a hook, to its outside")
        check = self._mandrel_check(found, largest)
        if between <= 0:
            remedy = Remedy("change-bars", "loops need an even number of bars, two or more a layer")
            check = replace(check, formula=f"{check.formula}: {remedy}", cause="no-room", remedy=remedy)
        return Anchored("loop", [*checks, check], lambda: self._straight_paths(math.inf), mandrel)

    def _round(self, heading: Vector, length: float, how: str) -> Anchored:
        """The bars bend round the node with their whole force, and are anchored along the next `length`."""
        diameter, outward, half = self.diameter, self.end.outward, self.layers.offsets[-1]
        angle = math.acos(max(min(dot(outward, heading), 1.0), -1.0))
        side = side_of(outward, heading)
        way = left(outward) if side > 0 else opposite(left(outward))
        inside = self.boundary.ray(self.end.point, unit(minus(heading, outward))) - self.basis.cover - half
        widest = min(
            min(length, self.end.line.axis.length) / 2 / math.tan(angle / 2), inside / (1 / math.cos(angle / 2) - 1)
        )
        if self.pulls and self._curved(self.pulls[0]):  # the bend's centre lies in the joint
            widest = min(widest, (inside + self.basis.cover + half) * math.cos(angle / 2))
        largest = 2 * (widest - half) - diameter
        found = self._mandrel(
            min(self.layers.pitch / 2, self.basis.cover + diameter / 2),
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
