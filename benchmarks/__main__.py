"""Print each measurement beside its target. The exit status is 1 if a target is missed."""

import importlib
import os
import sys

SUITES = ("solver", "scaling", "design", "layout", "editor", "section_speed", "beam_speed", "imports", "generation")
"""Modules of this package, each with a `run()` that yields `Result`s.

The one that takes the most memory is last, since a new process starts with its parent's peak.
"""


def main(names):
    if unknown := set(names) - set(SUITES):
        sys.exit(f"There is no benchmark {', '.join(sorted(unknown))}: choose from {', '.join(SUITES)}.")
    # Set before numpy loads, so that CPU time is that of one core.
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1", MPLBACKEND="agg")
    missed = False
    for name in names or SUITES:
        for result in importlib.import_module(f"{__package__}.{name}").run():
            print(result, flush=True)
            missed |= not result.met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
