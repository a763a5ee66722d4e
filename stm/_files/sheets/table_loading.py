"""From the tables of a workbook or a folder to a model."""

import itertools
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from ..._base.errors import ModelError
from ..._base.values import choice, nearest, shown
from ..._model.model import Model
from ...units import Units
from ..data.loading import model_of, refuse_other_formats
from ..data.schema import FORMAT, TABLES, UNITS
from ..paths import naming
from ..tabular.cells import NUMERIC, name_in, text_in
from ..tabular.headings import NOTES, heading_of, key_of
from ..tabular.numerals import AmbiguousNumber, Numerals
from ..tabular.tables import Grid, misplaced
from ..tabular.workbook import letters
from .columns import Column, Scales
from .model_tables import FORCES, LAYOUTS, TableLayout, settings


class NamedTable(NamedTuple):
    """A table, and what messages call it."""

    label: str
    grid: Grid


class _SettingRow(NamedTuple):
    row: int
    column: Column
    cell: str
    unit: str


def model_from(sources: Mapping[str, NamedTable], folder: Path) -> Model:
    """The model in some tables, by their names. An error names the table, and the row as a spreadsheet counts it."""
    if not sources.keys() & {"nodes", "settings"}:
        raise ModelError("There is no table named nodes: give tables named nodes, members, supports and loads.")
    data, scales, decimal = _settings(sources.get("settings"))
    row_names: dict[str, list[str]] = {}
    for name in LAYOUTS:
        if name in sources and name != "settings":
            label, grid = sources[name]
            names = {node["name"] for node in data.get("nodes", ())}
            rows = _rows(sources[name], LAYOUTS[name], scales, decimal, names)
            row_names[name] = [f"{label}: Row {number}" for number in rows]
            with naming(label):
                if name == "nodes" and rows:
                    grid.refuse_total([[row[axis] for row in rows.values()] for axis in "xy"])
                if rows:
                    data[name] = list(rows.values()) if name in TABLES else _shapes(name, rows)
    scales.refuse_doubt()
    return model_of(data, folder=folder, row_names=row_names)


def _places(grid: Grid, layout: TableLayout) -> dict[str, int]:
    """The column of each key. No column that holds something is passed over, unless it is marked as the user's own."""
    places: dict[str, int] = {}
    spellings = layout.spellings
    for place, heading in enumerate(grid.headings):
        key = spellings.get(heading.key)
        if heading.text.startswith(("#", "_")) or heading.key in NOTES or heading.key in layout.labels:
            continue
        if not heading.text:
            cells = {number: row[place] for number, row in grid.rows.items() if row[place]}
            is_index = place == 0 and list(cells.values()) == [str(count) for count in range(len(grid.rows))]
            if cells and not is_index:  # pandas writes its index under no header
                raise ModelError(f"Row {min(cells)}, column {letters(place)} has a value under no header: add one.")
        elif key is None:
            raise ModelError(
                f"Row {grid.start}, column {shown(heading.text)} is not known."
                f"{nearest(heading.key[:100], layout.columns)} The columns are {', '.join(layout.columns)}; start the "
                "header of one of your own with #."
            )
        elif places.setdefault(key, place) != place:
            first = grid.headings[places[key]].text
            raise ModelError(f"Columns {shown(first)} and {shown(heading.text)} both give {key}: remove one.")
    for key in layout.required:
        if key not in places:
            raise ModelError(f"The column {key!r} is missing from row {grid.start}: give {', '.join(layout.required)}.")
    grid.refuse_faults(places.values())
    return places


def _rows(
    source: NamedTable, layout: TableLayout, scales: Scales, decimal: str, nodes: set[Any]
) -> dict[int, dict[str, Any]]:
    label, grid = source
    with naming(label):
        places = _places(grid, layout)
        _refuse_rows_above(
            grid, places, lambda row: all(_fits(layout, key, row[key], nodes) for key in layout.required)
        )
    _take_note(source, places.values(), scales)
    header, first = [heading.text for heading in grid.headings], places[layout.required[0]]
    # A header that is repeated lower down is skipped, but a member may join nodes that are named "start" and "end".
    given = {number: row for number, row in grid.rows.items() if row != header or row[first] in nodes}
    columns = []
    for key, place in places.items():
        column, heading = layout.columns[key], grid.headings[place]
        used = any(column.measures(row[place]) for row in given.values())
        columns.append(
            (column, place, scales.scale(column, heading.unit, f"{label}: Column {heading.text!r}", used=used))
        )
    cells = (row[place] for row in given.values() for column, place, _ in columns if column.is_number(row[place]))
    numerals = Numerals(cells, decimal, grid.decimal)
    rows: dict[int, dict[str, Any]] = {}
    for number, row in given.items():
        if not any(row[place] for place in places.values()):
            continue
        values = rows[number] = {}
        for column, place, scale in columns:
            try:
                if row[place]:
                    values[column.key] = column.value(row[place], numerals, scale)
                elif column.key in layout.required:
                    raise ModelError("is empty: fill it in, or remove the row.")
            except ModelError as error:
                raise ModelError(f"{label}: Row {number}, column {shown(header[place])} {_advised(error)}") from None
        if FORCES.issubset(layout.columns) and FORCES.isdisjoint(values):
            raise ModelError(f"{label}: Row {number} has no force: give fx, fy or fz, or remove the row.")
    return rows


def _take_note(source: NamedTable, columns: Iterable[int], scales: Scales) -> None:
    """Of the units that a table names outside its headers."""
    scales.mention(source.grid.mentioned, f"{source.label}: title")
    scales.mention(source.grid.remarked(columns), f"{source.label}: a comment, or the format of a cell")


