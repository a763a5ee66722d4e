"""Whole beams, from spans and loads to bars and links, to Eurocode 2 or BAEL 91, after J. Païs.

Lengths are in mm, forces in kN, moments in kN·m and stresses in MPa. Tension and sagging are positive, and loads act
downward. x runs from the first support's axis, or from the tip of a cantilever before it.
"""

from . import _drawing, _report  # noqa: F401 (they register the pictures and the calculation note)
from ._bael import BAEL91
from ._beam import Beam, Hole, PointLoad, UniformLoad
from ._curtailment import Layer
from ._design import design
from ._envelopes import Envelope, envelope
from ._files import design_file, read
from ._links import LinkZone
from ._opening import opening
from ._opening_records import Chord, Opening, Root, SideLinks
from ._result import Design, Flange, Span, Support
from ._schedule import Item
from ._web_model import web_model

__all__ = [
    "BAEL91",
    "Beam",
    "Chord",
    "Design",
    "Envelope",
    "Flange",
    "Hole",
    "Item",
    "Layer",
    "LinkZone",
    "Opening",
    "PointLoad",
    "Root",
    "SideLinks",
    "Span",
    "Support",
    "UniformLoad",
    "design",
    "design_file",
    "envelope",
    "opening",
    "read",
    "web_model",
]
