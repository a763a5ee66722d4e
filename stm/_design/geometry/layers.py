"""How a set of bars lies in layers, in the thickness and in its tie's width."""

import math
from dataclasses import dataclass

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
        paired: there is room to lay them two by two, so that they can be the legs of loops or closed links.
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
    paired: bool

    def rows(self, *, in_pairs: bool) -> list[list[BarSize]]:
        """The bars of each layer, with their centroid as near to the axis as can be."""
        each, count = 2 if in_pairs and self.paired else 1, len(self.offsets)
        sizes = sorted(self.bars.each, key=lambda size: -size.area)
        rounds, rest = divmod(len(sizes) // each, count)
        # Opposite layers take turns, from the outside in. A last odd one goes nearest to the axis.
        turns = [layer for outer in range(count) for layer in (outer, count - 1 - outer)][:count]
        rows: list[list[BarSize]] = [[] for _ in self.offsets]
        for k, layer in enumerate(turns * rounds + turns[: rest - rest % 2] + turns[-1:] * (rest % 2)):
            rows[layer] += sizes[k * each : (k + 1) * each]
        return rows


def lay(line: TieLine, thickness: float, bars: Bars, width: float | None) -> Layers:
    """Bars as close together as they may be, or spread evenly over a `width`.

    Unless their number is given, there are as many layers as leave the widest gaps between the bars.
    """
    basis, diameter, count, given = line.basis, bars.diameter, bars.count, line.options.layers
    gap = basis.code.bar_gap(diameter, basis.aggregate)
    least_pitch, span = diameter + gap.value, thickness - 2 * basis.cover - diameter
    room = max(math.floor(span / least_pitch + 1e-9) + 1, 1)
    fewest = math.ceil(count / room)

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
    even = all(number % 2 == 0 for number, _ in bars.groups)
    paired = even and count >= 2 * layers and 2 * math.ceil(count / 2 / layers) <= room
    return Layers(bars, offsets, across, pitch, step, compact, width or compact, gap, excess, crowded, paired)


def band_served(line: TieLine, layers: int) -> float:
    """The widest tie that so many layers of bars are trusted to hold together, mm."""
    return 2 * line.basis.cover + ONE_LAYER + (layers - 1) * WIDEST_STEP
