"""Corbels on one side of a column or on both."""

import math
from typing import Any

from .._base.rounding import round_up
from .._base.text import num
from .._base.values import flag, number
from .._design.check import check
from .._layout.optimise import optimised
from .._model.model import Model
from .._model.notes import annotate
from .._model.parts import PlateLike
from ._given import Blank, Loads, cases_of, in_range, length, plate_size, tie_steel
from ._sizing import Size, fixed, sized

_STEEPEST = 2.5  # tan θ of the strut (EN 1992-1-1:2004, J.3(1))


def corbel(
    *,
    shear_span: float,
    height: float,
    thickness: float,
    column_width: float,
    load: Loads,
    horizontal: Loads = 0.0,
    load_plate: PlateLike | None = None,
    projection: float | None = None,
    tip_height: float | None = None,
    effective_depth: float | None = None,
    area: float | None = None,
    bars: str | None = None,
    links: str | None = None,
    double: bool = False,
    **settings: Any,
) -> Model:
    """A corbel whose load at A goes down a strut to B in the column. Its soffit meets the column's face at (0, 0).

    The tie of a single corbel is anchored from the column's near bars, at T. The column itself, with the moment that
    the corbel puts into it, is not designed.

    Args:
        shear_span: from the column's face to the middle of the plate; up to the effective depth.
        height: at the column's face.
        thickness: of the corbel.
        column_width: in the plane of the corbel.
        load: downward.
        horizontal: outward, on top of the plate.
        load_plate: by default, what the load needs.
        projection: from the column's face to the tip; by default, what the anchorage needs.
        tip_height: at the tip, for a sloping soffit beyond the plate; by default `height`.
        effective_depth: from the soffit to the main tie; by default, what the tie's node needs.
        area: of the main tie, mm².
        bars: of the main tie.
        links: the legs of the closed links, such as "6x10"; by default they are chosen.
        double: the same corbel and loads on the other side too.
        **settings: the arguments of `Model`.
    """
    blank = Blank("Double corbel" if flag(double, "double") else "Corbel", "corbel", thickness, settings)
    span, height, column = (
        length(shear_span, "shear_span"),
        length(height, "height"),
        length(column_width, "column_width"),
    )
    down, out = cases_of(load, "load"), cases_of(horizontal, "horizontal", optional=True)
    lean = in_range(blank.factored(out) / blank.factored(down), "horizontal / load", 0, 1)
    lean = max(lean, sum(out.values()) / sum(down.values()))
    plate = blank.plate(load_plate, "the load", blank.factored(down), 0.6 * span)
    in_range(column, "column_width", 4 * blank.cover + 40, 200_000, "mm")
    high = Size(min(round_up(blank.cover + 15), 0.3 * height), 0.3 * height, "Aa")
    if effective_depth is not None:
        depth = in_range(length(effective_depth, "effective_depth"), "effective_depth", height / 2, height - 5, "mm")
        high = fixed(height - depth)
    nominal = 0.9 * height if effective_depth is None else effective_depth
    in_range(
        span,
        "shear_span",
        plate.length / 2,
        nominal,
        "mm",
        "keep the plate off the column, and model a longer arm as a beam",
    )
    least = span + lean * high.most + plate.length / 2
    if projection is None:
        start = round_up(least + blank.cover + 50, 10)
        reach = Size(start, start + max(height, 600), ends="Aa")
    else:
        reach = fixed(in_range(number(projection, "projection"), "projection", span + plate.length / 2, 200_000, "mm"))
    tip = (
        height
        if tip_height is None
        else in_range(length(tip_height, "tip_height"), "tip_height", height / 2, height, "mm")
    )

    def build(high: float, inset: float, reach: float) -> Model:
        half = [(0, -column), (0, 0), (reach, height - tip), (reach, height), (0, height), (0, height + column / 2)]
        back = [(-column - x, y) for x, y in half] if double else [(-column, -column), (-column, height + column / 2)]
        model = blank.model([*half, *back[::-1]])
        # The force acts on top of the plate, and the node lies where its line of action meets the tie.
        x, level = span + lean * high, height - high
        # Equal stress in the column's strut and across it, unless that makes the strut steeper than it may be.
        rise = max(min(inset * (x + inset) / level, level / 3), level - _STEEPEST * (x + inset))
        sides = [("A", "B", "C", 1.0, 0.0), ("a", "b", "c", -1.0, -column)][: 1 + double]
        for tip_node, root, foot, way, face in sides:
            # The bounds keep an optimised strut within that steepness too.
            nearest = inset if level > _STEEPEST * x else 0.0
            inner = sorted((face - way * nearest, face - way * column / (2 if double else 1)))
            model.add_node(tip_node, face + way * x, level, corbel_face=face, corbel_links=links)
            move = {"x": (inner[0], inner[1]), "y": (max(level - _STEEPEST * (x + nearest), 0.0), level)}
            model.add_node(root, face - way * inset, rise, move=move, concentrated=True)
            model.add_node(foot, face - way * inset, -column, move="x")
            model.add_member(tip_node, root, kind="strut")
            model.add_member(root, foot, kind="strut")
            model.add_support(foot, "y", cut=True)
            for case in dict.fromkeys([*down, *out]):
                force = {"fx": way * out.get(case, 0.0), "fy": -down.get(case, 0.0)}
                model.add_load(tip_node, fx=force["fx"], fy=force["fy"], plate=plate_size(plate), case=case)
        if double:
            model.add_member("A", "a", width=2 * high, **tie_steel(area, bars))
            model.add_member("B", "b", kind="strut")
        else:
            model.add_node("T", -min(blank.cover + 20, column / 4), level)
            model.add_member("A", "T", width=2 * high, anchorage={"T": "bend"}, **tie_steel(area, bars))
            for name in "TB":
                model.add_support(name, "x", cut=True)
        return model

    inset = Size(15.0 if blank.concrete else column / 8, column / (4 if double else 2), "BbCc")
    patterned = ["Both corbels carry the variable load: on one alone it needs a single corbel's model too."]
    model = sized(build, {"high": high, "inset": inset, "reach": reach}, patterned * (double and "Q" in down))
    if check(model).verdict == "fail":
        # In a narrow column, the node there may have just one good place.
        moved, _ = optimised(model, "energy", 20, "elastic")
        if check(moved).verdict != "fail":
            annotate(moved.graph, model.warnings)
            model = moved
    (ax, ay), (bx, by) = model.position("A"), model.position("B")
    if ay - by < ax - bx:
        angle = math.degrees(math.atan2(ay - by, ax - bx))
        note = f"The strut is at {num(angle, 3)} degrees, flatter than the 45 of a corbel's model: deepen the corbel."
        annotate(model.graph, (*model.warnings, note))
    return model
