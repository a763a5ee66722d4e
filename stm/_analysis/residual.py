"""Whether forces balance the loads, and what to say when they do not."""

import numpy as np
from numpy.typing import NDArray

from .._base.errors import EquilibriumError
from .._base.text import label, listed, num
from .._model.parts import AXES
from .truss import Floats, Truss

TOLERATED = 0.01
"""The part of a load that may stay out of balance, for the sake of rounded coordinates."""

_NEAR = 50.0  # mm; nodes this near to each other were probably meant to be one


def imbalance(truss: Truss, forces: Floats, loads: Floats, missing: Floats, combination: str) -> float:
    """The sum over all nodes of the missing force, kN. More than is tolerated raises `EquilibriumError`."""
    if not np.isfinite(missing).all():
        raise EquilibriumError("The equations could not be solved: look for members of extreme length or stiffness.")
    sizes, local, largest = _measured(truss, forces, loads, missing)
    total = float(sizes.sum())
    if total <= TOLERATED * largest and not local.any():
        return total
    named = np.flatnonzero(local if total <= TOLERATED * largest else sizes > 0.02 * sizes.max())
    named = named[np.argsort(-sizes[named].round(9), kind="stable")]
    lacking = listed(f"{truss.names[node]} ({_components(missing[node])})" for node in named)
    message = (
        f"The truss cannot balance {combination!r}. Force is missing at {lacking}: {num(total)} kN in all. "
        f"{_remedy(truss, forces, named[:20].tolist())}"
    )
    raise EquilibriumError(
        message, {truss.names[node]: tuple(missing[node].tolist()) for node in np.flatnonzero(sizes)}
    )


def strays(truss: Truss, forces: Floats, loads: Floats) -> NDArray[np.bool_]:
    """The unloaded nodes onto which least squares spread more of a small imbalance than their members can hide."""
    sizes, local, largest = _measured(truss, forces, loads, (truss.nodal(forces) - loads) * truss.free)
    found: NDArray[np.bool_] = local & ~loads.any(1) & (sizes.max() <= TOLERATED * largest)
    return found


def _measured(truss: Truss, forces: Floats, loads: Floats, missing: Floats) -> tuple[Floats, NDArray[np.bool_], float]:
    """The size of each node's missing force, whether that is too much for the node, and the largest load."""
    sizes, own_loads = _norms(missing), _norms(loads)
    largest = float(own_loads.max() or abs(forces).max())
    if sizes.max() <= 1e-10 * largest:
        return np.zeros(len(sizes)), np.zeros(len(sizes), bool), largest
    own_forces = np.zeros(len(sizes))
    np.maximum.at(own_forces, truss.first, abs(forces))
    np.maximum.at(own_forces, truss.second, abs(forces))
    sizes[sizes <= 1e-10 * largest + 1e-14 * own_forces] = 0
    return sizes, sizes > TOLERATED * np.where(own_loads > 0, own_loads, own_forces), largest


def _norms(vectors: Floats) -> Floats:
    norms: Floats = np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
    return norms


def _components(force: Floats) -> str:
    parts = zip(AXES, force, strict=False)
    return ", ".join(f"f{axis} = {num(part)} kN" for axis, part in parts if abs(part) > 1e-3 * abs(force).max())


def _remedy(truss: Truss, forces: Floats, nodes: list[int]) -> str:
    for node in nodes:
        gaps = _norms(truss.points - truss.points[node])
        gaps[node] = np.inf
        other = int(gaps.argmin())
        if gaps[other] < min(_NEAR, 0.05 * truss.lengths.max()):
            return (
                f"Nodes {truss.names[node]} and {truss.names[other]} are {num(gaps[other])} mm apart and are not "
                "merged: if they are one node, use one name or the same coordinates."
            )
    for node in nodes:
        offsets = truss.points[node] - truss.points[truss.first]
        stations = np.einsum("ij,ij->i", offsets, truss.directions)
        gaps = _norms(offsets - stations[:, None] * truss.directions)
        gaps[(stations < 1) | (stations > truss.lengths - 1)] = np.inf
        member = int(gaps.argmin())
        if gaps[member] < min(_NEAR, 0.01 * truss.lengths[member]):
            return (
                f"Node {truss.names[node]} is {num(gaps[member])} mm off member {label(truss.pairs[member])} and does "
                "not divide it: if it should, put it on the axis."
            )
    prescribed = [label(truss.pairs[k]) for k in truss.detailed if truss.options[k].force is not None]
    if prescribed:
        return f"Only a redundant can be prescribed: remove the force of {listed(prescribed)}, or add a member."
    if not truss.supports:
        return "The model has no support: add supports, or loads that balance each other."
    return "Add a member or a support, or move the nodes until the truss follows the loads."
