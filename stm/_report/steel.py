"""The steel list of a design, and all that the program chose."""

import math
from collections.abc import Iterator
from itertools import pairwise

from .._base.text import Table, label
from .._base.verdict import worst_of_each
from .._design.result import Design
from .._reinforcement.records import Tie, TieEnd
from ..units import Units
from .common import cell, heading
from .inputs import mesh_text
from .note import Block, Chapter, Items

_ENDS = {"plate": "anchor plate", "round": "bent round the node", "cut": "goes on past the cut", "": "not designed"}
_LISTED = ("tie", "bars", "anchorage", "mandrel", "stress", "crack", "fit", "mesh", "distributed", "corbel")
"""The kinds of check whose chosen steel is in the design's ties and mesh. That of any other is only in its formula."""


def steel_chapter(design: Design) -> Chapter:
    """The bars of each tie, the mesh, the links, and any further steel that a check asks for."""
    truss = design._truss
    units = truss.settings.units
    areas = heading("Required", "mm²", units), heading("Provided", "mm²", units)
    ties = [
        (
            _name(tie),
            (tie.bars or "") + "*" * bool(tie.chosen and tie.bars),
            cell(tie.required, "mm²", units),
            cell(tie.area, "mm²", units),
            cell(math.dist(*(truss.points[truss.index[tie.nodes[k]]] for k in (0, -1))), "mm", units),
            cell(tie.width, "mm", units),
            _layers(tie, units) if truss.dimensions == 2 and tie.area else "",
            "; ".join(f"{end.node}:\xa0{_anchorage(end, units)}{'*' * _chosen(end)}" for end in tie.ends),
        )
        for tie in design.ties
    ]
    lengths = heading("Node to node", "mm", units), heading("Width", "mm", units)
    links = [
        (
            str(each.node),
            each.direction,
            f"{each.bars}{'*' * each.chosen}" if each.bars else "those of the mesh",
            cell(each.required, "mm²", units),
            cell(each.area, "mm²", units),
        )
        for each in design.links
    ]
    mesh = [mesh_text(design.mesh, units) + "*" * (truss.settings.mesh is None)] if design.mesh else []
    blocks: list[Block] = [
        "A star marks what the program chose. 6x25 is six bars of 25 mm, and 6#8 is six of US size 8. This list is "
        "not a bending schedule: anchorage lengths are under “Checks”.",
        Table("Ties", ("Tie", "Bars", *areas, *lengths, "Layers", "Anchorage"), ties, "llrrrrll"),
        Table("Closed links of corbels", ("Node", "Direction", "Legs", *areas), links, "lllrr"),
        Items("Mesh", mesh + [f"{title}: {text}" for title, text in _formulas(design, mesh=True)]),
        Items("Further steel*", [f"{title}: {text}" for title, text in _formulas(design, mesh=False)]),
    ]
    return Chapter("Steel list", blocks)


def chosen_table(design: Design) -> Table:
    """Whatever the model left open, with what was taken for it."""
    truss = design._truss
    units = truss.settings.units
    options = {frozenset(pair): each for pair, each in zip(truss.pairs, truss.options, strict=True)}
    rows = []
    for tie in design.ties:
        if tie.chosen and tie.bars:
            rows.append((f"Bars of tie {_name(tie)}", tie.bars))
        if tie.width and not any(options[frozenset(pair)].width for pair in pairwise(tie.nodes)):
            rows.append((f"Width of tie {_name(tie)}", units.format(tie.width, "mm")))
        rows += [
            (f"Anchorage of tie {_name(tie)} at {end.node}", _anchorage(end, units)) for end in tie.ends if _chosen(end)
        ]
    rows += [
        (f"Shape of strut {label(strut.nodes)}", strut.shape)
        for strut in design._struts
        if options[frozenset(strut.nodes)].shape is None
    ]
    if design.mesh and truss.settings.mesh is None:
        rows.append(("Mesh", mesh_text(design.mesh, units)))
    rows += [
        (f"Links of the corbel at {each.node}", f"{each.bars} {each.direction} legs")
        for each in design.links
        if each.chosen and each.bars
    ]
    rows += [(title[0].upper() + title[1:], text) for title, text in _formulas(design, mesh=False)]
    return Table("Chosen by the program, since the model does not give it", ("Item", "Choice"), rows, "ll")


def _formulas(design: Design, *, mesh: bool) -> Iterator[tuple[str, str]]:
    """The steel that only a check's formula names: the mesh's bars, or else any that is not in the lists."""
    units = design._truss.settings.units
    corbels = {each.node for each in design.links}
    for check in worst_of_each(design.checks):
        listed = check.kind in _LISTED or (check.kind == "links" and check.element in corbels)
        if check.chosen and (check.kind == "mesh" and check.element is None if mesh else not listed):
            yield check.title, units.restate(check.formula)


def _name(tie: Tie) -> str:
    return label((tie.nodes[0], tie.nodes[-1]))


def _chosen(end: TieEnd) -> bool:
    return end.chosen and end.anchorage not in ("cut", "")


def _anchorage(end: TieEnd, units: Units) -> str:
    mandrel = f" on a mandrel of {units.format(end.mandrel, 'mm')}" if end.mandrel else ""
    return _ENDS.get(end.anchorage, end.anchorage) + mandrel


def _layers(tie: Tie, units: Units) -> str:
    spread = f" over {units.format(max(tie.layers) - min(tie.layers), 'mm')}" if len(tie.layers) > 1 else ""
    return f"{len(tie.layers)}{spread}"
