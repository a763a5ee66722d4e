"""A model with no steel left to choose."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from .._analysis.loading import Loading
from .._analysis.solve import solutions
from .._analysis.superposition import memberships
from .._analysis.truss import truss_of
from .._base.boundary import cross, minus
from .._base.errors import ModelError
from .._base.materials import Mesh
from .._base.text import label, listed, num
from .._design.basis import Basis
from .._design.detailed import Detailed
from .._design.detailing.choose import choose
from .._design.geometry.tie_lines import TieLine, mesh_direction
from .._model.model import Model

STIRRUP_SPAN = 0.75  # the middle part of the clear shear span whose stirrups count (EN 1992-1-1:2004, 6.2.3(8))


def flattened(model: Model) -> Model:
    """A copy with coincident nodes merged and divided members in their pieces."""
    truss = replace(truss_of(model), original=None)
    options = [
        replace(given, anchorage={node: how for node, how in given.anchorage.items() if node in pair} or None)
        if isinstance(given.anchorage, Mapping)
        else given
        for pair, given in zip(truss.pairs, truss.options, strict=True)
    ]
    flat = replace(truss, options=options).model()
    for alias, name in truss.aliases.items():
        flat._replace_carrier(alias, (name,))
    return flat


def with_existing_steel(model: Model) -> tuple[Model, set[int], list[str]]:
    """The model as it is built, the parts that lack the steel to carry anything, and what was assumed."""
    model, notes = flattened(model), []
    if model.steel is None:
        raise ModelError("The model has no steel: give one, such as stm.Steel(fyk=500).")
    if model.mesh is None and model.dimensions == 2:
        model.mesh = Mesh(0, 0)
        notes.append("No mesh is given, so it is taken as zero.")
    for name, data in model.graph.nodes.items():
        if data.get("splitting_bars", "none") == "none" and data.pop("spread", None):
            notes.append(f"Node {name} keeps its plate's width: spreading would need splitting steel to be chosen.")
    count = len(model.shares)
    every_part = model.copy()
    every_part.shares = [1 / count] * count
    detailed = choose(Basis(solutions(Loading(truss_of(every_part)))))
    basis = detailed.basis
    members, idle = memberships(basis.truss), set()
    for line in (tie.line for tie in detailed.ties):
        if line.given_bars or (line.given_area or 0) > 1e-6:
            continue
        way = mesh_direction(basis, line.members[0])
        stirrups = line.options.from_mesh or (way == 1 and line.smeared)
        if stirrups and model.mesh and (model.mesh.horizontal, model.mesh.vertical)[way or 0]:
            width = line.options.width or _band(line)
            for member in line.members:
                model.update_member(*basis.pairs[member], from_mesh=True, width=width, steel=None)
            notes.append(f"Tie {label(line.element)} is the vertical mesh over {num(width)} mm.")
            continue
        idle |= {part for part in range(count) if members is None or members[part, line.members].any()}
        if len(idle) == count:
            other = ", or the model a vertical mesh" if stirrups else ""
            raise ModelError(
                f"Tie {label(line.element)} has no steel, and none is chosen here: give it bars or an area{other}."
            )
    for member, (pair, options) in enumerate(zip(basis.pairs, basis.truss.options, strict=True)):
        if member not in detailed.tie_of and not (options.bars or options.area or options.from_mesh):
            model.update_member(*pair, kind="strut")  # with no steel, it must never be pulled
    return model, idle, [*notes, *_without_choices(model, detailed)]


def _without_choices(model: Model, detailed: Detailed) -> Iterator[str]:
    """Take from a model the splitting bars and the bends that were chosen for it, and say so."""
    if bare := [legs.node for legs in detailed.legs.values() if legs.chosen]:
        for name in bare:
            model.update_node(name, splitting_bars="none")
        yield f"No splitting_bars are given at {listed(bare, len(bare))}, so there is taken to be no splitting steel."
    for tie in (each.tie for each in detailed.ties):
        straightened = []
        for end, inner in zip(tie.ends, (tie.nodes[1], tie.nodes[-2]), strict=True):
            given = model.graph.edges[end.node, inner]
            if end.chosen and end.anchorage not in ("link", "cut", "") and given.keys() & {"bars", "area"}:
                model.update_member(end.node, inner, anchorage={**given.get("anchorage", {}), end.node: "straight"})
                straightened.append(end.node)
        if straightened:
            sizes = " Only its area is given, so its bars are of a size that suits." * tie.chosen
            name = label(tie.element)
            yield f"Tie {name} has no anchorage given at {listed(straightened)}, so it is taken to end straight.{sizes}"


def _band(line: TieLine) -> float:
    """The width of mesh that acts as a hanger: the middle of the clear distance between the plates on its two sides."""
    basis, axis = line.basis, line.axis
    sides: tuple[list[float], list[float]] = [], []
    for node, options in basis.truss.node_options.items():
        for item in options.seated:
            offset = cross(axis.direction, minus(basis.points[node], axis.start))
            sides[offset > 0].append(abs(offset) - (item.plate.length / 2 if item.plate else 0.0))
    if not all(sides):
        return max(line.widest, 5.0)
    gaps = min(sides[0]), min(sides[1])
    hangers = [
        gap
        for member, other in enumerate(basis.axes)
        if mesh_direction(basis, member) == 1
        and member not in line.members
        and basis.truss.options[member].kind != "strut"
        and (gap := abs(cross(axis.direction, minus(other.start, axis.start)))) > 1.0
    ]
    return max(min(STIRRUP_SPAN * sum(gaps), 2 * min(gaps), basis.room.tie_room(axis), *hangers), 5.0)
