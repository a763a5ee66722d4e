"""Limits on a 2D member as a whole, whatever its truss: its shear, and its slenderness out of its plane."""

import math
from collections.abc import Iterator

import numpy as np

from ..._analysis.free_body import Cuts, Loads, faces_of, resultants, square_cuts
from ..._analysis.solved import SolvedTruss
from ..._analysis.truss import Floats
from ..._base.materials import Concrete
from ..._base.record import Check, Remedy
from ..._base.text import num
from ..._base.verdict import worst
from ...codes import ShearSection
from ..basis import Basis
from ..detailed import Detailed
from ..geometry.corbels import corbels_of
from ..least_mesh import largest_circle
from .parts import Part
from .records import because, record, unchecked

_SLENDER = 25.0  # the most height for each thickness of a bearing wall (ACI 318-19, 11.3.1.1)
_MOST_SECTIONS = 60


def member_limit_checks(detailed: Detailed) -> Iterator[Check]:
    """The record of the section that is nearest to the code's limit on shear, and one for a slender region."""
    basis = detailed.basis
    settings, structure = basis.settings, basis.truss.structure
    if not (settings.outline and basis.thickness and basis.concrete):
        return
    size = largest_circle(settings.outline)
    if size > _SLENDER * basis.thickness + 1 and not settings.braced:
        statement = (
            f"The region is {num(size / basis.thickness, 3)} times as wide and as high as it is thick, and beyond "
            f"{_SLENDER:g} it may buckle out of its plane"
        )
        why = because("not-covered", statement, "vouch", "check that, and vouch for it with braced=True")
        yield unchecked("member", None, None, "", why, Part.SLENDERNESS())
    # A corbel's own section is checked with the corbel. What carries it is a deep beam, but for its joint's shear.
    spanning, axes = ("deep-beam", (0,)) if structure == "corbel" else (structure, (0, 1))
    probe = ShearSection(structure=spanning, thickness=basis.thickness, height=size, effective_depth=size)
    if basis.code.shear_limit(basis.concrete, probe):
        found = (
            check for axis in axes for check in _shear_checks(basis, basis.concrete, spanning, detailed.loads, axis)
        )
        yield from filter(None, [worst(found)])


def _shear_checks(basis: Basis, concrete: Concrete, structure: str, loads: Loads, axis: int) -> Iterator[Check]:
    """Upright or level sections, beside each force and each corner. Openings do not lessen the member's depth."""
    assert basis.boundary and basis.thickness and basis.truss.outer
    faces = faces_of(basis.truss.outer.region)[0]
    places = np.unique(np.concatenate((loads.lines[:, :, axis].ravel(), faces[:, 0, axis])).round(1))
    stations = np.concatenate((places - 2, places + 2, (places[1:] + places[:-1]) / 2))
    kept = (stations > faces[:, 0, axis].min()) & (stations < faces[:, 0, axis].max())
    for corbel in () if axis else corbels_of(basis):
        kept &= corbel.way * (stations - corbel.root[0]) < 0
    cuts = square_cuts(axis, stations[kept])
    if not len(cuts.origins):
        return
    shears = abs(resultants(basis.boundary.region, loads, cuts)[:, :, 0])
    crossings = cuts.crossings(faces)[0]
    inside = np.where(np.isfinite(crossings), crossings, 0.0)
    heights = np.maximum((inside[:, 1::2] - inside[:, 0::2]).sum(1), 1.0)
    for row in np.argsort(-shears.max(1) / heights)[:_MOST_SECTIONS].tolist():
        solved, shear = basis.ultimate[int(shears[row].argmax())], float(shears[row].max())
        if shear <= solved.negligible:
            break
        low, high = float(crossings[row, 0]), float(crossings[row][np.isfinite(crossings[row])][-1])
        lost, angle = _truss_across(basis, solved, cuts[[row]], (low, high), shear)
        height = float(heights[row])
        section = ShearSection(
            structure=structure,
            thickness=basis.thickness,
            height=height,
            effective_depth=0.9 * height if lost is None else max(height - lost, height / 2),
            strut_angle=angle,
            meshed=basis.least_mesh.met,
        )
        if rule := basis.code.shear_limit(concrete, section):
            formula = f"Vu = {num(shear)} kN at {'xy'[axis]} = {num(cuts.origins[row, axis])} mm; limit {rule.formula}"
            remedy = None
            if shear > rule.value:
                other = "" if basis.settings.structure else ", or give its structure if it is no deep beam"
                remedy = Remedy("enlarge", f"Enlarge the member{other}")
                formula += f". {remedy}"
            name, place = solved.name, Part.SHEAR_LIMIT()
            yield record("member", None, name, rule.clause, shear, rule.value, "kN", formula, place, remedy=remedy)


def _truss_across(
    basis: Basis, solved: SolvedTruss, cut: Cuts, faces: tuple[float, float], shear: float
) -> tuple[float | None, float]:
    """How far a section's main tie lies from the nearer face, and the angle of the flattest strut in shear."""
    truss = basis.truss
    (levels,), (members,) = cut.crossings(truss.points[np.column_stack((truss.first, truss.second))])
    along, across = (abs(part[0]) for part in cut.turned(truss.directions[members]))
    forces: Floats = solved.forces[members]
    pulls, carrying = forces * across * (across > 0.7), -forces * along > 0.05 * shear
    level = float(levels[pulls.argmax()]) if (pulls > solved.negligible).any() else None
    angle = math.degrees(math.asin(min(along[carrying].min(), 1.0))) if carrying.any() else 0.0
    return None if level is None else min(level - faces[0], faces[1] - level), angle
