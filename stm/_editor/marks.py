"""What the editor draws besides the design: handles, the selection, guides, the kept layout and the grid."""

import numpy as np

from .._analysis.truss import Floats
from .._drawing import symbols
from .._drawing.scene import Scene
from . import looks
from .draft import Draft
from .pointing import positions

_HANDLE, _RING = [symbols.circle(3.2)], [symbols.circle(6.5)]
_FREE = {
    axis: [stroke for way in ways for stroke in symbols.arrow((0, 0), way, 11, 4)]
    for axis, ways in (("x", [(1.0, 0.0), (-1.0, 0.0)]), ("y", [(0.0, 1.0), (0.0, -1.0)]))
}


def marks_of(draft: Draft, view: Floats, grid: float) -> Scene:
    """The marks for a view, which is given by two corners."""
    scene, model = Scene(), draft.model
    places = positions(model)
    if model.outline is None:
        (x0, y0), (x1, y1), step = view[0], view[1], 10 * grid
        scene.add_lines(looks.GRID, ([(x, y0), (x, y1)] for x in np.arange(x0 // step * step, x1, step)))
        scene.add_lines(looks.GRID, ([(x0, y), (x1, y)] for y in np.arange(y0 // step * step, y1, step)))
    for kept in list(draft.kept.values())[-1:]:
        scene.add_lines(looks.KEPT, ([*map(kept.model.position, pair)] for pair in kept.model.graph.edges))
    for name, move in model.graph.nodes(data="move", default=""):
        scene.add_symbol(looks.HANDLE, places[name], _HANDLE)
        for axis in move:
            scene.add_symbol(looks.FREEDOM, places[name], _FREE[axis])
    target = [places[name] for name in draft.target]
    if len(target) == 1:
        scene.add_symbol(looks.CHOSEN_NODE, target[0], _RING)
    scene.add_lines(looks.CHOSEN_MEMBER, [target])
    if snap := draft.snap:
        scene.add_lines(looks.GUIDE, ([guide, snap.point] for guide in snap.guides))
        scene.add_lines(looks.NEW_MEMBER, ([places[name], snap.point] for name in draft.existing(draft.chain or ())))
    return scene
