"""Steel stress and crack width at each tie, under the service combinations."""

import math
from collections.abc import Iterator

from .._base.bars import Bars
from .._base.boundary import Boundary, along, left, opposite
from .._base.record import Check
from .._base.text import num
from ..codes import TieSection
from .layers import Layers
from .parts import Part
from .records import Why, give, no_rule, record, unchecked
from .runs import Run
from .tie_ends import good_bond

_GRIP = 7.5  # diameters of concrete beside a bar that it holds in tension, where no face is nearer (Model Code 1978)


def service_checks(run: Run, bars: Bars | None, layers: Layers | None) -> Iterator[Check]:
    """The service checks of each member of a set of bars."""
    site, steel = run.site, run.steel
    for solution in site.service:
        name, state = solution.name, solution.combination.limit_state
        for member in run.members:
            force, pair = site.forces(solution)[member], site.pairs[member]
            if force <= solution.negligible:
                continue
            if bars is None or steel is None:
                yield unchecked("stress", pair, name, "MPa", give(["steel"]))
                continue
            area = run.area(bars)
            stress = 1000 * force / area
            if state != "sls-quasi-permanent":
                if limit := site.code.service_stress(steel):
                    formula = f"{num(force)} kN / {num(area)} mm² = {num(stress)} MPa; limit {limit.formula}"
                    yield Check("stress", pair, name, limit.clause, stress, limit.value, "MPa", formula)
                else:
                    yield unchecked("stress", pair, name, "MPa", no_rule("stress in service"), demand=stress)
            if state != "sls-characteristic":
                yield _crack(run, member, name, stress, layers)


def _crack(run: Run, member: int, combination: str, stress: float, layers: Layers | None) -> Check:
    site, steel = run.site, run.steel
    pair = site.pairs[member]
    if not (site.boundary and site.concrete and site.thickness and layers and steel):
        lacking = site.lacks("outline", "thickness", "concrete")
        plane = site.truss.dimensions == 2
        why = give(lacking) if plane and lacking else Why("not-covered", "Crack widths are not covered in 3D.")
        return unchecked("crack", pair, combination, "mm", why)
    section = _section(run, member, stress, layers, site.boundary, site.thickness)
    found, mesh = site.code.crack_width(site.concrete, steel, section), site.truss.settings.mesh
    least = site.code.crack_steel(site.concrete, steel, site.thickness, section.depth)
    grid = min(mesh.horizontal, mesh.vertical) if mesh else site.least_mesh.area.value if site.least_mesh.area else 0.0
    if least and least.value > (area := section.area + grid * section.depth / 2000):
        formula = f"{least.formula}; in that half of the section, the tie and the mesh have {num(area)} mm²"
        return record("crack", pair, combination, least.clause, least.value, area, "mm²", formula, Part.CRACK_STEEL())
    if found is None:
        return unchecked("crack", pair, combination, "mm", no_rule("crack width"))
    width, limit = found
    return Check(
        "crack", pair, combination, width.clause, width.value, limit, "mm", f"{width.formula}; limit {num(limit)} mm"
    )


def _section(run: Run, member: int, stress: float, layers: Layers, boundary: Boundary, thickness: float) -> TieSection:
    """A tie beside a face cracks that face and holds 2.5·(h − d) of concrete; one further in cracks the two sides."""
    site, diameter = run.site, layers.bars.diameter
    start, direction, length = site.axes[member]
    middle = along(start, direction, length / 2)
    near, far = sorted(boundary.ray(middle, way) for way in (left(direction), opposite(left(direction))))
    held = 2 * layers.offsets[-1] + (2 * _GRIP + 1) * diameter
    if near <= max(held, layers.width) / 2:
        depth = max(min(2.5 * near, (near + far) / 2), min(layers.width, near + far))
        cover, spacing = (
            max(near - layers.offsets[-1] - diameter / 2, site.cover),
            layers.pitch if layers.across > 1 else 0.0,
        )
    else:
        depth, cover, spacing = held, site.cover, layers.step if math.isfinite(layers.step) else 0.0
    return TieSection(
        stress=stress,
        area=run.area(layers.bars),
        diameter=layers.bars.equivalent_diameter,
        spacing=spacing,
        cover=cover,
        concrete_area=max(depth, diameter) * thickness,
        depth=min(near + far, run.axis.length),
        good_bond=good_bond(site, boundary, run, layers),
    )
