"""`stm check` of several files and to other codes, and models and results in other processes."""

import json
import multiprocessing
import pickle
import shutil
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest
from builders import deep_beam, trapezoid, triangle
from click.testing import CliRunner
from pytest import approx

import beams
import sections
import stm
from stm._cli import main

ROOT = Path(__file__).parents[1]


@pytest.fixture(autouse=True)
def among_some_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    stm.write(deep_beam(), "good.toml")
    stm.write(deep_beam(), "tables")
    stm.write(deep_beam(tie={"area": 1000}), "weak.json")
    stm.write(triangle(), "bare.toml")
    stm.write(trapezoid(at_d=-100), "skew.toml")
    Path("broken.xlsx").write_text("no workbook")


def run(line):
    return CliRunner().invoke(main, ["check", *line.split()], catch_exceptions=False)


def test_a_line_for_each_file_whatever_is_wrong_with_the_others():
    done = run("broken.xlsx good.toml none.toml skew.toml weak.json bare.toml tables")
    lines = [line.split() for line in done.stdout.splitlines()]
    assert [" ".join(line[:2]) for line in lines] == [
        *("broken.xlsx invalid", "good.toml pass", "none.toml invalid", "skew.toml invalid"),
        *("weak.json fail", "bare.toml incomplete", "tables pass"),
    ]
    assert "damaged," in lines[0] and done.exit_code == 2


@pytest.mark.parametrize(
    ("files", "status"), [("good.toml tables", 0), ("weak.json tables", 1), ("tables bare.toml", 1)]
)
def test_the_exit_status_is_the_worst(files, status):
    assert run(files).exit_code == run(f"{files} --json").exit_code == status


def test_json_is_a_list_only_for_several():
    good, missing = json.loads(run("good.toml none.toml --json").stdout)
    assert good == {"file": "good.toml", **json.loads(run("good.toml --json").stdout)}
    assert (missing["file"], missing["verdict"]) == ("none.toml", "invalid") and "no such file" in missing["error"]


@pytest.mark.parametrize("option", ["-o out.json", "--plot out.png", "--report out.html", "--all"])
def test_options_for_one_model_are_refused(option):
    done = run(f"good.toml tables {option}")
    assert done.exit_code == 2 and f"{option.split()[0]} is for one model" in done.stderr
    assert not list(Path().glob("out.*"))


def test_a_result_does_not_replace_a_table_of_its_model():
    assert run("tables -o tables/loads.csv").exit_code == 2
    assert run("tables -o tables/checks.csv").exit_code == 0
    with pytest.warns(stm.ModelWarning, match=r"checks\.csv is not read"):
        assert stm.read("tables") == deep_beam()


def test_another_code():
    result = json.loads(run("good.toml --code aci318-19 --json").stdout)
    assert result["steel"][0]["required"] == approx(750 * 2000 / 1650 * 1000 / (0.75 * 500))
    assert run("good.toml --code aci").exit_code == 2


def test_naming_the_files_own_code_keeps_its_parameters():
    stm.write(deep_beam(code=stm.codes.EC2_2004(gamma_s=1.25)), "own.toml")
    result = json.loads(run("own.toml --code ec2-2004 --json").stdout)
    assert result["steel"][0]["required"] == approx(750 * 2000 / 1650 * 1000 / 400)


def test_all_codes_must_pass():
    # The tie needs 2091 mm² at 500/1.15 MPa, and 2424 mm² at ACI's 0.75 × 500 MPa.
    stm.write(deep_beam(tie={"area": 2300}, overhang=1000), "between.toml")
    done = run("between.toml --code all --json")
    verdicts = {row["name"]: row["verdict"] for row in json.loads(done.stdout)["rows"]}
    assert (len(verdicts), verdicts["ec2-2004"], verdicts["aci318-19"], done.exit_code) == (4, "pass", "fail", 1)
    done = run("between.toml bare.toml --code all")
    assert [line.split()[1] for line in done.stdout.splitlines()] == ["fail", "incomplete"]
    assert "aci318-19 fail" in done.stdout and done.exit_code == 1


