"""The stresses in a region under one combination."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike
from shapely import MultiPolygon, Polygon

from ..._base.boundary import Vector
from ..._base.combination import Combination
from ..._base.display import Printed
from ..._base.errors import ModelError
from ..._base.mappings import Frozen
from ..._base.notice import Notice
from ..._base.text import Page, Table, num, stacked
from ..._base.values import LARGEST, shown
from ..._model.model import Model
from ..._model.parts import Name, Point, point_of
from ..truss import Floats, Truss
from .cuts import Cut, cut_of, place
from .patches import ON_FACE
from .sizing import re_entrant
from .triangles import Triangles


def principal_of(stresses: Floats) -> Floats:
    """Rows of σ1, σ2 and the angle of σ1 in degrees, from rows of σx, σy and τxy."""
    sx, sy, txy = stresses.T
    mean, radius = (sx + sy) / 2, np.hypot((sx - sy) / 2, txy)
    return np.column_stack([mean + radius, mean - radius, np.degrees(np.arctan2(2 * txy, sx - sy)) / 2])


@dataclass(frozen=True, eq=False, repr=False)
class Field(Printed):
    """What `elastic` returns. It does not change when its model is edited later. Tension is positive.

    Attributes:
        spacing: the side of the largest triangles, mm.
        warnings: doubts, and what was assumed.
    """

    _truss: Truss
    _combination: Combination
    _mesh: Triangles
    _stresses: Floats
    _reactions: Floats
    _negligible: float
    spacing: float
    warnings: tuple[Notice, ...]

    @property
    def model(self) -> Model:
        """A copy of the model as it was solved."""
        return self._truss.model()

    @property
    def combination(self) -> str:
        """The name of the combination."""
        return self._combination.name

    @cached_property
    def reactions(self) -> Mapping[Name, Point]:
        """The force of each support on the concrete, kN, one component an axis."""
        return Frozen({self._truss.names[n]: tuple(self._reactions[n].tolist()) for n in self._truss.supports})

    @overload
    def stress(self, x: float, y: float) -> tuple[float, float, float]: ...
    @overload
    def stress(self, x: ArrayLike, y: ArrayLike) -> tuple[Any, Any, Any]: ...
    def stress(self, x: ArrayLike, y: ArrayLike) -> tuple[Any, Any, Any]:
        """σx, σy and τxy in MPa: numbers at a point, or arrays at arrays of points.

        Raises:
            ModelError: if a point is outside the concrete.
        """
        return _shaped(*self._at(x, y))

    @overload
    def principal(self, x: float, y: float) -> tuple[float, float, float]: ...
    @overload
    def principal(self, x: ArrayLike, y: ArrayLike) -> tuple[Any, Any, Any]: ...
    def principal(self, x: ArrayLike, y: ArrayLike) -> tuple[Any, Any, Any]:
        """σ1 ≥ σ2 in MPa, and the direction of σ1 in degrees anticlockwise from x, from −90 to 90. As for `stress`."""
        stresses, shape = self._at(x, y)
        return _shaped(principal_of(stresses), shape)

    def cut(self, start: Sequence[float], end: Sequence[float]) -> Cut:
        """The resultants across the line between two points. It may cross openings, and run beyond the faces."""
        settings = self._truss.settings
        first, last = _plane(start, "The cut's start"), _plane(end, "The cut's end")
        return cut_of(self._mesh, self._stresses, settings.thickness or 0.0, first, last, settings.units)

    def to_dict(self) -> dict[str, Any]:
        """The reactions and the stresses at the mesh's nodes, fit for JSON, in the model's `units`."""
        units = self._truss.settings.units
        length, force, stress = units.factor("mm"), units.factor("kN"), units.factor("MPa")
        return {
            "name": self._truss.settings.name,
            "combination": self.combination,
            "units": {"length": units.length, "force": units.force, "stress": units.stress},
            "spacing": self.spacing / length,
            "reactions": [{"node": n, "fx": fx / force, "fy": fy / force} for n, (fx, fy) in self.reactions.items()],
            "points": (self._mesh.points / length).tolist(),
            "triangles": self._mesh.cells.tolist(),
            "stresses": (self._stresses / stress).tolist(),
            "warnings": [units.restate(warning) for warning in self.warnings],
        }

    def __repr__(self) -> str:
        name = self._truss.settings.name
        return f"<Field of {name!r} for {self.combination!r}: {len(self._mesh.cells):,} triangles>"

    @property
    def _region(self) -> Polygon | MultiPolygon:
        assert self._truss.region is not None
        return self._truss.region

    @cached_property
    def _typical(self) -> float:
        """The size of principal stress that a tenth of the concrete exceeds, MPa. The peaks do not sway it."""
        sizes = abs(principal_of(self._stresses[self._mesh.cells[:, 3:]].mean(1))[:, :2]).max(1)
        order = np.argsort(sizes)
        covered = np.cumsum(self._mesh.areas[order])
        return float(sizes[order[np.searchsorted(covered, 0.9 * covered[-1])]])

    def _at(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, tuple[int, ...]]:
        try:
            xs, ys = np.broadcast_arrays(np.asarray(x), np.asarray(y))
            usable = all(part.dtype.kind in "iuf" and (abs(part) <= LARGEST).all() for part in (xs, ys))
        except ValueError:
            usable = False
        if not usable:
            raise ModelError(f"x is {shown(x)} and y is {shown(y)}: give finite numbers, or arrays of one shape.")
        points = np.column_stack([xs.ravel(), ys.ravel()]).astype(float)
        cells = self._mesh.locate(points, ON_FACE)
        if len(outside := points[cells < 0]):
            more = f", as are {len(outside) - 1:,} more" if len(outside) > 1 else ""
            raise ModelError(
                f"The point {place(tuple(outside[0]))} is outside the concrete{more}: give points on a face or inside, "
                "and not in an opening."
            )
        return self._mesh.interpolate(self._stresses, cells, points), xs.shape

    def _page(self) -> Page:
        name, units = self._truss.settings.name, self._truss.settings.units
        lines = [
            f"{name or 'Model'}: elastic field under {self.combination}",
            f"{len(self._mesh.cells):,} quadratic triangles, spacing {num(self.spacing, 3)} mm",
        ]
        principal, corners = principal_of(self._stresses), re_entrant(self._region)[0]
        for corner in corners:
            principal[np.hypot(*(self._mesh.points - corner).T) < self.spacing / 2] = 0.0
        for what, sizes, sign in (("compression", -principal[:, 1], -1), ("tension", principal[:, 0], 1)):
            if sizes.max() > 1e-6 * self._typical:
                where = place(tuple(self._mesh.points[sizes.argmax()]))
                lines.append(f"Greatest {what} {num(sign * sizes.max(), 3)} MPa at {where}")
        if len(corners):
            near = num(self.spacing / 2, 2)
            lines.append(f"These leave out {near} mm round each re-entrant corner, where elastic stress is unbounded.")
        rows = [[str(n), *(num(part / units.factor("kN")) for part in force)] for n, force in self.reactions.items()]
        tables = [Table(f"Reactions ({units.force})", ("Node", "x", "y"), rows, "lrr")] if rows else []
        notes = stacked(f"Warning: {units.restate(warning)}" for warning in self.warnings)
        return Page([stacked(map(units.restate, lines)), *tables, notes])


def _shaped(rows: Floats, shape: tuple[int, ...]) -> tuple[Any, Any, Any]:
    first, second, third = rows.T.reshape(3, *shape) if shape else rows[0].tolist()
    return first, second, third


def _plane(value: object, what: str) -> Vector:
    x, y, *z = point_of(value, what)
    if z:
        raise ModelError(f"{what} has a z: give a point (x, y).")
    return x, y
