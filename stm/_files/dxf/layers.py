"""The role of each layer, and the layers that are written."""

from collections.abc import Collection

from ..._base.errors import ModelError
from ..._base.text import listed
from ..._base.values import nearest
from .options import Options

KINDS = {"truss": None, "struts": "strut", "ties": "tie"}
"""The roles that hold members."""

_USUAL = {
    "outline": "outline outlines concrete",
    "openings": "opening openings hole holes void voids",
    "truss": "truss member members",
    "struts": "strut struts",
    "ties": "tie ties",
    "nodes": "node nodes names",
}
_ROLE_OF = {
    prefix + name: role for role, names in _USUAL.items() for name in names.split() for prefix in ("", "stm-", "stm_")
}

COLOURS = {
    "outline": 7,
    "openings": 7,
    "truss": 8,
    "struts": 5,
    "ties": 1,
    "nodes": 7,
    "plates": 8,
    "loads": 6,
    "reactions": 134,
    "forces": 7,
    "zones": 30,
    "strut-widths": 151,
    "bars": 12,
    "links": 144,
    "bar-labels": 12,
    "supports": 8,
    "flange": 8,
    "notes": 7,
}
"""What is written, each with its AutoCAD colour number."""


def written(subject: str) -> str:
    """The name of the layer that something is written on."""
    return f"STM-{subject.upper()}"


RESULTS = {written(subject).casefold() for subject in COLOURS if subject not in _USUAL}
"""The written layers that are no part of a model's geometry."""


def roles_of(layers: Collection[str], options: Options) -> dict[str, str]:
    """The role of each layer in use that has one. Layers named for a role replace its usual ones."""
    present = {layer.strip().casefold() for layer in layers}
    named: dict[str, str] = {}
    for role, names in options.layers.items():
        for name in names:
            key = name.strip().casefold()
            if key not in present:
                raise ModelError(
                    f"Nothing is drawn on layer {name!r}, which is given for {role}: name one of "
                    f"{listed(sorted(layers), 20) or 'the layers in use'}.{nearest(name, layers)}"
                )
            other = named.setdefault(key, role)
            # The outline's layer may hold its openings, and a truss's its names.
            if other != role and (other, role) != ("outline", "openings") and not (other in KINDS and role == "nodes"):
                raise ModelError(f"Layer {name!r} is given for both {other} and {role}: draw each on its own layer.")
    roles = {key: role for key, role in _ROLE_OF.items() if role not in options.layers} | named
    return {layer: roles[key] for layer in layers if (key := layer.strip().casefold()) in roles}
