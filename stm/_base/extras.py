"""Libraries that are installed only with an extra."""

import importlib
from typing import Any

from .errors import ModelError


def imported(module: str, extra: str) -> Any:
    """A module of an optional library, or an error that gives its install command."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        library = module.split(".")[0]
        raise ModelError(
            f"This needs {library}, which is not installed: run `python -m pip install {library}`, or in a clone of "
            f'strut-and-tie `python -m pip install ".[{extra}]"`.'
        ) from error
