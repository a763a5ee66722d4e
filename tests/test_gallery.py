"""Every example runs, with its own assertions, and is in the index with its picture."""

import matplotlib
import pytest

from gallery.build import HERE, SCRIPTS, draw


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.stem)
def test_example(script, tmp_path):
    matplotlib.use("agg")
    draw(script, tmp_path)
    assert (tmp_path / f"{script.stem}.png").stat().st_size > 5000
    assert f"({script.stem}.png)" in (HERE / "README.md").read_text("utf-8")
