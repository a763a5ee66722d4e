"""The shear stress by other methods, beside the strut method (Thonier, 6.5). They are shown, and never decide."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from stm.codes._ec2_2004 import clauses

from ._cases import Floats
from ._section import Section

_FEWEST_BARS = 6  # for FD P18-717


class Method(NamedTuple):
    """A method's stress and its limit, MPa, and how the stress is found."""

    stress: float
    limit: float
    formula: str

    @property
    def ratio(self) -> float:
        """The stress over the limit. It is infinite where a mean tension leaves no limit."""
        return self.stress / self.limit if self.limit else math.inf if self.stress else 0.0


def elastic_stress(section: Section, levels: Floats) -> Floats:
    """V·μ/(I·b) of the gross section, MPa for each kN."""
    profile = section._profile
    widths = profile.width(levels)
    widths = np.where(widths > 1e-3, widths, np.inf)
    stress: Floats = 1000 * profile.above(levels, 2)[1] / (profile.whole[2] * section.height * widths)
    return stress


def shear_limit(section: Section, limit: float, axial: Any, cot: Any) -> Any:
    """Equation 6.9 as a stress: α_cw·ν·fcd/(cot θ + tan θ). fctm is rounded as in table 3.1."""
    fcd, fctm = section.code.fcd(section.concrete), round(section.concrete.fctm, 1)
    return clauses.alpha_cw(-1000 * axial / section.area, fcd, fctm) * limit / (cot + 1 / cot)


def methods(section: Section, limit: float, values: Mapping[str, Any]) -> dict[str, Method]:
    """The methods that apply to a section, for one case."""
    profile, force = section._profile, abs(values["V"])
    cap = float(shear_limit(section, limit, values["N"], values["cot"]))
    levels = np.concatenate(
        (np.linspace(profile.bottom, profile.top, 400), [0.0], profile.corners - 1e-9, profile.corners + 1e-9)
    )
    found = {
        "elastic theory": Method(force * float(elastic_stress(section, levels).max()), cap, "V·μ/(I·b), uncracked"),
        "equation 6.9": Method(1000 * force / (values["width"] * values["z"]), cap, "V/(bw·z)"),
    }
    if section._round and profile.convex and section.bars:
        size, bars = section.height, section._response.levels
        depth = size * float(0.5 - bars[0] if values["k"] >= 0 else 0.5 + bars[-1])
        reach = max(math.hypot(bar.x, bar.y) for bar in section.bars)
        if len(section.bars) >= _FEWEST_BARS:
            found["FD P18-717"] = Method(1000 * force / (0.6 * size * 0.9 * depth), cap, "V/(0.6·D × 0.9·d)")
        lever = 0.9 * (size / 2 + 2 * reach / math.pi)
        found["Eurocode 8"] = Method(1000 * force / (size * lever), cap, "V/(D × 0.9·(r + 2·rs/π))")
    found["shear flow"] = Method(values["tau"], cap, "dF/(b·dx)")
    found["strut"] = Method(values["strut"], limit, "V·cot θ/A")
    return found
