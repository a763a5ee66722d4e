"""The steel list of a design, and all that the program chose."""

import math

from .._base.text import Table, label, num
from .._design.result import Design
from .._reinforcement.records import Tie, TieEnd
from .._reinforcement.reinforcement import Reinforcement
from ..units import Units
from .common import cell, heading
from .inputs import mesh_text
from .note import Block, Chapter, Items

_ENDS = {"plate": "anchor plate", "round": "bent round the node", "cut": "goes on past the cut", "": "not designed"}


def steel_chapter(design: Design) -> Chapter:
    """The bars of each tie, the mesh, the links, and what they weigh."""
    truss = design._truss
    units, steel = truss.settings.units, design.reinforcement
    areas = heading("Required", "mm²", units), heading("Provided", "mm²", units)
    ties = [
        (
            label(tie.element),
            (tie.bars or "") + "*" * bool(tie.chosen and tie.bars),
            cell(tie.required, "mm²", units),
            cell(tie.area, "mm²", units),
            cell(math.dist(*tie.axis), "mm", units),
            cell(tie.width, "mm", units),
            _layers(tie, units) if truss.dimensions == 2 and tie.area else "",
            "; ".join(f"{end.node}:\xa0{_anchorage(end, units)}{'*' * _chosen(end)}" for end in tie.ends),
        )
        for tie in steel.ties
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
        for each in steel.links
    ]
    legs = [
        (
            str(each.node),
            each.bars + "*" * each.chosen,
            cell(each.required, "mm²", units),
            cell(each.area, "mm²", units),
        )
        for each in steel.splitting
    ]
    blocks: list[Block] = [
        "A star marks what the program chose. 6x25 is six bars of 25 mm, and 6#8 is six of US size 8. This list is "
        "not a bending schedule: anchorage lengths, and where splitting legs must lie, are under “Checks”.",
        Table("Ties", ("Tie", "Bars", *areas, *lengths, "Layers", "Anchorage"), ties, "llrrrrll"),
        Table("Closed links of corbels", ("Node", "Direction", "Legs", *areas), links, "lllrr"),
        Table("Link legs through the thickness, against splitting", ("Node", "Legs", *areas), legs, "llrr"),
        Items("Mesh", [mesh_text(steel.mesh, units) + "*" * steel.mesh_chosen] if steel.mesh else []),
        _mass_table(steel, units),
    ]
    return Chapter("Steel list", blocks)


def _mass_table(steel: Reinforcement, units: Units) -> Table:
    masses: dict[str, float] = {}
    for group in steel.bars:
        masses[group.use] = masses.get(group.use, 0.0) + group.mass
    rows = [(use, num(mass / units.factor("kg"), 3)) for use, mass in (*masses.items(), ("all", steel.mass)) if masses]
    return Table("Mass, with anchorages and without laps", ("Steel", heading("Mass", "kg", units)), rows, "lr")


def chosen_table(design: Design) -> Table:
    """Whatever the model left open, with what was taken for it."""
    truss = design._truss
    units, steel = truss.settings.units, design.reinforcement
    options = {frozenset(pair): each for pair, each in zip(truss.pairs, truss.options, strict=True)}
    rows = []
    for tie in steel.ties:
        if tie.chosen and tie.bars:
            rows.append((f"Bars of tie {label(tie.element)}", tie.bars))
        if tie.width and not ((given := options[frozenset(tie.nodes[:2])]).width or given.tie_width):
            rows.append((f"Width of tie {label(tie.element)}", units.format(tie.width, "mm")))
        rows += [
            (f"Anchorage of tie {label(tie.element)} at {end.node}", _anchorage(end, units))
            for end in tie.ends
            if _chosen(end)
        ]
    rows += [
        (f"Shape of strut {label(strut.nodes)}", strut.shape)
        for strut in design._struts
        if options[frozenset(strut.nodes)].shape is None
    ]
    if steel.mesh and steel.mesh_chosen:
        rows.append(("Mesh", mesh_text(steel.mesh, units)))
    rows += [
        (f"Links of the corbel at {each.node}", f"{each.bars} {each.direction} legs")
        for each in steel.links
        if each.chosen and each.bars
    ]
    rows += [(f"Splitting legs at {each.node}", each.bars) for each in steel.splitting if each.chosen]
    return Table("Chosen by the program, since the model does not give it", ("Item", "Choice"), rows, "ll")


def _chosen(end: TieEnd) -> bool:
    return end.chosen and end.anchorage not in ("cut", "")


def _anchorage(end: TieEnd, units: Units) -> str:
    mandrel = f" on a mandrel of {units.format(end.mandrel, 'mm')}" if end.mandrel else ""
    return _ENDS.get(end.anchorage, end.anchorage) + mandrel


def _layers(tie: Tie, units: Units) -> str:
    spread = f" over {units.format(max(tie.layers) - min(tie.layers), 'mm')}" if len(tie.layers) > 1 else ""
    return f"{len(tie.layers)}{spread}"
