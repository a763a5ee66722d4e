"""From forces to a verdict: nodal zones, widths, steel and checks."""
