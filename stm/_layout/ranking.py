"""The result of comparing layouts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from .._analysis.compatibility import LIMIT, Compatibility
from .._base.display import Printed
from .._base.errors import ModelError
from .._base.notice import Notice
from .._base.record import Check, ratio_in
from .._base.text import Page, Table, label, listed, num, plural, printable, stacked
from .._base.verdict import verdict_of, worst
from .._design.result import Design
from .._model.model import Model
from ..units import Units


@dataclass(frozen=True, eq=False)
class Row:
    """One layout of a comparison. The figures are None if it could not be solved.

    Attributes:
        name: distinct within the comparison.
        verdict: its design's "pass", "fail" or "incomplete"; else "unbalanced", or "invalid" for other bad input.
        reason: why it does not pass; empty if it does.
        energy: ΣF·l·ε in kN·m, each member under the ultimate combination that is worst for it.
        tie_work: ΣT·l in kN·m, likewise.
        tie_mass: of the ties at their required areas, from node to node, kg; None without a steel.
        mesh_mass: of the mesh over the whole region, kg; None if there is no mesh or no outline, and in 3D.
        members: how many carry a force under some ultimate combination.
        least_angle: between a strut and a tie at a node, degrees; None if they nowhere meet.
        design: what `check` returned.
        compatibility: with the elastic field, under the ultimate combination that is worst for it; None unless it was
            asked for and could be measured.
    """

    name: str
    verdict: str
    reason: str
    _model: Model = field(repr=False)
    energy: float | None = None
    tie_work: float | None = None
    tie_mass: float | None = None
    mesh_mass: float | None = None
    members: int | None = None
    least_angle: float | None = None
    design: Design | None = field(default=None, repr=False)
    compatibility: Compatibility | None = field(default=None, repr=False)

    @property
    def model(self) -> Model:
        """A copy of the model as it was compared."""
        return self._model.copy()

    @property
    def governing(self) -> Check | None:
        """The check of the highest utilisation."""
        return self.design.governing if self.design else None

    @property
    def utilisation(self) -> float | None:
        """The utilisation of the governing check."""
        return self.design.utilisation if self.design else None

    @property
    def _fails(self) -> bool:
        return self.verdict not in ("pass", "incomplete")


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Printed):
    """What `compare` and `compare_codes` return. Iterate over it for its rows, or index it by position or name.

    Attributes:
        rows: by rising energy; then those that fail, likewise; then those that could not be solved. Codes keep
            their order.
        warnings: doubts about the ranking.
    """

    rows: tuple[Row, ...]
    warnings: tuple[Notice, ...]
    _units: Units
    _measured: bool = False
    _of_codes: bool = False

    @property
    def best(self) -> Model:
        """A copy of the first row's model. It fails only if all of them do.

        Raises:
            ModelError: if no layout could be solved.
        """
        first = self.rows[0]
        if first.design is None:
            raise ModelError(f"No layout could be solved, so none is best. {first.name}: {first.reason}")
        return first.model

    @property
    def ok(self) -> bool:
        """Whether the best layout passes; among codes, whether the model passes to all."""
        return all(row.verdict == "pass" for row in (self.rows if self._of_codes else self.rows[:1]))

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, key: int | str) -> Row:
        if not isinstance(key, str):
            return self.rows[key]
        for row in self.rows:
            if row.name == key:
                return row
        raise KeyError(f"No layout is named {key!r}: give one of {listed(repr(row.name) for row in self.rows)}.")

    def to_dict(self) -> dict[str, Any]:
        """The ranking, fit for JSON, in the `units` of the first model that was given."""
        units = self._units

        def over(value: float | None, unit: str) -> float | None:
            return None if value is None else value / units.factor(unit)

        return {
            "best": self.rows[0].name if self.rows[0].design and not self._of_codes else None,
            "verdict": self._verdict,
            "units": {"work": units.symbol("kN·m"), "mass": units.symbol("kg")},
            "rows": [
                {
                    "name": row.name,
                    "verdict": row.verdict,
                    "reason": units.restate(row.reason),
                    "energy": over(row.energy, "kN·m"),
                    "tie_work": over(row.tie_work, "kN·m"),
                    "tie_mass": over(row.tie_mass, "kg"),
                    "mesh_mass": over(row.mesh_mass, "kg"),
                    "members": row.members,
                    "least_angle": row.least_angle,
                    "utilisation": row.utilisation,
                    "governing": row.governing.to_dict(units=units) if row.governing else None,
                    **({"compatibility": row.compatibility and row.compatibility.to_dict()} if self._measured else {}),
                }
                for row in self.rows
            ],
            "warnings": [units.restate(warning) for warning in self.warnings],
        }

    def __repr__(self) -> str:
        if self._of_codes:
            return f"<Comparison of codes: {printable(self._headline)}>"
        best = f"{self.rows[0].name!r} is best ({self.rows[0].verdict})" if self.rows[0].design else "none is solved"
        return f"<Comparison of {plural(len(self.rows), 'layout')}: {best}>"

    @property
    def _verdict(self) -> str:
        if not self._of_codes or self.ok:
            return self.rows[0].verdict
        return "fail" if any(row._fails for row in self.rows) else "incomplete"

    @property
    def _headline(self) -> str:
        first = self.rows[0]
        if self._of_codes:
            passed = sum(row.verdict == "pass" for row in self.rows)
            return f"{first._model.name or 'The model'} passes to {passed} of {plural(len(self.rows), 'code')}"
        if first._fails:
            return "No layout passes" if first.design else "No layout could be solved"
        return f"Best layout: {first.name}" + ("" if self.ok else " (checks incomplete)")

    def _excess(self, row: Row) -> str:
        """How a row's energy stands to the first's, such as "+12 %"."""
        first = self.rows[0]
        if self._of_codes or row is first or not row.energy or not first.energy:
            return ""
        excess = round(100 * (row.energy / first.energy - 1), 1)
        return f"{excess:+.{0 if abs(excess) >= 10 else 1}f} %" if excess else "equal"

    def _page(self) -> Page:
        restate = self._units.restate
        reasons = stacked(f"{row.name}: {restate(row.reason)}" for row in self.rows if row.reason)
        warnings = stacked(f"Warning: {restate(warning)}" for warning in self.warnings)
        return Page([self._headline, self._by_code() if self._of_codes else self._by_layout(), reasons, warnings])

    def _cell(self, value: float | None, unit: str = "") -> str:
        return "" if value is None else num(value / self._units.factor(unit), 3)

    def _by_layout(self) -> Table:
        """A row for each layout, in the order of their rank."""
        rows = [
            [
                f"{rank}. {row.name}",
                self._cell(row.energy, "kN·m"),
                self._excess(row),
                self._cell(row.tie_work, "kN·m"),
                self._cell(row.tie_mass, "kg"),
                self._cell(row.mesh_mass, "kg"),
                self._cell(row.members),
                "" if row.least_angle is None else f"{row.least_angle:.1f}",
                *([f"{row.compatibility.worst:.1f}" if row.compatibility else ""] if self._measured else []),
                row.governing.title if row.governing else "",
                ratio_in("{}", row.governing) if row.utilisation else "",
                row.verdict.upper() if row._fails else row.verdict,
            ]
            for rank, row in enumerate(self.rows, 1)
        ]
        header = ["Layout", "Energy", "", "Tie work", "Ties", "Mesh", "Members", "Angle", "Governing", "Use", "Verdict"]
        work, mass = self._units.symbol("kN·m"), self._units.symbol("kg")
        title = f"Energy and tie work in {work}, steel in {mass}, least strut-tie angle in degrees"
        if self._measured:
            header.insert(8, "Departure")
            legend = f"Departure: of the worst main member from the elastic field, in degrees; {LIMIT:g} is the limit"
            title = stacked([title, legend])
        return Table(title, header, rows, f"l{'r' * (len(header) - 4)}lrl")

    def _by_code(self) -> Table:
        """A column for each code: the worst of each kind of check, and the steel."""
        units, mass = self._units, self._units.symbol("kg")
        checks = [row.design.checks if row.design else () for row in self.rows]

        def use(records: Sequence[Check]) -> str:
            top = worst(records)
            if top is None or verdict_of(records) == "incomplete":
                return "unchecked" if records else ""
            return ratio_in("{}", top, "FAIL" if top.status == "fail" else "pass") + ("*" if top.chosen else "")

        lines = [["Verdict", *(row.verdict.upper() if row._fails else row.verdict for row in self.rows)]]
        for kind in dict.fromkeys(record.kind for records in checks for record in records):
            by_code = [[record for record in records if record.kind == kind] for records in checks]
            # Geometry that fits has no utilisation to show.
            if not all(record.yes_or_no and record.status == "pass" for records in by_code for record in records):
                lines.append([kind.capitalize(), *map(use, by_code)])
        steels = [row.design.steel if row.design else {} for row in self.rows]
        for pair in dict.fromkeys(pair for steel in steels for pair in steel):
            areas = (num(steel[pair] / units.factor("mm²")) if pair in steel else "" for steel in steels)
            lines.append([f"As {label(pair)}, {units.symbol('mm²')}", *areas])
        for what, sizes in (("Ties", [r.tie_mass for r in self.rows]), ("Mesh", [r.mesh_mass for r in self.rows])):
            lines.append([f"{what}, {mass}", *(self._cell(size, "kg") for size in sizes)])
        title = "The highest utilisation of each kind of check (* with chosen steel), and the steel required"
        return Table(title, ["", *(row.name for row in self.rows)], lines, "l" + "r" * len(self.rows))
