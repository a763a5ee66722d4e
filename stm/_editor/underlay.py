"""The elastic field under the truss."""

from collections.abc import Callable

from matplotlib.artist import Artist
from matplotlib.axes import Axes

from .._analysis.elastic.solve import elastic
from .._drawing.elements.stresses import underlay
from .._model.model import Model
from .assessment import explained
from .draft import Draft


class Underlay:
    """Shows a field only while it is that of the present region, loads and supports."""

    def __init__(self, ax: Axes) -> None:
        self._ax = ax
        self._artists: list[Artist] = []
        self._problem: object = None

    def update(self, draft: Draft, announce: Callable[[str], None]) -> None:
        """Hide a field that no longer holds, and find the new one once no node is being dragged."""
        problem = _problem(draft.model) if draft.field else None
        appears = draft.field and problem != self._problem and not draft.drag
        for artist in self._artists:
            if artist.get_visible() != (problem == self._problem):
                artist.set_visible(problem == self._problem)
        if not appears:
            return
        said = draft.message
        announce("Finding the elastic field…")
        try:
            field = elastic(draft.model)
            artists = underlay(self._ax, field)
        except Exception as error:
            draft.field = False
            draft.say(f"There is no elastic field. {explained(error)}", alarm=True)
            return
        for artist in self._artists:
            artist.remove()
        self._artists, self._problem = artists, problem
        draft.say(said or f"Elastic field under {field.combination}: compression is dashed, tension solid.")


def _problem(model: Model) -> object:
    """All that the field depends on."""
    nodes = model.graph.nodes.values()
    acted = [
        (data["pos"], data.get("support"), data.get("loads")) for data in nodes if data.keys() & {"support", "loads"}
    ]
    return acted, {**model.graph.graph, "notes": None}
