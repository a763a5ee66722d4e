"""The cracked elastic section (Thonier, annex C), as service checks use it."""

from dataclasses import dataclass

import numpy as np

from stm import ModelError
from stm._base.values import within

from ._cases import Floats, Values, flat_cases, shaped
from ._flow import Flow
from ._laws import elastic_laws
from ._plane import actions_text, checked, forces_of
from ._response import Response
from ._section import Section
from ._truss import chords_of, working_planes


@dataclass(frozen=True, eq=False)
class Cracked:
    """Elastic stresses with no tension in the concrete. With arrays of loads, each value is an array.

    Attributes:
        neutral_axis: its depth below the top, mm. It may lie outside the section, and is infinite with no bending.
        inertia: of the working concrete and n times the bars, about their own centroid, mm⁴.
        z: the lever arm between the resultants, mm.
        concrete_stress: at the most compressed face, MPa: negative, or zero.
        steel_stress: in the most stretched bar, MPa.
        tau_max: the peak of the shear stress, MPa.
    """

    neutral_axis: Values
    inertia: Values
    z: Values
    concrete_stress: Values
    steel_stress: Values
    tau_max: Values


def cracked(
    section: Section, N: Values = 0.0, M: Values = 0.0, V: Values = 0.0, *, modular_ratio: float = 15.0
) -> Cracked:
    """The elastic analysis of a cracked section, with no limit on its stresses.

    Args:
        section: its laws are ignored.
        N: kN, positive in tension.
        M: kN·m, positive where it sags.
        V: kN.
        modular_ratio: n = Es/Ec.

    Returns:
        The neutral axis, the inertia, the lever arm and the largest stresses.

    Examples:
        >>> bars = sections.layer(depth=550, count=3, diameter=20)
        >>> section = sections.rectangle(300, 600, bars, concrete=stm.Concrete(30), steel=stm.Steel(500))
        >>> round(sections.cracked(section, M=100).neutral_axis)  # 300·x²/2 = 15 × 942.5 × (550 − x)
        185
    """
    own = checked(section)._response
    return cracked_with(section, section._depths(own.levels), own.areas, (N, M, V), modular_ratio)


def cracked_with(
    section: Section, depths: Floats, areas: Floats, loads: tuple[Values, Values, Values], modular_ratio: float
) -> Cracked:
    """The same analysis with areas of steel at some depths, in place of the section's own bars."""
    modulus, profile = section.steel.Es / within(modular_ratio, "modular_ratio", 2, 50), section._profile
    shape, (axial, moment, force) = flat_cases(N=loads[0], M=loads[1], V=loads[2])
    order = np.argsort(-depths)
    laws = elastic_laws(section.steel, modulus, section.compressed_bars)
    response = Response(profile, section.height, *laws, section._levels(depths[order]), areas[order])
    way = 1.0 if (response.levels <= 0).any() else -1.0
    solved, working = working_planes(response, forces_of(section, axial, moment), way)
    if not working.ok.all():
        case = int(working.ok.argmin())
        raise ModelError(
            f"The cracked section cannot balance {actions_text(axial[case], moment[case])}: add bars where it is in "
            "tension."
        )
    (a, k), (aa, ak, kk), chords = working.planes, working.stiffness, chords_of(response, working.planes)
    bent = abs(k) > 1e-12 * abs(a)
    faces = solved.planes[0] + solved.planes[1] * np.array([[profile.top], [profile.bottom]])
    bars = -response.steel.response(response.bar_strains(solved.planes))[1]
    values = (
        np.where(bent, section._depths(-a / np.where(bent, k, 1.0)), np.inf),
        (kk - ak * ak / aa) * section.height**2 * 1000 / modulus,
        (chords.upper - chords.lower) * section.height,
        -np.maximum(faces.max(0), 0) * modulus / 1000 + 0.0,
        bars.max(0) if len(bars) else np.zeros(len(axial)),
        1000 * abs(force) * Flow(response, working.planes, working.stiffness).peak()[0],
    )
    return Cracked(*(shaped(value, shape) for value in values))
