"""The steel that a section needs in bending, with or without an axial force, and its stresses in service."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

import sections
from sections._cracked import cracked_with

from ._rules import Rules

MODULAR_RATIO = 15.0

_SQUASHED = 400.0  # MPa in steel at the strain of a wholly compressed section


class BendingSection(NamedTuple):
    """A section seen from its compressed face, mm. `flange` is the width of the `flange_depth` nearest that face.

    Attributes:
        depth: to the tension steel.
        inner: to any compression steel.
    """

    width: float
    height: float
    depth: float
    inner: float
    flange: float = 0.0
    flange_depth: float = 0.0


class Flexure(NamedTuple):
    """What bending needs.

    Attributes:
        tension: steel, mm².
        compression: steel, mm².
        lever: the moment over the force in the tension steel, mm.
        axis: the depth of the neutral axis, mm.
        plain: the largest moment that needs no compression steel, kN·m.
    """

    tension: float
    compression: float
    lever: float
    axis: float
    plain: float


def bending(rules: Rules, shape: BendingSection, moment: float, service: float | None) -> Flexure:
    """By the rectangular stress block, for the sizes of the ultimate and service moments in kN·m."""
    (stress, part, strain), depth = rules.block, shape.depth
    wings = max(shape.flange - shape.width, 0.0)

    def block(deep: float) -> tuple[float, float]:
        """The force in N of a block of a depth, and its moment about the tension steel."""
        thin = min(deep, shape.flange_depth)
        web, flange = stress * shape.width * deep, stress * wings * thin
        return web + flange, web * (depth - deep / 2) + flange * (depth - thin / 2)

    deepest = part * depth * rules.deepest_axis(moment / service if service and not wings else None)
    force, plain = block(deepest)
    rest = 1e6 * moment - plain
    if rest > 0:
        axis = deepest / part
        pressed = min(rules.steel.Es * strain * (1 - shape.inner / axis), rules.fyd)
        extra = rest / max(depth - shape.inner, 1.0)
        # Steel at or past the neutral axis cannot help, and comes out as an area that no beam could hold.
        return Flexure(
            (force + extra) / rules.fyd, extra / max(pressed, 1.0), 1e6 * moment / (force + extra), axis, plain / 1e6
        )
    width, left = shape.width + wings, 1e6 * moment
    if wings and left > block(shape.flange_depth)[1]:
        width, left = shape.width, left - stress * wings * shape.flange_depth * (depth - shape.flange_depth / 2)
    deep = depth * (1 - math.sqrt(max(1 - 2 * left / (stress * width * depth**2), 0.0)))
    force = block(deep)[0]
    return Flexure(force / rules.fyd, 0.0, 1e6 * moment / force if force else depth, deep / part, plain / 1e6)


def with_axial_force(
    rules: Rules, shape: BendingSection, ultimate: tuple[float, float], service: tuple[float, float] | None
) -> tuple[float, float, str]:
    """The steel at the face that the moment stretches and at the other, mm², and the regime, for a rectangle.

    Each load is N in kN, positive in tension, and the size of M in kN·m about the middle of the height.
    """
    (axial, moment), arm = ultimate, (shape.depth - shape.height / 2) / 1000
    about_steel = moment - axial * arm
    if axial > 0 and about_steel <= 0:
        far = -1e6 * about_steel / max(shape.depth - shape.inner, 1.0) / rules.fyd
        return 1000 * axial / rules.fyd - far, far, "fully tensioned"
    working = max(service[1] - service[0] * arm, 0.0) if service else None
    found = bending(rules, shape, max(about_steel, 0.0), working)
    tension = found.tension + 1000 * axial / rules.fyd
    if tension >= 0:
        return tension, found.compression, "partly compressed"
    # A deeper block takes the rest of the force. Past the most that it can take, the far bars are compressed too.
    steel = min(rules.fyd, _SQUASHED)
    block = rules.block.stress * shape.width * min(shape.depth, rules.block.depth * shape.height)
    excess = -1000 * axial - found.compression * steel - block
    return max(excess, 0.0) / steel, found.compression, "fully compressed" if excess > 0 else "partly compressed"


def in_service(
    rules: Rules, shape: BendingSection, rows: Sequence[tuple[float, float]], axial: Any, moment: Any
) -> sections.Cracked:
    """The cracked elastic section, with (depth, area) `rows` of steel measured from the face of `shape`."""
    flange = max(shape.flange, shape.width), shape.flange_depth or shape.height
    outline = sections.tee(shape.width, shape.height, *flange, [], concrete=rules.concrete, steel=rules.steel)
    depths, areas = np.array(rows, float).T
    return cracked_with(outline, np.clip(depths, 0, shape.height), areas, (axial, moment, 0.0), MODULAR_RATIO)
