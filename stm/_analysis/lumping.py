"""Line loads and self-weight as nodal loads with the same resultant."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from .._base.errors import ModelError
from .._base.text import listed, num, point_text
from .._model.parts import LineLoad, Name, SelfWeight
from .truss import Floats, Indices, Truss


class Lumped(NamedTuple):
    """A distributed load on some nodes.

    Attributes:
        load: as it was given.
        nodes: those that carry it.
        forces: one row for each of them, kN.
        drop: how far the load acts beyond its nodes along its own direction, mm: it hangs from them.
    """

    load: LineLoad | SelfWeight
    nodes: Indices
    forces: Floats
    drop: float = 0.0


def describe(load: LineLoad | SelfWeight) -> str:
    """The load as messages name it."""
    if isinstance(load, SelfWeight):
        return "The self-weight"
    return f"The line load from {point_text(load.start)} to {point_text(load.end)}"


def lump_line(truss: Truss, load: LineLoad) -> Lumped:
    """Share a line load between neighbouring nodes by the lever rule."""
    if len(load.start) != truss.dimensions:
        raise ModelError(f"{describe(load)} mixes 2D and 3D: give its ends as many coordinates as the nodes have.")
    start, end = np.array(load.start), np.array(load.end)
    length = float(np.linalg.norm(end - start))
    boundary = truss.boundary
    if boundary and not boundary.region.buffer(1.0).covers(shapely.LineString([load.start, load.end])):
        raise ModelError(f"{describe(load)} is not all on the concrete: move it onto a face, or inside.")
    nodes = _carriers(truss, load.nodes, describe(load))
    offsets = truss.points[nodes] - start
    stations = offsets @ (end - start) / length
    aside = offsets - np.outer(stations, (end - start) / length)
    if load.nodes is None:
        distances = np.linalg.norm(aside, axis=1)
        row = distances <= distances.min() + 1.0 + 0.05 * np.ptp(distances)
        nodes, stations, aside = nodes[row], stations[row], aside[row]
    places, place_of, sharing = np.unique(stations.round(6), return_inverse=True, return_counts=True)
    shares = np.zeros(len(places))
    low, high = np.clip(places[:-1], 0, length), np.clip(places[1:], 0, length)
    to_next = (high - low) * ((low + high) / 2 - places[:-1]) / np.diff(places)
    shares[1:] += to_next
    shares[:-1] += high - low - to_next
    shares[0] += np.clip(places[0], 0, length)
    shares[-1] += length - np.clip(places[-1], 0, length)
    weights = (shares / sharing)[place_of] / length
    total = np.array([load.fx, load.fy, load.fz][: truss.dimensions]) * length / 1000
    size = float(np.linalg.norm(total))
    drop = float((-aside[weights > 0] @ total).max()) / size if size else 0.0
    return Lumped(load, nodes, _with_resultant(truss, load, nodes, weights, total, (start + end) / 2), max(drop, 0.0))


def lump_weight(truss: Truss, load: SelfWeight) -> Lumped:
    """Give each node the concrete that is nearest to it. In 3D that is judged in plan."""
    region, thickness = truss.region, truss.settings.thickness
    if region is None or thickness is None:
        raise ModelError(
            "The self-weight needs the model's outline and thickness: give both, or add it as point loads."
        )
    nodes = _carriers(truss, load.nodes, describe(load))
    places, place_of, sharing = np.unique(
        truss.points[nodes, :2].round(3), axis=0, return_inverse=True, return_counts=True
    )
    areas = np.ones(1)
    if len(places) > 1:
        cells = shapely.voronoi_polygons(shapely.multipoints(places), extend_to=region, ordered=True)
        areas = shapely.area(shapely.intersection(shapely.get_parts(cells), region))
    total = np.zeros(truss.dimensions)
    total[-1] = -region.area * thickness * load.unit_weight * 1e-9
    centre = np.array([region.centroid.x, region.centroid.y, thickness / 2][: truss.dimensions])
    weights = (areas / sharing)[place_of.ravel()] / areas.sum()
    return Lumped(load, nodes, _with_resultant(truss, load, nodes, weights, total, centre))


def _carriers(truss: Truss, names: Sequence[Name] | None, owner: str) -> Indices:
    if names is None:
        return np.flatnonzero(truss.connected)
    for name in names:
        if name not in truss.index or not truss.connected[truss.index[name]]:
            raise ModelError(f"{owner} is on node {name}, which no member reaches: connect it, or name another node.")
    return np.unique([truss.index[name] for name in names])


def _with_resultant(
    truss: Truss, load: LineLoad | SelfWeight, nodes: Indices, weights: Floats, total: Floats, centre: Floats
) -> Floats:
    """Forces near to `weights` × `total` whose resultant passes through `centre`."""
    size, dimensions = float(np.linalg.norm(total)), truss.dimensions
    if not size:
        return np.zeros((len(nodes), dimensions))
    arms = np.pad(truss.points[nodes] - centre, ((0, 0), (0, 3 - dimensions)))
    direction = np.pad(total, (0, 3 - dimensions)) / size
    forces = np.outer(weights, direction)
    spread = (weights + 1e-6) / (weights + 1e-6).sum()
    levers = arms - spread @ arms
    # First shift force between the nodes along the load's own direction; then, if need be, add a couple across it.
    for allowed in (np.outer(direction, direction), np.eye(3)):
        moment = np.cross(arms, forces).sum(0)
        if np.linalg.norm(moment) <= 1e-9:
            break
        modes = np.array([spread[:, None] * np.cross(axis, levers) @ allowed for axis in np.eye(3)])
        effects = np.cross(arms, modes).sum(1)
        if abs(effects).max() > 1e-6:
            forces = forces + np.tensordot(np.linalg.lstsq(effects.T, -moment, rcond=1e-9)[0], modes, 1)
    miss = float(np.linalg.norm(np.cross(arms, forces).sum(0)))
    if miss > 1.0:
        raise ModelError(
            f"{describe(load)} has its resultant {num(miss)} mm off what {listed(truss.names[n] for n in nodes)} can "
            "carry: give it `nodes` on both sides of the resultant, or move the node onto it."
        )
    return np.asarray(forces[:, :dimensions] * size, float)
