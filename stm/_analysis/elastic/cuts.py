"""The resultants of the stresses across a straight cut."""

import math
from dataclasses import dataclass, field

import numpy as np

from ..._base.boundary import TOUCH, Vector
from ..._base.errors import ModelError
from ..._base.text import num
from ...units import Units
from ..truss import Floats
from .triangles import GAUSS, Triangles

_PARTS = 8  # of each triangle's piece of the cut, so that a change of sign inside it is found
_TRACE = 1e-6


@dataclass(frozen=True)
class Cut:
    """What crosses a cut. Tension is positive.

    Attributes:
        compression: the resultant of the compressive stresses across it, kN; negative or zero.
        compression_at: the point (x, y) at which that acts; None if there is none.
        tension: the resultant of the tensile stresses across it, kN.
        tension_at: the point at which that acts; None if there is none.
        shear: the force along it, kN, positive if it turns the concrete on either side clockwise.
        moment: about `centre`, kN·m, positive if it stretches the end at which the cut starts.
        centre: the centroid of the concrete that is cut.
        length: of the concrete that is cut, mm.
    """

    compression: float
    compression_at: Vector | None
    tension: float
    tension_at: Vector | None
    shear: float
    moment: float
    centre: Vector
    length: float
    _units: Units = field(repr=False, compare=False)

    @property
    def normal(self) -> float:
        """The net force across it, kN."""
        return self.compression + self.tension

    @property
    def lever_arm(self) -> float | None:
        """The distance between the two resultants, mm; None unless there are both."""
        return math.dist(self.compression_at, self.tension_at) if self.compression_at and self.tension_at else None

    def __str__(self) -> str:
        forces = ("Compression", self.compression, self.compression_at), ("Tension", self.tension, self.tension_at)
        lines = [f"{what} {num(size)} kN at {place(at)}" if at else f"No {what.lower()}" for what, size, at in forces]
        lines += [] if self.lever_arm is None else [f"Lever arm {num(self.lever_arm)} mm"]
        lines += [f"Shear {num(self.shear)} kN", f"Moment {num(self.moment)} kN·m about {place(self.centre)}"]
        return self._units.restate("\n".join(lines))


def place(point: Vector) -> str:
    """A point as messages give it."""
    return f"({num(round(point[0], 2))} mm, {num(round(point[1], 2))} mm)"


def cut_of(mesh: Triangles, stresses: Floats, thickness: float, start: Vector, end: Vector, units: Units) -> Cut:
    """Integrate along a line, triangle by triangle, wherever it is in the concrete."""
    name, reach = f"The cut from {place(start)} to {place(end)}", math.dist(start, end)
    if reach < TOUCH:
        raise ModelError(f"{name} has no length: give two different points.")
    origin, way = np.array(start), np.subtract(end, start) / reach
    stops = mesh.crossings(origin, np.array(end)) * reach
    lows, spans = stops[:-1], np.diff(stops)
    middles, aside = origin + np.outer(lows + spans / 2, way), TOUCH * way[::-1] * (-1, 1)
    cells = mesh.locate(middles, 1e-6)
    # Where it runs along a face it cuts nothing. If it does only that, it gives what acts on the face.
    through = (cells >= 0) & (mesh.locate(middles + aside, 1e-6) >= 0) & (mesh.locate(middles - aside, 1e-6) >= 0)
    kept = through if spans[through].sum() > TOUCH else cells >= 0
    lows, spans, cells = lows[kept], spans[kept], cells[kept]
    length = float(spans.sum())
    if length < TOUCH:
        raise ModelError(f"{name} misses the concrete: move it onto the concrete.")
    parts = (np.arange(_PARTS)[:, None] + GAUSS[0]).ravel() / _PARTS
    stations = (lows[:, None] + np.outer(spans, parts)).ravel()
    weights = np.outer(spans, np.tile(GAUSS[1], _PARTS) / _PARTS).ravel()
    sx, sy, txy = mesh.interpolate(stresses, np.repeat(cells, len(parts)), origin + np.outer(stations, way)).T
    (c, s), areas = way.tolist(), weights * thickness / 1000
    across = (sx * s * s + sy * c * c - 2 * txy * s * c) * areas
    shear = float(((sy - sx) * s * c + txy * (c * c - s * s)) @ areas)
    trace = _TRACE * float((abs(sx) + abs(sy) + abs(txy)) @ areas)

    def point(station: float) -> Vector:
        x, y = (origin + station * way).tolist()
        return x, y

    def resultant(forces: Floats) -> tuple[float, Vector | None]:
        total = float(forces.sum())
        return (total, point(float(forces @ stations) / total)) if abs(total) > trace else (0.0, None)

    middle = float(weights @ stations) / length
    moment = float(across @ (middle - stations)) / 1000
    pushing, pulling = resultant(np.minimum(across, 0)), resultant(np.maximum(across, 0))
    return Cut(*pushing, *pulling, shear, moment, point(middle), length, units)
