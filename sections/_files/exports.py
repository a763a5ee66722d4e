"""A shear check as JSON, and as CSV with one row a case."""

from collections.abc import Callable, Mapping

from stm._files import csv_text, json_text
from stm._files.exports import exports_of

from .._printing import FIGURES, LOADS
from .._result import Shear

RESULT_SUFFIXES = (".csv", ".json")


@exports_of.register
def _exports(result: Shear) -> Mapping[str, Callable[[], bytes]]:
    return {
        ".csv": lambda: _csv(result),
        ".json": lambda: json_text.compose(result.to_dict(), ascii_only=True).encode(),
    }


def _csv(result: Shear) -> bytes:
    rows, symbol = result.rows(), result.section.units.symbol
    units = LOADS | {key: unit for key, (_, unit) in FIGURES.items() if unit}
    header = [f"{key} ({symbol(units[key])})" if key in units else key for key in rows[0]]
    return csv_text.compose(header, (row.values() for row in rows))
