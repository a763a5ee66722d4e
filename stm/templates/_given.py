"""Reading a template's arguments."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from .._base.errors import ModelError
from .._base.rounding import round_up
from .._base.text import num
from .._base.values import nearest, number, shown, text, within
from .._model.model import Model
from .._model.options import SETTING_KEYS
from .._model.parts import Plate, plate_of
from ..codes import BarEnd, StrutState
from ..codes._registry import resolve

Loads: TypeAlias = float | Mapping[str, float]
Cases: TypeAlias = dict[str | None, float]


def length(value: Any, name: str) -> float:
    """A dimension of the concrete."""
    return within(value, name, 20, 200_000, "mm")


def in_range(value: Any, name: str, low: float, high: float, remedy: str = "", *, unit: str = " mm") -> float:
    """A length, or with no `unit` a ratio, within what a template can model."""
    size = number(value, name)
    if not low - 1e-9 * abs(low) <= size <= high + 1e-9 * abs(high):
        raise ModelError(
            f"{name} is {num(size)}{unit}, and the template takes {num(low)}{unit} to {num(high)}{unit}: "
            f"{remedy or 'change it, or build the model yourself'}."
        )
    return size


def depth_of(effective_depth: Any, height: float, least: float = 0.5) -> float:
    """An effective depth that was given. `least` is a part of the height."""
    return in_range(length(effective_depth, "effective_depth"), "effective_depth", least * height, height - 5)


def cases_of(value: Any, name: str, *, optional: bool = False) -> Cases:
    """A load by case; None is the case of a design value."""
    given: dict[Any, Any] = {None: value}
    if isinstance(value, Mapping):
        given = {text(case, f"A case of {name}"): part for case, part in value.items()}
    cases: Cases = {case: number(part, name) for case, part in given.items()}
    if any(part < 0 for part in cases.values()) or not (optional or any(cases.values())):
        raise ModelError(
            f"{name} is {shown(value)}: give its size as a positive number. The template sets its direction."
        )
    return {case: part for case, part in cases.items() if part}


class DesignBasis:
    """The settings that pass through a template, and the first guesses that follow from them."""

    def __init__(self, title: str, structure: str, thickness: float, settings: Mapping[str, Any]) -> None:
        allowed = [key for key in SETTING_KEYS if key not in ("outline", "thickness", "shares")]
        for key in settings:
            if key not in allowed:
                raise ModelError(f"The {title.lower()} has no argument {key!r}: leave it out.{nearest(key, allowed)}")
        self._settings = {"name": title, "structure": structure, **settings, "thickness": thickness}
        model = Model(**{**self._settings, "openings": ()})
        self.code, self.concrete, self.steel, self.cover = resolve(model.code), model.concrete, model.steel, model.cover
        self.thickness = float(thickness)

    def model(self, outline: Any) -> Model:
        """An empty model in an outline."""
        return Model(**self._settings, outline=outline)

    def rectangle(self, left: float, right: float, height: float) -> Model:
        """An empty model in a rectangle that stands on y = 0."""
        return self.model([(left, 0), (right, 0), (right, height), (left, height)])

    def factored(self, cases: Cases) -> float:
        """The largest design value of a load, as a guide to sizes."""
        combinations = self.code.combinations([case for case in cases if case in ("G", "Q")])
        totals = [sum(c.factor(case) * part for case, part in cases.items()) for c in combinations if c.ultimate]
        return max([sum(cases.values()), *totals])

    def plate(self, given: Any, name: str, force: float, otherwise: float) -> Plate:
        """The plate that was given, or one on which a force bears at a bottle strut's strength."""
        if plate := plate_of(given, name):
            return plate
        if self.concrete is None:
            return Plate(max(round_up(otherwise, 10), 100.0))
        strength = self.code.strut_limit(self.concrete, StrutState(shape="bottle", tie_angle=27.0)).value
        return Plate(max(round_up(1050 * force / (strength * self.thickness), 10), 100.0))

    def straight_length(self, diameter: float, pressure: float) -> float:
        """About the length that anchors a straight bar in good bond, mm."""
        if self.concrete is None or self.steel is None:
            return 25 * diameter
        stress = 0.9 * self.code.tie_strength(self.steel).value
        bar = BarEnd(
            diameter=diameter,
            stress=stress,
            fyk=self.steel.fyk,
            shape="straight",
            good_bond=True,
            cover=self.cover,
            gap=2 * diameter,
            pressure=pressure,
        )
        rule = self.code.anchorage_length(self.concrete, bar)
        return rule.value if rule else 25 * diameter


def tie_steel(area: float | None, bars: str | None) -> dict[str, Any]:
    """The options of a main tie."""
    return {"kind": "tie", "area": area, "bars": bars}
