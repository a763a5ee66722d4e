"""The shear check of a section: Thonier's strut method."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from stm import ModelError
from stm._base.text import num
from stm._base.values import choice, flag, sequence, within
from stm.codes import StrutState
from stm.codes._ec2_2004 import clauses

from ._cases import Floats, Values, chunks, flat_cases
from ._detailing import (
    MEMBERS,
    beam_steel,
    bond_cover,
    column_steel,
    eccentric_use,
    holding_diameter,
    holding_spacing,
    is_column,
)
from ._flow import Flow
from ._interaction import envelope_of
from ._links import HOOP_EFFICIENCY, SIDE_COVER, Links, chosen_links
from ._plane import checked, forces_of
from ._records import Columns, ShearBasis, utilisations
from ._result import Shear
from ._section import Section
from ._truss import REGIMES, chords_of, flattest, idle, mohr, strut_stress, working_planes

_STEEPEST = 0.4  # cot θ that may be imposed
_FD_WIDTH = 0.6  # the web of a circle, as a part of its diameter (FD P18-717, 6.2.1)


def shear(
    section: Section,
    N: Values = 0.0,
    M: Values = 0.0,
    V: Values = 0.0,
    *,
    cot_theta: Values | str | None = None,
    links: Links | float | None = None,
    hoop_efficiency: float | None = None,
    shift_rule: bool = False,
    worst_orientation: bool = False,
    member: str | None = None,
    names: Iterable[str] | None = None,
) -> Shear:
    """Check a section under one load case or an array of them. A case beyond its strength fails alone.

    Args:
        section: of any shape.
        N: kN, positive in tension, at the gross centroid.
        M: kN·m, positive where it sags.
        V: kN, of either sign.
        cot_theta: of the strut: "mohr", the default, for Mohr's circle; "economic" for the flattest that holds; or a
            number up to 2.5. One below 1 is outside the code, and makes its case "incomplete".
        links: to be checked: `Links`, or the area of all legs in mm²/m. Without them, links are chosen.
        hoop_efficiency: the part of the links' area that counts: by default π/4 round a ring of bars or in a round
            section, and otherwise 1.
        shift_rule: the bars are curtailed by the shift rule, so they need no check for V·cot θ more tension.
        worst_orientation: try a ring of bars turned by half a pitch as well, and keep the worse for each case.
        member: "beam" or "column", whose least steel and links apply. By default a case is a column's if it compresses
            the whole section, or compresses it with more than 0.1·Ac·fcd.
        names: of the cases, in order.

    Returns:
        The strut, the links and the checks of each case, with one verdict for them all.

    Examples:
        >>> bars = sections.layer(depth=550, count=3, diameter=20)
        >>> section = sections.rectangle(300, 600, bars, concrete=stm.Concrete(30), steel=stm.Steel(500))
        >>> sections.shear(section, M=[100, 400], V=150).ok.tolist()  # the bars carry about 210 kN·m
        [True, False]
    """
    rule = "imposed"
    if cot_theta is None or isinstance(cot_theta, str):
        rule = choice(cot_theta or "mohr", "cot_theta, if not a number,", ("mohr", "economic"))
    shape, loads = flat_cases(N=N, M=M, V=V, cot_theta=cot_theta if rule == "imposed" else 1.0)
    if (outside := (loads[3] < _STEEPEST) | (loads[3] > clauses.COT_THETA[1])).any():
        raise ModelError(f"cot_theta is {num(loads[3][outside][0])}: give a value from 1 to 2.5.")
    if links is not None and not isinstance(links, Links):
        links = within(links, "links, if not sections.Links(...),", 0, 1e6, "mm²/m")
    efficiency = HOOP_EFFICIENCY if checked(section)._caged else 1.0
    if hoop_efficiency is not None:
        efficiency = within(hoop_efficiency, "hoop_efficiency", 0.3, 1)
    labels = None if names is None else tuple(map(str, sequence(names, "names", "a list with one name a case")))
    if labels is not None and len(labels) != len(loads[0]):
        raise ModelError(f"There are {len(labels)} names for {len(loads[0])} cases: give one a case.")
    steel = (links.steel if isinstance(links, Links) else None) or section.steel
    limit = section.code.strut_limit(section.concrete, StrutState(shape="bottle"))
    member = None if member is None else choice(member, "member", MEMBERS)
    uncovered = tuple(section.code.outside_scope(section.concrete, [section.steel, steel]))
    shift_rule, most_steel = flag(shift_rule, "shift_rule"), 0.04 * section.area
    terms = ShearBasis(
        rule, links, steel, efficiency, shift_rule, limit, member, uncovered, most_steel, bond_cover(section)
    )
    sections = [section, section._turned()] if flag(worst_orientation, "worst_orientation") else [section]
    parts = [_worse(sections, terms, [values[part] for values in loads]) for part in chunks(len(loads[0]))]
    columns = {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}
    return Shear(tuple(sections), terms, columns, shape, labels)


def _worse(sections: list[Section], terms: ShearBasis, loads: list[Floats]) -> Columns:
    """For each case the variant that fails by more, or if none fails, the one that needs more links.

    The variants are the section's orientations and, for shear alone, each way of bending that it has bars for.
    """
    ways = [way for way in (1.0, -1.0) if _tension_bars(sections[0], way).any()] or [1.0]
    ways = ways if idle(forces_of(sections[0], *loads[:2])).any() else ways[:1]
    first, *others = (
        _columns(section, terms, way, *loads) | {"turned": np.full(len(loads[0]), k > 0)}
        for k, section in enumerate(sections)
        for way in ways
    )
    for other in others:
        one, two = (np.nanmax(list(utilisations(terms, columns).values()), 0) for columns in (first, other))
        worse = np.where(np.maximum(one, two) > 1, two > one, other["needed"] > first["needed"])
        first = {key: np.where(worse, other[key], values) for key, values in first.items()}
    return first


def _columns(
    section: Section, terms: ShearBasis, way: float, axial: Floats, moment: Floats, signed: Floats, imposed: Floats
) -> Columns:
    response, forces = section._response, forces_of(section, axial, moment)
    solved, working = working_planes(response, forces, way)
    ok = working.ok
    # A case that fails is given a harmless plane, and its results are blanked at the end.
    planes = np.where(ok, working.planes, np.array([[1e-3], [0.0]]))
    columns: Columns = {"N": axial, "M": moment, "V": signed}
    columns |= _strut(section, terms, columns, planes, np.where(ok, working.stiffness, response._first), imposed)
    columns |= _links(section, terms, columns, planes[1] >= 0)
    columns |= _pull(section, columns, planes[1])
    columns |= _detailing(section, terms, columns, planes)
    kept = {
        **{key: columns[key] for key in ("N", "M", "V", "column")},
        "way": np.full(len(axial), way),
        "ok": ok,
        "bending": _agreed(envelope_of(section).utilisation(forces), ok),
        "concrete": columns["concrete"] * ok,
        "regime": np.where(ok, columns["regime"], len(REGIMES) - 1),
        **dict(zip(("a", "k"), solved.planes, strict=True)),
    }
    return {key: np.where(ok, values, np.nan) for key, values in columns.items() if key not in kept} | kept


def _strut(
    section: Section, terms: ShearBasis, known: Columns, planes: Floats, stiffness: Floats, cot: Floats
) -> Columns:
    """The peak of the shear stress, the two chords, and the strut between them. `cot` is any that is imposed."""
    response, profile, height, force = section._response, section._profile, section.height, abs(known["V"])
    peak, peak_level = Flow(response, planes, stiffness).peak()
    upper, lower, regime = chords_of(response, planes)
    tau = 1000 * force * peak
    if terms.rule == "mohr":
        cot = mohr(tau, -1000 * known["N"] / section.area)
    elif terms.rule == "economic":
        cot = flattest(profile, height, upper, lower, force, terms.limit.value)
    chords = {"upper": upper, "lower": lower, "z": (upper - lower) * height, "regime": regime}
    stress = strut_stress(profile, height, upper, lower, cot, force)
    return chords | {"tau": tau, "tau_depth": section._depths(peak_level), "cot": cot, "strut": stress}


def _links(section: Section, terms: ShearBasis, known: Columns, sagging: Any) -> Columns:
    """The web, what its concrete resists alone, and the area of links that it needs."""
    force, compression = abs(known["V"]), -1000 * known["N"] / section.area
    width, depth, steel = _web(section, sagging, known["upper"], known["lower"])
    stress = section.code.concrete_shear(section.concrete, depth, steel / (width * depth), compression)
    concrete = stress * width * depth / 1000 * (steel > 0)
    by_strength = 1e6 * force / (known["z"] * known["cot"] * section.code.tie_strength(terms.steel).value)
    least = 1000 * clauses.rho_w_min(section.concrete.fck, terms.steel.fyk) * width
    needed = np.maximum(least, np.where(force > concrete, by_strength / terms.efficiency, 0.0))
    web = {"width": width, "depth": depth, "tension_steel": steel}
    return web | {"concrete": concrete, "links": by_strength, "least": least, "needed": needed}


def _pull(section: Section, known: Columns, curvature: Floats) -> Columns:
    """N and M with the truss's pull on the bars, and their utilisation."""
    # The strut's thrust acts midway between the chords. A face without bars takes none of it: the moment is shifted.
    bare = np.where(curvature >= 0, *(not _tension_bars(section, side).any() for side in (-1, 1)))
    bare &= known["regime"] == REGIMES.index("partly tensioned")
    thrust = abs(known["V"]) * known["cot"]
    lever = np.where(bare, np.sign(curvature) * known["z"], -(known["upper"] + known["lower"]) * section.height)
    axial, moment = known["N"] + thrust * ~bare, known["M"] + thrust * lever / 2000
    pulled = forces_of(section, axial, moment)
    use = envelope_of(section).utilisation(pulled)
    if (close := abs(use - 1) < 0.1).any():
        use[close] = _agreed(use[close], section._response.solve(pulled[:, close]).ok)
    return {"longitudinal": use, "pulled_N": axial, "pulled_M": moment}


