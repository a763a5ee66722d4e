"""What thickness or plates would make a failing layout pass. Each cure is checked before it is named."""

import math
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial

from ..._base.errors import ModelError
from ..._base.record import ratio_in
from ..._base.text import listed, num
from ..._design.check import check
from ..._design.checks.parts import Part
from ..._design.result import Design
from ..._model.model import Model
from ..._model.parts import Name, Plate

_FACTORS = (1.05, 1.1, 1.2, 1.35, 1.5, 1.75, 2.0, 2.5, 3.0, 4.0)


def failure_of(design: Design) -> str:
    """Which check fails, and what would cure it."""
    worst, model = design.governing, design.model
    assert worst is not None
    # A plate that overhangs takes its node and struts out with it, and is the thing to mend.
    seats = (r for r in design.checks if r.status == "fail" and r.part == Part.SEAT)
    if seat := next(seats, None):
        return f"No layout can pass while the plate at {seat.element} is not all on the concrete. {seat.formula}."
    ratio = ratio_in(" at {}", worst)
    said = f"No layout was found that passes. In the best, {worst.title} fails{ratio}. {worst.formula.rstrip('.')}."
    failing = [record.element for record in design.checks if record.status == "fail"]
    at_fault = {name for element in failing for name in (element, *(element if isinstance(element, tuple) else ()))}
    plated = list(dict.fromkeys(name for name, _ in _all_plates(model, list(model.graph)) if name in at_fault))
    cures = []
    if plated and (longer := _least(partial(_with_plates, model, plated))):
        cures.append(_plates(longer, plated))
    if model.thickness and (thicker := _least(partial(_thicker, model))):
        cures.append(_thickness(model, thicker))
    if model.thickness and plated and not cures:
        for longer_by in (1.25, 1.5, 2.0):
            if both := _least(partial(_thicker, _with_plates(model, plated, longer_by))):
                cures.append(f"{_thickness(model, both)}, with {_plates(both, plated)}")
                break
    if not cures:
        return (
            f"{said} Neither four times the thickness nor longer plates cure this layout: give the concrete more room "
            "there, or try other `ties`."
        )
    return f"{said} This layout would hold with {', or with '.join(cures)}."


def _least(changed: Callable[[float], Model]) -> Model | None:
    """The least change at which nothing fails."""
    for factor in _FACTORS:
        try:
            model = changed(factor)
            if check(model).verdict != "fail":
                return model
        except ModelError:
            continue
    return None


def _rounded(length: float) -> float:
    return 10.0 * math.ceil(length / 10 - 1e-9)


def _replated(model: Model, names: Collection[Name], change: Callable[[Plate], Plate]) -> Model:
    model = model.copy()
    for name in names:
        data = model.graph.nodes[name]
        if "support" in data and data["support"].plate:
            data["support"] = replace(data["support"], plate=change(data["support"].plate))
        if "loads" in data:
            data["loads"] = tuple(replace(load, plate=load.plate and change(load.plate)) for load in data["loads"])
    return model


def _with_plates(model: Model, names: Collection[Name], factor: float) -> Model:
    return _replated(model, names, lambda plate: plate._replace(length=_rounded(plate.length * factor)))


def _thicker(model: Model, factor: float) -> Model:
    """Plates that have a width of their own widen in step."""
    old = model.thickness or 0.0
    new = _rounded(old * factor)
    thicker = _replated(model, list(model.graph), lambda p: p._replace(width=p.width and p.width * new / old))
    thicker.thickness = new
    return thicker


def _all_plates(model: Model, names: Collection[Name]) -> list[tuple[Name, Plate]]:
    items = [(name, item) for name in names for item in (model.supports.get(name), *model.loads.get(name, ()))]
    return list(dict.fromkeys((name, item.plate) for name, item in items if item and item.plate))


def _plates(model: Model, names: Collection[Name]) -> str:
    return listed(f"a plate {num(plate.length)} mm long at {name}" for name, plate in _all_plates(model, names))


def _thickness(model: Model, thicker: Model) -> str:
    widened = any(plate.width for _, plate in _all_plates(model, list(model.graph)))
    return f"a thickness of {num(thicker.thickness or 0.0)} mm" + " (the plates widened in step)" * widened
