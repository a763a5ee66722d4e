"""Any table, in CSV or in a workbook: its cells, its numbers and its headers."""
