"""The calculation note of a section under its load cases."""

from collections import Counter
from dataclasses import replace

import numpy as np

from stm._base.text import Table, num
from stm._report.checks import checks_chapter, open_chapter, pointer_to, rest_chapters, table_of, verdict_of
from stm._report.common import cell, concrete_text, figure_of, heading, parameters_of, steel_text, strengths_of
from stm._report.note import Block, Chapter, Facts, Items, Note, note_of
from stm._report.writing import let_write

from ._drawing import diagram
from ._links import Links
from ._plane import actions_text, strain_text
from ._printing import LOADS, as_shown, ratio_cell, results_tables, tally
from ._result import Shear

_MOST_IN_FULL = 30
"""Of more cases than this, only the worst have their formulas written out. All are in the table of cases."""

_PARAMETERS = ("annex", "gamma_c", "gamma_s", "alpha_cc", "alpha_ct", "nu")
_ANGLES = {
    "mohr": "follows from Mohr's circle",
    "economic": "is the flattest at which the strut holds",
    "imposed": "is given",
}
_SCOPE = (
    "Only the checks listed here were made. Second-order effects, bending about the vertical axis, torsion, "
    "anchorage, the gaps between bars, and stresses and cracks in service are not covered."
)

let_write(Shear)


@note_of.register
def _shear_note(result: Shear) -> Note:
    case, units = result[result.governing_case], result.section.units
    places = _written_out(result)
    checks = as_shown(check for place in places for check in result[place].checks)
    verdict = verdict_of(result.verdict, result.section.code.title, checks)
    lead = ""
    if len(result) > 1:
        counts = tally(result) or "all pass"
        verdict = replace(verdict, sentence=f"To {result.section.code.title}. Of {len(result)} load cases, {counts}.")
    if len(places) < len(result):
        lead = f"All {len(result)} cases were checked, and the {len(places)} worst are written out. "
    if len(result) > 1 and result.chosen_links:
        lead += "Each case names the links that would serve it alone; the steel list has those that serve all. "
    which = f"Case {case.names[0]} governs: " if len(result) > 1 else ""
    apart = ", apart from chosen links" if result.chosen_links and not result.governing.chosen else ""
    summary: list[Block] = [
        table_of(f"Governing check{apart}", as_shown([result.governing]), units),
        which + units.restate(f"{actions_text(case.N, case.M)}, V = {num(case.V)} kN."),
        pointer_to(result.warnings),
    ]
    drawings = [
        figure_of(case.section, "The section" + (", with the cage turned half a pitch." if case.turned else ".")),
        figure_of(result, "Strains and stresses" + (f" in case {case.names[0]}." if len(result) > 1 else ".")),
        figure_of(diagram(result), "The load cases on the interaction diagram."),
    ]
    chapters = [
        _inputs(result),
        Chapter("Assumptions and choices", [Items("", _assumptions(result))]),
        Chapter("Drawings", drawings),
        Chapter("Forces and results", [_cases(result), *_governing(case, several=len(result) > 1)]),
        checks_chapter(checks, units, lead=lead),
        _steel(result),
        open_chapter(checks, units, result.warnings, _SCOPE),
        *rest_chapters(checks, units),
    ]
    return Note(result.section.name or "Section", "section under N, M and V", verdict, summary, chapters)


def _written_out(result: Shear) -> list[int]:
    """The places of the worst cases, and of the worst for each kind of check."""
    places = set(np.argsort(-result._worst - result._grades, kind="stable")[:_MOST_IN_FULL].tolist())
    for values in (*result._utilisations.values(), result._columns["needed"]):
        places.add(int(np.nan_to_num(values, nan=-1.0).argmax()))
    return sorted(places)


def _links_text(links: Links | float, result: Shear) -> str:
    units = result.section.units
    if not isinstance(links, Links):
        return units.format(links, "mm²/m")
    spacing, area = units.format(links.spacing, "mm"), units.format(links.area, "mm²/m")
    return f"{links.legs} legs of φ{links.diameter:g} at {spacing} ({area})"


