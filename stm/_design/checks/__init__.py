"""One module a kind of check: pure functions from geometry, forces and steel to records. `verify.py` lists them."""
