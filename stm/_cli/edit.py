"""The command that opens the editor."""

import click

from .._base.errors import ModelError
from .._editor.editor import opened
from .running import BAD_INPUT
from .terminal import complain


@click.command("edit")
@click.argument("file", type=click.Path(readable=False), required=False)
def edit_file(file: str | None) -> None:
    """Edit the model in FILE, or an empty one, in a window. Press h there for the keys.

    Edits that are not saved stay in a recovery file beside FILE.
    """
    try:
        opened(file, None, True, needs_person=True)
    except ModelError as error:
        complain(f"Error: {error}")
        raise SystemExit(BAD_INPUT) from None
