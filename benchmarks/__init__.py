"""Benchmarks. Run all with `python -m benchmarks`, or some by name, as in `python -m benchmarks solver`."""
