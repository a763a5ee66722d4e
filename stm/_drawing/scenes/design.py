"""The scene of a design: struts at their true width, nodal zones and ties, coloured by what the checks found."""

import math
from dataclasses import replace

import numpy as np
import shapely

from ..._analysis.solution import Solution
from ..._base.record import Check, ratio_in
from ..._base.text import listed, plural, stacked
from ..._base.values import choice
from ..._base.verdict import worst
from ..._design.result import Design
from ..._reinforcement.records import Tie
from .. import style, symbols
from ..elements.grading import Finding, checks_by_element, finding_of, member_numbers, named
from ..elements.idle import Idle, idle_of
from ..elements.members import FEW, add_labels, draw_nodes, fineness, force_text, member_label, node_label
from ..elements.parts import draw_parts
from ..elements.projection import Projection
from ..elements.steel import designation, draw_steel
from ..scene import FAILURES, MEMBERS, Label, Scene
from ..style import Grade, Style
from .subjects import Choices, draw_underlay, member_count, scene_of, start_scene

member_count.register(Design, lambda design: member_count(design.solution))


@scene_of.register
def _design_scene(design: Design, choices: Choices) -> Scene:
    solution = governing_solution(design)
    if choices.combination is not None:
        solution = design.solutions[choice(choices.combination, "The combination", design.solutions)]
    zones = {solution._solved.truss.index[name]: polygon for name, polygon in design.zones.items()}
    scene, seen = start_scene(solution._solved.truss, choices, solution._solved, zones)
    scene.detail *= 2
    scene.title = _title(design, scene.title)
    count = len(design.solutions)
    scene.caption.append(
        f"Forces in {scene.units.force} under {solution.combination}"
        + (f"; η is the worst of {count} combinations." if count > 1 else ".")
    )
    of_nodes, of_members = checks_by_element(design)
    idle = idle_of(design, of_nodes)
    grades = _draw_members(scene, seen, design, solution, of_members, idle)
    grades |= _draw_zones(scene, seen, design, solution, of_nodes, idle)
    draw_steel(scene, seen, design.reinforcement)
    for extent in (extent for strut in design._struts for extent in strut.extents if choices.extents):
        scene.add_area(style.MESH_EXTENT, shapely.make_valid(extent))
        scene.key["extent of mesh"] = style.MESH_EXTENT
    _draw_failing_cut(scene, design)
    if choices.parts:
        draw_parts(scene, seen, solution)
    draw_underlay(scene, solution._solved.truss, choices, solution)
    scene.key["Utilisation η"] = None
    for grade in (*style.PASSES.values(), style.FAILED, style.UNCHECKED, *({style.EXEMPT} & grades)):
        scene.key[grade.caption] = _filled("key", grade, 8)
    scene.notes += _shortfalls(design.checks)
    return scene


def governing_solution(design: Design) -> Solution:
    """The forces under the ultimate combination that governs."""
    ultimate = {name for name, solution in design.solutions.items() if solution._solved.combination.ultimate}
    # Geometry fails alike under all of them.
    governing = worst(c for c in design.checks if c.combination in ultimate and c.kind not in ("fit", "angle"))
    return design.solutions[governing.combination] if governing and governing.combination else design.solution


def _title(design: Design, name: str) -> str:
    verdict = f"{name or 'Design'}: {design.verdict}"
    check = design.governing
    if check is None or not check.utilisation:
        return verdict
    lead = "worst so far:" if design.verdict == "incomplete" else "governed by"
    title = f"{verdict}, {lead} {named(check)}"
    # Chosen steel is made just enough, so its utilisation says little about the margin that the concrete has.
    given = worst(other for other in design.checks if not other.chosen and other.ratio is not None)
    if design.ok and check.chosen and given and given.utilisation:
        return stacked([title, f"Apart from chosen steel: {named(given)}"])
    return title


