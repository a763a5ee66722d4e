"""Sizing each nodal zone from its plates, its ties and the room around it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import shapely
from shapely import Polygon

from .._analysis.actions import Action
from .._analysis.solved import SolvedTruss
from .._base.boundary import SLACK, Vector, along, cross, dot, left, minus, opposite, unit
from .._base.materials import AnchorPlate
from ..codes import NodeState, Rule, StrutState
from .details import Face, Zone
from .fit import largest_scale
from .nodal_geometry import PARALLEL, Arm, Frame, Segment
from .plates import Bearing, bearing_of, node_spread, spread_width
from .runs import Run, given_anchorage
from .site import Site


@dataclass(eq=False)
class Node:
    """A node under one combination, with its zone.

    Attributes:
        bearings: the forces that have a plate.
        bare: the concentrated forces that lack one.
        anchors: the anchor plates of the ties that end there, by member.
        lacking: what the model would need for the size of the zone to be known.
        scales: mm of face for each kN, along the two axes of `frame`.
    """

    site: Site
    solution: SolvedTruss
    number: int
    bearings: list[Bearing]
    bare: list[Action]
    anchors: dict[int, AnchorPlate]
    thickness: float | None
    frame: Frame
    lacking: list[str]
    scales: list[float]
    corners: list[Vector]
    faces: list[Segment]
    polygon: Polygon

    @property
    def smeared(self) -> bool:
        asked = self.site.truss.options_at(self.number).concentrated
        return not (self.bearings or self.bare or self.anchors or asked)

    @property
    def plated(self) -> bool:
        """Whether a plate fixes its faces. That of a cut only says how wide the member is that goes on."""
        return bool(self.anchors) or any(not bearing.action.cut for bearing in self.bearings)

    def width(self, k: int) -> float:
        """The width of an arm's face, across its force."""
        start, end = self.faces[k]
        return max(abs(cross(unit(self.frame.arms[k].force), minus(end, start))), 1e-9)

    @cached_property
    def arm_of(self) -> dict[int, int]:
        """The place of each strut among the arms."""
        return {
            arm.member: k for k, arm in enumerate(self.frame.arms) if arm.kind == "strut" and arm.member is not None
        }

    @cached_property
    def angles(self) -> dict[int, tuple[float, int]]:
        """For each strut, the least angle in degrees to a tie at this node, and that tie."""
        return strut_tie_angles(self.solution, self.number)

    @cached_property
    def spread(self) -> float:
        """√(A2/A1) where a narrow plate confines the node; else 1."""
        return 1.0 if self.anchors else node_spread(self.site, self.solution, self.number)

    def limit(self, face: str) -> Rule | None:
        """The strength of one kind of face."""
        return node_limit(self.site, self.solution, self.number, face, self.angles)

    def zone(self) -> Zone:
        """The zone as a design reports it."""
        faces = tuple(
            Face(
                arm.kind,
                None if arm.member is None else self.site.pairs[arm.member],
                *face,
                arm.magnitude,
                self.width(k),
            )
            for k, (arm, face) in enumerate(zip(self.frame.arms, self.faces, strict=True))
        )
        return Zone(self.site.shown(self.polygon), faces, self.thickness, self.smeared, not self.lacking)


def strut_tie_angles(solution: SolvedTruss, node: int) -> dict[int, tuple[float, int]]:
    """For each strut at a node, the least angle in degrees to a tie there, and that tie."""
    forces, small, incident = solution.values, solution.negligible, solution.truss.incident[node]
    ties = [(member, direction) for member, direction in incident if forces[member] > small]
    return {
        strut: min((min(math.degrees(2 * math.asin(min(math.dist(a, b) / 2, 1))), 90.0), tie) for tie, b in ties)
        for strut, a in incident
        if ties and forces[strut] < -small
    }


def node_limit(
    site: Site, solution: SolvedTruss, node: int, face: str, angles: Mapping[int, tuple[float, int]]
) -> Rule | None:
    """The strength of one kind of face of a node; None without a concrete, or if the code exempts it."""
    if site.concrete is None:
        return None
    options = site.truss.options_at(node)
    ties = solution.ties_at(node)
    plated = [isinstance(given_anchorage(site, member, node), AnchorPlate) for member in ties]
    pulled = any(action.pulls for action in solution.actions.get(node, ()))
    state = NodeState(
        type=solution.node_types[node],
        face=face,
        tie_angle=min((angle for angle, _ in angles.values()), default=None),
        confined=options.confined,
        lateral_stress=options.lateral_stress or 0.0,
        anchored_outside=plated == [True] and options.kind is None and not pulled,
        meshed=site.least_mesh.met,
        spread=1.0 if any(plated) else node_spread(site, solution, node),
    )
    return site.code.node_limit(site.concrete, state)


