"""The anchorage of bars by bond: the length that they need and the length that they have."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..._base.boundary import Boundary, Vector, along
from ..._base.materials import Concrete
from ..._base.record import Check
from ..._base.rounding import round_up
from ..._base.text import num
from ..._reinforcement.centre_lines import CentreLine
from ...codes import BarEnd, Rule
from ..geometry.end_regions import EndRegion, Pull
from ..geometry.layers import Layers
from .parts import Part
from .records import no_rule, record, unchecked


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
class StraightAnchoring:
    """One set of bars at one end, with the anchorages that do not bend in the plane of the model."""

    end: EndRegion
    layers: Layers
    boundary: Boundary
    concrete: Concrete
    thickness: float
    good_bond: bool

    def __post_init__(self) -> None:
        self.basis = self.end.line.basis
        self.diameter = self.layers.bars.diameter
        self.area = self.end.line.area(self.layers.bars)
        self.fyk = self.end.line.steel.fyk if self.end.line.steel else 500.0
        self.pulls = self.end.pulls + self.end.inner
        self.points = self.end.layer_points(self.layers)
        self.place = Part.END(at=self.end.name)

    @cached_property
    def reaches(self) -> list[float]:
        """How far past the node each layer can run."""
        return [self.end.reach(self.boundary, point, self.layers) for point in self.points]

    def needed(self, pull: Pull, shape: str) -> Rule | None:
        """The anchorage length for one pull."""
        rule, code = self._bond(pull, shape), self.basis.code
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
            cover=self.basis.cover,
            gap=min(self.layers.pitch, self.layers.step) - self.diameter,
            pressure=pull.pressure,
            at_bearing=pull.lap or any(own.pressure for own in self.end.pulls),
        )
        return self.basis.code.anchorage_length(self.concrete, bar)

    def inner_checks(self) -> list[Check]:
        """Where the end holds by itself, the bars must shed the rest of their force by bond before they reach it."""
        at_end = {pull.combination: pull.force for pull in self.end.pulls}
        rests = [pull._replace(force=pull.force - at_end.get(pull.combination, 0.0)) for pull in self.end.inner]
        return [self._length(pull, self.needed(pull, "straight"), 0.0, "the difference by bond") for pull in rests]

    def _length(self, pull: Pull, needed: Rule | None, beyond: float, how: str) -> Check:
        basis, element = self.basis, self.end.line.element
        place = self.place
        if pull.node != self.end.node:
            place = Part.INNER_NODE(at=basis.names[pull.node], of=self.end.name)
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
        tail = self.basis.code.link_tail(self.diameter)
        assert tail, "bars are closed as links only where the code has a rule for that"
        room = self.thickness - 2 * self.basis.cover if min(self.reaches) >= 0 else 0.0
        formula = (
            f"{self.layers.bars} as links, closed at the face round a longitudinal bar: the tail is {tail.formula}; "
            f"{num(room)} mm is available through the thickness"
        )
        element = self.end.line.element
        check = record("anchorage", element, None, tail.clause, tail.value, room, "mm", formula, self.place)
        return Anchored("link", [check, *self.inner_checks()], lambda: self._straight_paths(math.inf))
