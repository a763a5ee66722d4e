"""How far the members of a truss depart from the directions of the elastic field."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.display import Printed
from .._base.errors import ModelError
from .._base.mappings import ByMember
from .._base.notice import Notice, notices
from .._base.text import Page, Table, label, listed, num, stacked
from .._base.values import shown
from .._model.model import Model
from .._model.parts import Name
from .elastic.field import Field, principal_of
from .elastic.patches import ON_FACE
from .elastic.sizing import COARSE, spacing_for, spacing_of
from .elastic.solve import field_of
from .problem import problem_of
from .solution import Solution
from .solve import solve
from .truss import Floats

LIMIT = 15.0
"""Degrees by which a main member may depart from the elastic direction."""

_MAIN_OF_KIND, _MAIN_OF_ALL = 0.25, 0.1  # of the largest force
_STATIONS = np.linspace(0.1, 0.9, 41)  # the ends are in the nodal zones, where the field turns


@dataclass(frozen=True, eq=False, repr=False)
class Compatibility(Printed):
    """What `compatibility` returns.

    Attributes:
        solution: the forces of the truss.
        field: the elastic field under the same combination.
        angles: for each member that carries a force, by its ends in either order, the degrees between it and the
            principal compression if it is a strut, or the principal tension if it is a tie.
        main: the members that carry at least 25 % of the largest force of their sign, and 10 % of the largest of all.
    """

    solution: Solution
    field: Field
    angles: Mapping[tuple[Name, Name], float]
    main: tuple[tuple[Name, Name], ...]

    @property
    def worst(self) -> float:
        """The largest angle of a main member."""
        return max(self.angles[pair] for pair in self.main)

    @property
    def ok(self) -> bool:
        """Whether every main member is within 15 degrees."""
        return self.worst <= LIMIT

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        """A warning for each main member beyond 15 degrees, and then the field's warnings."""
        departures = (
            f"The {self._named(pair)} departs {self.angles[pair]:.1f} degrees from the "
            f"elastic {self.solution._solved.state(self.solution.forces[pair])}, more than {LIMIT:g}: turn it "
            "toward the trajectories, or allow for wider cracks in service."
            for pair in self._departing
        )
        return notices("service", (*departures, *self.field.warnings))

    def to_dict(self) -> dict[str, Any]:
        """Everything but the field, fit for JSON, in the model's `units`."""
        settings, forces, main = self.solution._truss.settings, self.solution.forces, set(self.main)
        units, force = settings.units, settings.units.factor("kN")
        return {
            "name": settings.name,
            "combination": self.solution.combination,
            "units": {"force": units.force},
            "ok": self.ok,
            "worst": self.worst,
            "members": [
                {"start": a, "end": b, "force": forces[a, b] / force, "angle": angle, "main": (a, b) in main}
                for (a, b), angle in self.angles.items()
            ],
            "warnings": [units.restate(warning) for warning in self.warnings],
        }

    def __repr__(self) -> str:
        return f"<Compatibility of {self.solution._truss.settings.name!r}: main members within {self.worst:.1f}°>"

    @property
    def _departing(self) -> list[tuple[Name, Name]]:
        """The main members beyond the limit, the worst first."""
        return sorted((pair for pair in self.main if self.angles[pair] > LIMIT), key=lambda pair: -self.angles[pair])

    @property
    def _summary(self) -> str:
        """The main members beyond the limit, in a few words."""
        return listed(f"{self._named(pair)} by {self.angles[pair]:.1f}" for pair in self._departing)

    @property
    def _headline(self) -> str:
        name = self.solution._truss.settings.name or "Model"
        return f"{name}: main members depart up to {self.worst:.1f}° from the elastic field"

    def _named(self, pair: tuple[Name, Name]) -> str:
        return f"{'tie' if self.solution.forces[pair] > 0 else 'strut'} {label(pair)}"

    def _page(self) -> Page:
        solution, units, main = self.solution, self.solution._truss.settings.units, set(self.main)
        rows = []
        for pair, angle in self.angles.items():
            force, remark = solution.forces[pair], f"main, over {LIMIT:g}°" if angle > LIMIT else "main"
            cells = num(force / units.factor("kN")), solution._solved.state(force), f"{angle:.1f}"
            rows.append((label(pair), *cells, remark if pair in main else ""))
        header = ("Member", f"Force ({units.force})", "", "Departure (°)", "")
        notes = stacked(f"Warning: {units.restate(warning)}" for warning in self.warnings)
        table = Table(f"Members under {solution.combination}", header, rows, "lrlrl")
        return Page([self._headline, table, notes])


