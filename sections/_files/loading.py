"""From a section file to its check."""

import os
from pathlib import Path
from typing import Any, NamedTuple

from stm import ModelError, Units
from stm._base.text import plural, printable
from stm._base.values import choice, flag, nearest, text
from stm._files import disk
from stm._files.data.kinds import refuse_unknown
from stm._files.data.loading import refuse_missing_materials, refuse_other_subjects, restating, units_in
from stm._files.formats import naming, parsed

from .._result import Shear
from .._section import Section
from .._shear import shear
from .cases import LoadCases, columns_of, distinct, read_cases
from .schema import CASE_KEYS, CASES, SHAPES, SHEAR


class CheckedFile(NamedTuple):
    """A file's result, the table that its cases came from, and in words how they were read."""

    result: Shear
    table: Path | None
    note: str


def read(path: str | os.PathLike[str], *, cases: str | os.PathLike[str] | None = None) -> Shear:
    """Read a section from a .toml or .json file, and check it under its load cases.

    Args:
        path: the section file.
        cases: a CSV or .xlsx table of load cases, in place of the file's own.

    Returns:
        The check, whose values are arrays. The section itself is its `section`.

    Raises:
        ModelError: naming the file, the place in it and the remedy.
    """
    return checked_file(disk.path_of(path), None if cases is None else disk.path_of(cases)).result


def check_file(path: str | os.PathLike[str], *, cases: str | os.PathLike[str] | None = None) -> Shear:
    """The check of the section in a file: the same as `read`."""
    return read(path, cases=cases)


def checked_file(file: Path, table: Path | None) -> CheckedFile:
    """As `read`, with what a command needs to know besides."""
    with naming(file):
        data = parsed(file, "A section")
        section = _section_of(data)
        units = section.units
        given = {key: value for key, value in data.items() if value is not None}
        columns = columns_of(given.get("columns", {}), units)
        decimal = choice(given["decimal"], "decimal", ".,") if "decimal" in given else ""
        sheet = text(given["sheet"], "sheet") if "sheet" in given else None
        flipped = flag(given.get("compression_positive", False), "compression_positive")
        if table is None and isinstance(given.get("cases"), str):
            table = file.parent / disk.path_of(given["cases"].replace("\\", "/"))
        if table is None:
            cases = _inline(given.get("cases", []), units)
    if table is not None:
        cases = read_cases(table, columns, units, decimal, sheet)
    loads = cases.loads | ({"N": [0.0 - value for value in cases.loads["N"]]} if flipped else {})

    def check(**options: Any) -> Shear:
        return shear(section, loads["N"], loads["M"], loads["V"], names=cases.names, **options)

    with naming(file):
        result = SHEAR.call(check, SHEAR.own(given), units)
    source = printable(f"{plural(len(result), 'case')} from {table}: {cases.origin}.") + "\n" if table else ""
    sign = "N is read as positive in " + (
        "compression; results have it positive in tension." if flipped else "tension."
    )
    return CheckedFile(result, table, source + sign if table or flipped else "")


def _section_of(data: Any) -> Section:
    refuse_other_subjects(data, "section")
    if "shape" not in data:
        slip = next((f" Is {key!r} meant for it?" for key in data if nearest(key[:100], ["shape"])), "")
        raise ModelError(f"The key 'shape' is missing: give one of {', '.join(map(repr, SHAPES))}.{slip}")
    record = SHAPES[choice(data["shape"], "shape", SHAPES)]
    if data.keys() & {"N", "M", "V"}:
        raise ModelError("Loads belong to a case: write cases = [{ N = ..., M = ..., V = ... }].")
    refuse_unknown(data, dict.fromkeys(("format", "shape", *record.kinds, *SHEAR.kinds, *CASE_KEYS)))
    refuse_missing_materials(data)
    given, units = {key: value for key, value in data.items() if value is not None}, units_in(data)
    with restating(units):
        section: Section = record.call(record.target, record.own(given), units)
    return section


def _inline(given: Any, units: Units) -> LoadCases:
    rows = CASES.load([given] if isinstance(given, dict) else given, "cases", units)
    if not rows:
        raise ModelError(
            'There are no load cases: give cases = [{ N = ..., M = ..., V = ... }], cases = "table.csv", or --cases.'
        )
    names = [str(number if row[3] is None else row[3]) for number, row in enumerate(rows, 1)]
    loads = {key: [row[place] for row in rows] for place, key in enumerate("NMV")}
    return LoadCases(loads, distinct(names, range(1, len(rows) + 1)))
