"""A concentrated force that spreads into a member (Bosc, figures 4 and 10)."""

import math
from typing import Any

from .._base.rounding import round_up
from .._base.values import number
from .._model.model import Model
from .._model.parts import PlateLike
from ._given import Blank, Cases, Loads, cases_of, in_range, length, plate_size
from ._sizing import Size, sized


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
    """
    blank = Blank("Spreading force", "wall", thickness, settings)
    width, cases = length(width, "width"), cases_of(load, "load")
    in_range(width, "width", 8 * blank.cover + 60, 200_000, "mm")
    plate = blank.plate(load_plate, "the load", blank.factored(cases), 0.25 * width)
    in_range(plate.length, "The load plate", 5, 0.8 * width, "mm", "shorten it, or thicken the member")
    limit = min((width - plate.length) / 2, 0.42 * width)
    offset = in_range(
        number(eccentricity, "eccentricity"), "eccentricity", -limit, limit, "mm", "keep the plate on the member"
    )
    way, e = math.copysign(1, offset), abs(offset) / width

    def force(x: float) -> float:
        """The part of the load that the linear stress carries from the far edge to x, in widths from the axis."""
        return x + 0.5 + 6 * e * (x * x - 0.25)

    def centre(start: float, end: float) -> float:
        return ((end**2 - start**2) / 2 + 4 * e * (end**3 - start**3)) / (force(end) - force(start))

    def build(top: float) -> Model:
        height = 1.2 * width + top
        model = blank.model([(-width / 2, 0), (width / 2, 0), (width / 2, height), (-width / 2, height)])
        upper, lower = height - top, height - top - width / 2

        def column(name: str, x: float, y: float, kind: str) -> None:
            model.add_node(name, way * x * width, y)
            model.add_node(name.lower(), way * x * width, 0)
            model.add_member(name, name.lower(), kind=kind)
            model.add_support(name.lower(), "y", cut=True)

        def loaded(name: str, x: float, shares: Cases, size: float) -> None:
            model.add_node(name, way * x * width, upper, move="y" if e <= 0.18 else None)
            for case, value in shares.items():
                model.add_load(name, fy=-value, plate=plate_size(plate._replace(length=size)), case=case)

        if e <= 0.18:
            half = 0.0 if e < 1e-9 else (math.sqrt(1 + 36 * e * e) - 1) / (12 * e)  # where half of the load has passed
            for head, foot, side, strip in (("A", "C", -1, (-0.5, half)), ("B", "D", 1, (half, 0.5))):
                loaded(
                    head,
                    e + side * plate.length / width / 4,
                    {case: v / 2 for case, v in cases.items()},
                    plate.length / 2,
                )
                column(foot, centre(*strip), lower, "strut")
                model.add_member(head, foot, kind="strut")
            model.add_member("A", "B")
            model.add_member("C", "D", kind="tie", width=0.4 * width)
        else:
            neutral = -1 / (12 * e)
            paired = 2 * neutral + 0.5  # the compression up to here balances the tension
            loaded("A", e, cases, plate.length)
            column("D", centre(paired, 0.5), lower, "strut")
            column("C", centre(neutral, paired) if e > 0.25 else max(centre(neutral, paired), -0.2), lower, "strut")
            column("T", max(centre(-0.5, neutral), -0.5 + (blank.cover + 20) / width), upper, "tie")
            for start, end in ("AD", "TC", "CD"):
                model.add_member(start, end, kind="strut")
            model.add_member("T", "A", kind="tie")
        return model

    return sized(build, {"top": Size(round_up(blank.cover + 20), 0.25 * width, "ABT")})