def _detailing(section: Section, terms: ShearBasis, known: Columns, planes: Floats) -> Columns:
    """The limits on the links and the bars of a beam or a column, and the links that would be chosen."""
    axial, forces = known["N"], forces_of(section, known["N"], known["M"])
    pulled = forces if terms.shift_rule else forces_of(section, known["pulled_N"], known["pulled_M"])
    compressed = known["regime"] == REGIMES.index("fully compressed")
    column = is_column(section, terms.member, axial, compressed)
    along, across = clauses.link_spacings(known["depth"])
    legs = np.maximum(np.ceil((known["width"] - 2 * SIDE_COVER) / across - 1e-9) + 1, 2)
    legs = np.full(len(axial), 2.0) if section._caged else legs
    holding = np.minimum(*(holding_spacing(section, column, planes, each) for each in (forces, pulled)))
    widest, thinnest = np.minimum(along, holding), holding_diameter(section, column)
    least_of_beam = beam_steel(section, planes[1] >= 0, known["depth"]) * (~compressed & ~idle(forces))
    heavier_half = max(_tension_bars(section, side).sum() for side in (1, -1))
    return {
        "column": column,
        "widest": widest,
        "least_legs": legs,
        "thinnest": thinnest,
        "least_steel": np.where(column, column_steel(section, axial), least_of_beam),
        "counted_steel": np.where(column, section.steel_area, known["tension_steel"]),
        "heaviest_steel": np.where(column, section.steel_area, heavier_half),
        "eccentric": eccentric_use(section, axial, known["M"]),
        **dict(
            zip(("diameter", "spacing", "legs"), chosen_links(known["needed"], widest, legs, thinnest), strict=True)
        ),
    }


