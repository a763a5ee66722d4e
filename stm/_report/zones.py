"""The struts' widths, and a detail of each nodal zone."""

import math

from .._analysis.solution import Solution
from .._base.record import Check
from .._base.text import Table, label
from .._base.verdict import worst_of_each
from .._design.result import Design
from .._design.shapes import Zone
from .._drawing.nodal_zone import lettered_faces, zone_svg
from .._model.parts import Name
from .checks import table_of
from .common import cell, heading
from .note import Block, Chapter, Detail

_KEY = (
    "Each zone is drawn to its own scale, under the ultimate combination that loads it most. Unit of length: {}. "
    "The zone is grey, struts are blue, tie axes red, bars dark, and a bearing face is the heavy line. A member's face "
    "is dimensioned across the member. The checks are those of the worst combination; they take no more than a given "
    "width or plate, and on a bearing face only the force square to it."
)


def zones_chapter(design: Design) -> Chapter:
    """A detail of each zone with its checks, and then the table of struts."""
    truss = design._truss
    units = truss.settings.units
    if not design._zones:
        why = "Nodal zones are not built in 3D." if truss.dimensions == 3 else "No ultimate combination loads a node."
        return Chapter("Nodal zones and struts", [why])
    checks: dict[Name, list[Check]] = {}
    for check in worst_of_each(design.checks):
        if check.kind in ("node", "bearing") or (check.kind == "fit" and check.status != "pass"):
            checks.setdefault(check.element, []).append(check)
    details = [_detail(design, name, zone, checks.get(name, [])) for name, zone in design._zones.items()]
    return Chapter("Nodal zones and struts", [_KEY.format(units.length), *details, _struts(design)])


def _detail(design: Design, name: Name, zone: Zone, checks: list[Check]) -> Detail:
    units = design._truss.settings.units
    rows = [
        (
            letter,
            f"{face.kind} {label(face.member)}" if face.member else face.kind.replace("other", "external force"),
            cell(face.force, "kN", units),
            cell(math.dist(face.start, face.end), "mm", units),
            cell(face.width, "mm", units),
        )
        for letter, face in lettered_faces(zone).items()
    ]
    sizes = heading("Length", "mm", units), heading("Across the force", "mm", units)
    solutions = _matching(design, name, zone)
    words = [f"Under {solutions[0].combination}."] if len(solutions) == 1 else []
    words += [f"Thickness {units.format(zone.thickness, 'mm')}."] if zone.thickness else []
    if zone.smeared:
        words.append("The node is smeared: it has no plate, so its faces need no check. Its struts are checked.")
    if not zone.known:
        words.append("The model lacks what sets its size, so it is drawn as large as its struts need.")
    beside: list[Block] = [
        Table("", ("", "Face", heading("Force", "kN", units), *sizes), rows, "llrrr"),
        " ".join(words),
    ]
    types = " or ".join(sorted({solution.node_types[name] for solution in solutions}))
    return Detail(f"Node {name}: {types}", zone_svg(design, name), beside, [table_of("", checks, units, brief=True)])


def _matching(design: Design, name: Name, zone: Zone) -> list[Solution]:
    """The ultimate combinations that give the forces on a zone's struts and, where that tells, on its plates."""
    struts = [(face.member, face.force) for face in zone.faces if face.kind == "strut" and face.member]
    plates = [face.force for face in zone.faces if face.kind == "bearing"]

    def bears(solution: Solution, force: float) -> bool:
        actions = solution._solved.actions.get(design._truss.index[name], ())
        return any(math.isclose(math.hypot(*action.force), force) for action in actions)

    found = [Solution(solved) for solved in design._ultimate]
    found = [s for s in found if all(math.isclose(-s.forces[pair], force) for pair, force in struts)] or found
    return [s for s in found if all(bears(s, force) for force in plates)] or found


def _struts(design: Design) -> Table:
    units = design._truss.settings.units
    rows = [
        (
            label(strut.nodes),
            strut.shape,
            *(f"{cell(width, 'mm', units)} at {node}" for node, width in zip(strut.nodes, strut.widths, strict=True)),
            cell(strut.tension or None, "kN", units),
        )
        for strut in design._struts
    ]
    width = heading("Width", "mm", units)
    header = ("Strut", "Shape", width, width, heading("Transverse tension", "kN", units))
    return Table("Struts, each where its force is largest", header, rows, "llrrr")
