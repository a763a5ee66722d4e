"""How good a layout is, over all of its ultimate combinations."""

from collections.abc import Sequence

import numpy as np

from .redundancy import strains
from .solved import SolvedTruss


def energy_of(solutions: Sequence[SolvedTruss]) -> float:
    """ΣF·l·ε in kN·m, with each member under the combination that is worst for it."""
    truss, forces = solutions[0].truss, np.array([solution.forces for solution in solutions])
    tie, strut = strains(truss)
    return float((forces * np.where(forces > 0, tie, -strut)).max(0) @ truss.lengths) / 1000


def tie_work_of(solutions: Sequence[SolvedTruss]) -> float:
    """ΣT·l in kN·m, with each tie under the combination that is worst for it."""
    forces = np.array([solution.forces for solution in solutions])
    return float(np.maximum(forces.max(0), 0) @ solutions[0].truss.lengths) / 1000
