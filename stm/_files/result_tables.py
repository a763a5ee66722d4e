"""Models and results as flat tables: for a workbook, for CSV and for pandas."""

from collections.abc import Iterable
from functools import singledispatch
from typing import Any

from .._analysis.solution import Solution
from .._base.errors import ModelError
from .._base.record import Check
from .._base.text import label
from .._base.values import shown
from .._base.verdict import Judged
from .._design.checks.parts import Part
from .._design.result import Design
from .._layout.capacity import Capacity
from .._layout.ranking import Comparison
from .._model.model import Model
from ..units import Units
from .sheets.model_tables import model_rows
from .tabular.rows import Rows, YesOrNo, rows_of

_MARKS = ("utilisation", "governing", "warning", "required unit", "chosen unit", "combination unit", "mark diameter")


def is_result(headers: set[str]) -> bool:
    """Whether a table is one of a result's, by columns that these have and a model's tables do not."""
    return any(headers.issuperset(mark.split()) for mark in _MARKS)


def tables(thing: object) -> dict[str, list[dict[str, Any]]]:
    """A model or a result as tables by name, each a list of rows, in the model's `units`.

    `pandas.DataFrame(stm.tables(design)["checks"])` makes a data frame of one.

    Args:
        thing: a model, what `solve`, `check`, `compare` or `capacity` returned, a section's shear check or a beam's
            design.
    """
    found = model_rows(thing) if isinstance(thing, Model) else tables_of(thing)
    if not found:
        raise ModelError(f"{shown(thing)} has no tables: give a model, a solution, a design or a comparison.")
    return {name: [dict(zip(header, row, strict=True)) for row in rows] for name, (header, rows) in found.items()}


@singledispatch
def tables_of(thing: object) -> dict[str, Rows]:
    """A result's tables by name. Each package registers its own."""
    return {}


def check_records(checks: Iterable[Check], units: Units) -> list[dict[str, Any]]:
    """One flat dictionary a check."""
    return [
        check.to_dict(units=units)
        | {"element": label(check.element), "utilisation": _utilisation(check), "at": label(check.at), "of": _of(check)}
        for check in checks
    ]


def _utilisation(check: Check | None) -> float | None:
    if check is None or check.utilisation is None:
        return None
    return YesOrNo(check.utilisation) if check.ratio is None else check.ratio


def _of(check: Check) -> str:
    return ", ".join(map(label, check.of)) if check.part == Part.OVERLAP else label(check.of)


def summary_of(result: Judged, name: str, **more: Any) -> Rows:
    """The one row that says how a checked result stands."""
    worst = result.governing
    governing = {"utilisation": _utilisation(worst), "governing": worst and worst.title}
    return rows_of([{"name": name, **more, "verdict": result.verdict, **governing}])


def warnings_of(warnings: Iterable[str], units: Units) -> Rows:
    """One row a warning."""
    return Rows(["warning"], [[units.restate(warning)] for warning in warnings])


def result_tables(result: Judged, name: str, warnings: Iterable[str], units: Units, **own: Rows) -> dict[str, Rows]:
    """The summary of a checked result, then its `own` tables, and then its checks and its warnings."""
    checks = rows_of(check_records(result.checks, units))
    return {"summary": summary_of(result, name), **own, "checks": checks, "warnings": warnings_of(warnings, units)}


def _statics(solutions: Iterable[Solution]) -> dict[str, Rows]:
    forces: list[dict[str, Any]] = []
    reactions: list[dict[str, Any]] = []
    for solution in solutions:
        data = solution.to_dict()
        common = {"unit": data["units"]["force"], "combination": data["combination"]}
        forces += [{key: row[key] for key in ("start", "end", "force", "state")} | common for row in data["forces"]]
        reactions += [row | common for row in data["reactions"]]
    return {"forces": rows_of(forces), "reactions": rows_of(reactions, ("node", "fx", "fy"))}


@tables_of.register
def _solution(solution: Solution) -> dict[str, Rows]:
    return _statics([solution]) | {"warnings": warnings_of(solution.warnings, solution._solved.truss.settings.units)}


@tables_of.register
def _design(design: Design) -> dict[str, Rows]:
    truss = design._truss
    units: Units = truss.settings.units

    def area(value: float | None) -> float | None:
        return None if value is None else value / units.factor("mm²")

    unit = units.symbol("mm²")
    steel = [[start, end, area(required), unit] for (start, end), required in design.steel.items()]
    bars = [
        [tie.nodes[0], tie.nodes[-1], area(tie.required), area(tie.area), unit, tie.bars, tie.chosen]
        for tie in design.ties
    ]
    mesh = [
        [way, getattr(design.mesh, way) / units.factor("mm²/m"), units.symbol("mm²/m"), truss.settings.mesh is None]
        for way in (("horizontal", "vertical") if design.mesh else ())
    ]
    links = [[k.node, k.direction, area(k.required), area(k.area), unit, k.bars, k.chosen] for k in design.links]
    return {
        "summary": summary_of(design, truss.settings.name, code=truss.code.title),
        "checks": rows_of(check_records(design.checks, units), ["kind"]),
        **_statics(design.solutions.values()),
        "steel": Rows(["start", "end", "required", "unit"], steel),
        "bars": Rows(["start", "end", "required", "area", "unit", "bars", "chosen"], bars),
        "mesh": Rows(["direction", "area", "unit", "chosen"], mesh),
        "links": Rows(["node", "direction", "required", "area", "unit", "bars", "chosen"], links),
        "warnings": warnings_of(design.warnings, units),
    }


@tables_of.register
def _capacity(capacity: Capacity) -> dict[str, Rows]:
    settings = capacity.design._truss.settings
    summary = {"name": settings.name, "factor": capacity.factor, "governing": capacity.governing.title}
    return _design(capacity.design) | {
        "summary": rows_of([summary | {"kinds": ", ".join(capacity.kinds)}]),
        "warnings": warnings_of(dict.fromkeys((*capacity.warnings, *capacity.design.warnings)), settings.units),
    }


@tables_of.register
def _comparison(comparison: Comparison) -> dict[str, Rows]:
    data, units = comparison.to_dict(), comparison._units
    ranking = [
        {key: value for key, value in record.items() if key != "compatibility"}
        | {"utilisation": _utilisation(row.governing), "governing": row.governing.title if row.governing else None}
        | ({"departure": row.compatibility.worst} if row.compatibility else {})
        | {f"{quantity}_unit": symbol for quantity, symbol in data["units"].items()}
        for row, record in zip(comparison, data["rows"], strict=True)
    ]
    designs = [(row.name, row.design) for row in comparison if row.design]
    checks = [{"name": name} | record for name, design in designs for record in check_records(design.checks, units)]
    warnings = [*comparison.warnings, *(f"{name}: {text}" for name, design in designs for text in design.warnings)]
    return {"ranking": rows_of(ranking), "checks": rows_of(checks, ["name"]), "warnings": warnings_of(warnings, units)}
