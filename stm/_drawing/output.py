"""Drawing on axes, and into the bytes of a picture file."""

import io
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from .._analysis.elastic.field import Field
from .._base.errors import ModelError
from .._base.text import stacked
from .._base.values import choice, flag, instance
from .charts import Chart, chart_of
from .elements.contours import STRESSES
from .elements.projection import view_of
from .elements.stresses import FAMILIES
from .scene import Scene
from .scenes.subjects import Choices, scene_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from .rendering.arranger import Arranger

# Without these entries the same picture would differ by the day on which it was made.
_METADATA: dict[str, dict[str, Any]] = {".png": {}, ".svg": {"Date": None}, ".pdf": {"CreationDate": None}}

PICTURE_SUFFIXES = tuple(_METADATA)
DPI = 180


def plot(
    thing: object,
    ax: "Axes | None" = None,
    *,
    title: str | None = None,
    labels: bool = True,
    key: bool = True,
    combination: str | None = None,
    extents: bool = False,
    parts: bool = False,
    d_regions: bool = False,
    paths: bool = False,
    field: Field | bool = False,
    trajectories: bool | str = True,
    contours: bool | str | None = None,
    view: tuple[float, float] | None = None,
) -> "Axes":
    """Draw a model or a result, and return the axes. Nothing is shown, and no setting is changed.

    Args:
        thing: a `Model`, or what `solve`, `check`, `compare`, `capacity`, `elastic` or `compatibility` returned; or a
            section or one of its results.
        ax: ordinary 2D axes, for a 3D model too; by default those of a new pyplot figure. Their coordinates are mm. An
            earlier drawing on them is replaced, and anything else is kept.
        title: in place of the usual one; "" for none.
        labels: write names and values on the drawing.
        key: explain the lines and colours below it.
        combination: whose forces and loads a design shows; by default the ultimate one that governs.
        extents: hatch the areas over which a design's mesh must carry the tension across its bottle struts.
        parts: draw each part of a combined model in its own colour, with the shares in the key.
        d_regions: hatch Saint-Venant's regions of discontinuity.
        paths: draw the load paths of a model that `load_path` made.
        field: draw an elastic field under the truss: this one, or with True the model's own.
        trajectories: of the field: both kinds, neither, or only those of "compression" or "tension".
        contours: of the field: "principal" for the larger principal stress, "compression", "tension", "x", "y", "xy",
            or False. By default a field on its own has the first, and one under a truss has none.
        view: the elevation and the azimuth from which a 3D model is seen, degrees. (90, -90) is the plan.
    """
    switches = flag(extents, "extents"), flag(parts, "parts"), flag(d_regions, "d_regions")
    box = getattr(ax, "bbox", None)  # ax is validated below, once matplotlib is needed
    choices = Choices(combination, *switches, view_of(view), box and (box.width, box.height))
    if not isinstance(field, bool):
        instance(field, "field", Field, "True, or what stm.elastic returned")
    if not isinstance(trajectories, bool):
        choice(trajectories, "trajectories", FAMILIES)
    stress = "principal" if contours is True else contours
    if stress is not None and stress is not False:
        choice(stress, "contours", STRESSES)
    choices = replace(choices, paths=flag(paths, "paths"), field=field, trajectories=trajectories, contours=stress)
    picture = _picture_of(thing, choices)
    if title is not None:
        picture = replace(picture, title=stacked(instance(title, "The title", str, "text").splitlines()))
    labels, key = flag(labels, "labels"), flag(key, "key")
    if isinstance(picture, Scene) and not labels:
        picture.labels, picture.unlabelled = [], 0
    if isinstance(picture, Scene) and not key:
        picture.key = {}

    from matplotlib.axes import Axes

    from .rendering.board import Board
    from .rendering.sheet import Sheet

    if ax is None:
        from matplotlib import pyplot

        ax, sheet = _fill(pyplot.figure(layout="none"), picture, labels=labels, key=key)
    elif instance(ax, "ax", Axes, "one matplotlib Axes, such as figure.add_subplot()").name == "rectilinear":
        sheet = Sheet(ax, picture) if isinstance(picture, Scene) else Board(ax, picture, labels=labels, key=key)
    else:
        raise ModelError(
            f"ax has the projection {ax.name!r}: give ordinary 2D axes. A 3D model is projected onto them, and "
            "view=(elevation, azimuth) turns it."
        )
    sheet.arrange()
    return ax


def _picture_of(thing: object, choices: Choices) -> Scene | Chart:
    chart = chart_of(thing)
    if chart is None:
        return scene_of(thing, choices)
    if given := [name for name, value in vars(choices).items() if value != getattr(Choices, name) and name != "room"]:
        raise ModelError(f"{given[0]} is an option for strut-and-tie models and their results: leave it out.")
    return chart


def render(thing: object, suffix: str, *, dpi: float = DPI, parts: bool = False) -> bytes:
    """A picture file's contents. They need no display, and depend neither on the date nor on matplotlib's settings."""
    suffix = choice(suffix.lower() if isinstance(suffix, str) else suffix, "The picture's suffix", PICTURE_SUFFIXES)
    scene = _picture_of(thing, Choices(parts=parts))

    from matplotlib import style
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    buffer = io.BytesIO()
    with style.context(["default", {"svg.hashsalt": "stm", "pdf.fonttype": 42}]):
        figure = Figure(dpi=dpi)
        FigureCanvasAgg(figure)
        _fill(figure, scene)
        figure.savefig(buffer, format=suffix[1:], dpi=dpi, metadata=_METADATA[suffix])
    return buffer.getvalue()


def _fill(
    figure: "Figure", scene: Scene | Chart, *, labels: bool = True, key: bool = True
) -> tuple["Axes", "Arranger"]:
    """Draw on an empty figure, and give it the drawing's proportions. More members get more paper."""
    from .rendering.board import Board
    from .rendering.sheet import Sheet

    ax = figure.add_subplot()
    if isinstance(scene, Chart):
        figure.subplots_adjust(left=0, right=1, bottom=0, top=1)
        figure.set_size_inches(scene.size[0] / 72, scene.size[1] / 72)
        return ax, Board(ax, scene, labels=labels, key=key)
    figure.subplots_adjust(left=0.01, right=0.99, bottom=0.01, top=0.98)
    sheet = Sheet(ax, scene)
    growth = min(max(scene.detail / 10, 1.0) ** 0.35, 1.8)
    most = np.array(scene.paper or (590.0 * growth, 490.0 * growth))
    width, height = sheet.natural_size(most) / (0.98, 0.97) / 72
    figure.set_size_inches(round(width, 1), round(height + 0.05, 1))
    return ax, sheet
