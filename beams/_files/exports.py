"""A beam's design as JSON, and its bar schedule and checks as tables."""

from stm._files.exports import export
from stm._files.formats import export_result
from stm._files.result_tables import result_tables, tables_of
from stm._files.tabular.rows import Rows, rows_of

from .._printing import schedule_rows
from .._result import Design
from .dxf import dxf_of

RESULT_SUFFIXES = (".csv", ".xlsx", ".json", ".dxf")


@tables_of.register
def _tables(design: Design) -> dict[str, Rows]:
    beam = design.beam
    return result_tables(design, beam.name, design.warnings, beam.units, schedule=rows_of(schedule_rows(design)))


def _schedule(design: Design) -> Rows:
    symbols = {"diameter": "mm", "length": design.beam.units.length, "mass": "kg"}
    return rows_of(schedule_rows(design)).with_units(symbols)


export_result(Design, "schedule", _schedule)
export(Design, ".dxf", dxf_of)
