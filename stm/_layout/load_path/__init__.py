"""Schlaich's load path method."""
