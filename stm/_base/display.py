"""Notebook display: the one place where a lower layer calls the drawing layer."""

from typing import Any

from .text import Page


class Displayed:
    """A base for things that show as a picture in a notebook."""

    __slots__ = ()

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> dict[str, Any]:
        from .._drawing.notebook import mime_bundle

        return mime_bundle(self)


class Printed(Displayed):
    """A base for results that print as a page, which a notebook shows under their picture."""

    def __str__(self) -> str:
        return str(self._page())

    def _page(self) -> Page:
        raise NotImplementedError
