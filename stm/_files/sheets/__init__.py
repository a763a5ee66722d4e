"""A model as the sheets of a workbook, or as a folder of CSV tables."""