def working_stress(site: Site, angle: float | None = None, *, smeared: bool = True) -> float | None:
    """The stress for which a width that is free to choose is chosen: just under a bottle strut's limit, MPa.

    `angle` is that between the strut and a tie, in degrees, where it is known.
    """
    state = StrutState(
        shape="bottle", tie_angle=angle or 45.0, meshed=site.least_mesh.met, structure=site.truss.structure
    )
    if site.concrete is None:
        return None
    limits = [site.code.strut_limit(site.concrete, state)]
    if site.code.smeared_nodes and smeared:
        limits += filter(None, [site.code.node_limit(site.concrete, NodeState(type="CTT", face="strut"))])
    return 0.97 * min(limits).value


def node_of(site: Site, solution: SolvedTruss, number: int, runs: Mapping[int, Run]) -> Node | None:
    """The zone of a node; None if no force meets there. `runs` are the ties' bars, by member."""
    actions = solution.actions.get(number, [])
    bearings = [bearing for action in actions if (bearing := bearing_of(site, number, action))]
    anchors = {
        member: plate
        for member, _ in site.truss.incident[number]
        if solution.values[member] > solution.negligible
        and isinstance(plate := runs[member].anchorage_at(number), AnchorPlate)
    }
    arms = _arms(site, solution, number, runs, bearings, anchors)
    if not arms:
        return None
    bare = [action for action in actions if action.source != "spread" and not action.plate and not action.cut]
    widths = [site.thickness, *(spread_width(site, number, b) for b in bearings), *(a.width for a in anchors.values())]
    thickness = min((width for width in widths if width), default=None)
    hydrostatic = site.truss.options_at(number).hydrostatic
    frame = Frame(arms, hydrostatic)
    found = [_scale(site, number, frame, axis) for axis in (0, 1)]
    lacking = [f"plate of the {action.source} at {site.names[number]}" for action in bare]
    if any(scale is None for scale, _ in found):
        lacking += ["outline"]
    scales = _completed(site, number, frame, [scale for scale, _ in found], thickness, bool(bare))
    if hydrostatic and not frame.flat:
        scales = [min(scales)] * 2
    corners, faces, polygon = _shape(site, number, frame, scales)
    if not site.contains(polygon):
        scales = _shrunk(site, number, frame, scales, [firmness for _, firmness in found], hydrostatic)
        corners, faces, polygon = _shape(site, number, frame, scales)
    return Node(
        site, solution, number, bearings, bare, anchors, thickness, frame, lacking, scales, corners, faces, polygon
    )


def _arms(
    site: Site,
    solution: SolvedTruss,
    node: int,
    runs: Mapping[int, Run],
    bearings: Sequence[Bearing],
    anchors: Mapping[int, AnchorPlate],
) -> list[Arm]:
    """The forces on a node. Bars that run through it leave only the difference of their forces there."""
    small, actions = solution.negligible, solution.actions.get(node, [])
    arms: list[Arm] = []
    pulls: list[Arm] = []
    for member, (x, y) in site.truss.incident[node]:
        value = solution.values[member]
        if value < -small:
            arms.append(Arm("strut", (value * x, value * y), site.truss.options[member].width, None, member))
        elif value > small:
            size = anchors[member].length if member in anchors else runs[member].width
            (arms if member in anchors else pulls).append(Arm("tie", (value * x, value * y), size, None, member))
    spread = next(((a.force[0], a.force[1]) for a in actions if a.source == "spread" and not a.pulls), (0.0, 0.0))
    for bearing in bearings:
        force = bearing.action.force[0], bearing.action.force[1]
        # Distributed load that goes straight into a plate does not pass through the zone's other faces.
        if dot(spread, bearing.normal) < 0 and dot(along(force, spread, 1), bearing.normal) > 0.2 * math.hypot(*force):
            force, spread = along(force, spread, 1), (0.0, 0.0)
        arms.append(Arm("bearing", force, bearing.length, bearing.normal))
    reach = next((action.reach for action in actions if action.reach), None)
    arms += [Arm("other", spread, reach)] if spread != (0.0, 0.0) else []
    for action in actions:
        if action.plate is None and (action.pulls or action.source != "spread"):
            (pulls if action.pulls else arms).append(Arm("other", (action.force[0], action.force[1])))
    pulls.sort(key=lambda arm: (arm.kind != "tie", -arm.magnitude))
    netted: list[Arm] = []
    for arm in pulls:
        for k, other in enumerate(netted):
            if dot(arm.force, other.force) < 0 and abs(cross(unit(arm.force), unit(other.force))) < PARALLEL:
                netted[k] = Arm(other.kind, along(other.force, arm.force, 1), other.size, None, other.member)
                break
        else:
            netted.append(arm)
    arms += [arm for arm in netted if arm.magnitude > small]
    return arms if len(arms) > 1 else pulls[:1] + [Arm("other", opposite(arm.force)) for arm in pulls[:1]]


_FREE, _BARS, _FIXED = 0, 1, 2  # what sets a scale: the room alone, a tie's width, or a plate or a strut's given width


