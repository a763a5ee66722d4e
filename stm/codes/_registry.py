"""The codes that come with the library, by the names that files use."""

from collections.abc import Callable
from functools import cache

from .._base.values import choice
from ._aashto_lrfd.code import AASHTO_LRFD
from ._aci318_19.code import ACI318_19
from ._ec2_2004.code import EC2_2004
from ._ec2_2023.code import EC2_2023
from ._interface import Code

CODES: dict[str, Callable[..., Code]] = {code.name: code for code in (EC2_2004, EC2_2023, ACI318_19, AASHTO_LRFD)}


def resolve(code: str | Code) -> Code:
    """The code object for a name, or the object itself."""
    return code if isinstance(code, Code) else _default(choice(code, "The code", CODES))


@cache
def _default(name: str) -> Code:
    return CODES[name]()
