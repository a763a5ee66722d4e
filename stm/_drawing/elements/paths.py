"""The load paths of a model that `load_path` made."""

import numpy as np

from ..._analysis.truss import Floats, Truss
from ..._base.errors import ModelError
from ..._model.notes import traces_of
from ..scene import ACTIONS, Label, Scene
from ..style import Lettering, Style

PATH = Style("load path", 2.87, "#e08a00b0", 2.6, avoid=0.6)
U_PATH = Style("U-shaped path", 2.87, "#16967ab0", 2.6, avoid=0.6)
PATH_TEXT = Lettering("load path", "#8f5500", bold=True)
U_PATH_TEXT = Lettering("load path", "#0d6652", bold=True)


def draw_paths(scene: Scene, truss: Truss) -> None:
    """Add a model's load paths to its scene as smooth curves, each labelled with its force, and to the key.

    Args:
        scene: of the model, or of its solution or design.
        truss: the same model's.

    Raises:
        ModelError: if the model has no paths.
    """
    traces = traces_of(truss.settings.attributes(), (truss.original or truss).points.tolist())
    if not traces:
        raise ModelError(
            "The model has no load paths to draw: plot what stm.load_path returned, before a node is moved or the "
            "model is saved."
        )
    for trace in traces:
        look, lettering = (U_PATH, U_PATH_TEXT) if trace.returns else (PATH, PATH_TEXT)
        curve = _rounded(np.array(trace.points))
        scene.add_lines(look, [curve])
        scene.key[look.name] = look
        run = np.cumsum(np.linalg.norm(np.diff(curve, axis=0), axis=1))
        x, y = curve[np.searchsorted(run, 0.35 * run[-1])].tolist()
        scene.labels.append(Label(scene.units.format(trace.force, "kN"), lettering, ACTIONS, (x, y)))
    scene.caption.append(f"Load paths under {traces[0].combination}.")


def _rounded(points: Floats) -> Floats:
    """A curve with the ends of a polyline, and with its corners cut again and again."""
    for _ in range(5):
        cuts = np.stack([0.75 * points[:-1] + 0.25 * points[1:], 0.25 * points[:-1] + 0.75 * points[1:]], 1)
        points = np.concatenate([points[:1], cuts.reshape(-1, 2)[1:-1], points[-1:]])
    return points
