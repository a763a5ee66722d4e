"""One load case or many."""

from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from stm import ModelError
from stm._base.values import LARGEST, shown

Floats: TypeAlias = NDArray[np.float64]
Values: TypeAlias = Any
"""A float for one load case, and an array for an array of them."""

MOST_CASES = 5_000_000
_CHUNK = 4096  # cases at a time: their arrays stay in the processor's cache, and memory stays level


def flat_cases(**given: Any) -> tuple[tuple[int, ...], list[Floats]]:
    """The shape that some numbers or arrays broadcast to, and each of them flat."""
    arrays = []
    for name, value in given.items():
        try:
            array = np.asarray(value)
        except ValueError:
            array = np.asarray(None)
        if array.dtype.kind not in "iuf":
            raise ModelError(f"{name} is {shown(value)}: give a number, or an array of numbers.")
        if not (finite := abs(array) <= LARGEST).all():
            where = f" in case {int(np.argmin(finite.ravel())) + 1}" if array.ndim else ""
            raise ModelError(f"{name} is {array.ravel()[np.argmin(finite.ravel())]}{where}: give a finite number.")
        arrays.append(array.astype(float))
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays))
    except ValueError:
        sizes = ", ".join(f"{name} has {array.size}" for name, array in zip(given, arrays, strict=True))
        raise ModelError(f"The arrays differ in length ({sizes}): give one value a case, or one for all.") from None
    if not 0 < np.prod(shape) <= MOST_CASES:
        raise ModelError(f"There are {int(np.prod(shape)):,} load cases: give from 1 to {MOST_CASES:,}.")
    return shape, [(array if array.shape == shape else np.broadcast_to(array, shape)).ravel() for array in arrays]


def shaped(values: NDArray[Any], shape: tuple[int, ...]) -> Values:
    """A flat result as the user gave the loads: a plain value, or a read-only array."""
    if not shape:
        return values.item()
    view = values.reshape(shape)
    view.flags.writeable = False
    return view


def chunks(count: int) -> Iterator[slice]:
    """The cases in runs of a convenient length."""
    return (slice(start, start + _CHUNK) for start in range(0, count, _CHUNK))
