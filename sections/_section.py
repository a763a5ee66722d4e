"""A reinforced section, and the common shapes."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from stm import Concrete, ModelError, Notice, Steel, Units
from stm._base.display import Displayed
from stm._base.materials import settle
from stm._base.notice import notices
from stm._base.text import num, plural
from stm._base.values import choice, flag, instance, nearest, within
from stm._model.region import polygon_of
from stm.codes import EC2_2004, Code
from stm.codes._registry import resolve

from ._bars import Bar, Group, Ring, groups_of, placed
from ._cases import Floats, Values
from ._laws import LAWS, concrete_law, steel_law
from ._profile import Profile, Round, Slices
from ._response import Response

Bars = Group | Iterable[Group]

_SIDES = 128  # on a quarter of the polygon that stands for a circle in drawings
_STRONGEST = 90.0  # MPa, the last fck of table 3.1


@dataclass(frozen=True, init=False, repr=False)
class Section(Displayed):
    """A reinforced section, bent about the horizontal axis. It does not change.

    Args:
        polygon: points or a shapely polygon, holes included, with y upward, mm.
        bars: `layer`s, `ring`s and single `bar`s.
        concrete: such as `stm.Concrete(fck=25)`.
        steel: of the bars, and of links that have none of their own.
        law: of the concrete: "parabola-rectangle", "sargin" or "linear".
        tension: the concrete is elastic in tension. A case that takes it past fctd then fails.
        modulus: Ecm of the Sargin and linear laws, MPa, if not that of the concrete.
        peak_strain: εc1 of the Sargin law, as a plain strain, if not that of the concrete.
        compressed_bars: whether bars count in compression.
        code: "ec2-2004", or an `EC2_2004` with its annex and factors.
        name: the title of results and drawings.
        units: those of printed results. Numbers in Python are not affected.
    """

    polygon: Polygon
    concrete: Concrete
    steel: Steel
    bars: tuple[Bar, ...]
    law: str
    tension: bool
    modulus: float | None
    peak_strain: float | None
    compressed_bars: bool
    code: EC2_2004
    name: str
    units: Units = field(compare=False)
    _groups: tuple[Group, ...] = field(compare=False)
    _round: Round | None = field(compare=False)

    def __init__(
        self,
        polygon: Polygon | Sequence[Sequence[float]],
        bars: Bars,
        *,
        concrete: Concrete | None = None,
        steel: Steel | None = None,
        law: str = "parabola-rectangle",
        tension: bool = False,
        modulus: float | None = None,
        peak_strain: float | None = None,
        compressed_bars: bool = True,
        code: str | Code = "ec2-2004",
        name: str = "",
        units: Units | None = None,
    ) -> None:
        exact = polygon if isinstance(polygon, Round) else None
        shape = _drawn(exact) if exact else polygon_of(polygon, "The section")
        within(shape.bounds[3] - shape.bounds[1], "The section's height", 20, 100_000, "mm")
        settle(
            self,
            polygon=shape,
            concrete=instance(concrete, "The section's concrete", Concrete, "stm.Concrete(fck=30)"),
            steel=instance(steel, "The section's steel", Steel, "stm.Steel(fyk=500)"),
            law=choice(law, "The concrete's law", LAWS),
            tension=flag(tension, "tension"),
            modulus=None if modulus is None else within(modulus, "The concrete's modulus", 5000, 60_000, "MPa"),
            peak_strain=None
            if peak_strain is None
            else within(peak_strain, "peak_strain, a plain strain,", 0.0015, 0.0035),
            compressed_bars=flag(compressed_bars, "compressed_bars"),
            code=instance(
                resolve(code), "The section's code", EC2_2004, "'ec2-2004', the one code that sections cover"
            ),
            name=instance(name, "The section's name", str, "text"),
            units=Units() if units is None else instance(units, "The section's units", Units, "stm.Units(...)"),
            _groups=groups_of(bars),
            _round=exact,
        )
        if (modulus and law == LAWS[0]) or (peak_strain and law != "sargin"):
            raise ModelError(f"The {law} law takes no {'peak_strain' if peak_strain else 'modulus'}: leave it out.")
        settle(self, bars=placed(self._groups, shape, exact.diameter / 2 if exact else None))

    @property
    def height(self) -> float:
        """The overall height, mm."""
        return float(self.polygon.bounds[3] - self.polygon.bounds[1])

    @property
    def area(self) -> float:
        """Of the gross concrete, mm²."""
        return float(self._profile.whole[0]) * self.height

    @property
    def centroid(self) -> float:
        """The depth of the gross centroid below the top, mm. N acts there."""
        return self._profile.top * self.height

    @property
    def inertia(self) -> float:
        """Of the gross concrete about the horizontal axis through its centroid, mm⁴."""
        return float(self._profile.whole[2]) * self.height**3

    @property
    def steel_area(self) -> float:
        """Of all the bars, mm²."""
        return sum(bar.area for bar in self.bars)

    def width(self, depth: Values) -> Values:
        """The concrete's width at a depth below the top, or at an array of them, mm."""
        return self._profile.width(self._levels(depth))[()]

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        """Doubts about the section itself."""
        centre, notes = self.polygon.centroid.x, []
        mirrored = shapely.transform(self.polygon, lambda points: points * (-1, 1) + (2 * centre, 0))
        levers = np.array([(bar.x - centre) * bar.area for bar in self.bars])
        lopsided = (
            bool(self.bars) and abs(np.bincount(self._bar_rows, levers)).sum() > 1e-3 * self.height * self.steel_area
        )
        if lopsided or self.polygon.symmetric_difference(mirrored).area > 1e-3 * self.polygon.area:
            notes.append(
                "The section is not symmetric about the vertical axis. It is bent about the horizontal one all the "
                "same, which holds only if something stops it from bending sideways."
            )
        if self.concrete.fck > _STRONGEST:
            notes.append(
                f"The stress laws stop at fck = {num(_STRONGEST)} MPa, so N and M are carried at that strength."
            )
        return notices("assumption", notes) + notices("code", self.code.outside_scope(self.concrete, [self.steel]))

    def __repr__(self) -> str:
        bars = plural(len(self.bars), "bar")
        return f"<Section {self.name!r}: {num(self.height)} mm high, {num(self.area)} mm², {bars}>"

    @cached_property
    def _profile(self) -> Profile:
        return self._round or Slices(self.polygon)

    def _levels(self, depth: Values) -> Floats:
        depths = np.asarray(depth, float)
        if not ((depths >= -1e-9) & (depths <= self.height + 1e-9)).all():
            raise ModelError(f"A depth lies outside the section: give depths from 0 to {num(self.height)} mm.")
        levels: Floats = np.clip(self._profile.top - depths / self.height, self._profile.bottom, self._profile.top)
        return levels

    def _depths(self, levels: Floats) -> Floats:
        return (self._profile.top - levels) * self.height

    @cached_property
    def _bar_levels(self) -> Floats:
        top = self.polygon.bounds[3]
        levels: Floats = (self._profile.top - np.array([top - bar.y for bar in self.bars]) / self.height).round(10)
        return levels

    @cached_property
    def _bar_rows(self) -> np.typing.NDArray[np.intp]:
        return np.unique(self._bar_levels, return_inverse=True)[1]

    @cached_property
    def _response(self) -> Response:
        covered = replace(self.concrete, fck=min(self.concrete.fck, _STRONGEST))
        concrete = concrete_law(self.code, covered, self.law, self.tension, self.modulus, self.peak_strain)
        areas = np.bincount(self._bar_rows, [bar.area for bar in self.bars]) if self.bars else np.zeros(0)
        steel = steel_law(self.code, self.steel, self.compressed_bars)
        return Response(
            self._profile, self.height, concrete, steel, np.unique(self._bar_levels), np.asarray(areas, float)
        )

    @property
    def _caged(self) -> bool:
        """Whether its links are circular hoops."""
        return self._round is not None or any(isinstance(group, Ring) for group in self._groups)

    def _turned(self) -> "Section":
        """The same section with its rings turned by half a pitch."""
        if not any(isinstance(group, Ring) for group in self._groups):
            raise ModelError("The section has no ring of bars to turn: leave worst_orientation out.")
        groups = [replace(g, offset=not g.offset) if isinstance(g, Ring) else g for g in self._groups]
        return self._with(groups)

    @cached_property
    def _unpressed(self) -> "Section":
        """The same section with bars that count in tension only."""
        return self._with(self._groups, compressed_bars=False)

    def _with(self, groups: Sequence[Group], **changes: Any) -> "Section":
        shape: Any = self._round or self.polygon
        return Section(shape, groups, **{key: getattr(self, key) for key in OPTIONS} | changes)