def _shortfalls(checks: tuple[Check, ...]) -> list[str]:
    """What fails and what is unchecked, in words. Checks of the whole model show nowhere else."""
    failed = sorted((check for check in checks if check.status == "fail"), key=lambda check: -(check.utilisation or 0))
    titles = dict.fromkeys(check.title for check in failed)
    kinds = dict.fromkeys(check.kind for check in checks if check.status == "unchecked")
    notes = [f"{plural(len(titles), 'check fails', 'checks fail')}: {listed(titles, 4)}."] if titles else []
    return notes + ([f"Unchecked for lack of data, wholly or in part: {listed(kinds, 9)}."] if kinds else [])


def _draw_failing_cut(scene: Scene, design: Design) -> None:
    """The straight cut that cannot carry the real loads, if there is one."""
    cut = design._worst_cut
    for check in (each for each in design.checks if cut and each.kind == "free-body" and each.status == "fail"):
        assert cut
        scene.add_lines(style.FREE_BODY, cut.pieces)
        start, end = max(cut.pieces, key=lambda piece: math.dist(*piece))
        scene.labels.append(Label(f"✗ free-body{ratio_in(' {}', check)}", style.FAILED_TEXT, FAILURES, start, end))
        scene.key["cut that fails"] = style.FREE_BODY


def _filled(name: str, grade: Grade, layer: float, opacity: str = "") -> Style:
    failed = grade is style.FAILED
    fill = grade.fill + opacity
    return Style(name, layer + 0.05 * failed, grade.line, 1.5 if failed else 0.6, (), fill, grade.hatch, avoid=0.25)


def _draw_member(
    scene: Scene, seen: Projection, member: int, sign: int, grade: Grade, strut: shapely.Polygon | None, tie: Tie | None
) -> float:
    """One member at its true width, if it has one. Returns the distance from its axis to its outermost bars, mm."""
    ends, solid, half_width = seen.members[member], False, 0.0
    if strut is not None and strut.area > 0:
        scene.add_area(_filled("strut width", grade, 2.0, "c8"), shapely.make_valid(strut))
        solid = True
    # Widely spread stirrups show as bars alone: their band would hide the struts behind it.
    stirrups = tie and len(tie.layers) > 2 and all(end.anchorage == "link" for end in tie.ends)
    if tie and tie.width and seen.flat and not stirrups:
        band = shapely.LineString(ends).buffer(tie.width / 2, cap_style="flat")
        scene.add_area(replace(_filled("tie width", grade, 1.8, "a0"), dash=(1, 2)), band)
        solid, half_width = True, max(map(abs, tie.layers), default=0.0)
    look = style.IDLE if not sign else style.TIE if sign > 0 else style.STRUT
    if sign and not solid:
        scene.add_lines(Style("halo", 2.7, grade.fill, 5.5 * fineness(seen), avoid=0), [ends])
    if sign:
        width = (0.9 if solid else 2.6 if grade is style.FAILED else 1.5) * fineness(seen)
        look = replace(look, edge=grade.line, width=width, dash=(6, 3) if solid and sign < 0 else look.dash)
    scene.add_lines(look, [ends])
    if grade is style.FAILED and not solid:
        for x, y in np.linspace(ends[0], ends[1], 5)[1:-1].tolist():
            scene.add_symbol(style.CROSS, (x, y), symbols.cross())
    return half_width


