"""A truss found from an outline, its supports and its loads."""

from .generation import generate

__all__ = ["generate"]
