"""Draw every example again: `python gallery/build.py`.

An example is a script here that leaves what is to be drawn in `picture`, and any options of `stm.plot` in `options`.
One that composes its own picture leaves a matplotlib `figure`.
"""

import runpy
from pathlib import Path

import matplotlib

import stm

HERE = Path(__file__).parent
SCRIPTS = sorted(path for path in HERE.glob("*.py") if path.name != "build.py")


def draw(script, folder):
    """Run one example, and save its picture in a folder."""
    from matplotlib import pyplot

    names = runpy.run_path(str(script))
    figure = names.get("figure") or stm.plot(names["picture"], **names.get("options", {})).figure
    figure.savefig(folder / f"{script.stem}.png", dpi=110)
    pyplot.close(figure)


if __name__ == "__main__":
    matplotlib.use("agg")
    for script in SCRIPTS:
        draw(script, HERE)
