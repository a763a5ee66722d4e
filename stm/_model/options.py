"""The options of a model, of a node and of a member, each declared once.

The graph stores plain dictionaries and can be edited directly, so the solver validates what it finds there again.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal, Self, TypeAlias, get_args

from shapely import Polygon

from .._base.bars import parse_bars
from .._base.combination import Combination
from .._base.declaration import FLAG, NUMBER, between, checked, declared, option
from .._base.errors import ModelError
from .._base.materials import STEEL, AnchorPlate, Concrete, Mesh, Steel
from ..codes import Code
from ..units import Units
from . import kinds
from .notes import Notes
from .parts import LineLoad, Load, Name, SelfWeight, Support
from .region import concrete_region

Structure: TypeAlias = Literal["deep-beam", "wall", "corbel", "joint", "footing", "pile-cap"]
NodeType: TypeAlias = Literal["CCC", "CCT", "CTT", "TTT"]
Anchorage: TypeAlias = Literal["straight", "hook", "bend", "loop", "link", "plain-bend", "cut"] | AnchorPlate
Bounds: TypeAlias = Mapping[str, tuple[float, float]]


@dataclass(frozen=True, kw_only=True)
class _Attributes:
    """Typed attributes of the graph. `extra` holds those that are the user's own."""

    extra: Mapping[Any, Any] = field(default_factory=dict, hash=False)

    @classmethod
    def of(cls, attributes: Mapping[str, Any]) -> Self:
        """From validated attributes of the graph."""
        record, extra = object.__new__(cls), {}  # `__init__` is too slow for thousands of nodes
        for key, value in attributes.items():
            if key in cls.__dataclass_fields__ and key != "extra" and (key != "notes" or isinstance(value, Notes)):
                vars(record)[key] = value
            elif key != "pos" or cls is not NodeOptions:
                extra[key] = value
        vars(record)["extra"] = extra
        return record

    def attributes(self) -> dict[str, Any]:
        """The dictionary that the graph stores: what is set, and also the model's settings that are not."""
        data = dict(self.extra)
        for each in fields(self):
            value, always = getattr(self, each.name), isinstance(self, Settings) and each.name != "notes"
            if each.name != "extra" and (always or value != each.default):
                data[each.name] = value
        return data


@dataclass(frozen=True, kw_only=True)
class Settings(_Attributes):
    """The arguments of `Model`, and what else belongs to the model as a whole."""

    name: str = option(kinds.TEXT, "the title of results and drawings", default="")
    thickness: float | None = option(between(20, 20_000), "of the concrete. In 3D it is the depth", unit="mm")
    outline: Polygon | None = option(kinds.POLYGON, "the edge of the concrete", unit="mm", called="The outline")
    openings: tuple[Polygon, ...] = option(kinds.OPENINGS, "the holes in the concrete", unit="mm", default=())
    concrete: Concrete | None = option(kinds.CONCRETE, "its strength and aggregate")
    steel: Steel | None = option(STEEL, "that of the ties and the mesh")
    cover: float = option(between(5, 300), "the clear cover to the ties' bars", unit="mm", default=30.0)
    mesh: Mesh | None = option(kinds.MESH, "the distributed steel; it is chosen if none is given")
    code: str | Code = option(kinds.CODE, "the design code's name", default="ec2-2004")
    units: Units = option(kinds.UNITS, "those of the model's file and printed results", default=Units())
    shares: tuple[float, ...] = option(kinds.SHARES, "of the load that each part carries", default=(1.0,))
    structure: Structure | None = option(kinds.WORD, "it picks the code's rules for that kind of member")
    braced: bool = option(FLAG, "vouch that a slender region is held against buckling out of its plane")
    complete_combinations: bool = option(FLAG, "vouch that your combinations are all that is needed")
    line_loads: tuple[LineLoad, ...] = ()
    self_weight: SelfWeight | None = None
    combinations: tuple[Combination, ...] = ()
    notes: Notes | None = None


