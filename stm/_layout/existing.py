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
from .._design.check import design_of
from .._design.result import Design
from .._design.runs import Run, mesh_direction, runs_of
from .._design.site import Site
from .._design.tie_widths import is_smeared, room_for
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
    loading = Loading(truss_of(every_part))
    solved = solutions(loading)
    site = Site(solved)
    members, idle, ties = memberships(site.truss), set(), set()
    for run in runs_of(site):
        ties |= set(run.members)
        if run.bars or (run.given("area") or 0) > 1e-6:
            continue
        way = mesh_direction(site, run.members[0])
        stirrups = run.given("from_mesh") or (way == 1 and is_smeared(run))
        if stirrups and model.mesh and (model.mesh.horizontal, model.mesh.vertical)[way or 0]:
            width = run.width or _band(run)
            for member in run.members:
                model.update_member(*site.pairs[member], from_mesh=True, width=width, steel=None)
            notes.append(f"Tie {label(run.element)} is the vertical mesh over {num(width)} mm.")
            continue
        idle |= {part for part in range(count) if members is None or members[part, run.members].any()}
        if len(idle) == count:
            other = ", or the model a vertical mesh" if stirrups else ""
            raise ModelError(
                f"Tie {label(run.element)} has no steel, and none is chosen here: give it bars or an area{other}."
            )
    for member, (pair, options) in enumerate(zip(site.pairs, site.truss.options, strict=True)):
        if member not in ties and not (options.bars or options.area or options.from_mesh):
            model.update_member(*pair, kind="strut")  # with no steel, it must never be pulled
    return model, idle, [*notes, *_without_choices(model, design_of(solved))]


def _without_choices(model: Model, design: Design) -> Iterator[str]:
    """Take from a model the splitting bars and the bends that its design chose, and say so."""
    if bare := list(dict.fromkeys(c.element for c in design.checks if c.kind == "splitting" and c.chosen)):
        for name in bare:
            model.update_node(name, splitting_bars="none")
        yield f"No splitting_bars are given at {listed(bare, len(bare))}, so there is taken to be no splitting steel."
    for tie in design.ties:
        straightened = []
        for end, inner in zip(tie.ends, (tie.nodes[1], tie.nodes[-2]), strict=True):
            given = model.graph.edges[end.node, inner]
            if end.chosen and end.anchorage not in ("link", "cut", "") and given.keys() & {"bars", "area"}:
                model.update_member(end.node, inner, anchorage={**given.get("anchorage", {}), end.node: "straight"})
                straightened.append(end.node)
        if straightened:
            sizes = " Only its area is given, so its bars are of a size that suits." * tie.chosen
            name = label((tie.nodes[0], tie.nodes[-1]))
            yield f"Tie {name} has no anchorage given at {listed(straightened)}, so it is taken to end straight.{sizes}"


def _band(run: Run) -> float:
    """The width of mesh that acts as a hanger: the middle of the clear distance between the plates on its two sides."""
    site, axis = run.site, run.axis
    sides: tuple[list[float], list[float]] = [], []
    for node, options in site.truss.node_options.items():
        for item in options.seated:
            offset = cross(axis.direction, minus(site.points[node], axis.start))
            sides[offset > 0].append(abs(offset) - (item.plate.length / 2 if item.plate else 0.0))
    if not all(sides):
        return max(room_for(run), 5.0)
    gaps = min(sides[0]), min(sides[1])
    hangers = [
        gap
        for member, other in enumerate(site.axes)
        if mesh_direction(site, member) == 1
        and member not in run.members
        and site.truss.options[member].kind != "strut"
        and (gap := abs(cross(axis.direction, minus(other.start, axis.start)))) > 1.0
    ]
    return max(min(STIRRUP_SPAN * sum(gaps), 2 * min(gaps), site.tie_room(axis), *hangers), 5.0)
