"""Load cases from a table, as analysis programs export it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from stm import ModelError, Units
from stm._base.text import listed
from stm._base.values import nearest, shown
from stm._files.data.kinds import Quantity, refuse_unknown
from stm._files.formats import naming
from stm._files.tabular.headings import heading_of, key_of
from stm._files.tabular.tables import Grid, read_table

from .._printing import LOADS


def _spellings(symbols: str, words: str) -> tuple[str, ...]:
    return (*(symbol + end for symbol in symbols.split() for end in ("", "ed", "sd", "d", "u")), *words.split())


_HEADERS = {
    "N": _spellings("n p nx fx", "axial axialforce axialload normalforce"),
    "M": _spellings("m my mz m2 m3 m22 m33 myy mzz", "moment bendingmoment momenty momentz"),
    "V": _spellings("v vy vz v2 v3 v22 v33 fy fz qy qz", "shear shearforce sheary shearz"),
    "name": _spellings(
        "", "name case loadcase outputcase casename combination loadcombination loadcasecombo combo lc id"
    ),
}
# These may be a torque, or act in the other plane. They are never taken, and they put their neighbours in doubt.
_DOUBTFUL = {"N": (), "M": _spellings("mx mxx", ""), "V": _spellings("vx", "")}
_EXAMPLES = {"N": "P", "M": "M3", "V": "V2"}


class LoadCases(NamedTuple):
    """N, M and V in the library's units, the names if there are any, and in words where each load came from."""

    loads: dict[str, list[float]]
    names: list[str] | None
    origin: str = ""


def columns_of(given: Any, units: Units) -> dict[str, str | float]:
    """A file's `columns`: for each load the header of its column, or one value for all the cases."""
    if not isinstance(given, dict):
        raise ModelError(f'columns is {shown(given)}: give a table such as {{ N = "P", M = "M3", V = "V2" }}.')
    with naming("columns"):
        refuse_unknown(given, _HEADERS)
    for key, value in given.items():
        if not (key_of(value) if isinstance(value, str) else key in LOADS and type(value) in (int, float)):
            raise ModelError(f"columns.{key} is {shown(value)}: give a column's header, in quotes.")
    return {
        key: value if isinstance(value, str) else Quantity(LOADS[key]).load(value, f"columns.{key}", units)
        for key, value in given.items()
    }


def read_cases(
    path: Path, columns: Mapping[str, str | float], units: Units, decimal: str, sheet: str | None
) -> LoadCases:
    """The cases of a table. A load whose column is missing or in doubt is refused, and never taken as zero."""
    named = {key: value for key, value in columns.items() if isinstance(value, str)}
    known = {key for keys in _HEADERS.values() for key in keys} | {heading_of(text).key for text in named.values()}
    with naming(path):
        wanted = (key for key in LOADS if key in named or key not in columns)
        needed = [(key_of(named[key]),) if key in named else _HEADERS[key] for key in wanted]
        grid = read_table(path, known, sheet=sheet, needed=needed)
        places = {key: _named(grid, key, text) for key, text in named.items()}
        places |= {key: _found(grid, key) for key in LOADS if key not in columns}
        read = {places[key]: unit for key, unit in LOADS.items() if key in places}
        if len(read) < len(places.keys() & LOADS):
            raise ModelError("One column is taken for two loads: name a different one for each in the key 'columns'.")
        _refuse_symbol_as_unit(grid, places)
        numbers = grid.numbers(read, units, decimal)
    loads, origins = {}, []
    for key, unit in LOADS.items():
        if key in places:
            heading = grid.headings[places[key]]
            loads[key] = numbers[places[key]]
            origins.append(f"{key} is column {heading.text!r}, in {heading.unit or units.symbol(unit)}")
        else:
            loads[key] = [float(columns[key])] * len(grid.rows)
            origins.append(f"{key} is {units.format(loads[key][0], unit)} throughout")
    labels = [places["name"]] if "name" in places else [c for key in _HEADERS["name"] for c in grid.find([key])]
    names = distinct(grid.names(labels[0]), list(grid.rows)) if labels else None
    return LoadCases(loads, names, "; ".join(origins))


def distinct(names: Sequence[str], rows: Sequence[int]) -> list[str]:
    """Names on one line each, with its row added to any that is repeated or blank."""
    names = [" ".join(name.split()) for name in names]
    counts = Counter(names)
    return [
        f"row {row}" if not name else name if counts[name] == 1 else f"{name} (row {row})"
        for name, row in zip(names, rows, strict=True)
    ]


def _headers(grid: Grid) -> list[str]:
    return [heading.text for heading in grid.headings if heading.text]


def _named(grid: Grid, key: str, text: str) -> int:
    exact = [column for column, heading in enumerate(grid.headings) if key_of(heading.text) == key_of(text)]
    found = exact or grid.find([key_of(text)])
    if len(found) > 1:
        raise ModelError(
            f"columns.{key} is {shown(text)}, and {len(found)} columns have that header: rename the others."
        )
    if not found:
        raise ModelError(
            f"columns.{key} is {shown(text)}, and the table has no such column.{nearest(text, _headers(grid))} "
            f"Its columns are {listed(map(shown, _headers(grid)), 20)}."
        )
    return found[0]


def _found(grid: Grid, key: str) -> int:
    found = grid.find(_HEADERS[key] + _DOUBTFUL[key])
    if len(found) == 1 and not grid.find(_DOUBTFUL[key]):
        return found[0]
    if found:
        headers = [grid.headings[column].text for column in found]
        raise ModelError(
            f"{key} could be column {' or '.join(map(repr, headers))}{', or none' * (len(found) == 1)}: say which in "
            f'the section file, as in columns = {{ {key} = "{headers[-1]}" }}.'
        )
    raise ModelError(
        f"No column is known to hold {key}; the columns are {listed(map(shown, _headers(grid)), 20)}. Name it in the "
        f'section file, as in columns = {{ {key} = "{_EXAMPLES[key]}" }}, or write {key} = 0 there if there is none.'
    )


def _refuse_symbol_as_unit(grid: Grid, places: Mapping[str, int]) -> None:
    """In "Axial force (N)", N may be the symbol or newtons. The shear's unit tells."""
    axial, across = (grid.headings[places[key]] if key in places else None for key in "NV")
    if axial and axial.unit == "N" and len(axial.key) > 4 and not (across and across.unit == "N"):
        raise ModelError(
            f"In column {axial.text!r}, N could be the force's symbol or newtons: write 'N (kN)' or 'N (N)'."
        )
