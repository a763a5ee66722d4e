"""The tables that hold a model, with their columns, and a model's plain data laid out in them."""

import dataclasses
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..._model.model import Model
from ...codes._registry import CODES
from ..data.compounds import DesignCode
from ..data.dumping import data_of
from ..data.kinds import Record
from ..data.schema import KEYS, SELF_WEIGHT, SETTINGS, TABLES
from ..tabular.cells import cell_of
from ..tabular.headings import key_of
from ..tabular.rows import Rows, rows_of
from .columns import Column, column_of, columns_of

FORCES = {"fx", "fy", "fz"}
"""A load has at least one of these in a table, where a row with none is more likely unfinished than meant."""

_ALWAYS = ("nodes", "members", "supports", "loads")
_CORNER = {"x": Column("x", "number", "mm"), "y": Column("y", "number", "mm"), "hole": Column("hole", "name")}


class TableLayout(NamedTuple):
    """A table's columns, those that it must have, other headers for some, and headers that only label a row."""

    columns: dict[str, Column]
    required: list[str]
    aliases: dict[str, str]
    labels: tuple[str, ...] = ()

    @property
    def spellings(self) -> dict[str, str]:
        """The key for each header, as `key_of` gives it."""
        return {key_of(key): key for key in self.columns} | self.aliases

    @property
    def signs(self) -> set[str]:
        """The headers by which the row of headers is found."""
        return {header for header, key in self.spellings.items() if key in self.required}


_ALIASES = {"nodes": {"id": "name", "node": "name"}, "members": {"from": "start", "to": "end"}}
_LABELS = {"members": ("id", "name", "member")}

LAYOUTS = {
    "settings": TableLayout({key: Column(key, "text") for key in ("key", "value", "unit")}, ["key", "value"], {}),
    **{
        name: TableLayout(columns_of(rows.item), rows.item.required, _ALIASES.get(name, {}), _LABELS.get(name, ()))
        for name, rows in TABLES.items()
    },
    "outline": TableLayout(_CORNER, ["x", "y"], {}),
    "openings": TableLayout({"opening": Column("opening", "name"), **_CORNER}, ["opening", "x", "y"], {}),
}
NAMES = {key_of(name): name for name in LAYOUTS}


def settings() -> dict[str, Column]:
    """The keys of the table of settings. One inside another is joined to it by a dot, as in concrete.fck."""
    found = {key: Column(key, "text", "", True) for key in KEYS if key not in LAYOUTS}
    found |= {"format": Column("format", "any"), "decimal": Column("decimal", "text")}
    found |= dict(_within(SETTINGS, "")) | {"self_weight": Column("self_weight", "flag", "", True)}
    found |= dict(_within(SELF_WEIGHT, "self_weight."))
    return {key: column for key, column in found.items() if key not in LAYOUTS}


def _within(record: Record, prefix: str) -> Iterator[tuple[str, Column]]:
    for key, column in columns_of(record).items():
        yield prefix + key, column
        kind = record.kinds[key]
        if isinstance(kind, Record):
            yield from _within(kind, f"{prefix}{key}.")
        elif isinstance(kind, DesignCode):
            yield f"{key}.name", Column("code", "keyword")
            codes: list[Any] = list(CODES.values())
            for name in (field.name for code in codes for field in dataclasses.fields(code)):
                quantity = kind.dimensional.get(name)
                yield f"{key}.{name}", column_of(name, quantity) if quantity else Column(name, "any", "", True)


def model_rows(model: Model, *, cells: bool = False) -> dict[str, Rows]:
    """A model's tables, with plain values or with `cells` for a file."""
    data = data_of(model)
    data["units"] = {key: getattr(model.units, key) for key in ("length", "force", "stress")} | data.get("units", {})
    found = {name: data.get(name, []) for name in TABLES if name in data or name in _ALWAYS}
    found["settings"] = [{"key": k, "value": v} for k, v in _flat({k: v for k, v in data.items() if k not in LAYOUTS})]
    if "outline" in data:
        found["outline"] = list(_corners(data["outline"]))
    if "openings" in data:
        shapes = enumerate(data["openings"], 1)
        found["openings"] = [{"opening": count, **corner} for count, shape in shapes for corner in _corners(shape)]
    tables = {}
    for name, rows in found.items():
        layout = LAYOUTS[name]
        if FORCES.issubset(layout.columns):
            rows = [{"fx": 0, "fy": 0} | row for row in rows]
        used = {*layout.required, *(key for row in rows for key in row), *(("fx", "fy") if name == "loads" else ())}
        given = [{key: cell_of(value) for key, value in row.items()} for row in rows] if cells else rows
        tables[name] = rows_of(given, [key for key in layout.columns if key in used])
    return tables


def _flat(data: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    known = settings()
    for key, value in data.items():
        if isinstance(value, dict) and value and all(f"{prefix}{key}.{inner}" in known for inner in value):
            yield from _flat(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _corners(shape: Any) -> Iterator[dict[str, Any]]:
    rings = [shape["shell"], *shape["holes"]] if isinstance(shape, dict) else [shape]
    for count, ring in enumerate(rings):
        yield from ({"x": x, "y": y, **({"hole": count} if count else {})} for x, y in ring)
