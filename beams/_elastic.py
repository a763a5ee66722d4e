"""The elastic rectangle or T under bending alone, in closed form. Any size may be an array, one value a section."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np


class ElasticState(NamedTuple):
    """A section in units of concrete.

    Attributes:
        axis: the depth of the neutral axis below the compressed face, mm.
        inertia: about that axis, mm⁴.
        steel_moment: the first moment of the steel's own area about it, mm³.
    """

    axis: Any
    inertia: Any
    steel_moment: Any


class Elastic(NamedTuple):
    """A section seen from its compressed face, mm.

    Attributes:
        near: the width that a flange at that face adds to the web's.
        far: the same at the other face.
        rows: the depth and the area of each row of steel. The first is in tension.
    """

    width: float
    height: float
    flange_depth: float
    near: Any
    far: Any
    rows: Sequence[tuple[Any, Any]] = ()

    def uncracked(self, ratio: Any) -> ElasticState:
        """With a modular ratio."""
        thin = self.flange_depth
        parts = [
            (self.width * self.height, self.height / 2, self.height),
            (self.near * thin, thin / 2, thin),
            (self.far * thin, self.height - thin / 2, thin),
            *(((ratio - 1) * area, depth, 0.0) for depth, area in self.rows),
        ]
        axis = sum(area * depth for area, depth, _ in parts) / sum(area for area, _, _ in parts)
        inertia = sum(area * ((depth - axis) ** 2 + size**2 / 12) for area, depth, size in parts)
        return ElasticState(axis, inertia, sum(area * (depth - axis) for depth, area in self.rows))

    def cracked(self, ratio: Any) -> ElasticState:
        """With no tension in the concrete."""
        steel = ratio * sum(area for _, area in self.rows)
        moment = ratio * sum(depth * area for depth, area in self.rows)
        wings = self.near * self.flange_depth

        def root(width: Any, area: Any, first_moment: Any) -> Any:
            return (np.sqrt(area**2 + 2 * width * first_moment) - area) / width

        shallow = root(self.width + self.near, steel, moment)
        deep = root(self.width, steel + wings, moment + wings * self.flange_depth / 2)
        axis = np.where(shallow <= self.flange_depth, shallow, deep)[()]
        concrete = (self.width + self.near) * axis**3 - self.near * np.maximum(axis - self.flange_depth, 0) ** 3
        inertia = concrete / 3 + ratio * sum(area * (depth - axis) ** 2 for depth, area in self.rows)
        return ElasticState(axis, inertia, sum(area * (depth - axis) for depth, area in self.rows))
