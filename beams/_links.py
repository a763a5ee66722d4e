"""Links: their bar, their legs, and their spacing along a stretch of beam."""

import math
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from stm import Check
from stm._base.text import num

from ._bar_sets import bond_cover, inside
from ._beam import Beam
from ._envelopes import Floats
from ._records import BeamPart, advised, record, rule_record
from ._rules import Rules, Web

_DIAMETERS = (6.0, 8.0, 10.0, 12.0, 14.0, 16.0)
_COMFORTABLE, _CLOSEST = 100.0, 50.0  # mm between links
_LEG_PITCH = 60.0  # mm; legs closer than this leave no room for the concrete


@dataclass(frozen=True)
class LinkZone:
    """Evenly spaced upright links, from one x to another.

    Attributes:
        diameter: of their bar, mm.
        legs: in each set.
        spacing: the largest, mm.
    """

    start: float
    end: float
    diameter: float
    legs: int
    spacing: float

    @property
    def area(self) -> float:
        """Of all legs, mm²/m."""
        return set_area(self.diameter, self.legs) * 1000 / self.spacing

    @property
    def count(self) -> int:
        """Of sets."""
        return max(math.ceil((self.end - self.start) / self.spacing - 1e-6), 1)


def set_area(diameter: float, legs: int) -> float:
    """Of the legs of one set of links, mm²."""
    return legs * math.pi * diameter**2 / 4


def link_set(beam: Beam, web: Web, need: float, smallest_bar: float, thickest: float = 16.0) -> tuple[float, int]:
    """The lightest diameter and number of legs that give an area in mm²/m at a comfortable spacing, if any can."""
    rules = beam._rules
    widest, across, largest = rules.link_limits(web, smallest_bar)
    fewest = max(2, math.ceil(inside(beam) / across - 1e-9) + 1)
    counts = range(fewest, max(fewest, math.floor(inside(beam) / _LEG_PITCH) + 1) + 1)
    largest = max(min(largest, thickest, beam.cover - bond_cover(beam, 0.0)), rules.thinnest_link)
    sets = [(size, legs) for legs in counts for size in _DIAMETERS if rules.thinnest_link <= size <= largest]
    for spacing in (min(_COMFORTABLE, widest), _CLOSEST):
        if enough := [s for s in sets if set_area(*s) * 1000 / spacing >= need]:
            # A further leg costs more than its steel, and so does a bar so thin that the links must be close.
            return min(enough, key=lambda s: s[1] + s[0] / 3 + 3 * (set_area(*s) * 1000 / widest < 0.5 * need))
    return sets[-1]


def spacing_for(diameter: float, legs: int, need: float, widest: float) -> float:
    """The largest round spacing that gives an area in mm²/m, but never closer than can be built."""
    spacing = min(set_area(diameter, legs) * 1000 / need, widest)
    step = 25 if spacing >= _COMFORTABLE else 5
    return max(math.floor(spacing / step + 1e-9) * step, min(_CLOSEST, widest))


def link_zones(x: Floats, need: Floats, diameter: float, legs: int, widest: float) -> tuple[LinkZone, ...]:
    """Up to three spacings along a stretch, each of which covers the need at both ends of every step that it is in."""
    steps = np.flatnonzero(np.diff(x) > 0)
    worst = np.maximum(need[steps], need[steps + 1])
    close, wide = (spacing_for(diameter, legs, float(value), widest) for value in (worst.max(), worst.min()))
    between = math.floor(math.sqrt(close * wide) / 25) * 25
    levels = np.array(sorted({close, wide, *([between] if between >= close + 50 else [])}), float)
    spacings = levels[
        np.maximum(np.searchsorted(levels, set_area(diameter, legs) * 1000 / worst * (1 + 1e-9), "right") - 1, 0)
    ]
    zones = []
    for spacing, group in groupby(zip(steps.tolist(), spacings.tolist(), strict=True), key=lambda item: item[1]):
        run = [step for step, _ in group]
        zones.append(LinkZone(float(x[run[0]]), float(x[run[-1] + 1]), diameter, legs, spacing))
    # A zone too short for two links joins a closer neighbour.
    for k in reversed(range(len(zones))):
        zone = zones[k]
        near = [n for n in (k - 1, k + 1) if 0 <= n < len(zones) and zones[n].spacing < zone.spacing]
        if near and zone.end - zone.start < 2 * zone.spacing:
            zones[k] = LinkZone(zone.start, zone.end, diameter, legs, max(zones[n].spacing for n in near))
    merged = [list(group) for _, group in groupby(zones, key=lambda zone: zone.spacing)]
    return tuple(LinkZone(run[0].start, run[-1].end, diameter, legs, run[0].spacing) for run in merged)


def shear_checks(
    rules: Rules, web: Web, shear: float, need: float, zone: LinkZone, element: str, chord: str | None = None
) -> list[Check]:
    """The concrete under the largest shear, and the links where they are used most: of the web, or of a `chord`."""
    part = BeamPart.CHORD if chord else BeamPart.WHOLE
    formula = (
        f"{num(need)} mm²/m is needed, and no less than {num(rules.minimum_links(web.width))} mm²/m; {zone.legs} legs "
        f"of φ{zone.diameter:g} at {num(zone.spacing)} mm give {num(zone.area)} mm²/m"
    )
    stress, limit = rules.shear_stress(shear, web)
    concrete = rule_record("shear", element, (stress, limit), "MPa", part, chord)
    links = record(
        "links", element, rules.clauses["links"], need, zone.area, "mm²/m", formula, part, chord, chosen=True
    )
    return [advised(check, "enlarge", "enlarge the section") for check in (concrete, links)]
