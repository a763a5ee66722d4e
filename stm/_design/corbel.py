"""What a code asks of a corbel beside its truss: closed links, and limits on its steel, its shear and its depth."""

from collections.abc import Iterator, Mapping

from .._base.bars import Bars, parse_bars
from .._base.boundary import Boundary, Vector, along, opposite
from .._base.materials import Concrete
from .._base.record import Check, Remedy
from .._base.text import num
from .._reinforcement.records import Links
from ..codes import ShearSection
from .corbel_section import DOWN, HORIZONTAL_SPAN, UP, Corbel, corbel_at
from .layers import candidates
from .parts import Part
from .records import Why, give, no_rule, record, unchecked
from .runs import Run
from .site import Site

_VERTICAL_SPAN = 0.75  # of the shear span, about its middle


def corbel_design(site: Site, runs: Mapping[int, Run]) -> tuple[list[Links], list[Check]]:
    """The links of each corbel, and its checks."""
    found, checks = [], []
    nodes = [node for node, options in site.truss.node_options.items() if options.corbel_face is not None]
    if site.truss.structure == "corbel" and not nodes:
        remedy = Remedy("give", "Give corbel_face to the node that carries the corbel's load")
        why = Why("missing-data", f"{remedy}, so that the corbel's own rules are checked.", remedy)
        checks.append(unchecked("links", None, None, "mm²", why))
    for node in nodes:
        corbel, name = corbel_at(site, node), site.names[node]
        if not (corbel and site.boundary and site.concrete):
            lacking = site.lacks("outline", "thickness", "concrete", "steel")
            checks.append(unchecked("links", name, None, "mm²", give(lacking)))
            continue
        areas = {
            k: run.area(run.bars) if run.bars else run.required or 0.0 for k in corbel.ties if (run := runs.get(k))
        }
        if not any(areas.values()):
            why = Why("not-covered", "No horizontal tie holds this node: it is not a corbel's.")
            checks.append(unchecked("links", name, None, "mm²", why))
            continue
        # The main tie is the one that runs towards the column.
        tie = min(areas, key=lambda k: corbel.way * site.points[sum(site.ends[k]) - node][0])
        links, check = _links(corbel, site.boundary, site.concrete, max(areas.values()))
        found += [links] if links else []
        horizontal = links.area if links and links.direction == "horizontal" else 0.0
        checks += (check, *_steel_limits(corbel, runs[tie], tie, areas[tie], horizontal))
        checks += _size_limits(corbel, site.boundary, site.concrete)
    return found, checks


def _steel_limits(corbel: Corbel, run: Run, member: int, area: float, links: float) -> Iterator[Check]:
    name, chosen = corbel.site.names[corbel.node], not (run.given("bars") or run.given("area"))
    for subject, (rule, combination) in corbel.least_steel(member, links).items():
        formula = f"{rule.formula}; the main tie has {num(area)} mm²"
        place = Part.MAIN_STEEL(of=subject)
        yield record("corbel", name, combination, rule.clause, rule.value, area, "mm²", formula, place, chosen)


def _size_limits(corbel: Corbel, boundary: Boundary, concrete: Concrete) -> Iterator[Check]:
    site, name = corbel.site, corbel.site.names[corbel.node]
    solution = max(site.ultimate, key=lambda each: corbel.state(each, 0.0).force)
    state = corbel.state(solution, 0.0)
    section = ShearSection(
        structure="corbel", thickness=state.thickness, height=state.height, effective_depth=corbel.depth
    )
    if rule := site.code.shear_limit(concrete, section):
        formula = f"Vu = {num(state.force)} kN at the column's face; limit {rule.formula}"
        yield record(
            "corbel",
            name,
            solution.name,
            rule.clause,
            state.force,
            rule.value,
            "kN",
            formula,
            Part.SHEAR_LIMIT(),
        )
    if rule := site.code.corbel_depth(state):
        plates = (load.plate.length for load in site.truss.options_at(corbel.node).loads if load.plate)
        edge = corbel.load_at(solution) + corbel.way * (max(plates, default=0.0) / 2 - 0.01), corbel.root[1]
        depth = boundary.ray(edge, UP) + boundary.ray(edge, DOWN)
        formula = f"{rule.formula}; the corbel is {num(depth)} mm deep at the outer edge of its plate"
        yield record("corbel", name, None, rule.clause, rule.value, depth, "mm", formula, Part.DEPTH())
        if state.horizontal < 0.2 * state.force * (1 - 1e-6):
            site.notes.append(
                f"The corbel at {name} has an outward force of less than a fifth of its load. Unless its bearing "
                "cannot restrain shrinkage and creep, the code asks for that restraint force: add it to the load."
            )


def _links(corbel: Corbel, boundary: Boundary, concrete: Concrete, main: float) -> tuple[Links | None, Check]:
    site = corbel.site
    name, options = site.names[corbel.node], site.truss.options_at(corbel.node)
    solution = max(site.ultimate, key=lambda each: corbel.state(each, main).force)
    state = corbel.state(solution, main)
    answer = site.code.corbel_links(concrete, corbel.steel, state)
    if answer is None:
        return None, unchecked("links", name, None, "mm²", no_rule("a corbel's links"))
    (direction, rule), span, (root, y) = answer, state.shear_span, corbel.root
    extent = HORIZONTAL_SPAN * corbel.depth if direction == "horizontal" else _VERTICAL_SPAN * span
    bars: Bars | None = parse_bars(options.corbel_links) if options.corbel_links else None
    chosen = bars is None and site.truss.settings.mesh is None
    if chosen:
        sets = (bars for _, bars in candidates(site, rule.value, paired=True, least=4))
        bars = min(sets, key=lambda bars: (extent / (bars.count / 2) < 50, bars.diameter > 16, bars.area))
    if bars:
        area, text = bars.area, f"{bars} is {'chosen' if chosen else 'given'}"
    else:
        area, text = corbel.mesh_area(direction, extent), "the mesh, unless you give corbel_links, serves"
    formula = f"{rule.formula}; {text} as the legs of closed {direction} links over {num(extent)} mm: {num(area)} mm²"
    place = Part.DIRECTION(of=direction)
    check = record("links", name, solution.name, rule.clause, rule.value, area, "mm²", formula, place, chosen)
    if not rule.value:
        return None, record("links", name, solution.name, rule.clause, 0.0, area, "mm²", rule.formula, place)
    count = max(bars.count // 2, 1) if bars else 0
    if direction == "horizontal":
        points = [(root, y + corbel.down[1] * extent * (k + 1) / count) for k in range(count)]
    else:
        points = [(corbel.face + corbel.way * (span / 2 + extent * ((k + 0.5) / count - 0.5)), y) for k in range(count)]
    lines = tuple(_across(site, boundary, point, (1.0, 0.0) if direction == "horizontal" else UP) for point in points)
    return Links(name, direction, rule.value, area, str(bars) if bars else None, chosen, lines), check


def _across(site: Site, boundary: Boundary, point: Vector, direction: Vector) -> tuple[Vector, Vector]:
    """A bar through a point, from cover to cover."""
    first, second = (
        along(point, way, boundary.ray(point, way) - site.cover) for way in (opposite(direction), direction)
    )
    return first, second
