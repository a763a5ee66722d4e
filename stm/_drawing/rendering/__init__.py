"""Scenes and charts on matplotlib axes, and the placing of their words."""
