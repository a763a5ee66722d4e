"""A beam's design as JSON, and its bar schedule as CSV."""

from collections.abc import Callable, Mapping

from stm._files import csv_text, json_text
from stm._files.exports import exports_of

from .._printing import schedule_rows
from .._result import Design
from .._schedule import Item

RESULT_SUFFIXES = (".csv", ".json")


@exports_of.register
def _exports(design: Design) -> Mapping[str, Callable[[], bytes]]:
    return {
        ".csv": lambda: _csv(design),
        ".json": lambda: json_text.compose(design.to_dict(), ascii_only=True).encode(),
    }


def _csv(design: Design) -> bytes:
    units = {"diameter": "mm", "length": design.beam.units.length, "mass": "kg"}
    header = [f"{key} ({units[key]})" if key in units else key for key in Item._fields]
    return csv_text.compose(header, (row.values() for row in schedule_rows(design)))
