"""What a model gives: its concrete, its truss, its loads and their combinations."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from shapely import Polygon

from .._base.declaration import declared
from .._base.materials import AnchorPlate, Mesh, Steel
from .._base.text import Table, label, listed, num
from .._design.result import Design
from .._model.model import Model
from .._model.options import MemberOptions, NodeOptions, Settings
from .._model.parts import AXES, Load, Support
from ..units import Units
from .common import cell, concrete_text, heading, parameters_of, steel_text, strengths_of
from .note import Chapter, Facts, Items

_WORDED = {"name", "code", "structure", "units", "concrete", "steel", "thickness", "cover", "mesh", "braced"}
_WORDED |= {"complete_combinations", "shares", "outline", "openings"}  # any other setting is listed by its name
_STATES = {"uls": "ultimate", "sls": "service"}
_AMERICAN = ("aci318-19", "aashto-lrfd")  # their formulas have other symbols for the strengths
_NO_CASE = "design value"


def inputs_chapter(design: Design) -> Chapter:
    """Everything that is needed to build the model again."""
    model, code = design.model, design._truss.code
    units, flat = model.units, model.dimensions == 2
    fck, fyk = ("f'c", "fy") if code.name in _AMERICAN else ("fck", "fyk")
    facts = [
        ("Design code", code.title),
        ("Kind of member", design._truss.structure.replace("-", " ")),
        ("Units", ", ".join(units.symbol(unit) for unit in ("mm", "kN", "MPa", "mm²"))),
        ("Concrete", concrete_text(model.concrete, units, fck)),
        ("Steel", steel_text(model.steel, units, fyk)),
        ("Thickness" if flat else "Depth", units.format(model.thickness, "mm") if model.thickness else "not given"),
        ("Clear cover", units.format(model.cover, "mm")),
    ]
    if model.mesh:
        facts.append(("Mesh", mesh_text(model.mesh, units)))
    if model.braced:
        facts.append(("Vouched for", "it is held against buckling out of its plane"))
    if model.complete_combinations:
        facts.append(("Vouched for", "the combinations are all that is needed"))
    if len(model.shares) > 1:
        facts.append(("Shares of the parts", ", ".join(f"{share:.3f}" for share in model.shares)))
    facts += [("Also given", text) for text in _options(Settings, model.graph.graph, units, but=_WORDED)]
    shapes = {"Outline": model.outline, **{f"Opening {k}": hole for k, hole in enumerate(model.openings, 1)}}
    return Chapter(
        "Inputs",
        [
            Facts("", facts),
            parameters_of(code, units),
            strengths_of(code, model.concrete, model.steel, units),
            Items(heading("Corners", "mm", units), [f"{name}: {_corners(s, units)}" for name, s in shapes.items()]),
            _nodes(model),
            _members(model),
            _point_loads(model),
            _spread_loads(model),
            _combinations(design),
        ],
    )


def mesh_text(mesh: Mesh, units: Units) -> str:
    """Its areas, and whatever else it is given."""
    horizontal, vertical = (units.format(area, "mm²/m") for area in (mesh.horizontal, mesh.vertical))
    words = [f"{horizontal} horizontal and {vertical} vertical, both faces together"]
    words += [f"at most {units.format(mesh.spacing, 'mm')} apart"] if mesh.spacing else []
    words += [f"{direction} {units.restate(mesh._bars(direction))}" for direction in mesh._grid]
    return ", ".join(words + ([steel_text(mesh.steel, units)] if mesh.steel else []))


def _point(point: Iterable[float], units: Units) -> str:
    return "(" + ",\xa0".join(cell(part, "mm", units) for part in point) + ")"


def _corners(shape: Polygon | None, units: Units) -> str:
    if shape is None:
        return "not given"
    rings = (
        " ".join(_point(point, units) for point in ring.coords[:-1]) for ring in (shape.exterior, *shape.interiors)
    )
    return ", less ".join(rings)


def _option(value: Any, unit: str, units: Units) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{key}: {_option(item, unit, units)}" for key, item in value.items())
    if isinstance(value, AnchorPlate):
        return f"plate {cell(value.length, 'mm', units)} × {units.format(value.width, 'mm')}"
    if isinstance(value, Steel):
        return steel_text(value, units)
    if isinstance(value, tuple):
        return ", ".join(map(str, value))
    return units.format(value, unit) if isinstance(value, float) else str(value)


def _options(record: type, data: Mapping[str, Any], units: Units, *, but: Collection[str]) -> list[str]:
    """Each option that is given, by its name, but for those that are shown in another way."""
    return [
        key.replace("_", " ") + ("" if data[key] is True else f" {_option(data[key], option.unit, units)}")
        for key, option in declared(record).items()
        if key not in but and data.get(key) not in (None, option.default)
    ]


def _seat(action: Support | Load, units: Units) -> str:
    """What a force acts on."""
    words = ["at a cut"] if action.cut else []
    if action.plate:
        words.append(f"plate {' × '.join(cell(side, 'mm', units) for side in action.plate if side)} {units.length}")
    if isinstance(action, Support) and action.friction is not None:
        words.append(f"friction up to {action.friction:g}")
    return ", ".join(words) or "no plate"


def _nodes(model: Model) -> Table:
    units, axes, supports = model.units, AXES[: model.dimensions], model.supports
    rows = [
        (
            str(name),
            *(cell(part, "mm", units) for part in model.position(name)),
            f"held in {', '.join(supports[name].fix)}; {_seat(supports[name], units)}" if name in supports else "",
            "; ".join(_options(NodeOptions, data, units, but=["move"])),
        )
        for name, data in model.graph.nodes(data=True)
    ]
    header = ("Node", *(heading(axis, "mm", units) for axis in axes), "Support", "Also given")
    return Table("Nodes and supports", header, rows, f"l{'r' * len(axes)}ll")


def _members(model: Model) -> Table:
    rows = []
    for start, end, data in model.graph.edges(data=True):
        given = _options(MemberOptions, data, model.units, but=["kind"])
        rows.append((label((start, end)), data.get("kind") or "by its force", "; ".join(given)))
    return Table("Members", ("Member", "Kind", "Also given"), rows, "lll")


def _point_loads(model: Model) -> Table:
    units, axes = model.units, AXES[: model.dimensions]
    rows = []
    for name, loads in model.loads.items():
        for load in loads:
            forces = (cell(getattr(load, f"f{axis}"), "kN", units) for axis in axes)
            rows.append((str(name), load.case or _NO_CASE, *forces, _seat(load, units)))
    header = ("Node", "Case", *(heading(f"F{axis}", "kN", units) for axis in axes), "Bearing")
    return Table("Point loads", header, rows, f"ll{'r' * len(axes)}l")


def _spread_loads(model: Model) -> Table:
    units = model.units
    rows = [
        (
            f"from {_point(load.start, units)} to {_point(load.end, units)} {units.length}",
            load.case or _NO_CASE,
            ", ".join(f"q{a} = {units.format(q, 'kN/m')}" for a in AXES if (q := getattr(load, f"f{a}"))),
            listed(load.nodes, len(load.nodes)) if load.nodes else "the nearest row of nodes",
        )
        for load in model.line_loads
    ]
    if weight := model.self_weight:
        carriers = listed(weight.nodes, len(weight.nodes)) if weight.nodes else "all nodes"
        rows.append(("self-weight", weight.case or _NO_CASE, units.format(weight.unit_weight, "kN/m³"), carriers))
    return Table("Distributed loads", ("Load", "Case", "Size", "Carried by"), rows, "llll")


def _combinations(design: Design) -> Table:
    loading = design.solution._solved.loading
    own = {combination.name for combination in loading.truss.settings.combinations}
    cases: list[str | None] = [*loading.named_cases, *([None] if None in loading.cases else [])]
    rows = []
    for name, solution in design.solutions.items():
        combination = solution._solved.combination
        state, _, part = combination.limit_state.partition("-")
        source = "given" if name in own else "the code" if loading.named_cases and loading.combinations else "default"
        factors = (num(combination.factor(case)) for case in cases)
        rows.append((name, ", ".join(filter(None, (_STATES[state], part))), *factors, source))
    header = ("Combination", "Limit state", *(f"Factor on {case or 'design values'}" for case in cases), "From")
    return Table("Combinations", header, rows, f"ll{'r' * len(cases)}l")
