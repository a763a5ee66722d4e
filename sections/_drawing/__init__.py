"""Pictures of sections and their results, for `stm.plot`, `stm.write` and notebooks.

The modules that paint import matplotlib, so they are loaded when the first picture is asked for.
"""

from .subjects import Diagram, diagram

__all__ = ["Diagram", "diagram"]
