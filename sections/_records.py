"""The checks of a section, as arrays of utilisations and as records."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from stm import Check, Remedy, Steel
from stm._base.record import LARGEST_RATIO, UNBOUNDED, Action, Cause
from stm._base.text import num
from stm.codes import Rule
from stm.codes._ec2_2004.clauses import COT_THETA

from ._cases import Floats
from ._detailing import least_eccentricity
from ._links import Links
from ._plane import actions_text, lack_of_strength
from ._section import Section

Columns: TypeAlias = dict[str, Any]
"""Flat arrays with one value a case, by name."""

DETAILING = ("minimum", "maximum", "cover", "diameter")
"""The checks that say nothing of how near the loads are to the strength. They govern only where they fail."""


class ShearBasis(NamedTuple):
    """What was asked of all the cases.

    Attributes:
        rule: for the strut's angle: "mohr", "economic" or "imposed".
        steel: of the links.
        limit: of the strut's stress.
        member: "beam" or "column", if that is given.
        uncovered: why the code does not cover the materials.
        most_steel: 0.04·Ac, mm².
        cover: what the worst bar needs and what it has, mm.
    """

    rule: str
    links: Links | float | None
    steel: Steel
    efficiency: float
    shift_rule: bool
    limit: Rule
    member: str | None
    uncovered: tuple[str, ...]
    most_steel: float
    cover: tuple[float, float]


class _Statement(NamedTuple):
    """What a check says besides its two numbers."""

    kind: str
    clause: str
    unit: str
    formula: str
    remedy: Remedy | None = None

    def advised(self, action: Action, advice: str) -> "_Statement":
        return self._replace(formula=f"{self.formula}: {advice}", remedy=Remedy(action, advice))


def _sides(terms: ShearBasis, values: Mapping[str, Any]) -> dict[str, tuple[Any, Any]]:
    """The demand and the resistance of each check, for one case or for all."""
    links = terms.links
    sides = {"bending": (values["bending"], 1.0), "strut": (values["strut"], terms.limit.value)}
    if links is None:
        sides["links"] = values["needed"], 250 * np.pi * values["diameter"] ** 2 * values["legs"] / values["spacing"]
    else:
        sides["links"] = values["needed"], links.area if isinstance(links, Links) else links
    if isinstance(links, Links):
        sides["spacing"] = links.spacing + 0 * values["widest"], values["widest"]
        sides["legs"] = np.where(values["least_legs"] > 2, values["least_legs"], 0 * values["least_legs"]), links.legs
        sides["diameter"] = values["thinnest"], links.diameter
    if not terms.shift_rule:
        sides["longitudinal"] = values["longitudinal"], 1.0
    sides["eccentricity"] = values["eccentric"], 1.0
    sides["minimum"] = values["least_steel"], values["counted_steel"]
    sides["maximum"] = values["heaviest_steel"], terms.most_steel
    sides["cover"] = terms.cover[0] + 0 * values["z"], terms.cover[1]
    return sides


def unchecked(terms: ShearBasis, columns: Columns) -> Any:
    """Whether each case has a check that cannot be made."""
    return (columns["cot"] < COT_THETA[0]) | bool(terms.uncovered)


def utilisations(terms: ShearBasis, columns: Columns) -> dict[str, Floats]:
    """Of each check in each case. NaN stands where the section cannot carry N and M, but for "bending"."""
    return {
        kind: np.minimum(demand / np.maximum(have, 1e-12), UNBOUNDED)
        for kind, (demand, have) in _sides(terms, columns).items()
    }


def records(section: Section, terms: ShearBasis, values: Mapping[str, Any], case: str | None) -> Iterator[Check]:
    """The checks of one case."""
    for reason in terms.uncovered:
        yield Check("material", None, case, "", None, None, "", reason, cause="no-rule")
    sides = _sides(terms, values)
    if not values["ok"]:
        del sides["strut"]
    for kind, clause, unit, formula, remedy in _statements(section, terms, values, sides):
        demand, resistance = map(float, sides[kind]) if kind in sides else (None, None)
        check = Check(
            kind, None, case, clause, demand, resistance, unit, formula, "", kind == "links" and terms.links is None
        )
        if check.status != "pass":
            cause: Cause | None = "no-rule" if kind == "angle" else None
            check = replace(check, cause=cause, remedy=remedy)
        yield check


def _reach(utilisation: float, number: str, verb: str = "reach") -> str:
    """How near some forces come to the interaction diagram."""
    if utilisation > LARGEST_RATIO:
        return "cannot be carried at all"
    return f"{verb} {number} of the interaction diagram"


def _statements(
    section: Section, terms: ShearBasis, values: Mapping[str, Any], sides: Mapping[str, tuple[Any, Any]]
) -> Iterator[_Statement]:
    axial, moment, force, cot, stress = values["N"], values["M"], abs(values["V"]), values["cot"], values["strut"]
    if not values["ok"]:
        why, remedy = lack_of_strength(section, axial, moment)
        yield _Statement("bending", "6.1", "", f"{why} {remedy}", remedy)
        yield _Statement("strut", terms.limit.clause, "MPa", "There is no strain plane, so no lever arm.")
        return
    reach = _reach(values["bending"], f"{values['bending']:.3f}")
    yield _Statement("bending", "6.1", "", f"{actions_text(axial, moment)} {reach}")
    band = f"{num(force)} kN × {num(cot)} / {num(1000 * force * cot / stress)} mm²" if stress else "0"
    formula = f"V·cot θ/A = {band} = {num(stress)} MPa; limit {terms.limit.formula}"
    yield _Statement("strut", terms.limit.clause, "MPa", formula)
    if cot < COT_THETA[0]:
        remedy = Remedy("give", "give a value from 1 to 2.5")
        formula = f"The code gives no resistance at cot θ = {num(cot)}: {remedy}."
        yield _Statement("angle", "6.2.3(2), eq. 6.7N", "", formula, remedy)
    yield _links(section, terms, values, sides["links"][1])
    if "spacing" in sides:
        yield from _given_links(values)
    if "longitudinal" in sides:
        yield _longitudinal(values)
    if use := values["eccentric"]:
        reach = _reach(use, f"{use:.3f}", "reaches")
        formula = f"At e0 = max(h/30, 20 mm) = {num(least_eccentricity(section))} mm, N {reach}"
        yield _Statement("eccentricity", "6.1(4)", "", formula)
    if values["least_steel"]:
        yield _minimum(terms, values)
    clause, which = ("9.5.2(3)", "all the bars") if values["column"] else ("9.2.1.1(3)", "the bars of either half")
    yield _Statement("maximum", clause, "mm²", f"0.04·Ac = {num(terms.most_steel)} mm², for {which}")
    if section.bars:
        need, have = terms.cover
        cover = _Statement(
            "cover", "4.4.1.2(3)", "mm", f"For its bond a bar needs {num(need)} mm of cover, and has {num(have)} mm"
        )
        yield cover.advised("move", "move it in, or use smaller bars") if need > have else cover


def _links(section: Section, terms: ShearBasis, values: Mapping[str, Any], given: float) -> _Statement:
    force, fyd = abs(values["V"]), section.code.tie_strength(terms.steel).value
    if force > values["concrete"]:
        why = (
            f"V > VRd,c = {num(values['concrete'])} kN: Asw/s = {num(force)} kN / ({num(values['z'])} mm × "
            f"{num(values['cot'])} × {num(fyd)} MPa) = {num(values['links'])} mm²/m"
        )
        if terms.efficiency < 1:
            why += f", or {num(values['links'] / terms.efficiency)} mm²/m at an efficiency of {terms.efficiency:.3f}"
    else:
        why = f"V = {num(force)} kN ≤ VRd,c = {num(values['concrete'])} kN"
    have = f"{num(given)} mm²/m is given"
    if terms.links is None:
        have = f"{values['legs']:g} legs of {values['diameter']:g} mm at {num(values['spacing'])} mm are chosen"
    formula = f"{why}; the minimum is {num(values['least'])} mm²/m on bw = {num(values['width'])} mm; {have}"
    return _Statement("links", "6.2.3(3), eq. 6.8; 9.2.2(5)", "mm²/m", formula)


def _given_links(values: Mapping[str, Any]) -> Iterator[_Statement]:
    yield _Statement("spacing", *_spacing_rule(values))
    if values["column"]:
        formula = "A column's links are at least 6 mm, and a quarter of its largest bar"
        yield _Statement("diameter", "9.5.3(1)", "mm", formula)
    if values["least_legs"] > 2:
        formula = f"Legs at most min(0.75·d, 600 mm) apart across bw = {num(values['width'])} mm"
        yield _Statement("legs", "9.2.2(8)", "", formula)


def _longitudinal(values: Mapping[str, Any]) -> _Statement:
    use = values["longitudinal"]
    formula = (
        f"With half of V·cot θ = {num(abs(values['V']) * values['cot'])} kN in each chord that has bars, "
        f"{actions_text(values['pulled_N'], values['pulled_M'])} {_reach(use, num(use, 3))}"
    )
    statement = _Statement("longitudinal", "6.2.3(7)", "", formula)
    advice = "add bars, steepen the strut, or give shift_rule=True if the bars are curtailed by that rule"
    return statement.advised("reinforce", advice) if use > 1 else statement


def _spacing_rule(values: Mapping[str, Any]) -> tuple[str, str, str]:
    """The clause, the unit and the formula of the limit that sets the spacing of links."""
    widest = f"{num(values['widest'])} mm"
    if values["widest"] >= 0.75 * values["depth"]:
        return "9.2.2(6)", "mm", f"0.75·d = 0.75 × {num(values['depth'])} mm = {widest}"
    if values["column"]:
        return "9.5.3(3)", "mm", f"In a column, the least of 20 bar diameters, the smaller side and 400 mm is {widest}"
    return "9.2.1.2(3)", "mm", f"The section needs its compressed bars, which are held every 15 diameters: {widest}"


def _minimum(terms: ShearBasis, values: Mapping[str, Any]) -> _Statement:
    clause, rule, other = "9.2.1.1(1)", "A beam's tension bars need max(0.26·fctm/fyk, 0.0013)·bt·d", "column"
    if values["column"]:
        clause, rule, other = "9.5.2(2)", "A column's bars need max(0.1·N/fyd, 0.002·Ac)", "beam"
    formula = f"{rule} = {num(values['least_steel'])} mm², and have {num(values['counted_steel'])} mm²"
    statement = _Statement("minimum", clause, "mm²", formula)
    advice = "add bars" if terms.member else f'add bars, or give member="{other}" if it is one'
    return statement.advised("reinforce", advice) if values["least_steel"] > values["counted_steel"] else statement
