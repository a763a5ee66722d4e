"""A beam's design as JSON, and its bar schedule and checks as tables."""

from collections.abc import Callable, Mapping

from stm._files import csv_text, json_text, workbook
from stm._files.exports import exports_of
from stm._files.result_tables import check_records, summary_of, tables_of, warnings_of
from stm._files.rows import Rows, rows_of

from .._printing import schedule_rows
from .._result import Design
from .._schedule import Item

RESULT_SUFFIXES = (".csv", ".xlsx", ".json", ".dxf")


@exports_of.register
def _exports(design: Design) -> Mapping[str, Callable[[], bytes]]:
    return {
        ".csv": lambda: csv_text.compose(*_headed(design)),
        ".xlsx": lambda: workbook.compose(_tables(design) | {"schedule": _headed(design)}),
        ".json": lambda: json_text.compose(design.to_dict(), ascii_only=True).encode(),
    }


def _headed(design: Design) -> Rows:
    """The schedule for a file, with the units in the headers."""
    units = {"diameter": "mm", "length": design.beam.units.length, "mass": "kg"}
    header = [f"{key} ({units[key]})" if key in units else key for key in Item._fields]
    return Rows(header, [list(row.values()) for row in schedule_rows(design)])


@tables_of.register
def _tables(design: Design) -> dict[str, Rows]:
    units = design.beam.units
    return {
        "summary": summary_of(design, design.beam.name),
        "schedule": rows_of(schedule_rows(design)),
        "checks": rows_of(check_records(design.checks, units)),
        "warnings": warnings_of(design.warnings, units),
    }
