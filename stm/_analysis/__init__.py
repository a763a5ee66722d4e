"""Equilibrium of the truss: from a model to a solution."""
