"""Every example runs, with its own assertions, and is in the index with its picture."""

import json
import re

import pytest

from gallery.build import HERE, NOTEBOOKS, NOTES, SCRIPTS, draw, picture_of, run_notebook, write_note


@pytest.mark.usefixtures("as_a_user")
@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.stem)
def test_example(script, tmp_path):
    draw(script, tmp_path, dpi=50)
    assert (tmp_path / f"{script.stem}.png").stat().st_size > 3000


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_runs_and_its_results_draw_themselves(path, monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = run_notebook(path)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    results = [output.data for output in outputs if output.output_type == "execute_result"]
    assert results and all("<img " in result["text/html"] for result in results)
    assert picture_of(notebook).startswith(b"\x89PNG")
    assert not [output.text for output in outputs if output.get("name") == "stderr"]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_is_kept_without_traces_of_a_run(path):
    for cell in json.loads(path.read_text("utf-8"))["cells"]:
        assert not cell.get("outputs") and not cell.get("execution_count") and cell["metadata"].keys() <= {"tags"}


def test_the_index_has_every_example_with_its_picture():
    index = (HERE / "README.md").read_text("utf-8")
    for path in (*SCRIPTS, *NOTEBOOKS):
        assert f"({path.name})" in index and f"({path.stem}.png)" in index, path.name


@pytest.mark.parametrize("name", NOTES)
def test_the_note_passes_and_the_stored_one_has_the_same_verdict(name, tmp_path):
    write_note(name, tmp_path)
    new, stored = ((folder / name).read_text("utf-8") for folder in (tmp_path, HERE))
    verdict = re.compile('<div class="verdict pass">.*</div>')
    assert verdict.search(new)[0] == verdict.search(stored)[0], "run gallery/build.py"
    assert len(stored) < 300_000
