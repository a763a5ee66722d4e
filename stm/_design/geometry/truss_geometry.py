"""The zones, struts and plates of a 2D truss under one ultimate combination."""

from collections.abc import Iterable, Mapping
from functools import cached_property

from ..._analysis.solved import SolvedTruss
from ..basis import Basis
from .bottles import Bottle, bottle_of
from .overlaps import Overlap, untangled
from .plates import Bearing, bearings_of
from .struts import StrutShape, crossing_angles, strut_shape_of
from .tie_lines import TieLine
from .zones import NodalZone, zone_of


class TrussGeometry:
    """The shapes that follow from the forces and from the widths of the ties. It does not change.

    Attributes:
        lines: the line of each tie, by member.
        widths: of the ties, by member, mm; None where the thickness is not known.
        zones: by node.
    """

    def __init__(
        self, basis: Basis, solved: SolvedTruss, lines: Mapping[int, TieLine], widths: Mapping[int, float | None]
    ) -> None:
        self.basis, self.solved, self.name, self.lines, self.widths = basis, solved, solved.name, lines, widths
        self.zones = self._zones_at(range(len(basis.names)))

    def with_width(self, line: TieLine, width: float) -> "TrussGeometry":
        """The same with another width for one tie. Only the zones along that tie are built anew."""
        other = object.__new__(TrussGeometry)
        other.basis, other.solved, other.name, other.lines = self.basis, self.solved, self.name, self.lines
        other.widths = {**self.widths, **dict.fromkeys(line.members, width)}
        other.zones = self.zones | other._zones_at(line.nodes)
        return other

    def _zones_at(self, nodes: Iterable[int]) -> dict[int, NodalZone]:
        zones = (zone_of(self.basis, self.solved, node, self.lines, self.widths) for node in nodes)
        return {zone.number: zone for zone in zones if zone}

    @property
    def struts(self) -> dict[int, StrutShape]:
        """By member."""
        return self._untangled[0]

    @property
    def overlaps(self) -> list[Overlap]:
        return self._untangled[1]

    @cached_property
    def _untangled(self) -> tuple[dict[int, StrutShape], list[Overlap]]:
        basis, zones, crossings = self.basis, self.zones, crossing_angles(self.basis, self.solved)
        struts = {
            member: strut_shape_of(basis, member, -force, (zones[first], zones[second]), crossings.get(member))
            for member, (force, (first, second)) in enumerate(zip(self.solved.values, basis.room.ends, strict=True))
            if force < -self.solved.negligible and first in zones and second in zones
        }
        return untangled(struts)

    @cached_property
    def bottles(self) -> dict[int, Bottle]:
        """The struts that spread, by member, if the code has a rule for their bursting."""
        spreading = (strut for strut in self.struts.values() if strut.shape == "bottle")
        bottles = () if self.basis.code.bursting_by_mesh else (bottle_of(strut, self.name) for strut in spreading)
        return {bottle.strut.member: bottle for bottle in bottles if bottle}

    @cached_property
    def bearings(self) -> list[tuple[int, Bearing]]:
        """Each plate, with its node."""
        return bearings_of(self.basis, self.solved)