def _scale(site: Site, node: int, frame: Frame, axis: int) -> tuple[float | None, int]:
    """The largest scale that the sizes and the room along one axis allow, if anything sets it, and what does."""
    if axis == 1 and frame.flat:
        return 1.0, _FIXED
    arms, extent, normal = [frame.arms[k] for k in frame.parallel[axis]], frame.extents[axis], frame.axes[axis].normal
    sized = [
        (arm.size * abs(dot(arm.normal or normal, normal)), arm) for arm in arms if arm.size and arm.kind != "other"
    ]
    firmness = max((_BARS if arm.kind == "tie" else _FIXED for _, arm in sized), default=_FREE)
    least = min((size for size, _ in sized), default=SLACK) / extent
    if site.boundary is None:
        return (least if sized else None), firmness
    scale = 2 * site.half_room(node, left(normal)) / extent
    for arm in arms:
        if arm.kind == "strut" and arm.member is not None and (room := site.strut_room(arm.member)) > SLACK:
            scale = min(scale, room / arm.magnitude)
        elif arm.kind == "other" and arm.size:
            scale = min(scale, arm.size / arm.magnitude)
    return min([max(scale, least), *(size / arm.magnitude for size, arm in sized)]), firmness


def _completed(
    site: Site, node: int, frame: Frame, scales: Sequence[float | None], thickness: float | None, bare: bool
) -> list[float]:
    """The scales, with those that nothing sets taken as what the struts need."""
    stress = working_stress(site, smeared=not bare)
    if stress and thickness:
        needed = 1000 / (stress * thickness)
    else:
        needed = 0.1 * min(site.axes[member].length for member, _ in site.truss.incident[node]) / max(frame.extents)
    return [
        needed
        if scale is None
        else min(scale, needed)
        if bare and not any(frame.arms[k].size for k in parallel)
        else scale
        for scale, parallel in zip(scales, frame.parallel, strict=True)
    ]


def _shape(site: Site, node: int, frame: Frame, scales: Sequence[float]) -> tuple[list[Vector], list[Segment], Polygon]:
    point = site.points[node]
    corners, faces = frame.outline(point, scales)
    if frame.flat or len(corners) < 3:
        # Forces in one line leave the zone no depth of its own. It is given some so that it is a polygon.
        normal, half = frame.axes[0].normal, scales[0] * frame.extents[0] / 2
        sides = [along(point, left(normal), reach) for reach in (-half, half)]
        corners, faces_of = [], site.boundary
        for way, order in ((opposite(normal), sides), (normal, sides[::-1])):
            depth = min([half / 2, *(faces_of.ray(p, way) for p in (*sides, point) if faces_of)])
            corners += [along(side, way, max(depth, SLACK / 4)) for side in order]
    return corners, faces, shapely.polygons(corners)


def _shrunk(
    site: Site, node: int, frame: Frame, scales: list[float], firmness: Sequence[int], hydrostatic: bool
) -> list[float]:
    """Scales at which the zone fits, by taking less room or less of a tie's width: whichever leaves the struts most."""
    struts = [k for k, arm in enumerate(frame.arms) if arm.kind == "strut"]
    soft = [axis for axis in (0, 1) if firmness[axis] != _FIXED]
    trials = []
    for axes in [[0, 1]] * bool(soft) if hydrostatic else [[axis] for axis in soft] + [soft] * (len(soft) > 1):

        def scaled(factor: float, axes: Sequence[int] = axes) -> list[float]:
            return [scale * factor if axis in axes else scale for axis, scale in enumerate(scales)]

        least = 0.25 if any(firmness[axis] == _BARS for axis in axes) else 0.02
        if factor := largest_scale(lambda f: site.contains(_shape(site, node, frame, scaled(f))[2]), least):
            trials.append(scaled(factor))

    def narrowest(trial: Sequence[float]) -> float:
        widths = (dot(frame.width_rates(k), (trial[0], trial[1])) / frame.arms[k].magnitude for k in struts)
        return round(min(widths, default=trial[0] * trial[1]), 6)

    return max(trials, key=narrowest, default=scales)


def widths_wanted(node: Node) -> dict[int, float]:
    """For each tie that sets a side of the zone, by member, the width at which the zone's struts would hold."""
    stress, frame = working_stress(node.site, smeared=node.smeared), node.frame
    wanted: dict[int, float] = {}
    if stress is None or node.thickness is None:
        return wanted
    for axis in (0, 1):
        for tie in (frame.arms[k] for k in frame.parallel[axis]):
            if tie.kind != "tie" or tie.member is None:
                continue
            limit = None if node.smeared else node.limit("tie")
            scale = 1000 / (0.97 * limit.value * node.thickness) if limit else 0.0
            for strut, k in node.arm_of.items():
                angle = node.angles[strut][0] if strut in node.angles else None
                own = working_stress(node.site, angle, smeared=node.smeared) or stress
                rates, needed = (
                    frame.width_rates(k),
                    1000 * frame.arms[k].magnitude / (min(own, stress) * node.thickness),
                )
                if rates[axis] > 0.05 * frame.arms[k].magnitude:
                    scale = max(scale, (needed - rates[1 - axis] * node.scales[1 - axis]) / rates[axis])
            wanted[tie.member] = scale * (tie.magnitude if node.site.boundary else frame.extents[axis])
    return wanted
