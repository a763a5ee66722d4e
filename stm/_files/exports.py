"""The data files that another package's results are written to. It registers them with `exports_of.register`."""

from collections.abc import Callable, Mapping
from functools import singledispatch


@singledispatch
def exports_of(thing: object) -> Mapping[str, Callable[[], bytes]]:
    """For each suffix, such as ".csv", what makes that file's content."""
    return {}
