"""Pictures of models, solutions and designs.

`scenes` describes a thing as a `Scene`, which is plain data made of `elements`, and `rendering` paints that on
matplotlib axes. A picture with graphs is a `Chart`, painted on a `Board`. Only `rendering` imports matplotlib, and it
is loaded when the first picture is asked for; `elements.contours` loads it when it is called.
"""

from .output import PICTURE_SUFFIXES, plot, render
from .scenes import capacity, comparison, design, field  # noqa: F401  (each registers the scene of its kind of result)

__all__ = ["PICTURE_SUFFIXES", "plot", "render"]
