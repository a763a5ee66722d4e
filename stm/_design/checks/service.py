"""Steel stress and crack width at each tie, under the service combinations."""

import math
from collections.abc import Iterator

from ..._base.bars import Bars
from ..._base.boundary import Boundary, along, left, opposite
from ..._base.materials import Mesh
from ..._base.record import Check
from ..._base.text import num
from ...codes import TieSection
from ..geometry.end_regions import good_bond
from ..geometry.layers import Layers
from ..geometry.tie_lines import TieLine
from .parts import Part
from .records import Why, give, no_rule, record, unchecked

_GRIP = 7.5  # diameters of concrete beside a bar that it holds in tension, where no face is nearer (Model Code 1978)


def service_checks(line: TieLine, bars: Bars | None, layers: Layers | None, mesh: Mesh | None) -> Iterator[Check]:
    """The service checks of each member of a set of bars. While no `mesh` is chosen, the least is counted."""
    basis, steel = line.basis, line.steel
    for solved in basis.service:
        name, state = solved.name, solved.combination.limit_state
        for member in line.members:
            force, pair = basis.forces(solved)[member], basis.pairs[member]
            if force <= solved.negligible:
                continue
            if bars is None or steel is None:
                yield unchecked("stress", pair, name, "MPa", give(["steel"]))
                continue
            area = line.area(bars)
            stress = 1000 * force / area
            if state != "sls-quasi-permanent":
                if limit := basis.code.service_stress(steel):
                    formula = f"{num(force)} kN / {num(area)} mm² = {num(stress)} MPa; limit {limit.formula}"
                    yield Check("stress", pair, name, limit.clause, stress, limit.value, "MPa", formula)
                else:
                    yield unchecked("stress", pair, name, "MPa", no_rule("stress in service"), demand=stress)
            if state != "sls-characteristic":
                yield _crack(line, member, name, stress, layers, mesh)


def _crack(
    line: TieLine, member: int, combination: str, stress: float, layers: Layers | None, mesh: Mesh | None
) -> Check:
    basis, steel = line.basis, line.steel
    pair = basis.pairs[member]
    if not (basis.boundary and basis.concrete and basis.thickness and layers and steel):
        lacking = basis.lacks("outline", "thickness", "concrete")
        plane = basis.truss.dimensions == 2
        why = give(lacking) if plane and lacking else Why("not-covered", "Crack widths are not covered in 3D.")
        return unchecked("crack", pair, combination, "mm", why)
    section = _section(line, member, stress, layers, basis.boundary, basis.thickness)
    found = basis.code.crack_width(basis.concrete, steel, section)
    least = basis.code.crack_steel(basis.concrete, steel, basis.thickness, section.depth)
    grid = (
        min(mesh.horizontal, mesh.vertical) if mesh else basis.least_mesh.area.value if basis.least_mesh.area else 0.0
    )
    if least and least.value > (area := section.area + grid * section.depth / 2000):
        formula = f"{least.formula}; in that half of the section, the tie and the mesh have {num(area)} mm²"
        return record("crack", pair, combination, least.clause, least.value, area, "mm²", formula, Part.CRACK_STEEL())
    if found is None:
        return unchecked("crack", pair, combination, "mm", no_rule("crack width"))
    width, limit = found
    return Check(
        "crack", pair, combination, width.clause, width.value, limit, "mm", f"{width.formula}; limit {num(limit)} mm"
    )


def _section(
    line: TieLine, member: int, stress: float, layers: Layers, boundary: Boundary, thickness: float
) -> TieSection:
    """A tie beside a face cracks that face and holds 2.5·(h − d) of concrete; one further in cracks the two sides."""
    basis, diameter = line.basis, layers.bars.diameter
    start, direction, length = basis.axes[member]
    middle = along(start, direction, length / 2)
    near, far = sorted(boundary.ray(middle, way) for way in (left(direction), opposite(left(direction))))
    held = 2 * layers.offsets[-1] + (2 * _GRIP + 1) * diameter
    if near <= max(held, layers.width) / 2:
        depth = max(min(2.5 * near, (near + far) / 2), min(layers.width, near + far))
        cover, spacing = (
            max(near - layers.offsets[-1] - diameter / 2, basis.cover),
            layers.pitch if layers.across > 1 else 0.0,
        )
    else:
        depth, cover, spacing = held, basis.cover, layers.step if math.isfinite(layers.step) else 0.0
    return TieSection(
        stress=stress,
        area=line.area(layers.bars),
        diameter=layers.bars.equivalent_diameter,
        spacing=spacing,
        cover=cover,
        concrete_area=max(depth, diameter) * thickness,
        depth=min(near + far, line.axis.length),
        good_bond=good_bond(basis, boundary, line, layers),
    )
