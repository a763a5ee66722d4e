"""Design codes, and the interface for writing another."""

from .._base.combination import Combination
from ._ec2_2004.code import EC2_2004
from ._interface import BarEnd, Bursting, Code, CorbelState, NodeState, Rule, StrutState, TieSection

__all__ = [
    "EC2_2004",
    "BarEnd",
    "Bursting",
    "Code",
    "Combination",
    "CorbelState",
    "NodeState",
    "Rule",
    "StrutState",
    "TieSection",
]