@dataclass(frozen=True, kw_only=True)
class NodeOptions(_Attributes):
    """The options of `Model.add_node`, and the node's support and point loads."""

    move: str | Bounds | None = option(kinds.MOVE, "the axes along which an optimiser may move it", unit="mm")
    kind: NodeType | None = option(kinds.WORD, "to make its type more severe than the one found")
    confined: bool = option(FLAG, "vouch for one of the conditions under which the code raises a node's strength")
    lateral_stress: float | None = option(
        between(0.01, 200), "vouch for this compression", unit="MPa", called="{name} of {owner} (a compression)"
    )
    spread: bool = option(FLAG, "under a narrow plate, let the node take more of the thickness")
    hydrostatic: bool = option(FLAG, "give all faces of its zone the same stress")
    concentrated: bool = option(FLAG, "check its faces although it has no plate")
    corbel_face: float | None = option(NUMBER, "the x of the column's face", unit="mm")
    corbel_links: str | None = option(kinds.BARS, "the legs of the corbel's links")
    splitting_bars: str | None = option(kinds.BARS_OR_NONE, "the link legs through the thickness")
    support: Support | None = None
    loads: tuple[Load, ...] = ()

    @property
    def seated(self) -> list[Support | Load]:
        """Its support and its point loads: all that may have a plate, or be a cut."""
        return [self.support, *self.loads] if self.support else [*self.loads]


@dataclass(frozen=True, kw_only=True)
class MemberOptions(_Attributes):
    """The options of `Model.add_member`."""

    kind: Literal["strut", "tie"] | None = option(kinds.WORD, "without it the sign of the force decides")
    width: float | None = option(between(5), "over which a tie's bars are spread", unit="mm")
    area: float | None = option(between(1, 1e6), "of a tie's steel", unit="mm²")
    bars: str | None = option(kinds.BARS, "a tie's bars")
    steel: Steel | None = option(STEEL, "if it is not the model's")
    anchorage: Anchorage | Mapping[Name, Anchorage] | None = option(kinds.ANCHORAGES, "for both ends, or by node")
    bond: Literal["good", "poor"] | None = option(kinds.WORD, "by default it follows from the bar's place in the pour")
    shape: Literal["prism", "bottle"] | None = option(kinds.WORD, "that of a strut")
    stiffness: float | None = option(kinds.POSITIVE, "EA, for a redundant model", unit="kN")
    force: float | Mapping[str, float] | None = option(kinds.BY_CASE, "prescribes a redundant", unit="kN")
    parts: tuple[int, ...] | None = option(kinds.PARTS, "those of a combined model that it belongs to")
    from_mesh: bool = option(FLAG, "its steel is the model's mesh over its width")
    tie_width: float | None = option(between(5), "the width of its bars alone", unit="mm")
    layers: int | None = option(kinds.COUNT, "in which a tie's bars lie")
    laid_as: str | None = option(kinds.BARS, "the bars that stand for an area or a band of mesh")


NODE_TYPES: tuple[NodeType, ...] = get_args(NodeType)
SETTING_KEYS, NODE_KEYS, MEMBER_KEYS = (tuple(declared(record)) for record in (Settings, NodeOptions, MemberOptions))


def settings(given: Mapping[str, Any]) -> dict[str, Any]:
    """All of the model's settings, checked singly and together. None is the default, but for a name, cover or code."""
    data = dict(given)
    for key, setting in declared(Settings).items():
        if data.setdefault(key, None) is None and key not in ("name", "cover", "code"):
            data[key] = setting.default
    data = checked(Settings, data)
    concrete_region(data["outline"], data["openings"])
    return data


def node_options(name: Name, dimensions: int, given: Mapping[str, Any]) -> dict[str, Any]:
    """A node's options, without those that are unset."""
    data = checked(NodeOptions, _set_in(given, NodeOptions), f"node {name}", dimensions)
    if "corbel_links" in data and "corbel_face" not in data:
        raise ModelError(f"Node {name} has corbel_links but no corbel_face: give the x of the column's face.")
    return data


def member_options(start: Name, end: Name, given: Mapping[str, Any]) -> dict[str, Any]:
    """A member's options, without those that are unset."""
    pair = f"{start}–{end}"
    data = checked(MemberOptions, _set_in(given, MemberOptions), f"member {pair}", ends=(start, end))
    if "from_mesh" in data and ("width" not in data or data.keys() & {"area", "bars", "steel"}):
        raise ModelError(f"Member {pair} takes its steel from the mesh: give it a width, and no steel of its own.")
    if "area" in data and "bars" in data:
        raise ModelError(f"Member {pair} has both an area and bars: give one of them.")
    if "laid_as" in data and not data.keys() & {"area", "from_mesh"}:
        raise ModelError(f"Member {pair} has laid_as but no area: give its steel as bars, and leave laid_as out.")
    if (bars := data.get("bars") or data.get("laid_as")) and parse_bars(bars).count < data.get("layers", 1):
        raise ModelError(f"Member {pair} has {bars} in {data['layers']} layers: give fewer layers, or more bars.")
    return data


def _set_in(given: Mapping[str, Any], record: type) -> dict[str, Any]:
    options = declared(record)
    return {k: v for k, v in given.items() if v is not None and not (k in options and v is options[k].default)}
