"""Editing a model with the mouse, on matplotlib's events.

`history` holds the model, which is replaced and never changed. `assessment` says what the checks make of it, and `view`
asks for that whenever it draws, so the screen cannot show the verdict of another layout. `controls` turns events into
`commands`. matplotlib is loaded when the first editor opens.
"""

from .editor import Editor, edit

__all__ = ["Editor", "edit"]
