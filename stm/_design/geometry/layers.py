"""How a set of bars lies in layers, in the thickness and in its tie's width."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from ..._base.bars import Bars, BarSize
from ...codes import Rule
from .tie_lines import TieLine

ONE_LAYER, WIDEST_STEP = 100.0, 250.0
"""The band that one layer of bars serves, and each further one, mm."""


@dataclass(frozen=True)
class Layers:
    """A set of bars as it lies in a tie. Lengths are in mm.

    Attributes:
        offsets: of each layer from the tie's axis.
        across: the most bars in a layer.
        pitch: between their centres, through the thickness. For a single bar, the thickness.
        step: between the layers; infinite for one layer.
        compact: the least width that would hold the bars with their cover.
        width: that they take.
        gap: the least clear distance that the code allows.
        excess: by how much they miss fitting.
        crowded: too few layers were given for the thickness.
    """

    bars: Bars
    offsets: tuple[float, ...]
    across: int
    pitch: float
    step: float
    compact: float
    width: float
    gap: Rule
    excess: float
    crowded: bool

    def rows(self, *, in_pairs: bool) -> list[list[BarSize]]:
        """The bars of each layer, with their centroid as near to the axis as can be.

        The legs of loops and links lie `in_pairs`, unless that would crowd a layer or move the centroid further off.
        """
        singles = self._dealt(1)
        if in_pairs and all(count % 2 == 0 for count, _ in self.bars.groups):
            pairs = self._dealt(2)
            if (
                all(0 < len(row) <= self.across for row in pairs)
                and abs(self.moment(pairs)) <= abs(self.moment(singles)) + 1
            ):
                return pairs
        return singles

    def moment(self, rows: Sequence[Sequence[BarSize]]) -> float:
        """The first moment of the bars' area about the axis, mm³."""
        return sum(size.area * offset for row, offset in zip(rows, self.offsets, strict=True) for size in row)

    def _dealt(self, each: int) -> list[list[BarSize]]:
        """So many bars at a time, largest first. Opposite layers take turns, and an odd one goes in the middle."""
        count, sizes = len(self.offsets), sorted(self.bars.each, key=lambda size: -size.area)[::each]
        turns = [layer for outer in range(count) for layer in (outer, count - 1 - outer)][:count]
        rounds, rest = divmod(len(sizes), count)
        places = turns * rounds + turns[: rest - rest % 2] + turns[-1:] * (rest % 2)
        for one, other in combinations(range(len(sizes)), 2) if len(self.bars.groups) > 1 else ():
            # Bars of different sizes change places if that brings the centroid nearer.
            moment = sum(size.area * self.offsets[place] for size, place in zip(sizes, places, strict=True))
            gain = (sizes[one].area - sizes[other].area) * (self.offsets[places[other]] - self.offsets[places[one]])
            if abs(moment + gain) < abs(moment) - 1:
                places[one], places[other] = places[other], places[one]
        dealt = list(zip(sizes, places, strict=True))
        return [[size for size, place in dealt if place == layer for _ in range(each)] for layer in range(count)]


def lay(line: TieLine, thickness: float, bars: Bars, width: float | None) -> Layers:
    """Bars as close together as they may be, or spread evenly over a `width`.

    Unless their number is given, there are as many layers as leave the widest gaps between the bars.
    """
    basis, diameter, count, given = line.basis, bars.diameter, bars.count, line.options.layers
    gap = basis.code.bar_gap(diameter, basis.aggregate)
    least_pitch, span = diameter + gap.value, thickness - 2 * basis.cover - diameter
    fewest = math.ceil(count / max(math.floor(span / least_pitch + 1e-9) + 1, 1))

    def width_of(layers: int) -> float:
        return (layers - 1) * least_pitch + diameter + 2 * basis.cover

    compact = width_of(given if given and (given < fewest or width_of(given) > (width or 0.0) + 1e-6) else fewest)
    depth = max(width or 0.0, compact) - 2 * basis.cover - diameter

    def pitches(layers: int) -> tuple[float, float]:
        across = math.ceil(count / layers)
        return span / (across - 1) if across > 1 else thickness, depth / (layers - 1) if layers > 1 else math.inf

    def merit(layers: int) -> tuple[float, float, int]:
        across = math.ceil(count / layers)
        # The legs of a loop lie in one layer, so loops are widest with few bars in a layer, and an even number.
        return (across // 2) / max(across - 1, 1) if looped else 0.0, round(min(pitches(layers)), 6), -layers

    looped = "loop" in (line.anchorage_at(line.nodes[0]), line.anchorage_at(line.nodes[-1]))
    most = max(fewest, min(count // 2, math.floor(depth / least_pitch + 1e-9) + 1))
    layers = given or max(range(max(fewest, min(2, most)), most + 1), key=merit)
    across, (pitch, step) = math.ceil(count / layers), pitches(layers)
    offsets = tuple(k * step - depth / 2 for k in range(layers)) if layers > 1 else (0.0,)
    crowded = layers < fewest
    excess = max((across - 1) * least_pitch * crowded - span, compact - (width or compact), 0.0)
    return Layers(bars, offsets, across, pitch, step, compact, width or compact, gap, excess, crowded)


def band_served(line: TieLine, layers: int) -> float:
    """The widest tie that so many layers of bars are trusted to hold together, mm."""
    return 2 * line.basis.cover + ONE_LAYER + (layers - 1) * WIDEST_STEP
