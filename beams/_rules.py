"""What beam design asks of a code. Lengths are in mm, forces in kN and stresses in MPa."""

import math
from abc import ABC, abstractmethod
from dataclasses import replace
from typing import Any, NamedTuple

from stm import Concrete, Steel
from stm.codes import Rule

from ._service_rules import ServiceRules


class Factors(NamedTuple):
    """On unfavourable and favourable permanent load, and on variable load."""

    permanent: float
    favourable: float
    variable: float

    def of(self, case: str | None) -> float:
        """The factor on an unfavourable load of a case. One with no case is a design value."""
        return {None: 1.0, "G": self.permanent, "Q": self.variable}[case]

    @property
    def least(self) -> float:
        """The least factor that a design value can hold."""
        return min(self.permanent, self.variable)


class StressBlock(NamedTuple):
    """The rectangular stress block: its stress, its depth over that of the neutral axis, and the strain at the face."""

    stress: float
    depth: float
    strain: float


class Ramp(NamedTuple):
    """How a bar's end takes up its force.

    Attributes:
        length: along the beam, from none of the bar's strength to all of it.
        credit: the part of that length which a hook has done by the bar's end.
        extra: the length of bar that the hook adds.
    """

    length: float
    credit: float = 0.0
    extra: float = 0.0


class Web(NamedTuple):
    """A web or a chord under shear, with its axial force positive in tension."""

    width: float
    depth: float
    height: float
    cot_theta: float = 1.0
    axial: float = 0.0


class Rules(ABC):
    """A code with the materials of one beam."""

    title: str
    factors: Factors
    fyd: float
    block: StressBlock
    service: ServiceRules
    clauses: dict[str, str]
    """For "bending", "curtailment", "bars", "cover", "links", "support" and "most steel"."""
    large_bar = math.inf
    """The diameter above which a bar is not hooked, and links confine its anchorage."""
    thinnest_link = 6.0
    hook_tail = 5.0
    """The straight length past the half turn of a standard hook, in diameters."""

    def __init__(self, concrete: Concrete, steel: Steel, strongest: float) -> None:
        """Concrete above the `strongest` fck that the code has rules for is taken at that strength."""
        self.given, self.steel = concrete, steel
        self.concrete = replace(concrete, fck=strongest) if concrete.fck > strongest else concrete

    @property
    def yielding_axis(self) -> float:
        """x/d at which the tension steel just yields."""
        return self.block.strain / (self.block.strain + self.fyd / self.steel.Es)

    @abstractmethod
    def outside_scope(self) -> list[str]:
        """Why the code does not cover the materials; empty if it does."""

    @abstractmethod
    def deepest_axis(self, ratio: float | None) -> float:
        """x/d beyond which compression steel is added. `ratio` is Mu/Mser of a rectangle, if that is known."""

    @abstractmethod
    def minimum_steel(self, width: float, depth: float, eccentricity: float | None = None) -> Rule:
        """In tension, mm². `eccentricity` is that of an axial force in service, negative for a tensile one."""

    @abstractmethod
    def service_limits(self) -> tuple[Rule, Rule | None]:
        """The stress allowed in the concrete, and in the steel if there is a limit."""

    @abstractmethod
    def overhang(self, span: float, continuous_ends: int) -> float:
        """The most flange that counts on each side of the web."""

    @abstractmethod
    def bar_gap(self, diameter: float) -> float:
        """The least clear distance between bars."""

    @abstractmethod
    def ramp(self, diameter: float, *, hooked: bool, good_bond: bool, cover: float, pressure: float = 0.0) -> Ramp:
        """The anchorage of a bar at its design strength."""

    @abstractmethod
    def cot_theta(self, shear: float, web: Web) -> float:
        """The slope of the web's struts, for the largest shear."""

    @abstractmethod
    def shift(self, web: Web) -> float:
        """How far the moment envelope is moved along the beam."""

    @abstractmethod
    def shear_stress(self, shear: float, web: Web) -> tuple[Rule, float]:
        """The stress that shear puts in the concrete, and its limit."""

    @abstractmethod
    def links(self, shear: Any, web: Web) -> Any:
        """Asw/s by strength, mm²/m, for a shear or an array of them."""

    @abstractmethod
    def minimum_links(self, width: float) -> float:
        """mm²/m."""

    @abstractmethod
    def link_limits(self, web: Web, smallest_bar: float) -> tuple[float, float, float]:
        """The largest spacing of links along the beam and of their legs across it, and their largest diameter."""

    @abstractmethod
    def support_pull(self, web: Web) -> float:
        """The force in the bottom bars at a support, for each kN of shear."""

    @abstractmethod
    def support_strut(self, shear: float, bearing: float, web: Web, cover: float | None) -> tuple[Rule, float]:
        """The stress in the strut onto a length of bearing, and its limit. `cover` is given at an end support."""

    @abstractmethod
    def bearing_limit(self) -> Rule:
        """The pressure allowed on a support."""

    @abstractmethod
    def plate_limit(self, *, tied: bool) -> Rule:
        """The pressure allowed under a load. `tied` says that bars in tension run just below it."""

    @abstractmethod
    def web_strut_limit(self) -> Rule:
        """The stress allowed in a strut between small openings."""

    @abstractmethod
    def flange(self, stress: float, thickness: float, in_tension: bool, slab: float) -> tuple[Rule, Rule, float]:
        """At a flange's junction: the limit of its shear stress, the steel across it, and what the slab lacks."""
