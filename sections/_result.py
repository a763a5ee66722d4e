"""The result of a shear check."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from stm import Check, ModelError, Notice
from stm._base.display import Printed
from stm._base.mappings import Frozen
from stm._base.notice import notices
from stm._base.record import ROUNDING
from stm._base.text import Page, num, plural
from stm._base.verdict import Judged, worst

from ._cases import Floats, Values, shaped
from ._flow import Flow
from ._links import Links, chosen_links
from ._plane import Plane, forces_of, plane_of
from ._printing import VERDICTS, case_dict, case_rows, shear_page
from ._records import DETAILING, Columns, ShearBasis, records, unchecked, utilisations
from ._response import Solved
from ._rivals import Method, methods
from ._section import Section
from ._truss import REGIMES, working_planes

_HIGH_COMPRESSION = 0.6  # of fcd, above which α_cw falls below 1


def _column(key: str, doc: str) -> Any:
    return property(lambda self: shaped(self._columns[key], self._shape), doc=doc)


@dataclass(frozen=True, eq=False, repr=False)
class Shear(Judged, Printed):
    """What `shear` returns. With arrays of loads each value is an array, and `result[i]` is one case's own result.

    In a case that the section cannot carry, `ok` is false and what depends on the strain plane is NaN.
    """

    _sections: tuple[Section, ...]
    _terms: ShearBasis
    _columns: Columns
    _shape: tuple[int, ...]
    _names: tuple[str, ...] | None

    N = _column("N", "The axial force, kN, positive in tension.")
    M = _column("M", "The moment, kN·m.")
    V = _column("V", "The shear, kN.")
    tau_max = _column("tau", "The peak of the shear stress, MPa.")
    tau_depth = _column("tau_depth", "Its depth below the top, mm.")
    z = _column("z", "The lever arm between the two resultants, mm.")
    cot_theta = _column("cot", "The strut's slope.")
    strut_stress = _column("strut", "The compression in the strut, MPa, as a magnitude.")
    links = _column("links", "Asw/s by strength, mm²/m, with the legs taken as straight.")
    links_minimum = _column("least", "The code's least Asw/s, mm²/m.")
    links_required = _column("needed", "Asw/s to provide, mm²/m: with the hoop's efficiency, and at least the minimum.")
    concrete_resistance = _column("concrete", "VRd,c, kN. Below it the minimum of links is enough.")
    turned = _column("turned", "Whether the worse orientation has the cage turned by half a pitch.")

    @property
    def section(self) -> Section:
        """As it was given; for a single case, in the orientation that is reported."""
        return self._sections[0 if self._shape else int(self.turned)]

    @property
    def names(self) -> tuple[str, ...]:
        """Of the cases: as given, or their numbers from 1."""
        return self._names or tuple(map(str, range(1, len(self._columns["N"]) + 1)))

    @cached_property
    def plane(self) -> Plane:
        """The strain plane."""
        columns = self._columns
        solved = Solved(np.array([columns["a"], columns["k"]]), np.empty(0), columns["ok"])
        return plane_of(self.section, columns["N"], columns["M"], solved, self._shape)

    @property
    def regime(self) -> Values:
        """Partly tensioned; fully compressed; fully tensioned; cracked, no bar in tension; beyond strength."""
        return shaped(np.array(REGIMES)[self._columns["regime"]], self._shape)

    @property
    def resultants(self) -> tuple[Values, Values]:
        """The depths below the top of the upper and lower resultants, mm."""
        upper, lower = (shaped(self.section._depths(self._columns[key]), self._shape) for key in ("upper", "lower"))
        return upper, lower

    @property
    def strut_limit(self) -> float:
        """0.6·ν'·fcd, MPa."""
        return self._terms.limit.value

    @property
    def ellipse_stress(self) -> Values:
        """In a solid circle, the strut's stress on an ellipse of axes D and z, MPa, for information; otherwise None."""
        if not (self.section._round and self.section._profile.convex):
            return None
        force, cot, z = abs(self._columns["V"]), self._columns["cot"], self._columns["z"]
        return shaped(4000 * force * (cot + 1 / cot) / (math.pi * self.section.height * z), self._shape)

    @cached_property
    def _utilisations(self) -> dict[str, Floats]:
        """Rules of detailing count only where they fail. So do chosen links, which otherwise always just suffice."""
        ratios = utilisations(self._terms, self._columns)
        for kind in ratios.keys() & {*DETAILING, *(["links"] if self._terms.links is None else [])}:
            ratios[kind] = ratios[kind] * (ratios[kind] > 1 + ROUNDING)
        return ratios

    @cached_property
    def _worst(self) -> Floats:
        ratios: Floats = np.nanmax(list(self._utilisations.values()), 0)
        return ratios

    @cached_property
    def _grades(self) -> Any:
        """The place of each case's verdict in `VERDICTS`."""
        return np.where(self._worst > 1 + ROUNDING, 2, unchecked(self._terms, self._columns))

    @property
    def utilisation(self) -> Values:
        """The utilisation of the worst check. Chosen links and rules of detailing count only where they fail."""
        return shaped(self._worst, self._shape)

    @property
    def ok(self) -> Values:
        """Whether every check is made, and passes. With no links given, it says that they can be designed."""
        return shaped(self._grades == 0, self._shape)

    @cached_property
    def verdict(self) -> str:
        """One word for all the cases: "pass", "fail", or "incomplete" if none fails but a check cannot be made."""
        return VERDICTS[int(self._grades.max())]

    @cached_property
    def checks(self) -> tuple[Check, ...]:  # type: ignore[override]
        """Every record. With arrays, each names its case as its `combination`."""
        cases = self.names if self._shape or self._names else (None,)
        return tuple(
            check
            for k, case in enumerate(cases)
            for check in records(self._sections[int(self._columns["turned"][k])], self._terms, self._row(k), case)
        )

    @property
    def governing_case(self) -> int:
        """The place of the worst case: one that fails, or else one that is incomplete."""
        return int((self._worst + self._grades).argmax())

    @cached_property
    def governing(self) -> Check:
        """The worst check of the worst case."""
        checks = self[self.governing_case].checks
        check = worst(c for c in checks if c.status == "fail" or not (c.chosen or c.kind in DETAILING))
        assert check is not None
        return check

    @property
    def chosen_links(self) -> Links | None:
        """Links that serve every case that the section can carry; None if they were given."""
        needed, columns = self._columns["needed"], self._columns
        if self._terms.links is not None or np.isnan(needed).all():
            return None
        legs, thinnest = (np.nanmax(columns[key], keepdims=True) for key in ("least_legs", "thinnest"))
        found = chosen_links(
            np.nanmax(needed, keepdims=True), np.nanmin(columns["widest"], keepdims=True), legs, thinnest
        )
        diameter, spacing, legs = (value.item() for value in found)
        return Links(diameter, max(spacing, diameter), legs=int(legs))

    @property
    def methods(self) -> Mapping[str, Method]:
        """For one case, the `stress`, `limit` and `ratio` of each method that applies to the shape, side by side."""
        values = self._single("methods")
        return Frozen(methods(self.section, self.strut_limit, values) if values["ok"] else {})

    def tau(self, depth: Values) -> Values:
        """For one case, the shear stress at a depth below the top or at an array of them, MPa."""
        values, section = self._single("tau"), self.section
        levels = section._levels(depth)
        if not values["ok"]:
            return np.full(levels.shape, np.nan)[()]
        forces = forces_of(section, self._columns["N"], self._columns["M"])
        _, working = working_planes(section._response, forces, float(self._columns["way"][0]))
        flow = Flow(section._response, working.planes, working.stiffness).at(levels.reshape(-1, 1))
        return (1000 * abs(values["V"]) * flow).reshape(levels.shape)[()]

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        """Doubts, and what was assumed."""
        section, columns, terms = self.section, self._columns, self._terms
        doubts, assumed = [], []
        if (columns["cot"] < 1).any():
            doubts.append(f"cot θ = {num(np.nanmin(columns['cot']))} is outside the code's range of 1 to 2.5.")
        if (-1000 * columns["N"] / section.area > _HIGH_COMPRESSION * section.code.fcd(section.concrete)).any():
            doubts.append(
                "The mean compression is over 0.6·fcd, where α_cw lowers the resistance of equation 6.9. The strut "
                "method takes no account of that: look at the other methods too."
            )
        if terms.links is not None and not isinstance(terms.links, Links) and columns["ok"].any():
            widest, legs = np.nanmin(columns["widest"]), np.nanmax(columns["least_legs"])
            assumed.append(
                f"The links are given as an area: build them at most {num(widest)} mm apart, with at least {legs:g} "
                f"legs of φ{max(np.nanmax(columns['thinnest']), 6):g}."
            )
        if terms.shift_rule:
            assumed.append("The bars are not checked for the tension that shear adds: curtail them by the shift rule.")
        return section.warnings + notices("code", doubts) + notices("assumption", assumed)

    def to_dict(self) -> dict[str, Any]:
        """Everything, fit for JSON, in the section's `units`. With arrays: the governing case, and all rows."""
        result = case_dict(self[self.governing_case])
        if self._shape:
            warnings = [self.section.units.restate(note) for note in self.warnings]
            result |= {"verdict": self.verdict, "warnings": warnings, "cases": self.rows()}
        return result

    def rows(self) -> list[dict[str, Any]]:
        """One flat dictionary a case, in the section's `units`. What a failed case lacks is None."""
        return case_rows(self)

    def __len__(self) -> int:
        return len(self._columns["N"])

    def __bool__(self) -> bool:
        return self.verdict == "pass"

    def __getitem__(self, case: int) -> "Shear":
        place = range(len(self))[case]
        name = (self._names[place] if self._names else str(place + 1),) if self._shape or self._names else None
        columns = {key: values[place : place + 1] for key, values in self._columns.items()}
        return replace(self, _columns=columns, _shape=(), _names=name)

    def __iter__(self) -> Iterator["Shear"]:
        return map(self.__getitem__, range(len(self)))

    def __repr__(self) -> str:
        return f"<Shear of {self.section.name!r}: {self.verdict}, {plural(len(self), 'case')}>"

    def _page(self) -> Page:
        return shear_page(self)

    def _row(self, case: int) -> dict[str, Any]:
        return {key: values[case].item() for key, values in self._columns.items()}

    def _single(self, what: str) -> dict[str, Any]:
        if self._shape:
            raise ModelError(
                f"{what} is for one load case, and there are {len(self)}: pick one, as in result[0].{what}."
            )
        return self._row(0)
