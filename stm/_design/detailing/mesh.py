"""The lightest orthogonal mesh that gives what is needed."""

import math

from ..._base.bars import BarSize
from ..._base.materials import ChosenDiameter, Mesh
from ..basis import Basis
from ..geometry.mesh_needs import MeshNeeds

_NEAR_AXIS = math.cos(math.radians(15)) ** 2
_SPACINGS, _US_SPACINGS = range(75, 301, 25), [25.4 * inches for inches in range(3, 13)]


def choose_mesh(needs: MeshNeeds) -> Mesh:
    """One size of bar at one spacing each way, on both faces."""
    widest = needs.widest.value if needs.widest else 300.0
    (horizontal, one, across), (vertical, other, up) = (_bars(needs.basis, _area(needs, way), widest) for way in (0, 1))
    spacing, first, second = max(one, other), ChosenDiameter(across.diameter), ChosenDiameter(up.diameter)
    first.mesh = second.mesh = horizontal, vertical, spacing
    return Mesh(horizontal, vertical, spacing=spacing, horizontal_diameter=first, vertical_diameter=second)


def _area(needs: MeshNeeds, way: int) -> float:
    """The most that one direction needs anywhere, mm²/m."""
    areas = [needs.least.value if needs.least else 0.0]
    areas += [needs.suspension(name, way) + _bending(needs, name, way) for name in needs.hung]
    for bottle, across, shares in needs.struts:
        # Both directions carry a skew strut's tension. One alone serves a strut that is nearly square to it.
        area = across / shares[way] if shares[way] >= _NEAR_AXIS else across if shares[way] > 1 - _NEAR_AXIS else 0.0
        name = bottle.combination
        areas.append(area + needs.suspension(name, way) + _bending(needs, name, way, bottle.strut.member))
    areas += [need.area + needs.suspension(need.combination, way) for need in needs.approaches if need.way == way]
    return max(areas)


def _bending(needs: MeshNeeds, combination: str, way: int, strut: int | None = None) -> float:
    """What distributed loads take of the mesh, anywhere or abreast of a strut. More than the least needs a tie."""
    basis = needs.basis
    bent = basis.dropped[combination].mesh.get(way) if basis.dropped else None
    if bent is None or needs.least is None:
        return 0.0
    ends = (-math.inf, math.inf) if strut is None else (basis.axes[strut].start[way], basis.axes[strut].end[way])
    area = 1e6 * float(bent.forces[bent.abreast(ends)].max(initial=0.0)) / needs.strength.value
    return area if area <= needs.least.value else 0.0


def _bars(basis: Basis, area: float, widest: float) -> tuple[float, float, BarSize]:
    """The lightest bars on both faces that give an area: their area, their spacing and their size."""
    spacings = [float(each) for each in (_US_SPACINGS if basis.inches else _SPACINGS) if each <= widest + 1e-6]
    options = [(2000 * size.area / each, each, size) for size in basis.bar_sizes for each in spacings or [widest]]
    enough = [option for option in options if option[0] >= area * (1 - 1e-9)]
    # Close bars cost more to fix, so a wider spacing is worth a little more steel.
    provided, spacing, size = min(enough, key=lambda o: o[0] + 30_000 / o[1]) if enough else max(options)
    return min(provided, 100_000), spacing, size
