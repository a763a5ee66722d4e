"""The warnings about a solved truss."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from .._base.errors import ModelError
from .._base.notice import Notice, notices
from .._base.text import label, listed, num, plural
from .._model.notes import notes_of
from .linear import Equilibrium
from .redundancy import given_stiffness
from .solved import SolvedTruss

_LEVERAGE = 100


def force_warnings(solved: SolvedTruss) -> Iterator[Notice]:
    """The warnings that depend on the combination."""
    truss = solved.truss
    for k in solved.contradictions:
        yield Notice(
            f"{label(truss.pairs[k])} is declared a {truss.options[k].kind} but carries {num(solved.values[k])} "
            f"kN of {solved.state(solved.values[k])}: change its kind, or the layout.",
            "against-kind",
            truss.pairs[k],
        )
    if solved.imbalance > solved.negligible / 1000:  # an optimiser's last digit is not worth a word
        yield Notice(
            f"The nodes are out of balance by {num(solved.imbalance, 3)} kN in all, which is taken as rounding of "
            "the coordinates.",
            "assumption",
        )
    member = int(abs(solved.forces).argmax())
    applied = abs(solved.loads).sum() + abs(solved.loading.prescribed_forces(solved.combination)).sum()
    if abs(solved.values[member]) > _LEVERAGE * applied > 0:
        yield Notice(
            f"{label(truss.pairs[member])} carries over {_LEVERAGE} times the sum of the loads, so the truss is "
            "nearly a mechanism: look for members that are almost in line.",
            "mechanism",
            truss.pairs[member],
        )


def truss_warnings(solved: SolvedTruss) -> Iterator[Notice]:
    """The warnings about the truss itself."""
    truss = solved.truss
    for alias, name in truss.aliases.items():
        yield Notice(f"Node {alias} coincides with {name} and is merged into it.", "assumption", name)
    if loose := [truss.names[node] for node in np.flatnonzero(~truss.connected)]:
        yield Notice(f"No member reaches node {listed(loose)}.", "model")
    if truss.settings.notes:
        yield from notes_of(truss.settings.notes, (truss.original or truss).points.tolist())
    if len(solved.parts) == 1:
        yield from _determinacy_warnings(solved)
    for component in (each for each in solved.plan if len(each.parts) < len(solved.parts)):
        parts = listed(k + 1 for k in component.parts)
        text = f"{component.describe(solved.loading)} goes wholly to part {parts}: no other can balance it."
        yield Notice(text, "load")


def _determinacy_warnings(solved: SolvedTruss) -> Iterator[Notice]:
    try:
        mechanisms, redundancies = solved.mechanisms, solved.redundancies
    except ModelError as error:
        yield from notices("redundancy", (str(error), _sharing_rule(solved)))
        return
    if mechanisms:
        yield Notice(
            f"The truss has {plural(mechanisms, 'mechanism')} that this load does not excite. It suits this "
            "pattern of loads only.",
            "mechanism",
        )
    if redundancies:
        count = plural(redundancies, "redundancy", "redundancies")
        yield Notice(f"The truss has {count}. {_sharing_rule(solved)}", "redundancy")
        unloaded = np.flatnonzero(abs(solved.forces) <= solved.negligible).tolist()
        idle = [label(solved.truss.pairs[k]) for k in unloaded if k not in solved.loading.prescribed]
        if idle and solved.forces.any():
            yield Notice(
                f"With that sharing {listed(idle)} carries nothing, and would get no steel. Make sure that the "
                "supports and the other members can take the force; if not, release a support or prescribe a "
                "force.",
                "redundancy",
            )


def _nothing_to_share(solved: SolvedTruss) -> bool:
    """Whether the prescribed forces take up every redundancy."""
    flexibility = solved.truss.lengths.copy()
    flexibility[list(solved.loading.prescribed)] = np.inf
    others = Equilibrium(solved.truss, flexibility)
    return others.rank() == others.count


def _sharing_rule(solved: SolvedTruss) -> str:
    truss, prescribed = solved.truss, solved.loading.prescribed
    rule = f"The force in {listed(label(truss.pairs[k]) for k in prescribed)} is prescribed. " if prescribed else ""
    with suppress(ModelError):  # a rank too costly to find
        if prescribed and _nothing_to_share(solved):
            return rule.strip()
    if solved.method == "energy":
        return f"{rule}Forces are shared for the least energy, ΣF·l·ε."
    sized = {k for k in truss.detailed if given_stiffness(truss, k)} | set(prescribed)
    unsized = {truss.options[k].kind for k in range(len(solved.forces)) if k not in sized}
    assumed = ["members with no kind, size or stiffness have equal EA"] if None in unsized else []
    assumed += ["struts and ties with no size are sized for the largest load"] if unsized - {None} else []
    return f"{rule}Forces are shared by stiffness on rigid supports{': ' if assumed else ''}{', and '.join(assumed)}."
