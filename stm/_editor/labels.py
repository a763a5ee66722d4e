"""A scene's labels on the screen. Lengths are in points, from the figure's corner."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import Collection, LineCollection, PathCollection
from matplotlib.path import Path
from matplotlib.transforms import Transform

from .._analysis.truss import Floats
from .._base.boundary import Vector
from .._drawing import style
from .._drawing.rendering.placement import Place, Placer, Request
from .._drawing.scene import ACTIONS, Label, Scene
from .._drawing.style import Lettering
from .glyphs import outline_of

_MOST = 150
_CROWDED = 60
_SQUARE = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5), (-0.5, -0.5)])


class Tag(NamedTuple):
    """Words with their place."""

    text: str
    lettering: Lettering
    place: Place


def collections_of(tags: Sequence[Tag], points: Transform) -> list[Collection]:
    """The leaders, the backgrounds and the letters of some tags."""
    boxes, letters, leaders = [], [], []
    for text, lettering, (centre, leader) in tags:
        path, size = outline_of(text, lettering.size, lettering.bold)
        boxes.append(Path(centre + _SQUARE * np.add(size, (4, 2)), closed=True))
        letters.append(Path(np.add(path.vertices, centre), path.codes))
        if leader is not None:  # the words may have changed in size since they were placed
            leaders.append([leader[0], np.clip(leader[0], centre - size / 2, centre + size / 2)])
    colours = [tag.lettering.colour for tag in tags]
    return [
        LineCollection(leaders, colors=style.LEADER.edge, linewidths=style.LEADER.width, transform=points),
        PathCollection(boxes, facecolors=[tag.lettering.tag for tag in tags], linewidths=0, transform=points),
        PathCollection(letters, facecolors=colours, linewidths=0, transform=points, snap=False),
    ]


class Labeller:
    """Finds each label a free place. During a drag, labels ride along with their members, and do not jump about."""

    def __init__(self) -> None:
        self._last: list[tuple[Label, Place | None]] = []

    def arrange(self, scene: Scene, paper: Callable[[Any], Floats], room: Floats) -> list[Tag]:
        """Place the labels anew, between two corners. `paper` takes points of the model there."""
        placer = Placer(room[0], room[1])
        for look, segments in scene.segments():
            if look.avoid:
                placer.add_ink(paper(segments) + look.shift, look.avoid)
        for look, symbols in scene.symbols.items():
            ink = [paper(at) + np.stack([line[:-1], line[1:]], 1) for at, strokes in symbols for line in strokes]
            placer.add_ink(np.concatenate(ink), look.avoid)
        asked = [(label, _request(label, paper)) for label in sorted(scene.labels, key=lambda label: label.rank)]
        asked = [(label, request) for label, request in asked if placer.sees(request)][:_MOST]
        self._last, tags = [], []
        for label, request in sorted(asked, key=lambda item: item[0].rank != ACTIONS):
            place = placer.place(request, close=len(asked) > _CROWDED and label.rank > ACTIONS)
            self._last.append((label, place and _moved(place, -_anchor(request))))
            tags += [Tag(label.text, label.lettering, place)] if place else []
        return tags

    def follow(self, scene: Scene, paper: Callable[[Any], Floats], was: Vector, now: Vector) -> list[Tag]:
        """Place the labels as they last were, while one node has moved."""
        known = {_identity(label, was): place for label, place in self._last}
        tags = []
        for label in sorted(scene.labels, key=lambda label: label.rank)[:_MOST]:
            request = _request(label, paper)
            beside = Place(request.toward * (request.size / 2 + 5), None)
            if place := known.get(_identity(label, now), beside):
                tags.append(Tag(label.text, label.lettering, _moved(place, _anchor(request))))
        return tags[::-1]  # failures on top


def _request(label: Label, paper: Callable[[Any], Floats]) -> Request:
    size = outline_of(label.text, label.lettering.size, label.lettering.bold).size
    origin, reach, start, end = paper([(0, 0), (label.half_width, 0), label.start, label.end or label.start])
    stand_off = min(abs(reach[0] - origin[0]), 40.0)
    other = None if label.end is None else end + label.shift
    return Request(size, start + label.shift, other, np.array(label.toward), stand_off, label.on_line)


def _anchor(request: Request) -> Floats:
    return request.start if request.end is None else (request.start + request.end) / 2


def _moved(place: Place, by: Floats) -> Place:
    return Place(place.centre + by, None if place.leader is None else place.leader + by)


def _identity(label: Label, moving: Vector) -> object:
    ends = tuple("moving" if end == moving else end for end in (label.start, label.end))
    return ends, label.shift, label.lettering.name == style.STEEL_TEXT.name
