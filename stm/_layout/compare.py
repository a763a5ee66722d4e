"""Ranking layouts of one region and load by their energy."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from .._analysis.compatibility import LIMIT, compatibility_of
from .._analysis.measures import energy_of, tie_work_of
from .._analysis.solution import Solution
from .._analysis.solve import METHODS
from .._analysis.solved import SolvedTruss
from .._base.errors import EquilibriumError, ModelError
from .._base.notice import notices
from .._base.text import listed
from .._base.values import choice, flag, instance, sequence, text
from .._design.check import check
from .._design.geometry.zones import strut_tie_angles
from .._design.result import Design
from .._model.model import Model
from .._model.names import names_in
from .._reinforcement.groups import DENSITY
from ..units import Units
from .differences import differences
from .ranking import Comparison, Row


def compare(
    models: Iterable[Model] | Mapping[str, Model], *, method: str = "elastic", compatibility: bool = False
) -> Comparison:
    """Check some layouts, and rank them by their energy ΣF·l·ε. The least is the stiffest, and the best.

    A layout that fails, or cannot be solved, keeps its row with the reason and comes after the others.

    Args:
        models: a list, or a mapping from the name that each is to have. They are not changed.
        method: how a redundant model shares its load, as in `solve`.
        compatibility: also measure how far each departs from the elastic field. The ranking stays the same.

    Returns:
        A comparison with a row for each layout, the best first.

    Examples:
        >>> sizes = {"span": 4200, "height": 2500, "thickness": 300, "load": 1500}
        >>> layouts = {kind: stm.templates.deep_beam(**sizes, layout=kind) for kind in ("truss", "direct")}
        >>> best = stm.compare(layouts)[0]
        >>> best.name, round(best.tie_work)  # 750 kN × 4.2 m
        ('direct', 3150)
    """
    choice(method, "The method", METHODS)
    flag(compatibility, "compatibility")
    named = _named(models)
    given = [row_of(name, model.copy(), method) for name, model in named.items()]
    # Rounding keeps layouts of equal energy in the order in which they were given.
    rows = sorted(given, key=lambda row: (row.design is None, row._fails, float(f"{row.energy or 0.0:.9g}")))
    units = next((row.design._truss.settings.units for row in given if row.design), Units())
    units = units._sparing(name for title, model in named.items() for name in (title, *names_in(model)))
    doubts = list(_doubts(rows))
    if compatibility:
        measured = [_measured(row) for row in rows]
        rows, doubts = [row for row, _ in measured], doubts + [doubt for _, doubt in measured if doubt]
    return Comparison(tuple(rows), notices("result", doubts), units, compatibility)


def _measured(row: Row) -> tuple[Row, str]:
    """A row with its compatibility, and any warning about that."""
    if row.design is None:
        return row, ""
    loaded = [Solution(solved) for solved in row.design._ultimate if solved.working.any()]
    try:
        found = max(map(compatibility_of, loaded), key=lambda result: round(result.worst, 6))
    except ModelError as error:
        return row, f"{row.name} cannot be measured against the elastic field. {error}"
    doubt = f"Main members of {row.name} depart over {LIMIT:g} degrees from the elastic field: {found._summary}."
    return replace(row, compatibility=found), "" if found.ok else doubt


def _named(models: Iterable[Model] | Mapping[str, Model]) -> dict[str, Model]:
    if isinstance(models, Mapping):
        names, items = [text(name, "A layout's name") for name in models], list(models.values())
    else:
        names, items = [], sequence(models, "What is to be compared", "a list of models, or a mapping from names")
    if not items:
        raise ModelError("There is nothing to compare: give at least one model.")
    for number, item in enumerate(items, 1):
        instance(item, f"Layout {number}", Model, "an stm.Model")
    return dict(zip(names or distinct([str(item.name).strip() for item in items]), items, strict=True))


def distinct(names: Sequence[str]) -> list[str]:
    """The names, with its place in the list added to each that is blank or repeated."""
    counts, result = Counter(names), []
    for number, name in enumerate(names, 1):
        if not name or counts[name] > 1:
            name = f"{name} ({number})" if name else f"Layout {number}"
            while name in counts:
                name += "'"
        result.append(name)
    return result


def row_of(name: str, model: Model, method: str) -> Row:
    """A model's figures, or why it has none."""
    try:
        design = check(model, method=method)
    except ModelError as error:
        return Row(name, "unbalanced" if isinstance(error, EquilibriumError) else "invalid", str(error), model)
    ultimate = design._ultimate
    working = np.any([solution.working for solution in ultimate], axis=0)
    if not working.any():  # its energy of zero would rank first
        return Row(name, "invalid", "No ultimate combination loads the truss: add a load, or a combination.", model)
    return Row(
        name,
        design.verdict,
        _reason(design),
        model,
        energy=energy_of(ultimate),
        tie_work=tie_work_of(ultimate),
        tie_mass=_tie_mass(design, ultimate),
        mesh_mass=_mesh_mass(design),
        members=int(working.sum()),
        least_angle=min(_angles(ultimate), default=None),
        design=design,
    )


def _reason(design: Design) -> str:
    if design.verdict == "fail" and design.governing:
        others = {record.title for record in design.checks if record.status == "fail"} - {design.governing.title}
        also = f" Also failing: {listed(sorted(others), 3)}." if others else ""
        return f"The check of {design.governing.title} fails. {design.governing.formula.rstrip('.')}.{also}"
    kinds = dict.fromkeys(record.kind for record in design.checks if record.status == "unchecked")
    return f"Unchecked for lack of data: {listed(kinds, 9)}." if kinds else ""


def _tie_mass(design: Design, ultimate: Sequence[SolvedTruss]) -> float | None:
    truss = design._truss
    pulled = np.flatnonzero(np.any([solution.in_tension for solution in ultimate], axis=0))
    if any(truss.pairs[k] not in design.steel for k in pulled):
        return None
    return DENSITY * float(sum(design.steel[truss.pairs[k]] * truss.lengths[k] for k in pulled))


def _mesh_mass(design: Design) -> float | None:
    mesh, boundary = design.mesh, design._truss.boundary
    return DENSITY * (mesh.horizontal + mesh.vertical) / 1000 * boundary.region.area if mesh and boundary else None


def _angles(solutions: Sequence[SolvedTruss]) -> Iterator[float]:
    for solution in solutions:
        for node in range(len(solution.truss.names)):
            yield from (angle for angle, _ in strut_tie_angles(solution, node).values())


def _doubts(rows: Sequence[Row]) -> Iterator[str]:
    trusses = {row.name: row.design._truss for row in rows if row.design}
    first = rows[0]
    unlike: dict[str, list[str]] = {}
    for name in list(trusses)[1:]:
        for what in differences(trusses[first.name], trusses[name]):
            unlike.setdefault(what, []).append(name)
    for what, names in unlike.items():
        yield f"The {what} of {listed(names)} differ from those of {first.name}: the energies are not like for like."
    if first.verdict == "incomplete" and (passing := [row.name for row in rows if row.verdict == "pass"]):
        yield f"{first.name} has the least energy but is not fully checked. The best that passes is {passing[0]}."
