"""The result of checking a model."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from shapely import Polygon

from .._analysis.compatibility import LIMIT, compatibility_of
from .._analysis.doubts import force_warnings, truss_warnings
from .._analysis.free_body import WorstCut
from .._analysis.solution import Solution
from .._analysis.solved import SolvedTruss
from .._analysis.truss import Truss
from .._base.display import Printed
from .._base.errors import ModelError
from .._base.mappings import ByEnds, ByMember, Frozen
from .._base.materials import Mesh
from .._base.notice import Notice, notices
from .._base.record import Check, ratio_in
from .._base.text import Page
from .._base.verdict import Judged
from .._model.model import Model
from .._model.parts import Name
from .._reinforcement.cage import Formwork
from .._reinforcement.records import Links, SplittingLegs, Tie
from .._reinforcement.reinforcement import Reinforcement
from .as_built import as_built
from .dictionary import design_dict
from .geometry.cuts import Handover
from .printing import design_page
from .shapes import Strut, Zone


@dataclass(frozen=True, eq=False, repr=False)
class Design(Judged, Printed):
    """What `check` returns.

    Attributes:
        checks: every record, for every combination.
        solutions: the forces, by combination; the ultimate ones come first.
        steel: the area that each tie requires, mm², by its ends in either order.
        ties: each set of bars, given or chosen, with its anchorages.
        mesh: the distributed steel, given or chosen; None if there is too little data to choose it.
        links: those of each corbel.
    """

    checks: tuple[Check, ...]
    solutions: Mapping[str, Solution]
    steel: Mapping[tuple[Name, Name], float]
    ties: tuple[Tie, ...]
    mesh: Mesh | None
    links: tuple[Links, ...]
    _zones: Mapping[Name, Zone]
    _struts: tuple[Strut, ...]
    _notes: tuple[Notice, ...]
    _splitting: tuple[SplittingLegs, ...] = ()
    _turns: frozenset[tuple[Any, Name]] = frozenset()
    _worst_cut: WorstCut | None = None
    _handover: Handover | None = None

    @cached_property
    def reinforcement(self) -> Reinforcement:
        """All of the steel, given or chosen: `ties`, `mesh`, `links` and splitting legs, and each of their bars."""
        truss, settings = self._truss, self._truss.settings
        return Reinforcement(
            ties=self.ties,
            mesh=self.mesh,
            mesh_chosen=self.mesh is not None and settings.mesh is None,
            links=self.links,
            splitting=self._splitting,
            _formwork=Formwork(truss.region if truss.dimensions == 2 else None, settings.thickness, settings.cover),
        )

    @property
    def solution(self) -> Solution:
        """The forces under the first ultimate combination."""
        return next(iter(self.solutions.values()))

    @property
    def _truss(self) -> Truss:
        return self.solution._truss

    @property
    def _ultimate(self) -> list[SolvedTruss]:
        return [each._solved for each in self.solutions.values() if each._solved.combination.ultimate]

    @property
    def model(self) -> Model:
        """A copy of the model as it was checked."""
        return self.solution.model

    @property
    def as_built(self) -> Model:
        """A copy of the model with all of its steel given, so that checking it chooses nothing and finds the same.

        Each tie gets its bars, width, layers and anchorages, and the model its mesh and links. A member with nodes on
        it is divided where its pieces differ. In a redundant truss each member gets the stiffness that it was taken to
        have, so that the forces stay.
        """
        return as_built([each._solved for each in self.solutions.values()], self.reinforcement, self._turns)

    @cached_property
    def strut_widths(self) -> Mapping[tuple[Name, Name], tuple[float, float]]:
        """Each strut's width in mm at the first node named and at the second, where its force is largest."""
        return ByEnds({strut.nodes: strut.widths for strut in self._struts}, self._truss.aliases)

    @cached_property
    def transverse_tension(self) -> Mapping[tuple[Name, Name], float]:
        """The tension across each strut at its worse end, kN, where its force is largest. It is zero in a prism."""
        return ByMember({strut.nodes: strut.tension for strut in self._struts}, self._truss.aliases)

    @cached_property
    def zones(self) -> Mapping[Name, Polygon]:
        """Each nodal zone of a 2D model, under the combination that loads it most."""
        return Frozen({name: zone.polygon for name, zone in self._zones.items()}, self._truss.aliases)

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        """Doubts, and what was assumed."""
        first, several = self.solution._solved, len(self.solutions) > 1
        doubts = [
            doubt._after(f"Under {name}: ") if several else doubt
            for name, solution in self.solutions.items()
            for doubt in force_warnings(solution._solved)
        ]
        notes = (
            *self._notes,
            *notices("service", self._service_doubts()),
            *truss_warnings(first),
            *first.loading.warnings(),
        )
        return tuple(dict.fromkeys((*doubts, *notes)))

    def to_dict(self) -> dict[str, Any]:
        """A dictionary of everything, fit for JSON, in the model's `units`."""
        return design_dict(self)

    def __repr__(self) -> str:
        ratio = ratio_in(", utilisation {}", self.governing)
        return f"<Design of {self._truss.settings.name!r}: {self.verdict}{ratio}>"

    def _service_doubts(self) -> list[str]:
        """Whether the truss follows the elastic field, under the service combination that loads its ties most."""
        truss = self._truss
        made = {c.combination for c in self.checks if c.kind in ("stress", "crack") and c.status != "unchecked"}
        served = [solution for name, solution in self.solutions.items() if name in made]
        if not served or truss.boundary is None or truss.settings.thickness is None:
            return []
        lead = f"Service checks take the main members to be within {LIMIT:g} degrees of the elastic field"
        try:
            found = compatibility_of(max(served, key=lambda solution: solution.tie_work), coarse=True)
        except ModelError as error:
            return [f"{lead}, which could not be found. {error}"]
        advice = "Stresses and cracks may be larger than they show: see stm.compatibility."
        return [] if found.ok else [f"{lead}, but some depart further: {found._summary}. {advice}"]

    def _page(self) -> Page:
        return design_page(self)
