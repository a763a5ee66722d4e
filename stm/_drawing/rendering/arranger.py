"""What the two kinds of picture share on matplotlib axes."""

from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes


class Arranger(Artist):
    """An artist that is drawn first, and lays out the others. A new one takes any earlier picture off the axes."""

    zorder = -1e9

    def __init__(self, ax: Axes) -> None:
        super().__init__()
        for earlier in [child for child in ax.get_children() if isinstance(child, Arranger)]:
            earlier.erase()

    def erase(self) -> None:
        """Take the picture off its axes."""
        raise NotImplementedError

    def arrange(self, renderer: Any = None) -> None:
        """Lay the picture out for the present size of its axes."""
        raise NotImplementedError

    def draw(self, renderer: Any) -> None:
        self.arrange(renderer)
