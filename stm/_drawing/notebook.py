"""How a model or a result shows in a notebook: a picture, and under it the table that it prints."""

import base64
import html
import struct
from dataclasses import replace
from typing import Any

from .._base.errors import ModelError
from .._base.text import Page, Table, plural
from .output import render
from .scenes.subjects import member_count

MOST_MEMBERS = 2000
"""A larger thing is only named: it would keep the notebook waiting for a picture that nobody asked for."""

MOST_ROWS = 100
_DPI, _SCREEN_DPI = 160, 96


def mime_bundle(thing: Any) -> dict[str, Any]:
    """A thing as text, as PNG and as HTML. A notebook shows only the richest, so the HTML holds the picture too."""
    if member_count(thing) > MOST_MEMBERS:
        advice = f"With over {MOST_MEMBERS:,} members it is not shown unasked: use stm.plot or print."
        return {"text/plain": f"{thing!r}\n{advice}"}
    page = _shortened(thing._page()) if hasattr(thing, "_page") else None
    try:
        picture = render(thing, ".png", dpi=_DPI)
    except ModelError as error:
        return {"text/plain": f"{page or repr(thing)}\nIt cannot be drawn. {error}"}
    encoded = base64.b64encode(picture).decode("ascii")
    width = struct.unpack(">I", picture[16:20])[0] * _SCREEN_DPI // _DPI
    image = (
        f'<img src="data:image/png;base64,{encoded}" width="{width}" style="max-width:100%" '
        f'alt="{html.escape(repr(thing))}">'
    )
    return {
        "text/plain": str(page) if page else repr(thing),
        "image/png": encoded,
        "text/html": f"<div>{image}{page.html() if page else ''}</div>",
    }


def _shortened(page: Page) -> Page:
    blocks: list[str | Table] = []
    for block in page.blocks:
        if isinstance(block, Table) and len(block.rows) > MOST_ROWS:
            more = f"{plural(len(block.rows) - MOST_ROWS, 'more row')} left out: print shows them all."
            blocks += [replace(block, rows=block.rows[:MOST_ROWS]), more]
        else:
            blocks.append(block)
    return Page(blocks)
