"""The concrete, supports and loads of a model, without its truss: what a field or a layout is found from."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from .._base.boundary import Vector, boundary_of, cross, minus
from .._base.combination import Combination
from .._base.errors import ModelError
from .._base.text import listed, num, point_text
from .._model.model import Model
from .._model.parts import Name
from .loading import combination_named, combinations_of
from .lumping import describe
from .truss import Floats, snapshot

DIRECTIONS: dict[str, Vector] = {"x": (1.0, 0.0), "y": (0.0, 1.0)}
_OFF_FACE = 1.0  # mm by which a rounded coordinate may miss the concrete
_UNHELD = 1e-3  # of the loads


class Problem:
    """A plane region in one piece, with supports and loads that lie on it.

    Attributes:
        model: a copy of the model.
        points: of the nodes that have a support or a point load.
        restraints: each supported node with each direction in which it is held.
        combinations: the ultimate ones first.
    """

    def __init__(self, model: Model, verb: str) -> None:
        truss = snapshot(model)
        self.model, self.settings, self.code = truss.model(), truss.settings, truss.code
        if truss.dimensions == 3:
            raise ModelError(f"The model is 3D, and `{verb}` works in a plane: model a 2D slice, or draw the truss.")
        region = truss.region
        if region is None or self.settings.outline is None:
            raise ModelError(f"`{verb}` needs the concrete: give the model an outline.")
        if not isinstance(region, Polygon):
            places = listed(point_text(piece.representative_point().coords[0]) for piece in region.geoms)
            raise ModelError(
                f"The openings cut the concrete into {len(region.geoms)} separate pieces, around {places}: make the "
                "openings smaller, or model each piece alone."
            )
        self.outline, self.region, self.boundary = self.settings.outline, region, boundary_of(region)
        options = {truss.names[node]: given for node, given in truss.node_options.items()}
        self.supports = {name: given.support for name, given in options.items() if given.support}
        self.restraints = [(name, DIRECTIONS[axis]) for name, support in self.supports.items() for axis in support.fix]
        self.loads = {name: given.loads for name, given in options.items() if given.loads}
        self.points: dict[Name, Vector] = {
            name: (x, y)
            for name, (x, y) in zip(truss.names, truss.points.tolist(), strict=True)
            if name in self.supports or name in self.loads
        }
        self.line_loads, self.self_weight = self.settings.line_loads, self.settings.self_weight
        self._refuse_strays()
        self.cases = {load.case for load, _, _ in self._forces()}
        self.combinations = combinations_of(self.cases, self.settings.combinations, self.code)
        self.ultimate = [combination for combination in self.combinations if combination.ultimate]
        low_x, low_y, high_x, high_y = region.bounds
        self.size = math.hypot(high_x - low_x, high_y - low_y)
        if not any(any(force) for _, _, force in self._forces()):
            raise ModelError("The model has no load: add one with add_load, add_line_load or add_self_weight.")

    @property
    def weight(self) -> float:
        """The self-weight, kN; 0 if it is not counted."""
        unit_weight = self.self_weight.unit_weight if self.self_weight else 0.0
        return float(self.region.area * (self.settings.thickness or 0.0) * unit_weight * 1e-9)

    def find(self, name: str | None) -> Combination:
        """A combination by name, or one load case alone. By default, the first ultimate combination."""
        return combination_named(name, self.combinations, sorted(case for case in self.cases if case is not None))

    def resultant(self, combination: Combination, about: Vector = (0.0, 0.0)) -> tuple[float, float, float]:
        """The sum of the loads in kN, and their anticlockwise moment about a point in kN·mm."""
        fx, fy, moment = self._actions(combination, about).sum(0).tolist()
        return fx, fy, moment

    def refuse_unheld(self, combination: Combination) -> None:
        """Raise an error if the supports leave the region free to slide or turn under a combination."""
        centre = self.region.centroid.x, self.region.centroid.y
        scale = np.array([1, 1, 1 / self.size])
        actions = self._actions(combination, centre) * scale
        held = [np.array([*way, cross(minus(self.points[name], centre), way)]) * scale for name, way in self.restraints]
        matrix, total = np.array(held).reshape(-1, 3).T, actions.sum(0)
        left = total - matrix @ np.linalg.lstsq(matrix, total, rcond=1e-9)[0]
        least = _UNHELD * abs(actions[:, :2]).sum()
        if abs(left).max() <= least:
            return
        who = f"The supports at {listed(self.supports)} cannot" if self.supports else "There is no support to"
        for k, letter in enumerate("xy"):
            if abs(total[k]) > least and not matrix[k].any():
                raise ModelError(
                    f"{who} hold {num(abs(total[k]))} kN along {letter} under {combination.name}: fix a support in "
                    f"{letter}, or balance the loads."
                )
        raise ModelError(
            f"{who} stop the region from turning under {combination.name}: add a support off their line, or move the "
            "load onto it. Give a section that carries a moment two supports, with cut=True."
        )

    def _actions(self, combination: Combination, about: Vector) -> Floats:
        rows = [
            combination.factor(load.case) * np.array([*force, cross(minus(point, about), force)])
            for load, point, force in self._forces()
        ]
        return np.array(rows)

    def _forces(self) -> Iterator[tuple[Any, Vector, Vector]]:
        """Each load, with the point through which its resultant acts, and that resultant."""
        for name, loads in self.loads.items():
            yield from ((load, self.points[name], (load.fx, load.fy)) for load in loads)
        for line in self.line_loads:
            metres = math.dist(line.start, line.end) / 1000
            middle = (line.start[0] + line.end[0]) / 2, (line.start[1] + line.end[1]) / 2
            yield line, middle, (line.fx * metres, line.fy * metres)
        if self.self_weight:
            yield self.self_weight, (self.region.centroid.x, self.region.centroid.y), (0.0, -self.weight)

    def _refuse_strays(self) -> None:
        for name, point in self.points.items():
            if (gap := self.region.distance(shapely.Point(point))) > _OFF_FACE:
                where = "in an opening" if self.outline.covers(shapely.Point(point)) else "beyond the outline"
                raise ModelError(
                    f"The {'support' if name in self.supports else 'load'} at {name} is outside the concrete, "
                    f"{num(gap, 3)} mm {where}: move node {name} onto a face, or inside."
                )
        for line in self.line_loads:
            if len(line.start) != 2:
                raise ModelError(f"{describe(line)} mixes 2D and 3D: give its ends two coordinates.")
            if not self.region.buffer(_OFF_FACE).covers(shapely.LineString([line.start, line.end])):
                raise ModelError(f"{describe(line)} is not all on the concrete: move it onto a face, or inside.")
        if self.self_weight and self.settings.thickness is None:
            raise ModelError("The self-weight needs the model's thickness: give it, or add the weight as point loads.")


def problem_of(model: Model, verb: str, *, held: bool = True) -> Problem:
    """A model's problem, for the function named `verb`. With `held`, its supports must hold every combination."""
    problem = Problem(model, verb)
    for combination in (problem.combinations or [problem.find(None)]) if held else ():
        problem.refuse_unheld(combination)
    return problem
