"""The least distributed steel that a code asks for, and whether a model has it. Some codes' strengths rest on that."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from .._analysis.truss import Truss
from .._base.materials import Mesh
from .._base.record import ROUNDING
from ..codes import Code, Rule


class LeastMesh(NamedTuple):
    """The code's least area each way and its widest spacing, where it has them and the data allow."""

    area: Rule | None
    spacing: Rule | None
    given: Mesh | None
    code: Code
    thickness: float | None

    @property
    def met(self) -> bool:
        """Whether the mesh is a grid of at least that. One that is to be chosen will be."""
        if self.given is None or self.area is None:
            return self.given is None
        return self._spaced and min(self.given.horizontal, self.given.vertical) * (1 + ROUNDING) >= self.area.value

    @property
    def _spaced(self) -> bool:
        spacing = self.given.spacing if self.given else None
        return not (spacing and self.spacing) or spacing <= self.spacing.value * (1 + ROUNDING)

    def one_way(self, direction: Sequence[float]) -> tuple[int, Rule] | None:
        """The direction of the given mesh that alone serves a strut along a unit vector, and the rule that it meets."""
        if not (self.given and self.thickness and self._spaced):
            return None
        for way, area in enumerate((self.given.horizontal, self.given.vertical)):
            rule = self.code.one_way_mesh(self.thickness, math.degrees(math.acos(min(abs(direction[way]), 1.0))))
            if rule and area * (1 + ROUNDING) >= rule.value:
                return way, rule
        return None


def least_mesh_of(truss: Truss) -> LeastMesh:
    """That of a model."""
    code, given = truss.code, truss.settings["mesh"]
    concrete, thickness, outline = (truss.settings[key] for key in ("concrete", "thickness", "outline"))
    steel = (given.steel if given else None) or truss.settings["steel"]
    area = code.minimum_mesh(concrete, steel, thickness) if concrete and steel and thickness else None
    depth = _depth(outline) if outline else float(np.ptp(truss.points, axis=0).min() or np.ptp(truss.points))
    return LeastMesh(area, code.mesh_spacing(thickness, depth) if thickness else None, given, code, thickness)


@lru_cache(maxsize=64)
def _depth(outline: Polygon) -> float:
    """The effective depth, taken as 0.9 of the largest circle in the outline."""
    return round(1.8 * float(shapely.maximum_inscribed_circle(Polygon(outline.exterior), 0.5).length), 0)
