"""Sizing each nodal zone from its plates, its ties and the room around it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import shapely
from shapely import Polygon

from ..._analysis.actions import Action
from ..._analysis.solved import SolvedTruss
from ..._base.boundary import SLACK, Vector, along, cross, dot, left, minus, opposite, unit
from ..._base.materials import AnchorPlate
from ...codes import NodeState, Rule
from ..basis import Basis
from ..shapes import Face, Zone
from .node_forces import node_forces
from .obstacles import largest_scale
from .plates import Bearing, bearing_of, node_spread, spread_width
from .resolved_forces import ResolvedForces, Segment
from .tie_lines import TieLine, given_anchorage


@dataclass(eq=False)
class NodalZone:
    """A node under one combination, with its zone.

    Attributes:
        bearings: the forces that have a plate.
        bare: the concentrated forces that lack one.
        anchors: the anchor plates of the ties that end there, by member.
        lacking: what the model would need for the size of the zone to be known.
        scales: mm of face for each kN, along the two axes of `resolved`.
    """

    basis: Basis
    solved: SolvedTruss
    number: int
    bearings: list[Bearing]
    bare: list[Action]
    anchors: dict[int, AnchorPlate]
    thickness: float | None
    resolved: ResolvedForces
    lacking: list[str]
    scales: list[float]
    corners: list[Vector]
    faces: list[Segment]
    polygon: Polygon
    _limits: dict[str, Rule | None] = field(default_factory=dict)

    @property
    def smeared(self) -> bool:
        asked = self.basis.truss.options_at(self.number).concentrated
        return not (self.bearings or self.bare or self.anchors or asked)

    @property
    def plated(self) -> bool:
        """Whether a plate fixes its faces. That of a cut only says how wide the member is that goes on."""
        return bool(self.anchors) or any(not bearing.action.cut for bearing in self.bearings)

    def width(self, k: int) -> float:
        """The width of a force's face, across its force."""
        start, end = self.faces[k]
        return max(abs(cross(unit(self.resolved.forces[k].vector), minus(end, start))), 1e-9)

    @cached_property
    def place_of(self) -> dict[int, int]:
        """The place of each strut among the forces."""
        return {
            force.member: k
            for k, force in enumerate(self.resolved.forces)
            if force.kind == "strut" and force.member is not None
        }

    @cached_property
    def angles(self) -> dict[int, tuple[float, int]]:
        """For each strut, the least angle in degrees to a tie at this node, and that tie."""
        return strut_tie_angles(self.solved, self.number)

    @cached_property
    def spread(self) -> float:
        """√(A2/A1) where a narrow plate confines the node; else 1."""
        return 1.0 if self.anchors else node_spread(self.basis, self.solved, self.number)

    def limit(self, face: str) -> Rule | None:
        """The strength of one kind of face."""
        if face not in self._limits:
            self._limits[face] = node_limit(self.basis, self.solved, self.number, face, self.angles)
        return self._limits[face]

    def reported(self) -> Zone:
        """The zone as a design reports it."""
        faces = tuple(
            Face(
                force.kind,
                None if force.member is None else self.basis.pairs[force.member],
                *face,
                force.magnitude,
                self.width(k),
            )
            for k, (force, face) in enumerate(zip(self.resolved.forces, self.faces, strict=True))
        )
        return Zone(self.basis.room.shown(self.polygon), faces, self.thickness, self.smeared, not self.lacking)


def strut_tie_angles(solved: SolvedTruss, node: int) -> dict[int, tuple[float, int]]:
    """For each strut at a node, the least angle in degrees to a tie there, and that tie."""
    forces, small, incident = solved.values, solved.negligible, solved.truss.incident[node]
    ties = [(member, direction) for member, direction in incident if forces[member] > small]
    return {
        strut: min((min(math.degrees(2 * math.asin(min(math.dist(a, b) / 2, 1))), 90.0), tie) for tie, b in ties)
        for strut, a in incident
        if ties and forces[strut] < -small
    }


