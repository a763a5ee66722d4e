"""The inputs that models, sections and beams share, and numbers for the cells of tables."""

import dataclasses
from collections.abc import Collection

from .._base.errors import ModelError
from .._base.materials import Concrete, Steel
from .._base.text import num
from .._drawing.inline import inline_svg, size_of
from ..codes import EC2_2004, Code
from ..units import Units
from .note import Block, Figure, Items

_PAGES = (496.0, 620.0), (690.0, 425.0)  # points for a drawing, upright and in landscape
_LEGIBLE = 0.68  # of a drawing's own size
_PARAMETER_UNITS = {"w_max": "mm", "mesh_area": "mm²/m"}


def cell(value: float | None, unit: str, units: Units) -> str:
    """A value in the library's `unit`, converted, for a column whose heading names the unit."""
    return "" if value is None else num(value / units.factor(unit))


def heading(name: str, unit: str, units: Units) -> str:
    """A column's heading, with the unit of its cells."""
    return f"{name} ({units.symbol(unit)})"


def _joined(phrases: list[str]) -> str:
    """A list that breaks only between its items."""
    return ", ".join(phrase.replace(" ", "\xa0") for phrase in phrases)


def concrete_text(concrete: Concrete | None, units: Units, symbol: str = "fck") -> str:
    """Its strength and its aggregate."""
    if concrete is None:
        return "not given"
    return f"{symbol} = {units.format(concrete.fck, 'MPa')}, aggregate {units.format(concrete.aggregate, 'mm')}"


def steel_text(steel: Steel | None, units: Units, symbol: str = "fyk") -> str:
    """Its strength, its modulus and any hardening."""
    if steel is None:
        return "not given"
    more = [f"{name} = {num(value)}" for name, value in (("k", steel.k), ("εuk", steel.eps_uk)) if value]
    return _joined([f"{symbol} = {units.format(steel.fyk, 'MPa')}", f"Es = {units.format(steel.Es, 'MPa')}", *more])


def parameters_of(code: object, units: Units, *, only: Collection[str] | None = None) -> str:
    """The parameters of a design code, by the names under which they are given; empty if it tells of none."""
    names = [field.name for field in dataclasses.fields(code)] if dataclasses.is_dataclass(code) else []
    words = []
    for name in (name for name in names if name[0] != "_" and (only is None or name in only)):
        value = getattr(code, name)
        if isinstance(value, bool):
            words.append(f"{name} = {'yes' if value else 'no'}")
        elif isinstance(value, int | float):
            words.append(f"{name} = {units.format(value, _PARAMETER_UNITS.get(name, ''))}")
        elif isinstance(value, str):
            words.append(f"{name} = {value}")
    return f"Parameters of the code: {_joined(words)}." if words else ""


def strengths_of(code: object, concrete: Concrete | None, steel: Steel | None, units: Units) -> Items:
    """Where the design strengths come from that the checks' formulas take as known."""
    lines = []
    if isinstance(code, EC2_2004) and concrete:
        fck, fctm, fcd, fctd = (
            units.format(stress, "MPa")
            for stress in (concrete.fck, concrete.fctm, code.fcd(concrete), code.fctd(concrete))
        )
        gamma = num(code.gamma_c)
        lines.append(f"fcd = αcc·fck/γc = {num(code.alpha_cc)} × {fck} / {gamma} = {fcd} [eq. 3.15]")
        lines.append(f"fctd = αct·0.7·fctm/γc = {num(code.alpha_ct)} × 0.7 × {fctm} / {gamma} = {fctd} [eq. 3.16]")
        if code.nu is None:
            lines.append(f"ν' = 1 − {fck} / {units.format(250, 'MPa')} = {num(code.nu_prime(concrete))} [eq. 6.57N]")
    if isinstance(code, Code) and steel:
        lines.append(units.restate(code.tie_strength(steel).formula))
    return Items("Design strengths", lines)


def figure_of(
    thing: object, caption: str, *, parts: bool = False, height: float | None = None, upright: bool = False
) -> Block:
    """The picture of a thing, or why there is none. Unless it is to stay `upright`, a broad one is turned."""
    try:
        svg = inline_svg(thing, parts=parts, height=height)
    except ModelError as error:
        return f"{caption} It cannot be drawn. {error}"
    across, down = size_of(svg)
    straight, turned = (min(x / across, y / down, 1.0) for x, y in _PAGES)
    return Figure(svg, caption, wide=not upright and straight < _LEGIBLE and turned > 1.2 * straight)
