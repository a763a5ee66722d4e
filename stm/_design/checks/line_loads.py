"""The pressure under line loads, and whether they can reach their nodes."""

import math
from collections.abc import Iterable, Iterator, Sequence

import shapely

from ..._analysis.lumping import describe
from ..._analysis.solved import SolvedTruss
from ..._base.boundary import SLACK, Boundary, along, cross, dot, left, minus, opposite, unit
from ..._base.record import Check
from ..._base.text import num
from ..._model.parts import LineLoad
from ...codes import NodeState, StrutState
from ..basis import Basis
from ..detailed import Detailed
from ..geometry.mesh_needs import drag_of
from ..geometry.obstacles import obstacle
from .parts import Part
from .records import Why, because, stress_check, unchecked

_SAMPLES = 40
_FAN = 1.25  # depths of concrete that a line load may travel sideways to a node


def line_load_checks(detailed: Detailed) -> Iterator[Check]:
    """Those of each line load, with any others that lie on its line."""
    basis = detailed.basis
    lumped = [(item, item.load) for item in basis.ultimate[0].loading.lumped if isinstance(item.load, LineLoad)]
    lines = [shapely.LineString([load.start, load.end]) for _, load in lumped]
    for count, ((item, load), line) in enumerate(zip(lumped, lines, strict=True), 1):
        sharing = [other for (_, other), on in zip(lumped, lines, strict=True) if line.intersection(on).length > SLACK]
        for solved in basis.ultimate:
            yield from _pressures(basis, solved, sharing, count)
        if basis.boundary and (load.fx or load.fy) and (why := _blocked(basis, basis.boundary, load, item.nodes)):
            yield unchecked("fit", None, None, "mm", why, Part.LINE_LOAD(of=count))


def _pressures(basis: Basis, solved: SolvedTruss, loads: Sequence[LineLoad], count: int) -> Iterator[Check]:
    """On the face, and in the struts by which a load along its line leaves it."""
    factor, concrete, thickness = solved.combination.factor, basis.concrete, basis.thickness
    if force := math.hypot(*(sum(factor(load.case) * getattr(load, key) for load in loads) for key in ("fx", "fy"))):
        state = NodeState(type="CCT", face="bearing", meshed=basis.least_mesh.met)
        limit, lacking = (
            basis.code.node_limit(concrete, state) if concrete else None,
            basis.lacks("thickness", "concrete"),
        )
        yield stress_check(
            "bearing", None, solved.name, Part.LINE_LOAD(of=count), force, (1000.0, thickness), limit, lacking
        )
    if concrete and (drag := abs(sum(factor(load.case) * drag_of(load) for load in loads))):
        web = basis.code.strut_limit(concrete, StrutState(shape="bottle", tie_angle=45.0))
        sides, place = (1000 / math.sqrt(2), thickness), Part.LINE_LOAD_STRUTS(of=count)
        yield stress_check(
            "bearing", None, solved.name, place, drag * math.sqrt(2), sides, web, basis.lacks("thickness")
        )


def _blocked(basis: Basis, boundary: Boundary, load: LineLoad, nodes: Iterable[int]) -> Why | None:
    """Why a line load cannot get to its nodes; None if it can."""
    start, end, carriers = (load.start[0], load.start[1]), (load.end[0], load.end[1]), [basis.points[n] for n in nodes]
    heading, normal = unit((load.fx, load.fy)), left(unit(minus(end, start)))
    travel = max((dot(minus(carrier, start), normal) for carrier in carriers), key=abs)
    way = heading if abs(dot(heading, normal)) > 0.2 else normal
    path = shapely.multipoints([start, end, *(along(at, way, travel / dot(way, normal)) for at in (start, end))])
    if (met := obstacle(basis, path.convex_hull)).cause == "opening":
        statement = f"{describe(load)} meets {met.name} on its way to its nodes"
        return because("opening", statement, "change-layout", "model how it gets round")
    for step in range(_SAMPLES):
        point = along(start, minus(end, start), (step + 0.5) / _SAMPLES)
        depth = boundary.ray(point, way) + boundary.ray(point, opposite(way))
        aside = min(abs(cross(way, minus(carrier, point))) for carrier in carriers)
        if aside > _FAN * depth + SLACK:
            statement = (
                f"At ({num(point[0])} mm, {num(point[1])} mm) the line load is {num(aside)} mm to the side of its "
                f"nearest node, on concrete {num(depth)} mm deep, which it would bend"
            )
            return because("unproven", statement, "change-layout", "give it nodes there")
    return None
