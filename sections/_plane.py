"""The strain plane under N and M."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from stm import ModelError, Remedy
from stm._base.display import Displayed
from stm._base.text import num
from stm._base.values import instance

from ._cases import Floats, Values, chunks, flat_cases, shaped
from ._response import Response, Solved
from ._section import Section


@dataclass(frozen=True, eq=False, repr=False)
class Plane(Displayed):
    """Strains over the depth, positive in tension. With arrays of loads, each value is an array.

    Attributes:
        section: that is strained.
        N: kN.
        M: kN·m.
        top: the strain at the top; NaN in a case that the section cannot carry.
        bottom: the strain at the bottom.
        ok: whether the section carries the case within its strain limits.
    """

    section: Section
    N: Values
    M: Values
    top: Values
    bottom: Values
    ok: Values

    @property
    def neutral_axis(self) -> Values:
        """The depth of zero strain below the top, mm. It may lie outside, and is infinite with no bending."""
        with np.errstate(divide="ignore", invalid="ignore"):
            depth = self.section.height * np.divide(self.top, np.subtract(self.top, self.bottom))
        return np.where(np.equal(self.top, self.bottom), np.inf, depth)[()]

    def strain(self, depth: Values) -> Values:
        """At a depth below the top."""
        self.section._levels(depth)
        return self.top + (self.bottom - self.top) * np.asarray(depth, float)[()] / self.section.height

    def concrete_stress(self, depth: Values) -> Values:
        """At a depth below the top, MPa; negative in compression."""
        return -self.section._response.concrete.stress(-1000 * np.asarray(self.strain(depth)))[()] + 0.0

    @property
    def bar_stresses(self) -> Floats:
        """MPa, in the order of `section.bars`, along the last axis."""
        parts = self.section._depths(self.section._bar_levels) / self.section.height
        strains = np.multiply.outer(self.top, 1 - parts) + np.multiply.outer(self.bottom, parts)
        return -self.section._response.steel.response(-1000 * strains)[1]

    def __repr__(self) -> str:
        if np.ndim(self.top):
            return f"<Plane: {np.size(self.top)} cases, of which {np.size(self.ok) - np.count_nonzero(self.ok)} fail>"
        if not self.ok:
            return "<Plane: none carries the load>"
        return f"<Plane: {strain_text(self.top)} at the top, {strain_text(self.bottom)} at the bottom>"


def strain_plane(section: Section, N: Values = 0.0, M: Values = 0.0) -> Plane:
    """The plane in which a section carries N, at its gross centroid, and M.

    Args:
        section: with its laws.
        N: kN, positive in tension; a number or an array.
        M: kN·m, positive where it sags.

    Returns:
        The strains at the top and the bottom, and the stresses that follow from them.

    Raises:
        ModelError: if a single case is beyond the section's strength. In an array, such a case has `ok` false.
    """
    response = checked(section)._response
    shape, (axial, moment) = flat_cases(N=N, M=M)
    solved = solve_all(response, forces_of(section, axial, moment))
    if not shape and not solved.ok[0]:
        why, remedy = lack_of_strength(section, float(axial[0]), float(moment[0]))
        raise ModelError(f"{why} {remedy}")
    return plane_of(section, axial, moment, solved, shape)


def checked(section: Any) -> Section:
    """The argument, if it is a section."""
    return instance(section, "The section", Section, "a section, such as sections.circle(...)")


def forces_of(section: Section, axial: Floats, moment: Floats) -> Floats:
    """N and M as a `Response` takes them."""
    return np.array([-1000 * axial, 1e6 / section.height * moment])


def solve_all(response: Response, forces: Floats) -> Solved:
    """The planes of any number of cases."""
    parts = [response.solve(forces[:, part]) for part in chunks(forces.shape[1])]
    return parts[0] if len(parts) == 1 else Solved(*(np.concatenate(rows, -1) for rows in zip(*parts, strict=True)))


def plane_of(section: Section, axial: Floats, moment: Floats, solved: Solved, shape: tuple[int, ...]) -> Plane:
    """The public form of solved planes."""
    (a, k), profile = np.where(solved.ok, solved.planes, np.nan), section._profile
    top, bottom = (a + k * profile.top) / -1000 + 0.0, (a + k * profile.bottom) / -1000 + 0.0
    return Plane(section, *(shaped(values, shape) for values in (axial, moment, top, bottom, solved.ok)))


def strain_text(strain: float) -> str:
    """A strain in words."""
    return f"{num(1000 * strain)} ‰ ({'tension' if strain > 0 else 'compression'})"


def actions_text(axial: float, moment: float, between: str = " and ") -> str:
    """N and M in words."""
    kind = " (tension)" if axial > 0 else " (compression)" if axial < 0 else ""
    return f"N = {num(axial)} kN{kind}{between}M = {num(moment)} kN·m"


def lack_of_strength(section: Section, axial: float, moment: float) -> tuple[str, Remedy]:
    """The sentence that says why a case fails, and what to do."""
    levels = section._response.levels
    side = levels * moment < 0 if moment else np.ones(len(levels), bool)
    if section.tension:
        remedy = Remedy("enlarge", "The concrete cracks or crushes: leave tension=True out, or enlarge the section.")
    elif not side.any() and (axial >= 0 or moment):
        remedy = Remedy("reinforce", "It has no steel on the side that is in tension: add bars there.")
    else:
        remedy = Remedy("reinforce", "Add bars, or enlarge the section.")
    return f"The section cannot carry {actions_text(axial, moment)} within its strain limits.", remedy