def _draw_members(
    scene: Scene, seen: Projection, design: Design, solution: Solution, checks: dict[int, list[Check]], idle: Idle
) -> set[Grade]:
    truss, forces = seen.truss, solution._solved.forces
    numbers = member_numbers(truss)
    struts = {numbers[frozenset(strut.nodes)]: strut for strut in design._struts} if seen.flat else {}
    ties: dict[int, Tie] = {
        numbers[frozenset(pair)]: tie for tie in design.ties for pair in zip(tie.nodes, tie.nodes[1:], strict=False)
    }
    every = np.array([each._solved.forces for each in design.solutions.values()])
    extreme = every[abs(every).argmax(0), np.arange(len(forces))]
    # A member that is idle in this combination is drawn as what it is in the others.
    leading = np.where(abs(forces) > solution._solved.negligible, forces, extreme)
    signs = (np.sign(leading) * (abs(leading) > solution._solved.negligible)).tolist()
    findings = [finding_of(checks.get(k, ()), exempt=not sign) for k, sign in enumerate(signs)]
    half_widths = [
        _draw_member(scene, seen, k, sign, findings[k].grade, struts[k].polygon if k in struts else None, ties.get(k))
        for k, sign in enumerate(signs)
    ]
    for sign, caption, look in ((-1, "strut (compression, −)", style.STRUT), (1, "tie (tension, +)", style.TIE)):
        if sign in signs:
            scene.key[caption] = replace(look, edge=style.QUIET, width=1.0, dash=(5, 2.5) if sign < 0 else ())
    if 0 in signs:
        scene.key["no force"] = style.IDLE

    def label(k: int) -> Label:
        grade, words = findings[k]
        lines = [force_text(forces[k], seen, scene.units) if abs(forces[k]) > solution._solved.negligible else "0"]
        steel = designation(ties[k], scene.units) if k in ties else ""
        lines.append(("\n" if grade is style.FAILED else ", ").join(filter(None, (steel, words))))
        text = "\n".join(filter(None, lines))
        lettering, rank = style.MEMBER_TEXT if signs[k] else style.IDLE_TEXT, MEMBERS
        if grade is style.FAILED:
            lettering, rank = style.FAILED_TEXT, FAILURES
        broad = k in struts and sum(struts[k].widths) / 2 > seen.size / 25
        return member_label(seen, k, text, lettering, rank)._replace(half_width=half_widths[k], on_line=broad)

    sizes = abs(leading).round(6).tolist()
    worth = {k for k, sign in enumerate(signs) if sign or findings[k].grade is style.FAILED}
    for run in idle.runs:
        longest_with_text = {label(k).text: k for k in sorted(run, key=truss.lengths.__getitem__)}
        worth -= run - set(longest_with_text.values())
    order = sorted(worth, key=lambda k: (findings[k].grade is not style.FAILED, -sizes[k], k))
    add_labels(scene, order, label)
    return {finding.grade for finding, sign in zip(findings, signs, strict=True) if sign}


def _draw_zones(
    scene: Scene, seen: Projection, design: Design, solution: Solution, checks: dict[int, list[Check]], idle: Idle
) -> set[Grade]:
    names = seen.truss.names
    findings: dict[int, Finding] = {}
    for node, name in enumerate(names):
        if node in idle.nodes:
            continue
        zone = design._zones.get(name)
        findings[node] = finding_of(checks.get(node, ()), exempt=zone.smeared if zone else seen.flat)
        grade = findings[node].grade
        if zone and zone.polygon.area > 0:
            look = _filled("nodal zone", grade, 2.2)
            edge = look.edge if grade is style.FAILED else style.INK
            look = replace(look, edge=edge, width=max(look.width, 0.8), dash=() if zone.known else (3, 2), avoid=0.8)
            scene.add_area(look, shapely.make_valid(zone.polygon))
        elif grade is not style.EXEMPT:
            scene.add_symbol(_filled("node grade", grade, 4.9), seen.node(node), [symbols.circle(6 * fineness(seen))])

    def label(node: int) -> Label:
        grade, words = findings[node]
        if grade is not style.FAILED and len(seen.members) > FEW:
            words = ""
        plain = node_label(seen, node, f" · {solution.node_types[names[node]]}" + (f"\n{words}" if words else ""))
        return plain._replace(lettering=style.FAILED_TEXT, rank=FAILURES) if grade is style.FAILED else plain

    draw_nodes(scene, seen, label, sorted(findings, key=lambda n: findings[n].grade is not style.FAILED))
    return {finding.grade for finding in findings.values()}
