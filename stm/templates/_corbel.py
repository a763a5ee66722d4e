"""Corbels on one side of a column or on both."""

import math
from dataclasses import dataclass
from typing import Any

from .._base.rounding import round_up
from .._base.text import num
from .._base.values import flag
from .._design.check import check
from .._layout.optimise import optimised
from .._model.model import Model
from .._model.notes import annotate
from .._model.parts import Plate, PlateLike
from ._given import Cases, DesignBasis, Loads, cases_of, depth_of, in_range, length, tie_steel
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

    Returns:
        A model with its outline, truss, supports and loads, ready for `check`.

    Examples:
        >>> corbel = stm.templates.corbel(shear_span=200, height=500, thickness=400, column_width=400, load=600)
        >>> round(stm.solve(corbel).forces["B", "C"])  # the column takes the whole load
        -600
    """
    basis = DesignBasis("Double corbel" if flag(double, "double") else "Corbel", "corbel", thickness, settings)
    span, height = length(shear_span, "shear_span"), length(height, "height")
    column = length(column_width, "column_width")
    down, out = cases_of(load, "load"), cases_of(horizontal, "horizontal", optional=True)
    lean = in_range(basis.factored(out) / basis.factored(down), "horizontal / load", 0, 1, unit="")
    lean = max(lean, sum(out.values()) / sum(down.values()))
    plate = basis.plate(load_plate, "the load", basis.factored(down), 0.6 * span)
    in_range(column, "column_width", 4 * basis.cover + 40, 200_000)
    high, depth = Size(min(round_up(basis.cover + 15), 0.3 * height), 0.3 * height, "Aa"), 0.9 * height
    if effective_depth is not None:
        depth = depth_of(effective_depth, height)
        high = fixed(height - depth)
    remedy = "keep the plate off the column, and model a longer arm as a beam"
    in_range(span, "shear_span", plate.length / 2, depth, remedy)
    if projection is None:
        start = round_up(span + lean * high.most + plate.length / 2 + basis.cover + 50, 10)
        reach = Size(start, start + max(height, 600), ends="Aa")
    else:
        reach = fixed(in_range(projection, "projection", span + plate.length / 2, 200_000))
    tip = height if tip_height is None else in_range(length(tip_height, "tip_height"), "tip_height", height / 2, height)
    inset = Size(15.0 if basis.concrete else column / 8, column / (4 if double else 2), "BbCc")

    shape = _Corbel(basis, span, height, tip, column, down, out, lean, plate, tie_steel(area, bars), links, double)
    patterned = ["Both corbels carry the variable load: on one alone it needs a single corbel's model too."]
    notes = patterned if double and "Q" in down else []
    return _finished(sized(shape.build, {"high": high, "inset": inset, "reach": reach}, notes))


@dataclass
class _Corbel:
    """What was given. `lean` is the horizontal force over the vertical one."""

    basis: DesignBasis
    span: float
    height: float
    tip: float
    column: float
    down: Cases
    out: Cases
    lean: float
    plate: Plate
    tie: dict[str, Any]
    links: str | None
    double: bool

    def build(self, high: float, inset: float, reach: float) -> Model:
        """The model with its tie `high` below the top, B `inset` from the column's face, and its tip at `reach`."""
        column, height, level = self.column, self.height, self.height - high
        top = height + column / 2
        half = [(0, -column), (0, 0), (reach, height - self.tip), (reach, height), (0, height), (0, top)]
        back = [(-column - x, y) for x, y in half] if self.double else [(-column, -column), (-column, top)]
        model = self.basis.model([*half, *back[::-1]])
        self._add_side(model, "ABC", 1.0, 0.0, high, inset)
        if self.double:
            self._add_side(model, "abc", -1.0, -column, high, inset)
            model.add_member("A", "a", width=2 * high, **self.tie)
            model.add_member("B", "b", kind="strut")
        else:
            model.add_node("T", -min(self.basis.cover + 20, column / 4), level)
            model.add_member("A", "T", width=2 * high, anchorage={"T": "bend"}, **self.tie)
            for name in "TB":
                model.add_support(name, "x", cut=True)
        return model

    def _add_side(self, model: Model, names: str, way: float, face: float, high: float, inset: float) -> None:
        """The loaded node, the node in the column and its foot, on the side of a face that is `way` along x."""
        loaded, root, foot = names[0], names[1], names[2]
        # The force acts on top of the plate, and the node lies where its line of action meets the tie.
        x, level = self.span + self.lean * high, self.height - high
        # Equal stress in the column's strut and across it, unless that makes the strut steeper than it may be.
        rise = max(min(inset * (x + inset) / level, level / 3), level - _STEEPEST * (x + inset))
        # The bounds keep an optimised strut within that steepness too.
        nearest = inset if level > _STEEPEST * x else 0.0
        inner = sorted((face - way * nearest, face - way * self.column / (2 if self.double else 1)))
        move = {"x": (inner[0], inner[1]), "y": (max(level - _STEEPEST * (x + nearest), 0.0), level)}
        model.add_node(loaded, face + way * x, level, corbel_face=face, corbel_links=self.links)
        model.add_node(root, face - way * inset, rise, move=move, concentrated=True)
        model.add_node(foot, face - way * inset, -self.column, move="x")
        model.add_member(loaded, root, kind="strut")
        model.add_member(root, foot, kind="strut")
        model.add_support(foot, "y", cut=True)
        for case in dict.fromkeys([*self.down, *self.out]):
            fx, fy = way * self.out.get(case, 0.0), -self.down.get(case, 0.0)
            model.add_load(loaded, fx=fx, fy=fy, plate=self.plate, case=case)


def _finished(model: Model) -> Model:
    """The model with B moved if only that makes it pass, and with a warning if its strut is flat."""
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
