"""DXF drawings, through ezdxf, which is loaded on first use.

Reading: `document` opens a file, `entities` and `curves` turn it into plain strokes, `layers` gives each its role,
`guessing` does so where no layer is known, `shapes` finds the concrete with `network` and `leftovers`, `truss` finds
the truss with `members` and `names`, and `reading` joins them. `merging` adds a model file's rows.

Writing: `writing` and `actions` draw on a `canvas`.
"""

from .reading import read_dxf

__all__ = ["read_dxf"]