OPTIONS = ("concrete", "steel", "law", "tension", "modulus", "peak_strain", "compressed_bars", "code", "name", "units")


def _drawn(profile: Round) -> Polygon:
    angles = np.linspace(0, math.tau, 4 * _SIDES, endpoint=False)
    points = profile.diameter / 2 * np.column_stack((np.cos(angles), np.sin(angles)))
    return Polygon(points, [points * profile.hole] if profile.hole else [])


def _section(shape: Any, bars: Bars, options: dict[str, Any]) -> Section:
    for key in options:
        if key not in OPTIONS:
            raise ModelError(f"A section has no option {key!r}: use {', '.join(OPTIONS)}.{nearest(key, OPTIONS)}")
    return Section(shape, bars, **options)


def _size(value: Any, name: str, most: float = 100_000) -> float:
    return within(value, f"The section's {name}", 20, most, "mm")


def rectangle(width: float, height: float, bars: Bars, **options: Any) -> Section:
    """A rectangle, with the middle of its bottom at the origin. The options are those of `Section`."""
    half = _size(width, "width") / 2
    return _section(shapely.box(-half, 0, half, _size(height, "height")), bars, options)


def tee(width: float, height: float, flange_width: float, flange_depth: float, bars: Bars, **options: Any) -> Section:
    """A T with its flange on top, and the middle of its bottom at the origin. The options are those of `Section`."""
    web, height = _size(width, "width") / 2, _size(height, "height")
    flange = within(flange_width, "The section's flange_width", 2 * web, 100_000, "mm") / 2
    neck = height - _size(flange_depth, "flange_depth", height)
    return _section(shapely.box(-web, 0, web, height).union(shapely.box(-flange, neck, flange, height)), bars, options)


def circle(diameter: float, bars: Bars, **options: Any) -> Section:
    """An exact circle about the origin. The options are those of `Section`."""
    return _section(Round(_size(diameter, "diameter")), bars, options)


def annulus(diameter: float, inner_diameter: float, bars: Bars, **options: Any) -> Section:
    """An exact hollow circle about the origin. The options are those of `Section`."""
    outer = _size(diameter, "diameter")
    return _section(Round(outer, _size(inner_diameter, "inner_diameter", outer - 20) / outer), bars, options)
