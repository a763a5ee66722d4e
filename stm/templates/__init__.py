"""Models of common regions, from their dimensions. Each is an ordinary `Model`, with outline, plates and free nodes.

All arguments are keywords, and those of `Model`, such as `concrete` and `steel`, pass through. A load is a positive
design value in kN, or characteristic values by case, such as {"G": 400, "Q": 250}.
"""

from typing import Any

from ._corbel import corbel
from ._dapped_end import dapped_end
from ._deep_beam import deep_beam
from ._pile_cap import pile_cap
from ._spreading import spreading

__all__ = ["corbel", "dapped_end", "deep_beam", "pile_cap", "spreading"]

_EXAMPLES: dict[str, dict[str, Any]] = {
    "deep_beam": {
        "span": 4000,
        "height": 2000,
        "thickness": 300,
        "load": 1500,
        "support_plate": 400,
        "load_plate": 500,
    },
    "corbel": {
        "shear_span": 200,
        "height": 500,
        "thickness": 400,
        "column_width": 400,
        "load": 600,
        "horizontal": 120,
        "load_plate": 150,
    },
    "dapped_end": {
        "height": 900,
        "nib_height": 450,
        "shear_span": 175,
        "thickness": 400,
        "load": 300,
        "horizontal": 60,
    },
    "pile_cap": {"piles": 2, "spacing": 1350, "height": 1000, "pile": 400, "column": 400, "load": 2000},
    "spreading": {"width": 1000, "thickness": 300, "load": 1200, "load_plate": 350},
}