def _agreed(utilisation: Floats, ok: Any) -> Floats:
    """The diagram is a polygon near the true curve. Where the two differ, the strain plane decides."""
    return np.where(ok, np.minimum(utilisation, 1.0), np.maximum(utilisation, 1 + 1e-6))


def _tension_bars(section: Section, way: float) -> Floats:
    """The area of each level of bars in the half of the height that sagging (1) or hogging (-1) stretches."""
    response, profile = section._response, section._profile
    areas: Floats = response.areas * (way * ((profile.top + profile.bottom) / 2 - response.levels) > -1e-9)
    return areas


def _web(section: Section, sagging: Any, upper: Floats, lower: Floats) -> tuple[Floats, Floats, Floats]:
    """bw, d and Asl. The tension steel is that of the less compressed half of the height."""
    profile, sides = section._profile, []
    for way, face in ((1, profile.top), (-1, profile.bottom)):
        areas = _tension_bars(section, way)
        level = areas @ section._response.levels / areas.sum() if areas.any() else face - 0.8 * way
        sides.append((level, abs(face - level) * section.height, areas.sum()))
    level, depth, steel = (np.where(sagging, below, above) for below, above in zip(*sides, strict=True))
    width = np.maximum(profile.least_width(np.minimum(lower, level), np.maximum(upper, level)), 1.0)
    if section._round:
        width[:] = _FD_WIDTH * section.height if profile.convex else profile.width(np.zeros(1))
    return width, depth, steel
