"""What the user may say about a drawing."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..._base.errors import ModelError
from ..._base.values import nearest, sequence, shown, text, within
from ...units import Units

ROLES = ("outline", "openings", "truss", "struts", "ties", "nodes")
KEYS = (*ROLES, "unit", "snap", "dimensions")
SNAP = 1.0


@dataclass(frozen=True)
class Options:
    """The options of `read_dxf`, validated. `layers` holds those that were named, by role."""

    layers: Mapping[str, tuple[str, ...]]
    unit: str | None
    snap: float
    dimensions: int | None


def options_of(given: Mapping[str, Any]) -> Options:
    """Validate the options. None leaves one at its default."""
    for key in given:
        if key not in KEYS:
            raise ModelError(f"A DXF has no option {shown(key)}: use {', '.join(KEYS)}.{nearest(key, KEYS)}")
    unit, snap, dimensions = (given.get(key) for key in KEYS[-3:])
    if dimensions is not None and dimensions not in (2, 3):
        raise ModelError(f"dimensions is {shown(dimensions)}: give 2 or 3.")
    return Options(
        {role: _names(given[role], role) for role in ROLES if given.get(role) is not None},
        None if unit is None else Units(length=unit).length,
        SNAP if snap is None else within(snap, "snap", 0, 1000, "mm"),
        dimensions,
    )


def _names(value: Any, role: str) -> tuple[str, ...]:
    names = [value] if isinstance(value, str) else sequence(value, role, "a layer's name in quotes, or a list of them")
    return tuple(text(name, f"The layer of {role}") for name in names)
