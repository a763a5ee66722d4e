"""Reinforced concrete sections of any shape under N, M and V, after H. Thonier.

Lengths are in mm, forces in kN, moments in kN·m and stresses in MPa. Tension and sagging are positive.
"""

from . import _report  # noqa: F401 (it registers the calculation note)
from ._bars import Bar, Layer, Ring, bar, layer, ring
from ._cracked import Cracked, cracked
from ._drawing import Diagram, diagram
from ._files import check_file, read
from ._interaction import Interaction, interaction
from ._links import Links
from ._plane import Plane, strain_plane
from ._profile import Segment, segment
from ._result import Shear
from ._rivals import Method
from ._section import Section, annulus, circle, rectangle, tee
from ._shear import shear

__all__ = [
    "Bar",
    "Cracked",
    "Diagram",
    "Interaction",
    "Layer",
    "Links",
    "Method",
    "Plane",
    "Ring",
    "Section",
    "Segment",
    "Shear",
    "annulus",
    "bar",
    "check_file",
    "circle",
    "cracked",
    "diagram",
    "interaction",
    "layer",
    "read",
    "rectangle",
    "ring",
    "segment",
    "shear",
    "strain_plane",
    "tee",
]
