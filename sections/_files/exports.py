"""A shear check as JSON, and as tables with one row a case."""

from collections.abc import Callable, Mapping

from stm._files import csv_text, json_text, workbook
from stm._files.exports import exports_of
from stm._files.result_tables import check_records, summary_of, tables_of, warnings_of
from stm._files.rows import Rows, rows_of

from .._printing import FIGURES, LOADS
from .._result import Shear

RESULT_SUFFIXES = (".csv", ".xlsx", ".json")


@exports_of.register
def _exports(result: Shear) -> Mapping[str, Callable[[], bytes]]:
    return {
        ".csv": lambda: csv_text.compose(*_headed(result)),
        ".xlsx": lambda: workbook.compose(_tables(result) | {"cases": _headed(result)}),
        ".json": lambda: json_text.compose(result.to_dict(), ascii_only=True).encode(),
    }


def _headed(result: Shear) -> Rows:
    """The cases for a file, with the units in the headers."""
    rows, symbol = result.rows(), result.section.units.symbol
    units = LOADS | {key: unit for key, (_, unit) in FIGURES.items() if unit}
    header = [f"{key} ({symbol(units[key])})" if key in units else key for key in rows[0]]
    return Rows(header, [list(row.values()) for row in rows])


@tables_of.register
def _tables(result: Shear) -> dict[str, Rows]:
    units = result.section.units
    return {
        "summary": summary_of(result, result.section.name),
        "cases": rows_of(result.rows()),
        "checks": rows_of(check_records(result.checks, units)),
        "warnings": warnings_of(result.warnings, units),
    }
