"""The concrete where the real distributed loads ask more than the lumped ones: on sections, and at the ties' plates."""

import math
from collections.abc import Iterator

from ..._base.record import Check, Remedy
from ..._base.text import num, point_text
from ..._model.parts import Name
from ..detailed import Detailed
from ..geometry.arches import Arch, arches_at
from .parts import Part
from .records import record, stress_check


def distributed_checks(detailed: Detailed) -> Iterator[Check]:
    """The worst section and each arch, under each ultimate combination. The mesh's part is checked with the mesh."""
    for geometry in detailed.geometries if detailed.basis.dropped else ():
        if demand := detailed.basis.dropped[geometry.name].concrete:
            formula = (
                f"At {point_text(demand.at)} the real load asks more of the concrete than the lumped one: "
                f"{num(demand.value, 3)} of what the section carries in bending or in shear"
            )
            remedy = Remedy("enlarge", "Thicken it, or add a node there") if demand.value > 1 else None
            formula, place = f"{formula}. {remedy}" if remedy else formula, Part.LOAD_ON_CONCRETE()
            yield record(
                "distributed", None, geometry.name, "statics", demand.value, 1.0, "", formula, place, remedy=remedy
            )
        for zone in geometry.zones.values():
            for arch in arches_at(zone, geometry):
                yield from _arch_checks(arch, detailed.basis.names[zone.number], geometry.name)


def _arch_checks(arch: Arch, node: Name, combination: str) -> Iterator[Check]:
    """The stress in the arch, on a·sin θ + u·cos θ, and that behind the tie."""
    force, thickness = math.hypot(arch.rise, arch.thrust), arch.zone.thickness
    sides = (arch.seat * arch.rise + arch.width * arch.thrust) / force, thickness
    yield stress_check("distributed", node, combination, Part.ARCH(), force, sides, arch.strut_limit)
    if arch.tie_limit:
        sides = arch.width, thickness
        yield stress_check("distributed", node, combination, Part.ARCH_TIE(), arch.thrust, sides, arch.tie_limit)