def _inputs(result: Shear) -> Chapter:
    section, terms = result._sections[0], result._terms
    units, (x0, _, x1, _) = section.units, section.polygon.bounds
    facts = [
        ("Design code", section.code.title),
        ("Units", ", ".join(units.symbol(unit) for unit in ("mm", "kN", "kN·m", "MPa")) + "; φ in mm"),
        ("Concrete", concrete_text(section.concrete, units)),
        ("Steel", steel_text(section.steel, units)),
        ("Width × height", f"{cell(x1 - x0, 'mm', units)} × {units.format(section.height, 'mm')}"),
        ("Gross area", units.format(section.area, "mm²")),
        ("Centroid's depth", units.format(section.centroid, "mm")),
        ("Links", "not given" if terms.links is None else _links_text(terms.links, result)),
    ]
    facts += [("Steel of the links", steel_text(terms.steel, units))] if terms.steel != section.steel else []
    facts += [("Modulus of the concrete", units.format(section.modulus, "MPa"))] if section.modulus else []
    facts += [("Strain at the peak", f"{num(1000 * section.peak_strain)} ‰")] if section.peak_strain else []
    shapes = []
    for k, ring in enumerate((section.polygon.exterior, *section.polygon.interiors)):
        corners = " ".join(f"({cell(x, 'mm', units)},\xa0{cell(y, 'mm', units)})" for x, y in ring.coords[:-1])
        circle = f"a circle of diameter {cell(ring.bounds[2] - ring.bounds[0], 'mm', units)}"
        shapes.append(f"{f'Hole {k}' if k else 'Outline'}: {circle if section._round else corners}")
    top = section.polygon.bounds[3]
    levels = Counter((round(top - bar.y, 3), bar.diameter, bar.area) for bar in section.bars)
    rows = [
        (cell(depth, "mm", units), str(count), f"{diameter:g}", cell(count * area, "mm²", units))
        for (depth, diameter, area), count in sorted(levels.items())
    ]
    header = (heading("Depth below the top", "mm", units), "Count", "φ (mm)", heading("Area", "mm²", units))
    blocks: list[Block] = [
        Facts("", facts),
        parameters_of(section.code, units, only=_PARAMETERS),
        strengths_of(section.code, section.concrete, section.steel, units),
    ]
    return Chapter(
        "Inputs", [*blocks, Items(heading("Shape", "mm", units), shapes), Table("Bars", header, rows, "rrrr")]
    )


def _assumptions(result: Shear) -> list[str]:
    section, terms = result.section, result._terms
    lines = [
        "N, M and V are design values. N acts at the gross centroid and is positive in tension; sagging is positive.",
        f"Plane sections stay plane. The concrete follows the {section.law} law, and "
        + ("is elastic in tension." if section.tension else "carries no tension."),
        f"Bars do not displace concrete, and {'count' if section.compressed_bars else 'do not count'} in compression.",
        f"The strut's angle {_ANGLES[terms.rule]}.",
    ]
    if terms.member:
        lines.append(f"The least steel and the links follow the rules of a {terms.member}.")
    else:
        lines.append(
            "The least steel and the links follow the rules of a column in a case that compresses the whole section, "
            "or compresses it with more than 0.1·Ac·fcd, and those of a beam in any other."
        )
    if terms.efficiency != 1:
        lines.append(f"The links count with an efficiency of {num(terms.efficiency, 3)}.")
    if len(result._sections) > 1:
        lines.append("The cage is also tried turned by half a pitch, and the worse of the two is reported.")
    if links := result.chosen_links:
        lines.append(f"The links are chosen by the program: {_links_text(links, result)}.")
    return lines


def _cases(result: Shear) -> Table:
    units = result.section.units
    columns = {**LOADS, "z": "mm", "cot_theta": "", "links_required": "mm²/m"}
    rows = [
        (
            row["case"],
            *("–" if row[key] is None else num(row[key]) for key in columns),
            row["governing"],
            ratio_cell(row["utilisation"]),
            row["verdict"].replace("fail", "FAIL"),
        )
        for row in result.rows()
    ]
    names = (*(heading(key, unit, units) for key, unit in LOADS.items()), heading("z", "mm", units), "cot θ")
    header = ("Case", *names, heading("Links needed", "mm²/m", units), "Governing", "η", "Verdict")
    return Table("Load cases", header, rows, "lrrrrrrlrl")


def _governing(case: Shear, *, several: bool) -> list[Block]:
    if not case.plane.ok:
        return [f"The section cannot carry N and M{f' of case {case.names[0]}' * several}, so it has no strain plane."]
    top, bottom = strain_text(case.plane.top), strain_text(case.plane.bottom)
    lead = f"Case {case.names[0]}, which governs, is" if several else "The section is"
    return [f"{lead} {case.regime}. The strain is {top} at the top and {bottom} at the bottom.", *results_tables(case)]


def _steel(result: Shear) -> Chapter:
    section, given = result.section, result._terms.links
    sizes = Counter(bar.diameter for bar in section.bars)
    bars = " + ".join(f"{count} φ{diameter:g}" for diameter, count in sorted(sizes.items(), reverse=True)) or "none"
    rows = [("Longitudinal bars", f"{bars} ({section.units.format(section.steel_area, 'mm²')})", "given")]
    if given is not None:
        rows.append(("Links", _links_text(given, result), "given"))
    elif links := result.chosen_links:
        rows.append(("Links", _links_text(links, result), "chosen, for every case that the section can carry"))
    return Chapter("Steel list", [Table("", ("Item", "Steel", "From"), rows, "lll")])
