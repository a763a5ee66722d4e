"""The closed links of a corbel, which the code asks for beside the truss's own ties."""

import math
from collections.abc import Mapping

from .._base.bars import Bars, parse_bars
from .._base.errors import ModelError
from .._base.record import Check
from .._base.text import num
from .._model.boundary import Boundary, Vector, along, opposite
from ..codes import CorbelState
from .details import Links
from .layers import candidates
from .records import give, no_rule, unchecked
from .runs import Run, mesh_direction
from .site import SLACK, Site

_UP, _DOWN = (0.0, 1.0), (0.0, -1.0)
_HORIZONTAL_SPAN = 2 / 3  # of the effective depth, below the main tie
_VERTICAL_SPAN = 0.75  # of the shear span, about its middle


def corbel_design(site: Site, runs: Mapping[int, Run]) -> tuple[list[Links], list[Check]]:
    """The links of each corbel, and their checks."""
    found, checks = [], []
    for node, options in site.truss.node_options.items():
        if "corbel_face" in options:
            links, check = _corbel(site, node, runs)
            found += [links] if links else []
            checks.append(check)
    return found, checks


def _corbel(site: Site, node: int, runs: Mapping[int, Run]) -> tuple[Links | None, Check]:
    name, options, steel = site.names[node], site.node_options(node), site.truss.settings["steel"]
    if not (site.boundary and site.concrete and site.thickness and steel):
        return None, unchecked(
            "links", name, None, "mm²", give(site.lacks("outline", "thickness", "concrete", "steel"))
        )
    (x, y), face = site.points[node], options["corbel_face"]
    root = face + math.copysign(0.01, x - face), y
    ties = [runs[k] for k, _ in site.truss.incident[node] if k in runs and mesh_direction(site, k) == 0]
    main = max((run.area(run.bars) if run.bars else run.required or 0.0 for run in ties), default=0.0)
    depth = site.boundary.ray(root, _DOWN)
    if depth <= SLACK or abs(x - face) <= SLACK:
        raise ModelError(
            f"corbel_face of node {name} is {num(face)} mm: give the x of the face that its corbel leaves."
        )
    if not main:
        return None, unchecked("links", name, None, "mm²", "No horizontal tie holds this node: it is not a corbel's.")
    solution = max(site.ultimate, key=lambda s: abs(s.loads.get(name, (0.0, 0.0))[1]))
    # The node of an inclined load lies further out than the middle of its plate, from which ac is measured.
    fx, fy = solution.loads.get(name, (0.0, 0.0))
    top = site.boundary.ray((x, y), _UP)
    span = abs(x + (fx / fy * top if fy else 0.0) - face)
    state = CorbelState(
        force=abs(fy),
        shear_span=round(span, 6),
        height=round(depth + top, 6),
        effective_depth=depth,
        thickness=site.thickness,
        main_area=main,
    )
    answer = site.code.corbel_links(site.concrete, steel, state)
    if answer is None:
        return None, unchecked("links", name, None, "mm²", no_rule("a corbel's links"))
    (direction, rule), mesh = answer, site.truss.settings["mesh"]
    extent = _HORIZONTAL_SPAN * depth if direction == "horizontal" else _VERTICAL_SPAN * span
    bars: Bars | None = parse_bars(options["corbel_links"]) if "corbel_links" in options else None
    chosen = bars is None and mesh is None
    if chosen:
        sets = (bars for _, bars in candidates(site, rule.value, paired=True, least=4))
        bars = min(sets, key=lambda bars: (extent / (bars.count / 2) < 50, bars.diameter > 16, bars.area))
    if bars:
        area, text = bars.area, f"{bars} is {'chosen' if chosen else 'given'}"
    else:
        area = getattr(mesh, direction) * extent / 1000 * min((mesh.steel or steel).fyk / steel.fyk, 1.0)
        text = "the mesh, unless you give corbel_links, serves"
    formula = f"{rule.formula}; {text} as the legs of closed {direction} links over {num(extent)} mm: {num(area)} mm²"
    check = Check("links", name, solution.combination, rule.clause, rule.value, area, "mm²", formula, direction, chosen)
    if not rule.value:
        return None, Check("links", name, solution.combination, rule.clause, 0.0, area, "mm²", rule.formula, direction)
    count = max(bars.count // 2, 1) if bars else 0
    if direction == "horizontal":
        points = [(root[0], y - extent * (k + 1) / count) for k in range(count)]
    else:
        points = [
            (face + math.copysign(span / 2 + extent * ((k + 0.5) / count - 0.5), x - face), y) for k in range(count)
        ]
    lines = tuple(
        _across(site, site.boundary, point, (1.0, 0.0) if direction == "horizontal" else _UP) for point in points
    )
    return Links(name, direction, rule.value, area, str(bars) if bars else None, chosen, lines), check


def _across(site: Site, boundary: Boundary, point: Vector, direction: Vector) -> tuple[Vector, Vector]:
    """A bar through a point, from cover to cover."""
    first, second = (
        along(point, way, boundary.ray(point, way) - site.cover) for way in (opposite(direction), direction)
    )
    return first, second
