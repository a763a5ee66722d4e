"""A beam: its spans, its section, its loads and its openings."""

import copy
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from stm import Concrete, ModelError, Steel, Units
from stm._base.display import Displayed
from stm._base.materials import settle
from stm._base.text import num, plural
from stm._base.values import choice, flag, instance, number, sequence, within
from stm.codes import EC2_2004, Code
from stm.codes._registry import resolve

from ._bael import BAEL91, BaelRules
from ._eurocode import EurocodeRules
from ._rules import Rules

MOST_SPANS = 100


class UniformLoad(NamedTuple):
    """A `load` in kN/m, downward, from the x `start` to the x `end`. Its `case` is None for a design value."""

    load: float
    start: float
    end: float
    case: str | None


class PointLoad(NamedTuple):
    """A `load` in kN, downward, at an `x`, with its `case` and the length of its `plate` if those are given."""

    load: float
    x: float
    case: str | None
    plate: float | None


class Hole(NamedTuple):
    """An opening as it was added: the x of its left side, its length, and the concrete above and below it, mm."""

    start: float
    length: float
    top_chord: float
    bottom_chord: float

    @property
    def end(self) -> float:
        """The x of its right side."""
        return self.start + self.length


@dataclass(frozen=True, init=False, repr=False)
class Beam(Displayed):
    """A beam of one section, on simple supports. Its dimensions are fixed, and loads and openings are added to it.

    Args:
        spans: between the supports' axes.
        width: of the web.
        height: overall.
        concrete: such as `stm.Concrete(fck=30)`.
        steel: of the bars and the links.
        effective_depth: to the tension steel, at the bottom and at the top; by default about 0.9 of the height.
        flange_width: of a T, with its flange on top.
        flange_depth: of a T.
        slab_steel: the transverse steel that the flange has already, mm²/m.
        cantilevers: the lengths before the first support's axis and past the last.
        support_widths: one for all supports or one for each. Without them, they are chosen.
        cover: clear, to the links.
        partitions: it carries partitions or finishes that its deflection could damage.
        braced: its compressed edge is held sideways, as by a slab, so that it cannot buckle.
        monolithic: it is cast with its end supports, which then get top bars for a partial fixity.
        code: "ec2-2004", an `stm.codes.EC2_2004`, "bael91" or a `BAEL91`.
        name: the title of results and drawings.
        units: those of printed results. Numbers in Python are not affected.

    Attributes:
        uniform_loads: those that were added.
        point_loads: those that were added.
        openings: those that were added.
    """

    spans: tuple[float, ...]
    width: float
    height: float
    concrete: Concrete
    steel: Steel
    effective_depth: float
    flange_width: float | None
    flange_depth: float | None
    slab_steel: float
    cantilevers: tuple[float, float]
    support_widths: tuple[float, ...] | None
    cover: float
    partitions: bool
    braced: bool
    monolithic: bool
    code: EC2_2004 | BAEL91
    name: str
    units: Units = field(compare=False)
    uniform_loads: tuple[UniformLoad, ...]
    point_loads: tuple[PointLoad, ...]
    openings: tuple[Hole, ...]
    _link: float = field(default=8.0, compare=False)  # the diameter of link that the bars leave room for, mm

    __hash__ = None  # type: ignore[assignment]

    def __init__(
        self,
        *,
        spans: Sequence[float],
        width: float,
        height: float,
        concrete: Concrete | None = None,
        steel: Steel | None = None,
        effective_depth: float | None = None,
        flange_width: float | None = None,
        flange_depth: float | None = None,
        slab_steel: float = 0.0,
        cantilevers: tuple[float, float] = (0.0, 0.0),
        support_widths: float | Sequence[float] | None = None,
        cover: float = 30.0,
        partitions: bool = False,
        braced: bool = False,
        monolithic: bool = False,
        code: str | Code | BAEL91 = "ec2-2004",
        name: str = "",
        units: Units | None = None,
    ) -> None:
        lengths = [
            within(s, f"Span {k}", 300, 100_000, "mm") for k, s in enumerate(sequence(spans, "spans", "a list"), 1)
        ]
        if not 1 <= len(lengths) <= MOST_SPANS:
            raise ModelError(f"The beam has {len(lengths)} spans: give from 1 to {MOST_SPANS}.")
        cover = within(cover, "The beam's cover", 10, 100, "mm")
        width, height = (
            within(v, f"The beam's {k}", 2 * cover + 40, 10_000, "mm")
            for k, v in (("width", width), ("height", height))
        )
        if (flange_width is None) != (flange_depth is None):
            raise ModelError("The beam has half a flange: give both flange_width and flange_depth, or neither.")
        arms = [
            within(arm, "A cantilever", 0, 50_000, "mm")
            for arm in sequence(cantilevers, "cantilevers", "(left, right)")
        ]
        if len(arms) != 2:
            raise ModelError(f"cantilevers has {plural(len(arms), 'length')}: give (left, right), with 0 for none.")
        depth = max(min(0.9 * height, height - cover - 20), height / 2) if effective_depth is None else effective_depth
        settle(
            self,
            spans=tuple(lengths),
            width=width,
            height=height,
            concrete=instance(concrete, "The beam's concrete", Concrete, "stm.Concrete(fck=30)"),
            steel=instance(steel, "The beam's steel", Steel, "stm.Steel(fyk=500)"),
            effective_depth=within(depth, "The beam's effective_depth", height / 2, height - 10, "mm"),
            flange_width=None if flange_width is None else within(flange_width, "flange_width", width, 50_000, "mm"),
            flange_depth=None if flange_depth is None else within(flange_depth, "flange_depth", 30, height, "mm"),
            slab_steel=within(slab_steel, "slab_steel", 0, 50_000, "mm²/m"),
            cantilevers=tuple(arms),
            support_widths=_support_widths(support_widths, lengths, arms),
            cover=cover,
            partitions=flag(partitions, "partitions"),
            braced=flag(braced, "braced"),
            monolithic=flag(monolithic, "monolithic"),
            code=_code(code),
            name=instance(name, "The beam's name", str, "text"),
            units=Units() if units is None else instance(units, "The beam's units", Units, "stm.Units(...)"),
            uniform_loads=(),
            point_loads=(),
            openings=(),
        )

    @property
    def supports(self) -> tuple[float, ...]:
        """The x of each support's axis."""
        return tuple(accumulate(self.spans, initial=self.cantilevers[0]))

    @property
    def length(self) -> float:
        """The x of the last support's axis, or of the tip past it."""
        return self.supports[-1] + self.cantilevers[1]

    def add_uniform_load(
        self, load: float, *, case: str | None = None, start: float = 0.0, end: float | None = None
    ) -> None:
        """Add a load in kN/m, downward, by default over the whole length.

        Args:
            load: its size.
            case: "G" for permanent or "Q" for variable. Without one it is a design value.
            start: the x where it begins.
            end: the x where it stops.
        """
        first = self._on_beam(start, "The load's start")
        last = self._on_beam(self.length if end is None else end, "The load's end")
        if last <= first:
            raise ModelError(f"The load runs from {num(first)} mm to {num(last)} mm: give an end past its start.")
        settle(self, uniform_loads=(*self.uniform_loads, UniformLoad(_downward(load), first, last, _case(case))))

    def add_point_load(self, load: float, x: float, *, case: str | None = None, plate: float | None = None) -> None:
        """Add a load in kN, downward, on top of the beam.

        Args:
            load: its size.
            x: where it acts.
            case: "G" for permanent or "Q" for variable. Without one it is a design value.
            plate: the length along the beam that it bears on, over the web's width. Without one, it is chosen.
        """
        length = None if plate is None else within(plate, "The load's plate", 5, unit="mm")
        added = PointLoad(_downward(load), self._on_beam(x, "The load's x"), _case(case), length)
        settle(self, point_loads=(*self.point_loads, added))

    def add_self_weight(self, *, unit_weight: float = 25.0) -> None:
        """Add the weight of the section, flange included, to case "G". It is not counted otherwise. In kN/m³."""
        area = self.width * self.height + ((self.flange_width or self.width) - self.width) * (self.flange_depth or 0)
        self.add_uniform_load(within(unit_weight, "The unit weight", 5, 100, "kN/m³") * area / 1e6, case="G")

    def add_opening(self, *, start: float, length: float, top_chord: float, bottom_chord: float) -> None:
        """Add a rectangular opening.

        Args:
            start: the x of its left side.
            length: along the beam.
            top_chord: the depth of concrete above it.
            bottom_chord: the depth of concrete below it.
        """
        hole = self._hole(self._on_beam(start, "The opening's start"), length, top_chord, bottom_chord)
        self._on_beam(hole.end, "The opening's end")
        widths = self.support_widths or [0.0] * len(self.supports)
        for count, (axis, width) in enumerate(zip(self.supports, widths, strict=True), 1):
            if hole.start <= axis + width / 2 and hole.end >= axis - width / 2:
                raise ModelError(f"The opening at {num(hole.start)} mm lies over support {count}: move it into a span.")
        for other in self.openings:
            if hole.start <= other.end and hole.end >= other.start:
                raise ModelError(
                    f"The openings at {num(other.start)} mm and {num(hole.start)} mm overlap: give one round both."
                )
        settle(self, openings=tuple(sorted((*self.openings, hole))))

    def copy(self) -> "Beam":
        """An independent copy."""
        return copy.copy(self)

    def __repr__(self) -> str:
        loads = plural(len(self.uniform_loads) + len(self.point_loads), "load")
        return (
            f"<Beam {self.name!r}: {plural(len(self.spans), 'span')}, {loads}, {plural(len(self.openings), 'opening')}>"
        )

    @cached_property
    def _rules(self) -> Rules:
        if isinstance(self.code, BAEL91):
            return BaelRules(self.code, self.concrete, self.steel)
        return EurocodeRules(self.code, self.concrete, self.steel)

    def _unloaded(self) -> "Beam":
        bare = self.copy()
        settle(bare, uniform_loads=(), point_loads=())
        return bare

    def _on_beam(self, x: Any, what: str) -> float:
        if not -1e-6 <= number(x, what) <= self.length + 1e-6:
            raise ModelError(f"{what} is {num(x)} mm, off the beam: give an x from 0 to {num(self.length)} mm.")
        return min(max(float(x), 0.0), self.length)

    def _hole(self, start: float, length: Any, top: Any, bottom: Any) -> Hole:
        sizes = (
            within(v, f"The opening's {k}", 1, unit="mm")
            for k, v in (("length", length), ("top_chord", top), ("bottom_chord", bottom))
        )
        hole = Hole(start, *sizes)
        if hole.top_chord + hole.bottom_chord >= self.height:
            raise ModelError(
                f"The opening's chords leave it no height: they must add up to less than {num(self.height)} mm."
            )
        return hole


