"""Strut-and-tie design of structural concrete: build a `Model`, then `solve`, `check` and `plot` it."""

from . import codes, units
from ._analysis.solution import Solution
from ._analysis.solve import solve
from ._base.errors import EquilibriumError, ModelError
from ._base.materials import AnchorPlate, Concrete, Mesh, Steel
from ._base.record import Check
from ._base.version import __version__
from ._design.check import check
from ._design.result import Design
from ._drawing import plot
from ._files import read, write
from ._model.model import Model
from .units import Units

__all__ = [
    "AnchorPlate",
    "Check",
    "Concrete",
    "Design",
    "EquilibriumError",
    "Mesh",
    "Model",
    "ModelError",
    "Solution",
    "Steel",
    "Units",
    "__version__",
    "check",
    "codes",
    "plot",
    "read",
    "solve",
    "units",
    "write",
]
