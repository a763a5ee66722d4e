"""From a model to its elastic field."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ..._base.combination import Combination
from ..._base.errors import ModelError
from ..._base.notice import notices
from ..._base.text import num, plural
from ..._model.model import Model
from ..problem import Problem, problem_of
from ..truss import Floats, Indices, snapshot
from .field import Field
from .forces import Applied, applied_loads, assumptions, bearings, likely_reactions
from .sizing import Sizes, spacing_of
from .triangles import Triangles

_ALONG_PLATE = 6  # triangles; twice as fine at its ends


def elastic(model: Model, *, combination: str | None = None, spacing: float | None = None) -> Field:
    """Find the stresses in the uncracked concrete, in plane stress. Any members are ignored.

    Loads and reactions are spread over their plates, and line loads and self-weight act where they are.

    Args:
        model: a 2D model with an outline, a thickness and loads. It is not changed.
        combination: the name of a combination or of a load case; by default the first ultimate combination.
        spacing: the side of the largest triangles, mm; by default that of about 3,000. They are smaller at plates, at
            re-entrant corners, along curves and in thin parts.

    Returns:
        The field, which gives the stresses at any point and their resultants across any cut.

    Raises:
        ModelError: for bad input, and for a spacing that gives over 50,000 triangles.

    Examples:
        >>> beam = stm.templates.deep_beam(span=4200, height=2500, thickness=300, load=1500)
        >>> x = beam.position("A")[0] + 1000
        >>> cut = stm.elastic(beam).cut((x, 0), (x, 2500))
        >>> round(cut.moment, -1)  # 750 kN × 1 m, to the accuracy of the mesh
        750.0
    """
    problem = problem_of(model, "elastic", held=False)
    return field_of(problem, problem.find(combination), spacing_of(problem.region, spacing))


def field_of(problem: Problem, combination: Combination, spacing: float, *, coarse: bool = False) -> Field:
    """The field under a combination, at a spacing that has been validated. `coarse` refines less."""
    from .meshing import triangulate
    from .stiffness import Body

    if problem.settings.thickness is None:
        raise ModelError("Stresses need the concrete's thickness: give the model one, as in model.thickness = 300.")
    problem.refuse_unheld(combination)
    thickness, own = problem.settings.thickness, problem.self_weight
    weight = combination.factor(own.case) * own.unit_weight * thickness * 1e-9 if own else 0.0
    loads = list(applied_loads(problem, combination))
    negligible = 1e-7 * (sum(math.hypot(*load.force) for load in loads) + abs(weight) * problem.region.area)
    truss = snapshot(problem.model)
    supports = bearings(problem, likely_reactions(problem, combination), negligible)
    # The face that a plate lies on follows from its reaction, which redundant supports give only once they are solved.
    for last in (False, True):
        ends = [end for force in (*loads, *supports) for end in _ends(force)]
        body = Body(*triangulate(problem.region, _sizes([*loads, *supports], spacing, coarse), ends))
        nodal = np.outer(body.areas, (0.0, -weight))
        for load in loads:
            nodal += np.tensordot(load.force, load.patch.unit_loads(body.mesh), 1)
        stresses, sizes, unbalanced = body.solve(nodal, _restraints(problem, supports, body.mesh))
        reactions: Floats = np.zeros(truss.points.shape)
        for (node, axis), size in zip(problem.restraints, sizes.tolist(), strict=True):
            reactions[truss.index[node]] += np.multiply(axis, size if abs(size) > negligible else 0.0)
        found = {node: tuple(reactions[truss.index[node]].tolist()) for node in problem.supports}
        moved = bearings(problem, found, negligible)
        if last or all(new.patch == old.patch for new, old in zip(moved, supports, strict=True)):
            break
        supports = moved
    notes = [*assumptions(problem, [*loads, *supports]), *_doubts(problem, combination, unbalanced, negligible)]
    stresses = 1000 * stresses / thickness
    return Field(truss, combination, body.mesh, stresses, reactions, negligible, spacing, notices("assumption", notes))


def _restraints(problem: Problem, supports: Sequence[Applied], mesh: Triangles) -> list[tuple[Indices, Floats]]:
    """For each axis that a support holds, the mesh's nodes under it and their parts of a unit reaction."""
    restraints = []
    for bearing, support in zip(supports, problem.supports.values(), strict=True):
        units = bearing.patch.unit_loads(mesh)
        nodes = np.flatnonzero(units.any((0, 2)))
        restraints += [(nodes, units["xy".index(axis), nodes]) for axis in support.fix]
    return restraints


def _doubts(problem: Problem, combination: Combination, unbalanced: float, negligible: float) -> Iterator[str]:
    if not negligible:
        yield f"Nothing is loaded under {combination.name}."
    if unbalanced > 10 * negligible:
        yield f"The loads are out of balance by {num(unbalanced, 3)} kN, which is taken as rounding."
    if redundant := _redundancies(problem):
        yield (
            f"The supports have {plural(redundant, 'redundancy', 'redundancies')}, and are taken as rigid: settlement "
            "or cracking would change the reactions."
        )


def _ends(force: Applied) -> list[tuple[float, float]]:
    """The two ends of a patch: the points that only one of its pieces has."""
    points = [(round(x, 6), round(y, 6)) for piece in force.patch.pieces for x, y in piece]
    return [point for point in points if points.count(point) == 1]


def _sizes(forces: Sequence[Applied], spacing: float, coarse: bool) -> Sizes:
    places, sides = [], []
    for force in forces:
        side = max(min(force.patch.length / _ALONG_PLATE, spacing / (1 if force.node is None else 2)), spacing / 64)
        along = [np.linspace(*piece, math.ceil(math.dist(*piece) / side) + 1) for piece in force.patch.pieces]
        for points, wanted in ((np.concatenate(along), side), (np.reshape(_ends(force), (-1, 2)), side / 2)):
            places.append(points)
            sides.append(np.full(len(points), wanted))
    sizes = Sizes(spacing, coarse=coarse)
    if places:
        sizes.refine(np.concatenate(places), np.concatenate(sides))
    return sizes


def _redundancies(problem: Problem) -> int:
    (x0, y0), rows = problem.region.centroid.coords[0], []
    for node, support in problem.supports.items():
        x, y = problem.points[node]
        rows += [(1, 0, (y0 - y) / problem.size) if a == "x" else (0, 1, (x - x0) / problem.size) for a in support.fix]
    return len(rows) - int(np.linalg.matrix_rank(rows, tol=1e-9)) if rows else 0
