"""The basis of a design: the model's data, its code, and its forces under every combination."""

from collections.abc import Sequence
from functools import cached_property

from .._analysis.solved import SolvedTruss
from .._base.bars import BarSize
from .._base.boundary import Edge
from .._base.materials import Steel
from .._base.record import ROUNDING
from ..codes import Rule, StrutState
from .dropped import Dropped, dropped_by_lumping
from .geometry.room import Room
from .least_mesh import LeastMesh, least_mesh_of

_HUNG = 3000.0  # mm: the most concrete that hangs from unreinforced concrete, which takes about 0.1 MPa


class Basis:
    """All that is known before anything is chosen. Nodes and members go by their numbers in the truss.

    Attributes:
        solved: the truss under each combination. They are also sorted into `ultimate` and `service`.
        room: the clearances of its nodes and members. `points`, `axes` and `boundary` are the same as there.
    """

    def __init__(self, solved: Sequence[SolvedTruss]) -> None:
        self.solved = solved
        self.ultimate = [each for each in solved if each.combination.ultimate]
        self.service = [each for each in solved if not each.combination.ultimate]
        self.truss = truss = solved[0].truss
        self.settings, self.code, self.names, self.pairs = truss.settings, truss.code, truss.names, truss.pairs
        self.thickness, self.concrete, self.cover = self.settings.thickness, self.settings.concrete, self.settings.cover
        self.room = Room(truss, self.ultimate)
        self.points, self.boundary = self.room.points, self.room.boundary

    @property
    def axes(self) -> list[Edge]:
        return self.room.axes

    @property
    def aggregate(self) -> float:
        return self.concrete.aggregate if self.concrete else 20.0

    @property
    def inches(self) -> bool:
        """Whether the code's bars are US sizes, so that chosen lengths are rounded in inches."""
        return self.code.bar_sizes[0].mark.startswith("#")

    def lacks(self, *keys: str) -> list[str]:
        """Those of the model's settings that were not given."""
        return [key for key in keys if getattr(self.settings, key) is None]

    def steel(self, member: int) -> Steel | None:
        """A member's own steel, that of the mesh which it is made of, or else the model's."""
        options, mesh = self.truss.options[member], self.settings.mesh
        return (mesh.steel if mesh and options.from_mesh else options.steel) or self.settings.steel

    @property
    def mesh_steel(self) -> Steel | None:
        return (self.settings.mesh.steel if self.settings.mesh else None) or self.settings.steel

    def strength(self, member: int) -> Rule | None:
        """The design strength of a tie's steel; None if it has no steel."""
        steel = self.steel(member)
        if steel is None:
            return None
        return self.code.stirrup_strength(steel) if self._is_stirrup(member) else self.code.tie_strength(steel)

    def _is_stirrup(self, member: int) -> bool:
        """Whether a member of a 2D model stands upright in concrete that is longer than it is deep."""
        if self.boundary is None or abs(self.axes[member].direction[1]) < 0.95:
            return False
        low_x, low_y, high_x, high_y = self.boundary.region.bounds
        return bool(high_x - low_x >= high_y - low_y)

    @cached_property
    def bar_sizes(self) -> Sequence[BarSize]:
        """Those that may be chosen: not too thick for the cover, nor large to the code; failing any, the smallest."""
        code, most = self.code, self.cover * (1 + ROUNDING)
        covered = [size for size in code.bar_sizes if code.least_cover(size.diameter, self.aggregate).value <= most]
        return [size for size in covered if not code.large_bar_links(size.diameter, 1, 1)] or code.bar_sizes[:1]

    @cached_property
    def least_mesh(self) -> LeastMesh:
        """What the code asks of the distributed steel."""
        return least_mesh_of(self.truss)

    def strut_state(self, shape: str = "bottle", tie_angle: float | None = None, spread: float = 1.0) -> StrutState:
        """A strut of this model, as the code is asked about it."""
        meshed, structure = self.least_mesh.met, self.truss.structure
        return StrutState(shape=shape, tie_angle=tie_angle, meshed=meshed, spread=spread, structure=structure)

    @cached_property
    def dropped(self) -> dict[str, Dropped]:
        """What the distributed loads ask for beyond their lumped forces, by combination."""
        return dropped_by_lumping([*self.ultimate, *self.service])

    def forces(self, solved: SolvedTruss) -> list[float]:
        """The members' forces, with what each tie takes for the distributed loads between the nodes."""
        dropped = self.dropped.get(solved.name)
        if not (dropped and dropped.ties):
            return solved.values
        forces = list(solved.values)
        for member, demand in dropped.ties.items():
            forces[member] += demand.value
        return forces

    @cached_property
    def own_weight(self) -> float:
        """The tension, kN/mm, at which the concrete could hang up its own factored weight; 0 without self-weight."""
        weight = self.settings.self_weight
        if not (weight and self.boundary and self.thickness):
            return 0.0
        _, low, _, high = self.boundary.region.bounds
        return float(1.5e-9 * weight.unit_weight * self.thickness * min(high - low, _HUNG))
