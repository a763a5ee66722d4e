"""Design codes, and the interface for writing another."""

from .._base.bars import BarSize
from .._base.combination import Combination
from ._aashto_lrfd.code import AASHTO_LRFD
from ._aci318_19.code import ACI318_19
from ._ec2_2004.code import EC2_2004
from ._ec2_2023.code import EC2_2023
from ._interface import Code
from ._records import BarEnd, Bursting, CorbelState, CurvedBars, NodeState, Rule, ShearSection, StrutState, TieSection

__all__ = [
    "AASHTO_LRFD",
    "ACI318_19",
    "EC2_2004",
    "EC2_2023",
    "BarEnd",
    "BarSize",
    "Bursting",
    "Code",
    "Combination",
    "CorbelState",
    "CurvedBars",
    "NodeState",
    "Rule",
    "ShearSection",
    "StrutState",
    "TieSection",
]
