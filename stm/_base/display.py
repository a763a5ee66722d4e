"""Notebook display: the one place where a lower layer calls the drawing layer."""

from typing import Any


class Displayed:
    """A base for things that show as a picture, and a table if they have a `_page`, in a notebook."""

    __slots__ = ()

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> dict[str, Any]:
        from .._drawing.notebook import mime_bundle

        return mime_bundle(self)
