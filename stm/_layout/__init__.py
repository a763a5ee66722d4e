"""Choosing a layout: optimise, balance, combine, compare, refine, and the capacity of a design."""
