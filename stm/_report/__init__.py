"""Calculation notes.

A thing is first described as a `Note`, which is plain data, and `page` then turns any note into HTML.
"""

from . import comparison, design  # noqa: F401  (each registers the note of its kind of result)
from .writing import REPORT_SUFFIXES, content_of, report

__all__ = ["REPORT_SUFFIXES", "content_of", "report"]
