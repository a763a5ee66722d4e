"""What carries the part of a distributed load that lumping drops: the ties, the mesh and the concrete.

At each section the dropped moment first lifts the struts towards the compressed face. What is left goes to the tie on
the other side, or to the mesh if there is none.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .._analysis.solved import SolvedTruss
from .._analysis.strips import Sections, axes_of, into_axes
from .._analysis.truss import Floats
from .._base.boundary import Vector
from ..codes import StrutState

_ALIGNED = 0.7  # the least cosine between a tie and the force that it is to take
_LEAST_LEVER = 0.3  # of a section's depth, from its compressed face to a tie that is to take its moment
_MESH_MOMENT = 0.4  # of f·h², for a mesh that yields at f on each mm: it pulls over 0.8·h, with a lever arm of h/2
_DEEPEST = 0.8  # the most of the depth to the steel that may be compressed


class Demand(NamedTuple):
    """What one section asks for, its middle, the moment there in kN·m, and where a node would relieve it."""

    value: float
    at: Vector
    moment: float
    load_at: Vector


class MeshForces(NamedTuple):
    """The force in one direction of the mesh at each section, kN/mm, with x or y there, and the demand of a section."""

    places: Floats
    forces: Floats
    demand: Callable[[int], Demand]

    def abreast(self, ends: Sequence[float]) -> Any:
        """Whether each section lies in a range of x or y."""
        return (self.places > min(ends)) & (self.places < max(ends))


@dataclass
class Dropped:
    """What the dropped part of the distributed loads asks for under one combination.

    Attributes:
        ties: the further tension in kN, by member.
        mesh: by direction, 0 for the horizontal bars and 1 for the vertical, if they take any.
        concrete: the highest utilisation of the concrete, in compression or in shear.
    """

    ties: dict[int, Demand] = field(default_factory=dict)
    mesh: dict[int, MeshForces] = field(default_factory=dict)
    concrete: Demand | None = None


def dropped_by_lumping(solutions: Sequence[SolvedTruss]) -> dict[str, Dropped]:
    """By combination; nothing for a model with no distributed load, with too little data, or with an idle truss."""
    truss, lumped = solutions[0].truss, solutions[0].loading.lumped
    concrete, thickness = truss.settings.concrete, truss.settings.thickness
    pulled = np.any([solved.in_tension for solved in solutions], axis=0)
    if not (lumped and truss.boundary and concrete and thickness and any(each.forces.any() for each in solutions)):
        return {}
    found = {solved.name: Dropped() for solved in solutions}
    for axis in sorted({axis for item in lumped for axis in axes_of(item)}):
        loads = [item for item in lumped if axis in axes_of(item)]
        sections = Sections(truss, truss.boundary.region, axis, loads)
        each, errors = zip(*map(sections.dropped, loads), strict=True)
        for solved in solutions:
            factors = [solved.combination.factor(item.load.case) for item in loads]
            dropped, error = np.tensordot(factors, each, 1), float(np.abs(factors) @ errors)
            carrying = _Carrying(sections, solved, dropped, error, pulled)
            carrying.add_to(found[solved.name])
    return found


class _Carrying:
    """One combination on one family of sections. Arrays have a row a section, and a column a member."""

    def __init__(self, sections: Sections, solved: SolvedTruss, dropped: Floats, error: float, pulled: Any) -> None:
        """`error` is a moment that is only rounding, and `pulled` says which members are ties in some combination."""
        concrete, thickness, self.error = sections.truss.settings.concrete, sections.truss.settings.thickness, error
        assert concrete and thickness
        self.sections, self.dropped, self.negligible = sections, dropped, solved.negligible
        crossing, self.levels, self.directions = sections.members
        self.forces, self.ties = crossing * solved.forces, crossing & pulled & (solved.forces >= -self.negligible)
        self.depth = np.maximum(sections.high - sections.low, 1.0)
        self.chord, self.web = (
            solved.truss.code.strut_limit(concrete, state).value * thickness / 1000
            for state in (StrutState(shape="prism"), StrutState(shape="bottle", tie_angle=45.0))
        )

    def add_to(self, found: Dropped) -> None:
        """Add what these sections ask for."""
        axis, mesh, crushing, moments = self.sections.axis, 0 * self.depth, self._shear_use(), 0 * self.depth
        extra: dict[int, Demand] = {}
        for side in (1, -1):
            ties, pulls, spread, use, moment = self._bending(side)
            for row in np.flatnonzero(pulls > self.negligible).tolist():
                member = int(ties[row])
                if member not in extra or pulls[row] > extra[member].value:
                    extra[member] = self._demand(pulls, moment, row)
            moments = np.where(spread > mesh, moment, moments)
            mesh, crushing = np.maximum(mesh, spread), np.maximum(crushing, use)
        for member, demand in extra.items():
            earlier = found.ties[member].value if member in found.ties else 0.0
            found.ties[member] = demand._replace(value=demand.value + earlier)
        if mesh.any():
            found.mesh[axis] = MeshForces(self.sections.u, mesh, partial(self._demand, mesh, moments))
        if crushing.max() > (found.concrete.value if found.concrete else 0.0):
            found.concrete = self._demand(crushing, moments)

    def _demand(self, values: Floats, moments: Floats, row: int | None = None) -> Demand:
        row, sections = int(values.round(9).argmax()) if row is None else row, self.sections
        # Beside a node, the load that bends the section lies one lever arm, M/V, away from it.
        u, (_, shear, moment) = sections.u[row], self.dropped[row]
        beside = abs(sections.points[:, 0] - u).min() < 1 and abs(shear) > self.negligible
        load = np.clip(u + moment / shear, sections.u.min(), sections.u.max()) if beside else u
        places = np.array([(at, (sections.low[row] + sections.high[row]) / 2) for at in (u, load)])
        (x, y), (load_x, load_y) = (-into_axes(places, 1) if sections.axis else places).round().tolist()
        return Demand(float(values[row]), (x, y), float(moments[row]) / 1000, (load_x, load_y))

    def _bending(self, side: int) -> tuple[Floats, Floats, Floats, Floats, Floats]:
        """With the face of higher v compressed if `side` is 1, or else the other one.

        Returns:
            The tie that serves each section, the further tension in it, the force in each mm of mesh where no tie
            serves, the utilisation of the compressed depth, and the moment that the steel takes.
        """
        sections, rows = self.sections, np.arange(len(self.depth))
        face, levels = sections.high if side > 0 else -sections.low, side * self.levels
        across = self.forces * self.directions[:, 0]
        pushes, levers = np.maximum(-across, 0.0), face[:, None] - levels
        able = self.ties & (self.directions[:, 0] >= _ALIGNED)
        able &= levers >= _LEAST_LEVER * self.depth[:, None]
        ties, tied = (able * (across + 2 * self.negligible + 1e-9) * levers).argmax(1), able.any(1)
        steel = np.where(tied, levels[rows, ties], face - 0.6 * self.depth)
        # The lever arm of a tie is no longer than the truss is deep.
        top = float((side * sections.points[sections.truss.connected, 1]).max())
        highest = np.where(tied & (top > steel + 1.0), top, np.inf)
        pull = compressed = moment = 0 * self.depth
        for _ in range(6):
            compressed = np.maximum(pushes.sum(1) + self.dropped[:, 0] + pull, 0.0) / self.chord
            chord = np.minimum(face - np.minimum(compressed, face - steel) / 2, highest)
            lifted = (pushes * np.maximum(chord[:, None] - levels, 0.0)).sum(1)
            moment = -side * self.dropped[:, 2] - chord * self.dropped[:, 0] - lifted
            moment = np.where(moment > self.error, moment, 0.0)
            pull = moment / (chord - steel)
        use = np.where(moment > 0, compressed / (_DEEPEST * (face - steel)), 0.0)
        arm = np.minimum(_MESH_MOMENT * self.depth, 0.8 * (chord - steel))
        pulls = np.where(tied, pull / np.maximum(self.directions[ties, 0], _ALIGNED), 0.0)
        return ties, pulls, np.where(tied, 0.0, moment / (arm * self.depth)), use, moment

    def _shear_use(self) -> Floats:
        """Where the real shear exceeds the truss's, that over the most which a web of struts at 45 degrees carries."""
        of_truss = self.forces @ self.directions[:, 1]
        real = abs(of_truss - self.dropped[:, 1])
        most = np.maximum(0.9 * self.depth * self.web / 2, abs(of_truss))
        return np.where(real > abs(of_truss) + self.negligible, real / most, 0.0)
