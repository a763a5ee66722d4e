"""The inputs that models, sections and beams share, and numbers for the cells of tables."""

import dataclasses

from .._base.errors import ModelError
from .._base.materials import Concrete, Steel
from .._base.text import num
from .._drawing.inline import inline_svg
from ..units import Units
from .note import Block, Figure

_PARAMETER_UNITS = {"w_max": "mm", "mesh_area": "mm²/m"}


def cell(value: float | None, unit: str, units: Units) -> str:
    """A value in the library's `unit`, converted, for a column whose heading names the unit."""
    return "" if value is None else num(value / units.factor(unit))


def heading(name: str, unit: str, units: Units) -> str:
    """Such a heading."""
    return f"{name} ({units.symbol(unit)})"


def concrete_text(concrete: Concrete | None, units: Units) -> str:
    """Its strength and its aggregate."""
    if concrete is None:
        return "not given"
    return f"fck = {units.format(concrete.fck, 'MPa')}, aggregate {units.format(concrete.aggregate, 'mm')}"


def steel_text(steel: Steel | None, units: Units) -> str:
    """Its strength, its modulus and any hardening."""
    if steel is None:
        return "not given"
    more = [f"{name} = {num(value)}" for name, value in (("k", steel.k), ("εuk", steel.eps_uk)) if value]
    return ", ".join([f"fyk = {units.format(steel.fyk, 'MPa')}", f"Es = {units.format(steel.Es, 'MPa')}", *more])


def parameters_of(code: object, units: Units) -> str:
    """The parameters of a design code, by the names under which they are given; empty if it tells of none."""
    names = [field.name for field in dataclasses.fields(code)] if dataclasses.is_dataclass(code) else []
    words = []
    for name in names:
        value = getattr(code, name)
        if isinstance(value, bool):
            words.append(f"{name} = {'yes' if value else 'no'}")
        elif isinstance(value, int | float):
            words.append(f"{name} = {units.format(value, _PARAMETER_UNITS.get(name, ''))}")
        elif isinstance(value, str):
            words.append(f"{name} = {value}")
    kept_together = (word.replace(" ", "\xa0") for word in words if not word.startswith("_"))
    return f"Parameters of the code: {', '.join(kept_together)}." if words else ""


def figure_of(thing: object, caption: str, *, parts: bool = False, extents: bool = False) -> Block:
    """The picture of a thing, or why there is none."""
    try:
        return Figure(inline_svg(thing, parts=parts, extents=extents), caption)
    except ModelError as error:
        return f"{caption} It cannot be drawn. {error}"
