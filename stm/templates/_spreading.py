"""A concentrated force that spreads into a member (Bosc, figures 4 and 10)."""

import math
from dataclasses import dataclass
from typing import Any

from .._base.rounding import round_up
from .._model.model import Model
from .._model.parts import Plate, PlateLike
from ._given import Cases, DesignBasis, Loads, cases_of, in_range, length
from ._sizing import Size, sized

_FORKS = 0.18  # the most eccentricity, in widths, at which the force only forks


def spreading(
    *,
    width: float,
    thickness: float,
    load: Loads,
    load_plate: PlateLike | None = None,
    eccentricity: float = 0.0,
    **settings: Any,
) -> Model:
    """A force on the top of a wall or column, down to a cut at y = 0 where the stress is linear. The axis is x = 0.

    Within the kern the force forks, and a tie holds the fork. Beyond it the far edge is in tension, and a U-shaped
    path adds a tie under the top face.

    Args:
        width: of the member.
        thickness: of the member.
        load: downward.
        load_plate: up to 0.8 of the width; by default, what the load needs.
        eccentricity: of the load, to the right.
        **settings: the arguments of `Model`.

    Returns:
        A model with its outline, truss, supports and loads, ready for `check`.

    Examples:
        >>> wall = stm.templates.spreading(width=1000, thickness=300, load=1200, load_plate=400)
        >>> round(stm.solve(wall).forces["C", "D"])  # F/4 × (1 − 400/1000)
        180
    """
    basis = DesignBasis("Spreading force", "wall", thickness, settings)
    width, cases = length(width, "width"), cases_of(load, "load")
    in_range(width, "width", 8 * basis.cover + 60, 200_000)
    plate = basis.plate(load_plate, "the load", basis.factored(cases), 0.25 * width)
    in_range(plate.length, "The load plate", 5, 0.8 * width, "shorten it, or thicken the member")
    limit = min((width - plate.length) / 2, 0.42 * width)
    offset = in_range(eccentricity, "eccentricity", -limit, limit, "keep the plate on the member")
    wall = _Wall(basis, width, cases, plate, math.copysign(1, offset), abs(offset) / width)
    return sized(wall.build, {"top": Size(round_up(basis.cover + 20), 0.25 * width, "ABT")})


@dataclass
class _Wall:
    """The load is `e` widths from the axis, on the side that is `way` along x. Stations are measured as `e` is."""

    basis: DesignBasis
    width: float
    cases: Cases
    plate: Plate
    way: float
    e: float

    def build(self, top: float) -> Model:
        """The model with its top nodes so far below the top."""
        width, e, length = self.width, self.e, self.plate.length
        height = 1.2 * width + top
        model = self.basis.rectangle(-width / 2, width / 2, height)
        upper, lower = height - top, height - top - width / 2
        if e <= _FORKS:
            half = 0.0 if e < 1e-9 else (math.sqrt(1 + 36 * e * e) - 1) / (12 * e)  # where half of the load has passed
            for head, foot, side, strip in (("A", "C", -1, (-0.5, half)), ("B", "D", 1, (half, 0.5))):
                self._add_load(model, head, e + side * length / width / 4, upper, 0.5)
                self._add_column(model, foot, self._centre(*strip), lower, "strut")
                model.add_member(head, foot, kind="strut")
            model.add_member("A", "B")
            model.add_member("C", "D", kind="tie", width=0.4 * width)
        else:
            neutral = -1 / (12 * e)
            paired = 2 * neutral + 0.5  # the compression up to here balances the tension
            turn, edge = self._centre(neutral, paired), -0.5 + (self.basis.cover + 20) / width
            self._add_load(model, "A", e, upper, 1.0)
            self._add_column(model, "D", self._centre(paired, 0.5), lower, "strut")
            self._add_column(model, "C", turn if e > 0.25 else max(turn, -0.2), lower, "strut")
            self._add_column(model, "T", max(self._centre(-0.5, neutral), edge), upper, "tie")
            for start, end in ("AD", "TC", "CD"):
                model.add_member(start, end, kind="strut")
            model.add_member("T", "A", kind="tie")
        return model

    def _force(self, x: float) -> float:
        """The part of the load that the linear stress carries from the far edge to a station."""
        return x + 0.5 + 6 * self.e * (x * x - 0.25)

    def _centre(self, start: float, end: float) -> float:
        """The station of the stress's resultant between two others."""
        return ((end**2 - start**2) / 2 + 4 * self.e * (end**3 - start**3)) / (self._force(end) - self._force(start))

    def _add_column(self, model: Model, name: str, x: float, y: float, kind: str) -> None:
        model.add_node(name, self.way * x * self.width, y)
        model.add_node(name.lower(), self.way * x * self.width, 0)
        model.add_member(name, name.lower(), kind=kind)
        model.add_support(name.lower(), "y", cut=True)

    def _add_load(self, model: Model, name: str, x: float, y: float, share: float) -> None:
        model.add_node(name, self.way * x * self.width, y, move="y" if self.e <= _FORKS else None)
        plate = self.plate._replace(length=share * self.plate.length)
        for case, value in self.cases.items():
            model.add_load(name, fy=-share * value, plate=plate, case=case)
