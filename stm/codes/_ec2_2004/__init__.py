"""EN 1992-1-1:2004: its clauses as plain functions, and the code object that applies them."""
