"""Continuous stresses from those of the single triangles, by the patch recovery of Zienkiewicz and Zhu (1992)."""

import numpy as np

from ..truss import Floats
from .triangles import SIDES, Triangles

_SAMPLES = (1 + 3 * np.eye(3)) / 6  # the area coordinates of the points at which a triangle is most accurate


def recovered(mesh: Triangles, at_corners: Floats) -> Floats:
    """Stresses at the nodes, from the three at each triangle's corners.

    A quadratic is fitted to the triangles round each inner corner. A node takes the mean of the fits that reach it,
    the nearest counting most, or the mean of its own triangles if none does.
    """
    cells, corners = mesh.cells, mesh.cells[:, :3]
    count = int(corners.max()) + 1
    on_face = np.bincount(cells.ravel())[cells[:, 3:]] == 1
    inner = np.ones(count, bool)
    inner[corners[:, np.array(SIDES)][on_face]] = False
    scales = np.sqrt(np.bincount(corners.ravel(), np.repeat(mesh.areas, 3)))

    def powers(points: Floats) -> Floats:
        """The quadratic's terms at some points of each triangle, about each of its corners."""
        x, y = np.moveaxis((points[:, None] - mesh.corners[:, :, None]) / scales[corners][..., None, None], -1, 0)
        return np.stack([np.ones_like(x), x, y, x * x, x * y, y * y], -1)

    terms = powers(_SAMPLES @ mesh.corners)
    normal, right = np.zeros((count, 6, 6)), np.zeros((count, 6, 3))
    np.add.at(normal, corners, terms.swapaxes(2, 3) @ terms)
    np.add.at(right, corners, terms.swapaxes(2, 3) @ (_SAMPLES @ at_corners)[:, None])
    fits = np.linalg.solve(normal + 1e-12 * np.eye(6), right)
    weights = np.full((3, 6), 1e-4)
    for node, ends in enumerate(((0,), (1,), (2,), *SIDES)):
        weights[list(ends), node] = 1.0
    weights = weights * inner[corners][..., None]
    own = np.concatenate([at_corners, at_corners[:, np.array(SIDES)].mean(2)], 1)
    sums = (weights[..., None] * (powers(mesh.points[cells]) @ fits[corners])).sum(1) + 1e-10 * own
    totals = np.bincount(cells.ravel(), (weights.sum(1) + 1e-10).ravel())
    return np.column_stack([np.bincount(cells.ravel(), part) / totals for part in sums.reshape(-1, 3).T])
