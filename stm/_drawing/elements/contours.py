"""Bands of equal stress, as polygons."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..._analysis.elastic.field import Field, principal_of
from ..._analysis.truss import Floats
from ..._base.text import num
from ..style import Style

STRESSES = {
    "principal": "Larger principal stress",
    "compression": "Principal compression",
    "tension": "Principal tension",
    "x": "σx",
    "y": "σy",
    "xy": "τxy",
}
"""What can be contoured, and its name in the key."""

_BLUES = ("#e3edf7", "#c6dbef", "#a3c6e6", "#7badd8", "#5590c6")
_REDS = ("#fdebe2", "#fcd2bf", "#f9b196", "#f28c70", "#e26a52")
_QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]  # of a six-node triangle


def bands(field: Field, stress: str) -> Iterator[tuple[str, Style, BaseGeometry]]:
    """The caption, look and shape of each band that there is, from compression to tension. That about zero is bare."""
    high, low, _ = principal_of(field._stresses).T
    if stress in ("x", "y", "xy"):
        high = low = field._stresses[:, ("x", "y", "xy").index(stress)]
    both = {"compression": (-1, -low, _BLUES), "tension": (1, high, _REDS)}
    sides = [both[stress]] if stress in both else list(both.values())
    unit = field._truss.settings.units.factor("MPa")
    sizes = np.max([values for _, values, _ in sides], axis=0)
    middles = field._mesh.cells[:, 3:].ravel()
    order = np.argsort(sizes[middles])
    covered = np.cumsum(np.repeat(field._mesh.areas, 3)[order])
    top = max(float(sizes[middles[order[np.searchsorted(covered, 0.97 * covered[-1])]]]), 0.01 * field._typical)
    if top <= 0:
        return
    decade = 10.0 ** math.floor(math.log10(top / unit / 5))
    step = min((k * decade for k in (1, 2, 2.5, 5, 10)), key=lambda step: abs(math.log(5 * step * unit / top)))
    levels = [k * step for k in range(1, 6)]
    for sign, values, colours in sides:
        shapes = _between(field, values / unit, [*levels, np.inf])
        if stress == "principal":
            (larger,) = _between(field, sign * (high + low) + sign * 1e-3 * top, [0.0, np.inf])
            shapes = [shape & larger for shape in shapes]
        words = [f"{'−' if sign < 0 else '+'}{num(level)}" for level in levels]
        captions = [*(f"{a} to {b}" for a, b in pairwise(words)), f"{'below' if sign < 0 else 'above'} {words[-1]}"]
        for caption, colour, shape in list(zip(captions, colours, shapes, strict=True))[::sign]:
            if shape.area > 0:
                yield caption, Style("stress band", 0.7, fill=colour, avoid=0), shape


def _between(field: Field, values: Floats, levels: Sequence[float]) -> list[BaseGeometry]:
    """Where nodal values lie between each level and the next."""
    from matplotlib.figure import Figure
    from matplotlib.tri import Triangulation

    mesh, most = field._mesh, max(float(values.max()), levels[-2]) + 1
    quarters = Triangulation(mesh.points[:, 0], mesh.points[:, 1], mesh.cells[:, _QUARTERS].reshape(-1, 3))
    filled = Figure().add_subplot().tricontourf(quarters, values, levels=np.minimum(levels, most))
    shapes = []
    for path in filled.get_paths():
        starts = np.flatnonzero(np.asarray(path.codes) == path.MOVETO)
        rings = [ring for ring in np.split(np.asarray(path.vertices), starts[1:]) if len(ring) > 3]
        shape: BaseGeometry = shapely.Polygon()
        for ring in rings:
            shape ^= shapely.make_valid(shapely.Polygon(ring), method="structure", keep_collapsed=False)
        shapes.append(shape)
    return shapes
