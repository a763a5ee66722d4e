"""A design's steel written back into its model."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from .._analysis.solved import SolvedTruss
from .._analysis.superposition import Superposition
from .._analysis.truss import Truss
from .._base.errors import ModelError
from .._base.materials import AnchorPlate
from .._model.model import Model
from .._model.options import MemberOptions
from .._model.parts import Name
from .._reinforcement.records import Tie
from .._reinforcement.reinforcement import Reinforcement


def as_built(solved: Sequence[SolvedTruss], steel: Reinforcement, turns: Collection[tuple[Any, Name]]) -> Model:
    """The model with all of that steel given. At the ties' ends in `turns`, a "bend" would go into the next tie."""
    truss = solved[0].truss
    number, options = {frozenset(pair): k for k, pair in enumerate(truss.pairs)}, list(truss.options)
    for tie in steel.ties:
        members = [number[frozenset(pair)] for pair in pairwise(tie.nodes)]
        pushed = any(each.values[member] < -each.negligible for each in solved for member in members)
        bars = _bars(options[members[0]], tie, pushed=pushed)
        for member in members:
            anchorage = _anchorage(options[member], tie, truss.pairs[member], turns)
            options[member] = replace(options[member], **bars, anchorage=anchorage)
    if _is_redundant(solved[0]):
        # Given bars would stiffen the ties, and so change the forces that they were chosen for.
        stiffnesses = Superposition(solved[0].loading, solved[0].method).stiffnesses()
        options = [replace(each, stiffness=value) for each, value in zip(options, stiffnesses, strict=True)]
    model = _with_members(truss, options)
    model.mesh = steel.mesh or model.mesh
    for links in (each for each in steel.links if each.bars):
        model.update_node(links.node, corbel_links=links.bars)
    for legs in steel.splitting:
        model.update_node(legs.node, splitting_bars=legs.bars)
    return model


def _bars(given: MemberOptions, tie: Tie, *, pushed: bool) -> dict[str, Any]:
    """The options that give a tie its bars. A `width` would also narrow a member that is sometimes `pushed`."""
    options: dict[str, Any] = {"laid_as" if given.area or given.from_mesh else "bars": tie.bars}
    if not (given.width or given.tie_width):
        options["tie_width" if pushed else "width"] = tie.width
    if tie.bars and tie.width and len(tie.axis[0]) == 2:
        options["layers"] = len(tie.layers)
    return options


def _anchorage(given: MemberOptions, tie: Tie, pair: tuple[Name, Name], turns: Collection[tuple[Any, Name]]) -> Any:
    """That of one member of a tie. It names the nodes, so that the bars do not run on into the next tie's."""
    if isinstance(given.anchorage, AnchorPlate):
        return given.anchorage
    ways = {}
    for end in (end for end in tie.ends if end.node in pair):
        own = given.anchorage.get(end.node) if isinstance(given.anchorage, Mapping) else given.anchorage
        words = {"round": "bend", "bend": "plain-bend" if (tie.element, end.node) in turns else "bend"}
        if way := own or words.get(end.anchorage, end.anchorage):
            ways[end.node] = way
    return ways or None


def _is_redundant(solved: SolvedTruss) -> bool:
    try:
        return solved.redundancies > 0
    except ModelError:  # the truss is too large to tell
        return True


def _with_members(truss: Truss, options: Sequence[MemberOptions]) -> Model:
    """The model with other options for the truss's members. A divided member stays whole if its pieces agree."""
    given, model = truss.original or truss, truss.model()
    pieces: dict[int, list[int]] = {}
    for piece, member in enumerate(truss.origins if truss.original else range(len(options))):
        pieces.setdefault(member, []).append(piece)
    for member, own in pieces.items():
        ends = given.pairs[member]
        if whole := _as_one([options[piece] for piece in own], {truss.aliases.get(end, end): end for end in ends}):
            model.graph.edges[ends].clear()
            model.graph.edges[ends].update(whole.attributes())
            continue
        model.remove_member(*ends)
        for piece in own:
            model.graph.add_edge(*truss.pairs[piece], **options[piece].attributes())
            for name in truss.pairs[piece]:  # one that only sat on the member was put on its axis
                model.graph.nodes[name]["pos"] = tuple(truss.points[truss.index[name]].tolist())
    return model.copy()


def _as_one(pieces: Sequence[MemberOptions], ends: Mapping[Name, Name]) -> MemberOptions | None:
    """The options of a whole member; None if its pieces differ. `ends` has its nodes, by their names in the truss."""
    named = {
        node: way for each in pieces if isinstance(each.anchorage, Mapping) for node, way in each.anchorage.items()
    }
    first, *others = (replace(each, anchorage=None) if isinstance(each.anchorage, Mapping) else each for each in pieces)
    if any(each != first for each in others) or named.keys() - ends.keys():
        return None
    return replace(first, anchorage={ends[node]: way for node, way in named.items()}) if named else first
