"""Refined models: a bottle strut as a sub-truss with secondary ties (Bosc, figure 8)."""

import math
import warnings
from collections.abc import Iterable

import shapely

from .._analysis.loading import Loading
from .._analysis.solve import solutions
from .._analysis.truss import truss_of
from .._base.boundary import Vector, along, left
from .._base.errors import ModelError, ModelWarning
from .._base.text import label
from .._base.values import instance, sequence, shown
from .._design.basis import Basis
from .._design.check import check, design_of
from .._design.detailed import Detailed
from .._design.detailing.choose import choose
from .._design.geometry.bottles import SPREAD, Bottle
from .._model.model import Model
from .._model.notes import annotate
from .._model.parts import Name
from ..codes._registry import resolve
from .existing import flattened
from .trials import with_carriers_fixed

_LEAST_SLOPE = 0.02  # a strut that spreads less than this has no tension worth a tie


def refine(model: Model, struts: Iterable[tuple[Name, Name]] | None = None) -> Model:
    """A copy of a 2D model with bottle struts replaced by their sub-trusses.

    Each forks at both ends into two struts, held by a secondary tie across it. The fork is as wide as makes that tie
    carry the transverse tension that the code gives.

    Args:
        model: with what sets its struts' widths: the outline, and the plates.
        struts: pairs of node names; by default every bottle strut that has room to spread.

    Returns:
        The refined model. If it fails where the simple one did not, its `warnings` say so.
    """
    model = flattened(with_carriers_fixed(instance(model, "The model", Model, "an stm.Model")))
    if model.dimensions != 2 or model.outline is None:
        raise ModelError("Only a 2D model with an outline can be refined: the outline sets how far its struts spread.")
    if model.self_weight and model.self_weight.nodes is None:
        weight = model.self_weight
        model.add_self_weight(
            unit_weight=weight.unit_weight, case=weight.case, nodes=[n for n, d in model.graph.degree if d]
        )
    detailed = choose(Basis(solutions(Loading(truss_of(model)))))
    bottles = _bottles(detailed)
    wanted = list(bottles)
    if struts is not None:
        wanted = []
        for pair in sequence(struts, "The struts", "a list of pairs of nodes, such as [('A', 'C')]"):
            if not isinstance(pair, (tuple, list)) or len(pair) != 2:
                raise ModelError(f"A strut to refine is {shown(pair)}: give a pair of nodes, such as ('A', 'C').")
            model._member(*pair)
            if frozenset(pair) not in bottles:
                raise ModelError(
                    f"Member {label(tuple(pair))} is not a bottle strut with room to spread: leave it out."
                )
            wanted.append(frozenset(pair))
    if not wanted and (code := resolve(model.code)).bursting_by_mesh:
        raise ModelError(f"{code.title} has no rule for bursting, and relies on its mesh: refine to a Eurocode.")
    if not wanted:
        raise ModelError("The model has no bottle strut with room to spread: there is nothing to refine.")
    before = design_of(detailed)
    for ends in dict.fromkeys(wanted):
        _replace(model, bottles[ends])
    after = check(model)
    if before.verdict != "fail" and after.verdict == "fail" and after.governing:
        doubt = (
            f"The refined model fails where the simple one did not: {after.governing.title}. Refine only long struts "
            "with room beside them, or keep the simple model, whose mesh carries the same tension."
        )
        annotate(model.graph, [doubt])
        warnings.warn(doubt, ModelWarning, stacklevel=2)
    return model


def _slope(bottle: Bottle) -> float:
    """How steeply each half of the force must leave the axis for the tie to carry the code's tension."""
    return 2 * bottle.tension / bottle.strut.force


def _bottles(detailed: Detailed) -> dict[frozenset[Name], Bottle]:
    """The struts that spread, each under the combination that loads it most. One that is ever pulled is left alone."""
    basis = detailed.basis
    bottles = (bottle for geometry in detailed.geometries for bottle in geometry.bottles.values())
    return {
        frozenset(basis.pairs[bottle.strut.member]): bottle
        for bottle in sorted(bottles, key=lambda bottle: bottle.strut.force)
        if bottle.strut.member not in detailed.tie_of and _slope(bottle) > _LEAST_SLOPE
        if basis.room.contains(shapely.multipoints(_forks(bottle)).convex_hull.buffer(basis.cover))
    }


def _forks(bottle: Bottle) -> list[Vector]:
    """The four new nodes: left and right near the strut's first end, then near its second."""
    origin, direction, length = bottle.strut.basis.axes[bottle.strut.member]
    spread = max(part.length for part in bottle.ends)
    return [
        along(along(origin, direction, station), left(direction), side * _slope(bottle) * spread / 2)
        for station in (spread / 2, length - spread / 2)
        for side in (1, -1)
    ]


def _replace(model: Model, bottle: Bottle) -> None:
    basis, member = bottle.strut.basis, bottle.strut.member
    start, end = basis.pairs[member]
    options = basis.truss.options[member]
    if options.force is not None:
        raise ModelError(
            f"The force in {label((start, end))} is prescribed: prescribe another member's before refining it."
        )
    spread = max(part.length for part in bottle.ends)
    model.remove_member(start, end)
    parts = options.parts
    rows, points = [], _forks(bottle)
    for row in (0, 1):
        names = []
        for count in (2 * row + 1, 2 * row + 2):
            name = f"{start}{end}{count}"
            while name in model.graph:
                name += "'"
            model.add_node(name, *points[count - 1])
            model.add_member((start, end)[row], name, kind="strut", parts=parts)
            names.append(name)
        model.add_member(*names, kind="tie", width=max(math.floor(SPREAD * spread), 5), parts=parts)
        rows.append(names)
    for pair in zip(*rows, strict=True):
        model.add_member(*pair, kind="strut", parts=parts)
