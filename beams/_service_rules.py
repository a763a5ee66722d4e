"""What the control of cracks and of deflection asks of a code. Lengths are in mm, and moments in kN·m."""

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

from stm import Concrete, Steel
from stm.codes import Rule

from ._elastic import Elastic
from ._records import BeamPart


class TensionZone(NamedTuple):
    """Bars at a crack.

    Attributes:
        stress: in the bars, MPa.
        ratio: their area over that of the concrete which they hold in tension.
        spacing: of their centres.
        cover: clear, to the bars.
        depth: from the neutral axis to the stretched face.
        whole: the whole section is in tension.
    """

    stress: float
    ratio: float
    diameter: float
    spacing: float
    cover: float
    depth: float
    whole: bool = False


class Member(NamedTuple):
    """A span or a cantilever, with its critical section.

    Attributes:
        continuous_ends: how many of a span's ends run on into another span; None for a cantilever.
        flange: the width that counts; 0 without one.
        required: the tension steel that strength needs, mm².
        compression: the same in compression.
        provided: the tension steel that it has.
        moment_share: its sagging moment, as a part of that of a simple span under the same loads.
    """

    length: float
    continuous_ends: int | None
    width: float
    height: float
    depth: float
    flange: float
    required: float
    compression: float
    provided: float
    moment_share: float


class Stage(NamedTuple):
    """One deflection of those that are added up.

    Attributes:
        sign: 1 if it is added, and -1 if it is taken away.
        variable: the part of Q that acts with G; None if the beam carries only itself.
        lasting: the load stays for good.
    """

    sign: int
    variable: float | None
    lasting: bool


class DeflectionLimit(NamedTuple):
    """A sum of deflections, with the part that its check names and the most that it may be."""

    part: BeamPart
    most: Rule
    stages: tuple[Stage, ...]


class ServiceRules(ABC):
    """A code with the materials of one beam.

    Attributes:
        widest_crack: mm; None if the code calculates no width.
        lasting_share: the part of Q under which cracks are checked.
        one_stiffness: a span has the stiffness of its critical section throughout.
    """

    widest_crack: float | None = None
    lasting_share: float
    one_stiffness: bool

    def __init__(self, concrete: Concrete, steel: Steel) -> None:
        self.concrete, self.steel = concrete, steel

    def crack_width(self, zone: TensionZone) -> tuple[Rule, float] | None:
        """The width and its limit; None if the code calculates none."""
        return None

    def crack_stress(self, zone: TensionZone) -> float:
        """The stress in the bars at which the cracks reach their limit, MPa."""
        return float("inf")

    def crack_steel(self, area: float, size: float, flange_stress: float | None = None) -> Rule | None:
        """The least steel, mm², for the concrete that is in tension just before it cracks; None if there is no rule.

        Args:
            area: of that concrete, mm².
            size: the height of a web, or the width of a flange.
            flange_stress: in a flange, its mean stress as a part of that at the face.
        """
        return None

    def bar_spacing(self, diameter: float) -> Rule | None:
        """The widest spacing of tension bars, whatever their stress; None if there is no rule."""
        return None

    @abstractmethod
    def skin(self, section: Elastic, reach: float, stress: float) -> tuple[Rule, float] | None:
        """The steel of both side faces, mm², and its widest spacing; None if the beam is too shallow to need any.

        Args:
            section: with its tension steel.
            reach: from the neutral axis to that steel.
            stress: in that steel, MPa.
        """

    @abstractmethod
    def slenderness(self, member: Member, *, partitions: bool) -> tuple[Rule, float] | None:
        """The ratio of span to depth, and that up to which no deflection is calculated; None if one always is."""

    @abstractmethod
    def deflection_limits(self, member: Member, *, partitions: bool) -> list[DeflectionLimit]:
        """What a calculation must show."""

    @abstractmethod
    def modulus(self, section: Elastic, *, lasting: bool) -> Any:
        """Of the concrete, MPa."""

    @abstractmethod
    def curvature(self, section: Elastic, moment: Any, peak: Any, *, lasting: bool) -> tuple[Any, Any]:
        """The curvature for each kN·m, and that which needs no load, 1/mm, under a moment that was once `peak`."""

    @abstractmethod
    def assumptions(self, *, calculated: bool) -> list[str]:
        """What the user should know. `calculated` says whether any deflection was."""