def _refuse_rows_above(grid: Grid, places: Mapping[str, int], fits: Callable[[dict[str, str]], bool]) -> None:
    """Sorting a sheet can put rows above its header, where they would pass for titles."""
    for number, row in enumerate(grid.above, 1):
        if fits({key: row[place] if place < len(row) else "" for key, place in places.items()}):
            raise misplaced(number)


def _fits(layout: TableLayout, key: str, cell: str, nodes: set[Any]) -> bool:
    column = layout.columns[key]
    if column.form == "number":
        return bool(NUMERIC.fullmatch(cell))
    if column.compound and cell.startswith(("[", "{")):
        return True
    if key in ("node", "start", "end"):
        return cell.strip("\"'") in nodes or (not cell.startswith('"') and name_in(cell) in nodes)
    return bool(cell) and not column.compound


def _advised(error: ModelError) -> str:
    return f"{error} That is a row of the table settings." if isinstance(error, AmbiguousNumber) else str(error)


def _shapes(name: str, rows: dict[int, dict[str, Any]]) -> Any:
    shapes: dict[Any, dict[Any, list[list[float]]]] = {}
    for (opening, hole), run in itertools.groupby(rows, lambda k: (rows[k].get("opening"), rows[k].get("hole"))):
        numbers, rings = list(run), shapes.setdefault(opening, {})
        if hole in rings:
            raise ModelError(f"Row {numbers[0]} returns to an earlier shape: keep the corners of each together.")
        rings[hole] = [[rows[number]["x"], rows[number]["y"]] for number in numbers]
    found = []
    for rings in shapes.values():
        if None not in rings:
            raise ModelError("A shape has holes but no edge: leave the column 'hole' empty for its outer corners.")
        shell = rings.pop(None)
        found.append({"shell": shell, "holes": list(rings.values())} if rings else shell)
    return found if name == "openings" else found[0]


def _settings(source: NamedTable | None) -> tuple[dict[str, Any], Scales, str]:
    """The settings as plain data, the units that they declare, and the decimal mark."""
    if source is None:
        return {"format": FORMAT}, Scales(Units()), ""
    label, grid = source
    with naming(label):
        given = _given(grid)
        decimal = choice(text_in(given.pop("decimal").cell), "decimal", ".,") if "decimal" in given else ""
        cells = (setting.cell for setting in given.values() if setting.column.is_number(setting.cell))
        numerals = Numerals(cells, decimal, grid.decimal)
        declared = _nested({k: s for k, s in given.items() if k.partition(".")[0] == "units"}, numerals, {})
        scales = Scales(UNITS.load(declared.get("units", {}), "units", Units()))
    _take_note(source, grid.find(["value"]), scales)
    factors = {
        key: scales.scale(column, unit, f"{label}: Row {row}, {key}", used=column.measures(cell))
        for key, (row, column, cell, unit) in given.items()
    }
    with naming(label):
        return {"format": FORMAT} | _nested(given, numerals, factors), scales, decimal


def _given(grid: Grid) -> dict[str, _SettingRow]:
    places, known = _places(grid, LAYOUTS["settings"]), settings()
    if grid.headings[places["value"]].unit:
        raise ModelError("The column 'value' has a unit: put each setting's own in a column named unit.")
    spellings = {key_of(key): key for key in known}
    _refuse_rows_above(grid, places, lambda row: bool(row["value"]) and heading_of(row["key"]).key in spellings)
    for row in grid.rows.values():  # first, since a later format may have keys that are not known
        if key_of(row[places["key"]]) == "format" and row[places["value"]]:
            refuse_other_formats({"format": name_in(row[places["value"]])})
    given: dict[str, _SettingRow] = {}
    for number, row in grid.rows.items():
        text, cell = row[places["key"]], row[places["value"]]
        if not (text or cell) or text.startswith("#") or (key_of(text), key_of(cell)) == ("key", "value"):
            continue
        heading = heading_of(text)
        key = text if text in known else spellings.get(heading.key)
        if key is None:
            inner = [name for name in known if key_of(name.rpartition(".")[2]) == heading.key]
            hint = f" Did you mean {inner[0]!r}?" if inner else nearest(text[:100], known)
            tops = ", ".join(name for name in known if "." not in name)
            raise ModelError(f"Row {number}: Unknown key {shown(text)}.{hint} The keys are {tops}.")
        if key in given:
            raise ModelError(f"Rows {given[key].row} and {number} both give {key}: remove one.")
        units = dict.fromkeys(
            filter(None, (heading.unit, row[places["unit"]].strip("()[]-") if "unit" in places else ""))
        )
        if cell:
            given[key] = _SettingRow(number, known[key], cell, " and ".join(units))
    return given


def _nested(given: Mapping[str, _SettingRow], numerals: Numerals, factors: Mapping[str, float]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key in sorted(given, key=lambda key: key.count(".")):
        row, column, cell, _ = given[key]
        try:
            value = column.value(cell, numerals, factors.get(key, 1.0))
        except ModelError as error:
            raise ModelError(f"Row {row}, column 'value' ({key}) {_advised(error)}") from None
        *outer, last = key.split(".")
        table = data
        for part in outer:
            inner = table.get(part, {})
            inner = {"name": inner} if part == "code" and isinstance(inner, str) else {} if inner is True else inner
            if not isinstance(inner, dict):
                raise ModelError(f"Row {row} gives {key}, but {part} is {shown(inner)}: remove one of them.")
            table[part] = inner
            table = inner
        if last in table:
            raise ModelError(f"Row {row} gives {key} a second time: remove one.")
        table[last] = value
    return data
