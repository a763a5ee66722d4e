"""A shear check as tables, as rows and as a dictionary."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from stm import Check
from stm._base.record import LARGEST_RATIO, ratio_text
from stm._base.text import Page, Table, num, plural, stacked
from stm._design.printing import checks_table

from ._plane import actions_text, strain_text

if TYPE_CHECKING:
    from ._result import Shear

FIGURES = {
    "z": ("Lever arm z", "mm"),
    "cot_theta": ("cot θ", ""),
    "tau_max": ("Peak shear stress", "MPa"),
    "tau_depth": ("Its depth", "mm"),
    "strut_stress": ("Strut's compression", "MPa"),
    "concrete_resistance": ("VRd,c", "kN"),
    "links": ("Links by strength, legs straight", "mm²/m"),
    "links_minimum": ("Least links", "mm²/m"),
    "links_required": ("Links to provide", "mm²/m"),
}
"""The results that are numbers, with their captions and units."""

LOADS = {"N": "kN", "M": "kN·m", "V": "kN"}

VERDICTS = ("pass", "incomplete", "fail")


def tally(result: Shear) -> str:
    """How many of the cases fail or are incomplete, as in "2 fail and 1 is incomplete"; empty if all pass."""
    _, incomplete, failed = np.bincount(result._grades, minlength=len(VERDICTS)).tolist()
    counts = (failed, "fails", "fail"), (incomplete, "is incomplete", "are incomplete")
    return " and ".join(plural(*words) for words in counts if words[0])


def case_rows(result: Shear) -> list[dict[str, Any]]:
    """One flat dictionary a case."""
    units, kinds = result.section.units, list(result._utilisations)

    def column(values: Any, unit: str) -> list[float | None]:
        return [None if math.isnan(value) else value for value in (np.ravel(values) / units.factor(unit)).tolist()]

    columns: dict[str, Any] = {"case": result.names}
    columns |= {key: column(getattr(result, key), unit) for key, unit in LOADS.items()}
    columns["verdict"] = np.array(VERDICTS)[result._grades].tolist()
    columns["utilisation"] = column(result.utilisation, "")
    columns["governing"] = [kinds[k] for k in np.nanargmax(list(result._utilisations.values()), 0)]
    columns["regime"] = np.ravel(result.regime).tolist()
    columns |= {"strain_top": column(result.plane.top, ""), "strain_bottom": column(result.plane.bottom, "")}
    columns |= {key: column(getattr(result, key), unit) for key, (_, unit) in FIGURES.items()}
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def case_dict(case: Shear) -> dict[str, Any]:
    """One case, fit for JSON."""
    units = case.section.units
    kinds = {"length": "mm", "force": "kN", "moment": "kN·m", "stress": "MPa", "links": "mm²/m"}
    return {
        "name": case.section.name,
        "code": case.section.code.title,
        "units": {key: units.symbol(unit) for key, unit in kinds.items()},
        **case_rows(case)[0],
        "checks": [check.to_dict(units=units) for check in case.checks],
        "methods": [
            {"method": name, "stress": stress / units.factor("MPa"), "limit": limit / units.factor("MPa")}
            for name, (stress, limit, _) in case.methods.items()
        ],
        "warnings": [units.restate(warning) for warning in case.warnings],
    }


def ratio_cell(utilisation: float) -> str:
    """A utilisation for a table; a dash where nothing resists."""
    return "–" if utilisation > LARGEST_RATIO else ratio_text(utilisation)


def as_shown(checks: Iterable[Check]) -> list[Check]:
    """Some checks for a table. Forces that the section cannot carry at all show as 1 against a resistance of 0."""
    return [
        replace(c, demand=1.0, resistance=0.0) if c.utilisation and c.ratio is None and not c.unit else c
        for c in checks
    ]


def results_tables(case: Shear) -> list[Table]:
    """The numbers of one case, and the methods side by side; nothing if it has no strain plane."""
    if not case.plane.ok:
        return []
    units = case.section.units
    figures = [(caption, getattr(case, key), unit) for key, (caption, unit) in FIGURES.items()]
    if case.ellipse_stress is not None:
        figures.insert(5, ("The same on the note's ellipse, for information", case.ellipse_stress, "MPa"))
    rows = [(caption, num(value / units.factor(unit)), units.symbol(unit)) for caption, value, unit in figures]
    stress = units.factor("MPa")
    rivals = [
        (name, method.formula, num(method.stress / stress), num(method.limit / stress), ratio_cell(method.ratio))
        for name, method in case.methods.items()
    ]
    header = ("Method", "Stress", f"Value ({units.stress})", f"Limit ({units.stress})", "Ratio")
    return [
        Table("Results", ("", "Value", "Unit"), rows, "lrl"),
        Table("Methods side by side; the strut decides", header, rivals, "llrrr"),
    ]


def shear_page(result: Shear) -> Page:
    """The verdict, and the governing case in full."""
    case = result[result.governing_case]
    section, units, plane = case.section, case.section.units, case.plane
    lines = [f"{section.name or 'Section'}: {result.verdict.upper()} to {section.code.title}"]
    if len(result) > 1:
        _, incomplete, failed = np.bincount(result._grades, minlength=len(VERDICTS)).tolist()
        more = f", and {plural(incomplete, 'is', 'are')} incomplete" * bool(incomplete)
        lines.append(f"{failed} of {len(result)} cases fail{more}. Case {case.names[0]} governs:")
    lines.append(
        f"{actions_text(case.N, case.M)}, V = {num(case.V)} kN{', with the cage turned half a pitch' * case.turned}"
    )
    if plane.ok:
        top, bottom = strain_text(plane.top), strain_text(plane.bottom)
        lines.append(f"Regime: {case.regime}. Strain {top} at the top, {bottom} at the bottom")
    blocks = [*results_tables(case), checks_table(as_shown(case.checks), units, combinations=False)]
    words = {"fail": "Fails", "unchecked": "Unchecked"}
    notes = [f"{words[check.status]}: {check.title}. {check.formula}" for check in case.checks if check.status in words]
    if links := result.chosen_links:
        which = "chosen, for all cases" if len(result) > 1 else "chosen"
        notes.append(f"Links ({which}): {links.legs} legs of φ{links.diameter:g} at {num(links.spacing)} mm")
    notes += [f"Warning: {warning}" for warning in result.warnings]
    restate = units._sparing([section.name, *case.names]).restate
    return Page([stacked(map(restate, lines)), *blocks, stacked([*map(restate, notes), f"Verdict: {result.verdict}"])])
