"""Member forces of least complementary energy that balance a load, whatever the rank of the equilibrium matrix.

With A the equilibrium matrix and F the flexibilities, the system

    [ αF   Aᵀ ] [ f ]   [ 0 ]
    [ A   −δI ] [ u ] = [ p ]

is regular for mechanisms, determinate and redundant trusses alike. With α small, pivoting works on A itself rather than
on the stiffness A·F⁻¹·Aᵀ, whose condition number is the square of A's and which loses a slender truss. Where no forces
balance the load, those returned come nearest in the least-squares sense, so the caller must test the residual.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.errors import ModelError
from .truss import Floats, Indices, Truss

_ALPHA = 1e-9
_DELTA = 1e-12  # √(αδ) is the singular value of A below which a movement counts as a mechanism
_DENSE = 110  # unknowns
_BAND = 70  # the half bandwidth above which a sparse factorisation is faster
_SVD = 600  # the most equations or members whose rank is found by a singular value decomposition
_PROBES = 1024  # the most mechanisms or redundancies that are counted where there are many of both

Inverse = Callable[[Floats], Floats]


class Equilibrium:
    """The equations of some members of a truss, factored.

    Args:
        truss: the geometry and the supports.
        flexibility: L/EA of each member, to any scale. A member whose flexibility is infinite is left out.
    """

    def __init__(self, truss: Truss, flexibility: Floats) -> None:
        self.truss = truss
        self.members: NDArray[np.bool_] = np.isfinite(flexibility)
        flexibility = flexibility[self.members]
        self.count = len(flexibility)
        # Scaled by the least: an αF that sinks to rounding error gives balanced forces that are wrongly shared.
        self.flexibility = flexibility / flexibility.min() if self.count else flexibility
        self.first, self.second, directions = truss.first, truss.second, truss.directions
        if self.count < len(self.members):
            self.first, self.second = self.first[self.members], self.second[self.members]
            directions = directions[self.members]
        self.equations = int(np.count_nonzero(truss.free))
        row_of = np.full(truss.free.shape, -1)
        row_of[truss.free] = np.arange(self.equations)
        rows = np.concatenate((row_of.take(self.first, 0), row_of.take(self.second, 0)), 1).ravel()
        values = np.concatenate((-directions, directions), 1).ravel()
        entries = np.flatnonzero((rows >= 0) & (values != 0))
        self.rows, self.values, self.columns = rows[entries], values[entries], entries // (2 * truss.dimensions)
        self._inverse: Inverse | None = None
        self._by_stiffness = False

    def forces(self, loads: Floats) -> Floats:
        """The force in every member of the truss under nodal loads. Those left out carry nothing."""
        forces = np.zeros(len(self.members))
        if self.count and self.equations:
            forces[self.members] = self._solve(loads[self.truss.free])
        return forces

    def nearest_balanced(self, loads: Floats, exact: NDArray[np.bool_]) -> Floats:
        """The loads nearest to these that the members can balance, changing none at the nodes marked `exact`."""
        give = np.where(exact, 1e-15, 1e-3)[np.nonzero(self.truss.free)[0]]
        balanced = loads.copy()
        balanced[self.truss.free] = self._times(self._sparse(give)(loads[self.truss.free]))
        return balanced

    def matrix(self) -> Any:
        """A, sparse."""
        from scipy.sparse import csr_array

        return csr_array((self.values, (self.rows, self.columns)), shape=(self.equations, self.count))

    def rank(self) -> int:
        """The rank of A."""
        if not self.count or not self.equations:
            return 0
        if min(self.count, self.equations) <= _SVD and self.count * self.equations <= 20 * _SVD**2:
            dense = np.zeros((self.equations, self.count))
            dense[self.rows, self.columns] = self.values
            return int(np.linalg.matrix_rank(dense, tol=1e-10))
        # Project random vectors onto the smaller of the two null spaces until they stop being independent.
        generator = np.random.default_rng(0)
        found: list[Floats] = []
        size = min(self.count, self.equations)
        for probes in 2 ** np.arange(1, _PROBES.bit_length()):
            if probes * size > 5e7:
                break
            while len(found) < probes:
                probe = generator.standard_normal(size)
                if self.equations <= self.count:
                    found.append(probe - self._times(self._solve(probe)))
                else:
                    found.append(probe - self._solve(self._times(probe)))
            nullity = int(np.linalg.matrix_rank(np.array(found), tol=1e-3))
            if nullity + 2 <= probes:  # with no probe to spare, they may be dependent by chance
                return size - nullity
        raise ModelError("The model has too many mechanisms and redundancies to count: split it into parts.")

    def _times(self, forces: Floats) -> Floats:
        return np.asarray(np.bincount(self.rows, self.values * forces[self.columns], self.equations), float)

    def _solve(self, loads: Floats) -> Floats:
        self._inverse = self._inverse or self._factor()
        # A load that moves a mechanism makes u huge, and u's rounding error then spoils the redundant forces. So solve
        # again for the part of the load that was balanced, until that is all of it.
        for _ in range(4):
            forces, balanced = self._refine(self._inverse, loads)
            if balanced:
                break
            if self._by_stiffness:
                self._inverse, self._by_stiffness = self._sparse(), False
            else:
                loads = self._times(forces)
        return forces

    def _refine(self, inverse: Inverse, loads: Floats) -> tuple[Floats, bool]:
        forces, last = inverse(loads), np.inf
        largest = abs(loads).max()
        for _ in range(6):
            residual = loads - self._times(forces)
            error, scale = abs(residual).max(), max(abs(forces).max(), largest)
            if error <= 2e-15 * scale or not error < last / 4:
                break
            forces, last = forces + inverse(residual), error
        return forces, bool(error <= 1e-13 * scale)

    def _factor(self) -> Inverse:
        from scipy.linalg import lapack

        count, size = self.count, self.count + self.equations
        diagonal = np.concatenate((_ALPHA * self.flexibility, np.full(self.equations, -_DELTA)))
        if size <= _DENSE:
            dense = np.diag(diagonal)
            dense[self.rows + count, self.columns] = dense[self.columns, self.rows + count] = self.values
            lu, pivots, _ = lapack.dgetrf(dense)
            return lambda loads: lapack.dgetrs(lu, pivots, np.concatenate((np.zeros(count), loads)))[0][:count]
        place = self._band_order()
        rows, columns = place[self.rows + count], place[self.columns]
        offsets = rows - columns
        half = int(abs(offsets).max(initial=0))
        if half > _BAND:
            return self._stiffness()
        band = np.zeros((size, 3 * half + 1))
        band[place, 2 * half] = diagonal
        band[columns, 2 * half + offsets] = band[rows, 2 * half - offsets] = self.values
        lu, pivots, _ = lapack.dgbtrf(band.T, half, half, overwrite_ab=True)

        def inverse(loads: Floats) -> Floats:
            right = np.zeros(size)
            right[place[count:]] = loads
            forces: Floats = lapack.dgbtrs(lu, half, half, right, pivots, overwrite_b=True)[0][place[:count]]
            return forces

        return inverse

    def _band_order(self) -> Indices:
        """The place of each unknown: nodes in reverse Cuthill-McKee order, and each member between its ends."""
        nodes = len(self.truss.names)
        rank = np.arange(nodes)
        if abs(self.first - self.second).max() > 4:
            from scipy.sparse import csr_array
            from scipy.sparse.csgraph import reverse_cuthill_mckee

            ends = np.concatenate((self.first, self.second)), np.concatenate((self.second, self.first))
            graph = csr_array((np.ones(2 * self.count, np.int8), ends), shape=(nodes, nodes))
            rank[reverse_cuthill_mckee(graph, symmetric_mode=True)] = np.arange(nodes)
        keys = np.concatenate((rank[self.first] + rank[self.second], 2 * rank[np.nonzero(self.truss.free)[0]]))
        place = np.empty(len(keys), np.intp)
        place[np.argsort(keys, kind="stable")] = np.arange(len(keys))
        return place

    def _stiffness(self) -> Inverse:
        """A wide truss is well conditioned, and its stiffness matrix factors far faster than the full system."""
        from scipy.sparse import diags_array, eye_array
        from scipy.sparse.linalg import splu

        matrix = self.matrix()
        spread = (diags_array(1 / self.flexibility) @ matrix.T).tocsr()
        stiffness = (matrix @ spread + 1e-12 * eye_array(self.equations)).tocsc()
        try:
            lu = splu(stiffness, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
        except RuntimeError:
            return self._sparse()
        self._by_stiffness = True
        return lambda loads: spread @ lu.solve(loads)

    def _sparse(self, delta: Floats | float = _DELTA) -> Inverse:
        from scipy.sparse import block_array, diags_array
        from scipy.sparse.linalg import splu

        matrix, count = self.matrix(), self.count
        blocks: Any = [
            [diags_array(_ALPHA * self.flexibility), matrix.T],
            [matrix, diags_array(-delta * np.ones(self.equations))],
        ]
        lu = splu(block_array(blocks, format="csc"))
        return lambda loads: lu.solve(np.concatenate((np.zeros(count), loads)))[:count]
