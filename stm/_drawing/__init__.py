"""Pictures of models, solutions and designs.

A thing is first described as a `Scene`, which is plain data, and the scene is then painted on matplotlib axes. A
picture with graphs is a `Chart`, painted on a `Board`. Only `painting`, `margins`, `arranger`, `sheet` and `board`
import matplotlib, and they are loaded when the first picture is asked for; `contours` loads it when it is called.
"""

from . import capacity, comparison, design, field  # noqa: F401  (each registers the scene of its kind of result)
from .output import PICTURE_SUFFIXES, plot, render

__all__ = ["PICTURE_SUFFIXES", "plot", "render"]