def checked(beam: Any) -> Beam:
    """The argument, if it is a beam."""
    return instance(beam, "The beam", Beam, "a beams.Beam")


def _downward(load: Any) -> float:
    if number(load, "The load") < 0:
        raise ModelError(
            f"The load is {load:g}: give its size as a positive number, since a beam's loads act downward."
        )
    return float(load)


def _case(case: Any) -> str | None:
    return None if case is None else choice(case, "The load's case", ("G", "Q"))


def _code(code: Any) -> EC2_2004 | BAEL91:
    if isinstance(code, str):
        code = BAEL91() if choice(code, "The beam's code", ("ec2-2004", "bael91")) == "bael91" else resolve(code)
    if isinstance(code, BAEL91):
        return code
    return instance(code, "The beam's code", EC2_2004, "'ec2-2004' or beams.BAEL91()")


def _support_widths(given: Any, spans: Sequence[float], arms: Sequence[float]) -> tuple[float, ...] | None:
    if given is None:
        return None
    count = len(spans) + 1
    widths = list(given) if isinstance(given, (list, tuple)) or getattr(given, "ndim", 0) > 0 else [given] * count
    if len(widths) != count:
        raise ModelError(
            f"There are {len(widths)} support widths for {count} supports: give one for each, or one for all."
        )
    limits = enumerate(zip(widths, widest_supports(spans, arms), strict=True), 1)
    return tuple(within(width, f"The width of support {k}", 50, most, "mm") for k, (width, most) in limits)


def widest_supports(spans: Sequence[float], cantilevers: Sequence[float]) -> list[float]:
    """The widest that each support may be, mm: half of a span beside it, and no further out than a cantilever."""
    left, right = (2 * length or math.inf for length in cantilevers)
    return [min(sides) for sides in pairwise([left, *(span / 2 for span in spans), right])]
