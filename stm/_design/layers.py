"""Bars in layers: which sets could serve a tie, and how a set lies in the thickness and the tie's width."""

import math
from dataclasses import dataclass

from .._base.bars import Bars
from .._base.boundary import SLACK
from .._base.record import Check
from .._base.text import num, plural
from ..codes import Rule
from .parts import Part
from .records import Why, because, fit_record
from .runs import Run
from .site import Site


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


def lay(run: Run, thickness: float, bars: Bars, width: float | None) -> Layers:
    """Bars as close together as they may be, or spread evenly over a `width`."""
    site, diameter, count = run.site, bars.diameter, bars.count
    gap = site.code.bar_gap(diameter, site.concrete.aggregate if site.concrete else 20.0)
    least_pitch, span = diameter + gap.value, thickness - 2 * site.cover - diameter
    layers = math.ceil(count / max(math.floor(span / least_pitch + 1e-9) + 1, 1))
    compact = (layers - 1) * least_pitch + diameter + 2 * site.cover
    depth = max(width or 0.0, compact) - 2 * site.cover - diameter

    def pitches(layers: int) -> tuple[float, float]:
        across = math.ceil(count / layers)
        return span / (across - 1) if across > 1 else thickness, depth / (layers - 1) if layers > 1 else math.inf

    def merit(layers: int) -> tuple[float, float, int]:
        across = math.ceil(count / layers)
        # The legs of a loop lie in one layer, so loops are widest with few bars in a layer, and an even number.
        return (across // 2) / max(across - 1, 1) if looped else 0.0, round(min(pitches(layers)), 6), -layers

    looped = "loop" in (run.anchorage_at(run.nodes[0]), run.anchorage_at(run.nodes[-1]))
    most = max(layers, min(count // 2, math.floor(depth / least_pitch + 1e-9) + 1))
    layers = max(range(max(layers, min(2, most)), most + 1), key=merit)
    pitch, step = pitches(layers)
    offsets = tuple(k * step - depth / 2 for k in range(layers)) if layers > 1 else (0.0,)
    excess = max(-span, compact - (width or compact), 0.0)
    return Layers(bars, offsets, math.ceil(count / layers), pitch, step, compact, width or compact, gap, excess)


def candidates(site: Site, area: float, *, paired: bool = False, least: int = 2) -> list[tuple[float, Bars]]:
    """Sets of bars of at least an area, cheapest first: their steel, a little for each bar, and more for heavy ones."""
    found = []
    for size in site.bar_sizes:
        count = max(math.ceil(area / size.area - 1e-9), least)
        count += count % 2 if paired else 0
        if not paired and size is not site.bar_sizes[-1] and count > _most(size.diameter):
            continue  # nobody builds a main tie of so many thin bars
        found.append((count * (size.area + 20.0) * (1.15 if size.diameter > 33 else 1.0), Bars(((count, size),))))
    return sorted(found, key=lambda item: item[0])


def _most(diameter: float) -> float:
    return 12 if diameter < 11 else 30 if diameter < 15 else math.inf


def layers_check(site: Site, run: Run, layers: Layers) -> Check:
    """Whether the bars fit the thickness and the tie's width. The demand is by how much they do not."""
    formula = (
        f"{layers.bars} in {plural(len(layers.offsets), 'layer')} of up to {layers.across}, with gaps of at least "
        f"{layers.gap.formula} and {num(site.cover)} mm of cover, need {num(layers.compact)} mm of a width of "
        f"{num(layers.width)} mm"
    )
    why = Why("no-room", formula)
    if layers.excess > SLACK and (site.thickness or 0) < 2 * site.cover + layers.bars.diameter:
        why = because("no-room", formula, "enlarge", "thicken the member", end="")
    elif layers.excess > SLACK:
        why = because("no-room", formula, "change-bars", "widen the tie, or use fewer and larger bars", end="")
    clause, chosen = layers.gap.clause, not run.given("bars")
    return fit_record("bars", run.element, None, layers.excess, why, Part.LAYERS(), clause=clause, chosen=chosen)
