"""Where a member goes on beyond the model: the concrete that adds, the bars that leave, and the forces handed over."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import Any, NamedTuple

import shapely
from shapely import MultiPolygon, Polygon

from ..._analysis.solved import SolvedTruss
from ..._analysis.truss import Truss
from ..._base.boundary import SLACK, TOUCH, Boundary, Edge, Vector, along, boundary_of, cross, dot, minus, unit
from ..._base.text import listed, num, point_text
from ..._model.parts import Name
from ...codes import StrutState

_NARROWEST = 200.0  # mm: the least width that is assumed of a member that goes on
_GRAZING = 0.25  # the cosine to a face's normal below which something runs along the face, and not through it


class CutNode(NamedTuple):
    """A node at which the member goes on.

    Attributes:
        face: the one that it lies on; None if it is inside the concrete.
        forces: what the part beyond exerts on the node, kN, by ultimate combination.
        stub: the concrete beyond the face: as wide as the cut's plate, or else twice as wide as its force needs.
        half_width: of that stub, mm.
    """

    face: Edge | None
    forces: dict[str, Vector]
    stub: Polygon | None
    half_width: float

    def lets_out(self, outward: Vector, tensions: dict[str, float]) -> bool:
        """Whether bars leave here: through the face, or, inside the concrete, as the very force that the cut exerts."""
        if self.face:
            return -dot(outward, self.face.inward) > _GRAZING
        return all(dot(self.forces.get(name, (0.0, 0.0)), outward) >= 0.98 * force for name, force in tensions.items())


def cuts_of(truss: Truss, ultimate: Sequence[SolvedTruss]) -> dict[int, CutNode]:
    """Those of a model, by node."""
    cuts = {}
    for node, options in truss.node_options.items():
        marked = [item for item in options.seated if item.cut]
        if not marked:
            continue
        forces = {}
        for solved in ultimate:
            acting = [action.force for action in solved.actions.get(node, ()) if action.cut]
            forces[solved.name] = sum(f[0] for f in acting), sum(f[1] for f in acting)
        point, largest = (truss.points[node, 0], truss.points[node, 1]), max(forces.values(), key=_size, default=(0, 0))
        faces = [edge for edge in truss.boundary.edges if edge.distance(point) <= SLACK] if truss.boundary else []
        face = max(faces, key=lambda edge: abs(dot(largest, edge.inward)), default=None)
        plates = [item.plate.length for item in marked if item.plate]
        half = max(plates or [_width(truss, face, largest), _NARROWEST]) / 2 if face else 0.0
        cuts[node] = CutNode(face, forces, face and _stub(face, point, half), half)
    return cuts


def _size(force: Vector) -> float:
    return math.hypot(*force)


def _width(truss: Truss, face: Edge, force: Vector) -> float:
    concrete, thickness = truss.settings.concrete, truss.settings.thickness
    if not (concrete and thickness):
        return 2 * face.length
    if not any(force):
        return 0.0
    stress = truss.code.strut_limit(concrete, StrutState(shape="bottle", tie_angle=45.0, meshed=False)).value
    slant = max(abs(dot(unit(force), face.inward)), _GRAZING)
    return float(2000 * _size(force) / (stress * thickness * slant))


def _stub(face: Edge, point: Vector, half: float) -> Polygon:
    station = dot(minus(point, face.start), face.direction)
    ends = [along(face.start, face.direction, min(max(station + way, 0.0), face.length)) for way in (-half, half)]
    return Polygon(
        [
            *(along(end, face.inward, TOUCH) for end in ends),
            *(along(e, face.inward, -3 * face.length) for e in ends[::-1]),
        ]
    )


def with_stubs(boundary: Boundary, cuts: dict[int, CutNode]) -> Boundary:
    """The faces of the concrete with the stubs of the members that go on."""
    stubs: list[Any] = [cut.stub for cut in cuts.values() if cut.stub]
    for one, other in combinations(cuts.values(), 2):
        # A pull beside a push on one face are the two chords of a section, so the web between them goes on too.
        if (face := one.face) and face == other.face:
            products = (
                dot(force, face.inward) * dot(other.forces[name], face.inward) for name, force in one.forces.items()
            )
            if min(products, default=0.0) < 0:
                stubs.append(shapely.union_all([one.stub, other.stub]).convex_hull)
    return boundary_of(_joined(boundary.region, tuple(stubs))) if stubs else boundary


@lru_cache(maxsize=64)
def _joined(region: Polygon | MultiPolygon, stubs: tuple[Polygon, ...]) -> Any:
    return shapely.union_all([region, *stubs])


class Handover(NamedTuple):
    """What the supports at cuts hand to the column, or other member, that the model does not check.

    Attributes:
        nodes: those supports.
        about: the middle of the section where the member goes on, or else of the supports.
        forces: by combination: N along that member with tension positive, V across it, and M anticlockwise in kN·m.
        pushes: by combination, the force that each of those supports hands over.
    """

    nodes: tuple[Name, ...]
    about: Vector
    forces: dict[str, tuple[float, float, float]]
    pushes: dict[str, list[Vector]]

    def _each(self, name: str) -> str:
        pushes = zip(self.nodes, self.pushes[name], strict=True)
        return ", ".join(f"{node}: Fx = {num(fx)} kN and Fy = {num(fy)} kN" for node, (fx, fy) in pushes)

    def __str__(self) -> str:
        worst = (max(self.forces, key=lambda name: way * self.forces[name][k]) for k in range(3) for way in (-1, 1))
        cases = [
            "N = {} kN, V = {} kN and M = {} kN·m".format(*map(num, self.forces[name]))
            + f" under {name}" * (len(self.forces) > 1)
            + f" ({self._each(name)})"
            for name in dict.fromkeys(worst)
        ]
        return (
            "The column and the joint are not checked: the truss rests on supports inside the concrete. With moments "
            f"about {point_text(self.about)}, and tension and anticlockwise positive, the supports at "
            f"{listed(self.nodes)} hand them {'; '.join(cases)}. Design them for that."
        )


def handover_of(ultimate: Sequence[SolvedTruss], cuts: dict[int, CutNode]) -> Handover | None:
    """That of a 2D model which has a support at a cut inside its concrete; else None."""
    truss = ultimate[0].truss
    nodes = [node for node, support in truss.supports.items() if support.cut]
    if truss.boundary is None or all(cuts[node].face for node in nodes):
        return None
    x, y = truss.points[nodes].mean(0).tolist()
    face = next((face for node in nodes if (face := cuts[node].face)), None)
    about, inward = (along(face.start, face.direction, face.length / 2), face.inward) if face else ((x, y), (0.0, 1.0))
    forces, each = {}, {}
    for solved in ultimate:
        pushes = each[solved.name] = [(-fx, -fy) for fx, fy in solved.reactions[nodes].tolist()]
        arms = [minus((px, py), about) for px, py in truss.points[nodes].tolist()]
        normal, shear = sum(dot(push, inward) for push in pushes), sum(cross(push, inward) for push in pushes)
        moment = sum(map(cross, arms, pushes)) / 1000
        forces[solved.name] = round(normal, 6), round(shear, 6), round(moment, 6)
    return Handover(tuple(truss.names[node] for node in nodes), about, forces, each)
