"""The stress on every face of each nodal zone, and whether the zone fits."""

from collections.abc import Iterator

from .._base.boundary import dot, minus
from .._base.record import Check, Remedy
from .fit import fit_check
from .parts import Part, Place
from .records import stress_check
from .state import State
from .zones import Node

_BACK = 0.0872  # the sine of 5 degrees: a strut so nearly along a plate bears on the node's back


def node_checks(state: State) -> Iterator[Check]:
    """The checks of all zones under one combination. A smeared node's faces need none."""
    site = state.site
    for number, node in state.nodes.items():
        name = site.names[number]
        if site.boundary and not node.bare:
            remedy = Remedy("move", "move the node further in, or use a smaller plate or width")
            yield fit_check(site, node.polygon, Part.ZONE(), name, state.name, remedy)
        if not node.smeared:
            yield from _faces(state, node)


def _faces(state: State, node: Node) -> Iterator[Check]:
    site, frame = state.site, node.frame
    name = site.names[node.number]
    lacking = [*node.lacking, *(["thickness"] if node.thickness is None else []), *site.lacks("concrete")]

    def face(kind: str, place: Place, force: float, width: float) -> Iterator[Check]:
        limit = node.limit(kind)
        if limit or site.concrete is None:
            yield stress_check("node", name, state.name, place, force, (width, node.thickness), limit, lacking)

    for k, arm in enumerate(frame.arms):
        if arm.member is not None:
            width = min(node.width(k), arm.size or node.width(k))
            kind = "anchor" if arm.member in node.anchors else arm.kind
            if kind == "strut" and any(abs(dot(arm.force, b.normal)) < _BACK * arm.magnitude for b in node.bearings):
                kind = "back"
            yield from face(kind, Part.FACE(of=site.pairs[arm.member]), arm.magnitude, width)
        elif arm.normal is not None:
            start, end = node.faces[k]
            length = abs(dot(minus(end, start), (-arm.normal[1], arm.normal[0])))
            yield from face("bearing", Part.BEARING_FACE(), dot(arm.force, arm.normal), min(length, arm.size or length))
        else:
            yield from face("bearing", Part.FORCE_FACE(), arm.magnitude, node.width(k))
    for axis in (0,) if frame.flat else (0, 1):
        # Where no single face takes all the force along an axis, a cut through the zone does.
        extent = frame.extents[axis]
        if not any(frame.arms[k].magnitude > 0.999 * extent for k in frame.parallel[axis]):
            yield from face("inner", Part.SECTION(), extent, extent * node.scales[axis])
