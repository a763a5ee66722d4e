"""The bottom layer: errors, units, materials and the check record."""
