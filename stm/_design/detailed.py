"""A truss with its steel settled: what detailing hands to the checks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from .._analysis.free_body import Loads
from .._base.bars import Bars, BarSize
from .._base.boundary import SLACK, along, left, opposite
from .._base.materials import Mesh
from .._reinforcement.records import Links, SplittingLegs, Tie, TieEnd
from .basis import Basis
from .geometry.end_regions import EndRegion
from .geometry.layers import Layers
from .geometry.mesh_needs import MeshNeeds
from .geometry.real_loads import real_loads
from .geometry.tie_lines import TieLine
from .geometry.truss_geometry import TrussGeometry


@dataclass(frozen=True, eq=False)
class TieBars:
    """The bars on one tie line.

    Attributes:
        width: over which they are spread, mm.
        bars: None if there is no steel to choose them from.
        layers: how they lie; None without bars or a thickness, and in 3D.
        ends: how they end, at the first node and at the last; none in a sketch that leaves that open.
        regions: what each of those ends has to work with, in 2D.
    """

    line: TieLine
    width: float | None
    bars: Bars | None
    layers: Layers | None = None
    ends: tuple[TieEnd, ...] = ()
    regions: Sequence[EndRegion] = ()

    @property
    def area(self) -> float | None:
        """The area that counts, mm²."""
        return self.line.area(self.bars) if self.bars else None

    @cached_property
    def tie(self) -> Tie:
        """The same as a design reports it."""
        line, truss = self.line, self.line.basis.truss
        first, last = (tuple(truss.points[line.nodes[k]].tolist()) for k in (0, -1))
        return Tie(
            nodes=tuple(truss.names[node] for node in line.nodes),
            required=line.required,
            area=self.area,
            bars=str(self.bars) if self.bars else None,
            chosen=line.given_bars is None,
            width=self.width,
            layers=self.layers.offsets if self.layers else (0.0,),
            ends=self.ends,
            axis=(first, last),
            rows=tuple(str(Bars.of(row)) for row in self._rows()),
            from_mesh=line.options.from_mesh,
        )

    def _rows(self) -> list[list[BarSize]]:
        """The bars of each layer. If their centroid cannot lie on the axis, it lies towards the nearer outer face."""
        if self.layers is None:
            return [self.bars.each] if self.bars else []
        rows = self.layers.rows(in_pairs=any(end.anchorage in ("loop", "link") for end in self.ends))
        (start, direction, length), boundary = self.line.axis, self.line.basis.truss.outer
        middle, way = along(start, direction, length / 2), left(direction)
        nearer = boundary.ray(middle, opposite(way)) - boundary.ray(middle, way) if boundary else 0.0
        # Where neither face is nearer, the heavier side is the lower one, or else the left.
        to_left = nearer if abs(nearer) > SLACK else -way[1] if abs(way[1]) > 1e-9 else -way[0]
        return rows if self.layers.moment(rows) * to_left >= 0 else rows[::-1]


@dataclass(frozen=True, eq=False)
class Detailed:
    """Everything that the checks need. Nothing in it is left to choose.

    Attributes:
        geometries: one for each ultimate combination of a 2D model.
        mesh_needs: what the mesh must carry; None if data are lacking for that.
        links: of each corbel, by the node that carries its load.
        legs: through the thickness, by node.
    """

    basis: Basis
    geometries: Sequence[TrussGeometry] = ()
    ties: Sequence[TieBars] = ()
    mesh: Mesh | None = None
    mesh_needs: MeshNeeds | None = None
    links: Mapping[int, Links] = field(default_factory=dict)
    legs: Mapping[int, SplittingLegs] = field(default_factory=dict)

    @cached_property
    def tie_of(self) -> dict[int, TieBars]:
        """The bars of each member that is ever in tension."""
        return {member: tie for tie in self.ties for member in tie.line.members}

    @cached_property
    def loads(self) -> Loads:
        """The loads and the reactions where they really act."""
        return real_loads(self.basis)
