"""Strut-and-tie design of structural concrete: build a `Model`, then `solve`, `check` and `plot` it."""

from . import codes, templates, units
from ._analysis.compatibility import Compatibility, compatibility
from ._analysis.elastic.cuts import Cut
from ._analysis.elastic.field import Field
from ._analysis.elastic.solve import elastic
from ._analysis.solution import Solution
from ._analysis.solve import solve
from ._base.errors import EquilibriumError, ModelError, ModelWarning
from ._base.materials import AnchorPlate, Concrete, Mesh, Steel
from ._base.notice import Notice
from ._base.record import Check, Remedy
from ._base.version import __version__
from ._design.check import check
from ._design.result import Design
from ._drawing import plot
from ._editor import Editor, edit
from ._files import read, write
from ._files.result_tables import tables
from ._layout.balance import balance
from ._layout.capacity import Capacity, capacity
from ._layout.combine import combine
from ._layout.compare import compare
from ._layout.compare_codes import compare_codes
from ._layout.d_regions import d_regions
from ._layout.generate import generate
from ._layout.load_path import load_path
from ._layout.optimise import optimise
from ._layout.ranking import Comparison, Row
from ._layout.refine import refine
from ._model.model import Model
from ._model.parts import LineLoad, Load, Plate, SelfWeight, Support
from ._reinforcement.centre_lines import Arc, CentreLine
from ._reinforcement.groups import BarGroup
from ._reinforcement.records import Links, SplittingLegs, Tie, TieEnd
from ._reinforcement.reinforcement import Reinforcement
from ._report import report
from .units import Units

__all__ = [
    "AnchorPlate",
    "Arc",
    "BarGroup",
    "Capacity",
    "CentreLine",
    "Check",
    "Comparison",
    "Compatibility",
    "Concrete",
    "Cut",
    "Design",
    "Editor",
    "EquilibriumError",
    "Field",
    "LineLoad",
    "Links",
    "Load",
    "Mesh",
    "Model",
    "ModelError",
    "ModelWarning",
    "Notice",
    "Plate",
    "Reinforcement",
    "Remedy",
    "Row",
    "SelfWeight",
    "Solution",
    "SplittingLegs",
    "Steel",
    "Support",
    "Tie",
    "TieEnd",
    "Units",
    "__version__",
    "balance",
    "capacity",
    "check",
    "codes",
    "combine",
    "compare",
    "compare_codes",
    "compatibility",
    "d_regions",
    "edit",
    "elastic",
    "generate",
    "load_path",
    "optimise",
    "plot",
    "read",
    "refine",
    "report",
    "solve",
    "tables",
    "templates",
    "units",
    "write",
]
