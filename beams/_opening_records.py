"""What the design of an opening reports."""

from dataclasses import dataclass
from typing import NamedTuple

from stm import Check, Notice, Units
from stm._base.bars import parse_bars
from stm._base.text import Page, Table, num
from stm._base.verdict import Judged
from stm._design.printing import checks_table

from ._beam import Beam
from ._curtailment import Layer, plain_layer
from ._links import LinkZone
from ._printing import closing_lines

SIDE_PITCH = 50.0
"""Between the sets of links beside an opening, mm."""


class Forces(NamedTuple):
    """At the middle of an opening, in the beam as if it had none, with the uniform loads on the top chord in kN/m."""

    Vu: float
    Mu: float
    Vser: float | None
    Mser: float | None
    top_load: float = 0.0
    top_load_ser: float = 0.0
    top_points: float = 0.0  # kN of point loads, which `top_load` counts twice in shear


@dataclass(frozen=True)
class Root:
    """One end of a chord.

    Attributes:
        M: kN·m, sagging positive.
        M_ser: in service; None if that is not known.
        regime: "partly compressed", "fully compressed" or "fully tensioned".
        top_steel: needed for strength, mm².
        bottom_steel: the same.
        minimum_steel: at the face that the moment stretches, mm².
    """

    M: float
    M_ser: float | None
    regime: str
    top_steel: float
    bottom_steel: float
    minimum_steel: float


@dataclass(frozen=True)
class Chord:
    """The concrete above or below an opening. Forces are those of the case with the largest shear.

    Attributes:
        height: mm.
        N: kN, positive in tension; `N_ser`, `M_ser` and `V_ser` are those in service, if they are known.
        M: at its middle, about its own axis, kN·m.
        V: its share of the shear, kN.
        left: its root on the left.
        right: and on the right.
        top_bars: that run along its top, beside any of the beam's own; None if those suffice.
        bottom_bars: the same along its bottom.
        anchorage: how far those bars run past each side of the opening, mm.
        links_required: mm²/m.
        links: that are chosen.
    """

    height: float
    N: float
    M: float
    V: float
    N_ser: float | None
    M_ser: float | None
    V_ser: float | None
    left: Root
    right: Root
    top_bars: str | None
    bottom_bars: str | None
    anchorage: float
    links_required: float
    links: LinkZone
    _covers: tuple[float, float]

    def _cells(self, units: Units) -> tuple[str, ...]:
        axial = f"{units.format(self.N, 'kN')} ({'tension' if self.N > 0 else 'compression'})"
        moments = (units.format(root.M, "kN·m") for root in (self.left, self.right))
        links = f"{self.links.legs} legs of φ{self.links.diameter:g} at {units.format(self.links.spacing, 'mm')}"
        return axial, units.format(self.V, "kN"), *moments, self.top_bars or "", self.bottom_bars or "", links


@dataclass(frozen=True)
class SideLinks:
    """Full-height links beside an opening: the area of all legs that is required, mm², and the sets that give it."""

    required: float
    sets: int
    diameter: float
    legs: int


@dataclass(frozen=True, repr=False)
class Opening(Judged):
    """The design of one opening.

    Attributes:
        start: the x of its left side; 0 if it was designed alone.
        length: mm.
        top_chord: the depth of concrete above it, mm.
        bottom_chord: and below it.
        small: it passes between the links, and has no chords to design.
        top: the chord above; None if it is small, or cuts the compression zone or the bars.
        bottom: the chord below.
        side_links: on its left and on its right.
        checks: every record.
        warnings: doubts and assumptions.
    """

    start: float
    length: float
    top_chord: float
    bottom_chord: float
    small: bool
    top: Chord | None
    bottom: Chord | None
    side_links: tuple[SideLinks, ...]
    checks: tuple[Check, ...]
    warnings: tuple[Notice, ...]
    _beam: Beam

    def __repr__(self) -> str:
        return f"<Opening of {num(self.length)} mm: {self.verdict}>"

    def __str__(self) -> str:
        units = self._beam.units
        checks = checks_table(self.checks, units, combinations=False)
        return str(Page([*self._blocks("Opening"), checks, closing_lines(self, self.warnings, units)]))

    @property
    def _chords(self) -> list[tuple[str, Chord, float]]:
        """The name of each chord that was designed, the chord, and the level of its underside."""
        if not (self.top and self.bottom):
            return []
        return [("top", self.top, self._beam.height - self.top_chord), ("bottom", self.bottom, 0.0)]

    def _layers(self, chord: Chord, base: float) -> list[Layer]:
        """The bars that are added along a chord's top and bottom."""
        ends = self.start - chord.anchorage, self.start + self.length + chord.anchorage
        rows = (chord.top_bars, base + chord.height - chord._covers[0]), (chord.bottom_bars, base + chord._covers[1])
        return [plain_layer(parse_bars(bars), level, *ends) for bars, level in rows if bars]

    def _blocks(self, title: str) -> list[str | Table]:
        if not self._chords:
            return [f"{title}: {'small, between the links' if self.small else 'its chords cannot be designed'}"]
        rows = [(name, *chord._cells(self._beam.units)) for name, chord, _ in self._chords]
        header = ("Chord", "N", "V", "M left", "M right", "Top bars", "Bottom bars", "Links")
        left, right = (f"{side.sets} sets of {side.legs} legs of φ{side.diameter:g}" for side in self.side_links)
        return [Table(title, header, rows, "lrrrrlll"), f"Side links: {left} on the left, and {right} on the right"]
