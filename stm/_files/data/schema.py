"""Format 1: every key of a model file, with its kind and its unit in the library.

The keys are the arguments of the class or method named first in each record. Options come from their declaration.
"""

from ..._base.declaration import declared
from ..._base.materials import AnchorPlate, Concrete, Mesh, Steel
from ..._model.graphs import MOST_MEMBERS
from ..._model.model import Model
from ..._model.options import MemberOptions, NodeOptions, Settings
from ..._model.parts import Load, Support
from ...units import Units
from .compounds import Anchorages, Bounds, DesignCode, OptionalCase, PairOrRecord, PlateSize, PointOrNode, PolygonKind
from .kinds import ByName, Either, Keyword, ListOf, NodeName, Quantity, Record, ValueKind, Word

FORMAT = 1

_MOST_AT_NODES = 2 * MOST_MEMBERS
_MOST_OTHERS = 10_000

WORD, NODE, POINT = Word(), NodeName(), PointOrNode()
NODES = ListOf(NODE, '["A", "B"]')

FACTOR = Quantity("")
LENGTH = Quantity("mm")
FORCE = Quantity("kN")
STRESS = Quantity("MPa")
AREA_PER_RUN = Quantity("mm²/m")
FORCE_PER_RUN = Quantity("kN/m")
UNIT_WEIGHT = Quantity("kN/m³")

UNITS = Record(Units, length=WORD, force=WORD, stress=WORD, area=WORD, line_load=WORD)

_KINDS: dict[str, ValueKind] = {
    "flag": WORD,
    "text": WORD,
    "word": Keyword(),
    "count": FACTOR,
    "plate": PlateSize(),
    "units": UNITS,
    "code": DesignCode(w_max=Quantity("mm", limited=True), mesh_area=AREA_PER_RUN),
    "move": Either(WORD, ByName(Bounds(), "{ y = [500, 1900] }")),
    "parts": ListOf(WORD, "[1, 2]"),
    "shares": ListOf(FACTOR, "[0.4, 0.6]"),
    "polygon": PolygonKind(),
    "openings": ListOf(PolygonKind(), "[[[900, 650], [1100, 650], [1100, 850]]]", "opening", _MOST_OTHERS),
}
"""How a file holds each kind of option, by the kind's name."""


def _keys_of(record: type) -> dict[str, ValueKind]:
    keys = {}
    for name, option in declared(record).items():
        quantity = Quantity(option.unit, limited=option.kind.limits is not None)
        with_unit = {"number": quantity, "by case": Either(quantity, ByName(quantity, "{ G = 100 }"))}
        keys[name] = (_KINDS | with_unit)[option.kind.name]
    return keys


STEEL = _KINDS["steel"] = Record(Steel, **_keys_of(Steel))
_KINDS["concrete"] = Record(Concrete, **_keys_of(Concrete))
_KINDS["mesh"] = PairOrRecord(Mesh, **_keys_of(Mesh))
_KINDS["anchorages"] = Anchorages(Record(AnchorPlate, **_keys_of(AnchorPlate)))

_SETTINGS = _keys_of(Settings)
_FIRST = ("name", "code", "structure", "braced", "complete_combinations", "units", "thickness", "cover")
_ORDER = sorted((*_FIRST, *_SETTINGS), key=lambda key: key in ("outline", "openings"))  # the long ones come last
SETTINGS = Record(Model, **{key: _SETTINGS[key] for key in _ORDER})
SELF_WEIGHT = Record(Model.add_self_weight, unit_weight=UNIT_WEIGHT, case=OptionalCase(), nodes=NODES)


class TableOf(ListOf):
    """A list of tables, each of which is one call of a method of the model."""

    item: Record

    def __init__(self, record: Record, most: int) -> None:
        super().__init__(record, f"[{{ {', '.join(f'{key} = ...' for key in record.required)} }}]", "row", most)


_NODE = Record(Model.add_node, name=NODE, x=LENGTH, y=LENGTH, z=LENGTH, **_keys_of(NodeOptions))
_MEMBER = Record(Model.add_member, start=NODE, end=NODE, **_keys_of(MemberOptions))
_SUPPORT = Record(Model.add_support, node=NODE, **_keys_of(Support))
_LOAD = Record(Model.add_load, node=NODE, **_keys_of(Load))
_FORCES_PER_RUN = dict.fromkeys(("fx", "fy", "fz"), FORCE_PER_RUN)
_LINE_LOAD = Record(Model.add_line_load, start=POINT, end=POINT, **_FORCES_PER_RUN, case=WORD, nodes=NODES)
_COMBINATION = Record(
    Model.add_combination, name=WORD, factors=ByName(FACTOR, "{ G = 1.35, Q = 1.5 }"), limit_state=Keyword()
)

TABLES = {
    "nodes": TableOf(_NODE, _MOST_AT_NODES),
    "members": TableOf(_MEMBER, MOST_MEMBERS),
    "supports": TableOf(_SUPPORT, _MOST_AT_NODES),
    "loads": TableOf(_LOAD, _MOST_AT_NODES),
    "line_loads": TableOf(_LINE_LOAD, _MOST_OTHERS),
    "combinations": TableOf(_COMBINATION, _MOST_OTHERS),
}
"""In the order in which they are added to a model."""

KEYS = dict.fromkeys(("format", *SETTINGS.kinds, *TABLES, "self_weight", "dxf"))
"""Those of the file itself."""
