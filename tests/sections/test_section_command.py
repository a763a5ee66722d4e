"""`python -m sections`."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from sections._command import main

GALLERY = Path(__file__).parents[2] / "gallery"


@pytest.fixture
def run(tmp_path, monkeypatch):
    for name in ("pile.toml", "pile_cases.csv"):
        shutil.copy(GALLERY / name, tmp_path)
    monkeypatch.chdir(tmp_path)
    return lambda *options: CliRunner().invoke(main, ["pile.toml", *options], catch_exceptions=False)


def test_it_runs_as_a_module():
    done = subprocess.run([sys.executable, "-m", "sections", GALLERY / "pile.toml"], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"PASS" in done.stdout and b"positive in tension" in done.stdout


def test_importing_loads_neither_matplotlib_nor_click():
    subprocess.run(
        [sys.executable, "-c", "import sections, sys; assert not {'matplotlib', 'click'} & {*sys.modules}"], check=True
    )


def test_a_failing_case_governs_and_every_case_is_written(run):
    Path("more.csv").write_text("Case,N,M,V\nH,-1500,400,700\nHuge,0,9000,1\n")
    done = run("--cases", "more.csv", "--json", "-o", "out.csv", "--plot", "out.svg", "--diagram", "interaction")
    data = json.loads(done.output)
    assert (done.exit_code, data["case"], data["verdict"]) == (1, "Huge", "fail")
    assert data["cases"][0]["z"] == pytest.approx(472, abs=0.5)
    assert len(Path("out.csv").read_text("utf-8").splitlines()) == 3 and Path("out.svg").exists()


@pytest.mark.parametrize(
    "options",
    ["--cases none.csv", "-o pile_cases.csv", "-o out.txt", "--diagram z", "--plot a.png --diagram zz -o a.csv"],
)
def test_bad_input_changes_nothing(run, options):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    done = run(*options.split())
    assert done.exit_code == 2 and done.output.startswith("Error: ")
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