def compatibility(
    model: Model | Solution, *, combination: str | None = None, spacing: float | None = None
) -> Compatibility:
    """Measure how far each strut and tie departs from the principal directions of the uncracked concrete.

    Stresses and crack widths in service can be taken from a truss only if its main members follow those directions.

    Args:
        model: a 2D model with an outline and a thickness, or a solution of one.
        combination: as in `solve`; by default the solution's, or the first ultimate combination.
        spacing: as in `elastic`.

    Returns:
        Each member's angle to those directions, and whether the main members are all within 15 degrees.

    Raises:
        ModelError: for whatever `solve` or `elastic` refuses.
    """
    if not isinstance(model, Model | Solution):
        raise ModelError(f"The truss to measure is {shown(model)}: give an stm.Model, or a solution of one.")
    if isinstance(model, Model):
        model = solve(model, combination=combination)
    elif combination is not None:
        model = solve(model.model, combination=combination, method=model.method)
    return compatibility_of(model, spacing)


def compatibility_of(solution: Solution, spacing: float | None = None, *, coarse: bool = False) -> Compatibility:
    """The compatibility of a solution; with `coarse`, on the fewest triangles that give the directions."""
    solved, truss = solution._solved, solution._truss
    working = np.flatnonzero(solved.working)
    if not len(working):
        raise ModelError(f"No member carries a force under {solution.combination}: add a load, or name another one.")
    problem = problem_of(solution.model, "compatibility", held=False)
    spacing = spacing_for(problem.region, COARSE) if coarse else spacing_of(problem.region, spacing)
    field = field_of(problem, solved.combination, spacing, coarse=coarse)
    pulled, sizes = solved.forces[working] > 0, abs(solved.forces[working])
    angles = _departures(field, truss.points[truss.first[working]], truss.points[truss.second[working]], pulled)
    of_kind = np.where(pulled, sizes[pulled].max(initial=0), sizes[~pulled].max(initial=0))
    main = working[sizes >= (1 - 1e-9) * np.maximum(_MAIN_OF_KIND * of_kind, _MAIN_OF_ALL * sizes.max())]
    by_member = {truss.pairs[k]: angle for k, angle in zip(working.tolist(), angles.tolist(), strict=True)}
    return Compatibility(solution, field, ByMember(by_member, truss.aliases), tuple(truss.pairs[k] for k in main))


def _departures(field: Field, starts: Floats, ends: Floats, pulled: NDArray[np.bool_]) -> Floats:
    """The mean angle along each member, weighted by how much the direction matters at each station.

    The weight is the principal stress of the member's sign plus a tenth of σ1 − σ2, but no more than σ1 − σ2: where
    the two are equal, every direction is principal. It is capped, so that no peak decides. A station outside the
    concrete counts as 90 degrees, for its part of the length.
    """
    spans = ends - starts
    points = (starts[:, None] + _STATIONS[:, None] * spans[:, None]).reshape(-1, 2)
    cells = field._mesh.locate(points, ON_FACE)
    principal = np.zeros((len(points), 3))
    found = cells >= 0
    principal[found] = principal_of(field._mesh.interpolate(field._stresses, cells[found], points[found]))
    high, low, direction = principal.T.reshape(3, len(spans), -1)
    inside = found.reshape(high.shape)
    heading = np.degrees(np.arctan2(spans[:, 1], spans[:, 0])) + np.where(pulled, 0, 90)
    apart = abs((direction - heading[:, None] + 90) % 180 - 90)
    # Equal principal stresses give no direction, and rounding must not make one up.
    apart[high - low < 1e-4 * (abs(high) + abs(low))] = 0.0
    weights = np.minimum(np.maximum(np.where(pulled[:, None], high, -low), 0) + (high - low) / 10, high - low)
    weights = np.minimum(weights, weights.mean(1, keepdims=True)) + 1e-12 * inside
    means = (weights * apart).sum(1) / np.maximum(weights.sum(1), 1e-12)
    angles: Floats = 90 + (means - 90) * inside.mean(1)
    return angles
