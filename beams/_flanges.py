"""The junction of a T's flange with its web (Païs 12.8; EN 1992-1-1, 6.2.4)."""

from stm import Check
from stm._base.bars import metric
from stm._base.text import num

from ._bar_sets import bond_cover
from ._beam import Beam
from ._records import BeamPart, record
from ._result import Flange

_OPTIONS = [(size, step) for size in (8, 10, 12, 14, 16, 20, 25) for step in range(300, 99, -25)]


def counted_width(beam: Beam, span: int) -> float:
    """How much of the flange works with a span, mm; 0 in a rectangle."""
    if beam.flange_width is None:
        return 0.0
    continuous = (span > 0 or beam.cantilevers[0] > 0) + (span < len(beam.spans) - 1 or beam.cantilevers[1] > 0)
    return min(beam.flange_width, beam.width + 2 * beam._rules.overhang(beam.spans[span], continuous))


def junction(beam: Beam, width: float, shear: float, hogs: bool, element: str) -> tuple[Flange | None, list[Check]]:
    """The stress and the transverse steel where a flange of this width meets the web, under a shear in kN."""
    thickness = beam.flange_depth
    if width <= beam.width or thickness is None:
        return None, []
    lever, wing = 0.9 * beam.effective_depth, (width - beam.width) / 2
    stress = 1000 * shear * wing / (width * lever * thickness)
    limit, steel, extra = beam._rules.flange(stress, thickness, hogs, beam.slab_steel)
    formula = (
        f"V·b1/(b·z·hf) = {num(shear)} kN × {num(wing)} mm / ({num(width)} mm × {num(lever)} mm × "
        f"{num(thickness)} mm) = {num(stress)} MPa; limit {limit.formula}"
    )
    crushing = record("flange", element, limit.clause, stress, limit.value, "MPa", formula, BeamPart.JUNCTION)
    if not extra:
        return Flange(width, stress, steel.value, 0.0, None, None), [crushing]
    options = [option for option in _OPTIONS if bond_cover(beam, option[0]) <= beam.cover] or _OPTIONS[:1]
    enough = [option for option in options if _area(*option) >= extra]
    # Each further bar costs as much as 40 mm² of steel.
    size, step = min(enough, key=lambda option: _area(*option) + 40_000 / option[1], default=options[-1])
    area = _area(size, step)
    formula = (
        f"{steel.formula}; beside the slab's {num(beam.slab_steel)} mm²/m that leaves {num(extra)} mm²/m: "
        f"φ{size} at {step} mm"
    )
    bars = record("flange", element, steel.clause, extra, area, "mm²/m", formula, BeamPart.CROSS_BARS, chosen=True)
    return Flange(width, stress, steel.value, extra, float(size), float(step)), [crushing, bars]


def _area(diameter: int, spacing: int) -> float:
    return metric(diameter).area * 1000 / spacing