@pytest.mark.parametrize(
    "make",
    [
        stm.solve,
        stm.check,
        stm.compare_codes,
        lambda model: stm.compare([model, deep_beam(top=1600)]),
        lambda _: stm.capacity(deep_beam(tie={"area": 2300}), kinds=["tie"]),
        lambda model: stm.elastic(model, spacing=500),
        lambda model: stm.compatibility(model, spacing=500),
        lambda _: sections.check_file(ROOT / "gallery/pile.toml"),
        lambda _: beams.design_file(ROOT / "tests/beams/beam_format_1.toml"),
    ],
)
def test_results_pickle_before_and_after_use(make):
    result = make(deep_beam())
    fresh, expected = pickle.dumps(result), (result.to_dict(), str(result))
    for twin in (pickle.loads(fresh), pickle.loads(pickle.dumps(result))):
        assert (twin.to_dict(), str(twin)) == expected


def test_a_process_pool_returns_designs_and_errors():
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        good, skew = (pool.submit(stm.check, model) for model in (deep_beam(load=1650), trapezoid(at_d=-150)))
        assert good.result().steel["B", "A"] == approx(1000 * 1150 / 500)
        assert set(skew.exception().missing) == {"C", "D"}


def test_the_manuals_study_runs():
    snippet = (ROOT / "docs/many-models.md").read_text("utf-8").split("```python\n")[1].split("```")[0]
    names = {"__name__": "manual"}
    exec(snippet, names)
    with ThreadPoolExecutor(1) as pool:
        rows = names["study"](pool)
    assert [(row["height"], row["load"]) for row in rows] == [(2000, 1000), (2000, 1500), (2400, 1000), (2400, 1500)]
    assert {row["verdict"] for row in rows} == {"pass"}


SKIPPED = "Skipped in the drawing: 1 TEXT (on TITLE)."


@pytest.fixture
def drawn():
    """The gallery's wall, with bars so that it has a capacity."""
    shutil.copy(ROOT / "gallery/drawn_wall.dxf", ".")
    text = (ROOT / "gallery/drawn_wall.toml").read_text().replace("width = 300", 'width = 300, bars = "8x20"')
    Path("wall.toml").write_text(text + 'nodes = [{ name = "C", move = { y = [1500, 1850] } }]\n')


@pytest.mark.usefixtures("drawn")
@pytest.mark.filterwarnings("error::stm.ModelWarning")
@pytest.mark.parametrize("command", ["check", "solve", "check --code all", "capacity", "optimise", "compare good.toml"])
def test_a_readers_warning_is_printed_once(command):
    for options in ([], ["--json"]):
        done = CliRunner().invoke(main, [*command.split(), "wall.toml", *options], catch_exceptions=False)
        told = " ".join(json.loads(done.stdout)["warnings"]) if options else done.stdout
        assert (told.count(SKIPPED), done.stderr) == (1, "")


@pytest.mark.usefixtures("drawn")
def test_a_readers_warning_is_in_the_note_of_a_model_whose_nodes_have_moved():
    CliRunner().invoke(main, ["optimise", "wall.toml", "--report", "note.html"], catch_exceptions=False)
    assert Path("note.html").read_text("utf-8").count(SKIPPED) == 1


@pytest.mark.usefixtures("drawn")
@pytest.mark.parametrize("options", ["", "--code all"])
def test_a_readers_warning_counts_once_among_several_files(options):
    wall, good = json.loads(run(f"wall.toml good.toml --json {options}").stdout)
    assert (wall["warnings"].count(SKIPPED), good["warnings"].count(SKIPPED)) == (1, 0)


@pytest.mark.usefixtures("drawn")
def test_a_result_does_not_replace_the_drawing_of_its_model():
    done = run("wall.toml -o drawn_wall.dxf")
    assert done.exit_code == 2 and "would overwrite a file that is read" in done.stderr
    assert f"Warning: {SKIPPED}" in done.stderr
    assert Path("drawn_wall.dxf").read_bytes() == (ROOT / "gallery/drawn_wall.dxf").read_bytes()
