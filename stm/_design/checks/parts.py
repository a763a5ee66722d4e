"""The parts of an element that are checked one by one, each with the words that name it in a check's `detail`."""

from functools import lru_cache
from typing import Any, NamedTuple

from ..._base.record import WordedPart
from ..._base.text import label, listed


class Place(NamedTuple):
    """Where on its element a check is made: the fields of a `Check` that have these names."""

    detail: str = ""
    part: str = ""
    at: Any = None
    of: Any = None


WHOLE = Place()


class Part(WordedPart):
    """The values of `Check.part` in a design. Call one for its place, as in `Part.END(at="A")`."""

    def __call__(self, *, at: Any = None, of: Any = None) -> Place:
        return _place(self, at, of)

    # Of any member
    KIND = "kind", "against its kind"
    END = "end", "at {at}"
    # Of a strut
    STRUT = "strut", "strut"
    OVERLAP = "overlap", "over {of}"
    MEAN_WIDTH = "mean-width", "on (b_ef + a)/2"
    BURSTING = "bursting", "bursting"
    # Of a tie
    TIE = "tie", "tie"
    LAYERS = "layers", "fit the tie"
    INNER_NODE = "inner-node", "at {at} towards {of}"
    LAP = "lap", "of the lap at {at}"
    LARGE_BARS = "large-bars", "of large bars at {at}"
    ANCHOR_PRESSURE = "anchor-pressure", "plate at {at}"
    ANCHOR_PLATE = "anchor-plate", "anchor plate at {at}"
    BARS_ON_PLATE = "bars-on-plate", "fit the plate at {at}"
    SHARED_MESH = "shared-mesh", "in shared mesh"
    CRACK_STEEL = "crack-steel", "least steel"
    SURFACE_STEEL = "surface-steel", "beside large bars"
    # Of a nodal zone
    ZONE = "zone", "nodal zone"
    FACE = "face", "face of {of}"
    BEARING_FACE = "bearing-face", "bearing face"
    FORCE_FACE = "force-face", "face of the external force"
    SECTION = "section", "cut through the zone"
    # Of the "support" or the "load" at a node
    PLATE = "plate", "{of}"
    PARTLY_LOADED = "partly-loaded", "{of}, partly loaded area"
    PULL = "pull", "pull of the {of}"
    SEAT = "seat", "concrete under the plate of the {of}"
    APPROACH = "approach", "from the plate of the {of} to the node"
    APPROACH_BURSTING = "approach-bursting", "bursting from the plate to the node"
    LINE_OF_ACTION = "line-of-action", "line of the {of}"
    SHARED_PLATE = "shared-plate", "with the plate at {of}"
    # Of the link legs at a node
    PLATE_LEGS = "plate-legs", "under the {of}"
    LAP_LEGS = "lap-legs", "across the lap of {of}"
    LARGE_BAR_LEGS = "large-bar-legs", "round large bars"
    # Of the mesh, or of a corbel's links
    DIRECTION = "direction", "{of}"
    LEAST_MESH = "least-mesh", "minimum, {of}"
    MESH_RULE = "mesh-rule", "minimum"
    ONE_WAY = "one-way", "one way, {of}"
    SPACING = "spacing", "spacing"
    # Of distributed loads
    LINE_LOAD = "line-load", "line load {of}"
    LINE_LOAD_STRUTS = "line-load-struts", "line load {of}, in struts at 45 degrees"
    LOAD_ON_MESH = "load-on-mesh", "load, {of} mesh"
    LOAD_ON_CONCRETE = "load-on-concrete", "load, concrete"
    ARCH = "arch", "load, strut at the plate"
    ARCH_TIE = "arch-tie", "load, face of the tie"
    # Of a corbel, or of the whole model
    MAIN_STEEL = "main-steel", "{of}"
    SHEAR_LIMIT = "shear-limit", "shear limit"
    DEPTH = "depth", "depth at the plate"
    SLENDERNESS = "slenderness", "slenderness"
    LEFT_OUT = "left-out", "left out"


@lru_cache(maxsize=4096)
def _place(part: Part, at: Any, of: Any) -> Place:
    owner = listed(map(label, of)) if part is Part.OVERLAP else of if part is Part.INNER_NODE else label(of)
    return Place(part.words.format(at=at, of=owner), part.value, at, of)
