"""The codes that come with the library, by the names that files use."""

from collections.abc import Callable
from functools import cache

from .._base.values import choice
from ._ec2_2004.code import EC2_2004
from ._interface import Code

CODES: dict[str, Callable[..., Code]] = {EC2_2004.name: EC2_2004}


def resolve(code: str | Code) -> Code:
    """The code object for a name, or the object itself."""
    return code if isinstance(code, Code) else _default(choice(code, "The code", CODES))


@cache
def _default(name: str) -> Code:
    return CODES[name]()
