"""A shear check as JSON, and as tables with one row a case."""

from stm._base.record import LARGEST_RATIO
from stm._files.formats import export_result
from stm._files.result_tables import result_tables, tables_of
from stm._files.tabular.rows import Rows, YesOrNo, rows_of

from .._printing import FIGURES, LOADS
from .._result import Shear

RESULT_SUFFIXES = (".csv", ".xlsx", ".json")


@tables_of.register
def _tables(result: Shear) -> dict[str, Rows]:
    section = result.section
    return result_tables(result, section.name, result.warnings, section.units, cases=rows_of(result.rows()))


def _cases(result: Shear) -> Rows:
    units = LOADS | {key: unit for key, (_, unit) in FIGURES.items() if unit}
    rows = result.rows()
    for row in rows:
        if row["utilisation"] > LARGEST_RATIO:
            row["utilisation"] = YesOrNo(row["utilisation"])
    return rows_of(rows).with_units({key: result.section.units.symbol(unit) for key, unit in units.items()})


export_result(Shear, "cases", _cases)
