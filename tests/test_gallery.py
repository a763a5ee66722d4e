"""Every example runs, with its own assertions, and is in the index with its picture."""

import re

import matplotlib
import pytest

from gallery.build import HERE, NOTES, SCRIPTS, draw, write_note


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.stem)
def test_example(script, tmp_path):
    matplotlib.use("agg")
    draw(script, tmp_path)
    assert (tmp_path / f"{script.stem}.png").stat().st_size > 5000
    assert f"({script.stem}.png)" in (HERE / "README.md").read_text("utf-8")


@pytest.mark.parametrize("name", NOTES)
def test_the_note_passes_and_the_stored_one_has_the_same_verdict(name, tmp_path):
    write_note(name, tmp_path)
    new, stored = ((folder / name).read_text("utf-8") for folder in (tmp_path, HERE))
    verdict = re.compile('<div class="verdict pass">.*</div>')
    assert verdict.search(new)[0] == verdict.search(stored)[0], "run gallery/build.py"
    assert len(stored) < 300_000
