"""The errors that bad input raises."""

from collections.abc import Mapping
from typing import Any

from .text import printable


class _Printable(Exception):
    """Python prints a message as it is, and it may hold a name."""

    def __init__(self, *args: object) -> None:
        super().__init__(*(printable(arg) if isinstance(arg, str) else arg for arg in args))


class ModelError(_Printable, ValueError):
    """Bad input. The message names the item and what to do about it."""

    _range: tuple[str, float, float, float, str] | None = (
        None  # of a number out of range: its name, value, limits, unit
    )


class ModelWarning(_Printable, UserWarning):
    """A function returned a model that is not all that was asked for. The model's `warnings` say the same."""


class EquilibriumError(ModelError):
    """The truss cannot balance its loads.

    Attributes:
        missing: for each node that is out of balance, the force in kN that would have to be added to it.
    """

    def __init__(self, message: str, missing: Mapping[Any, tuple[float, ...]] | None = None) -> None:
        super().__init__(message)
        self.missing = dict(missing or {})