def node_limit(
    basis: Basis, solved: SolvedTruss, node: int, face: str, angles: Mapping[int, tuple[float, int]]
) -> Rule | None:
    """The strength of one kind of face of a node; None without a concrete, or if the code exempts it."""
    if basis.concrete is None:
        return None
    options = basis.truss.options_at(node)
    ties = solved.ties_at(node)
    plated = [isinstance(given_anchorage(basis, member, node), AnchorPlate) for member in ties]
    pulled = any(action.pulls for action in solved.actions.get(node, ()))
    state = NodeState(
        type=solved.node_types[node],
        face=face,
        tie_angle=min((angle for angle, _ in angles.values()), default=None),
        confined=options.confined,
        lateral_stress=options.lateral_stress or 0.0,
        anchored_outside=plated == [True] and options.kind is None and not pulled,
        meshed=basis.least_mesh.met,
        spread=1.0 if any(plated) else node_spread(basis, solved, node),
    )
    return basis.code.node_limit(basis.concrete, state)


def working_stress(basis: Basis, angle: float | None = None, *, smeared: bool = True) -> float | None:
    """The stress for which a width that is free to choose is chosen: just under a bottle strut's limit, MPa.

    `angle` is that between the strut and a tie, in degrees, where it is known.
    """
    state = basis.strut_state(tie_angle=angle or 45.0)
    if basis.concrete is None:
        return None
    limits = [basis.code.strut_limit(basis.concrete, state)]
    if basis.code.smeared_nodes and smeared:
        limits += filter(None, [basis.code.node_limit(basis.concrete, NodeState(type="CTT", face="strut"))])
    return 0.97 * min(limits).value


def zone_of(
    basis: Basis, solved: SolvedTruss, number: int, lines: Mapping[int, TieLine], widths: Mapping[int, float | None]
) -> NodalZone | None:
    """The zone of a node; None if no force meets there. The ties' `lines` and `widths` go by member."""
    actions = solved.actions.get(number, [])
    bearings = [bearing for action in actions if (bearing := bearing_of(basis, number, action))]
    anchors = {
        member: plate
        for member in solved.ties_at(number)
        if isinstance(plate := lines[member].anchorage_at(number), AnchorPlate)
    }
    forces = node_forces(solved, number, widths, bearings, anchors)
    if not forces:
        return None
    bare = [action for action in actions if action.source != "spread" and not action.plate and not action.cut]
    across = [
        basis.thickness,
        *(spread_width(basis, number, b) for b in bearings),
        *(a.width for a in anchors.values()),
    ]
    thickness = min(filter(None, across), default=None)
    hydrostatic = basis.truss.options_at(number).hydrostatic
    resolved = ResolvedForces(forces, hydrostatic)
    found = [_scale(basis, number, resolved, axis) for axis in (0, 1)]
    lacking = [f"plate of the {action.source} at {basis.names[number]}" for action in bare]
    if any(scale is None for scale, _ in found):
        lacking += ["outline"]
    scales = _completed(basis, number, resolved, [scale for scale, _ in found], thickness, bool(bare))
    if hydrostatic and not resolved.flat:
        scales = [min(scales)] * 2
    corners, faces, polygon = _shape(basis, number, resolved, scales)
    if not basis.room.contains(polygon):
        scales = _shrunk(basis, number, resolved, scales, [firmness for _, firmness in found], hydrostatic)
        corners, faces, polygon = _shape(basis, number, resolved, scales)
    return NodalZone(
        basis, solved, number, bearings, bare, anchors, thickness, resolved, lacking, scales, corners, faces, polygon
    )


_FREE, _BARS, _FIXED = 0, 1, 2  # what sets a scale: the room alone, a tie's width, or a plate or a strut's given width


