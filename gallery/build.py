"""Draw every example again: `python gallery/build.py`.

An example is a script here that leaves what is to be drawn in `picture`, and any options of `stm.plot` in `options`.
One that composes its own picture leaves a matplotlib `figure`. `NOTES` lists the calculation notes.
"""

import runpy
from pathlib import Path

import matplotlib

import stm

HERE = Path(__file__).parent
SCRIPTS = sorted(path for path in HERE.glob("*.py") if path.name != "build.py")

NOTES = {"corbel_note.html": "corbel.py", "deep_beam_us_note.html": "deep_beam_us.toml"}


def draw(script, folder):
    """Run one example, and save its picture in a folder."""
    from matplotlib import pyplot

    names = runpy.run_path(str(script))
    figure = names.get("figure") or stm.plot(names["picture"], **names.get("options", {})).figure
    figure.savefig(folder / f"{script.stem}.png", dpi=110)
    pyplot.close(figure)


def write_note(name, folder):
    """Write the calculation note of an example or of a model file into a folder."""
    source = HERE / NOTES[name]
    thing = runpy.run_path(str(source))["design"] if source.suffix == ".py" else stm.read(source)
    stm.report(thing, folder / name, project="strut-and-tie gallery")


if __name__ == "__main__":
    matplotlib.use("agg")
    for script in SCRIPTS:
        draw(script, HERE)
    for name in NOTES:
        write_note(name, HERE)
