"""Kinds of value that can be written in more than one form: plates, shapes, anchorages, meshes and codes."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from shapely import Polygon

from ..._base.errors import ModelError
from ..._base.materials import AnchorPlate
from ..._base.values import choice, shown
from ..._model.region import MOST_CORNERS, polygon_of
from ...codes._registry import CODES, resolve
from ...units import Units
from ..paths import naming
from .kinds import ByName, ListOf, NodeName, Quantity, Record, ValueKind, Word, refuse_unknown

_WORD, _NODE, _LENGTH = Word(), NodeName(), Quantity("mm")
_POINT = ListOf(_LENGTH, "[300, 150]", "coordinate")
_RING = ListOf(_POINT, "[[0, 0], [4600, 0], [4600, 2000], [0, 2000]]", "point", MOST_CORNERS)
_HOLES = ListOf(_RING, "[[[900, 650], [1100, 650], [1100, 850]]]", "hole", MOST_CORNERS)
_SIDES = ListOf(_LENGTH, "[400, 200]")


class PlateSize(ValueKind):
    """A length, or [length, width]."""

    def load(self, value: Any, what: str, units: Units) -> Any:
        if isinstance(value, dict) or (isinstance(value, list) and len(value) not in (1, 2)):
            raise ModelError(f"{what} is {shown(value)}: give a length, or [length, width].")
        return (_SIDES if isinstance(value, list) else _LENGTH).load(value, what, units)

    def dump(self, value: Any, units: Units) -> Any:
        return _LENGTH.dump(value.length, units) if value.width is None else _SIDES.dump(value, units)


class Bounds(ValueKind):
    """[low, high] along one axis."""

    def load(self, value: Any, what: str, units: Units) -> Any:
        ends = _SIDES.load(value, what, units) if isinstance(value, list) else []
        if len(ends) != 2 or ends[0] > ends[1]:
            raise ModelError(f"{what} is {shown(value)}: give the bounds [low, high].")
        return ends

    def dump(self, value: Any, units: Units) -> Any:
        return _SIDES.dump(value, units)


class PointOrNode(ValueKind):
    """Coordinates, or the node that has them."""

    def load(self, value: Any, what: str, units: Units) -> Any:
        return (_POINT if isinstance(value, list) else _NODE).load(value, what, units)

    def dump(self, value: Any, units: Units) -> Any:
        return _POINT.dump(value, units)


class PolygonKind(ValueKind):
    """A list of points, or shapely's arguments { shell = points, holes = [points] }."""

    def load(self, value: Any, what: str, units: Units) -> Polygon:
        if not isinstance(value, dict):
            return Polygon(self._ring(value, what, units))
        with naming(what):
            refuse_unknown(value, dict.fromkeys(("shell", "holes")))
        shell = self._ring(value.get("shell"), f"{what}.shell", units)
        holes = [self._ring(hole, place, units) for place, hole in _HOLES.places(value.get("holes", []), what)]
        return polygon_of(Polygon(shell, holes), what)

    def dump(self, value: Any, units: Units) -> Any:
        shell, *holes = (_RING.dump(ring.coords[:-1], units) for ring in (value.exterior, *value.interiors))
        return {"shell": shell, "holes": holes} if holes else shell

    def _ring(self, value: Any, what: str, units: Units) -> list[Any]:
        points = _RING.load(value, what, units)
        polygon_of(value, what)  # as it was typed, so that a crossing is located in the file's units
        return points


@dataclass(frozen=True)
class AnchorageAtEnd(ValueKind):
    """A word, or the table of an anchor plate."""

    plate: Record

    def load(self, value: Any, what: str, units: Units) -> Any:
        if value == "plate":
            raise ModelError(f"{what} is a plate with no size: give {{ length = ..., width = ... }}.")
        return (self.plate if isinstance(value, dict) else _WORD).load(value, what, units)

    def dump(self, value: Any, units: Units) -> Any:
        return (self.plate if isinstance(value, AnchorPlate) else _WORD).dump(value, units)


class Anchorages(ValueKind):
    """One anchorage for both ends, or a table of them by node. Only a plate's table holds numbers."""

    def __init__(self, plate: Record) -> None:
        self.both = AnchorageAtEnd(plate)
        self.by_node = ByName(self.both, '{ A = "hook" }')

    def load(self, value: Any, what: str, units: Units) -> Any:
        by_node = isinstance(value, dict) and not any(type(item) in (int, float) for item in value.values())
        return (self.by_node if by_node else self.both).load(value, what, units)

    def dump(self, value: Any, units: Units) -> Any:
        return (self.by_node if isinstance(value, Mapping) else self.both).dump(value, units)


class PairOrRecord(Record):
    """A table, or a list of just its two required values."""

    def load(self, value: Any, what: str, units: Units) -> Any:
        if isinstance(value, list) and len(value) == len(self.required):
            value = dict(zip(self.required, value, strict=True))
        return super().load(value, what, units)


class OptionalCase(Word):
    """A load case whose default is not None. TOML has no null, so "" stands for none."""

    def load(self, value: Any, what: str, units: Units) -> Any:
        return None if value == "" else super().load(value, what, units)

    def dump(self, value: Any, units: Units) -> Any:
        return "" if value is None else super().dump(value, units)


class DesignCode(ValueKind):
    """A code's name, or a table of its name and parameters. `dimensional` are the parameters that have a unit."""

    def __init__(self, **dimensional: Quantity) -> None:
        self.dimensional = dimensional

    def load(self, value: Any, what: str, units: Units) -> Any:
        if not isinstance(value, dict):
            return choice(value, what, CODES)
        if "name" not in value:
            raise ModelError(f"{what} has no 'name': add one, such as name = \"{next(iter(CODES))}\".")
        record = self._record(choice(value["name"], f"{what}.name", CODES))
        return record.load({key: item for key, item in value.items() if key != "name"}, what, units)

    def dump(self, value: Any, units: Units) -> Any:
        code: Any = resolve(value)
        if CODES.get(code.name) is not type(code):
            raise ModelError(
                f"The code {type(code).__name__} is your own class, which a file cannot hold: write a copy of the "
                "model with one of the library's codes, and set its code again after reading."
            )
        parameters = self._record(code.name).dump(code.parameters, units)
        return {"name": code.name, **parameters} if parameters else code.name

    def _record(self, name: str) -> Record:
        code: Any = CODES[name]
        return Record(code, **{f.name: self.dimensional.get(f.name, _WORD) for f in dataclasses.fields(code)})
