"""Draw every example again: `python gallery/build.py`.

An example is a script here that leaves what is to be drawn in `picture`, and any options of `stm.plot` in `options`.
One that composes its own picture leaves a matplotlib `figure`. `NOTES` lists the calculation notes.

Notebooks are kept without their outputs. The picture of one is what its cell with the tag "picture" shows.
"""

import base64
import runpy
import tempfile
from pathlib import Path

import matplotlib

import stm

HERE = Path(__file__).parent
SCRIPTS = sorted(path for path in HERE.glob("*.py") if path.name != "build.py")
NOTEBOOKS = sorted(HERE.glob("*.ipynb"))
NOTES = {"corbel_note.html": "corbel.py", "deep_beam_us_note.html": "deep_beam_us.toml"}


def draw(script, folder, dpi=110):
    """Run one example, and save its picture in a folder."""
    from matplotlib import pyplot

    names = runpy.run_path(str(script))
    figure = names.get("figure") or stm.plot(names["picture"], **names.get("options", {})).figure
    figure.savefig(folder / f"{script.stem}.png", dpi=dpi)
    pyplot.close(figure)


def write_note(name, folder):
    """Write the calculation note of an example or of a model file into a folder."""
    source = HERE / NOTES[name]
    thing = runpy.run_path(str(source))["design"] if source.suffix == ".py" else stm.read(source)
    stm.report(thing, folder / name, project="strut-and-tie gallery")


def run_notebook(path):
    """A notebook with its outputs, from a new kernel in an empty folder. An error in a cell is raised."""
    import nbformat
    from nbclient import NotebookClient

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        notebook = nbformat.read(path, as_version=4)
        return NotebookClient(notebook, timeout=300, resources={"metadata": {"path": folder}}).execute()


def picture_of(notebook):
    """The PNG that stands for a notebook which has been run."""
    (cell,) = (cell for cell in notebook.cells if "picture" in cell.metadata.get("tags", ()))
    return base64.b64decode(cell.outputs[-1].data["image/png"])


if __name__ == "__main__":
    matplotlib.use("agg")
    for script in SCRIPTS:
        draw(script, HERE)
    for name in NOTES:
        write_note(name, HERE)
    for path in NOTEBOOKS:
        path.with_suffix(".png").write_bytes(picture_of(run_notebook(path)))
