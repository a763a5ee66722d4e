"""What a design code must answer. Numbers go in and numbers come out: a code never sees the graph."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from typing import ClassVar

from .._base.bars import METRIC_SIZES, BarSize
from .._base.combination import Combination
from .._base.materials import Concrete, Steel
from ._records import BarEnd, Bursting, CorbelState, CurvedBars, NodeState, Rule, ShearSection, StrutState, TieSection


class Code(ABC):
    """A design code. Subclass it and pass an instance as a model's `code`.

    Three methods are required. Most others answer None unless they are overridden, and the checks that need them are
    then reported as unchecked. Those for limits that only some codes set say "if the code sets one".
    """

    name: ClassVar[str] = "custom"
    """The name in model files."""

    least_angle: float = 25.0
    """The least angle in degrees between a strut and a tie at a node."""

    angle_clause: ClassVar[str] = ""
    """The clause that sets `least_angle`. With one, a flatter strut fails; with none, it gives a warning."""

    extended_zone: ClassVar[bool] = False
    """At a bearing, anchorage starts where the tie leaves the struts, and not at the edge of the plate."""

    bursting_by_mesh: ClassVar[bool] = False
    """The least mesh is deemed to hold bottle struts together, so that `bursting` is not asked for."""

    smeared_nodes: ClassVar[bool] = False
    """A node's limit holds for the struts' ends at a node with no plate too."""

    spreading_nodes: ClassVar[bool] = True
    """A node may take more of the thickness than its plate, if the user asks and splitting steel is provided."""

    lap_factor: ClassVar[float] = 1.5
    """The length of a lap of all of a tie's bars, over that of their straight anchorage."""

    largest_lap: ClassVar[float] = 32.0
    """The diameter of the thickest bar that may be lapped, mm."""

    corbel_bearing_clause: ClassVar[str] = ""
    """The clause, if any, by which a corbel's plate must lie wholly over the straight part of its main bars."""

    @property
    def bar_sizes(self) -> Sequence[BarSize]:
        """The sizes from which bars are chosen, smallest first."""
        return METRIC_SIZES

    @property
    def title(self) -> str:
        """The name in printed results."""
        return self.name

    @abstractmethod
    def tie_strength(self, steel: Steel) -> Rule:
        """The design strength of a tie's steel, MPa."""

    @abstractmethod
    def strut_limit(self, concrete: Concrete, strut: StrutState) -> Rule:
        """The design strength of a strut, MPa."""

    @abstractmethod
    def node_limit(self, concrete: Concrete, node: NodeState) -> Rule | None:
        """The design strength of a face of a nodal zone, MPa. None exempts the face behind bonded bars."""

    def stirrup_strength(self, steel: Steel) -> Rule:
        """The design strength of a tie that runs across the member's depth, MPa; by default that of any tie."""
        return self.tie_strength(steel)

    def combinations(self, cases: Collection[str]) -> list[Combination]:
        """The basic combinations of those of "G" and "Q" that are in `cases`, the most adverse first."""
        return []

    def outside_scope(self, concrete: Concrete | None, steels: Collection[Steel]) -> list[str]:
        """Why the code does not cover these materials, one sentence a reason."""
        return []

    def assumptions(self, *, service: bool) -> list[str]:
        """What the engineer should confirm about the code's parameters."""
        return []

    def cautions(self, concrete: Concrete, *, meshed: bool) -> list[str]:
        """Where tests have shown the code unsafe. `meshed` is whether the distributed steel meets its least."""
        return []

    def bearing_limit(self, concrete: Concrete, spread: float, slant: float = 0.0) -> Rule | None:
        """The strength of a partly loaded area, MPa.

        `spread` is √(A1/A0), of the area that the load spreads to. `slant` is the force along the plate over that
        across it.
        """
        return None

    def splitting(self, force: float, plate: float, spread: float) -> Rule | None:
        """The tension, kN, where a force on a plate `plate` mm wide spreads through the thickness to `spread` mm."""
        return None

    def bursting(self, force: float, end: float, room: float, length: float) -> Bursting | None:
        """How a strut of a `length` spreads from an `end` width into the `room` beside it. In kN and mm."""
        return None

    def minimum_mesh(self, concrete: Concrete, steel: Steel, thickness: float) -> Rule | None:
        """The least distributed steel in each direction, mm²/m, both faces together."""
        return None

    def one_way_mesh(self, thickness: float, angle: float) -> Rule | None:
        """The steel in one direction, mm²/m, that serves instead of a grid for a strut at `angle` degrees to it."""
        return None

    def mesh_spacing(self, thickness: float, depth: float) -> Rule | None:
        """The largest spacing of the distributed steel in a member of an effective `depth`, mm."""
        return None

    def member_mesh(self, structure: str, thickness: float, depth: float) -> tuple[Rule, Rule] | None:
        """The grid, mm²/m, and its spacing, mm, for a kind of member whatever its struts, if the code sets one."""
        return None

    def shear_limit(self, concrete: Concrete, section: ShearSection) -> Rule | None:
        """The most shear that a section may carry, kN, if the code sets one."""
        return None

    def corbel_steel(self, concrete: Concrete, steel: Steel, corbel: CorbelState) -> dict[str, Rule]:
        """Each least area of a corbel's main tie, mm², by what it is for, if the code sets one."""
        return {}

    def corbel_depth(self, corbel: CorbelState) -> Rule | None:
        """A corbel's least depth at the outer edge of its plate, mm, if the code sets one."""
        return None

    def corbel_links(self, concrete: Concrete, steel: Steel, corbel: CorbelState) -> tuple[str, Rule] | None:
        """Whether a corbel's links are "horizontal" or "vertical", and the area of all their legs, mm²."""
        return None

    def bar_gap(self, diameter: float, aggregate: float) -> Rule:
        """The least clear distance between bars, mm."""
        gap = max(diameter, 4 / 3 * aggregate, 25.0)
        return Rule(gap, "detailing", f"max(φ, 4/3·dg, 25 mm) = {gap:.0f} mm")

    def least_cover(self, diameter: float, aggregate: float) -> Rule:
        """The least clear cover that lets a bar bond, mm."""
        return Rule(diameter, "detailing", f"the bar's diameter, {diameter:.4g} mm")

    def large_bar_links(self, diameter: float, layers: int, across: int) -> Rule | None:
        """The legs each way, mm², along the anchorage of bars too large to be bent, if the code sets one."""
        return None

    def lap_links(self, diameter: float) -> Rule | None:
        """The link legs across a lap of all of a tie's bars, mm², if the code sets one."""
        return None

    def good_bond(self, below: float, above: float) -> bool:
        """Whether a level bar bonds well with so many mm of the pour below and above; by default as in Eurocode 2."""
        return below <= 250 + 1e-6 or (below + above > 600 and above >= 300 - 1e-6)

    def anchorage_length(self, concrete: Concrete, bar: BarEnd) -> Rule | None:
        """The length that anchors a bar, mm: along it, or to the outside of its bend if `hook_tail` answers."""
        return None

    def hook_tail(self, diameter: float, shape: str) -> float | None:
        """The straight tail of a standard "bend", "hook" or "loop", mm."""
        return None

    def hook_bears(self, concrete: Concrete, steel: Steel, diameter: float, edge: float) -> bool:
        """Whether a standard hook needs only the least mandrel. `edge` is as for `mandrel`."""
        return True

    def curved_bars(self, concrete: Concrete, bars: CurvedBars) -> Rule | None:
        """The least mandrel diameter, mm, where the code has a rule for a node at a bend. Else `mandrel` serves."""
        return None

    def link_tail(self, diameter: float) -> Rule | None:
        """The length past its bend that anchors a link closed round a longitudinal bar, mm."""
        return None

    def mandrel(self, concrete: Concrete, diameter: float, force: float, edge: float) -> Rule | None:
        """The least mandrel diameter, mm, for a bar with `force` kN at the start of its bend.

        `edge` is the distance in mm from the bar's centre to a face, or half that to the next bar, across the plane
        of the bend. With no force, the answer is the diameter that does not harm the bar.
        """
        return None

    def mandrel_through(
        self, angle: float, concrete: Concrete, diameter: float, force: float, edge: float
    ) -> Rule | None:
        """The least mandrel diameter, mm, for a bend through an angle in degrees; by default as `mandrel` gives it."""
        return self.mandrel(concrete, diameter, force, edge)

    def service_stress(self, steel: Steel) -> Rule | None:
        """The highest stress in a tie under a characteristic combination, MPa."""
        return None

    def crack_steel(self, concrete: Concrete, steel: Steel, thickness: float, depth: float) -> Rule | None:
        """The least steel in the stretched half of a section whose cracks are controlled, mm², if the code sets one."""
        return None

    def crack_width(self, concrete: Concrete, steel: Steel, tie: TieSection) -> tuple[Rule, float] | None:
        """The crack width at a tie and its limit, mm."""
        return None
