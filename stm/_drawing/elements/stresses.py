"""An elastic field's trajectories and contours, in a scene or straight onto axes."""

from itertools import groupby
from typing import TYPE_CHECKING

from ..._analysis.elastic.field import Field
from ..._analysis.elastic.trajectories import trajectories as traced
from ..scene import Scene
from ..style import Style
from .contours import STRESSES, bands

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

FAMILIES = ("compression", "tension")

_STRONG = 0.3  # of the typical stress: from here on a trajectory is drawn heavier
_COLOURS = {"compression": ("#1b4f8c", "#6f9bcb"), "tension": ("#96201a", "#d2837b")}
"""On its own, and under a truss."""


def draw_field(
    scene: Scene, field: Field, *, trajectories: bool | str = True, contours: str | None = None, faint: bool = False
) -> None:
    """Add trajectories, dashed for compression as struts are, and the bands of one stress. `faint` suits a truss."""
    for family in FAMILIES:
        if trajectories not in (True, family):
            continue
        weak, strong = (_look(family, width, faint) for width in ((0.4, 0.7) if faint else (0.4, 0.9)))
        for points, stresses in traced(field, tension=family == "tension"):
            start = 0
            for heavy, run in groupby((stresses[1:] > _STRONG * field._typical).tolist()):
                end = start + len(list(run))
                scene.add_lines(strong if heavy else weak, [points[start : end + 1]])
                start = end
            scene.key[f"{family} trajectory"] = strong
    if contours:
        unit = field._truss.settings.units.stress
        for caption, look, shape in bands(field, contours):
            scene.key.setdefault(f"{STRESSES[contours]} ({unit})", None)
            scene.add_area(look, shape)
            scene.key[caption] = look


def underlay(
    ax: "Axes", field: Field, *, trajectories: bool | str = True, contours: str | None = None
) -> list["Artist"]:
    """Draw a field below any truss on some axes, and return the new artists. Nothing else on the axes changes."""
    from ..rendering.painting import Painter

    scene, painter = Scene(), Painter(ax)
    draw_field(scene, field, trajectories=trajectories, contours=contours, faint=True)
    painter.shapes(scene)
    return painter.artists


def _look(family: str, width: float, faint: bool) -> Style:
    dash = (3.2 / width, 2.0 / width) if family == "compression" else ()
    return Style(f"{family} trajectory", 1.3, _COLOURS[family][faint], width, dash, avoid=0)
