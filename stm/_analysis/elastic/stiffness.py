"""Plane stress by finite elements. Nothing is prescribed but forces and rigid supports, so the modulus drops out."""

from typing import Any

import numpy as np
import skfem  # type: ignore[import-untyped]
from scipy.sparse import block_array, csc_array
from scipy.sparse.linalg import splu

from ..truss import Floats, Indices
from .recovery import recovered
from .triangles import SIDES, Triangles

POISSON = 0.2
_SHEAR = (1 - POISSON) / 2


class Body:
    """A meshed region, factorised. Loads and displacements have one row a node."""

    def __init__(self, points: Floats, corners: Indices) -> None:
        grid = skfem.MeshTri(np.ascontiguousarray(points.T), np.ascontiguousarray(corners.T))
        basis = skfem.Basis(grid, skfem.ElementTriP2(), intorder=2)
        self.mesh = Triangles(np.ascontiguousarray(basis.doflocs.T), basis.element_dofs.T.astype(np.intp))

        def form(test: int, trial: int) -> Any:
            return csc_array(skfem.BilinearForm(lambda u, v, _: v.grad[test] * u.grad[trial]).assemble(basis))

        # Three scalar forms take a fraction of the time of one vector form.
        xx, xy, yy = form(0, 0), form(0, 1), form(1, 1)
        mixed = POISSON * xy + _SHEAR * xy.T
        matrix = block_array([[xx + _SHEAR * yy, mixed], [mixed.T, yy + _SHEAR * xx]], format="csc")
        # Three pins stop it from drifting. They take no force, because the loads and reactions are balanced.
        nodes, count = self.mesh.points, len(self.mesh.points)
        axis = int(np.ptp(nodes, axis=0).argmax())
        first, last = int(nodes[:, axis].argmin()), int(nodes[:, axis].argmax())
        self._free = np.delete(np.arange(2 * count), [first, count + first, (1 - axis) * count + last])
        self._factors = splu(
            matrix[self._free][:, self._free].tocsc(),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0.0,
            options={"SymmetricMode": True},
        )
        thirds = np.repeat(self.mesh.areas / 3, 3)
        self.areas: Floats = np.bincount(self.mesh.cells[:, 3:].ravel(), thirds, count).astype(float)
        """Each node's part of a uniform body force."""
        arms = nodes - self.areas @ nodes / self.areas.sum()
        turn = arms[:, ::-1] * (-1, 1) / np.sqrt(self.areas @ (arms**2).sum(1) / self.areas.sum())
        self._motions = np.stack([np.broadcast_to(axis, nodes.shape) for axis in np.eye(2)] + [turn])

    def solve(self, loads: Floats, restraints: list[tuple[Indices, Floats]]) -> tuple[Floats, Floats, float]:
        """The stresses times the thickness, the reactions, and the force that the supports leave unbalanced.

        A restraint is the nodes and nodal forces of a unit reaction. It does no work: the plate keeps its mean place.
        """
        count = len(restraints)

        def work(movement: Floats) -> Floats:
            return np.array([(movement[nodes] * forces).sum() for nodes, forces in restraints])

        def with_reactions(base: Floats, sizes: Floats) -> Floats:
            total = base.copy()
            for (nodes, forces), size in zip(restraints, sizes, strict=True):
                total[nodes] += size * forces
            return total

        reactions = np.zeros(count)
        if count:
            nothing, drift = np.zeros_like(loads), np.array([work(motion) for motion in self._motions])
            flexibility = np.array([work(self._moved(with_reactions(nothing, one))) for one in np.eye(count)])
            # Statics first; the self-balanced sets of reactions that it leaves open then follow from the least energy.
            left, values, right = np.linalg.svd(drift)
            rank = int((values > 1e-9 * values[0]).sum())
            reactions = -right[:rank].T @ (left[:, :rank].T @ self._resultant(loads) / values[:rank])
            if len(spare := right[rank:]):
                gaps = spare @ (work(self._moved(loads)) + flexibility @ reactions)
                stiffness = np.linalg.pinv(spare @ flexibility @ spare.T + 1e-12 * np.eye(len(spare)), rcond=1e-11)
                reactions -= spare.T @ stiffness @ gaps
        total = with_reactions(loads, reactions)
        return self._stresses(self._moved(total)), reactions, float(np.linalg.norm(self._resultant(total)))

    def _resultant(self, loads: Floats) -> Floats:
        """The two forces, and the moment over the region's radius of gyration."""
        resultant: Floats = np.einsum("mnd,nd->m", self._motions, loads)
        return resultant

    def _moved(self, loads: Floats) -> Floats:
        """The displacements. What the loads leave unbalanced is taken off as a body force, and so spares the pins."""
        relief = np.tensordot(self._resultant(loads), self._motions, 1) * (self.areas / self.areas.sum())[:, None]
        moved = np.zeros(loads.size)
        moved[self._free] = self._factors.solve((loads - relief).T.ravel()[self._free])
        shifts = moved.reshape(2, -1).T
        drift = self._resultant(shifts * (self.areas / self.areas.sum())[:, None])
        return shifts - np.tensordot(drift, self._motions, 1)

    def _stresses(self, moved: Floats) -> Floats:
        """σx, σy and τxy at each node."""
        mesh = self.mesh
        rates = np.zeros((3, 6, 3))  # at each corner, of each shape function, by each area coordinate
        for corner, shares in enumerate(np.eye(3)):
            rates[corner, :3] = np.diag(4 * shares - 1)
            for node, (i, j) in enumerate(SIDES, 3):
                rates[corner, node, [i, j]] = 4 * shares[j], 4 * shares[i]
        slopes = np.einsum("cnk,enu,ekd->ecud", rates, moved[mesh.cells], mesh.slopes, optimize=True)
        ex, ey, shear = slopes[..., 0, 0], slopes[..., 1, 1], slopes[..., 0, 1] + slopes[..., 1, 0]
        return recovered(mesh, np.stack([ex + POISSON * ey, ey + POISSON * ex, _SHEAR * shear], 2))
