"""Lengths that can be built."""

import math


def round_up(length: float, step: float = 5.0) -> float:
    """A length rounded up to a buildable one."""
    return math.ceil(length / step - 1e-6) * step
