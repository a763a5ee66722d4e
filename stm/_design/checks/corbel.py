"""What a code asks of a corbel beside its truss: closed links, and limits on its steel, its shear and its depth."""

from collections.abc import Iterator
from typing import NamedTuple

from ..._base.bars import parse_bars
from ..._base.notice import Notice
from ..._base.record import Check, Remedy
from ..._base.text import num
from ...codes import Rule, ShearSection
from ..detailed import Detailed
from ..geometry.corbels import DOWN, HORIZONTAL_SPAN, UP, Corbel, corbel_at
from .parts import Part
from .records import Why, give, no_rule, record, unchecked

_VERTICAL_SPAN = 0.75  # of the shear span, about its middle


class LinkNeed(NamedTuple):
    """The `area` in mm² of the legs of a corbel's "horizontal" or "vertical" links, over an `extent` in mm."""

    combination: str
    direction: str
    area: Rule
    extent: float
    shear_span: float


def _main_areas(detailed: Detailed, corbel: Corbel) -> dict[int, float]:
    """The steel of each horizontal tie at the corbel's load, mm². In a sketch it is what the tie needs."""
    ties = {member: detailed.tie_of[member] for member in corbel.ties if member in detailed.tie_of}
    return {member: tie.area or tie.line.required or 0.0 for member, tie in ties.items()}


def link_need(detailed: Detailed, corbel: Corbel) -> LinkNeed | None:
    """The links that go with a corbel's main tie; None if it has no such tie, or if the code has no rule."""
    main = max(_main_areas(detailed, corbel).values(), default=0.0)
    state = corbel.state(corbel.worst, main)
    answer = detailed.basis.code.corbel_links(corbel.concrete, corbel.steel, state) if main else None
    if answer is None:
        return None
    extent = HORIZONTAL_SPAN * corbel.depth if answer[0] == "horizontal" else _VERTICAL_SPAN * state.shear_span
    return LinkNeed(corbel.worst.name, *answer, extent, state.shear_span)


def corbel_checks(detailed: Detailed) -> Iterator[Check | Notice]:
    """All checks of each corbel."""
    basis = detailed.basis
    nodes = [node for node, options in basis.truss.node_options.items() if options.corbel_face is not None]
    if basis.truss.structure == "corbel" and not nodes:
        remedy = Remedy("give", "Give corbel_face to the node that carries the corbel's load")
        why = Why("missing-data", f"{remedy}, so that the corbel's own rules are checked.", remedy)
        yield unchecked("links", None, None, "mm²", why)
    for node in nodes:
        corbel, name = corbel_at(basis, node), basis.names[node]
        if corbel is None:
            yield unchecked("links", name, None, "mm²", give(basis.lacks("outline", "thickness", "concrete", "steel")))
        elif not any(_main_areas(detailed, corbel).values()):
            why = Why("not-covered", "No horizontal tie holds this node: it is not a corbel's.")
            yield unchecked("links", name, None, "mm²", why)
        else:
            yield _links_check(detailed, corbel)
            yield from _steel_limits(detailed, corbel)
            yield from _size_limits(corbel)


def _links_check(detailed: Detailed, corbel: Corbel) -> Check:
    name, links = detailed.basis.names[corbel.node], detailed.links.get(corbel.node)
    need = link_need(detailed, corbel)
    if need is None:
        return unchecked("links", name, None, "mm²", no_rule("a corbel's links"))
    (needed, clause, formula), place = need.area, Part.DIRECTION(of=need.direction)
    if links is None:  # none are needed
        given = detailed.basis.truss.options_at(corbel.node).corbel_links
        area = parse_bars(given).area if given else corbel.mesh_area(detailed.mesh, need.direction, need.extent)
        return record("links", name, need.combination, clause, 0.0, area, "mm²", formula, place)
    steel = "the mesh, unless you give corbel_links, serves"
    if links.bars:
        steel = f"{links.bars} is {'chosen' if links.chosen else 'given'}"
    formula += (
        f"; {steel} as the legs of closed {need.direction} links over {num(need.extent)} mm: {num(links.area)} mm²"
    )
    return record("links", name, need.combination, clause, needed, links.area, "mm²", formula, place, links.chosen)


def _steel_limits(detailed: Detailed, corbel: Corbel) -> Iterator[Check]:
    basis, areas, links = detailed.basis, _main_areas(detailed, corbel), detailed.links.get(corbel.node)
    # The main tie is the one that runs towards the column.
    main = min(areas, key=lambda k: corbel.way * basis.points[sum(basis.room.ends[k]) - corbel.node][0])
    name, area, chosen = basis.names[corbel.node], areas[main], detailed.tie_of[main].line.area_chosen
    horizontal = links.area if links and links.direction == "horizontal" else 0.0
    for subject, (rule, combination) in corbel.least_steel(main, horizontal).items():
        formula, place = f"{rule.formula}; the main tie has {num(area)} mm²", Part.MAIN_STEEL(of=subject)
        yield record("corbel", name, combination, rule.clause, rule.value, area, "mm²", formula, place, chosen)


def _size_limits(corbel: Corbel) -> Iterator[Check | Notice]:
    basis, name, solved = corbel.basis, corbel.basis.names[corbel.node], corbel.worst
    state = corbel.state(solved, 0.0)
    section = ShearSection(
        structure="corbel", thickness=state.thickness, height=state.height, effective_depth=corbel.depth
    )
    if rule := basis.code.shear_limit(corbel.concrete, section):
        formula = f"Vu = {num(state.force)} kN at the column's face; limit {rule.formula}"
        yield record(
            "corbel", name, solved.name, rule.clause, state.force, rule.value, "kN", formula, Part.SHEAR_LIMIT()
        )
    if basis.boundary and (rule := basis.code.corbel_depth(state)):
        edge = corbel.load_at(solved) + corbel.way * (corbel.plate / 2 - 0.01), corbel.root[1]
        depth = basis.boundary.ray(edge, UP) + basis.boundary.ray(edge, DOWN)
        formula = f"{rule.formula}; the corbel is {num(depth)} mm deep at the outer edge of its plate"
        yield record("corbel", name, None, rule.clause, rule.value, depth, "mm", formula, Part.DEPTH())
        if state.horizontal < 0.2 * state.force * (1 - 1e-6):
            text = (
                f"The corbel at {name} has an outward force of less than a fifth of its load. Unless its bearing "
                "cannot restrain shrinkage and creep, the code asks for that restraint force: add it to the load."
            )
            yield Notice(text, "load", name)
