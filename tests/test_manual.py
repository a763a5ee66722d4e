"""Every Python snippet of the manual runs, with its own assertions, and every link leads somewhere."""

import re
import shutil
from pathlib import Path

import matplotlib
import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *ROOT.glob("gallery/*.md")]
SNIPPET = re.compile(r"^```python\n(.*?)^```", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", [p for p in PAGES if SNIPPET.search(p.read_text("utf-8"))], ids=lambda page: page.name)
def test_snippets_run(page, tmp_path, monkeypatch):
    matplotlib.use("agg")
    from matplotlib import pyplot

    shutil.copytree(ROOT / "gallery", tmp_path / "gallery")
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "manual"}
    for snippet in SNIPPET.findall(page.read_text("utf-8")):
        exec(compile(snippet, page.name, "exec"), names)
    pyplot.close("all")
    assert names.keys() & {"stm", "sections", "beams"}


def test_links():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def test_the_readme_lists_every_page_and_ci_runs_its_test_command():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert all(f"docs/{page.name}" in readme for page in ROOT.glob("docs/*.md"))
    command = next(line for line in readme.splitlines() if "pytest" in line)
    assert command in (ROOT / ".ci/run").read_text("utf-8")