def _scale(basis: Basis, node: int, resolved: ResolvedForces, axis: int) -> tuple[float | None, int]:
    """The zone's size along one axis in mm of face per kN, and whether a plate, a tie or the free room limits it."""
    if axis == 1 and resolved.flat:
        return 1.0, _FIXED
    forces, extent, normal = (
        [resolved.forces[k] for k in resolved.parallel[axis]],
        resolved.extents[axis],
        resolved.axes[axis].normal,
    )
    sized = [
        (force.size * abs(dot(force.normal or normal, normal)), force)
        for force in forces
        if force.size and force.kind != "other"
    ]
    firmness = max((_BARS if force.kind == "tie" else _FIXED for _, force in sized), default=_FREE)
    least = min((size for size, _ in sized), default=SLACK) / extent
    if basis.boundary is None:
        return (least if sized else None), firmness
    scale = 2 * basis.room.half_room(node, left(normal)) / extent
    for force in forces:
        if force.kind == "strut" and force.member is not None and (room := basis.room.strut_room(force.member)) > SLACK:
            scale = min(scale, room / force.magnitude)
        elif force.kind == "other" and force.size:
            scale = min(scale, force.size / force.magnitude)
    return min([max(scale, least), *(size / force.magnitude for size, force in sized)]), firmness


def _completed(
    basis: Basis,
    node: int,
    resolved: ResolvedForces,
    scales: Sequence[float | None],
    thickness: float | None,
    bare: bool,
) -> list[float]:
    """The scales, with those that nothing sets taken as what the struts need."""
    stress = working_stress(basis, smeared=not bare)
    if stress and thickness:
        needed = 1000 / (stress * thickness)
    else:
        needed = (
            0.1 * min(basis.axes[member].length for member, _ in basis.truss.incident[node]) / max(resolved.extents)
        )
    completed = []
    for scale, parallel in zip(scales, resolved.parallel, strict=True):
        sizeless = bare and not any(resolved.forces[k].size for k in parallel)
        completed.append(needed if scale is None else min(scale, needed) if sizeless else scale)
    return completed


def _shape(
    basis: Basis, node: int, resolved: ResolvedForces, scales: Sequence[float]
) -> tuple[list[Vector], list[Segment], Polygon]:
    point = basis.points[node]
    corners, faces = resolved.outline(point, scales)
    if resolved.flat or len(corners) < 3:
        # Forces in one line leave the zone no depth of its own. It is given some so that it is a polygon.
        normal, half = resolved.axes[0].normal, scales[0] * resolved.extents[0] / 2
        sides = [along(point, left(normal), reach) for reach in (-half, half)]
        corners, faces_of = [], basis.boundary
        for way, order in ((opposite(normal), sides), (normal, sides[::-1])):
            depth = min([half / 2, *(faces_of.ray(p, way) for p in (*sides, point) if faces_of)])
            corners += [along(side, way, max(depth, SLACK / 4)) for side in order]
    return corners, faces, shapely.polygons(corners)


def _shrunk(
    basis: Basis, node: int, resolved: ResolvedForces, scales: list[float], firmness: Sequence[int], hydrostatic: bool
) -> list[float]:
    """Scales at which the zone fits, by taking less room or less of a tie's width: whichever leaves the struts most."""
    struts = [k for k, force in enumerate(resolved.forces) if force.kind == "strut"]
    soft = [axis for axis in (0, 1) if firmness[axis] != _FIXED]
    if not soft:
        return scales
    if hydrostatic:
        shrinking = [[0, 1]]  # its two scales stay equal
    elif len(soft) == 1:
        shrinking = [soft]
    else:
        shrinking = [[0], [1], [0, 1]]
    trials = []
    for axes in shrinking:

        def scaled(factor: float, axes: Sequence[int] = axes) -> list[float]:
            return [scale * factor if axis in axes else scale for axis, scale in enumerate(scales)]

        least = 0.25 if any(firmness[axis] == _BARS for axis in axes) else 0.02
        if factor := largest_scale(lambda f: basis.room.contains(_shape(basis, node, resolved, scaled(f))[2]), least):
            trials.append(scaled(factor))

    def narrowest(trial: Sequence[float]) -> float:
        widths = (dot(resolved.width_rates(k), (trial[0], trial[1])) / resolved.forces[k].magnitude for k in struts)
        return round(min(widths, default=trial[0] * trial[1]), 6)

    return max(trials, key=narrowest, default=scales)
