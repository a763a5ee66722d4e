"""The least distributed steel that a code asks for, and whether a model has it. Some codes' strengths rest on that."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from .._analysis.truss import Truss
from .._base.boundary import opposite, outer_boundary_of
from .._base.materials import Mesh
from .._base.record import ROUNDING
from ..codes import Code, Rule


class LeastMesh(NamedTuple):
    """The code's least area each way and its widest spacing, where it has them and the data allow.

    `of_member` is the same for this kind of member, where the code asks for that whatever the struts need.
    """

    area: Rule | None
    spacing: Rule | None
    of_member: tuple[Rule, Rule] | None
    given: Mesh | None
    code: Code
    thickness: float | None
    chosen: bool

    @property
    def met(self) -> bool:
        """Whether the mesh is a grid of at least that. One that is `chosen` will be; in 3D none is."""
        if self.given is None or self.area is None:
            return self.chosen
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
    code, given = truss.code, truss.settings.mesh
    concrete, thickness, outline = truss.settings.concrete, truss.settings.thickness, truss.settings.outline
    steel = (given.steel if given else None) or truss.settings.steel
    area = code.minimum_mesh(concrete, steel, thickness) if concrete and steel and thickness else None
    plane = truss.dimensions == 2
    depth = _depth(truss, outline) if outline and plane else float(np.ptp(truss.points[:, -1]) or np.ptp(truss.points))
    spacing = code.mesh_spacing(thickness, depth) if thickness else None
    of_member = code.member_mesh(truss.structure, thickness, min(depth, _tie_depth(truss))) if thickness else None
    return LeastMesh(area, spacing, of_member, given, code, thickness, plane and given is None)


def _depth(truss: Truss, outline: Polygon) -> float:
    """The effective depth: 0.9 of the outline's least depth along a load or a bearing, or of its largest circle."""
    boundary, widest = outer_boundary_of(outline), largest_circle(outline)
    depths = [widest]
    for node, options in truss.node_options.items():
        x, y = truss.points[node].tolist()
        upright = [abs(load.fy) >= abs(load.fx) for load in options.loads if load.plate and not load.cut]
        upright += ["y" in support.fix for support in filter(None, [options.support]) if not support.cut]
        for way in ((0.0, 1.0) if up else (1.0, 0.0) for up in upright):
            depths.append(boundary.ray((x, y), way) + boundary.ray((x, y), opposite(way)) or widest)
    return round(0.9 * min(depths), 0)


def _tie_depth(truss: Truss) -> float:
    """The least depth above a node that stands on a plate, where the main tie usually lies."""
    if (boundary := truss.outer) is None:
        return math.inf
    standing = truss.points[
        [node for node, support in truss.supports.items() if "y" in support.fix and not support.cut]
    ]
    depths = (max(boundary.ray((x, y), (0.0, way)) for way in (1.0, -1.0)) for x, y in standing.tolist())
    return round(min(filter(None, depths), default=1e9), 0)


@lru_cache(maxsize=64)
def largest_circle(outline: Polygon) -> float:
    """The diameter of the largest circle in an outline, whatever its holes."""
    return 2 * float(shapely.maximum_inscribed_circle(Polygon(outline.exterior), 0.5).length)
